#include "plot/plotting.h"

#include <stdlib.h>

static const struct bounds everything = {{-INFINITY, INFINITY}, {-INFINITY, INFINITY}};

static size_t count_rows(const struct store *store)
{
    size_t count = 0;
    for (const struct data_block *block = store->first; block; block = block->next)
        count += block->row_count;
    return count;
}

static void a_window_keeps_just_the_last_rows_however_they_arrive(void **state)
{
    (void)state;
    enum { PIECE_LIMIT = 700 };
    static const uint64_t windows[] = {1, 2, 255, 256, 257, 1000};
    uint64_t seed = 1;
    for (size_t i = 0; i < ARRAY_LENGTH(windows); i++) {
        struct store store = roomy_store(2);
        store.window = windows[i];
        for (size_t total = 0; total < 5000;) {
            double rows[PIECE_LIMIT][2];
            const size_t count = (size_t)random_between(&seed, 1, total % 2 ? 3 : PIECE_LIMIT);
            for (size_t row = 0; row < count; row++) {
                rows[row][0] = (double)++total;
                rows[row][1] = -rows[row][0];
            }
            assert_true(store_append(&store, rows[0], count));
            const size_t kept = min_size(total, windows[i]);
            const struct bounds bounds = store_bounds(&store, everything, UINT64_MAX);
            assert_int_equal(count_rows(&store), kept);
            assert_int_equal(bounds.x.low, total - kept + 1);
            assert_int_equal(-bounds.y.high, total - kept + 1);
            assert_int_equal(bounds.x.high, total);
        }
        store_clear(&store);
    }
}

static void bounds_from_summaries_are_those_of_the_points(void **state)
{
    (void)state;
    uint64_t seed = 2;
    for (int round = 0; round < 50; round++) {
        struct store store = roomy_store(2);
        const struct bounds filter = {{random_between(&seed, -9, 1500), random_between(&seed, 1500, 3009)},
                                      {round % 2 ? 0 : -INFINITY, INFINITY}};
        struct bounds expected = {EMPTY_RANGE, EMPTY_RANGE};
        for (int row = 0; row < 3000; row++) {
            const double x = random_next(&seed) % 999 ? (double)row : NAN;
            const double y = random_next(&seed) % 999 ? 3 + random_normal(&seed) * (isnan(x) ? 9 : 1) : NAN;
            add_point(&store, x, y);
            if (range_holds(filter.x, x))
                range_include(&expected.x, x);
            if (range_holds(filter.x, x) && range_holds(filter.y, y))
                range_include(&expected.y, y);
        }
        const struct bounds bounds = store_bounds(&store, filter, UINT64_MAX);
        assert_memory_equal(&bounds, &expected, sizeof bounds);
        store_clear(&store);
    }
}

static void check_summary(const struct data_block *block, size_t width, size_t column)
{
    struct column_summary plain = {.range = EMPTY_RANGE};
    for (size_t row = 0; row < block->row_count; row++) {
        const double value = block->rows[row * width + column];
        range_include(&plain.range, value);
        plain.first = plain.absent_count == row && !is_absent(value) ? value : plain.first;
        plain.last = is_absent(value) ? plain.last : value;
        plain.absent_count += is_absent(value);
        plain.gap_count += isnan(value) && !is_absent(value);
    }
    assert_memory_equal(&block->summaries[column], &plain, sizeof plain);
}

static void summaries_are_those_of_the_rows_through_widening_and_decimation(void **state)
{
    (void)state;
    uint64_t seed = 3;
    struct store store = {.width = 2, .memory_limit = 100000};
    for (int round = 0; round < 800; round++) {
        double values[40 * 10];
        const size_t count = (size_t)random_between(&seed, 1, 40);
        for (size_t i = 0; i < count * store.width; i++) {
            const int32_t kind = random_between(&seed, 0, round % 3 ? 500 : 2);
            values[i] = kind == 0 ? NAN : kind == 1 ? absent_value() : random_normal(&seed);
        }
        assert_true(store_append(&store, values, count));
        if (round % 100 == 99)
            assert_true(store_widen(&store, store.width + 1));
        for (const struct data_block *block = store.first; block && round % 10 == 0; block = block->next)
            for (size_t column = 0; column < store.width; column++)
                check_summary(block, store.width, column);
    }
    assert_true(store.merge_limit > 0);
    store_clear(&store);
}

static size_t slab_count;

static void *count_slab(void)
{
    slab_count++;
    return malloc(LARGEST_SLAB);
}

