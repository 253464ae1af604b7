/* Block transfers and status replies. */
#include "terminal/host/host.h"
#include "terminal/policy.h"
#include "terminal/text/text.h"

#include <stdio.h>

enum {
    SPAN_COST = 8, /* of sending even an empty one */
    BYTE_NANOSECONDS = 5,
};

/*
 * Sends columns up to `end`. If a terminator in memory ends the transfer first, sends the stop, puts the
 * cursor after the terminator and returns false. One that has no width cannot be stepped over, so a
 * transfer that starts on it passes it.
 */
static bool send_span(struct terminal *terminal, int32_t row, int32_t start, int32_t end)
{
    struct display_line *line = memory_use_line(&terminal->memory, row);
    const bool starts_here = row == text_cursor_row(terminal) && start == terminal->alpha.column;
    const bool with_marks = !terminal->modes.format;
    bool is_mark = false, is_code = false;
    int32_t column = start;
    for (;; column++) {
        is_mark = line_mark(line, column, MARK_STOP) != NO_MARK && !(starts_here && column == start);
        is_code = column < end && line_character(line, column) == CONTROL_PICTURES + ASCII_RS;
        if (is_mark || is_code || column >= end)
            break;
    }
    uint8_t bytes[TEXT_ENCODED_SIZE];
    rate_limit_spend(terminal, SPAN_COST + max_i32(column - start, 0));
    const size_t length = encode_span(terminal, line, start, column, with_marks, bytes);
    work_charge(terminal, (int64_t)length * BYTE_NANOSECONDS);
    reply_send(terminal, bytes, length);
    if (!is_mark && !is_code)
        return true;
    if (is_mark && strap_is_open(terminal, STRAP_CLEAR_TERMINATOR))
        line_set_mark(line, column, MARK_STOP, NO_MARK);
    reply_send_stop(terminal);
    form_go_past(terminal, &(struct form_field){.row = row, .end = is_mark ? column : column + 1});
    return false;
}

static bool send_line(struct terminal *terminal, int32_t row, int32_t start)
{
    return send_span(terminal, row, start, memory_line(&terminal->memory, row)->length);
}

static void send_one_line(struct terminal *terminal)
{
    if (!send_line(terminal, text_cursor_row(terminal), terminal->alpha.column))
        return;
    reply_send_newline(terminal);
    terminal->alpha.column = 0;
    if (mode_is_on(terminal, MODE_AUTO_LF))
        cursor_line_feed(terminal);
}

static void send_page(struct terminal *terminal)
{
    int32_t start = terminal->alpha.column;
    for (int32_t row = text_cursor_row(terminal); row < terminal->memory.count; row++, start = 0) {
        if (!send_line(terminal, row, start))
            return;
        reply_send(terminal, (const uint8_t *)"\r\n", 2);
    }
    reply_send_stop(terminal);
    cursor_home_down(terminal);
}

/* One field, or in block page mode all that are left. */
static void send_fields(struct terminal *terminal, struct form_field field)
{
    while (send_span(terminal, field.row, field.start, field.end)) {
        struct form_field next = field;
        if (!form_field_after(terminal, &next) || !(next.is_continued || modes_is_block_page(terminal))) {
            reply_send_terminator(terminal);
            form_go_past(terminal, &field);
            return;
        }
        if (!next.is_continued)
            reply_send_byte(terminal, ASCII_US);
        field = next;
    }
}

/* Memory is read only now, since a host may move the cursor between the DC2 and its second DC1. */
static void send_from_cursor(struct terminal *terminal)
{
    struct form_field field;
    if (terminal->modes.format && form_field_from_cursor(terminal, &field))
        send_fields(terminal, field);
    else if (terminal->modes.format || text_cursor_row(terminal) >= terminal->memory.count)
        reply_send_stop(terminal);
    else if (modes_is_block_page(terminal))
        send_page(terminal);
    else
        send_one_line(terminal);
}

void transfer_begin_key(struct terminal *terminal)
{
    terminal->transfer_row = text_cursor_row(terminal);
    terminal->transfer_column = terminal->alpha.column;
    if (mode_is_on(terminal, MODE_AUTO_LOCK))
        terminal->modes.keyboard_locked = true;
}

void transfer_send_prefix(struct terminal *terminal)
{
    if (!terminal->modes.sends_cursor)
        return;
    char address[REPLY_SIZE];
    const int length = snprintf(address, sizeof address, CURSOR_ADDRESS_FORMAT, terminal->transfer_column,
                                terminal->transfer_row, 'R');
    reply_send(terminal, (const uint8_t *)address, (size_t)length);
}

static void send_entry(struct terminal *terminal)
{
    transfer_send_prefix(terminal);
    send_from_cursor(terminal);
}

/* Ends the entry at the cursor, and goes back to where the last one ended. */
static void terminate_entry(struct terminal *terminal)
{
    int32_t column = terminal->alpha.column;
    line_set_mark(cursor_line(terminal), column--, MARK_STOP, STOP_TERMINATOR);
    for (int32_t row = text_cursor_row(terminal); row >= 0; row--, column = last_column(&terminal->alpha)) {
        rate_limit_spend(terminal, SPAN_COST);
        const int32_t found = line_find_mark(memory_line(&terminal->memory, row), column, MARK_STOP);
        if (found >= 0) {
            cursor_go_to(terminal, row, found);
            return;
        }
    }
    form_home(terminal);
}

