/* A host on a serial line: BREAK, the modem lines, and reconnecting after the adapter was unplugged. */
#include "link/device.h"
#include "link/transport.h"

#include <errno.h>
#include <libserialport.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    BREAK_TIME = 250,
    DISCONNECT_TIME = 2000, /* DTR stays low this long, enough for any modem to hang up */
    MODEM_POLL_TIME = 500,
};

/* A BREAK or a drop of DTR. It is timed from the next wake-up, when the time is known. */
struct serial_pulse {
    bool is_on;
    int64_t ends_at; /* NEVER until then */
};

struct serial_link {
    struct link link;
    struct serial_device device;
    bool is_lowered[MODEM_RTS + 1]; /* by the user */
    int modem_bits;                 /* as the driver last reported them */
    struct serial_pulse line_break, disconnection;
};

static struct serial_link *serial_of(struct link *link)
{
    return (struct serial_link *)link;
}

static void read_modem_lines(struct serial_link *serial)
{
    ioctl(serial->device.descriptor, TIOCMGET, &serial->modem_bits);
}

/* The library's sp_set_dtr would write every other setting again too, and not as it found them. */
static bool drive_modem_line(struct serial_link *serial, enum modem_line line, bool is_high)
{
    int bit = line == MODEM_DTR ? TIOCM_DTR : TIOCM_RTS;
    if (ioctl(serial->device.descriptor, is_high ? TIOCMBIS : TIOCMBIC, &bit) != 0)
        return false;
    read_modem_lines(serial);
    return true;
}

static bool set_modes(struct serial_link *serial, struct line_settings line, char error[LINK_MESSAGE_SIZE])
{
    if (serial->link.is_transparent && line.flow == FLOW_XONXOFF)
        line.flow = FLOW_NONE;
    return device_set_modes(&serial->device, &line, error);
}

static bool apply_settings(struct serial_link *serial, const struct line_settings *line,
                           char error[LINK_MESSAGE_SIZE])
{
    if (!device_set_speed(&serial->device, line->baud, error) || !set_modes(serial, *line, error))
        return false;
    bool has_wire = serial->device.port || !serial->device.is_pty;
    serial->link.byte_time = has_wire ? line_byte_time(line) : 0;
    return true;
}

static bool open_line(struct serial_link *serial, char error[LINK_MESSAGE_SIZE])
{
    struct link *link = &serial->link;
    if (!device_open(&serial->device, link->name, link->state == LINK_WAITING, error))
        return false;
    if (serial->device.port) {
        drive_modem_line(serial, MODEM_DTR, !serial->is_lowered[MODEM_DTR]);
        drive_modem_line(serial, MODEM_RTS, !serial->is_lowered[MODEM_RTS]);
        read_modem_lines(serial);
    }
    if (!apply_settings(serial, &link->setup.line, error)) {
        device_close(&serial->device);
        return false;
    }
    link->descriptor = serial->device.descriptor;
    link->wake_at = serial->device.port ? LINK_AT_ONCE : NEVER;
    return true;
}

/* A pty hands each write straight to its peer, which may read it and hang up before we could ask. */
static int32_t count_backlog(const struct link *link)
{
    return link->byte_time > 0 ? link_count_backlog(link) : 0;
}

/* Only when there is some: on a pty, a flush would discard what the peer has yet to read. */
static void drop_backlog(struct link *link)
{
    if (count_backlog(link) > 0)
        tcflush(link->descriptor, TCOFLUSH);
}

/* With output stuck in the driver, close(2) would wait half a minute for it. */
static void hang_up_serial(struct link *link)
{
    struct serial_link *serial = serial_of(link);
    drop_backlog(link);
    if (serial->line_break.is_on)
        sp_end_break(serial->device.port);
    serial->line_break.is_on = serial->disconnection.is_on = false;
    device_close(&serial->device);
}

