/* Records from one device to others. */
#include "terminal/devices/state.h"

#include <string.h>

#include "base/utf8.h"
#include "terminal/charset.h"
#include "terminal/text.h"
#include "terminal/trust.h"

struct tape_record devices_read(struct terminal *terminal, enum device drive)
{
    const struct tape_record unread = {TAPE_BAD_RECORD, (const uint8_t *)"", 0};
    struct tape *tape = devices_tape(terminal, drive);
    if (!tape)
        return unread;
    const struct tape_record record = tape_read(tape);
    terminal->effort += (int64_t)record.length + 1;
    if (record.kind == TAPE_BAD_RECORD)
        devices_fail(terminal, drive, FAULT_READ,
                     "a record is flagged as bad, or is over 65535 bytes; read again for the next");
    else if (record.kind == TAPE_END && tape->damage[0])
        devices_fail(terminal, drive, FAULT_READ, tape->damage);
    else
        return record;
    return unread;
}

/* Whoever asked, the bytes are not the user's own, so they get only the trust that the host has. */
static void show(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    terminal->devices->is_showing = true;
    trust_obey(terminal, bytes, length, true);
    terminal->devices->is_showing = false;
}

/* For an HP host the parser does not read UTF-8, so other characters than ASCII go round it. */
static void show_utf8(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    while (at < end) {
        const uint8_t *plain = at;
        while (at < end && *at <= ASCII_DEL)
            at++;
        show(terminal, plain, (size_t)(at - plain));
        if (at == end)
            return;
        const char *next = (const char *)at;
        const uint32_t character = utf8_next(&next);
        at = (const uint8_t *)next;
        const bool is_in_sequence =
            terminal->parser < &terminal->parsers[PARSER_DEPTH - 1] && terminal->parser[1].state;
        if (is_in_sequence || is_control_character(character))
            show(terminal, (const uint8_t *)"?", 1);
        else
            text_put(terminal, character);
    }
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
        show(terminal, record.bytes, record.length);
    return true;
}

bool devices_flush(struct terminal *terminal)
{
    bool succeeded = true;
    for (enum device drive = DEVICE_LEFT_TAPE; drive <= DEVICE_RIGHT_TAPE; drive++)
        if (terminal->devices->units[drive].tape)
            succeeded &=
                devices_check_write(terminal, drive, tape_flush(terminal->devices->units[drive].tape));
    return succeeded;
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
                       enum action extent, bool compares)
{
    const uint32_t display = destinations & DEVICE_BIT(DEVICE_DISPLAY);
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
    /* The display takes the run last and whole: a sequence may span records, or rewind the tape. */
    if (display && !compares && run_length > 0) {
        if (terminal->devices->units[drive].tape->is_text && charset_encoding(terminal) != ENCODING_UTF8)
            show_utf8(terminal, run, run + run_length);
        else
            show(terminal, run, run_length);
    }
    return succeeded && record.kind != TAPE_BAD_RECORD;
}

/* A tape keeps the sequences that rebuild the line. The printer gets them only under strap N. */
static bool copy_line(struct terminal *terminal, int32_t row, uint32_t destinations, bool compares)
{
    if (!destinations)
        return true;
    uint8_t line[TEXT_ENCODED_SIZE + 2];
    const bool is_plain =
        destinations == DEVICE_BIT(DEVICE_PRINTER) && !strap_is_open(terminal, STRAP_PRINT_ESCAPES);
    size_t length =
        is_plain ? text_of_line(terminal, row, (char *)line) : text_encode_line(terminal, row, line);
    line[length++] = '\r';
    line[length++] = '\n';
    terminal->effort += SCREEN_COLUMNS;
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
