/* What the terminal says about itself. Every reply here has a fixed format, so any host may ask. */
#ifndef TERMINAL_STATUS_H
#define TERMINAL_STATUS_H

struct terminal;

void status_request_primary(struct terminal *terminal);
void status_request_secondary(struct terminal *terminal);
void status_sense_memory_cursor(struct terminal *terminal);
void status_sense_screen_cursor(struct terminal *terminal);

#endif
