/*
 * Damage tracking: only dots that differ from the window's are sent, and only one frame is in flight at a
 * time. So a slow server gets fewer frames, and the host and the keyboard do not wait for it.
 */
#include "display/x11/window.h"

#include <X11/Xutil.h>
#include <X11/extensions/XShm.h>
#include <stdlib.h>
#include <string.h>
#include <sys/shm.h>

enum { PATCH_HEIGHT_LIMIT = CELL_HEIGHT + STATUS_MARGIN };

/* A rectangle of the frame, within one row of cells. */
struct x11_patch {
    uint8_t (*dots)[FRAME_WIDTH]; /* the whole frame */
    int32_t x, y, width, height;  /* `x` and `width` are multiples of 8 */
};

/* A way to get dots into the window, made for one scale. */
struct x11_backend {
    void (*paint)(struct x11_backend *backend, const struct x11_window *window,
                  const struct x11_patch *patch);
    void (*destroy)(struct x11_backend *backend, const struct x11_window *window);
};

/* The backend for a local server: 32-bit pixels in shared memory (MIT-SHM). */

struct shm_backend {
    struct x11_backend backend;
    XShmSegmentInfo segment;
    XImage *image;
    uint32_t pixels[UINT8_MAX + 1];
};

static inline void scale_line_by(uint32_t *restrict out, const uint8_t *restrict dots, int32_t count,
                                 const uint32_t *restrict pixels, int32_t scale)
{
    for (int32_t i = 0; i < count; i++)
        for (int32_t copy = 0; copy < scale; copy++)
            *out++ = pixels[dots[i]];
}

/* The usual scales are spelt out, so that the compiler makes a loop for each. */
static void scale_line(uint32_t *out, const uint8_t *dots, int32_t count, const uint32_t *pixels,
                       int32_t scale)
{
    if (scale == 1)
        scale_line_by(out, dots, count, pixels, 1);
    else if (scale == 2)
        scale_line_by(out, dots, count, pixels, 2);
    else
        scale_line_by(out, dots, count, pixels, scale);
}

static void shm_paint(struct x11_backend *backend, const struct x11_window *window,
                      const struct x11_patch *patch)
{
    const struct shm_backend *shm = (struct shm_backend *)backend;
    const int32_t scale = window->scale, x = patch->x * scale, y = patch->y * scale;
    const size_t stride = (size_t)shm->image->bytes_per_line / sizeof(uint32_t);
    uint32_t *out = (uint32_t *)shm->image->data + (size_t)y * stride + x;
    for (int32_t line = patch->y; line < patch->y + patch->height; line++) {
        scale_line(out, &patch->dots[line][patch->x], patch->width, shm->pixels, scale);
        out += stride;
        for (int32_t copy = 1; copy < scale; copy++, out += stride)
            memcpy(out, out - stride, (size_t)(patch->width * scale) * sizeof *out);
    }
    XShmPutImage(window->server, window->id, DefaultGC(window->server, DefaultScreen(window->server)),
                 shm->image, x, y, window->left + x, window->top + y, (unsigned)(patch->width * scale),
                 (unsigned)(patch->height * scale), False);
}

static void shm_destroy(struct x11_backend *backend, const struct x11_window *window)
{
    struct shm_backend *shm = (struct shm_backend *)backend;
    if (shm->segment.shmaddr) {
        XShmDetach(window->server, &shm->segment);
        shmdt(shm->segment.shmaddr);
    }
    if (shm->image)
        XDestroyImage(shm->image);
    free(shm);
}

static bool has_native_pixels(const XImage *image)
{
    const uint16_t one = 1;
    return image->bits_per_pixel == 32 && image->byte_order == (*(const uint8_t *)&one ? LSBFirst : MSBFirst);
}

/* A remote server offers MIT-SHM too, so the kernel is asked whether it really attached the segment. */
static bool attach_segment(struct shm_backend *shm, Display *server)
{
    const size_t size = (size_t)shm->image->bytes_per_line * (size_t)shm->image->height;
    const int id = shmget(IPC_PRIVATE, size, IPC_CREAT | 0600);
    if (id < 0)
        return false;
    struct shmid_ds state = {0};
    void *memory = shmat(id, NULL, 0);
    if ((intptr_t)memory != -1) {
        shm->segment = (XShmSegmentInfo){.shmid = id, .shmaddr = memory, .readOnly = True};
        shm->image->data = memory;
        XShmAttach(server, &shm->segment);
        XSync(server, False);
        shmctl(id, IPC_STAT, &state);
    }
    shmctl(id, IPC_RMID, NULL);
    return state.shm_nattch == 2;
}

static struct x11_backend *shm_create(const struct x11_window *window)
{
    Display *server = window->server;
    struct shm_backend *shm = XShmQueryExtension(server) ? calloc(1, sizeof *shm) : NULL;
    if (!shm)
        return NULL;
    shm->backend = (struct x11_backend){shm_paint, shm_destroy};
    for (size_t i = 0; i < ARRAY_LENGTH(shm->pixels); i++)
        shm->pixels[i] = (uint32_t)window->pixels[i];
    const int screen = DefaultScreen(server);
    shm->image =
        XShmCreateImage(server, DefaultVisual(server, screen), (unsigned)DefaultDepth(server, screen),
                        ZPixmap, NULL, &shm->segment, (unsigned)(FRAME_WIDTH * window->scale),
                        (unsigned)(FRAME_HEIGHT_LIMIT * window->scale));
    if (shm->image && has_native_pixels(shm->image) && attach_segment(shm, server))
        return &shm->backend;
    shm_destroy(&shm->backend, window);
    return NULL;
}

