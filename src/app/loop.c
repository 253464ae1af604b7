#include "app/loop.h"

#include "app/session.h"
#include "app/signals.h"

#include <limits.h>
#include <time.h>

/* Milliseconds of reading on one wake-up, so that keys and signals are seen during a flood. */
enum { READ_BUDGET = 4 };

enum watch { WATCH_SIGNALS, WATCH_DISPLAY, WATCH_LINK, WATCH_COUNT };

int64_t loop_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static int64_t terminal_due(const struct session *session)
{
    const int64_t deadline = terminal_deadline(session->terminal);
    return deadline == NEVER ? NEVER : deadline - session->skipped;
}

static int64_t next_deadline(const struct session *session)
{
    struct display *display = session->viewer.display;
    if (display && display->is_pending(display))
        return session->now;
    int64_t deadline = min_i64(terminal_due(session), viewer_deadline(&session->viewer));
    if (session->input.link)
        deadline = min_i64(deadline, link_deadline(session->input.link));
    return session->job ? min_i64(deadline, session->job->deadline) : deadline;
}

static void wait_for_work(struct session *session, struct pollfd watches[WATCH_COUNT], bool has_more_input)
{
    const struct display *display = session->viewer.display;
    const struct input *input = &session->input;
    watches[WATCH_SIGNALS] = (struct pollfd){.fd = signals_descriptor(), .events = POLLIN};
    watches[WATCH_DISPLAY] = (struct pollfd){.fd = display ? display->descriptor : -1, .events = POLLIN};
    watches[WATCH_LINK] =
        input->link ? link_poll_request(input->link, input->pending_length == 0) : (struct pollfd){.fd = -1};

    const int64_t deadline = has_more_input ? 0 : next_deadline(session);
    const int64_t now = loop_clock();
    if (deadline > now)
        fflush(stdout); /* so that --trace and --dump keep up with a slow input */
    poll(watches, WATCH_COUNT,
         deadline == NEVER ? -1
         : deadline <= now ? 0
                           : (int)min_i64(deadline - now, INT_MAX));
    session->now = loop_clock();
}

/* Returns whether a signal asks us to end. */
static bool handle_signals(struct session *session)
{
    const unsigned news = signals_take();
    struct display *display = session->viewer.display;
    if ((news & NEWS_CHILD) && session->input.link)
        link_check_program(session->input.link);
    if ((news & NEWS_RESIZED) && display && display->resized)
        display->resized(display);
    return (news & NEWS_QUIT) != 0;
}

static void tick(struct session *session)
{
    const int64_t due = terminal_due(session);
    const bool is_watched = session->viewer.display || (session_has_host(session) && session->input.link);
    if (!is_watched && due != NEVER && due > session->now)
        session->skipped += due - session->now;
    if (due <= session->now)
        viewer_touch(session);
    terminal_tick(session->terminal, session->now + session->skipped);
    if (session->job && session->job->deadline <= session->now) {
        session->job_type->tick(session->job, session->now);
        viewer_touch(session);
    }
}

/* Returns whether the budget ran out before the input did. */
static bool read_input(struct session *session)
{
    const int64_t until = session->now + READ_BUDGET;
    while (input_take(session)) {
        session->now = loop_clock();
        pointing_notice_input(&session->controls.pointing);
        viewer_touch(session);
        if (session->now >= until)
            return true;
    }
    return false;
}

/* Printing has failed, as when its reader has had enough, and the run has nothing else to show. */
static bool is_in_vain(const struct session *session)
{
    const struct options *options = session->options;
    return ferror(stdout) && !session->viewer.display && options->outputs.count == 0 && !options->log_path;
}

static bool is_over(struct session *session)
{
    /* The terminal may still be busy with the last of its input, as in a self-test. */
    if (session->input.has_ended && !session->has_finished && terminal_due(session) == NEVER) {
        session_finish(session);
        viewer_touch(session);
    }
    const bool keeps_picture =
        session->viewer.display && !session->options->exit_at_end && !session_has_host(session);
    return session->must_quit || (session->has_finished && !keeps_picture) || is_in_vain(session);
}

void loop_run(struct session *session)
{
    bool has_more_input = true;
    bool is_signalled = false;
    while (!is_signalled && !is_over(session)) {
        struct pollfd watches[WATCH_COUNT];
        const bool skips_wait =
            !session->viewer.display && !session_has_host(session) && terminal_due(session) != NEVER;
        wait_for_work(session, watches, has_more_input || skips_wait);
        is_signalled = watches[WATCH_SIGNALS].revents != 0 && handle_signals(session);
        tick(session);
        struct display *display = session->viewer.display;
        if (display && (watches[WATCH_DISPLAY].revents != 0 || display->is_pending(display)))
            display->pump(display);
        if (session->input.link)
            link_service(session->input.link, watches[WATCH_LINK].revents, session->now);
        has_more_input = read_input(session);
        viewer_update(session);
    }
    if (is_signalled || !session->has_finished) {
        input_cut_short(session);
        session_finish(session);
    }
}
