#include "link/rig.h"

#include "link/transport.h"

#include <fcntl.h>
#include <ftw.h>
#include <netinet/in.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <termios.h>
#include <unistd.h>

enum { PATIENCE = 120000, READ_SIZE = 65536 };

static void note(void *context, bool is_warning, const char *message)
{
    struct link_rig *rig = context;
    link_append(rig->notices, sizeof rig->notices, "%s%s\n", is_warning ? "!" : "", message);
}

int rig_set_up(void **state)
{
    static char received[RIG_CAPACITY + 1], far_received[RIG_CAPACITY + 1];
    static struct link_rig rig;
    rig = (struct link_rig){
        .setup = {.line = {.baud = 9600, .data_bits = 8, .stop_bits = 1}, .notify = note, .context = &rig},
        .now = 1,
        .far_end = -1,
        .listener = -1,
        .received.bytes = received,
        .far_received.bytes = far_received,
        .directory = "/tmp/term2648-test-XXXXXX",
        .give_up_at = link_clock() + PATIENCE,
    };
    received[0] = far_received[0] = '\0';
    *state = &rig;
    if (!mkdtemp(rig.directory))
        return -1;
    snprintf(rig.line_path, sizeof rig.line_path, "%s/line", rig.directory);
    return 0;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind, (void)place;
    return remove(path);
}

