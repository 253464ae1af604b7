/* An option is described once. The command line, --help, the settings file and menus all use that. */
#ifndef APP_OPTION_H
#define APP_OPTION_H

#include "base/basics.h"

enum option_kind {
    OPTION_FLAG,    /* bool */
    OPTION_INTEGER, /* int32_t, from `low` to `high` */
    OPTION_REAL,    /* double, finite */
    OPTION_TEXT,    /* const char * */
    OPTION_CHOICE,  /* an enum, in the order of `choices` */
    OPTION_CUSTOM,  /* whatever `parse` stores */
};

struct option_spec {
    const char *name;     /* without its dashes */
    char letter;          /* or 0 */
    const char *argument; /* as --help shows it; null for a flag or a choice */
    const char *help;
    enum option_kind kind;
    size_t offset; /* of the value, in the struct that the group fills */
    int32_t low, high;
    const char *const *choices; /* ending in null */
    /* Returns null, or what the text should have been, as in "a date or a number". */
    const char *(*parse)(void *value, const char *text);
};

struct option_group {
    const char *title;
    const struct option_spec *specs;
    size_t count;
};

/* A group, and where its struct lies in a larger one. */
struct option_part {
    const struct option_group *group;
    size_t offset;
};

#endif
