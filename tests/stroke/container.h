/* A file of words that a test writes in some container, and what the bench must read from it. */
#ifndef TESTS_STROKE_CONTAINER_H
#define TESTS_STROKE_CONTAINER_H

#include "stroke/bench.h"

#define SHORT_LIST 0x7818, 0x0200, 0x1200, 0x0700, 0x1F00, 0x8FFF

enum { PICTURE_ROOM = 36000 };

extern struct test_file {
    size_t length;
    char bytes[1 << 20];
} file;

extern uint16_t picture[PICTURE_ROOM];
extern const size_t rooms[3]; /* sizes of picture; the last outgrows the detector's sample */

void put(const void *bytes, size_t length);
PRINTF_LIKE(1) void print(const char *format, ...);
void put_words(const uint16_t *words, size_t count, bool is_little_endian);
void put_packet(enum packet_command command, bool has_crc, const uint16_t *words, size_t count);

/* Empties the file. */
struct bench *read_file(const struct bench_settings *settings, size_t piece);
struct bench *read_text(const struct bench_settings *settings, const char *text);

void expect_words(const struct bench *bench, const uint16_t *words, size_t count);
void expect_format(const struct bench *bench, const char *expected);
void expect_fault(const struct bench *bench, const char *message, const uint16_t *words, size_t count);

/* Reads the file whole and in pieces, and empties it. */
void expect_round_trip(const char *format, const uint16_t *words, size_t count);

#endif
