/* Builds a text and gives it to the table reader. */
#ifndef TESTS_TABLE_INPUT_H
#define TESTS_TABLE_INPUT_H

#include "support/unit.h"

#include "table/capture.h"

enum { PIECE = 1 << 16, TEXT_SIZE = 1 << 20 };

static const struct table_options no_options;

static struct {
    char bytes[TEXT_SIZE];
    size_t length;
} text;

static inline void add(const char *more)
{
    assert_true(text.length + strlen(more) < TEXT_SIZE);
    text.length += (size_t)snprintf(text.bytes + text.length, TEXT_SIZE - text.length, "%s", more);
}

static inline void feed(struct capture *capture, const char *lines)
{
    capture_feed(capture, lines, strlen(lines), PIECE, true);
}

/* A byte at a time, no line is ever whole, so nothing takes the fast path. */
static inline struct capture *read_both_ways(const struct table_options *options)
{
    struct capture *quick = capture_read(options, text.bytes, text.length, PIECE, false);
    struct capture *general = capture_read(options, text.bytes, text.length, 1, false);
    assert_true(capture_equals(quick, general));
    capture_destroy(general);
    return quick;
}

#endif
