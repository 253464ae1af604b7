/* Moving a tape, and saying how a device is. Much of this is unconfirmed; doc/tapes.md marks what. */
#include "terminal/devices/state.h"

enum control_code {
    REWIND,
    SKIP_RECORDS,
    SKIP_FILES,
    FIND_END,
    CONDITION,
    WRITE_MARK, /* from here on the destination is the default unit */
    WRITE_END,
    TEST_UNIT,
    SKIP_WRITTEN_RECORDS,
    VERIFY_ON,
    VERIFY_OFF,
    FIRST_PRINTER_CODE,
};

/* The three digits of a status, as one hexadecimal number. */
enum status_bit {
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

static bool check_sound(struct terminal *terminal, enum device drive, const struct tape *tape)
{
    return !tape->damage[0] || devices_fail(terminal, drive, FAULT_READ, tape->damage);
}

static bool check_arrival(struct terminal *terminal, enum device drive, const struct tape *tape, bool arrived)
{
    if (arrived)
        return true;
    if (!tape_is_at_end(tape))
        return devices_fail(terminal, drive, FAULT_COMMAND, "the place asked for is before the load point");
    return check_sound(terminal, drive, tape) &&
           devices_fail(terminal, drive, FAULT_COMMAND, "the place asked for is beyond the end of data");
}

static bool control_tape(struct terminal *terminal, enum device drive, const struct request *request)
{
    struct tape *tape = devices_tape(terminal, drive);
    if (!tape)
        return false;
    const int32_t count = request->has_count ? request->count : 1;
    const bool is_relative = request->count_has_sign || !request->has_count;

    switch (request->code) {
    case REWIND:
    case CONDITION:
        tape->position = 0;
        return true;
    case SKIP_RECORDS:
    case SKIP_WRITTEN_RECORDS:
        return check_arrival(terminal, drive, tape, tape_skip_records(tape, count));
    case SKIP_FILES:
        return check_arrival(
            terminal, drive, tape,
            tape_find_file(tape, (int64_t)count + (is_relative ? tape_file_number(tape) : 0)));
    case FIND_END:
        tape->position = tape->count;
        return check_sound(terminal, drive, tape);
    case WRITE_MARK:
        return devices_write(terminal, DEVICE_BIT(drive), FILE_MARK);
    case WRITE_END:
        return devices_check_write(terminal, drive, tape_write_end(tape));
    case TEST_UNIT:
        return check_sound(terminal, drive, tape);
    case VERIFY_ON: /* every write is checked anyway */
    case VERIFY_OFF:
        return true;
    default:
        return devices_fail(terminal, drive, FAULT_COMMAND, "a tape's control codes are from 0 to 10");
    }
}

static uint32_t units_meant(const struct devices *devices, const struct request *request)
{
    if (request->unit)
        return DEVICE_BIT(request->unit);
    if (request->code >= FIRST_PRINTER_CODE)
        return DEVICE_BIT(DEVICE_PRINTER);
    const bool uses_source = request->code < WRITE_MARK && devices->source != DEVICE_DISPLAY;
    return uses_source ? DEVICE_BIT(devices->source) : devices->destinations;
}

bool devices_control(struct terminal *terminal, const struct request *request)
{
    const uint32_t units = units_meant(terminal->devices, request);
    bool succeeded = true;
    for (enum device unit = DEVICE_LEFT_TAPE; unit <= DEVICE_RIGHT_TAPE; unit++)
        if (units & DEVICE_BIT(unit))
            succeeded &= control_tape(terminal, unit, request);
    if (units & DEVICE_BIT(DEVICE_PRINTER))
        succeeded &= printer_control(terminal, request);
    return succeeded;
}

static uint32_t status_of_tape(const struct tape *tape)
{
    return STATUS_PRESENT | (tape->is_full ? STATUS_END_OF_TAPE : 0) |
           (tape->position == 0 ? STATUS_LOAD_POINT : 0) | (tape_is_after_mark(tape) ? STATUS_FILE_MARK : 0) |
           (tape->protection ? STATUS_PROTECTED : 0) | (tape_is_at_end(tape) ? STATUS_END_OF_DATA : 0);
}

void devices_send_status(struct terminal *terminal, int32_t number, enum device device)
{
    static const uint32_t of_fault[] = {[FAULT_NONE] = STATUS_DONE,
                                        [FAULT_COMMAND] = 0,
                                        [FAULT_READ] = STATUS_READ_ERROR | STATUS_HARD_ERROR,
                                        [FAULT_WRITE] = STATUS_ERROR};
    const struct unit *unit = &terminal->devices->units[device];
    uint32_t status = 0;
    if (unit->tape)
        status = status_of_tape(unit->tape) | of_fault[unit->fault];
    else if (device == DEVICE_DISPLAY || (device == DEVICE_PRINTER && terminal->devices->has_printer))
        status = STATUS_PRESENT | of_fault[unit->fault];
    reply_queue(terminal, REPLY_DEVICE_STATUS, "\033\\p%d%c%c%c", clamp_i32(number, 0, 9),
                '0' + (int)(status >> 8), '0' + (int)(status >> 4 & 15), '0' + (int)(status & 15));
}
