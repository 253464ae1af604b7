/* Two instrument screens in 1345A words, for `term2648 demo`. Each is written as one ESC * v sequence. */
#ifndef APP_STROKE_DEMO_H
#define APP_STROKE_DEMO_H

#include <stdio.h>

void stroke_demo_write_spectrum(FILE *host);
void stroke_demo_write_smith_chart(FILE *host);

#endif
