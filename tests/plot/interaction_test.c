/* The mouse and keys in a plot, in both views: read-outs, zooming and hidden traces. */
#include "plot/job_bench.h"

static void the_crosshair_snaps_to_the_nearest_point(void **state)
{
    (void)state;
    start(&live, plot_default_options);
    feed(&live, "2025-03-04T00:00 1000\n2025-03-04T08:00 2000\n");
    show(&live);
    live.viewport.cursor_shown = true;
    live.viewport.cursor = (struct point){rectangle_centre(find_caption(&live, "08:00")->box).x,
                                          rectangle_centre(find_caption(&live, "2000")->box).y + 1};
    const struct point place = live.viewport.cursor;
    live.viewport.cursor = point_add(place, (struct point){-40, -25});
    show(&live);
    assert_string_equal(status(&live), "column 2: x 2025-03-04 08:00:00  y 2000  2 rows");
    assert_true(abs(live.viewport.cursor.x - place.x) <= 1 && abs(live.viewport.cursor.y - place.y) <= 1);
}

static void make_gesture(struct gesture gesture)
{
    assert_true(plot_job.gesture(live.job, &gesture));
    draw_frame();
}

static void arrow_keys_go_from_point_to_point_and_trace_to_trace(void **state)
{
    static const struct {
        struct canvas_point direction;
        const char *status;
    } steps[] = {
        {{1, 0}, "down: x 50  y 45  4 rows"},  {{1, 0}, "down: x 100  y 0  4 rows"},
        {{1, 0}, "down: x 100  y 0  4 rows"},  {{0, 1}, "up: x 100  y 100  4 rows"},
        {{-1, 0}, "up: x 50  y 60  4 rows"},   {{-1, 0}, "up: x 25  y 20.5  4 rows"},
        {{0, -1}, "down: x 25  y 70  4 rows"},
    };
    for (int is_fine = 0; is_fine <= 1; is_fine++) {
        start_two_traces(is_fine);
        for (size_t i = 0; i < ARRAY_LENGTH(steps); i++) {
            make_gesture((struct gesture){GESTURE_STEP, .at = steps[i].direction});
            assert_string_equal(status(&live), steps[i].status);
        }
        press(&live, 'x');
        draw_frame();
        assert_string_equal(status(&live), "up: x 25  y 20.5  4 rows  1 HIDDEN");
        stop(state);
    }
}

static void the_mouse_reads_out_the_nearest_point(void **state)
{
    (void)state;
    start_two_traces(true);
    make_gesture((struct gesture){GESTURE_HOVER, .at = place_of(30, 30)});
    assert_string_equal(status(&live), "up: x 25  y 20.5  4 rows");
    assert_non_null(find_text(&window, "y  20.5"));
    const struct canvas_point ring = middle_of(window.extents[COLOUR_TEXT]);
    assert_true(fabs(ring.x - place_of(25, 20.5).x) <= 1 && fabs(ring.y - place_of(25, 20.5).y) <= 1);
    window.canvas.is_window = false;
    plot_job.draw_vectors(live.job, &window.canvas);
    assert_null(find_text(&window, "y  20.5"));
    make_gesture((struct gesture){.kind = GESTURE_LEAVE});
    assert_string_equal(status(&live), "4 rows");
}

static void a_read_out_outlasts_a_change_of_view(void **state)
{
    for (int is_fine = 0; is_fine <= 1; is_fine++) {
        start_two_traces(is_fine);
        const struct canvas_point near = place_of(30, 30);
        live.viewport.cursor = (struct point){(int32_t)near.x, (int32_t)near.y};
        live.viewport.cursor_shown = !is_fine;
        if (is_fine)
            make_gesture((struct gesture){GESTURE_HOVER, .at = near});
        for (int changes = 0; changes < 3; changes++, live.shows_fine = !live.shows_fine) {
            draw_frame();
            assert_string_equal(status(&live), "up: x 25  y 20.5  4 rows");
            if (live.shows_fine)
                assert_non_null(find_text(&window, "y  20.5"));
            else
                assert_true(live.viewport.cursor_shown &&
                            live.viewport.cursor.x == (int32_t)place_of(25, 0).x);
        }
        stop(state);
    }
}

