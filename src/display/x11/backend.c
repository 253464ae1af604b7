#include "display/x11/window.h"

#include <X11/Xutil.h>
#include <stdlib.h>
#include <string.h>

struct x11_backend {
    struct x11_shared_image shared; /* if the server shares memory, the rest is not used */
    XImage bitmap, image;           /* both are in `words` */
    Pixmap mask;                    /* the server's copy of the bitmap */
    Pixmap back_buffer;             /* where the bitmaps are combined */
    GC mask_context, back_context;
    uint32_t words[];
};

/* Dots to pixels of 32 bits. */

static inline void scale_line_by(uint32_t *restrict out, const uint32_t *restrict pixels, int32_t count,
                                 int32_t scale)
{
    for (int32_t i = 0; i < count; i++)
        for (int32_t copy = 0; copy < scale; copy++)
            *out++ = pixels[i];
}

/* Scale 2 goes in blocks of a fixed size, which compilers vectorise. */
static void scale_line(uint32_t *out, const uint32_t *pixels, int32_t count, int32_t scale)
{
    enum { BLOCK = 8 };
    if (scale == 1) {
        memcpy(out, pixels, (size_t)count * sizeof *out);
        return;
    }
    int32_t done = 0;
    for (; scale == 2 && done + BLOCK <= count; done += BLOCK)
        scale_line_by(out + 2 * done, pixels + done, BLOCK, 2);
    scale_line_by(out + scale * done, pixels + done, count - done, scale);
}

static void scale_patch(const XImage *image, int32_t x, int32_t y, const struct x11_window *window,
                        const struct x11_patch *patch)
{
    const size_t stride = (size_t)image->bytes_per_line / sizeof(uint32_t);
    uint32_t *out = (uint32_t *)image->data + (size_t)y * stride + x;
    for (int32_t line = 0; line < patch->height; line++) {
        const uint32_t *dots = patch->dots + line * window->frame.width;
        uint32_t pixels[COLUMN_LIMIT * CELL_WIDTH];
        for (int32_t i = 0; !window->pixels.is_rgb && i < patch->width; i++)
            pixels[i] = dots[i] == RGB_BLACK ? 0 : x11_pixel(&window->pixels, dots[i]);
        scale_line(out, window->pixels.is_rgb ? dots : pixels, patch->width, window->scale);
        out += stride;
        for (int32_t copy = 1; copy < window->scale; copy++, out += stride)
            memcpy(out, out - stride, (size_t)(patch->width * window->scale) * sizeof *out);
    }
}

/* A local server gets pixels in shared memory (MIT-SHM). */
static void paint_shared(XImage *image, const struct x11_window *window, const struct x11_patch *patch)
{
    const int32_t scale = window->scale, x = patch->x * scale, y = patch->y * scale;
    scale_patch(image, x, y, window, patch);
    XShmPutImage(window->server, window->id, x11_context(window), image, x, y, window->left + x,
                 window->top + y, (unsigned)(patch->width * scale), (unsigned)(patch->height * scale), False);
}

/*
 * Any other server stipples a bitmap for each colour in the patch, which for plain text is 1/32
 * of the bytes that pixels would take. A patch of many colours goes as pixels, which Xlib converts to the
 * server's depth and byte order.
 */

enum { STIPPLE_LIMIT = 16 };

/* A colour of a patch, and the columns that have it. */
struct stipple_layer {
    uint32_t rgb;
    int32_t left, right;
};

/* Returns the number of colours besides black, or more than the limit. */
static size_t find_layers(const struct x11_patch *patch, int32_t stride,
                          struct stipple_layer layers[STIPPLE_LIMIT])
{
    size_t count = 0;
    for (int32_t line = 0; line < patch->height; line++) {
        const uint32_t *dots = patch->dots + line * stride;
        for (int32_t x = 0; x < patch->width; x++) {
            if (dots[x] == RGB_BLACK)
                continue;
            size_t i = 0;
            while (i < count && layers[i].rgb != dots[x])
                i++;
            if (i == STIPPLE_LIMIT)
                return i + 1;
            if (i == count)
                layers[count++] = (struct stipple_layer){dots[x], x, x};
            layers[i].left = min_i32(layers[i].left, x);
            layers[i].right = max_i32(layers[i].right, x);
        }
    }
    return count;
}

static void fill_bitmap(const XImage *bitmap, const struct x11_window *window, const struct x11_patch *patch,
                        struct stipple_layer layer)
{
    const size_t stride = (size_t)bitmap->bytes_per_line;
    const int32_t scale = window->scale;
    const uint32_t run = (1U << scale) - 1;
    uint8_t *out = (uint8_t *)bitmap->data;
    for (int32_t line = 0; line < patch->height; line++) {
        const uint32_t *dots = patch->dots + line * window->frame.width;
        uint32_t bits = 0;
        int32_t held = 0, written = 0;
        for (int32_t x = layer.left; x <= layer.right; x++) {
            bits |= (dots[x] == layer.rgb ? run : 0) << held;
            for (held += scale; held >= 8; held -= 8, bits >>= 8)
                out[written++] = (uint8_t)bits;
        }
        if (held > 0)
            out[written++] = (uint8_t)bits;
        out += stride;
        for (int32_t copy = 1; copy < scale; copy++, out += stride)
            memcpy(out, out - stride, (size_t)written);
    }
}

