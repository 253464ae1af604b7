/* ANSI's commands for the cursor, and for erasing and editing. */
#include "terminal/ansi/ansi.h"
#include "terminal/dispatch.h"
#include "terminal/text/text.h"

/* The cursor. */

static const struct display_line *line_on_screen(const struct terminal *terminal, int32_t row)
{
    return memory_line(&terminal->memory, terminal->alpha.top + row);
}

static int32_t row_width(const struct terminal *terminal, int32_t row)
{
    return terminal->alpha.size.width / (line_on_screen(terminal, row)->size == ROW_NORMAL ? 1 : 2);
}

static void place(struct terminal *terminal, int32_t row, int32_t column)
{
    struct alpha *alpha = &terminal->alpha;
    if (terminal->ansi.origin_mode) {
        row = clamp_i32(row, terminal->ansi.scroll_top, terminal->ansi.scroll_bottom);
        column = clamp_i32(column, alpha->left_margin, alpha->right_margin);
    }
    alpha->row = clamp_i32(row, 0, last_row(alpha));
    alpha->column = clamp_i32(column, 0, row_width(terminal, alpha->row) - 1);
    alpha->wrap_is_pending = false;
}

static int32_t origin_row(const struct terminal *terminal)
{
    return terminal->ansi.origin_mode ? terminal->ansi.scroll_top : 0;
}

static int32_t origin_column(const struct terminal *terminal)
{
    return terminal->ansi.origin_mode ? terminal->alpha.left_margin : 0;
}

void ansi_go_to(struct terminal *terminal, int32_t row, int32_t column)
{
    place(terminal, origin_row(terminal) + row, origin_column(terminal) + column);
}

/* A margin stops a cursor that is not already beyond it. */
static int32_t step_within(int32_t from, int32_t steps, int32_t low, int32_t high)
{
    if (steps < 0)
        return from >= low ? max_i32(from + steps, low) : from + steps;
    return from <= high ? min_i32(from + steps, high) : from + steps;
}

static void step(struct terminal *terminal, int32_t rows, int32_t columns)
{
    const struct alpha *alpha = &terminal->alpha;
    place(terminal, step_within(alpha->row, rows, terminal->ansi.scroll_top, terminal->ansi.scroll_bottom),
          step_within(alpha->column, columns, alpha->left_margin, alpha->right_margin));
}

static void move_cursor(struct terminal *terminal, const struct parameters *parameters)
{
    const struct alpha *alpha = &terminal->alpha;
    const int32_t count = sequence_count(terminal, 0);
    const char letter = parameters->letter;
    if (letter == 'E' || letter == 'F')
        region_return(terminal);
    if (letter == 'C' || letter == 'D')
        step(terminal, 0, letter == 'C' ? count : -count);
    else if (letter == 'a')
        place(terminal, alpha->row, alpha->column + count);
    else if (letter == 'e')
        place(terminal, alpha->row + count, alpha->column);
    else
        step(terminal, letter == 'B' || letter == 'E' ? count : -count, 0);
}

static void go_to_position(struct terminal *terminal, const struct parameters *parameters)
{
    const int32_t first = sequence_count(terminal, 0) - 1;
    if (parameters->letter == 'd')
        place(terminal, origin_row(terminal) + first, terminal->alpha.column);
    else if (parameters->letter == 'G' || parameters->letter == '`')
        place(terminal, terminal->alpha.row,
              origin_column(terminal) + first + (first > 0 ? text_indent(terminal) : 0));
    else
        ansi_go_to(terminal, first, sequence_count(terminal, 1) - 1);
}

static void tab(struct terminal *terminal, const struct parameters *parameters)
{
    tabs_step(terminal, sequence_count(terminal, 0), parameters->letter == 'I' ? 1 : -1);
}

static void clear_tabs(struct terminal *terminal, const struct parameters *parameters)
{
    if (parameters->values[0] == 0)
        tabs_clear(terminal);
    else if (parameters->values[0] == 3)
        tabs_clear_all(terminal);
}

/* Reads two margins that count from 1. False unless they enclose two rows or columns. */
static bool read_margins(const struct terminal *terminal, int32_t size, int32_t *first, int32_t *last)
{
    const int32_t start = sequence_count(terminal, 0);
    const int32_t end = sequence_value(terminal, 1) > 0 ? min_i32(sequence_value(terminal, 1), size) : size;
    if (start >= end)
        return false;
    *first = start - 1;
    *last = end - 1;
    return true;
}

