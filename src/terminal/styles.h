/* ANSI's attributes and colours along a line, run-length encoded. */
#ifndef TERMINAL_STYLES_H
#define TERMINAL_STYLES_H

#include "screen/cells.h"

/* A style is a cell's attributes and both its colours in one word. 0 is plain. */
enum { STYLE_PROTECTED = 1 << 11, STYLE_FOREGROUND_SHIFT = 12, STYLE_BACKGROUND_SHIFT = 38 };

#define STYLE_ATTRIBUTES ((uint64_t)STYLE_PROTECTED - 1)
#define STYLE_COLOUR ((UINT64_C(1) << 26) - 1)
#define STYLE_FOREGROUND (STYLE_COLOUR << STYLE_FOREGROUND_SHIFT)
#define STYLE_BACKGROUND (STYLE_COLOUR << STYLE_BACKGROUND_SHIFT)

/* It starts where the one before it ends. */
struct style_run {
    uint64_t style;
    int32_t end;
};

/* Cells after the last run are plain. When memory runs out, a change is lost. */
struct line_styles {
    struct style_run *runs;
    uint16_t count, capacity;
};

void styles_repaint(struct line_styles *styles, int32_t start, int32_t end, uint64_t style);
void styles_cut(struct line_styles *styles, int32_t column);

/* `source` may be `styles` itself. */
void styles_copy(struct line_styles *styles, int32_t to, const struct line_styles *source, int32_t from,
                 int32_t length);

static inline int32_t styles_end(const struct line_styles *styles)
{
    return styles->count > 0 ? styles->runs[styles->count - 1].end : 0;
}

/* There must be room for it. */
static inline void styles_append(struct line_styles *styles, uint64_t style, int32_t end)
{
    if (styles->count == 0 || styles->runs[styles->count - 1].style != style)
        styles->count++;
    styles->runs[styles->count - 1] = (struct style_run){style, end};
}

/* styles_repaint, but quick past the last run. */
static inline void styles_paint(struct line_styles *styles, int32_t start, int32_t end, uint64_t style)
{
    const int32_t painted = styles_end(styles);
    if (start >= painted && style == 0)
        return;
    if (start < painted || styles->count + 2 > styles->capacity) {
        styles_repaint(styles, start, end, style);
        return;
    }
    if (start > painted)
        styles_append(styles, 0, start);
    styles_append(styles, style, end);
}

#endif
