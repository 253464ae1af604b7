#include "terminal/line.h"

#include "base/utf8.h"
#include "base/width.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_RUN_CAPACITY = 4, BYTE_ORDER_MARK = 0xFEFF };

/* Storage. */

void line_release(struct display_line *line)
{
    free(line->text);
    free(line->high);
    free(line->marks);
    free(line->combining);
    free(line->runs);
}

/* Returns the array, larger and with zeros in its new part; or as it was, after clearing `succeeded`. */
static void *grow(void *array, size_t old_count, size_t count, size_t size, bool *succeeded)
{
    uint8_t *grown = realloc(array, count * size);
    if (!grown) {
        *succeeded = false;
        return array;
    }
    memset(grown + old_count * size, 0, (count - old_count) * size);
    return grown;
}

static bool grow_columns(struct display_line *line, int32_t columns)
{
    const size_t old = line->capacity;
    const size_t count = (size_t)(columns + SCREEN_COLUMNS - 1) / SCREEN_COLUMNS * SCREEN_COLUMNS;
    bool succeeded = true;
    line->text = grow(line->text, old, count + TEXT_SLACK, sizeof *line->text, &succeeded);
    if (line->high)
        line->high = grow(line->high, old, count, sizeof *line->high, &succeeded);
    if (line->marks)
        line->marks = grow(line->marks, old, count, sizeof *line->marks, &succeeded);
    if (line->combining)
        line->combining = grow(line->combining, old, count, sizeof *line->combining, &succeeded);
    if (succeeded)
        line->capacity = (uint16_t)count;
    return succeeded;
}

bool line_reserve(struct display_line *line, int32_t columns)
{
    return columns <= line->capacity || grow_columns(line, columns);
}

bool line_use_high(struct display_line *line)
{
    if (line->has_high)
        return true;
    if (!line->high)
        line->high = malloc(line->capacity * sizeof *line->high);
    if (line->high)
        memset(line->high, 0, line->capacity * sizeof *line->high);
    return line->has_high = line->high != NULL;
}

static bool use_marks(struct display_line *line)
{
    if (line->has_marks)
        return true;
    if (!line->marks)
        line->marks = malloc(line->capacity * sizeof *line->marks);
    if (line->marks)
        memset(line->marks, 0, line->capacity * sizeof *line->marks);
    return line->has_marks = line->marks != NULL;
}

static bool use_combining(struct display_line *line)
{
    if (!line->combining)
        line->combining = calloc(line->capacity, sizeof *line->combining);
    return line->combining != NULL;
}

/* Styles. */

static int32_t painted_end(const struct display_line *line)
{
    return line->run_count > 0 ? line->runs[line->run_count - 1].end : 0;
}

static bool grow_runs(struct display_line *line)
{
    const size_t count = line->run_capacity > 0 ? 2U * line->run_capacity : FIRST_RUN_CAPACITY;
    bool succeeded = true;
    line->runs = grow(line->runs, line->run_capacity, count, sizeof *line->runs, &succeeded);
    if (succeeded)
        line->run_capacity = (uint16_t)count;
    return succeeded;
}

static inline void append_run(struct display_line *line, uint64_t style, int32_t end)
{
    if (line->run_count > 0 && line->runs[line->run_count - 1].style == style)
        line->runs[line->run_count - 1].end = end;
    else if (line->run_count < line->run_capacity || grow_runs(line))
        line->runs[line->run_count++] = (struct style_run){style, end};
}

static void cut_runs(struct display_line *line, int32_t column)
{
    while (line->run_count > 1 && line->runs[line->run_count - 2].end >= column)
        line->run_count--;
    if (column == 0)
        line->run_count = 0;
    else if (painted_end(line) > column)
        line->runs[line->run_count - 1].end = column;
}

/* Gives the columns from `start` on these runs, and keeps what lies after the last. */
static void repaint(struct display_line *line, int32_t start, const struct style_run *runs, size_t count)
{
    struct style_run later[COLUMN_LIMIT];
    size_t later_count = 0;
    for (int32_t i = line->run_count - 1; i >= 0 && line->runs[i].end > runs[count - 1].end; i--)
        later[later_count++] = line->runs[i];
    cut_runs(line, start);
    if (start > painted_end(line))
        append_run(line, 0, start);
    for (size_t i = 0; i < count; i++)
        append_run(line, runs[i].style, runs[i].end);
    while (later_count-- > 0)
        append_run(line, later[later_count].style, later[later_count].end);
}

void line_paint(struct display_line *line, int32_t start, int32_t end, uint64_t style)
{
    const int32_t painted = painted_end(line);
    if (start < painted) {
        repaint(line, start, &(struct style_run){style, end}, 1);
    } else if (style != 0) {
        if (start > painted)
            append_run(line, 0, start);
        append_run(line, style, end);
    }
}

