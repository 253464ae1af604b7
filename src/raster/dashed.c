#include "raster/dashed.h"

/* A table for drawing backwards has the dashes from right to left. */
static const uint8_t *dash_table(struct image *image, struct dashes dashes, bool backwards)
{
    struct dash_table *table = &image->dash_tables[backwards];
    if (table->dashes.bits == dashes.bits && table->dashes.scale == dashes.scale)
        return table->bits;
    table->dashes = dashes;
    const size_t period = dashes.scale, size = period + IMAGE_ROW_BYTES + sizeof(uint64_t);
    memset(table->bits, 0, period);
    for (size_t bit = 0, dot = 0; bit < 8; bit++) {
        const unsigned ink = (unsigned)dashes.bits >> (backwards ? bit : 7 - bit) & 1U;
        for (; dot < (bit + 1) * period; dot++)
            table->bits[dot / 8] |= (uint8_t)(ink << (7 - dot % 8));
    }
    for (size_t done = period; done < size; done *= 2)
        memcpy(table->bits + done, table->bits, min_size(done, size - done));
    return table->bits;
}

/* At least WORD_DOTS dots of a table. */
static inline uint64_t ink_from(const uint8_t *table, uint32_t dot)
{
    return image_byte_order(image_load_word(table + dot / 8)) << dot % 8;
}

/* What the loops below share. They are inlined so that the commonest mode and `shaded` can be constants. */
struct dash_writer {
    struct image *image;
    bool shaded;
    enum drawing_mode mode;
    const uint8_t *table;
};

#define ONE (UINT64_C(1) << 36)

/* Rounded up. */
static uint64_t fraction_of(int32_t part, int32_t whole)
{
    return ((uint64_t)part * ONE + (uint64_t)whole - 1) / (uint64_t)whole;
}

/* A dot in each row, at an address in fixed point. Rounding up adds under 2^-27 in 360 rows, and the exact
 * fraction is a multiple of 1 / (2 * major), which is at least 2^-26. So the dots are Bresenham's. */
static ALWAYS_INLINE void draw_steep(struct dash_writer to, const struct walk *walk, uint32_t phase)
{
    static const uint8_t masks[] = {0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01};
    const uint64_t slope = fraction_of(walk->minor, walk->major);
    const uint64_t start = fraction_of(walk->discriminant + 2 * (walk->major - walk->minor), 2 * walk->major);
    const uint64_t step = (uint64_t)walk->major_step * ONE + (uint64_t)walk->minor_step * slope;
    uint64_t place = (uint64_t)walk->address * ONE + (walk->minor_step > 0 ? start : ONE - 1 - start);
    for (int32_t left = walk->count; left > 0; left -= WORD_DOTS, phase += WORD_DOTS) {
        uint64_t inks = ink_from(to.table, phase);
        const uint64_t end = place + (uint64_t)min_i32(left, WORD_DOTS) * step;
        for (; place != end; place += step, inks <<= 1) {
            const uint64_t byte = place / ONE / 8, mask = masks[place / ONE % 8], ink = mask & -(inks >> 63);
            const uint8_t dots = (uint8_t)drawing_mode_apply(to.mode, to.image->bits[byte], mask, ink);
            to.image->bits[byte] = dots;
            if (to.shaded)
                to.image->undimmed[byte] = (uint8_t)((to.image->undimmed[byte] | ink) & dots);
        }
    }
}

/* `length` dots from `address` rightwards, the first with the ink of `dot` in the table. */
static ALWAYS_INLINE void draw_run(struct dash_writer to, int32_t address, int32_t dot, int32_t length)
{
    for (; length > WORD_DOTS; length -= WORD_DOTS, address += WORD_DOTS, dot += WORD_DOTS)
        image_write_word(to.image, to.shaded, to.mode, (uint32_t)address, ~(UINT64_MAX >> WORD_DOTS),
                         ink_from(to.table, (uint32_t)dot));
    image_write_word(to.image, to.shaded, to.mode, (uint32_t)address, ~(UINT64_MAX >> length),
                     ink_from(to.table, (uint32_t)dot));
}

/* Run-slice Bresenham: a run in each row. All but the first and last have one of two lengths. `dot` is where
 * the walk starts in the table, through which it moves as it does along the row. */
static ALWAYS_INLINE void draw_shallow(struct dash_writer to, struct walk walk, int32_t dot, bool backwards)
{
    const int32_t rise = 2 * walk.minor, shorter = rise > 0 ? walk.major / walk.minor : 0;
    int32_t length = rise > 0 ? 1 + (max_i32(-walk.discriminant, 0) + rise - 1) / rise : walk.count;
    /* The discriminant at the last dot of the next run, if that is of the shorter length. */
    const int32_t gain = shorter * rise - 2 * walk.major;
    int32_t error = walk.discriminant + (length - 1) * rise + gain;
    while (walk.count > length) {
        const int32_t back = backwards ? length - 1 : 0, step = backwards ? -length : length;
        draw_run(to, walk.address - back, dot - back, length);
        walk.address += step + walk.minor_step;
        dot += step;
        walk.count -= length;
        const int32_t is_longer = error < 0;
        length = shorter + is_longer;
        error += gain + (rise & -is_longer);
    }
    const int32_t back = backwards ? walk.count - 1 : 0;
    draw_run(to, walk.address - back, dot - back, walk.count);
}

static ALWAYS_INLINE void draw(struct dash_writer to, const struct walk *walk, uint32_t phase)
{
    if (walk->major_step == 1)
        draw_shallow(to, *walk, (int32_t)phase, false);
    else if (walk->major_step == -1)
        draw_shallow(to, *walk, (int32_t)phase + walk->count - 1, true);
    else
        draw_steep(to, walk, phase);
}

void dashed_draw(struct image *image, enum drawing_mode mode, const struct walk *walk, struct dashes dashes,
                 uint32_t phase)
{
    if (mode == DRAW_NOTHING || walk->count == 0)
        return;
    const bool backwards = walk->major_step == -1;
    const uint32_t period = 8U * dashes.scale;
    const uint8_t *table = dash_table(image, dashes, backwards);
    phase = backwards ? period - 1 - (phase + (uint32_t)walk->count - 1) % period : phase % period;
    if (mode == DRAW_SET && !image->shaded)
        draw((struct dash_writer){image, false, DRAW_SET, table}, walk, phase);
    else
        draw((struct dash_writer){image, image->shaded, mode, table}, walk, phase);
}

void dashed_row(struct image *image, struct dashes dashes, int32_t x, uint8_t row[IMAGE_ROW_BYTES])
{
    const int32_t period = 8 * dashes.scale;
    const uint32_t phase = (uint32_t)(period - x % period) % (uint32_t)period;
    const uint8_t *table = dash_table(image, dashes, false);
    for (uint32_t i = 0; i < IMAGE_ROW_BYTES; i++)
        row[i] = (uint8_t)(ink_from(table, phase + 8 * i) >> 56);
}
