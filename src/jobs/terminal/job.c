/* `term2648` and `term2648 play`: joins the terminal to its link, its tapes and the user. */
#include "jobs/terminal/terminal_job.h"

#include "jobs/plot/inset.h"
#include "jobs/terminal/plotting.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

/* What comes out of the terminal. */

static void explain_refusal(const struct terminal_job *job)
{
    if (link_is_released(job->link))
        JOB_NOTICE(job, "Not sent: the port is released; %s takes it back",
                   terminal_job_key_name(job, 'O').text);
    else if (link_is_transferring(job->link))
        JOB_NOTICE(job, "Not sent: a file transfer has the line; %s cancels it",
                   terminal_job_key_name(job, 'C').text);
    else if (link_state(job->link) == LINK_UP || link_state(job->link) == LINK_CONNECTING)
        JOB_NOTICE(job, "Not sent: the queue is full, as the host is not reading");
    else
        JOB_NOTICE(job, "Not sent: the line is down");
}

static void transmit(void *context, enum transmission kind, const uint8_t *bytes, size_t length)
{
    struct terminal_job *job = context;
    if (!job->link)
        return;
    if (kind != TRANSMIT_ANSWER && job->job.inset)
        plot_job_note_typing(job->job.inset, bytes, length);
    if (kind == TRANSMIT_ANSWER)
        link_send_answer(job->link, bytes, length);
    else if (!link_send_text(job->link, bytes, length))
        explain_refusal(job);
}

static void take_signal(void *context, enum terminal_signal signal)
{
    struct terminal_job *job = context;
    char message[LINK_MESSAGE_SIZE];
    if (signal == SIGNAL_BELL)
        job->setup.owner.ring_bell(job->setup.owner.context);
    else if (signal == SIGNAL_BREAK && job->link && link_break(job->link, message) == LINK_REFUSED)
        JOB_NOTICE(job, "%s", message);
    else if (signal == SIGNAL_DISCONNECT && job->link)
        link_disconnect(job->link);
}

static void print_trace(void *context, const char *sequence, const char *meaning)
{
    (void)context;
    printf("%-28s  %s\n", sequence, meaning);
}

static void make_timestamp(void *context, char text[TIMESTAMP_SIZE])
{
    (void)context;
    struct timespec now;
    struct tm local;
    clock_gettime(CLOCK_REALTIME, &now);
    const size_t length =
        localtime_r(&now.tv_sec, &local) ? strftime(text, TIMESTAMP_SIZE, "[%H:%M:%S", &local) : 0;
    snprintf(text + length, TIMESTAMP_SIZE - length, ".%03d] ", (int)(now.tv_nsec / 1000000));
}

static void log_text(void *context, const char *text, size_t length)
{
    const struct job_owner *owner = &((struct terminal_job *)context)->setup.owner;
    owner->log_text(owner->context, text, length);
}

/* The job. */

static bool mount(struct terminal_job *job, enum device device, const char *path)
{
    char error[REPORT_LIMIT];
    if (!path || mounts_attach(&job->mounts, device, path, error))
        return true;
    report(&job->setup.plain_reporter, REPORT_ERROR, "%s", error);
    return false;
}

static bool is_ansi_only(const struct terminal_job *job)
{
    return job->options->terminal.emulation == EMULATION_ANSI;
}

static bool start(struct terminal_job *job)
{
    struct terminal_options *options = job->options;
    const struct arguments *arguments = job->setup.arguments;
    options->terminal.size = options->geometry.cells;
    options->terminal.term_is_hp = job->has_host && arguments->operand_count == 0 && !is_ansi_only(job);
    const struct terminal_port port = {
        .image = job->setup.image,
        .viewport = job->setup.viewport,
        .transmit = job->has_host ? transmit : NULL,
        .signal = take_signal,
        .trace = options->trace ? print_trace : NULL,
        .timestamp = make_timestamp,
        .log_text = job->setup.shared->text_log_path ? log_text : NULL,
        .context = job,
        .reporter = job->setup.plain_reporter,
        .prefix_key = job->has_host ? &job->setup.shared->prefix_key : NULL,
    };
    job->terminal = terminal_create(&options->terminal, &port);
    if (!job->terminal)
        return false;
    job->mounts = (struct mounts){.terminal = job->terminal, .is_writable = job->has_host};
    terminal_tick(job->terminal, job->setup.now);
    transcript_set_timestamps(job->terminal, options->timestamp);
    const bool has_socket =
        job->has_host && arguments->operand_count > 0 && link_is_url(arguments->operands[0]);
    const bool is_rs_alone =
        options->tape_eof == TAPE_EOF_AUTO ? has_socket : options->tape_eof == TAPE_EOF_RS;
    devices_set_eof_reply(job->terminal, is_rs_alone ? EOF_REPLY_RS : EOF_REPLY_RS_CR);
    return mount(job, DEVICE_LEFT_TAPE, options->left_tape) &&
           mount(job, DEVICE_RIGHT_TAPE, options->right_tape) &&
           mount(job, DEVICE_PRINTER, options->printer) && (!options->plots || plotting_start(job));
}

