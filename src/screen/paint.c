#include "screen/paint.h"

#include "raster/font.h"
#include "raster/image.h"
#include "raster/palette.h"

#include <string.h>

enum {
    WHOLE_LINE = (1 << CELL_WIDTH) - 1,
    SMALL_LETTER_TOP = 5,
    STRIKE_AT = 8,
    UNDERLINE_AT = CELL_HEIGHT - 1,
    CURSOR_FROM = CELL_HEIGHT - 2,
    RULE_AT = 2,
    RULE_BRIGHTNESS = 70,
};

/* Glyphs. */

/* A bit for each dot, with the lowest on the right. A wide character has twice the bits. */
struct glyph_dots {
    uint32_t lines[CELL_HEIGHT];
};

static uint32_t double_dots(uint32_t dots)
{
    uint32_t doubled = 0;
    for (int32_t x = 0; x < CELL_WIDTH; x++)
        doubled |= (dots >> x & 1) * (3U << 2 * x);
    return doubled;
}

static void draw_braille(struct glyph_dots *glyph, uint32_t character)
{
    static const int32_t tops[BRAILLE_HEIGHT] = {1, 5, 8, 12};
    static const uint32_t columns[BRAILLE_WIDTH] = {0x0C0, 0x00C};
    for (int32_t y = 0; y < BRAILLE_HEIGHT; y++)
        for (int32_t x = 0; x < BRAILLE_WIDTH; x++)
            if (character & braille_bit(x, y))
                glyph->lines[tops[y] + 1] = glyph->lines[tops[y]] |= columns[x];
}

static bool has_dots_above(const struct glyph_dots *glyph, int32_t end)
{
    uint32_t dots = 0;
    for (int32_t line = 0; line < end; line++)
        dots |= glyph->lines[line];
    return dots != 0;
}

/* Accents are drawn for small letters. As in the font's own, they rise over tall ones and replace a dot. */
static void add_mark(struct glyph_dots *glyph, uint32_t base, const uint16_t *mark)
{
    enum { RISE = 2, ACCENT_AT = 2 };
    const bool is_above = (mark[ACCENT_AT] | mark[ACCENT_AT + 1]) != 0;
    if (is_above && (base == 'i' || base == 'j'))
        memset(glyph->lines, 0, SMALL_LETTER_TOP * sizeof glyph->lines[0]);
    const int32_t rise = is_above && has_dots_above(glyph, SMALL_LETTER_TOP) ? RISE - (mark[1] != 0) : 0;
    for (int32_t line = rise; line < CELL_HEIGHT; line++)
        glyph->lines[line - rise] |= mark[line];
}

static void add_style(struct glyph_dots *glyph, uint16_t attributes)
{
    enum { LEANS_RIGHT_ABOVE = 6, LEANS_LEFT_FROM = 10 };
    for (int32_t line = 0; line < CELL_HEIGHT; line++) {
        uint32_t dots = glyph->lines[line];
        if (attributes & ATTRIBUTE_BOLD)
            dots |= dots >> 1 & ~(dots << 1); /* a gap of one dot stays open, as in m */
        if (attributes & ATTRIBUTE_ITALIC)
            dots = line < LEANS_RIGHT_ABOVE ? dots >> 1 : line < LEANS_LEFT_FROM ? dots : dots << 1;
        glyph->lines[line] = dots & WHOLE_LINE;
    }
}

/* Lines and blocks must meet their neighbours, so they are never bold or slanted. */
static bool joins_neighbours(uint32_t character)
{
    return (character >= 0x2500 && character <= 0x259F) || character >= PRIVATE_LINE_DRAWING;
}

static struct glyph_dots narrow_glyph(const struct cell *cell, uint32_t character)
{
    struct glyph_dots glyph = {0};
    if (character == BRAILLE_BLANK || is_braille(character)) {
        draw_braille(&glyph, character);
        return glyph;
    }
    const uint16_t *rows = font_glyph(&screen_font, character);
    for (int32_t line = 0; line < CELL_HEIGHT; line++)
        glyph.lines[line] = rows[line];
    for (size_t i = 0; i < COMBINING_LIMIT && cell->combining[i]; i++) {
        const uint16_t *mark = font_find(&screen_font, cell->combining[i]);
        if (mark)
            add_mark(&glyph, character, mark);
    }
    if ((cell->attributes & (ATTRIBUTE_BOLD | ATTRIBUTE_ITALIC)) && !joins_neighbours(character))
        add_style(&glyph, cell->attributes);
    return glyph;
}

