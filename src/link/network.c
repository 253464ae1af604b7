/* A simulator or a terminal server, by telnet or plain TCP. */
#include "base/decimal.h"
#include "link/telnet.h"
#include "link/transport.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum {
    CONNECT_TIME = 10000, /* for each of the host's addresses */
    LOOKUP_POLL_TIME = 10,
};

/* getaddrinfo blocks, so a name is resolved in a thread, which may outlive the link. */
struct name_lookup {
    atomic_int references; /* 1 once the thread has finished */
    struct network_address address;
    int failure;
    struct addrinfo *results;
};

struct network_link {
    struct link link;
    struct name_lookup *lookup;       /* made once, and reused to reconnect */
    const struct addrinfo *candidate; /* the address being tried; null between rounds */
    int64_t timeout_at;               /* of that attempt; NEVER until the time is known */
    bool was_refused;
    struct telnet_session *telnet; /* while connected by telnet */
};

static bool take_host(struct network_address *address, struct slice *text)
{
    bool is_bracketed = slice_take(text, '[');
    struct slice host = {text->at, text->at + strcspn(text->at, is_bracketed ? "]" : ":/")};
    text->at = host.end;
    slice_copy(address->host, sizeof address->host, host);
    return !slice_is_empty(host) && slice_length(host) < sizeof address->host &&
           (!is_bracketed || slice_take(text, ']'));
}

static bool parse_port(struct network_address *address, struct slice text)
{
    text.end -= slice_last(text) == '/';
    if (slice_is_empty(text) && address->is_telnet)
        text = slice_of(":23");
    uint64_t number = 0;
    if (!slice_take(&text, ':') || !digits_parse(text, 10, UINT16_MAX, &number))
        return false;
    snprintf(address->port, sizeof address->port, "%u", (uint16_t)number);
    return number > 0;
}

bool address_parse(struct network_address *address, const char *url, char error[LINK_MESSAGE_SIZE])
{
    struct slice text = slice_of(url);
    *address = (struct network_address){.is_telnet = slice_starts_with_nocase(text, "telnet://")};
    if (!address->is_telnet && !slice_starts_with_nocase(text, "tcp://"))
        return link_fail(error, "%s: unknown kind of address; write telnet://HOST:PORT or tcp://HOST:PORT",
                         url);
    text.at += strlen(address->is_telnet ? "telnet://" : "tcp://");
    if (*text.at != '[' && strchr(text.at, ':') != strrchr(text.at, ':'))
        return link_fail(error, "%s: too many colons; put an IPv6 address in brackets, as in [::1]:23", url);
    if (!take_host(address, &text))
        return link_fail(error, "%s: no usable host name; write HOST:PORT after the slashes", url);
    if (!parse_port(address, text))
        return link_fail(error, "%s: no usable port; end it with a colon and a number from 1 to 65535", url);
    return true;
}

static struct network_link *network_of(struct link *link)
{
    return (struct network_link *)link;
}

static void resolve(struct name_lookup *lookup, int flags)
{
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV | flags};
    lookup->failure = getaddrinfo(lookup->address.host, lookup->address.port, &hints, &lookup->results);
}

static void release_lookup(struct name_lookup *lookup)
{
    if (!lookup || atomic_fetch_sub(&lookup->references, 1) > 1)
        return;
    if (!lookup->failure)
        freeaddrinfo(lookup->results);
    free(lookup);
}

static void *run_lookup(void *lookup)
{
    resolve(lookup, 0);
    release_lookup(lookup);
    return NULL;
}

/* Null when memory runs out. */
static struct name_lookup *start_lookup(const struct network_address *address)
{
    struct name_lookup *lookup = malloc(sizeof *lookup);
    if (!lookup)
        return NULL;
    *lookup = (struct name_lookup){.references = 1, .address = *address};
    resolve(lookup, AI_NUMERICHOST);
    if (!lookup->failure)
        return lookup;

