/*
 * Taking UTF-8 quickly. A short line need only be measured, and can be decoded later. For the rest, a
 * decoder would branch on the length of each character, which in real text cannot be predicted. So the
 * characters are found for 64 bytes at once, as bit masks, and each one's bytes are the key to a
 * direct-mapped cache of its cells. Only valid ones get in.
 */
#include "base/simd.h"
#include "base/width.h"
#include "terminal/text/text.h"

#include <string.h>

enum { WINDOW = 64 };

/* A bit for each byte of the window: where the characters to be looked up start, and what follows each. */
struct character_bounds {
    uint64_t starts, ends;
    bool is_dense; /* there is little ASCII, so that is looked up too; otherwise it is copied */
};

/* As far as a control code, or more ASCII in a row than one vector holds. */
static struct character_bounds find_characters(const uint8_t bytes[WINDOW])
{
    uint64_t continuations = 0, high = 0, unprintable = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < WINDOW; i += SIMD_SIZE) {
        const simd_bytes vector = simd_load(bytes + i);
        continuations |= simd_mask((simd_signed)vector < (int8_t)0xC0) << i;
        high |= simd_mask((simd_signed)vector) << i;
        unprintable |= simd_unprintable(vector) << i;
    }
    uint64_t runs = ~high & ~high >> 1;
    runs &= runs >> 2;
    const uint64_t short_runs = runs;
    runs &= runs >> 4;
    runs &= runs >> 8;
    const uint64_t stops = runs | (unprintable & ~high), wanted = stops ^ (stops - 1);
    if ((short_runs & wanted >> 1) == 0)
        return (struct character_bounds){0, ~continuations & ~UINT64_C(1) & wanted, true};
    return (struct character_bounds){high & ~(continuations & high << 1),
                                     ~continuations & continuations << 1 & wanted, false};
}

/* False for what text_put must see: bad bytes, control characters and those with no width. */
__attribute__((noinline)) static bool fill_entry(struct cached_character *entry, uint32_t key,
                                                 const uint8_t *bytes, size_t length)
{
    char text[UTF8_LONGEST + 1] = "";
    if (length > UTF8_LONGEST)
        return false;
    const char *next = memcpy(text, bytes, length);
    uint32_t code = utf8_next(&next);
    const int32_t width = is_control_character(code) ? 0 : character_width(code);
    if (width == 0 || next != text + length || utf8_sequence_length(bytes[0]) != length)
        return false;
    code |= width > 1 ? CODE_WIDE : 0;
    *entry = (struct cached_character){key,
                                       {(uint16_t)(code >> 8), width > 1 ? CODE_TAIL >> 8 : 0},
                                       {(uint8_t)code, ' '},
                                       (uint16_t)width,
                                       0};
    return true;
}

/* Inlined twice, so that `is_dense` is a constant in each loop. */
static ALWAYS_INLINE size_t append_window(struct cached_character *cache, struct display_line *line,
                                          const uint8_t *bytes, size_t limit, struct character_bounds bounds,
                                          bool is_dense)
{
    static const uint8_t masks[WINDOW][UTF8_LONGEST] = {
        {0}, {0xFF}, {0xFF, 0xFF}, {0xFF, 0xFF, 0xFF}, {0xFF, 0xFF, 0xFF, 0xFF}};
    uint8_t *const text = line->text;
    uint16_t *const high = line->high;
    size_t column = line->length, done = 0;
    for (; bounds.ends != 0; bounds.starts &= bounds.starts - 1, bounds.ends &= bounds.ends - 1) {
        const size_t start = is_dense ? done : (uint32_t)__builtin_ctzll(bounds.starts);
        const size_t end = (uint32_t)__builtin_ctzll(bounds.ends), place = column + start - done;
        uint32_t key, mask;
        memcpy(&key, bytes + start, sizeof key);
        memcpy(&mask, masks[end - start], sizeof mask);
        key = ~(key & mask); /* never 0, as in an empty entry */
        struct cached_character *entry = &cache[key * UINT32_C(2654435761) >> (32 - CHARACTER_CACHE_BITS)];
        if (__builtin_expect(place >= limit - 1, 0) ||
            (__builtin_expect(entry->key != key, 0) && !fill_entry(entry, key, bytes + start, end - start)))
            break;
        if (!is_dense)
            memcpy(text + column, bytes + done, SIMD_SIZE);
        /* Always two cells: after a narrow character, the second is as it must be past the end. */
        memcpy(text + place, entry->text, sizeof entry->text);
        memcpy(high + place, entry->high, sizeof entry->high);
        column = place + entry->width;
        done = end;
    }
    line->length = (uint16_t)column;
    return done;
}

size_t unicode_append(struct cached_character cache[CHARACTER_CACHE_SIZE], struct display_line *line,
                      const uint8_t *bytes, size_t available, size_t limit)
{
    uint8_t padded[WINDOW + SIMD_SIZE];
    if (available < sizeof padded)
        bytes = memcpy(memset(padded, 0, sizeof padded), bytes, available);
    const struct character_bounds bounds = find_characters(bytes);
    return bounds.is_dense ? append_window(cache, line, bytes, limit, bounds, true)
                           : append_window(cache, line, bytes, limit, bounds, false);
}

/*
 * No character takes more cells than one less than its bytes, so a first byte with a second saves one. Box
 * drawing and blocks, from U+2500 to U+25BF, are narrow and save another.
 */
static size_t most_cells(const uint8_t *bytes, size_t length)
{
    const uint64_t low_bytes = UINT64_MAX / UINT16_MAX * UINT8_MAX, ones = UINT64_MAX / UINT16_MAX;
    simd_bytes saved = {0};
    for (size_t i = 0; i + SIMD_SIZE + 1 < length; i += SIMD_SIZE) {
        const simd_bytes first = simd_load(bytes + i), second = simd_load(bytes + i + 1);
        const simd_signed is_pair = (first - 0xC2 <= 0xF4 - 0xC2) & ((simd_signed)second < (int8_t)0xC0);
        const simd_signed is_box = (first == 0xE2) & (second - 0x94 <= 0x96 - 0x94) &
                                   ((simd_signed)simd_load(bytes + i + 2) < (int8_t)0xC0);
        saved -= (simd_bytes)(is_pair + is_box);
    }
    uint64_t halves[2], sums = 0;
    memcpy(halves, &saved, sizeof halves);
    for (size_t i = 0; i < 2; i++)
        sums += (halves[i] & low_bytes) + (halves[i] >> 8 & low_bytes);
    return length - (size_t)(sums * ones >> 48);
}

size_t unicode_fitting_line(const uint8_t *bytes, size_t available, size_t room)
{
    for (size_t length = 0; length < DEFERRED_CELL_SIZE * room && length + SIMD_SIZE < available;
         length += SIMD_SIZE) {
        const simd_bytes vector = simd_load(bytes + length);
        const uint64_t controls = simd_unprintable(vector) & ~simd_mask((simd_signed)vector);
        if (controls) {
            length += (uint32_t)__builtin_ctzll(controls);
            return length < room || most_cells(bytes, length) < room ? length : 0;
        }
    }
    return 0;
}
