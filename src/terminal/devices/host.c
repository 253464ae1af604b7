/* Records to and from the host. */
#include "terminal/devices/state.h"

#include <string.h>

#include "terminal/trust.h"

/* The code of a read is a sum of these. */
enum { READ_AGAIN = 1, READ_COUNTED = 2, READ_FILE = 4 };

static void send_next(struct terminal *terminal);

static void fetch_record(struct terminal *terminal)
{
    struct reading *reading = &terminal->devices->reading;
    const struct tape_record record = devices_read(terminal, reading->from);
    memcpy(reading->record, record.bytes, record.length);
    reading->length = record.length;
}

/* The record's own line end gives way to ours. Other line feeds go only under Auto LF. */
static void send_as_text(struct terminal *terminal)
{
    const struct reading *reading = &terminal->devices->reading;
    size_t end = reading->length;
    end -= end > 0 && reading->record[end - 1] == '\n';
    end -= end > 0 && reading->record[end - 1] == '\r';
    for (size_t start = 0, at = 0; at <= end; at++) {
        if (at < end && (reading->record[at] != '\n' || mode_is_on(terminal, MODE_AUTO_LF)))
            continue;
        if (at > start)
            reply_send(terminal, reading->record + start, at - start);
        start = at + 1;
    }
}

static void go_on(struct terminal *terminal)
{
    if (terminal->devices->reading.is_whole_file)
        reply_defer(terminal, REPLY_DEVICE_DATA, send_next);
}

static void send_raw(struct terminal *terminal)
{
    reply_send(terminal, terminal->devices->reading.record, terminal->devices->reading.length);
    go_on(terminal);
}

static void send_count(struct terminal *terminal, size_t count)
{
    uint8_t digits[4];
    for (size_t i = 0; i < sizeof digits; i++)
        digits[i] = (uint8_t)('0' + (count >> (12 - 4 * i) & 15));
    reply_send(terminal, digits, sizeof digits);
    reply_send_terminator(terminal);
}

/* In block page mode a whole file is one block, as a page of the display is. */
static void send_page(struct terminal *terminal)
{
    for (; terminal->devices->reading.length > 0; fetch_record(terminal)) {
        send_as_text(terminal);
        reply_send(terminal, (const uint8_t *)"\r\n", 2);
    }
    reply_send_stop(terminal);
}

static void send_next(struct terminal *terminal)
{
    const struct reading *reading = &terminal->devices->reading;
    if (!reading->repeats)
        fetch_record(terminal);

    if (reading->length == 0) {
        if (!reading->is_for_key)
            reply_send_stop(terminal);
    } else if (reading->is_counted) {
        send_count(terminal, reading->length);
        reply_defer(terminal, REPLY_DEVICE_DATA, send_raw);
    } else if (reading->is_whole_file && modes_is_block_page(terminal)) {
        send_page(terminal);
    } else {
        send_as_text(terminal);
        reply_send_terminator(terminal);
        go_on(terminal);
    }
}

static void plan_read(struct reading *reading, enum device from, int32_t code, bool is_for_key)
{
    reading->from = from;
    reading->is_whole_file = code & READ_FILE;
    reading->is_counted = code & READ_COUNTED;
    reading->repeats = code & READ_AGAIN && !reading->is_whole_file;
    reading->is_for_key = is_for_key;
}

void devices_start_read(struct terminal *terminal, int32_t code)
{
    plan_read(&terminal->devices->reading, terminal->devices->source, code, false);
    reply_defer(terminal, REPLY_DEVICE_DATA, send_next);
}

/* The key stands for the first DC1. The rest wait for the host's prompts. */
void devices_send_file(struct terminal *terminal, enum device drive)
{
    plan_read(&terminal->devices->reading, drive, READ_FILE, true);
    reply_defer(terminal, REPLY_DEVICE_DATA, send_next);
    reply_trigger(terminal);
}

void devices_send_binary(struct terminal *terminal, enum device drive)
{
    static const uint8_t end[] = {ASCII_NUL, ASCII_NUL};
    for (struct tape_record record; (record = devices_read(terminal, drive)).kind == TAPE_RECORD;)
        reply_send_keys(terminal, record.bytes, record.length);
    reply_send_keys(terminal, end, sizeof end);
}

static void store_record(struct terminal *terminal)
{
    const struct writing *writing = &terminal->devices->writing;
    if (!writing->is_allowed)
        return;
    const bool fits = writing->count <= WRITTEN_RECORD_LIMIT;
    if (!fits)
        report(&terminal->port.reporter, REPORT_WARNING,
               "the host's record was not written: it is longer than %d bytes", WRITTEN_RECORD_LIMIT);
    const struct tape_record record = {TAPE_RECORD, writing->record, writing->length};
    devices_complete(terminal,
                     fits && writing->destinations && devices_write(terminal, writing->destinations, record));
}

static void take_counted(struct terminal *terminal, const uint8_t *bytes, size_t length, bool is_last)
{
    struct writing *writing = &terminal->devices->writing;
    length = min_size(length, sizeof writing->record - writing->length);
    memcpy(writing->record + writing->length, bytes, length);
    writing->length += length;
    if (is_last)
        store_record(terminal);
}

/* An ENQ should come before counted data, but some hosts leave it out. */
static void take_first(struct terminal *terminal, const uint8_t *bytes, size_t length, bool is_last)
{
    (void)is_last;
    size_t left = terminal->devices->writing.count;
    if (bytes[0] == ASCII_ENQ)
        reply_acknowledge(terminal);
    else
        take_counted(terminal, bytes, length, --left == 0);
    if (left > 0)
        parser_take_data(terminal, left, take_counted);
}

static const uint8_t *take_line(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct writing *writing = &terminal->devices->writing;
    while (at < end) {
        const uint8_t byte = *at++;
        if (byte == ASCII_ENQ || byte == ASCII_DC1)
            parser_control(terminal, byte);
        else if (byte != ASCII_NUL && byte != ASCII_DEL)
            writing->record[writing->length++] = byte;
        if (byte == '\n' || writing->length == sizeof writing->record) {
            parser_end_sequence(terminal, true);
            store_record(terminal);
            break;
        }
    }
    return at;
}

void devices_start_write(struct terminal *terminal, int32_t count, uint32_t destinations)
{
    terminal->devices->writing = (struct writing){
        .is_allowed = trust_allows(terminal, "write to a tape or the printer"),
        .destinations = destinations,
        .count = (size_t)clamp_i32(count, 0, TAPE_RECORD_LIMIT),
    };
    if (count > 0)
        parser_take_data(terminal, 1, take_first);
    else
        parser_enter(terminal, take_line);
}
