/* A host on a serial line: BREAK, the modem lines, and coming back after the adapter was unplugged. */
#include "link/device.h"
#include "link/line.h"
#include "link/transport.h"

#include <errno.h>
#include <libserialport.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    BREAK_TIME = 250,
    DISCONNECT_TIME = 2000, /* DTR stays low for so long, which any modem takes for a hang-up */
    WATCH_TIME = 500,       /* between looks at the modem lines */
};

/* A signal that lasts for a while. It begins at the next wake-up, when the time is known. */
struct pulse {
    enum { PULSE_OFF, PULSE_WANTED, PULSE_ON } phase;
    int64_t ends_at;
};

struct serial_link {
    struct link link;
    struct device device;
    bool is_lowered[MODEM_RTS + 1]; /* by the user */
    enum sp_signal inputs;
    struct pulse line_break, disconnection;
};

static struct serial_link *serial_of(struct link *link)
{
    return (struct serial_link *)link;
}

/* The library's sp_set_dtr would write every other setting again too, and not as it found them. */
static bool drive_modem_line(struct serial_link *serial, enum modem_line line, bool is_high)
{
    int bit = line == MODEM_DTR ? TIOCM_DTR : TIOCM_RTS;
    return ioctl(serial->device.descriptor, is_high ? TIOCMBIS : TIOCMBIC, &bit) == 0;
}

static bool apply_settings(struct serial_link *serial, const struct line_settings *line,
                           char error[LINK_MESSAGE_SIZE])
{
    if (!device_set_speed(&serial->device, line->baud, error) ||
        !device_set_modes(&serial->device, line, error))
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
        sp_get_signals(serial->device.port, &serial->inputs);
    }
    if (!apply_settings(serial, &link->setup.line, error)) {
        device_close(&serial->device);
        return false;
    }
    link->descriptor = serial->device.descriptor;
    link->wake_at = serial->device.port ? LINK_AT_ONCE : LINK_NEVER;
    return true;
}

/* Only when there is some: on a pty, a flush would take what the far end has yet to read. */
static void drop_backlog(struct link *link)
{
    if (link_count_backlog(link) > 0)
        tcflush(link->descriptor, TCOFLUSH);
}

/* With output stuck in the driver, close(2) would wait half a minute for it. */
static void hang_up_serial(struct link *link)
{
    struct serial_link *serial = serial_of(link);
    drop_backlog(link);
    if (serial->line_break.phase == PULSE_ON)
        sp_end_break(serial->device.port);
    serial->line_break.phase = serial->disconnection.phase = PULSE_OFF;
    device_close(&serial->device);
}

/* The library's read cannot tell a quiet line from a dead one. */
static size_t read_serial(struct link *link, uint8_t *bytes, size_t size)
{
    ssize_t count = read(link->descriptor, bytes, size);
    if (count > 0)
        return (size_t)count;
    if (count < 0 ? link_would_block() : !(link_wait_for(link->descriptor, 0, 0) & (POLLHUP | POLLERR)))
        return 0;
    if (count < 0 && errno != EIO)
        link_lose(link, strerror(errno));
    else
        link_lose(link, serial_of(link)->device.port ? "unplugged or hung up" : "the far end hung up");
    return 0;
}

/* The kernel begins a BREAK only when all output has gone, which flow control could put off for ever. */
static void set_break(struct serial_link *serial, bool is_on)
{
    struct line_settings line = serial->link.setup.line;
    char ignored[LINK_MESSAGE_SIZE];
    if (is_on) {
        drop_backlog(&serial->link);
        line.flow = FLOW_NONE;
    }
    device_set_modes(&serial->device, &line, ignored);
    (is_on ? sp_start_break : sp_end_break)(serial->device.port);
    serial->link.sender.is_held = is_on;
}

static void set_disconnection(struct serial_link *serial, bool is_on)
{
    drive_modem_line(serial, MODEM_DTR, !is_on && !serial->is_lowered[MODEM_DTR]);
}

