/* Works out a plan from a sample. The steps are declared here in their order, and each has its own file. */
#ifndef TABLE_JUDGE_H
#define TABLE_JUDGE_H

#include "table/plan.h"
#include "table/sample.h"

enum { REMARK_LIMIT = 4 };

/* From better to worse. Up to VERDICT_AMBIGUOUS there is a plan. */
enum verdict {
    VERDICT_SURE,
    VERDICT_SHORT,     /* nothing is in doubt, but there are few rows */
    VERDICT_THIN,      /* good enough, but more lines may tell more */
    VERDICT_LIKELY,    /* another reading is possible but rare, so a warning will do */
    VERDICT_AMBIGUOUS, /* the plan is a guess */
    VERDICT_NO_NUMBERS,
    VERDICT_IMPOSSIBLE,
};

/* A cell, to be shown in a message. */
struct example {
    struct slice text;
    uint64_t line;
};

/* What stands beside the numbers of a column, as do "time" and "ms" in time=5ms. */
struct affix {
    struct slice first;
    size_t same, others;
    struct example other;
};

/* What the rows of the sample hold in one column. */
struct column {
    size_t counts[CELL_KIND_COUNT];
    enum cell_kind kind;          /* of most of them */
    struct slice name, unit_name; /* from the header */

    size_t point_only, comma_only; /* numbers that can be read with only that decimal mark */
    struct example either_mark;    /* one that has a different value with each */
    bool has_money;
    bool has_hundreds; /* whole ones, such as 950 */
    bool has_round;    /* such as 1.200, which a program that prints 950 would print as 1.2 */

    struct affix unit, label;
    size_t zeros; /* with no unit, which they do not need */

    size_t near_misses; /* text that begins as a number or a date would */
    struct example near_miss;

    bool has_date, has_zone;
    size_t unordered_count; /* dates that do not state their order */
    size_t order_votes[DATE_ORDER_YMD + 1];
    struct example either_order;
};

struct judge {
    const struct table_options *options;
    const struct sample *sample;
    const struct plan *earlier; /* of the first file, whose columns this one must supply; or null */

    enum verdict verdict;
    char message[REPORT_LIMIT]; /* for a verdict of likely or worse */
    size_t remark_count;
    char remarks[REMARK_LIMIT][REPORT_LIMIT]; /* warnings that go with the plan */
    struct plan plan;

    size_t usual_width;
    size_t first_row; /* its index in the sample */
    size_t row_count;
    size_t column_count; /* of the widest row */
    struct row row;      /* room to work in */
    size_t width_counts[TABLE_COLUMN_LIMIT + 1];
    struct column columns[TABLE_COLUMN_LIMIT];
};

/* Set the first three members; this sets the rest. */
void judge_sample(struct judge *judge);

/* Makes the verdict worse, unless it is as bad already. */
void judge_object(struct judge *judge, enum verdict verdict, const char *format, ...) PRINTF_LIKE(3);
void judge_remark(struct judge *judge, const char *format, ...) PRINTF_LIKE(2);

/* table/dialect.c: the delimiter and the width. False if no way of cutting finds a value. */
bool judge_dialect(struct judge *judge);

/* table/commas.c: for lines that can be cut at commas, whether each is rather one number. */
bool judge_commas_are_in_numbers(struct judge *judge);

/* table/fields.c: gives the dialect its fields, if the table is aligned. `is_ragged` says that cutting at
 * every blank gives rows of many widths. */
void judge_fields(struct judge *judge, bool is_ragged);

/* table/survey.c: fills the columns from the rows at and below `first_row`, or from a skim of them. */
void judge_survey(struct judge *judge, bool is_thorough);

/* table/heading.c: finds the first row, and the title and names above it. */
void judge_heading(struct judge *judge);

/* table/names.c: false, with no names given, unless this line can be the header. */
bool judge_names(struct judge *judge, size_t index);

/* table/choice.c: X and the traces. */
void judge_choice(struct judge *judge);

/* table/survey.c: how the cells of a chosen column are to be read. */
void judge_notation(struct judge *judge, struct source *source, const struct source *earlier);

static inline bool column_has_values(const struct column *column)
{
    return column->kind == CELL_NUMBER || column->kind == CELL_TIME;
}

/* The unit or the label that most of its numbers have, if any. */
struct slice column_affix(const struct column *column, const struct affix *affix);

/* Null, or a cell that shows that its numbers cannot be compared, as 4.0K and 1.5M cannot. */
const struct example *column_misfit(const struct column *column);

#endif