static void set_margins(struct terminal *terminal, const struct parameters *parameters)
{
    struct alpha *alpha = &terminal->alpha;
    struct ansi_modes *ansi = &terminal->ansi;
    if (parameters->letter == 's' && !ansi->allows_side_margins)
        region_save_cursor(terminal);
    else if (parameters->letter == 's'
                 ? read_margins(terminal, alpha->size.width, &alpha->left_margin, &alpha->right_margin)
                 : read_margins(terminal, alpha->size.height, &ansi->scroll_top, &ansi->scroll_bottom))
        ansi_go_to(terminal, 0, 0);
}

void ansi_restore_cursor(struct terminal *terminal)
{
    struct ansi_modes *ansi = &terminal->ansi;
    const struct saved_cursor *saved = &ansi->saved[ansi->alternate_screen];
    ansi->pen = saved->pen;
    ansi->sets = saved->sets;
    ansi->origin_mode = saved->origin_mode;
    place(terminal, saved->row, saved->column);
    terminal->alpha.wrap_is_pending =
        saved->wrap_is_pending && terminal->alpha.column == cursor_last_column(&terminal->alpha);
}

static const struct family_command cursor_commands[] = {
    {'A', 1, move_cursor, "CUU: cursor up", 0},
    {'B', 1, move_cursor, "CUD: cursor down", 0},
    {'C', 1, move_cursor, "CUF: cursor right", 0},
    {'D', 1, move_cursor, "CUB: cursor left", 0},
    {'E', 1, move_cursor, "CNL: cursor down, to the margin", 0},
    {'F', 1, move_cursor, "CPL: cursor up, to the margin", 0},
    {'a', 1, move_cursor, "HPR: cursor right", 0},
    {'e', 1, move_cursor, "VPR: cursor down", 0},
    {'H', 2, go_to_position, "CUP: cursor to a row and column", 0},
    {'f', 2, go_to_position, "HVP: cursor to a row and column", 0},
    {'G', 1, go_to_position, "CHA: cursor to a column", 0},
    {'`', 1, go_to_position, "HPA: cursor to a column", 0},
    {'d', 1, go_to_position, "VPA: cursor to a row", 0},
    {'I', 1, tab, "CHT: tab", 0},
    {'Z', 1, tab, "CBT: back tab", 0},
    {'g', 1, clear_tabs, "TBC: clear the tab stop (0) or all of them (3)", 0},
    {'r', 2, set_margins, "DECSTBM: set the scroll region", 0},
    {'s', 0, set_margins, "save the cursor; under mode ?69, DECSLRM: set the left and right margins", 0},
};

static const struct bare_command cursor_actions[] = {
    {'u', ansi_restore_cursor, "restore the cursor", 0},
};

const struct family ansi_cursor_family = {'[', 0, "ANSI cursor", COMMANDS(cursor_commands),
                                          ACTIONS(cursor_actions)};

/* Erasing. */

enum { ERASE_TO_END, ERASE_TO_CURSOR, ERASE_ALL };

static bool is_selective(const struct terminal *terminal)
{
    return current_sequence(terminal)->marker == '?';
}

/* The column after a stretch of cells that are all protected, or all not. */
static int32_t end_of_stretch(const struct display_line *line, int32_t column, uint64_t protection)
{
    for (int32_t i = 0; i < line->styles.count; i++) {
        if (line->styles.runs[i].end > column && (line->styles.runs[i].style & STYLE_PROTECTED) != protection)
            return column;
        column = max_i32(column, line->styles.runs[i].end);
    }
    return protection ? column : COLUMN_LIMIT;
}

static void erase_unprotected(struct terminal *terminal, int32_t row, int32_t start, int32_t end)
{
    struct display_line *line = region_line(terminal, row);
    while (start < end) {
        const int32_t stop = min_i32(end_of_stretch(line, start, 0), end);
        line_fill(line, start, stop, ' ', terminal->ansi.pen & STYLE_BACKGROUND);
        start = end_of_stretch(line, stop, STYLE_PROTECTED);
        region_throttle(terminal, 1 + line->styles.count / 8);
    }
}