/* The library's read cannot tell an idle line from a hang-up. */
static size_t read_serial(struct link *link, uint8_t *bytes, size_t size)
{
    ssize_t count = link_read_tty(link, bytes, size);
    if (count > 0)
        return (size_t)count;
    if (count < 0 ? link_would_block() : !(link_wait_for(link->descriptor, 0, 0) & (POLLHUP | POLLERR)))
        return 0;
    if (count < 0 && errno != EIO)
        link_went_down(link, strerror(errno));
    else
        link_went_down(link, serial_of(link)->device.port ? "unplugged or hung up" : "the far end hung up");
    return 0;
}

static void start_pulse(struct serial_link *serial, struct serial_pulse *pulse)
{
    if (!pulse->is_on)
        *pulse = (struct serial_pulse){.is_on = true, .ends_at = NEVER};
    serial->link.wake_at = LINK_AT_ONCE;
}

/* Returns true once, when the pulse is due to end. */
static bool expire_pulse(struct link *link, struct serial_pulse *pulse, int64_t duration)
{
    if (!pulse->is_on)
        return false;
    if (pulse->ends_at == NEVER)
        pulse->ends_at = link->now + duration;
    pulse->is_on = link->now < pulse->ends_at;
    if (pulse->is_on)
        link->wake_at = min_i64(link->wake_at, pulse->ends_at);
    return !pulse->is_on;
}

/* The kernel starts a BREAK only when all output has gone, which flow control could delay for ever. */
static void suspend_output(struct serial_link *serial, bool is_suspended)
{
    struct line_settings line = serial->link.setup.line;
    char ignored[LINK_MESSAGE_SIZE];
    if (is_suspended)
        line.flow = FLOW_NONE;
    set_modes(serial, line, ignored);
    serial->link.sender.is_paused = is_suspended;
}

static void reconnect(struct serial_link *serial)
{
    struct link *link = &serial->link;
    char cause[LINK_MESSAGE_SIZE];
    if (open_line(serial, cause)) {
        link_came_up(link);
        return;
    }
    link->wake_at = link->now + LINK_RETRY_TIME;
    /* While the device is missing, the original reason stays on show. */
    if (access(link->name, F_OK) == 0)
        snprintf(link->down_reason, sizeof link->down_reason, "%s", cause);
}

/* A new device is at first root's alone, until udev has set its group, so permission is waited for too. */
static bool may_open_later(const struct serial_link *serial)
{
    const int failure = serial->device.failure;
    return serial->link.setup.waits && failure != 0 && failure != ENOTTY;
}

static void connect_first(struct serial_link *serial)
{
    struct link *link = &serial->link;
    char cause[LINK_MESSAGE_SIZE], error[LINK_MESSAGE_SIZE];
    if (open_line(serial, cause)) {
        link_came_up(link);
    } else if (may_open_later(serial)) {
        link_keep_waiting(link, cause,
                          serial->device.failure == ENOENT || serial->device.failure == EACCES
                              ? LINK_DEVICE_WAIT_TIME
                              : LINK_RETRY_TIME);
    } else {
        link_fail(error, "%s: %s", link->name, cause);
        link_give_up(link, error);
    }
}

static void wake_serial(struct link *link)
{
    struct serial_link *serial = serial_of(link);
    if (link->state == LINK_CONNECTING) {
        connect_first(serial);
        return;
    }
    if (link->state == LINK_WAITING) {
        reconnect(serial);
        return;
    }
    if (!serial->device.port)
        return;
    link->wake_at = link->now + MODEM_POLL_TIME;
    read_modem_lines(serial);
    if (expire_pulse(link, &serial->line_break, BREAK_TIME)) {
        if (sp_end_break(serial->device.port) != SP_OK)
            link_notify(link, true, "%s: cannot end the BREAK: %s", link->name, strerror(errno));
        suspend_output(serial, false);
    }
    if (expire_pulse(link, &serial->disconnection, DISCONNECT_TIME) &&
        !drive_modem_line(serial, MODEM_DTR, !serial->is_lowered[MODEM_DTR]))
        link_notify(link, true, "%s: cannot raise DTR again: %s", link->name, strerror(errno));
}

