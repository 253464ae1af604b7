/* The one poll loop. */
#ifndef APP_LOOP_H
#define APP_LOOP_H

#include <stdint.h>

struct session;

/* Runs until the session is over. Its files have then been written. */
void loop_run(struct session *session);

/* Milliseconds of CLOCK_MONOTONIC. */
int64_t loop_clock(void);

#endif
