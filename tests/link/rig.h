/* A link, the loop that drives it on a clock of our own, and the far end of its line. */
#ifndef TESTS_LINK_RIG_H
#define TESTS_LINK_RIG_H

#include "link/link.h"
#include "support/unit.h"

enum { RIG_PATH_SIZE = 256, RIG_CAPACITY = 8 << 20 };

struct rig_buffer {
    char *bytes; /* with a NUL after them */
    size_t length;
};

struct link_rig {
    struct link *link;
    struct link_setup setup; /* 9600 8N1, until a test changes it */
    char error[LINK_MESSAGE_SIZE];
    int64_t now;
    bool is_clock_stopped; /* otherwise it jumps to the link's deadline whenever nothing happens */

    int far_end;           /* -1 for none */
    bool is_far_end_stuck; /* it reads nothing */
    struct rig_buffer received, far_received;
    char notices[4096]; /* a line each; trouble begins with "!" */

    char directory[RIG_PATH_SIZE / 2];
    char line_path[RIG_PATH_SIZE]; /* a symbolic link to the pty */
    int listener;                  /* -1 for none */
    char url[64];
    int64_t give_up_at;
};

int rig_set_up(void **state);
int rig_tear_down(void **state);
#define RIG_TEST(name) cmocka_unit_test_setup_teardown(name, rig_set_up, rig_tear_down)

/* One round of the loop. It fails a test that has hung. */
void rig_turn(struct link_rig *rig);
#define RIG_RUN_UNTIL(rig, condition)                                                                        \
    while (!(condition))                                                                                     \
    rig_turn(rig)
/* Lets so many milliseconds pass on our clock. */
void rig_pass(struct link_rig *rig, int64_t time);
/* Takes a link that has just been opened, or fails with its error. */
void rig_adopt(struct link_rig *rig, struct link *link);
int rig_close(struct link_rig *rig);

/* A raw pty whose master is the far end, and taking it away again. */
void rig_plug(struct link_rig *rig);
void rig_unplug(struct link_rig *rig);
void rig_open_line(struct link_rig *rig);
/* A socket at a free port of the loopback interface, which refuses until it listens. `url` becomes `prefix`
 * and that port. A test that needs IPv6 is skipped without it. */
void rig_bind(struct link_rig *rig, const char *prefix);
void rig_listen(const struct link_rig *rig);
/* Connections are refused, but the port stays ours. */
void rig_stop_listening(const struct link_rig *rig);
/* Listens, with a full queue so that Linux ignores further SYNs. Returns the socket that fills it. */
int rig_fill_backlog(const struct link_rig *rig);
void rig_accept(struct link_rig *rig);
/* Binds, listens, opens the link and accepts it. */
void rig_connect(struct link_rig *rig, const char *prefix);

/* The path of `name` in the rig's directory, until the next call. */
const char *rig_path(const struct link_rig *rig, const char *name);
const char *rig_write_file(const struct link_rig *rig, const char *name, const void *bytes, size_t length);
/* The same RIG_CAPACITY random bytes each time. */
const uint8_t *rig_noise(void);

/* The result; the message is left in `error`. */
enum link_result rig_break(struct link_rig *rig);
enum link_result rig_switch(struct link_rig *rig, enum modem_line line);
void rig_send_file(struct link_rig *rig, const void *bytes, size_t length); /* named "upload" */
const char *rig_status(const struct link_rig *rig);
void rig_type(struct link_rig *rig, const char *text);
void rig_far_write(struct link_rig *rig, const void *bytes, size_t length);
/* Runs until so many bytes are in the collection, compares them, and empties it. */
void rig_expect(struct link_rig *rig, struct rig_buffer *collection, const void *bytes, size_t length);
void assert_holds(const char *text, const char *part);

/* A string literal, which may hold NULs, as a pointer and a length. */
#define BYTES(literal) (const uint8_t *)(literal), sizeof(literal) - 1

#endif
