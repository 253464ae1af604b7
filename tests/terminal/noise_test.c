/* Random bytes, as from a wrong line speed, and the ways out of every mode that a host can set. */
#include "support/unit.h"
#include "terminal/rig.h"

#include <string.h>

enum { RUNS = 1500, NOISE_LENGTH = 2000 };

static void receive(struct rig *rig, const char *text)
{
    rig_receive(rig, text, strlen(text));
    rig_pass_time(rig, NEVER);
}

static void receive_noise(struct rig *rig, uint64_t seed, uint8_t mask)
{
    uint8_t noise[NOISE_LENGTH];
    for (size_t i = 0; i < sizeof noise; i++)
        noise[i] = (uint8_t)(random_next(&seed) & mask);
    rig_receive(rig, noise, sizeof noise);
}

/* Null if new text shows as it was sent, no mode is on, and keys go out; else what is wrong. */
static const char *find_fault(struct rig *rig, const char *wanted_keys)
{
    char text[ROW_TEXT_SIZE];
    receive(rig, "\r\nThe quick\tbrown #1 fox, at some length, on to the right");
    const struct text_view *view = rig_view(rig);
    const struct cell *cells = view->rows[view->cursor_row];
    if (strncmp(row_text(cells, text), "The quick", 9) != 0 ||
        strcmp(cells_text(cells + 16, 12, text), "brown #1 fox") != 0 || view->cursor_column != 61)
        return "the text is wrong";
    if (!view->shown || view->hides_image || !view->cursor_shown || cells[0].attributes != 0 ||
        view->modes[0])
        return "a mode is on";
    bytes_free(&rig->sent);
    terminal_key(rig->terminal, (struct key){PC_CHARACTER, 'l', 0});
    terminal_key(rig->terminal, (struct key){.code = PC_UP});
    terminal_key(rig->terminal, (struct key){.code = PC_RETURN});
    return strcmp(bytes_text(&rig->sent), wanted_keys) == 0 ? NULL : "the keys are wrong";
}

static void expect_usable(struct rig *rig, const char *wanted_keys, uint64_t seed)
{
    const char *fault = find_fault(rig, wanted_keys);
    if (fault)
        fail_msg("run %d: %s; the modes are '%s'", (int)seed, fault, rig->view.modes);
    rig_stop(rig);
}

static void noise_leaves_no_mode(void **state)
{
    struct rig *rig = *state;
    for (uint64_t seed = 0; seed < RUNS; seed++) {
        rig_start(rig, &(struct terminal_settings){.emulation = seed % 5 ? EMULATION_AUTO : EMULATION_ANSI},
                  0);
        rig->piece = seed % 3 * 7;
        receive(rig, seed % 2 ? "boot\r\n" : "boot\033[K\r\n");
        receive_noise(rig, seed, UINT8_MAX);
        expect_usable(rig, "l\033[A\r", seed);
    }
}

static void a_soft_reset_ends_whatever_noise_has_set(void **state)
{
    struct rig *rig = *state;
    for (uint64_t seed = 0; seed < RUNS / 2; seed++) {
        const enum emulation emulation = seed % 3;
        rig_start(rig, &(struct terminal_settings){.emulation = emulation, .model = seed / 6 % 2}, 0);
        receive_noise(rig, seed, seed % 2 ? UINT8_MAX : INT8_MAX);
        rig_pass_time(rig, NEVER);
        terminal_key(rig->terminal, (struct key){.code = HP_SOFT_RESET});
        expect_usable(rig, emulation == EMULATION_HP ? "l\033A\r" : "l\033[A\r", seed);
    }
}

static void a_soft_reset_ends_each_mode(void **state)
{
    static const char *const modes[] = {
        "\033c",         "\033W",         "\033y",
        "\033Y",         "\033&k0R",      "\033&k1B",
        "\033&k1a1C",    "\033&k1L",      "\033&w13F",
        "\033*dF",       "\033*dR",       "\033*dS",
        "\033\f\035",    "\033&s1p0Q",    "\033&s1b1C",
        "\033&a9C\0335", "\033Q",         "\033j",
        "\0333",         "\033&a3Y\033l", "\033&f99999L",
        "\033*pa1,1",    "\033(0",        "\033)0\016",
        "\033[8m",       "\033[?25l",     "\033[2;3r\033[?6h",
        "\033[4;20h",    "\033[?1;5h",    "\033[?69h\033[5;9s",
        "\033[?1049h",   "\033[H\033Pq",  "\033]52;",
        "\033[12l",      "\033&k0\\",
    };
    struct rig *rig = *state;
    for (uint64_t run = 0; run < 3 * ARRAY_LENGTH(modes); run++) {
        const enum emulation emulation = run % 3;
        rig_start(rig, &(struct terminal_settings){.emulation = emulation}, 0);
        rig_receive(rig, modes[run / 3], strlen(modes[run / 3]));
        terminal_key(rig->terminal, (struct key){.code = HP_SOFT_RESET});
        expect_usable(rig, emulation == EMULATION_HP ? "l\033A\r" : "l\033[A\r", run);
    }
}

static void noise_costs_no_scrollback(void **state)
{
    struct rig *rig = *state;
    char text[ROW_TEXT_SIZE];
    for (uint64_t seed = 0; seed < RUNS / 10; seed++) {
        rig_start(rig, &(struct terminal_settings){0}, 0);
        for (int line = 0; line < 100; line++)
            receive(rig, "a line of the boot log\r\n");
        receive_noise(rig, seed, UINT8_MAX);
        receive(rig, "\r\n");
        terminal_scroll_back(rig->terminal, INT32_MAX);
        assert_string_equal(row_text(rig_view(rig)->rows[SCREEN_ROWS - 1], text), "a line of the boot log");
        rig_stop(rig);
    }
}

int main(void)
{
    static struct rig rig;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(noise_leaves_no_mode, &rig),
        cmocka_unit_test_prestate(a_soft_reset_ends_whatever_noise_has_set, &rig),
        cmocka_unit_test_prestate(a_soft_reset_ends_each_mode, &rig),
        cmocka_unit_test_prestate(noise_costs_no_scrollback, &rig),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
