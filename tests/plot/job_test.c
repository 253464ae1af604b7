/* The plot job as the loop drives it with a display. */
#include "jobs/job.h"
#include "jobs/plot/options.h"
#include "plot/plotting.h"

#include <stdio.h>
#include <stdlib.h>

struct bench {
    struct plot_options options;
    struct image image;
    struct viewport viewport;
    char message[REPORT_LIMIT];
    struct job *job;
    int64_t now;
};

static struct bench live, fresh;

static void keep_message(void *context, enum severity severity, const char *message)
{
    (void)severity;
    snprintf(((struct bench *)context)->message, REPORT_LIMIT, "%s", message);
}

static void start(struct bench *bench, struct plot_options options)
{
    *bench = (struct bench){.options = options, .viewport = DEFAULT_VIEWPORT};
    bench->job = plot_job.create(&(struct job_setup){.options = &bench->options,
                                                     .image = &bench->image,
                                                     .viewport = &bench->viewport,
                                                     .reporter = {keep_message, bench},
                                                     .has_display = bench == &live});
    plot_job.begin_input(bench->job, bench == &live);
    plot_job.draw(bench->job);
}

static void feed(struct bench *bench, const char *text)
{
    plot_job.feed(bench->job, (const uint8_t *)text, strlen(text), bench->now);
}

/* As the loop does: a frame now, and another at the deadline. */
static void show(struct bench *bench)
{
    plot_job.draw(bench->job);
    if (plot_job.deadline(bench->job) == NEVER)
        return;
    plot_job.tick(bench->job, bench->now = plot_job.deadline(bench->job));
    plot_job.draw(bench->job);
    assert_true(plot_job.deadline(bench->job) == NEVER);
}

static void finish(struct bench *bench)
{
    plot_job.end_input(bench->job);
    plot_job.finish(bench->job);
    plot_job.draw(bench->job);
}

static void press(struct bench *bench, char character)
{
    key_binding_find(plot_job.keys, (struct key){PC_CHARACTER, (uint8_t)character, 0})->run(bench->job);
    show(bench);
}

static const char *status(const struct bench *bench)
{
    static char text[256];
    plot_job.describe(bench->job, text, sizeof text);
    return text;
}

static const struct caption *find_caption(const struct bench *bench, const char *text)
{
    for (size_t i = 0; i < bench->image.captions.count; i++)
        if (strcmp(bench->image.captions.items[i].text, text) == 0)
            return &bench->image.captions.items[i];
    return NULL;
}

static void expect_picture_of(const char *text, struct plot_options options)
{
    start(&fresh, options);
    feed(&fresh, text);
    finish(&fresh);
    plot_job.destroy(fresh.job);
    assert_memory_equal(live.image.bits, fresh.image.bits, sizeof live.image.bits);
}

static int stop(void **state)
{
    (void)state;
    plot_job.destroy(live.job);
    return 0;
}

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
    start(&live, plot_default_options);
    feed(&live, text);
    for (int row = 1; row <= 150; row++) {
        char *line = text + strlen(text);
        sprintf(line, "%d,%d,%d\n", row, row * row * row, row % 9 * -row);
        feed(&live, line);
        show(&live);
        expect_picture_of(text, plot_default_options);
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
    show(&live);
    const uint64_t age = live.image.age;
    feed(&live, "5000 5000\n");
    plot_job.draw(live.job);
    assert_int_equal(live.image.age, age);
    assert_in_range(plot_job.deadline(live.job), live.now + 1, live.now + 100);
    show(&live);
    assert_non_null(find_caption(&live, "5000"));
}

static void the_crosshair_reads_what_the_labels_say(void **state)
{
    (void)state;
    start(&live, plot_default_options);
    feed(&live, "2025-03-04T00:00 1000\n2025-03-04T08:00 2000\n");
    show(&live);
    live.viewport.cursor_shown = true;
    live.viewport.cursor = (struct point){rectangle_centre(find_caption(&live, "08:00")->box).x,
                                          rectangle_centre(find_caption(&live, "2000")->box).y + 1};
    assert_string_equal(status(&live), "x 2025-03-04 08:00:00  y 2000  2 rows");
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(a_notice_waits_for_the_first_row_which_is_drawn_at_once, stop),
        cmocka_unit_test_teardown(after_every_row_the_picture_is_that_of_a_fresh_draw, stop),
        cmocka_unit_test_teardown(a_costly_picture_rests_between_draws, stop),
        cmocka_unit_test_teardown(the_crosshair_reads_what_the_labels_say, stop),
        cmocka_unit_test_teardown(a_zoomed_region_is_plotted_again_and_left_again, stop),
        cmocka_unit_test_teardown(hold_keeps_the_picture_while_rows_collect, stop),
        cmocka_unit_test_teardown(keys_store_subtract_and_average_sweeps, stop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
