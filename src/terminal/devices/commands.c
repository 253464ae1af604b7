/* ESC & p, ESC e and ESC 0: what a host can ask of the devices. */
#include "terminal/devices/state.h"
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/policy.h"
#include "terminal/text/text.h"

#include <string.h>

enum { BUILT_IN_PRINTER = 6, COMPARE = 1 };

/* The HP-IB and built-in printers of later models, 5 and 6, are our one printer. 0 is no device. */
static enum device device_numbered(int32_t number)
{
    return number < 1 || number > BUILT_IN_PRINTER ? 0 : (enum device)min_i32(number, DEVICE_PRINTER);
}

static bool copy(struct terminal *terminal, enum device_action extent, bool compares)
{
    const struct devices *devices = terminal->devices;
    if (devices->destinations & DEVICE_BIT(devices->source))
        return devices_fail(terminal, devices->source, FAULT_COMMAND, "it is both source and destination");
    if (devices->source != DEVICE_DISPLAY)
        return devices_copy_tape(terminal, devices->source, devices->destinations, extent, compares);

    const int32_t first = text_cursor_row(terminal);
    int32_t end = extent == ACTION_COPY_RECORD ? first + 1 : terminal->memory.count;
    if (extent == ACTION_COPY_FILE)
        end = min_i32(end, terminal->alpha.top + terminal->alpha.size.height);
    if (!devices_copy_lines(terminal, first, end, devices->destinations, compares))
        return false;
    if (extent == ACTION_COPY_RECORD) { /* so that the next request takes the next line */
        static const char next_line[] = "\033&a+1r0C";
        dispatch_feed_local(terminal, (const uint8_t *)next_line, sizeof next_line - 1, false);
    }
    return true;
}

static uint32_t addressed_units(const struct devices *devices, const struct device_request *request)
{
    if (request->unit)
        return DEVICE_BIT(request->unit);
    if (request->code >= FIRST_PRINTER_CODE)
        return DEVICE_BIT(DEVICE_PRINTER);
    const bool uses_source = request->code < WRITE_MARK && devices->source != DEVICE_DISPLAY;
    return uses_source ? DEVICE_BIT(devices->source) : devices->destinations;
}

static bool control(struct terminal *terminal, const struct device_request *request)
{
    const uint32_t units = addressed_units(terminal->devices, request);
    bool succeeded = true;
    for (enum device unit = DEVICE_LEFT_TAPE; unit <= DEVICE_RIGHT_TAPE; unit++)
        if (units & DEVICE_BIT(unit))
            succeeded &= devices_control_tape(terminal, unit, request);
    if (units & DEVICE_BIT(DEVICE_PRINTER))
        succeeded &= printer_control(terminal, request);
    return succeeded;
}

static bool execute(struct terminal *terminal, const struct device_request *request)
{
    if (request->names_no_device)
        return false;
    if (request->action == ACTION_CONTROL)
        return control(terminal, request);
    return rate_limit_allows(terminal, "a copy") && copy(terminal, request->action, request->code == COMPARE);
}

static struct device_request *open_request(struct terminal *terminal)
{
    return &terminal->devices->requests[terminal->dispatcher - terminal->dispatchers];
}

static void begin(struct terminal *terminal)
{
    *open_request(terminal) = (struct device_request){0};
}

static void finish(struct terminal *terminal, bool complete)
{
    struct devices *devices = terminal->devices;
    const struct device_request *request = open_request(terminal);
    if (!complete || devices_are_obeyed(terminal))
        return;
    if (request->names_no_device)
        TERMINAL_WARNING(terminal, "the host named a device that is not from 1 to 6");
    if (request->source)
        devices->source = request->source;
    if (request->destinations)
        devices->destinations = request->destinations;

    switch (request->action) {
    case ACTION_NONE:
        break;
    case ACTION_STATUS: {
        const int32_t number = request->code != 0 ? request->code : request->unit_number;
        devices_send_status(terminal, number, device_numbered(number));
        break;
    }
    case ACTION_READ:
        if (request->names_no_device || !rate_limit_allows(terminal, "a read"))
            reply_defer(terminal, REPLY_DEVICE_DATA, devices_send_eof);
        else
            devices_start_read(terminal, request->code);
        break;
    case ACTION_WRITE:
        if (dispatch_is_from_host(terminal))
            devices_start_write(terminal, request->code,
                                request->names_no_device ? 0 : devices->destinations);
        break;
    default:
        devices_complete(terminal, execute(terminal, request));
    }
}