static void a_read_out_has_the_prefix_of_its_values(void **state)
{
    (void)state;
    start(&live, plot_default_options);
    live.shows_fine = true;
    feed(&live, "9.9M\tdoc\n1.1M\tsrc\n");
    draw_frame();
    make_gesture((struct gesture){GESTURE_HOVER, .at = place_of(2, 1)});
    assert_string_equal(status(&live), "x src  y 1.1M  2 rows");
}

static void a_time_is_read_out_as_finely_as_it_was_written(void **state)
{
    static const char *const cases[][2] = {
        {"t,v\n2025-03-04,1\n2025-03-05,2\n2025-03-06,3\n", "v: x 2025-03-05  y 2  3 rows"},
        {"t,v\n2025-03-04T23:00,1\n2025-03-05T00:00,2\n2025-03-05T01:00,3\n",
         "v: x 2025-03-05 00:00:00  y 2  3 rows"},
        {"t,v\n2025-03-04T10:00:00.000001,1\n2025-03-04T10:00:01.123456,2\n2025-03-04T10:00:02.000001,3\n",
         "v: x 2025-03-04 10:00:01.123  y 2  3 rows"},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
        start(&live, plot_default_options);
        live.shows_fine = true;
        feed(&live, cases[i][0]);
        draw_frame();
        make_gesture((struct gesture){GESTURE_HOVER, .at = {500, 300}});
        assert_string_equal(status(&live), cases[i][1]);
        assert_int_equal(find_text(&window, "Mar 5") != NULL, i == 0);
        stop(state);
    }
}

static void a_box_zooms_and_b_goes_back(void **state)
{
    for (int is_fine = 0; is_fine <= 1; is_fine++) {
        start_two_traces(is_fine);
        make_gesture((struct gesture){GESTURE_BOX, place_of(60, 10), place_of(20, 80), 0});
        expect_limits((struct bounds){{20, 60}, {10, 80}});
        make_gesture((struct gesture){GESTURE_BOX, place_of(30, 50), place_of(40, 50), 0});
        expect_limits((struct bounds){{30, 40}, {10, 80}});
        press(&live, 'b');
        draw_frame();
        expect_limits((struct bounds){{20, 60}, {10, 80}});
        press(&live, 'f');
        draw_frame();
        expect_limits((struct bounds){{0, 100}, {0, 100}});
        stop(state);
    }
}

static void zooming_and_panning_make_one_region(void **state)
{
    (void)state;
    start_two_traces(true);
    make_gesture((struct gesture){GESTURE_BOX, place_of(0, 0), place_of(100, 100), 0});
    const struct gesture zoom = {GESTURE_ZOOM, place_of(25, 50), .steps = 1};
    plot_job.gesture(live.job, &zoom); /* two come before a frame */
    make_gesture(zoom);
    expect_limits((struct bounds){{9, 73}, {18, 82}});
    make_gesture((struct gesture){GESTURE_PAN, place_of(20, 50), place_of(30, 45), 0});
    expect_limits((struct bounds){{19, 83}, {13, 77}});
    make_gesture((struct gesture){GESTURE_RESET, .at = middle_of(find_text(&window, "up 100")->box)});
    assert_string_equal(status(&live), "4 rows  REGION 2");
    for (int i = 0; i < 800; i++) /* to both ends of what a double holds */
        make_gesture((struct gesture){GESTURE_ZOOM, {500, 300}, .steps = i < 100 ? 10 : -10});
    make_gesture((struct gesture){.kind = GESTURE_RESET});
    expect_limits((struct bounds){{0, 100}, {0, 100}});
}

static void a_click_on_the_legend_hides_a_trace_and_rescales(void **state)
{
    (void)state;
    start_two_traces(true);
    feed(&live, "100,5000,0\n");
    draw_frame();
    make_gesture((struct gesture){GESTURE_CLICK, .at = middle_of(find_text(&window, "up 5000")->box)});
    assert_true(window.shape_counts[1] == 0 && window.shape_counts[2] > 0);
    expect_limits((struct bounds){{0, 100}, {0, 100}});
    press(&live, '1');
    press(&live, '2');
    draw_frame();
    assert_true(window.shape_counts[1] > 0 && window.shape_counts[2] == 0);
    press(&live, '3');
    assert_string_equal(live.message, "There is no trace 3");
    press(&live, 'u');
    assert_string_equal(status(&live), "5 rows");
}

