/* XMODEM, YMODEM and ZMODEM: the link is lent to lrzsz. Its bytes are relayed, so that telnet's encoding and
 * the driver's pace still apply, and the loop keeps running. */
#include "link/lrzsz.h"
#include "link/transport.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    EOT = 0x04,
    NAK = 0x15,
    CAN = 0x18,
    ESC = 0x1B,
    PROMPT_LIMIT = 256,
    TURNAROUND_TIME = 2, /* where no wire delays a block: rx flushes its input just after each ACK */
    RELAY_SIZE = 4096,
    PIECES_PER_TURN = 64,
    CHECK_TIME = 100,   /* between readings of the progress */
    DRIVER_TIME = 10,   /* between polls of a driver that has enough to send */
    EXIT_TIME = 1500,   /* for lrzsz to finish with its last bytes, once the link has ended */
    START_TIME = 60000, /* for an XMODEM receiver to ask, which sx would await for many minutes */
    QUIET_TIME = 300,   /* after an abort, the host's blocks are dropped until it is silent this long */
    DISCARD_TIME = 5000 /* or for this long at most */
};

struct link_transfer {
    struct lrzsz run;
    bool has_started;
    bool has_answer;      /* the host has sent something since lrzsz last did */
    bool has_sent_end;    /* see is_end */
    bool has_seen_cancel; /* in the last bytes from the host */
    int64_t send_at;      /* the end of the turnaround */
    int64_t started_at, received;
    int64_t check_at;
    size_t inbound_length; /* from the host, and not yet taken by lrzsz */
    uint8_t inbound[RELAY_SIZE];
};

bool link_is_transferring(const struct link *link)
{
    return link->transfer != NULL;
}

/* ZMODEM escapes XON and XOFF, but in the others they are data. */
static void set_transparent(struct link *link, bool is_transparent)
{
    char ignored[LINK_MESSAGE_SIZE];
    const bool has_changed = link->is_transparent != is_transparent;
    link->is_transparent = is_transparent;
    if (has_changed && link->setup.line.flow == FLOW_XONXOFF && link->transport->configure)
        link->transport->configure(link, &link->setup.line, ignored);
}

bool link_start_transfer(struct link *link, enum file_protocol protocol, bool is_receiving, const char *path,
                         char error[LINK_MESSAGE_SIZE])
{
    if (!sender_can_queue(link))
        return link_fail(error, "%s: there is no host, or the line is down", file_protocol_title(protocol));
    if (link->transfer)
        return link_fail(error, "a file transfer is running; wait, or cancel that");
    if (link->sender.upload.name || link->sender.text.length > 0)
        return link_fail(error, "something is still being sent; wait, or cancel that");
    if (link->transport->configure && link->setup.line.data_bits < 8)
        return link_fail(error, "%s needs 8 data bits; change the line's settings",
                         file_protocol_title(protocol));
    struct link_transfer *transfer = calloc(1, sizeof *transfer);
    if (!transfer)
        return link_fail(error, "out of memory");
    if (!lrzsz_prepare(&transfer->run, protocol, is_receiving, path, error)) {
        free(transfer);
        return false;
    }
    transfer->run.needs_window = link_is_url(link->name);
    transfer->run.needs_escapes = link->transport->encode != NULL;
    /* A receiver asks for the first block with C or NAK, and may take many seconds to ask again. */
    if (!is_receiving && protocol != PROTOCOL_ZMODEM && (link->last_read == 'C' || link->last_read == NAK))
        transfer->inbound[transfer->inbound_length++] = link->last_read;
    link->last_read = 0;
    link->transfer = transfer;
    return true;
}

/* The end. */

/* What follows the end of the protocol, such as a prompt, is the terminal's. */
static void keep_unread(struct link *link)
{
    const struct link_transfer *transfer = link->transfer;
    uint8_t bytes[RELAY_SIZE];
    for (ssize_t count; (count = recv(transfer->run.far_data, bytes, sizeof bytes, MSG_DONTWAIT)) > 0;)
        queue_append(&link->unread, bytes, (size_t)count);
    queue_append(&link->unread, transfer->inbound, transfer->inbound_length);
}

