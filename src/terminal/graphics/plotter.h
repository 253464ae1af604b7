/* The pen that a host or the keypad draws with: where it is, whether it is down, and its line. */
#ifndef TERMINAL_GRAPHICS_PLOTTER_H
#define TERMINAL_GRAPHICS_PLOTTER_H

#include "raster/vector.h"

enum line_type {
    LINE_SOLID = 1,
    LINE_USER,
    LINE_AREA,
    LINE_DASH_DOT,
    LINE_LONG_DASHES,
    LINE_SHORT_DASHES,
    LINE_DOTS,
    LINE_POINTS = 11,
};

/* What last moved the pen. */
enum arrival { BY_MOVE, BY_VECTOR, BY_TEXT };

struct graphics_plotter {
    struct point position; /* not clipped */
    struct point origin;   /* of relocatable points */
    enum arrival arrival;
    bool is_up;
    struct pen pen;
    enum line_type line_type;
    struct dashes user_dashes;
};

/* Points are read a batch at a time and then drawn, so that each of the two loops is tight. */
enum { PLOTTER_BATCH = 128 };

void plotter_draw_path(struct graphics_plotter *plotter, struct image *image, const struct waypoint *path,
                       size_t count);

void plotter_move(struct graphics_plotter *plotter, struct point to);

/* A lifted pen moves to the point and then drops by itself. */
void plotter_go_to(struct graphics_plotter *plotter, struct image *image, struct point to);

/* The next vector will have its first dot, and start its dashes again. */
void plotter_end_run(struct graphics_plotter *plotter);

/* One dot where the pen is, whatever the line type. */
void plotter_dot(struct graphics_plotter *plotter, struct image *image);

void plotter_set_mode(struct graphics_plotter *plotter, enum drawing_mode mode);
void plotter_set_line_type(struct graphics_plotter *plotter, enum line_type line_type);
void plotter_set_user_dashes(struct graphics_plotter *plotter, struct dashes dashes);

/* All but the position as at power-on. */
void plotter_restore_defaults(struct graphics_plotter *plotter);

/* Keeps a pen that is sent ever further in one direction within five digits. */
#define PEN_RANGE ((struct rectangle){INT16_MIN, INT16_MIN, INT16_MAX, INT16_MAX})

#endif
