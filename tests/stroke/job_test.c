/* The job as the loop drives it, with a clock of the test's own. */
#include "jobs/demo/pictures.h"
#include "jobs/job.h"
#include "stroke/bench.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct {
    void *options;
    struct image image;
    struct viewport viewport;
    struct job *job;
    int64_t now;
} loop;

static int start(void **state)
{
    (void)state;
    memset(&loop, 0, sizeof loop);
    loop.options = malloc(stroke_job.options_size);
    assert_non_null(loop.options);
    memcpy(loop.options, stroke_job.default_options, stroke_job.options_size);
    loop.job = stroke_job.create(&(struct job_setup){
        .options = loop.options, .image = &loop.image, .viewport = &loop.viewport, .has_display = true});
    stroke_job.begin_input(loop.job, &(struct job_input){.name = "", .is_live = true});
    return 0;
}

static int stop(void **state)
{
    (void)state;
    stroke_job.destroy(loop.job);
    free(loop.options);
    return 0;
}

static void send(const char *text)
{
    stroke_job.feed(loop.job, (const uint8_t *)text, strlen(text), loop.now);
}

static void wait_ms(int64_t duration)
{
    for (const int64_t end = loop.now + duration; loop.now < end;)
        if (++loop.now >= stroke_job.deadline(loop.job))
            stroke_job.tick(loop.job, loop.now);
}

static void press(char character)
{
    key_binding_find(stroke_job.keys, (struct key){PC_CHARACTER, (uint8_t)character, 0})->run(loop.job);
}

/* The row of a horizontal line, or -1 unless there is just one. */
static int32_t line_row(void)
{
    stroke_job.draw(loop.job);
    const struct rectangle area = bench_lit_area(&loop.image);
    return area.top == area.bottom ? area.top : -1;
}

static void expect_status(const char *expected)
{
    char text[128];
    stroke_job.describe(loop.job, text, sizeof text);
    assert_string_equal(text, expected);
}

static const char low_line[] = "0100 1000 0200 1800 0300 1800 0400 1800\n";
static const char middle_line[] = "0101 1400 0201 1C00 0301 1C00 0401 1C00\n";
static const char high_line[] = "0102 17FF 0202 1FFF 0302 1FFF 0402 1FFF\n";

static void bursts_are_frames_that_keys_step_through(void **state)
{
    (void)state;
    expect_status("1345A  waiting");
    send(low_line);
    wait_ms(30);
    assert_int_equal(line_row(), 0);
    expect_status("1345A  hex");
    send(middle_line);
    assert_int_equal(line_row(), 0);
    wait_ms(30);
    assert_int_equal(line_row(), 180);

    press(' ');
    send(high_line);
    wait_ms(1000);
    assert_int_equal(line_row(), 180);
    expect_status("1345A  hex  PAUSED at 2");
    assert_int_equal(stroke_job.deadline(loop.job), NEVER);
    press('b');
    assert_int_equal(line_row(), 0);
    press('.');
    assert_int_equal(line_row(), 180);
    press('.');
    assert_int_equal(line_row(), 359);
    press('b');
    press(' ');
    assert_int_equal(line_row(), 359);
    expect_status("1345A  hex  frame 3");
}

/* Traces that start at different heights, with no pause long enough to end a frame. */
static void send_traces(int32_t count, int64_t interval)
{
    for (int32_t i = 0; i < count; i++) {
        char start[32];
        snprintf(start, sizeof start, "7818 0000 %04X 2020 ", 0x1000 + 8 * i);
        send(start);
        for (int32_t point = 0; point < 20; point++) {
            snprintf(start, sizeof start, "%04X ", 0x3800 + 8 * i);
            send(start);
        }
        wait_ms(interval);
    }
    stroke_job.end_input(loop.job);
}

static void a_fast_pipe_is_one_picture(void **state)
{
    (void)state;
    send_traces(90, 0);
    assert_int_equal(line_row(), -1);
}

static void a_paced_source_sends_frames(void **state)
{
    (void)state;
    send_traces(90, 16);
    assert_int_equal(line_row(), 125);
}

static size_t print_traces(char *text, int32_t count)
{
    char *at = text;
    for (int32_t i = 0; i < count; i++) {
        at += sprintf(at, "7818 0000 %04X 2020\n", 0x1000 + 8 * i);
        for (int32_t point = 0; point < 200; point++)
            at += sprintf(at, "%04X ", 0x3800 + 8 * i);
    }
    return (size_t)(at - text);
}

/* Reads of that many traces, each after a delay that is the sender's or our own. */
static void expect_one_picture(size_t traces, int64_t stall, int64_t lateness)
{
    enum { TRACES = 250, TRACE_SIZE = 1020 };
    static char text[TRACES * TRACE_SIZE + 1];
    const size_t length = print_traces(text, TRACES);
    for (size_t at = 0; at < length; at += traces * TRACE_SIZE) {
        stroke_job.feed(loop.job, (const uint8_t *)text + at, min_size(traces * TRACE_SIZE, length - at),
                        loop.now);
        wait_ms(stall);
        loop.now += lateness;
    }
    stroke_job.end_input(loop.job);
    stroke_job.draw(loop.job);
    expect_status("1345A  hex");
    assert_int_equal(bench_lit_area(&loop.image).bottom, 0);
}

static void a_backlog_is_not_a_pace(void **state)
{
    (void)state;
    expect_one_picture(40, 0, 1000);
}

