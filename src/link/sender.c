/* The output of a link. Text is paced, a piece at a time; answers go between the pieces. */
#include "link/transport.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    PIECE_LIMIT = 1024,
    PIECES_PER_TURN = 64, /* so that keys and the screen get their turn during a fast send */
    SENDS_PER_WRITE = 64, /* once that many have come in one turn */
    PIECE_TIME = 20,      /* milliseconds of transmission in a piece: the longest that an answer waits */
    FILE_BLOCK_SIZE = 16384,
    PROGRESS_MINIMUM = 32,  /* progress is not shown for fewer bytes than this */
    PORT_BUFFER_SIZE = 512, /* the most that an adapter holds */
};

static bool is_reading_file(const struct link_sender *sender)
{
    return sender->upload.source.descriptor >= 0;
}

static bool has_text(const struct link_sender *sender)
{
    return sender->text.length > 0 || sender->later.length > 0 || sender->upload.name;
}

static void close_upload(struct link_sender *sender)
{
    if (is_reading_file(sender))
        close(sender->upload.source.descriptor);
    free(sender->upload.name);
    sender->upload = (struct link_upload){.source.descriptor = -1};
}

/* A driver that has hung up no longer answers, and then the last count stands. */
static void count_departed(struct link *link)
{
    int32_t backlog = link->sender.upload.name && link->has_connected ? link->transport->backlog(link) : -1;
    if (backlog >= 0)
        link->sender.departed = link->sender.written - backlog;
}

static bool is_encoding_file(const struct link_sender *sender)
{
    return sender->upload.name && !sender->upload.is_encoded;
}

/* Text that was typed meanwhile follows at once, but "sent" waits until the file has left the driver. */
static void finish_upload_if_sent(struct link *link)
{
    struct link_sender *sender = &link->sender;
    struct link_upload *upload = &sender->upload;
    if (is_encoding_file(sender) && !is_reading_file(sender) && sender->text.length == 0) {
        upload->is_encoded = true;
        queue_clear(&sender->text);
        sender->text = sender->later;
        sender->later = (struct link_queue){0};
    }
    if (!upload->is_encoded)
        return;
    count_departed(link);
    if (sender->departed < upload->wire_end)
        return;
    if (upload->source.failure) {
        link_notify(link, true, "%s: %s after %" PRId64 " bytes; the rest was not sent", upload->name,
                    strerror(upload->source.failure), upload->source.done);
        link->has_failed = true;
    } else {
        link_notify(link, false, "%s: sent %" PRId64 " bytes", upload->name, upload->source.done);
    }
    close_upload(sender);
    sender->done = 0;
}

static void drop_text(struct link *link, bool is_failure, const char *outcome)
{
    struct link_sender *sender = &link->sender;
    const struct link_upload *upload = &sender->upload;
    finish_upload_if_sent(link);
    if (upload->name) {
        count_departed(link);
        int64_t unsent = upload->wire_end - min_i64(sender->departed, upload->wire_end);
        int64_t sent = upload->encoded - unsent;
        link_notify(link, is_failure, "%s: sending %s after %" PRId64 " bytes", upload->name, outcome,
                    sent > 0 ? sent : 0);
        link->has_failed |= is_failure;
    }
    close_upload(sender);
    queue_clear(&sender->text);
    queue_clear(&sender->later);
    sender->resume_at = LINK_AT_ONCE;
    sender->done = 0;
}

void sender_abort(struct link *link)
{
    /* After a failed connect, the cause has been reported and the upload never began. */
    if (link->state == LINK_ENDED && !link->has_connected)
        close_upload(&link->sender);
    drop_text(link, true, "was cut short");
    queue_clear(&link->sender.wire);
    link->sender.is_paused = false;
}

bool sender_encode(struct link *link, const uint8_t *bytes, size_t length, bool lf_may_follow)
{
    struct link_sender *sender = &link->sender;
    if (link->transport->encode ? !link->transport->encode(link, bytes, length, lf_may_follow)
                                : !queue_append(&sender->wire, bytes, length))
        return false;
    /* Some USB devices outrun their nominal speed, so the estimate is capped. */
    int64_t now = link->now * LINK_MILLISECOND;
    int64_t start = sender->transmitted_at > now ? sender->transmitted_at : now;
    sender->transmitted_at =
        min_i64(start + (int64_t)length * link->byte_time, now + PORT_BUFFER_SIZE * link->byte_time);
    return true;
}

