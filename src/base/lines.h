/* Splits text, which may arrive in any pieces, at LF, CR LF or CR. The caller buffers partial lines. */
#ifndef BASE_LINES_H
#define BASE_LINES_H

#include "base/simd.h"
#include "base/slice.h"

/* Zeroed at the start of a text. */
struct line_splitter {
    bool follows_return;
};

struct line_piece {
    struct slice text; /* without its line ending */
    bool ends_line;    /* or else the input ran out */
    bool is_plain;     /* certainly free of double quotes, non-ASCII bytes and C0 controls other than tab */
};

/* Skips ASCII above the double quote, 16 bytes at a time, and stops short of the end. */
static inline const char *line_skip_ordinary(const char *at, const char *end)
{
    for (; end - at > SIMD_SIZE; at += SIMD_SIZE) {
        const uint64_t others = simd_mask((simd_signed)simd_load((const uint8_t *)at) <= '"');
        if (others)
            return at + __builtin_ctzll(others);
    }
    return at;
}

/* Takes text up to and including the next line ending, or all of it. */
static inline struct line_piece line_splitter_take(struct line_splitter *splitter, struct slice *text)
{
    if (splitter->follows_return && !slice_is_empty(*text)) {
        splitter->follows_return = false;
        slice_take(text, '\n');
    }
    const char *start = text->at, *at = start;
    bool is_plain = true;
    for (; at != text->end; at++) {
        at = line_skip_ordinary(at, text->end);
        if ((int8_t)*at > '"')
            continue;
        if (*at == '\n' || *at == '\r')
            break;
        is_plain &= is_blank(*at);
    }
    const bool ends_line = at != text->end;
    text->at = ends_line ? at + 1 : at;
    if (ends_line && *at == '\r')
        splitter->follows_return = !slice_take(text, '\n');
    return (struct line_piece){{start, at}, ends_line, is_plain};
}

#endif
