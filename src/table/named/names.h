/* The names that an input has shown, what is known of each, and the plan that says which are plotted. */
#ifndef TABLE_NAMED_NAMES_H
#define TABLE_NAMED_NAMES_H

#include "table/named/fields.h"

enum { NAME_LIMIT = 2048, NO_NAME = -1 };

/* Lines that a name must be on to be data whatever else speaks against it. */
enum { FREQUENT = 8 };

enum { BOOT_LINE_LIMIT = 100 }; /* the most that a board is taken to print on a reset */

enum name_state {
    NAME_UNDECIDED,
    NAME_NOISE, /* of the messages before the data, which come again when a board resets */
    NAME_TEXT,
    NAME_DATA, /* whether or not it is plotted */
};

struct name_entry {
    char text[NAME_SIZE]; /* with its context and index; for a bare value, #1, #2 and so on */
    char unit[UNIT_SIZE];
    enum field_origin origin;
    enum name_state state;
    bool is_qualified; /* its context is part of its name */
    bool is_x, is_optional;
    bool is_time, has_zone;
    bool has_digits; /* some of its text begins with one, so a number there is no news */
    enum date_order order;
    struct implied_date implied_date;
    size_t counts[CELL_KIND_COUNT];
    size_t sightings; /* on lines that were not taken for data */
    double first_value;
    bool varies;
    int32_t column; /* from 1: which cell of a table would hold it */
    size_t trace;   /* from 1, or 0 */
};

struct name_table {
    size_t count;
    int16_t buckets[2 * NAME_LIMIT]; /* open addressing; an index from 1 */
    struct name_entry entries[NAME_LIMIT];
};

struct named_plan {
    enum comma_role comma;
    bool is_one_a_line; /* a row goes on until a name comes again */
    uint64_t first_row_line;
    char title[NAME_SIZE];
    int32_t x;      /* or NO_NAME for the row number */
    int32_t opener; /* begins each row, so that a lost line cannot shift the later ones; or NO_NAME */
    size_t trace_count, key_count;
    int32_t traces[TABLE_TRACE_LIMIT], keys[KEY_LIMIT];
    struct name_table names; /* last, so that a copy can stop at its count */
};

/* Adds the field's name if it is new. NO_NAME when the table is full. */
int32_t names_find(struct name_table *names, const struct named_field *field);

/* Counts a value of a line that holds data. */
void name_note(struct name_entry *entry, const struct named_field *field);

/* It would be a trace if -y were not given. A number that is the same in every message is part of it. */
bool name_is_plottable(const struct name_entry *entry);

/* A word such as time or step. */
bool name_is_axis(struct slice name);

/* With its unit. */
void name_caption(const struct name_entry *entry, char caption[NAME_SIZE]);

bool plan_is_key(const struct named_plan *plan, int32_t name);
void plan_add_trace(struct named_plan *plan, int32_t name);

#endif