/* `failure` is null after a success, or after a cancel by the user. */
static void finish(struct link *link, const char *failure, bool is_cancelled)
{
    struct link_transfer *transfer = link->transfer;
    struct lrzsz *run = &transfer->run;
    const char *title = file_protocol_title(run->protocol);
    const bool has_succeeded = !failure && !is_cancelled;
    char saved[LINK_MESSAGE_SIZE], text[LINK_MESSAGE_SIZE] = "";
    if (has_succeeded)
        keep_unread(link);
    const int stranded = lrzsz_finish(run, has_succeeded, saved);
    if (has_succeeded && run->is_receiving && !saved[0] && !stranded)
        failure = "the host sent no file";

    if (!run->is_receiving)
        link_append(text, sizeof text, "%s: ", run->path);
    if (failure || is_cancelled)
        link_append(text, sizeof text, "%s %s %s%s", title, run->is_receiving ? "receive" : "send",
                    failure ? "failed: " : "was cancelled", failure ? failure : "");
    else if (run->is_receiving)
        link_append(text, sizeof text, "Received by %s", title);
    else
        link_append(text, sizeof text, "sent %" PRId64 " bytes by %s", run->size, title);
    if (stranded)
        link_append(text, sizeof text, "; files are left in %s: %s", run->staging, strerror(stranded));
    if (saved[0])
        link_append(text, sizeof text, "; saved in %s: %s",
                    strcmp(run->path, ".") == 0 ? "this directory" : run->path, saved);
    link->transfer = NULL;
    link->has_failed |= failure || stranded;
    link_notify(link, failure || stranded, "%s", text);
    free(transfer);
    set_transparent(link, false);
}

/* Every CR is encoded as a lone one, since a telnet server outside binary mode may fold CR LF. */
static void send_to_host(struct link *link, const uint8_t *bytes, size_t length)
{
    while (length > 0) {
        const uint8_t *cr = memchr(bytes, '\r', length);
        const size_t count = cr ? (size_t)(cr - bytes) + 1 : length;
        sender_encode(link, bytes, count, false);
        bytes += count;
        length -= count;
    }
}

static void discard_blocks(struct link *link)
{
    link->discards_until = link->now + DISCARD_TIME;
    link->quiet_at = link->now + QUIET_TIME;
}

static int64_t end_of_discard(const struct link *link)
{
    return min_i64(link->discards_until, link->quiet_at);
}

bool transfer_is_discarding(const struct link *link)
{
    return link->now < end_of_discard(link);
}

void transfer_discard(struct link *link, const uint8_t *bytes, size_t length)
{
    if (length == 0)
        return;
    link->quiet_at = link->now + QUIET_TIME;
    size_t start = length;
    while (start > 0 && (bytes[start - 1] >= ' ' || bytes[start - 1] == ESC))
        start--;
    if (start > 0)
        queue_clear(&link->unread);
    queue_append(&link->unread, bytes + start, length - start);
    if (link->unread.length > PROMPT_LIMIT)
        queue_remove(&link->unread, link->unread.length - PROMPT_LIMIT);
}

void transfer_cancel(struct link *link, const char *failure)
{
    /* All three protocols stop at a run of CANs. The backspaces erase them, should a shell get them. */
    static const uint8_t abort_sequence[] = "\30\30\30\30\30\30\30\30\30\30\b\b\b\b\b\b\b\b\b\b";
    if (!link->transfer)
        return;
    const bool has_started = link->transfer->has_started;
    finish(link, failure, !failure);
    if (has_started && link->state == LINK_UP) {
        send_to_host(link, abort_sequence, sizeof abort_sequence - 1);
        discard_blocks(link);
    }
}

static void remove_inbound(struct link_transfer *transfer, size_t length)
{
    transfer->inbound_length -= length;
    memmove(transfer->inbound, transfer->inbound + length, transfer->inbound_length);
}

