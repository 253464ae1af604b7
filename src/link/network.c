/* A simulator or a terminal server, by telnet or plain TCP. */
#include "link/address.h"
#include "link/telnet.h"
#include "link/transport.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

enum { CONNECT_TIME = 10000 }; /* for each of the host's addresses */

struct network_link {
    struct link link;
    bool is_telnet;
    struct addrinfo *addresses;       /* looked up once, since a look-up blocks */
    const struct addrinfo *candidate; /* the one to try next */
    struct telnet_session *telnet;    /* while connected by telnet */
};

static struct network_link *network_of(struct link *link)
{
    return (struct network_link *)link;
}

static void switch_on(int descriptor, int level, int option)
{
    int on = 1;
    setsockopt(descriptor, level, option, &on, sizeof on);
}

/* Closes the socket and moves on to the next address. Returns `failure`. */
static int give_up_attempt(struct network_link *network, int failure)
{
    if (network->link.descriptor >= 0)
        close(network->link.descriptor);
    network->link.descriptor = -1;
    network->candidate = network->candidate->ai_next;
    return failure;
}

/* This and finish_attempt return an errno. */
static int begin_attempt(struct network_link *network)
{
    const struct addrinfo *address = network->candidate;
    int descriptor = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    network->link.descriptor = descriptor;
    if (descriptor < 0)
        return give_up_attempt(network, errno);
    switch_on(descriptor, IPPROTO_TCP, TCP_NODELAY); /* the host waits for each ACK */
    switch_on(descriptor, SOL_SOCKET, SO_KEEPALIVE);
    switch_on(descriptor, SOL_SOCKET, SO_OOBINLINE); /* or telnet's Synch would lose a byte */
    if (connect(descriptor, address->ai_addr, address->ai_addrlen) != 0 && errno != EINPROGRESS)
        return give_up_attempt(network, errno);
    return 0;
}

/* Who keeps trying a free local port is in the end given that very port to call from. */
static bool is_talking_to_itself(const struct network_link *network)
{
    struct sockaddr_storage own = {0};
    socklen_t size = sizeof own;
    return getsockname(network->link.descriptor, (struct sockaddr *)&own, &size) == 0 &&
           size == network->candidate->ai_addrlen && memcmp(&own, network->candidate->ai_addr, size) == 0;
}

static int finish_attempt(struct network_link *network, int timeout)
{
    int descriptor = network->link.descriptor, failure = ETIMEDOUT;
    socklen_t size = sizeof failure;
    if (link_wait_for(descriptor, POLLOUT, timeout))
        getsockopt(descriptor, SOL_SOCKET, SO_ERROR, &failure, &size);
    /* It did connect, and what the server said before it left is there to be read. */
    if (failure == ECONNRESET || failure == EPIPE)
        failure = 0;
    if (!failure && is_talking_to_itself(network))
        failure = ECONNREFUSED;
    if (!failure && network->is_telnet) {
        network->telnet = telnet_session_create(&network->link);
        failure = network->telnet ? 0 : ENOMEM;
    }
    return failure ? give_up_attempt(network, failure) : 0;
}

static void reconnect(struct link *link)
{
    struct network_link *network = network_of(link);
    if (link->descriptor >= 0 && finish_attempt(network, 0) == 0) {
        link_regain(link);
        return;
    }
    while (network->candidate) {
        if (begin_attempt(network) == 0) {
            link->wake_at = link->now + CONNECT_TIME;
            return;
        }
    }
    network->candidate = network->addresses;
    link->wake_at = link->now + LINK_RETRY_TIME;
}

static size_t read_network(struct link *link, uint8_t *bytes, size_t size)
{
    struct telnet_session *telnet = network_of(link)->telnet;
    ssize_t result = recv(link->descriptor, bytes, size, 0);
    if (result <= 0) {
        if (result == 0 || !link_would_block())
            link_lose(link, result == 0 ? "the host closed the connection" : strerror(errno));
        return 0;
    }
    size_t count = (size_t)result;
    if (telnet && !telnet_session_decode(telnet, bytes, &count))
        link_lose(link, "the host broke the telnet protocol (tcp:// is for a raw port)");
    return count;
}

static ssize_t write_network(struct link *link, const uint8_t *bytes, size_t length)
{
    return send(link->descriptor, bytes, length, MSG_NOSIGNAL);
}

static bool encode_telnet(struct link *link, const uint8_t *bytes, size_t length)
{
    return telnet_session_encode(network_of(link)->telnet, bytes, length);
}

static bool send_telnet_break(struct link *link)
{
    telnet_session_send_break(network_of(link)->telnet);
    return true;
}

static bool disconnect_network(struct link *link)
{
    link_lose(link, "disconnected");
    return true;
}

static void hang_up_network(struct link *link)
{
    struct network_link *network = network_of(link);
    close(link->descriptor);
    telnet_session_destroy(network->telnet);
    network->telnet = NULL;
    network->candidate = network->addresses;
}

static void release_network(struct link *link)
{
    if (network_of(link)->addresses)
        freeaddrinfo(network_of(link)->addresses);
}

#define NETWORK_OPERATIONS                                                                                   \
    .read = read_network, .write = write_network, .backlog = link_count_backlog, .wake = reconnect,          \
    .disconnect = disconnect_network, .hang_up = hang_up_network, .release = release_network

static const struct transport tcp_transport = {NETWORK_OPERATIONS};
static const struct transport telnet_transport = {NETWORK_OPERATIONS, .encode = encode_telnet,
                                                  .send_break = send_telnet_break};

static bool connect_first(struct network_link *network, const struct address *address,
                          char error[LINK_MESSAGE_SIZE])
{
    const char *url = network->link.name;
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    int failure = getaddrinfo(address->host, address->port, &hints, &network->addresses);
    if (failure)
        return link_fail(error, "%s: cannot find the host: %s; check its name", url, gai_strerror(failure));

    bool was_refused = false;
    for (network->candidate = network->addresses; network->candidate;) {
        failure = begin_attempt(network);
        if (!failure)
            failure = finish_attempt(network, CONNECT_TIME);
        if (!failure)
            return true;
        was_refused |= failure == ECONNREFUSED;
    }
    if (was_refused)
        return link_fail(error, "%s: connection refused; start the server first, or check the port", url);
    return link_fail(error, "%s: %s; check the address and the network", url, strerror(failure));
}

struct link *link_open_network(const char *url, const struct link_setup *setup, char error[LINK_MESSAGE_SIZE])
{
    struct address address;
    if (!address_parse(&address, url, error))
        return NULL;
    const struct transport *transport = address.is_telnet ? &telnet_transport : &tcp_transport;
    struct network_link *network = link_create(sizeof *network, transport, url, setup, error);
    if (!network)
        return NULL;
    network->is_telnet = address.is_telnet;
    if (connect_first(network, &address, error))
        return &network->link;
    link_close(&network->link);
    return NULL;
}
