/* Format mode: finding, entering, checking and clearing fields. */
#include "terminal/policy.h"
#include "terminal/text/text.h"

#include <string.h>

/* False unless one starts just there. */
static bool read_field(const struct terminal *terminal, int32_t row, int32_t start, struct form_field *field)
{
    const struct display_memory *memory = &terminal->memory;
    const struct display_line *line = memory_line(memory, row);
    const int32_t mark = line_mark(line, start, MARK_FIELD);
    if (mark != FIELD_UNPROTECTED && mark != FIELD_TRANSMIT_ONLY)
        return false;
    const int32_t end = line_next_mark(line, start + 1, terminal->alpha.size.width, MARK_FIELD);
    const bool is_continued =
        start == 0 && row > 0 &&
        line_mark_in_effect(memory_line(memory, row - 1), last_column(&terminal->alpha), MARK_FIELD) == mark;
    *field = (struct form_field){row, start, end, mark == FIELD_TRANSMIT_ONLY, is_continued};
    return true;
}

/* The first that starts at or after a place. */
static bool find_field(struct terminal *terminal, int32_t row, int32_t column, struct form_field *field)
{
    const struct display_memory *memory = &terminal->memory;
    for (; row < memory->count; row++, column = 0) {
        rate_limit_spend(terminal, 1);
        if (memory_line(memory, row)->has_fields)
            for (; column < terminal->alpha.size.width; column++, rate_limit_spend(terminal, 1))
                if (read_field(terminal, row, column, field))
                    return true;
    }
    return false;
}

static bool may_search(struct terminal *terminal)
{
    return rate_limit_allows(terminal, "a search for fields");
}

/* Steps to the part of the field on the next row, if there is one. */
static bool find_continuation(const struct terminal *terminal, struct form_field *field)
{
    return field->end == terminal->alpha.size.width && field->row + 1 < terminal->memory.count &&
           read_field(terminal, field->row + 1, 0, field) && field->is_continued;
}

bool form_field_at_cursor(const struct terminal *terminal, struct form_field *field)
{
    const int32_t row = text_cursor_row(terminal);
    const int32_t start =
        line_find_mark(memory_line(&terminal->memory, row), terminal->alpha.column, MARK_FIELD);
    return start >= 0 && read_field(terminal, row, start, field);
}

bool form_field_from_cursor(struct terminal *terminal, struct form_field *field)
{
    if (!form_field_at_cursor(terminal, field))
        return find_field(terminal, text_cursor_row(terminal), terminal->alpha.column, field);
    field->start = terminal->alpha.column;
    return true;
}

bool form_field_after(struct terminal *terminal, struct form_field *field)
{
    return find_field(terminal, field->row, field->end, field);
}

void form_go_past(struct terminal *terminal, const struct form_field *field)
{
    cursor_go_to(terminal, field->row + field->end / terminal->alpha.size.width,
                 field->end % terminal->alpha.size.width);
}

enum stops { AT_UNPROTECTED = 0, AT_TRANSMIT_ONLY_TOO = 1, AT_CONTINUED_TOO = 2 };

static bool is_stop(const struct form_field *field, enum stops stops)
{
    return (!field->is_transmit_only || stops == AT_TRANSMIT_ONLY_TOO) &&
           (!field->is_continued || stops == AT_CONTINUED_TOO);
}

static bool go_to_field(struct terminal *terminal, int32_t row, int32_t column, enum stops stops)
{
    struct form_field field = {.row = row, .end = column};
    if (!may_search(terminal))
        return false;
    while (form_field_after(terminal, &field)) {
        if (is_stop(&field, stops)) {
            cursor_go_to(terminal, field.row, field.start);
            return true;
        }
    }
    return false;
}

/* After the last field comes the first. */
static bool go_to_field_wrapping(struct terminal *terminal, enum stops stops)
{
    return go_to_field(terminal, text_cursor_row(terminal), terminal->alpha.column + 1, stops) ||
           go_to_field(terminal, 0, 0, stops);
}

static void go_home(struct terminal *terminal, enum stops stops)
{
    cursor_home_up(terminal);
    if (terminal->modes.format)
        go_to_field(terminal, text_cursor_row(terminal), 0, stops);
}

void form_home(struct terminal *terminal)
{
    go_home(terminal, AT_TRANSMIT_ONLY_TOO);
}

void form_home_unprotected(struct terminal *terminal)
{
    go_home(terminal, AT_UNPROTECTED);
}

void form_enter(struct terminal *terminal)
{
    warn_of_hp_host(terminal);
    terminal->modes.format = true;
    terminal->modes.set_by_untrusted |= !trust_is_given(terminal);
    tabs_clear_margins(terminal);
    form_home_unprotected(terminal);
}

void form_leave(struct terminal *terminal)
{
    terminal->modes.format = false;
}

/* The host fills in transmit-only fields, and the user skips them. */
static enum stops tab_stops(const struct terminal *terminal)
{
    return terminal->host_acts ? AT_TRANSMIT_ONLY_TOO : AT_UNPROTECTED;
}

