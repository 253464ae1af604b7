/* The plot job while rows come: its frames, hold, sweeps and markers. */
#include "plot/job_bench.h"

static void a_notice_waits_for_the_first_row_which_is_drawn_at_once(void **state)
{
    (void)state;
    start(&live, plot_default_options);
    assert_non_null(find_caption(&live, "Waiting for the first row of numbers"));
    feed(&live, "3 4\n");
    plot_job.draw(live.job);
    expect_picture_of("3 4\n", plot_default_options);
    assert_string_equal(status(&live), "1 row");
}

static void after_every_row_the_picture_is_that_of_a_fresh_draw(void **state)
{
    (void)state;
    static char text[16384] = "t,rise,fall\n";
    struct plot_options options = plot_default_options;
    options.panels = PANELS_NO; /* a stream keeps its panels for longer */
    start(&live, options);
    feed(&live, text);
    for (int row = 1; row <= 150; row++) {
        char *line = text + strlen(text);
        sprintf(line, "%d,%d,%d\n", row, row * row * row, row % 9 * -row);
        feed(&live, line);
        show(&live);
        expect_picture_of(text, options);
    }
    const uint64_t age = live.image.age;
    plot_job.draw(live.job);
    assert_int_equal(live.image.age, age);
}

static void a_costly_picture_rests_between_draws(void **state)
{
    (void)state;
    uint64_t seed = 1;
    start(&live, plot_default_options);
    for (int row = 0; row < 200000; row++) {
        char line[32];
        sprintf(line, "%d %d\n", random_between(&seed, 0, 999), random_between(&seed, 0, 999));
        feed(&live, line);
    }
    plot_job.tick(live.job, live.now += 1000);
    plot_job.draw(live.job);
    const uint64_t age = live.image.age;
    feed(&live, "5000 5000\n");
    plot_job.draw(live.job);
    assert_int_equal(live.image.age, age);
    assert_in_range(plot_job.deadline(live.job), live.now + 1, live.now + 100);
    show(&live);
    assert_non_null(find_caption(&live, "5000"));
}

static void a_live_histogram_follows_its_values_in_the_fine_view(void **state)
{
    (void)state;
    struct plot_options options = plot_default_options;
    options.style = STYLE_HISTOGRAM;
    start(&live, options);
    live.shows_fine = true;
    feed(&live, "3\n4\n4\n");
    draw_frame();
    assert_non_null(find_text(&window, "4"));
    assert_null(find_text(&window, "6"));
    feed(&live, "6\n");
    draw_frame();
    assert_non_null(find_text(&window, "6"));
}

static void a_stream_has_its_latest_values_in_a_legend_that_stays_put(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{"1,3\n", "v 3"},
                                           {"2,-1234.5678\n", "v -1234.57"},
                                           {"3,0.00000025\n", "v 250n"},
                                           {"4,123456789\n", "v 123.457M"},
                                           {"5,\n", "v 123.457M"},
                                           {"6,-1.2345e-40\n", "v -1.2e-40"},
                                           {"7,1013.25\n", "v 1013.25"}};
    struct plot_options options = plot_default_options;
    options.limits.y = (struct value_range){0, 1};
    start(&live, options);
    feed(&live, "t,v\n0,0\n");
    show(&live);
    const struct rectangle first = find_caption(&live, "v 0")->box;
    for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
        feed(&live, cases[i][0]);
        show(&live);
        const struct caption *entry = find_caption(&live, cases[i][1]);
        assert_true(entry && entry->box.left == first.left && entry->box.top == first.top);
    }
    finish(&live);
    assert_null(find_caption(&live, "v 1013.25"));
    assert_int_equal(shown_page()->panels[0].legend.count, 0);
}

static void feed_scatter(uint64_t *seed, int count)
{
    for (int row = 0; row < count; row++) {
        char line[32];
        const int32_t x = random_between(seed, 0, 999);
        sprintf(line, "%d %d\n", x, random_between(seed, 0, x));
        feed(&live, line);
    }
}

/* Draws frames for as long as the job asks for them, and compares the last with a file's. */
static int frames_until_complete(void)
{
    int count = 0;
    live.options.hides_legend = true; /* as in the file, which has no latest value */
    live.now += 1000;                 /* past the pause that ends a row */
    do {
        plot_job.tick(live.job, ++live.now);
        draw_frame();
        assert_in_range(++count, 1, 64);
    } while (plot_job.deadline(live.job) != NEVER);
    const uint64_t hash = window.fill_hash;
    window.canvas.is_window = false;
    plot_job.draw_vectors(live.job, &window.canvas);
    assert_true(hash != 0 && hash == window.fill_hash);
    return count;
}

static void a_large_scatter_is_refined_over_frames_and_then_kept(void **state)
{
    (void)state;
    uint64_t seed = 3;
    start(&live, plot_default_options);
    live.shows_fine = true;
    feed_scatter(&seed, 600001);
    assert_true(frames_until_complete() > 1);
    assert_int_equal(frames_until_complete(), 1);
    feed_scatter(&seed, 1000);
    assert_int_equal(frames_until_complete(), 1);
    plot_job.gesture(live.job, &(struct gesture){GESTURE_BOX, place_of(500, 100), place_of(900, 400), 0});
    draw_frame();
    feed_scatter(&seed, 1000); /* between two passes */
    frames_until_complete();
    press(&live, 'h');
    feed_scatter(&seed, 1000);
    frames_until_complete();
    press(&live, 'h');
    press(&live, 'h');
    frames_until_complete();
}

