/* What a plot shows, and where its panels, legends, labels and frames go. arrange.h works that out. */
#ifndef PLOT_LAYOUT_H
#define PLOT_LAYOUT_H

#include "plot/data/limit.h"
#include "plot/scale/axis.h"
#include "plot/style.h"
#include "table/table.h"

enum { PLOT_UNIT_SIZE = 32, PANEL_LIMIT = 6, PLOT_MARKER_LIMIT = 6 };

enum panel_choice { PANELS_AUTO, PANELS_YES, PANELS_NO };

/* Where a trace came from, which decides the traces that share a panel. */
struct trace_source {
    int32_t column;            /* the same for all series of one column; 0 for a trace that stands alone */
    char name[PLOT_TEXT_SIZE]; /* of that column in the table, without the series; may be empty */
    char unit[PLOT_UNIT_SIZE]; /* empty if it is not known */
};

struct plot_point {
    size_t trace;
    double x, y;            /* in a polar plot Y is the magnitude, in dB if that is the trace's unit */
    double real, imaginary; /* in a polar plot */
};

struct plot_marker {
    bool is_found;
    struct plot_point point;
    char text[PLOT_TEXT_SIZE];
};

/* The strings are printable UTF-8, and empty for none. */
struct plot {
    char title[PLOT_TEXT_SIZE];
    char x_name[PLOT_TEXT_SIZE], y_name[PLOT_TEXT_SIZE];
    size_t legend_count; /* the traces, or 0 for no legend */
    char trace_names[TABLE_TRACE_LIMIT][PLOT_TEXT_SIZE];
    int32_t trace_columns[TABLE_TRACE_LIMIT]; /* in the table, from 1; 0 for none */
    struct trace_source sources[TABLE_TRACE_LIMIT];
    /* If there are any, X is a category, and name 0 labels X = 1. The caller owns them. */
    size_t category_count;
    const char *const *category_names;
    struct axis_request x, y; /* Y is that of every panel */
    enum panel_choice panels;
    uint8_t panel_of[TABLE_TRACE_LIMIT]; /* from 0 at the top, as panels_assign chose */
    uint64_t on_right;                   /* a bit for each trace on the top panel's right axis */
    struct axis_request y2;
    char y2_name[PLOT_TEXT_SIZE];
    uint64_t zoomed; /* a bit for each trace whose Y axis has these limits instead */
    struct value_range zoom_limits[TABLE_TRACE_LIMIT];
    bool shows_latest; /* the legend has these values; NaN for none */
    double latest[TABLE_TRACE_LIMIT];
    enum plot_style style;
    bool has_touching_bars; /* as in a histogram */
    bool has_grid;
    bool is_polar;         /* the limits of X then choose the rows, and the top of Y is the radius */
    int32_t magnification; /* above 1: each Y that is not zoomed shows that much less */
    size_t marker_count;
    struct plot_marker markers[PLOT_MARKER_LIMIT];
    const struct limit_test *limits; /* or null */
    char limit_note[PLOT_TEXT_SIZE]; /* follows the verdict */
    uint64_t hidden;                 /* a bit for each trace that is left out */
    bool is_cell_display;  /* the labels will be shown in another terminal's cells, so they need more room */
    struct rectangle area; /* that it may cover, in dots; a fine canvas is always filled */
};

static inline bool plot_shows(const struct plot *plot, size_t trace)
{
    return !traces_have(plot->hidden, trace);
}

static inline enum axis_kind plot_y_kind(const struct plot *plot, size_t trace)
{
    return traces_have(plot->on_right, trace) ? plot->y2.kind : plot->y.kind;
}

/* The legend lies outside the frame, so it never hides data. */
struct legend_layout {
    bool is_beside; /* in columns to the right; else in lines above */
    size_t count;
    size_t shown; /* entries; if that is not all, one more counts the rest */
    uint8_t traces[TABLE_TRACE_LIMIT];
    int32_t name_room;
    int32_t value_room; /* after each name, for the latest value */
    size_t skipped;     /* bytes at the start of every name, which are left out so that the rest can show */
    int32_t widths[TABLE_TRACE_LIMIT];
    struct point places[TABLE_TRACE_LIMIT]; /* the left middle of each entry */
};

