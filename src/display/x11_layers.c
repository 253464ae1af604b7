/*
 * The brush for any server. It sends a bitmap for each brightness in the patch, which for text is a
 * thirty-second of the bytes that pixels would take, and is the same at every depth and byte order.
 */
#include "display/x11.h"

#include <stdlib.h>
#include <string.h>

struct layered_brush {
    struct x11_brush brush;
    XImage bitmap;
    Pixmap stencil; /* the server's copy of the bitmap */
    Pixmap easel;   /* where the layers are put together, out of sight */
    GC stencil_context, easel_context;
    uint8_t bits[];
};

static void cut_bitmap(struct layered_brush *layers, const struct x11_patch *patch, uint8_t brightness,
                       int32_t scale)
{
    const size_t stride = (size_t)layers->bitmap.bytes_per_line;
    uint8_t *out = layers->bits;
    for (int32_t line = patch->y; line < patch->y + patch->height; line++) {
        const uint8_t *dots = &patch->dots[line][patch->x];
        const uint32_t run = (1U << scale) - 1;
        uint32_t bits = 0;
        for (int32_t i = 0, held = 0, written = 0; i < patch->width; i++) {
            bits |= (dots[i] == brightness ? run : 0) << held;
            for (held += scale; held >= 8; held -= 8, bits >>= 8)
                out[written++] = (uint8_t)bits;
        }
        out += stride;
        for (int32_t copy = 1; copy < scale; copy++, out += stride)
            memcpy(out, out - stride, stride);
    }
}

static void paint(struct x11_brush *brush, const struct x11_window *window, const struct x11_patch *patch)
{
    struct layered_brush *layers = (struct layered_brush *)brush;
    Display *server = window->server;
    GC context = layers->easel_context;
    const int32_t scale = window->scale;
    const unsigned width = (unsigned)(patch->width * scale), height = (unsigned)(patch->height * scale);

    bool is_used[UINT8_MAX + 1] = {false};
    for (int32_t line = patch->y; line < patch->y + patch->height; line++)
        for (int32_t x = patch->x; x < patch->x + patch->width; x++)
            is_used[patch->dots[line][x]] = true;

    XSetFillStyle(server, context, FillSolid);
    XSetForeground(server, context, window->pixels[0]);
    XFillRectangle(server, layers->easel, context, 0, 0, width, height);
    XSetFillStyle(server, context, FillStippled);
    for (size_t brightness = 1; brightness < ARRAY_LENGTH(is_used); brightness++) {
        if (!is_used[brightness])
            continue;
        cut_bitmap(layers, patch, (uint8_t)brightness, scale);
        XPutImage(server, layers->stencil, layers->stencil_context, &layers->bitmap, 0, 0, 0, 0, width,
                  height);
        XSetStipple(server, context, layers->stencil); /* again, as the server may have taken a copy */
        XSetForeground(server, context, window->pixels[brightness]);
        XFillRectangle(server, layers->easel, context, 0, 0, width, height);
    }
    XCopyArea(server, layers->easel, window->id, context, 0, 0, width, height,
              window->left + patch->x * scale, window->top + patch->y * scale);
}

static void destroy(struct x11_brush *brush, const struct x11_window *window)
{
    struct layered_brush *layers = (struct layered_brush *)brush;
    XFreeGC(window->server, layers->stencil_context);
    XFreeGC(window->server, layers->easel_context);
    XFreePixmap(window->server, layers->stencil);
    XFreePixmap(window->server, layers->easel);
    free(layers);
}

struct x11_brush *x11_layered_brush(const struct x11_window *window)
{
    Display *server = window->server;
    const int32_t width = FRAME_WIDTH * window->scale, height = X11_PATCH_HEIGHT_LIMIT * window->scale;
    const int32_t stride = (width + 31) / 32 * 4;
    struct layered_brush *layers = calloc(1, sizeof *layers + (size_t)stride * (size_t)height);
    if (!layers)
        return NULL;
    layers->brush = (struct x11_brush){paint, destroy};
    layers->bitmap = (XImage){
        .width = width,
        .height = height,
        .format = XYPixmap,
        .data = (char *)layers->bits,
        .byte_order = LSBFirst,
        .bitmap_unit = 32,
        .bitmap_bit_order = LSBFirst,
        .bitmap_pad = 32,
        .depth = 1,
        .bytes_per_line = stride,
        .bits_per_pixel = 1,
    };
    XInitImage(&layers->bitmap);
    const unsigned depth = (unsigned)DefaultDepth(server, DefaultScreen(server));
    layers->stencil = XCreatePixmap(server, window->id, (unsigned)width, (unsigned)height, 1);
    layers->easel = XCreatePixmap(server, window->id, (unsigned)width, (unsigned)height, depth);
    XGCValues values = {.graphics_exposures = False};
    layers->stencil_context = XCreateGC(server, layers->stencil, GCGraphicsExposures, &values);
    layers->easel_context = XCreateGC(server, layers->easel, GCGraphicsExposures, &values);
    return &layers->brush;
}
