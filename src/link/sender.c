#include "link/transport.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    PIECE_LIMIT = 1024,
    PIECES_PER_TURN = 64, /* so that keys and the screen get their turn during a fast send */
    PIECE_TIME = 20,      /* a piece is on a wire for so long, which is all that an answer must wait */
    FILE_BLOCK_SIZE = 16384,
    PROGRESS_MINIMUM = 32,  /* less than this is just typing */
    PORT_BUFFER_SIZE = 512, /* the most that an adapter holds */
};

static bool is_reading_file(const struct sender *sender)
{
    return sender->file.descriptor >= 0;
}

static bool has_text(const struct sender *sender)
{
    return sender->text.length > 0 || sender->later.length > 0 || sender->file_name;
}

static void forget_file(struct sender *sender)
{
    if (is_reading_file(sender))
        close(sender->file.descriptor);
    free(sender->file_name);
    sender->file = (struct source){.descriptor = -1};
    sender->file_name = NULL;
    sender->follows_return = false;
}

static void drop_text(struct link *link, bool is_trouble, const char *outcome)
{
    struct sender *sender = &link->sender;
    if (sender->file_name)
        link_notify(link, is_trouble, "%s: sending %s after %" PRId64 " bytes", sender->file_name, outcome,
                    sender->done);
    forget_file(sender);
    queue_clear(&sender->text);
    queue_clear(&sender->later);
    sender->resume_at = LINK_AT_ONCE;
    sender->done = 0;
}

void sender_abandon(struct link *link)
{
    drop_text(link, true, "was cut short");
    queue_clear(&link->sender.wire);
    link->sender.is_held = false;
}

bool sender_put(struct link *link, const uint8_t *bytes, size_t length)
{
    return queue_append(&link->sender.wire, bytes, length);
}

static bool encode(struct link *link, const uint8_t *bytes, size_t length)
{
    if (!(link->transport->encode ? link->transport->encode : sender_put)(link, bytes, length))
        return false;
    /* Some USB devices outrun their nominal speed, so the reckoning must not get far ahead. */
    int64_t now = link->now * LINK_MILLISECOND, latest = now + PORT_BUFFER_SIZE * link->byte_time;
    int64_t start = link->sender.crossed_at > now ? link->sender.crossed_at : now;
    int64_t end = start + (int64_t)length * link->byte_time;
    link->sender.crossed_at = end < latest ? end : latest;
    return true;
}

/* Both times are rounded down, hence one more. */
int64_t sender_quiet_time(const struct link *link)
{
    return link->sender.crossed_at / LINK_MILLISECOND + 1;
}

/* True when nothing is left. A failure does not end the link, since there may be more to read. */
static bool flush_wire(struct link *link)
{
    struct queue *wire = &link->sender.wire;
    if (link->sender.is_held)
        return false;
    if (wire->length == 0)
        return true;
    ssize_t count = link->transport->write(link, queue_front(wire), wire->length);
    if (count > 0)
        queue_remove(wire, (size_t)count);
    else if (count < 0 && !link_would_block())
        sender_abandon(link);
    return wire->length == 0;
}

static bool queue_file_text(struct link *link, const uint8_t *bytes, size_t length)
{
    static const char *const endings[] = {
        [LINE_END_CR] = "\r", [LINE_END_LF] = "\n", [LINE_END_CRLF] = "\r\n"};
    struct sender *sender = &link->sender;
    const char *ending = endings[link->setup.line.file_line_end];
    if (!ending)
        return queue_append(&sender->text, bytes, length);

    bool fits = true;
    for (size_t i = 0; i < length && fits; i++) {
        if (bytes[i] != '\r' && bytes[i] != '\n')
            fits = queue_append(&sender->text, &bytes[i], 1);
        else if (bytes[i] == '\r' || !sender->follows_return)
            fits = queue_append(&sender->text, (const uint8_t *)ending, strlen(ending));
        sender->follows_return = bytes[i] == '\r';
    }
    return fits;
}

/* Keeps a byte in hand, so that a CR and its LF are seen together. */
static void refill(struct link *link)
{
    struct sender *sender = &link->sender;
    if (!is_reading_file(sender) || sender->text.length > PIECE_LIMIT)
        return;
    uint8_t block[FILE_BLOCK_SIZE];
    size_t count = source_read(&sender->file, block, sizeof block);
    if (!queue_file_text(link, block, count)) {
        drop_text(link, true, "ran out of memory");
    } else if (sender->file.has_ended) {
        close(sender->file.descriptor);
        sender->file.descriptor = -1;
    }
}

static void finish_file(struct link *link)
{
    struct sender *sender = &link->sender;
    if (sender->file.failure) {
        link_notify(link, true, "%s: %s after %" PRId64 " bytes; the rest was not sent", sender->file_name,
                    strerror(sender->file.failure), sender->file.done);
        link->exit_status = 1;
    } else {
        link_notify(link, false, "%s: sent %" PRId64 " bytes", sender->file_name, sender->file.done);
    }
    forget_file(sender);
    queue_clear(&sender->text);
    sender->text = sender->later;
    sender->later = (struct queue){0};
    sender->done = 0;
}