struct terminal_job *terminal_job_create(const struct job_setup *setup, size_t size, bool has_host)
{
    struct terminal_job *job = calloc(1, size);
    if (!job)
        return NULL;
    *job = (struct terminal_job){.setup = *setup, .options = setup->options, .has_host = has_host};
    if (start(job))
        return job;
    terminal_job_destroy(&job->job);
    return NULL;
}

void terminal_job_destroy(struct job *job)
{
    for (enum device device = DEVICE_LEFT_TAPE; terminal_of(job) && device <= DEVICE_PRINTER; device++)
        mounts_detach(&((struct terminal_job *)job)->mounts, device);
    plotting_stop((struct terminal_job *)job);
    terminal_destroy(terminal_of(job));
    free(job);
}

/* Pauses and smooth scrolls matter only with a display or a host, and a busy printer needs real time. */
static bool skips_waits(const struct terminal_job *job)
{
    return !job->setup.has_display && !job->link && !devices_printer_is_busy(job->terminal);
}

/* Between two reads no time may be skipped: a string that spans them would seem to have paused, and end. */
static bool skips_to_deadline(const struct terminal_job *job)
{
    return skips_waits(job) && (job->is_waiting || !job->expects_input);
}

/* Waits are also what limits the work that a few bytes can ask for, so without them its total is limited. */
static void limit_work(struct terminal_job *job)
{
    enum { FREE_NANOSECONDS = 500000000, NANOSECONDS_PER_BYTE = 500 };
    if (terminal_work(job->terminal) <= FREE_NANOSECONDS + job->bytes_taken * NANOSECONDS_PER_BYTE)
        return;
    report(&job->setup.plain_reporter, REPORT_ERROR,
           "stopped after %lld bytes, which redraw or search too much; --trust-host allows it",
           (long long)job->bytes_taken);
    job->is_stopped = true;
}

static size_t receive(const struct terminal_job *job, const uint8_t *bytes, size_t length)
{
    return job->options->hex ? transcript_receive_hex(job->terminal, bytes, length)
                             : terminal_receive(job->terminal, bytes, length);
}

size_t terminal_job_feed(struct job *job, const uint8_t *bytes, size_t length, int64_t now)
{
    enum { LENGTH_AFTER_WAIT = 256 };
    struct terminal_job *self = (struct terminal_job *)job;
    if (self->is_stopped)
        return length;
    self->expects_input = true;
    /* Another wait may well follow, and the noise filter scans all that it is offered. */
    if (self->is_waiting)
        length = min_size(length, LENGTH_AFTER_WAIT);
    size_t taken = receive(self, bytes, length);
    /* Here, since a turn of the loop for each wait would cost more than all the rest. */
    while (taken == 0 && skips_waits(self) && terminal_deadline(self->terminal) != NEVER) {
        self->is_waiting = true;
        terminal_job_tick(job, now);
        taken = receive(self, bytes, length);
    }
    self->is_waiting = taken < length;
    self->bytes_taken += (int64_t)taken;
    if (skips_waits(self) && !self->options->terminal.trust_host)
        limit_work(self);
    if (self->has_host)
        transfer_watch_host(self, bytes, taken);
    plotting_feed(self, bytes, taken, now);
    return taken;
}

void terminal_job_finish(struct job *job)
{
    struct terminal_job *self = (struct terminal_job *)job;
    self->expects_input = false;
    self->finishes_later = devices_are_replaying(self->terminal);
    if (self->finishes_later)
        return;
    terminal_end_input(self->terminal);
    transcript_flush(self->terminal);
    plotting_finish(self);
}

bool terminal_job_is_busy(const struct job *job)
{
    return terminal_deadline(terminal_of(job)) != NEVER;
}

int64_t terminal_job_deadline(const struct job *job)
{
    const struct terminal_job *self = (const struct terminal_job *)job;
    const int64_t deadline = terminal_deadline(self->terminal);
    return min_i64(deadline != NEVER && skips_to_deadline(self) ? 0 : deadline,
                   job->inset ? job->inset->type->deadline(job->inset) : NEVER);
}

