#include "screen/picture.h"

#include "raster/vector.h"

#include <string.h>

enum { CROSSHAIR_ARM = 16 };

#define EACH_BYTE UINT64_C(0x0101010101010101)

static bool same_view(const struct viewport *a, const struct viewport *b)
{
    return a->picture_shown == b->picture_shown && viewport_magnification(a) == viewport_magnification(b) &&
           point_equals(a->corner, b->corner) && a->cursor_shown == b->cursor_shown &&
           point_equals(a->cursor, b->cursor) && a->rubber_band == b->rubber_band;
}

static void draw_marks(struct image *marks, const struct viewport *viewport, struct point pen_position)
{
    const struct point at = viewport->cursor;
    struct pen pen = SOLID_PEN;
    image_clear(marks);
    vector_draw(marks, &pen, (struct point){at.x - CROSSHAIR_ARM, at.y},
                (struct point){at.x + CROSSHAIR_ARM, at.y}, false);
    vector_draw(marks, &pen, (struct point){at.x, at.y - CROSSHAIR_ARM},
                (struct point){at.x, at.y + CROSSHAIR_ARM}, false);
    if (viewport->rubber_band)
        vector_draw(marks, &pen, pen_position, at, false);
}

/* A byte of ones for each lit dot of the eight, without a branch that noise would mislead. */
static uint64_t spread_byte(uint8_t bits)
{
    static const uint8_t own_bits[] = {0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01};
    uint64_t own_bit_in_each;
    memcpy(&own_bit_in_each, own_bits, sizeof own_bits);
    const uint64_t nonzero_if_lit = bits * EACH_BYTE & own_bit_in_each;
    return ((nonzero_if_lit + 0x7F * EACH_BYTE) >> 7 & EACH_BYTE) * 0xFF;
}

/* Gives the lit dots of an image row this brightness, less their own dimming. */
static void spread_row(uint8_t line[IMAGE_WIDTH], const struct image *image, int32_t y, uint8_t brightness)
{
    const uint32_t address = image_address((struct point){0, y});
    for (uint32_t x = 0; x < IMAGE_WIDTH; x += 8) {
        const uint64_t lit = spread_byte(image->bits[(address + x) / 8]);
        uint64_t dots;
        uint64_t dimming = 0;
        memcpy(&dots, &line[x], sizeof dots);
        if (image->shaded)
            memcpy(&dimming, &image->dimming[address + x], sizeof dimming);
        dots = (dots & ~lit) | ((brightness * EACH_BYTE - dimming) & lit);
        memcpy(&line[x], &dots, sizeof dots);
    }
}

/* One line of the screen. At magnification M a dot is a square of M-1, then a blank row and column. */
static void make_line(uint8_t line[IMAGE_WIDTH], int32_t screen_y, const struct picture *picture,
                      const struct image *image)
{
    const struct viewport *viewport = &picture->viewport;
    const int32_t size = viewport_magnification(viewport);
    const struct rectangle visible = viewport_visible(viewport);
    const int32_t y = visible.top - screen_y / size;
    memset(line, 0, IMAGE_WIDTH);
    if (y < 0 || (size > 1 && screen_y % size == size - 1))
        return;

    uint8_t plain[IMAGE_WIDTH] = {0};
    uint8_t *dots = size > 1 ? plain : line;
    if (viewport->picture_shown)
        spread_row(dots, image, y, FULL_BRIGHTNESS);
    /* The hardware complements its marks on every frame, so they look half bright on any ground. */
    if (viewport->cursor_shown)
        spread_row(dots, &picture->marks, y, HALF_BRIGHTNESS);
    if (size == 1)
        return;
    for (int32_t x = visible.left, left = 0; x <= visible.right && left < IMAGE_WIDTH; x++, left += size)
        memset(&line[left], dots[x], (size_t)min_i32(size - 1, IMAGE_WIDTH - left));
}

static void zoom_captions(struct captions *shown, const struct captions *all, const struct viewport *viewport)
{
    const int32_t size = viewport_magnification(viewport);
    const struct rectangle visible = viewport_visible(viewport);
    shown->count = 0;
    for (size_t i = 0; viewport->picture_shown && i < all->count; i++) {
        const struct rectangle box = all->items[i].box;
        if (!rectangle_holds(visible, (struct point){(box.left + box.right) / 2, (box.bottom + box.top) / 2}))
            continue;
        struct caption *caption = &shown->items[shown->count++];
        *caption = all->items[i];
        caption->box = (struct rectangle){
            .left = (box.left - visible.left) * size,
            .right = (box.right - visible.left + 1) * size - 1,
            .top = IMAGE_HEIGHT - 1 - (visible.top - box.top) * size,
            .bottom = IMAGE_HEIGHT - (visible.top - box.bottom + 1) * size,
        };
    }
}

uint32_t picture_compose(struct picture *picture, struct frame *frame, const struct image *image,
                         const struct viewport *viewport, struct point pen)
{
    if (picture->is_made && picture->image_age == image->age && same_view(&picture->viewport, viewport) &&
        (!viewport->rubber_band || point_equals(picture->pen, pen)))
        return 0;
    picture->is_made = true;
    picture->image_age = image->age;
    picture->viewport = *viewport;
    picture->pen = pen;
    if (viewport->cursor_shown)
        draw_marks(&picture->marks, viewport, pen);

    uint32_t changed_rows = 0;
    for (int32_t y = 0; y < IMAGE_HEIGHT; y++) {
        uint8_t line[IMAGE_WIDTH];
        make_line(line, y, picture, image);
        if (memcmp(line, frame->picture[y], sizeof line) != 0) {
            memcpy(frame->picture[y], line, sizeof line);
            changed_rows |= 1U << y / CELL_HEIGHT;
        }
    }
    frame->magnification = viewport_magnification(viewport);
    frame->picture_is_blank = !viewport->cursor_shown && (!viewport->picture_shown || image_is_blank(image));
    zoom_captions(&frame->captions, &image->captions, viewport);
    return changed_rows;
}
