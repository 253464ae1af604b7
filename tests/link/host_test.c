/* The whole program, as a host at the far end of a pty or a socket meets it. */
#include "link/rig.h"

#include "link/transport.h"

#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#define ENQ "\5"
#define ACK "\6"

static pid_t terminal;

/* It runs in the rig's directory, where it leaves screen.txt and messages. */
static void start(struct link_rig *rig, const char *arguments)
{
    if (!getenv("TERM2648"))
        skip();
    char command[LINK_MESSAGE_SIZE];
    snprintf(command, sizeof command,
             "cd %s && XDG_CONFIG_HOME=$PWD exec \"$TERM2648\" -o screen.txt %s 2>messages", rig->directory,
             arguments);
    char *const words[] = {"sh", "-c", command, NULL};
    assert_int_equal(posix_spawnp(&terminal, words[0], NULL, NULL, words, environ), 0);
}

static int wait_for_end(struct link_rig *rig)
{
    int status = 0;
    RIG_RUN_UNTIL(rig, waitpid(terminal, &status, WNOHANG) == terminal);
    terminal = 0;
    return status;
}

static void expect_failure(int status)
{
    assert_true(WIFEXITED(status));
    assert_int_equal(WEXITSTATUS(status), 1);
}

static int tear_down(void **state)
{
    if (terminal > 0) {
        kill(terminal, SIGKILL);
        waitpid(terminal, NULL, 0);
    }
    terminal = 0;
    return rig_tear_down(state);
}

static const char *contents(const struct link_rig *rig, const char *name)
{
    static char text[RIG_CAPACITY + 1];
    FILE *file = fopen(rig_path(rig, name), "r");
    assert_non_null(file);
    text[fread(text, 1, RIG_CAPACITY, file)] = '\0';
    fclose(file);
    return text;
}

/* Returns when the terminal has taken the text in. */
static void say(struct link_rig *rig, const char *text)
{
    rig_far_write(rig, text, strlen(text));
    rig_far_write(rig, BYTES(ENQ));
    rig_expect(rig, &rig->far_received, BYTES(ACK));
}

static void hang_up_and_wait(struct link_rig *rig)
{
    rig_unplug(rig);
    assert_int_equal(wait_for_end(rig), 0);
}

static void each_enquiry_and_status_request_is_answered(void **state)
{
    struct link_rig *rig = *state;
    rig_plug(rig);
    start(rig, "--no-reconnect line");
    for (int i = 0; i < 200; i++)
        say(rig, "");
    rig_far_write(rig, BYTES("\033*s1^"));
    rig_expect(rig, &rig->far_received, BYTES("2648A\r"));
    say(rig, "\033*pa123,");
    rig_far_write(rig, BYTES("45Z\033*s2^"));
    rig_expect(rig, &rig->far_received, BYTES("+00123,+00045,1\r"));
    hang_up_and_wait(rig);
    assert_holds(contents(rig, "messages"), "line: the far end hung up\n");
}

static void an_hp_host_gets_its_reply_only_after_dc1(void **state)
{
    struct link_rig *rig = *state;
    rig_plug(rig);
    start(rig, "--host hp --no-reconnect line");
    say(rig, "\033*s1^");
    rig_far_write(rig, BYTES("\21"));
    rig_expect(rig, &rig->far_received, BYTES("2648A\r"));
    hang_up_and_wait(rig);
}

/* The ACKs are left unread until the end, so that they back up into the terminal's queue. */
static void a_flood_loses_nothing(void **state)
{
    enum { LINES = 200000 };
    static char flood[RIG_CAPACITY], acknowledgements[LINES];
    size_t length = 0;
    for (int line = 1; line <= LINES; line++)
        length += (size_t)snprintf(flood + length, sizeof flood - length, "line %d" ENQ "\r\n", line);
    memset(acknowledgements, ACK[0], LINES);

    struct link_rig *rig = *state;
    rig_plug(rig);
    start(rig, "--no-reconnect --log log line");
    rig->is_far_end_stuck = true;
    rig_far_write(rig, flood, length);
    rig->is_far_end_stuck = false;
    rig_expect(rig, &rig->far_received, acknowledgements, LINES);
    say(rig, "");
    hang_up_and_wait(rig);
    flood[length] = ENQ[0];
    assert_int_equal(strcmp(contents(rig, "log"), flood), 0);
    assert_holds(contents(rig, "screen.txt"), "line 199999\nline 200000\n");
}

/* A slow machine can only make it take longer. */
static void a_file_is_sent_no_faster_than_the_delays_allow(void **state)
{
    struct link_rig *rig = *state;
    rig_plug(rig);
    rig_write_file(rig, "program", BYTES("10 PRINT\r20 END\rRUN"));
    int64_t began = link_clock();
    start(rig, "--no-reconnect --send program --char-delay 10 --line-delay 150 line");
    rig_expect(rig, &rig->far_received, BYTES("10 PRINT\r20 END\rRUN"));
    assert_true(link_clock() - began >= 18 * 10 + 2 * 150);
    hang_up_and_wait(rig);
}

static void paced_output_goes_on_while_the_log_has_no_reader(void **state)
{
    struct link_rig *rig = *state;
    rig_plug(rig);
    rig_write_file(rig, "program", BYTES("RUN\r"));
    assert_int_equal(mkfifo(rig_path(rig, "log"), 0600), 0);
    start(rig, "--log log --send program --char-delay 1 line");
    rig_expect(rig, &rig->far_received, BYTES("RUN\r"));
    kill(terminal, SIGTERM);
    assert_int_equal(wait_for_end(rig), 0);
}

