/* Files, pipes and standard input. */
#include "link/rig.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static void open_file(struct link_rig *rig, const char *path, int32_t baud)
{
    rig->setup.line.baud = baud;
    rig_adopt(rig, link_open_file(path, &rig->setup, rig->error));
}

static void a_file_is_read_whole_without_waiting(void **state)
{
    struct link_rig *rig = *state;
    open_file(rig, rig_write_file(rig, "long", rig_noise(), 100 << 16), 0);
    assert_false(link_is_live(rig->link));
    assert_false(link_send_answer(rig->link, BYTES("\6")));
    assert_false(link_send_text(rig->link, BYTES("x")));
    for (int i = 0; i < 25; i++)
        rig_turn(rig);
    assert_string_equal(rig_status(rig), "long 25%");

    RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_ENDED);
    rig_expect(rig, &rig->received, rig_noise(), 100 << 16);
    assert_int_equal(rig->now, 1);
    assert_string_equal(rig_status(rig), "long");
    assert_int_equal(link_poll_request(rig->link, true).fd, -1);
    assert_int_equal(rig_close(rig), 0);
}

static void what_cannot_be_read_is_named(void **state)
{
    struct link_rig *rig = *state;
    assert_null(link_open_file(rig_path(rig, "missing"), &rig->setup, rig->error));
    assert_holds(rig->error, "/missing: No such file or directory; check its name");
    assert_null(link_open_file(rig->directory, &rig->setup, rig->error));
    assert_holds(rig->error, rig->directory);
    assert_holds(rig->error, "is a directory");
}

static void a_read_error_is_a_failure(void **state)
{
    struct link_rig *rig = *state;
    dup2(open(rig_write_file(rig, "file", BYTES("text")), O_WRONLY), STDIN_FILENO);
    open_file(rig, "-", 0);
    RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_ENDED);
    assert_holds(rig->notices, "!standard input: Bad file descriptor at byte 0");
    assert_int_equal(rig_close(rig), 1);
}

static void expect_a_live_stream(struct link_rig *rig, int writer)
{
    assert_true(link_is_live(rig->link));
    assert_int_equal(write(writer, "row", 3), 3);
    rig_expect(rig, &rig->received, BYTES("row"));
    rig_pass(rig, 1000);
    assert_int_equal(link_state(rig->link), LINK_UP);
    assert_int_equal(write(writer, "last", 4), 4);
    close(writer);
    RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_ENDED);
    rig_expect(rig, &rig->received, BYTES("last"));
}

static void a_fifo_waits_for_its_writer(void **state)
{
    struct link_rig *rig = *state;
    const char *path = rig_path(rig, "fifo");
    assert_int_equal(mkfifo(path, 0600), 0);
    open_file(rig, path, 0);
    rig_pass(rig, 1000);
    assert_int_equal(link_state(rig->link), LINK_UP);
    expect_a_live_stream(rig, open(path, O_WRONLY));
}

static void standard_input_is_left_blocking(void **state)
{
    struct link_rig *rig = *state;
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    dup2(ends[0], STDIN_FILENO);
    open_file(rig, "-", 0);
    assert_string_equal(rig_status(rig), "standard input");
    expect_a_live_stream(rig, ends[1]);
    assert_int_equal(fcntl(STDIN_FILENO, F_GETFL) & O_NONBLOCK, 0);
}

static void a_replay_keeps_the_pace_of_the_line(void **state)
{
    struct link_rig *rig = *state;
    const int32_t speeds[] = {10, 110, 2400, 9600, 115200};
    for (size_t i = 0; i < ARRAY_LENGTH(speeds); i++) {
        size_t two_seconds = (size_t)speeds[i] / 5;
        open_file(rig, rig_write_file(rig, "paced", rig_noise(), two_seconds), speeds[i]);
        assert_true(link_is_live(rig->link));
        int64_t start = rig->now;
        RIG_RUN_UNTIL(rig, rig->received.length >= two_seconds / 2);
        assert_in_range(rig->now - start, 1000, 1011);
        assert_holds(rig_status(rig), " baud 50%");
        rig_expect(rig, &rig->received, rig_noise(), two_seconds);
        assert_in_range(rig->now - start, 2000, 2011);
        RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_ENDED);
        rig_close(rig);
    }
}

static void a_pause_is_not_made_up_for(void **state)
{
    struct link_rig *rig = *state;
    open_file(rig, rig_write_file(rig, "paced", rig_noise(), 10000), 9600);
    rig_turn(rig);
    rig->now += 60000;
    rig_pass(rig, 10);
    assert_in_range(rig->received.length, 1, 300);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_file_is_read_whole_without_waiting),
        RIG_TEST(what_cannot_be_read_is_named),
        RIG_TEST(a_read_error_is_a_failure),
        RIG_TEST(a_fifo_waits_for_its_writer),
        RIG_TEST(standard_input_is_left_blocking),
        RIG_TEST(a_replay_keeps_the_pace_of_the_line),
        RIG_TEST(a_pause_is_not_made_up_for),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
