/* A host can store text in an HP terminal and have it typed back. Trust is checked here alone. */
#ifndef TERMINAL_TRUST_H
#define TERMINAL_TRUST_H

#include "terminal/state.h"

/* Whether what is being obeyed comes from the user or from a trusted host. */
bool trust_is_given(const struct terminal *terminal);

/* The same, with a notice if not. `request` names what was asked for, as in "read a tape record". */
bool trust_allows(struct terminal *terminal, const char *request);

enum warning { WARNING_TRUST = 1, WARNING_ANSI = 2, WARNING_HP_HOST = 4 };

/* True only the first time. */
bool warn_once(struct terminal *terminal, enum warning warning);

/* Warns once, under --host unix, that the host has done what only HP systems do. */
void warn_of_hp_host(struct terminal *terminal);

#endif
