/* A link is a connection to a program, a serial port, a socket or a file, with one output queue. */
#ifndef LINK_LINK_H
#define LINK_LINK_H

#include "base/basics.h"

#include <poll.h>
#include <string.h>

enum { LINK_MESSAGE_SIZE = 512, LINK_QUEUE_LIMIT = 4 << 20 };

enum parity { PARITY_NONE, PARITY_EVEN, PARITY_ODD, PARITY_MARK, PARITY_SPACE };
enum flow_control { FLOW_NONE, FLOW_XONXOFF, FLOW_RTSCTS };
enum line_end { LINE_END_AS_IS, LINE_END_CR, LINE_END_LF, LINE_END_CRLF };
enum file_protocol { PROTOCOL_RAW, PROTOCOL_XMODEM, PROTOCOL_YMODEM, PROTOCOL_ZMODEM };

struct line_settings {
    int32_t baud, data_bits;
    int32_t stop_bits; /* 0 means the default for the speed */
    enum parity parity;
    enum flow_control flow;
    bool no_reconnect;
    int32_t char_delay, line_delay; /* milliseconds */
    enum line_end file_line_end;    /* how the lines of a file end when it is sent */
};

/* 110 baud has two stop bits by default, as a Teletype needs. */
static inline int32_t line_stop_bits(const struct line_settings *line)
{
    return line->stop_bits != 0 ? line->stop_bits : line->baud == 110 ? 2 : 1;
}

struct link_setup {
    struct line_settings line;
    uint8_t erase;             /* what Backspace sends, for a program's pty; 0 means BS */
    const char *terminal_type; /* for TERM, and for a telnet server; null means hp2648 */
    const char *fallback_type; /* for a server that asks again, not knowing that one; or null */
    uint16_t columns, rows;    /* of the screen; 0 means 80x24 */
    bool waits;                /* for a device that is missing or busy, or a server that cannot be reached */
    bool follows;              /* a regular file does not end, as under tail -F */
    /* Events after the open: a failed connect, a hang-up, a reconnect, the end of a send. */
    void (*notify)(void *context, bool is_warning, const char *message);
    void *context;
};

enum link_state {
    LINK_UP,
    LINK_CONNECTING, /* for the first time; text and a file may already be queued */
    LINK_WAITING,    /* down, and trying to reconnect */
    LINK_ENDED,      /* and all input has been read */
};

enum link_result {
    LINK_DONE,
    LINK_QUEUED,      /* behind output that the host has yet to read */
    LINK_REFUSED,     /* by the driver, or because the link is down */
    LINK_UNSUPPORTED, /* on this kind of link */
};

enum modem_line { MODEM_DTR, MODEM_RTS };

struct link;

/* Whether a name is for link_open_network. */
static inline bool link_is_url(const char *name)
{
    return strstr(name, "://") != NULL;
}

/* Each returns null, with a one-line cause and remedy in `error`, if it cannot open. */
struct link *link_open_program(char *const arguments[], const struct link_setup *setup,
                               char error[LINK_MESSAGE_SIZE]);
struct link *link_open_device(const char *path, const struct link_setup *setup,
                              char error[LINK_MESSAGE_SIZE]);
/* Does not block. If the connect fails later, `notify` gets the cause and the link ends with status 1. */
struct link *link_open_network(const char *url, const struct link_setup *setup,
                               char error[LINK_MESSAGE_SIZE]);
/* Standard input for "-". With a baud rate above 0 the bytes come no faster than on such a line. */
struct link *link_open_file(const char *path, const struct link_setup *setup, char error[LINK_MESSAGE_SIZE]);

/* Lets pending output drain for a bounded time and restores the line. Returns the exit status: that
 * of a program that failed by itself; else 1 after a failed connect, a read error or a send that was cut
 * short; else 0. */
int link_close(struct link *link);

/* Milliseconds of CLOCK_MONOTONIC. */
int64_t link_clock(void);

/* The loop polls what link_poll_request asks for (a descriptor of -1 for nothing), no longer than until
 * the deadline (NEVER for none), then calls link_service, and link_read until it returns 0.
 * Times are those of link_clock. None of them blocks. */
struct pollfd link_poll_request(const struct link *link, bool wants_input);
int64_t link_deadline(const struct link *link);
void link_service(struct link *link, short poll_events, int64_t now);
size_t link_read(struct link *link, uint8_t *bytes, size_t size);
enum link_state link_state(const struct link *link);
/* To be polled too: the program to which the link is lent. Its events need not be passed on. */
struct pollfd link_transfer_poll_request(const struct link *link);
/* False during the first connect, and after it has failed. */
bool link_has_connected(const struct link *link);

/* How often it has connected again, or a followed file has started anew. */
uint32_t link_restart_count(const struct link *link);

/* False only for a regular file read at full speed, whose timing means nothing. */
bool link_is_live(const struct link *link);

/* After SIGCHLD: a program that has ended ends its link, even if others still hold the pty. */
void link_check_program(struct link *link);

/* Text is queued in order and paced. An answer goes ahead of queued text: at once, or in a flood of them by
 * the next link_service. Each takes all or, when the queue is full or the link is down, nothing. */
bool link_send_text(struct link *link, const uint8_t *bytes, size_t length);
bool link_send_answer(struct link *link, const uint8_t *bytes, size_t length);

/* A file of any size, through the same queue. */
bool link_send_file(struct link *link, const char *path, char error[LINK_MESSAGE_SIZE]);
/* Lends the link to lrzsz, once it is up; until that ends, nothing else is sent or read. `path` is the file
 * to send or the directory to receive into; but XMODEM carries no name, and receives into a new file. */
bool link_start_transfer(struct link *link, enum file_protocol protocol, bool is_receiving, const char *path,
                         char error[LINK_MESSAGE_SIZE]);
bool link_is_transferring(const struct link *link);
const char *file_protocol_title(enum file_protocol protocol);
/* For these two, a transfer in either direction counts as sending. */
void link_cancel_sending(struct link *link);
bool link_is_sending(const struct link *link);

/* Whatever the result, `message` describes it for the user. BREAK discards what waits to be sent. */
enum link_result link_break(struct link *link, char message[LINK_MESSAGE_SIZE]);
enum link_result link_switch_modem_line(struct link *link, enum modem_line line,
                                        char message[LINK_MESSAGE_SIZE]);
/* Drops DTR or closes the socket; false if it cannot. A driver's refusal goes to `notify`. */
bool link_disconnect(struct link *link);

/* Closes a port or a socket, for another program to use, until it is taken back. */
bool link_release(struct link *link, char error[LINK_MESSAGE_SIZE]);
void link_take_back(struct link *link);
bool link_is_released(const struct link *link);

bool link_configure(struct link *link, const struct line_settings *line, char error[LINK_MESSAGE_SIZE]);

/* Tells a program's pty or a telnet server of the screen's new size. */
void link_resize(struct link *link, uint16_t columns, uint16_t rows);

/* For the status line: the name, speed, framing, modem lines, and the progress of a send or a long read. */
void link_describe(const struct link *link, char *text, size_t size);

struct port_entry {
    const char *path;        /* /dev/ttyUSB0 */
    const char *description; /* as the device gives it, so it may hold anything; or empty */
    const char *stable_path; /* the name under /dev/serial/by-id, which survives replugging; or empty */
};

/* Visits each port in the order of their names. Returns how many, or -1 with the cause in `error`. */
int ports_list(void (*visit)(void *context, const struct port_entry *port), void *context,
               char error[LINK_MESSAGE_SIZE]);

#endif
