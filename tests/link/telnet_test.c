/* The telnet protocol, against a server of our own on the loopback interface. */
#include "link/rig.h"

#include <fcntl.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#define IAC "\377"
#define WILL IAC "\373"
#define WONT IAC "\374"
#define DO IAC "\375"
#define DONT IAC "\376"
#define BEGIN IAC "\372"
#define END IAC "\360"
#define BREAK IAC "\363"
#define BINARY "\0"
#define ECHO "\1"
#define SGA "\3"
#define TYPE "\30"
#define SIZE "\37"
#define LINE_MODE "\42"

/* What SIMH says first, and what it must be told. */
static void negotiate_binary(struct link_rig *rig)
{
    rig_far_write(rig, BYTES(WILL LINE_MODE WILL SGA WILL ECHO WILL BINARY DO BINARY));
    rig_expect(rig, &rig->far_received, BYTES(DONT LINE_MODE DO SGA DO ECHO DO BINARY WILL BINARY));
}

static void binary_telnet_escapes_only_iac(void **state)
{
    struct link_rig *rig = *state;
    rig_connect(rig, "telnet://127.0.0.1");
    negotiate_binary(rig);
    rig_far_write(rig, BYTES("a\r\0b" IAC IAC));
    rig_expect(rig, &rig->received, BYTES("a\r\0b\377"));
    rig_type(rig, "a\rb\377");
    assert_true(link_send_answer(rig->link, BYTES("\377")));
    assert_int_equal(rig_break(rig), LINK_DONE);
    rig_expect(rig, &rig->far_received, BYTES("a\rb" IAC IAC IAC IAC BREAK));
}

static void plain_telnet_pads_a_lone_return(void **state)
{
    struct link_rig *rig = *state;
    rig_connect(rig, "telnet://127.0.0.1");
    rig_type(rig, "a\rb\r\nc\r");
    rig_expect(rig, &rig->far_received, BYTES("a\r\0b\r\nc\r\0"));

    rig_far_write(rig, BYTES(WILL ECHO));
    rig_expect(rig, &rig->far_received, BYTES(DO ECHO DO SGA DO BINARY WILL BINARY));
    rig_far_write(rig, BYTES(WONT BINARY DONT BINARY "a\r"));
    rig_expect(rig, &rig->received, BYTES("a\r"));
    rig_far_write(rig, BYTES("\0b\0\r\n"));
    rig_expect(rig, &rig->received, BYTES("b\0\r\n"));
    rig_type(rig, "\r");
    rig_expect(rig, &rig->far_received, BYTES("\r\0"));
}

static void cr_lf_stays_whole_however_the_text_is_cut(void **state)
{
    static char text[20000], expected[2 * sizeof text];
    uint64_t seed = 854;
    for (size_t i = 0; i < sizeof text; i++)
        text[i] = "\r\r\na"[random_between(&seed, 0, 3)];
    struct link_rig *rig = *state;
    rig_connect(rig, "telnet://127.0.0.1");
    for (int32_t delay = 0; delay <= 1; delay++) {
        size_t size = delay ? 200 : sizeof text, length = 0;
        text[size - 1] = '\r';
        for (size_t i = 0; i < size; i++) {
            expected[length++] = text[i];
            if (text[i] == '\r' && (i + 1 == size || text[i + 1] != '\n'))
                expected[length++] = '\0';
        }
        rig->setup.line.char_delay = delay;
        assert_true(link_configure(rig->link, &rig->setup.line, rig->error));
        assert_true(link_send_text(rig->link, (const uint8_t *)text, size));
        rig_expect(rig, &rig->far_received, expected, length);
        rig_send_file(rig, text, size);
        rig_expect(rig, &rig->far_received, expected, length);
        RIG_RUN_UNTIL(rig, !link_is_sending(rig->link));
    }
}

