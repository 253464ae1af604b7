/* Which display is imitated, and what its manual says about it. */
#ifndef STROKE_TUBE_H
#define STROKE_TUBE_H

#include "raster/geometry.h"
#include "stroke/word.h"

#define TUBE_WIDTH_CM 12.5
#define TUBE_HEIGHT_CM 9.5

#define WHOLE_TUBE ((struct rectangle){0, 0, STROKE_SIDE - 1, STROKE_SIDE - 1})

enum { SMALL_MEMORY = 4096, LARGE_MEMORY = 8192 };

enum tube_model { TUBE_1345A, TUBE_1349 };
enum tube_fit { FIT_ASPECT, FIT_FILL };

/* Zeroed, it is a 1345A as built. */
struct tube {
    enum tube_model model;
    enum tube_fit fit;
    bool clips; /* what passes an edge is lost, where the real beam wraps round */
};

struct tube_facts {
    const char *name;
    int32_t memory_size;          /* words */
    int32_t advance, text_height; /* of the smallest text */
    double speeds[4];             /* centimetres a microsecond, by word_speed */
};

extern const struct tube_facts tube_facts[2]; /* by model */

static inline bool tube_holds(struct point place)
{
    return ((uint32_t)place.x | (uint32_t)place.y) < STROKE_SIDE;
}

/* The dots from the first column of the picture to its last. */
static inline int32_t tube_span(const struct tube *tube)
{
    return tube->fit == FIT_FILL ? IMAGE_WIDTH - 1 : 473;
}

/* The place must be on the screen. */
static inline struct point tube_dot(const struct tube *tube, struct point place)
{
    const int32_t span = tube_span(tube);
    return (struct point){(IMAGE_WIDTH - 1 - span) / 2 + (int32_t)((uint32_t)(place.x * span + 1023) / 2047),
                          (int32_t)((uint32_t)(place.y * (IMAGE_HEIGHT - 1) + 1023) / 2047)};
}

/* The place that a dot stands for. False in the margins. */
bool tube_place(const struct tube *tube, struct point dot, struct point *place);

/* Cuts a line down to its part on the screen. False if there is none. */
bool tube_clip(struct point *from, struct point *to);

double tube_distance_cm(struct point from, struct point to);

extern const uint8_t tube_levels[4][4]; /* brightness from 0 to 255, by intensity and speed */

static inline uint8_t tube_brightness(uint16_t condition)
{
    return tube_levels[word_intensity(condition)][word_speed(condition)];
}

/* Text is always written at the slowest speed. */
static inline uint8_t tube_text_brightness(uint16_t condition)
{
    return tube_levels[word_intensity(condition)][3];
}

/* A dash and its gap, in X units; 0 for a line without dashes. */
double tube_dash_period(enum vector_style type);

#endif
