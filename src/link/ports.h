/* The serial ports of this machine. */
#ifndef LINK_PORTS_H
#define LINK_PORTS_H

#include "link/link.h"

struct port_entry {
    const char *path;        /* /dev/ttyUSB0 */
    const char *description; /* as the device gives it, so it may hold anything; or empty */
    const char *stable_path; /* the name under /dev/serial/by-id, which survives replugging; or empty */
};

/* Visits each port in the order of their names. Returns how many, or -1 with the cause in `error`. */
int ports_list(void (*visit)(void *context, const struct port_entry *port), void *context,
               char error[LINK_MESSAGE_SIZE]);

#endif
