/* A link, the loop that drives it on a clock of our own, and the far end of its line. */
#ifndef TESTS_LINK_RIG_H
#define TESTS_LINK_RIG_H

#include "link/link.h"
#include "support/unit.h"

enum { RIG_PATH_SIZE = 256, RIG_CAPACITY = 8 << 20 };

struct collection {
    char *bytes; /* with a NUL after them */
    size_t length;
};

struct rig {
    struct link *link;
    struct link_setup setup; /* 9600 8N1, until a test changes it */
    char error[LINK_MESSAGE_SIZE];
    int64_t now;
    bool is_clock_stopped; /* otherwise it jumps to the link's deadline whenever nothing happens */

    int far_end;           /* -1 for none */
    bool is_far_end_stuck; /* it reads nothing */
    struct collection received, far_received;
    char notices[4096]; /* a line each; trouble begins with "!" */

    char folder[RIG_PATH_SIZE / 2];
    char line_path[RIG_PATH_SIZE]; /* a symbolic link to the pty */
    int64_t give_up_at;
};

int rig_set_up(void **state);
int rig_tear_down(void **state);
#define RIG_TEST(name) cmocka_unit_test_setup_teardown(name, rig_set_up, rig_tear_down)

/* One round of the loop. It fails a test that has hung. */
void rig_turn(struct rig *rig);
#define RIG_RUN_UNTIL(rig, condition)                                                                        \
    while (!(condition))                                                                                     \
    rig_turn(rig)
/* Lets so many milliseconds pass on our clock. */
void rig_pass(struct rig *rig, int64_t time);
/* Takes a link that has just been opened, or fails with its error. */
void rig_adopt(struct rig *rig, struct link *link);
int rig_close(struct rig *rig);

/* A raw pty whose master is the far end, and taking it away again. */
void rig_plug(struct rig *rig);
void rig_unplug(struct rig *rig);
void rig_open_line(struct rig *rig);
/* A socket at a free port of the loopback interface, which refuses until it listens. -1 without IPv6. */
int rig_bind(bool is_ipv6, int *port);
void rig_accept(struct rig *rig, int listener);

/* The path of `name` in the rig's folder, until the next call. */
const char *rig_path(const struct rig *rig, const char *name);
const char *rig_write_file(const struct rig *rig, const char *name, const void *bytes, size_t length);
/* The same RIG_CAPACITY random bytes each time. */
const uint8_t *rig_noise(void);

const char *rig_status(const struct rig *rig);
void rig_type(struct rig *rig, const char *text);
void rig_far_write(struct rig *rig, const void *bytes, size_t length);
/* Runs until so many bytes are in the collection, compares them, and empties it. */
void rig_expect(struct rig *rig, struct collection *collection, const void *bytes, size_t length);
void assert_holds(const char *text, const char *part);

/* A string literal, which may hold NULs, as a pointer and a length. */
#define BYTES(literal) (const uint8_t *)(literal), sizeof(literal) - 1

#endif
