#include "app/input.h"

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
    if (source != SOURCE_FILES && source != SOURCE_FILES_OR_LINE)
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
    return invocation->subcommand->source != SOURCE_NONE && !invocation->options.waits &&
           strcmp(name, standard_input) != 0 && !link_is_url(name) && access(name, F_OK) != 0;
}

enum operand_kind { OPERAND_FILE, OPERAND_DEVICE, OPERAND_SERVER };

/* The user's own terminal is read as a file, under any name, so that it keeps its echo and Ctrl+D. */
static bool is_own_terminal(const char *path, const struct stat *file)
{
    struct stat own;
    return strcmp(path, "/dev/tty") == 0 ||
           (fstat(STDIN_FILENO, &own) == 0 && S_ISCHR(own.st_mode) && own.st_rdev == file->st_rdev);
}

/* A missing name under /dev is taken for a port, since the advice for that is more useful. */
static enum operand_kind kind_of(const struct invocation *invocation, const char *path)
{
    struct stat file;
    if (invocation->subcommand->source != SOURCE_FILES_OR_LINE || strcmp(path, standard_input) == 0)
        return OPERAND_FILE;
    if (stat(path, &file) == 0)
        return S_ISCHR(file.st_mode) && strcmp(path, "/dev/null") != 0 && !is_own_terminal(path, &file)
                   ? OPERAND_DEVICE
                   : OPERAND_FILE;
    if (link_is_url(path))
        return OPERAND_SERVER;
    const bool is_awaited = invocation->options.waits && !invocation->options.follows;
    return is_awaited || strncmp(path, "/dev/", strlen("/dev/")) == 0 ? OPERAND_DEVICE : OPERAND_FILE;
}

