/* Transfers of records: between devices, and to and from the host. */
#include "terminal/devices/state.h"
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/policy.h"
#include "terminal/text/text.h"

#include <string.h>

/* Between devices. */

struct tape_record devices_read(struct terminal *terminal, enum device drive)
{
    const struct tape_record unread = {TAPE_BAD_RECORD, (const uint8_t *)"", 0};
    struct tape *tape = devices_tape(terminal, drive);
    if (!tape)
        return unread;
    const struct tape_record record = tape_read(tape);
    rate_limit_spend(terminal, (int64_t)record.length + 1);
    if (record.kind == TAPE_BAD_RECORD)
        devices_fail(terminal, drive, FAULT_READ,
                     "a record is flagged as bad, or is over 65535 bytes; read again for the next");
    else if (record.kind == TAPE_END && tape->damage[0])
        devices_fail(terminal, drive, FAULT_READ, tape->damage);
    else
        return record;
    return unread;
}

bool devices_write(struct terminal *terminal, uint32_t destinations, struct tape_record record)
{
    for (enum device drive = DEVICE_LEFT_TAPE; drive <= DEVICE_RIGHT_TAPE; drive++) {
        if (!(destinations & DEVICE_BIT(drive)))
            continue;
        struct tape *tape = devices_tape(terminal, drive);
        if (!tape || !devices_check_write(terminal, drive, tape_write(tape, record)))
            return false;
    }
    if (destinations & DEVICE_BIT(DEVICE_PRINTER) && !printer_write(terminal, record.bytes, record.length))
        return false;
    if (destinations & DEVICE_BIT(DEVICE_DISPLAY))
        replay_record(terminal, record);
    return true;
}

static bool compare(struct terminal *terminal, uint32_t destinations, struct tape_record record)
{
    for (enum device drive = DEVICE_LEFT_TAPE; drive <= DEVICE_PRINTER; drive++) {
        if (!(destinations & DEVICE_BIT(drive)))
            continue;
        const struct tape_record other = devices_read(terminal, drive);
        if (other.kind == TAPE_BAD_RECORD)
            return false;
        if (other.kind != record.kind || other.length != record.length ||
            memcmp(other.bytes, record.bytes, record.length) != 0)
            return devices_fail(terminal, drive, FAULT_COMMAND, "it differs from the source");
    }
    return true;
}

bool devices_copy_tape(struct terminal *terminal, enum device drive, uint32_t destinations,
                       enum device_action extent, bool compares)
{
    const uint32_t display = destinations & DEVICE_BIT(DEVICE_DISPLAY);
    if (display && devices_are_replaying(terminal))
        return devices_fail(terminal, DEVICE_DISPLAY, FAULT_COMMAND, "it is still showing a tape");
    struct tape_record record = devices_read(terminal, drive);
    if (record.kind == TAPE_END && extent != ACTION_COPY_ALL)
        return devices_fail(terminal, drive, FAULT_COMMAND, "end of data; rewind it to read again");

    const uint8_t *const run = record.bytes;
    size_t run_length = 0;
    bool succeeded = true;
    for (; record.kind == TAPE_RECORD || record.kind == TAPE_FILE_MARK;
         record = devices_read(terminal, drive)) {
        succeeded = compares ? compare(terminal, destinations, record)
                             : devices_write(terminal, destinations & ~display, record);
        run_length += succeeded ? record.length : 0;
        if (!succeeded || extent == ACTION_COPY_RECORD ||
            (extent == ACTION_COPY_FILE && record.kind == TAPE_FILE_MARK))
            break;
    }
    if (compares && record.kind == TAPE_END && extent == ACTION_COPY_ALL)
        succeeded = compare(terminal, destinations, record);
    /* The display gets the records last, in one piece: a sequence may span them, or rewind the tape. */
    if (display && !compares && run_length > 0)
        replay_start(terminal, drive, run, run_length);
    return succeeded && record.kind != TAPE_BAD_RECORD;
}

/* A tape keeps the sequences that rebuild the line. The printer gets them only under strap N. */
static bool copy_line(struct terminal *terminal, int32_t row, uint32_t destinations, bool compares)
{
    if (!destinations)
        return true;
    uint8_t line[TEXT_ENCODED_SIZE + 2];
    const struct display_line *stored = memory_line(&terminal->memory, row);
    const bool is_plain =
        destinations == DEVICE_BIT(DEVICE_PRINTER) && !strap_is_open(terminal, STRAP_PRINT_ESCAPES);
    size_t length = is_plain ? text_of_line(terminal, row, (char *)line)
                             : encode_span(terminal, stored, 0, stored->length, true, line);
    line[length++] = '\r';
    line[length++] = '\n';
    rate_limit_spend(terminal, SCREEN_COLUMNS);
    const struct tape_record record = {TAPE_RECORD, line, length};
    return compares ? compare(terminal, destinations, record) : devices_write(terminal, destinations, record);
}

