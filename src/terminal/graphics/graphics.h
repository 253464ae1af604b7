/* HP graphics (ESC *). Its state, and what its files offer each other and the layers above. */
#ifndef TERMINAL_GRAPHICS_GRAPHICS_H
#define TERMINAL_GRAPHICS_GRAPHICS_H

#include "raster/lettering.h"
#include "terminal/state.h"

/* plot.c: the pen that a host or the keypad draws with. */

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

/* `count` is at least 1. */
void plotter_draw_path(struct terminal *terminal, const struct waypoint *path, size_t count);

void plotter_move(struct graphics_plotter *plotter, struct point to);

/* A lifted pen moves to the point and then drops by itself. */
void plotter_go_to(struct terminal *terminal, struct point to);

/* The next vector will have its first dot, and start its dashes again. */
void plotter_end_run(struct graphics_plotter *plotter);

/* One dot where the pen is, whatever the line type. */
void plotter_dot(struct terminal *terminal);

void plotter_set_mode(struct graphics_plotter *plotter, enum drawing_mode mode);
void plotter_set_line_type(struct graphics_plotter *plotter, enum line_type line_type);

/* Keeps a pen that is sent ever further in one direction within five digits. */
#define PEN_RANGE ((struct rectangle){INT16_MIN, INT16_MIN, INT16_MAX, INT16_MAX})

/* ESC * p: points in seven formats. */

enum point_base { FROM_ZERO, FROM_PEN, FROM_ORIGIN };

struct point_format {
    enum point_base base;
    int32_t bytes_each; /* in a binary coordinate; 0 for ASCII */
};

struct point_reader {
    struct point_format format;

    /* The point so far. */
    uint32_t bits;  /* binary: five from each byte */
    int32_t length; /* binary: bytes; ASCII: finished numbers */
    int32_t x, magnitude;
    enum number_part part;
    bool is_negative;
};

extern const struct family graphics_plot_family;

/* A command of both ESC * m and ESC * p. */
void graphics_origin_at_pen(struct terminal *terminal);

/* text.c: labels (ESC * l) and graphics text mode. */

enum { LABEL_LIMIT = 73 /* characters */ };

/* Gathers the bytes of one UTF-8 character. */
struct glyph_reader {
    char bytes[UTF8_LONGEST + 1];
    uint8_t length;
};

struct graphics_text {
    bool is_on;
    struct lettering style; /* but for the mode, which is the pen's */
    struct point margin;    /* while the pen has come BY_TEXT */
    struct point overshoot; /* how far off the screen the cursor was sent, as hosts of taller models do */
    struct glyph_reader glyph;
    char held[LABEL_LIMIT * UTF8_LONGEST + 1];
    size_t held_count;          /* of characters, with any that were dropped */
    bool has_returned, has_fed; /* what has come of a label's line ending */
};

struct graphics;

extern const struct family graphics_label_family;

/* A character as a string, once its last byte has come; else null. A character cut short is dropped. */
const char *glyph_reader_put(struct glyph_reader *reader, uint8_t byte);

