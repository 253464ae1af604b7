/* What the settings of a serial line mean: to termios, on the wire, and to the reader. */
#ifndef LINK_LINE_H
#define LINK_LINE_H

#include "link/link.h"

#include <termios.h>

/* False, with the cause, if no line could have these settings. */
bool line_check(const struct line_settings *line, char error[LINK_MESSAGE_SIZE]);

/* Makes `modes` raw, with the line's framing and flow control. The speed stays. */
void line_set_modes(const struct line_settings *line, struct termios *modes);

/* Null if `actual` has all that is `wanted`; else the name of what a driver has quietly refused. */
const char *line_find_refusal(const struct termios *wanted, const struct termios *actual);

/* Nanoseconds for a character with its start, parity and stop bits. */
int64_t line_byte_time(const struct line_settings *line);

/* Appends, for example, " 9600 7E1 RTS/CTS". */
void line_describe(const struct line_settings *line, char *text, size_t size);

#endif
