/* The life of a link, whatever its kind: up, waiting for the far end to return, and ended. */
#include "link/transport.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DRAIN_TIME = 2000, DRAIN_STEP = 5 };

void *link_create(size_t size, const struct transport *transport, const char *name,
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
        .is_live = true,
        .wake_at = LINK_NEVER,
        .sender.file.descriptor = -1,
    };
    return link;
}

static void hang_up(struct link *link)
{
    sender_abandon(link);
    if (link->descriptor < 0)
        return;
    if (link->transport->hang_up)
        link->transport->hang_up(link);
    else
        close(link->descriptor);
    link->descriptor = -1;
}

void link_lose(struct link *link, const char *reason)
{
    hang_up(link);
    if (link->setup.line.no_reconnect) {
        link->state = LINK_ENDED;
        link_notify(link, false, "%s: %s", link->name, reason);
        return;
    }
    link->state = LINK_WAITING;
    link->wake_at = link->now + LINK_RETRY_TIME;
    snprintf(link->trouble, sizeof link->trouble, "%s", reason);
    link_notify(link, true, "%s: %s; waiting for it to return", link->name, reason);
}

void link_regain(struct link *link)
{
    link->state = LINK_UP;
    link_notify(link, false, "%s: connected again", link->name);
}

static bool has_output(const struct link *link)
{
    bool is_crossing = link->byte_time > 0 && link_clock() < sender_quiet_time(link);
    return link_is_sending(link) || link->sender.is_held || is_crossing ||
           (link->transport->backlog && link->transport->backlog(link) > 0);
}

static void drain(struct link *link)
{
    int64_t limit = link_clock() + DRAIN_TIME;
    link->setup.line.no_reconnect = true;
    while (link->state == LINK_UP && link->descriptor >= 0 && has_output(link) && link_clock() < limit) {
        /* A far end that echoes would stop reading if we did. */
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
    drain(link);
    hang_up(link);
    if (link->transport->release)
        link->transport->release(link);
    int status = link->exit_status;
    free(link->name);
    free(link);
    return status;
}

struct pollfd link_poll_request(const struct link *link, bool wants_input)
{
    short events = 0;
    if (link->state == LINK_WAITING)
        events = POLLOUT; /* if it has a descriptor, that is connecting */
    else if (link->state == LINK_UP && !link->is_resting)
        events = (short)((wants_input ? POLLIN : 0) | (sender_wants_room(link) ? POLLOUT : 0));
    return (struct pollfd){.fd = events ? link->descriptor : -1, .events = events};
}

int64_t link_deadline(const struct link *link)
{
    if (link->state == LINK_ENDED)
        return LINK_NEVER;
    int64_t sending = sender_deadline(link);
    return sending < link->wake_at ? sending : link->wake_at;
}

void link_service(struct link *link, short poll_events, int64_t now)
{
    link->now = now;
    if (link->state == LINK_ENDED)
        return;
    if (now >= link->wake_at || (link->state == LINK_WAITING && poll_events)) {
        link->wake_at = LINK_NEVER;
        link->is_resting = false;
        if (link->transport->wake)
            link->transport->wake(link);
    }
    if (link->state != LINK_UP)
        return;
    sender_run(link);
    /* There will never be room. The link itself ends only when all its input has been read. */
    if ((poll_events & (POLLHUP | POLLERR)) && sender_wants_room(link))
        sender_abandon(link);
}

size_t link_read(struct link *link, uint8_t *bytes, size_t size)
{
    return link->state == LINK_UP && size > 0 ? link->transport->read(link, bytes, size) : 0;
}

enum link_state link_state(const struct link *link)
{
    return link->state;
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

bool link_send_break(struct link *link)
{
    if (link->state != LINK_UP || !link->transport->send_break || !link->transport->send_break(link))
        return false;
    if (link_is_sending(link))
        link_cancel_sending(link);
    return true;
}

bool link_toggle_modem_line(struct link *link, enum modem_line line)
{
    return link->state == LINK_UP && link->transport->toggle_modem_line &&
           link->transport->toggle_modem_line(link, line);
}

bool link_disconnect(struct link *link)
{
    return link->state == LINK_UP && link->transport->disconnect && link->transport->disconnect(link);
}

bool link_configure(struct link *link, const struct line_settings *line, char error[LINK_MESSAGE_SIZE])
{
    if (link->transport->configure && !link->transport->configure(link, line, error))
        return false;
    link->setup.line = *line;
    return true;
}

void link_describe(const struct link *link, char *text, size_t size)
{
    if (size == 0)
        return;
    /* The status line is short, and the end of a path says most. */
    const char *slash = strstr(link->name, "://") ? NULL : strrchr(link->name, '/');
    snprintf(text, size, "%s", slash ? slash + 1 : link->name);
    if (link->state == LINK_WAITING) {
        link_append(text, size, "  waiting: %s", link->trouble);
        return;
    }
    if (link->transport->describe)
        link->transport->describe(link, text, size);
    sender_describe(link, text, size);
}