void terminal_job_tick(struct job *job, int64_t now)
{
    struct terminal_job *self = (struct terminal_job *)job;
    const int64_t deadline = terminal_deadline(self->terminal);
    if (skips_to_deadline(self) && deadline != NEVER && deadline > now)
        terminal_skip_time(self->terminal, deadline - now);
    terminal_tick(self->terminal, now);
    if (self->finishes_later)
        terminal_job_finish(job);
    if (job->inset)
        job->inset->type->tick(job->inset, now);
}

void terminal_job_describe(const struct job *job, char *text, size_t size)
{
    const struct terminal_job *self = (const struct terminal_job *)job;
    const struct viewport *viewport = self->setup.viewport;
    if (self->link && link_is_transferring(self->link)) {
        snprintf(text, size, "%s cancels", terminal_job_key_name(self, 'C').text);
        return;
    }
    char picture[STATUS_TEXT_SIZE] = "";
    if (job->inset)
        job->inset->type->describe(job->inset, picture, sizeof picture);
    else if (viewport->cursor_shown)
        graphics_describe_cursor(self->terminal, picture, sizeof picture);
    const char *mode = self->options->hex ? "HEX" : "";
    snprintf(text, size, "%s%s%s", mode, mode[0] && picture[0] ? "  " : "", picture);
}

/* With a host. */

static bool prints(const void *options)
{
    return ((const struct terminal_options *)options)->trace;
}

static struct job *create_with_host(const struct job_setup *setup)
{
    return (struct job *)terminal_job_create(setup, sizeof(struct terminal_job), true);
}

static void prepare_link(struct job *job, struct link_setup *setup)
{
    const struct terminal_settings *settings = &((struct terminal_job *)job)->options->terminal;
    const bool erases_on_delete = settings->backspace == BACKSPACE_AUTO
                                      ? settings->emulation == EMULATION_ANSI
                                      : settings->backspace == BACKSPACE_DEL;
    setup->erase = erases_on_delete ? 0x7F : '\b';
    /* The hp2392 entry lacks the labels and line drawing that the terminal has. */
    setup->terminal_type = settings->model == MODEL_2392A ? "hp2622" : "hp2648";
    /* Most of today's telnet servers lack the HP entries, and ask for another type. */
    if (is_ansi_only((struct terminal_job *)job)) {
        setup->terminal_type = "xterm-256color";
        setup->fallback_type = "vt100";
    } else if (settings->emulation == EMULATION_AUTO && settings->host != HOST_HP) {
        setup->fallback_type = "xterm-256color";
    }
    const struct extent size = terminal_size(terminal_of(job));
    setup->columns = (uint16_t)size.width;
    setup->rows = (uint16_t)size.height;
}

static void attach(struct job *job, struct link *link)
{
    ((struct terminal_job *)job)->link = link;
}

const struct job_type terminal_job = {
    TERMINAL_JOB_MEMBERS,
    .option_parts = terminal_option_parts,
    .option_part_count = TERMINAL_OPTION_PART_COUNT,
    .prints = prints,
    .prints_beside_window = true,
    PLOTTING_MEMBERS,
    .keys = terminal_host_keys,
    .create = create_with_host,
    .prepare_link = prepare_link,
    .attach = attach,
    .tick = terminal_job_tick,
};

/* With a recording. */

/* A Tektronix stream need not say what it is, so its name may. */
static const char *detect_tek_file(void *options, const struct arguments *arguments)
{
    struct terminal_settings *settings = &((struct terminal_options *)options)->terminal;
    const char *extension = arguments->operand_count > 0 ? strrchr(arguments->operands[0], '.') : NULL;
    if (extension && strcasecmp(extension, ".tek") == 0 && settings->tek == TEK_OFF)
        settings->tek = TEK_SCALED;
    return NULL;
}

static struct job *create_without_host(const struct job_setup *setup)
{
    return (struct job *)terminal_job_create(setup, sizeof(struct terminal_job), false);
}

const struct job_type play_job = {
    TERMINAL_JOB_MEMBERS,
    .option_parts = terminal_option_parts,
    .option_part_count = TERMINAL_OPTION_PART_COUNT,
    .read_operands = detect_tek_file,
    .prints = prints,
    .prints_beside_window = true,
    PLOTTING_MEMBERS,
    .keys = terminal_replay_keys,
    .create = create_without_host,
    .tick = terminal_job_tick,
};