static enum device name_device(struct terminal *terminal, const struct parameters *parameters)
{
    const enum device device = device_numbered(parameters->values[0]);
    open_request(terminal)->names_no_device |= !device;
    return device;
}

static void name_source(struct terminal *terminal, const struct parameters *parameters)
{
    open_request(terminal)->source = name_device(terminal, parameters);
}

static void name_destination(struct terminal *terminal, const struct parameters *parameters)
{
    const enum device device = name_device(terminal, parameters);
    if (device)
        open_request(terminal)->destinations |= DEVICE_BIT(device);
}

static void name_unit(struct terminal *terminal, const struct parameters *parameters)
{
    open_request(terminal)->unit = name_device(terminal, parameters);
    open_request(terminal)->unit_number = parameters->values[0];
}

/* With no digits the count is 1, as if left out; a sign alone gives the direction. */
static void set_count(struct terminal *terminal, const struct parameters *parameters)
{
    struct device_request *request = open_request(terminal);
    request->count = parameters->values[0];
    if (parameters->has_sign && !strpbrk(parameters->text, "0123456789"))
        request->count = parameters->text[0] == '-' ? -1 : 1;
    request->has_count = parameters->count > 0;
    request->count_has_sign = parameters->has_sign;
}

static void set_action(struct terminal *terminal, const struct parameters *parameters)
{
    open_request(terminal)->action = (enum device_action)parameters->letter;
    open_request(terminal)->code = parameters->values[0];
}

/* A write checks trust itself, since its data must be consumed either way. */
static const struct family_command device_commands[] = {
    {'s', 1, name_source, "source device", NEEDS_TRUST},
    {'d', 1, name_destination, "add a destination device", NEEDS_TRUST},
    {'u', 1, name_unit, "device for a control code", NEEDS_TRUST},
    {'p', 1, set_count, "count for a control code", NEEDS_TRUST},
    {'c', 1, set_action, "control a tape or the printer", NEEDS_TRUST},
    {'~', 1, set_action, "device status", NEEDS_TRUST},
    {'r', 1, set_action, "read from the source to the host", NEEDS_TRUST},
    {'w', 1, set_action, "write a record from the host, if it is trusted", 0},
    {'b', 0, set_action, "copy or compare a record", NEEDS_TRUST},
    {'f', 0, set_action, "copy or compare a file", NEEDS_TRUST},
    {'m', 0, set_action, "copy or compare to the end", NEEDS_TRUST},
};

const struct family device_family = {
    '&', 'p', "tapes and printer", COMMANDS(device_commands), .begin = begin, .finish = finish,
};

static void read_binary(struct terminal *terminal)
{
    if (!devices_are_obeyed(terminal) && rate_limit_allows(terminal, "a read"))
        devices_send_binary(terminal, terminal->devices->source);
}

static void print_memory(struct terminal *terminal)
{
    if (rate_limit_allows(terminal, "a copy"))
        devices_copy_lines(terminal, 0, terminal->memory.count, DEVICE_BIT(DEVICE_PRINTER), false);
}

static const struct bare_command device_escapes[] = {
    {'e', read_binary, "send a tape file as binary, with no handshake", NEEDS_TRUST},
    {'0', print_memory, "print display memory", NEEDS_TRUST},
};

const struct family device_escape_family = {ESCAPE_ALONE, 0, "tapes and printer", ACTIONS(device_escapes),
                                            .is_hp = true};
