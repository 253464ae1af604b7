#include "app/session.h"

#include "app/demo.h"
#include "app/loop.h"
#include "app/output.h"
#include "app/replace.h"
#include "app/signals.h"
#include "terminal/graphics.h"
#include "terminal/graphics/selftest.h"

#include <stdlib.h>
#include <string.h>

static void post(void *context, enum severity severity, const char *message)
{
    struct session *session = context;
    messages_post(&session->messages, severity, "%s", message);
}

struct reporter session_reporter(struct session *session)
{
    return (struct reporter){post, session};
}

static void post_about_input(void *context, enum severity severity, const char *message)
{
    struct session *session = context;
    if (severity == REPORT_NOTICE)
        post(session, severity, message);
    else
        messages_post(&session->messages, severity, "%s: %s", session->input.name, message);
}

static void transmit(void *context, enum transmission kind, const uint8_t *bytes, size_t length)
{
    struct session *session = context;
    struct link *link = session->input.link;
    if (!link)
        return;
    if (kind == TRANSMIT_ANSWER)
        link_send_answer(link, bytes, length);
    else if (!link_send_text(link, bytes, length))
        post(session, REPORT_NOTICE,
             link_state(link) == LINK_UP ? "Not sent: the queue is full, as the host is not reading"
                                         : "Not sent: the line is down");
}

static void take_signal(void *context, enum terminal_signal signal)
{
    struct session *session = context;
    struct link *link = session_has_host(session) ? session->input.link : NULL;
    if (signal == SIGNAL_BELL)
        session->viewer.must_ring = true;
    else if (signal == SIGNAL_BREAK && link)
        link_send_break(link);
    else if (signal == SIGNAL_DISCONNECT && link)
        link_disconnect(link);
    else if (signal == SIGNAL_HARD_COPY && session->viewer.display) /* a host does not get to make files */
        post(session, REPORT_NOTICE, "The host asks for a hard copy; F10 shows the key that saves one");
}

static void print_trace(void *context, const char *sequence, const char *meaning)
{
    (void)context;
    printf("%-28s  %s\n", sequence, meaning);
}

static bool create_machine(struct session *session)
{
    const struct options *options = session->options;
    const struct terminal_port port = {
        .transmit = session_has_host(session) ? transmit : NULL,
        .signal = take_signal,
        .trace = options->trace ? print_trace : NULL,
        .context = session,
        .reporter = session_reporter(session),
    };
    session->terminal = terminal_create(&options->terminal, &port);
    if (!session->terminal)
        return false;
    session->mounts =
        mounts_create(session->terminal, session_has_host(session) ? MOUNT_READ_WRITE : MOUNT_READ_ONLY);
    if (!session->mounts || !session->job_type)
        return session->mounts != NULL;

    struct job_setup setup = {
        .options = session->invocation->job_options,
        .image = terminal_image(session->terminal),
        .viewport = terminal_viewport(session->terminal),
        .reporter = {post_about_input, session},
        .has_display = viewer_is_live(options->display),
        .is_coarse = options->display == DISPLAY_CURSES,
        .wants_picture = options->display != DISPLAY_NONE || options->outputs.count > 0,
    };
    for (size_t i = 0; i < options->outputs.count; i++)
        setup.wants_sketch |= output_is_sketch(options->outputs.paths[i]);
    session->job = session->job_type->create(&setup);
    return session->job != NULL;
}

static bool mount(struct session *session, enum device device, const char *path)
{
    char error[REPORT_LIMIT];
    if (!path || mounts_attach(session->mounts, device, path, error))
        return true;
    post(session, REPORT_ERROR, error);
    return false;
}

/* Before any input is taken, so that a long capture does not end with nowhere to go. */
static bool check_output(struct session *session, const char *path)
{
    const int error = replace_check(path);
    if (error != 0)
        messages_post(&session->messages, REPORT_ERROR, "%s: cannot be written: %s", path, strerror(error));
    return error == 0 && input_check_overwrite(session, path);
}

static bool start(struct session *session)
{
    const struct options *options = session->options;
    if (!viewer_choose(session) || !input_check(session))
        return false;
    for (size_t i = 0; i < options->outputs.count; i++)
        if (!check_output(session, options->outputs.paths[i]))
            return false;
    if (!signals_catch() || !create_machine(session)) {
        post(session, REPORT_ERROR, "cannot start: out of memory or of file descriptors");
        return false;
    }
    return mount(session, DEVICE_LEFT_TAPE, options->left_tape) &&
           mount(session, DEVICE_RIGHT_TAPE, options->right_tape) &&
           mount(session, DEVICE_PRINTER, options->printer) && viewer_open(session) && input_start(session);
}

void session_finish(struct session *session)
{
    if (session->job) {
        if (!session->has_finished)
            session->job_type->finish(session->job);
        session->job_type->draw(session->job);
    }
    if (session->invocation->subcommand->source == SOURCE_SELF_TEST && !session->viewer.display &&
        self_test_result(session->terminal) == SELF_TEST_PASSED)
        puts(self_test_verdict(session->terminal));
    session->has_finished = true;
    /* What a job could make nothing of must not replace a good picture. */
    if (session->job && session->messages.has_failed &&
        (session->job->is_done || image_is_blank(terminal_image(session->terminal))))
        return;
    for (size_t i = 0; i < session->options->outputs.count; i++)
        output_write(session, session->options->outputs.paths[i]);
    if (session->options->display == DISPLAY_SIXEL)
        output_print_sixel(session);
    fflush(stdout);
}

int session_run(struct invocation *invocation)
{
    if (invocation->subcommand->source == SOURCE_DEMO && !demo_check(invocation))
        return EXIT_USAGE;
    struct session *session = calloc(1, sizeof *session);
    if (!session) {
        complain("out of memory");
        return EXIT_FAILURE;
    }
    session->invocation = invocation;
    session->options = &invocation->options;
    session->job_type = invocation->subcommand->job;
    session->now = loop_clock();
    if (start(session))
        loop_run(session);

    /* The window goes first: draining the line may take a moment. */
    viewer_close(session);
    int status = input_close(session);
    if (status == EXIT_SUCCESS && session->messages.has_failed)
        status = EXIT_FAILURE;
    if (session->job)
        session->job_type->destroy(session->job);
    if (session->mounts)
        mounts_destroy(session->mounts);
    if (session->terminal)
        terminal_destroy(session->terminal);
    free(session);
    return status;
}
