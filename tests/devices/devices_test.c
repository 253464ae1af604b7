/* ESC & p and the keys, as a host and a user meet them. Each test runs whole, and a byte at a time. */
#include "support/unit.h"

#include <stdio.h>

#include "devices/memory_medium.h"
#include "terminal/devices/devices.h"
#include "terminal/rig.h"
#include "terminal/text/text.h"

#define BYTES(literal) literal, sizeof(literal) - 1
#define DC1 "\021"
#define RS "\036"
#define P "\033&p"

static struct rig rig;
static struct memory_medium media[DEVICE_PRINTER + 1];
static size_t piece_size;

static void insert(enum device drive, const char *contents, size_t size)
{
    const struct tape_medium medium = memory_tape(&media[drive], contents, size);
    assert_null(devices_insert_tape(rig.terminal, drive, &medium, media[drive].bytes, size));
}

static int stop(void **state)
{
    (void)state;
    if (rig.terminal)
        rig_stop(&rig);
    memset(media, 0, sizeof media);
    return 0;
}

/* With two blank tapes and a printer. */
static void start_as(struct terminal_settings settings)
{
    stop(NULL);
    rig_start(&rig, &settings, 0);
    rig.piece = piece_size;
    insert(DEVICE_LEFT_TAPE, "", 0);
    insert(DEVICE_RIGHT_TAPE, "", 0);
    const struct printer_medium printer = memory_printer(&media[DEVICE_PRINTER]);
    devices_connect_printer(rig.terminal, &printer);
}

static void expect_sent(const char *expected, size_t length)
{
    if (rig.sent.length != length || memcmp(bytes_text(&rig.sent), expected, length) != 0)
        fail_msg("sent '%s', not '%s'; notices: %s", bytes_text(&rig.sent), expected,
                 bytes_text(&rig.notices));
    assert_false(media[DEVICE_LEFT_TAPE].is_unflushed || media[DEVICE_RIGHT_TAPE].is_unflushed);
    bytes_free(&rig.sent);
}

static void expect_notice(const char *part)
{
    if (!strstr(bytes_text(&rig.notices), part))
        fail_msg("'%s' is not in: %s", part, bytes_text(&rig.notices));
    bytes_free(&rig.notices);
}

#define HOST(request, answer) (rig_receive(&rig, BYTES(request)), expect_sent(BYTES(answer)))
#define SUCCEEDS(command) (HOST(P command, ""), HOST(DC1, "S\r"))
#define FAILS(command, why) (HOST(P command DC1, "F\r"), expect_notice(why))

static void press(enum key_code code)
{
    terminal_key(rig.terminal, (struct key){.code = code});
}

static void expect_on(enum device device, const char *bytes, size_t size)
{
    assert_int_equal(media[device].size, size);
    assert_memory_equal(media[device].bytes, bytes, size);
}

static void expect_line(int32_t row, const char *expected)
{
    char text[TEXT_LINE_SIZE] = "";
    text[text_of_line(rig.terminal, row, text)] = '\0';
    assert_string_equal(text, expected);
}

/* An HP host, and on the left tape the files (a, b), (c) and (d), the last with no mark. */
static int start(void **state)
{
    (void)state;
    start_as((struct terminal_settings){.host = HOST_HP});
    insert(DEVICE_LEFT_TAPE, BYTES("\3\0\0\0a\r\n\0\3\0\0\0\3\0\0\0b\r\n\0\3\0\0\0\0\0\0\0"
                                   "\3\0\0\0c\r\n\0\3\0\0\0\0\0\0\0\3\0\0\0d\r\n\0\3\0\0\0"));
    return 0;
}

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

static void a_tape_on_the_display_cannot_copy_itself_for_ever(void **state)
{
    (void)state;
    insert(DEVICE_LEFT_TAPE, BYTES("\033E" P "1s0C" P "3dMonce\n"));
    SUCCEEDS("3dM");
    expect_line(0, "once");
    expect_line(1, "");
}

