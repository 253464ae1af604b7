#include "terminal/keyboard.h"

#include "terminal/devices/devices.h"
#include "terminal/form.h"
#include "terminal/labels.h"
#include "terminal/state.h"
#include "terminal/text.h"
#include "terminal/trust.h"

#include <string.h>

enum { MARGIN_BELL_DISTANCE = 8 };

static const enum mode toggled_modes[] = {
    [TOGGLE_MODIFY_ALL] = MODE_MODIFY_ALL, [TOGGLE_BLOCK] = MODE_BLOCK,
    [TOGGLE_REMOTE] = MODE_REMOTE,         [TOGGLE_SMOOTH_SCROLL] = MODE_SMOOTH_SCROLL,
    [TOGGLE_AUTO_LF] = MODE_AUTO_LF,
};

bool keyboard_toggle_is_on(const struct terminal *terminal, enum toggle toggle)
{
    switch (toggle) {
    case TOGGLE_LINE_MODIFY:
        return terminal->modes.line_modify;
    case TOGGLE_MEMORY_LOCK:
        return terminal->alpha.is_locked;
    case TOGGLE_FUNCTIONS:
        return terminal->modes.functions != FUNCTIONS_OBEYED;
    default:
        return mode_is_on(terminal, toggled_modes[toggle]);
    }
}

void keyboard_toggle(struct terminal *terminal, enum toggle toggle)
{
    const bool on = !keyboard_toggle_is_on(terminal, toggle);
    switch (toggle) {
    case TOGGLE_LINE_MODIFY:
        terminal->modes.line_modify = on;
        break;
    case TOGGLE_MEMORY_LOCK:
        (on ? cursor_lock_memory : cursor_unlock_memory)(terminal);
        break;
    case TOGGLE_FUNCTIONS:
        terminal->modes.functions = on ? FUNCTIONS_SHOWN : FUNCTIONS_OBEYED;
        break;
    default:
        mode_set(terminal, toggled_modes[toggle], on);
    }
    if (toggle == TOGGLE_BLOCK && on)
        terminal->modes.imposed = false;
}

/* A smooth scroll holds up the host, but Ctrl+C must still get through. */
bool keyboard_is_locked(const struct terminal *terminal)
{
    return terminal->modes.keyboard_locked || terminal->modes.check_failed ||
           (terminal_is_busy(terminal) && terminal->busy_until != terminal->alpha.scroll_ends &&
            !devices_printer_is_busy(terminal)) ||
           reply_is_pending(terminal, REPLY_ENTER) || reply_is_pending(terminal, REPLY_DISPLAY) ||
           reply_is_pending(terminal, REPLY_COMPLETION);
}

static bool is_modifying(const struct terminal *terminal)
{
    return modes_is_online(terminal) && !mode_is_on(terminal, MODE_BLOCK) &&
           (terminal->modes.line_modify || mode_is_on(terminal, MODE_MODIFY_ALL));
}

static bool sends_keys(const struct terminal *terminal)
{
    return modes_is_online(terminal) && !mode_is_on(terminal, MODE_BLOCK) && !is_modifying(terminal);
}

/* Whether an untrusted host has turned the user's typing, meant for it, into commands for the terminal. */
static bool is_imposed(const struct terminal *terminal)
{
    return terminal->modes.imposed && (mode_is_on(terminal, MODE_BLOCK) || terminal->modes.format);
}

bool keyboard_type(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    if (!sends_keys(terminal))
        return trust_obey(terminal, bytes, length, is_imposed(terminal));
    if (memchr(bytes, '\r', length))
        reply_forget_trigger(terminal);
    reply_send_keys(terminal, bytes, length);
    /* A local echo stands in for the host's, and may do no more than that. */
    return !mode_is_on(terminal, MODE_LOCAL_ECHO) || trust_obey(terminal, bytes, length, true);
}

static void note_typing_start(struct terminal *terminal)
{
    if (!terminal_is_2392a(terminal) || !sends_keys(terminal) ||
        text_cursor_row(terminal) + 1 < text_line_count(terminal))
        return;
    struct line *line = cursor_line(terminal);
    if (!line->was_typed_on)
        line->typing_start = (uint8_t)terminal->alpha.column;
    line->was_typed_on = true;
}

