/*
 * Captions. As text they are mostly larger than their dots, so placement is greedy: each takes the nearest
 * free place, and one that finds none is left out.
 */
#include "base/utf8.h"
#include "display/curses/grid.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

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

bool grid_caption_is_text(const struct caption *caption, struct grid_area picture)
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
    const double x_scale = picture.width / (double)IMAGE_WIDTH,
                 y_scale = picture.height / (double)IMAGE_HEIGHT;
    const double left = picture.left + caption->box.left * x_scale;
    const double right = picture.left + (caption->box.right + 1.0) * x_scale;
    const double top = picture.top + ((double)IMAGE_HEIGHT - 1 - caption->box.top) * y_scale;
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
           grid_caption_is_text(caption, picture);
}

int32_t grid_caption_margin(const struct captions *captions, struct grid_area picture)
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

void grid_draw_captions(struct grid *grid, const struct captions *captions, struct grid_area picture,
                        int32_t height)
{
    draw_rank(grid, captions, RANK_NUMBER, picture, height);
    for (int32_t row = 0; row < height; row++)
        clear_ticks_between_numbers(grid, row);
    draw_rank(grid, captions, RANK_WORDS, picture, height);
    draw_rank(grid, captions, RANK_VERTICAL, picture, height);
}