static void a_signal_ends_it_while_a_send_is_stuck(void **state)
{
    struct link_rig *rig = *state;
    rig_plug(rig);
    rig_write_file(rig, "long", rig_noise(), 1000000);
    rig->is_far_end_stuck = true;
    start(rig, "--send long line");
    RIG_RUN_UNTIL(rig, link_wait_for(rig->far_end, POLLIN, 0) == POLLIN);
    kill(terminal, SIGTERM);
    assert_int_equal(wait_for_end(rig), 0);
    assert_holds(contents(rig, "messages"), "long: sending was cut short after");
    assert_int_equal(contents(rig, "screen.txt")[0], '\n');
}

static void a_hang_up_during_a_send_gives_status_1(void **state)
{
    struct link_rig *rig = *state;
    rig_plug(rig);
    rig_write_file(rig, "long", rig_noise(), 1000000);
    rig->is_far_end_stuck = true;
    start(rig, "--no-reconnect --send long line");
    RIG_RUN_UNTIL(rig, link_wait_for(rig->far_end, POLLIN, 0) == POLLIN);
    rig_unplug(rig);
    expect_failure(wait_for_end(rig));
    assert_holds(contents(rig, "messages"), "long: sending was cut short after");
}

static void sigquit_restores_the_line(void **state)
{
    struct link_rig *rig = *state;
    rig_plug(rig);
    struct termios before = {0}, during = {0}, after = {0};
    assert_int_equal(tcgetattr(rig->far_end, &before), 0);
    assert_int_equal(setrlimit(RLIMIT_CORE, &(struct rlimit){0}), 0);
    signal(SIGQUIT, SIG_DFL); /* a shell ignores it in background jobs */
    start(rig, "-b 110 --flow xonxoff line");
    say(rig, "");
    assert_int_equal(tcgetattr(rig->far_end, &during), 0);
    assert_int_equal(cfgetospeed(&during), B110);
    assert_int_equal(during.c_cflag & CSTOPB, CSTOPB); /* the default at this speed */
    kill(terminal, SIGQUIT);
    assert_int_equal(WTERMSIG(wait_for_end(rig)), SIGQUIT);
    assert_int_equal(tcgetattr(rig->far_end, &after), 0);
    assert_memory_equal(&after, &before, sizeof before);
}

/* The server ignores the first SYN, and has gone by the time of the second. */
static void a_slow_connect_survives_resizes_and_its_failure_keeps_old_files(void **state)
{
    struct link_rig *rig = *state;
    rig_bind(rig, "tcp://127.0.0.1");
    const int caller = rig_fill_backlog(rig);
    char arguments[128];
    snprintf(arguments, sizeof arguments, "--log log %s", rig->url);
    rig_write_file(rig, "log", BYTES("old log"));
    rig_write_file(rig, "screen.txt", BYTES("old screen"));
    start(rig, arguments);
    for (int i = 0; i < 300; i++) {
        kill(terminal, SIGWINCH);
        rig_turn(rig);
    }
    rig_stop_listening(rig);
    expect_failure(wait_for_end(rig));
    assert_holds(contents(rig, "messages"), "connection refused; start the server first");
    assert_string_equal(contents(rig, "log"), "old log");
    assert_string_equal(contents(rig, "screen.txt"), "old screen");
    close(caller);
}

static void expect_both_connections_on_the_screen(struct link_rig *rig, const char *reason)
{
    say(rig, "and after");
    kill(terminal, SIGTERM);
    wait_for_end(rig);
    assert_holds(contents(rig, "screen.txt"), "before and after\n");
    assert_holds(contents(rig, "messages"), reason);
}

static void the_screen_survives_replugging(void **state)
{
    struct link_rig *rig = *state;
    rig_plug(rig);
    start(rig, "line");
    say(rig, "before ");
    rig_unplug(rig);
    rig_plug(rig);
    expect_both_connections_on_the_screen(rig, "line: the far end hung up; waiting for it to return");
}

static void the_screen_survives_a_new_connection(void **state)
{
    struct link_rig *rig = *state;
    rig_bind(rig, "telnet://127.0.0.1");
    rig_listen(rig);
    start(rig, rig->url);
    rig_accept(rig);
    say(rig, "before ");
    rig_unplug(rig);
    rig_accept(rig);
    expect_both_connections_on_the_screen(rig, "the host closed the connection; waiting");
}

#define HOST_TEST(name) cmocka_unit_test_setup_teardown(name, rig_set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        HOST_TEST(each_enquiry_and_status_request_is_answered),
        HOST_TEST(an_hp_host_gets_its_reply_only_after_dc1),
        HOST_TEST(a_flood_loses_nothing),
        HOST_TEST(a_file_is_sent_no_faster_than_the_delays_allow),
        HOST_TEST(paced_output_goes_on_while_the_log_has_no_reader),
        HOST_TEST(a_signal_ends_it_while_a_send_is_stuck),
        HOST_TEST(a_hang_up_during_a_send_gives_status_1),
        HOST_TEST(sigquit_restores_the_line),
        HOST_TEST(a_slow_connect_survives_resizes_and_its_failure_keeps_old_files),
        HOST_TEST(the_screen_survives_replugging),
        HOST_TEST(the_screen_survives_a_new_connection),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