/* Both times are rounded down, hence one more. */
int64_t sender_idle_time(const struct link *link)
{
    return link->sender.transmitted_at / LINK_MILLISECOND + 1;
}

/* A failure does not end the link, since there may be more to read. */
enum link_result sender_flush(struct link *link)
{
    struct link_queue *wire = &link->sender.wire;
    if (link->sender.is_paused)
        return LINK_QUEUED;
    ssize_t count = wire->length > 0 ? link->transport->write(link, queue_front(wire), wire->length) : 0;
    if (count > 0) {
        queue_remove(wire, (size_t)count);
        link->sender.written += count;
    } else if (count < 0 && !link_would_block()) {
        int failure = errno;
        sender_abort(link);
        errno = failure;
        return LINK_REFUSED;
    }
    return wire->length == 0 ? LINK_DONE : LINK_QUEUED;
}

static bool queue_file_text(struct link *link, const uint8_t *bytes, size_t length)
{
    static const char *const endings[] = {
        [LINE_END_CR] = "\r", [LINE_END_LF] = "\n", [LINE_END_CRLF] = "\r\n"};
    struct link_sender *sender = &link->sender;
    const char *ending = endings[link->setup.line.file_line_end];
    if (!ending)
        return queue_append(&sender->text, bytes, length);

    bool fits = true;
    for (struct slice text = {(const char *)bytes, (const char *)bytes + length};
         fits && !slice_is_empty(text);) {
        const struct line_piece piece = line_splitter_take(&sender->upload.lines, &text);
        fits = queue_append(&sender->text, (const uint8_t *)piece.text.at, slice_length(piece.text)) &&
               (!piece.ends_line || queue_append(&sender->text, (const uint8_t *)ending, strlen(ending)));
    }
    return fits;
}

/* Stays at least a byte ahead of the next piece, so that a CR and its LF are seen together. */
static void refill(struct link *link)
{
    struct link_sender *sender = &link->sender;
    struct link_source *source = &sender->upload.source;
    if (!is_reading_file(sender) || sender->text.length > PIECE_LIMIT)
        return;
    uint8_t block[FILE_BLOCK_SIZE];
    size_t count = source_read(source, block, sizeof block);
    if (!queue_file_text(link, block, count)) {
        drop_text(link, true, "ran out of memory");
    } else if (source->has_ended) {
        close(source->descriptor);
        source->descriptor = -1;
        if (sender->text.length == 0)
            sender_encode(link, block, 0, false); /* completes a final CR */
    }
}

size_t sender_piece_limit(const struct link *link)
{
    if (link->byte_time == 0)
        return PIECE_LIMIT;
    int64_t limit = 1 + PIECE_TIME * LINK_MILLISECOND / link->byte_time;
    return limit < PIECE_LIMIT ? (size_t)limit : PIECE_LIMIT;
}

/* LF, CR LF and a lone CR each end one line. */
static bool ends_line(const struct link_queue *text, size_t index)
{
    const uint8_t *bytes = queue_front(text);
    if (bytes[index] == '\r')
        return index + 1 == text->length || bytes[index + 1] != '\n';
    return bytes[index] == '\n';
}

static int64_t delay_after(const struct link *link, size_t index)
{
    const struct line_settings *line = &link->setup.line;
    return (int64_t)line->char_delay + (ends_line(&link->sender.text, index) ? line->line_delay : 0);
}

static void send_piece(struct link *link)
{
    struct link_sender *sender = &link->sender;
    size_t limit = sender_piece_limit(link), length = 0;
    int64_t delay = 0;
    while (delay == 0 && length < limit && length < sender->text.length)
        delay = delay_after(link, length++);

    const uint8_t *bytes = queue_front(&sender->text);
    bool lf_may_follow = length < sender->text.length ? bytes[length] == '\n' : is_reading_file(sender);
    if (!sender_encode(link, bytes, length, lf_may_follow)) {
        drop_text(link, true, "ran out of memory");
        return;
    }
    queue_remove(&sender->text, length);
    sender->done += (int64_t)length;
    if (is_encoding_file(sender)) {
        sender->upload.encoded += (int64_t)length;
        sender->upload.wire_end = sender->written + (int64_t)sender->wire.length;
    }
    /* The host's pause begins when the bytes have reached it, not when the driver has them. */
    if (delay > 0)
        sender->resume_at = sender_idle_time(link) + delay;
}

