/* Decides whom a key is for: the help, a menu, a local command, or the terminal and its host. */
#ifndef APP_CONTROLS_H
#define APP_CONTROLS_H

#include "app/pointing.h"
#include "screen/help.h"

enum command_state {
    COMMAND_NONE,
    COMMAND_AWAITED,   /* the command key was pressed */
    COMMAND_REPEATING, /* and then a key such as an arrow, which can be pressed again on its own */
};

struct controls {
    enum command_state command;
    bool shows_help;
    struct help help;
    struct pointing pointing;
};

struct session;

void controls_key(struct session *session, struct key key);

void controls_show_help(struct session *session);

/* For the status line: how to get help, and what the command key is waiting for. */
const char *controls_hint(const struct session *session);
void controls_prompt(const struct controls *controls, struct status *status);

#endif
