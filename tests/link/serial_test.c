/* Opening a serial line, its settings, and hang-ups. */
#include "link/port_rig.h"

#include "link/device.h"
#include "link/speed.h"

#include <fcntl.h>
#include <pty.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOBODY = 65534, FRAMING = CSIZE | PARENB | PARODD | CMSPAR | CSTOPB | CRTSCTS };

static void expect_refusal(struct link_rig *rig, const char *path, const char *message)
{
    assert_null(link_open_device(path, &rig->setup, rig->error));
    assert_holds(rig->error, message);
}

static void leave_it_cooked(struct link_rig *rig)
{
    rig_plug(rig);
    struct termios modes = port_modes(rig);
    modes.c_iflag = IXON | IXOFF | IXANY | INPCK | ICRNL | ISTRIP | PARMRK;
    modes.c_oflag = OPOST | ONLCR;
    modes.c_lflag = ICANON | ECHO | ISIG | IEXTEN;
    modes.c_cflag = (modes.c_cflag & ~(tcflag_t)HUPCL) | CRTSCTS | CSTOPB;
    assert_int_equal(tcsetattr(rig->far_end, TCSANOW, &modes), 0);
    assert_true(speed_set(rig->far_end, 31250));
}

static void every_byte_passes_both_ways_whatever_was_inherited(void **state)
{
    struct link_rig *rig = *state;
    leave_it_cooked(rig);
    port_open(rig);
    assert_int_equal(port_modes(rig).c_iflag & INPCK, 0);
    assert_int_equal(port_modes(rig).c_cflag & (HUPCL | CRTSCTS), 0);
    assert_int_equal(fcntl(link_poll_request(rig->link, true).fd, F_GETFD), FD_CLOEXEC);
    rig_far_write(rig, rig_noise(), 300000);
    rig_expect(rig, &rig->received, rig_noise(), 300000);
    assert_true(link_send_text(rig->link, rig_noise(), 300000));
    rig_expect(rig, &rig->far_received, rig_noise(), 300000);
}

static void old_settings_come_back(void **state)
{
    struct link_rig *rig = *state;
    leave_it_cooked(rig);
    struct termios before = port_modes(rig);
    port_open(rig);
    rig_close(rig);
    struct termios after = port_modes(rig);
    assert_int_equal(after.c_iflag, before.c_iflag);
    assert_int_equal(after.c_oflag, before.c_oflag);
    assert_int_equal(after.c_cflag, before.c_cflag);
    assert_int_equal(after.c_lflag, before.c_lflag);
    assert_memory_equal(after.c_cc, before.c_cc, sizeof before.c_cc);
    assert_int_equal(speed_get(rig->far_end), 31250);
}

static void what_came_before_the_open_is_kept(void **state)
{
    struct link_rig *rig = *state;
    rig_plug(rig);
    rig_far_write(rig, BYTES("login: \21"));
    port_open(rig);
    rig_expect(rig, &rig->received, BYTES("login: \21"));
}