/*
 * The backend for any server. It stipples a bitmap for each brightness in the patch, which for text is 1/32
 * of the bytes that pixels would take, and is the same at every depth and byte order.
 */

struct stipple_backend {
    struct x11_backend backend;
    XImage bitmap;
    Pixmap mask;        /* the server's copy of the bitmap */
    Pixmap back_buffer; /* where the bitmaps are combined */
    GC mask_context, back_context;
    uint8_t bits[];
};

static void fill_bitmap(struct stipple_backend *stipple, const struct x11_patch *patch, uint8_t brightness,
                        int32_t scale)
{
    const size_t stride = (size_t)stipple->bitmap.bytes_per_line;
    uint8_t *out = stipple->bits;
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

static void stipple_paint(struct x11_backend *backend, const struct x11_window *window,
                          const struct x11_patch *patch)
{
    struct stipple_backend *stipple = (struct stipple_backend *)backend;
    Display *server = window->server;
    GC context = stipple->back_context;
    const int32_t scale = window->scale;
    const unsigned width = (unsigned)(patch->width * scale), height = (unsigned)(patch->height * scale);

    bool is_used[UINT8_MAX + 1] = {false};
    for (int32_t line = patch->y; line < patch->y + patch->height; line++)
        for (int32_t x = patch->x; x < patch->x + patch->width; x++)
            is_used[patch->dots[line][x]] = true;

    XSetFillStyle(server, context, FillSolid);
    XSetForeground(server, context, window->pixels[0]);
    XFillRectangle(server, stipple->back_buffer, context, 0, 0, width, height);
    XSetFillStyle(server, context, FillStippled);
    for (size_t brightness = 1; brightness < ARRAY_LENGTH(is_used); brightness++) {
        if (!is_used[brightness])
            continue;
        fill_bitmap(stipple, patch, (uint8_t)brightness, scale);
        XPutImage(server, stipple->mask, stipple->mask_context, &stipple->bitmap, 0, 0, 0, 0, width, height);
        XSetStipple(server, context, stipple->mask); /* again, as the server may have taken a copy */
        XSetForeground(server, context, window->pixels[brightness]);
        XFillRectangle(server, stipple->back_buffer, context, 0, 0, width, height);
    }
    XCopyArea(server, stipple->back_buffer, window->id, context, 0, 0, width, height,
              window->left + patch->x * scale, window->top + patch->y * scale);
}

static void stipple_destroy(struct x11_backend *backend, const struct x11_window *window)
{
    struct stipple_backend *stipple = (struct stipple_backend *)backend;
    XFreeGC(window->server, stipple->mask_context);
    XFreeGC(window->server, stipple->back_context);
    XFreePixmap(window->server, stipple->mask);
    XFreePixmap(window->server, stipple->back_buffer);
    free(stipple);
}

static struct x11_backend *stipple_create(const struct x11_window *window)
{
    Display *server = window->server;
    const int32_t width = FRAME_WIDTH * window->scale, height = PATCH_HEIGHT_LIMIT * window->scale;
    const int32_t stride = (width + 31) / 32 * 4;
    struct stipple_backend *stipple = calloc(1, sizeof *stipple + (size_t)stride * (size_t)height);
    if (!stipple)
        return NULL;
    stipple->backend = (struct x11_backend){stipple_paint, stipple_destroy};
    stipple->bitmap = (XImage){
        .width = width,
        .height = height,
        .format = XYPixmap,
        .data = (char *)stipple->bits,
        .byte_order = LSBFirst,
        .bitmap_unit = 32,
        .bitmap_bit_order = LSBFirst,
        .bitmap_pad = 32,
        .depth = 1,
        .bytes_per_line = stride,
        .bits_per_pixel = 1,
    };
    XInitImage(&stipple->bitmap);
    const unsigned depth = (unsigned)DefaultDepth(server, DefaultScreen(server));
    stipple->mask = XCreatePixmap(server, window->id, (unsigned)width, (unsigned)height, 1);
    stipple->back_buffer = XCreatePixmap(server, window->id, (unsigned)width, (unsigned)height, depth);
    XGCValues values = {.graphics_exposures = False};
    stipple->mask_context = XCreateGC(server, stipple->mask, GCGraphicsExposures, &values);
    stipple->back_context = XCreateGC(server, stipple->back_buffer, GCGraphicsExposures, &values);
    return &stipple->backend;
}

/* Damage tracking. */

enum { STEP = 8 }; /* dots that are compared at once */

/* Widens the patch to hold all that differs in one line. */
static void extend_patch(struct x11_patch *patch, int32_t y, const uint8_t *old, const uint8_t *new)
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
    uint8_t fresh[PATCH_HEIGHT_LIMIT][FRAME_WIDTH];
    frame_paint_row(frame, row, fresh);

    struct x11_patch patch = {.dots = painter->shown};
    if (painter->window_is_stale)
        patch = (struct x11_patch){painter->shown, 0, top, FRAME_WIDTH, height};
    else
        for (int32_t line = 0; line < height; line++)
            extend_patch(&patch, top + line, painter->shown[top + line], fresh[line]);
    if (patch.height == 0)
        return false;
    memcpy(painter->shown[top], fresh, (size_t)height * FRAME_WIDTH);
    painter->backend->paint(painter->backend, window, &patch);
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

static bool choose_backend(struct x11_painter *painter, const struct x11_window *window)
{
    if (painter->backend_scale != window->scale) {
        x11_painter_release(painter, window);
        painter->backend_scale = window->scale;
        painter->backend = shm_create(window);
    }
    if (!painter->backend)
        painter->backend = stipple_create(window);
    return painter->backend != NULL;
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
    if (!choose_backend(painter, window))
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
    if (painter->backend)
        painter->backend->destroy(painter->backend, window);
    painter->backend = NULL;
}
