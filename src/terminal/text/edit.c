/* Editing display memory. */
#include "terminal/dispatch.h"
#include "terminal/text/text.h"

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
    /* The hp2648 terminfo entry clears from the top of memory, and hp2622 from the top of the screen. */
    if (terminal->alpha.row == 0 && terminal->alpha.column == 0 && page_keeps_cleared_text(terminal)) {
        if (terminal->alpha.top == 0)
            page_archive(terminal);
        else if (terminal_is_2392a(terminal))
            page_save(terminal);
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
    struct form_field field;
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
    struct display_line *next = memory_use_line(&terminal->memory, next_row);
    line_put(cursor_line(terminal), alpha->right_margin, line_character(next, alpha->left_margin));
    line_close_gap(next, alpha->left_margin, alpha->right_margin, true);
}

static void wrap_to_next_line(struct terminal *terminal, uint32_t character)
{
    const struct alpha *alpha = &terminal->alpha;
    const bool is_full =
        memory_line(&terminal->memory, text_cursor_row(terminal) + 1)->length > alpha->right_margin;
    if (is_full && !open_line(terminal, 1))
        return;
    struct display_line *next = memory_use_line(&terminal->memory, text_cursor_row(terminal) + 1);
    line_open_gap(next, alpha->left_margin, alpha->right_margin, true);
    line_put(next, alpha->left_margin, character);
}

void edit_open_gap(struct terminal *terminal)
{
    const uint32_t pushed_out = line_open_gap(cursor_line(terminal), terminal->alpha.column,
                                              last_to_shift(terminal), !terminal->modes.format);
    if (pushed_out != 0 && terminal->alpha.insertion == INSERT_WRAPPING && can_wrap(terminal))
        wrap_to_next_line(terminal, pushed_out);
}

/* Enhancements and alternate character sets. */

/* The 2648A keeps attributes and set in one marker byte, so writing either half pins the other too. */
static void place_marker(struct terminal *terminal, enum mark_kind kind, int32_t value)
{
    struct display_line *line = cursor_line(terminal);
    const int32_t column = terminal->alpha.column;
    const enum mark_kind other = kind == MARK_ENHANCEMENT ? MARK_SET : MARK_ENHANCEMENT;
    line_set_mark(line, column, kind, value);
    if (!terminal_is_2392a(terminal) && line_mark(line, column, other) == NO_MARK)
        line_set_mark(line, column, other,
                      line_mark_in_effect(line, column, other) |
                          (other == MARK_ENHANCEMENT ? ENHANCEMENT_REPEATED : 0));
}

void enhancement_shift_out(struct terminal *terminal)
{
    struct graphic_sets *sets = &terminal->ansi.sets;
    if (sets->designated[1] == GRAPHIC_DEC_SPECIAL)
        sets->shift = 1;
    else
        place_marker(terminal, MARK_SET, (int32_t)terminal->alpha.alternate_set);
}

/* Hosts scatter SI freely. One that ends nothing is not kept, so that it does not reappear in a transfer. */
void enhancement_shift_in(struct terminal *terminal)
{
    const struct display_line *line = memory_line(&terminal->memory, text_cursor_row(terminal));
    terminal->ansi.sets.shift = 0;
    int32_t column = line_find_mark(line, terminal->alpha.column, MARK_SET);
    while (column >= 0 && line_mark(line, column, MARK_SET) == SET_BASE)
        column = line_find_mark(line, column - 1, MARK_SET);
    if (column >= 0)
        place_marker(terminal, MARK_SET, SET_BASE);
}

static void enhance(struct terminal *terminal, bool complete)
{
    const struct parser *parser = dispatch_parser(terminal);
    if (!complete || parser->met_unknown)
        return;
    const bool is_hidden = gathered_has(&parser->gathered, 's') && terminal_is_2392a(terminal);
    const int32_t attributes = parser->gathered.last == 's' ? 0 : parser->gathered.last - '`';
    /* This is `tput sgr0`, which scripts also use after colours of their own. */
    if (attributes == 0)
        terminal->ansi.pen = 0;
    place_marker(terminal, MARK_ENHANCEMENT, attributes | (is_hidden ? ATTRIBUTE_HIDDEN : 0));
}

/* ESC & d: the letter is @ plus the sum of the attributes. */
static const struct bare_command enhancement_actions[] = {
    {'`', NULL, "end the enhancement", 0},
    {'a', NULL, "blinking", 0},
    {'b', NULL, "inverse", 0},
    {'c', NULL, "blinking inverse", 0},
    {'d', NULL, "underlined", 0},
    {'e', NULL, "blinking underlined", 0},
    {'f', NULL, "inverse underlined", 0},
    {'g', NULL, "blinking inverse underlined", 0},
    {'h', NULL, "half-bright", 0},
    {'i', NULL, "half-bright blinking", 0},
    {'j', NULL, "half-bright inverse", 0},
    {'k', NULL, "half-bright blinking inverse", 0},
    {'l', NULL, "half-bright underlined", 0},
    {'m', NULL, "half-bright blinking underlined", 0},
    {'n', NULL, "half-bright inverse underlined", 0},
    {'o', NULL, "half-bright blinking inverse underlined", 0},
    {'s', NULL, "hidden, alone or before another letter (2392A)", 0},
};

const struct family enhancement_family = {
    '&', 'd', "Enhancement", ACTIONS(enhancement_actions), .keeps_ground = true, .finish = enhance,
};

static void choose_set(struct terminal *terminal, const struct parameters *parameters)
{
    terminal->alpha.alternate_set = (enum character_set)(parameters->letter - '@');
    terminal->ansi.sets.designated[1] = GRAPHIC_ASCII;
}

/* ESC ): what SO will shift to. */
static const struct family_command set_commands[] = {
    {'@', 0, choose_set, "alternate set: the base set", UNCONFIRMED},
    {'A', 0, choose_set, "alternate set: math", UNCONFIRMED | CLASHES},
    {'B', 0, choose_set, "alternate set: line drawing", CLASHES},
    {'C', 0, choose_set, "alternate set: large characters, shown as the base set", UNCONFIRMED},
};

const struct family character_set_family = {')', 0, "Character set", COMMANDS(set_commands), .is_hp = true};