static bool passes_field_check(struct terminal *terminal, uint32_t character)
{
    const bool is_in_sequence = terminal->parser[1].state != NULL;
    if (!terminal->modes.format || is_in_sequence || form_accepts(terminal, character))
        return true;
    terminal->modes.check_failed = true;
    terminal_signal(terminal, SIGNAL_BELL);
    report(&terminal->port.reporter, REPORT_NOTICE, "the field does not take that character; press Return");
    return false;
}

static void type_character(struct terminal *terminal, uint32_t character)
{
    const bool capitals = mode_is_on(terminal, MODE_CAPS_LOCK) || mode_is_on(terminal, MODE_CAPS);
    if (capitals && character >= 'a' && character <= 'z')
        character -= 'a' - 'A';
    uint8_t bytes[UTF8_LONGEST];
    const size_t length = charset_encode(charset_encoding(terminal), character, bytes);
    if (length == 0) {
        report(&terminal->port.reporter, REPORT_NOTICE, "the host's character set has no U+%04X", character);
        return;
    }
    if (!is_control_character(character)) {
        if (!passes_field_check(terminal, character))
            return;
        note_typing_start(terminal);
        if (mode_is_on(terminal, MODE_MARGIN_BELL) &&
            terminal->alpha.column == terminal->alpha.right_margin - MARGIN_BELL_DISTANCE)
            terminal_signal(terminal, SIGNAL_BELL);
    }
    keyboard_type(terminal, bytes, length);
}

static void press_return(struct terminal *terminal, bool may_be_enter)
{
    static const char *const newlines[] = {[NEWLINE_CR] = "\r", [NEWLINE_LF] = "\n", [NEWLINE_CRLF] = "\r\n"};
    if (is_modifying(terminal)) {
        transfer_modified_line(terminal);
    } else if (may_be_enter && (mode_is_on(terminal, MODE_BLOCK) || terminal->modes.format) &&
               !is_imposed(terminal)) {
        transfer_enter(terminal);
    } else {
        enum newline_code code = sends_keys(terminal) ? terminal->settings.return_sends : NEWLINE_CR;
        if (mode_is_on(terminal, MODE_AUTO_LF))
            code = NEWLINE_CRLF;
        keyboard_type(terminal, (const uint8_t *)newlines[code], strlen(newlines[code]));
    }
}

/* The cursor and editing keys, each of which is an escape sequence. */
static const struct {
    enum key_code code;
    uint8_t letter;
} function_keys[] = {
    {PC_UP, 'A'},          {PC_DOWN, 'B'},       {PC_RIGHT, 'C'},         {PC_LEFT, 'D'},
    {PC_HOME, 'h'},        {PC_END, 'F'},        {PC_PAGE_UP, 'V'},       {PC_PAGE_DOWN, 'U'},
    {PC_TAB, 'i'},         {HP_ROLL_UP, 'S'},    {HP_ROLL_DOWN, 'T'},     {HP_INSERT_LINE, 'L'},
    {HP_DELETE_LINE, 'M'}, {HP_CLEAR_LINE, 'K'}, {HP_CLEAR_DISPLAY, 'J'}, {HP_SET_TAB, '1'},
    {HP_CLEAR_TAB, '2'},
};

/* 0 for any other key. */
static uint8_t function_letter(const struct terminal *terminal, struct key key)
{
    const bool wraps =
        ((key.modifiers & MODIFIER_CONTROL) != 0) != strap_is_open(terminal, STRAP_WRAPPING_KEYS);
    if (key.code == PC_INSERT)
        return terminal->alpha.insertion != INSERT_OFF ? 'R' : wraps ? 'N' : 'Q';
    if (key.code == PC_DELETE)
        return wraps ? 'O' : 'P';
    for (size_t i = 0; i < ARRAY_LENGTH(function_keys); i++)
        if (function_keys[i].code == key.code)
            return function_keys[i].letter;
    return 0;
}

/*
 * A shell leaves strap A closed, yet wants the arrows for its history and cannot follow a cursor that moves
 * by itself. So a Unix host gets the PC's keys anyway. With Control a key always acts here.
 */