static void deliver(struct link_transfer *transfer)
{
    if (transfer->inbound_length == 0)
        return;
    const ssize_t count = send(transfer->run.data, transfer->inbound, transfer->inbound_length, MSG_NOSIGNAL);
    if (count < 0 && link_would_block())
        return;
    remove_inbound(transfer, count < 0 ? transfer->inbound_length : (size_t)count);
}

/* Only the closing handshake is left. On a pty, the host's lrzsz often flushes its last bytes as it exits. */
static bool is_delivered(const struct link_transfer *transfer)
{
    const struct lrzsz *run = &transfer->run;
    if (run->protocol == PROTOCOL_YMODEM)
        return !run->is_receiving && run->is_whole;
    return transfer->has_sent_end && !run->has_skipped;
}

/* How many of the host's bytes can belong to that handshake. */
static size_t closing_length(const struct link_transfer *transfer)
{
    const char *codes = transfer->run.is_receiving ? "O\r\n\x8A\x11" : "C\x06\x15";
    size_t length = 0;
    while (length < transfer->inbound_length && transfer->inbound[length] != 0 &&
           strchr(codes, transfer->inbound[length]))
        length++;
    return length;
}

/* Other text shows that the host's program has ended. lrzsz would try again, and type into a shell. */
static bool has_host_ended(const struct link_transfer *transfer)
{
    return is_delivered(transfer) && !transfer->has_seen_cancel &&
           closing_length(transfer) < transfer->inbound_length;
}

/* XMODEM's EOT, which no block starts with, or a ZMODEM receiver's ZFIN. */
static bool is_end(const struct link_transfer *transfer, const uint8_t *bytes, size_t length)
{
    static const uint8_t zfin[] = {CAN, 'B', '0', '8'};
    if (transfer->run.is_receiving)
        return transfer->has_sent_end || memmem(bytes, length, zfin, sizeof zfin) != NULL;
    return transfer->run.protocol == PROTOCOL_XMODEM && transfer->has_answer && length == 1 &&
           bytes[0] == EOT;
}

/* A host may hang up right after its last byte, so lrzsz gets a moment to say how it went. */
void transfer_abort(struct link *link)
{
    struct link_transfer *transfer = link->transfer;
    if (!transfer)
        return;
    if (link->state == LINK_ENDED && !link->has_connected) {
        /* The failure to connect has been reported. */
        free(transfer);
        link->transfer = NULL;
        return;
    }
    if (is_delivered(transfer) && !transfer->has_seen_cancel) {
        finish(link, NULL, false);
        return;
    }
    for (const int64_t limit = link_clock() + EXIT_TIME;
         transfer->has_started && lrzsz_check(&transfer->run) && link_clock() < limit; poll(NULL, 0, 1)) {
        uint8_t unwanted[RELAY_SIZE];
        deliver(transfer);
        if (transfer->inbound_length == 0)
            shutdown(transfer->run.data, SHUT_WR);
        recv(transfer->run.data, unwanted, sizeof unwanted, 0);
    }
    const bool is_complete =
        transfer->has_started && transfer->run.child == 0 && !lrzsz_failure(&transfer->run);
    finish(link,
           is_complete                 ? NULL
           : transfer->run.has_skipped ? lrzsz_failure(&transfer->run)
                                       : "the connection ended",
           false);
}

/* The relay. */

static bool has_room(const struct link *link)
{
    return link->now >= link->transfer->send_at && link->sender.wire.length == 0 && !link->sender.is_paused &&
           !sender_driver_is_busy(link);
}

/* Reading may find the link down, which ends the transfer. */
static void relay_from_host(struct link *link)
{
    for (int turn = 0; turn < PIECES_PER_TURN && link->state == LINK_UP; turn++) {
        deliver(link->transfer);
        if (link->transfer->inbound_length > 0)
            return;
        uint8_t bytes[RELAY_SIZE];
        const size_t count = link->transport->read(link, bytes, sizeof bytes);
        if (count == 0 || !link->transfer)
            return;
        struct link_transfer *transfer = link->transfer;
        memcpy(transfer->inbound, bytes, count);
        transfer->inbound_length = count;
        transfer->received += (int64_t)count;
        transfer->has_answer = true;
        transfer->has_seen_cancel = memchr(bytes, CAN, count) != NULL;
        if (has_host_ended(transfer)) {
            remove_inbound(transfer, transfer->run.is_receiving ? closing_length(transfer) : 0);
            finish(link, NULL, false);
            return;
        }
        if (link->byte_time == 0 && !transfer->run.is_receiving && transfer->run.protocol != PROTOCOL_ZMODEM)
            transfer->check_at = transfer->send_at = link->now + TURNAROUND_TIME;
    }
}

