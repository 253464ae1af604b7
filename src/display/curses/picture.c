#include "display/curses/grid.h"

#include "base/utf8.h"
#include "raster/palette.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

/*
 * Captions. As text they are mostly larger than their dots, so placement is greedy: each takes the nearest
 * free place, and one that finds none is left out.
 */

enum { LEGIBLE_HEIGHT = 10 /* braille dots */ };

/* In the order of placement. A number that moved would stand at the wrong tick. */
enum caption_rank { RANK_NUMBER, RANK_WORDS, RANK_VERTICAL, RANK_COUNT };

static const struct caption_shift {
    int32_t columns, rows;
} max_shifts[RANK_COUNT] = {[RANK_NUMBER] = {0, 0}, [RANK_WORDS] = {8, 2}, [RANK_VERTICAL] = {6, 1}};

struct grid_label {
    uint32_t characters[CAPTION_TEXT_SIZE]; /* row by row, a cell each */
    struct grid_area place;
};

static bool is_vertical(const struct caption *caption)
{
    return caption->direction == DIRECTION_UP || caption->direction == DIRECTION_DOWN;
}

static enum caption_rank rank_of(const struct caption *caption)
{
    if (is_vertical(caption))
        return RANK_VERTICAL;
    const char first = caption->text[strspn(caption->text, " +-.")];
    return first >= '0' && first <= '9' && utf8_length(caption->text) <= 12 ? RANK_NUMBER : RANK_WORDS;
}

/* Whether a caption's dots would be too small to read in a picture of this size. */
static bool needs_text(const struct caption *caption, struct grid_area picture)
{
    const struct rectangle box = caption->box;
    const int64_t size =
        1 + (is_vertical(caption) ? (int64_t)box.right - box.left : (int64_t)box.top - box.bottom);
    return size * picture.height * BRAILLE_HEIGHT < LEGIBLE_HEIGHT * IMAGE_HEIGHT;
}

/* Returns the number of cells, which is at most `room`. */
static int32_t caption_to_cells(const struct caption *caption, int32_t room,
                                uint32_t characters[CAPTION_TEXT_SIZE])
{
    int32_t count = 0;
    const char *rest = caption->text + strspn(caption->text, " ");
    for (uint32_t character; (character = utf8_next(&rest)) != 0;) {
        const int width = MB_CUR_MAX > 1 ? wcwidth((wchar_t)character) : 1;
        if (width == 0)
            continue;
        const bool can_show =
            !is_control_character(character) && (width == 1 || (width == 2 && !is_vertical(caption)));
        characters[count++] = can_show ? character : REPLACEMENT_CHARACTER;
        if (can_show && width == 2)
            characters[count++] = RIGHT_HALF;
    }
    while (count > 0 && characters[count - 1] == ' ')
        count--;
    if (count > room && room > 0) {
        count = characters[room - 1] == RIGHT_HALF ? room - 1 : room;
        characters[count - 1] = ELLIPSIS;
    }
    return count;
}

/* The first of `length` cells that are aligned to the start, middle or end of an interval. */
static int32_t align(double start, double end, int32_t length, enum alignment alignment)
{
    if (alignment == ALIGN_MIDDLE)
        return (int32_t)floor((start + end - length + 1) / 2);
    return (int32_t)(alignment == ALIGN_START ? lround(start) : (long)floor(end + 0.25) - length);
}

/* Text always reads rightwards or downwards, whichever way it was drawn. */
static enum alignment alignment_as_read(const struct caption *caption)
{
    const bool is_reversed = caption->direction == DIRECTION_UP || caption->direction == DIRECTION_LEFT;
    return is_reversed ? (enum alignment)(ALIGN_END - caption->alignment) : caption->alignment;
}

