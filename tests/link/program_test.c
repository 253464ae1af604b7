/* A local program on a pty. */
#include "link/rig.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static struct link *open_program(struct link_rig *rig, const char *name, const char *option,
                                 const char *argument)
{
    char *const arguments[] = {(char *)name, (char *)option, (char *)argument, NULL};
    return link_open_program(arguments, &rig->setup, rig->error);
}

static void start(struct link_rig *rig, const char *script)
{
    rig->received.length = 0;
    rig_adopt(rig, open_program(rig, "sh", "-c", script));
}

static int finish(struct link_rig *rig)
{
    RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_ENDED);
    return rig_close(rig);
}

static int run(struct link_rig *rig, const char *script)
{
    start(rig, script);
    return finish(rig);
}

static void the_program_finds_an_hp_terminal(void **state)
{
    struct link_rig *rig = *state;
    setenv("LINES", "50", 1);
    setenv("COLUMNS", "132", 1);
    assert_int_equal(run(rig, "echo $TERM ${LINES-no} ${COLUMNS-no} $(stty size </dev/tty); stty -a"), 0);
    assert_holds(rig->received.bytes, "hp2648 no no 24 80\r\n");
    assert_holds(rig->received.bytes, " erase = ^H;");

    rig->setup.erase = 0x7f;
    run(rig, "stty -a");
    assert_holds(rig->received.bytes, " erase = ^?;");
}

static void the_program_is_told_each_size(void **state)
{
    struct link_rig *rig = *state;
    rig->setup.columns = 132;
    rig->setup.rows = 43;
    start(rig, "trap 'stty size; exit' WINCH; stty size; while :; do sleep 0.05; done");
    rig_expect(rig, &rig->received, BYTES("43 132\r\n"));
    link_resize(rig->link, 300, 100);
    rig_expect(rig, &rig->received, BYTES("100 300\r\n"));
}

static void curses_sends_no_padding(void **state)
{
    struct link_rig *rig = *state;
    if (run(rig, "tput cup 2 3") != 0)
        skip();
    rig_expect(rig, &rig->received, BYTES("\033&a3c2Y"));
}

static void the_status_is_the_programs(void **state)
{
    assert_int_equal(run(*state, "exit 7"), 7);
    assert_int_equal(run(*state, "kill -KILL $$"), 128 + SIGKILL);
    assert_int_equal(run(*state, "exec </dev/null >/dev/null 2>&1; sleep 0.1; exit 3"), 3);
}

static void our_signal_settings_are_not_inherited(void **state)
{
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGUSR1);
    sigprocmask(SIG_BLOCK, &blocked, NULL);
    signal(SIGPIPE, SIG_IGN);
    assert_int_equal(run(*state, "kill -PIPE $$"), 128 + SIGPIPE);
    assert_int_equal(run(*state, "kill -USR1 $$"), 128 + SIGUSR1);
}

static void a_program_that_cannot_start_is_named(void **state)
{
    struct link_rig *rig = *state;
    assert_null(open_program(rig, "no-such-program", NULL, NULL));
    assert_holds(rig->error, "no-such-program: command not found");
    assert_null(open_program(rig, rig_write_file(rig, "plain", BYTES("text")), NULL, NULL));
    assert_holds(rig->error, "plain: cannot run it: Permission denied");
}

static void the_last_words_are_not_lost(void **state)
{
    struct link_rig *rig = *state;
    setenv("NOISE", rig_write_file(rig, "noise", rig_noise(), 3000000), 1);
    assert_int_equal(run(rig, "stty raw; exec cat $NOISE"), 0);
    rig_expect(rig, &rig->received, rig_noise(), 3000000);
    for (int i = 0; i < 50; i++) {
        assert_int_equal(run(rig, "printf goodbye"), 0);
        rig_expect(rig, &rig->received, BYTES("goodbye"));
    }
}

static void a_survivor_does_not_keep_the_link_up(void **state)
{
    /* Both end when the pty does. */
    assert_int_equal(run(*state, "trap '' HUP; cat <&1 & exit 4"), 4);
    assert_int_equal(run(*state, "trap '' HUP; yes & exit 5"), 5);
}

static void a_program_may_open_its_terminal_again(void **state)
{
    struct link_rig *rig = *state;
    assert_int_equal(run(rig, "exec </dev/null >/dev/null 2>&1; sleep 0.1; printf back >/dev/tty"), 0);
    rig_expect(rig, &rig->received, BYTES("back"));
}

static void keys_reach_it_and_break_interrupts_it(void **state)
{
    struct link_rig *rig = *state;
    start(rig, "stty -echo; printf ready; exec cat");
    rig_expect(rig, &rig->received, BYTES("ready"));
    rig_type(rig, "onx\be\r");
    rig_expect(rig, &rig->received, BYTES("one\r\n"));
    assert_int_equal(rig_switch(rig, MODEM_DTR), LINK_UNSUPPORTED);
    assert_int_equal(rig_break(rig), LINK_DONE);
    assert_int_equal(finish(rig), 128 + SIGINT);
}

