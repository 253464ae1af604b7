/* ESC & p and the keys, as a host and a user meet them. */
#include "devices/bench.h"

static void a_line_is_written_through_its_line_feed(void **state)
{
    (void)state;
    HOST(P "Wx\033H\005y\r\0\nshown", "\006");
    HOST(DC1, "S\r");
    SUCCEEDS("5C");
    expect_on(DEVICE_RIGHT_TAPE, BYTES("\6\0\0\0x\033Hy\r\n\6\0\0\0\0\0\0\0"));
    expect_line(0, "shown");
}

static void a_record_ends_at_256_bytes(void **state)
{
    (void)state;
    char data[300];
    memset(data, 'x', sizeof data);
    HOST(P "W", "");
    rig_receive(&rig, data, 258);
    HOST(DC1, "S\r");
    expect_line(0, "xx");
    HOST(P "300W\005", "\006");
    rig_receive(&rig, data, 300);
    HOST(DC1, "F\r");
    expect_line(0, "xx");
    assert_int_equal(media[DEVICE_RIGHT_TAPE].size, 4 + 256 + 4);
}

static void counted_records_are_raw_both_ways(void **state)
{
    (void)state;
    HOST(P "11W\005", "\006");
    HOST("\005\0\377\n\021\033\200wxyz" DC1, "S\r");
    SUCCEEDS("1W\376"); /* with no ENQ */
    SUCCEEDS("2s0C");
    HOST(P "2R" DC1, "000;\r");
    HOST(DC1, "\005\0\377\n\021\033\200wxyz");
    HOST(P "3R" DC1 DC1, "000;\r\005\0\377\n\021\033\200wxyz");
    HOST(P "6R" DC1 DC1 DC1 DC1, "0001\r\376" RS "\r");
}

static void each_read_waits_for_its_trigger(void **state)
{
    (void)state;
    HOST(DC1 P "R", "");
    HOST(DC1 DC1, "a\r");
    HOST(P "1R" DC1 P "0R" DC1 P "R" DC1, "a\rb\r" RS "\r");
    HOST(P "4R" DC1, "c\r");
    HOST(DC1 DC1, RS "\r");
    HOST("\033&k1A" P "R" DC1 P "R" DC1, "d\r\n" RS "\r\n");
    HOST("\033&k1B\033&s1D" P "0C" DC1, "S" RS);
    HOST(P "4R" DC1, "a\r\nb\r\n" RS);
}

static void inner_line_feeds_are_sent_only_under_auto_lf(void **state)
{
    (void)state;
    SUCCEEDS("3Wx\ny");
    SUCCEEDS("2s0C");
    HOST(P "R" DC1 "\033&k1A" P "1R" DC1, "xy\rx\ny\r\n");
}

static void fast_binary_read_sends_one_file_at_once(void **state)
{
    (void)state;
    HOST("\033e", "a\r\nb\r\n\0\0");
    HOST("\033e", "c\r\n\0\0");
}

static void the_tape_moves_by_records_and_files(void **state)
{
    (void)state;
    HOST(P "3p2C" DC1 P "R" DC1, "S\rd\r");
    HOST(P "2c-2P" DC1 P "R" DC1, "S\rc\r");
    HOST(P "-3p1C" DC1 P "R" DC1, "S\rb\r");
    HOST(P "+1p2C" DC1 P "R" DC1, "S\rc\r");
    HOST(P "3C" DC1 P "1u-1p8C" DC1 P "R" DC1, "S\rS\rd\r");
    FAILS("4p2C", "beyond the end");
    FAILS("-2147483647p1C", "before the load point");
    FAILS("9u0C", "not from 1 to 6");
    FAILS("1u11C", "from 0 to 10");
    HOST(P "1p1C" DC1 P "1u6C" DC1, "S\rS\r");
    expect_on(DEVICE_LEFT_TAPE, BYTES("\3\0\0\0a\r\n\0\3\0\0\0"));
    HOST("\033E" P "R" DC1, "a\r");
}

static void status_follows_the_device(void **state)
{
    (void)state;
    HOST(P "1^" DC1 P "2^" DC1 P "4^" DC1, "\033\\p1481\r\033\\p2483\r\033\\p4081\r");
    HOST(P "2p2C" DC1 P "1^" DC1, "S\r\033\\p1881\r");
    media[DEVICE_RIGHT_TAPE].missing_room = sizeof media->bytes;
    FAILS("Wx\n", "right tape: no space");
    HOST(P "2^" DC1, "\033\\p2503\r");
    insert(DEVICE_LEFT_TAPE, BYTES("text"));
    devices_remove(rig.terminal, DEVICE_RIGHT_TAPE);
    HOST(P "1^" DC1 P "2^" DC1, "\033\\p14<1\r\033\\p2000\r");
    FAILS("Wx\n", "--right-tape");
}

static void copies_reach_every_destination_and_compare_equal(void **state)
{
    (void)state;
    SUCCEEDS("2d3d4dB");
    expect_on(DEVICE_PRINTER, BYTES("a\r\n"));
    SUCCEEDS("F");
    expect_on(DEVICE_PRINTER, BYTES("a\r\nb\r\n"));
    SUCCEEDS("M");
    expect_line(3, "d");
    expect_on(DEVICE_RIGHT_TAPE, (const char *)media[DEVICE_LEFT_TAPE].bytes, 56);
    FAILS("B", "end of data");
    HOST(P "0C" DC1 P "2u0C" DC1 P "2d1M" DC1, "S\rS\rS\r");
    HOST(P "1p1u2C" DC1 P "2p2u2C" DC1, "S\rS\r");
    FAILS("1B", "differs");
    FAILS("1dM", "both source and destination");
}

