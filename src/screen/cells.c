#include "screen/cells.h"

#include "base/ascii.h"
#include "base/utf8.h"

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

const char *cells_write_padded(struct cell *cells, int32_t width, const char *text, uint16_t attributes)
{
    for (int32_t i = 0; i < width; i++)
        cells[i] = cell_of(*text ? utf8_next(&text) : ' ', attributes);
    return text;
}

void cells_fill(struct cell *cells, int32_t count, uint32_t character, uint16_t attributes)
{
    for (int32_t i = 0; i < count; i++)
        cells[i] = cell_of(character, attributes);
}

int32_t cells_write(struct cell *cells, int32_t width, const char *text, uint16_t attributes)
{
    int32_t used = 0;
    while (*text && used < width)
        cells[used++] = cell_of(utf8_next(&text), attributes);
    if (*text && used > 0)
        cells[used - 1] = cell_of(ELLIPSIS, attributes);
    return used;
}

int32_t cells_write_words(struct cell *cells, int32_t width, const char **text, uint16_t attributes)
{
    const char *end = *text;
    const char *last_blank = NULL;
    for (int32_t count = 0; *end && count < width; count++) {
        utf8_next(&end);
        if (*end == ' ')
            last_blank = end;
    }
    if (*end && last_blank)
        end = last_blank;

    int32_t used = 0;
    while (*text < end)
        cells[used++] = cell_of(utf8_next(text), attributes);
    while (**text == ' ')
        ++*text;
    return used;
}
