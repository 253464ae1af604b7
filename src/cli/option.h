/* An option is described once. The command line, --help, the settings file and menus all use that. */
#ifndef CLI_OPTION_H
#define CLI_OPTION_H

#include "base/basics.h"

enum option_kind {
    OPTION_FLAG,    /* bool */
    OPTION_INTEGER, /* int32_t, from `low` to `high` */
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
    /* Its opposite, for an option that is saved or has a place in a menu. */
    void (*format)(const void *value, char *text, size_t size);
    const char *label;    /* in a menu, for the options that have one */
    const char *file_use; /* for a file that no output may overwrite: what it is, as in "the log" */
    bool is_log;          /* and that file is an output itself */
    bool names_format;    /* it says how to read the input, which is then not refused for looking like another
                             kind */
};

struct option_group {
    const char *title;
    const struct option_spec *specs;
    size_t count;
    bool is_saved;        /* in the settings file, as a section with the same title */
    const void *defaults; /* of a group that is saved: its struct, as it starts */
};

/* Shorthand for the rows of a group. The file defines OPTION_STRUCT as the struct that its groups fill. */
#define SPECS(array) .specs = (array), .count = ARRAY_LENGTH(array)
#define AT(member) .offset = offsetof(OPTION_STRUCT, member)
#define FLAG(member) .kind = OPTION_FLAG, AT(member)
#define PATH(member, use) .argument = "FILE", .kind = OPTION_TEXT, AT(member), .file_use = (use)
#define CHOICE(member, words) .kind = OPTION_CHOICE, AT(member), .choices = (words)
#define INTEGER(member, unit, from, to)                                                                      \
    .argument = (unit), .kind = OPTION_INTEGER, AT(member), .low = (from), .high = (to)

/* A group, and where its struct lies in a larger one. */
struct option_part {
    const struct option_group *group;
    size_t offset;
};

enum { OPTION_TEXT_SIZE = 160, OPTION_GROUP_LIMIT = 24 };

/* Groups, each with the struct that it fills. */
struct option_set {
    size_t count;
    struct bound_group {
        const struct option_group *group;
        void *values;
    } groups[OPTION_GROUP_LIMIT];
};

/* Does nothing if the group is in the set already. */
void option_set_add(struct option_set *set, const struct option_group *group, void *values);

/* Stores `text` in the group's struct. If it will not do, says what would, as in "yes or no". */
bool option_parse(const struct option_spec *spec, void *values, const char *text,
                  char wanted[OPTION_TEXT_SIZE]);

/* The value of any option but a text, as option_parse takes it. */
void option_get(const struct option_spec *spec, const void *values, char text[OPTION_TEXT_SIZE]);

/* For a custom option such as 80x24. False unless both numbers are within the two limits. */
bool option_parse_extent(const char *text, struct extent least, struct extent most, struct extent *extent);

/* The words that a flag or a choice takes, ending in null; null for the other kinds. */
const char *const *option_choices(const struct option_spec *spec);

#endif
