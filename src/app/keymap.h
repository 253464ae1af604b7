/* The local commands and their keys. The help is made from the same table. */
#ifndef APP_KEYMAP_H
#define APP_KEYMAP_H

#include "screen/help.h"

struct session;

struct binding {
    enum key_code code;
    char character;   /* for PC_CHARACTER */
    const char *help; /* null to share the line above; empty to have none */
    void (*run)(struct session *session);
    enum key_code hp_key; /* pressed on the terminal where there is nothing to run */
    bool repeats;         /* one command key serves for many presses */
};

/* Null if the key is no command in this session. */
const struct binding *keymap_find(const struct session *session, struct key key);

void keymap_describe(const struct session *session, struct help *help);

#endif