/* Characters. */

static void pad(struct display_line *line, int32_t length)
{
    if (length <= line->length)
        return;
    memset(line->text + line->length, ' ', (size_t)(length - line->length));
    line->length = (uint16_t)length;
}

static void set_code(struct display_line *line, int32_t column, uint32_t code)
{
    if (code > UINT8_MAX && !line_use_high(line))
        code = '?';
    line->text[column] = (uint8_t)code;
    if (line->has_high)
        line->high[column] = (uint16_t)(code >> 8);
}

/* Blanks a wide character that lies across the boundary in front of a column. */
static void split_at(struct display_line *line, int32_t column)
{
    if (column > 0 && (line_code(line, column - 1) & CODE_WIDE))
        set_code(line, column - 1, ' ');
    if (line_code(line, column) & CODE_TAIL)
        set_code(line, column, ' ');
}

/* Makes the columns part of the line, ready for their low bytes. */
static bool open_span(struct display_line *line, int32_t start, int32_t end)
{
    if (start >= end || !line_reserve(line, end))
        return false;
    pad(line, start);
    if (line->has_high && start < line->length) {
        split_at(line, start);
        split_at(line, end);
        memset(line->high + start, 0, (size_t)(end - start) * sizeof *line->high);
    }
    line->length = (uint16_t)max_i32(line->length, end);
    return true;
}

void line_put_ascii(struct display_line *line, int32_t column, const uint8_t *text, int32_t length,
                    uint64_t style)
{
    if (!open_span(line, column, column + length))
        return;
    memcpy(line->text + column, text, (size_t)length);
    line_paint(line, column, column + length, style);
}

void line_fill(struct display_line *line, int32_t start, int32_t end, uint8_t character, uint64_t style)
{
    if (!open_span(line, start, end))
        return;
    memset(line->text + start, character, (size_t)(end - start));
    line_paint(line, start, end, style);
}

/* Each byte is compared with the next, so that memcmp does the work. */
bool line_is_blank(const struct display_line *line)
{
    const size_t rest = line->length - 1U;
    return line->length == 0 ||
           (line_code(line, 0) == ' ' && memcmp(line->text, line->text + 1, rest) == 0 &&
            (!line->has_high || memcmp(line->high, line->high + 1, rest * sizeof *line->high) == 0));
}

void line_read(const struct display_line *line, int32_t column, int32_t count, struct stored_cell *cells)
{
    for (int32_t i = 0, run = 0; i < count; i++, column++) {
        while (run < line->run_count && line->runs[run].end <= column)
            run++;
        cells[i] = (struct stored_cell){.code = line_code(line, column),
                                        .style = run < line->run_count ? line->runs[run].style : 0};
        if (cells[i].code & CODE_COMBINED)
            memcpy(cells[i].combining, line->combining[column], sizeof cells[i].combining);
    }
}

void line_write(struct display_line *line, int32_t column, int32_t count, const struct stored_cell *cells)
{
    struct style_run runs[COLUMN_LIMIT];
    size_t run_count = 0;
    if (count <= 0 || !open_span(line, column, column + count))
        return;
    for (int32_t i = 0; i < count; i++) {
        uint32_t code = cells[i].code;
        if ((code & CODE_COMBINED) && use_combining(line))
            memcpy(line->combining[column + i], cells[i].combining, sizeof cells[i].combining);
        else
            code &= ~(uint32_t)CODE_COMBINED;
        const bool is_half = (i == 0 && (code & CODE_TAIL)) || (i == count - 1 && (code & CODE_WIDE));
        set_code(line, column + i, is_half ? ' ' : code);
        if (i == count - 1 || cells[i + 1].style != cells[i].style)
            runs[run_count++] = (struct style_run){cells[i].style, column + i + 1};
    }
    if (run_count == 1)
        line_paint(line, column, column + count, cells[0].style);
    else
        repaint(line, column, runs, run_count);
}

void line_put_styled(struct display_line *line, int32_t column, uint32_t character, int32_t width,
                     uint64_t style)
{
    const struct stored_cell cells[] = {{.code = character | (width > 1 ? CODE_WIDE : 0), .style = style},
                                        {.code = ' ' | CODE_TAIL, .style = style}};
    line_write(line, column, width, cells);
}

void line_put(struct display_line *line, int32_t column, uint32_t character)
{
    line_put_styled(line, column, character, 1, 0);
}

void line_combine(struct display_line *line, int32_t column, uint32_t character)
{
    if (column < 0 || column >= line->length || character == BYTE_ORDER_MARK || !use_combining(line))
        return;
    column -= column > 0 && (line_code(line, column) & CODE_TAIL);
    uint32_t *combining = line->combining[column];
    if (!(line_code(line, column) & CODE_COMBINED))
        memset(combining, 0, sizeof *line->combining);
    set_code(line, column, line_code(line, column) | CODE_COMBINED);
    for (size_t i = 0; i < COMBINING_LIMIT; i++) {
        if (combining[i] == 0) {
            combining[i] = character;
            return;
        }
    }
}

