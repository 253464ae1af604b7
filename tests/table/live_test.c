/* Input that comes a little at a time: previews, pauses and consoles. */
#include "table/input.h"

static void a_late_prefix_is_converted_to_the_unit_of_its_column(void **state)
{
    (void)state;
    struct capture *capture = capture_create(&no_options);
    feed(capture, "1 5 ms 7\n2 6 ms 8\n3 7 ms 9\n");
    table_settle(capture->table);
    feed(capture, "4 1.5 s 4.7k\n");
    assert_int_equal(capture->row_count, 4);
    assert_true(capture->values[1] == 5 && capture->values[10] == 1500 && capture->values[11] == 4700);
    capture_destroy(capture);
}

static void a_preview_shows_each_row_at_once_and_begins_only_once(void **state)
{
    (void)state;
    struct capture *capture = capture_create(&no_options);
    feed(capture, "t v\n");
    assert_int_equal(capture->begin_count, 0);
    for (size_t row = 1; row <= 1200; row++) {
        feed(capture, "1 2.5\n3");
        assert_int_equal(capture->row_count, row);
    }
    assert_int_equal(capture->begin_count, 1);
    assert_string_equal(capture->names, "t|v");
    capture_destroy(capture);
}

static void a_preview_of_a_guess_says_so_and_is_corrected(void **state)
{
    (void)state;
    struct capture *capture = capture_create(&no_options);
    feed(capture, "01/02/1970 5\n");
    assert_true(capture->row_count == 1 && capture->values[0] == 31 * 86400);
    assert_non_null(strstr(capture->notice, "--date-order"));
    feed(capture, "01/13/1970 6\n");
    assert_true(capture->begin_count == 2 && capture->row_count == 2 && capture->values[0] == 86400);
    table_finish(capture->table);
    assert_int_equal(capture->begin_count, 2);
    assert_string_equal(capture->messages, "");
    capture_destroy(capture);
}

static void feed_times(struct capture *capture, const char *lines, size_t count)
{
    while (count-- > 0)
        feed(capture, lines);
}

static struct capture *open_console(const struct table_options *options)
{
    struct capture *capture = capture_create(options);
    table_expect_console(capture->table);
    return capture;
}

static void a_pause_ends_a_row_and_a_late_name_stays_in_step(void **state)
{
    (void)state;
    for (size_t pauses_early = 0; pauses_early < 2; pauses_early++) {
        struct capture *capture = capture_create(&no_options);
        feed_times(capture, "a: 1\nb: 2\n", 600);
        assert_int_equal(capture->row_count, 599);
        if (pauses_early)
            table_pause(capture->table);
        assert_int_equal(capture->row_count, 599 + pauses_early);
        feed(capture, "c: 3\na: 4\nb: 5\nc: 6\n");
        table_pause(capture->table);
        assert_int_equal(capture->row_count, 601 + pauses_early);
        const double *last = capture->values + 4 * (capture->row_count - 1);
        assert_true(last[-1] == 3 && last[1] == 4 && last[2] == 5 && last[3] == 6);
        capture_destroy(capture);
    }
}

static void a_pause_shows_the_rows_of_a_later_file(void **state)
{
    (void)state;
    struct capture *capture = capture_create(&no_options);
    feed(capture, "1 5\n2 6\n");
    table_end_file(capture->table);
    feed(capture, "3 7\n4 8\n5 9\n");
    table_pause(capture->table);
    assert_int_equal(capture->row_count, 5);
    capture_destroy(capture);
}

