/* What depends on a serial driver: modem lines, BREAK, and output that it has yet to send. */
#include "link/port_rig.h"

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>

static void modem_lines_are_driven_and_shown(void **state)
{
    struct link_rig *rig = *state;
    port_open(rig);
    assert_int_equal(fake_port.modem_bits, TIOCM_DTR | TIOCM_RTS);
    assert_string_equal(rig_status(rig), "line 9600 8N1  DTR RTS cts dsr dcd");
    assert_int_equal(rig_switch(rig, MODEM_RTS), LINK_DONE);
    assert_int_equal(fake_port.modem_bits, TIOCM_DTR);
    fake_port.modem_bits |= TIOCM_CTS | TIOCM_CAR;
    rig_pass(rig, 500);
    assert_string_equal(rig_status(rig), "line 9600 8N1  DTR rts CTS dsr DCD");

    assert_true(link_disconnect(rig->link));
    rig_pass(rig, 1999);
    assert_int_equal(fake_port.modem_bits & TIOCM_DTR, 0);
    assert_holds(rig_status(rig), "dtr");
    rig_pass(rig, 1);
    assert_int_equal(fake_port.modem_bits & TIOCM_DTR, TIOCM_DTR);
}

static void break_gets_through_a_stuck_line(void **state)
{
    struct link_rig *rig = *state;
    rig->setup.line.flow = FLOW_RTSCTS;
    port_open(rig);
    assert_int_equal(rig_switch(rig, MODEM_RTS), LINK_REFUSED);
    assert_string_equal(rig->error, "RTS not switched: RTS/CTS flow control is using it");
    fake_port.backlog = 100;
    rig_type(rig, "never");
    rig_pass(rig, 1000);
    assert_int_equal(rig_break(rig), LINK_DONE);
    rig_type(rig, "after");
    rig_pass(rig, 249);
    assert_int_equal(fake_port.breaks_begun - fake_port.breaks_ended, 1);
    assert_false(fake_port.would_have_hung);
    assert_int_equal(rig->far_received.length, 0);
    rig_pass(rig, 1);
    assert_int_equal(fake_port.breaks_ended, 1);
    assert_int_equal(port_modes(rig).c_cflag & CRTSCTS, CRTSCTS);
    rig_expect(rig, &rig->far_received, BYTES("after"));

    assert_int_equal(rig_break(rig), LINK_DONE);
    rig_close(rig);
    assert_int_equal(fake_port.breaks_ended, 2);
}

static void a_drivers_refusal_is_reported_with_its_cause(void **state)
{
    struct link_rig *rig = *state;
    rig->setup.line.flow = FLOW_XONXOFF;
    port_open(rig);
    fake_port.refusal = EOPNOTSUPP;
    assert_int_equal(rig_break(rig), LINK_REFUSED);
    assert_holds(rig->error, "BREAK not sent: ");
    assert_holds(rig->error, strerror(EOPNOTSUPP));
    assert_int_equal(rig_switch(rig, MODEM_DTR), LINK_REFUSED);
    assert_holds(rig->error, "DTR not switched: ");
    assert_holds(rig->error, strerror(EOPNOTSUPP));
    assert_int_equal(rig_switch(rig, MODEM_RTS), LINK_REFUSED);
    assert_false(link_disconnect(rig->link));
    assert_holds(rig->notices, "line: cannot drop DTR: ");
    assert_holds(rig->notices, strerror(EOPNOTSUPP));
    assert_string_equal(rig_status(rig), "line 9600 8N1 XON/XOFF  DTR RTS cts dsr dcd");
    assert_int_equal(port_modes(rig).c_iflag & IXON, IXON);
    rig_type(rig, "still works");
    rig_expect(rig, &rig->far_received, BYTES("still works"));
}

static void a_file_is_sent_only_when_the_driver_is_empty(void **state)
{
    struct link_rig *rig = *state;
    port_open(rig);
    fake_port.backlog = 3;
    rig_send_file(rig, BYTES("ten bytes\r"));
    rig_pass(rig, 1000);
    assert_string_equal(rig->notices, "");
    fake_port.backlog = 0;
    RIG_RUN_UNTIL(rig, !link_is_sending(rig->link));
    assert_holds(rig->notices, "upload: sent 10 bytes");
    assert_int_equal(rig_close(rig), 0);
}

