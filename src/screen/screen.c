#include "screen/screen.h"

#include "raster/vector.h"

#include <stdio.h>
#include <string.h>

/* The picture layer: the image as the viewport shows it. */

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

/* Updates the frame's picture and captions. Returns a bit for each row of cells in which they changed. */
static uint32_t picture_compose(struct picture *picture, struct frame *frame, const struct image *image,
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

/* The cell layer. */

#define EVERY_ROW UINT32_MAX

static void add_mode(struct status *status, const char *mode)
{
    const size_t used = strlen(status->modes);
    if (mode[0])
        snprintf(status->modes + used, sizeof status->modes - used, "%s%s", used > 0 ? "  " : "", mode);
}

static struct status full_status(const struct scene *scene, const struct text_view *view,
                                 const struct viewport *viewport)
{
    struct status status = scene->status;
    add_mode(&status, view->modes);
    if (viewport_magnification(viewport) > 1) {
        char zoom[24];
        snprintf(zoom, sizeof zoom, "ZOOM %d", viewport_magnification(viewport));
        add_mode(&status, zoom);
    }
    return status;
}

static bool same_status(const struct status *a, const struct status *b)
{
    return strcmp(a->source, b->source) == 0 && strcmp(a->modes, b->modes) == 0 &&
           strcmp(a->notice, b->notice) == 0 && a->notice_page == b->notice_page;
}

/* Returns whether a panel is up. */
static bool add_overlays(struct text_view *view, const struct scene *scene)
{
    if (!view->shown) {
        for (int32_t row = 0; row < SCREEN_ROWS; row++)
            cells_fill(view->rows[row], SCREEN_COLUMNS, ' ', 0);
        view->cursor_shown = false;
    }
    for (int32_t row = 0; view->hides_image && row < SCREEN_ROWS; row++)
        for (int32_t column = 0; column < SCREEN_COLUMNS; column++)
            view->rows[row][column].attributes |= ATTRIBUTE_OPAQUE;
    if (scene->help)
        help_show(scene->help, view);
    selection_highlight(&scene->selection, view);
    return view->hides_image || scene->help;
}

static uint32_t store_row(struct frame *frame, int32_t row, const struct cell cells[SCREEN_COLUMNS])
{
    if (memcmp(frame->cells[row], cells, sizeof frame->cells[row]) == 0)
        return 0;
    memcpy(frame->cells[row], cells, sizeof frame->cells[row]);
    return 1U << row;
}

static uint32_t store_cells(struct frame *frame, const struct text_view *view, const struct status *status)
{
    const int32_t row_count = SCREEN_ROWS + (view->has_labels ? LABEL_ROWS : 0) + 1;
    uint32_t changed = row_count != frame->row_count ? EVERY_ROW : 0;
    frame->row_count = row_count;
    for (int32_t row = 0; row < row_count - 1; row++)
        changed |=
            store_row(frame, row, row < SCREEN_ROWS ? view->rows[row] : view->labels[row - SCREEN_ROWS]);

    struct cell status_cells[SCREEN_COLUMNS];
    status_lay_out(status, status_cells, SCREEN_COLUMNS);
    if (store_row(frame, row_count - 1, status_cells) || !same_status(&frame->status, status))
        changed |= 1U << (row_count - 1);
    frame->status = *status;
    return changed;
}

static uint32_t store_cursor(struct frame *frame, const struct text_view *view, bool shown)
{
    if (shown == frame->cursor_shown && view->cursor_row == frame->cursor_row &&
        view->cursor_column == frame->cursor_column)
        return 0;
    const uint32_t old_row = 1U << frame->cursor_row;
    frame->cursor_shown = shown;
    frame->cursor_row = clamp_i32(view->cursor_row, 0, SCREEN_ROWS - 1);
    frame->cursor_column = view->cursor_column;
    return old_row | 1U << frame->cursor_row;
}

static uint32_t blinking_rows(const struct frame *frame)
{
    uint32_t rows = 0;
    for (int32_t row = 0; row < frame->row_count; row++)
        for (int32_t column = 0; column < SCREEN_COLUMNS; column++)
            if (frame->cells[row][column].attributes & ATTRIBUTE_BLINK)
                rows |= 1U << row;
    return rows;
}

void screen_compose(struct screen *screen, const struct scene *scene)
{
    struct frame *frame = &screen->frame;
    const struct viewport *viewport = scene->viewport;
    struct text_view *view = &screen->text;
    text_view_copy(view, &scene->text);
    frame->text = view;
    frame->has_panel = add_overlays(view, scene);
    screen->has_text_cursor = view->cursor_shown;
    const struct status status = full_status(scene, view, viewport);

    uint32_t changed = picture_compose(&screen->picture, frame, scene->image, viewport, scene->pen);
    changed |= store_cells(frame, view, &status);
    changed |= store_cursor(frame, view, view->cursor_shown && scene->text_cursor);

    const uint32_t blinking = blinking_rows(frame);
    screen->has_blinking_text = blinking != 0;
    if (frame->blink_lit == scene->blink_dark)
        changed |= blinking;
    frame->blink_lit = !scene->blink_dark;

    const int32_t lag = frame->has_panel ? 0 : clamp_i32(view->scroll_lag, 0, CELL_HEIGHT);
    if (lag > 0 || frame->scroll_lag > 0)
        changed = EVERY_ROW;
    frame->scroll_lag = lag;

    if (changed != 0)
        frame->age++;
    for (int32_t row = 0; row < frame->row_count; row++)
        if (changed & (1U << row))
            frame->row_ages[row] = frame->age;
}
