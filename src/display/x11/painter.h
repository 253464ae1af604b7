/* Sends the changed parts of a frame to the window, at the server's pace. */
#ifndef DISPLAY_X11_PAINTER_H
#define DISPLAY_X11_PAINTER_H

#include "display/x11/window.h"

struct x11_painter {
    struct x11_backend *backend;
    int32_t backend_scale;
    bool is_mapped;
    bool server_is_busy; /* with the last frame */
    bool window_is_stale;
    uint64_t age;
    uint8_t shown[FRAME_HEIGHT_LIMIT][FRAME_WIDTH];
};

/* Does nothing while the server is busy. False when memory runs out. */
bool x11_painter_update(struct x11_painter *painter, struct x11_window *window, const struct frame *frame);
void x11_painter_release(struct x11_painter *painter, const struct x11_window *window);

#endif
