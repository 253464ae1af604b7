#include "screen/screen.h"

#include "base/swar.h"
#include "raster/vector.h"

#include <string.h>

/* The picture layer: the image as the viewport shows it. */

enum { CROSSHAIR_ARM = 16 };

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

/* A byte of ones for each lit dot of the eight. It has no branch, which would be mispredicted on noise. */
static uint64_t spread_byte(uint8_t bits)
{
    static const uint8_t own_bits[] = {0x80, 0x40, 0x20, 0x10, 0x08, 0x04, 0x02, 0x01};
    uint64_t own_bit_in_each;
    memcpy(&own_bit_in_each, own_bits, sizeof own_bits);
    const uint64_t nonzero_if_lit = SWAR_EACH_BYTE(bits) & own_bit_in_each;
    return ((nonzero_if_lit + SWAR_EACH_BYTE(0x7F)) >> 7 & SWAR_EACH_BYTE(1)) * 0xFF;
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
            dimming = image_load_word(&image->dimming[address + x]) &
                      ~spread_byte(image->undimmed[(address + x) / 8]);
        dots = (dots & ~lit) | ((SWAR_EACH_BYTE(brightness) - dimming) & lit);
        memcpy(&line[x], &dots, sizeof dots);
    }
}

/* The pen of each dot of an image row that is lit, and not under a mark. */
static void spread_pens(uint8_t pens[IMAGE_WIDTH], const struct picture *picture, const struct image *image,
                        int32_t y)
{
    const uint32_t address = image_address((struct point){0, y});
    for (uint32_t x = 0; x < IMAGE_WIDTH; x += 8) {
        const uint8_t marks = picture->viewport.cursor_shown ? picture->marks.bits[(address + x) / 8] : 0;
        uint64_t eight;
        memcpy(&eight, &image->pens[address + x], sizeof eight);
        eight &= spread_byte(image->bits[(address + x) / 8] & (uint8_t)~marks);
        memcpy(&pens[x], &eight, sizeof eight);
    }
}

/* At magnification M a dot is a square of M-1, then a blank row and column. */
static void magnify(uint8_t line[IMAGE_WIDTH], const struct viewport *viewport)
{
    const int32_t size = viewport_magnification(viewport);
    if (size == 1)
        return;
    const struct rectangle visible = viewport_visible(viewport);
    uint8_t dots[IMAGE_WIDTH];
    memcpy(dots, line, IMAGE_WIDTH);
    memset(line, 0, IMAGE_WIDTH);
    for (int32_t x = visible.left, left = 0; x <= visible.right && left < IMAGE_WIDTH; x++, left += size)
        memset(&line[left], dots[x], (size_t)min_i32(size - 1, IMAGE_WIDTH - left));
}

