#include "raster/lettering.h"

#include "base/utf8.h"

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

/* Returns how many more of the glyph's dots are lit than dark. */
static int32_t draw_glyph(struct image *image, const struct lettering *style, struct point cell,
                          uint32_t character)
{
    const struct font *font = style->font;
    const uint16_t *rows = font_glyph(font, character);
    int32_t balance = 0;
    for (int32_t across = 0; across < font->height * style->size; across++) {
        const unsigned row = rows[font->height - 1 - across / style->size];
        const int32_t lean = style->slanted ? across - font->descent * style->size : 0;
        if (row == 0 && style->mode != DRAW_JAM)
            continue;
        for (int32_t column = 0; column < font->width; column++) {
            const bool ink = (row >> (font->width - 1 - column) & 1) != 0;
            if (!ink && style->mode != DRAW_JAM)
                continue;
            for (int32_t along = column * style->size; along < (column + 1) * style->size; along++) {
                const struct point dot = lettering_step(style->direction, cell, along + lean, across);
                if (!rectangle_holds(WHOLE_IMAGE, dot))
                    continue;
                image_write_dot(image, image_address(dot), style->mode, ink);
                balance += !ink ? 0 : image_is_lit(image, dot) ? 1 : -1;
            }
        }
    }
    return balance;
}

static void record_caption(struct image *image, const struct lettering *style, struct rectangle box,
                           const char *text, int32_t balance)
{
    if (style->mode == DRAW_NOTHING || rectangle_is_empty(rectangle_overlap(box, WHOLE_IMAGE)))
        return;
    /* Dark text on a dark ground is how a host takes a label away. */
    const struct point ground = rectangle_nearest(WHOLE_IMAGE, (struct point){box.left, box.top});
    if (balance < 0 && !image_is_lit(image, ground)) {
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
        if (rectangle_holds(near, cell))
            balance += draw_glyph(image, style, cell, character);
    }
    record_caption(image, style, cells_from(style, start, width), text, balance);
    image->age++;
    return lettering_step(style->direction, at, width, 0);
}
