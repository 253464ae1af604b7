/* The brush for a server on this machine: 32-bit pixels in memory that both can see (MIT-SHM). */
#include "display/x11.h"

#include <X11/Xutil.h>
#include <X11/extensions/XShm.h>
#include <stdlib.h>
#include <string.h>
#include <sys/shm.h>

struct shared_brush {
    struct x11_brush brush;
    XShmSegmentInfo segment;
    XImage *image;
    uint32_t pixels[UINT8_MAX + 1];
};

static inline void widen_by(uint32_t *restrict out, const uint8_t *restrict dots, int32_t count,
                            const uint32_t *restrict pixels, int32_t scale)
{
    for (int32_t i = 0; i < count; i++)
        for (int32_t copy = 0; copy < scale; copy++)
            *out++ = pixels[dots[i]];
}

/* The usual scales are spelt out, so that the compiler makes a loop for each. */
static void widen(uint32_t *out, const uint8_t *dots, int32_t count, const uint32_t *pixels, int32_t scale)
{
    if (scale == 1)
        widen_by(out, dots, count, pixels, 1);
    else if (scale == 2)
        widen_by(out, dots, count, pixels, 2);
    else
        widen_by(out, dots, count, pixels, scale);
}

static void paint(struct x11_brush *brush, const struct x11_window *window, const struct x11_patch *patch)
{
    const struct shared_brush *shared = (struct shared_brush *)brush;
    const int32_t scale = window->scale, x = patch->x * scale, y = patch->y * scale;
    const size_t stride = (size_t)shared->image->bytes_per_line / sizeof(uint32_t);
    uint32_t *out = (uint32_t *)shared->image->data + (size_t)y * stride + x;
    for (int32_t line = patch->y; line < patch->y + patch->height; line++) {
        widen(out, &patch->dots[line][patch->x], patch->width, shared->pixels, scale);
        out += stride;
        for (int32_t copy = 1; copy < scale; copy++, out += stride)
            memcpy(out, out - stride, (size_t)(patch->width * scale) * sizeof *out);
    }
    XShmPutImage(window->server, window->id, DefaultGC(window->server, DefaultScreen(window->server)),
                 shared->image, x, y, window->left + x, window->top + y, (unsigned)(patch->width * scale),
                 (unsigned)(patch->height * scale), False);
}

static void destroy(struct x11_brush *brush, const struct x11_window *window)
{
    struct shared_brush *shared = (struct shared_brush *)brush;
    if (shared->segment.shmaddr) {
        XShmDetach(window->server, &shared->segment);
        shmdt(shared->segment.shmaddr);
    }
    if (shared->image)
        XDestroyImage(shared->image);
    free(shared);
}

static bool has_native_pixels(const XImage *image)
{
    const uint16_t one = 1;
    return image->bits_per_pixel == 32 && image->byte_order == (*(const uint8_t *)&one ? LSBFirst : MSBFirst);
}

/* A server across ssh or outside our container offers the extension too. Only the kernel knows the truth. */
static bool share(struct shared_brush *shared, Display *server)
{
    const size_t size = (size_t)shared->image->bytes_per_line * (size_t)shared->image->height;
    const int id = shmget(IPC_PRIVATE, size, IPC_CREAT | 0600);
    if (id < 0)
        return false;
    struct shmid_ds state = {0};
    void *memory = shmat(id, NULL, 0);
    if ((intptr_t)memory != -1) {
        shared->segment = (XShmSegmentInfo){.shmid = id, .shmaddr = memory, .readOnly = True};
        shared->image->data = memory;
        XShmAttach(server, &shared->segment);
        XSync(server, False);
        shmctl(id, IPC_STAT, &state);
    }
    shmctl(id, IPC_RMID, NULL);
    return state.shm_nattch == 2;
}

struct x11_brush *x11_shared_brush(const struct x11_window *window)
{
    Display *server = window->server;
    struct shared_brush *shared = XShmQueryExtension(server) ? calloc(1, sizeof *shared) : NULL;
    if (!shared)
        return NULL;
    shared->brush = (struct x11_brush){paint, destroy};
    for (size_t i = 0; i < ARRAY_LENGTH(shared->pixels); i++)
        shared->pixels[i] = (uint32_t)window->pixels[i];
    const int screen = DefaultScreen(server);
    shared->image =
        XShmCreateImage(server, DefaultVisual(server, screen), (unsigned)DefaultDepth(server, screen),
                        ZPixmap, NULL, &shared->segment, (unsigned)(FRAME_WIDTH * window->scale),
                        (unsigned)(FRAME_HEIGHT_LIMIT * window->scale));
    if (shared->image && has_native_pixels(shared->image) && share(shared, server))
        return &shared->brush;
    destroy(&shared->brush, window);
    return NULL;
}
