#include "app/loop.h"

#include "app/signals.h"

#include <limits.h>
#include <string.h>

/* Milliseconds. */
enum {
    READ_TIME_SLICE = 4,   /* on one wake-up, so that keys and signals are seen during a flood */
    READER_POLL_TIME = 50, /* nothing tells when a FIFO gets a reader */
    READER_TIMEOUT = 500,  /* after a signal, with a reader that takes nothing */
    WAIT_NOTICE_INTERVAL = 2000,
};

enum watch { WATCH_SIGNALS, WATCH_DISPLAY, WATCH_FRAME, WATCH_DATA, WATCH_TRANSFER, WATCH_COUNT };

static void handle_signals(struct loop *loop)
{
    const unsigned events = signals_take();
    if ((events & SIGNALS_CHILD) && loop->input->link)
        link_check_program(loop->input->link);
    if (events & SIGNALS_RESIZED)
        ui_notify(loop->ui, UI_RESIZED);
    loop->is_signalled |= (events & SIGNALS_QUIT) != 0;
}

/* Waits for `watches[WATCH_DATA]`, the display or a signal, and handles the last of these. */
static void wait_until(struct loop *loop, struct pollfd watches[WATCH_COUNT], int64_t deadline)
{
    watches[WATCH_SIGNALS] = (struct pollfd){.fd = signals_descriptor(), .events = POLLIN};
    watches[WATCH_DISPLAY] = (struct pollfd){.fd = ui_descriptor(loop->ui), .events = POLLIN};
    const struct link *link = loop->input->link;
    watches[WATCH_TRANSFER] = link ? link_transfer_poll_request(link) : (struct pollfd){.fd = -1};
    watches[WATCH_FRAME] = (struct pollfd){.fd = ui_frame_descriptor(loop->ui), .events = POLLIN};
    deadline = min_i64(deadline, ui_deadline(loop->ui));
    const int64_t now = link_clock();
    if (deadline > now)
        fflush(stdout); /* so that --trace and --dump keep up with a slow input */
    poll(watches, WATCH_COUNT,
         deadline == NEVER ? -1
         : deadline <= now ? 0
                           : (int)min_i64(deadline - now, INT_MAX));
    loop->now = link_clock();
    if (watches[WATCH_SIGNALS].revents != 0)
        handle_signals(loop);
}

bool loop_wait_for_reader(void *context, const char *path, int descriptor)
{
    struct loop *loop = context;
    struct pollfd watches[WATCH_COUNT] = {[WATCH_DATA] = {.fd = descriptor, .events = POLLOUT}};
    struct link *link = loop->input->link;
    wait_until(loop, watches, min_i64(link_clock() + READER_POLL_TIME, link ? link_deadline(link) : NEVER));
    ui_handle_events(loop->ui, watches[WATCH_DISPLAY].revents != 0);
    if (link)
        link_service(link, 0, loop->now); /* paced keys go out, and a BREAK ends on time */
    const bool is_ready = watches[WATCH_DATA].revents != 0;
    if (is_ready || !loop->is_signalled || loop->give_up_at == 0)
        loop->give_up_at = loop->now + READER_TIMEOUT;
    if (!is_ready && loop->now >= loop->next_wait_notice) {
        messages_post(loop->messages, REPORT_NOTICE, "Waiting for a program to read %s", path);
        loop->next_wait_notice = loop->now + WAIT_NOTICE_INTERVAL;
    }
    ui_update(loop->ui);
    return is_ready || (!loop->must_quit && loop->now < loop->give_up_at);
}

enum reading { READ_NOTHING, READ_ALL, READ_PART /* the time ran out first */ };

static enum reading read_input(struct loop *loop)
{
    enum reading reading = READ_NOTHING;
    const int64_t until = loop->now + READ_TIME_SLICE;
    while (input_take(loop->input, loop->now)) {
        loop->now = link_clock();
        ui_notify(loop->ui, UI_STATUS);
        if (loop->now >= until)
            return READ_PART;
        reading = READ_ALL;
    }
    return reading;
}

static void write_files(const struct loop *loop)
{
    if (loop->input->has_begun)
        output_write_all(loop->output);
}

/* Progress and modem lines change while nothing is received. Input brings a frame in any case. */
static void follow_link_status(struct loop *loop)
{
    char status[STATUS_TEXT_SIZE] = "";
    input_describe(loop->input, status, sizeof status);
    if (strcmp(status, loop->link_status) == 0)
        return;
    memcpy(loop->link_status, status, sizeof status);
    ui_notify(loop->ui, UI_STATUS);
}

/* Returns whether more input is waiting. */
static bool turn(struct loop *loop, bool has_more_input)
{
    const struct input *input = loop->input;
    struct job *job = loop->job;
    struct pollfd watches[WATCH_COUNT] = {[WATCH_DATA] = {.fd = -1}};
    const int64_t job_deadline = job->type->deadline(job);
    int64_t deadline = has_more_input ? 0 : job_deadline;
    if (input->link) {
        watches[WATCH_DATA] = link_poll_request(input->link, input->pending_length == 0);
        deadline = min_i64(deadline, min_i64(link_deadline(input->link), input_deadline(input)));
    }
    wait_until(loop, watches, deadline);

    job->type->tick(job, loop->now);
    if (job_deadline <= loop->now)
        ui_notify(loop->ui, UI_STATUS);
    ui_handle_events(loop->ui, watches[WATCH_DISPLAY].revents != 0);
    if (input->link)
        link_service(input->link, watches[WATCH_DATA].revents, loop->now);
    const enum reading reading = read_input(loop);

    if (input->has_ended && !loop->has_written && !loop->must_quit &&
        !(job->type->is_busy && job->type->is_busy(job))) {
        loop->has_written = true;
        write_files(loop);
        ui_notify(loop->ui, UI_STATUS);
    }
    if (!loop->must_quit)
        ui_update(loop->ui);
    if (loop->ui && reading == READ_NOTHING)
        follow_link_status(loop);
    return reading == READ_PART;
}

static bool is_over(const struct loop *loop)
{
    const bool stdout_is_closed = ferror(stdout) != 0; /* as when its reader has had enough */
    return loop->is_signalled || loop->must_quit ||
           (loop->has_written && !(loop->keeps_picture && loop->input->has_begun)) ||
           (loop->only_prints && stdout_is_closed);
}

void loop_run(struct loop *loop)
{
    for (bool has_more_input = true; !is_over(loop);)
        has_more_input = turn(loop, has_more_input);
    /* After a signal the files show the screen as it now is, zoom and all. */
    if (loop->has_written && !(loop->is_signalled && loop->keeps_picture))
        return;
    loop->must_quit = false; /* it takes a second request to stop waiting for a reader */
    input_cut_short(loop->input);
    write_files(loop);
}
