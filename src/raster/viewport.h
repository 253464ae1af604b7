/* The view of the image: zoom, pan and the crosshair. Nothing here alters the image. */
#ifndef RASTER_VIEWPORT_H
#define RASTER_VIEWPORT_H

#include "raster/geometry.h"

enum { ZOOM_LIMIT = 16 };

struct viewport {
    bool picture_shown;
    bool zoomed;
    int32_t zoom_size;   /* kept while zoom is off */
    struct point corner; /* the image dot at the top left of the zoomed screen */
    bool cursor_shown;
    struct point cursor;
    bool rubber_band;
};

/* As at power-on. */
#define DEFAULT_VIEWPORT                                                                                     \
    ((struct viewport){.picture_shown = true, .zoom_size = 1, .corner = {0, IMAGE_HEIGHT - 1}})

/* 1 while zoom is off. */
int32_t viewport_magnification(const struct viewport *viewport);

/* The image dots that are wholly or partly on the screen. */
struct rectangle viewport_visible(const struct viewport *viewport);

/* The image dot under a place on the screen, which counts from the top left. */
struct point viewport_dot_at(const struct viewport *viewport, int32_t screen_x, int32_t screen_y);

/* Changes the magnification by `steps`, keeping the dot under that place where it is. */
void viewport_zoom_at(struct viewport *viewport, int32_t steps, int32_t screen_x, int32_t screen_y);

/* Pans, as far as the edges allow, until the dot is under that place. */
void viewport_drag(struct viewport *viewport, struct point dot, int32_t screen_x, int32_t screen_y);

/* Pans, as far as the edges allow, until the dot is in the middle. */
void viewport_centre_on(struct viewport *viewport, struct point dot);

/* Puts the crosshair on the nearest dot of the image, and pans if that would be out of sight. */
void viewport_move_cursor(struct viewport *viewport, struct point dot);

/* Puts a crosshair that was never placed, or is out of view, in the middle of the screen, and shows it. */
void viewport_show_cursor(struct viewport *viewport);

/* Zooms about the crosshair, or about the middle of the screen while that is hidden. */
void viewport_zoom_to(struct viewport *viewport, int32_t magnification);

#endif