/* Fullwidth ASCII is stretched, a glyph of the font is centred, and anything else is an empty box. */
static struct glyph_dots wide_glyph(const struct cell *cell)
{
    enum { FULLWIDTH_SPACE = 0x3000, FULLWIDTH_OFFSET = 0xFEE0 };
    enum { BOX_TOP = 2, BOX_BOTTOM = 12, BOX_EDGE = 0x0FFFC, BOX_SIDES = 0x08004 };
    const uint32_t ascii = cell->character == FULLWIDTH_SPACE ? ' ' : cell->character - FULLWIDTH_OFFSET;
    const bool is_fullwidth = ascii >= ' ' && ascii <= '~';
    struct glyph_dots glyph = {0};
    if (is_fullwidth || font_find(&screen_font, cell->character)) {
        glyph = narrow_glyph(cell, is_fullwidth ? ascii : cell->character);
        for (int32_t line = 0; line < CELL_HEIGHT; line++)
            glyph.lines[line] =
                is_fullwidth ? double_dots(glyph.lines[line]) : glyph.lines[line] << CELL_WIDTH / 2;
    } else {
        for (int32_t line = BOX_TOP; line <= BOX_BOTTOM; line++)
            glyph.lines[line] = line == BOX_TOP || line == BOX_BOTTOM ? BOX_EDGE : BOX_SIDES;
    }
    return glyph;
}

/* The dots of ink in one cell of a row. */
static struct glyph_dots cell_dots(const struct frame *frame, const struct cell *cell)
{
    const uint16_t attributes = cell->attributes;
    struct glyph_dots glyph = {0};
    if ((attributes & ATTRIBUTE_BLINK) && !frame->blink_lit)
        return glyph;
    if (attributes & ATTRIBUTE_HIDDEN) {
        /* Only its underline shows. */
    } else if (attributes & (ATTRIBUTE_WIDE | ATTRIBUTE_WIDE_TAIL)) {
        const bool is_head = attributes & ATTRIBUTE_WIDE;
        glyph = wide_glyph(is_head ? cell : cell - 1);
        for (int32_t line = 0; line < CELL_HEIGHT; line++)
            glyph.lines[line] = glyph.lines[line] >> (is_head ? CELL_WIDTH : 0) & WHOLE_LINE;
    } else {
        glyph = narrow_glyph(cell, cell->glyph ? cell->glyph : cell->character);
    }
    if (attributes & ATTRIBUTE_UNDERLINE)
        glyph.lines[UNDERLINE_AT] = WHOLE_LINE;
    if (attributes & ATTRIBUTE_STRIKE)
        glyph.lines[STRIKE_AT] = WHOLE_LINE;
    return glyph;
}

static void enlarge(struct glyph_dots *glyph, enum row_size size)
{
    const struct glyph_dots normal = *glyph;
    const int32_t skipped = size == ROW_DOUBLE_BOTTOM ? CELL_HEIGHT : 0;
    for (int32_t line = 0; line < CELL_HEIGHT; line++)
        glyph->lines[line] =
            double_dots(normal.lines[size == ROW_DOUBLE_WIDTH ? line : (skipped + line) / 2]);
}

/*
 * Rows. Where text and picture overlap, the brighter wins in each primary. A reversed screen is painted as
 * its negative and then inverted, so there the darker wins.
 */

/* The lines of one row. */
struct row_strip {
    uint32_t *dots;
    int32_t width;
    bool is_reversed;
};

static uint32_t lighten(uint32_t a, uint32_t b)
{
    const struct colour x = colour_from_rgb(a), y = colour_from_rgb(b);
    return rgb_of(max_i32(x.red, y.red), max_i32(x.green, y.green), max_i32(x.blue, y.blue));
}

static inline void paint_dots(uint32_t *end, uint32_t dots, uint32_t rgb)
{
    for (; dots != 0; dots &= dots - 1) {
        uint32_t *place = end - 1 - __builtin_ctz(dots);
        *place = *place == RGB_BLACK ? rgb : lighten(*place, rgb);
    }
}

static bool has_cursor(const struct frame *frame, int32_t row, int32_t column)
{
    const bool is_tail = frame->cells[row][column].attributes & ATTRIBUTE_WIDE_TAIL;
    return frame->cursor_shown && row == frame->cursor_row &&
           (column == frame->cursor_column || (is_tail && column - 1 == frame->cursor_column));
}

