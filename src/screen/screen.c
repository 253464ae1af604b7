#include "screen/screen.h"

#include <stdio.h>
#include <string.h>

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
    selection_highlight(&scene->selection, (struct cell *)view->rows);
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
    struct text_view view = scene->text;
    frame->has_panel = add_overlays(&view, scene);
    screen->has_text_cursor = view.cursor_shown;
    const struct status status = full_status(scene, &view, viewport);

    uint32_t changed = picture_compose(&screen->picture, frame, scene->image, viewport, scene->pen);
    changed |= store_cells(frame, &view, &status);
    changed |= store_cursor(frame, &view, view.cursor_shown && scene->text_cursor);

    const uint32_t blinking = blinking_rows(frame);
    screen->has_blinking_text = blinking != 0;
    if (frame->blink_lit == scene->blink_dark)
        changed |= blinking;
    frame->blink_lit = !scene->blink_dark;

    const int32_t lag = frame->has_panel ? 0 : clamp_i32(view.scroll_lag, 0, CELL_HEIGHT);
    if (lag > 0 || frame->scroll_lag > 0)
        changed = EVERY_ROW;
    frame->scroll_lag = lag;

    if (changed != 0)
        frame->age++;
    for (int32_t row = 0; row < frame->row_count; row++)
        if (changed & (1U << row))
            frame->row_ages[row] = frame->age;
}
