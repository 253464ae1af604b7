/* The display as a destination. A tape may be seconds of work, so it is shown a slice at each tick. */
#include "terminal/devices/state.h"
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/policy.h"
#include "terminal/text/text.h"

enum { SLICE_SIZE = 16 << 10, PIECE_SIZE = 256 /* bytes between two looks at the limit on drawing */ };

/* Whoever asked, the bytes are not the user's own, so they get only the trust that the host has. For an HP
 * host the parser does not read UTF-8, so the non-ASCII characters of a text file bypass it. */
static const uint8_t *show(struct terminal *terminal, const uint8_t *at, const uint8_t *end, bool is_text)
{
    struct dispatcher *const caller = terminal->dispatcher;
    const bool decodes = is_text && terminal_encoding(terminal) != ENCODING_UTF8;
    terminal->dispatcher = &terminal->dispatchers[PARSER_DEPTH];
    while (at < end) {
        const uint8_t *const plain = at;
        while (at < end && (*at <= ASCII_DEL || !decodes))
            at++;
        dispatch_feed_local(terminal, plain, (size_t)(at - plain), true);
        if (at == end)
            break;
        const char *next = (const char *)at;
        const uint32_t character = utf8_next(&next);
        at = (const uint8_t *)next;
        if (dispatch_local_is_in_sequence(terminal) || is_control_character(character))
            dispatch_feed_local(terminal, (const uint8_t *)"?", 1, true);
        else
            text_put(terminal, character);
    }
    terminal->dispatcher = caller;
    return at;
}

void replay_record(struct terminal *terminal, struct tape_record record)
{
    show(terminal, record.bytes, record.bytes + record.length, false);
}

bool devices_are_replaying(const struct terminal *terminal)
{
    return terminal->devices->replay.drive != 0;
}

void devices_complete(struct terminal *terminal, bool succeeded)
{
    succeeded = devices_flush(terminal) && succeeded;
    terminal->device_failed = !succeeded;
    if (dispatch_is_from_host(terminal) && devices_are_replaying(terminal))
        terminal->devices->replay.completion = succeeded ? 'S' : 'F';
    else if (dispatch_is_from_host(terminal))
        reply_queue(terminal, REPLY_COMPLETION, "%c", succeeded ? 'S' : 'F');
}

void replay_stop(struct terminal *terminal)
{
    const struct tape_replay replay = terminal->devices->replay;
    terminal->devices->replay = (struct tape_replay){0};
    if (replay.completion)
        reply_queue(terminal, REPLY_COMPLETION, "%c", replay.at < replay.end ? 'F' : replay.completion);
}

void replay_tick(struct terminal *terminal)
{
    struct tape_replay *replay = &terminal->devices->replay;
    if (!devices_are_replaying(terminal) || terminal->now < replay->due)
        return;
    const uint8_t *const start = replay->at;
    do
        replay->at = show(terminal, replay->at, replay->at + min_i64(replay->end - replay->at, PIECE_SIZE),
                          terminal->devices->units[replay->drive].tape->is_text);
    while (replay->at < replay->end && replay->at - start < SLICE_SIZE &&
           token_bucket_allows(&terminal->drawing_limit));
    if (replay->at < replay->end)
        hold_host_until(terminal, replay->due = drawing_refilled_at(terminal) + 1);
    else
        replay_stop(terminal);
}

void replay_start(struct terminal *terminal, enum device drive, const uint8_t *bytes, size_t length)
{
    if (terminal->softkeys.depth > 0) { /* the rest of a softkey's definition cannot be held */
        show(terminal, bytes, bytes + length, terminal->devices->units[drive].tape->is_text);
        return;
    }
    terminal->devices->replay = (struct tape_replay){drive, 0, bytes, bytes + length, terminal->now};
    replay_tick(terminal);
}