void transfer_enter(struct terminal *terminal)
{
    const bool is_block = mode_is_on(terminal, MODE_BLOCK);
    const bool host_cannot_home = strap_is_open(terminal, STRAP_NO_DC2);
    if (!modes_is_online(terminal) || !rate_limit_allows(terminal, "a transfer"))
        return;
    transfer_begin_key(terminal);
    if (is_block && strap_is_open(terminal, STRAP_AUTO_TERMINATE))
        terminate_entry(terminal);
    else if (modes_is_block_page(terminal) && host_cannot_home)
        form_home(terminal);
    else if (!terminal->modes.format && (!is_block || host_cannot_home))
        terminal->alpha.column = 0;
    reply_defer(terminal, REPLY_ENTER, send_entry);
}

/* The cursor goes to the start, so that the host's echo falls on the same text. */
static void send_modified_line(struct terminal *terminal)
{
    const struct display_line *line = cursor_line(terminal);
    uint8_t bytes[TEXT_ENCODED_SIZE];
    terminal->alpha.column = line->was_typed_on ? line->typing_start : 0;
    reply_send(terminal, bytes,
               encode_span(terminal, line, terminal->alpha.column, line->length, false, bytes));
    reply_send_newline(terminal);
}

void transfer_modified_line(struct terminal *terminal)
{
    terminal->modes.line_modify = false;
    reply_defer(terminal, REPLY_ENTER, send_modified_line);
}

void transfer_display(struct terminal *terminal)
{
    const bool is_typed = !terminal->host_acts && !mode_is_on(terminal, MODE_BLOCK);
    if (!is_typed && !reply_is_pending(terminal, REPLY_ENTER) && rate_limit_allows(terminal, "a transfer"))
        reply_defer(terminal, REPLY_DISPLAY, send_from_cursor);
}

/* Status. */

enum { STATUS_BYTES = 7, DISPLAY_MEMORY_KILOBYTES = 12 };

static uint8_t status_byte(bool one, bool two, bool four, bool eight)
{
    return (uint8_t)('0' + one + 2 * two + 4 * four + 8 * eight);
}

static uint8_t strap_byte(const struct terminal *terminal, const char letters[4])
{
    bool open[4];
    for (size_t i = 0; i < ARRAY_LENGTH(open); i++)
        open[i] = (terminal->modes.straps & LETTER_BIT(letters[i])) != 0;
    return status_byte(open[0], open[1], open[2], open[3]);
}

static void send_status(struct terminal *terminal, uint8_t letter, const uint8_t bytes[STATUS_BYTES])
{
    reply_send(terminal, (const uint8_t[]){ASCII_ESC, letter}, 2);
    reply_send(terminal, bytes, STATUS_BYTES);
    reply_send_terminator(terminal);
}

static void send_primary(struct terminal *terminal)
{
    const uint8_t bytes[STATUS_BYTES] = {
        '0' + DISPLAY_MEMORY_KILOBYTES,
        strap_byte(terminal, "abcd"),
        strap_byte(terminal, "efgh"),
        /* The last bit says that there is a secondary status. */
        status_byte(mode_is_on(terminal, MODE_CAPS_LOCK), mode_is_on(terminal, MODE_BLOCK),
                    mode_is_on(terminal, MODE_AUTO_LF), true),
        status_byte(reply_is_pending(terminal, REPLY_CURSOR_SENSE), reply_is_pending(terminal, REPLY_SOFTKEY),
                    reply_is_pending(terminal, REPLY_ENTER) || reply_is_pending(terminal, REPLY_DISPLAY),
                    reply_is_pending(terminal, REPLY_SECONDARY_STATUS)),
        status_byte(false, !terminal->self_test_failed, false, terminal->device_failed),
        status_byte(reply_is_pending(terminal, REPLY_DEVICE_STATUS),
                    reply_is_pending(terminal, REPLY_COMPLETION), false, false),
    };
    send_status(terminal, '\\', bytes);
}

static void send_secondary(struct terminal *terminal)
{
    const struct alpha *alpha = &terminal->alpha;
    const uint8_t bytes[STATUS_BYTES] = {
        '0',                                   /* no buffer memory */
        status_byte(true, false, true, false), /* it has devices, and tells its identity */
        strap_byte(terminal, "jklm"),
        strap_byte(terminal, "npqr"),
        strap_byte(terminal, "stuv"),
        strap_byte(terminal, "wxyz"),
        status_byte(alpha->locked_rows > 0, alpha->is_locked, alpha->is_full, false),
    };
    send_status(terminal, '|', bytes);
}

void status_request_primary(struct terminal *terminal)
{
    reply_defer(terminal, REPLY_PRIMARY_STATUS, send_primary);
}

void status_request_secondary(struct terminal *terminal)
{
    reply_defer(terminal, REPLY_SECONDARY_STATUS, send_secondary);
}

void status_sense_memory_cursor(struct terminal *terminal)
{
    reply_queue(terminal, REPLY_CURSOR_SENSE, CURSOR_ADDRESS_FORMAT, terminal->alpha.column,
                text_cursor_row(terminal), 'R');
}

void status_sense_screen_cursor(struct terminal *terminal)
{
    reply_queue(terminal, REPLY_CURSOR_SENSE, CURSOR_ADDRESS_FORMAT, terminal->alpha.column,
                terminal->alpha.row, 'Y');
}
