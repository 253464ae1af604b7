/* Sending display memory to the host: ENTER, ESC d and the modify modes. */
#ifndef TERMINAL_TRANSFER_H
#define TERMINAL_TRANSFER_H

#include "terminal/parser.h"

enum { STOP_TERMINATOR = '_' }; /* the value of MARK_STOP */

/* Column, row, and R for a memory row or Y for a screen row. */
#define CURSOR_ADDRESS_FORMAT "\033&a%03dc%03d%c"

/* Where the cursor was when the key was pressed. */
struct transfer {
    int32_t row, column;
};

void transfer_enter(struct terminal *terminal);
void transfer_modified_line(struct terminal *terminal);
void transfer_display(struct terminal *terminal);

/* For a key that transmits: the first when it is pressed, the second when its turn comes. */
void transfer_begin_key(struct terminal *terminal);
void transfer_send_prefix(struct terminal *terminal);

#endif