static void rows_that_leave_a_scrolling_scatter_leave_its_shading(void **state)
{
    (void)state;
    uint64_t seed = 4;
    struct plot_options options = plot_default_options;
    options.window = 40000;
    start(&live, options);
    live.shows_fine = true;
    for (int round = 0; round < 3; round++) {
        feed_scatter(&seed, round == 0 ? 50000 : 300);
        assert_int_equal(frames_until_complete(), 1);
    }
}

static void hold_keeps_the_rows_of_the_fine_view(void **state)
{
    (void)state;
    start_two_traces(true);
    press(&live, 'h');
    feed(&live, "200,400,0\n");
    draw_frame();
    expect_limits((struct bounds){{0, 100}, {0, 100}});
    press(&live, 'h');
    draw_frame();
    expect_limits((struct bounds){{0, 200}, {0, 400}});
}

static void hold_keeps_the_picture_while_rows_collect(void **state)
{
    (void)state;
    start(&live, plot_default_options);
    feed(&live, "1 1\n2 4\n");
    press(&live, 'h');
    feed(&live, "3 9\n");
    show(&live);
    expect_picture_of("1 1\n2 4\n", plot_default_options);
    press(&live, 'h');
    expect_picture_of("1 1\n2 4\n3 9\n", plot_default_options);
}

static void keys_store_subtract_and_average_sweeps(void **state)
{
    (void)state;
    struct plot_options options = plot_default_options;
    options.sweeps = true;
    start(&live, options);
    feed(&live, "1 10\n2 30\n3 20\n");
    press(&live, 'n');
    assert_non_null(strstr(live.message, "no reference"));
    press(&live, 's');
    assert_non_null(find_caption(&live, "reference"));
    feed(&live, "1 11\n2 35\n3 22\n");
    press(&live, 'n');
    options.y_name = "input minus reference";
    expect_picture_of("1 1\n2 5\n3 2\n", options);
    press(&live, 'a');
    feed(&live, "1 13\n2 31\n3 26\n");
    press(&live, 'h');
    feed(&live, "1 0\n2 0\n3 0\n");
    show(&live);
    expect_picture_of("1 2\n2 3\n3 4\n", options);
    assert_string_equal(status(&live), "sweep 4  HOLD  AVERAGE 2  INPUT-REF");
}

static void keys_search_for_peaks_and_markers_follow_the_sweep(void **state)
{
    (void)state;
    struct plot_options options = plot_default_options;
    options.sweeps = true;
    options.upper_limit = "9";
    start(&live, options);
    feed(&live, "1 1\n2 9\n3 0\n4 6\n5 2\n");
    press(&live, 'k');
    assert_non_null(find_caption(&live, "M1: 9 at 2"));
    press(&live, 'm');
    press(&live, 'D');
    assert_non_null(find_caption(&live, "M2-M1: -3 at 2"));
    press(&live, 'j');
    assert_string_equal(live.message, "There is no lower peak");
    press(&live, 'l');
    assert_non_null(find_caption(&live, "M2-M1: -9 at 1"));
    press(&live, 'M');
    assert_string_equal(status(&live), "PASS  sweep 1");
    feed(&live, "1 1\n2 3\n3 12\n");
    press(&live, 'y');
    assert_non_null(find_caption(&live, "M1: 12 at 3"));
    assert_string_equal(status(&live), "FAIL  sweep 2  MAGNIFY 2");
}

static void the_magnifier_divides_y_about_the_median_and_keeps_x(void **state)
{
    (void)state;
    struct plot_options options = plot_default_options;
    options.limits = (struct bounds){{0, 6}, {0, 100}};
    start(&live, options);
    feed(&live, "1 0\n2 29\n3 30\n4 31\n5 100\n");
    const struct plot_layout *panel = as_plot_job(live.job)->dots.page.panels;
    static const double halves[] = {25, 10, 5};
    for (size_t i = 0; i < ARRAY_LENGTH(halves); i++) {
        press(&live, 'y');
        assert_float_equal(panel->y.limits.low, 30 - halves[i], 1e-9);
        assert_float_equal(panel->y.limits.high, 30 + halves[i], 1e-9);
        assert_true(panel->x.limits.low == 0 && panel->x.limits.high == 6);
    }
    press(&live, 'y');
    assert_true(panel->y.limits.low == 0 && panel->y.limits.high == 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(a_notice_waits_for_the_first_row_which_is_drawn_at_once, stop),
        cmocka_unit_test_teardown(after_every_row_the_picture_is_that_of_a_fresh_draw, stop),
        cmocka_unit_test_teardown(a_costly_picture_rests_between_draws, stop),
        cmocka_unit_test_teardown(a_live_histogram_follows_its_values_in_the_fine_view, stop),
        cmocka_unit_test_teardown(a_stream_has_its_latest_values_in_a_legend_that_stays_put, stop),
        cmocka_unit_test_teardown(a_large_scatter_is_refined_over_frames_and_then_kept, stop),
        cmocka_unit_test_teardown(rows_that_leave_a_scrolling_scatter_leave_its_shading, stop),
        cmocka_unit_test_teardown(hold_keeps_the_rows_of_the_fine_view, stop),
        cmocka_unit_test_teardown(hold_keeps_the_picture_while_rows_collect, stop),
        cmocka_unit_test_teardown(keys_store_subtract_and_average_sweeps, stop),
        cmocka_unit_test_teardown(keys_search_for_peaks_and_markers_follow_the_sweep, stop),
        cmocka_unit_test_teardown(the_magnifier_divides_y_about_the_median_and_keeps_x, stop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