/* One line of the screen, into zeroed arrays. `pens` may be null. */
static void make_line(uint8_t line[IMAGE_WIDTH], uint8_t *pens, int32_t screen_y,
                      const struct picture *picture, const struct image *image)
{
    const struct viewport *viewport = &picture->viewport;
    const int32_t size = viewport_magnification(viewport);
    const int32_t y = viewport_visible(viewport).top - screen_y / size;
    if (y < 0 || (size > 1 && screen_y % size == size - 1))
        return;
    if (viewport->picture_shown)
        spread_row(line, image, y, FULL_BRIGHTNESS);
    /* The hardware complements its marks on every frame, so they look half bright on any ground. */
    if (viewport->cursor_shown)
        spread_row(line, &picture->marks, y, HALF_BRIGHTNESS);
    magnify(line, viewport);
    if (pens) {
        spread_pens(pens, picture, image, y);
        magnify(pens, viewport);
    }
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

/* Stores only what differs, so that memory which stays blank is never written. Returns whether any did. */
static bool store(void *kept, const void *fresh, size_t size)
{
    const bool differs = memcmp(kept, fresh, size) != 0;
    if (differs)
        memcpy(kept, fresh, size);
    return differs;
}

/* The frame's own age follows at the end of composing. */
static void touch_row(struct frame *frame, int32_t row)
{
    frame->row_ages[row] = frame->age + 1;
}

static void touch_all_rows(struct frame *frame)
{
    for (int32_t row = 0; row < frame->row_count; row++)
        touch_row(frame, row);
}

static void compose_picture(struct picture *picture, struct frame *frame, const struct scene *scene)
{
    const struct image *image = scene->image;
    const struct viewport *viewport = scene->viewport;
    const bool has_pens = image->has_pens && viewport->picture_shown && !scene->is_monochrome;
    if (picture->is_made && picture->image_age == image->age && same_view(&picture->viewport, viewport) &&
        has_pens == frame->has_pens && (!viewport->rubber_band || point_equals(picture->pen, scene->pen)))
        return;
    picture->is_made = true;
    picture->image_age = image->age;
    picture->viewport = *viewport;
    picture->pen = scene->pen;
    if (viewport->cursor_shown)
        draw_marks(&picture->marks, viewport, scene->pen);
    if (has_pens != frame->has_pens)
        touch_all_rows(frame);
    frame->has_pens = has_pens;

    for (int32_t y = 0; y < IMAGE_HEIGHT; y++) {
        uint8_t line[IMAGE_WIDTH] = {0}, pens[IMAGE_WIDTH] = {0};
        make_line(line, has_pens ? pens : NULL, y, picture, image);
        const bool pens_differ = has_pens && store(frame->pens[y], pens, sizeof pens);
        if (store(frame->picture[y], line, sizeof line) || pens_differ)
            touch_row(frame, y / CELL_HEIGHT);
    }
    frame->magnification = viewport_magnification(viewport);
    frame->picture_is_blank = !viewport->cursor_shown && (!viewport->picture_shown || image_is_blank(image));
    zoom_captions(&frame->captions, &image->captions, viewport);
}

/* The cell layer. */

static struct status full_status(const struct scene *scene)
{
    struct status status = scene->status;
    status.is_urgent |= scene->text.is_local;
    status_add_mode(&status, scene->text.modes);
    status_add_zoom(&status, viewport_magnification(scene->viewport));
    return status;
}

/* Returns whether a panel is up. */
static bool add_overlays(struct text_view *view, const struct scene *scene)
{
    const bool has_panel = view->hides_image || scene->help;
    view->is_reversed &= view->shown && !has_panel;
    view->cursor_shown &= view->shown;
    for (int32_t row = 0; row < view->size.height; row++) {
        struct cell *cells = view->rows[row];
        if (!view->shown)
            cells_fill(cells, view->size.width, ' ', 0);
        for (int32_t column = 0; scene->is_monochrome && column < view->size.width; column++)
            cell_make_monochrome(&cells[column]);
        for (int32_t column = 0; view->hides_image && column < view->size.width; column++)
            cells[column].attributes |= ATTRIBUTE_OPAQUE;
        if (has_panel)
            view->row_sizes[row] = ROW_NORMAL;
    }
    if (scene->help)
        help_show(scene->help, view);
    selection_highlight(&scene->selection, view);
    return has_panel;
}

/* The edge of the screen, or of a row of double width, may cut a wide character in half. */
static void blank_cut_characters(struct cell *cells, int32_t count)
{
    enum { HALVES = ATTRIBUTE_WIDE | ATTRIBUTE_WIDE_TAIL };
    for (int32_t column = 0; column < count; column++) {
        struct cell *cell = &cells[column];
        if (!(cell->attributes & HALVES))
            continue;
        if ((cell->attributes & HALVES) == ATTRIBUTE_WIDE && column + 1 < count &&
            (cell[1].attributes & HALVES) == ATTRIBUTE_WIDE_TAIL)
            column++;
        else
            *cell = (struct cell){.character = ' ',
                                  .foreground = cell->foreground,
                                  .background = cell->background,
                                  .attributes = cell->attributes & (uint16_t)~HALVES};
    }
}

static void store_row(struct frame *frame, int32_t row, struct cell *cells, enum row_size size)
{
    const bool is_resized = store(&frame->row_sizes[row], &size, sizeof size);
    blank_cut_characters(cells, frame_row_length(frame, row));
    if (store(frame->cells[row], cells, (size_t)frame->size.width * sizeof *cells) || is_resized)
        touch_row(frame, row);
}

static void store_shape(struct frame *frame, const struct text_view *view)
{
    const int32_t row_count = view->size.height + (view->has_labels ? LABEL_ROWS : 0) + 1;
    const int32_t lag = frame->has_panel ? 0 : clamp_i32(view->scroll_lag, 0, CELL_HEIGHT);
    const bool is_resized = store(&frame->size, &view->size, sizeof view->size);
    const bool changes_all = is_resized || row_count != frame->row_count ||
                             view->is_reversed != frame->is_reversed || lag > 0 || frame->scroll_lag > 0;
    frame->row_count = row_count;
    frame->is_reversed = view->is_reversed;
    frame->scroll_lag = lag;
    if (changes_all)
        touch_all_rows(frame);
}

static void store_cells(struct frame *frame, struct text_view *view, const struct status *status)
{
    const int32_t width = view->size.width, status_row = frame->row_count - 1;
    for (int32_t row = 0; row < view->size.height; row++)
        store_row(frame, row, view->rows[row], view->row_sizes[row]);

    struct cell cells[COLUMN_LIMIT];
    for (int32_t row = view->size.height; row < status_row; row++) {
        cells_fill(cells, width, ' ', 0);
        memcpy(cells, view->labels[row - view->size.height], sizeof view->labels[0]);
        store_row(frame, row, cells, ROW_NORMAL);
    }
    status_lay_out(status, cells, width);
    store_row(frame, status_row, cells, ROW_NORMAL);
    frame->status = *status;
}

static void store_cursor(struct frame *frame, const struct text_view *view, bool shown)
{
    const int32_t row = clamp_i32(view->cursor_row, 0, view->size.height - 1);
    const int32_t column = clamp_i32(view->cursor_column, 0, frame_row_length(frame, row) - 1);
    if (shown == frame->cursor_shown && row == frame->cursor_row && column == frame->cursor_column)
        return;
    touch_row(frame, frame->cursor_row);
    touch_row(frame, row);
    frame->cursor_shown = shown;
    frame->cursor_row = row;
    frame->cursor_column = column;
}

/* Returns whether any text blinks. */
static bool store_blink(struct frame *frame, bool is_lit)
{
    bool has_any = false;
    for (int32_t row = 0; row < frame->row_count; row++) {
        uint16_t attributes = 0;
        for (int32_t column = 0; column < frame->size.width; column++)
            attributes |= frame->cells[row][column].attributes;
        has_any |= (attributes & ATTRIBUTE_BLINK) != 0;
        if ((attributes & ATTRIBUTE_BLINK) && is_lit != frame->blink_lit)
            touch_row(frame, row);
    }
    frame->blink_lit = is_lit;
    return has_any;
}

void screen_compose(struct screen *screen, const struct scene *scene)
{
    struct frame *frame = &screen->frame;
    struct text_view *view = &screen->text;
    text_view_copy(view, &scene->text);
    frame->text = view;
    frame->has_panel = add_overlays(view, scene);
    screen->has_text_cursor = view->cursor_shown;
    const struct status status = full_status(scene);

    store_shape(frame, view);
    compose_picture(&screen->picture, frame, scene);
    store_cells(frame, view, &status);
    store_cursor(frame, view, view->cursor_shown && scene->text_cursor);
    screen->has_blinking_text = store_blink(frame, !scene->blink_dark);
    for (int32_t row = 0; row < frame->row_count; row++)
        if (frame->row_ages[row] > frame->age)
            frame->age = frame->row_ages[row];
}