bool devices_copy_lines(struct terminal *terminal, int32_t first, int32_t end, uint32_t destinations,
                        bool compares)
{
    for (int32_t row = first; row < end; row++)
        if (!copy_line(terminal, row, destinations & TAPE_BITS, compares) ||
            !copy_line(terminal, row, destinations & DEVICE_BIT(DEVICE_PRINTER), compares))
            return false;
    return true;
}

/* To the host. */

/* The code of a read is a sum of these. */
enum { READ_AGAIN = 1, READ_COUNTED = 2, READ_FILE = 4 };

static void send_next(struct terminal *terminal);

void devices_send_eof(struct terminal *terminal)
{
    if (terminal->devices->eof_reply == EOF_REPLY_RS)
        reply_send_byte(terminal, ASCII_RS);
    else
        reply_send_stop(terminal);
}

static void fetch_record(struct terminal *terminal)
{
    struct device_read *reading = &terminal->devices->reading;
    const struct tape_record record = devices_read(terminal, reading->from);
    memcpy(reading->record, record.bytes, record.length);
    reading->length = record.length;
}

/* The terminator replaces the record's own line ending. Other line feeds are sent only under Auto LF. */
static void send_as_text(struct terminal *terminal)
{
    const struct device_read *reading = &terminal->devices->reading;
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

static void queue_next_record(struct terminal *terminal)
{
    if (terminal->devices->reading.is_whole_file)
        reply_defer(terminal, REPLY_DEVICE_DATA, send_next);
}

static void send_raw(struct terminal *terminal)
{
    reply_send(terminal, terminal->devices->reading.record, terminal->devices->reading.length);
    queue_next_record(terminal);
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
    devices_send_eof(terminal);
}

static void send_next(struct terminal *terminal)
{
    const struct device_read *reading = &terminal->devices->reading;
    if (!reading->repeats)
        fetch_record(terminal);

    if (reading->length == 0) {
        if (!reading->is_for_key)
            devices_send_eof(terminal);
    } else if (reading->is_counted) {
        send_count(terminal, reading->length);
        reply_defer(terminal, REPLY_DEVICE_DATA, send_raw);
    } else if (reading->is_whole_file && modes_is_block_page(terminal)) {
        send_page(terminal);
    } else {
        send_as_text(terminal);
        reply_send_terminator(terminal);
        queue_next_record(terminal);
    }
}

static void plan_read(struct device_read *reading, enum device from, int32_t code, bool is_for_key)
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

/* From the host. */

static void store_record(struct terminal *terminal)
{
    const struct device_write *writing = &terminal->devices->writing;
    if (!writing->is_allowed)
        return;
    const bool fits = writing->count <= WRITTEN_RECORD_LIMIT;
    if (!fits)
        TERMINAL_WARNING(terminal, "the host's record was not written: it is longer than %d bytes",
                         WRITTEN_RECORD_LIMIT);
    const struct tape_record record = {TAPE_RECORD, writing->record, writing->length};
    devices_complete(terminal,
                     fits && writing->destinations && devices_write(terminal, writing->destinations, record));
}

static void take_counted(struct terminal *terminal, const uint8_t *bytes, size_t length, bool is_last)
{
    struct device_write *writing = &terminal->devices->writing;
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
        dispatch_take_data(terminal, left, take_counted);
}

static const uint8_t *take_line(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct device_write *writing = &terminal->devices->writing;
    while (at < end) {
        const uint8_t byte = *at++;
        if (byte == ASCII_ENQ || byte == ASCII_DC1)
            dispatch_control(terminal, byte);
        else if (byte != ASCII_NUL && byte != ASCII_DEL)
            writing->record[writing->length++] = byte;
        if (byte == '\n' || writing->length == sizeof writing->record) {
            parser_end_sequence(dispatch_parser(terminal), true);
            store_record(terminal);
            break;
        }
    }
    return at;
}

void devices_start_write(struct terminal *terminal, int32_t count, uint32_t destinations)
{
    terminal->devices->writing = (struct device_write){
        .is_allowed = trust_allows(terminal, "write to a tape or the printer"),
        .destinations = destinations,
        .count = (size_t)clamp_i32(count, 0, TAPE_RECORD_LIMIT),
    };
    if (count > 0)
        dispatch_take_data(terminal, 1, take_first);
    else
        dispatch_enter(terminal, take_line);
}
