#include "app/input.h"

#include "app/demo.h"
#include "app/session.h"

#include <errno.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char standard_input[] = "-";

static bool reads_files(const struct invocation *invocation)
{
    const enum source source = invocation->subcommand->source;
    return source == SOURCE_FILES || source == SOURCE_FILE_OR_DEVICE;
}

static size_t file_count(const struct invocation *invocation)
{
    return !reads_files(invocation) ? 0 : invocation->operand_count > 0 ? invocation->operand_count : 1;
}

static const char *file_path(const struct invocation *invocation, size_t index)
{
    return invocation->operand_count > 0 ? invocation->operands[index] : standard_input;
}

static bool look_at(const char *path, struct stat *facts)
{
    return (strcmp(path, standard_input) == 0 ? fstat(STDIN_FILENO, facts) : stat(path, facts)) == 0;
}

/* Two names of a file that is yet to be made count too. A device or a pipe loses nothing by being shared. */
static bool is_same_file(const char *path, const char *other)
{
    struct stat facts;
    struct stat other_facts;
    if (stat(path, &facts) != 0)
        return strcmp(path, other) == 0;
    return S_ISREG(facts.st_mode) && look_at(other, &other_facts) && facts.st_dev == other_facts.st_dev &&
           facts.st_ino == other_facts.st_ino;
}

/* What else the run uses a file for, or null. */
static const char *other_use(const struct session *session, const char *path)
{
    for (size_t i = 0; i < file_count(session->invocation); i++)
        if (is_same_file(path, file_path(session->invocation, i)))
            return "the input";
    const struct options *options = session->options;
    const struct {
        const char *path, *use;
    } uses[] = {
        {options->send_path, "the file to send"}, {options->left_tape, "the left tape"},
        {options->right_tape, "the right tape"},  {options->printer, "the printer's file"},
        {options->log_path, "the log"},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(uses); i++)
        if (uses[i].path && uses[i].path != path && is_same_file(path, uses[i].path))
            return uses[i].use;
    return NULL;
}

bool input_check_overwrite(struct session *session, const char *path)
{
    const char *use = other_use(session, path);
    if (use)
        messages_post(&session->messages, REPORT_ERROR, "%s: is %s, and would be lost; use another name",
                      path, use);
    return !use;
}

static bool is_address(const char *name)
{
    return strstr(name, "://") != NULL;
}

bool input_is_missing(const struct invocation *invocation)
{
    const char *name = file_path(invocation, 0);
    return invocation->subcommand->source != SOURCE_DEMO && strcmp(name, standard_input) != 0 &&
           !is_address(name) && access(name, F_OK) != 0;
}

bool input_check(struct session *session)
{
    const struct invocation *invocation = session->invocation;
    const char *log_path = session->options->log_path;
    for (size_t i = 0; i < file_count(invocation) && !session->messages.has_failed; i++) {
        const char *path = file_path(invocation, i);
        const bool is_standard = strcmp(path, standard_input) == 0;
        if (is_standard && session->options->display == DISPLAY_CURSES && isatty(STDIN_FILENO))
            messages_post(&session->messages, REPORT_ERROR,
                          "there is nothing to read: name a file, or pipe one in");
        else if (!is_standard && invocation->subcommand->source == SOURCE_FILES && access(path, R_OK) != 0)
            messages_post(&session->messages, REPORT_ERROR, "%s: cannot be read: %s", path, strerror(errno));
    }
    return !session->messages.has_failed && (!log_path || input_check_overwrite(session, log_path));
}

static void notify(void *context, bool is_trouble, const char *message)
{
    struct session *session = context;
    /* Without a status line, whoever read that the line went down wants to read that it is back. */
    const bool is_printed = is_trouble || !viewer_is_live(session->options->display);
    messages_post(&session->messages, is_printed ? REPORT_WARNING : REPORT_NOTICE, "%s", message);
    viewer_touch(session);
}

static struct link_setup link_setup_of(struct session *session)
{
    const struct options *options = session->options;
    return (struct link_setup){
        .line = options->line,
        .erase = options->terminal.backspace == BACKSPACE_DEL ? 0x7F : '\b',
        /* The hp2392 entry lacks the labels and line drawing that the terminal has. */
        .terminal_type = options->terminal.model == MODEL_2392A ? "hp2622" : "hp2648",
        .notify = notify,
        .context = session,
    };
}

static char *users_shell(void)
{
    static char fallback[] = "/bin/sh";
    char *shell = getenv("SHELL");
    if (shell && shell[0])
        return shell;
    const struct passwd *user = getpwuid(getuid());
    return user && user->pw_shell[0] ? user->pw_shell : fallback;
}

static struct link *open_host(struct session *session, char error[LINK_MESSAGE_SIZE])
{
    const struct invocation *invocation = session->invocation;
    const struct link_setup setup = link_setup_of(session);
    if (invocation->operand_count == 0) {
        char *shell[] = {invocation->program ? NULL : users_shell(), NULL};
        return link_open_program(invocation->program ? invocation->program : shell, setup.terminal_type,
                                 &setup, error);
    }
    const char *name = invocation->operands[0];
    return is_address(name) ? link_open_network(name, &setup, error) : link_open_device(name, &setup, error);
}

/* A missing name under /dev is taken for a port, since the advice for that is more useful. */
static bool is_device(const char *path)
{
    struct stat facts;
    if (stat(path, &facts) != 0)
        return strncmp(path, "/dev/", strlen("/dev/")) == 0;
    return S_ISCHR(facts.st_mode) && strcmp(path, "/dev/null") != 0;
}

