#include "app/session.h"

#include "app/file_names.h"
#include "app/loop.h"
#include "app/saved_pages.h"
#include "app/signals.h"
#include "base/utf8.h"
#include "fine/render.h"

#include <stdlib.h>
#include <unistd.h>

struct session {
    struct invocation *invocation;
    struct messages messages;
    struct image image;
    struct viewport viewport;
    struct fine_view fine;
    struct input input;
    struct output output;
    struct saved_pages saved_pages;
    struct loop loop;
};

/* Choosing the display. */

static bool has_x_display(void)
{
#ifdef HAVE_X11
    const char *name = getenv("DISPLAY");
    return name && name[0];
#else
    return false;
#endif
}

/* Settles `display` in the options. */
static bool choose_display(struct invocation *invocation, struct messages *messages)
{
    struct options *options = &invocation->options;
    const struct job_type *job = invocation->subcommand->job;
    const bool prints = (job->prints && job->prints(invocation->job_options)) ||
                        (job->inset && job->inset->prints(invocation->inset_options));
    if (options->display == DISPLAY_CURSES && prints && isatty(STDOUT_FILENO)) {
        messages_post(messages, REPORT_ERROR,
                      "what is printed would spoil the curses display; send standard output to a file");
        return false;
    }
    if (options->display != DISPLAY_UNCHOSEN)
        return true;
    options->display = DISPLAY_NONE;
    if (options->outputs.count > 0 || (prints && !job->prints_beside_window))
        return true;
    if (has_x_display())
        options->display = DISPLAY_X11;
    else if (isatty(STDOUT_FILENO) && !prints)
        options->display = DISPLAY_CURSES;

    const bool is_useful_unseen = prints || options->log_path || options->text_log_path ||
                                  options->send_path || options->exit_after >= 0 ||
                                  invocation->arguments.program || job->needs_no_display;
    /* A missing file or device is the nearer cause, and opening it will say so. */
    if (options->display != DISPLAY_NONE || is_useful_unseen || input_is_missing(invocation))
        return true;
    messages_post(messages, REPORT_ERROR,
                  "there is no display: no X server is named, and standard output is not a terminal; "
                  "give -o FILE, or --display none");
    return false;
}

static void choose_view(struct invocation *invocation)
{
    struct options *options = &invocation->options;
    if (options->view == VIEW_UNCHOSEN && options->display != DISPLAY_CURSES &&
        invocation->subcommand->job->prefers_fine && !render_lack(options->display == DISPLAY_X11))
        options->view = VIEW_FINE;
}

static bool is_monochrome(const struct options *options)
{
    const char *no_colour = getenv("NO_COLOR");
    return options->phosphor != PHOSPHOR_AUTO || (no_colour && no_colour[0]) ||
           (options->display == DISPLAY_CURSES && !curses_has_colour());
}

/* The job, and what it asks for. */

static void report_about_input(void *context, enum severity severity, const char *message)
{
    struct session *session = context;
    if (severity == REPORT_NOTICE)
        messages_post(&session->messages, severity, "%s", message);
    else
        messages_post(&session->messages, severity, "%s: %s", session->input.name, message);
}

static void ring_bell(void *session)
{
    ui_notify(((struct session *)session)->loop.ui, UI_BELL);
}

static void drop_backlog(void *session)
{
    input_drop_backlog(&((struct session *)session)->input);
}

static void log_text(void *session, const char *text, size_t length)
{
    log_hold(&((struct session *)session)->input.text_log, text, length);
}

static const char *file_conflict(void *session, const char *path)
{
    return file_name_conflict(((struct session *)session)->invocation, path);
}

static void save_page(void *context, const struct job_page *page)
{
    struct session *session = context;
    saved_pages_add(&session->saved_pages, &session->output, page);
}

static bool create_job(struct session *session)
{
    struct invocation *invocation = session->invocation;
    struct options *options = &invocation->options;
    const struct job_setup setup = {
        .options = invocation->job_options,
        .inset_options = invocation->inset_options,
        .shared = options,
        .arguments = &invocation->arguments,
        .image = &session->image,
        .viewport = &session->viewport,
        .reporter = {report_about_input, session},
        .plain_reporter = messages_reporter(&session->messages),
        .owner = {ring_bell, drop_backlog, log_text, file_conflict, save_page, session},
        .now = link_clock(),
        .has_display = display_is_live(options->display),
        .is_cell_display = options->display == DISPLAY_CURSES,
        .has_colour = !options->is_monochrome,
        .wants_picture = options->display != DISPLAY_NONE || options->outputs.count > 0,
        .wants_vectors = output_wants_vectors(options),
        .wants_words = output_wants_words(options),
        .shows_fine = &session->fine.is_shown,
    };
    struct job *job = signals_catch() ? invocation->subcommand->job->create(&setup) : NULL;
    if (job)
        job->type = invocation->subcommand->job;
    else if (!session->messages.has_failed)
        messages_post(&session->messages, REPORT_ERROR, "cannot start: out of memory or of file descriptors");
    session->input.job = session->output.job = session->loop.job = job;
    return job != NULL;
}