static void press_function_key(struct terminal *terminal, struct key key, uint8_t letter)
{
    const uint8_t bytes[] = {ASCII_ESC, letter};
    const bool is_wanted =
        strap_is_open(terminal, STRAP_SEND_KEYS) || (terminal_has_unix_host(terminal) && key.code < HP_ENTER);
    if (is_wanted && sends_keys(terminal) && !(key.modifiers & MODIFIER_CONTROL))
        keyboard_type(terminal, bytes, sizeof bytes);
    else
        parser_feed_local(terminal, bytes, sizeof bytes);
}

/* For the same reason, paging at a shell's prompt moves only the view. */
static bool pages_the_view(const struct terminal *terminal, struct key key)
{
    return (key.code == PC_PAGE_UP || key.code == PC_PAGE_DOWN) && !(key.modifiers & MODIFIER_CONTROL) &&
           terminal_has_unix_host(terminal) && sends_keys(terminal) &&
           !strap_is_open(terminal, STRAP_SEND_KEYS);
}

static void press_typing_key(struct terminal *terminal, struct key key)
{
    const bool sends_delete = terminal->settings.backspace == BACKSPACE_DEL && sends_keys(terminal);
    const uint8_t letter = function_letter(terminal, key);
    if (key.code == PC_CHARACTER)
        type_character(terminal, key.character);
    else if (key.code == PC_RETURN || key.code == PC_KEYPAD_ENTER)
        press_return(terminal, key.code == PC_KEYPAD_ENTER || terminal->settings.return_is_enter);
    else if (key.code == HP_ENTER)
        transfer_enter(terminal);
    else if (key.code == PC_BACKSPACE)
        type_character(terminal, sends_delete ? ASCII_DEL : '\b');
    else if (key.code == PC_ESCAPE)
        type_character(terminal, ASCII_ESC);
    else if (key.code == PC_TAB && !(key.modifiers & MODIFIER_SHIFT))
        type_character(terminal, '\t');
    else if (key.code >= PC_F1 && key.code <= PC_F8)
        labels_press(terminal, (size_t)(key.code - PC_F1));
    else if (letter != 0)
        press_function_key(terminal, key, letter);
}

/* These work on a locked keyboard too. */
static bool press_mode_key(struct terminal *terminal, struct key key)
{
    static const struct {
        enum key_code code;
        enum toggle toggle;
    } toggle_keys[] = {
        {HP_MEMORY_LOCK, TOGGLE_MEMORY_LOCK}, {HP_DISPLAY_FUNCTIONS, TOGGLE_FUNCTIONS},
        {HP_REMOTE, TOGGLE_REMOTE},           {HP_BLOCK_MODE, TOGGLE_BLOCK},
        {HP_AUTO_LF, TOGGLE_AUTO_LF},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(toggle_keys); i++) {
        if (toggle_keys[i].code == key.code) {
            keyboard_toggle(terminal, toggle_keys[i].toggle);
            return true;
        }
    }
    if (key.code == HP_MODE_KEYS) {
        labels_swap(terminal);
    } else if (key.code == HP_SOFTKEY_MENU) {
        softkeys_toggle_menu(terminal);
    } else if (key.code == PC_PAUSE) {
        reply_forget_trigger(terminal);
        terminal_signal(terminal, SIGNAL_BREAK);
    } else if (pages_the_view(terminal, key)) {
        terminal_scroll_back(terminal, key.code == PC_PAGE_UP ? SCREEN_ROWS : -SCREEN_ROWS);
    } else {
        return false;
    }
    return true;
}

bool keyboard_key(struct terminal *terminal, struct key key)
{
    if (press_mode_key(terminal, key) || terminal->menu.open)
        return true;
    terminal->alpha.is_looking_back = false;
    if (terminal->modes.check_failed && (key.code == PC_RETURN || key.code == PC_KEYPAD_ENTER))
        terminal->modes.check_failed = false;
    else if (!keyboard_is_locked(terminal))
        press_typing_key(terminal, key);
    else if (!terminal->modes.check_failed && !terminal_is_busy(terminal))
        report(&terminal->port.reporter, REPORT_NOTICE,
               "the keyboard is locked until the host frees it, or a soft reset");
    return true;
}
