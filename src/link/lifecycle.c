/* The operations and state changes that every kind of link shares. */
#include "base/path.h"
#include "link/transport.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DRAIN_TIME = 2000, DRAIN_STEP = 5 };

void *link_create(size_t size, const struct link_transport *transport, const char *name,
                  const struct link_setup *setup, char error[LINK_MESSAGE_SIZE])
{
    struct link *link = calloc(1, size);
    char *copy = strdup(name);
    if (!link || !copy) {
        free(link);
        free(copy);
        link_fail(error, "out of memory");
        return NULL;
    }
    *link = (struct link){
        .transport = transport,
        .setup = *setup,
        .name = copy,
        .descriptor = -1,
        .state = LINK_UP,
        .has_connected = true,
        .is_live = true,
        .wake_at = NEVER,
        .sender.upload.source.descriptor = -1,
    };
    if (!setup->terminal_type)
        link->setup.terminal_type = "hp2648";
    if (setup->columns == 0 || setup->rows == 0) {
        link->setup.columns = LINK_COLUMNS;
        link->setup.rows = LINK_ROWS;
    }
    return link;
}

static void hang_up(struct link *link)
{
    transfer_abort(link);
    sender_abort(link);
    if (link->descriptor < 0)
        return;
    if (link->transport->hang_up)
        link->transport->hang_up(link);
    else
        close(link->descriptor);
    link->descriptor = -1;
}

void link_went_down(struct link *link, const char *reason)
{
    hang_up(link);
    if (link->setup.line.no_reconnect) {
        link->state = LINK_ENDED;
        link_notify(link, false, "%s: %s", link->name, reason);
        return;
    }
    link->state = LINK_WAITING;
    link->wake_at = link->now + LINK_RETRY_TIME;
    snprintf(link->down_reason, sizeof link->down_reason, "%s", reason);
    link_notify(link, true, "%s: %s; waiting for it to return", link->name, reason);
}

void link_came_up(struct link *link)
{
    link->state = LINK_UP;
    link->restart_count += link->has_connected;
    if (link->has_connected)
        link_notify(link, false, "%s: connected again", link->name);
    else if (link->down_reason[0])
        link_notify(link, false, "%s: connected", link->name);
    link->has_connected = true;
}

void link_keep_waiting(struct link *link, const char *cause, int64_t delay)
{
    /* The remedy, after the semicolon, is for those who do not wait. */
    const int length = (int)strcspn(cause, ";");
    if (!link->down_reason[0])
        link_notify(link, false, "%s: %.*s; waiting for it", link->name, length, cause);
    snprintf(link->down_reason, sizeof link->down_reason, "%.*s", length, cause);
    link->state = LINK_CONNECTING;
    link->has_connected = false;
    link->wake_at = link->now + delay;
}

void link_give_up(struct link *link, const char *error)
{
    link->state = LINK_ENDED;
    link->has_failed = true;
    link_notify(link, true, "%s", error);
}

/* Keys that a local program has left unread are not worth waiting for. */
static bool has_output(const struct link *link)
{
    bool is_transmitting = link->byte_time > 0 && link_clock() < sender_idle_time(link);
    return link_is_sending(link) || link->sender.is_paused || is_transmitting ||
           (link->transport->write && !link->transport->check_program && link->transport->backlog(link) > 0);
}

static void drain(struct link *link)
{
    int64_t limit = link_clock() + DRAIN_TIME;
    link->setup.line.no_reconnect = true;
    while (link->state == LINK_UP && link->descriptor >= 0 && has_output(link) && link_clock() < limit) {
        /* A peer that echoes would stop reading if we did. */
        struct pollfd request = link_poll_request(link, true);
        poll(&request, 1, link_deadline(link) <= link_clock() ? 0 : DRAIN_STEP);
        link_service(link, request.revents, link_clock());
        uint8_t unwanted[4096];
        link_read(link, unwanted, sizeof unwanted);
    }
}

int link_close(struct link *link)
{
    if (!link)
        return 0;
    if (link->state == LINK_UP || link->state == LINK_CONNECTING)
        transfer_cancel(link, "term2648 ended first");
    drain(link);
    hang_up(link);
    if (link->transport->release)
        link->transport->release(link);
    int status = link->program_status != 0 ? link->program_status : link->has_failed;
    queue_clear(&link->unread);
    free(link->name);
    free(link);
    return status;
}

static bool is_connecting(const struct link *link)
{
    return link->state == LINK_CONNECTING || link->state == LINK_WAITING;
}

struct pollfd link_poll_request(const struct link *link, bool wants_input)
{
    short events = 0;
    if (link->transfer)
        wants_input = transfer_wants_input(link);
    if (is_connecting(link) && !link->is_released)
        events = POLLOUT;
    else if (link->state == LINK_UP && !link->is_sleeping)
        events = (short)((wants_input ? POLLIN : 0) | (sender_wants_room(link) ? POLLOUT : 0));
    return (struct pollfd){.fd = events ? link->descriptor : -1, .events = events};
}

int64_t link_deadline(const struct link *link)
{
    if (link->state == LINK_ENDED || link->is_released)
        return NEVER;
    return min_i64(min_i64(sender_deadline(link), transfer_deadline(link)), link->wake_at);
}

void link_service(struct link *link, short poll_events, int64_t now)
{
    link->now = now;
    link->sender.send_count = 0;
    if (link->state == LINK_ENDED || link->is_released)
        return;
    if (now >= link->wake_at || (is_connecting(link) && poll_events)) {
        link->wake_at = NEVER;
        link->is_sleeping = false;
        if (link->transport->wake)
            link->transport->wake(link);
    }
    if (link->state != LINK_UP)
        return;
    if (link->transfer)
        transfer_run(link);
    if (link->state != LINK_UP)
        return;
    sender_run(link);
    /* After a hang-up, blocked output can never be written. The link itself ends only when all its input has
     * been read. */
    if ((poll_events & (POLLHUP | POLLERR)) && sender_wants_room(link))
        sender_abort(link);
}

