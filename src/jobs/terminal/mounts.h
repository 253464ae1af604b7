/* The files that the user has mounted as tapes and as the printer. */
#ifndef JOBS_TERMINAL_MOUNTS_H
#define JOBS_TERMINAL_MOUNTS_H

#include "base/report.h"
#include "terminal/devices/devices.h"

struct mounts {
    struct terminal *terminal;
    bool is_writable; /* false for `play`: no file is created, locked or written */
    struct mount *of_device[DEVICE_PRINTER + 1];
};

/* Mounts the file in place of any other. If that fails, the other stays and `error` says why. */
bool mounts_attach(struct mounts *mounts, enum device device, const char *path, char error[REPORT_LIMIT]);
/* Output that is still unprinted is reported as an error. */
void mounts_detach(struct mounts *mounts, enum device device);

/* Empty while nothing is mounted. */
const char *mounts_path(const struct mounts *mounts, enum device device);

#endif