static void erase_in_line(struct terminal *terminal, const struct parameters *parameters)
{
    struct alpha *alpha = &terminal->alpha;
    const int32_t part = parameters->values[0];
    if (part > ERASE_ALL)
        return;
    alpha->wrap_is_pending = false;
    (is_selective(terminal) ? erase_unprotected
                            : region_erase)(terminal, alpha->row, part == ERASE_TO_END ? alpha->column : 0,
                                            part == ERASE_TO_CURSOR ? alpha->column + 1 : alpha->size.width);
}

void ansi_clear_screen(struct terminal *terminal)
{
    if (page_keeps_cleared_text(terminal))
        page_save(terminal);
    region_clear_rows(terminal, 0, terminal->alpha.size.height);
    terminal->alpha.wrap_is_pending = false;
    MODULES_CALL(ansi, terminal, "2J");
}

static void erase_in_display(struct terminal *terminal, const struct parameters *parameters)
{
    const struct alpha *alpha = &terminal->alpha;
    const int32_t part = parameters->values[0];
    const int32_t first = part == ERASE_TO_END ? alpha->row + 1 : 0;
    const int32_t end = part == ERASE_TO_CURSOR ? alpha->row : alpha->size.height;
    if (part > ERASE_ALL)
        return;
    if (is_selective(terminal)) {
        erase_in_line(terminal, parameters);
        for (int32_t row = first; row < end; row++)
            erase_unprotected(terminal, row, 0, alpha->size.width);
    } else if (part == ERASE_ALL || (part == ERASE_TO_END && alpha->row == 0 && alpha->column == 0)) {
        ansi_clear_screen(terminal);
    } else {
        erase_in_line(terminal, parameters);
        region_clear_rows(terminal, first, end);
    }
}

static void erase_characters(struct terminal *terminal, const struct parameters *parameters)
{
    struct alpha *alpha = &terminal->alpha;
    alpha->wrap_is_pending = false;
    region_erase(terminal, alpha->row, alpha->column,
                 min_i32(alpha->column + max_i32(parameters->values[0], 1), alpha->size.width));
}

/* Editing. */

static void shift_characters(struct terminal *terminal, const struct parameters *parameters)
{
    struct alpha *alpha = &terminal->alpha;
    const int32_t row = alpha->row, start = alpha->column;
    const int32_t end = cursor_last_column_of(alpha, line_on_screen(terminal, row)) + 1;
    const int32_t count = min_i32(sequence_count(terminal, 0), end - start);
    alpha->wrap_is_pending = false;
    if (!region_is_within_margins(alpha) || count <= 0)
        return;
    if (parameters->letter == '@') {
        region_copy(terminal, row, start, end - start - count, row, start + count);
        region_erase(terminal, row, start, start + count);
    } else {
        region_copy(terminal, row, start + count, end - start - count, row, start);
        region_erase(terminal, row, end - count, end);
    }
}

static void shift_lines(struct terminal *terminal, const struct parameters *parameters)
{
    const struct alpha *alpha = &terminal->alpha;
    const int32_t count = sequence_count(terminal, 0);
    if (alpha->row < terminal->ansi.scroll_top || alpha->row > terminal->ansi.scroll_bottom ||
        !region_is_within_margins(alpha))
        return;
    region_shift_rows(terminal, alpha->row, parameters->letter == 'M' ? count : -count);
    region_return(terminal);
}

static void scroll(struct terminal *terminal, const struct parameters *parameters)
{
    if (parameters->letter == 'S')
        region_scroll_up(terminal, sequence_count(terminal, 0));
    else if (parameters->count == 1) /* with more it is xterm's mouse tracking */
        region_shift_rows(terminal, terminal->ansi.scroll_top, -sequence_count(terminal, 0));
}

static void repeat(struct terminal *terminal, const struct parameters *parameters)
{
    enum { REPEAT_LIMIT = 2048 };
    text_repeat(terminal, clamp_i32(parameters->values[0], 1, REPEAT_LIMIT));
}