/* Paints the part of a cell that falls within the strip when its top is at line `top`. */
static void paint_cell(const struct frame *frame, int32_t row, int32_t column, int32_t top,
                       struct row_strip strip)
{
    const struct cell *cell = &frame->cells[row][column];
    const int32_t width = row_stretch(frame->row_sizes[row]) * CELL_WIDTH;
    const int32_t cursor_from = has_cursor(frame, row, column) ? CURSOR_FROM : CELL_HEIGHT;
    const uint32_t whole_line = (1U << width) - 1, negative = strip.is_reversed ? RGB_WHITE : 0;
    const struct cell_colours colours = cell_colours(cell, strip.is_reversed);
    const uint32_t ink = colours.ink ^ negative, paper = colours.paper ^ negative;
    const bool is_bare =
        paper == RGB_BLACK && cursor_from == CELL_HEIGHT && !(cell->attributes & ATTRIBUTE_OPAQUE);
    struct glyph_dots glyph = cell_dots(frame, cell);
    if (frame->row_sizes[row] != ROW_NORMAL)
        enlarge(&glyph, frame->row_sizes[row]);

    for (int32_t line = max_i32(0, -top); line < min_i32(CELL_HEIGHT, CELL_HEIGHT - top); line++) {
        if (glyph.lines[line] == 0 && is_bare)
            continue;
        uint32_t *place = strip.dots + (top + line) * strip.width + column * width;
        if ((cell->attributes & ATTRIBUTE_OPAQUE) || line >= cursor_from)
            memset(place, 0, (size_t)width * sizeof *place);
        if (line >= cursor_from) {
            paint_dots(place + width, whole_line, rgb_is_light(paper) ? RGB_BLACK : RGB_WHITE);
            continue;
        }
        paint_dots(place + width, glyph.lines[line], ink);
        if (paper != RGB_BLACK)
            paint_dots(place + width, glyph.lines[line] ^ whole_line, paper);
    }
}

static void paint_cells(const struct frame *frame, int32_t row, int32_t top, struct row_strip strip)
{
    const int32_t count = frame_row_length(frame, row);
    for (int32_t column = 0; column < count; column++) {
        const struct cell *cell = &frame->cells[row][column];
        if (cell->character != ' ' || cell->attributes || cell->background || cell->combining[0] ||
            has_cursor(frame, row, column))
            paint_cell(frame, row, column, top, strip);
    }
}

static void paint_pens(const struct frame *frame, int32_t y, bool is_reversed, uint32_t dots[IMAGE_WIDTH])
{
    for (int32_t x = 0; x < IMAGE_WIDTH; x++) {
        const uint8_t pen = frame->pens[y][x], brightness = frame->picture[y][x];
        if (pen == 0)
            continue;
        const uint32_t rgb =
            is_reversed ? palette_rgb(THEME_LIGHT, pen) ^ RGB_WHITE : palette_rgb(THEME_DARK, pen);
        dots[x] = brightness == FULL_BRIGHTNESS ? rgb : rgb_mix(rgb, RGB_BLACK, brightness);
    }
}

static void paint_picture(const struct frame *frame, int32_t row, struct row_strip strip)
{
    for (int32_t line = 0; line < CELL_HEIGHT; line++) {
        const int32_t y = row * CELL_HEIGHT + line;
        uint32_t dots[IMAGE_WIDTH];
        for (int32_t x = 0; x < IMAGE_WIDTH; x++)
            dots[x] = rgb_grey(frame->picture[y][x]);
        if (frame->has_pens)
            paint_pens(frame, y, strip.is_reversed, dots);
        memcpy(strip.dots + line * strip.width, dots,
               (size_t)min_i32(strip.width, IMAGE_WIDTH) * sizeof *dots);
    }
}

void frame_paint_row(const struct frame *frame, int32_t row, uint32_t *dots)
{
    const bool is_text = row < frame->size.height;
    const int32_t width = frame_width(frame), margin = row == frame->row_count - 1 ? STATUS_MARGIN : 0;
    const int32_t lag = is_text ? frame->scroll_lag : 0;
    const struct row_strip strip = {dots + margin * width, width, is_text && frame->is_reversed};
    const bool has_picture = is_text && row < SCREEN_ROWS && !frame->picture_is_blank;
    if (!has_picture || width > IMAGE_WIDTH)
        memset(dots, 0, (size_t)((margin + CELL_HEIGHT) * width) * sizeof *dots);
    if (has_picture)
        paint_picture(frame, row, strip);
    for (int32_t x = 0; margin > 0 && x < width; x++)
        dots[RULE_AT * width + x] = rgb_grey(RULE_BRIGHTNESS);
    if (lag > 0 && row > 0)
        paint_cells(frame, row - 1, lag - CELL_HEIGHT, strip);
    paint_cells(frame, row, lag, strip);
    for (int32_t i = 0; strip.is_reversed && i < CELL_HEIGHT * width; i++)
        dots[i] ^= RGB_WHITE;
}