/* The canvas fails if anything leaves the page. */
static void any_run_of_gestures_keys_and_rows_gives_a_picture(void **state)
{
    uint64_t seed = 2;
    for (int round = 0; round < 60; round++) {
        struct plot_options options = plot_default_options;
        options.style = (enum plot_style)random_between(&seed, STYLE_AUTO, STYLE_BARS);
        options.is_x_log = round % 5 == 0;
        options.is_y_log = round % 3 == 0;
        options.is_x_time = round % 5 == 1;
        options.sweeps = round % 4 == 0;
        options.y2 = round % 7 < 2 ? "3" : NULL;
        start(&live, options);
        for (int action = 0; action < 60; action++) {
            const struct gesture gesture = {
                (enum gesture_kind)random_between(&seed, GESTURE_HOVER, GESTURE_RESET),
                {random_between(&seed, -50, 1000), random_between(&seed, -50, 600)},
                {random_between(&seed, 0, 1000), random_between(&seed, 0, 600)},
                random_between(&seed, -40, 40)};
            char row[64];
            sprintf(row, "%d %g %g\n", action % 20, random_normal(&seed), 1e6 * random_share(&seed));
            feed(&live, action > 3 ? row : "");
            live.shows_fine ^= random_next(&seed) % 10 == 0;
            plot_job.gesture(live.job, &gesture);
            if (action % 3 == 0)
                press(&live, "rbhsn123xu"[random_next(&seed) % 10]);
            draw_frame();
            assert_true(strstr(status(&live), "nan") == NULL && strstr(status(&live), "inf") == NULL);
        }
        stop(state);
    }
}

static struct canvas_point place_in(size_t panel, double x, double y)
{
    const struct scale up = layout_y_scale(&shown_page()->panels[panel], 1);
    return (struct canvas_point){place_of(x, 0).x, scale_map(&up, y)};
}

static void start_two_scales(bool is_fine, const char *y2)
{
    struct plot_options options = plot_default_options;
    options.y2 = y2;
    start(&live, options);
    live.shows_fine = is_fine;
    feed(&live, "t,price,volume\n0,10,0\n25,12,8000000\n50,20,6000000\n100,15,10000000\n");
    draw_frame();
}

static void each_panel_is_zoomed_and_read_by_itself(void **state)
{
    for (int is_fine = 0; is_fine <= 1; is_fine++) {
        start_two_scales(is_fine, NULL);
        const struct plot_layout *panels = shown_page()->panels;
        make_gesture((struct gesture){GESTURE_STEP, .at = {1, 0}});
        const struct canvas_point near = place_in(1, 48, 7e6);
        live.viewport.cursor = (struct point){(int32_t)near.x, (int32_t)near.y};
        make_gesture((struct gesture){GESTURE_HOVER, .at = near});
        assert_string_equal(status(&live), "volume: x 50  y 6000000  4 rows");
        make_gesture((struct gesture){GESTURE_BOX, place_in(1, 20, 4e6), place_in(1, 60, 9e6), 0});
        assert_float_equal(panels[1].y.limits.low, 4e6, 1e5);
        assert_float_equal(panels[0].x.limits.high, 60, 0.4);
        assert_true(range_covers(panels[0].y.limits, (struct value_range){12, 20}));
        press(&live, 'b');
        draw_frame();
        make_gesture((struct gesture){GESTURE_BOX, place_in(0, 20, 15), place_in(1, 60, 7e6), 0});
        assert_true(isnan(panels[0].y_request.limits.low) && isnan(panels[1].y_request.limits.low));
        const int32_t height = panels[0].frame.top - panels[0].frame.bottom;
        press(&live, '2');
        draw_frame();
        assert_true(shown_page()->count == 1 && panels[0].frame.top - panels[0].frame.bottom > 2 * height);
        assert_int_equal(panels[0].legend.shown, 2);
        stop(state);
    }
}

