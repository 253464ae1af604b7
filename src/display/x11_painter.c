/*
 * Only the dots that differ from the window's are sent, and only one frame is on its way at a time.
 * So a slow server gets fewer frames, and the host and the keyboard do not wait for it.
 */
#include "display/x11.h"

#include <string.h>

enum { STEP = 8 }; /* dots that are compared at once */

/* Widens the patch to hold all that differs in one line. */
static void take_in_line(struct x11_patch *patch, int32_t y, const uint8_t *old, const uint8_t *new)
{
    if (memcmp(old, new, FRAME_WIDTH) == 0)
        return;
    if (patch->height == 0)
        *patch = (struct x11_patch){.dots = patch->dots, .x = FRAME_WIDTH, .y = y, .width = -FRAME_WIDTH};
    int32_t left = 0, right = FRAME_WIDTH;
    while (left < patch->x && memcmp(old + left, new + left, STEP) == 0)
        left += STEP;
    while (right > patch->x + patch->width && memcmp(old + right - STEP, new + right - STEP, STEP) == 0)
        right -= STEP;
    patch->x = left;
    patch->width = right - left;
    patch->height = y + 1 - patch->y;
}

/* Returns whether anything was sent. */
static bool update_row(struct x11_painter *painter, const struct x11_window *window,
                       const struct frame *frame, int32_t row)
{
    const int32_t top = frame_row_top(frame, row), height = frame_row_top(frame, row + 1) - top;
    uint8_t fresh[X11_PATCH_HEIGHT_LIMIT][FRAME_WIDTH];
    frame_paint_row(frame, row, fresh);

    struct x11_patch patch = {.dots = painter->shown};
    if (painter->window_is_stale)
        patch = (struct x11_patch){painter->shown, 0, top, FRAME_WIDTH, height};
    else
        for (int32_t line = 0; line < height; line++)
            take_in_line(&patch, top + line, painter->shown[top + line], fresh[line]);
    if (patch.height == 0)
        return false;
    memcpy(painter->shown[top], fresh, (size_t)height * FRAME_WIDTH);
    painter->brush->paint(painter->brush, window, &patch);
    return true;
}

static void send_fence(const struct x11_window *window)
{
    XEvent fence = {.xclient = {.type = ClientMessage,
                                .window = window->id,
                                .message_type = window->atoms[ATOM_FENCE],
                                .format = 32}};
    XSendEvent(window->server, window->id, False, NoEventMask, &fence);
    XFlush(window->server);
}

static bool choose_brush(struct x11_painter *painter, const struct x11_window *window)
{
    if (painter->brush_scale != window->scale) {
        x11_painter_release(painter, window);
        painter->brush_scale = window->scale;
        painter->brush = x11_shared_brush(window);
    }
    if (!painter->brush)
        painter->brush = x11_layered_brush(window);
    return painter->brush != NULL;
}

bool x11_painter_update(struct x11_painter *painter, struct x11_window *window, const struct frame *frame)
{
    if (!painter->is_mapped || painter->server_is_busy)
        return true;
    const int32_t frame_height = frame_row_top(frame, frame->row_count);
    if (frame_height != window->frame_height) {
        x11_window_set_frame_height(window, frame_height);
        painter->window_is_stale = true;
    }
    if (!choose_brush(painter, window))
        return false;
    for (int32_t row = 0; row < frame->row_count; row++)
        if (painter->window_is_stale || frame->row_ages[row] > painter->age)
            painter->server_is_busy |= update_row(painter, window, frame, row);
    painter->age = frame->age;
    painter->window_is_stale = false;
    if (painter->server_is_busy)
        send_fence(window);
    return true;
}

void x11_painter_release(struct x11_painter *painter, const struct x11_window *window)
{
    if (painter->brush)
        painter->brush->destroy(painter->brush, window);
    painter->brush = NULL;
}
