/* Words into frames: sequencer -> framer or vector memory -> frame store. */
#ifndef STROKE_FRAMES_FRAMES_H
#define STROKE_FRAMES_FRAMES_H

#include "stroke/input/sink.h"
#include "stroke/render/render.h"

/* store.c: the frame store keeps recent frames as words, and paints only the selected one. */
enum {
    FRAME_WORD_LIMIT = 128 * 1024, /* a longer frame is painted as it arrives, and not kept as words */
    VECTOR_WORD_LIMIT = 16 * 1024 * 1024,
    WINDOW_WORD_LIMIT = 512 * 1024, /* since a window draws them all again for each key */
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

struct frame_store;

/* `word_limit` is how much of a long frame is kept for store_draw_vectors. Null when memory runs out. */
struct frame_store *store_create(struct tube tube, size_t word_limit, bool wants_statistics);
void store_destroy(struct frame_store *store);

/* A whole frame, or the end of a long one. If it `loops`, it starts with the beam state that it ends with. */
void store_add_frame(struct frame_store *store, const uint16_t *words, size_t count, bool loops);

/* The next words of a long frame. */
void store_add_part(struct frame_store *store, const uint16_t *words, size_t count);

/* The next frame has nothing to do with the last, and starts as at power-on. */
void store_reset_beam(struct frame_store *store);

/* Paints the frames as that model would. One that is too long to have been kept stays as it is. */
void store_set_model(struct frame_store *store, enum tube_model model);

/* Forgets every frame. */
void store_reset(struct frame_store *store);

/* Selects the frame: the held one, else `open` (one still arriving) unless it is null, else the newest. */
void store_select(struct frame_store *store, const uint16_t *open, size_t count);

/* These three take the selected frame. The image is left alone if it shows that already. */
void store_paint(struct frame_store *store, struct image *image);
struct frame_excess store_draw_vectors(const struct frame_store *store, struct canvas *canvas);
struct frame_statistics store_statistics(const struct frame_store *store);

/* What audit.c finds in the newest whole frame. */
bool store_is_dark(const struct frame_store *store);
bool store_needs_1349(const struct frame_store *store);

/* Holds the selected frame while input goes on, or releases it. */
void store_hold(struct frame_store *store, bool is_held);

/* Holds the next or previous frame; `open`, if not null, follows the newest. False if none. */
bool store_step(struct frame_store *store, bool forward, const uint16_t *open, size_t count);

struct store_status {
    uint64_t frame_number, frame_count; /* of the selected frame, from 1; of whole frames */
    bool is_held;
};

struct store_status store_status(const struct frame_store *store);

/* memory.c: the vector memory of the 1345A's option 704 and of the 1349D. */
struct vector_memory {
    int32_t size;    /* SMALL_MEMORY or LARGE_MEMORY */
    int32_t pointer; /* where the next word goes */
    int32_t extent;  /* nothing was written from this address on */
    bool is_dump;    /* it was loaded as it is, so any word may be stored and the data may be a fragment */
    uint16_t words[LARGE_MEMORY];
};

/* The words that one refresh sends to the display, without the jumps. */
struct refresh_list {
    size_t count;
    size_t visits; /* addresses visited: its cost */
    uint16_t words[LARGE_MEMORY];
};

void memory_clear(struct vector_memory *memory, int32_t size, bool is_dump);

/* As after a read or a write. */
void memory_step_pointer(struct vector_memory *memory);

/* A word from the bus: it sets the pointer, or is stored. */
void memory_write(struct vector_memory *memory, uint16_t word);

/* Runs from address 0 to the last, or to one already visited. `faults` may be null. */
void memory_refresh(const struct vector_memory *memory, struct refresh_list *refresh,
                    struct fault_log *faults);

/* Reports the first jump or pointer word whose address needs a larger memory. */
void memory_check_address(const struct vector_memory *memory, struct fault_log *faults, uint16_t word);

/* Reports a SET CONDITION word that has its forbidden bit set. */
void memory_check_condition(struct fault_log *faults, uint64_t address, uint16_t word);

/* audit.c: signs that an input was misread, or is for the other model. Each has a message with an option. */
enum { AUDIT_RUN_LIMIT = 256 };

/* The start of a stream, run-length encoded. Set `ignores_bit_15`, and zero the rest. */
struct stream_audit {
    bool ignores_bit_15;
    bool is_done, has_reported;
    size_t count;
    uint16_t words[AUDIT_RUN_LIMIT];
    uint64_t lengths[AUDIT_RUN_LIMIT];
};

/* Reports once it has enough words, or else at the finish. */
void audit_add(struct stream_audit *audit, const uint16_t *words, size_t count,
               const struct reporter *reporter);
void audit_finish(struct stream_audit *audit, const struct reporter *reporter);

/* These take a frame, and the beam at its start. */
bool audit_is_dark(struct beam beam, const uint16_t *words, size_t count);

/* Whether text runs off the screen of a 1345A, but all of it fits on a 1349. */
bool audit_needs_1349(struct beam beam, const uint16_t *words, size_t count);

/* list_end.c: whether a refresh of the words comes to a closing jump. */
bool list_is_closed(const uint16_t *words, size_t count);

/* How many of the words belong to the list that they begin with, if they seem to be of this kind. */
size_t list_find_end(const uint16_t *words, size_t count, enum stream_kind kind);

/*
 * sync.c: frame synchronisation. A bus repeats its picture with no frame marker, so this looks for words that
 * can serve as a sync pattern. A false lock would hide part of a picture, so a repeat is not enough: the same
 * strokes must be drawn in the same place, at even intervals.
 */
struct frame_sync {
    struct sync_pattern pattern;
    size_t period;     /* the approximate length of a frame, in words */
    bool is_ambiguous; /* this could also be one picture with many similar parts */
    bool is_timed;     /* the pattern comes after gaps in a capture's time */
};

/* The first match of a pattern that is not empty, at or after `start`; `count` if there is none. */
size_t sync_pattern_find(const struct sync_pattern *pattern, const uint16_t *words, size_t start,
                         size_t count);

/* With `is_all` fewer repeats must do; with `expects_frames`, so will a start that is only similar. */
bool sync_find(const uint16_t *words, size_t count, bool is_all, bool expects_frames,
               struct frame_sync *sync);

enum { BURST_LIMIT = 64 };

/* Where words follow a gap in a capture's time, in rising order. */
struct burst_starts {
    size_t count;
    size_t at[BURST_LIMIT];
};

/* Finds words that draw the same after two gaps or more, and occur nowhere else. */
bool sync_find_after_gaps(const uint16_t *words, size_t count, const struct burst_starts *bursts,
                          struct frame_sync *sync);

/* Whether two frames could be versions of one picture, by the kinds of their first few words. */
enum { START_WORDS = 2 };
bool sync_starts_alike(const uint16_t *a, const uint16_t *b);

/* Whether the bursts start alike and are about as long, as are frames in which everything moves. */
bool sync_bursts_are_alike(const uint16_t *words, size_t count, const struct burst_starts *bursts);

/* framer.c: cuts a direct stream into frames, at a sync pattern or where the line goes idle. */
enum line_idle { IDLE_GAP, IDLE_LONG, IDLE_FINAL }; /* how long no input has come */

/* What the user should know about how an input was cut. */
struct framing_result {
    bool is_ambiguous; /* the frames may be one picture */
    size_t dropped;    /* words of an incomplete last frame */
};

struct framer;

/* Null when memory runs out. Release it with free(). */
struct framer *framer_create(const struct framer_settings *settings, struct frame_store *store);

/* A source that sends at its own pace is more likely to be sending frames than a file is. */
void framer_set_is_paced(struct framer *framer, bool is_paced);

void framer_add(struct framer *framer, const uint16_t *words, size_t count);
void framer_idle(struct framer *framer, enum line_idle idle);

/* A gap in a capture's own time. From then on, pauses in its arrival mean nothing. */
void framer_add_gap(struct framer *framer);

/* Forgets the stream so far, which turned out not to be a direct one. */
void framer_abandon(struct framer *framer);

/* Has the store select the frame that should be shown now. */
void framer_select(struct framer *framer);

/* Has it hold the next frame or the one before. False if there is none. */
bool framer_step(struct framer *framer, bool forward);

/* Covers the words since the last call. */
struct framing_result framer_take_result(struct framer *framer);

/* sequencer.c: makes frames from a direct stream, a memory image, a write log or packets. */
struct sequencer_settings {
    enum stream_kind kind;
    enum tube_model model;
    /* Gets each word as it comes, with the address that it has or is written to. May be null. */
    void (*list)(void *context, uint64_t address, uint16_t word);
    void *context;
};

struct stream_summary {
    const char *kind; /* as in "write log" */
    uint64_t word_count;
    uint64_t skipped_frames; /* that came too fast to be put in the store */
    uint16_t loop_rate;      /* that packets last asked for; 0 if none */
    bool uses_memory;
    bool is_misread; /* there has been a message that the words are misread */
};

struct sequencer;

/* Direct streams go through the framer, others straight to the store. Null, or release it with free(). */
struct sequencer *sequencer_create(const struct sequencer_settings *settings, struct framer *framer,
                                   struct frame_store *store, struct fault_log *faults);

struct word_sink sequencer_sink(struct sequencer *sequencer);
void sequencer_idle(struct sequencer *sequencer, enum line_idle idle);

/* Adds a frame if that model's memory holds another picture. */
void sequencer_set_model(struct sequencer *sequencer, enum tube_model model);

struct stream_summary sequencer_summary(const struct sequencer *sequencer);

#endif
