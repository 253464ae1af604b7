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

/*
 * A glyph is written a scan line at a time, in strips that fit a word. Each of its dots is a block, `size`
 * dots square. Slanted level text shifts each scan line by a dot. Slanted upright text is sheared: first by
 * whole blocks, and then each scan line takes one more dot of every block from its own row of blocks, and the
 * rest from the row before.
 */

enum { BLOCK_ROWS = 2 * 16 + 1 }; /* a font's rows have 16 bits, and no font is taller than that */

struct glyph_strip {
    bool is_level, is_sheared, is_mirrored;
    int32_t size;
    int32_t first, count; /* of the blocks in a scan line: columns of the glyph if it is level, else rows */
};

/* A block's dots in a scan line of the strip. */
static inline uint64_t block_at(const struct glyph_strip *strip, int32_t index)
{
    const int32_t place = strip->is_mirrored ? strip->count - 1 - index : index;
    return ~(UINT64_MAX >> strip->size) >> place * strip->size;
}

/* Adds the lit blocks of a glyph to the strip's rows of blocks. */
static void spread_glyph(const struct glyph_strip *strip, const struct font *font, const uint16_t *glyph,
                         uint64_t blocks[BLOCK_ROWS])
{
    if (strip->is_level) {
        const int32_t after = font->width - strip->first - strip->count;
        for (int32_t row = 0; row < font->height; row++) {
            unsigned bits = glyph[font->height - 1 - row] >> after & ((1U << strip->count) - 1);
            for (; bits != 0; bits &= bits - 1)
                blocks[row] |= block_at(strip, strip->count - 1 - __builtin_ctz(bits));
        }
        return;
    }
    for (int32_t i = 0; i < strip->count; i++) {
        const int32_t row = strip->first + i, last = font->width - 1 + (strip->is_sheared ? row : 0);
        for (unsigned bits = glyph[font->height - 1 - row]; bits != 0; bits &= bits - 1)
            blocks[last - __builtin_ctz(bits)] |= block_at(strip, i);
    }
}

/* The same for the whole cell, which is `length` blocks long across the scan lines. */
static void spread_cell(const struct glyph_strip *strip, int32_t length, uint64_t blocks[BLOCK_ROWS])
{
    uint64_t dots = strip->is_sheared ? 0 : ~(UINT64_MAX >> strip->count * strip->size);
    for (int32_t i = 0; i < length + (strip->is_sheared ? strip->count : 0); i++) {
        if (strip->is_sheared && i < strip->count)
            dots |= block_at(strip, i);
        if (i >= length)
            dots &= ~block_at(strip, i - length);
        blocks[i + (strip->is_sheared ? strip->first : 0)] = dots;
    }
}

/* What is on the screen of a word that starts at `x`, moved to the start of a byte: that of `x`, or the
 * first. */
static inline uint64_t clip_word(uint64_t word, int32_t x)
{
    if (x <= -WORD_DOTS || x >= IMAGE_WIDTH)
        return 0;
    if (x > IMAGE_WIDTH - WORD_DOTS)
        word &= ~(UINT64_MAX >> (IMAGE_WIDTH - x));
    return x < 0 ? word << -x : word >> x % 8;
}

/* For each scan line of a row of blocks, the dots that it takes from that row. */
static void find_own_dots(const struct glyph_strip *strip, int32_t x, uint64_t own[TEXT_SIZE_LIMIT])
{
    uint64_t comb = 0;
    for (int32_t i = 0; i < strip->count && strip->is_sheared; i++)
        comb = comb >> strip->size | UINT64_C(1) << 63;
    uint64_t dots = strip->is_sheared ? 0 : UINT64_MAX;
    for (int32_t i = 0; i < strip->size; i++) {
        dots |= comb >> (strip->is_mirrored ? strip->size - 1 - i : i);
        own[i] = clip_word(dots, x);
    }
}

/* Where the word of clip_word goes. This is past the image if the row is off the screen. */
static inline uint32_t byte_of(struct point at)
{
    return (uint32_t)((IMAGE_HEIGHT - 1 - at.y) * IMAGE_ROW_BYTES + clamp_i32(at.x, 0, IMAGE_WIDTH - 1) / 8);
}

static ALWAYS_INLINE void write_line(struct image *image, bool shaded, enum drawing_mode mode, uint32_t byte,
                                     uint64_t mask, uint64_t ink)
{
    if (byte < sizeof image->bits)
        image_write_word(image, shaded, mode, 8 * byte, mode == DRAW_JAM ? mask : UINT64_MAX, ink);
}

