#include "config.h"

#include "app/viewer.h"

#include "app/loop.h"
#include "app/session.h"
#include "base/utf8.h"
#include "terminal/graphics.h"
#include "terminal/menu.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Milliseconds. */
enum {
    QUIET_TIME = 8,      /* a pause this long ends a burst, which is then shown whole */
    QUIET_AFTER_KEY = 1, /* an echo is short, and someone is waiting for it */
    ECHO_TIME = 100,     /* how long after a key that holds */
    LONGEST_STALE = 33,  /* without a pause, two refreshes */
    SHARE_FOR_INPUT = 4, /* and if frames are slow, input gets this many times as long */
    BLINK_TIME = 500,
    CURSOR_BLINKS_FOR = 10000, /* then it stays lit, and we sleep */
    BELL_GAP = 200,
};

static bool prints(const struct session *session)
{
    const struct job_type *job = session->job_type;
    return job && job->prints && job->prints(session->invocation->job_options);
}

static bool has_x_display(void)
{
#ifdef HAVE_X11
    const char *name = getenv("DISPLAY");
    return name && name[0];
#else
    return false;
#endif
}

bool viewer_choose(struct session *session)
{
    struct options *options = session->options;
    const struct invocation *invocation = session->invocation;
    if (options->display == DISPLAY_CURSES && (options->trace || prints(session)) && isatty(STDOUT_FILENO)) {
        messages_post(&session->messages, REPORT_ERROR,
                      "what is printed would spoil the curses display; send standard output to a file");
        return false;
    }
    if (options->display != DISPLAY_UNCHOSEN)
        return true;
    options->display = DISPLAY_NONE;
    if (options->outputs.count > 0 || prints(session))
        return true;
    if (has_x_display())
        options->display = DISPLAY_X11;
    else if (isatty(STDOUT_FILENO) && !options->trace)
        options->display = DISPLAY_CURSES;

    const bool is_useful_unseen = options->trace || options->log_path || options->send_path ||
                                  invocation->program || invocation->subcommand->source == SOURCE_SELF_TEST;
    /* A missing file or device is the nearer cause, and opening it will say so. */
    if (options->display != DISPLAY_NONE || is_useful_unseen || input_is_missing(invocation))
        return true;
    messages_post(&session->messages, REPORT_ERROR,
                  "there is no display: no X server is named, and standard output is not a terminal; "
                  "give -o FILE, or --display none");
    return false;
}

static void take_key(void *session, struct key key)
{
    controls_key(session, key);
}

static void take_pointer(void *session, struct pointer pointer)
{
    pointing_event(session, pointer);
}

static void take_paste(void *context, const char *text, size_t length)
{
    struct session *session = context;
    if (!session->job)
        terminal_paste(session->terminal, text, length);
    viewer_touch(session);
}

static void take_notice(void *context, const char *message)
{
    struct session *session = context;
    messages_post(&session->messages, REPORT_NOTICE, "%s", message);
    viewer_touch(session);
}

static void take_closing(void *context, const char *failure)
{
    struct session *session = context;
    if (failure)
        messages_post(&session->messages, REPORT_ERROR, "%s", failure);
    session->must_quit = true;
}

static void describe(struct session *session, struct status *status)
{
    const struct viewport *viewport = terminal_viewport(session->terminal);
    char text[STATUS_TEXT_SIZE] = "";
    if (session->input.link)
        link_describe(session->input.link, text, sizeof text);
    else if (session->input.name)
        snprintf(text, sizeof text, "%s", session->input.name);
    utf8_copy_printable(status->source, sizeof status->source, text);

    text[0] = '\0';
    if (session->job)
        session->job_type->describe(session->job, text, sizeof text);
    else if (viewport->cursor_shown)
        snprintf(text, sizeof text, "%d,%d", viewport->cursor.x, viewport->cursor.y);
    utf8_copy_printable(status->modes, sizeof status->modes, text);
    snprintf(status->hint, sizeof status->hint, "%s", controls_hint(session));
}