/* Returns whether lrzsz has nothing more to send for now. */
static bool relay_to_host(struct link *link)
{
    for (int turn = 0; turn < PIECES_PER_TURN && sender_flush(link) == LINK_DONE && has_room(link); turn++) {
        uint8_t bytes[RELAY_SIZE];
        const ssize_t count = recv(link->transfer->run.data, bytes, sender_piece_limit(link), 0);
        if (count <= 0)
            return true;
        link->transfer->has_sent_end = is_end(link->transfer, bytes, (size_t)count);
        link->transfer->has_answer = false;
        send_to_host(link, bytes, (size_t)count);
    }
    return false;
}

void transfer_run(struct link *link)
{
    struct link_transfer *transfer = link->transfer;
    if (!transfer->has_started) {
        if (!lrzsz_start(&transfer->run)) {
            finish(link, transfer->run.cause, false);
            return;
        }
        transfer->has_started = true;
        transfer->started_at = link->now;
        set_transparent(link, transfer->run.protocol != PROTOCOL_ZMODEM);
    }
    if (transfer->run.protocol == PROTOCOL_XMODEM && transfer->received == 0 &&
        link->now - transfer->started_at >= START_TIME) {
        transfer_cancel(link, "the host did not answer");
        return;
    }
    const bool is_running = lrzsz_check(&transfer->run);
    if (relay_to_host(link) && !is_running) {
        const bool is_whole = transfer->run.protocol == PROTOCOL_YMODEM && is_delivered(transfer);
        const char *failure = is_whole ? NULL : lrzsz_failure(&transfer->run);
        if (failure && WIFSIGNALED(transfer->run.status)) {
            transfer_cancel(link, failure);
            return;
        }
        finish(link, failure, false);
        if (failure)
            discard_blocks(link);
        return;
    }
    transfer->check_at = link->now + (is_running && has_room(link) ? CHECK_TIME : DRIVER_TIME);
    if (transfer->send_at > link->now)
        transfer->check_at = transfer->send_at;
    relay_from_host(link);
}

bool transfer_wants_input(const struct link *link)
{
    return link->transfer->inbound_length == 0;
}

int64_t transfer_deadline(const struct link *link)
{
    if (link->transfer && link->state == LINK_UP)
        return link->transfer->check_at;
    return transfer_is_discarding(link) ? end_of_discard(link) : NEVER;
}

struct pollfd link_transfer_poll_request(const struct link *link)
{
    const struct link_transfer *transfer = link->transfer;
    if (!transfer || !transfer->has_started || link->state != LINK_UP)
        return (struct pollfd){.fd = -1};
    const short events =
        (short)((has_room(link) ? POLLIN : 0) | (transfer->inbound_length > 0 ? POLLOUT : 0));
    return (struct pollfd){.fd = events ? transfer->run.data : -1, .events = events};
}

void transfer_describe(const struct link *link, char *text, size_t size)
{
    const struct link_transfer *transfer = link->transfer;
    const struct lrzsz *run = &transfer->run;
    link_append(text, size, "  %s %s", file_protocol_title(run->protocol),
                run->is_receiving ? "receiving" : "sending");
    if (transfer->received == 0)
        link_append(text, size, ": waiting for the host");
    else if (run->is_receiving && (run->size == 0 || run->size > INT32_MAX))
        link_append_progress(text, size, transfer->received, 0);
    else
        link_append_progress(text, size, run->done < 0 ? 0 : run->done, run->size);
}
