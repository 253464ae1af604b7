#include "screen/frame.h"

#include "base/utf8.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* The status line: the source on the left; the modes and the hint on the right. */

enum { GAP = 2, SHORTEST_SOURCE = 12 };

void status_add_mode(struct status *status, const char *mode)
{
    const size_t used = strlen(status->modes);
    if (mode[0])
        snprintf(status->modes + used, sizeof status->modes - used, "%s%s", used > 0 ? "  " : "", mode);
}

void status_add_zoom(struct status *status, double factor)
{
    char mode[32];
    snprintf(mode, sizeof mode, "ZOOM %g", round(10 * factor) / 10);
    if (factor > 1)
        status_add_mode(status, mode);
}

int32_t notice_page_count(const char *notice, int32_t width)
{
    return cells_needed(notice) <= width ? notice[0] != '\0' : cells_rows_needed(notice, width - GAP);
}

static void lay_out_notice(const struct status *status, struct cell *cells, int32_t width)
{
    const char *rest = status->notice;
    if (cells_needed(rest) <= width || width <= GAP) {
        cells_write(cells, width, rest, 0);
        return;
    }
    int32_t used = 0;
    for (int32_t page = 0; page <= status->notice_page; page++) {
        if (!*rest)
            rest = status->notice;
        cells_fill(cells, used, ' ', 0);
        used = cells_write_words(cells, width - GAP, &rest, 0);
    }
    if (*rest)
        cells[used + 1] = cell_of(ELLIPSIS, ATTRIBUTE_HALF_BRIGHT);
}

/* Writes text so that it ends at `*right`, which then moves to its left. */
static void write_from_right(struct cell *cells, int32_t *right, int32_t room, const char *text,
                             uint16_t attributes)
{
    const int32_t length = min_i32(cells_needed(text), room);
    if (length <= 0)
        return;
    cells_write(cells + *right - length, length, text, attributes);
    *right -= length + GAP;
}

void status_lay_out(const struct status *status, struct cell *cells, int32_t width)
{
    cells_fill(cells, width, ' ', 0);
    if (status->notice[0]) {
        lay_out_notice(status, cells, width);
        return;
    }
    const char *source = status->source;
    const int32_t source_length = cells_needed(source);
    const int32_t others = cells_needed(status->modes) + cells_needed(status->hint);
    int32_t right = width;
    if ((status->keeps_hint ? min_i32(source_length, SHORTEST_SOURCE) : source_length) + others + 2 * GAP <=
        width)
        write_from_right(cells, &right, width, status->hint, ATTRIBUTE_HALF_BRIGHT);
    write_from_right(cells, &right, right - min_i32(source_length, SHORTEST_SOURCE) - GAP, status->modes, 0);

    /* The end of a source says the most: the file's own name, the speed, the progress. */
    const uint16_t attributes = status->is_urgent ? 0 : ATTRIBUTE_HALF_BRIGHT;
    const bool is_cut = source_length > right && right > 0;
    while (is_cut && cells_needed(source) >= right)
        utf8_next(&source);
    if (is_cut)
        cells[0] = cell_of(ELLIPSIS, attributes);
    cells_write(cells + is_cut, right - is_cut, source, attributes);
}