    /* The thread inherits a full mask, so that signals reach the main loop. */
    sigset_t all, old;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &old);
    pthread_t thread;
    lookup->references = 2;
    if (pthread_create(&thread, NULL, run_lookup, lookup) == 0) {
        pthread_detach(thread);
    } else {
        lookup->references = 1;
        resolve(lookup, 0);
    }
    pthread_sigmask(SIG_SETMASK, &old, NULL);
    return lookup;
}

static void enable_option(int descriptor, int level, int option)
{
    int on = 1;
    setsockopt(descriptor, level, option, &on, sizeof on);
}

/* Returns an errno. */
static int start_attempt(struct network_link *network)
{
    const struct addrinfo *address = network->candidate;
    int descriptor = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    network->link.descriptor = descriptor;
    network->timeout_at = NEVER;
    if (descriptor < 0)
        return errno;
    enable_option(descriptor, IPPROTO_TCP, TCP_NODELAY); /* the host waits for each ACK */
    enable_option(descriptor, SOL_SOCKET, SO_KEEPALIVE);
    enable_option(descriptor, SOL_SOCKET, SO_OOBINLINE); /* or telnet's Synch would lose a byte */
    return connect(descriptor, address->ai_addr, address->ai_addrlen) == 0 || errno == EINPROGRESS ? 0
                                                                                                   : errno;
}

/* TCP self-connect: retrying a free local port eventually picks that port as the source. */
static bool is_self_connected(const struct network_link *network)
{
    struct sockaddr_storage own = {0};
    socklen_t size = sizeof own;
    return getsockname(network->link.descriptor, (struct sockaddr *)&own, &size) == 0 &&
           size == network->candidate->ai_addrlen && memcmp(&own, network->candidate->ai_addr, size) == 0;
}

/* Returns an errno, which is EINPROGRESS while there is no result. */
static int check_attempt(struct network_link *network)
{
    struct link *link = &network->link;
    if (!link_wait_for(link->descriptor, POLLOUT, 0))
        return link->now < network->timeout_at ? EINPROGRESS : ETIMEDOUT;
    int failure = 0;
    socklen_t size = sizeof failure;
    getsockopt(link->descriptor, SOL_SOCKET, SO_ERROR, &failure, &size);
    /* It did connect, and what the server sent before closing can still be read. */
    if (failure == ECONNRESET || failure == EPIPE)
        failure = 0;
    if (!failure && is_self_connected(network))
        failure = ECONNREFUSED;
    if (!failure && network->lookup->address.is_telnet) {
        network->telnet = telnet_session_create(link);
        failure = network->telnet ? 0 : ENOMEM;
    }
    return failure;
}

/* Tries the host's addresses in turn, as far as it can without blocking. False when all have failed. */
static bool advance_connect(struct network_link *network, char error[LINK_MESSAGE_SIZE])
{
    struct link *link = &network->link;
    if (network->lookup->references > 1) {
        link->wake_at = link->now + LOOKUP_POLL_TIME;
        return true;
    }
    if (network->lookup->failure)
        return link_fail(error, "%s: cannot find the host: %s; check its name", link->name,
                         gai_strerror(network->lookup->failure));
    int failure = 0;
    if (!network->candidate)
        network->candidate = network->lookup->results;
    for (; network->candidate; network->candidate = network->candidate->ai_next) {
        failure = link->descriptor < 0 ? start_attempt(network) : 0;
        if (!failure)
            failure = check_attempt(network);
        if (!failure) {
            link_came_up(link);
            return true;
        }
        if (failure == EINPROGRESS) {
            link->wake_at = network->timeout_at = min_i64(network->timeout_at, link->now + CONNECT_TIME);
            return true;
        }
        network->was_refused |= failure == ECONNREFUSED;
        if (link->descriptor >= 0)
            close(link->descriptor);
        link->descriptor = -1;
    }
    if (network->was_refused)
        return link_fail(error, "%s: connection refused; start the server first, or check the port",
                         link->name);
    return link_fail(error, "%s: %s; check the address and the network", link->name, strerror(failure));
}

