/* The commands that send and receive files, and the one that releases the port. */
#ifndef JOBS_TERMINAL_TRANSFER_H
#define JOBS_TERMINAL_TRANSFER_H

#include "jobs/terminal/terminal_job.h"

/* For key bindings: the context is the job. */
void transfer_open_send_menu(void *context);
void transfer_open_receive_menu(void *context);
void transfer_stop(void *context);
void transfer_switch_port(void *context);

/* Names the key for a ZMODEM transfer that the host asks for in these bytes. It starts nothing. */
void transfer_watch_host(struct terminal_job *job, const uint8_t *bytes, size_t length);

#endif
