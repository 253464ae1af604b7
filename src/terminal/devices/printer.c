/* The printer: its control codes, logging and record mode. */
#include "terminal/devices/state.h"

#include <string.h>

#include "terminal/text.h"

/* The other codes up to 10 feed a page. Those from 14 to 19 choose pitch and margins, which a file lacks. */
enum printer_code {
    FEED_LINES = 1,
    START_LOG_BOTTOM = 11,
    START_LOG_TOP,
    STOP_LOG,
    START_RECORDING = 20,
};

enum { FEED_LIMIT = 255 };

void printer_stop(struct terminal *terminal)
{
    terminal->devices->logging = LOG_NOTHING;
    terminal->devices->is_recording = false;
    parser_choose_ground(terminal);
}

static const char *obstacle(const struct devices *devices)
{
    if (!devices->has_printer)
        return "none is connected; name a file for it, as with --printer";
    return devices->printer.write ? NULL : "a recorded stream may not print";
}

/* A failure ends logging and record mode, so that there is one message and the text goes to the screen. */
bool printer_write(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    struct devices *devices = terminal->devices;
    const char *failure = obstacle(devices);
    if (!failure && length > 0)
        failure = devices->printer.write(devices->printer.context, 0, bytes, length);
    if (failure)
        printer_stop(terminal);
    devices->units[DEVICE_PRINTER].fault = FAULT_NONE;
    return devices_check_write(terminal, DEVICE_PRINTER, failure);
}

bool printer_control(struct terminal *terminal, const struct request *request)
{
    struct devices *devices = terminal->devices;
    const int32_t code = request->code;
    if (code == STOP_LOG) {
        devices->logging = LOG_NOTHING;
        return true;
    }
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
        devices->logging = code == START_LOG_TOP ? LOG_TOP : LOG_BOTTOM;
    if (code == START_RECORDING) {
        devices->is_recording = true;
        devices->recording_end = request->count > 0 ? request->count : -1;
    }
    return true;
}

static void log_line(struct terminal *terminal, enum logging when, int32_t row)
{
    if (terminal->devices->logging == when)
        devices_copy_lines(terminal, row, row + 1, DEVICE_BIT(DEVICE_PRINTER), false);
}

void devices_log_line(struct terminal *terminal, int32_t row)
{
    log_line(terminal, LOG_BOTTOM, row);
}

void devices_log_dropped_line(struct terminal *terminal)
{
    log_line(terminal, LOG_TOP, 0);
}

static bool is_pacing(uint8_t byte)
{
    return byte == ASCII_ENQ || byte == ASCII_DC1;
}

static const uint8_t *record_host(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct devices *devices = terminal->devices;
    if (terminal->parser != terminal->parsers)
        return text_read(terminal, at, end);

    const uint8_t *stop = at;
    while (stop < end && *stop != devices->recording_end && !is_pacing(*stop))
        stop++;
    if (stop > at)
        return printer_write(terminal, at, (size_t)(stop - at)) ? stop : at;
    if (*at == devices->recording_end) {
        devices->is_recording = false;
        parser_choose_ground(terminal);
    } else {
        parser_control(terminal, *at);
    }
    return at + 1;
}

parser_state *printer_ground(const struct terminal *terminal)
{
    return terminal->devices->is_recording ? record_host : NULL;
}
