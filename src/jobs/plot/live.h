/* Feeds the table reader from a live source: whole lines only, each with the time of its arrival. */
#ifndef JOBS_PLOT_LIVE_H
#define JOBS_PLOT_LIVE_H

#include "base/lines.h"
#include "jobs/job.h"
#include "table/table.h"

enum { HELD_LINE_LIMIT = 4096, TYPED_LINE_LIMIT = 256 };

/* Set `table`, and zero the rest. */
struct live_source {
    struct table *table;
    struct reporter reporter;
    struct job_input input;
    bool holds_lines;  /* since the input may break off in the middle of one */
    bool is_unix_time; /* arrival is the time of day, and not the seconds since the first byte */

    bool has_begun;
    int64_t clock_offset; /* milliseconds from the loop's clock to that of arrivals */
    bool is_past_first_line;
    bool is_overlong; /* the start of the current line has been passed on */
    struct line_splitter splitter;
    size_t typed_length;
    char typed[TYPED_LINE_LIMIT]; /* what the user is sending to the source, or sent last */
    int32_t echo_wait;            /* above 0 after Return: the lines among which its echo may yet come */
    size_t held_length;
    char held[HELD_LINE_LIMIT]; /* a line that has not ended */
};

void live_begin(struct live_source *source, const struct job_setup *setup, const struct job_input *input);
void live_feed(struct live_source *source, const uint8_t *bytes, size_t length, int64_t now);

/* Is told what goes to the source, so that its echo can be left out. */
void live_note_typing(struct live_source *source, const uint8_t *bytes, size_t length);

/* The next bytes do not continue the last. */
void live_break(struct live_source *source);
void live_end(struct live_source *source);

#endif
