/* Detection for named values: whether a sample is of them, and the plan for reading it. */
#ifndef TABLE_NAMED_SURVEY_H
#define TABLE_NAMED_SURVEY_H

#include "table/detect/sample.h"
#include "table/named/names.h"

enum { MISSING_SHARE = 50 }; /* one row in this many may lack X */

/* When the named reader is to be preferred to the reader of delimited tables. */
enum named_claim {
    CLAIM_NEVER,
    CLAIM_IF_NO_TABLE,  /* there are a few named values */
    CLAIM_IF_NO_HEADER, /* most lines have them, and bare numbers too */
    CLAIM_ALWAYS,
};

/* A field of the sample. */
struct survey_value {
    uint32_t line; /* its index in the sample */
    int32_t name;
    enum cell_kind kind;
    double value;
    uint64_t hash; /* of text */
};

struct name_statistics {
    size_t lines;       /* that give it a number after a separator */
    size_t plain_lines; /* of those, the ones with no hexadecimal */
    size_t clean_lines; /* and no stray words either */
    size_t boot_lines;  /* of all, the ones in a run of boot messages */
    size_t first, last; /* such lines, by their index in the sample */
    size_t rows;        /* lines of data that have it */
    size_t overloads;   /* in those */
    size_t word_lines;  /* that give it text, and hold nothing else */
    size_t time_lines;  /* likewise, a time */
    uint32_t orders;    /* of day, month and year that its dates allow; 0 if they all state one */
    bool has_date, has_clock;
    size_t context_count;
    uint64_t contexts[FREQUENT];
    bool context_recurs[FREQUENT];
};

/* Too large for the stack. */
struct named_survey {
    const struct table_options *options;
    const struct table_sample *sample;
    struct diagnosis diagnosis;
    size_t row_count;     /* lines of data */
    size_t address_lines; /* that have hexadecimal */
    bool has_wide_lines;  /* with a named number and another field */
    int32_t clock;        /* the name whose time has a line to itself in each row, or NO_NAME */
    size_t value_count, capacity;
    struct survey_value *values; /* of those lines */
    size_t order_count;
    int32_t order[NAME_LIMIT]; /* the names in them, as they first come */
    struct name_statistics statistics[NAME_LIMIT];
    struct field_list fields;
    struct named_plan plan;
};

/* sniff.c. Unless the result is CLAIM_NEVER, it sets the diagnosis, the row count and the plan. */
enum named_claim survey_sample(struct named_survey *survey, const struct table_options *options,
                               const struct table_sample *sample);

/* classify.c. Sets the state of each name; false if none has a number. */
bool survey_classify(struct named_survey *survey);

/* Scans a line of the sample into `fields`; false if it has no content. */
bool survey_scan_line(struct named_survey *survey, size_t index);
bool survey_is_named_number(const struct named_survey *survey, const struct named_field *field);

/* choose.c: X, the traces and the keys. */
void survey_choose(struct named_survey *survey);

/* -y has this name in it. */
bool survey_is_asked_for(const struct table_options *options, struct slice name);

#endif
