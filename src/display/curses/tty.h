/* The outer terminal, in which curses runs. It is restored even after a crash. Only one can be open. */
#ifndef DISPLAY_CURSES_TTY_H
#define DISPLAY_CURSES_TTY_H

#include "display/curses/key_decoder.h"

#include <stdio.h>

struct tty {
    FILE *file;
    void *screen; /* ncurses' SCREEN */
    bool is_utf8;
    bool has_braille;
    bool is_ansi;
};

struct tty_size {
    int32_t width, height;
    double cell_shape; /* height over width */
};

/* Starts curses on the controlling terminal, whatever standard input and output are. */
bool tty_open(struct tty *tty, char error[DISPLAY_ERROR_SIZE]);
void tty_close(struct tty *tty);

/* Sets the modes again, as a shell may have had the terminal meanwhile, and tells curses its size. */
struct tty_size tty_resume(const struct tty *tty);

/* Gives the decoder the terminal's keys from terminfo. */
void tty_add_keys(struct key_decoder *decoder);

#endif