bool input_check(const struct invocation *invocation, struct messages *messages)
{
    for (size_t i = 0; i < input_file_count(invocation) && !messages->has_failed; i++) {
        const char *path = input_file_path(invocation, i);
        const bool is_standard = strcmp(path, standard_input) == 0;
        if (is_standard && invocation->options.display == DISPLAY_CURSES && isatty(STDIN_FILENO))
            messages_post(messages, REPORT_ERROR, "there is nothing to read: name a file, or pipe one in");
        else if (!is_standard && kind_of(invocation, path) == OPERAND_FILE && access(path, R_OK) != 0)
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
                              struct job_input *source, char error[LINK_MESSAGE_SIZE])
{
    if (arguments->operand_count == 0) {
        char *shell[] = {arguments->program ? NULL : users_shell(), NULL};
        return link_open_program(arguments->program ? arguments->program : shell, setup, error);
    }
    const char *name = arguments->operands[0];
    source->is_serial = source->is_endless = !link_is_url(name);
    return source->is_serial ? link_open_device(name, setup, error) : link_open_network(name, setup, error);
}

static struct link *open_operand(struct input *input, struct link_setup *setup, struct job_input *source,
                                 char error[LINK_MESSAGE_SIZE])
{
    const struct invocation *invocation = input->invocation;
    const char *path = input_file_path(invocation, input->next_operand++);
    input->name = strcmp(path, standard_input) == 0 ? "standard input" : path;
    const enum operand_kind kind = kind_of(invocation, path);
    source->is_serial = source->is_endless = kind == OPERAND_DEVICE;
    source->is_console = kind != OPERAND_FILE;
    if (kind == OPERAND_SERVER)
        return link_open_network(path, setup, error);
    if (kind == OPERAND_DEVICE)
        return link_open_device(path, setup, error);
    setup->line.baud = invocation->options.replay_baud;
    setup->follows = invocation->options.follows && input->next_operand == input_file_count(invocation);
    source->is_endless = setup->follows;
    return link_open_file(path, setup, error);
}

static void set_link(struct input *input, struct link *link)
{
    input->link = link;
    input->silent_since = NEVER;
    input->restart_count = 0;
    input->sniffer = (struct hpgl_sniffer){0};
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
    struct link_setup setup = {.line = invocation->options.line,
                               .waits = invocation->options.waits,
                               .notify = notify,
                               .context = input};
    if (type->prepare_link)
        type->prepare_link(input->job, &setup);
    char error[LINK_MESSAGE_SIZE];
    struct job_input source = {0};
    set_link(input, invocation->subcommand->source == SOURCE_HOST
                        ? open_host(&invocation->arguments, &setup, &source, error)
                        : open_operand(input, &setup, &source, error));
    if (!input->link) {
        messages_post(input->messages, REPORT_ERROR, "%s", error);
        return false;
    }
    source.name = input->name;
    source.is_live = link_is_live(input->link);
    if (type->begin_input)
        type->begin_input(input->job, &source);
    return true;
}

/* Only once the link is up, so that a failure to connect does not wipe the last logs. */
static bool open_logs(struct input *input)
{
    const struct options *options = &input->invocation->options;
    return log_open(&input->log, options->log_path, options->log_appends, input->messages, &input->waiter) &&
           log_open(&input->text_log, options->text_log_path, options->log_appends, input->messages,
                    &input->waiter);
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
    const struct options *options = &invocation->options;
    char error[LINK_MESSAGE_SIZE];
    if (!options->send_path ||
        (options->protocol == PROTOCOL_RAW
             ? link_send_file(input->link, options->send_path, error)
             : link_start_transfer(input->link, options->protocol, false, options->send_path, error)))
        return true;
    messages_post(input->messages, REPORT_ERROR, "%s", error);
    return false;
}

static void write_held_logs(struct input *input)
{
    log_write(&input->log, NULL, 0);
    log_write(&input->text_log, NULL, 0);
}

static void end_all_input(struct input *input)
{
    input->has_ended = true;
    input->job->type->finish(input->job);
    write_held_logs(input);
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
    if (taken == 0 || input->pending_length == 0) /* not after each of many small pieces */
        write_held_logs(input);
    return taken > 0;
}

static void note_restart(struct input *input)
{
    const uint32_t count = link_restart_count(input->link);
    if (count != input->restart_count && input->job->type->resume_input)
        input->job->type->resume_input(input->job);
    input->restart_count = count;
}

static bool is_format_given(const struct invocation *invocation)
{
    for (size_t i = 0; i < invocation->arguments.given_count; i++)
        if (invocation->arguments.given[i]->names_format)
            return true;
    return invocation->profile.names_format;
}

/* Returns whether it is refused. A terminal can show it as text, and the user may know better. */
static bool check_for_hpgl(struct input *input, size_t length)
{
    const struct invocation *invocation = input->invocation;
    const struct job_type *type = input->job->type;
    if (type->reads_hpgl || invocation->subcommand->source == SOURCE_HOST ||
        !hpgl_sniff(&input->sniffer, input->buffer, length))
        return false;
    const bool is_refused = !type->console && !is_format_given(invocation);
    messages_post(input->messages, is_refused ? REPORT_ERROR : REPORT_WARNING,
                  "%s: this is HP-GL, for a pen plotter; 'term2648 hpgl' draws it", input->name);
    return is_refused;
}

int64_t input_deadline(const struct input *input)
{
    const bool is_counting = input->link && input->silent_since != NEVER && input->pending_length == 0;
    return is_counting ? input->silent_since + input->invocation->options.exit_after : NEVER;
}

/* For when nothing has come. Silence counts once the link has connected and all is sent. */
static bool is_silence_over(struct input *input, int64_t now)
{
    if (input->invocation->options.exit_after < 0 || !input->has_begun || link_is_sending(input->link) ||
        link_is_released(input->link))
        input->silent_since = NEVER;
    else if (input->silent_since == NEVER)
        input->silent_since = now;
    return now >= input_deadline(input);
}

bool input_take(struct input *input, int64_t now)
{
    if (input->has_ended)
        return false;
    if (input->pending_length > 0)
        return feed(input, now);
    write_held_logs(input);
    if (!input->link) {
        end_all_input(input);
        return true;
    }
    if (!input->has_begun && link_has_connected(input->link)) {
        input->has_begun = open_logs(input);
        if (!input->has_begun) {
            input_cut_short(input);
            return true;
        }
    }
    const size_t length =
        input->job->is_done ? 0 : link_read(input->link, input->buffer, sizeof input->buffer);
    if (length > 0) {
        input->silent_since = NEVER;
        log_write(&input->log, input->buffer, length);
        if (check_for_hpgl(input, length)) {
            input->job->is_done = input->has_ended = true;
            close_link(input);
            return true;
        }
        note_restart(input);
        input->pending = input->buffer;
        input->pending_length = length;
        feed(input, now);
    } else if (input->job->is_done || link_state(input->link) == LINK_ENDED || is_silence_over(input, now)) {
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
        uint8_t bytes[INPUT_BUFFER_SIZE];
        length = link_read(input->link, bytes, sizeof bytes);
        log_hold(&input->log, bytes, length);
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
    close_link(input);
    log_close(&input->log);
    log_close(&input->text_log);
    return input->status;
}
