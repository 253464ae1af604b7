/* The terminal in which the curses display runs: taking it over, and giving it back. */
#ifndef DISPLAY_OUTER_TERMINAL_H
#define DISPLAY_OUTER_TERMINAL_H

#include "display/key_decoder.h"

#include <stdio.h>

struct outer_terminal {
    FILE *file;
    void *screen; /* curses' own */
    bool is_utf8;
    bool has_braille;
    bool is_ansi;
};

struct outer_size {
    int32_t width, height;
    double cell_shape; /* height over width */
};

/* Starts curses on the controlling terminal, whatever standard input and output are. */
bool outer_terminal_open(struct outer_terminal *terminal, char error[DISPLAY_ERROR_SIZE]);
void outer_terminal_close(struct outer_terminal *terminal);

/* Sets the modes again, as a shell may have had the terminal meanwhile, and tells curses its size. */
struct outer_size outer_terminal_reclaim(const struct outer_terminal *terminal);

/* Gives the decoder the keys of the terminal's description. */
void outer_terminal_teach_keys(struct key_decoder *decoder);

#endif
