#include "plot/plotting.h"

#include <stdio.h>

#define ADD(sweeps, ...)                                                                                     \
    sweeps_add(sweeps, (const double[]){__VA_ARGS__},                                                        \
               sizeof(const double[]){__VA_ARGS__} / (2 * sizeof(double)))

static const char *shown(struct sweeps *sweeps)
{
    static char text[256];
    struct store store = roomy_store(2);
    assert_true(sweeps_show(sweeps, &store));
    char *at = text;
    for (size_t i = 0; i < store.first->row_count * store.width; i++)
        at += sprintf(at, "%s%g", i == 0 ? "" : i % store.width ? ":" : " ", store.first->rows[i]);
    store_clear(&store);
    return text;
}

static void a_new_sweep_overwrites_the_last_from_the_left(void **state)
{
    (void)state;
    struct sweeps sweeps = {.width = 2, .average_factor = 1};
    ADD(&sweeps, 1, 10, 2, 20, 3, 30, 1, 11);
    assert_string_equal(shown(&sweeps), "1:11 2:20 3:30");
    ADD(&sweeps, 2, 21);
    sweeps_finish(&sweeps);
    assert_string_equal(shown(&sweeps), "1:11 2:21");
    sweeps_clear(&sweeps);
}

static void series_that_are_swept_in_turn_keep_their_last_sweep(void **state)
{
    (void)state;
    struct sweeps sweeps = {.width = 3, .average_factor = 1};
    const double none = absent_value();
    const double rows[][3] = {{1, 10, none}, {2, 20, none}, {1, none, 30}, {2, none, 40},
                              {1, 11, none}, {2, 21, none}, {1, none, 31}};
    sweeps_add(&sweeps, rows[0], 6);
    assert_string_equal(shown(&sweeps), "1:11:30 2:21:40");
    sweeps_add(&sweeps, rows[6], 1);
    assert_string_equal(shown(&sweeps), "1:11:31 2:21:40");
    assert_true(sweeps_complete(&sweeps));
    sweeps_finish(&sweeps);
    assert_string_equal(shown(&sweeps), "1:11:31 2:21:40");
    sweeps_clear(&sweeps);
}

static void hold_freezes_and_release_waits_for_a_whole_sweep(void **state)
{
    (void)state;
    struct sweeps sweeps = {.width = 2, .average_factor = 1};
    ADD(&sweeps, 1, 10, 2, 20, 1, 11);
    sweeps_hold(&sweeps, true);
    ADD(&sweeps, 2, 21, 1, 12);
    sweeps_hold(&sweeps, false);
    ADD(&sweeps, 2, 22);
    assert_string_equal(shown(&sweeps), "1:11 2:20");
    ADD(&sweeps, 1, 13, 2, 23);
    assert_string_equal(shown(&sweeps), "1:13 2:23");
    sweeps_clear(&sweeps);
}

static void the_reference_is_matched_by_x(void **state)
{
    (void)state;
    struct sweeps sweeps = {.width = 2, .average_factor = 1, .reference_at = 1};
    ADD(&sweeps, 0, 0, 4, 40, 1, 15, 4, 41, 5, 50);
    assert_string_equal(shown(&sweeps), "1:15:10 4:41:40 5:50:nan");
    sweeps.subtracts = true;
    assert_string_equal(shown(&sweeps), "1:5 4:1 5:nan");
    sweeps_store_reference(&sweeps);
    assert_string_equal(shown(&sweeps), "1:0 4:0 5:0");
    sweeps_clear(&sweeps);
}

static void the_average_moves_by_the_difference_over_f_and_passes_over_gaps(void **state)
{
    (void)state;
    struct sweeps sweeps = {.width = 2, .average_factor = 4};
    for (int sweep = 0; sweep < 4; sweep++)
        ADD(&sweeps, 1, 8, 2, 8);
    ADD(&sweeps, 1, 16, 2, NAN);
    assert_string_equal(shown(&sweeps), "1:10 2:8");
    ADD(&sweeps, 1, 18, 2, 0);
    assert_string_equal(shown(&sweeps), "1:12 2:6");
    sweeps_clear(&sweeps);
}

static void falling_sweeps_overwrite_from_the_right(void **state)
{
    (void)state;
    struct sweeps sweeps = {.width = 2, .average_factor = 1, .reference_at = 1, .shows_all = true};
    ADD(&sweeps, 4, 40, 2, 20, 0, 0, 3, 35);
    assert_int_equal(sweeps.count, 2);
    assert_string_equal(shown(&sweeps), "3:35:30:5 2:20:20:0 0:0:0:0");
    sweeps_clear(&sweeps);
}

