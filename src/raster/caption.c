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

/* Drops those among the first `count` whose centre is in the area. */
static void erase_among(struct captions *captions, size_t count, struct rectangle area)
{
    size_t kept = 0;
    for (size_t i = 0; i < captions->count; i++) {
        if (i < count && rectangle_holds(area, rectangle_centre(captions->items[i].box)))
            continue;
        if (kept != i)
            captions->items[kept] = captions->items[i];
        kept++;
    }
    captions->count = kept;
}

void captions_add(struct captions *captions, const struct caption *caption)
{
    if (captions->count > 0 && join(&captions->items[captions->count - 1], caption)) {
        erase_among(captions, captions->count - 1, caption->box);
        return;
    }
    if (caption->text[strspn(caption->text, " ")] == '\0')
        return;
    captions_erase(captions, caption->box);
    if (captions->count < CAPTION_LIMIT)
        captions->items[captions->count++] = *caption;
}

void captions_erase(struct captions *captions, struct rectangle area)
{
    erase_among(captions, captions->count, area);
}