static void run_pulse(struct serial_link *serial, struct pulse *pulse, int64_t duration,
                      void (*set)(struct serial_link *serial, bool is_on))
{
    struct link *link = &serial->link;
    if (pulse->phase == PULSE_WANTED) {
        *pulse = (struct pulse){PULSE_ON, link->now + duration};
        set(serial, true);
    } else if (pulse->phase == PULSE_ON && link->now >= pulse->ends_at) {
        pulse->phase = PULSE_OFF;
        set(serial, false);
    }
    if (pulse->phase == PULSE_ON && pulse->ends_at < link->wake_at)
        link->wake_at = pulse->ends_at;
}

/* That it is still missing is no news. Any other cause takes the place of the first. */
static void try_again(struct serial_link *serial)
{
    struct link *link = &serial->link;
    char cause[LINK_MESSAGE_SIZE];
    if (open_line(serial, cause)) {
        link_regain(link);
        return;
    }
    link->wake_at = link->now + LINK_RETRY_TIME;
    if (access(link->name, F_OK) == 0)
        snprintf(link->trouble, sizeof link->trouble, "%s", cause);
}

static void wake_serial(struct link *link)
{
    struct serial_link *serial = serial_of(link);
    if (link->state == LINK_WAITING) {
        try_again(serial);
    } else if (serial->device.port) {
        link->wake_at = link->now + WATCH_TIME;
        sp_get_signals(serial->device.port, &serial->inputs);
        run_pulse(serial, &serial->line_break, BREAK_TIME, set_break);
        run_pulse(serial, &serial->disconnection, DISCONNECT_TIME, set_disconnection);
    }
}

static bool start_pulse(struct serial_link *serial, struct pulse *pulse)
{
    if (!serial->device.port)
        return false;
    if (pulse->phase == PULSE_OFF)
        pulse->phase = PULSE_WANTED;
    serial->link.wake_at = LINK_AT_ONCE;
    return true;
}

static bool send_break(struct link *link)
{
    link->sender.is_held = start_pulse(serial_of(link), &serial_of(link)->line_break);
    return link->sender.is_held;
}

static bool disconnect_modem(struct link *link)
{
    return start_pulse(serial_of(link), &serial_of(link)->disconnection);
}

static bool toggle_modem_line(struct link *link, enum modem_line line)
{
    struct serial_link *serial = serial_of(link);
    bool is_drivers = line == MODEM_RTS && link->setup.line.flow == FLOW_RTSCTS;
    if (!serial->device.port || is_drivers || !drive_modem_line(serial, line, serial->is_lowered[line]))
        return false;
    serial->is_lowered[line] = !serial->is_lowered[line];
    return true;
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
    const struct {
        const char *low, *high;
        bool is_high;
    } lines[] = {
        {"  dtr", "  DTR", !serial->is_lowered[MODEM_DTR] && serial->disconnection.phase == PULSE_OFF},
        {" rts", " RTS", !serial->is_lowered[MODEM_RTS]},
        {" cts", " CTS", serial->inputs & SP_SIG_CTS},
        {" dsr", " DSR", serial->inputs & SP_SIG_DSR},
        {" dcd", " DCD", serial->inputs & SP_SIG_DCD},
        {"", " RI", serial->inputs & SP_SIG_RI},
        {"", " BREAK", serial->line_break.phase != PULSE_OFF},
    };
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++)
        link_append(text, size, "%s", lines[i].is_high ? lines[i].high : lines[i].low);
}

static const struct transport serial_transport = {
    .read = read_serial,
    .write = link_write_descriptor,
    .backlog = link_count_backlog,
    .drop_backlog = drop_backlog,
    .wake = wake_serial,
    .send_break = send_break,
    .toggle_modem_line = toggle_modem_line,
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
    link_fail(error, "%s: %s", path, cause);
    link_close(&serial->link);
    return NULL;
}