size_t link_read(struct link *link, uint8_t *bytes, size_t size)
{
    const bool is_discarding = transfer_is_discarding(link);
    if (link->unread.length > 0 && !is_discarding) {
        size = min_size(size, link->unread.length);
        memcpy(bytes, queue_front(&link->unread), size);
        queue_remove(&link->unread, size);
        link->last_read = size > 0 ? bytes[size - 1] : 0;
        return size;
    }
    size_t count =
        link->state == LINK_UP && !link->transfer && size > 0 ? link->transport->read(link, bytes, size) : 0;
    if (is_discarding)
        transfer_discard(link, bytes, count);
    if (count == 0 || is_discarding)
        return 0;
    link->last_read = bytes[count - 1];
    return count;
}

enum link_state link_state(const struct link *link)
{
    return link->state;
}

bool link_has_connected(const struct link *link)
{
    return link->has_connected;
}

uint32_t link_restart_count(const struct link *link)
{
    return link->restart_count;
}

bool link_is_live(const struct link *link)
{
    return link->is_live;
}

void link_check_program(struct link *link)
{
    if (link->transport->check_program)
        link->transport->check_program(link);
}

void link_cancel_sending(struct link *link)
{
    sender_cancel(link);
    transfer_cancel(link, NULL);
}

enum link_result link_break(struct link *link, char message[LINK_MESSAGE_SIZE])
{
    static const char *const outcomes[] = {[LINK_DONE] = "BREAK sent",
                                           [LINK_QUEUED] = "BREAK queued",
                                           [LINK_REFUSED] = "BREAK not sent",
                                           [LINK_UNSUPPORTED] = "This link cannot send a BREAK"};
    const char *cause = NULL;
    enum link_result result = LINK_UNSUPPORTED;
    if (link->transfer) {
        result = LINK_REFUSED;
        cause = "a file transfer has the line";
    } else if (link->transport->send_break && link->state == LINK_UP) {
        result = link->transport->send_break(link, &cause);
    } else if (link->transport->send_break) {
        result = LINK_REFUSED;
        cause = "the line is down";
    }
    snprintf(message, LINK_MESSAGE_SIZE, "%s%s%s", outcomes[result], cause ? ": " : "", cause ? cause : "");
    return result;
}

enum link_result link_switch_modem_line(struct link *link, enum modem_line line,
                                        char message[LINK_MESSAGE_SIZE])
{
    const char *name = line == MODEM_DTR ? "DTR" : "RTS", *cause = "the line is down";
    enum link_result result = link->transport->switch_modem_line ? LINK_REFUSED : LINK_UNSUPPORTED;
    if (link->transport->switch_modem_line && link->state == LINK_UP)
        result = link->transport->switch_modem_line(link, line, &cause);
    if (result == LINK_DONE)
        snprintf(message, LINK_MESSAGE_SIZE, "%s switched", name);
    else if (result == LINK_REFUSED)
        snprintf(message, LINK_MESSAGE_SIZE, "%s not switched: %s", name, cause);
    else
        snprintf(message, LINK_MESSAGE_SIZE, "This link has no %s line to switch", name);
    return result;
}

bool link_disconnect(struct link *link)
{
    return link->state == LINK_UP && link->transport->disconnect && link->transport->disconnect(link);
}

bool link_release(struct link *link, char error[LINK_MESSAGE_SIZE])
{
    if (!link->transport->disconnect || link->state == LINK_ENDED)
        return link_fail(error, "Only a serial port or a socket can be released");
    if (link->state == LINK_UP && (link->transfer || link->sender.upload.name))
        return link_fail(error, "Not released: a file is on its way; wait, or cancel that");
    if (link->state == LINK_UP) {
        hang_up(link);
        link->state = LINK_WAITING;
        snprintf(link->down_reason, sizeof link->down_reason, "it has not come back");
    }
    link->is_released = true;
    return true;
}

void link_take_back(struct link *link)
{
    link->is_released = false;
    link->wake_at = LINK_AT_ONCE;
}

bool link_is_released(const struct link *link)
{
    return link->is_released;
}

bool link_configure(struct link *link, const struct line_settings *line, char error[LINK_MESSAGE_SIZE])
{
    if (link->transport->configure && !link->transport->configure(link, line, error))
        return false;
    link->setup.line = *line;
    return true;
}

void link_resize(struct link *link, uint16_t columns, uint16_t rows)
{
    bool has_changed = columns != link->setup.columns || rows != link->setup.rows;
    link->setup.columns = columns;
    link->setup.rows = rows;
    if (has_changed && link->state == LINK_UP && link->transport->resize)
        link->transport->resize(link);
}

void link_describe(const struct link *link, char *text, size_t size)
{
    if (size == 0)
        return;
    /* The status line is short, and the end of a path is the informative part. */
    snprintf(text, size, "%s", link_is_url(link->name) ? link->name : path_basename(link->name));
    if (link->is_released) {
        link_append(text, size, "  released");
    } else if (link->state == LINK_CONNECTING && !link->down_reason[0]) {
        link_append(text, size, "  connecting");
    } else if (is_connecting(link)) {
        link_append(text, size, "  waiting: %s", link->down_reason);
    } else if (link->transfer) {
        transfer_describe(link, text, size);
    } else {
        if (link->transport->describe)
            link->transport->describe(link, text, size);
        sender_describe(link, text, size);
    }
}
