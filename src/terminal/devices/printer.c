/* The printer: its output queue, control codes, record mode and PCL hard copy. */
#include "terminal/devices/state.h"
#include "terminal/dispatch.h"
#include "terminal/policy.h"
#include "terminal/text/text.h"

#include <stdlib.h>
#include <string.h>

/* The other codes up to 10 feed a page. Those from 14 to 19 choose pitch and margins, which a file lacks. */
enum printer_code {
    FEED_LINES = 1,
    START_LOG_BOTTOM = 11,
    START_LOG_TOP,
    STOP_LOG,
    START_RECORDING = 20,
};

enum {
    FEED_LIMIT = 255,
    RETRY_TIME = 20, /* milliseconds between writes to a full pipe */
    HP_IB_UNIT = 5,  /* where a 2648A had its graphics printer */
};

void printer_stop(struct terminal *terminal)
{
    terminal->logging = LOG_NOTHING;
    terminal->devices->is_recording = false;
    dispatch_choose_ground(terminal);
}

/* The queue. */

bool devices_printer_is_busy(const struct terminal *terminal)
{
    return terminal->devices->queue.end > 0;
}

/* Returns how many bytes were still to be written. */
static size_t clear_queue(struct terminal *terminal)
{
    struct printer_queue *queue = &terminal->devices->queue;
    const size_t length = queue->end - queue->start;
    if (terminal->busy_until == queue->retry_at) /* any other wait is not ours to end */
        terminal->busy_until = 0;
    free(queue->bytes);
    *queue = (struct printer_queue){0};
    return length;
}

static void hold_input(struct terminal *terminal)
{
    hold_host_until(terminal, terminal->devices->queue.retry_at = terminal->now + RETRY_TIME);
}

static const char *enqueue(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    struct printer_queue *queue = &terminal->devices->queue;
    if (length > PRINTER_QUEUE_LIMIT - queue->end)
        return "16 MiB are waiting for its reader, and no more fit";
    if (queue->end + length > queue->capacity) {
        const size_t capacity = min_size(2 * (queue->end + length), PRINTER_QUEUE_LIMIT);
        uint8_t *grown = realloc(queue->bytes, capacity);
        if (!grown)
            return "out of memory";
        queue->bytes = grown;
        queue->capacity = capacity;
    }
    if (queue->end == 0)
        TERMINAL_NOTICE(terminal, "printer: waiting for its reader");
    memcpy(queue->bytes + queue->end, bytes, length);
    queue->end += length;
    hold_input(terminal);
    return NULL;
}

/* A failure ends logging and record mode, so that there is one message and the text goes to the screen. */
static void fail_with_loss(struct terminal *terminal, const char *reason, size_t lost)
{
    printer_stop(terminal);
    terminal->devices->units[DEVICE_PRINTER].fault = FAULT_WRITE;
    terminal->device_failed = true;
    report(&terminal->port.reporter, REPORT_ERROR, "printer: %s; %zu bytes were not printed", reason, lost);
}

static const char *check_connected(const struct devices *devices)
{
    if (!devices->has_printer)
        return "none is connected; name a file for it, as with --printer";
    return devices->printer.write ? NULL : "a recorded stream may not print";
}

static void drain_queue(struct terminal *terminal)
{
    struct devices *devices = terminal->devices;
    struct printer_queue *queue = &devices->queue;
    if (!devices_printer_is_busy(terminal))
        return;
    size_t written = 0;
    const char *failure = check_connected(devices);
    if (!failure)
        failure = devices->printer.write(devices->printer.context, queue->bytes + queue->start,
                                         queue->end - queue->start, &written);
    queue->start += written;
    if (failure)
        fail_with_loss(terminal, failure, clear_queue(terminal));
    else if (queue->start == queue->end)
        clear_queue(terminal);
}

void printer_tick(struct terminal *terminal)
{
    drain_queue(terminal);
    if (devices_printer_is_busy(terminal))
        hold_input(terminal);
}

void printer_disconnect(struct terminal *terminal)
{
    drain_queue(terminal);
    if (devices_printer_is_busy(terminal))
        fail_with_loss(terminal, "closed before its reader took everything", clear_queue(terminal));
    terminal->devices->has_printer = false;
    printer_stop(terminal);
}

