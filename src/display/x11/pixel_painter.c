/*
 * A local server takes each picture whole, from shared memory. Any other gets only the tiles that changed,
 * and so few of them at a time that the connection does not block.
 */
#include "display/x11/window.h"

#include <X11/Xutil.h>
#include <stdlib.h>
#include <string.h>

enum {
    TILE_SIDE = 16,
    PIXELS_IN_FLIGHT = 8 << 10, /* 32 KB; Xlib waits once a quarter of a socket's buffer is taken */
    FILL_COST = 12,             /* the bytes of a plain tile's requests, in pixels */
};

struct pixel_tile {
    int32_t x, y, width, height;
};

static size_t offset_of(const struct pixel_buffer *buffer, int32_t x, int32_t y)
{
    return (size_t)y * (size_t)buffer->size.width + (size_t)x;
}

static void convert(const XImage *image, const struct x11_pixels *table, const struct pixel_buffer *buffer,
                    struct pixel_tile tile)
{
    for (int32_t y = 0; y < tile.height; y++) {
        const uint32_t *in = buffer->pixels + offset_of(buffer, tile.x, tile.y + y);
        uint32_t *out = (uint32_t *)(image->data + (size_t)y * (size_t)image->bytes_per_line);
        if (table->is_rgb)
            memcpy(out, in, (size_t)tile.width * sizeof *out);
        for (int32_t x = 0; !table->is_rgb && x < tile.width; x++)
            out[x] = x11_pixel(table, in[x]);
    }
}

static void send_whole(struct x11_pixel_painter *painter, const struct x11_window *window)
{
    const struct extent size = painter->size;
    convert(painter->shared.image, &window->true_pixels, painter->wanted,
            (struct pixel_tile){0, 0, size.width, size.height});
    XShmPutImage(window->server, window->id, x11_context(window), painter->shared.image, 0, 0, 0, 0,
                 (unsigned)size.width, (unsigned)size.height, False);
    painter->unchecked = 0;
}

/* Returns the cost of what it sent, in pixels. */
static int32_t send_tile(struct x11_pixel_painter *painter, const struct x11_window *window,
                         struct pixel_tile tile, bool is_stale)
{
    const struct pixel_buffer *wanted = painter->wanted;
    const size_t row_size = (size_t)tile.width * sizeof(uint32_t);
    const uint32_t *first = wanted->pixels + offset_of(wanted, tile.x, tile.y);
    bool is_plain = memcmp(first, first + 1, row_size - sizeof *first) == 0;
    for (int32_t y = tile.y; y < tile.y + tile.height; y++) {
        const size_t offset = offset_of(wanted, tile.x, y);
        is_plain = is_plain && memcmp(wanted->pixels + offset, first, row_size) == 0;
        is_stale = is_stale || memcmp(wanted->pixels + offset, painter->shown + offset, row_size) != 0;
        if (is_stale)
            memcpy(painter->shown + offset, wanted->pixels + offset, row_size);
    }
    if (!is_stale)
        return 0;
    if (is_plain) {
        XSetForeground(window->server, x11_context(window), x11_pixel(&window->true_pixels, *first));
        XFillRectangle(window->server, window->id, x11_context(window), tile.x, tile.y, (unsigned)tile.width,
                       (unsigned)tile.height);
        return FILL_COST;
    }
    uint32_t pixels[TILE_SIDE * TILE_SIDE];
    XImage image = x11_image_of(window, pixels, (struct extent){tile.width, tile.height});
    convert(&image, &window->true_pixels, wanted, tile);
    XPutImage(window->server, window->id, x11_context(window), &image, 0, 0, tile.x, tile.y,
              (unsigned)tile.width, (unsigned)tile.height);
    return tile.width * tile.height;
}

static int32_t tiles_along(int32_t pixels)
{
    return (pixels + TILE_SIDE - 1) / TILE_SIDE;
}

static int32_t tile_count(struct extent size)
{
    return tiles_along(size.width) * tiles_along(size.height);
}

/* It goes on from where it stopped, so that every part has its turn however fast the pictures come. */
static void send_tiles(struct x11_pixel_painter *painter, const struct x11_window *window)
{
    const struct extent size = painter->size;
    for (int32_t cost = 0; painter->unchecked > 0 && cost < PIXELS_IN_FLIGHT; painter->unchecked--) {
        const int32_t x = painter->next_tile % tiles_along(size.width) * TILE_SIDE;
        const int32_t y = painter->next_tile / tiles_along(size.width) * TILE_SIDE;
        const struct pixel_tile tile = {x, y, min_i32(TILE_SIDE, size.width - x),
                                        min_i32(TILE_SIDE, size.height - y)};
        cost += send_tile(painter, window, tile, painter->stale > 0);
        painter->stale -= painter->stale > 0;
        painter->next_tile = (painter->next_tile + 1) % tile_count(size);
    }
}

static bool prepare(struct x11_pixel_painter *painter, const struct x11_window *window)
{
    const struct extent size = painter->wanted->size;
    if (size.width == painter->size.width && size.height == painter->size.height)
        return true;
    x11_pixel_painter_release(painter, window);
    painter->size = size;
    painter->window_is_stale = true;
    if (!x11_shared_image_create(&painter->shared, window, size))
        painter->shown = calloc((size_t)size.width * (size_t)size.height, sizeof *painter->shown);
    return painter->shared.image || painter->shown;
}

bool x11_pixel_painter_update(struct x11_pixel_painter *painter, const struct x11_window *window,
                              bool *has_sent)
{
    if (!painter->wanted || !painter->wanted->pixels)
        return true;
    if (!prepare(painter, window))
        return false;
    if (painter->window_is_stale)
        painter->stale = tile_count(painter->size);
    if (painter->window_is_stale || painter->is_new)
        painter->unchecked = tile_count(painter->size);
    painter->window_is_stale = painter->is_new = false;
    *has_sent = painter->unchecked > 0;
    if (*has_sent && painter->shared.image)
        send_whole(painter, window);
    else
        send_tiles(painter, window);
    return true;
}

void x11_pixel_painter_release(struct x11_pixel_painter *painter, const struct x11_window *window)
{
    x11_shared_image_release(&painter->shared, window);
    free(painter->shown);
    *painter = (struct x11_pixel_painter){.wanted = painter->wanted};
}
