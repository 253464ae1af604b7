/* The pictures of `term2648 demo`, as a host would send them. */
#ifndef JOBS_DEMO_PICTURES_H
#define JOBS_DEMO_PICTURES_H

#include <stdio.h>

/* Vectors, line types, fills and both kinds of text. */
void demo_write_tour(FILE *host);

/* Two instrument screens in 1345A words. Each is one ESC * v sequence. */
void demo_write_spectrum(FILE *host);
void demo_write_smith_chart(FILE *host);

#endif
