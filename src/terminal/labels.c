#include "terminal/labels.h"

#include "terminal/keyboard.h"
#include "terminal/state.h"

enum { LABEL_LOOK = ATTRIBUTE_INVERSE | ATTRIBUTE_HALF_BRIGHT, LABEL_PITCH = LABEL_WIDTH + 1 };

static const struct {
    const char *label;
    enum toggle toggle;
} mode_keys[SOFTKEY_COUNT] = {
    {"  LINE   MODIFY", TOGGLE_LINE_MODIFY},   {" MODIFY   ALL", TOGGLE_MODIFY_ALL},
    {" BLOCK    MODE", TOGGLE_BLOCK},          {" REMOTE   MODE", TOGGLE_REMOTE},
    {" SMOOTH  SCROLL", TOGGLE_SMOOTH_SCROLL}, {" MEMORY   LOCK", TOGGLE_MEMORY_LOCK},
    {"DISPLAY FUNCTNS", TOGGLE_FUNCTIONS},     {"  AUTO     LF", TOGGLE_AUTO_LF},
};

static bool shows_mode_keys(const struct terminal *terminal)
{
    return terminal_is_2392a(terminal) && terminal->softkeys.label_set == LABELS_MODES;
}

void labels_press(struct terminal *terminal, size_t index)
{
    if (shows_mode_keys(terminal))
        keyboard_toggle(terminal, mode_keys[index].toggle);
    else
        softkeys_press(terminal, index);
}

void labels_swap(struct terminal *terminal)
{
    struct softkeys *softkeys = &terminal->softkeys;
    if (!terminal_is_2392a(terminal)) {
        report(&terminal->port.reporter, REPORT_NOTICE, "only --model 2392a has mode keys");
    } else if (softkeys->labels_locked) {
        report(&terminal->port.reporter, REPORT_NOTICE, "the host has locked the key labels");
    } else {
        softkeys->label_set = softkeys->label_set == LABELS_MODES ? LABELS_USER : LABELS_MODES;
        softkeys->message_shown = false;
    }
}

/* The labels stand in two groups of four, with room for a fifth between them. */
static void view_label(const struct terminal *terminal, size_t index, struct text_view *view)
{
    const size_t column = (index + index / (SOFTKEY_COUNT / 2)) * LABEL_PITCH;
    const char *text =
        shows_mode_keys(terminal) ? mode_keys[index].label : terminal->softkeys.keys[index].label;
    for (size_t row = 0; row < LABEL_ROWS; row++)
        text = cells_write_padded(&view->labels[row][column], LABEL_WIDTH, text, LABEL_LOOK);
    if (shows_mode_keys(terminal) && keyboard_toggle_is_on(terminal, mode_keys[index].toggle))
        cells_write_padded(&view->labels[LABEL_ROWS - 1][column + LABEL_WIDTH - 1], 1, "*", LABEL_LOOK);
}

void labels_view(const struct terminal *terminal, struct text_view *view)
{
    const struct softkeys *softkeys = &terminal->softkeys;
    view->has_labels = terminal_is_2392a(terminal);
    const bool is_shown = view->has_labels && !terminal->menu.open;
    const char *message = is_shown && softkeys->message_shown ? softkeys->message : "";
    for (size_t row = 0; row < LABEL_ROWS; row++)
        message = cells_write_padded(view->labels[row], SCREEN_COLUMNS, message, 0);
    if (is_shown && !softkeys->message_shown && softkeys->label_set != LABELS_NONE)
        for (size_t index = 0; index < SOFTKEY_COUNT; index++)
            view_label(terminal, index, view);
}

static void show_labels(struct terminal *terminal, const struct parameters *parameters)
{
    const char letter = parameters->letter;
    terminal->softkeys.label_set = letter == 'a' ? LABELS_MODES : letter == 'b' ? LABELS_USER : LABELS_NONE;
    terminal->softkeys.message_shown = false;
}

static void lock_labels(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->softkeys.labels_locked = parameters->letter == 's';
}

static void take_message(struct terminal *terminal, const uint8_t *bytes, size_t length, bool is_last)
{
    struct softkeys *softkeys = &terminal->softkeys;
    if (!softkeys_collect(terminal, bytes, length, is_last))
        return;
    charset_to_utf8(charset_encoding(terminal), softkeys->incoming.bytes, softkeys->incoming.length,
                    softkeys->message, sizeof softkeys->message);
    softkeys->message_shown = true;
    parser_trace(terminal, "message", "\"%s\"", softkeys->message);
}

static void show_message(struct terminal *terminal, const struct parameters *parameters)
{
    softkeys_expect(terminal, parameters->values[0], take_message);
}

static void remove_message(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    terminal->softkeys.message_shown = false;
}

/* ESC & j: a 2648A takes these too, and has nowhere to show them. */
static const struct command label_commands[] = {
    {'`', 0, show_labels, "remove the labels; the keys still work", 0},
    {'a', 0, show_labels, "show the mode keys", 0},
    {'b', 0, show_labels, "show the softkeys", 0},
    {'c', 0, remove_message, "remove the message", 0},
    {'d', 1, NULL, "message options; no effect", 0},
    {'l', 1, show_message, "show the next n characters in place of the labels", 0},
    {'r', 0, lock_labels, "unlock the choice of labels", 0},
    {'s', 0, lock_labels, "lock the choice of labels", 0},
};

const struct family label_family = {
    .introducer = '&',
    .group = 'j',
    .name = "Labels (2392A)",
    COMMANDS(label_commands),
};
