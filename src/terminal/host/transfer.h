/* What the terminal sends about itself: display memory (ENTER, ESC d, the modify modes) and status. */
#ifndef TERMINAL_HOST_TRANSFER_H
#define TERMINAL_HOST_TRANSFER_H

#include "terminal/state.h"

/* Column, row, and R for a memory row or Y for a screen row. */
#define CURSOR_ADDRESS_FORMAT "\033&a%03dc%03d%c"

void transfer_enter(struct terminal *terminal);
void transfer_modified_line(struct terminal *terminal);
void transfer_display(struct terminal *terminal);

/* For a key that transmits: the first when it is pressed, the second when its turn comes. */
void transfer_begin_key(struct terminal *terminal);
void transfer_send_prefix(struct terminal *terminal);

/* Every status reply has a fixed format, so any host may ask. */
void status_request_primary(struct terminal *terminal);
void status_request_secondary(struct terminal *terminal);
void status_sense_memory_cursor(struct terminal *terminal);
void status_sense_screen_cursor(struct terminal *terminal);

#endif