static void a_console_shows_rows_at_once_whatever_came_before(void **state)
{
    (void)state;
    static const struct {
        const char *text;
        size_t count;
    } preludes[] = {{"\xFF\xFE", 1},
                    {"\"\xF8\x80", 1},
                    {"DHT22 test", 1},
                    {"\xE0\x1C\x02\x8C\n", 2000},
                    {"waiting for a fix\n", 3000},
                    {"................", 20000}};
    for (size_t i = 0; i < ARRAY_LENGTH(preludes); i++) {
        struct capture *capture = open_console(&no_options);
        feed_times(capture, preludes[i].text, preludes[i].count);
        feed(capture, "\nms,volts\n100,1.5\n200,2.5\n300,3.5\n400,4.5\n");
        assert_string_equal(capture->names, "ms|volts");
        assert_string_equal(capture->title, "");
        assert_true(capture->row_count == 4 && capture->values[7] == 4.5);
        feed_times(capture, "\xE0\x1C\x02\x8C\x03", 10);
        table_finish(capture->table);
        assert_true(capture->row_count == 4 && !table_has_failed(capture->table));
        capture_destroy(capture);
    }
}

static void noise_alone_is_put_down_to_the_speed(void **state)
{
    (void)state;
    struct capture *capture = open_console(&no_options);
    feed_times(capture, "\xE0\x1C\x02\x8C\xE0\xF8\xE0\xF8\xE0\xF8\n", 100);
    assert_non_null(strstr(capture->notice, "speed"));
    table_finish(capture->table);
    assert_non_null(strstr(capture->messages, "speed"));
    capture_destroy(capture);
}

static void boot_messages_never_become_late_names(void **state)
{
    (void)state;
    struct capture *capture = open_console(&no_options);
    feed_times(capture, "a:1,b:2\n", 1000);
    feed_times(capture,
               "\nrst:0x1 (POWERON),boot:0x13\nmode:DIO, clock div:1\nload:0x3fff0030,len:1184\na:1,b:2\n",
               20);
    assert_string_equal(capture->names, "|a|b");
    assert_int_equal(capture->row_count, 1020);
    capture_destroy(capture);
}

static void a_strip_chart_counts_on_when_the_clock_starts_again(void **state)
{
    (void)state;
    for (size_t names_x = 0; names_x < 2; names_x++) {
        struct capture *capture =
            open_console(&(struct table_options){.x_must_rise = true, .x = names_x ? "1" : NULL});
        for (int32_t i = 0; i < 1202; i++) {
            char row[32];
            snprintf(row, sizeof row, "%d %d\n", 300 + i % 1200 * 10, i);
            feed(capture, row);
        }
        assert_int_equal(capture->row_count, 1202);
        assert_true(capture->values[2 * (size_t)1201] == (names_x ? 310 : 12310));
        capture_destroy(capture);
    }
}

/* Returns how many rows there are in the end. */
static size_t change_format(const struct table_options *options, size_t old_count, size_t new_count)
{
    struct capture *capture = open_console(options);
    feed_times(capture, "7\n", old_count);
    table_settle(capture->table);
    feed_times(capture, "a:1,b:2\n", new_count);
    table_finish(capture->table);
    assert_non_null(strstr(capture->messages, capture->width == 3 ? "starts again" : "skipped"));
    const size_t count = capture->row_count;
    capture_destroy(capture);
    return count;
}

static void another_format_takes_over_a_console_once_it_has_more_rows(void **state)
{
    (void)state;
    assert_int_equal(change_format(&no_options, 3, 20), 20);
    assert_int_equal(change_format(&no_options, 2000, 200), 2000);
    assert_int_equal(change_format(&(struct table_options){.x_must_rise = true}, 2000, 200), 200);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_late_prefix_is_converted_to_the_unit_of_its_column),
        cmocka_unit_test(a_preview_shows_each_row_at_once_and_begins_only_once),
        cmocka_unit_test(a_preview_of_a_guess_says_so_and_is_corrected),
        cmocka_unit_test(a_pause_ends_a_row_and_a_late_name_stays_in_step),
        cmocka_unit_test(a_pause_shows_the_rows_of_a_later_file),
        cmocka_unit_test(a_console_shows_rows_at_once_whatever_came_before),
        cmocka_unit_test(noise_alone_is_put_down_to_the_speed),
        cmocka_unit_test(boot_messages_never_become_late_names),
        cmocka_unit_test(another_format_takes_over_a_console_once_it_has_more_rows),
        cmocka_unit_test(a_strip_chart_counts_on_when_the_clock_starts_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
