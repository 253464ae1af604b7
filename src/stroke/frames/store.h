/* Keeps frames as they come, and paints only the one that is to be seen: the rest cost next to nothing. */
#ifndef STROKE_FRAMES_STORE_H
#define STROKE_FRAMES_STORE_H

#include "raster/canvas.h"
#include "stroke/reel.h"
#include "stroke/statistics.h"

enum { SKETCH_WORD_LIMIT = 16 * 1024 * 1024 };

struct projector_settings {
    struct tube tube;
    /* What to keep of a frame longer than FRAME_WORD_LIMIT, beside its dots. */
    bool wants_sketch, wants_statistics;
};

struct projector;

/* Null when memory runs out. */
struct projector *projector_create(const struct projector_settings *settings);
void projector_destroy(struct projector *projector);

/* A whole frame, or the end of a long one. One that `loops` finds the beam as it leaves it itself. */
void projector_add_frame(struct projector *projector, const uint16_t *words, size_t count, bool loops);

/* The next words of a long frame. */
void projector_add_part(struct projector *projector, const uint16_t *words, size_t count);

/* Forgets every frame. */
void projector_reset(struct projector *projector);

/* Chooses the frame: the held one, else `open` (one still arriving) unless it is null, else the newest. */
void projector_choose(struct projector *projector, const uint16_t *open, size_t count);

/* These three take the chosen frame. The image is left alone if it shows that already. */
void projector_paint(struct projector *projector, struct image *image);
/* False if the frame had more than SKETCH_WORD_LIMIT words, of which only so many are drawn. */
bool projector_sketch(const struct projector *projector, struct canvas *canvas);
struct statistics projector_statistics(const struct projector *projector);

/* Holds the chosen frame while input goes on, or lets go of it. */
void projector_hold(struct projector *projector, bool is_held);
bool projector_is_held(const struct projector *projector);

/* Holds the next frame or the one before; after the newest comes `open`, if not null. False if there is none.
 */
bool projector_step(struct projector *projector, bool forward, const uint16_t *open, size_t count);

uint64_t projector_frame_number(const struct projector *projector); /* of the chosen one, from 1 */
uint64_t projector_frame_count(const struct projector *projector);  /* of whole ones */

#endif
