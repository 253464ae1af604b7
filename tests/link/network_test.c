/* Addresses, connecting and raw TCP, against a server of our own on the loopback interface. */
#include "link/rig.h"

#include "link/transport.h"

#include <dlfcn.h>
#include <netdb.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

static atomic_bool is_resolver_stalled;

/* Stands in for the resolver: "known.test" is the loopback address, and no other name exists. */
/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc's names are reserved */
int getaddrinfo(const char *host, const char *port, const struct addrinfo *hints, struct addrinfo **results)
{
    if (!(hints->ai_flags & AI_NUMERICHOST)) {
        while (is_resolver_stalled)
            poll(NULL, 0, 1);
        if (strcmp(host, "known.test") != 0)
            return EAI_NONAME;
        host = "127.0.0.1";
    }
    return ((__typeof__(&getaddrinfo))dlsym(RTLD_NEXT, "getaddrinfo"))(host, port, hints, results);
}

static int tear_down(void **state)
{
    is_resolver_stalled = false;
    return rig_tear_down(state);
}

static void addresses_are_understood_or_explained(void **state)
{
    (void)state;
    static const char *const good[][3] = {
        {"telnet://vax:2323", "vax", "2323"},
        {"TELNET://vax", "vax", "23"},
        {"tcp://[::1]:65535/", "::1", "65535"},
        {"telnet://[fe80::1%eth0]", "fe80::1%eth0", "23"},
    };
    static const char *const bad[][2] = {
        {"ssh://vax:22", "unknown kind"}, {"tcp://vax", "port"},       {"tcp://vax:", "port"},
        {"tcp://vax:0", "port"},          {"tcp://vax:65536", "port"}, {"tcp://vax:1234567", "port"},
        {"telnet://vax:23x", "port"},     {"tcp://:23", "host"},       {"tcp://[::1:23", "host"},
        {"tcp://::1:23", "brackets"},
    };
    struct network_address address;
    char error[LINK_MESSAGE_SIZE];
    for (size_t i = 0; i < ARRAY_LENGTH(good); i++) {
        assert_true(address_parse(&address, good[i][0], error));
        assert_string_equal(address.host, good[i][1]);
        assert_string_equal(address.port, good[i][2]);
    }
    for (size_t i = 0; i < ARRAY_LENGTH(bad); i++) {
        assert_false(address_parse(&address, bad[i][0], error));
        assert_holds(error, bad[i][1]);
    }
}

/* The failure comes from the open if it is known by then, and otherwise through the loop. */
static void expect_failure(struct link_rig *rig, const char *cause)
{
    rig->notices[0] = '\0';
    rig->link = link_open_network(rig->url, &rig->setup, rig->error);
    const char *message = rig->link ? rig->notices : rig->error;
    if (rig->link) {
        rig_send_file(rig, BYTES("never begun"));
        RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_ENDED);
        assert_false(link_has_connected(rig->link));
        assert_int_equal(rig_close(rig), 1);
    }
    assert_holds(message, rig->url);
    assert_holds(message, cause);
    assert_null(strstr(message, "upload"));
}

static void a_refusal_has_its_remedy(void **state)
{
    struct link_rig *rig = *state;
    rig_bind(rig, "telnet://127.0.0.1");
    expect_failure(rig, "connection refused; start the server first");
    rig_bind(rig, "telnet://known.test");
    expect_failure(rig, "connection refused; start the server first");
    strcpy(rig->url, "telnet://unknown.test");
    char message[LINK_MESSAGE_SIZE];
    snprintf(message, sizeof message, "cannot find the host: %s; check its name", gai_strerror(EAI_NONAME));
    expect_failure(rig, message);
}

static void a_slow_name_lookup_blocks_nothing(void **state)
{
    struct link_rig *rig = *state;
    rig_bind(rig, "tcp://known.test");
    rig_listen(rig);
    is_resolver_stalled = true;
    rig_adopt(rig, link_open_network(rig->url, &rig->setup, rig->error));
    assert_int_equal(rig_close(rig), 0);

    rig_adopt(rig, link_open_network(rig->url, &rig->setup, rig->error));
    rig_send_file(rig, BYTES("file, "));
    rig_type(rig, "keys");
    rig_pass(rig, 1000);
    assert_int_equal(link_state(rig->link), LINK_CONNECTING);
    assert_false(link_has_connected(rig->link));
    assert_holds(rig_status(rig), "  connecting");
    is_resolver_stalled = false;
    rig_accept(rig);
    assert_true(link_has_connected(rig->link));
    rig_expect(rig, &rig->far_received, BYTES("file, keys"));
    assert_null(strstr(rig->notices, "again"));
}

