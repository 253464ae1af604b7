#include "terminal/styles.h"

#include <stdlib.h>
#include <string.h>

static bool grow(struct line_styles *styles, size_t count)
{
    struct style_run *runs = realloc(styles->runs, 2 * count * sizeof *runs);
    if (runs)
        *styles = (struct line_styles){runs, styles->count, (uint16_t)(2 * count)};
    return runs != NULL;
}

void styles_cut(struct line_styles *styles, int32_t column)
{
    while (styles->count > 1 && styles->runs[styles->count - 2].end >= column)
        styles->count--;
    if (column == 0)
        styles->count = 0;
    else if (styles_end(styles) > column)
        styles->runs[styles->count - 1].end = column;
}

/* The index of the run that holds a column, or the count of runs. */
static size_t find_run(const struct line_styles *styles, int32_t column)
{
    size_t low = 0;
    for (size_t count = styles->count; count > 1; count -= count / 2)
        low += (styles->runs[low + count / 2 - 1].end <= column) * (count / 2);
    return low + (low < styles->count && styles->runs[low].end <= column);
}

/* Gives the columns from `start` on these runs, which join their neighbours where the style is the same. */
static ALWAYS_INLINE void repaint(struct line_styles *styles, int32_t start, const struct style_run *runs,
                                  size_t count)
{
    if (styles->capacity <= styles->count + count && !grow(styles, styles->count + count + 1))
        return;
    if (start > styles_end(styles))
        styles_append(styles, 0, start);
    struct style_run *const all = styles->runs, *const end = all + styles->count;
    struct style_run *first = all + find_run(styles, start), *later = first;
    while (later < end && later->end <= runs[count - 1].end)
        later++;
    const bool is_split = first < end && start > (first > all ? first[-1].end : 0);
    first += is_split;
    first -= first > all && first[-1].style == runs[0].style;
    count -= later < end && later->style == runs[count - 1].style;
    if (later < end && first + count != later)
        memmove(first + count, later, (size_t)(end - later) * sizeof *later);
    if (first > all)
        first[-1].end = min_i32(first[-1].end, start);
    for (size_t i = 0; i < count; i++)
        first[i] = runs[i];
    styles->count = (uint16_t)(first + count - all + (end - later));
}

void styles_copy(struct line_styles *styles, int32_t to, const struct line_styles *source, int32_t from,
                 int32_t length)
{
    struct style_run runs[COLUMN_LIMIT];
    size_t count = 0, i = find_run(source, from);
    for (; i < source->count && source->runs[i].end < from + length; i++)
        runs[count++] = (struct style_run){source->runs[i].style, source->runs[i].end + to - from};
    runs[count++] = (struct style_run){i < source->count ? source->runs[i].style : 0, to + length};
    repaint(styles, to, runs, count);
}

void styles_repaint(struct line_styles *styles, int32_t start, int32_t end, uint64_t style)
{
    repaint(styles, start, &(struct style_run){style, end}, 1);
}
