/* The tapes as HP's RTE driver, DVR05, moves them. */
#include "devices/bench.h"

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

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(rte_spaces_forward_from_every_position),
        TEST(rte_backspaces_a_record_from_every_position),
        TEST(rte_backspaces_a_file_from_every_position),
        TEST(rte_backspaces_over_an_empty_file),
        TEST(numbers_may_be_left_out),
        TEST(a_file_mark_can_read_as_rs_alone),
    };
    return run_tests_twice(tests, ARRAY_LENGTH(tests));
}
