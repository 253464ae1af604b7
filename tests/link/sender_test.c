/* The queue to the host: order, pacing, long sends, and a far end that is stuck. */
#include "link/rig.h"

#include "link/transport.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* `piece` comes, alone, after the clock has moved on by `pause`. */
static void expect_piece(struct link_rig *rig, int64_t pause, const char *piece)
{
    if (pause > 0) {
        assert_int_equal(link_deadline(rig->link), rig->now + pause + 1);
        rig->now += pause + 1;
    }
    rig_expect(rig, &rig->far_received, piece, strlen(piece));
}

static void open_paced(struct link_rig *rig, int32_t char_delay, int32_t line_delay)
{
    rig->setup.line.char_delay = char_delay;
    rig->setup.line.line_delay = line_delay;
    rig->is_clock_stopped = true;
    rig_open_line(rig);
}

static void get_stuck(struct link_rig *rig)
{
    rig_open_line(rig);
    rig->is_far_end_stuck = true;
    rig_send_file(rig, rig_noise(), 1000000);
    RIG_RUN_UNTIL(rig, link_poll_request(rig->link, false).events == POLLOUT);
    assert_int_equal(link_deadline(rig->link), INT64_MAX);
}

static void the_queue_keeps_order_and_its_limit(void **state)
{
    (void)state;
    struct link_queue queue = {0};
    uint64_t seed = 1;
    size_t front = 0, back = 0;
    while (back < RIG_CAPACITY / 2) {
        size_t more = (size_t)random_between(&seed, 1, 9000);
        assert_true(queue_append(&queue, rig_noise() + back, more));
        back += more;
        assert_int_equal(memcmp(queue_front(&queue), rig_noise() + front, back - front), 0);
        size_t fewer = (size_t)random_between(&seed, 0, (int32_t)queue.length);
        queue_remove(&queue, fewer);
        front += fewer;
    }
    assert_false(queue_append(&queue, rig_noise(), LINK_QUEUE_LIMIT - queue.length + 1));
    assert_true(queue_append(&queue, rig_noise(), LINK_QUEUE_LIMIT - queue.length));
    queue_clear(&queue);
}

static void each_kind_of_line_end_gets_one_delay(void **state)
{
    struct link_rig *rig = *state;
    open_paced(rig, 0, 100);
    rig_type(rig, "cr\rlf\nboth\r\n\r");
    rig_send_file(rig, BYTES("file\rend"));
    expect_piece(rig, 0, "cr\r");
    expect_piece(rig, 100, "lf\n");
    expect_piece(rig, 100, "both\r\n");
    expect_piece(rig, 100, "\r");
    expect_piece(rig, 100, "file\r");
    expect_piece(rig, 100, "end");
}

static void delays_add_up_and_an_answer_overtakes(void **state)
{
    struct link_rig *rig = *state;
    open_paced(rig, 20, 100);
    rig_type(rig, "a\r\n");
    expect_piece(rig, 0, "a");
    rig_type(rig, "b");
    assert_true(link_send_answer(rig->link, BYTES("answer")));
    expect_piece(rig, 0, "answer");
    expect_piece(rig, 20, "\r");
    expect_piece(rig, 20, "\n");
    expect_piece(rig, 120, "b");
    assert_int_equal(link_deadline(rig->link), INT64_MAX);
}

static void a_flood_of_replies_arrives_whole(void **state)
{
    enum { COUNT = 1001 };
    struct link_rig *rig = *state;
    rig_open_line(rig);
    for (size_t i = 0; i < COUNT; i++)
        assert_true(link_send_answer(rig->link, rig_noise() + i, 1));
    rig_expect(rig, &rig->far_received, rig_noise(), COUNT);
    for (size_t i = 0; i < COUNT; i++)
        assert_true(link_send_text(rig->link, rig_noise() + i, 1));
    rig_expect(rig, &rig->far_received, rig_noise(), COUNT);
}

static void a_file_larger_than_the_queue_arrives_whole_and_in_its_place(void **state)
{
    struct link_rig *rig = *state;
    const size_t length = LINK_QUEUE_LIMIT + 1000000;
    rig_open_line(rig);
    assert_true(link_send_text(rig->link, rig_noise(), 100000));
    rig_send_file(rig, rig_noise() + 100000, length - 100010);
    assert_true(link_send_text(rig->link, rig_noise() + length - 10, 10));
    assert_false(link_send_file(rig->link, "another", rig->error));
    assert_holds(rig->error, "upload is still being sent");

    RIG_RUN_UNTIL(rig, rig->far_received.length >= length / 2);
    assert_holds(rig_status(rig), "sending 5");
    rig_expect(rig, &rig->far_received, rig_noise(), length);
    assert_holds(rig->notices, "upload: sent 5094294 bytes");
    assert_false(link_is_sending(rig->link));
    assert_string_equal(rig_status(rig), "line 9600 8N1");
}

static void a_files_line_ends_can_be_changed(void **state)
{
    static const char *const sent[] = {"a\nb\r\n\nc\r", "a\rb\r\rc\r", "a\nb\n\nc\n", "a\r\nb\r\n\r\nc\r\n"};
    struct link_rig *rig = *state;
    for (enum line_end end = LINE_END_AS_IS; end <= LINE_END_CRLF; end++) {
        rig->setup.line.file_line_end = end;
        rig_open_line(rig);
        rig_send_file(rig, sent[LINE_END_AS_IS], strlen(sent[LINE_END_AS_IS]));
        rig_expect(rig, &rig->far_received, sent[end], strlen(sent[end]));
        rig_close(rig);
    }
}

