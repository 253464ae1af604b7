/* What all links have in common, and what each kind must supply. For this directory only. */
#ifndef LINK_TRANSPORT_H
#define LINK_TRANSPORT_H

#include "base/lines.h"
#include "link/link.h"

#include <sys/types.h>

enum {
    LINK_AT_ONCE = 0,           /* a deadline that has always passed */
    LINK_RETRY_TIME = 500,      /* between attempts to reconnect */
    LINK_DEVICE_WAIT_TIME = 50, /* under `waits`, so that little of a board's boot log is missed */
    LINK_MILLISECOND = 1000000, /* in nanoseconds */
    LINK_COLUMNS = 80,
    LINK_ROWS = 24,
};

/* A FIFO of at most LINK_QUEUE_LIMIT bytes. A zeroed queue is empty. */
struct link_queue {
    uint8_t *bytes;
    size_t start, length, capacity;
};

/* All but `read` may be null. */
struct link_transport {
    /* Returns 0 when there is nothing for now. At the end it also changes the link's state. */
    size_t (*read)(struct link *link, uint8_t *bytes, size_t size);
    /* As write(2). Null for a link that only reads. */
    ssize_t (*write)(struct link *link, const uint8_t *bytes, size_t length);
    /* Appends the bytes to the sender's `wire` in their encoded form. */
    bool (*encode)(struct link *link, const uint8_t *bytes, size_t length, bool lf_may_follow);
    /* Written bytes that the kernel still holds, or -1 if unknown. Required with `write`. */
    int32_t (*backlog)(const struct link *link);
    void (*drop_backlog)(struct link *link);

    /* Called at `wake_at`, and when the descriptor of a link that is not up becomes writable. */
    void (*wake)(struct link *link);
    void (*check_program)(struct link *link);
    /* These two set `cause` with LINK_QUEUED and LINK_REFUSED. */
    enum link_result (*send_break)(struct link *link, const char **cause);
    enum link_result (*switch_modem_line)(struct link *link, enum modem_line line, const char **cause);
    bool (*disconnect)(struct link *link);
    bool (*configure)(struct link *link, const struct line_settings *line, char error[LINK_MESSAGE_SIZE]);
    /* The size in `setup` has changed, and the link is up. */
    void (*resize)(struct link *link);
    /* Appends to the name, with link_append. */
    void (*describe)(const struct link *link, char *text, size_t size);

    /* Closes the descriptor, where close(2) is not enough. The link may open another later. */
    void (*hang_up)(struct link *link);
    /* Called last, after `hang_up`. */
    void (*release)(struct link *link);
};

/* A file, a pipe or standard input, read without blocking. */
struct link_source {
    int descriptor;
    bool is_regular;
    bool has_ended;
    int failure;        /* the errno that ended it, or 0 */
    int64_t done, size; /* the size is 0 where it is unknown */
};

/* A file that is being sent. */
struct link_upload {
    char *name;                /* null for none; set until the last byte has left the driver */
    struct link_source source; /* refills the sender's `text`; its descriptor is -1 once all is read */
    struct line_splitter lines;
    bool is_encoded;  /* all of it, so that other text may follow */
    int64_t encoded;  /* bytes of it; negative while earlier text is still ahead of it */
    int64_t wire_end; /* the sender's `written` once its latest piece is written */
};

/* The state of sender.c. */
struct link_sender {
    struct link_queue wire;  /* encoded, and to be written as soon as there is room */
    struct link_queue text;  /* not yet encoded, since it is paced */
    struct link_queue later; /* text that was queued during the upload */
    struct link_upload upload;
    bool is_paused;         /* during a BREAK */
    int64_t resume_at;      /* when the next piece may go */
    int64_t transmitted_at; /* estimate of when the UART will be idle, in nanoseconds */
    int64_t done;           /* bytes of text encoded since the sender was last idle */
    int64_t written;        /* bytes ever written to the descriptor */
    int64_t departed;       /* how many of those are known to have left the driver */
    uint32_t send_count;    /* of texts and answers, since the last link_service */
};

/* Each kind of link embeds this as its first member. */
struct link {
    const struct link_transport *transport;
    struct link_setup setup;
    char *name;
    int descriptor; /* -1 for none */
    enum link_state state;
    bool has_connected;
    uint32_t restart_count;
    bool has_failed;    /* the exit status is at least 1 */
    int program_status; /* of a program that ended by itself */
    bool is_live;
    bool is_sleeping;                    /* the descriptor is not to be polled before `wake_at` */
    int64_t now;                         /* as of the last link_service */
    int64_t wake_at;                     /* or NEVER */
    int64_t byte_time;                   /* nanoseconds on the wire; 0 where there is no wire */
    char down_reason[LINK_MESSAGE_SIZE]; /* why it is not up */
    bool is_released;                    /* by the user: it makes no attempt to connect */
    struct link_sender sender;
    struct link_transfer *transfer; /* null unless the link is lent to lrzsz */
    struct link_queue unread;       /* what came after the end of a transfer */
    uint8_t last_read;
    bool is_transparent;              /* XON and XOFF are data for now */
    int64_t discards_until, quiet_at; /* after a failed transfer, input is dropped until the earlier one */
};

