/* An HP 7470A, 7475A or 7550A pen plotter: HP-GL goes in, and replies and pages come out. */
#ifndef HPGL_HPGL_H
#define HPGL_HPGL_H

#include "base/report.h"
#include "raster/canvas.h"

/* Each has the instructions of the one before. */
enum hpgl_model { HP_7470A, HP_7475A, HP_7550A };
enum hpgl_paper { PAPER_A4, PAPER_A, PAPER_A3, PAPER_B };

struct hpgl_settings {
    enum hpgl_model model;
    enum hpgl_paper paper; /* the 7470A takes only the first two */
    const char *prefix;    /* HP-GL to obey before each input and after each IN and DF; or null */
};

/* Any function may be null. */
struct hpgl_client {
    struct reporter reporter;
    /* Bytes for the host: an answer with its terminator, or a handshake. */
    void (*reply)(void *context, const char *text);
    /* The next reply must wait this long, counted from the one before or from now, whichever is later. */
    void (*delay)(void *context, int32_t milliseconds);
    void (*set_dtr)(void *context, bool is_on);
    /* A page with ink on it has ended. It may be drawn from here. */
    void (*page_ended)(void *context, size_t number);
    void *context;
};

struct hpgl;

/* Null when memory runs out. */
struct hpgl *hpgl_create(const struct hpgl_settings *settings, const struct hpgl_client *client);
void hpgl_destroy(struct hpgl *plotter);

/* False if the input is HP-GL/2 or PCL raster. That has been reported, and the rest of it is ignored. */
bool hpgl_feed(struct hpgl *plotter, const uint8_t *bytes, size_t length);

/* Ends the instruction and the page in progress, and reports what was skipped since the last report. The
 * plotter keeps its scale, pen and so on. */
void hpgl_end_page(struct hpgl *plotter);

/* The same, and then the plotter is as if just switched on. An input that drew nothing is an error. */
void hpgl_end_input(struct hpgl *plotter);

/* Tells the host to wait, or to go on, by Xoff and Xon or by DTR if it has chosen such a handshake. */
void hpgl_set_ready(struct hpgl *plotter, bool is_ready);

/* Pages count from 1, and a blank one has no number. The oldest are dropped when there are too many. */
struct hpgl_pages {
    size_t first, last; /* `last` is 0 while there is none */
    bool is_last_open;  /* it is still being drawn on */
};

struct hpgl_pages hpgl_pages(const struct hpgl *plotter);

/* The first kept page of which this one is a replot; else its own number. */
size_t hpgl_original_page(const struct hpgl *plotter, size_t number);

/* Pages laid over each other; all but the last are drawn in one pen each. Numbers of pages that are not kept
 * are skipped. */
struct hpgl_view {
    const size_t *pages;
    size_t count;
    int32_t quarter_turns; /* anticlockwise, 0 to 3 */
};

/* Fits the picture to the ink. Pen 1 has the colour of text, and pens 2 to 8 those of traces 1 to 7. It
 * warns the first time that a limit changes the fills or the lines. */
void hpgl_draw(struct hpgl *plotter, const struct hpgl_view *view, struct canvas *canvas);

/* As OI gives it. */
const char *hpgl_model_name(enum hpgl_model model);

#endif
