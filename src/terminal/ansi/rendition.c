/* SGR, select graphic rendition: the pen's attributes and colours. */
#include "base/decimal.h"
#include "base/simd.h"
#include "terminal/ansi/ansi.h"
#include "terminal/text/text.h"

#include <string.h>

enum {
    SGR_UNDERLINE = 4,
    SGR_NO_UNDERLINE = 24,
    SGR_FOREGROUND = 38,
    SGR_BACKGROUND = 48,
    SGR_UNDERLINE_COLOUR = 58,
    COLOUR_SPACE_RGB = 2,
    COLOUR_SPACE_INDEXED = 5,
    SGR_WINDOW = 2 + SIMD_SIZE + 3, /* ESC [, the longest SGR that is cached, and a short sequence after it */
};

struct rendition {
    uint64_t clear, set;
};

#define FOREGROUND(index)                                                                                    \
    {                                                                                                        \
        STYLE_FOREGROUND, (uint64_t)(COLOUR_INDEXED | (index)) << STYLE_FOREGROUND_SHIFT                     \
    }
#define BACKGROUND(index)                                                                                    \
    {                                                                                                        \
        STYLE_BACKGROUND, (uint64_t)(COLOUR_INDEXED | (index)) << STYLE_BACKGROUND_SHIFT                     \
    }
#define EIGHT(layer, first)                                                                                  \
    layer(first), layer((first) + 1), layer((first) + 2), layer((first) + 3), layer((first) + 4),            \
        layer((first) + 5), layer((first) + 6), layer((first) + 7)

/* By number. Those that are missing do nothing. */
static const struct rendition renditions[] = {
    [0] = {~(uint64_t)STYLE_PROTECTED, 0},
    [1] = {0, ATTRIBUTE_BOLD},
    [2] = {0, ATTRIBUTE_HALF_BRIGHT},
    [3] = {0, ATTRIBUTE_ITALIC},
    [4] = {0, ATTRIBUTE_UNDERLINE},
    [5] = {0, ATTRIBUTE_BLINK},
    [6] = {0, ATTRIBUTE_BLINK},
    [7] = {0, ATTRIBUTE_INVERSE},
    [8] = {0, ATTRIBUTE_HIDDEN},
    [9] = {0, ATTRIBUTE_STRIKE},
    [21] = {0, ATTRIBUTE_UNDERLINE},
    [22] = {ATTRIBUTE_BOLD | ATTRIBUTE_HALF_BRIGHT, 0},
    [23] = {ATTRIBUTE_ITALIC, 0},
    [24] = {ATTRIBUTE_UNDERLINE, 0},
    [25] = {ATTRIBUTE_BLINK, 0},
    [27] = {ATTRIBUTE_INVERSE, 0},
    [28] = {ATTRIBUTE_HIDDEN, 0},
    [29] = {ATTRIBUTE_STRIKE, 0},
    [30] = EIGHT(FOREGROUND, 0),
    [39] = {STYLE_FOREGROUND, 0},
    [40] = EIGHT(BACKGROUND, 0),
    [49] = {STYLE_BACKGROUND, 0},
    [90] = EIGHT(FOREGROUND, 8),
    [100] = EIGHT(BACKGROUND, 8),
};

static uint64_t with_rendition(uint64_t pen, uint32_t number)
{
    return number < ARRAY_LENGTH(renditions) ? (pen & ~renditions[number].clear) | renditions[number].set
                                             : pen;
}

static bool starts_colour(uint32_t number)
{
    return number == SGR_FOREGROUND || number == SGR_BACKGROUND || number == SGR_UNDERLINE_COLOUR;
}

/* `values` are the colour space and what follows it. COLOUR_DEFAULT if they make no colour. */
static uint32_t read_colour(const int32_t *values, uint32_t count)
{
    if (count >= 2 && values[0] == COLOUR_SPACE_INDEXED && values[1] <= UINT8_MAX)
        return (uint32_t)(COLOUR_INDEXED | values[1]);
    if (count < 4 || values[0] != COLOUR_SPACE_RGB)
        return COLOUR_DEFAULT;
    const int32_t *rgb = values + (count > 4 ? 2 : 1); /* ITU T.416 has the name of a colour space first */
    if ((rgb[0] | rgb[1] | rgb[2]) > UINT8_MAX)
        return COLOUR_DEFAULT;
    return (uint32_t)(COLOUR_RGB | rgb[0] << 16 | rgb[1] << 8 | rgb[2]);
}

static uint64_t with_colour(uint64_t pen, uint32_t number, uint64_t colour)
{
    const int shift = number == SGR_FOREGROUND ? STYLE_FOREGROUND_SHIFT : STYLE_BACKGROUND_SHIFT;
    if (colour == COLOUR_DEFAULT || number == SGR_UNDERLINE_COLOUR)
        return pen;
    return (pen & ~(STYLE_COLOUR << shift)) | colour << shift;
}

