#include "app/keymap.h"

#include "app/actions.h"
#include "app/demo.h"
#include "app/menus.h"
#include "app/output.h"
#include "app/session.h"

#include <string.h>

#define LETTER(letter) PC_CHARACTER, letter
#define KEY(code) code, 0

/* Alt with b, f, d, a full stop or Backspace is left to the shell, which edits words with them. */

static const struct binding general_keys[] = {
    {LETTER('?'), "this help", .run = controls_show_help},
    {KEY(PC_F10), .run = controls_show_help},
    {LETTER('q'), "quit", .run = action_quit},
    {LETTER('p'), "save the screen as a PNG", .run = output_save_picture},
    {KEY(PC_F11), "full screen", .run = action_full_screen},
};

static const struct binding demo_keys[] = {
    {LETTER(' '), "the next picture", .run = demo_show_next},
};

static const struct binding view_keys[] = {
    {LETTER('+'), "zoom in, out", .hp_key = HP_ZOOM_IN, .repeats = true},
    {LETTER('-'), .hp_key = HP_ZOOM_OUT, .repeats = true},
    {LETTER('='), "", .hp_key = HP_ZOOM_IN, .repeats = true},
    {LETTER('z'), "zoom on or off", .hp_key = HP_ZOOM},
    {LETTER('c'), "crosshair on or off", .hp_key = HP_GRAPHICS_CURSOR},
    {KEY(PC_LEFT), "move it, pan; Shift: fast", .hp_key = HP_GRAPHICS_LEFT, .repeats = true},
    {KEY(PC_RIGHT), .hp_key = HP_GRAPHICS_RIGHT, .repeats = true},
    {KEY(PC_UP), .hp_key = HP_GRAPHICS_UP, .repeats = true},
    {KEY(PC_DOWN), .hp_key = HP_GRAPHICS_DOWN, .repeats = true},
};

static const struct binding screen_keys[] = {
    {KEY(PC_PAGE_UP), "scroll back, forward", .run = action_scroll_back, .repeats = true},
    {KEY(PC_PAGE_DOWN), .run = action_scroll_forward, .repeats = true},
    {LETTER('g'), "picture on or off", .hp_key = HP_GRAPHICS_PICTURE},
    {LETTER('t'), "text on or off", .hp_key = HP_TEXT_PICTURE},
    {LETTER('X'), "clear the picture", .hp_key = HP_CLEAR_IMAGE},
    {LETTER('r'), "soft reset, hard reset", .hp_key = HP_SOFT_RESET},
    {LETTER('R'), .run = action_hard_reset},
    {LETTER('T'), "self-test", .hp_key = HP_SELF_TEST},
};

static const struct binding line_keys[] = {
    {LETTER('B'), "send BREAK", .run = action_break},
    {KEY(PC_PAUSE), .run = action_break},
    {LETTER('6'), "switch DTR, RTS", .run = action_switch_dtr},
    {LETTER('7'), .run = action_switch_rts},
    {LETTER('F'), "send a file", .run = menus_send_file},
    {LETTER('C'), "cancel sending", .run = action_cancel_sending},
    {LETTER(','), "line settings", .run = menus_line},
    {LETTER(';'), "terminal settings", .run = menus_terminal},
};

static const struct binding drawing_keys[] = {
    {LETTER('M'), "move to the crosshair", .hp_key = HP_MOVE, .repeats = true},
    {LETTER('D'), "draw to the crosshair", .hp_key = HP_DRAW, .repeats = true},
    {LETTER('l'), "rubber band on or off", .hp_key = HP_RUBBER_BAND},
    {LETTER('w'), "write in the picture", .hp_key = HP_GRAPHICS_TEXT},
    {LETTER('s'), "next text size, angle", .hp_key = HP_TEXT_SIZE},
    {LETTER('n'), .hp_key = HP_TEXT_ANGLE},
    {LETTER('a'), "autoplot menu", .hp_key = HP_AUTOPLOT_MENU},
    {LETTER('A'), "draw axes, start autoplot", .hp_key = HP_AXES},
    {LETTER('G'), .hp_key = HP_AUTOPLOT},
    {LETTER('S'), "stop writing or autoplot", .hp_key = HP_STOP},
};

static const struct binding mode_keys[] = {
    {KEY(PC_F12), "ENTER: send line or page", .hp_key = HP_ENTER},
    {KEY(PC_RETURN), .hp_key = HP_ENTER},
    {LETTER('L'), "local or remote", .hp_key = HP_REMOTE},
    {LETTER('v'), "block mode", .hp_key = HP_BLOCK_MODE},
    {LETTER('K'), "memory lock", .hp_key = HP_MEMORY_LOCK},
    {LETTER('Y'), "display functions", .hp_key = HP_DISPLAY_FUNCTIONS},
    {LETTER('j'), "automatic line feed", .hp_key = HP_AUTO_LF},
    {LETTER('k'), "define the softkeys", .hp_key = HP_SOFTKEY_MENU},
    {LETTER('m'), "2392A: user or mode keys", .hp_key = HP_MODE_KEYS},
    {KEY(PC_F9), .hp_key = HP_MODE_KEYS},
};

