/* The stroke display's parts joined as the program joins them, with all that they put out kept for a test. */
#ifndef TESTS_STROKE_RIG_H
#define TESTS_STROKE_RIG_H

#include "raster/image.h"
#include "stroke/reader.h"
#include "stroke/sequencer.h"
#include "support/unit.h"

enum { RIG_WORD_LIMIT = 1 << 20 };

/* Stands for the two arguments `words, count`. */
#define WORDS(...) (const uint16_t[]){__VA_ARGS__}, sizeof((const uint16_t[]){__VA_ARGS__}) / sizeof(uint16_t)

struct rig_settings {
    struct tube tube;
    struct reader_settings input;
    enum stream_kind kind;
    struct framer_settings frames;
};

struct rig {
    struct complaints complaints;
    struct reader *reader;
    struct projector *projector;
    struct word_sink sink;
    struct sequencer sequencer;
    struct image image;
    char messages[8192]; /* a line each */
    int32_t message_count, error_count;
    size_t count; /* of the words that were listed */
    uint16_t words[RIG_WORD_LIMIT];
};

/* There is one rig. This starts it afresh; `settings` may be null. */
struct rig *rig_start(const struct rig_settings *settings);

/* A group's teardown. */
int rig_stop(void **state);

/* Gives words, past the reader, in pieces of random size. */
void rig_send(struct rig *rig, const uint16_t *words, size_t count);

/* Brings the image up to date; rig_end ends the input first. */
void rig_draw(struct rig *rig);
void rig_end(struct rig *rig);

/* A whole input of words, or of bytes in pieces of at most `piece`. */
struct rig *rig_show(const struct rig_settings *settings, const uint16_t *words, size_t count);
struct rig *rig_read(const struct rig_settings *settings, const void *bytes, size_t length, size_t piece);

/* Reads a file of $TERM2648_SAMPLES/stroke, or skips the test. */
struct rig *rig_read_sample(const char *name);

/* Whether the image holds just what the plain painter makes of these words. */
bool rig_shows(const struct rig *rig, const uint16_t *words, size_t count);

bool rig_images_match(const struct image *a, const struct image *b);

/* The smallest rectangle round the lit dots. */
struct rectangle rig_lit_area(const struct image *image);

void rig_expect_message(const struct rig *rig, const char *text);

/* A made-up picture of every kind of word, with bit 15 clear. Returns the count, at most `room`. */
size_t rig_make_picture(uint64_t *seed, uint16_t *words, size_t room);

#endif