static void cr_lf_stays_whole_across_writes_to_a_pipe(void **state)
{
    struct link_rig *rig = *state;
    rig_connect(rig, "telnet://127.0.0.1");
    const char *path = rig_path(rig, "fifo");
    assert_int_equal(mkfifo(path, 0600), 0);
    assert_true(link_send_file(rig->link, path, rig->error));
    int writer = open(path, O_WRONLY);
    assert_int_equal(write(writer, "a\r", 2), 2);
    rig_expect(rig, &rig->far_received, BYTES("a\r"));
    assert_int_equal(write(writer, "\nb\r", 3), 3);
    rig_expect(rig, &rig->far_received, BYTES("\nb\r"));
    assert_int_equal(write(writer, "c\r", 2), 2);
    rig_expect(rig, &rig->far_received, BYTES("\0c\r"));
    close(writer);
    rig_expect(rig, &rig->far_received, BYTES("\0"));
}

static void the_terminal_type_is_told_only_while_agreed(void **state)
{
    struct link_rig *rig = *state;
    rig_connect(rig, "telnet://127.0.0.1");
    negotiate_binary(rig);
    rig_far_write(
        rig, BYTES(BEGIN TYPE "\1" END DO TYPE BEGIN TYPE "\1" END DONT TYPE BEGIN TYPE "\1" END DO ECHO));
    rig_expect(rig, &rig->far_received, BYTES(WILL TYPE BEGIN TYPE "\0hp2648" END WONT TYPE WONT ECHO));
}

static void a_server_that_asks_again_is_told_the_next_type(void **state)
{
    struct link_rig *rig = *state;
    rig->setup.fallback_type = "vt100";
    rig_connect(rig, "telnet://127.0.0.1");
    negotiate_binary(rig);
    rig_far_write(rig, BYTES(DO TYPE BEGIN TYPE "\1" END BEGIN TYPE "\1" END BEGIN TYPE "\1" END));
    rig_expect(rig, &rig->far_received,
               BYTES(WILL TYPE BEGIN TYPE "\0hp2648" END BEGIN TYPE "\0vt100" END BEGIN TYPE "\0vt100" END));
}

static void each_size_is_told_while_agreed(void **state)
{
    struct link_rig *rig = *state;
    rig_connect(rig, "telnet://127.0.0.1");
    negotiate_binary(rig);
    link_resize(rig->link, 300, 50);
    rig_far_write(rig, BYTES(DO SIZE));
    rig_expect(rig, &rig->far_received, BYTES(WILL SIZE BEGIN SIZE "\1\54\0\62" END));
    link_resize(rig->link, 255, 24);
    rig_expect(rig, &rig->far_received, BYTES(BEGIN SIZE "\0" IAC IAC "\0\30" END));
    rig_far_write(rig, BYTES(DONT SIZE));
    rig_expect(rig, &rig->far_received, BYTES(WONT SIZE));
    link_resize(rig->link, 80, 24);
    rig_type(rig, "x");
    rig_expect(rig, &rig->far_received, BYTES("x"));
}

/* As from BusyBox's telnetd. The block is CR and 127 NULs, with its CRC. */
static void a_transfer_allows_for_a_server_that_adds_no_nul(void **state)
{
    struct link_rig *rig = *state;
    rig_connect(rig, "telnet://127.0.0.1");
    rig_far_write(rig, BYTES(WILL ECHO "\r\r\n"));
    rig_expect(rig, &rig->received, BYTES("\r\r\n"));
    if (!link_start_transfer(rig->link, PROTOCOL_XMODEM, true, rig_path(rig, "got"), rig->error)) {
        assert_holds(rig->error, "install the package lrzsz");
        skip();
    }
    RIG_RUN_UNTIL(rig, memchr(rig->far_received.bytes, 'C', rig->far_received.length));
    uint8_t block[133] = {1, 1, 0xFE, '\r', [131] = 0x2C, 0xAF};
    rig_far_write(rig, block, sizeof block);
    RIG_RUN_UNTIL(rig, rig->far_received.bytes[rig->far_received.length - 1] != 'C');
    assert_int_equal(rig->far_received.bytes[rig->far_received.length - 1], '\6');
    link_cancel_sending(rig->link);
}

