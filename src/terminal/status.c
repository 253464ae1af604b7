#include "terminal/status.h"

#include "terminal/state.h"
#include "terminal/text.h"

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
