/* The names, faults and status of all devices, and the control codes of a tape drive. */
#include "terminal/devices/state.h"
#include "terminal/host/host.h"

const char *devices_name(enum device device)
{
    static const char *const names[] = {[DEVICE_LEFT_TAPE] = "left tape",
                                        [DEVICE_RIGHT_TAPE] = "right tape",
                                        [DEVICE_DISPLAY] = "display",
                                        [DEVICE_PRINTER] = "printer"};
    return names[device];
}

bool devices_fail(struct terminal *terminal, enum device device, enum device_fault fault, const char *reason)
{
    terminal->devices->units[device].fault = fault;
    terminal->device_failed = true;
    TERMINAL_WARNING(terminal, "%s: %s", devices_name(device), reason);
    return false;
}

bool devices_check_write(struct terminal *terminal, enum device device, const char *failure)
{
    return !failure || devices_fail(terminal, device, FAULT_WRITE, failure);
}

struct tape *devices_tape(struct terminal *terminal, enum device drive)
{
    static const char *const reasons[] = {
        [DEVICE_LEFT_TAPE] = "the drive is empty; mount a file, as with --left-tape",
        [DEVICE_RIGHT_TAPE] = "the drive is empty; mount a file, as with --right-tape",
        [DEVICE_DISPLAY] = "only a tape can do that; name device 1 or 2",
        [DEVICE_PRINTER] = "only a tape can do that; name device 1 or 2"};
    struct device_unit *unit = &terminal->devices->units[drive];
    unit->fault = FAULT_NONE;
    if (!unit->tape)
        devices_fail(terminal, drive, FAULT_COMMAND, reasons[drive]);
    return unit->tape;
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

static bool check_intact(struct terminal *terminal, enum device drive, const struct tape *tape)
{
    return !tape->damage[0] || devices_fail(terminal, drive, FAULT_READ, tape->damage);
}

static bool check_position(struct terminal *terminal, enum device drive, const struct tape *tape,
                           bool arrived)
{
    if (arrived)
        return true;
    if (!tape_is_at_end(tape))
        return devices_fail(terminal, drive, FAULT_COMMAND,
                            "the position asked for is before the load point");
    return check_intact(terminal, drive, tape) &&
           devices_fail(terminal, drive, FAULT_COMMAND, "the position asked for is beyond the end of data");
}

bool devices_control_tape(struct terminal *terminal, enum device drive, const struct device_request *request)
{
    struct tape *tape = devices_tape(terminal, drive);
    if (!tape)
        return false;
    const int32_t count = request->has_count ? request->count : 1;
    const bool is_relative = request->count_has_sign || !request->has_count;

    switch (request->code) {
    case REWIND:
    case CONDITION:
        tape_seek(tape, 0);
        return true;
    case SKIP_RECORDS:
    case SKIP_WRITTEN_RECORDS:
        return check_position(terminal, drive, tape, tape_skip_records(tape, count));
    case SKIP_FILES:
        return check_position(terminal, drive, tape,
                              is_relative ? tape_skip_files(tape, count) : tape_find_file(tape, count));
    case FIND_END:
        tape_seek(tape, tape->count);
        return check_intact(terminal, drive, tape);
    case WRITE_MARK:
        return devices_check_write(terminal, drive, tape_write(tape, FILE_MARK));
    case WRITE_END:
        return devices_check_write(terminal, drive, tape_write_end(tape));
    case TEST_UNIT:
        return check_intact(terminal, drive, tape);
    case VERIFY_ON: /* every write is checked anyway */
    case VERIFY_OFF:
        return true;
    default:
        return devices_fail(terminal, drive, FAULT_COMMAND, "a tape's control codes are from 0 to 10");
    }
}

/* The three digits of a status, as one hexadecimal number. */
enum device_status_bit {
    STATUS_ERROR = 0x100,
    STATUS_END_OF_TAPE = 0x200,
    STATUS_LOAD_POINT = 0x400,
    STATUS_FILE_MARK = 0x800,
    STATUS_READ_ERROR = 0x020,
    STATUS_PROTECTED = 0x040,
    STATUS_DONE = 0x080,
    STATUS_PRESENT = 0x001,
    STATUS_END_OF_DATA = 0x002,
    STATUS_HARD_ERROR = 0x004,
};

static uint32_t status_of_tape(const struct tape *tape)
{
    return STATUS_PRESENT | (tape->is_full ? STATUS_END_OF_TAPE : 0) |
           (tape->position == 0 ? STATUS_LOAD_POINT : 0) | (tape_is_at_eof(tape) ? STATUS_FILE_MARK : 0) |
           (tape->protection ? STATUS_PROTECTED : 0) | (tape_is_at_end(tape) ? STATUS_END_OF_DATA : 0);
}

void devices_send_status(struct terminal *terminal, int32_t number, enum device device)
{
    static const uint32_t of_fault[] = {[FAULT_NONE] = STATUS_DONE,
                                        [FAULT_COMMAND] = 0,
                                        [FAULT_READ] = STATUS_READ_ERROR | STATUS_HARD_ERROR,
                                        [FAULT_WRITE] = STATUS_ERROR};
    const struct device_unit *unit = &terminal->devices->units[device];
    uint32_t status = 0;
    if (unit->tape)
        status = status_of_tape(unit->tape) | of_fault[unit->fault];
    else if (device == DEVICE_DISPLAY || (device == DEVICE_PRINTER && terminal->devices->has_printer))
        status = STATUS_PRESENT | of_fault[unit->fault];
    reply_queue(terminal, REPLY_DEVICE_STATUS, "\033\\p%d%c%c%c", clamp_i32(number, 0, 9),
                '0' + (int)(status >> 8), '0' + (int)(status >> 4 & 15), '0' + (int)(status & 15));
}
