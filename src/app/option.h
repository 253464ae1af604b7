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
    const char *label; /* in a menu, for the options that have one */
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

enum { OPTION_TEXT_SIZE = 160 };

/* Stores `text` in the group's struct. If it will not do, says what would, as in "yes or no". */
bool option_set(const struct option_spec *spec, void *values, const char *text,
                char wanted[OPTION_TEXT_SIZE]);

/* The value of a flag, an integer or a choice, as option_set takes it. */
void option_get(const struct option_spec *spec, const void *values, char text[OPTION_TEXT_SIZE]);

/* The words that a flag or a choice takes, ending in null; null for the other kinds. */
const char *const *option_choices(const struct option_spec *spec);

#endif