/* The names under an X axis of categories. */
struct category_layout {
    size_t first, end, step; /* those that are written, from 0 */
    int32_t row_count;       /* over which neighbours are staggered; 0 if they read upward */
    enum text_role role;
    int32_t text_height, line_height;
    bool is_wrapped; /* each is broken into lines between its words */
    int32_t room;    /* for the text of one */
    int32_t height;  /* of them all */
};

/* One panel: the X axis and one Y axis. In dots, or in the pixels of a fine canvas. */
struct plot_layout {
    uint64_t traces;       /* on this Y axis, hidden ones too */
    uint64_t frame_traces; /* those that show in this frame, on either axis */
    bool is_top, is_bottom;
    bool has_title, has_x_name; /* a short area has no room for them */
    bool is_right;              /* a second Y axis in the top panel's frame, whose legend lists its traces */
    struct axis_request y_request;
    struct value_range y_data;
    char y_name[PLOT_TEXT_SIZE];
    int32_t y_name_at;      /* the X of its outer edge */
    struct rectangle stack; /* around the frames of all panels */
    struct category_layout categories;
    struct plot_metrics metrics;
    struct rectangle area;
    int32_t notes_height; /* below the area */
    struct axis x,
        y; /* in a polar plot both reach from minus the radius to plus, and the labels are the rings */
    struct rectangle frame;
    struct rectangle limits; /* where the limits of the axes lie: an autoscaled end is inset from the frame */
    struct legend_layout legend;
    enum plot_style style; /* never STYLE_AUTO */
    uint64_t scattered;    /* the traces that are drawn as points whatever the style */
    double bar_fraction;   /* of the pitch, that the bars of a row take */
    double bar_pitch;      /* the least step in X; 0 when there are too many bars to be more than lines */
    enum marker_size marker_size;
    double line_weight; /* from 1 for smooth lines down to about a half for noise */
    uint64_t row_count; /* within the limits of X, and in a scatter those of Y */
    bool has_dates;     /* X is a date without a time of day */
};

/* The panels from the top, and then any right axis. */
struct page_layout {
    size_t count;
    struct plot_layout panels[PANEL_LIMIT + 1];
    bool is_sampled; /* drawing left out some long lines of a trace that keeps turning back */
};

const struct plot_layout *layout_of_trace(const struct page_layout *page, size_t trace);

/* The panel that is nearest in height. Never the right axis. */
const struct plot_layout *layout_at(const struct page_layout *page, struct point place);

static inline enum plot_style layout_style_of(const struct plot_layout *layout, size_t trace)
{
    return traces_have(layout->scattered, trace) ? STYLE_POINTS : layout->style;
}

static inline bool layout_is_fine(const struct plot_layout *layout)
{
    return layout->metrics.em > 0;
}

struct scale layout_x_scale(const struct plot_layout *layout, int32_t subpixels);
struct scale layout_y_scale(const struct plot_layout *layout, int32_t subpixels);

/* The values that count for autoscaling an axis of this kind, within these limits. */
struct value_range layout_range_filter(enum axis_kind kind, struct value_range limits);

/* The region whose points count for autoscaling, given the plot's fixed limits and logarithmic axes. */
struct bounds layout_filter(const struct plot *plot);

/* The X at which to centre an item of this width: on the frame, as nearly as the area allows. */
int32_t layout_centred(struct rectangle frame, int32_t width, struct rectangle area);

/* The same for the title or a legend above the frame. In a fine picture they start where the frame does. */
int32_t layout_heading_centre(const struct plot_layout *layout, int32_t width);

/* The extent of a trace's bar about its point, in transformed X. The bars of one row stand side by side. */
struct value_range layout_bar_side(const struct plot_layout *layout, const struct scale *x, size_t trace,
                                   size_t trace_count);

#endif
