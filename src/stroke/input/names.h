/* The names that people and tools give to signals. */
#ifndef STROKE_INPUT_NAMES_H
#define STROKE_INPUT_NAMES_H

#include "stroke/input/analyser.h"

enum {
    NO_NUMBER = -1,
    NO_RANK = INT32_MAX / 2,
    PREFIXED = 100, /* added to the rank of a name that has other words before it */
};

/* A label such as "top.crt/hp_dav_n", "vec[3]" or "Data (hex)", taken apart. */
struct signal_name {
    char letters[SIGNAL_NAME_SIZE]; /* and digits, of what follows the hierarchy */
    struct slice core;              /* the last word that is not an affix */
    struct slice stem;              /* all that comes before its number */
    int32_t number, width;
    bool is_marked_low;
};

struct slice name_take_last_word(struct slice *text);

/* With `is_strict`, a hierarchy or prefix is part of the name. */
void name_parse(struct signal_name *name, struct slice label, bool is_strict);

/* Its place in a list of lower-case names that ends in null, or NO_RANK and above. */
int32_t name_rank(const struct signal_name *name, const char *const *names);

/* As name_rank, but also takes nWR, LDAV and WRn, which are active low. False if it is none of the names. */
bool name_rank_control(struct bus_signal *signal, const struct signal_name *name, const char *const *names);

/* The user may leave out a signal's range, and any of the scopes that it is in. */
bool name_is_called(struct slice label, struct slice wanted);

/* Whether the label is that of a time column. If so, `seconds` gets its unit, or 0 if it shows none. */
bool name_is_time(struct slice label, double *seconds);

/* The seconds in "ns" or "microseconds"; 0 for other text. */
double name_time_unit(struct slice unit);

#endif
