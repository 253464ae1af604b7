/* What a plot shows, and where its title, legend, labels and frame go. */
#ifndef PLOT_LAYOUT_H
#define PLOT_LAYOUT_H

#include "plot/scale/axis.h"
#include "plot/style.h"
#include "table/table.h"

enum {
    TICK_LENGTH = 4,
    MINOR_TICK_LENGTH = 2,
    LABEL_DISTANCE = TICK_LENGTH + 3, /* from the frame */
    PLOT_MARGIN = 4,
    LEGEND_KEY_LENGTH = 37, /* the sample of a trace beside its name */
    LEGEND_KEY_GAP = 5,
};

enum { PLOT_TEXT_SIZE = 512 }; /* bytes of a title or name; more than fits on the picture */

enum plot_style { STYLE_AUTO, STYLE_LINES, STYLE_POINTS, STYLE_LINES_AND_POINTS, STYLE_STEPS, STYLE_BARS };

/* The strings are printable UTF-8, and empty for none. */
struct plot {
    char title[PLOT_TEXT_SIZE];
    char x_name[PLOT_TEXT_SIZE], y_name[PLOT_TEXT_SIZE];
    size_t legend_count; /* the traces, or 0 for no legend */
    char trace_names[TABLE_TRACE_LIMIT][PLOT_TEXT_SIZE];
    struct axis_request x, y;
    enum plot_style style;
    bool has_grid;
    bool is_cell_display;  /* the labels will be shown in another terminal's cells, so they need more room */
    struct rectangle area; /* that it may cover, in dots */
};

/* In dots. The legend lies outside the frame, so it never hides data. */
struct legend_layout {
    bool is_beside;                         /* in columns to the right; else in lines above */
    size_t shown;                           /* entries; if that is not all, one more counts the rest */
    size_t name_limit;                      /* characters */
    struct point places[TABLE_TRACE_LIMIT]; /* the left middle of each entry */
};

struct plot_layout {
    struct axis x, y;
    struct rectangle frame;
    struct rectangle limits; /* where the limits of the axes lie: an autoscaled end is inset from the frame */
    struct legend_layout legend;
    enum plot_style style; /* never STYLE_AUTO */
    double bar_pitch;      /* the least step in X; 0 when there are too many bars to be more than lines */
    enum marker_size marker_size;
};

/* Chooses the style and the axes to suit the rows, and then lays them out. */
void layout_for_store(struct plot_layout *layout, const struct plot *plot, const struct store *store);

/* For lines within these bounds. */
void layout_for_bounds(struct plot_layout *layout, const struct plot *plot, struct bounds data);

struct scale layout_x_scale(const struct plot_layout *layout, int32_t subpixels);
struct scale layout_y_scale(const struct plot_layout *layout, int32_t subpixels);

/* The region whose points count for autoscaling, given the plot's fixed limits and logarithmic axes. */
struct bounds layout_filter(const struct plot *plot);

/* The X at which to centre an item of this width: on the frame, as nearly as the area allows. */
int32_t layout_centred(struct rectangle frame, int32_t width, struct rectangle area);

#endif