/* The caption's ideal place, ignoring other captions and the terminal's edges. */
static struct grid_label label_for(const struct caption *caption, struct grid_area picture, int32_t room)
{
    const double x_scale = (double)picture.width / IMAGE_WIDTH,
                 y_scale = (double)picture.height / IMAGE_HEIGHT;
    const double left = picture.left + caption->box.left * x_scale;
    const double right = picture.left + (caption->box.right + 1.0) * x_scale;
    const double top = picture.top + (IMAGE_HEIGHT - 1.0 - caption->box.top) * y_scale;
    const double bottom = picture.top + ((double)IMAGE_HEIGHT - caption->box.bottom) * y_scale;
    const enum alignment along = alignment_as_read(caption);

    struct grid_label label;
    const int32_t length = caption_to_cells(caption, room, label.characters);
    if (is_vertical(caption))
        label.place = (struct grid_area){align(left, right, 1, ALIGN_MIDDLE),
                                         align(top, bottom, length, along), 1, length};
    else
        label.place = (struct grid_area){align(left, right, length, along),
                                         align(top, bottom, 1, ALIGN_MIDDLE), length, 1};
    return label;
}

static bool is_wanted(const struct caption *caption, struct grid_area picture)
{
    const struct rectangle box = caption->box;
    return box.right >= 0 && box.left < IMAGE_WIDTH && box.top >= 0 && box.bottom < IMAGE_HEIGHT &&
           needs_text(caption, picture);
}

/* The columns to leave on the picture's left, for captions that are wider as text. */
static int32_t caption_margin(const struct captions *captions, struct grid_area picture)
{
    int32_t leftmost = picture.left + picture.width;
    bool has_axis_name = false;
    for (size_t i = 0; i < captions->count; i++) {
        const struct caption *caption = &captions->items[i];
        if (!is_wanted(caption, picture))
            continue;
        if (is_vertical(caption))
            has_axis_name |= caption->box.right < IMAGE_WIDTH / 8;
        else if (rank_of(caption) == RANK_NUMBER)
            leftmost = min_i32(leftmost, label_for(caption, picture, CAPTION_TEXT_SIZE).place.left);
    }
    return max_i32(0, picture.left - leftmost + (has_axis_name ? 2 : 0));
}

/* With a blank cell at either side, so that two captions never read as one. */
static bool is_free(const struct grid *grid, struct grid_area place, int32_t height)
{
    if (place.left < 0 || place.top < 0 || place.left + place.width > grid->width ||
        place.top + place.height > height)
        return false;
    const int32_t first = max_i32(place.left - 1, 0),
                  last = min_i32(place.left + place.width, grid->width - 1);
    for (int32_t row = place.top; row < place.top + place.height; row++)
        for (int32_t column = first; column <= last; column++)
            if (grid_at(grid, row, column)->is_caption)
                return false;
    return true;
}

static int32_t count_covered(const struct grid *grid, struct grid_area place)
{
    int32_t count = 0;
    for (int32_t row = place.top; row < place.top + place.height; row++)
        for (int32_t column = place.left; column < place.left + place.width; column++)
            count += is_braille(grid_at(grid, row, column)->character) ? 1 : 0;
    return count;
}

/* The cost of a place is its distance and, in another row, the braille cells that it would hide. */
static bool find_place(const struct grid *grid, struct grid_area *place, struct caption_shift max_shift,
                       int32_t height)
{
    enum { ROW_COST = 4 };
    const int32_t left = clamp_i32(place->left, 0, grid->width - place->width);
    const int32_t top = clamp_i32(place->top, 0, height - place->height);
    int32_t nearest = INT32_MAX;
    for (int32_t down = max_shift.rows; down >= -max_shift.rows; down--) {
        for (int32_t across = -max_shift.columns; across <= max_shift.columns; across++) {
            const struct grid_area trial = {left + across, top + down, place->width, place->height};
            if (!is_free(grid, trial, height))
                continue;
            const int32_t distance =
                abs(across) + ROW_COST * abs(down) + (down != 0 ? count_covered(grid, trial) : 0);
            if (distance < nearest) {
                nearest = distance;
                *place = trial;
            }
        }
    }
    return nearest != INT32_MAX;
}

