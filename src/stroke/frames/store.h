/* The frame store keeps recent frames as words, and paints only the one that is selected for display. */
#ifndef STROKE_FRAMES_STORE_H
#define STROKE_FRAMES_STORE_H

#include "raster/canvas.h"
#include "raster/image.h"
#include "stroke/render/listing.h"

enum {
    FRAME_WORD_LIMIT = 128 * 1024, /* a longer frame is painted as it arrives, and not kept as words */
    SKETCH_WORD_LIMIT = 16 * 1024 * 1024,
    RING_WORD_LIMIT = 1024 * 1024,
    RING_FRAME_LIMIT = 1024,
};

struct ring_frame {
    uint64_t start; /* counted from the first word ever added */
    size_t count;
    struct beam beam; /* at the start of the frame */
};

/* A ring buffer of recent frames, numbered from 1, for stepping through. Zeroed, it is empty. */
struct frame_ring {
    uint64_t dropped, newest; /* it holds the numbers above `dropped`, up to `newest` */
    uint64_t end;
    struct ring_frame frames[RING_FRAME_LIMIT];
    uint16_t words[RING_WORD_LIMIT];
};

void ring_add(struct frame_ring *ring, const struct beam *beam, const uint16_t *words, size_t count);

static inline const struct ring_frame *ring_frame(const struct frame_ring *ring, uint64_t number)
{
    return &ring->frames[number % RING_FRAME_LIMIT];
}

static inline const uint16_t *ring_words(const struct frame_ring *ring, const struct ring_frame *frame)
{
    return &ring->words[frame->start % RING_WORD_LIMIT];
}

struct frame_store_settings {
    struct tube tube;
    /* What to keep of a frame longer than FRAME_WORD_LIMIT, beside its dots. */
    bool wants_sketch, wants_statistics;
};

struct frame_store;

/* Null when memory runs out. */
struct frame_store *store_create(const struct frame_store_settings *settings);
void store_destroy(struct frame_store *store);

/* A whole frame, or the end of a long one. If it `loops`, it starts with the beam state that it ends with. */
void store_add_frame(struct frame_store *store, const uint16_t *words, size_t count, bool loops);

/* The next words of a long frame. */
void store_add_part(struct frame_store *store, const uint16_t *words, size_t count);

/* Forgets every frame. */
void store_reset(struct frame_store *store);

/* Selects the frame: the held one, else `open` (one still arriving) unless it is null, else the newest. */
void store_select(struct frame_store *store, const uint16_t *open, size_t count);

/* These three take the selected frame. The image is left alone if it shows that already. */
void store_paint(struct frame_store *store, struct image *image);
/* False if the frame had more than SKETCH_WORD_LIMIT words, of which only that many are drawn. */
bool store_sketch(const struct frame_store *store, struct canvas *canvas);
struct frame_statistics store_statistics(const struct frame_store *store);

/* Holds the selected frame while input goes on, or releases it. */
void store_hold(struct frame_store *store, bool is_held);
bool store_is_held(const struct frame_store *store);

/* Holds the next or previous frame; `open`, if not null, follows the newest. False if there is none.
 */
bool store_step(struct frame_store *store, bool forward, const uint16_t *open, size_t count);

uint64_t store_frame_number(const struct frame_store *store); /* of the selected one, from 1 */
uint64_t store_frame_count(const struct frame_store *store);  /* of whole ones */

#endif
