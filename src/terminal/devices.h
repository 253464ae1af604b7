/* The two cartridge tapes and the printer, from outside. What they hold is kept on a medium. */
#ifndef TERMINAL_DEVICES_H
#define TERMINAL_DEVICES_H

#include "terminal/medium.h"

struct terminal;

/* As a host numbers them. */
enum device { DEVICE_LEFT_TAPE = 1, DEVICE_RIGHT_TAPE, DEVICE_DISPLAY, DEVICE_PRINTER };

/* As in "left tape". */
const char *devices_name(enum device device);

/* Loads a tape from a copy of `contents`, a SIMH image or text, in place of any other. Returns null, or the
 * reason why not, and then leaves the drive as it was. */
const char *devices_insert_tape(struct terminal *terminal, enum device drive, const struct medium *medium,
                                const uint8_t *contents, size_t size);

bool devices_can_write_tape(const struct terminal *terminal, enum device drive);

void devices_connect_printer(struct terminal *terminal, const struct medium *medium);

/* The device's medium is not used after this. */
void devices_remove(struct terminal *terminal, enum device device);

/* For a printer that logs: the cursor is about to leave a memory row; memory is full and row 0 is about to
 * go. */
void devices_log_line(struct terminal *terminal, int32_t row);
void devices_log_dropped_line(struct terminal *terminal);

/* Hands on the rest of the current file of the source tape, each record as a line that ends in LF. False,
 * after a message, if no tape is there or it cannot be read. For a host, ask the trust gate first. */
typedef void devices_sink(void *context, const uint8_t *bytes, size_t length);
bool devices_read_source_file(struct terminal *terminal, devices_sink *sink, void *context);

#endif
