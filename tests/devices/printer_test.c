/* The printer: copies, logging, its queue and hard copies. */
#include "devices/bench.h"

static void the_display_is_printed_by_line_or_whole(void **state)
{
    (void)state;
    start_as((struct terminal_settings){.host = HOST_HP, .model = MODEL_2392A});
    HOST("\033&dBone\r\ntwo\r\nthree\033H", "");
    HOST(P "B" DC1 P "M" DC1 P "2p1C" DC1 P "0C" DC1 "\033&s1N\0330", "S\rS\rS\rS\r");
    expect_on(DEVICE_PRINTER, BYTES("one\r\ntwo\r\nthree\r\n\n\n\f\033&dBone\r\ntwo\r\nthree\r\n"));
}

static void logging_and_record_mode_feed_the_printer(void **state)
{
    (void)state;
    HOST(P "11C" DC1 "ons\be\r\n" P "13C" DC1 "two\r\n", "S\rS\r");
    HOST(P "35p20C" DC1 "\033Hraw\005#three", "S\r\006");
    HOST(P "20C" DC1 "#", "S\r");
    press(HP_RECORD);
    HOST("!", "");
    expect_on(DEVICE_PRINTER, BYTES("one\r\n\033Hraw#"));
    expect_line(2, "three!");

    SUCCEEDS("20C");
    media[DEVICE_PRINTER].missing_room = sizeof media->bytes;
    HOST("kept", "");
    expect_line(2, "three!kept");
    expect_notice("printer: no space");
}

static void lines_that_leave_memory_are_logged(void **state)
{
    (void)state;
    HOST(P "12C" DC1 "first\r\n", "S\r");
    int32_t lines = 0;
    for (; media[DEVICE_PRINTER].size == 0 && lines < 1000000; lines++)
        HOST("x\r\n", "");
    assert_true(lines > 9000);
    expect_on(DEVICE_PRINTER, BYTES("first\r\n"));
}

enum { PAGE_SIZE_IN_PCL = 11 + 360 * (6 + 90) + 5 };

static void a_full_pipe_holds_the_host_and_loses_nothing(void **state)
{
    (void)state;
    static const char *const starts[] = {P "11C", P "20C"}; /* logging, record mode */
    for (size_t i = 0; i < ARRAY_LENGTH(starts); i++) {
        start_as((struct terminal_settings){.host = HOST_HP});
        struct memory_medium *pipe = &media[DEVICE_PRINTER];
        char lines[300 * 5 + 1];
        for (size_t line = 0; line < 300; line++)
            snprintf(lines + 5 * line, 6, "%03zu\r\n", line);
        pipe->is_pipe = true;
        rig_receive(&rig, starts[i], strlen(starts[i]));
        HOST(DC1, "S\r");
        rig_receive(&rig, BYTES(lines));
        HOST("\005", "");
        rig_pass_time(&rig, 60000);
        expect_sent("", 0);
        for (size_t round = 0; round < sizeof lines && terminal_deadline(rig.terminal) != NEVER; round++) {
            pipe->pipe_room = round % 13;
            rig_pass_time(&rig, 50);
        }
        expect_on(DEVICE_PRINTER, BYTES(lines));
        expect_sent(BYTES("\006"));
        assert_false(devices_printer_is_busy(rig.terminal));
    }
}

static void queued_output_survives_a_reset_and_the_end_of_input(void **state)
{
    (void)state;
    media[DEVICE_PRINTER].is_pipe = true;
    HOST(P "4dM", "");
    press(HP_HARD_RESET);
    terminal_end_input(rig.terminal);
    assert_true(terminal_deadline(rig.terminal) != NEVER);
    media[DEVICE_PRINTER].is_pipe = false;
    rig_pass_time(&rig, NEVER);
    expect_on(DEVICE_PRINTER, BYTES("a\r\nb\r\nc\r\nd\r\n"));
}

static void output_that_is_never_printed_is_reported(void **state)
{
    media[DEVICE_PRINTER].is_pipe = true;
    media[DEVICE_PRINTER].pipe_room = 2;
    HOST(P "4dM", "");
    devices_remove(rig.terminal, DEVICE_PRINTER);
    expect_notice("10 bytes were not printed");
    HOST("\005", "\006");

    start(state);
    media[DEVICE_PRINTER].is_pipe = true;
    HOST(P "4dM\005", "");
    media[DEVICE_PRINTER].is_pipe = false;
    media[DEVICE_PRINTER].missing_room = sizeof media->bytes;
    rig_pass_time(&rig, NEVER);
    expect_notice("no space; 12 bytes were not printed");
    expect_sent(BYTES("\006"));
}

static void the_printer_queue_has_a_limit(void **state)
{
    (void)state;
    media[DEVICE_PRINTER].is_pipe = true;
    size_t pages = 0;
    while (pages < 1000 && devices_print_picture(rig.terminal))
        pages++;
    assert_int_equal(pages, PRINTER_QUEUE_LIMIT / PAGE_SIZE_IN_PCL);
    expect_notice("16 MiB");
}

static void a_hard_copy_needs_trust_and_a_printer(void **state)
{
    (void)state;
    SUCCEEDS("4d5u0C");
    assert_int_equal(media[DEVICE_PRINTER].size, PAGE_SIZE_IN_PCL);

    start_as((struct terminal_settings){.tek = TEK_SCALED});
    HOST("\033\027", "");
    assert_int_equal(media[DEVICE_PRINTER].size, 0);
    assert_true(devices_print_picture(rig.terminal));
    assert_int_equal(media[DEVICE_PRINTER].size, PAGE_SIZE_IN_PCL);
    devices_remove(rig.terminal, DEVICE_PRINTER);
    assert_false(devices_print_picture(rig.terminal));
    expect_notice("--printer");
}

static const char *count_page(void *context, const uint8_t *bytes, size_t length, size_t *written)
{
    (void)bytes;
    ++*(int *)context;
    *written = length;
    return NULL;
}

static void a_flood_of_hard_copies_is_rate_limited(void **state)
{
    (void)state;
    static int pages;
    pages = 0;
    start_as((struct terminal_settings){.tek = TEK_SCALED, .trust_host = true});
    devices_connect_printer(rig.terminal, &(struct printer_medium){count_page, &pages});
    for (int i = 0; i < 1000; i++)
        HOST("\033\027", "");
    assert_in_range(pages, 50, 100);
    expect_notice("skipped a hard copy");
    pages = 0;
    rig_pass_time(&rig, 1000);
    HOST("\033\027", "");
    assert_int_equal(pages, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_display_is_printed_by_line_or_whole),
        TEST(logging_and_record_mode_feed_the_printer),
        TEST(lines_that_leave_memory_are_logged),
        TEST(a_full_pipe_holds_the_host_and_loses_nothing),
        TEST(queued_output_survives_a_reset_and_the_end_of_input),
        TEST(output_that_is_never_printed_is_reported),
        TEST(the_printer_queue_has_a_limit),
        TEST(a_hard_copy_needs_trust_and_a_printer),
        TEST(a_flood_of_hard_copies_is_rate_limited),
    };
    return run_tests_twice(tests, ARRAY_LENGTH(tests));
}
