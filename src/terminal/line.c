#include "terminal/line.h"

#include "base/utf8.h"
#include "base/width.h"

#include <stdlib.h>
#include <string.h>

enum { BYTE_ORDER_MARK = 0xFEFF };

/* Storage. */

void line_release(struct display_line *line)
{
    free(line->text);
    free(line->high);
    free(line->marks);
    free(line->combining);
    free(line->styles.runs);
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
        line->high = grow(line->high, old, count * DEFERRED_CELL_SIZE / sizeof *line->high,
                          sizeof *line->high, &succeeded);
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
        line->high = malloc((size_t)line->capacity * DEFERRED_CELL_SIZE);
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

/* Characters. */

void line_pad(struct display_line *line, int32_t length)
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
    line_pad(line, start);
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
    styles_paint(&line->styles, column, column + length, style);
}

void line_fill(struct display_line *line, int32_t start, int32_t end, uint8_t character, uint64_t style)
{
    if (!open_span(line, start, end))
        return;
    memset(line->text + start, character, (size_t)(end - start));
    styles_paint(&line->styles, start, end, style);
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
        while (run < line->styles.count && line->styles.runs[run].end <= column)
            run++;
        cells[i] = (struct stored_cell){.code = line_code(line, column),
                                        .style = run < line->styles.count ? line->styles.runs[run].style : 0};
        if (cells[i].code & CODE_COMBINED)
            memcpy(cells[i].combining, line->combining[column], sizeof cells[i].combining);
    }
}

void line_write(struct display_line *line, int32_t column, int32_t count, const struct stored_cell *cells)
{
    if (count <= 0 || !open_span(line, column, column + count))
        return;
    for (int32_t i = 0, painted = 0; i < count; i++) {
        uint32_t code = cells[i].code;
        if ((code & CODE_COMBINED) && use_combining(line))
            memcpy(line->combining[column + i], cells[i].combining, sizeof cells[i].combining);
        else
            code &= ~(uint32_t)CODE_COMBINED;
        const bool is_half = (i == 0 && (code & CODE_TAIL)) || (i == count - 1 && (code & CODE_WIDE));
        set_code(line, column + i, is_half ? ' ' : code);
        if (i == count - 1 || cells[i + 1].style != cells[i].style) {
            styles_paint(&line->styles, column + painted, column + i + 1, cells[i].style);
            painted = i + 1;
        }
    }
}

void line_copy(struct display_line *line, int32_t to, const struct display_line *source, int32_t from,
               int32_t count)
{
    const size_t size = (size_t)count;
    const bool has_combining = source->has_high && source->combining;
    if (count <= 0 || !line_reserve(line, to + count) || (source->has_high && !line_use_high(line)) ||
        (has_combining && !use_combining(line)))
        return;
    line_pad(line, to);
    line->length = (uint16_t)max_i32(line->length, to + count);
    memmove(line->text + to, source->text + from, size);
    if (has_combining)
        memmove(line->combining + to, source->combining + from, size * sizeof *line->combining);
    if (source->has_high)
        memmove(line->high + to, source->high + from, size * sizeof *line->high);
    else if (line->has_high)
        memset(line->high + to, 0, size * sizeof *line->high);
    if (line->has_high) {
        split_at(line, to);
        split_at(line, to + count);
    }
    if (line->styles.count > 0 || source->styles.count > 0)
        styles_copy(&line->styles, to, &source->styles, from, count);
}

void line_repeat(struct display_line *line, int32_t column, int32_t count, uint32_t character, int32_t width,
                 uint64_t style)
{
    const int32_t end = column + count * width;
    if (!open_span(line, column, end))
        return;
    set_code(line, column, character | (width > 1 ? CODE_WIDE : 0));
    if (width > 1)
        set_code(line, column + 1, ' ' | CODE_TAIL);
    for (int32_t next = column + width; next < end; next += next - column) {
        const size_t size = (size_t)min_i32(next - column, end - next);
        memcpy(line->text + next, line->text + column, size);
        if (line->has_high)
            memcpy(line->high + next, line->high + column, size * sizeof *line->high);
    }
    styles_paint(&line->styles, column, end, style);
}

