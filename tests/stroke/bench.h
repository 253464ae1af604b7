/* The stroke display's parts joined as the program joins them, with all that they put out kept for a test. */
#ifndef TESTS_STROKE_BENCH_H
#define TESTS_STROKE_BENCH_H

#include "raster/image.h"
#include "stroke/frames/frames.h"
#include "stroke/input/input.h"
#include "support/unit.h"

enum { BENCH_WORD_LIMIT = 1 << 20 };

/* Stands for the two arguments `words, count`. */
#define WORDS(...) (const uint16_t[]){__VA_ARGS__}, sizeof((const uint16_t[]){__VA_ARGS__}) / sizeof(uint16_t)

struct bench_settings {
    struct tube tube;
    struct word_reader_settings input;
    enum stream_kind kind;
    struct framer_settings frames;
};

struct bench {
    struct fault_log faults;
    struct word_reader *reader;
    struct frame_store *store;
    struct word_sink sink;
    struct framer *framer;
    struct sequencer *sequencer;
    struct image image;
    char messages[8192]; /* a line each */
    int32_t message_count, error_count;
    size_t count; /* of the words that were listed */
    uint16_t words[BENCH_WORD_LIMIT];
};

/* There is one bench. This starts it afresh; `settings` may be null. */
struct bench *bench_start(const struct bench_settings *settings);

/* A group's teardown. */
int bench_stop(void **state);

/* Gives words, past the reader, in pieces of random size. */
void bench_send(struct bench *bench, const uint16_t *words, size_t count);

/* Brings the image up to date; bench_end ends the input first. */
void bench_draw(struct bench *bench);
void bench_end(struct bench *bench);

/* A whole input of words, or of bytes in pieces of at most `piece`. */
struct bench *bench_show(const struct bench_settings *settings, const uint16_t *words, size_t count);
struct bench *bench_read(const struct bench_settings *settings, const void *bytes, size_t length,
                         size_t piece);

/* Reads a file of $TERM2648_SAMPLES/stroke, or skips the test. */
struct bench *bench_read_sample(const char *name);

/* Whether the image holds just what the plain painter makes of these words. */
bool bench_shows(const struct bench *bench, const uint16_t *words, size_t count);

bool bench_images_match(const struct image *a, const struct image *b);

/* The smallest rectangle round the lit dots. */
struct rectangle bench_lit_area(const struct image *image);

void bench_expect_message(const struct bench *bench, const char *text);

/* A made-up picture of every kind of word, with bit 15 clear. Returns the count, at most `room`. */
size_t bench_make_picture(uint64_t *seed, uint16_t *words, size_t room);

#endif