static void widening_uses_the_same_memory_again(void **state)
{
    (void)state;
    struct store store = {.width = 2, .memory_limit = 6 * (size_t)LARGEST_SLAB, .pool = {count_slab}};
    for (int row = 0; row < 1600000; row++)
        add_point(&store, row, row % 7);
    slab_count = 0;
    assert_true(store_widen(&store, 3));
    assert_in_range(slab_count, 0, 2);
    assert_true(store_bounds(&store, everything, UINT64_MAX).x.high == 1599999);
    store_clear(&store);
}

enum { LONG_RUN = 400000, SPIKE_PITCH = 20011, GAP_ROW = 1234 };

static double spiky(size_t row, size_t column)
{
    if (row % SPIKE_PITCH == column)
        return row / SPIKE_PITCH % 2 ? 100 : -100;
    return row == GAP_ROW ? NAN : (double)((row * 7919 + column * 31) % 101) / 100;
}

static void check_decimating(size_t width, size_t memory_limit)
{
    struct store store = {.width = width, .memory_limit = memory_limit};
    for (size_t row = 0; row < LONG_RUN; row++) {
        double values[1 + TABLE_TRACE_LIMIT] = {(double)row};
        for (size_t column = 1; column < width; column++)
            values[column] = spiky(row, column);
        assert_true(store_append(&store, values, 1));
        assert_true(store.block_count * BLOCK_ROWS * width * sizeof(double) <= memory_limit);
    }
    size_t spikes = 0;
    size_t gaps = 0;
    size_t quarters[4] = {0};
    double last_x = -1;
    for (const struct data_block *block = store.first; block; block = block->next) {
        for (const double *row = block->rows; row < block->rows + block->row_count * width; row += width) {
            assert_true(row[0] > last_x);
            last_x = row[0];
            quarters[(size_t)row[0] * 4 / LONG_RUN]++;
            gaps += isnan(row[1]) != 0;
            for (size_t column = 1; column < width; column++) {
                assert_true(isnan(row[column]) || row[column] == spiky((size_t)row[0], column));
                spikes += fabs(row[column]) == 100;
            }
        }
    }
    assert_int_equal(spikes, (LONG_RUN / SPIKE_PITCH + 1) * (width - 1));
    assert_int_equal(gaps, 1);
    assert_int_equal(store.first->rows[0], 0);
    assert_int_equal(last_x, LONG_RUN - 1);
    assert_int_equal(store.weight, LONG_RUN);
    assert_true(quarters[0] * 3 > quarters[2]);
    store_clear(&store);
}

static void decimating_keeps_spikes_gaps_and_old_rows_and_invents_nothing(void **state)
{
    (void)state;
    check_decimating(2, 150000);
    check_decimating(5, 600000);
    check_decimating(1 + TABLE_TRACE_LIMIT, 8000000);
}

static void a_window_too_large_for_memory_still_scrolls(void **state)
{
    (void)state;
    struct store store = {.width = 2, .memory_limit = 100000, .window = 50000};
    for (int row = 1; row <= 300000; row++)
        add_point(&store, row, row % 7);
    assert_in_range(store_bounds(&store, everything, UINT64_MAX).x.low, 247000, 253000);
    assert_in_range(count_rows(&store), 2000, 100000 / 16);
    store_clear(&store);
}

static void widening_keeps_the_order_and_the_memory_limit(void **state)
{
    (void)state;
    struct store store = {.width = 2, .memory_limit = 1000000};
    for (int row = 1; row <= 300000; row++)
        add_point(&store, row, row == 777 ? 99 : row % 7);
    assert_true(store_widen(&store, 10));
    assert_in_range(count_rows(&store), 8000, 1000000 / 80);
    double last_x = 0;
    for (const struct data_block *block = store.first; block; block = block->next) {
        for (const double *row = block->rows; row < block->rows + 10 * block->row_count; row += 10) {
            assert_true(row[0] > last_x && row[1] == (row[0] == 777 ? 99 : (int)row[0] % 7) &&
                        is_absent(row[9]));
            last_x = row[0];
        }
    }
    assert_true(last_x == 300000 && store_bounds(&store, everything, UINT64_MAX).y.high == 99);
    store_clear(&store);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_window_keeps_just_the_last_rows_however_they_arrive),
        cmocka_unit_test(bounds_from_summaries_are_those_of_the_points),
        cmocka_unit_test(summaries_are_those_of_the_rows_through_widening_and_decimation),
        cmocka_unit_test(widening_uses_the_same_memory_again),
        cmocka_unit_test(decimating_keeps_spikes_gaps_and_old_rows_and_invents_nothing),
        cmocka_unit_test(a_window_too_large_for_memory_still_scrolls),
        cmocka_unit_test(widening_keeps_the_order_and_the_memory_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
