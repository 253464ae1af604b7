/* The two-character escapes, and the text terminal as a module. */
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/keyboard/keyboard.h"
#include "terminal/policy.h"
#include "terminal/text/text.h"

enum { WAIT_TIME = 1000 };

static void start_inserting(struct terminal *terminal)
{
    terminal->alpha.insertion = INSERT_ON;
}

static void start_inserting_wrapped(struct terminal *terminal)
{
    terminal->alpha.insertion = INSERT_WRAPPING;
}

static void stop_inserting(struct terminal *terminal)
{
    terminal->alpha.insertion = INSERT_OFF;
}

static void reset_hard(struct terminal *terminal)
{
    terminal_reset(terminal, RESET_HARD);
}

static void reset_soft(struct terminal *terminal)
{
    terminal_reset(terminal, RESET_SOFT);
    terminal_signal(terminal, SIGNAL_BELL);
}

static void wait_a_second(struct terminal *terminal)
{
    terminal->busy_until = terminal->now + WAIT_TIME;
}

static void disconnect(struct terminal *terminal)
{
    terminal_signal(terminal, SIGNAL_DISCONNECT);
}

static void show_functions(struct terminal *terminal)
{
    terminal->modes.functions = FUNCTIONS_SHOWN;
    terminal->modes.has_shown_escape = false;
    terminal->modes.host_shows_functions = terminal->host_acts;
    notice_host_mode(terminal, "turned display functions on");
    dispatch_choose_ground(terminal);
}

static void monitor(struct terminal *terminal)
{
    show_functions(terminal);
    terminal->modes.functions = FUNCTIONS_MONITORED;
}

static void unlock_keyboard(struct terminal *terminal)
{
    terminal->modes.keyboard_locked = false;
}

static void lock_keyboard(struct terminal *terminal)
{
    terminal->modes.keyboard_locked = true;
}

static const struct bare_command escape_actions[] = {
    {'A', cursor_up, "cursor up", 0},
    {'B', cursor_down, "cursor down", 0},
    {'C', cursor_right, "cursor right", 0},
    {'D', cursor_left, "cursor left", CLASHES},
    {'E', reset_hard, "hard reset", CLASHES},
    {'F', cursor_home_down, "cursor below the last line", 0},
    {'G', cursor_to_margin, "cursor to the left margin", 0},
    {'H', form_home, "cursor home; in format mode, the first field", CLASHES},
    {'I', form_next_field, "tab", 0},
    {'J', edit_clear_display, "clear to the end of memory", 0},
    {'K', edit_clear_line, "clear to the end of the line", 0},
    {'L', edit_insert_line, "insert a line", 0},
    {'M', edit_delete_line, "delete the line", CLASHES},
    {'N', start_inserting_wrapped, "insert mode with wrap", UNCONFIRMED | CLASHES},
    {'O', edit_delete_wrapping, "delete a character with wrap", UNCONFIRMED | CLASHES},
    {'P', edit_delete_character, "delete a character", CLASHES},
    {'Q', start_inserting, "insert mode on", 0},
    {'R', stop_inserting, "insert mode off", 0},
    {'S', cursor_roll_up, "roll up", 0},
    {'T', cursor_roll_down, "roll down", 0},
    {'U', cursor_next_page, "next page", 0},
    {'V', cursor_previous_page, "previous page", 0},
    {'W', form_enter, "format mode on", 0},
    {'X', form_leave, "format mode off", CLASHES},
    {'Y', show_functions, "display functions on", 0},
    {'Z', NULL, "display functions off", CLASHES},
    {'1', tabs_set, "set a tab stop", 0},
    {'2', tabs_clear, "clear the tab stop", 0},
    {'3', tabs_clear_all, "clear all tab stops", 0},
    {'4', tabs_set_left_margin, "set the left margin", 0},
    {'5', tabs_set_right_margin, "set the right margin", 0},
    {'9', tabs_clear_margins, "clear the margins", 0},
    {'@', wait_a_second, "wait a second", 0},
    {'^', status_request_primary, "send the primary status", CLASHES},
    {'~', status_request_secondary, "send the secondary status", 0},
    {'`', status_sense_screen_cursor, "send the cursor's place on the screen", 0},
    {'a', status_sense_memory_cursor, "send the cursor's place in memory", 0},
    {'b', unlock_keyboard, "unlock the keyboard", 0},
    {'c', lock_keyboard, "lock the keyboard", CLASHES},
    {'d', transfer_display, "send the display from the cursor", NEEDS_TRUST},
    {'f', disconnect, "hang up the modem", 0},
    {'g', reset_soft, "soft reset", 0},
    {'h', form_home_unprotected, "cursor home; in format mode, the first unprotected field", UNCONFIRMED},
    {'i', form_previous_field, "back tab", 0},
    {'j', softkeys_open_menu, "show the softkey definitions", 0},
    {'k', softkeys_close_menu, "remove the softkey definitions", 0},
    {'l', cursor_lock_memory, "memory lock on", 0},
    {'m', cursor_unlock_memory, "memory lock off", 0},
    {'y', monitor, "monitor mode: display functions until a local reset", 0},
};