static enum link_result send_break(struct link *link, const char **cause)
{
    struct serial_link *serial = serial_of(link);
    if (!serial->device.port)
        return LINK_UNSUPPORTED;
    sender_discard_for_break(link);
    suspend_output(serial, true);
    if (!serial->line_break.is_on && sp_start_break(serial->device.port) != SP_OK) {
        *cause = strerror(errno);
        suspend_output(serial, false);
        return LINK_REFUSED;
    }
    start_pulse(serial, &serial->line_break);
    return LINK_DONE;
}

static bool disconnect_modem(struct link *link)
{
    struct serial_link *serial = serial_of(link);
    if (!serial->device.port)
        return false;
    if (!drive_modem_line(serial, MODEM_DTR, false)) {
        link_notify(link, true, "%s: cannot drop DTR: %s", link->name, strerror(errno));
        return false;
    }
    start_pulse(serial, &serial->disconnection);
    return true;
}

static enum link_result switch_modem_line(struct link *link, enum modem_line line, const char **cause)
{
    struct serial_link *serial = serial_of(link);
    if (!serial->device.port)
        return LINK_UNSUPPORTED;
    bool is_flow_control = line == MODEM_RTS && link->setup.line.flow == FLOW_RTSCTS;
    if (is_flow_control || !drive_modem_line(serial, line, serial->is_lowered[line])) {
        *cause = is_flow_control ? "RTS/CTS flow control is using it" : strerror(errno);
        return LINK_REFUSED;
    }
    serial->is_lowered[line] = !serial->is_lowered[line];
    return LINK_DONE;
}

static bool configure_serial(struct link *link, const struct line_settings *line,
                             char error[LINK_MESSAGE_SIZE])
{
    char cause[LINK_MESSAGE_SIZE];
    if (!line_check(line, error))
        return false;
    if (link->state != LINK_UP || apply_settings(serial_of(link), line, cause))
        return true;
    link_fail(error, "%s: %s", link->name, cause);
    apply_settings(serial_of(link), &link->setup.line, cause);
    return false;
}

static void describe_serial(const struct link *link, char *text, size_t size)
{
    const struct serial_link *serial = (const struct serial_link *)link;
    line_describe(&link->setup.line, text, size);
    if (!serial->device.port)
        return;
    static const struct {
        int bit;
        const char *low, *high;
    } lines[] = {
        {TIOCM_DTR, "  dtr", "  DTR"}, {TIOCM_RTS, " rts", " RTS"}, {TIOCM_CTS, " cts", " CTS"},
        {TIOCM_DSR, " dsr", " DSR"},   {TIOCM_CAR, " dcd", " DCD"}, {TIOCM_RI, "", " RI"},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(lines); i++)
        link_append(text, size, "%s", serial->modem_bits & lines[i].bit ? lines[i].high : lines[i].low);
    if (serial->line_break.is_on)
        link_append(text, size, " BREAK");
}

static const struct link_transport serial_transport = {
    .read = read_serial,
    .write = link_write_descriptor,
    .backlog = count_backlog,
    .drop_backlog = drop_backlog,
    .wake = wake_serial,
    .send_break = send_break,
    .switch_modem_line = switch_modem_line,
    .disconnect = disconnect_modem,
    .configure = configure_serial,
    .describe = describe_serial,
    .hang_up = hang_up_serial,
};

struct link *link_open_device(const char *path, const struct link_setup *setup, char error[LINK_MESSAGE_SIZE])
{
    if (!line_check(&setup->line, error))
        return NULL;
    struct serial_link *serial = link_create(sizeof *serial, &serial_transport, path, setup, error);
    if (!serial)
        return NULL;
    char cause[LINK_MESSAGE_SIZE];
    if (open_line(serial, cause))
        return &serial->link;
    if (may_open_later(serial)) {
        link_keep_waiting(&serial->link, cause, 0);
        return &serial->link;
    }
    link_fail(error, "%s: %s", path, cause);
    link_close(&serial->link);
    return NULL;
}