static void the_jump_from_a_cut_first_sweep_does_not_give_the_direction(void **state)
{
    (void)state;
    struct sweeps sweeps = {.width = 2, .average_factor = 1};
    ADD(&sweeps, 3, 9, 1, 1, 2, 2, 3, 3);
    assert_string_equal(shown(&sweeps), "1:1 2:2 3:3");
    sweeps_clear(&sweeps);
    ADD(&sweeps, 1, 9, 3, 3, 2, 2, 1, 1);
    assert_string_equal(shown(&sweeps), "3:3 2:2 1:1");
    assert_int_equal(sweeps.count, 2);
    sweeps_clear(&sweeps);
}

/* Each series is a straight line, at X of its own, and the next sweep has one series at other X. */
static void series_in_any_order_are_sorted_and_interpolated(void **state)
{
    (void)state;
    enum { POINTS = 1500, WIDTH = 4 };
    uint64_t seed = 3;
    struct sweeps sweeps = {.width = WIDTH, .average_factor = 2, .direction = SWEEP_UP};
    double xs[WIDTH] = {0};
    for (size_t i = 0; i < 3 * POINTS; i++) {
        const size_t column = i < POINTS ? 1 : (size_t)random_between(&seed, 2, 3);
        double row[WIDTH] = {xs[column]};
        fill_absent(row + 1, WIDTH - 1);
        row[column] = (double)column * xs[column];
        xs[column] += column == 1 && i == 1 ? 5000 : random_between(&seed, 1, 3);
        sweeps_add(&sweeps, row, 1);
    }
    sweeps_finish(&sweeps);
    size_t values = 0;
    for (const double *row = sweeps.last.rows; row < sweeps.last.rows + sweeps.last.count * WIDTH;
         row += WIDTH) {
        assert_true(row == sweeps.last.rows || row[0] > row[-WIDTH]);
        for (size_t column = 1; column < WIDTH; column++)
            values += row[column] == (double)column * row[0];
    }
    assert_int_equal(values, 3 * POINTS);
    for (int x = 10; x < 6000; x += 7) {
        sweeps_add(&sweeps, (double[]){x, x + 2, absent_value(), absent_value()}, 1);
        assert_float_equal(sweeps.current.rows[(sweeps.current.count - 1) * WIDTH + 1], x + 1, 1e-3);
    }
    sweeps_clear(&sweeps);
}

/* By how many decibels the noise has fallen. */
static double improvement(int32_t factor, int32_t sweep_count)
{
    enum { POINTS = 2000 };
    uint64_t seed = 7;
    struct sweeps sweeps = {.width = 2, .average_factor = factor};
    for (int32_t sweep = 0; sweep < sweep_count; sweep++)
        for (int point = 0; point < POINTS; point++)
            ADD(&sweeps, point, sin(point) + random_normal(&seed));
    sweeps_finish(&sweeps);
    double power = 0;
    for (size_t point = 0; point < POINTS; point++)
        power += pow(sweeps.last.rows[2 * point + 1] - sin((double)point), 2) / (double)POINTS;
    sweeps_clear(&sweeps);
    return -10 * log10(power);
}

static void noise_falls_by_about_the_square_root_of_2f(void **state)
{
    (void)state;
    for (int32_t factor = 8; factor <= 64; factor *= 2)
        assert_float_equal(improvement(factor, 6 * factor), 20 * log10(sqrt(2 * factor)), 0.7);
}

/* Hewlett-Packard Journal, January 1978: 10 sweeps at F = 4, and 500 at F = 128. */
static void so_it_did_on_the_8501a(void **state)
{
    (void)state;
    assert_float_equal(improvement(4, 10), 7.6, 1);
    assert_float_equal(improvement(128, 500), 24, 0.5);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_new_sweep_overwrites_the_last_from_the_left),
        cmocka_unit_test(series_that_are_swept_in_turn_keep_their_last_sweep),
        cmocka_unit_test(hold_freezes_and_release_waits_for_a_whole_sweep),
        cmocka_unit_test(the_reference_is_matched_by_x),
        cmocka_unit_test(the_average_moves_by_the_difference_over_f_and_passes_over_gaps),
        cmocka_unit_test(falling_sweeps_overwrite_from_the_right),
        cmocka_unit_test(the_jump_from_a_cut_first_sweep_does_not_give_the_direction),
        cmocka_unit_test(series_in_any_order_are_sorted_and_interpolated),
        cmocka_unit_test(noise_falls_by_about_the_square_root_of_2f),
        cmocka_unit_test(so_it_did_on_the_8501a),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
