#include "link/telnet.h"

#include "link/transport.h"

#include <stdlib.h>
#include <string.h>

#include <libtelnet.h> /* it needs size_t declared */

struct telnet_session {
    struct link *link;
    telnet_t *protocol;
    bool has_negotiated, sends_binary, receives_binary, sends_terminal_type, sends_size;
    bool has_sent_type;
    bool follows_cr;  /* the last byte received was CR */
    bool has_open_cr; /* the last byte sent was CR, and neither LF nor NUL has followed it yet */
    bool has_bare_cr; /* the server has sent CR with neither, so it adds no NULs; BusyBox's is one */
    bool is_broken;
    uint8_t *decoded; /* where the next byte of data goes */
};

static const telnet_telopt_t options[] = {
    {TELNET_TELOPT_BINARY, TELNET_WILL, TELNET_DO}, {TELNET_TELOPT_ECHO, TELNET_WONT, TELNET_DO},
    {TELNET_TELOPT_SGA, TELNET_WILL, TELNET_DO},    {TELNET_TELOPT_TTYPE, TELNET_WILL, TELNET_DONT},
    {TELNET_TELOPT_NAWS, TELNET_WILL, TELNET_DONT}, {-1, 0, 0},
};

/* Outside binary mode, a CR that is not part of CR LF travels as CR NUL (RFC 854). */
static void take_data(struct telnet_session *session, const char *bytes, size_t length)
{
    const bool keeps_nul = session->receives_binary || (session->has_bare_cr && session->link->transfer);
    for (size_t i = 0; i < length && !session->is_broken; i++) {
        char byte = bytes[i];
        if (byte != '\0' || !session->follows_cr || keeps_nul)
            *session->decoded++ = (uint8_t)byte;
        session->has_bare_cr |= session->follows_cr && byte != '\0' && byte != '\n';
        session->follows_cr = byte == '\r';
    }
}

void telnet_session_send_size(struct telnet_session *session)
{
    const struct link_setup *setup = &session->link->setup;
    const uint8_t size[] = {(uint8_t)(setup->columns >> 8), (uint8_t)setup->columns,
                            (uint8_t)(setup->rows >> 8), (uint8_t)setup->rows};
    if (session->sends_size)
        telnet_subnegotiation(session->protocol, TELNET_TELOPT_NAWS, (const char *)size, sizeof size);
}

/* A server that asks again wants the next type of a list, which ends with a repeat (RFC 1091). */
static void send_type(struct telnet_session *session)
{
    const struct link_setup *setup = &session->link->setup;
    const char *type =
        session->has_sent_type && setup->fallback_type ? setup->fallback_type : setup->terminal_type;
    telnet_ttype_is(session->protocol, type);
    session->has_sent_type = true;
}

static void note_option(struct telnet_session *session, telnet_event_type_t verb, unsigned char option)
{
    bool is_ours = verb == TELNET_EV_DO || verb == TELNET_EV_DONT;
    bool is_on = verb == TELNET_EV_DO || verb == TELNET_EV_WILL;
    if (option == TELNET_TELOPT_BINARY)
        *(is_ours ? &session->sends_binary : &session->receives_binary) = is_on;
    else if (option == TELNET_TELOPT_TTYPE && is_ours)
        session->sends_terminal_type = is_on;
    else if (option == TELNET_TELOPT_NAWS && is_ours)
        session->sends_size = is_on;
    if (option == TELNET_TELOPT_NAWS && is_ours)
        telnet_session_send_size(session);
    session->has_negotiated = true;
}

static void handle_event(telnet_t *protocol, telnet_event_t *event, void *context)
{
    struct telnet_session *session = context;
    (void)protocol;
    switch (event->type) {
    case TELNET_EV_DATA:
        take_data(session, event->data.buffer, event->data.size);
        break;
    case TELNET_EV_SEND:
        queue_append(&session->link->sender.wire, (const uint8_t *)event->data.buffer, event->data.size);
        break;
    case TELNET_EV_WILL:
    case TELNET_EV_WONT:
    case TELNET_EV_DO:
    case TELNET_EV_DONT:
        note_option(session, event->type, event->neg.telopt);
        break;
    case TELNET_EV_TTYPE:
        if (event->ttype.cmd == TELNET_TTYPE_SEND && session->sends_terminal_type)
            send_type(session);
        break;
    case TELNET_EV_COMPRESS: /* the library would inflate it, though we never agreed to that */
    case TELNET_EV_ERROR:
        session->is_broken = true;
        break;
    default:
        break;
    }
}

struct telnet_session *telnet_session_create(struct link *link)
{
    struct telnet_session *session = calloc(1, sizeof *session);
    if (!session)
        return NULL;
    session->link = link;
    session->protocol = telnet_init(options, handle_event, 0, session);
    if (session->protocol)
        return session;
    free(session);
    return NULL;
}

void telnet_session_destroy(struct telnet_session *session)
{
    if (session)
        telnet_free(session->protocol);
    free(session);
}

/* We ask only once the server has shown that it speaks telnet: a raw TCP server would take this for data.
 * The library leaves out what is agreed already. */
static void request_options(struct telnet_session *session)
{
    telnet_negotiate(session->protocol, TELNET_DO, TELNET_TELOPT_SGA);
    telnet_negotiate(session->protocol, TELNET_DO, TELNET_TELOPT_ECHO);
    telnet_negotiate(session->protocol, TELNET_DO, TELNET_TELOPT_BINARY);
    telnet_negotiate(session->protocol, TELNET_WILL, TELNET_TELOPT_BINARY);
}

/* Data is never longer than its encoding, so it can overwrite what has been parsed. */
bool telnet_session_decode(struct telnet_session *session, uint8_t *bytes, size_t *length)
{
    bool had_negotiated = session->has_negotiated;
    session->decoded = bytes;
    telnet_recv(session->protocol, (const char *)bytes, *length);
    *length = (size_t)(session->decoded - bytes);
    if (session->has_negotiated && !had_negotiated)
        request_options(session);
    return !session->is_broken;
}

/* A CR goes at once, since the host may be waiting for it. Only its NUL waits for the next byte. */
bool telnet_session_encode(struct telnet_session *session, const uint8_t *bytes, size_t length,
                           bool lf_may_follow)
{
    /* No byte becomes more than two, an earlier CR may add one, and a NOP two. */
    if (length + 1 >= (LINK_QUEUE_LIMIT - session->link->sender.wire.length) / 2)
        return false;
    const char *text = (const char *)bytes;
    size_t start = 0;
    for (size_t i = 0; i <= length; i++) {
        if (i == length && lf_may_follow)
            break;
        if (session->has_open_cr && !session->sends_binary && (i == length || text[i] != '\n')) {
            telnet_send(session->protocol, text + start, i - start);
            telnet_send(session->protocol, "", 1);
            start = i;
        }
        session->has_open_cr = i < length && text[i] == '\r';
    }
    telnet_send(session->protocol, text + start, length - start);
    /* BusyBox's telnetd drops a NUL that ends what it reads, as a block's checksum may. */
    if (session->link->transfer && session->has_negotiated && length > 0 && text[length - 1] == '\0')
        telnet_iac(session->protocol, TELNET_NOP);
    return true;
}

bool telnet_session_send_break(struct telnet_session *session)
{
    if (!telnet_session_encode(session, (const uint8_t *)"", 0, false))
        return false;
    size_t before = session->link->sender.wire.length;
    telnet_iac(session->protocol, TELNET_BREAK);
    return session->link->sender.wire.length > before;
}
