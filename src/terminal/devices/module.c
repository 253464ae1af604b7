/* The device module: mounting, the READ, RECORD and REWIND keys, and resets. */
#include "terminal/devices/state.h"
#include "terminal/host/host.h"

#include <stdlib.h>

const char *devices_insert_tape(struct terminal *terminal, enum device drive,
                                const struct tape_medium *medium, const uint8_t *contents, size_t size)
{
    const char *reason;
    struct tape *tape = tape_load(medium, contents, size, &reason);
    if (!tape)
        return reason;
    devices_remove(terminal, drive);
    terminal->devices->units[drive].tape = tape;
    if (tape->damage[0])
        TERMINAL_WARNING(terminal, "%s: %s", devices_name(drive), tape->damage);
    return NULL;
}

bool devices_can_write_tape(const struct terminal *terminal, enum device drive)
{
    const struct tape *tape = terminal->devices->units[drive].tape;
    return tape && !tape->protection;
}

void devices_connect_printer(struct terminal *terminal, const struct printer_medium *medium)
{
    terminal->devices->printer = *medium;
    terminal->devices->has_printer = true;
}

void devices_remove(struct terminal *terminal, enum device device)
{
    if (device == DEVICE_PRINTER)
        printer_disconnect(terminal);
    if (device == terminal->devices->replay.drive)
        replay_stop(terminal);
    free(terminal->devices->units[device].tape);
    terminal->devices->units[device] = (struct device_unit){0};
}

void devices_set_eof_reply(struct terminal *terminal, enum eof_reply reply)
{
    terminal->devices->eof_reply = reply;
}

/* The keys use the host's choice of tape, or else whichever is mounted. */
static enum device drive_for_key(const struct devices *devices, enum device chosen)
{
    const enum device first = chosen == DEVICE_RIGHT_TAPE ? DEVICE_RIGHT_TAPE : DEVICE_LEFT_TAPE;
    const enum device other = chosen == DEVICE_RIGHT_TAPE ? DEVICE_LEFT_TAPE : DEVICE_RIGHT_TAPE;
    return !devices->units[first].tape && devices->units[other].tape ? other : first;
}

/* Null, after a message, if there is nothing left to read. */
static struct tape *tape_to_read(struct terminal *terminal, enum device drive)
{
    struct tape *tape = devices_tape(terminal, drive);
    if (!tape || !tape_is_at_end(tape) || tape->damage[0])
        return tape;
    TERMINAL_NOTICE(terminal, "%s: end of data; rewind it to read again", devices_name(drive));
    return NULL;
}

bool devices_read_source_file(struct terminal *terminal, devices_sink *sink, void *context)
{
    const enum device drive = drive_for_key(terminal->devices, terminal->devices->source);
    if (!tape_to_read(terminal, drive))
        return false;
    struct tape_record record;
    while ((record = devices_read(terminal, drive)).kind == TAPE_RECORD) {
        sink(context, record.bytes, record.length);
        if (record.bytes[record.length - 1] != '\n')
            sink(context, (const uint8_t *)"\n", 1);
    }
    return record.kind != TAPE_BAD_RECORD;
}

/* Only an HP host is sent the file: a shell would run it. */
static void press_read(struct terminal *terminal)
{
    const enum device drive = drive_for_key(terminal->devices, terminal->devices->source);
    if (!tape_to_read(terminal, drive))
        return;
    if (terminal->settings.host == HOST_HP && modes_is_online(terminal) && !mode_is_on(terminal, MODE_BLOCK))
        devices_send_file(terminal, drive);
    else
        devices_copy_tape(terminal, drive, DEVICE_BIT(DEVICE_DISPLAY), ACTION_COPY_FILE, false);
}

/* A key should not erase anything, so display memory becomes a new file after the last. */
static void record_on_tape(struct terminal *terminal, enum device drive)
{
    const uint32_t destination = DEVICE_BIT(drive);
    struct tape *tape = devices_tape(terminal, drive);
    if (!tape || !devices_check_write(terminal, drive, tape->protection))
        return;
    tape_seek(tape, tape->count);
    if (tape->count > 0 && !tape_is_after_mark(tape) && !devices_write(terminal, destination, FILE_MARK))
        return;
    if (devices_copy_lines(terminal, 0, terminal->memory.count, destination, false) &&
        devices_write(terminal, destination, FILE_MARK) && devices_flush(terminal))
        TERMINAL_NOTICE(terminal, "%s: recorded as file %d", devices_name(drive), tape_file_number(tape) - 1);
}

