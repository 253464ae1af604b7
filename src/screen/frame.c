#include "screen/frame.h"

#include "base/utf8.h"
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

/* Where text and picture overlap, the brighter wins. */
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
        if (cell.character == ' ' && cell.attributes == 0 && !has_cursor)
            continue;
        const uint16_t *glyph = font_glyph(&screen_font, cell.glyph ? cell.glyph : cell.character);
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
    static const struct colour phosphors[] = {
        [PHOSPHOR_WHITE] = {255, 255, 255},
        [PHOSPHOR_AUTO] = {255, 255, 255},
        [PHOSPHOR_GREEN] = {70, 255, 110},
        [PHOSPHOR_AMBER] = {255, 184, 40},
    };
    return (struct colour){
        .red = (uint8_t)(phosphors[phosphor].red * brightness / FULL_BRIGHTNESS),
        .green = (uint8_t)(phosphors[phosphor].green * brightness / FULL_BRIGHTNESS),
        .blue = (uint8_t)(phosphors[phosphor].blue * brightness / FULL_BRIGHTNESS),
    };
}

/* The status line: the source on the left; the modes and the hint on the right. */

enum { GAP = 2, SHORTEST_SOURCE = 12 };

static void lay_out_notice(const struct status *status, struct cell *cells, int32_t width)
{
    const char *rest = status->notice;
    if ((int32_t)utf8_length(rest) <= width || width <= GAP) {
        cells_write(cells, width, rest, 0);
        return;
    }
    int32_t used = 0;
    for (int32_t page = 0; page <= status->notice_page; page++) {
        if (!*rest)
            rest = status->notice;
        cells_fill(cells, used, ' ', 0);
        used = cells_write_words(cells, width - GAP, &rest, 0);
    }
    if (*rest)
        cells[used + 1] = cell_of(ELLIPSIS, ATTRIBUTE_HALF_BRIGHT);
}

/* Writes text so that it ends at `*right`, which then moves to its left. */
static void write_from_right(struct cell *cells, int32_t *right, int32_t room, const char *text,
                             uint16_t attributes)
{
    const int32_t length = min_i32((int32_t)utf8_length(text), room);
    if (length <= 0)
        return;
    cells_write(cells + *right - length, length, text, attributes);
    *right -= length + GAP;
}

void status_lay_out(const struct status *status, struct cell *cells, int32_t width)
{
    cells_fill(cells, width, ' ', 0);
    if (status->notice[0]) {
        lay_out_notice(status, cells, width);
        return;
    }
    const char *source = status->source;
    const int32_t source_length = (int32_t)utf8_length(source);
    const size_t others = utf8_length(status->modes) + utf8_length(status->hint);
    int32_t right = width;
    if (source_length + (int32_t)others + 2 * GAP <= width)
        write_from_right(cells, &right, width, status->hint, ATTRIBUTE_HALF_BRIGHT);
    write_from_right(cells, &right, right - min_i32(source_length, SHORTEST_SOURCE) - GAP, status->modes, 0);

    /* The end of a source says the most: the file's own name, the speed, the progress. */
    const bool is_cut = source_length > right;
    for (int32_t excess = source_length - right; excess > 0; excess--)
        utf8_next(&source);
    if (cells_write(cells, right, source, ATTRIBUTE_HALF_BRIGHT) > 0 && is_cut)
        cells[0] = cell_of(ELLIPSIS, ATTRIBUTE_HALF_BRIGHT);
}