static void the_outer_terminals_variables_are_not_inherited(void **state)
{
    static const char *const names[] = {"TMUX", "TMUX_PANE", "STY", "WINDOW", "WINDOWID", "KITTY_WINDOW_ID"};
    struct link_rig *rig = *state;
    for (size_t i = 0; i < ARRAY_LENGTH(names); i++)
        setenv(names[i], "outer-terminal", 1);
    setenv("TMUX_TMPDIR", "a-preference", 1);
    assert_int_equal(run(rig, "env"), 0);
    assert_null(strstr(rig->received.bytes, "outer-terminal"));
    assert_holds(rig->received.bytes, "TMUX_TMPDIR=a-preference");
}

/* As under sudo, the job is root's and we are not. */
static void break_reaches_another_users_job(void **state)
{
    enum { NOBODY = 65534 };
    struct link_rig *rig = *state;
    start(rig, "printf ready; exec sleep 1000");
    rig_expect(rig, &rig->received, BYTES("ready"));
    if (geteuid() != 0 || setresuid(NOBODY, NOBODY, 0) != 0)
        skip();
    enum link_result result = rig_break(rig);
    assert_int_equal(setresuid(0, 0, 0), 0);
    assert_int_equal(result, LINK_DONE);
    assert_int_equal(finish(rig), 128 + SIGINT);
}

static int send_three_lines(struct link_rig *rig, const char *script)
{
    rig->notices[0] = '\0';
    start(rig, script);
    rig_send_file(rig, BYTES("one\ntwo\nthree\n"));
    return finish(rig);
}

static void input_that_the_program_left_unread_was_not_sent(void **state)
{
    struct link_rig *rig = *state;
    assert_int_equal(send_three_lines(rig, "read a; read b; read c"), 0);
    assert_holds(rig->notices, "upload: sent 14 bytes");
    assert_int_equal(send_three_lines(rig, "read a"), 1);
    assert_holds(rig->notices, "upload: sending was cut short after 4 bytes");
    assert_int_equal(send_three_lines(rig, "read a; read b; exit 7"), 7);
    assert_holds(rig->notices, "upload: sending was cut short after 8 bytes");
}

static void keys_get_through_while_a_file_is_unread(void **state)
{
    struct link_rig *rig = *state;
    start(rig, "printf ready; exec sleep 1000");
    rig_expect(rig, &rig->received, BYTES("ready"));
    rig_send_file(rig, BYTES("unread\n"));
    rig_pass(rig, 100);
    rig_type(rig, "\3");
    assert_int_equal(finish(rig), 128 + SIGINT);
}

static void xmodem_gives_up_on_a_silent_host(void **state)
{
    struct link_rig *rig = *state;
    start(rig, "exec sleep 1000");
    const char *path = rig_write_file(rig, "upload", BYTES("data"));
    if (!link_start_transfer(rig->link, PROTOCOL_XMODEM, false, path, rig->error)) {
        assert_holds(rig->error, "install the package lrzsz");
        skip();
    }
    rig_turn(rig);
    rig->now += 60000;
    rig_turn(rig);
    assert_holds(rig->notices, "XMODEM send failed: the host did not answer");
}

static void quitting_hangs_it_up(void **state)
{
    struct link_rig *rig = *state;
    start(rig, "echo $$; exec sleep 1000");
    RIG_RUN_UNTIL(rig, strchr(rig->received.bytes, '\n') && rig->received.length > 0);
    pid_t child = (pid_t)strtol(rig->received.bytes, NULL, 10);
    assert_int_equal(rig_close(rig), 0);
    int status = 0;
    assert_true(waitpid(child, &status, 0) == child ? WTERMSIG(status) == SIGHUP : errno == ECHILD);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(the_program_finds_an_hp_terminal),
        RIG_TEST(the_program_is_told_each_size),
        RIG_TEST(curses_sends_no_padding),
        RIG_TEST(the_status_is_the_programs),
        RIG_TEST(our_signal_settings_are_not_inherited),
        RIG_TEST(a_program_that_cannot_start_is_named),
        RIG_TEST(the_last_words_are_not_lost),
        RIG_TEST(a_survivor_does_not_keep_the_link_up),
        RIG_TEST(a_program_may_open_its_terminal_again),
        RIG_TEST(keys_reach_it_and_break_interrupts_it),
        RIG_TEST(the_outer_terminals_variables_are_not_inherited),
        RIG_TEST(break_reaches_another_users_job),
        RIG_TEST(input_that_the_program_left_unread_was_not_sent),
        RIG_TEST(keys_get_through_while_a_file_is_unread),
        RIG_TEST(xmodem_gives_up_on_a_silent_host),
        RIG_TEST(quitting_hangs_it_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
