#include "app/input.h"

#include "app/signals.h"

#include <errno.h>
#include <pwd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char standard_input[] = "-";

/* What is to be read. */

size_t input_file_count(const struct invocation *invocation)
{
    const enum source source = invocation->subcommand->source;
    if (source != SOURCE_FILES && source != SOURCE_FILE_OR_DEVICE)
        return 0;
    return invocation->arguments.operand_count > 0 ? invocation->arguments.operand_count : 1;
}

const char *input_file_path(const struct invocation *invocation, size_t index)
{
    return invocation->arguments.operand_count > 0 ? invocation->arguments.operands[index] : standard_input;
}

bool input_is_missing(const struct invocation *invocation)
{
    const char *name = input_file_path(invocation, 0);
    return invocation->subcommand->source != SOURCE_NONE && strcmp(name, standard_input) != 0 &&
           !link_is_url(name) && access(name, F_OK) != 0;
}

bool input_check(const struct invocation *invocation, struct messages *messages)
{
    for (size_t i = 0; i < input_file_count(invocation) && !messages->has_failed; i++) {
        const char *path = input_file_path(invocation, i);
        const bool is_standard = strcmp(path, standard_input) == 0;
        if (is_standard && invocation->options.display == DISPLAY_CURSES && isatty(STDIN_FILENO))
            messages_post(messages, REPORT_ERROR, "there is nothing to read: name a file, or pipe one in");
        else if (!is_standard && invocation->subcommand->source == SOURCE_FILES && access(path, R_OK) != 0)
            messages_post(messages, REPORT_ERROR, "%s: cannot be read: %s", path, strerror(errno));
    }
    return !messages->has_failed;
}

/* Links. */

static void notify(void *context, bool is_warning, const char *message)
{
    struct input *input = context;
    /* Without a status line, whoever read that the line went down wants to read that it is back. */
    const bool is_printed = is_warning || !display_is_live(input->invocation->options.display);
    messages_post(input->messages, is_printed ? REPORT_WARNING : REPORT_NOTICE, "%s", message);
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

static struct link *open_host(const struct arguments *arguments, const struct link_setup *setup,
                              char error[LINK_MESSAGE_SIZE])
{
    if (arguments->operand_count == 0) {
        char *shell[] = {arguments->program ? NULL : users_shell(), NULL};
        return link_open_program(arguments->program ? arguments->program : shell, setup->terminal_type, setup,
                                 error);
    }
    const char *name = arguments->operands[0];
    return link_is_url(name) ? link_open_network(name, setup, error) : link_open_device(name, setup, error);
}

/* A missing name under /dev is taken for a port, since the advice for that is more useful. */
static bool is_device(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0)
        return strncmp(path, "/dev/", strlen("/dev/")) == 0;
    return S_ISCHR(file.st_mode) && strcmp(path, "/dev/null") != 0;
}

static struct link *open_file(struct input *input, struct link_setup *setup, char error[LINK_MESSAGE_SIZE])
{
    const char *path = input_file_path(input->invocation, input->next_operand++);
    input->name = strcmp(path, standard_input) == 0 ? "standard input" : path;
    if (input->invocation->subcommand->source == SOURCE_FILE_OR_DEVICE && is_device(path))
        return link_open_device(path, setup, error);
    setup->line.baud = input->invocation->options.replay_baud;
    return link_open_file(path, setup, error);
}

static void set_link(struct input *input, struct link *link)
{
    input->link = link;
    if (input->job->type->attach)
        input->job->type->attach(input->job, link);
}

static void close_link(struct input *input)
{
    input->status = max_i32(input->status, link_close(input->link));
    set_link(input, NULL);
}

static bool open_next(struct input *input)
{
    const struct invocation *invocation = input->invocation;
    const struct job_type *type = input->job->type;
    struct link_setup setup = {.line = invocation->options.line, .notify = notify, .context = input};
    if (type->prepare_link)
        type->prepare_link(input->job, &setup);
    char error[LINK_MESSAGE_SIZE];
    set_link(input, invocation->subcommand->source == SOURCE_HOST
                        ? open_host(&invocation->arguments, &setup, error)
                        : open_file(input, &setup, error));
    if (!input->link)
        messages_post(input->messages, REPORT_ERROR, "%s", error);
    else if (type->begin_input)
        type->begin_input(input->job, link_is_live(input->link));
    return input->link != NULL;
}

/* The log. */