bool printer_write(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    struct devices *devices = terminal->devices;
    const char *failure = check_connected(devices);
    if (failure) {
        printer_stop(terminal);
        return devices_fail(terminal, DEVICE_PRINTER, FAULT_WRITE, failure);
    }
    size_t written = 0;
    if (length > 0 && !devices_printer_is_busy(terminal))
        failure = devices->printer.write(devices->printer.context, bytes, length, &written);
    if (!failure && written < length)
        failure = enqueue(terminal, bytes + written, length - written);
    devices->units[DEVICE_PRINTER].fault = FAULT_NONE;
    if (failure)
        fail_with_loss(terminal, failure, length - written);
    return !failure;
}

/* Hard copy. */

/* Uncompressed rows, top first, which every PCL printer takes. At 100 dpi, 720 dots fit Letter and A4. */
bool devices_print_picture(struct terminal *terminal)
{
    static const char start[] = "\033*t100R\033*rA", row_start[] = "\033*b90W", end[] = "\033*rB\f";
    _Static_assert(IMAGE_ROW_BYTES == 90, "row_start gives the length of a row");
    if (!printer_write(terminal, NULL, 0) || !rate_limit_allows(terminal, "a hard copy"))
        return false;
    rate_limit_spend(terminal, IMAGE_DOTS);

    uint8_t page[sizeof start + IMAGE_HEIGHT * (sizeof row_start + IMAGE_ROW_BYTES) + sizeof end];
    uint8_t *at = mempcpy(page, start, sizeof start - 1);
    for (size_t row = 0; row < IMAGE_HEIGHT; row++) {
        at = mempcpy(at, row_start, sizeof row_start - 1);
        at = mempcpy(at, drawing_image(terminal)->bits + row * IMAGE_ROW_BYTES, IMAGE_ROW_BYTES);
    }
    at = mempcpy(at, end, sizeof end - 1);
    if (!printer_write(terminal, page, (size_t)(at - page)))
        return false;
    TERMINAL_NOTICE(terminal, "the picture is sent to the printer");
    return true;
}

/* Control codes and record mode. */

bool printer_control(struct terminal *terminal, const struct device_request *request)
{
    struct devices *devices = terminal->devices;
    const int32_t code = request->code;
    if (code == STOP_LOG) {
        terminal->logging = LOG_NOTHING;
        return true;
    }
    if (code == 0 && request->unit_number == HP_IB_UNIT && !terminal_is_2392a(terminal))
        return devices_print_picture(terminal);
    if (code < 0 || code > START_RECORDING)
        return devices_fail(terminal, DEVICE_PRINTER, FAULT_COMMAND, "its control codes are from 0 to 20");

    uint8_t feeds[FEED_LIMIT];
    int32_t count = code < START_LOG_BOTTOM;
    if (code == FEED_LINES && request->has_count)
        count = clamp_i32(request->count, 0, FEED_LIMIT);
    memset(feeds, code == FEED_LINES ? '\n' : '\f', sizeof feeds);
    if (!printer_write(terminal, feeds, (size_t)count))
        return false;

    if (code == START_LOG_BOTTOM || code == START_LOG_TOP)
        terminal->logging = code == START_LOG_TOP ? LOG_TOP : LOG_BOTTOM;
    if (code == START_RECORDING) {
        devices->is_recording = true;
        devices->recording_end = request->count > 0 ? request->count : -1;
    }
    return true;
}

static const uint8_t *record_host(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct devices *devices = terminal->devices;
    if (!dispatch_is_from_host(terminal))
        return text_read(terminal, at, end);

    const uint8_t *stop = at;
    while (stop < end && *stop != devices->recording_end && *stop != ASCII_ENQ && *stop != ASCII_DC1)
        stop++;
    if (stop > at)
        return printer_write(terminal, at, (size_t)(stop - at)) ? stop : at;
    if (*at == devices->recording_end) {
        devices->is_recording = false;
        dispatch_choose_ground(terminal);
    } else {
        dispatch_control(terminal, *at);
    }
    return at + 1;
}

byte_reader *printer_ground(const struct terminal *terminal)
{
    return terminal->devices->is_recording ? record_host : NULL;
}
