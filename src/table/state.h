/* Shared by table.c, which makes lines of bytes, sampling.c, which decides on a plan, and delivery.c. */
#ifndef TABLE_STATE_H
#define TABLE_STATE_H

#include "base/transcode.h"
#include "table/detect/passes.h"
#include "table/filter.h"
#include "table/named/reflow.h"
#include "table/named/rows.h"
#include "table/named/survey.h"
#include "table/reader.h"
#include "table/scanner_reader.h"
#include "table/unpack.h"

enum table_stage { STAGE_SAMPLING, STAGE_READING, STAGE_FAILED };

/* What the sink has been given from the sample. */
struct preview_state {
    bool has_begun;
    bool is_muted;         /* rows are only being compared with it */
    bool has_paused;       /* after the last of its lines */
    size_t lines;          /* of the sample */
    size_t sniffed_length; /* of the sample, at the last detection for a preview */
    uint64_t digest;       /* of the layout and the rows */
    uint64_t notice;       /* a hash of the last one */
};

/* The sink's columns, X first. A file of named values after a table, or the reverse, is matched to them. */
struct sink_columns {
    size_t count;
    bool x_is_time, x_is_row_number;
    char names[1 + TABLE_TRACE_LIMIT][NAME_SIZE];
    bool is_mapped;
    size_t sources[1 + TABLE_TRACE_LIMIT]; /* of each trace, its place in the file's rows; or 0 */
};

/* X on a strip chart, which must go on scrolling when a board's clock starts again. */
struct strip_clock {
    uint64_t run;             /* rows since X last fell */
    double first, last, step; /* as read: of that run, and between its last two values */
    double offset;
};

struct table {
    struct table_options options;
    struct table_sink sink;
    struct reporter reporter;
    struct unpacker *unpacker;
    struct transcoder *transcoder;
    enum table_stage stage;
    bool is_console; /* see table_expect_console */
    bool is_in_file, has_ended_file;
    bool plans_named, reads_named; /* the latest plan, and the one in use, are for named values */
    size_t next_sample_lines;
    uint64_t rows_before_sample; /* on a console, where lines that give no row are sampled again */
    struct preview_state preview;
    struct sink_columns columns;
    struct strip_clock clock;
    char no_numbers[REPORT_LIMIT]; /* an error if no other file has any, and else a warning */
    bool has_first_plan, is_first_named;
    struct table_plan first_plan;
    struct row_batch batch;
    struct scanner_reader scanner_reader;
    struct line_reader lines;
    struct line_filter filter;
    struct row_reader reader;
    struct sniffer sniffer;
    struct table_sample sample;
    struct json_reflow reflow;
    struct named_survey survey;
    struct named_reader named;
};

static inline void table_fail(struct table *table, const char *message)
{
    report(&table->reporter, REPORT_ERROR, "%s", message);
    table->stage = STAGE_FAILED;
}

/* sampling.c */
void sampling_begin(struct table *table);
void sampling_take_line(void *context, const struct table_line *line);
void sampling_preview(struct table *table);
void sampling_settle(struct table *table);
void sampling_end_file(struct table *table);

/* delivery.c */
struct table_sink delivery_sink(struct table *table);

/* Switches to the latest plan. The sink begins again only if that changes the rows that it has had. */
void delivery_adopt_plan(struct table *table);

/* Starts a later file with the latest plan. Its rows carry on from those before. */
void delivery_continue(struct table *table);

void delivery_read_line(struct table *table, const struct table_line *line);
void delivery_pause(struct table *table);

/* Reads the lines of the sample that the sink has not had, up to `end`. */
void delivery_read_sample(struct table *table, size_t end);

#endif
