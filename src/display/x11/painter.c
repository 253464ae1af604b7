/* Damage tracking: only dots that differ from the window's are sent. */
#include "display/x11/window.h"
#include "screen/paint.h"

#include <stdlib.h>
#include <string.h>

static bool same_cell(const uint32_t *old, const uint32_t *new, int32_t x)
{
    return memcmp(old + x, new + x, CELL_WIDTH * sizeof *old) == 0;
}

/* Widens the patch, by whole cells, to hold all that differs in one line. */
static void extend_patch(struct x11_patch *patch, int32_t y, const uint32_t *old, const uint32_t *new,
                         int32_t width)
{
    if (memcmp(old, new, (size_t)width * sizeof *old) == 0)
        return;
    if (patch->height == 0)
        *patch = (struct x11_patch){.x = width, .y = y, .width = -width};
    int32_t left = 0, right = width;
    while (left < patch->x && same_cell(old, new, left))
        left += CELL_WIDTH;
    while (right > patch->x + patch->width && same_cell(old, new, right - CELL_WIDTH))
        right -= CELL_WIDTH;
    patch->x = left;
    patch->width = right - left;
    patch->height = y + 1 - patch->y;
}

static bool is_black(const uint32_t *dots, int32_t count)
{
    return dots[0] == RGB_BLACK && memcmp(dots, dots + 1, (size_t)(count - 1) * sizeof *dots) == 0;
}

/* Returns whether anything was sent. A black row is only cleared, so that it takes no memory. */
static bool update_row(struct x11_painter *painter, const struct x11_window *window,
                       const struct frame *frame, int32_t row)
{
    const int32_t top = frame_row_top(frame, row), height = frame_row_top(frame, row + 1) - top;
    const int32_t width = window->frame.width, scale = window->scale;
    uint32_t *shown = painter->shown + top * width;
    frame_paint_row(frame, row, painter->fresh);

    struct x11_patch patch = {0};
    for (int32_t line = 0; line < height; line++)
        extend_patch(&patch, top + line, shown + line * width, painter->fresh + line * width, width);
    if (patch.height > 0)
        memcpy(shown, painter->fresh, (size_t)(height * width) * sizeof *shown);
    if (painter->window_is_stale)
        patch = (struct x11_patch){.y = top, .width = width, .height = height};
    if (patch.height == 0)
        return false;
    patch.dots = painter->fresh + (patch.y - top) * width + patch.x;
    if (is_black(painter->fresh, height * width))
        XClearArea(window->server, window->id, window->left, window->top + top * scale,
                   (unsigned)(width * scale), (unsigned)(height * scale), False);
    else
        x11_backend_paint(painter->backend, window, &patch);
    return true;
}

static bool prepare(struct x11_painter *painter, const struct x11_window *window)
{
    const struct extent size = window->frame;
    if (painter->backend && painter->backend_scale == window->scale && painter->size.width == size.width &&
        painter->size.height == size.height)
        return true;
    x11_painter_release(painter, window);
    painter->backend_scale = window->scale;
    painter->size = size;
    painter->window_is_stale = true;
    painter->shown =
        calloc((size_t)size.width * ((size_t)size.height + PATCH_HEIGHT_LIMIT), sizeof(uint32_t));
    if (!painter->shown)
        return false;
    painter->fresh = painter->shown + size.width * size.height;
    painter->backend = x11_backend_create(window);
    return painter->backend != NULL;
}

bool x11_painter_update(struct x11_painter *painter, const struct x11_window *window,
                        const struct frame *frame, bool *has_sent)
{
    if (!prepare(painter, window))
        return false;
    for (int32_t row = 0; row < frame->row_count; row++)
        if (painter->window_is_stale || frame->row_ages[row] > painter->age)
            *has_sent |= update_row(painter, window, frame, row);
    painter->age = frame->age;
    painter->window_is_stale = false;
    return true;
}

void x11_painter_release(struct x11_painter *painter, const struct x11_window *window)
{
    if (painter->backend)
        x11_backend_destroy(painter->backend, window);
    free(painter->shown);
    painter->backend = NULL;
    painter->shown = NULL;
}
