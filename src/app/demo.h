/* term2648 demo: pictures of our own, sent to the terminal as a host would send them. */
#ifndef APP_DEMO_H
#define APP_DEMO_H

#include <stdbool.h>
#include <stddef.h>

struct invocation;
struct session;

/* Whether the picture that is named, if any, exists. Reports wrong usage. */
bool demo_check(const struct invocation *invocation);

/* Shows the picture that was named, or the first. */
bool demo_start(struct session *session);
void demo_show_next(struct session *session);

#endif
