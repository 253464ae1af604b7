#include "terminal/edit.h"

#include "terminal/form.h"
#include "terminal/state.h"
#include "terminal/text.h"

/* Below the last line there is nothing to edit, and trying must not bring lines into use. */
static bool is_on_text(const struct terminal *terminal)
{
    return text_cursor_row(terminal) < terminal->memory.count;
}

void edit_clear_line(struct terminal *terminal)
{
    if (terminal->modes.format)
        form_clear_field(terminal);
    else if (is_on_text(terminal))
        line_cut(cursor_line(terminal), terminal->alpha.column);
}

void edit_clear_display(struct terminal *terminal)
{
    if (terminal->modes.format) {
        form_clear_fields(terminal);
        return;
    }
    edit_clear_line(terminal);
    memory_cut(&terminal->memory, text_cursor_row(terminal) + (terminal->alpha.column > 0));
    terminal->alpha.is_full = false;
}

static bool may_move_lines(const struct terminal *terminal)
{
    return !terminal->modes.format && terminal->alpha.row >= terminal->alpha.locked_rows;
}

/* `below` counts rows from the cursor, since making room renumbers them. */
static bool open_line(struct terminal *terminal, int32_t below)
{
    if (terminal->memory.count == MEMORY_LINES && !cursor_make_room(terminal))
        return false;
    memory_insert(&terminal->memory, text_cursor_row(terminal) + below);
    return true;
}

void edit_insert_line(struct terminal *terminal)
{
    if (may_move_lines(terminal) && open_line(terminal, 0))
        cursor_to_margin(terminal);
}

void edit_delete_line(struct terminal *terminal)
{
    if (!may_move_lines(terminal))
        return;
    memory_delete(&terminal->memory, text_cursor_row(terminal));
    terminal->alpha.is_full = false;
    cursor_to_margin(terminal);
}

/* The last column that shifts when a character comes or goes; -1 on protected text. */
static int32_t last_to_shift(const struct terminal *terminal)
{
    struct field field;
    if (!terminal->modes.format)
        return cursor_last_column(&terminal->alpha);
    return form_field_at_cursor(terminal, &field) ? field.end - 1 : -1;
}

void edit_delete_character(struct terminal *terminal)
{
    const int32_t last = last_to_shift(terminal);
    if (last >= 0 && is_on_text(terminal))
        line_close_gap(cursor_line(terminal), terminal->alpha.column, last, !terminal->modes.format);
}

static bool can_wrap(const struct terminal *terminal)
{
    return !terminal->modes.format && terminal->alpha.column <= terminal->alpha.right_margin &&
           text_cursor_row(terminal) + 1 < MEMORY_LINES;
}

void edit_delete_wrapping(struct terminal *terminal)
{
    const struct alpha *alpha = &terminal->alpha;
    const int32_t next_row = text_cursor_row(terminal) + 1;
    edit_delete_character(terminal);
    if (!can_wrap(terminal) || memory_line(&terminal->memory, next_row)->length <= alpha->left_margin)
        return;
    struct line *next = memory_use_line(&terminal->memory, next_row);
    line_put(cursor_line(terminal), alpha->right_margin, line_character(next, alpha->left_margin));
    line_close_gap(next, alpha->left_margin, alpha->right_margin, true);
}

void edit_start_inserting(struct terminal *terminal)
{
    terminal->alpha.insertion = INSERT_ON;
}

void edit_start_inserting_wrapped(struct terminal *terminal)
{
    terminal->alpha.insertion = INSERT_WRAPPING;
}

void edit_stop_inserting(struct terminal *terminal)
{
    terminal->alpha.insertion = INSERT_OFF;
}

static void wrap_to_next_line(struct terminal *terminal, uint16_t character)
{
    const struct alpha *alpha = &terminal->alpha;
    const bool is_full =
        memory_line(&terminal->memory, text_cursor_row(terminal) + 1)->length > alpha->right_margin;
    if (is_full && !open_line(terminal, 1))
        return;
    struct line *next = memory_use_line(&terminal->memory, text_cursor_row(terminal) + 1);
    line_open_gap(next, alpha->left_margin, alpha->right_margin, true);
    line_put(next, alpha->left_margin, character);
}

void edit_open_gap(struct terminal *terminal)
{
    const uint16_t pushed_out = line_open_gap(cursor_line(terminal), terminal->alpha.column,
                                              last_to_shift(terminal), !terminal->modes.format);
    if (pushed_out != 0 && terminal->alpha.insertion == INSERT_WRAPPING && can_wrap(terminal))
        wrap_to_next_line(terminal, pushed_out);
}
