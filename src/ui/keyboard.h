/* Decides whom a key is for: the help, a search, a local command, or the job. */
#ifndef UI_KEYBOARD_H
#define UI_KEYBOARD_H

#include "screen/help.h"
#include "screen/search.h"
#include "ui/fine_window.h"
#include "ui/mouse.h"

enum prefix_state {
    PREFIX_NONE,
    PREFIX_PRESSED,
    PREFIX_REPEATING, /* and then a key such as an arrow, which can be pressed again on its own */
};

/* What keys ask of the program. */
struct ui_requests {
    void (*quit)(void *context);
    void (*save_snapshot)(void *context);
    void *context;
};

struct keyboard {
    /* Set by the owner. The rest starts zeroed. */
    const struct options *options; /* for the prefix key and Alt */
    struct job *job;
    struct viewport *viewport;
    struct display *display;
    struct mouse *mouse; /* for its selection */
    struct fine_window *fine;
    struct reporter reporter;
    struct ui_requests requests;
    bool has_host;   /* plain keys are never commands */
    bool has_window; /* so there is an Alt key, and a mouse */

    enum prefix_state prefix;
    struct text_search search;
    bool shows_help;
    struct help help;
};

void keyboard_handle(struct keyboard *keyboard, struct key key);
void keyboard_paste(struct keyboard *keyboard, const char *text, size_t length);

/* Adds to the status line how to get help, and what a search or the prefix key is waiting for. */
void keyboard_describe(const struct keyboard *keyboard, struct status *status, int32_t columns);

#endif
