#include "screen/cells.h"

#include "base/utf8.h"
#include "terminal/charset.h"

struct cell cell_of(uint32_t character, uint16_t look)
{
    return charset_cell(SET_BASE, charset_storable(character), look);
}

void cells_fill(struct cell *cells, int32_t count, uint32_t character, uint16_t look)
{
    for (int32_t i = 0; i < count; i++)
        cells[i] = cell_of(character, look);
}

int32_t cells_write(struct cell *cells, int32_t width, const char *text, uint16_t look)
{
    int32_t used = 0;
    while (*text && used < width)
        cells[used++] = cell_of(utf8_next(&text), look);
    if (*text && used > 0)
        cells[used - 1] = cell_of(ELLIPSIS, look);
    return used;
}

int32_t cells_write_words(struct cell *cells, int32_t width, const char **text, uint16_t look)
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
        cells[used++] = cell_of(utf8_next(text), look);
    while (**text == ' ')
        ++*text;
    return used;
}