/* After a hang-up every ioctl fails, and a quick peer hangs up before the first one after the write. */
static void a_pty_may_hang_up_once_it_has_the_whole_file(void **state)
{
    struct link_rig *rig = *state;
    rig->setup.line.no_reconnect = true;
    port_open(rig);
    fake_port.refusal = EIO;
    rig_send_file(rig, BYTES("ten bytes\r"));
    rig_expect(rig, &rig->far_received, BYTES("ten bytes\r"));
    rig_unplug(rig);
    RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_ENDED);
    assert_holds(rig->notices, "upload: sent 10 bytes");
    assert_int_equal(rig_close(rig), 0);
}

static void xmodem_gets_a_clean_line_at_the_drivers_pace(void **state)
{
    struct link_rig *rig = *state;
    rig->setup.line.flow = FLOW_XONXOFF;
    rig->setup.line.char_delay = 60000;
    rig_plug(rig);
    port_open(rig);
    const char *path = rig_write_file(rig, "block", rig_noise(), 128);
    rig_far_write(rig, BYTES("C"));
    rig_expect(rig, &rig->received, BYTES("C"));
    fake_port.backlog = 4096;
    if (!link_start_transfer(rig->link, PROTOCOL_XMODEM, false, path, rig->error)) {
        assert_holds(rig->error, "install the package lrzsz");
        skip();
    }
    rig_pass(rig, 1000);
    assert_int_equal(rig->far_received.length, 0);
    assert_int_equal(port_modes(rig).c_iflag & (IXON | IXOFF), 0);
    assert_int_equal(rig_break(rig), LINK_REFUSED);

    fake_port.backlog = 0;
    RIG_RUN_UNTIL(rig, rig->far_received.length == 133);
    assert_memory_equal(rig->far_received.bytes + 3, rig_noise(), 128);
    link_cancel_sending(rig->link);
    assert_int_equal(port_modes(rig).c_iflag & (IXON | IXOFF), IXON | IXOFF);

    rig->setup.line.data_bits = 7;
    assert_true(link_configure(rig->link, &rig->setup.line, rig->error));
    assert_false(link_start_transfer(rig->link, PROTOCOL_ZMODEM, false, path, rig->error));
    assert_holds(rig->error, "needs 8 data bits");
}

static void break_cuts_a_send_short(void **state)
{
    struct link_rig *rig = *state;
    port_open(rig);
    fake_port.backlog = 3;
    rig_send_file(rig, BYTES("ten bytes\r"));
    rig_pass(rig, 1000);
    assert_int_equal(rig_break(rig), LINK_DONE);
    assert_string_equal(rig->error, "BREAK sent");
    assert_holds(rig->notices, "upload: sending was cut short by BREAK after 7 bytes");
    assert_int_equal(rig_close(rig), 1);
}

static void an_answer_overtakes_text_and_quit_drops_the_backlog(void **state)
{
    struct link_rig *rig = *state;
    port_open(rig);
    fake_port.backlog = 100;
    rig_type(rig, "text");
    assert_true(link_send_answer(rig->link, BYTES("\6")));
    rig_expect(rig, &rig->far_received, BYTES("\6"));
    rig_close(rig);
    assert_int_equal(fake_port.backlog, 0);
}

static void a_delay_begins_when_the_line_has_crossed_the_wire(void **state)
{
    struct link_rig *rig = *state;
    rig->setup.line.baud = 1000;
    rig->setup.line.line_delay = 30;
    port_open(rig);
    rig_type(rig, "ten bytes\rnext");
    rig_pass(rig, 10 * 10 + 30);
    rig->is_clock_stopped = true;
    rig_expect(rig, &rig->far_received, BYTES("ten bytes\r"));
    rig->now++;
    rig_expect(rig, &rig->far_received, BYTES("next"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_UART(modem_lines_are_driven_and_shown),
        ON_UART(break_gets_through_a_stuck_line),
        ON_UART(a_drivers_refusal_is_reported_with_its_cause),
        ON_UART(a_file_is_sent_only_when_the_driver_is_empty),
        ON_PTY(a_pty_may_hang_up_once_it_has_the_whole_file),
        ON_UART(xmodem_gets_a_clean_line_at_the_drivers_pace),
        ON_UART(break_cuts_a_send_short),
        ON_UART(an_answer_overtakes_text_and_quit_drops_the_backlog),
        ON_UART(a_delay_begins_when_the_line_has_crossed_the_wire),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