static void draw_caption(struct grid *grid, const struct caption *caption, struct grid_area picture,
                         int32_t height)
{
    struct grid_label label = label_for(caption, picture, is_vertical(caption) ? height : grid->width);
    struct caption_shift max_shift = max_shifts[rank_of(caption)];
    if (caption->alignment == ALIGN_MIDDLE && !is_vertical(caption))
        max_shift.columns = 0; /* it may be a month under its tick */
    if (!find_place(grid, &label.place, max_shift, height))
        return;
    for (int32_t i = 0; i < label.place.width * label.place.height; i++)
        *grid_at(grid, label.place.top + i / label.place.width, label.place.left + i % label.place.width) =
            (struct grid_cell){.character = label.characters[i], .is_caption = true};
}

static void draw_rank(struct grid *grid, const struct captions *captions, enum caption_rank rank,
                      struct grid_area picture, int32_t height)
{
    for (size_t i = 0; i < captions->count; i++)
        if (rank_of(&captions->items[i]) == rank && is_wanted(&captions->items[i], picture))
            draw_caption(grid, &captions->items[i], picture, height);
}

/* The tips of an axis's ticks may fall in the row of its numbers, where they read as stray marks. */
static void clear_ticks_between_numbers(struct grid *grid, int32_t row)
{
    const uint32_t upper_half = braille_bit(0, 0) | braille_bit(1, 0) | braille_bit(0, 1) | braille_bit(1, 1);
    int32_t gap_start = -1;
    bool is_broken = false; /* unlike the axis itself */
    for (int32_t column = 0; column < grid->width; column++) {
        const struct grid_cell *cell = grid_at(grid, row, column);
        const uint32_t dots = is_braille(cell->character) ? cell->character - BRAILLE_BLANK : 0;
        if (cell->is_caption) {
            for (; is_broken && gap_start >= 0 && gap_start < column; gap_start++)
                *grid_at(grid, row, gap_start) = (struct grid_cell){.character = ' '};
            gap_start = column + 1;
            is_broken = false;
        } else if ((dots & ~upper_half) || column - gap_start > grid->width / 3) {
            gap_start = -1;
        } else {
            is_broken |= !(dots & braille_bit(0, 0)) || !(dots & braille_bit(1, 0));
        }
    }
}

static void draw_captions(struct grid *grid, const struct captions *captions, struct grid_area picture,
                          int32_t height)
{
    draw_rank(grid, captions, RANK_NUMBER, picture, height);
    for (int32_t row = 0; row < height; row++)
        clear_ticks_between_numbers(grid, row);
    draw_rank(grid, captions, RANK_WORDS, picture, height);
    draw_rank(grid, captions, RANK_VERTICAL, picture, height);
}

/* Braille, by max pooling: a braille dot is raised if any dot under it is lit, so no thin line is lost. */

enum { DIM_UP_TO = 160 }; /* brightness */

/* The largest area of the picture's shape, in the middle of the room. */
static struct grid_area fit(const struct grid *grid, struct grid_area room)
{
    const double columns_per_row = grid->cell_shape * IMAGE_WIDTH / IMAGE_HEIGHT;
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
    /* Without branches and over whole lines, so that it is vectorised. Dots at the edges are never isolated.
     */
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
        if (y < caption->box.bottom || y > caption->box.top || !needs_text(caption, area))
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
    const int32_t margin = min_i32(caption_margin(&frame->captions, area), grid->width / 8);
    if (frame->magnification > 1 || margin <= area.left) /* a zoomed picture would jump as it pans */
        return area;
    return fit(grid, (struct grid_area){margin, 0, grid->width - margin, height});
}

void grid_draw_picture(struct grid *grid, const struct frame *frame, struct grid_area area, int32_t height)
{
    for (int32_t row = 0; row < area.height; row++)
        draw_row(grid, frame, area, row);
    draw_captions(grid, &frame->captions, area, height);
}