static const struct family_command edit_commands[] = {
    {'m', 1, rendition_select, "SGR: set attributes and colours", 0},
    {'K', 1, erase_in_line, "EL: erase the line to its end (0), to the cursor (1) or whole (2)", 0},
    {'J', 1, erase_in_display, "ED: erase the screen to its end (0), to the cursor (1) or whole (2)", 0},
    {'X', 1, erase_characters, "ECH: erase characters", 0},
    {'@', 1, shift_characters, "ICH: insert spaces", 0},
    {'P', 1, shift_characters, "DCH: delete characters", 0},
    {'L', 1, shift_lines, "IL: insert lines", 0},
    {'M', 1, shift_lines, "DL: delete lines", 0},
    {'S', 1, scroll, "SU: scroll up", 0},
    {'T', 1, scroll, "SD: scroll down", 0},
    {'b', 1, repeat, "REP: repeat the character in front of the cursor", 0},
};

const struct family ansi_edit_family = {'[', 0, "ANSI text", COMMANDS(edit_commands)};

static const struct family_command selective_commands[] = {
    {'K', 1, erase_in_line, "DECSEL: as EL, but protected characters stay", 0},
    {'J', 1, erase_in_display, "DECSED: as ED, but protected characters stay", 0},
};

const struct family ansi_selective_family = {'[', '?', "ANSI text", COMMANDS(selective_commands)};

/* Two-character escapes. */

static void next_line(struct terminal *terminal)
{
    region_index(terminal);
    region_return(terminal);
}

static void reverse_index(struct terminal *terminal)
{
    terminal->alpha.wrap_is_pending = false;
    if (terminal->alpha.row != terminal->ansi.scroll_top)
        step(terminal, -1, 0);
    else if (region_is_within_margins(&terminal->alpha))
        region_shift_rows(terminal, terminal->ansi.scroll_top, -1);
}

static void set_tab(struct terminal *terminal)
{
    const struct alpha *alpha = &terminal->alpha;
    terminal->ansi.tab =
        (struct tentative_tab){true, alpha->tab_stops[alpha->column], alpha->row, alpha->column};
    tabs_set(terminal);
}

static const struct bare_command move_actions[] = {
    {'D', region_index, "IND: cursor down, scrolling at the bottom of the region", CLASHES},
    {'E', next_line, "NEL: new line", CLASHES},
    {'H', set_tab, "HTS: set a tab stop", CLASHES},
    {'M', reverse_index, "RI: cursor up, scrolling at the top of the region", CLASHES},
    {'7', region_save_cursor, "DECSC: save the cursor, pen and character sets", CLASHES},
    {'8', ansi_restore_cursor, "DECRC: restore them", CLASHES},
};

const struct family ansi_move_family = {ESCAPE_ALONE, 0, "ANSI cursor", ACTIONS(move_actions),
                                        .is_active = terminal_speaks_ansi};

/* As on a VT100, the half of a row that no longer fits is lost. */
static void set_row_size(struct terminal *terminal, const struct parameters *parameters)
{
    static const enum row_size sizes[] = {ROW_DOUBLE_TOP, ROW_DOUBLE_BOTTOM, ROW_NORMAL, ROW_DOUBLE_WIDTH};
    struct display_line *line = region_line(terminal, terminal->alpha.row);
    line->size = (uint8_t)sizes[parameters->letter - '3'];
    if (line->size != ROW_NORMAL)
        line_cut(line, terminal->alpha.size.width / 2);
    place(terminal, terminal->alpha.row, terminal->alpha.column);
}

static void fill_with_e(struct terminal *terminal)
{
    region_reset(terminal);
    ansi_clear_screen(terminal);
    for (int32_t row = 0; row < terminal->alpha.size.height; row++)
        line_fill(region_line(terminal, row), 0, terminal->alpha.size.width, 'E', 0);
    region_throttle(terminal, terminal->alpha.size.height);
    place(terminal, 0, 0);
}

static const struct family_command row_commands[] = {
    {'3', 0, set_row_size, "DECDHL: the top half of a row of double height", 0},
    {'4', 0, set_row_size, "DECDHL: the bottom half", 0},
    {'5', 0, set_row_size, "DECSWL: a row of normal size", 0},
    {'6', 0, set_row_size, "DECDWL: a row of double width", 0},
};

static const struct bare_command row_actions[] = {
    {'8', fill_with_e, "DECALN: fill the screen with E", 0},
};

const struct family ansi_row_family = {'#', 0, "ANSI rows", COMMANDS(row_commands), ACTIONS(row_actions)};