void link_notify(const struct link *link, bool is_warning, const char *format, ...) PRINTF_LIKE(3);
/* Formats the error, and returns false. */
bool link_fail(char error[LINK_MESSAGE_SIZE], const char *format, ...) PRINTF_LIKE(2);
void link_append(char *text, size_t size, const char *format, ...) PRINTF_LIKE(3);
/* A percentage, or an amount where the total is unknown (0). */
void link_append_progress(char *text, size_t size, int64_t done, int64_t total);

/* Whether errno says that the call may succeed later. */
bool link_would_block(void);
/* The events that came within `timeout` milliseconds, or 0. */
short link_wait_for(int descriptor, short events, int timeout);

/* As read(2). */
ssize_t link_read_tty(const struct link *link, uint8_t *bytes, size_t size);

/* The default forms of `write` and `backlog`. */
ssize_t link_write_descriptor(struct link *link, const uint8_t *bytes, size_t length);
int32_t link_count_backlog(const struct link *link);

/* "standard input" for "-", else the path. */
const char *source_name(const char *path);
/* The caller closes the descriptor, which is -1 after a failure. */
bool source_open(struct link_source *source, const char *path, char error[LINK_MESSAGE_SIZE]);
/* Returns 0 when there is nothing for now, and at the end. */
size_t source_read(struct link_source *source, uint8_t *bytes, size_t size);

/* Takes all or nothing. */
bool queue_append(struct link_queue *queue, const uint8_t *bytes, size_t length);
const uint8_t *queue_front(const struct link_queue *queue);
void queue_remove(struct link_queue *queue, size_t length);
/* Also frees its memory. */
void queue_clear(struct link_queue *queue);

/* State changes, in lifecycle.c. `size` is that of the embedding struct, which is zeroed. link_close undoes
 * it. */
void *link_create(size_t size, const struct link_transport *transport, const char *name,
                  const struct link_setup *setup, char error[LINK_MESSAGE_SIZE]);

/* The link waits to reconnect, or ends if it must not. */
void link_went_down(struct link *link, const char *reason);
void link_came_up(struct link *link);

/* The first connect has failed: it is tried again after `delay`, or the link ends. */
void link_keep_waiting(struct link *link, const char *cause, int64_t delay);
void link_give_up(struct link *link, const char *error);

/* sender.c */
bool sender_can_queue(const struct link *link);
/* Appends to the wire, past the queue of paced text. */
bool sender_encode(struct link *link, const uint8_t *bytes, size_t length, bool lf_may_follow);
/* How much to write at a time, and whether the driver holds more than that. */
size_t sender_piece_limit(const struct link *link);
bool sender_driver_is_busy(const struct link *link);
/* Writes whatever is due and fits. */
void sender_run(struct link *link);
/* Writes what is already encoded. LINK_REFUSED, with errno, if the write failed. */
enum link_result sender_flush(struct link *link);
bool sender_wants_room(const struct link *link);
int64_t sender_deadline(const struct link *link);
/* When the last byte will have left the UART's FIFO, which TIOCOUTQ does not count. */
int64_t sender_idle_time(const struct link *link);
/* All three discard what waits to be sent. The first two make an unfinished upload a failure. */
void sender_discard_for_break(struct link *link);
void sender_abort(struct link *link);
void sender_cancel(struct link *link);
void sender_describe(const struct link *link, char *text, size_t size);

/* transfer.c. Only these three need a transfer to be running. */
void transfer_run(struct link *link);
bool transfer_wants_input(const struct link *link);
void transfer_describe(const struct link *link, char *text, size_t size);

int64_t transfer_deadline(const struct link *link);
/* Stops both ends. `failure` is the cause, or null if the user asked for it. */
void transfer_cancel(struct link *link, const char *failure);
/* For a link that is closing. */
void transfer_abort(struct link *link);
/* Whether input is taken for the rest of a transfer that failed. Of that, only the text after the last
 * control code is kept, in `unread`: it is the host's prompt. */
bool transfer_is_discarding(const struct link *link);
void transfer_discard(struct link *link, const uint8_t *bytes, size_t length);

enum { ADDRESS_HOST_SIZE = 256, ADDRESS_PORT_SIZE = 6 };

struct network_address {
    bool is_telnet;
    char host[ADDRESS_HOST_SIZE];
    char port[ADDRESS_PORT_SIZE];
};

/* telnet://HOST[:PORT] and tcp://HOST:PORT. An IPv6 address is written in brackets. */
bool address_parse(struct network_address *address, const char *url, char error[LINK_MESSAGE_SIZE]);

#endif