static uint64_t with_sequence(uint64_t pen, const struct control_sequence *sequence)
{
    for (uint32_t next = 0, taken; next < sequence->count; next += taken) {
        uint32_t number = (uint32_t)sequence->values[next++];
        const int32_t *rest = sequence->values + next;
        const uint32_t left = sequence->count - next;
        for (taken = 0; taken < left && (sequence->subparameters >> (next + taken) & 1);)
            taken++;
        if (number == SGR_UNDERLINE && taken > 0 && rest[0] == 0)
            number = SGR_NO_UNDERLINE;
        if (starts_colour(number) && taken == 0 && left > 0)
            taken = (uint32_t)min_size(left, rest[0] == COLOUR_SPACE_RGB       ? 4
                                             : rest[0] == COLOUR_SPACE_INDEXED ? 2
                                                                               : 1);
        pen = starts_colour(number) ? with_colour(pen, number, read_colour(rest, taken))
                                    : with_rendition(pen, number);
    }
    return pen;
}

void rendition_select(struct terminal *terminal, const struct parameters *parameters)
{
    (void)parameters;
    terminal->ansi.pen = with_sequence(terminal->ansi.pen, current_sequence(terminal));
}

/*
 * Text uses few SGRs, many times over. Each clears some bits of the pen and sets others, so a direct-mapped
 * cache, with its bytes as the key, saves parsing it and the branches that would be mispredicted.
 */

/* False unless the bytes are numbers and semicolons, and an m. */
__attribute__((noinline)) static bool parse_rendition(struct cached_rendition *entry, const uint8_t *bytes)
{
    struct control_sequence sequence = {.count = 1};
    for (; *bytes != 'm'; bytes++) {
        int32_t *value = &sequence.values[sequence.count - 1];
        if (*bytes == ';')
            sequence.count++;
        else if (*bytes >= '0' && *bytes <= '9')
            *value = decimal_push_digit(*value, *bytes - '0', CSI_PARAMETER_MAXIMUM);
        else
            return false;
    }
    entry->keep = with_sequence(UINT64_MAX, &sequence);
    entry->set = with_sequence(0, &sequence);
    return true;
}

/* `bytes` follow ESC [. Returns how many were taken. */
static size_t take_rendition(struct terminal *terminal, const uint8_t bytes[SIMD_SIZE])
{
    static const uint64_t ones_then_zeros[] = {UINT64_MAX, UINT64_MAX, 0, 0};
    const simd_bytes vector = simd_load(bytes);
    const uint64_t finals = simd_mask((simd_signed)vector > '?') | 1 << (SIMD_SIZE - 1);
    const uint32_t last = (uint32_t)__builtin_ctzll(finals);
    if (bytes[last] != 'm')
        return 0;
    uint64_t key[2], mask[2];
    memcpy(key, bytes, sizeof key);
    memcpy(mask, (const uint8_t *)ones_then_zeros + SIMD_SIZE - 1 - last, sizeof mask);
    key[0] &= mask[0];
    key[1] &= mask[1];
    struct cached_rendition *entry =
        &terminal->renditions[(key[0] + 3 * key[1]) * UINT64_C(0x9E3779B97F4A7C15) >>
                              (64 - RENDITION_CACHE_BITS)];
    if (entry->key[0] != key[0] || entry->key[1] != key[1]) {
        if (!parse_rendition(entry, bytes))
            return 0;
        entry->key[0] = key[0];
        entry->key[1] = key[1];
    }
    terminal->ansi.pen = (terminal->ansi.pen & entry->keep) | entry->set;
    return last + 1;
}

/* GCC and grep follow each SGR with EL, which at the end of a line's text has nothing to erase. */
static bool has_nothing_to_erase(const struct terminal *terminal)
{
    const struct alpha *alpha = &terminal->alpha;
    if (!terminal_speaks_ansi(terminal) || (terminal->ansi.pen & STYLE_BACKGROUND) ||
        alpha->wrap_is_pending || terminal->ansi.tab.is_open)
        return false;
    const struct display_line *line = memory_line(&terminal->memory, text_cursor_row(terminal));
    return line->length <= alpha->column && !line->wraps && !line->has_marks;
}

const uint8_t *rendition_take(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    while (end - at >= SGR_WINDOW && *at == ASCII_ESC) {
        const size_t length = at[1] == '[' ? take_rendition(terminal, at + 2) : 0;
        if (length > 0)
            at += 2 + length;
        /* terminfo's sgr0 has ESC ( B, which seldom changes anything. */
        if ((memcmp(at, "\033[K", 3) == 0 && has_nothing_to_erase(terminal)) ||
            (memcmp(at, "\033(B", 3) == 0 && terminal->ansi.sets.designated[0] == GRAPHIC_ASCII))
            at += 3;
        else if (length == 0)
            break;
    }
    return at;
}
