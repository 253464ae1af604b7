/* A line's speed as a plain number, which POSIX termios cannot express. */
#ifndef LINK_SPEED_H
#define LINK_SPEED_H

#include "base/basics.h"

/* 0 if it cannot be read. */
int32_t speed_get(int descriptor);
bool speed_set(int descriptor, int32_t baud);

#endif
