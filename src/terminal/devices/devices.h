/* The two cartridge tape drives and the printer: the public interface. */
#ifndef TERMINAL_DEVICES_DEVICES_H
#define TERMINAL_DEVICES_DEVICES_H

#include "base/basics.h"

struct terminal;

enum {
    TAPE_SIZE_LIMIT = 2 << 20,      /* bytes of image: 19 real cartridges, yet it fits a link's queue */
    PRINTER_QUEUE_LIMIT = 16 << 20, /* bytes; holds the most that one command prints */
};

/* As a host numbers them. */
enum device { DEVICE_LEFT_TAPE = 1, DEVICE_RIGHT_TAPE, DEVICE_DISPLAY, DEVICE_PRINTER };

/* As in "left tape". */
const char *devices_name(enum device device);

/* The core has no files, so the program supplies the I/O. Each callback returns null or an error message. */
struct tape_medium {
    /* Null if write-protected. A write that fails changes nothing. */
    const char *(*write)(void *context, size_t offset, const uint8_t *bytes, size_t length);
    const char *(*truncate)(void *context, size_t size);
    const char *(*flush)(void *context); /* as fsync */
    void *context;
};

struct printer_medium {
    /* Null if printing is not allowed. Never blocks: `*written` is less than `length` if a pipe is full. */
    const char *(*write)(void *context, const uint8_t *bytes, size_t length, size_t *written);
    void *context;
};

/* Loads a copy of `contents`, a SIMH image or text, in place of any other tape. Returns null, or an error
 * message, and then leaves the drive as it was. */
const char *devices_insert_tape(struct terminal *terminal, enum device drive,
                                const struct tape_medium *medium, const uint8_t *contents, size_t size);

bool devices_can_write_tape(const struct terminal *terminal, enum device drive);

/* Replaces any other printer, and takes over its queued output. */
void devices_connect_printer(struct terminal *terminal, const struct printer_medium *medium);

/* The device's medium is not used after this. Output that is still queued is reported as an error. */
void devices_remove(struct terminal *terminal, enum device device);

/* What a file mark reads as, outside block page mode. HP's manual has RS CR, the initial value. SIMH hands
 * that CR to RTE's driver too late, where it corrupts the next status. A reset keeps the choice. */
enum eof_reply { EOF_REPLY_RS_CR, EOF_REPLY_RS };
void devices_set_eof_reply(struct terminal *terminal, enum eof_reply reply);

/* Output is queued. The terminal takes no input from the host, and has a deadline, until it is written. */
bool devices_printer_is_busy(const struct terminal *terminal);

/* A tape is being copied to the display. Likewise the host is held, and there is a deadline. */
bool devices_are_replaying(const struct terminal *terminal);

/* Prints the image memory as a page of PCL raster graphics. Reports the outcome. For a host, check trust
 * first. */
bool devices_print_picture(struct terminal *terminal);

/* Passes the rest of the source tape's current file to `sink`, each record as a line that ends in LF. False,
 * after a message, if there is no tape or it cannot be read. For a host, check trust first. */
typedef void devices_sink(void *context, const uint8_t *bytes, size_t length);
bool devices_read_source_file(struct terminal *terminal, devices_sink *sink, void *context);

#endif
