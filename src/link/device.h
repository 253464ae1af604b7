/* An open, locked terminal device. A real port is driven through libserialport; a pseudo-terminal, which
 * that library rejects, through termios alone. */
#ifndef LINK_DEVICE_H
#define LINK_DEVICE_H

#include "link/link.h"

#include <termios.h>

struct device {
    int descriptor;
    struct sp_port *port; /* null without the library, and then there are no modem lines */
    bool is_pty;
    struct termios old_modes;
    int32_t old_baud;
};

/* Errors give the cause and the remedy, but not the path. When a line is opened `again`, unasked,
 * it is left alone if it has become somebody's terminal. */
bool device_open(struct device *device, const char *path, bool again, char error[LINK_MESSAGE_SIZE]);
bool device_set_speed(struct device *device, int32_t baud, char error[LINK_MESSAGE_SIZE]);
/* Everything but the speed. */
bool device_set_modes(struct device *device, const struct line_settings *line, char error[LINK_MESSAGE_SIZE]);
/* Puts back the settings that it found. */
void device_close(struct device *device);

#endif
