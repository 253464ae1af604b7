/* Panels that lie over the screen: a menu, and the help. */
#ifndef SCREEN_PANEL_H
#define SCREEN_PANEL_H

#include "screen/frame.h"
#include "terminal/menu.h"
#include "terminal/terminal.h"

enum { HELP_LINE_LIMIT = 120, HELP_KEYS_SIZE = 24 };

struct help_line {
    char keys[HELP_KEYS_SIZE]; /* empty for a heading */
    const char *text;
};

struct help {
    const char *title;
    const char *note; /* on every page: how the keys are pressed */
    size_t line_count;
    struct help_line lines[HELP_LINE_LIMIT];
    int32_t page;
};

int32_t help_page_count(const struct help *help);

void panel_show_help(const struct help *help, struct text_view *view);

/* Moves the cursor to the menu's current field. */
void panel_show_menu(const struct menu *menu, struct text_view *view);

#endif