int rig_tear_down(void **state)
{
    struct link_rig *rig = *state;
    close(rig->listener);
    rig_unplug(rig);
    rig_close(rig);
    return nftw(rig->directory, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static size_t room_in(const struct rig_buffer *collection)
{
    size_t room = RIG_CAPACITY - collection->length;
    return room < READ_SIZE ? room : READ_SIZE;
}

static bool grow(struct rig_buffer *collection, ssize_t count)
{
    if (count <= 0)
        return false;
    collection->length += (size_t)count;
    collection->bytes[collection->length] = '\0';
    return true;
}

static void turn_until(struct link_rig *rig, int64_t limit)
{
    if (link_clock() > rig->give_up_at)
        fail_msg("timed out; the notices are: %s", rig->notices);
    struct pollfd requests[] = {
        rig->link ? link_poll_request(rig->link, true) : (struct pollfd){.fd = -1},
        {.fd = rig->is_far_end_stuck ? -1 : rig->far_end, .events = POLLIN},
    };
    int64_t deadline = rig->link ? link_deadline(rig->link) : NEVER;
    deadline = deadline < limit ? deadline : limit;
    poll(requests, 2, deadline <= rig->now ? 0 : 1);
    if (!requests[0].revents && deadline != NEVER && deadline > rig->now && !rig->is_clock_stopped)
        rig->now = deadline;

    struct rig_buffer *near = &rig->received, *far = &rig->far_received;
    if (rig->link) {
        link_check_program(rig->link);
        link_service(rig->link, requests[0].revents, rig->now);
        grow(near, (ssize_t)link_read(rig->link, (uint8_t *)near->bytes + near->length, room_in(near)));
    }
    while (requests[1].fd >= 0 && grow(far, read(rig->far_end, far->bytes + far->length, room_in(far))))
        continue;
}

void rig_turn(struct link_rig *rig)
{
    turn_until(rig, NEVER);
}

void rig_pass(struct link_rig *rig, int64_t time)
{
    int64_t limit = rig->now + time;
    do
        turn_until(rig, limit);
    while (rig->now < limit);
}

void rig_adopt(struct link_rig *rig, struct link *link)
{
    if (!link)
        fail_msg("%s", rig->error);
    rig->link = link;
}

int rig_close(struct link_rig *rig)
{
    int status = link_close(rig->link);
    rig->link = NULL;
    return status;
}

void rig_plug(struct link_rig *rig)
{
    rig->far_end = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    assert_int_equal(unlockpt(rig->far_end), 0);
    struct termios modes;
    assert_int_equal(tcgetattr(rig->far_end, &modes), 0);
    cfmakeraw(&modes);
    assert_int_equal(tcsetattr(rig->far_end, TCSANOW, &modes), 0);
    assert_int_equal(symlink(ptsname(rig->far_end), rig->line_path), 0);
}

/* The name goes first: its number may be given to a stranger's pty at once. */
void rig_unplug(struct link_rig *rig)
{
    unlink(rig->line_path);
    if (rig->far_end >= 0)
        close(rig->far_end);
    rig->far_end = -1;
}

void rig_open_line(struct link_rig *rig)
{
    if (rig->far_end < 0)
        rig_plug(rig);
    rig_adopt(rig, link_open_device(rig->line_path, &rig->setup, rig->error));
}

static int bind_at(struct sockaddr *address, socklen_t size)
{
    int on = 1, descriptor = socket(address->sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    setsockopt(descriptor, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    if (bind(descriptor, address, size) == 0 && getsockname(descriptor, address, &size) == 0)
        return descriptor;
    close(descriptor);
    return -1;
}

/* A port that was asked for by number stays with its socket even when that stops listening. */
void rig_bind(struct link_rig *rig, const char *prefix)
{
    const bool is_ipv6 = strchr(prefix, '[') != NULL;
    struct sockaddr_in four = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    struct sockaddr_in6 six = {.sin6_family = AF_INET6, .sin6_addr = IN6ADDR_LOOPBACK_INIT};
    struct sockaddr *address = is_ipv6 ? (struct sockaddr *)&six : (struct sockaddr *)&four;
    socklen_t size = is_ipv6 ? sizeof six : sizeof four;
    int finder = bind_at(address, size);
    if (finder < 0 && is_ipv6)
        skip();
    close(rig->listener);
    rig->listener = bind_at(address, size);
    close(finder);
    assert_true(rig->listener >= 0);
    snprintf(rig->url, sizeof rig->url, "%s:%d", prefix, ntohs(is_ipv6 ? six.sin6_port : four.sin_port));
}

void rig_listen(const struct link_rig *rig)
{
    assert_int_equal(listen(rig->listener, 1), 0);
}

void rig_stop_listening(const struct link_rig *rig)
{
    assert_int_equal(shutdown(rig->listener, SHUT_RD), 0);
}

int rig_fill_backlog(const struct link_rig *rig)
{
    struct sockaddr_in address;
    socklen_t size = sizeof address;
    assert_int_equal(listen(rig->listener, 0), 0);
    assert_int_equal(getsockname(rig->listener, (struct sockaddr *)&address, &size), 0);
    int caller = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    assert_int_equal(connect(caller, (struct sockaddr *)&address, size), 0);
    assert_int_equal(link_wait_for(rig->listener, POLLIN, PATIENCE), POLLIN);
    return caller;
}

void rig_accept(struct link_rig *rig)
{
    RIG_RUN_UNTIL(rig, link_wait_for(rig->listener, POLLIN, 0));
    rig->far_end = accept4(rig->listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
    assert_true(rig->far_end >= 0);
    RIG_RUN_UNTIL(rig, !rig->link || link_state(rig->link) == LINK_UP);
}

void rig_connect(struct link_rig *rig, const char *prefix)
{
    rig_bind(rig, prefix);
    rig_listen(rig);
    rig_adopt(rig, link_open_network(rig->url, &rig->setup, rig->error));
    rig_accept(rig);
}

const char *rig_path(const struct link_rig *rig, const char *name)
{
    static char path[RIG_PATH_SIZE];
    snprintf(path, sizeof path, "%s/%s", rig->directory, name);
    return path;
}

const char *rig_write_file(const struct link_rig *rig, const char *name, const void *bytes, size_t length)
{
    const char *path = rig_path(rig, name);
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, length, file), length);
    assert_int_equal(fclose(file), 0);
    return path;
}

const uint8_t *rig_noise(void)
{
    static uint8_t noise[RIG_CAPACITY];
    static uint64_t seed = 2648;
    static size_t filled;
    while (filled < sizeof noise)
        noise[filled++] = (uint8_t)random_next(&seed);
    return noise;
}

enum link_result rig_break(struct link_rig *rig)
{
    return link_break(rig->link, rig->error);
}

enum link_result rig_switch(struct link_rig *rig, enum modem_line line)
{
    return link_switch_modem_line(rig->link, line, rig->error);
}

void rig_send_file(struct link_rig *rig, const void *bytes, size_t length)
{
    assert_true(link_send_file(rig->link, rig_write_file(rig, "upload", bytes, length), rig->error));
}

const char *rig_status(const struct link_rig *rig)
{
    static char text[LINK_MESSAGE_SIZE];
    link_describe(rig->link, text, sizeof text);
    return text;
}

void rig_type(struct link_rig *rig, const char *text)
{
    assert_true(link_send_text(rig->link, (const uint8_t *)text, strlen(text)));
}

void rig_far_write(struct link_rig *rig, const void *bytes, size_t length)
{
    for (size_t done = 0; done < length;) {
        ssize_t count = write(rig->far_end, (const char *)bytes + done, length - done);
        if (count > 0)
            done += (size_t)count;
        else
            rig_turn(rig);
    }
}

void rig_expect(struct link_rig *rig, struct rig_buffer *collection, const void *bytes, size_t length)
{
    RIG_RUN_UNTIL(rig, collection->length >= length);
    assert_memory_equal(collection->bytes, bytes, length);
    assert_int_equal(collection->length, length);
    collection->length = 0;
    collection->bytes[0] = '\0';
}

void assert_holds(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("'%s' is not in '%s'", part, text);
}
