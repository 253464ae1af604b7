/* The first demo picture: vectors, line types, fills and both kinds of text. */
#ifndef APP_DEMO_TOUR_H
#define APP_DEMO_TOUR_H

#include <stdio.h>

void demo_write_tour(FILE *host);

#endif