static size_t piece_limit(const struct link *link)
{
    if (link->byte_time == 0)
        return PIECE_LIMIT;
    int64_t limit = 1 + PIECE_TIME * LINK_MILLISECOND / link->byte_time;
    return limit < PIECE_LIMIT ? (size_t)limit : PIECE_LIMIT;
}

/* LF, CR LF and a lone CR each end one line. */
static bool ends_line(const struct queue *text, size_t index)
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
    struct sender *sender = &link->sender;
    size_t limit = piece_limit(link), length = 0;
    int64_t delay = 0;
    while (delay == 0 && length < limit && length < sender->text.length)
        delay = delay_after(link, length++);

    if (!encode(link, queue_front(&sender->text), length)) {
        drop_text(link, true, "ran out of memory");
        return;
    }
    queue_remove(&sender->text, length);
    sender->done += (int64_t)length;
    /* The host's pause begins when the bytes have reached it, not when the driver has them. */
    if (delay > 0)
        sender->resume_at = sender_quiet_time(link) + delay;
}

/* A driver would take seconds' worth of text, and no answer could overtake that. */
static bool is_wire_busy(const struct link *link)
{
    return link->byte_time > 0 && link->transport->backlog(link) > piece_limit(link);
}

void sender_run(struct link *link)
{
    struct sender *sender = &link->sender;
    for (int turn = 0; flush_wire(link) && turn < PIECES_PER_TURN; turn++) {
        refill(link);
        if (sender->file_name && !is_reading_file(sender) && sender->text.length == 0)
            finish_file(link);
        if (!has_text(sender)) {
            sender->done = 0;
            return;
        }
        if (link->now < sender->resume_at)
            return;
        if (sender->text.length == 0 || is_wire_busy(link)) {
            sender->resume_at = link->now + PIECE_TIME / 2;
            return;
        }
        send_piece(link);
    }
}

bool sender_wants_room(const struct link *link)
{
    return link->sender.wire.length > 0 && !link->sender.is_held;
}

int64_t sender_deadline(const struct link *link)
{
    const struct sender *sender = &link->sender;
    return has_text(sender) && sender->wire.length == 0 && !sender->is_held ? sender->resume_at : LINK_NEVER;
}

void sender_describe(const struct link *link, char *text, size_t size)
{
    const struct sender *sender = &link->sender;
    int64_t total = sender->done + (int64_t)sender->text.length;
    if (is_reading_file(sender))
        total = sender->file.size > 0 ? total + sender->file.size - sender->file.done : 0;
    if (!sender->file_name && (sender->text.length == 0 || total < PROGRESS_MINIMUM))
        return;
    link_append(text, size, "  sending");
    link_append_progress(text, size, sender->done, total);
}

static bool can_send(const struct link *link)
{
    return link->state == LINK_UP && link->transport->write;
}

bool link_send_text(struct link *link, const uint8_t *bytes, size_t length)
{
    struct sender *sender = &link->sender;
    if (!can_send(link) || !queue_append(sender->file_name ? &sender->later : &sender->text, bytes, length))
        return false;
    /* Paced text waits for link_service, which knows the time. */
    if (link->setup.line.char_delay == 0 && link->setup.line.line_delay == 0)
        sender_run(link);
    return true;
}

bool link_send_answer(struct link *link, const uint8_t *bytes, size_t length)
{
    bool is_stuck = link->sender.wire.length > 0;
    if (!can_send(link) || !encode(link, bytes, length))
        return false;
    if (!is_stuck)
        flush_wire(link);
    return true;
}

bool link_send_file(struct link *link, const char *path, char error[LINK_MESSAGE_SIZE])
{
    struct sender *sender = &link->sender;
    if (!can_send(link))
        return link_fail(error, "%s: there is no host to send it to", source_name(path));
    if (sender->file_name)
        return link_fail(error, "%s is still being sent; wait, or cancel that", sender->file_name);
    if (!source_open(&sender->file, path, error))
        return false;
    sender->file_name = strdup(source_name(path));
    if (!sender->file_name) {
        forget_file(sender);
        return link_fail(error, "out of memory");
    }
    return true;
}

void link_cancel_sending(struct link *link)
{
    drop_text(link, false, "was cancelled");
    /* Half of an encoded sequence would confuse the far end, so there the last piece still goes. */
    if (!link->transport->encode)
        queue_clear(&link->sender.wire);
    if (link->state == LINK_UP && link->transport->drop_backlog)
        link->transport->drop_backlog(link);
}

bool link_is_sending(const struct link *link)
{
    return has_text(&link->sender) || link->sender.wire.length > 0;
}