/* A driver would buffer seconds of text, and no answer could overtake that. */
bool sender_driver_is_busy(const struct link *link)
{
    return link->byte_time > 0 && link->transport->backlog(link) > (int32_t)sender_piece_limit(link);
}

void sender_run(struct link *link)
{
    struct link_sender *sender = &link->sender;
    for (int turn = 0; sender_flush(link) == LINK_DONE; turn++) {
        refill(link);
        finish_upload_if_sent(link);
        if (!has_text(sender))
            sender->done = 0;
        if (!has_text(sender) || link->now < sender->resume_at || turn == PIECES_PER_TURN)
            break;
        if (sender->text.length == 0 || sender_driver_is_busy(link)) {
            sender->resume_at = link->now + PIECE_TIME / 2;
            break;
        }
        send_piece(link);
    }
    count_departed(link);
}

bool sender_wants_room(const struct link *link)
{
    return link->sender.wire.length > 0 && !link->sender.is_paused;
}

int64_t sender_deadline(const struct link *link)
{
    const struct link_sender *sender = &link->sender;
    bool is_blocked = link->state != LINK_UP || sender->wire.length > 0 || sender->is_paused;
    return has_text(sender) && !is_blocked ? sender->resume_at : NEVER;
}

void sender_describe(const struct link *link, char *text, size_t size)
{
    const struct link_sender *sender = &link->sender;
    const struct link_source *source = &sender->upload.source;
    int64_t total = sender->done + (int64_t)sender->text.length;
    if (is_reading_file(sender))
        total = source->size > 0 ? total + source->size - source->done : 0;
    if (!sender->upload.name && (sender->text.length == 0 || total < PROGRESS_MINIMUM))
        return;
    link_append(text, size, "  sending");
    link_append_progress(text, size, sender->done, total);
}

bool sender_can_queue(const struct link *link)
{
    return (link->state == LINK_UP || link->state == LINK_CONNECTING) && link->transport->write;
}

/* A system call for each reply would let a flood of requests take all the time. What is left over goes on the
 * next turn. */
static bool is_write_due(struct link_sender *sender)
{
    return ++sender->send_count < SENDS_PER_WRITE || sender->send_count % SENDS_PER_WRITE == 0;
}

bool link_send_text(struct link *link, const uint8_t *bytes, size_t length)
{
    struct link_sender *sender = &link->sender;
    if (!sender_can_queue(link) || link->transfer ||
        !queue_append(is_encoding_file(sender) ? &sender->later : &sender->text, bytes, length))
        return false;
    /* Paced text waits for link_service, which knows the time. */
    if (link->state == LINK_UP && link->setup.line.char_delay == 0 && link->setup.line.line_delay == 0 &&
        is_write_due(sender))
        sender_run(link);
    return true;
}

bool link_send_answer(struct link *link, const uint8_t *bytes, size_t length)
{
    if (link->state != LINK_UP || link->transfer || !link->transport->write ||
        !sender_encode(link, bytes, length, false))
        return false;
    if (is_write_due(&link->sender))
        sender_flush(link);
    return true;
}

bool link_send_file(struct link *link, const char *path, char error[LINK_MESSAGE_SIZE])
{
    struct link_sender *sender = &link->sender;
    struct link_upload *upload = &sender->upload;
    if (!sender_can_queue(link))
        return link_fail(error, "%s: there is no host to send it to", source_name(path));
    if (link->transfer)
        return link_fail(error, "a file transfer is running; wait, or cancel that");
    if (upload->name)
        return link_fail(error, "%s is still being sent; wait, or cancel that", upload->name);
    if (!source_open(&upload->source, path, error))
        return false;
    upload->encoded = -(int64_t)sender->text.length;
    upload->name = strdup(source_name(path));
    if (!upload->name) {
        close_upload(sender);
        return link_fail(error, "out of memory");
    }
    return true;
}

static void discard(struct link *link, bool is_failure, const char *outcome)
{
    drop_text(link, is_failure, outcome);
    /* Half of an encoded sequence would confuse the peer, so there the last piece still goes. */
    if (!link->transport->encode)
        queue_clear(&link->sender.wire);
    if (link->state == LINK_UP && link->transport->drop_backlog)
        link->transport->drop_backlog(link);
}

void sender_discard_for_break(struct link *link)
{
    discard(link, true, "was cut short by BREAK");
}

void sender_cancel(struct link *link)
{
    discard(link, false, "was cancelled");
}

bool link_is_sending(const struct link *link)
{
    return has_text(&link->sender) || link->transfer || link->sender.wire.length > 0;
}
