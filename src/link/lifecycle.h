/* The state changes that every kind of link shares. */
#ifndef LINK_LIFECYCLE_H
#define LINK_LIFECYCLE_H

#include "link/transport.h"

/* `size` is that of the embedding struct, which is zeroed. link_close undoes it. */
void *link_create(size_t size, const struct link_transport *transport, const char *name,
                  const struct link_setup *setup, char error[LINK_MESSAGE_SIZE]);

/* The link waits to reconnect, or ends if it must not. */
void link_went_down(struct link *link, const char *reason);
void link_came_up(struct link *link);

#endif
