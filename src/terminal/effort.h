/*
 * A few bytes can ask for a search or a transfer of all memory, or for softkeys that press softkeys. The work
 * is counted, in units of about one character, so that a flood of such requests cannot tie the terminal up.
 */
#ifndef TERMINAL_EFFORT_H
#define TERMINAL_EFFORT_H

#include "base/basics.h"

struct terminal;

/* Ask before such work, and add it to terminal->effort. False, with a notice, if the host has had too much.
 */
bool effort_allows(struct terminal *terminal, const char *request);

void effort_rest(struct terminal *terminal, int64_t milliseconds);

#endif