static void a_stall_after_a_full_buffer_is_not_a_pause(void **state)
{
    (void)state;
    expect_one_picture(25, 30, 0);
}

static void the_model_key_changes_the_size_of_memory(void **state)
{
    (void)state;
    /* The second line is at 1001 in a 1349D, where no jump leads, but lies over the first in a 1345A. */
    send("C000 7818 0100 1000 0400 1800 9FFF D001 0100 17FF 0400 1FFF\n");
    stroke_job.end_input(loop.job);
    assert_int_equal(line_row(), 359);
    press('m');
    assert_int_equal(line_row(), 0);
    press('m');
    assert_int_equal(line_row(), 359);
}

static void our_own_lateness_is_not_a_pause(void **state)
{
    (void)state;
    send(low_line);
    loop.now += 100;
    stroke_job.tick(loop.job, loop.now);
    send(middle_line);
    stroke_job.end_input(loop.job);
    stroke_job.draw(loop.job);
    assert_int_equal(bench_lit_area(&loop.image).bottom, 0);
    assert_int_equal(bench_lit_area(&loop.image).top, 180);
}

static void a_few_words_with_no_line_end_are_drawn_in_time(void **state)
{
    (void)state;
    send("0100 1400 0200 1C00 1F");
    wait_ms(1000);
    assert_int_equal(line_row(), 180);
    send("FF\n");
    stroke_job.draw(loop.job);
    assert_int_equal(bench_lit_area(&loop.image).top, 359);
}

static void a_line_that_never_pauses_is_drawn_too(void **state)
{
    (void)state;
    for (int32_t i = 0; i < 200; i++) {
        send(i % 2 ? "1800\n" : "0100\n");
        wait_ms(5);
    }
    assert_int_equal(line_row(), 0);
}

static void the_crosshair_reads_tube_coordinates(void **state)
{
    (void)state;
    send("C000 0100 1400 0200 1C00 8FFF\n");
    stroke_job.end_input(loop.job);
    loop.viewport = (struct viewport){.cursor_shown = true, .cursor = {596, 0}};
    expect_status("X 2047 Y 0  1345A  hex write log");
    loop.viewport.cursor.x = 122;
    expect_status("1345A  hex write log");
}

static void a_key_switches_the_model(void **state)
{
    (void)state;
    static struct image before;
    send("7818 0200 1400 5948 4045 404C 404C 404F\n");
    stroke_job.end_input(loop.job);
    stroke_job.draw(loop.job);
    before = loop.image;
    press('m');
    stroke_job.draw(loop.job);
    expect_status("1349  hex");
    const struct bench *bench =
        bench_show(&(struct bench_settings){.tube.model = TUBE_1349},
                   WORDS(0x7818, 0x0200, 0x1400, 0x5948, 0x4045, 0x404C, 0x404C, 0x404F));
    assert_true(bench_images_match(&loop.image, &bench->image));
    assert_false(bench_images_match(&loop.image, &before));
    press('m');
    stroke_job.draw(loop.job);
    assert_true(bench_images_match(&loop.image, &before));
}

static void the_demo_screens_would_suit_a_real_tube(void **state)
{
    (void)state;
    static uint16_t words[8192];
    void (*const writers[])(FILE *) = {demo_write_spectrum, demo_write_smith_chart};
    for (size_t i = 0; i < ARRAY_LENGTH(writers); i++) {
        char *text = NULL;
        size_t length;
        size_t count = 0;
        FILE *host = open_memstream(&text, &length);
        writers[i](host);
        fclose(host);
        for (char *at = text + strlen("\033*vc"); *at != 'Z'; at++)
            words[count++] = (uint16_t)strtol(at, &at, 10);
        free(text);

        /* Clipping changes nothing, so nothing wraps. */
        const struct bench *bench = bench_show(&(struct bench_settings){.tube.clips = true}, words, count);
        const struct frame_statistics counted = store_statistics(bench->store);
        assert_true(bench_shows(bench, words, count));
        assert_string_equal(bench->messages, "");
        assert_true(counted.lit_vectors > 500 && counted.unknown_characters == 0);
        assert_true(statistics_refresh_hz(&counted) > (double)REFRESH_ADVISED_HZ);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(bursts_are_frames_that_keys_step_through, start, stop),
        cmocka_unit_test_setup_teardown(a_fast_pipe_is_one_picture, start, stop),
        cmocka_unit_test_setup_teardown(a_paced_source_sends_frames, start, stop),
        cmocka_unit_test_setup_teardown(a_backlog_is_not_a_pace, start, stop),
        cmocka_unit_test_setup_teardown(a_stall_after_a_full_buffer_is_not_a_pause, start, stop),
        cmocka_unit_test_setup_teardown(the_model_key_changes_the_size_of_memory, start, stop),
        cmocka_unit_test_setup_teardown(our_own_lateness_is_not_a_pause, start, stop),
        cmocka_unit_test_setup_teardown(a_few_words_with_no_line_end_are_drawn_in_time, start, stop),
        cmocka_unit_test_setup_teardown(a_line_that_never_pauses_is_drawn_too, start, stop),
        cmocka_unit_test_setup_teardown(the_crosshair_reads_tube_coordinates, start, stop),
        cmocka_unit_test_setup_teardown(a_key_switches_the_model, start, stop),
        cmocka_unit_test(the_demo_screens_would_suit_a_real_tube),
    };
    return cmocka_run_group_tests(tests, NULL, bench_stop);
}