static void the_wheel_zooms_the_axis_that_it_is_over(void **state)
{
    for (int has_right = 0; has_right <= 1; has_right++) {
        start_two_scales(true, has_right ? "volume" : NULL);
        const struct plot_layout *panels = shown_page()->panels;
        assert_int_equal(panels[1].is_right, has_right);
        const struct canvas_point labels = {has_right ? panels[1].frame.right + 20 : 20,
                                            place_in(1, 0, 5e6).y};
        make_gesture((struct gesture){GESTURE_ZOOM, labels, .steps = 4});
        assert_true(panels[1].y.limits.low > 2e6 && panels[1].y.limits.high < 8e6);
        assert_true(isnan(panels[0].y_request.limits.low) && panels[0].x.limits.high == 100);
        make_gesture((struct gesture){GESTURE_HOVER, .at = place_in(1, 50, 6e6)});
        assert_string_equal(status(&live), "volume: x 50  y 6000000  4 rows  REGION 1");
        press(&live, '1');
        draw_frame();
        assert_int_equal(panels[0].y.label_count == 0, has_right); /* an axis without traces has no labels */
        stop(state);
    }
}

static void a_zoomed_region_is_plotted_again_and_left_again(void **state)
{
    (void)state;
    static const char text[] = "0 0\n1000 1000\n";
    start(&live, plot_default_options);
    feed(&live, text);
    finish(&live);
    press(&live, 'r');
    assert_non_null(strstr(live.message, "Zoom in first"));
    viewport_zoom_at(&live.viewport, 9, 376, 168);
    press(&live, 'r');
    assert_int_equal(viewport_magnification(&live.viewport), 1);
    assert_non_null(find_caption(&live, "490"));
    assert_null(find_caption(&live, "700"));
    assert_string_equal(status(&live), "2 rows  REGION 1");
    press(&live, 'b');
    expect_picture_of(text, plot_default_options);

    /* Down to the last bit of a double, and past the limit on regions. */
    for (int depth = 0; depth < 40; depth++) {
        viewport_zoom_at(&live.viewport, 15, 376, 168);
        press(&live, 'r');
    }
    press(&live, 'f');
    expect_picture_of(text, plot_default_options);
}

static void the_read_out_of_a_polar_plot_steps_through_x(void **state)
{
    (void)state;
    struct plot_options options = plot_default_options;
    options.is_polar = true;
    start(&live, options);
    feed(&live, "f,re,im\n10,3,4\n20,0,-2\n30,-1,0\n");
    show(&live);
    const struct gesture left = {GESTURE_STEP, .at = {-1, 0}};
    static const char *const readings[] = {"x 30  y 1, 180°", "x 20  y 2, -90°", "x 10  y 5, 53.13°"};
    for (size_t i = 0; i < ARRAY_LENGTH(readings); i++) {
        plot_job.gesture(live.job, &left);
        show(&live);
        assert_non_null(strstr(status(&live), readings[i]));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(the_crosshair_snaps_to_the_nearest_point, stop),
        cmocka_unit_test(arrow_keys_go_from_point_to_point_and_trace_to_trace),
        cmocka_unit_test_teardown(the_mouse_reads_out_the_nearest_point, stop),
        cmocka_unit_test(a_read_out_outlasts_a_change_of_view),
        cmocka_unit_test(a_time_is_read_out_as_finely_as_it_was_written),
        cmocka_unit_test_teardown(a_read_out_has_the_prefix_of_its_values, stop),
        cmocka_unit_test(a_box_zooms_and_b_goes_back),
        cmocka_unit_test_teardown(zooming_and_panning_make_one_region, stop),
        cmocka_unit_test_teardown(a_click_on_the_legend_hides_a_trace_and_rescales, stop),
        cmocka_unit_test(any_run_of_gestures_keys_and_rows_gives_a_picture),
        cmocka_unit_test(each_panel_is_zoomed_and_read_by_itself),
        cmocka_unit_test(the_wheel_zooms_the_axis_that_it_is_over),
        cmocka_unit_test_teardown(a_zoomed_region_is_plotted_again_and_left_again, stop),
        cmocka_unit_test_teardown(the_read_out_of_a_polar_plot_steps_through_x, stop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