/* The user interface, and what it asks for. */

static void quit(void *session)
{
    ((struct session *)session)->loop.must_quit = true;
}

static void save_snapshot(void *session)
{
    output_save_snapshot(&((struct session *)session)->output);
}

static bool describe_input(void *session, char *text, size_t size)
{
    struct loop *loop = &((struct session *)session)->loop;
    const struct link *link = loop->input->link;
    input_describe(loop->input, loop->link_status, sizeof loop->link_status);
    snprintf(text, size, "%s", loop->link_status);
    return link && (link_state(link) == LINK_WAITING || link_state(link) == LINK_CONNECTING ||
                    link_is_released(link));
}

static void make_title(const struct invocation *invocation, char *title, size_t size)
{
    const struct arguments *arguments = &invocation->arguments;
    const char *name = invocation->subcommand->command.name;
    const char *subject = arguments->program             ? arguments->program[0]
                          : arguments->operand_count > 0 ? arguments->operands[0]
                                                         : "";
    char text[STATUS_TEXT_SIZE];
    snprintf(text, sizeof text, "term2648%s%s%s%s", name[0] ? " " : "", name, subject[0] ? " " : "", subject);
    utf8_copy_printable(title, size, text);
}

static bool open_ui(struct session *session)
{
    const struct invocation *invocation = session->invocation;
    if (!display_is_live(invocation->options.display))
        return true;
    char title[STATUS_TEXT_SIZE];
    make_title(invocation, title, sizeof title);
    session->loop.ui = ui_open(&(struct ui_setup){
        .options = &invocation->options,
        .title = title,
        .job = session->loop.job,
        .image = &session->image,
        .viewport = &session->viewport,
        .fine = &session->fine,
        .messages = &session->messages,
        .has_host = invocation->subcommand->source == SOURCE_HOST,
        .clock = link_clock,
        .requests = {quit, save_snapshot, session},
        .describe_input = describe_input,
    });
    return session->loop.ui != NULL;
}

/* The run. */

static void connect_parts(struct session *session)
{
    const struct invocation *invocation = session->invocation;
    const struct options *options = &invocation->options;
    const struct output_waiter waiter = {loop_wait_for_reader, &session->loop};
    const bool is_shown = display_is_live(options->display);
    session->viewport = DEFAULT_VIEWPORT;
    session->fine.is_shown = options_want_fine(options) && options->display != DISPLAY_CURSES;
    session->input.invocation = invocation;
    session->input.messages = &session->messages;
    session->input.waiter = waiter;
    session->output = (struct output){
        .invocation = invocation,
        .image = &session->image,
        .viewport = &session->viewport,
        .fine = &session->fine,
        .messages = &session->messages,
        .waiter = waiter,
    };
    session->loop = (struct loop){
        .input = &session->input,
        .output = &session->output,
        .messages = &session->messages,
        .keeps_picture = is_shown && !options->exit_at_end && invocation->subcommand->source != SOURCE_HOST,
        .only_prints =
            !is_shown && options->outputs.count == 0 && !options->log_path && !options->text_log_path,
    };
}

static int run(struct session *session)
{
    struct invocation *invocation = session->invocation;
    struct messages *messages = &session->messages;
    if (!choose_display(invocation, messages))
        return EXIT_FAILURE;
    choose_view(invocation);
    if (!input_check(invocation, messages) || !file_names_check(invocation, messages) ||
        !output_check_renderer(invocation, messages))
        return EXIT_FAILURE;
    invocation->options.is_monochrome = is_monochrome(&invocation->options);
    connect_parts(session);
    if (!create_job(session))
        return EXIT_FAILURE;
    if (open_ui(session) && input_start(&session->input))
        loop_run(&session->loop);

    /* The window goes first: draining the line may take a moment. */
    ui_close(session->loop.ui);
    session->loop.ui = NULL;
    const int status_so_far =
        session->input.status != EXIT_SUCCESS ? session->input.status : messages->has_failed;
    const int status = input_close(&session->input);
    const int job_status = session->loop.job->exit_status;
    session->loop.job->type->destroy(session->loop.job);
    /* What a signal cuts short, such as a send or a print-out, is reported but is no failure. A job's
     * verdict on what it has read, such as a failed limit, stands. */
    if (session->loop.is_signalled)
        return status_so_far == EXIT_SUCCESS && job_status > EXIT_FAILURE ? job_status : status_so_far;
    return status != EXIT_SUCCESS ? status : messages->has_failed ? EXIT_FAILURE : job_status;
}

int session_run(struct invocation *invocation)
{
    struct session *session = calloc(1, sizeof *session);
    if (!session) {
        diagnostic_print("out of memory");
        return EXIT_FAILURE;
    }
    session->invocation = invocation;
    const int status = run(session);
    free(session);
    signals_raise_deferred();
    return status;
}
