/* Tapes shown on the display. */
#include "devices/bench.h"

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

/* Numbered lines, each after a sequence, so that slices end within sequences and characters. */
enum { LONG_TAPE_LINES = 5000 };

static void start_long_tape(struct terminal_settings settings, const char *last)
{
    struct bytes text = {0};
    for (int i = 0; i < LONG_TAPE_LINES; i++) {
        char line[32];
        snprintf(line, sizeof line, "\033&a+2C%dé\n", i);
        bytes_add_text(&text, line);
    }
    bytes_add_text(&text, last);
    start_as(settings);
    insert(DEVICE_LEFT_TAPE, text.data, text.length);
    bytes_free(&text);
}

static void keys_work_and_the_host_waits_while_a_long_tape_is_shown(void **state)
{
    (void)state;
    for (enum host_kind host = HOST_UNIX; host <= HOST_HP; host++) {
        start_long_tape((struct terminal_settings){.host = host, .trust_host = true}, "");
        HOST(P "3dM" DC1 "after", "");
        expect_line(LONG_TAPE_LINES / 2, "");
        while (devices_are_replaying(rig.terminal)) {
            terminal_key(rig.terminal, (struct key){PC_CHARACTER, 'k', 0});
            expect_sent(BYTES("k"));
            press(HP_CLEAR_TAB); /* a local sequence */
            rig_pass_time(&rig, 1);
        }
        expect_sent(BYTES("S\r"));
        for (int i = 0; i < LONG_TAPE_LINES; i++) {
            char line[32];
            snprintf(line, sizeof line, "  %dé", i);
            expect_line(i, line);
        }
        expect_line(LONG_TAPE_LINES, "after");
    }
}

static void a_reset_on_a_long_tape_loses_neither_its_end_nor_the_reply(void **state)
{
    (void)state;
    start_long_tape((struct terminal_settings){.host = HOST_HP}, "\033Eend");
    HOST(P "3dM" DC1, "");
    press(HP_READ);
    rig_pass_time(&rig, NEVER);
    expect_sent(BYTES("S\r"));
    expect_line(0, "end");
}

static void a_softkey_goes_on_only_after_a_long_tape(void **state)
{
    (void)state;
    start_long_tape((struct terminal_settings){.host = HOST_HP}, "");
    HOST("\033&f1a1k24L" P "3dM" P "1u0C" P "3dMafter", "");
    HOST("\033&f1E", "");
    rig_pass_time(&rig, NEVER);
    expect_line(LONG_TAPE_LINES - 1, "  4999é");
    expect_line(2 * LONG_TAPE_LINES - 1, "  4999é");
    expect_line(2 * LONG_TAPE_LINES, "after");
}

static void a_reset_key_or_unmounting_stops_a_long_tape(void **state)
{
    (void)state;
    for (int unmounts = 0; unmounts <= 1; unmounts++) {
        start_long_tape((struct terminal_settings){.host = HOST_HP}, "");
        HOST(P "3dM" DC1, "");
        if (unmounts)
            devices_remove(rig.terminal, DEVICE_LEFT_TAPE);
        else
            press(HP_SOFT_RESET);
        rig_pass_time(&rig, 1000);
        expect_sent(BYTES("F\r"));
        expect_line(LONG_TAPE_LINES / 2, "");
    }
}

static void a_short_tape_of_slow_commands_is_paced_too(void **state)
{
    (void)state;
    char tape[16000] = "\033#8\033[44m";
    for (size_t i = strlen(tape); i + 4 <= sizeof tape; i += 4)
        memcpy(tape + i, (const char[]){'\033', '[', '?', 'J'}, 4);
    start_as((struct terminal_settings){.size = {COLUMN_LIMIT, ROW_LIMIT}});
    insert(DEVICE_LEFT_TAPE, tape, sizeof tape);
    rig.terminal->drawing_limit.tokens = 1;
    press(HP_READ);
    assert_true(devices_are_replaying(rig.terminal));
    rig_pass_time(&rig, NEVER);
    assert_false(devices_are_replaying(rig.terminal));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_tape_on_the_display_cannot_copy_itself_for_ever),
        TEST(a_text_file_keeps_its_accents_on_a_seven_bit_display),
        TEST(keys_work_and_the_host_waits_while_a_long_tape_is_shown),
        TEST(a_reset_on_a_long_tape_loses_neither_its_end_nor_the_reply),
        TEST(a_softkey_goes_on_only_after_a_long_tape),
        TEST(a_reset_key_or_unmounting_stops_a_long_tape),
        TEST(a_short_tape_of_slow_commands_is_paced_too),
    };
    return run_tests_twice(tests, ARRAY_LENGTH(tests));
}
