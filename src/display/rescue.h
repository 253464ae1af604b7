/* Puts the outer terminal back as it was, even if the program crashes. Only one can be guarded. */
#ifndef DISPLAY_RESCUE_H
#define DISPLAY_RESCUE_H

#include <termios.h>

/* On a fatal signal or exit(), writes `farewell` to the terminal and gives it `modes`. */
void rescue_arm(int descriptor, const struct termios *modes, const char *farewell);
void rescue_disarm(void);

#endif
