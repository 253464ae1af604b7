/* Finds the names and values in one line, of text or of JSON. */
#ifndef TABLE_NAMED_FIELDS_H
#define TABLE_NAMED_FIELDS_H

#include "table/lines.h"
#include "table/plan.h"

#include <math.h>

enum { FIELD_LIMIT = 1024, NO_INDEX = -1, INDEX_SIZE = 20 };

enum field_origin {
    FIELD_NAMED,      /* loss=0.5 */
    FIELD_AFTER_WORD, /* Epoch 3: the word may be its name, or both may be part of a message */
    FIELD_BARE,       /* known only by its place among the bare values of its line */
};

/* What the comma is in a:1,234. */
enum comma_role { COMMA_THOUSANDS, COMMA_DECIMAL, COMMA_LIST };

struct named_field {
    struct slice context; /* the words before it: Gyro in "Gyro: x=1 y=2" */
    struct slice name;
    int32_t index; /* in a list or among the bare values, or NO_INDEX */
    enum field_origin origin;
    enum cell_kind kind;
    struct slice span; /* of the value in the line, without quotes or unit */
    struct slice text; /* the same, with its escapes decoded */
    char quote;        /* around it, or NUL */
    double value;
    struct slice unit;
    bool is_x;        /* its format says so */
    bool is_optional; /* plotted only if asked for */
};

struct field_list {
    bool is_json;
    bool is_broken; /* it begins as JSON does, but is not */
    bool is_too_wide;
    bool has_hexadecimal;
    size_t stray_words;   /* that belong to no field */
    uint32_t comma_roles; /* the bits 1 << role that fit its named values */
    struct slice comma_example;
    size_t count;
    struct named_field fields[FIELD_LIMIT];
    size_t strings_length;
    char strings[FIELD_LIMIT * NAME_SIZE]; /* for names and text that are not in the line as they stand */
    char json[4 * LINE_LIMIT];             /* working memory */
};

#define ANY_COMMA_ROLE (1U << COMMA_THOUSANDS | 1U << COMMA_DECIMAL | 1U << COMMA_LIST)

/* scan.c. The slices last until the next call, and as long as the line. */
void fields_scan(struct field_list *list, struct slice line, enum comma_role comma, bool takes_overloads);

/* field.c. Where a JSON object or a Python dict begins in the line; its end if there is none. */
const char *fields_find_object(struct slice line);

/* Appends a text field. At the limit it reuses the last. */
struct named_field *fields_add(struct field_list *list, enum field_origin origin, struct slice name,
                               struct slice span);

/* Sets its kind and value from its text. */
void field_read(struct named_field *field, enum comma_role comma);

/* In decimal, at the end of `digits`. snprintf would take a third of the time that a long list needs. */
struct slice fields_format_index(size_t index, char digits[INDEX_SIZE]);

/* Takes the inside of a string whose opening quote has been taken, up to the closing one. */
struct slice fields_take_string(struct slice *text, char quote);

/* text.c. Returns the last words that belong to no field. */
struct slice fields_scan_text(struct field_list *list, struct slice text, enum comma_role comma);

/* A common unit, or a word with a slash or a symbol. */
bool fields_is_unit(struct slice word);

/* json.c. Takes one object; false if it is not valid. */
bool fields_take_object(struct field_list *list, struct slice *text, struct slice context);

/* It stands where a number would. */
static inline bool field_is_numeric(const struct named_field *field)
{
    return field->kind == CELL_NUMBER || field->kind == CELL_GAP || field->kind == CELL_INVALID;
}

/* Only under a limit does one count as a number. */
static inline bool field_is_overload(const struct named_field *field)
{
    return field->kind == CELL_NUMBER && isnan(field->value);
}

/* The line is mostly numbers without names, as a row of a table is. */
bool fields_are_tabular(const struct field_list *list);

#endif