void form_next_field(struct terminal *terminal)
{
    terminal->alpha.skips_spaces = false;
    if (terminal->modes.format)
        go_to_field_wrapping(terminal, tab_stops(terminal));
    else
        tabs_forward(terminal);
}

void form_previous_field(struct terminal *terminal)
{
    const struct display_memory *memory = &terminal->memory;
    int32_t column = terminal->alpha.column - 1;
    if (!terminal->modes.format)
        tabs_back(terminal);
    if (!terminal->modes.format || !may_search(terminal))
        return;
    for (int32_t row = text_cursor_row(terminal); row >= 0; row--, column = last_column(&terminal->alpha)) {
        rate_limit_spend(terminal, memory_line(memory, row)->has_fields ? column + 1 : 1);
        for (struct form_field field; column >= 0 && memory_line(memory, row)->has_fields; column--) {
            if (read_field(terminal, row, column, &field) && is_stop(&field, tab_stops(terminal))) {
                cursor_go_to(terminal, row, column);
                return;
            }
        }
    }
}

bool form_seek_field(struct terminal *terminal)
{
    struct form_field field;
    return form_field_at_cursor(terminal, &field) || go_to_field_wrapping(terminal, AT_CONTINUED_TOO);
}

void form_advance(struct terminal *terminal)
{
    enum { SEEK_NANOSECONDS = 3 }; /* a column: the field's ends are sought for each character */
    struct form_field field;
    if (!form_field_at_cursor(terminal, &field))
        return;
    struct form_field next = field;
    work_charge(terminal, (int64_t)(field.end - field.start) * SEEK_NANOSECONDS);
    if (terminal->alpha.column + 1 < field.end)
        terminal->alpha.column++;
    else if (find_continuation(terminal, &next))
        cursor_go_to(terminal, next.row, next.start);
    else if (!go_to_field(terminal, field.row, field.end, AT_UNPROTECTED))
        form_go_past(terminal, &field);
}

bool form_accepts(struct terminal *terminal, uint32_t character)
{
    struct form_field field;
    if (!form_seek_field(terminal) || !form_field_at_cursor(terminal, &field))
        return true;
    const struct display_line *line = memory_line(&terminal->memory, field.row);
    const int32_t column = line_find_mark(line, terminal->alpha.column, MARK_CHECK);
    const int32_t check = column >= field.start ? line_mark(line, column, MARK_CHECK) : CHECK_NONE;
    const uint32_t small = character | ('a' - 'A');
    if (check == CHECK_ALPHABETIC)
        return character == ' ' || character > ASCII_DEL || (small >= 'a' && small <= 'z');
    return check != CHECK_NUMERIC || (character < ASCII_DEL && strchr("0123456789 +-.,", (int)character));
}

static void clear(struct terminal *terminal, const struct form_field *field)
{
    struct display_line *line = memory_use_line(&terminal->memory, field->row);
    rate_limit_spend(terminal, field->end - field->start);
    line_fill(line, field->start, min_i32(field->end, line->length), ' ', 0);
}

void form_clear_field(struct terminal *terminal)
{
    struct form_field field;
    if (!form_field_at_cursor(terminal, &field) || !may_search(terminal))
        return;
    field.start = terminal->alpha.column;
    do
        clear(terminal, &field);
    while (find_continuation(terminal, &field));
}

void form_clear_fields(struct terminal *terminal)
{
    struct form_field field;
    for (bool found = may_search(terminal) && form_field_from_cursor(terminal, &field); found;
         found = form_field_after(terminal, &field))
        if (!field.is_transmit_only)
            clear(terminal, &field);
}

void form_end_field(struct terminal *terminal)
{
    warn_of_hp_host(terminal);
    line_set_mark(cursor_line(terminal), terminal->alpha.column, MARK_FIELD, FIELD_END);
}

static void mark(struct terminal *terminal, const struct parameters *parameters)
{
    const char letter = parameters->letter;
    const enum mark_kind kind = letter == STOP_TERMINATOR ? MARK_STOP
                                : letter <= CHECK_NONE    ? MARK_CHECK
                                                          : MARK_FIELD;
    /* An ANSI program may save the cursor before it has shown its dialect. */
    if (letter == CHECK_NUMERIC && terminal_obeys_ansi(terminal))
        region_save_cursor(terminal);
    line_set_mark(cursor_line(terminal), terminal->alpha.column, kind, letter);
}

static const struct family_command form_commands[] = {
    {FIELD_UNPROTECTED, 0, mark, "start an unprotected field", 0},
    {FIELD_TRANSMIT_ONLY, 0, mark, "start a transmit-only field", 0},
    {FIELD_END, 0, mark, "end the field", CLASHES},
    {CHECK_ALPHABETIC, 0, mark, "the field takes letters", UNCONFIRMED},
    {CHECK_NUMERIC, 0, mark, "the field takes numbers", UNCONFIRMED | CLASHES},
    {CHECK_NONE, 0, mark, "the field takes anything", UNCONFIRMED | CLASHES},
    {STOP_TERMINATOR, 0, mark, "store a terminator that does not show", UNCONFIRMED | CLASHES},
};

const struct family form_family = {ESCAPE_ALONE, 0, "Forms", COMMANDS(form_commands), .is_hp = true};