static struct link *open_file(struct session *session, char error[LINK_MESSAGE_SIZE])
{
    struct input *input = &session->input;
    const char *path = file_path(session->invocation, input->next_operand++);
    input->name = strcmp(path, standard_input) == 0 ? "standard input" : path;
    struct link_setup setup = link_setup_of(session);
    if (session->invocation->subcommand->source == SOURCE_FILE_OR_DEVICE && is_device(path))
        return link_open_device(path, &setup, error);
    setup.line.baud = session->options->replay_baud;
    return link_open_file(path, &setup, error);
}

static bool open_next(struct session *session)
{
    char error[LINK_MESSAGE_SIZE];
    struct link *link = session_has_host(session) ? open_host(session, error) : open_file(session, error);
    session->input.link = link;
    if (!link)
        messages_post(&session->messages, REPORT_ERROR, "%s", error);
    else if (session->job)
        session->job_type->begin_input(session->job, link_is_live(link));
    return link != NULL;
}

/* After the link is open, so that a failure to connect does not wipe the last log. */
static bool open_log(struct session *session)
{
    const char *path = session->options->log_path;
    if (!path)
        return true;
    session->input.log = fopen(path, "we");
    if (session->input.log)
        setvbuf(session->input.log, NULL, _IONBF, 0);
    else
        messages_post(&session->messages, REPORT_ERROR, "%s: cannot be written: %s", path, strerror(errno));
    return session->input.log != NULL;
}

static void write_log(struct session *session, size_t length)
{
    struct input *input = &session->input;
    if (!input->log || fwrite(input->buffer, 1, length, input->log) == length)
        return;
    /* A log with a hole in it would play wrongly, so it ends here. */
    messages_post(&session->messages, REPORT_ERROR, "%s: %s; the log ends here, and the terminal carries on",
                  session->options->log_path, strerror(errno));
    fclose(input->log);
    input->log = NULL;
}

bool input_start(struct session *session)
{
    static const uint8_t self_test[] = {0x1B, 'z'};
    struct input *input = &session->input;
    const struct subcommand *subcommand = session->invocation->subcommand;
    input->name = subcommand->name;
    if (subcommand->source == SOURCE_DEMO)
        return demo_start(session);
    if (subcommand->source == SOURCE_SELF_TEST) {
        input->pending = self_test;
        input->pending_length = sizeof self_test;
        return true;
    }
    if (!open_next(session))
        return false;
    char error[LINK_MESSAGE_SIZE];
    if (session->options->send_path && !link_send_file(input->link, session->options->send_path, error)) {
        messages_post(&session->messages, REPORT_ERROR, "%s", error);
        return false;
    }
    return open_log(session);
}

static void end_input(struct session *session)
{
    session->input.has_ended = true;
    if (!session->job)
        terminal_end_input(session->terminal);
}

static void end_link(struct session *session)
{
    struct input *input = &session->input;
    if (session->job)
        session->job_type->end_input(session->job);
    input->status = max_i32(input->status, link_close(input->link));
    input->link = NULL;
    const bool is_wanted = !session->job || !session->job->is_done;
    if (!is_wanted || input->next_operand >= file_count(session->invocation) || !open_next(session))
        end_input(session);
}

static void feed_terminal(struct session *session)
{
    struct input *input = &session->input;
    const size_t taken = terminal_receive(session->terminal, input->pending, input->pending_length);
    input->pending += taken;
    input->pending_length -= taken;
}

bool input_take(struct session *session)
{
    struct input *input = &session->input;
    if (input->has_ended)
        return false;
    const size_t pending_length = input->pending_length;
    if (pending_length > 0) {
        feed_terminal(session);
        return input->pending_length < pending_length;
    }
    if (!input->link) {
        end_input(session);
        return true;
    }
    const bool is_unwanted = session->job && session->job->is_done;
    const size_t length = is_unwanted ? 0 : link_read(input->link, input->buffer, sizeof input->buffer);
    if (length == 0) {
        if (!is_unwanted && link_state(input->link) != LINK_ENDED)
            return false;
        end_link(session);
    } else if (session->job) {
        session->job_type->feed(session->job, input->buffer, length, session->now);
    } else {
        write_log(session, length);
        input->pending = input->buffer;
        input->pending_length = length;
        feed_terminal(session);
    }
    return true;
}

void input_drop_backlog(struct session *session)
{
    enum { READ_LIMIT = 256 }; /* a host that never stops must not keep us here */
    struct input *input = &session->input;
    size_t length = input->pending_length;
    input->pending_length = 0;
    for (int32_t i = 0; i < READ_LIMIT && length > 0; i++) {
        length = link_read(input->link, input->buffer, sizeof input->buffer);
        write_log(session, length);
    }
}

void input_cut_short(struct session *session)
{
    if (session->input.has_ended)
        return;
    if (session->job && session->input.link)
        session->job_type->end_input(session->job);
    end_input(session);
}

int input_close(struct session *session)
{
    struct input *input = &session->input;
    /* A program that we hang up on has no status of its own to pass on. */
    if (input->link)
        link_close(input->link);
    if (input->log && fclose(input->log) != 0)
        messages_post(&session->messages, REPORT_ERROR, "%s: %s; the log may be incomplete",
                      session->options->log_path, strerror(errno));
    return input->status;
}
