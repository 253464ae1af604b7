/* What all links have in common, and what each kind must supply. For this folder only. */
#ifndef LINK_TRANSPORT_H
#define LINK_TRANSPORT_H

#include "link/sender.h"

#include <sys/types.h>

#define LINK_NEVER INT64_MAX
#define LINK_PRINTF(position) __attribute__((format(printf, position, (position) + 1)))

enum {
    LINK_AT_ONCE = 0,           /* a time that has always passed */
    LINK_RETRY_TIME = 500,      /* between attempts to get a lost link back */
    LINK_MILLISECOND = 1000000, /* in nanoseconds */
    LINK_COLUMNS = 80,
    LINK_ROWS = 24,
};

/* All but `read` may be null. */
struct transport {
    /* Returns 0 when there is nothing for now. At the end it also changes the link's state. */
    size_t (*read)(struct link *link, uint8_t *bytes, size_t size);
    /* As write(2). Null for a link that only reads. */
    ssize_t (*write)(struct link *link, const uint8_t *bytes, size_t length);
    /* Hands bytes to sender_put in the form that they have on the wire. */
    bool (*encode)(struct link *link, const uint8_t *bytes, size_t length);
    /* Bytes that were written and have not left this machine, and a way to take them back. */
    size_t (*backlog)(const struct link *link);
    void (*drop_backlog)(struct link *link);

    /* Comes at `wake_at`, and when the descriptor of a waiting link becomes writable. */
    void (*wake)(struct link *link);
    void (*check_program)(struct link *link);
    bool (*send_break)(struct link *link);
    bool (*toggle_modem_line)(struct link *link, enum modem_line line);
    bool (*disconnect)(struct link *link);
    bool (*configure)(struct link *link, const struct line_settings *line, char error[LINK_MESSAGE_SIZE]);
    /* Appends to the name, with link_append. */
    void (*describe)(const struct link *link, char *text, size_t size);

    /* Closes the descriptor, where close(2) is not enough. The link may open another later. */
    void (*hang_up)(struct link *link);
    /* Comes last, after `hang_up`. */
    void (*release)(struct link *link);
};

/* Each kind of link embeds this as its first member. */
struct link {
    const struct transport *transport;
    struct link_setup setup;
    char *name;
    int descriptor; /* -1 for none */
    enum link_state state;
    int exit_status;
    bool is_live;
    bool is_resting;                 /* the descriptor is not to be polled before `wake_at` */
    int64_t now;                     /* as of the last link_service */
    int64_t wake_at;                 /* LINK_NEVER for no such time */
    int64_t byte_time;               /* nanoseconds on the wire; 0 where there is no wire */
    char trouble[LINK_MESSAGE_SIZE]; /* why it is waiting */
    struct sender sender;
};

/* `size` is that of the embedding struct, which is zeroed. link_close undoes it. */
void *link_create(size_t size, const struct transport *transport, const char *name,
                  const struct link_setup *setup, char error[LINK_MESSAGE_SIZE]);

/* The far end has gone: the link waits for it, or ends if it is not to reconnect. */
void link_lose(struct link *link, const char *reason);
void link_regain(struct link *link);

void link_notify(const struct link *link, bool is_trouble, const char *format, ...) LINK_PRINTF(3);
/* Words the error, and returns false. */
bool link_fail(char error[LINK_MESSAGE_SIZE], const char *format, ...) LINK_PRINTF(2);
void link_append(char *text, size_t size, const char *format, ...) LINK_PRINTF(3);
/* A percentage, or an amount where the total is unknown (0). */
void link_append_progress(char *text, size_t size, int64_t done, int64_t total);

int64_t link_clock(void);
/* Whether the call that just failed is worth making again later. */
bool link_would_block(void);
/* The events that came within `timeout` milliseconds, or 0. */
short link_wait_for(int descriptor, short events, int timeout);

/* The plain forms of `write` and `backlog`. */
ssize_t link_write_descriptor(struct link *link, const uint8_t *bytes, size_t length);
size_t link_count_backlog(const struct link *link);

#endif