static void compose(struct session *session)
{
    struct viewer *viewer = &session->viewer;
    const int64_t now = session->now;
    const bool blinks = viewer->display && !viewer->display->blinks_itself;
    /* The cursor's blinking starts again with each change, so that it is lit whenever it moves. */
    const int64_t still_for = now - viewer->touched_at;
    const bool has_cursor = session_has_host(session) || terminal_menu(session->terminal)->open;
    const bool cursor_blinks = blinks && has_cursor && still_for < CURSOR_BLINKS_FOR;
    struct scene scene = {
        .text_cursor = has_cursor && !(cursor_blinks && still_for / BLINK_TIME % 2 == 1),
        .blink_dark = blinks && now / BLINK_TIME % 2 == 1,
        .help = session->controls.shows_help ? &session->controls.help : NULL,
        .selection = session->controls.pointing.selection,
    };
    if (session->job && viewer->display)
        session->job_type->draw(session->job);
    describe(session, &scene.status);
    viewer->next_change = messages_show(&session->messages, &scene.status, now);
    controls_prompt(&session->controls, &scene.status);
    screen_compose(&session->screen, session->terminal, &scene);

    if (cursor_blinks && session->screen.has_text_cursor)
        viewer->next_change = min_i64(viewer->next_change, now + BLINK_TIME - still_for % BLINK_TIME);
    if (blinks && session->screen.has_blinking_text)
        viewer->next_change = min_i64(viewer->next_change, now + BLINK_TIME - now % BLINK_TIME);
}

static void make_title(const struct invocation *invocation, char *title, size_t size)
{
    const char *name = invocation->subcommand->name;
    const char *subject = invocation->program             ? invocation->program[0]
                          : invocation->operand_count > 0 ? invocation->operands[0]
                                                          : "";
    char text[STATUS_TEXT_SIZE];
    snprintf(text, sizeof text, "term2648%s%s%s%s", name[0] ? " " : "", name, subject[0] ? " " : "", subject);
    utf8_copy_printable(title, size, text);
}

static struct display *open_window(const struct display_settings *settings, char error[DISPLAY_ERROR_SIZE])
{
#ifdef HAVE_X11
    return x11_open(settings, error);
#else
    (void)settings;
    snprintf(error, DISPLAY_ERROR_SIZE, "this term2648 was built without X11; use --display curses");
    return NULL;
#endif
}

bool viewer_open(struct session *session)
{
    const struct options *options = session->options;
    if (!viewer_is_live(options->display))
        return true;
    char title[STATUS_TEXT_SIZE];
    make_title(session->invocation, title, sizeof title);
    const struct display_settings settings = {
        .title = title,
        .scale = options->scale,
        .phosphor = options->phosphor,
        .frame = &session->screen.frame,
        .events = {take_key, take_pointer, take_paste, take_notice, take_closing, session},
    };
    compose(session); /* a window takes its size from the frame */
    char error[DISPLAY_ERROR_SIZE];
    session->viewer.display =
        options->display == DISPLAY_X11 ? open_window(&settings, error) : curses_open(&settings, error);
    if (!session->viewer.display) {
        messages_post(&session->messages, REPORT_ERROR, "%s", error);
        return false;
    }
    if (options->display == DISPLAY_CURSES && isatty(STDERR_FILENO))
        messages_hold(&session->messages);
    viewer_touch(session);
    return true;
}

void viewer_close(struct session *session)
{
    struct display *display = session->viewer.display;
    if (display)
        display->close(display);
    session->viewer.display = NULL;
    messages_release(&session->messages);
}

void viewer_touch(struct session *session)
{
    struct viewer *viewer = &session->viewer;
    if (!viewer->is_stale)
        viewer->stale_since = session->now;
    viewer->is_stale = true;
    viewer->touched_at = session->now;
}

int64_t viewer_deadline(const struct viewer *viewer)
{
    if (!viewer->display)
        return NEVER;
    if (!viewer->is_stale)
        return viewer->next_change;
    const int64_t quiet = viewer->stale_since - viewer->keyed_at < ECHO_TIME ? QUIET_AFTER_KEY : QUIET_TIME;
    return min_i64(viewer->touched_at + quiet, viewer->stale_since + LONGEST_STALE) +
           SHARE_FOR_INPUT * (viewer->frame_cost > QUIET_TIME ? viewer->frame_cost : 0);
}

void viewer_update(struct session *session)
{
    struct viewer *viewer = &session->viewer;
    if (session->must_quit || session->now < viewer_deadline(viewer))
        return;
    compose(session);
    viewer->display->show(viewer->display);
    if (viewer->must_ring && session->now - viewer->rung_at >= BELL_GAP) {
        viewer->display->bell(viewer->display);
        viewer->rung_at = session->now;
    }
    viewer->must_ring = false;
    viewer->is_stale = false;
    viewer->frame_cost = loop_clock() - session->now;
}
