#include "link/device.h"

#include "link/line.h"
#include "link/speed.h"
#include "link/transport.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <grp.h>
#include <libserialport.h>
#include <limits.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

enum { SPEED_TOLERANCE_PERCENT = 3 }; /* about what a UART at the far end puts up with */

static bool explain_forbidden(const char *path, char error[LINK_MESSAGE_SIZE])
{
    struct stat status;
    bool has_own_group = stat(path, &status) == 0 && (status.st_mode & S_IRGRP) && status.st_gid != 0;
    const struct group *group = has_own_group ? getgrgid(status.st_gid) : NULL;
    if (!group)
        return link_fail(error,
                         "permission denied; ask its owner for access, as a rule by the dialout group");
    return link_fail(error,
                     "permission denied; join the %s group (sudo usermod -aG %s $USER) and log in again",
                     group->gr_name, group->gr_name);
}

static bool explain(int failure, const char *path, char error[LINK_MESSAGE_SIZE])
{
    switch (failure) {
    case ENOENT:
    case ENODEV:
    case ENXIO:
        return link_fail(error, "no such device; plug it in, or look for its name with 'term2648 ports'");
    case EACCES:
    case EPERM:
        return explain_forbidden(path, error);
    case EBUSY:
    case EWOULDBLOCK:
        return link_fail(error, "busy: another program has locked it; close that one ('fuser -v' names it)");
    case ENOTTY:
        return link_fail(error, "not a terminal device; to show a recording, use 'term2648 play'");
    case EIO:
        return link_fail(error, "no hardware answers there; 'term2648 ports' lists the ports that exist");
    default:
        return link_fail(error, "%s; check the name with 'term2648 ports'", strerror(failure));
    }
}

static bool is_terminal_of_process(const char *stat_path, dev_t number)
{
    char text[512] = "";
    FILE *file = fopen(stat_path, "re");
    if (!file)
        return false;
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    /* The fifth field after the name. */
    const char *field = strrchr(text, ')');
    for (int i = 0; i < 5 && field; i++)
        field = strchr(field + 1, ' ');
    return field && strtoul(field, NULL, 10) == number;
}

/* The number of a pty that has gone is given to the next window that anybody opens. */
static bool is_somebodys_terminal(dev_t number)
{
    glob_t processes = {0};
    bool is_found = false;
    if (glob("/proc/[0-9]*/stat", GLOB_NOSORT, NULL, &processes) == 0)
        for (size_t i = 0; i < processes.gl_pathc && !is_found; i++)
            is_found = is_terminal_of_process(processes.gl_pathv[i], number);
    globfree(&processes);
    return is_found;
}

/* Returns an errno. The lock comes first, since the library changes the settings as it opens. */
static int open_plainly(struct device *device, const char *path)
{
    device->descriptor = open(path, O_RDWR | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (device->descriptor < 0)
        return errno;
    if (tcgetattr(device->descriptor, &device->old_modes) != 0 ||
        flock(device->descriptor, LOCK_EX | LOCK_NB) != 0) {
        int failure = errno;
        close(device->descriptor);
        return failure == EINVAL ? ENOTTY : failure;
    }
    device->old_baud = speed_get(device->descriptor);
    return 0;
}

/* Our own descriptor stays open until the library has one, or DTR would drop in between. */
static void hand_to_library(struct device *device, const char *path)
{
    struct sp_port *port = NULL;
    if (sp_get_port_by_name(path, &port) != SP_OK)
        return;
    flock(device->descriptor, LOCK_UN); /* later versions take the lock themselves */
    if (sp_open(port, SP_MODE_READ_WRITE) != SP_OK) {
        sp_free_port(port);
        return;
    }
    close(device->descriptor);
    sp_get_port_handle(port, &device->descriptor);
    fcntl(device->descriptor, F_SETFD, FD_CLOEXEC);
    device->port = port;
}

bool device_open(struct device *device, const char *path, bool again, char error[LINK_MESSAGE_SIZE])
{
    /* The library does not follow links, and /dev/serial/by-id may point elsewhere after a replug. */
    char real_path[PATH_MAX];
    struct stat status;
    if (!realpath(path, real_path) || stat(real_path, &status) != 0)
        return explain(errno, path, error);
    if (!S_ISCHR(status.st_mode))
        return explain(ENOTTY, path, error);

    unsigned int kind = major(status.st_rdev);
    *device = (struct device){
        .is_pty = kind >= UNIX98_PTY_SLAVE_MAJOR && kind < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT,
    };
    if (again && device->is_pty && is_somebodys_terminal(status.st_rdev))
        return link_fail(error, "its name now belongs to another terminal");
    int failure = open_plainly(device, real_path);
    if (failure)
        return explain(failure, path, error);

    hand_to_library(device, real_path);
    if (flock(device->descriptor, LOCK_EX | LOCK_NB) == 0)
        return true;
    device_close(device);
    return explain(EBUSY, path, error);
}

bool device_set_speed(struct device *device, int32_t baud, char error[LINK_MESSAGE_SIZE])
{
    bool is_set = device->port && sp_set_baudrate(device->port, baud) == SP_OK;
    if (!is_set && !speed_set(device->descriptor, baud))
        return link_fail(error, "cannot run at %d baud: %s; choose another speed", baud, strerror(errno));
    int32_t actual = speed_get(device->descriptor);
    if (llabs((long long)actual - baud) * 100 > (long long)baud * SPEED_TOLERANCE_PERCENT)
        return link_fail(error, "cannot run at %d baud (it offers %d); choose another speed", baud, actual);
    return true;
}

/* Not through the library, which drops RTS/CTS without a word and keeps flags that it inherits.
 * Drivers are as quiet about what they cannot do, so the result is read back. */
bool device_set_modes(struct device *device, const struct line_settings *line, char error[LINK_MESSAGE_SIZE])
{
    struct termios wanted, actual;
    if (tcgetattr(device->descriptor, &wanted) != 0)
        return link_fail(error, "cannot read its settings: %s", strerror(errno));
    line_set_modes(line, &wanted);
    wanted.c_cflag = (wanted.c_cflag & ~(tcflag_t)HUPCL) | (device->old_modes.c_cflag & HUPCL);
    /* EINVAL says only that part of it was refused. */
    if ((tcsetattr(device->descriptor, TCSANOW, &wanted) != 0 && errno != EINVAL) ||
        tcgetattr(device->descriptor, &actual) != 0)
        return link_fail(error, "cannot change its settings: %s", strerror(errno));

    /* A pty has no framing to get wrong. */
    const char *refusal = device->is_pty ? NULL : line_find_refusal(&wanted, &actual);
    return !refusal || link_fail(error, "its driver does not offer that %s; choose another", refusal);
}

void device_close(struct device *device)
{
    if (device->old_baud > 0)
        speed_set(device->descriptor, device->old_baud);
    tcsetattr(device->descriptor, TCSANOW, &device->old_modes);
    if (device->port) {
        sp_close(device->port);
        sp_free_port(device->port);
    } else {
        close(device->descriptor);
    }
    *device = (struct device){.descriptor = -1};
}
