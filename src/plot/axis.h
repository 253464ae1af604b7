/* One axis: its limits, and round ticks whose labels neither collide nor repeat. */
#ifndef PLOT_AXIS_H
#define PLOT_AXIS_H

#include "plot/numeral.h"
#include "plot/scale.h"

enum { AXIS_LABEL_LIMIT = 48, AXIS_TICK_LIMIT = 256, AXIS_NOTE_SIZE = 64 };

enum axis_kind { AXIS_LINEAR, AXIS_LOG, AXIS_TIME };

struct axis_request {
    enum axis_kind kind;
    struct range limits; /* NaN leaves that end to the data */
    bool is_tight;       /* such an end is not rounded out to a tick */
    double least_step;   /* labels are no finer than this, where that leaves enough of them */
    /* Spacings as the user typed them, or zero. Ones that would be too dense are multiplied. */
    struct numeral label_step, tick_step;
};

#define FREE_RANGE ((struct range){NAN, NAN})

struct axis_room {
    int32_t length; /* in dots */
    bool is_horizontal;
    bool is_coarse; /* as in struct plot */
};

struct axis_label {
    double value;
    char text[NUMERAL_TEXT_SIZE];
};

struct axis {
    enum axis_kind kind;
    struct range limits;
    size_t label_count, tick_count;
    struct axis_label labels[AXIS_LABEL_LIMIT];
    double ticks[AXIS_TICK_LIMIT]; /* the small ones, without labels */
    char note[AXIS_NOTE_SIZE];     /* what all labels leave out: an offset, or the date */
};

void axis_choose(struct axis *axis, const struct axis_request *request, struct range data,
                 struct axis_room room);

/* In dots. */
int32_t axis_label_width(const struct axis_label *label);

/* A value in full, with the digits that tell it from one that is `resolution` away. */
void axis_write_value(const struct axis *axis, double value, double resolution, char text[NUMERAL_TEXT_SIZE]);

#endif
