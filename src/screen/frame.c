#include "screen/frame.h"

#include "raster/font.h"
#include "raster/image.h"

#include <string.h>

enum {
    WHOLE_LINE = (1 << CELL_WIDTH) - 1,
    UNDERLINE_AT = CELL_HEIGHT - 1,
    CURSOR_FROM = CELL_HEIGHT - 2,
    RULE_AT = 2,
    RULE_BRIGHTNESS = 70,
};

int32_t frame_row_top(const struct frame *frame, int32_t row)
{
    return row * CELL_HEIGHT + (row == frame->row_count ? STATUS_MARGIN : 0);
}

/* The dots of one line of a cell. */
static uint32_t cell_line(const struct frame *frame, struct cell cell, const uint16_t *glyph, int32_t line)
{
    uint32_t dots = (cell.attributes & ATTRIBUTE_HIDDEN) ? 0 : glyph[line];
    if ((cell.attributes & ATTRIBUTE_UNDERLINE) && line == UNDERLINE_AT)
        dots = WHOLE_LINE;
    if ((cell.attributes & ATTRIBUTE_BLINK) && !frame->blink_lit)
        dots = 0;
    return (cell.attributes & ATTRIBUTE_INVERSE) ? dots ^ WHOLE_LINE : dots;
}

/* Text and picture are two signals into one tube: the brighter wins. */
static void paint_dots(uint8_t *place, uint32_t dots, uint8_t brightness)
{
    for (int32_t x = CELL_WIDTH - 1; dots != 0; x--, dots >>= 1)
        if ((dots & 1) && place[x] < brightness)
            place[x] = brightness;
}

/* Paints the part of a row of cells that falls within `lines` when its top is at line `top`. */
static void paint_cells(const struct frame *frame, int32_t row, int32_t top, uint8_t (*lines)[FRAME_WIDTH])
{
    const int32_t first = max_i32(0, -top);
    const int32_t end = min_i32(CELL_HEIGHT, CELL_HEIGHT - top);
    for (int32_t column = 0; column < SCREEN_COLUMNS; column++) {
        const struct cell cell = frame->cells[row][column];
        const bool has_cursor =
            frame->cursor_shown && row == frame->cursor_row && column == frame->cursor_column;
        if (cell.glyph == ' ' && cell.attributes == 0 && !has_cursor)
            continue;
        const uint16_t *glyph = font_glyph(&screen_font, cell.glyph);
        const uint8_t brightness =
            (cell.attributes & ATTRIBUTE_HALF_BRIGHT) ? HALF_BRIGHTNESS : FULL_BRIGHTNESS;
        for (int32_t line = first; line < end; line++) {
            uint8_t *place = &lines[top + line][column * CELL_WIDTH];
            if (cell.attributes & ATTRIBUTE_OPAQUE)
                memset(place, 0, CELL_WIDTH);
            if (has_cursor && line >= CURSOR_FROM)
                memset(place, (cell.attributes & ATTRIBUTE_INVERSE) ? 0 : FULL_BRIGHTNESS, CELL_WIDTH);
            else
                paint_dots(place, cell_line(frame, cell, glyph, line), brightness);
        }
    }
}

void frame_paint_row(const struct frame *frame, int32_t row, uint8_t (*lines)[FRAME_WIDTH])
{
    if (row < SCREEN_ROWS) {
        memcpy(lines, frame->picture[row * CELL_HEIGHT], CELL_HEIGHT * sizeof *lines);
        if (frame->scroll_lag > 0 && row > 0)
            paint_cells(frame, row - 1, frame->scroll_lag - CELL_HEIGHT, lines);
        paint_cells(frame, row, frame->scroll_lag, lines);
        return;
    }
    const int32_t margin = row == frame->row_count - 1 ? STATUS_MARGIN : 0;
    memset(lines, 0, (size_t)(margin + CELL_HEIGHT) * sizeof *lines);
    if (margin > 0)
        memset(lines[RULE_AT], RULE_BRIGHTNESS, sizeof *lines);
    paint_cells(frame, row, 0, lines + margin);
}

struct colour phosphor_colour(enum phosphor phosphor, uint8_t brightness)
{
    static const struct colour glow[] = {
        [PHOSPHOR_WHITE] = {255, 255, 255},
        [PHOSPHOR_GREEN] = {70, 255, 110},
        [PHOSPHOR_AMBER] = {255, 184, 40},
    };
    return (struct colour){
        .red = (uint8_t)(glow[phosphor].red * brightness / FULL_BRIGHTNESS),
        .green = (uint8_t)(glow[phosphor].green * brightness / FULL_BRIGHTNESS),
        .blue = (uint8_t)(glow[phosphor].blue * brightness / FULL_BRIGHTNESS),
    };
}