static void stipple_layer(struct x11_backend *backend, const struct x11_window *window,
                          const struct x11_patch *patch, struct stipple_layer layer)
{
    Display *server = window->server;
    const int32_t scale = window->scale, left = layer.left * scale;
    const unsigned width = (unsigned)((layer.right + 1) * scale - left),
                   height = (unsigned)(patch->height * scale);
    fill_bitmap(&backend->bitmap, window, patch, layer);
    XPutImage(server, backend->mask, backend->mask_context, &backend->bitmap, 0, 0, left, 0, width, height);
    /* Set each time, as the server may have taken a copy. */
    XSetStipple(server, backend->back_context, backend->mask);
    XSetForeground(server, backend->back_context, x11_pixel(&window->pixels, layer.rgb));
    XFillRectangle(server, backend->back_buffer, backend->back_context, left, 0, width, height);
}

static void paint_stippled(struct x11_backend *backend, const struct x11_window *window,
                           const struct x11_patch *patch)
{
    Display *server = window->server;
    GC context = backend->back_context;
    const int32_t scale = window->scale;
    const int32_t x = window->left + patch->x * scale, y = window->top + patch->y * scale;
    const unsigned width = (unsigned)(patch->width * scale), height = (unsigned)(patch->height * scale);

    struct stipple_layer layers[STIPPLE_LIMIT];
    const size_t count = find_layers(patch, window->frame.width, layers);
    if (count > STIPPLE_LIMIT) {
        scale_patch(&backend->image, 0, 0, window, patch);
        XPutImage(server, window->id, context, &backend->image, 0, 0, x, y, width, height);
        return;
    }
    XSetFillStyle(server, context, FillSolid);
    XSetForeground(server, context, x11_pixel(&window->pixels, RGB_BLACK));
    XFillRectangle(server, backend->back_buffer, context, 0, 0, width, height);
    XSetFillStyle(server, context, FillStippled);
    for (size_t i = 0; i < count; i++)
        stipple_layer(backend, window, patch, layers[i]);
    XCopyArea(server, backend->back_buffer, window->id, context, 0, 0, width, height, x, y);
}

static void prepare_stippling(struct x11_backend *backend, const struct x11_window *window,
                              struct extent size)
{
    Display *server = window->server;
    backend->bitmap = backend->image = x11_image_of(window, backend->words, size);
    backend->bitmap.format = XYPixmap;
    backend->bitmap.byte_order = LSBFirst;
    backend->bitmap.depth = backend->bitmap.bits_per_pixel = 1;
    backend->bitmap.bytes_per_line = (size.width + 31) / 32 * 4;
    XInitImage(&backend->bitmap);
    const unsigned width = (unsigned)size.width, height = (unsigned)size.height;
    backend->mask = XCreatePixmap(server, window->id, width, height, 1);
    backend->back_buffer = XCreatePixmap(server, window->id, width, height, (unsigned)backend->image.depth);
    XGCValues values = {.graphics_exposures = False};
    backend->mask_context = XCreateGC(server, backend->mask, GCGraphicsExposures, &values);
    backend->back_context = XCreateGC(server, backend->back_buffer, GCGraphicsExposures, &values);
}

struct x11_backend *x11_backend_create(const struct x11_window *window)
{
    const struct extent whole = {window->frame.width * window->scale, window->frame.height * window->scale};
    const struct extent row = {whole.width, PATCH_HEIGHT_LIMIT * window->scale};
    struct x11_backend *backend =
        calloc(1, sizeof *backend + (size_t)(row.width * row.height) * sizeof(uint32_t));
    if (backend && !x11_shared_image_create(&backend->shared, window, whole))
        prepare_stippling(backend, window, row);
    return backend;
}

void x11_backend_paint(struct x11_backend *backend, const struct x11_window *window,
                       const struct x11_patch *patch)
{
    if (backend->shared.image)
        paint_shared(backend->shared.image, window, patch);
    else
        paint_stippled(backend, window, patch);
}

void x11_backend_destroy(struct x11_backend *backend, const struct x11_window *window)
{
    if (!backend->shared.image) {
        XFreeGC(window->server, backend->mask_context);
        XFreeGC(window->server, backend->back_context);
        XFreePixmap(window->server, backend->mask);
        XFreePixmap(window->server, backend->back_buffer);
    }
    x11_shared_image_release(&backend->shared, window);
    free(backend);
}
