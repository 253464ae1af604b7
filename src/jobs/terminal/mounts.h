/* The files that the user has mounted as tapes and as the printer. */
#ifndef JOBS_TERMINAL_MOUNTS_H
#define JOBS_TERMINAL_MOUNTS_H

#include "base/report.h"
#include "terminal/devices/devices.h"

/* Read-only is for `play`: no file is created, locked or written. */
enum mount_access { MOUNT_READ_WRITE, MOUNT_READ_ONLY };

struct mounts;

/* Null when memory runs out. Destroy it before the terminal, and before the exit status is
 * chosen: unprinted output is reported as an error then. */
struct mounts *mounts_create(struct terminal *terminal, enum mount_access access);
void mounts_destroy(struct mounts *mounts);

/* Mounts the file in place of any other. If that fails, the other stays and `error` says why. */
bool mounts_attach(struct mounts *mounts, enum device device, const char *path, char error[REPORT_LIMIT]);
void mounts_detach(struct mounts *mounts, enum device device);

/* Null while nothing is mounted. */
const char *mounts_path(const struct mounts *mounts, enum device device);

#endif
