/* The self-test of the 1978 terminal: a marching vector, a zoom and pan pattern, and the character sets. */
#ifndef TERMINAL_GRAPHICS_SELFTEST_H
#define TERMINAL_GRAPHICS_SELFTEST_H

#include "raster/image.h"
#include "raster/viewport.h"
#include "terminal/parser.h"

enum self_test_result { SELF_TEST_NOT_RUN, SELF_TEST_RUNNING, SELF_TEST_PASSED, SELF_TEST_FAILED };

struct self_test {
    enum self_test_result result;
    char verdict[128];
    size_t stage;
    int32_t step;
    int64_t due;
    int64_t ended;
    uint64_t image_age; /* as the test left it */

    /* What is put back afterwards. */
    struct image picture;
    struct viewport viewport;
    bool text_shown;
};

extern const struct family self_test_family;

/* As the key does. The terminal is busy until ticks, each at its deadline, have brought it to an end. */
void self_test_start(struct terminal *terminal);

enum self_test_result self_test_result(const struct terminal *terminal);

/* One line on the last test that ran to its end. It was also reported, as an error if the test failed. */
const char *self_test_verdict(const struct terminal *terminal);

/* For the graphics module. */
void self_test_tick(struct terminal *terminal);
int64_t self_test_deadline(const struct terminal *terminal);
void self_test_abandon(struct terminal *terminal);

#endif
