#include "screen/cells.h"

#include "base/ascii.h"
#include "base/utf8.h"

void text_view_clear(struct text_view *view)
{
    *view = (struct text_view){.shown = true};
    for (int32_t row = 0; row < SCREEN_ROWS; row++)
        cells_fill(view->rows[row], SCREEN_COLUMNS, ' ', 0);
}

uint16_t cell_character(uint32_t character)
{
    if (character < ' ')
        return (uint16_t)(CONTROL_PICTURES + character);
    if (character == ASCII_DEL)
        return DELETE_PICTURE;
    return character > UINT16_MAX || is_control_character(character) ? REPLACEMENT_CHARACTER
                                                                     : (uint16_t)character;
}

struct cell cell_of(uint32_t character, uint16_t attributes)
{
    const uint16_t shown = cell_character(character);
    return (struct cell){shown, shown, attributes};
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
