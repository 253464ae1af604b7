#include "screen/cells.h"

#include "base/ascii.h"
#include "base/utf8.h"
#include "base/width.h"

#include <string.h>

void text_view_begin(struct text_view *view, struct extent size)
{
    memset(view, 0, offsetof(struct text_view, rows));
    view->size = size;
    view->shown = true;
}

void text_view_clear(struct text_view *view, struct extent size)
{
    text_view_begin(view, size);
    for (int32_t row = 0; row < size.height; row++)
        cells_fill(view->rows[row], size.width, ' ', 0);
}

void text_view_copy(struct text_view *copy, const struct text_view *view)
{
    memcpy(copy, view, offsetof(struct text_view, rows));
    for (int32_t row = 0; row < view->size.height; row++)
        memcpy(copy->rows[row], view->rows[row], (size_t)view->size.width * sizeof(struct cell));
}

uint32_t cell_character(uint32_t character)
{
    if (character < ' ')
        return CONTROL_PICTURES + character;
    if (character == ASCII_DEL)
        return DELETE_PICTURE;
    return is_control_character(character) ? REPLACEMENT_CHARACTER : character;
}

struct cell cell_of(uint32_t character, uint16_t attributes)
{
    return (struct cell){.character = cell_character(character), .attributes = attributes};
}

size_t cell_text(const struct cell *cell, char text[CELL_TEXT_SIZE])
{
    if (cell->attributes & ATTRIBUTE_HIDDEN)
        return utf8_encode(' ', text);
    if (cell->attributes & ATTRIBUTE_WIDE_TAIL)
        return 0;
    size_t length = utf8_encode(cell->character, text);
    for (size_t i = 0; i < COMBINING_LIMIT && cell->combining[i]; i++)
        length += utf8_encode(cell->combining[i], text + length);
    return length;
}

void cells_fill(struct cell *cells, int32_t count, uint32_t character, uint16_t attributes)
{
    const uint32_t shown = cell_character(character);
    for (int32_t i = 0; i < count; i++)
        cells[i] = (struct cell){.character = shown, .attributes = attributes};
}

/* Steps over a character and the marks on it. Returns the cells that it takes. */
static int32_t read_cell(const char **text, struct cell *cell)
{
    *cell = cell_of(utf8_next(text), 0);
    size_t count = 0;
    for (const char *rest = *text; *rest; *text = rest) {
        const uint32_t mark = cell_character(utf8_next(&rest));
        if (mark <= '~' || character_width(mark) > 0)
            break;
        if (count < COMBINING_LIMIT)
            cell->combining[count++] = mark;
    }
    return cell->character > '~' && character_width(cell->character) == 2 ? 2 : 1;
}

int32_t cells_needed(const char *text)
{
    int32_t count = 0;
    for (struct cell cell; *text;)
        count += read_cell(&text, &cell);
    return count;
}

/* Writes what fits, and steps `text` over it. Returns the cells used. */
static int32_t write_start(struct cell *cells, int32_t width, const char **text, uint16_t attributes)
{
    int32_t used = 0;
    for (const char *rest = *text; *rest; *text = rest) {
        struct cell cell;
        const int32_t count = read_cell(&rest, &cell);
        if (used + count > width)
            break;
        cell.attributes = attributes | (count == 2 ? ATTRIBUTE_WIDE : 0);
        cells[used++] = cell;
        if (count == 2)
            cells[used++] = cell_of(' ', attributes | ATTRIBUTE_WIDE_TAIL);
    }
    return used;
}

const char *cells_write_padded(struct cell *cells, int32_t width, const char *text, uint16_t attributes)
{
    const int32_t used = write_start(cells, width, &text, attributes);
    cells_fill(cells + used, width - used, ' ', attributes);
    return text;
}

int32_t cells_write(struct cell *cells, int32_t width, const char *text, uint16_t attributes)
{
    const bool is_cut = width > 0 && cells_needed(text) > width;
    int32_t used = write_start(cells, width - is_cut, &text, attributes);
    if (is_cut)
        cells[used++] = cell_of(ELLIPSIS, attributes);
    return used;
}

int32_t cells_write_words(struct cell *cells, int32_t width, const char **text, uint16_t attributes)
{
    int32_t count = 0, to_last_blank = width;
    for (const char *end = *text; *end && count <= width;) {
        struct cell cell;
        count += read_cell(&end, &cell);
        if ((*end == ' ' || !*end) && count <= width)
            to_last_blank = count;
    }
    const int32_t used = write_start(cells, to_last_blank, text, attributes);
    while (**text == ' ')
        ++*text;
    return used;
}

int32_t cells_rows_needed(const char *text, int32_t width)
{
    int32_t count = 0;
    for (struct cell row[COLUMN_LIMIT]; *text; count++)
        cells_write_words(row, width, &text, 0);
    return count;
}