/* `at` is the left end of the first scan line, and `step` leads to the next. */
static ALWAYS_INLINE void write_strip(struct image *image, enum drawing_mode mode,
                                      const struct glyph_strip *strip, const uint64_t *masks,
                                      const uint64_t *inks, int32_t rows, struct point at, struct point step)
{
    const bool shaded = image->shaded;
    const int32_t size = strip->size;
    if (strip->is_level) {
        for (int32_t row = 0; row < rows; row++)
            for (int32_t line = row * size; line < (row + 1) * size && masks[row] != 0; line++) {
                const struct point left = {at.x + line * step.x, at.y + line * step.y};
                write_line(image, shaded, mode, byte_of(left), clip_word(masks[row], left.x),
                           clip_word(inks[row], left.x));
            }
        return;
    }
    uint64_t own[TEXT_SIZE_LIMIT], last_mask = 0, last_ink = 0;
    find_own_dots(strip, at.x, own);
    const uint32_t stride = (uint32_t)(-step.y * IMAGE_ROW_BYTES);
    for (int32_t row = 0; row < rows; row++, at.y += size * step.y) {
        const uint64_t mask = clip_word(masks[row], at.x), ink = clip_word(inks[row], at.x);
        const uint64_t new_mask = mask ^ last_mask, new_ink = ink ^ last_ink;
        uint32_t byte = byte_of(at);
        for (const uint64_t *dots = own; dots < own + size && (mask | last_mask) != 0; dots++, byte += stride)
            write_line(image, shaded, mode, byte, last_mask ^ (new_mask & *dots),
                       last_ink ^ (new_ink & *dots));
        last_mask = mask;
        last_ink = ink;
    }
}

static void draw_glyph(struct image *image, const struct lettering *style, struct point cell,
                       const uint16_t *glyph)
{
    const struct font *font = style->font;
    const struct point sign = lettering_step(style->direction, (struct point){0, 0}, 1, 1);
    const bool is_level = sign.x == sign.y;
    const int32_t size = style->size, columns = is_level ? font->width : font->height;
    struct glyph_strip strip = {is_level, style->slanted && !is_level, sign.x < 0, size, 0, 0};
    const int32_t rows = strip.is_sheared ? font->width + font->height
                         : is_level       ? font->height
                                          : font->width;
    const struct point step = {style->slanted && is_level ? sign.x : 0, sign.y};
    cell = lettering_step(style->direction, cell, style->slanted ? -font->descent * size : 0, 0);
    for (; strip.first < columns; strip.first += strip.count) {
        strip.count = min_i32(WORD_DOTS / size, columns - strip.first);
        const int32_t left = strip.is_mirrored ? 1 - (strip.first + strip.count) * size : strip.first * size;
        const struct point at = {cell.x + left, cell.y};
        uint64_t inks[BLOCK_ROWS];
        memset(inks, 0, (size_t)rows * sizeof *inks);
        spread_glyph(&strip, font, glyph, inks);
        if (style->mode == DRAW_JAM) {
            uint64_t masks[BLOCK_ROWS];
            memset(masks, 0, (size_t)rows * sizeof *masks);
            spread_cell(&strip, is_level ? font->height : font->width, masks);
            write_strip(image, DRAW_JAM, &strip, masks, inks, rows, at, step);
        } else if (style->mode == DRAW_SET) {
            write_strip(image, DRAW_SET, &strip, inks, inks, rows, at, step);
        } else {
            write_strip(image, style->mode, &strip, inks, inks, rows, at, step);
        }
    }
}

/* By a dot from each row of a glyph: above 0 if it has come out mostly lit, and below 0 if mostly dark. */
static int32_t sample_glyph(const struct image *image, const struct lettering *style, struct point cell,
                            const uint16_t *glyph)
{
    const struct font *font = style->font;
    int32_t balance = 0;
    for (int32_t row = 0; row < font->height; row++) {
        const unsigned bits = glyph[font->height - 1 - row];
        if (bits == 0)
            continue;
        const int32_t column = font->width - 1 - __builtin_ctz(bits);
        const int32_t lean = style->slanted ? row - font->descent : 0;
        const struct point dot =
            lettering_step(style->direction, cell, (column + lean) * style->size, row * style->size);
        if (rectangle_holds(WHOLE_IMAGE, dot))
            balance += image_is_lit(image, dot) ? 1 : -1;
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
        if (!rectangle_holds(near, cell) || style->mode == DRAW_NOTHING)
            continue;
        const uint16_t *glyph = font_glyph(style->font, character);
        draw_glyph(image, style, cell, glyph);
        if (style->mode == DRAW_CLEAR || style->mode == DRAW_COMPLEMENT)
            balance += sample_glyph(image, style, cell, glyph);
    }
    record_caption(image, style, cells_from(style, start, width), text, balance);
    image->age++;
    return lettering_step(style->direction, at, width, 0);
}
