#include "screen/selection.h"

#include "base/utf8.h"

#include <string.h>

struct span {
    int32_t first, last;
};

int32_t selection_place(int32_t x, int32_t y)
{
    return clamp_i32(y / CELL_HEIGHT, 0, SCREEN_ROWS - 1) * SCREEN_COLUMNS +
           clamp_i32(x / CELL_WIDTH, 0, SCREEN_COLUMNS - 1);
}

static uint32_t character_at(const struct text_view *view, int32_t place)
{
    const struct cell cell = view->rows[place / SCREEN_COLUMNS][place % SCREEN_COLUMNS];
    return (cell.attributes & ATTRIBUTE_HIDDEN) ? ' ' : cell.character;
}

/* A word includes the punctuation of paths and URLs. */
static bool grows_over(enum selection_unit unit, uint32_t character)
{
    if (unit == SELECT_WORDS)
        return character > 0x7F || !strchr(" \"'()<>[]{}|,;", (int)character);
    return unit == SELECT_LINES;
}

static struct span selected_span(const struct selection *selection, const struct text_view *view)
{
    if (selection->unit == SELECT_NOTHING)
        return (struct span){0, -1};
    struct span span = {min_i32(selection->anchor, selection->head),
                        max_i32(selection->anchor, selection->head)};
    while (span.first % SCREEN_COLUMNS > 0 && grows_over(selection->unit, character_at(view, span.first - 1)))
        span.first--;
    while ((span.last + 1) % SCREEN_COLUMNS > 0 &&
           grows_over(selection->unit, character_at(view, span.last + 1)))
        span.last++;
    return span;
}

void selection_highlight(const struct selection *selection, struct text_view *view)
{
    const struct span span = selected_span(selection, view);
    for (int32_t place = span.first; place <= span.last; place++)
        view->rows[place / SCREEN_COLUMNS][place % SCREEN_COLUMNS].attributes ^= ATTRIBUTE_INVERSE;
}

void selection_text(const struct selection *selection, const struct text_view *view,
                    char text[SELECTION_TEXT_SIZE])
{
    const struct span span = selected_span(selection, view);
    size_t length = 0;
    for (int32_t place = span.first; place <= span.last; place++) {
        length += utf8_encode(character_at(view, place), &text[length]);
        const bool ends_row = (place + 1) % SCREEN_COLUMNS == 0;
        while ((ends_row || place == span.last) && length > 0 && text[length - 1] == ' ')
            length--;
        if (ends_row)
            text[length++] = '\n';
    }
    text[length] = '\0';
}