static void break_behind_unread_output_is_queued(void **state)
{
    struct link_rig *rig = *state;
    rig_connect(rig, "telnet://127.0.0.1");
    negotiate_binary(rig);
    const int small = 4096;
    setsockopt(link_poll_request(rig->link, true).fd, SOL_SOCKET, SO_SNDBUF, &small, sizeof small);
    assert_true(link_send_answer(rig->link, rig_noise(), 2000000));
    assert_int_equal(rig_break(rig), LINK_QUEUED);
    assert_string_equal(rig->error, "BREAK queued: the host is not reading");
}

static void the_server_learns_our_type_and_size_a_byte_at_a_time(void **state)
{
    struct link_rig *rig = *state;
    rig->setup.terminal_type = "hp2622";
    rig_connect(rig, "telnet://127.0.0.1");
    negotiate_binary(rig);
    static const char questions[] = "a" DO TYPE BEGIN TYPE "\1" END "b" DO SIZE DO ECHO "c";
    for (size_t i = 0; i < sizeof questions - 1; i++) {
        rig_far_write(rig, &questions[i], 1);
        rig_turn(rig);
    }
    rig_expect(rig, &rig->received, BYTES("abc"));
    rig_expect(rig, &rig->far_received,
               BYTES(WILL TYPE BEGIN TYPE "\0hp2622" END WILL SIZE BEGIN SIZE "\0\120\0\30" END WONT ECHO));
}

static void compression_that_was_never_agreed_ends_the_connection(void **state)
{
    struct link_rig *rig = *state;
    rig_connect(rig, "telnet://127.0.0.1");
    /* Ten thousand zeros, deflated. */
    rig_far_write(rig,
                  BYTES("ok" BEGIN "\126" END "\x78\xda\xed\xc1\x01\x0d\0\0\0\xc2\xa0\xf7\x4f\x6d\x0e\x37\xa0"
                        "\0\0\0\0\0\0\0\0\0\xe0\xdf\0"));
    RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_WAITING);
    rig_expect(rig, &rig->received, BYTES("ok"));
    assert_holds(rig->notices, "broke the telnet protocol");
}

static void a_server_that_leaves_is_waited_for(void **state)
{
    struct link_rig *rig = *state;
    rig_connect(rig, "telnet://127.0.0.1");
    negotiate_binary(rig);
    rig_far_write(rig, BYTES("goodbye" IAC));
    rig_unplug(rig);
    rig_stop_listening(rig);
    RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_WAITING);
    rig_expect(rig, &rig->received, BYTES("goodbye"));
    assert_holds(rig_status(rig), "waiting: the host closed the connection");
    rig_pass(rig, 3000);
    assert_int_equal(link_state(rig->link), LINK_WAITING);

    rig_listen(rig);
    rig_accept(rig);
    negotiate_binary(rig);
    assert_holds(rig->notices, "connected again");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(binary_telnet_escapes_only_iac),
        RIG_TEST(plain_telnet_pads_a_lone_return),
        RIG_TEST(cr_lf_stays_whole_however_the_text_is_cut),
        RIG_TEST(cr_lf_stays_whole_across_writes_to_a_pipe),
        RIG_TEST(the_terminal_type_is_told_only_while_agreed),
        RIG_TEST(a_server_that_asks_again_is_told_the_next_type),
        RIG_TEST(each_size_is_told_while_agreed),
        RIG_TEST(a_transfer_allows_for_a_server_that_adds_no_nul),
        RIG_TEST(break_behind_unread_output_is_queued),
        RIG_TEST(the_server_learns_our_type_and_size_a_byte_at_a_time),
        RIG_TEST(compression_that_was_never_agreed_ends_the_connection),
        RIG_TEST(a_server_that_leaves_is_waited_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
