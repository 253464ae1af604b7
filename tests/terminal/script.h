/* What the directives of a test script share. README.md describes the language. */
#ifndef TESTS_TERMINAL_SCRIPT_H
#define TESTS_TERMINAL_SCRIPT_H

#include "terminal/rig.h"

struct script {
    const char *path, *case_name;
    int line_number;
    const char *at; /* what is left of the line */
    bool failed;

    struct terminal_settings settings;
    unsigned options;
    size_t piece;
    struct rig rig; /* its terminal is made by the first directive that needs one */
    struct bytes string;
    struct point picture; /* the left end of the picture's next row */
};

struct directive {
    const char *name;
    void (*run)(struct script *script);
};

/* Each ends with a null name. */
extern const struct directive input_directives[], text_directives[], image_directives[];

/* Only the first failure of a run is printed, and it ends the run. */
void script_fail(struct script *script, const char *format, ...) PRINTF_LIKE(2);

struct rig *script_rig(struct script *script);

bool script_has_more(struct script *script);

/* Takes the word only if it comes next. */
bool script_take(struct script *script, const char *word);

/* The index of the next word among some that are separated by spaces. */
int script_choice(struct script *script, const char *words);

int32_t script_number(struct script *script, int32_t low, int32_t high);

/* One or more quoted pieces, each with an optional count. The result lasts until the next call. */
const struct bytes *script_string(struct script *script);

/* Fails, showing both, unless they are the same. */
void script_compare(struct script *script, const char *what, const struct bytes *expected, const char *actual,
                    size_t length);

#endif