static void a_silent_host_times_out_after_ten_seconds(void **state)
{
    struct link_rig *rig = *state;
    rig_bind(rig, "tcp://127.0.0.1");
    int caller = rig_fill_backlog(rig);
    rig->now = 1000000;
    rig_adopt(rig, link_open_network(rig->url, &rig->setup, rig->error));
    rig_pass(rig, 9999);
    assert_int_equal(link_state(rig->link), LINK_CONNECTING);
    rig_pass(rig, 1);
    assert_int_equal(link_state(rig->link), LINK_ENDED);
    assert_holds(rig->notices, " timed out; check the address and the network");
    assert_int_equal(rig_close(rig), 1);
    close(caller);
}

static void bytes_that_the_host_never_acknowledged_were_not_sent(void **state)
{
    struct link_rig *rig = *state;
    rig->setup.line.no_reconnect = true;
    rig_connect(rig, "tcp://127.0.0.1");
    rig_unplug(rig);
    rig_send_file(rig, BYTES("too late"));
    RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_ENDED);
    assert_holds(rig->notices, "upload: sending was cut short after 0 bytes");
    assert_int_equal(rig_close(rig), 1);
}

static void a_host_may_hang_up_once_it_has_the_whole_file(void **state)
{
    struct link_rig *rig = *state;
    rig->setup.line.no_reconnect = true;
    rig_connect(rig, "tcp://127.0.0.1");
    rig_send_file(rig, rig_noise(), 64 << 10);
    rig_expect(rig, &rig->far_received, rig_noise(), 64 << 10);
    rig_unplug(rig);
    RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_ENDED);
    assert_holds(rig->notices, "upload: sent 65536 bytes");
    assert_int_equal(rig_close(rig), 0);
}

static void tcp_passes_every_byte_at_once(void **state)
{
    struct link_rig *rig = *state;
    rig_connect(rig, "tcp://127.0.0.1");
    int is_prompt = 0;
    socklen_t size = sizeof is_prompt;
    getsockopt(link_poll_request(rig->link, true).fd, IPPROTO_TCP, TCP_NODELAY, &is_prompt, &size);
    assert_true(is_prompt);
    assert_int_equal(rig_break(rig), LINK_UNSUPPORTED);
    assert_string_equal(rig_status(rig), rig->url);
    rig_far_write(rig, rig_noise(), 1000000);
    rig_expect(rig, &rig->received, rig_noise(), 1000000);
    assert_true(link_send_text(rig->link, rig_noise(), 1000000));
    rig_expect(rig, &rig->far_received, rig_noise(), 1000000);
}

static void an_ipv6_address_works(void **state)
{
    struct link_rig *rig = *state;
    rig_connect(rig, "tcp://[::1]");
    rig_type(rig, "six");
    rig_expect(rig, &rig->far_received, BYTES("six"));
}

static void last_words_survive_a_failed_write(void **state)
{
    struct link_rig *rig = *state;
    rig->setup.line.no_reconnect = true;
    rig_connect(rig, "tcp://127.0.0.1");
    rig_far_write(rig, BYTES("last words"));
    rig_unplug(rig);
    for (int i = 0; i < 10; i++)
        rig_type(rig, "unheard");
    RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_ENDED);
    rig_expect(rig, &rig->received, BYTES("last words"));
    assert_int_equal(rig_close(rig), 0);
}

static void disconnect_closes_the_connection(void **state)
{
    struct link_rig *rig = *state;
    rig_connect(rig, "tcp://127.0.0.1");
    assert_true(link_disconnect(rig->link));
    assert_int_equal(link_state(rig->link), LINK_WAITING);
    char byte;
    rig->is_clock_stopped = true;
    RIG_RUN_UNTIL(rig, read(rig->far_end, &byte, 1) == 0);
}

#define NETWORK_TEST(name) cmocka_unit_test_setup_teardown(name, rig_set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(addresses_are_understood_or_explained),
        NETWORK_TEST(a_refusal_has_its_remedy),
        NETWORK_TEST(a_slow_name_lookup_blocks_nothing),
        NETWORK_TEST(a_silent_host_times_out_after_ten_seconds),
        NETWORK_TEST(bytes_that_the_host_never_acknowledged_were_not_sent),
        NETWORK_TEST(a_host_may_hang_up_once_it_has_the_whole_file),
        NETWORK_TEST(tcp_passes_every_byte_at_once),
        NETWORK_TEST(an_ipv6_address_works),
        NETWORK_TEST(last_words_survive_a_failed_write),
        NETWORK_TEST(disconnect_closes_the_connection),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