static void press_record(struct terminal *terminal)
{
    const struct devices *devices = terminal->devices;
    const bool chose_left = (devices->destinations & TAPE_BITS) == DEVICE_BIT(DEVICE_LEFT_TAPE);
    const enum device drive = drive_for_key(devices, chose_left ? DEVICE_LEFT_TAPE : DEVICE_RIGHT_TAPE);
    if (devices->is_recording)
        printer_stop(terminal);
    else if (devices_can_write_tape(terminal, drive) || !devices->has_printer)
        record_on_tape(terminal, drive);
    else if (devices_copy_lines(terminal, 0, terminal->memory.count, DEVICE_BIT(DEVICE_PRINTER), false))
        TERMINAL_NOTICE(terminal, "display memory is printed");
}

static void rewind_tapes(struct devices *devices)
{
    for (size_t i = 0; i < ARRAY_LENGTH(devices->units); i++) {
        devices->units[i].fault = FAULT_NONE;
        if (devices->units[i].tape)
            tape_seek(devices->units[i].tape, 0);
    }
}

static void press_rewind(struct terminal *terminal)
{
    if (!devices_tape(terminal, drive_for_key(terminal->devices, DEVICE_LEFT_TAPE)))
        return;
    reply_cancel(terminal, REPLY_DEVICE_DATA);
    rewind_tapes(terminal->devices);
    TERMINAL_NOTICE(terminal, "the tapes are rewound");
}

static bool take_key(struct terminal *terminal, struct key key)
{
    if (key.code == HP_READ)
        press_read(terminal);
    else if (key.code == HP_RECORD)
        press_record(terminal);
    else if (key.code == HP_REWIND)
        press_rewind(terminal);
    else
        return false;
    return true;
}

static void reset(struct terminal *terminal, enum reset_kind kind)
{
    struct devices *devices = terminal->devices;
    devices->is_recording = false;
    if (!devices_are_obeyed(terminal))
        replay_stop(terminal);
    if (kind == RESET_SOFT)
        return;
    /* The 2392A had no tapes, and its hosts print without naming a device. */
    const bool has_tapes = terminal->settings.model == MODEL_2648A;
    devices->source = has_tapes ? DEVICE_LEFT_TAPE : DEVICE_DISPLAY;
    devices->destinations = DEVICE_BIT(has_tapes ? DEVICE_RIGHT_TAPE : DEVICE_PRINTER);
    terminal->logging = LOG_NOTHING;
    devices->reading.length = 0;
    rewind_tapes(devices);
}

static void tick(struct terminal *terminal)
{
    printer_tick(terminal);
    replay_tick(terminal);
}

static int64_t deadline(const struct terminal *terminal)
{
    return min_i64(devices_printer_is_busy(terminal) ? terminal->devices->queue.retry_at : NEVER,
                   devices_are_replaying(terminal) ? terminal->devices->replay.due : NEVER);
}

static const char *mode_name(const struct terminal *terminal)
{
    if (devices_printer_is_busy(terminal))
        return "PRINTING";
    if (devices_are_replaying(terminal))
        return "READ";
    if (terminal->devices->is_recording)
        return "RECORD";
    return terminal->logging != LOG_NOTHING ? "LOG" : NULL;
}

static void log_line(struct terminal *terminal, int32_t row)
{
    devices_copy_lines(terminal, row, row + 1, DEVICE_BIT(DEVICE_PRINTER), false);
}

static bool create(struct terminal *terminal)
{
    terminal->log_line = log_line;
    terminal->devices = calloc(1, sizeof *terminal->devices);
    return terminal->devices != NULL;
}

static void destroy(struct terminal *terminal)
{
    if (!terminal->devices)
        return;
    for (size_t i = 0; i < ARRAY_LENGTH(terminal->devices->units); i++)
        free(terminal->devices->units[i].tape);
    free(terminal->devices->queue.bytes);
    free(terminal->devices);
}

static const struct family *const families[] = {&device_family, &device_escape_family};

const struct terminal_module device_module = {
    FAMILIES(families),       .create = create, .destroy = destroy,   .reset = reset,         .key = take_key,
    .ground = printer_ground, .tick = tick,     .deadline = deadline, .mode_name = mode_name,
};