static void settings_reach_the_driver(void **state)
{
    static const struct {
        struct line_settings line;
        tcflag_t control, input;
        const char *status;
    } cases[] = {
        {{.baud = 110, 7, 2, PARITY_EVEN}, CS7 | PARENB | CSTOPB, 0, "line 110 7E2"},
        {{.baud = 110, 8, 0}, CS8 | CSTOPB, 0, "line 110 8N2"},
        {{.baud = 110, 8, 1}, CS8, 0, "line 110 8N1"},
        {{.baud = 300, 8, 0}, CS8, 0, "line 300 8N1"},
        {{.baud = 14400, 8, 1, PARITY_ODD, FLOW_RTSCTS}, CS8 | PARENB | PARODD | CRTSCTS, 0, "8O1 RTS/CTS"},
        {{.baud = 250000, 5, 1, PARITY_SPACE}, CS5 | PARENB | CMSPAR, 0, "250000 5S1"},
        {{.baud = 2400, 6, 1, PARITY_MARK}, CS6 | PARENB | PARODD | CMSPAR, 0, "2400 6M1"},
        {{.baud = 115200, 8, 1, PARITY_NONE, FLOW_XONXOFF}, CS8, IXON | IXOFF, "8N1 XON/XOFF"},
    };
    struct link_rig *rig = *state;
    port_open(rig);
    for (size_t i = 0; i < 2 * ARRAY_LENGTH(cases); i++) {
        rig->setup.line = cases[i / 2].line;
        if (i % 2 == 0) {
            assert_true(link_configure(rig->link, &rig->setup.line, rig->error));
        } else {
            rig_close(rig);
            port_open(rig);
            rig_switch(rig, MODEM_DTR); /* must not disturb them */
        }
        assert_int_equal(speed_get(rig->far_end), rig->setup.line.baud);
        assert_int_equal(fake_port.modes.c_cflag & FRAMING, cases[i / 2].control);
        assert_int_equal(port_modes(rig).c_iflag & (IXON | IXOFF | IXANY), cases[i / 2].input);
        assert_holds(rig_status(rig), cases[i / 2].status);
    }
}

static void a_locked_line_is_left_alone(void **state)
{
    struct link_rig *rig = *state;
    port_open(rig);
    rig->setup.line.baud = 300;
    expect_refusal(rig, rig->line_path, "line: busy: another program has locked it");
    assert_int_equal(speed_get(rig->far_end), 9600);
    rig_close(rig);
    port_open(rig);
}

static void an_unplugged_line_is_waited_for_at_leisure(void **state)
{
    struct link_rig *rig = *state;
    port_open(rig);
    rig_unplug(rig);
    RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_WAITING);
    assert_holds(rig->notices, "hung up; waiting for it to return");
    assert_false(link_send_text(rig->link, BYTES("x")));
    assert_int_equal(rig_break(rig), LINK_REFUSED);
    assert_string_equal(rig->error, "BREAK not sent: the line is down");
    for (int i = 0; i < 5; i++) {
        assert_int_equal(link_poll_request(rig->link, true).fd, -1);
        assert_true(link_deadline(rig->link) >= rig->now + 500);
        assert_holds(rig_status(rig), "hung up");
        rig_turn(rig);
    }

    rig->setup.line.baud = 1200;
    assert_true(link_configure(rig->link, &rig->setup.line, rig->error));
    rig_plug(rig);
    rig_far_write(rig, BYTES("again"));
    rig_expect(rig, &rig->received, BYTES("again"));
    port_expect_library_for_uart(rig);
    assert_int_equal(speed_get(rig->far_end), 1200);
    assert_holds(rig->notices, "connected again");
}

static void no_reconnect_ends_at_a_hang_up(void **state)
{
    struct link_rig *rig = *state;
    rig->setup.line.no_reconnect = true;
    port_open(rig);
    rig_unplug(rig);
    RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_ENDED);
    assert_int_equal(rig_close(rig), 0);
}

static void xoff_holds_output_back(void **state)
{
    struct link_rig *rig = *state;
    rig->setup.line.flow = FLOW_XONXOFF;
    port_open(rig);
    rig_far_write(rig, BYTES("\23stop"));
    rig_expect(rig, &rig->received, BYTES("stop"));
    rig_type(rig, "held");
    rig_pass(rig, 1000);
    assert_true(link_is_sending(rig->link));
    rig_far_write(rig, BYTES("\21"));
    rig_expect(rig, &rig->far_received, BYTES("held"));
}

static void each_refusal_has_its_remedy(void **state)
{
    struct link_rig *rig = *state;
    expect_refusal(rig, rig->line_path, "line: no such device; plug it in");
    expect_refusal(rig, "/dev/null", "/dev/null: not a terminal device");
    expect_refusal(rig, rig_write_file(rig, "file", BYTES("text")), "use 'term2648 play'");
    rig->setup.line.stop_bits = 3;
    expect_refusal(rig, rig->line_path, "give 1 or 2");
    rig->setup.line.data_bits = 9;
    expect_refusal(rig, rig->line_path, "give 5 to 8");
    rig->setup.line.baud = 0;
    expect_refusal(rig, rig->line_path, "a speed of 0 baud");
}