/* The ground state of graphics text mode. */
const uint8_t *graphics_text_read(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

/* Draws what was held back to be centred or right-aligned. */
void graphics_text_flush(struct terminal *terminal);

/* Draws at the pen, which follows left-aligned text. */
void graphics_text_draw(struct terminal *terminal, const struct lettering *style, const char *text);

/* Moves the pen by cells, forward and upward as the text reads, or back to the margin. */
void graphics_text_step(struct graphics *graphics, int32_t columns, int32_t rows);
void graphics_text_return(struct graphics *graphics);

/* The host's style in the pen's mode. */
struct lettering graphics_text_style(const struct graphics *graphics);

/* overlay.c: drawing that waits for a deferred refresh of vector memory, since the next one would erase it.
 */

enum { OVERLAY_LIMIT = 1024 };

struct overlay_item {
    enum { OVERLAY_VECTOR, OVERLAY_LABEL, OVERLAY_FILL, OVERLAY_CLEAR } kind;
    struct pen pen;
    struct waypoint from, to; /* a label is at `from` */
    struct rectangle area;
    struct lettering style;
    char text[CAPTION_TEXT_SIZE];
};

struct graphics_overlay {
    bool is_open; /* else, and when it is full, these functions draw at once */
    size_t count, drawn;
    struct overlay_item items[OVERLAY_LIMIT];
};

/* As vector_draw_path, lettering_draw, vector_fill and image_clear. */
void overlay_draw_path(struct terminal *terminal, struct pen *pen, struct waypoint from,
                       const struct waypoint *path, size_t count);
struct point overlay_draw_label(struct terminal *terminal, struct lettering style, struct point at,
                                const char *text);
void overlay_fill(struct terminal *terminal, const struct pen *pen, struct rectangle area);
void overlay_clear_image(struct terminal *terminal);

/* Draws the items from `drawn` on. */
void overlay_replay(struct graphics_overlay *overlay, struct image *image);

/* selftest.c: a marching vector, a zoom and pan pattern, and the character sets, as in 1978. */

struct self_test {
    enum self_test_result result;
    char summary[128];
    size_t stage;
    int32_t step;
    int64_t due;
    int64_t ended;
    uint64_t image_age; /* as the test left it */

    /* What is put back afterwards. */
    struct image picture;
    struct viewport viewport;
    bool text_shown;
};

extern const struct family self_test_family;

/* As the key does. The terminal is busy until ticks, each at its deadline, have brought it to an end. */
void self_test_start(struct terminal *terminal);

void self_test_tick(struct terminal *terminal);
int64_t self_test_deadline(const struct terminal *terminal);
void self_test_abandon(struct terminal *terminal);

/* The whole state, with display.c and modes.c. */

/* What has been typed since the pen last jumped, kept so that Backspace can take it back. */
struct typed_label {
    bool is_open;
    char text[CAPTION_TEXT_SIZE];
    struct point start, end;
    struct lettering style;
};

enum tek_terminator { TEK_ENDS_CR, TEK_ENDS_CR_EOT, TEK_ENDS_BARE };

struct tek_options {
    enum tek_terminator terminator;
    bool breaks_when_full, waits_when_full;
};

enum cursor_wait { WAIT_NONE, WAIT_HP, WAIT_TEK };

struct graphics {
    struct graphics_plotter plotter;
    struct viewport *viewport;
    struct point zoom_centre;
    struct point_reader points;
    struct graphics_text text;
    struct typed_label typed;
    enum cursor_wait wait;
    bool was_reset; /* since the host last asked */
    struct tek_options tek_options;
    struct self_test self_test;
    struct graphics_overlay overlay;
};

extern const struct family graphics_display_family, graphics_mode_family, graphics_reset_family,
    graphics_status_family, tek_option_family;

/* A command with a parameter out of range is skipped, and these say so. */
static inline bool graphics_parameter_within(struct terminal *terminal, int32_t value, int32_t low,
                                             int32_t high, const char *name)
{
    if (value >= low && value <= high)
        return true;
    TERMINAL_NOTICE(terminal, "skipped a graphics command: a %s runs from %d to %d", name, low, high);
    return false;
}

static inline bool graphics_coordinate_within(struct terminal *terminal, int32_t value)
{
    return graphics_parameter_within(terminal, value, -16384, 16383, "coordinate");
}

static inline bool graphics_parameter_point(struct terminal *terminal, const int32_t *values,
                                            struct point *point)
{
    *point = (struct point){values[0], values[1]};
    return graphics_coordinate_within(terminal, point->x) && graphics_coordinate_within(terminal, point->y);
}

/* ESC * w r: the settings, the image and the pen as at power-on. */
void graphics_reset(struct terminal *terminal);

/* Places the crosshair, as the host and the keys do. In graphics text mode the pen goes with it. */
void graphics_place_cursor(struct graphics *graphics, struct point dot);

/* While zoomed, only what is in view. */
void graphics_clear_view(struct terminal *terminal);

/* Answers ESC * s 4 ^. */
void graphics_send_cursor_and_key(struct terminal *terminal, uint8_t key);

#endif
