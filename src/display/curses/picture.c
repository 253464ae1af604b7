/* Braille, by max pooling: a braille dot is raised if any dot under it is lit, so no thin line is lost. */
#include "display/curses/grid.h"
#include "raster/palette.h"

#include <math.h>
#include <string.h>

enum { DIM_UP_TO = 160 }; /* brightness */

/* The largest area of the picture's shape, in the middle of the room. */
static struct grid_area fit(const struct grid *grid, struct grid_area room)
{
    const double columns_per_row = grid->cell_shape * (double)IMAGE_WIDTH / (double)IMAGE_HEIGHT;
    const int32_t width = clamp_i32((int32_t)lround(room.height * columns_per_row), 1, room.width);
    const int32_t height = clamp_i32((int32_t)lround(width / columns_per_row), 1, room.height);
    return (struct grid_area){room.left + (room.width - width) / 2, (room.height - height) / 2, width,
                              height};
}

struct dot_range {
    int32_t start, end;
};

/* The dots under one of `count` equal parts of `size` dots: at least one, where the picture is enlarged. */
static struct dot_range part_of(int32_t size, int32_t index, int32_t count)
{
    const int32_t start = index * size / count;
    return (struct dot_range){start, max_i32(start + 1, (index + 1) * size / count)};
}

/* Shrunk, a dotted grid would be as strong as the curve on it. So isolated dots are dim. */
static void dim_isolated_dots(const struct frame *frame, int32_t line, uint8_t dots[restrict IMAGE_WIDTH])
{
    const uint8_t *own = frame->picture[line];
    const uint8_t *above = frame->picture[line > 0 ? line - 1 : line + 1];
    const uint8_t *below = frame->picture[line < IMAGE_HEIGHT - 1 ? line + 1 : line - 1];
    /* Branchless and over whole lines, so that it is vectorised. Dots at the edges are never isolated. */
    uint8_t columns[IMAGE_WIDTH + 2] = {[0] = 1, [IMAGE_WIDTH + 1] = 1};
    for (int32_t x = 0; x < IMAGE_WIDTH; x++)
        columns[x + 1] = above[x] | own[x] | below[x];
    for (int32_t x = 0; x < IMAGE_WIDTH; x++) {
        const uint8_t neighbours = columns[x] | above[x] | below[x] | columns[x + 2];
        const uint8_t most = neighbours ? UINT8_MAX : DIM_UP_TO;
        dots[x] = own[x] < most ? own[x] : most;
    }
}

/* One line of the picture, without the dots of captions that will be text. */
static void read_line(const struct frame *frame, struct grid_area area, int32_t line,
                      uint8_t dots[IMAGE_WIDTH])
{
    const int32_t y = IMAGE_HEIGHT - 1 - line;
    memcpy(dots, frame->picture[line], IMAGE_WIDTH);
    if (frame->magnification <= 1)
        dim_isolated_dots(frame, line, dots);
    for (size_t i = 0; i < frame->captions.count; i++) {
        const struct caption *caption = &frame->captions.items[i];
        if (y < caption->box.bottom || y > caption->box.top || !grid_caption_is_text(caption, area))
            continue;
        const int32_t left = max_i32(caption->box.left, 0),
                      right = min_i32(caption->box.right, IMAGE_WIDTH - 1);
        if (left <= right)
            memset(dots + left, 0, (size_t)(right - left) + 1);
    }
}

/* The brightest dot in each column of some lines. */
static void merge_lines(const struct frame *frame, struct grid_area area, struct dot_range lines,
                        uint8_t merged[IMAGE_WIDTH])
{
    memset(merged, 0, IMAGE_WIDTH);
    for (int32_t line = lines.start; line < lines.end; line++) {
        uint8_t dots[IMAGE_WIDTH];
        read_line(frame, area, line, dots);
        for (int32_t x = 0; x < IMAGE_WIDTH; x++)
            merged[x] = dots[x] > merged[x] ? dots[x] : merged[x];
    }
}

static int32_t brightest_of(const uint8_t *dots, struct dot_range span)
{
    int32_t brightest = 0;
    for (int32_t x = span.start; x < span.end; x++)
        brightest = max_i32(brightest, dots[x]);
    return brightest;
}

/* A cell has one colour: that of the trace with the most dots under it. 0 if there is none. */
static uint8_t commonest_pen(const struct frame *frame, struct dot_range span, struct dot_range lines)
{
    int32_t counts[TRACE_COLOUR_COUNT + 1] = {0};
    uint8_t commonest = 0;
    for (int32_t line = lines.start; frame->has_pens && line < lines.end; line++) {
        for (int32_t x = span.start; x < span.end; x++) {
            if (!colour_is_trace(frame->pens[line][x]))
                continue;
            const uint8_t pen = (uint8_t)((frame->pens[line][x] - 1) % TRACE_COLOUR_COUNT + 1);
            if (++counts[pen] > counts[commonest])
                commonest = pen;
        }
    }
    return commonest;
}

static void draw_row(struct grid *grid, const struct frame *frame, struct grid_area area, int32_t row)
{
    uint8_t bands[BRAILLE_HEIGHT][IMAGE_WIDTH];
    for (int32_t y = 0; y < BRAILLE_HEIGHT; y++)
        merge_lines(frame, area,
                    part_of(IMAGE_HEIGHT, row * BRAILLE_HEIGHT + y, area.height * BRAILLE_HEIGHT), bands[y]);
    for (int32_t column = 0; column < area.width; column++) {
        uint32_t pattern = 0;
        int32_t brightest = 0;
        for (int32_t x = 0; x < BRAILLE_WIDTH; x++) {
            const struct dot_range span =
                part_of(IMAGE_WIDTH, column * BRAILLE_WIDTH + x, area.width * BRAILLE_WIDTH);
            for (int32_t y = 0; y < BRAILLE_HEIGHT; y++) {
                const int32_t brightness = brightest_of(bands[y], span);
                pattern |= brightness > 0 ? braille_bit(x, y) : 0U;
                brightest = max_i32(brightest, brightness);
            }
        }
        if (pattern != 0)
            *grid_at(grid, area.top + row, area.left + column) =
                (struct grid_cell){.character = BRAILLE_BLANK + pattern,
                                   .attributes = brightest <= DIM_UP_TO ? ATTRIBUTE_HALF_BRIGHT : 0,
                                   .pen = commonest_pen(frame, part_of(IMAGE_WIDTH, column, area.width),
                                                        part_of(IMAGE_HEIGHT, row, area.height))};
    }
}

struct grid_area grid_fit_picture(const struct grid *grid, const struct frame *frame, int32_t height)
{
    const struct grid_area area = fit(grid, (struct grid_area){0, 0, grid->width, height});
    const int32_t margin = min_i32(grid_caption_margin(&frame->captions, area), grid->width / 8);
    if (frame->magnification > 1 || margin <= area.left) /* a zoomed picture would jump as it pans */
        return area;
    return fit(grid, (struct grid_area){margin, 0, grid->width - margin, height});
}

void grid_draw_picture(struct grid *grid, const struct frame *frame, struct grid_area area, int32_t height)
{
    for (int32_t row = 0; row < area.height; row++)
        draw_row(grid, frame, area, row);
    grid_draw_captions(grid, &frame->captions, area, height);
}
