/* The device module from inside. A function here that returns false has told the user why. */
#ifndef TERMINAL_DEVICES_STATE_H
#define TERMINAL_DEVICES_STATE_H

#include "terminal/devices.h"
#include "terminal/devices/tape.h"
#include "terminal/state.h"

enum { WRITTEN_RECORD_LIMIT = 256 }; /* bytes in a record from the host */

#define DEVICE_BIT(device) (UINT32_C(1) << (device))
#define TAPE_BITS (DEVICE_BIT(DEVICE_LEFT_TAPE) | DEVICE_BIT(DEVICE_RIGHT_TAPE))

enum fault { FAULT_NONE, FAULT_COMMAND, FAULT_READ, FAULT_WRITE };
enum logging { LOG_NOTHING, LOG_BOTTOM, LOG_TOP };

/* Each is the letter that asks for it. The small twin of ^ is ~. */
enum action {
    ACTION_NONE,
    ACTION_CONTROL = 'c',
    ACTION_STATUS = '~',
    ACTION_READ = 'r',
    ACTION_WRITE = 'w',
    ACTION_COPY_RECORD = 'b',
    ACTION_COPY_FILE = 'f',
    ACTION_COPY_ALL = 'm',
};

struct unit {
    struct tape *tape; /* null for an empty drive, the display and the printer */
    enum fault fault;  /* of its last command */
};

/* What one ESC & p has named so far. Order is free, so nothing acts before the final letter. */
struct request {
    enum action action;
    int32_t code;             /* the number before the action's letter */
    enum device source, unit; /* 0 if not named */
    uint32_t destinations;
    int32_t count;
    bool has_count, count_has_sign;
    bool names_no_device;
};

/* A read to the host, which may take many handshakes. */
struct reading {
    enum device from;
    bool repeats, is_counted, is_whole_file;
    bool is_for_key; /* the host did not ask, so it is not told of the end */
    size_t length;
    uint8_t record[TAPE_RECORD_LIMIT]; /* the last one; `length` is 0 for a mark or a failure */
};

/* A record on its way from the host. */
struct writing {
    bool is_allowed; /* if not, it is only kept off the screen */
    uint32_t destinations;
    size_t count, length;
    uint8_t record[WRITTEN_RECORD_LIMIT];
};

struct devices {
    struct unit units[DEVICE_PRINTER + 1];
    bool has_printer;
    struct medium printer;
    enum logging logging;
    bool is_recording; /* the host's bytes go to the printer, until `recording_end` */
    int32_t recording_end;
    bool is_showing; /* the display is obeying bytes from a device, which may not start another transfer */
    enum device source;
    uint32_t destinations;
    struct request requests[PARSER_DEPTH]; /* one for each parser */
    struct reading reading;
    struct writing writing;
};

/* devices.c */
bool devices_fail(struct terminal *terminal, enum device device, enum fault fault, const char *reason);
bool devices_check_write(struct terminal *terminal, enum device device, const char *failure);
struct tape *devices_tape(struct terminal *terminal, enum device drive);

/* devices/commands.c */
extern const struct family device_family, device_escape_family;
void devices_complete(struct terminal *terminal, bool succeeded);

/* devices/control.c: ESC & p C and ESC & p ^ */
bool devices_control(struct terminal *terminal, const struct request *request);
void devices_send_status(struct terminal *terminal, int32_t number, enum device device);

/* devices/copy.c. A record that cannot be read comes back as TAPE_BAD_RECORD, after a message. */
struct tape_record devices_read(struct terminal *terminal, enum device drive);
bool devices_write(struct terminal *terminal, uint32_t destinations, struct tape_record record);
bool devices_flush(struct terminal *terminal);
bool devices_copy_tape(struct terminal *terminal, enum device drive, uint32_t destinations,
                       enum action extent, bool compares);
bool devices_copy_lines(struct terminal *terminal, int32_t first, int32_t end, uint32_t destinations,
                        bool compares);

/* devices/host.c: records to and from the host */
void devices_start_read(struct terminal *terminal, int32_t code);
void devices_send_file(struct terminal *terminal, enum device drive);
void devices_send_binary(struct terminal *terminal, enum device drive);
void devices_start_write(struct terminal *terminal, int32_t count, uint32_t destinations);

/* devices/printer.c */
bool printer_write(struct terminal *terminal, const uint8_t *bytes, size_t length);
bool printer_control(struct terminal *terminal, const struct request *request);
parser_state *printer_ground(const struct terminal *terminal);
void printer_stop(struct terminal *terminal);

#endif
