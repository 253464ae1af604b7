/* An open, locked terminal device, and its line settings as termios. A real port is driven through
 * libserialport; a pseudo-terminal, which that library rejects, through termios alone. */
#ifndef LINK_DEVICE_H
#define LINK_DEVICE_H

#include "link/link.h"

#include <termios.h>

/* False, with the cause, if no line could have these settings. */
bool line_check(const struct line_settings *line, char error[LINK_MESSAGE_SIZE]);

/* Makes `modes` raw, with the line's framing and flow control. The speed stays. */
void line_set_modes(const struct line_settings *line, struct termios *modes);

/* Null if `actual` has all that is `wanted`; else the name of what a driver has silently ignored. */
const char *line_find_refusal(const struct termios *wanted, const struct termios *actual);

/* Nanoseconds for a character with its start, parity and stop bits. */
int64_t line_byte_time(const struct line_settings *line);

/* Appends, for example, " 9600 7E1 RTS/CTS". */
void line_describe(const struct line_settings *line, char *text, size_t size);

struct serial_device {
    int descriptor;
    struct sp_port *port; /* null without the library, and then there are no modem lines */
    bool is_pty;
    int failure; /* the errno for which it did not open, or 0 */
    struct termios old_modes;
    int32_t old_baud;
};

/* Errors give the cause and the remedy, but not the path. A reconnect does not open a pty that has
 * become the controlling terminal of some process. */
bool device_open(struct serial_device *device, const char *path, bool is_reconnect,
                 char error[LINK_MESSAGE_SIZE]);
bool device_set_speed(struct serial_device *device, int32_t baud, char error[LINK_MESSAGE_SIZE]);
/* Everything but the speed. */
bool device_set_modes(struct serial_device *device, const struct line_settings *line,
                      char error[LINK_MESSAGE_SIZE]);
/* Restores the original settings. */
void device_close(struct serial_device *device);

#endif
