/* A display list of what is drawn over a picture that has yet to be painted, and may be replaced first. */
#include "terminal/graphics/graphics.h"
#include "terminal/policy.h"

#include <string.h>

/* Null if the caller must draw at once. */
static struct overlay_item *reserve(struct terminal *terminal, size_t count)
{
    struct graphics_overlay *overlay = &terminal->graphics->overlay;
    if (!overlay->is_open || count > OVERLAY_LIMIT - overlay->count)
        return NULL;
    overlay->count += count;
    return &overlay->items[overlay->count - count];
}

void overlay_draw_path(struct terminal *terminal, struct pen *pen, struct waypoint from,
                       const struct waypoint *path, size_t count)
{
    struct overlay_item *items = reserve(terminal, count);
    if (!items)
        vector_draw_path(drawing_image(terminal), pen, from, path, count);
    for (size_t i = 0; items && i < count; from = path[i++]) {
        items[i] = (struct overlay_item){OVERLAY_VECTOR, *pen, from, .to = path[i]};
        pen->mode = DRAW_NOTHING; /* its dashes still advance */
        vector_draw_path(terminal->port.image, pen, from, &path[i], 1);
        pen->mode = items[i].pen.mode;
    }
}

struct point overlay_draw_label(struct terminal *terminal, struct lettering style, struct point at,
                                const char *text)
{
    const size_t size = strlen(text) + 1;
    struct overlay_item *item = size <= sizeof item->text ? reserve(terminal, 1) : NULL;
    if (!item)
        return lettering_draw(drawing_image(terminal), &style, at, text);
    *item = (struct overlay_item){OVERLAY_LABEL, .from.at = at, .style = style};
    memcpy(item->text, text, size);
    style.mode = DRAW_NOTHING;
    return lettering_draw(terminal->port.image, &style, at, text);
}

void overlay_fill(struct terminal *terminal, const struct pen *pen, struct rectangle area)
{
    struct overlay_item *item = reserve(terminal, 1);
    if (item)
        *item = (struct overlay_item){OVERLAY_FILL, *pen, .area = area};
    else
        vector_fill(drawing_image(terminal), pen, area);
}

void overlay_clear_image(struct terminal *terminal)
{
    struct overlay_item *item = reserve(terminal, 1);
    if (item)
        item->kind = OVERLAY_CLEAR;
    else
        image_clear(drawing_image(terminal));
}

void overlay_replay(struct graphics_overlay *overlay, struct image *image)
{
    while (overlay->drawn < overlay->count) {
        struct overlay_item item = overlay->items[overlay->drawn++];
        if (item.kind == OVERLAY_VECTOR)
            vector_draw_path(image, &item.pen, item.from, &item.to, 1);
        else if (item.kind == OVERLAY_LABEL)
            lettering_draw(image, &item.style, item.from.at, item.text);
        else if (item.kind == OVERLAY_FILL)
            vector_fill(image, &item.pen, item.area);
        else
            image_clear(image);
    }
}
