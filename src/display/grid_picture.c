/* The picture in braille. A braille dot is raised if any dot under it is lit, so no thin line is lost. */
#include "display/grid.h"

#include <math.h>
#include <string.h>

enum { DIM_UP_TO = 160 }; /* brightness */

/* The largest area of the picture's shape, in the middle of the room. */
static struct grid_area fit(const struct grid *grid, struct grid_area room)
{
    const double columns_to_a_row = grid->cell_shape * IMAGE_WIDTH / IMAGE_HEIGHT;
    const int32_t width = clamp_i32((int32_t)lround(room.height * columns_to_a_row), 1, room.width);
    const int32_t height = clamp_i32((int32_t)lround(width / columns_to_a_row), 1, room.height);
    return (struct grid_area){room.left + (room.width - width) / 2, (room.height - height) / 2, width,
                              height};
}

struct span {
    int32_t start, end;
};

/* The dots under one of `count` equal parts of `size` dots: at least one, where the picture is enlarged. */
static struct span part_of(int32_t size, int32_t index, int32_t count)
{
    const int32_t start = index * size / count;
    return (struct span){start, max_i32(start + 1, (index + 1) * size / count)};
}

/* Shrunk, a dotted grid would be as strong as the curve on it. So dots that stand alone are dim. */
static void dim_lone_dots(const struct frame *frame, int32_t line, uint8_t dots[IMAGE_WIDTH])
{
    const uint8_t *own = frame->picture[line];
    const uint8_t *above = frame->picture[line > 0 ? line - 1 : line + 1];
    const uint8_t *below = frame->picture[line < IMAGE_HEIGHT - 1 ? line + 1 : line - 1];
    for (int32_t x = 1; x < IMAGE_WIDTH - 1; x++)
        if (own[x] > DIM_UP_TO && !(own[x - 1] | own[x + 1] | above[x - 1] | above[x] | above[x + 1] |
                                    below[x - 1] | below[x] | below[x + 1]))
            dots[x] = DIM_UP_TO;
}

/* One line of the picture, without the dots of captions that will be text. */
static void read_line(const struct frame *frame, struct grid_area area, int32_t line,
                      uint8_t dots[IMAGE_WIDTH])
{
    const int32_t y = IMAGE_HEIGHT - 1 - line;
    memcpy(dots, frame->picture[line], IMAGE_WIDTH);
    if (frame->magnification <= 1)
        dim_lone_dots(frame, line, dots);
    for (size_t i = 0; i < frame->captions.count; i++) {
        const struct caption *caption = &frame->captions.items[i];
        if (y < caption->box.bottom || y > caption->box.top || !grid_caption_needs_text(caption, area))
            continue;
        const int32_t left = max_i32(caption->box.left, 0),
                      right = min_i32(caption->box.right, IMAGE_WIDTH - 1);
        if (left <= right)
            memset(dots + left, 0, (size_t)(right - left) + 1);
    }
}

/* The brightest dot in each column of some lines. */
static void merge_lines(const struct frame *frame, struct grid_area area, struct span lines,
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

static int32_t brightest_of(const uint8_t *dots, struct span span)
{
    int32_t brightest = 0;
    for (int32_t x = span.start; x < span.end; x++)
        brightest = max_i32(brightest, dots[x]);
    return brightest;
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
            const struct span span =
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
                                   .attributes = brightest <= DIM_UP_TO ? ATTRIBUTE_HALF_BRIGHT : 0};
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