static void a_text_file_keeps_its_accents_on_a_seven_bit_display(void **state)
{
    (void)state;
    insert(DEVICE_LEFT_TAPE, BYTES("Größe: 5 €\n\033*l°C\né"));
    SUCCEEDS("3dM");
    expect_line(0, "Größe: 5 €");
    expect_line(1, "é");
}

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

/* HP's RTE driver, DVR05. */

/* The tape, an item to a character: files of three, one and two records, each followed by a mark. */
static const char rte_tape[] = "abc|d|ef|";
enum { RTE_END = sizeof rte_tape - 1 };

static void host_says(const char *request)
{
    rig_receive(&rig, BYTES(P));
    rig_receive(&rig, request, strlen(request));
    rig_receive(&rig, BYTES(DC1));
}

/* Returns the first status digit, which the driver asks for after each motion. */
static int drive(const char *motion)
{
    host_says(motion);
    bytes_free(&rig.sent);
    host_says("1u^");
    assert_memory_equal(bytes_text(&rig.sent), "\033\\p1", 4);
    const int digit = bytes_text(&rig.sent)[4] - '0';
    bytes_free(&rig.sent);
    return digit;
}

enum { AT_LOAD_POINT = 4, AT_EOF = 8 };

static void go_to(int32_t position)
{
    insert(DEVICE_LEFT_TAPE, "", 0);
    for (const char *item = rte_tape; *item; item++)
        drive(*item == '|' ? "1u5C" : (char[]){'1', 'd', '1', 'W', *item, '\0'});
    assert_int_equal(drive("1uC"), AT_LOAD_POINT);
    for (int32_t i = 0; i < position; i++)
        drive("1sR");
}

/* Reads the rest of the tape, and once more. */
static void expect_position(int32_t position)
{
    for (int32_t i = position; i <= RTE_END; i++) {
        host_says("1sR");
        expect_sent(i == RTE_END || rte_tape[i] == '|' ? RS "\r" : (char[]){rte_tape[i], '\r', '\0'}, 2);
    }
}

static bool follows_mark(int32_t position)
{
    return position > 0 && rte_tape[position - 1] == '|';
}

static int32_t start_of_file(int32_t position)
{
    while (position > 0 && !follows_mark(position))
        position--;
    return position;
}

static void rte_spaces_forward_from_every_position(void **state)
{
    (void)state;
    for (int32_t from = 0; from < RTE_END; from++) {
        go_to(from);
        assert_int_equal(drive("1up1C"), rte_tape[from] == '|' ? AT_EOF : 0);
        expect_position(from + 1);
        go_to(from);
        assert_int_equal(drive("1u2C"), AT_EOF);
        expect_position((int32_t)(strchr(rte_tape + from, '|') - rte_tape) + 1);
    }
    go_to(RTE_END);
    FAILS("1up1C", "beyond the end");
    FAILS("1u2C", "beyond the end");
    drive("1u003p2C");
    expect_position(6);
}

static void rte_backspaces_a_record_from_every_position(void **state)
{
    (void)state;
    for (int32_t from = 0; from <= RTE_END; from++) {
        go_to(from);
        const int status = drive("1u-1p8C");
        assert_int_equal(status, follows_mark(from) ? AT_EOF : from <= 1 ? AT_LOAD_POINT : 0);
        if (status == AT_EOF) {
            drive("1u-2p8C");
            drive("1up1C");
        }
        expect_position(max_i32(from - 1, 0));
    }
    go_to(4);
    HOST(P "1u-1p8C" DC1 P "1^" DC1 P "1sR" DC1, "S\r\033\\p1881\rd\r");
    HOST(P "1u-1p8C" DC1 P "1^" DC1 P "1sR" DC1, "S\r\033\\p1081\rd\r");
}

