/* The text screen as a file. */
#ifndef EXPORT_TEXT_H
#define EXPORT_TEXT_H

#include "screen/frame.h"

#include <stdio.h>

/* The 24 rows of 80 cells, in UTF-8, with trailing blanks cut. Hidden text stays hidden. */
bool export_text(FILE *file, const struct cell *cells);

#endif
