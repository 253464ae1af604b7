/* What each key of the text keyboard sends or does. */
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/keyboard/keyboard.h"
#include "terminal/text/text.h"

#include <string.h>

enum { MARGIN_BELL_DISTANCE = 8 };

bool keyboard_is_locked(const struct terminal *terminal)
{
    return terminal->modes.keyboard_locked || terminal->modes.check_failed ||
           (terminal_is_busy(terminal) && terminal->busy_until != terminal->held_until) ||
           reply_is_pending(terminal, REPLY_ENTER) || reply_is_pending(terminal, REPLY_DISPLAY) ||
           reply_is_pending(terminal, REPLY_COMPLETION);
}

static void note_typing_start(struct terminal *terminal)
{
    if (!terminal_is_2392a(terminal) || !typing_is_sent(terminal) ||
        text_cursor_row(terminal) + 1 < terminal->memory.count)
        return;
    struct display_line *line = cursor_line(terminal);
    if (!line->was_typed_on)
        line->typing_start = (uint16_t)terminal->alpha.column;
    line->was_typed_on = true;
}

static bool passes_field_check(struct terminal *terminal, uint32_t character)
{
    if (!terminal->modes.format || dispatch_local_is_in_sequence(terminal) ||
        form_accepts(terminal, character))
        return true;
    terminal->modes.check_failed = true;
    terminal_signal(terminal, SIGNAL_BELL);
    TERMINAL_NOTICE(terminal, "the field does not take that character; press Return");
    return false;
}

static void type_character(struct terminal *terminal, uint32_t character)
{
    const bool capitals = mode_is_on(terminal, MODE_CAPS_LOCK) || mode_is_on(terminal, MODE_CAPS);
    if (capitals && character >= 'a' && character <= 'z')
        character -= 'a' - 'A';
    uint8_t bytes[UTF8_LONGEST];
    const size_t length = charset_encode(terminal_encoding(terminal), character, bytes);
    if (length == 0) {
        TERMINAL_NOTICE(terminal, "the host's character set has no U+%04X", character);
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

/* Only with the default newline options is the echo a bare CR, to which the host adds the LF. */
static void type_newline(struct terminal *terminal)
{
    static const char *const newlines[] = {[NEWLINE_CR] = "\r", [NEWLINE_LF] = "\n", [NEWLINE_CRLF] = "\r\n"};
    enum newline_code code = typing_is_sent(terminal) ? terminal->settings.return_sends : NEWLINE_CR;
    if (mode_is_on(terminal, MODE_AUTO_LF) || terminal->ansi.new_line)
        code = NEWLINE_CRLF;
    keyboard_type(terminal, (const uint8_t *)newlines[code], strlen(newlines[code]));
    if (!typing_is_sent(terminal) || !mode_is_on(terminal, MODE_LOCAL_ECHO))
        return;
    if (code == NEWLINE_LF)
        dispatch_feed_local(terminal, (const uint8_t *)"\r", 1, true);
    else if (code == NEWLINE_CR && terminal->settings.newline_on != REPAIR_NONE)
        dispatch_feed_local(terminal, (const uint8_t *)"\n", 1, true);
}

static void press_return(struct terminal *terminal, bool may_be_enter)
{
    if (typing_is_modifying(terminal)) {
        transfer_modified_line(terminal);
    } else if (may_be_enter && (mode_is_on(terminal, MODE_BLOCK) || terminal->modes.format) &&
               !typing_is_diverted(terminal)) {
        transfer_enter(terminal);
    } else {
        type_newline(terminal);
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
    if (is_wanted && typing_is_sent(terminal) && !(key.modifiers & MODIFIER_CONTROL))
        keyboard_type(terminal, bytes, sizeof bytes);
    else
        dispatch_feed_local(terminal, bytes, sizeof bytes, false);
}

/* For the same reason, paging at a shell's prompt moves only the view. */
static bool pages_the_view(const struct terminal *terminal, struct key key)
{
    return (key.code == PC_PAGE_UP || key.code == PC_PAGE_DOWN) && !(key.modifiers & MODIFIER_CONTROL) &&
           terminal_has_unix_host(terminal) && typing_is_sent(terminal) &&
           !strap_is_open(terminal, STRAP_SEND_KEYS) && !xterm_keys_are_on(terminal);
}

/* A Linux console erases on DEL, and boot loaders take either. A program on our own pty expects the erase
 * character that it started with. With xterm's keys, Control gives the other code. */
static uint8_t backspace_code(const struct terminal *terminal, struct key key)
{
    const struct terminal_settings *settings = &terminal->settings;
    const bool is_delete = settings->backspace == BACKSPACE_AUTO
                               ? xterm_keys_are_on(terminal) && !settings->term_is_hp
                               : settings->backspace == BACKSPACE_DEL;
    const bool is_swapped = xterm_keys_are_on(terminal) && (key.modifiers & MODIFIER_CONTROL);
    return typing_is_sent(terminal) && is_delete != is_swapped ? ASCII_DEL : '\b';
}

static void press_backspace(struct terminal *terminal, struct key key)
{
    const uint8_t code = backspace_code(terminal, key);
    type_character(terminal, code);
    if (code == ASCII_DEL && mode_is_on(terminal, MODE_LOCAL_ECHO) &&
        terminal_emulation(terminal) != EMULATION_HP)
        dispatch_feed_local(terminal, (const uint8_t *)"\b", 1, true);
}

static void press_typing_key(struct terminal *terminal, struct key key)
{
    if (xterm_key(terminal, key))
        return;
    const uint8_t letter = function_letter(terminal, key);
    if (key.code == PC_CHARACTER)
        type_character(terminal, key.character);
    else if (key.code == PC_RETURN || key.code == PC_KEYPAD_ENTER)
        press_return(terminal, key.code == PC_KEYPAD_ENTER || terminal->settings.return_is_enter);
    else if (key.code == HP_ENTER)
        transfer_enter(terminal);
    else if (key.code == PC_BACKSPACE)
        press_backspace(terminal, key);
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
        reply_clear_trigger(terminal);
        terminal_signal(terminal, SIGNAL_BREAK);
    } else if (pages_the_view(terminal, key)) {
        cursor_scroll_back(terminal, (key.code == PC_PAGE_UP ? 1 : -1) * terminal->alpha.size.height);
    } else {
        return false;
    }
    return true;
}

bool keyboard_key(struct terminal *terminal, struct key key)
{
    if (press_mode_key(terminal, key) || terminal->menu.open)
        return true;
    terminal->alpha.is_scrolled_back = false;
    if (terminal->modes.check_failed && (key.code == PC_RETURN || key.code == PC_KEYPAD_ENTER))
        terminal->modes.check_failed = false;
    else if (!keyboard_is_locked(terminal))
        press_typing_key(terminal, key);
    else if (!terminal->modes.check_failed && !terminal_is_busy(terminal))
        TERMINAL_NOTICE(terminal, "the keyboard is locked until the host frees it, or a soft reset (%s)",
                        terminal_command_key(terminal, 'r').text);
    return true;
}
