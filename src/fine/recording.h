/* A canvas that makes a display list: marks in pixels, clipped to the picture, for any thread to paint. */
#ifndef FINE_RECORDING_H
#define FINE_RECORDING_H

#include "fine/picture.h"

enum {
    MARK_LIMIT = 1 << 20,        /* in a list; 24 MB */
    MARK_TEXT_LIMIT = 4096,      /* bytes of a text; more are cut */
    MARK_CORNER_LIMIT = 1 << 16, /* of a polygon; one with more is left out */
};

enum font_face { FACE_SANS, FACE_BOLD, FACE_MONOSPACE, FACE_COUNT };

enum mark_kind {
    MARK_INK,
    MARK_LINE,
    MARK_SPAN, /* a box one pixel wide, which counts as part of its ink's lines */
    MARK_DISC,
    MARK_BOX,
    MARK_POLYGON, /* its corners follow, as pairs of floats */
    MARK_TEXT,    /* its UTF-8 follows */
};

struct mark {
    uint8_t kind;
    uint16_t followers; /* marks' worth of data after this one */
    union {
        struct mark_ink {
            uint32_t rgb;
            uint8_t opacity, dash_bits;
            float width, dash_period;
            bool is_crowded; /* as in struct canvas */
        } ink;
        struct mark_line {
            float x0, y0, x1, y1;
            float phase; /* how far into the dash pattern it starts */
        } line;
        struct mark_box {
            float left, top, right, bottom;
        } box;
        struct mark_disc {
            float x, y, radius;
        } disc;
        uint32_t corner_count;
        struct mark_text {
            float x, y, baseline, em;
            uint8_t face, direction, along;
            bool is_hidden; /* strokes show it; it is there to be searched and copied */
        } text;
    };
};

/* Starts zeroed, and then the owner sets those from `measure` to `limit`. */
struct recording {
    struct canvas canvas;
    double (*measure)(void *context, const char *text, enum font_face face, double em);
    /* Takes a full list, which is then emptied. Without it, what does not fit is lost. */
    void (*drain)(void *context, const struct recording *recording);
    void *context;
    bool is_scalable; /* as a PDF is: captions are kept, and no line is moved to suit the pixels */
    size_t limit;     /* of marks, up to MARK_LIMIT */

    struct mark *marks;
    size_t count, capacity;
    bool has_lost_marks;

    const struct fine_picture *picture;
    struct placement placement; /* of the last picture */
    struct mark_ink ink;
    struct canvas_point pen;
    double phase;
};

/* Adds a picture over what the list holds. */
void recording_add(struct recording *recording, const struct fine_picture *picture);

void recording_release(struct recording *recording);

#endif