static void a_fifo_is_sent_as_it_fills(void **state)
{
    struct link_rig *rig = *state;
    rig_open_line(rig);
    const char *path = rig_path(rig, "fifo");
    assert_false(link_send_file(rig->link, path, rig->error));
    assert_holds(rig->error, "fifo: No such file");
    assert_int_equal(mkfifo(path, 0600), 0);
    assert_true(link_send_file(rig->link, path, rig->error));
    rig_pass(rig, 100);
    int writer = open(path, O_WRONLY);
    assert_int_equal(write(writer, "late", 4), 4);
    rig_expect(rig, &rig->far_received, BYTES("late"));
    close(writer);
    RIG_RUN_UNTIL(rig, !link_is_sending(rig->link));
    assert_holds(rig->notices, "fifo: sent 4 bytes");
}

static void input_and_cancel_work_while_the_far_end_is_stuck(void **state)
{
    struct link_rig *rig = *state;
    get_stuck(rig);
    rig_far_write(rig, BYTES("still heard"));
    rig_expect(rig, &rig->received, BYTES("still heard"));
    assert_true(link_send_text(rig->link, rig_noise(), LINK_QUEUE_LIMIT));
    assert_false(link_send_text(rig->link, BYTES("x")));

    link_cancel_sending(rig->link);
    assert_false(link_is_sending(rig->link));
    assert_holds(rig->notices, "upload: sending was cancelled after");
    rig_type(rig, "the end");
    rig->is_far_end_stuck = false;
    struct rig_buffer *far = &rig->far_received;
    RIG_RUN_UNTIL(rig, far->length >= 7 && strcmp(far->bytes + far->length - 7, "the end") == 0);
    assert_in_range(far->length, 8, 200000);
    assert_memory_equal(far->bytes, rig_noise(), far->length - 7);
    assert_int_equal(rig_close(rig), 0);
}

static void quitting_gives_up_on_a_stuck_far_end(void **state)
{
    struct link_rig *rig = *state;
    get_stuck(rig);
    assert_int_equal(rig_close(rig), 1);
    rig->is_far_end_stuck = false;
    rig_turn(rig);
    char notice[64];
    snprintf(notice, sizeof notice, "upload: sending was cut short after %zu bytes",
             rig->far_received.length);
    assert_holds(rig->notices, notice);
}

static void a_hang_up_cuts_a_send_short(void **state)
{
    struct link_rig *rig = *state;
    get_stuck(rig);
    rig_unplug(rig);
    RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_WAITING);
    assert_false(link_is_sending(rig->link));
    assert_holds(rig->notices, "upload: sending was cut short after");
    assert_int_equal(rig_close(rig), 1);
}

static void the_count_leaves_out_text_that_was_ahead_of_the_file(void **state)
{
    struct link_rig *rig = *state;
    rig->setup.line.no_reconnect = true;
    open_paced(rig, 0, 100);
    rig_type(rig, "typed\r");
    rig_send_file(rig, BYTES("one\rtwo\r"));
    expect_piece(rig, 0, "typed\r");
    expect_piece(rig, 100, "one\r");
    rig_unplug(rig);
    RIG_RUN_UNTIL(rig, link_state(rig->link) == LINK_ENDED);
    assert_holds(rig->notices, "upload: sending was cut short after 4 bytes");
    assert_int_equal(rig_close(rig), 1);
}

static void a_read_error_fails_the_send(void **state)
{
    struct link_rig *rig = *state;
    rig_open_line(rig);
    assert_true(link_send_file(rig->link, "/proc/self/mem", rig->error)); /* address 0 is not mapped */
    RIG_RUN_UNTIL(rig, !link_is_sending(rig->link));
    char message[LINK_MESSAGE_SIZE];
    snprintf(message, sizeof message, "!/proc/self/mem: %s after 0 bytes; the rest was not sent\n",
             strerror(EIO));
    assert_string_equal(rig->notices, message);
    assert_int_equal(rig_close(rig), 1);
}

static void pending_output_drains_before_the_end(void **state)
{
    struct link_rig *rig = *state;
    open_paced(rig, 1, 0);
    rig_type(rig, "bye\r");
    rig_close(rig);
    rig_expect(rig, &rig->far_received, BYTES("bye\r"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_queue_keeps_order_and_its_limit),
        RIG_TEST(each_kind_of_line_end_gets_one_delay),
        RIG_TEST(delays_add_up_and_an_answer_overtakes),
        RIG_TEST(a_flood_of_replies_arrives_whole),
        RIG_TEST(a_file_larger_than_the_queue_arrives_whole_and_in_its_place),
        RIG_TEST(a_files_line_ends_can_be_changed),
        RIG_TEST(a_fifo_is_sent_as_it_fills),
        RIG_TEST(input_and_cancel_work_while_the_far_end_is_stuck),
        RIG_TEST(quitting_gives_up_on_a_stuck_far_end),
        RIG_TEST(a_hang_up_cuts_a_send_short),
        RIG_TEST(the_count_leaves_out_text_that_was_ahead_of_the_file),
        RIG_TEST(a_read_error_fails_the_send),
        RIG_TEST(pending_output_drains_before_the_end),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
