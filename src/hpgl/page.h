/* A page as a display list, in plotter units, and the list of pages. */
#ifndef HPGL_PAGE_H
#define HPGL_PAGE_H

#include "hpgl/plane.h"

enum {
    PAGE_STEP_LIMIT = 1 << 23,  /* on a page; 96 MB */
    PAGE_LABEL_LIMIT = 1 << 16, /* on a page; further ones are only strokes */
    PAGE_LABEL_SIZE = 256,      /* bytes of UTF-8; longer text goes on in another label */
    PAGE_LIMIT = 1000,
    PAGE_LIST_BYTE_LIMIT = 1 << 27, /* of the pages that have ended, but for the last */
};

/* The time to paint a page is limited too, in units of about one short vector. */
enum { PAGE_COST_LIMIT = 6000000, PAGE_COST_PER_BYTE = 4 /* more, for its input */ };

/* A solid area is a run of STEP_CORNER, ended by a STEP_LAST_CORNER. */
enum step_kind { STEP_MOVE, STEP_LINE, STEP_CORNER, STEP_LAST_CORNER };

struct page_step {
    float x, y;
    uint8_t kind, pen;
};

/* Characters that follow each other on the paper, whichever instructions put them there. */
struct page_label {
    struct canvas_label place;
    struct canvas_point end;     /* where the next character would be */
    size_t first_step, end_step; /* its strokes */
    uint8_t pen;
    bool is_regular; /* its place and text say all that the strokes show */
    size_t length;
    char text[PAGE_LABEL_SIZE];
};

/* What the cost of painting is estimated from. Lengths are in plotter units. */
struct page_load {
    size_t step_count;  /* that have been counted */
    double line_length; /* along each line's major axis */
    /* A run is the steps between two changes of pen. The painter scans the bounding box of each. */
    double run_count, run_heights, run_areas;
    struct canvas_box run;
    double fill_cost;
    uint64_t input_bytes;
};

struct page {
    struct page_step *steps;
    size_t step_count, step_capacity;
    struct page_label *labels;
    size_t label_count, label_capacity;
    struct canvas_box ink;
    struct page_load load;
    /* Past limits: the longest pattern of dashes or hatching that became solid, and the widest spacing of
     * strokes that stand for a solid area. */
    double lost_pattern, solid_spacing;
    bool is_rotated;                  /* its axes are those of RO 90 */
    bool has_lost_ink, is_too_costly; /* the second is one reason for the first */
    size_t references;                /* from the list, where the copies of a replot share one page */
};

#define BLANK_PAGE ((struct page){.ink = EMPTY_BOX, .load.run = EMPTY_BOX})

void page_clear(struct page *page);
void page_add_line(struct page *page, uint8_t pen, struct canvas_point from, struct canvas_point to);
void page_add_corner(struct page *page, uint8_t pen, struct canvas_point at, bool is_last);

/* Of all but its last few lines, in widths of the picture. */
double page_line_length(const struct page *page);

/* In pen, size and direction. */
bool page_labels_match(const struct page_label *one, const struct page_label *other);

/* Notes the text of the strokes that were just added. `label` is of one character, and has no text. */
void page_add_character(struct page *page, const struct page_label *label, uint32_t character);

/* The pages that have ended. It starts zeroed. */
struct page_list {
    struct page *ring[PAGE_LIMIT];
    size_t dropped, last; /* it holds the numbers above `dropped`, up to `last` */
    size_t bytes;
};

/* Null if that page is not kept. */
struct page *page_list_find(const struct page_list *list, size_t number);

/* Takes the contents of a page, which is left blank. False when memory runs out. */
bool page_list_take(struct page_list *list, struct page *page);

/* Adds one of the list's own pages again. */
void page_list_repeat(struct page_list *list, struct page *page);

void page_list_release(struct page_list *list);

#endif