bool line_defer(struct display_line *line, const uint8_t *bytes, size_t length, uint64_t style)
{
    if (!line->high)
        line->high = malloc(line->capacity * sizeof *line->high);
    if (!line->high || length > line->capacity * sizeof *line->high)
        return false;
    memcpy(line->high, bytes, length);
    line->deferred_length = (uint16_t)length;
    line->deferred_style = style;
    return true;
}

void line_decode(struct display_line *line)
{
    char text[(COLUMN_LIMIT + SCREEN_COLUMNS) * sizeof *line->high + 1];
    memcpy(text, line->high, line->deferred_length);
    text[line->deferred_length] = '\0';
    line->deferred_length = 0;
    for (const char *next = text; *next;) {
        const char *const end = next + utf8_sequence_length((uint8_t)*next);
        const uint32_t character = utf8_next(&next);
        /* A sequence that is bad or cut short is one U+FFFD, as when it comes a byte at a time. */
        while (next < end && (*next & 0xC0) == 0x80)
            next++;
        const int32_t width = character_width(character);
        if (width > 0)
            line_put_styled(line, line->length, character, width, line->deferred_style);
        else if (!is_control_character(character))
            line_combine(line, line->length - 1, character);
    }
}

/* Markers. */

int32_t line_find_mark(const struct display_line *line, int32_t column, enum mark_kind kind)
{
    if (!line->has_marks)
        return -1;
    while (column >= 0 && line_mark(line, column, kind) == NO_MARK)
        column--;
    return column;
}

int32_t line_mark_in_effect(const struct display_line *line, int32_t column, enum mark_kind kind)
{
    const int32_t found = line_find_mark(line, column, kind);
    return found < 0 ? 0 : line_mark(line, found, kind);
}

void line_set_mark(struct display_line *line, int32_t column, enum mark_kind kind, int32_t value)
{
    if (!line_reserve(line, column + 1) || !use_marks(line))
        return;
    pad(line, column);
    line->marks[column][kind] = (uint8_t)(value + 1);
    if (kind == MARK_FIELD)
        line->has_fields = true;
}

/* Leaves none at `from`. Markers moved past the end of the storage are lost. */
static void move_marks(struct display_line *line, int32_t from, int32_t to)
{
    if (!line->has_marks || from >= line->capacity)
        return;
    if (to < line->capacity)
        memcpy(line->marks[to], line->marks[from], MARK_KIND_COUNT);
    memset(line->marks[from], 0, MARK_KIND_COUNT);
}

/* Editing. */

void line_cut(struct display_line *line, int32_t column)
{
    if (column == 0) {
        line_clear(line);
        return;
    }
    line->wraps = false;
    if (column < line->length) {
        split_at(line, column);
        if (line->has_high)
            memset(line->high + column, 0, (size_t)(line->length - column) * sizeof *line->high);
        line->length = (uint16_t)column;
        cut_runs(line, column);
    }
    if (line->has_marks && column < line->capacity)
        memset(line->marks + column, 0, (size_t)(line->capacity - column) * sizeof *line->marks);
}

static void move_cells(struct display_line *line, int32_t from, int32_t count, int32_t to)
{
    struct stored_cell cells[COLUMN_LIMIT];
    line_read(line, from, count, cells);
    line_write(line, to, count, cells);
}

uint32_t line_open_gap(struct display_line *line, int32_t column, int32_t last, bool with_marks)
{
    if (column >= line->length || column > last || !line_reserve(line, last + 1))
        return 0;
    const bool overflows = line->length > last;
    const uint32_t pushed_out = overflows ? line_character(line, last) : 0;
    const int32_t end = overflows ? last : line->length;
    move_cells(line, column, end - column, column + 1);
    line_put(line, column, ' ');
    /* The marker on the column itself stays in front of the new character. */
    if (with_marks)
        for (int32_t i = overflows ? last - 1 : end; i > column; i--)
            move_marks(line, i, i + 1);
    return pushed_out;
}

void line_close_gap(struct display_line *line, int32_t column, int32_t last, bool with_marks)
{
    if (column >= line->length)
        return;
    const bool shortens = with_marks && line->length <= last + 1;
    const int32_t end = min_i32(last, line->length - 1);
    move_cells(line, column + 1, end - column, column);
    line_put(line, end, ' ');
    if (with_marks && line->has_marks) {
        memset(line->marks[column], 0, MARK_KIND_COUNT);
        for (int32_t i = column + 1; i <= (shortens ? line->length : last); i++)
            move_marks(line, i, i - 1);
    }
    if (shortens)
        cut_runs(line, --line->length);
}
