#include "raster/viewport.h"

int32_t viewport_magnification(const struct viewport *viewport)
{
    return viewport->zoomed ? clamp_i32(viewport->zoom_size, 1, ZOOM_LIMIT) : 1;
}

static struct point top_left(const struct viewport *viewport)
{
    return viewport_magnification(viewport) > 1 ? viewport->corner : (struct point){0, IMAGE_HEIGHT - 1};
}

struct point viewport_dot_at(const struct viewport *viewport, int32_t screen_x, int32_t screen_y)
{
    const int32_t size = viewport_magnification(viewport);
    const struct point offset = {clamp_i32(screen_x, 0, IMAGE_WIDTH - 1) / size,
                                 -(clamp_i32(screen_y, 0, IMAGE_HEIGHT - 1) / size)};
    return rectangle_nearest(WHOLE_IMAGE, point_add(top_left(viewport), offset));
}

struct rectangle viewport_visible(const struct viewport *viewport)
{
    return rectangle_between(top_left(viewport),
                             viewport_dot_at(viewport, IMAGE_WIDTH - 1, IMAGE_HEIGHT - 1));
}

/* The corners from which the whole screen, part dots too, lies within the image. */
static struct rectangle possible_corners(int32_t size)
{
    return (struct rectangle){0, (IMAGE_HEIGHT - 1) / size, IMAGE_WIDTH - 1 - (IMAGE_WIDTH - 1) / size,
                              IMAGE_HEIGHT - 1};
}

void viewport_drag(struct viewport *viewport, struct point dot, int32_t screen_x, int32_t screen_y)
{
    const int32_t size = viewport_magnification(viewport);
    const struct point corner = {dot.x - screen_x / size, dot.y + screen_y / size};
    viewport->corner = rectangle_nearest(possible_corners(size), corner);
}

void viewport_centre_on(struct viewport *viewport, struct point dot)
{
    viewport_drag(viewport, dot, IMAGE_WIDTH / 2, IMAGE_HEIGHT / 2);
}

void viewport_zoom_at(struct viewport *viewport, int32_t steps, int32_t screen_x, int32_t screen_y)
{
    screen_x = clamp_i32(screen_x, 0, IMAGE_WIDTH - 1);
    screen_y = clamp_i32(screen_y, 0, IMAGE_HEIGHT - 1);
    const struct point dot = viewport_dot_at(viewport, screen_x, screen_y);
    viewport->zoom_size = clamp_i32(viewport_magnification(viewport) + steps, 1, ZOOM_LIMIT);
    viewport->zoomed = viewport->zoom_size > 1;
    viewport_drag(viewport, dot, screen_x, screen_y);
}

void viewport_move_cursor(struct viewport *viewport, struct point dot)
{
    viewport->cursor = rectangle_nearest(WHOLE_IMAGE, dot);
    const struct point seen = rectangle_nearest(viewport_visible(viewport), viewport->cursor);
    viewport->corner.x += viewport->cursor.x - seen.x;
    viewport->corner.y += viewport->cursor.y - seen.y;
}

static void bring_cursor_into_view(struct viewport *viewport)
{
    const bool is_unplaced = !viewport->cursor_shown && point_equals(viewport->cursor, (struct point){0, 0});
    if (is_unplaced || !rectangle_holds(viewport_visible(viewport), viewport->cursor))
        viewport->cursor = viewport_dot_at(viewport, IMAGE_WIDTH / 2, IMAGE_HEIGHT / 2);
}

void viewport_show_cursor(struct viewport *viewport)
{
    bring_cursor_into_view(viewport);
    viewport->cursor_shown = true;
}

void viewport_zoom_to(struct viewport *viewport, int32_t magnification)
{
    if (!viewport->cursor_shown && viewport_magnification(viewport) > 1)
        viewport->cursor = viewport_dot_at(viewport, IMAGE_WIDTH / 2, IMAGE_HEIGHT / 2);
    bring_cursor_into_view(viewport);
    viewport->zoom_size = clamp_i32(magnification, 1, ZOOM_LIMIT);
    viewport->zoomed = viewport->zoom_size > 1;
    viewport_centre_on(viewport, viewport->cursor);
}
