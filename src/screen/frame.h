/* What a display shows: a layer of dots, a layer of character cells, and what changed in them. */
#ifndef SCREEN_FRAME_H
#define SCREEN_FRAME_H

#include "raster/caption.h"
#include "screen/cells.h"

enum {
    CELL_WIDTH = 9,
    CELL_HEIGHT = 15,
    STATUS_MARGIN = 5, /* dots above the status line, with its rule */
    FRAME_WIDTH = IMAGE_WIDTH,
    FRAME_ROW_LIMIT = SCREEN_ROWS + LABEL_ROWS + 1,
    FRAME_HEIGHT_LIMIT = FRAME_ROW_LIMIT * CELL_HEIGHT + STATUS_MARGIN,
    STATUS_TEXT_SIZE = 512,
};

enum { HALF_BRIGHTNESS = 150 }; /* half to the eye, which is more than half the value */

/* All but the last are monochrome. That is white, with the colours of text and traces. */
enum phosphor { PHOSPHOR_WHITE, PHOSPHOR_GREEN, PHOSPHOR_AMBER, PHOSPHOR_AUTO };

struct colour {
    uint8_t red, green, blue;
};

/* The status line's parts, as printable UTF-8, for a display that has a width of its own. */
struct status {
    char source[STATUS_TEXT_SIZE]; /* the link and its speed, or the file */
    char modes[STATUS_TEXT_SIZE];
    char notice[STATUS_TEXT_SIZE]; /* while there is one, it takes the line */
    char hint[STATUS_TEXT_SIZE];   /* how to get help */
    int32_t notice_page;           /* counts up, so that a long notice shows a piece at a time */
};

struct frame {
    /* Brightness from 0 to 255, top row first, after zoom and with the rubber band and crosshair. */
    uint8_t picture[IMAGE_HEIGHT][IMAGE_WIDTH];
    bool picture_is_blank;
    int32_t magnification;    /* at N above 1, every Nth row and column of the picture is blank */
    struct captions captions; /* of the text in view; boxes are zoomed, their origin still bottom left */

    const struct text_view *text; /* that the cells were taken from, with the help over it */

    /* The screen's rows, the label rows if the model has them, and last the status line. */
    struct cell cells[FRAME_ROW_LIMIT][SCREEN_COLUMNS];
    int32_t row_count;
    bool has_panel; /* some cells are ATTRIBUTE_OPAQUE */
    struct status status;
    bool cursor_shown;
    int32_t cursor_row, cursor_column;
    bool blink_lit; /* the phase of whatever blinks */
    int32_t scroll_lag;

    /* A viewer keeps the age that it last showed, from 0, and repaints the rows that are newer. */
    uint64_t age;
    uint64_t row_ages[FRAME_ROW_LIMIT];
};

/* The first line of dots of a row; for `row_count`, the height of the frame. */
int32_t frame_row_top(const struct frame *frame, int32_t row);

/* Paints a row's lines, from frame_row_top of it to that of the next, as brightness into `lines`. */
void frame_paint_row(const struct frame *frame, int32_t row, uint8_t (*lines)[FRAME_WIDTH]);

struct colour phosphor_colour(enum phosphor phosphor, uint8_t brightness);

/* Fits the status line into any number of cells. */
void status_lay_out(const struct status *status, struct cell *cells, int32_t width);

#endif