static void the_intact_part_of_a_damaged_tape_can_be_saved(void **state)
{
    (void)state;
    static const char image[] = "\2\0\0\0ok\2\0\0\0\7\0\0\0cut";
    insert(DEVICE_LEFT_TAPE, BYTES(image));
    FAILS("M", "left tape: damaged at offset 10");
    expect_on(DEVICE_RIGHT_TAPE, image, 10);
    HOST(P "R" DC1 P "1^" DC1, RS "\r\033\\p1067\r");
    FAILS("1dWx\n", "damaged");
    FAILS("7C", "damaged");
    expect_on(DEVICE_LEFT_TAPE, BYTES(image));
}

static void an_untrusted_host_gets_nothing(void **state)
{
    (void)state;
    start_as((struct terminal_settings){0});
    insert(DEVICE_LEFT_TAPE, BYTES("secret\n"));
    HOST(P "R" P "4dM" P "1^" P "5C" P "11C" P "Wdata\n" P "2Wxy\033ea\r\n\0330", "");
    expect_line(0, "a");
    assert_int_equal(media[DEVICE_RIGHT_TAPE].size + media[DEVICE_PRINTER].size, 0);
    expect_notice("--trust-host");

    start_as((struct terminal_settings){.trust_host = true});
    insert(DEVICE_LEFT_TAPE, BYTES("secret\n"));
    HOST(P "4R", "secret\r" RS "\r");
}

static void keys_need_no_trust_and_lend_none(void **state)
{
    (void)state;
    start_as((struct terminal_settings){0});
    insert(DEVICE_LEFT_TAPE, BYTES("rm x\033&f2a1k3Lbad\033&f1E\n"));
    press(HP_READ);
    expect_line(0, "rm x");
    expect_sent("", 0);
    expect_notice("--trust-host");

    devices_remove(rig.terminal, DEVICE_LEFT_TAPE);
    HOST("\033H\033J\033&dBhi", "");
    press(HP_RECORD);
    press(HP_REWIND);
    press(HP_RECORD);
    expect_notice("right tape: recorded as file 2");
    expect_on(DEVICE_RIGHT_TAPE, BYTES("\10\0\0\0\033&dBhi\r\n\10\0\0\0\0\0\0\0"
                                       "\10\0\0\0\033&dBhi\r\n\10\0\0\0\0\0\0\0"));
    press(HP_REWIND);
    HOST("\r\n", "");
    press(HP_READ);
    expect_line(1, "hi");

    devices_remove(rig.terminal, DEVICE_RIGHT_TAPE);
    press(HP_RECORD);
    assert_memory_equal(media[DEVICE_PRINTER].bytes, "hi\r\nhi\r\n", 8);
}

static void read_sends_a_file_to_an_hp_host_a_line_for_each_prompt(void **state)
{
    (void)state;
    press(HP_READ);
    expect_sent(BYTES("a\r"));
    HOST(DC1, "b\r");
    HOST(DC1 DC1, "");
}

static void collect(void *context, const uint8_t *bytes, size_t length)
{
    bytes_add(context, bytes, length);
}

static void autoplot_is_given_lines(void **state)
{
    (void)state;
    insert(DEVICE_LEFT_TAPE, BYTES("\2\0\0\0"
                                   "12\2\0\0\0\2\0\0\0"
                                   "3\n\2\0\0\0"));
    assert_true(devices_read_source_file(rig.terminal, collect, &rig.sent));
    expect_sent(BYTES("12\n3\n"));
    assert_false(devices_read_source_file(rig.terminal, collect, &rig.sent));
}

static void a_flood_of_plots_from_tape_is_rate_limited(void **state)
{
    (void)state;
    static char line[4000];
    insert(DEVICE_LEFT_TAPE, memset(line, 'x', sizeof line), sizeof line);
    for (int i = 0; i < 7000; i++)
        rig_receive(&rig, BYTES(P "1u0C\033*a2wA"));
    expect_notice("skipped a plot from tape");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_line_is_written_through_its_line_feed),
        TEST(a_record_ends_at_256_bytes),
        TEST(counted_records_are_raw_both_ways),
        TEST(each_read_waits_for_its_trigger),
        TEST(inner_line_feeds_are_sent_only_under_auto_lf),
        TEST(fast_binary_read_sends_one_file_at_once),
        TEST(the_tape_moves_by_records_and_files),
        TEST(status_follows_the_device),
        TEST(copies_reach_every_destination_and_compare_equal),
        TEST(the_intact_part_of_a_damaged_tape_can_be_saved),
        TEST(an_untrusted_host_gets_nothing),
        TEST(keys_need_no_trust_and_lend_none),
        TEST(read_sends_a_file_to_an_hp_host_a_line_for_each_prompt),
        TEST(autoplot_is_given_lines),
        TEST(a_flood_of_plots_from_tape_is_rate_limited),
    };
    return run_tests_twice(tests, ARRAY_LENGTH(tests));
}