static const struct binding editing_keys[] = {
    {LETTER('i'), "insert, delete a line", .hp_key = HP_INSERT_LINE},
    {LETTER('y'), .hp_key = HP_DELETE_LINE},
    {LETTER('e'), "clear line, display", .hp_key = HP_CLEAR_LINE},
    {LETTER('E'), .hp_key = HP_CLEAR_DISPLAY},
    {LETTER('u'), "roll up, down", .hp_key = HP_ROLL_UP, .repeats = true},
    {LETTER('U'), .hp_key = HP_ROLL_DOWN, .repeats = true},
    {LETTER('1'), "set, clear a tab stop", .hp_key = HP_SET_TAB},
    {LETTER('2'), .hp_key = HP_CLEAR_TAB},
};

static const struct binding tape_keys[] = {
    {LETTER('o'), "mount tapes and printer", .run = menus_mount},
    {LETTER('3'), "READ", .hp_key = HP_READ},
    {LETTER('4'), "RECORD", .hp_key = HP_RECORD},
    {LETTER('5'), "REWIND", .hp_key = HP_REWIND},
};

enum scope { EVERYWHERE, IN_DEMO, IN_TERMINAL, WITH_HOST };

#define KEYS(table) table, ARRAY_LENGTH(table)

static const struct section {
    const char *heading;
    enum scope scope;
    const struct binding *bindings;
    size_t count;
} sections[] = {
    {"General", EVERYWHERE, KEYS(general_keys)}, {"Demo", IN_DEMO, KEYS(demo_keys)},
    {"View", EVERYWHERE, KEYS(view_keys)},       {"Screen", IN_TERMINAL, KEYS(screen_keys)},
    {"Line", WITH_HOST, KEYS(line_keys)},        {"Drawing", IN_TERMINAL, KEYS(drawing_keys)},
    {"Tapes", WITH_HOST, KEYS(tape_keys)},       {"Modes", WITH_HOST, KEYS(mode_keys)},
    {"Editing", WITH_HOST, KEYS(editing_keys)},
};

static bool applies(const struct session *session, enum scope scope)
{
    if (scope == IN_DEMO)
        return session->invocation->subcommand->source == SOURCE_DEMO;
    return scope == WITH_HOST ? session_has_host(session) : scope == EVERYWHERE || !session->job;
}

const struct binding *keymap_find(const struct session *session, struct key key)
{
    for (size_t i = 0; i < ARRAY_LENGTH(sections); i++) {
        for (size_t j = 0; applies(session, sections[i].scope) && j < sections[i].count; j++) {
            const struct binding *binding = &sections[i].bindings[j];
            if (binding->code == key.code &&
                (key.code != PC_CHARACTER || (uint8_t)binding->character == key.character))
                return binding;
        }
    }
    return NULL;
}

static struct help_line *add_line(struct help *help, const char *keys, const char *text)
{
    help->line_count = min_size(help->line_count + 1, HELP_LINE_LIMIT);
    struct help_line *line = &help->lines[help->line_count - 1];
    snprintf(line->keys, sizeof line->keys, "%s", keys);
    line->text = text;
    return line;
}

static void add_key_name(struct help_line *line, enum key_code code, char character)
{
    static const char *const names[PC_F12 + 1] = {
        [PC_RETURN] = "Return", [PC_UP] = "↑",         [PC_DOWN] = "↓",         [PC_RIGHT] = "→",
        [PC_LEFT] = "←",        [PC_PAGE_UP] = "PgUp", [PC_PAGE_DOWN] = "PgDn", [PC_PAUSE] = "Pause",
        [PC_F9] = "F9",         [PC_F10] = "F10",      [PC_F11] = "F11",        [PC_F12] = "F12",
    };
    const char letter[] = {character, '\0'};
    const size_t used = strlen(line->keys);
    snprintf(line->keys + used, sizeof line->keys - used, "%s%s", used > 0 ? " " : "",
             names[code]        ? names[code]
             : character == ' ' ? "Space"
                                : letter);
}

static void describe_section(const struct section *section, struct help *help)
{
    struct help_line *line = add_line(help, "", section->heading);
    for (size_t i = 0; i < section->count; i++) {
        const struct binding *binding = &section->bindings[i];
        if (binding->help && !binding->help[0])
            continue;
        if (binding->help)
            line = add_line(help, "", binding->help);
        add_key_name(line, binding->code, binding->character);
    }
}

static void describe_pointer(const struct session *session, struct help *help)
{
    add_line(help, "", "Pointer");
    add_line(help, "wheel", session->job ? "zoom" : "zoom; Shift: scroll back");
    add_line(help, "drag", session->job ? "pan" : "select, or pan if zoomed");
    add_line(help, "click", "place the crosshair");
    if (session_has_host(session)) {
        add_line(help, "middle", "paste the selection");
        add_line(help, "Ctrl+Shift", "with C, V: copy, paste");
    }
}

void keymap_describe(const struct session *session, struct help *help)
{
    for (size_t i = 0; i < ARRAY_LENGTH(sections); i++)
        if (applies(session, sections[i].scope))
            describe_section(&sections[i], help);
    if (session->options->display == DISPLAY_X11)
        describe_pointer(session, help);
    if (!session->job)
        return;
    add_line(help, "", session->job_type == &plot_job ? "Plot" : "Strokes");
    for (size_t i = 0; i < session->job_type->key_count; i++)
        add_key_name(add_line(help, "", session->job_type->keys[i].help), PC_CHARACTER,
                     session->job_type->keys[i].character);
}