static void wake_network(struct link *link)
{
    char error[LINK_MESSAGE_SIZE];
    if (link->state == LINK_UP || advance_connect(network_of(link), error))
        return;
    if (link->has_connected) {
        link->wake_at = link->now + LINK_RETRY_TIME;
        return;
    }
    /* A name that is unknown is not looked up again. */
    if (link->setup.waits && !network_of(link)->lookup->failure)
        link_keep_waiting(link, network_of(link)->was_refused ? "connection refused" : "no answer",
                          LINK_RETRY_TIME);
    else
        link_give_up(link, error);
}

static size_t read_network(struct link *link, uint8_t *bytes, size_t size)
{
    struct telnet_session *telnet = network_of(link)->telnet;
    ssize_t result = recv(link->descriptor, bytes, size, 0);
    if (result <= 0) {
        if (result == 0 || !link_would_block())
            link_went_down(link, result == 0 ? "the host closed the connection" : strerror(errno));
        return 0;
    }
    size_t count = (size_t)result;
    if (telnet && !telnet_session_decode(telnet, bytes, &count))
        link_went_down(link, "the host broke the telnet protocol (tcp:// is for a raw port)");
    return count;
}

static ssize_t write_network(struct link *link, const uint8_t *bytes, size_t length)
{
    return send(link->descriptor, bytes, length, MSG_NOSIGNAL);
}

static bool encode_telnet(struct link *link, const uint8_t *bytes, size_t length, bool lf_may_follow)
{
    return telnet_session_encode(network_of(link)->telnet, bytes, length, lf_may_follow);
}

static enum link_result send_telnet_break(struct link *link, const char **cause)
{
    sender_discard_for_break(link);
    bool is_queued = telnet_session_send_break(network_of(link)->telnet);
    enum link_result result = is_queued ? sender_flush(link) : LINK_REFUSED;
    if (result != LINK_DONE)
        *cause = is_queued && result == LINK_REFUSED ? strerror(errno) : "the host is not reading";
    return result;
}

static void resize_telnet(struct link *link)
{
    telnet_session_send_size(network_of(link)->telnet);
}

static bool disconnect_network(struct link *link)
{
    link_went_down(link, "disconnected");
    return true;
}

static void hang_up_network(struct link *link)
{
    struct network_link *network = network_of(link);
    close(link->descriptor);
    telnet_session_destroy(network->telnet);
    network->telnet = NULL;
    network->candidate = NULL;
}

static void release_network(struct link *link)
{
    release_lookup(network_of(link)->lookup);
}

#define NETWORK_OPERATIONS                                                                                   \
    .read = read_network, .write = write_network, .backlog = link_count_backlog, .wake = wake_network,       \
    .disconnect = disconnect_network, .hang_up = hang_up_network, .release = release_network

static const struct link_transport tcp_transport = {NETWORK_OPERATIONS};
static const struct link_transport telnet_transport = {
    NETWORK_OPERATIONS, .encode = encode_telnet, .send_break = send_telnet_break, .resize = resize_telnet};

struct link *link_open_network(const char *url, const struct link_setup *setup, char error[LINK_MESSAGE_SIZE])
{
    struct network_address address;
    if (!address_parse(&address, url, error))
        return NULL;
    const struct link_transport *transport = address.is_telnet ? &telnet_transport : &tcp_transport;
    struct network_link *network = link_create(sizeof *network, transport, url, setup, error);
    if (!network)
        return NULL;
    network->link.state = LINK_CONNECTING;
    network->link.has_connected = false;
    network->lookup = start_lookup(&address);
    if (network->lookup ? setup->waits || advance_connect(network, error)
                        : link_fail(error, "out of memory")) {
        /* The time-out starts at the first link_service, which knows the time. */
        network->timeout_at = NEVER;
        network->link.wake_at = LINK_AT_ONCE;
        return &network->link;
    }
    link_close(&network->link);
    return NULL;
}
