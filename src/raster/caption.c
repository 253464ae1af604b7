#include "raster/caption.h"

#include <stdlib.h>
#include <string.h>

static bool carries_on(const struct caption *last, const struct caption *next)
{
    const struct rectangle a = last->box;
    const struct rectangle b = next->box;
    const bool is_level = next->direction == DIRECTION_RIGHT || next->direction == DIRECTION_LEFT;
    const bool is_in_line =
        is_level ? a.bottom == b.bottom && a.top == b.top : a.left == b.left && a.right == b.right;
    const int32_t steps[] = {[DIRECTION_RIGHT] = b.left - a.right,
                             [DIRECTION_UP] = b.bottom - a.top,
                             [DIRECTION_LEFT] = a.left - b.right,
                             [DIRECTION_DOWN] = a.bottom - b.top};
    /* One dot of slack lets in text whose pitch is not a whole number of dots. */
    return last->direction == next->direction && last->alignment == ALIGN_START &&
           next->alignment == ALIGN_START && is_in_line && abs(steps[next->direction] - 1) <= 1;
}

static bool join(struct caption *last, const struct caption *next)
{
    const size_t length = strlen(last->text);
    const size_t added = strlen(next->text);
    if (!carries_on(last, next) || length + added >= CAPTION_TEXT_SIZE)
        return false;
    memcpy(last->text + length, next->text, added + 1);
    last->box = (struct rectangle){
        min_i32(last->box.left, next->box.left), min_i32(last->box.bottom, next->box.bottom),
        max_i32(last->box.right, next->box.right), max_i32(last->box.top, next->box.top)};
    return true;
}

enum { GROUP = 16 };

/* Whether any of a group of points is in the area. It has no branch, so it is vectorised. */
static bool holds_any(struct rectangle area, const struct point points[GROUP])
{
    int32_t outside = -1;
    for (size_t i = 0; i < GROUP; i++)
        outside &= (points[i].x - area.left) | (area.right - points[i].x) | (points[i].y - area.bottom) |
                   (area.top - points[i].y);
    return outside >= 0;
}

/* Drops those among the first `count` whose centre is in the area. */
static void erase_among(struct captions *captions, size_t count, struct rectangle area)
{
    for (size_t end = count; end > 0;) {
        if (end % GROUP == 0 && !holds_any(area, &captions->centres[end - GROUP])) {
            end -= GROUP;
            continue;
        }
        size_t start = end;
        while (start > 0 && rectangle_holds(area, captions->centres[start - 1]))
            start--;
        if (start == end) {
            end--;
            continue;
        }
        const size_t later = captions->count - end;
        memmove(&captions->items[start], &captions->items[end], later * sizeof *captions->items);
        memmove(&captions->centres[start], &captions->centres[end], later * sizeof *captions->centres);
        captions->count = start + later;
        end = start;
    }
}

void captions_add(struct captions *captions, const struct caption *caption)
{
    if (captions->count > 0 && join(&captions->items[captions->count - 1], caption)) {
        captions->centres[captions->count - 1] = rectangle_centre(captions->items[captions->count - 1].box);
        erase_among(captions, captions->count - 1, caption->box);
        return;
    }
    if (caption->text[strspn(caption->text, " ")] == '\0')
        return;
    captions_erase(captions, caption->box);
    if (captions->count == CAPTION_LIMIT)
        return;
    captions->centres[captions->count] = rectangle_centre(caption->box);
    captions->items[captions->count++] = *caption;
}

void captions_erase(struct captions *captions, struct rectangle area)
{
    erase_among(captions, captions->count, area);
}
