/* What all detection passes share: the sample, which is the first lines of a file, and the diagnosis. */
#ifndef TABLE_DETECT_SAMPLE_H
#define TABLE_DETECT_SAMPLE_H

#include "table/lines.h"
#include "table/plan.h"

enum { SAMPLE_BYTE_LIMIT = 8 << 20, SAMPLE_LINE_LIMIT = 256000, WARNING_LIMIT = 4 };

struct sample_line {
    struct table_line line;
    enum table_line_kind kind; /* the line's own, or LINE_FOREIGN while it is hidden from the passes */
};

/* Zeroed, it is empty. */
struct table_sample {
    struct sample_line *lines;
    size_t count, capacity;
    size_t length; /* of all its text, with a byte for each line end */
};

static inline bool sample_is_full(const struct table_sample *sample)
{
    return sample->count == SAMPLE_LINE_LIMIT || sample->length >= SAMPLE_BYTE_LIMIT;
}

/* False when memory runs out. */
bool sample_add(struct table_sample *sample, const struct table_line *line);
void sample_clear(struct table_sample *sample);
void sample_keep_last(struct table_sample *sample, size_t count);

/* The next index of a quick pass: the first lines one by one, then an even spread of the rest. */
size_t sample_skim(const struct table_sample *sample, size_t index);

/* From CONFIDENCE_AMBIGUOUS up there is a plan. */
enum confidence {
    CONFIDENCE_ERROR, /* the table cannot be read as asked */
    CONFIDENCE_NO_NUMBERS,
    CONFIDENCE_AMBIGUOUS,   /* the plan is a guess */
    CONFIDENCE_LIKELY,      /* another reading is possible but rare, so a warning will do */
    CONFIDENCE_PROVISIONAL, /* good enough, but more lines may tell more */
    CONFIDENCE_FEW_ROWS,    /* nothing else is in doubt */
    CONFIDENCE_CERTAIN,
};

struct diagnosis {
    enum confidence confidence;
    char message[REPORT_LIMIT]; /* the reason, for the user if the confidence is LIKELY or lower */
    size_t warning_count;
    char warnings[WARNING_LIMIT][REPORT_LIMIT]; /* that go with the plan */
};

/* Lowers the confidence, unless it is as low already. */
void diagnose(struct diagnosis *diagnosis, enum confidence confidence, const char *format, ...)
    PRINTF_LIKE(3);
void diagnose_warning(struct diagnosis *diagnosis, const char *format, ...) PRINTF_LIKE(2);

/* For a message: "a, b, ...". Zeroed, it is empty. */
struct name_list {
    char text[REPORT_LIMIT / 2];
    bool is_full;
};

void name_list_add(struct name_list *list, struct slice name);

struct sniff_input {
    const struct table_options *options;
    const struct table_sample *sample;
    const struct table_plan *earlier; /* of the first file, or null */
    struct table_row *row;            /* scratch: nothing in it passes from one pass to the next */
    struct diagnosis *diagnosis;
};

/* Splits and parses a line into `row`, and returns how many values it holds. Only content has cells. */
size_t sniff_line(const struct sniff_input *input, size_t index, const struct table_dialect *dialect);

#endif