/* Only once the link is up, so that a failure to connect does not wipe the last log. */
static bool open_log(struct input *input)
{
    const char *path = input->invocation->options.log_path;
    input->log = path ? output_file_open(path, &input->waiter) : -1;
    input->has_log = input->log >= 0;
    if (path && !input->has_log)
        messages_post(input->messages, signals_severity_of(errno), "%s: cannot be written: %s", path,
                      output_file_strerror(errno));
    return !path || input->has_log;
}

static void write_log(struct input *input, const uint8_t *bytes, size_t length)
{
    if (!input->has_log)
        return;
    const char *path = input->invocation->options.log_path;
    const int error = output_file_write(input->log, path, bytes, length, &input->waiter);
    if (error == 0)
        return;
    /* A log with a hole in it would play wrongly, so it ends here. */
    messages_post(input->messages, signals_severity_of(error),
                  "%s: %s; the log ends here, and the terminal carries on", path,
                  output_file_strerror(error));
    close(input->log);
    input->has_log = false;
}

/* Reading. */

bool input_start(struct input *input)
{
    const struct invocation *invocation = input->invocation;
    input->name = invocation->subcommand->command.name;
    if (invocation->subcommand->source == SOURCE_NONE) {
        input->has_begun = true;
        return true;
    }
    if (!open_next(input))
        return false;
    char error[LINK_MESSAGE_SIZE];
    if (invocation->options.send_path && !link_send_file(input->link, invocation->options.send_path, error)) {
        messages_post(input->messages, REPORT_ERROR, "%s", error);
        return false;
    }
    return true;
}

static void end_all_input(struct input *input)
{
    input->has_ended = true;
    input->job->type->finish(input->job);
}

static void end_link(struct input *input)
{
    struct job *job = input->job;
    if (job->type->end_input)
        job->type->end_input(job);
    close_link(input);
    if (job->is_done || input->next_operand >= input_file_count(input->invocation) || !open_next(input))
        end_all_input(input);
}

/* Returns whether the job took anything. */
static bool feed(struct input *input, int64_t now)
{
    const size_t taken = input->job->type->feed(input->job, input->pending, input->pending_length, now);
    input->pending += taken;
    input->pending_length -= taken;
    return taken > 0;
}

bool input_take(struct input *input, int64_t now)
{
    if (input->has_ended)
        return false;
    if (input->dropped) {
        write_log(input, input->dropped, input->dropped_length);
        free(input->dropped);
        input->dropped = NULL;
        input->dropped_length = 0;
    }
    if (input->pending_length > 0)
        return feed(input, now);
    if (!input->link) {
        end_all_input(input);
        return true;
    }
    if (!input->has_begun && link_has_connected(input->link)) {
        input->has_begun = open_log(input);
        if (!input->has_begun) {
            input_cut_short(input);
            return true;
        }
    }
    const size_t length =
        input->job->is_done ? 0 : link_read(input->link, input->buffer, sizeof input->buffer);
    if (length > 0) {
        write_log(input, input->buffer, length);
        input->pending = input->buffer;
        input->pending_length = length;
        feed(input, now);
    } else if (input->job->is_done || link_state(input->link) == LINK_ENDED) {
        end_link(input);
    } else {
        return false;
    }
    return true;
}

/* A key calls this, so input_take writes the log: a wait for its reader would run keys inside a key. */
void input_drop_backlog(struct input *input)
{
    enum { READ_LIMIT = 256 }; /* a host that never stops must not keep us here */
    size_t length = input->pending_length;
    input->pending_length = 0;
    for (int32_t i = 0; i < READ_LIMIT && length > 0; i++) {
        uint8_t *grown = realloc(input->dropped, input->dropped_length + INPUT_BUFFER_SIZE);
        if (!grown)
            break;
        input->dropped = grown;
        length = link_read(input->link, grown + input->dropped_length, INPUT_BUFFER_SIZE);
        input->dropped_length += length;
    }
}

void input_cut_short(struct input *input)
{
    if (input->has_ended)
        return;
    if (input->link && input->job->type->end_input)
        input->job->type->end_input(input->job);
    end_all_input(input);
}

void input_describe(const struct input *input, char *text, size_t size)
{
    if (input->link)
        link_describe(input->link, text, size);
    else if (input->name)
        snprintf(text, size, "%s", input->name);
}

int input_close(struct input *input)
{
    free(input->dropped);
    close_link(input);
    if (input->has_log && close(input->log) != 0)
        messages_post(input->messages, REPORT_ERROR, "%s: %s; the log may be incomplete",
                      input->invocation->options.log_path, strerror(errno));
    return input->status;
}
