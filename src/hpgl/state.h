/* All that a plotter remembers. Places are in plotter units, on the axes that RO has chosen. */
#ifndef HPGL_STATE_H
#define HPGL_STATE_H

#include "base/token_bucket.h"
#include "hpgl/interface.h"
#include "hpgl/page.h"
#include "hpgl/problems.h"
#include "raster/stroke_font.h"

enum {
    UNITS_PER_CM = 400,
    POSITION_LIMIT = 1 << 23,
    PEN_COUNT = 8,
    POLYGON_LIMIT = 1 << 15, /* vertices */
    FILL_GAP_LIMIT = 20,
    BUFFERED_LABEL_LIMIT = 150,
    STAND_OFF_ORIGINS = 10,      /* added to a label origin */
    DOWNLOADED_STEP_LIMIT = 255, /* of a character */
    SOURCE_LIMIT = 1 << 16,      /* bytes of a page whose scale may be guessed */
};

/* A few bytes can ask for much work, so that is rate-limited by input. A unit is about one short vector. */
enum { WORK_CAPACITY = 1 << 23, WORK_PER_BYTE = 12 };

/* The bits of OS. */
enum {
    STATUS_PEN_DOWN = 1,
    STATUS_NEW_P1_P2 = 2,
    STATUS_DIGITIZED = 4,
    STATUS_INITIALIZED = 8,
    STATUS_READY = 16,
    STATUS_ERROR = 32,
};

enum parser_state {
    IN_NUMBERS,
    IN_MNEMONIC,
    IN_CHARACTER,
    IN_TEXT,
    IN_QUOTES,
    AFTER_UNLISTEN,
    AFTER_LISTEN_ADDRESS
};

/* It starts zeroed. */
struct hpgl_parser {
    enum parser_state state;
    char letter;      /* the first of a mnemonic */
    char mnemonic[3]; /* of the open instruction, or empty. Its numbers are dropped if it has no row */
    char spare;       /* the second letter of an unknown mnemonic that `letter` follows at once, or 0 */
    const struct instruction *instruction;
    enum hpgl_error error;
    bool is_after_comma;

    struct parser_number {
        bool has_digits, is_negative, has_point;
        int32_t decimals;
        uint64_t digits;
    } number;

    size_t count;
    double numbers[PARAMETER_LIMIT];
    uint8_t text[LABEL_LIMIT];
};

struct line_style {
    bool is_patterned;
    int32_t type;  /* -6 to 6 */
    double length; /* per cent of the distance from P1 to P2 */
    double phase;  /* the part of the pattern that has been drawn */
};

struct fill_style {
    int32_t type;
    double spacing; /* 0 for the default */
    double angle;
    size_t gap_count;
    double gaps[FILL_GAP_LIMIT]; /* parts of the spacing, which add up to 1 */
};

struct label_style {
    struct canvas_point size, direction;
    bool is_size_relative, is_direction_relative; /* in per cent of P2 - P1 */
    double slant;
    struct canvas_point extra_space; /* in cells */
    int32_t origin;
    int32_t sets[4];     /* in the slots G0 to G3: the standard set, the alternate one and two more */
    uint8_t left, right; /* the slots of the codes below and above 128 */
    bool is_eight_bit;
    uint8_t terminator;
    enum terminator_mode { TERMINATOR_BY_LANGUAGE, TERMINATOR_DRAWN, TERMINATOR_HIDDEN } terminator_mode;
    uint8_t symbol; /* 0 for none */
    size_t buffered_length;
    uint8_t buffered[BUFFERED_LABEL_LIMIT];
};

/* What DF resets. */
struct plot_modes {
    bool is_relative;
    bool is_scaled;
    struct canvas_point user_low, user_high; /* at P1 and P2 */
    bool has_window;
    struct canvas_box window;
    bool is_chord_deviation;
    double tick_positive, tick_negative; /* per cent of P2 - P1 */
    uint8_t error_mask;
    struct line_style line;
    struct fill_style fill;
    struct label_style label;
};

struct polygon_buffer {
    bool is_open; /* the plotter is in polygon mode */
    bool has_overflowed;
    size_t count;
    size_t ring_start; /* of the subpolygon in progress; `count` if the next point begins one */
    struct canvas_point vertices[POLYGON_LIMIT];
    bool has_edge[POLYGON_LIMIT]; /* the pen was down on the way to that vertex */
};

struct downloaded_glyph {
    size_t count;
    struct glyph_step steps[DOWNLOADED_STEP_LIMIT];
};

/* The evidence for guess.c, and the page's instructions, to draw it again. */
struct page_evidence {
    bool has_scale, has_p1_p2; /* the input has set them, on this page or before */
    struct canvas_box reach;   /* of the points that the pen was sent to */
    size_t arc_count;
    double arc_aspect; /* the height of the last one's circle over its width */
    size_t length;     /* SOURCE_LIMIT if the page is longer */
    uint8_t source[SOURCE_LIMIT];
};

struct hpgl {
    struct hpgl_settings settings;
    struct hpgl_client client;
    const struct instruction *instructions[MNEMONIC_COUNT];

    struct escape_filter escapes;
    struct rs232_state rs232;
    struct hpgl_parser parser;
    struct problem_list problems;
    struct token_bucket work;
    size_t block_length; /* bytes since `work` was last refilled */
    bool is_in_prefix;
    bool keeps_page; /* it is a copy that is drawing a page again */

    enum hpgl_paper paper;
    bool is_rotated;
    struct canvas_point p1, p2;
    struct canvas_point scale, offset; /* from the current units to plotter units */
    struct plot_modes modes;

    uint8_t pen; /* 0 for none */
    bool is_pen_down;
    struct canvas_point at;
    struct canvas_point margin; /* the carriage-return point */
    uint32_t last_character;    /* for an accent that goes over it */

    uint8_t status;
    enum hpgl_error error;
    struct canvas_point digitized;
    bool was_digitized_down;
    int32_t group_count;

    struct polygon_buffer polygon;
    struct downloaded_glyph downloaded['~' - ' ' + 1];
    struct page_evidence evidence;

    struct page page; /* in progress */
    struct page_list pages;
    size_t first_replot_page; /* 0 if BF has not been given */
    size_t last_replot_page;  /* 0 until RP has ended the stored plot */
    size_t pages_before_input;
    bool has_told_of_fills, has_told_of_lines; /* which a canvas could not draw exactly */
};

static inline struct canvas_point p1_to_p2(const struct hpgl *plotter)
{
    return xy_subtract(plotter->p2, plotter->p1);
}

/* Two numbers as a step in the current units. */
static inline struct canvas_point user_step(const struct hpgl *plotter, double x, double y)
{
    return XY(x * plotter->scale.x, y * plotter->scale.y);
}

/* Two numbers as a place, in the current units. */
static inline struct canvas_point user_point(const struct hpgl *plotter, const double *numbers,
                                             bool is_from_pen)
{
    return xy_add(is_from_pen ? plotter->at : plotter->offset, user_step(plotter, numbers[0], numbers[1]));
}

/* False, and nothing is spent, if the input has asked for too much lately. */
static inline bool spend_work(struct hpgl *plotter, double cost)
{
    if (!(cost <= (double)plotter->work.tokens))
        return false;
    token_bucket_spend(&plotter->work, (int64_t)cost);
    return true;
}

#endif
