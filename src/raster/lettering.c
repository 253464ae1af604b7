#include "raster/lettering.h"

#include "base/utf8.h"

#include <string.h>

struct point lettering_step(enum direction direction, struct point at, int32_t along, int32_t across)
{
    static const struct point forward[] = {[DIRECTION_RIGHT] = {1, 0},
                                           [DIRECTION_UP] = {0, 1},
                                           [DIRECTION_LEFT] = {-1, 0},
                                           [DIRECTION_DOWN] = {0, -1}};
    const struct point unit = forward[direction];
    return (struct point){at.x + along * unit.x - across * unit.y, at.y + along * unit.y + across * unit.x};
}

static int32_t aligned_start(enum alignment alignment, int32_t extent)
{
    return alignment == ALIGN_START ? 0 : alignment == ALIGN_MIDDLE ? -(extent / 2) : 1 - extent;
}

static int32_t text_width(const struct lettering *style, const char *text)
{
    const size_t pitch = (size_t)style->font->width * (size_t)style->size;
    return (int32_t)min_size(utf8_length(text) * pitch, COORDINATE_LIMIT);
}

/* The bottom left dot, as the text reads, of its first cell. */
static struct point first_cell(const struct lettering *style, struct point at, int32_t width)
{
    return lettering_step(style->direction, at, aligned_start(style->along, width),
                          aligned_start(style->across, style->font->height * style->size));
}

static struct rectangle cells_from(const struct lettering *style, struct point cell, int32_t width)
{
    const int32_t height = style->font->height * style->size;
    return rectangle_between(cell, lettering_step(style->direction, cell, max_i32(width - 1, 0), height - 1));
}

struct rectangle lettering_box(const struct lettering *style, struct point at, const char *text)
{
    const int32_t width = text_width(style, text);
    return cells_from(style, first_cell(style, at, width), width);
}

/* The block must be on the screen. */
static void draw_block(struct image *image, enum drawing_mode mode, struct rectangle block)
{
    const uint32_t first = image_address((struct point){0, block.top});
    const uint32_t last = image_address((struct point){0, block.bottom});
    for (int32_t x = block.left; x <= block.right; x = (x | 7) + 1) {
        const unsigned mask = 0xFFU >> x % 8 & 0xFFU << max_i32((x | 7) - block.right, 0);
        for (uint32_t byte = (first + (uint32_t)x) / 8; byte <= (last + (uint32_t)x) / 8;
             byte += IMAGE_ROW_BYTES)
            image->bits[byte] = drawing_mode_apply(mode, image->bits[byte], mask, mask);
    }
    for (uint32_t row = first; image->shaded && row <= last; row += IMAGE_WIDTH)
        memset(&image->dimming[row + (uint32_t)block.left], 0, (size_t)(block.right - block.left) + 1);
}

/* Draws columns `start` to before `end` of a row of a glyph. Returns its lit blocks less its dark ones. */
static int32_t draw_run(struct image *image, const struct lettering *style, enum drawing_mode mode,
                        struct point cell, int32_t row, int32_t start, int32_t end)
{
    const int32_t size = style->size, thickness = style->slanted ? 1 : size;
    int32_t balance = 0;
    for (int32_t across = row * size; across < (row + 1) * size; across += thickness) {
        const int32_t lean = style->slanted ? across - style->font->descent * size : 0;
        const struct point from = lettering_step(style->direction, cell, start * size + lean, across);
        const struct point to =
            lettering_step(style->direction, from, (end - start) * size - 1, thickness - 1);
        const struct rectangle seen = rectangle_overlap(rectangle_between(from, to), WHOLE_IMAGE);
        if (rectangle_is_empty(seen))
            continue;
        draw_block(image, mode, seen);
        balance += image_is_lit(image, (struct point){seen.left, seen.top}) ? 1 : -1;
    }
    return balance;
}

/* Returns a number above 0 if the glyph has come out mostly lit, and below 0 if mostly dark. */
static int32_t draw_glyph(struct image *image, const struct lettering *style, struct point cell,
                          uint32_t character)
{
    const struct font *font = style->font;
    const uint16_t *rows = font_glyph(font, character);
    int32_t balance = 0;
    for (int32_t row = 0; row < font->height; row++) {
        if (style->mode == DRAW_JAM)
            draw_run(image, style, DRAW_CLEAR, cell, row, 0, font->width);
        unsigned bits = rows[font->height - 1 - row];
        for (int32_t column = font->width; bits != 0;) {
            for (; !(bits & 1); bits >>= 1)
                column--;
            const int32_t end = column;
            for (; bits & 1; bits >>= 1)
                column--;
            balance += draw_run(image, style, style->mode, cell, row, column, end);
        }
    }
    return balance;
}

static void record_caption(struct image *image, const struct lettering *style, struct rectangle box,
                           const char *text, int32_t balance)
{
    if (style->mode == DRAW_NOTHING || rectangle_is_empty(rectangle_overlap(box, WHOLE_IMAGE)))
        return;
    /* Dark text on a dark background is how a host erases a label. */
    const struct point background = rectangle_nearest(WHOLE_IMAGE, (struct point){box.left, box.top});
    if (balance < 0 && !image_is_lit(image, background)) {
        captions_erase(&image->captions, box);
        return;
    }
    struct caption caption = {.box = box, .direction = style->direction, .alignment = style->along};
    utf8_copy_printable(caption.text, sizeof caption.text, text);
    captions_add(&image->captions, &caption);
}

struct point lettering_draw(struct image *image, const struct lettering *style, struct point at,
                            const char *text)
{
    const int32_t width = text_width(style, text);
    if (width == 0)
        return at;
    const int32_t pitch = style->font->width * style->size;
    const int32_t reach = pitch + 2 * style->font->height * style->size; /* of a slanted glyph, and more */
    const struct rectangle near = {-reach, -reach, IMAGE_WIDTH + reach, IMAGE_HEIGHT + reach};
    const struct point start = first_cell(style, at, width);
    const char *rest = text;
    int32_t balance = 0;
    for (int32_t along = 0; along < width; along += pitch) {
        const struct point cell = lettering_step(style->direction, start, along, 0);
        const uint32_t character = utf8_next(&rest);
        if (rectangle_holds(near, cell) && style->mode != DRAW_NOTHING)
            balance += draw_glyph(image, style, cell, character);
    }
    record_caption(image, style, cells_from(style, start, width), text, balance);
    image->age++;
    return lettering_step(style->direction, at, width, 0);
}
