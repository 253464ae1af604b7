/* The vector engine: Bresenham lines and rectangle fills, exactly clipped. */
#ifndef RASTER_VECTOR_H
#define RASTER_VECTOR_H

#include "raster/image.h"

/* The engine takes any coordinate up to this far from the origin. */
enum { COORDINATE_LIMIT = 1 << 24 };

enum pen_style { PEN_SOLID, PEN_DASHED, PEN_AREA, PEN_POINTS };

struct pen {
    enum drawing_mode mode;
    enum pen_style style;
    struct dashes dashes; /* for PEN_DASHED */
    uint32_t phase;       /* dots into the dashes; vectors advance it, and 0 starts them again */
    uint8_t area[8];      /* for PEN_AREA: row r serves y mod 8 = r, the top bit x mod 8 = 0 */
};

#define SOLID_PEN ((struct pen){.mode = DRAW_SET, .style = PEN_SOLID})

/* The dashes of the terminal's own line types, 4 to 10. */
struct dashes vector_built_in_dashes(int32_t line_type);

/* A vector that is `joined` to the last one omits its first dot. */
void vector_draw(struct image *image, struct pen *pen, struct point from, struct point to, bool joined);

/* Many at once, which is quicker. A vector is joined unless it follows a move, which restarts the dashes. */
void vector_draw_path(struct image *image, struct pen *pen, struct waypoint from, const struct waypoint *path,
                      size_t count);

/* The same dots as a solid vector, where the brighter of the old and the new dot wins. */
void vector_draw_shaded(struct image *image, struct point from, struct point to, uint8_t brightness);

/* Dashes start again at the left of each row. A fill that wipes out what was there drops its captions. */
void vector_fill(struct image *image, const struct pen *pen, struct rectangle area);

#endif
