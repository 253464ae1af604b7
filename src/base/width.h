/* How many cells a character takes, by libutf8proc's tables and whatever the locale. */
#ifndef BASE_WIDTH_H
#define BASE_WIDTH_H

#include "base/basics.h"

/* 2 for East Asian wide characters and emoji; 0 for combining marks, format and control characters. */
int32_t character_width(uint32_t character);

#endif
