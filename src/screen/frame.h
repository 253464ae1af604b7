/* What a display shows: a layer of dots, a layer of character cells, and what changed in them. */
#ifndef SCREEN_FRAME_H
#define SCREEN_FRAME_H

#include "raster/caption.h"
#include "screen/colour.h"

enum {
    CELL_WIDTH = 9,
    CELL_HEIGHT = 15,
    STATUS_MARGIN = 5, /* dots above the status line, with its rule */
    FRAME_ROW_LIMIT = ROW_LIMIT + LABEL_ROWS + 1,
    STATUS_TEXT_SIZE = 512,
};

/* The status line's parts, as printable UTF-8, for a display that has a width of its own. */
struct status {
    char source[STATUS_TEXT_SIZE]; /* the link and its speed, or the file */
    char modes[STATUS_TEXT_SIZE];
    char notice[STATUS_TEXT_SIZE]; /* while there is one, it takes the line */
    char hint[STATUS_TEXT_SIZE];   /* how to get help */
    bool keeps_hint;               /* so that a long source is cut to make room for it */
    bool is_urgent;                /* keys do not reach the host, so the line is worth a row of its text */
    int32_t notice_page;           /* counts up, so that a long notice shows a piece at a time */
};

struct frame {
    /* Brightness from 0 to 255, top row first, after zoom and with the rubber band and crosshair. */
    uint8_t picture[IMAGE_HEIGHT][IMAGE_WIDTH];
    uint8_t pens[IMAGE_HEIGHT][IMAGE_WIDTH]; /* as in the image, and 0 for a dark dot */
    bool has_pens;                           /* if false, `pens` means nothing */
    bool picture_is_blank;
    int32_t magnification;    /* at N above 1, every Nth row and column of the picture is blank */
    struct captions captions; /* of the text in view; boxes are zoomed, their origin still bottom left */

    const struct text_view *text; /* that the cells were taken from, with the help over it */

    /* The screen's rows, the label rows if the model has them, and last the status line. Only `size.width`
     * cells of each mean anything. A wide character always has both its cells. */
    struct cell cells[FRAME_ROW_LIMIT][COLUMN_LIMIT];
    enum row_size row_sizes[FRAME_ROW_LIMIT];
    int32_t row_count;
    struct extent size; /* of the screen alone */
    bool is_reversed;   /* likewise */
    bool has_panel;     /* some cells are ATTRIBUTE_OPAQUE */
    struct status status;
    bool cursor_shown;
    int32_t cursor_row, cursor_column;
    bool blink_lit; /* the phase of whatever blinks */
    int32_t scroll_lag;

    /* A viewer keeps the age that it last showed, from 0, and repaints the rows that are newer. */
    uint64_t age;
    uint64_t row_ages[FRAME_ROW_LIMIT];
};

/* In dots. */
static inline int32_t frame_width(const struct frame *frame)
{
    return frame->size.width * CELL_WIDTH;
}

/* The first line of dots of a row; for `row_count`, the height of the frame. */
static inline int32_t frame_row_top(const struct frame *frame, int32_t row)
{
    return row * CELL_HEIGHT + (row == frame->row_count ? STATUS_MARGIN : 0);
}

/* How many cells of a row are seen. */
static inline int32_t frame_row_length(const struct frame *frame, int32_t row)
{
    return frame->size.width / row_stretch(frame->row_sizes[row]);
}

void status_add_mode(struct status *status, const char *mode);
void status_add_zoom(struct status *status, double factor); /* if it is above 1 */

/* The pieces in which a notice is shown on a line of this width. */
int32_t notice_page_count(const char *notice, int32_t width);

/* Fits the status line into any number of cells. */
void status_lay_out(const struct status *status, struct cell *cells, int32_t width);

#endif