static const struct family escape_family = {
    ESCAPE_ALONE, 0, "Text", ACTIONS(escape_actions), .is_hp = true, .keeps_ground = true,
};

static void reset(struct terminal *terminal, enum reset_kind kind)
{
    struct terminal_modes *modes = &terminal->modes;
    modes->functions = FUNCTIONS_OBEYED;
    modes->keyboard_locked = modes->check_failed = modes->host_shows_functions = false;
    terminal->alpha.scroll_ends = 0;
    if (kind == RESET_HARD) {
        cursor_unlock_memory(terminal);
        if (page_keeps_cleared_text(terminal))
            page_archive(terminal);
        else
            memory_limit_archive(&terminal->memory, 0);
        memory_cut(&terminal->memory, 0);
        terminal->alpha = (struct alpha){
            .size = terminal->alpha.size,
            .right_margin = last_column(&terminal->alpha),
            .alternate_set = charset_default_alternate(terminal),
        };
        tabs_reset(terminal);
        softkeys_reset(terminal);
    }
}

static bool has_unreadable_marks(const struct display_line *line)
{
    for (int32_t column = 0; column <= line->length; column++)
        if (line_mark(line, column, MARK_SET) > SET_BASE ||
            (max_i32(line_mark(line, column, MARK_ENHANCEMENT), 0) & ATTRIBUTE_HIDDEN))
            return true;
    return false;
}

static bool has_fields(const struct display_memory *memory)
{
    for (int32_t row = 0; row < memory->count; row++)
        if (memory_line(memory, row)->has_fields)
            return true;
    return false;
}

/* An HP system's form stays as it is. */
static void restore(struct terminal *terminal)
{
    struct alpha *alpha = &terminal->alpha;
    terminal->text_shown = terminal->text_cursor_shown = true;
    terminal->modes.format = terminal->modes.format && has_fields(&terminal->memory);
    softkeys_close_menu(terminal);
    if (terminal_has_unix_host(terminal) || alpha->is_full)
        cursor_unlock_memory(terminal);
    if (terminal_has_unix_host(terminal)) {
        alpha->skips_spaces = false;
        alpha->alternate_set = charset_default_alternate(terminal);
        tabs_reset(terminal);
        /* What comes next must not overwrite the scrollback. */
        if (terminal->memory.count > alpha->top + alpha->size.height)
            cursor_home_down(terminal);
    }
    for (int32_t row = alpha->row; row < alpha->size.height && !terminal->modes.format; row++) {
        const struct display_line *line = memory_line(&terminal->memory, alpha->top + row);
        if (!line->has_marks)
            continue;
        rate_limit_spend(terminal, line->length);
        if (has_unreadable_marks(line))
            text_resolve_marks(memory_use_line(&terminal->memory, alpha->top + row));
    }
}

static byte_reader *ground(const struct terminal *terminal)
{
    return terminal->modes.functions == FUNCTIONS_OBEYED ? text_read : text_read_literally;
}

static const struct family *const families[] = {
    &control_family,       &handshake_family, &escape_family,      &skipped_ansi_family, &form_family,
    &character_set_family, &address_family,   &enhancement_family, &softkey_family,      &label_family,
    &latch_family,         &strap_family,     &lock_family,        &video_family,        &prefix_family,
    &command_line_family,  &raster_family,
};

const struct terminal_module text_module = {
    FAMILIES(families), .reset = reset, .restore = restore, .ground = ground, .key = keyboard_key,
};
