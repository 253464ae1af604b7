#include "display/x11/window.h"

#include <X11/Xutil.h>
#include <sys/shm.h>

static int native_byte_order(void)
{
    const uint16_t one = 1;
    return *(const uint8_t *)&one ? LSBFirst : MSBFirst;
}

XImage x11_image_of(const struct x11_window *window, void *pixels, struct extent size)
{
    XImage image = {
        .width = size.width,
        .height = size.height,
        .format = ZPixmap,
        .data = pixels,
        .byte_order = native_byte_order(),
        .bitmap_unit = 32,
        .bitmap_bit_order = LSBFirst,
        .bitmap_pad = 32,
        .depth = DefaultDepth(window->server, DefaultScreen(window->server)),
        .bytes_per_line = size.width * (int32_t)sizeof(uint32_t),
        .bits_per_pixel = 32,
    };
    XInitImage(&image);
    return image;
}

static bool has_native_pixels(const XImage *image)
{
    return image->bits_per_pixel == 32 && image->byte_order == native_byte_order();
}

/* A remote server offers MIT-SHM too, so the kernel is asked whether it really attached the segment. */
static bool attach_segment(struct x11_shared_image *shm, Display *server)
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

bool x11_shared_image_create(struct x11_shared_image *shared, const struct x11_window *window,
                             struct extent size)
{
    Display *server = window->server;
    const int screen = DefaultScreen(server);
    if (XShmQueryExtension(server))
        shared->image =
            XShmCreateImage(server, DefaultVisual(server, screen), (unsigned)DefaultDepth(server, screen),
                            ZPixmap, NULL, &shared->segment, (unsigned)size.width, (unsigned)size.height);
    if (shared->image && has_native_pixels(shared->image) && attach_segment(shared, server))
        return true;
    x11_shared_image_release(shared, window);
    return false;
}

void x11_shared_image_release(struct x11_shared_image *shared, const struct x11_window *window)
{
    if (shared->segment.shmaddr) {
        XShmDetach(window->server, &shared->segment);
        shmdt(shared->segment.shmaddr);
    }
    if (shared->image)
        XDestroyImage(shared->image);
    *shared = (struct x11_shared_image){0};
}
