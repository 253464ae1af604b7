/* The plotter's RS-232 interface: device control, handshakes, and the form of its answers. */
#ifndef HPGL_RS232_H
#define HPGL_RS232_H

#include "hpgl/instruction.h"
#include "hpgl/interface.h"

bool rs232_takes_parameters(char letter);
void rs232_obey(struct hpgl *plotter, const struct device_control *control);

/* Returns whether the byte was for the interface: an enquiry, a trigger, an echo, or for another device. */
bool rs232_take(struct hpgl *plotter, char byte);

/* How many bytes, of which rs232_take has declined the first, it would decline whatever they instruct. None
 * after the first is ESC. */
size_t rs232_graphics_length(const struct rs232_state *line, const uint8_t *bytes, size_t length);

/* Returns ERROR_NONE, for an output instruction to pass on. */
enum hpgl_error rs232_answer(struct hpgl *plotter, const char *format, ...) PRINTF_LIKE(2);

/* The host has fallen silent, so no trigger or echo will come. Reports what was ignored. */
void rs232_end_exchange(struct hpgl *plotter);

#endif
