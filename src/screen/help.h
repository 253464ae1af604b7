/* The help, which lies over the screen in as many columns as fit. */
#ifndef SCREEN_HELP_H
#define SCREEN_HELP_H

#include "screen/frame.h"

enum { HELP_LINE_LIMIT = 120, HELP_KEYS_SIZE = 24 };

struct help_line {
    char keys[HELP_KEYS_SIZE]; /* empty for a heading */
    const char *text;
};

struct help {
    const char *title;
    char note[2 * SCREEN_COLUMNS]; /* on every page: how the keys are pressed */
    size_t line_count;
    struct help_line lines[HELP_LINE_LIMIT];
    int32_t page;
    struct extent room; /* the part of the screen to lay it out in, from the top left */
};

int32_t help_page_count(const struct help *help);

void help_show(const struct help *help, struct text_view *view);

#endif
