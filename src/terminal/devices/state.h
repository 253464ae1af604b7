/* Private to this directory. A function here that returns false has reported why. */
#ifndef TERMINAL_DEVICES_STATE_H
#define TERMINAL_DEVICES_STATE_H

#include "terminal/devices/tape.h"
#include "terminal/state.h"

enum { WRITTEN_RECORD_LIMIT = 256 }; /* bytes in a record from the host */

#define DEVICE_BIT(device) (UINT32_C(1) << (device))
#define TAPE_BITS (DEVICE_BIT(DEVICE_LEFT_TAPE) | DEVICE_BIT(DEVICE_RIGHT_TAPE))

enum device_fault { FAULT_NONE, FAULT_COMMAND, FAULT_READ, FAULT_WRITE };

/* Each is its command letter in lower case, which for ^ is ~. */
enum device_action {
    ACTION_NONE,
    ACTION_CONTROL = 'c',
    ACTION_STATUS = '~',
    ACTION_READ = 'r',
    ACTION_WRITE = 'w',
    ACTION_COPY_RECORD = 'b',
    ACTION_COPY_FILE = 'f',
    ACTION_COPY_ALL = 'm',
};

enum tape_control_code {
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

struct device_unit {
    struct tape *tape;       /* null for an empty drive, the display and the printer */
    enum device_fault fault; /* of its last command */
};

/* What one ESC & p has named so far. Order is free, so nothing acts before the final letter. */
struct device_request {
    enum device_action action;
    int32_t code;             /* the number before the action's letter */
    enum device source, unit; /* 0 if not named */
    int32_t unit_number;      /* as sent, for the status reply */
    uint32_t destinations;
    int32_t count;
    bool has_count, count_has_sign;
    bool names_no_device;
};

/* A transfer to the host, which may take many handshakes. */
struct device_read {
    enum device from;
    bool repeats, is_counted, is_whole_file;
    bool is_for_key; /* the host did not ask, so it is not told of the end */
    size_t length;
    uint8_t record[TAPE_RECORD_LIMIT]; /* the last one; `length` is 0 for a mark or a failure */
};

/* A record on its way from the host. */
struct device_write {
    bool is_allowed; /* if not, it is only kept off the screen */
    uint32_t destinations;
    size_t count, length;
    uint8_t record[WRITTEN_RECORD_LIMIT];
};

/* Output that the printer's medium has not taken yet: bytes `start` to `end` of `bytes`. */
struct printer_queue {
    uint8_t *bytes;
    size_t start, end, capacity;
    int64_t retry_at;
};

/* Records on their way to the display. They stay where they are on the tape. */
struct tape_replay {
    enum device drive; /* 0 if there are none */
    char completion;   /* S or F, if the host is to be told at the end */
    const uint8_t *at, *end;
    int64_t due;
};

struct devices {
    struct device_unit units[DEVICE_PRINTER + 1];
    bool has_printer;
    struct printer_medium printer;
    struct printer_queue queue;
    bool is_recording; /* the host's bytes go to the printer, until `recording_end` */
    int32_t recording_end;
    enum eof_reply eof_reply;
    enum device source;
    uint32_t destinations;
    struct device_request requests[PARSER_COUNT]; /* one for each parser */
    struct device_read reading;
    struct device_write writing;
    struct tape_replay replay;
};

/* Whether the display is obeying bytes from a device, which may not start another transfer. */
static inline bool devices_are_obeyed(const struct terminal *terminal)
{
    return terminal->dispatcher >= &terminal->dispatchers[PARSER_DEPTH];
}

/* Each file calls only those listed before it, and module.c calls them all. */

/* units.c. devices_tape begins a command on the drive, so it clears the last fault. */
bool devices_fail(struct terminal *terminal, enum device device, enum device_fault fault, const char *reason);
bool devices_check_write(struct terminal *terminal, enum device device, const char *failure);
struct tape *devices_tape(struct terminal *terminal, enum device drive);
bool devices_flush(struct terminal *terminal);
bool devices_control_tape(struct terminal *terminal, enum device drive, const struct device_request *request);
void devices_send_status(struct terminal *terminal, int32_t number, enum device device);

/* printer.c */
bool printer_write(struct terminal *terminal, const uint8_t *bytes, size_t length);
bool printer_control(struct terminal *terminal, const struct device_request *request);
byte_reader *printer_ground(const struct terminal *terminal);
void printer_stop(struct terminal *terminal);
void printer_disconnect(struct terminal *terminal);
void printer_tick(struct terminal *terminal);

/* replay.c. The host is held, and its completion code too, until all is shown or the replay is stopped. */
void replay_record(struct terminal *terminal, struct tape_record record);
void replay_start(struct terminal *terminal, enum device drive, const uint8_t *bytes, size_t length);
void devices_complete(struct terminal *terminal, bool succeeded);
void replay_tick(struct terminal *terminal);
void replay_stop(struct terminal *terminal);

/* transfer.c. A record that cannot be read comes back as TAPE_BAD_RECORD, after a message. */
struct tape_record devices_read(struct terminal *terminal, enum device drive);
bool devices_write(struct terminal *terminal, uint32_t destinations, struct tape_record record);
bool devices_copy_tape(struct terminal *terminal, enum device drive, uint32_t destinations,
                       enum device_action extent, bool compares);
bool devices_copy_lines(struct terminal *terminal, int32_t first, int32_t end, uint32_t destinations,
                        bool compares);
void devices_send_eof(struct terminal *terminal);
void devices_start_read(struct terminal *terminal, int32_t code);
void devices_send_file(struct terminal *terminal, enum device drive);
void devices_send_binary(struct terminal *terminal, enum device drive);
void devices_start_write(struct terminal *terminal, int32_t count, uint32_t destinations);

/* commands.c */
extern const struct family device_family, device_escape_family;

#endif