void line_put(struct display_line *line, int32_t column, uint32_t character)
{
    line_repeat(line, column, 1, character, 1, 0);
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
        line->high = malloc((size_t)line->capacity * DEFERRED_CELL_SIZE);
    if (!line->high || length > (size_t)line->capacity * DEFERRED_CELL_SIZE)
        return false;
    memcpy(line->high, bytes, length);
    line->deferred_length = (uint16_t)length;
    line->deferred_style = style;
    return true;
}

void line_decode(struct display_line *line)
{
    char text[(COLUMN_LIMIT + SCREEN_COLUMNS) * DEFERRED_CELL_SIZE + 1];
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
            line_repeat(line, line->length, 1, character, width, line->deferred_style);
        else if (!is_control_character(character))
            line_combine(line, line->length - 1, character);
    }
}

/* Markers. */

int32_t line_find_mark(const struct display_line *line, int32_t column, enum mark_kind kind)
{
    if (!line->has_marks)
        return -1;
    column = min_i32(column, line->capacity - 1);
    while (column >= 0 && line->marks[column][kind] == 0)
        column--;
    return column;
}

int32_t line_next_mark(const struct display_line *line, int32_t column, int32_t end, enum mark_kind kind)
{
    for (const int32_t stop = line->has_marks ? min_i32(end, line->capacity) : 0; column < stop; column++)
        if (line->marks[column][kind] != 0)
            return column;
    return end;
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
    line_pad(line, column);
    line->marks[column][kind] = (uint8_t)(value + 1);
    if (kind == MARK_FIELD)
        line->has_fields = true;
}

/* Moves those from `first` to `last` by a step of 1 or -1. What goes past the end of the storage is lost. */
static void shift_marks(struct display_line *line, int32_t first, int32_t last, int32_t step)
{
    last = min_i32(last, line->capacity - 1);
    if (!line->has_marks || first > last)
        return;
    const int32_t count = min_i32(last + 1, line->capacity - step) - first;
    memmove(line->marks + first + step, line->marks + first, (size_t)count * sizeof *line->marks);
    memset(line->marks[step > 0 ? first : last], 0, sizeof *line->marks);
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
        styles_cut(&line->styles, column);
    }
    if (line->has_marks && column < line->capacity)
        memset(line->marks + column, 0, (size_t)(line->capacity - column) * sizeof *line->marks);
}

uint32_t line_open_gap(struct display_line *line, int32_t column, int32_t last, bool with_marks)
{
    if (column >= line->length || column > last || !line_reserve(line, last + 1))
        return 0;
    const bool overflows = line->length > last;
    const uint32_t pushed_out = overflows ? line_character(line, last) : 0;
    const int32_t end = overflows ? last : line->length;
    line_copy(line, column + 1, line, column, end - column);
    line_put(line, column, ' ');
    /* The marker on the column itself stays in front of the new character. */
    if (with_marks)
        shift_marks(line, column + 1, overflows ? last - 1 : end, 1);
    return pushed_out;
}

void line_close_gap(struct display_line *line, int32_t column, int32_t last, bool with_marks)
{
    if (column >= line->length)
        return;
    const bool shortens = with_marks && line->length <= last + 1;
    const int32_t end = min_i32(last, line->length - 1);
    line_copy(line, column, line, column + 1, end - column);
    line_put(line, end, ' ');
    if (with_marks && line->has_marks) {
        memset(line->marks[column], 0, MARK_KIND_COUNT);
        shift_marks(line, column + 1, shortens ? line->length : last, -1);
    }
    if (shortens)
        styles_cut(&line->styles, --line->length);
}