/* The driver first backs over a record and returns. That must make no difference. */
static void rte_backspaces_a_file_from_every_position(void **state)
{
    (void)state;
    for (int32_t from = 0; from <= RTE_END; from++) {
        go_to(from);
        HOST(P "1u-1p2C" DC1, "S\r");
        expect_position(start_of_file(from));
        for (int probes = 0; probes <= 1; probes++) {
            go_to(from);
            if (probes) {
                drive("1u-1p8C");
                drive("1up1C");
            }
            drive("1u-1p2C");
            if (drive("1u-2p8C") != AT_LOAD_POINT)
                drive("1up1C");
            expect_position(max_i32(start_of_file(from) - 1, 0));
        }
    }
}

static void rte_backspaces_over_an_empty_file(void **state)
{
    (void)state;
    go_to(RTE_END);
    drive("1u5C");
    assert_int_equal(drive("1u-1p8C"), AT_EOF);
    drive("1u-2p8C");
    drive("1up1C");
    SUCCEEDS("1d1Wz"); /* in place of the second mark */
    HOST(P "4p2C" DC1 P "R" DC1, "S\rz\r");
}

static void numbers_may_be_left_out(void **state)
{
    (void)state;
    HOST(P "2u^" DC1 P "4u^" DC1 P "2u1^" DC1, "\033\\p2483\r\033\\p4081\r\033\\p1481\r");
    HOST(P "+p1C" DC1 P "R" DC1 P "-p1C" DC1 P "R" DC1, "S\rb\rS\rb\r");
    HOST(P "p2C" DC1 P "R" DC1 P "4up1C" DC1, "S\rc\rS\r");
    expect_on(DEVICE_PRINTER, BYTES("\n"));
}

static void a_file_mark_can_read_as_rs_alone(void **state)
{
    (void)state;
    devices_set_eof_reply(rig.terminal, EOF_REPLY_RS);
    HOST("\033E" P "4R" DC1 DC1 DC1 P "1^" DC1, "a\rb\r" RS "\033\\p1881\r");
    HOST(P "3C" DC1 P "R" DC1 P "2R" DC1 P "9sR" DC1, "S\r" RS RS RS);
}

/* The printer. */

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

static void a_flood_of_plots_from_tape_is_rate_limited(void **state)
{
    (void)state;
    static char line[4000];
    insert(DEVICE_LEFT_TAPE, memset(line, 'x', sizeof line), sizeof line);
    for (int i = 0; i < 7000; i++)
        rig_receive(&rig, BYTES(P "1u0C\033*a2wA"));
    expect_notice("skipped a plot from tape");
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, start, stop)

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
        TEST(a_tape_on_the_display_cannot_copy_itself_for_ever),
        TEST(a_text_file_keeps_its_accents_on_a_seven_bit_display),
        TEST(the_display_is_printed_by_line_or_whole),
        TEST(logging_and_record_mode_feed_the_printer),
        TEST(lines_that_leave_memory_are_logged),
        TEST(an_untrusted_host_gets_nothing),
        TEST(keys_need_no_trust_and_lend_none),
        TEST(read_sends_a_file_to_an_hp_host_a_line_for_each_prompt),
        TEST(autoplot_is_given_lines),
        TEST(rte_spaces_forward_from_every_position),
        TEST(rte_backspaces_a_record_from_every_position),
        TEST(rte_backspaces_a_file_from_every_position),
        TEST(rte_backspaces_over_an_empty_file),
        TEST(numbers_may_be_left_out),
        TEST(a_file_mark_can_read_as_rs_alone),
        TEST(a_full_pipe_holds_the_host_and_loses_nothing),
        TEST(queued_output_survives_a_reset_and_the_end_of_input),
        TEST(output_that_is_never_printed_is_reported),
        TEST(the_printer_queue_has_a_limit),
        TEST(a_hard_copy_needs_trust_and_a_printer),
        TEST(a_flood_of_hard_copies_is_rate_limited),
        TEST(a_flood_of_plots_from_tape_is_rate_limited),
    };
    const int failures = cmocka_run_group_tests_name("whole", tests, NULL, NULL);
    piece_size = 1;
    return failures + cmocka_run_group_tests_name("a byte at a time", tests, NULL, NULL);
}