static void a_forbidden_device_names_the_group(void **state)
{
    struct link_rig *rig = *state;
    rig_plug(rig);
    const char *path = ptsname(rig->far_end);
    assert_int_equal(chmod(path, 0), 0);
    uid_t user = geteuid();
    assert_int_equal(seteuid(user == 0 ? NOBODY : user), 0);
    struct link *link = link_open_device(path, &rig->setup, rig->error);
    assert_int_equal(seteuid(user), 0);
    assert_null(link);
    assert_holds(rig->error, "permission denied");
    assert_holds(rig->error, "dialout group");
}

static void a_pty_that_became_a_terminal_is_not_taken(void **state)
{
    struct link_rig *rig = *state;
    port_open(rig);
    rig_unplug(rig);
    RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_WAITING);

    char name[RIG_PATH_SIZE];
    pid_t shell = forkpty(&rig->far_end, name, NULL, NULL);
    if (shell == 0)
        _exit(execlp("sh", "sh", "-c", "printf '$ '; read -r line", NULL));
    fcntl(rig->far_end, F_SETFL, O_NONBLOCK);
    rig_expect(rig, &rig->far_received, BYTES("$ "));
    assert_int_equal(symlink(name, rig->line_path), 0);
    rig_pass(rig, 1000);
    assert_holds(rig_status(rig), "waiting: its name now belongs to another terminal");
    rig_unplug(rig);
    waitpid(shell, NULL, 0);
}

static void a_pty_has_no_signals_and_never_wakes_us(void **state)
{
    struct link_rig *rig = *state;
    port_open(rig);
    assert_int_equal(rig_break(rig), LINK_UNSUPPORTED);
    assert_int_equal(rig_switch(rig, MODEM_DTR), LINK_UNSUPPORTED);
    assert_false(link_disconnect(rig->link));
    assert_int_equal(link_deadline(rig->link), INT64_MAX);
}

static void what_a_driver_quietly_refuses_is_noticed(void **state)
{
    struct link_rig *rig = *state;
    fake_port.highest_speed = 115200;
    port_open(rig);
    rig->setup.line.baud = 230400;
    assert_false(link_configure(rig->link, &rig->setup.line, rig->error));
    assert_holds(rig->error, "line: cannot run at 230400 baud (it offers 115200)");
    assert_int_equal(speed_get(rig->far_end), 9600);
    assert_holds(rig_status(rig), "9600");

    struct termios wanted = port_modes(rig), actual = wanted;
    assert_null(line_find_refusal(&wanted, &actual));
    rig->setup.line.parity = PARITY_MARK;
    line_set_modes(&rig->setup.line, &wanted);
    assert_string_equal(line_find_refusal(&wanted, &actual), "parity");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_BOTH(every_byte_passes_both_ways_whatever_was_inherited),
        ON_BOTH(old_settings_come_back),
        ON_BOTH(what_came_before_the_open_is_kept),
        ON_BOTH(settings_reach_the_driver),
        ON_BOTH(a_locked_line_is_left_alone),
        ON_BOTH(an_unplugged_line_is_waited_for_at_leisure),
        ON_BOTH(no_reconnect_ends_at_a_hang_up),
        ON_BOTH(xoff_holds_output_back),
        ON_PTY(each_refusal_has_its_remedy),
        ON_PTY(a_forbidden_device_names_the_group),
        ON_PTY(a_pty_that_became_a_terminal_is_not_taken),
        ON_PTY(a_pty_has_no_signals_and_never_wakes_us),
        ON_UART(what_a_driver_quietly_refuses_is_noticed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
