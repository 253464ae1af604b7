/* A host can store text in an HP terminal and have it typed back. This is the one gate against that. */
#ifndef TERMINAL_TRUST_H
#define TERMINAL_TRUST_H

#include "base/basics.h"

struct terminal;

/* Whether what is being obeyed comes from the user or from a trusted host. */
bool trust_is_given(const struct terminal *terminal);

/* The same, with a notice if not. `request` names what was asked for, as in "read a tape record". */
bool trust_allows(struct terminal *terminal, const char *request);

/* parser_feed_local, but with no more than the host's authority if `as_host`, whoever caused it. */
bool trust_obey(struct terminal *terminal, const uint8_t *bytes, size_t length, bool as_host);

#endif
