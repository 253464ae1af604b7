/* Stands between the lines of a file and their readers: obeys --comment and --match, and turns Touchstone
 * into an ordinary table. */
#ifndef TABLE_FILTER_H
#define TABLE_FILTER_H

#include <regex.h>

#include "table/touchstone.h"
#include "table/types.h"

enum { PATTERN_LIMIT = 1024, HELD_HEADER_LIMIT = 4096 };

/* regexec starts again at each character of a line, which can take quadratic time. With ^.* in front it makes
 * one pass, though a slower one. */
struct line_pattern {
    regex_t plain, anchored;
};

struct line_filter {
    struct line_sink sink;
    const char *comment_marks; /* null for the usual ones */
    bool has_pattern, has_matched;
    bool detects_touchstone;
    struct line_pattern pattern;
    struct touchstone touchstone;
    struct table_line header; /* the last line of names that did not match */
    char header_text[HELD_HEADER_LIMIT];
    char terminated[2 * LINE_LIMIT + 2];
};

/* A POSIX extended regular expression, in which \d is a digit too. If true, pattern_free must follow. */
bool pattern_compile(struct line_pattern *pattern, const char *text);
void pattern_free(struct line_pattern *pattern);

/* False if --match is not a regular expression. */
bool filter_open(struct line_filter *filter, const struct table_options *options, struct line_sink sink);
void filter_close(struct line_filter *filter);

/* The `deliver` of a line sink whose context is the filter. */
void filter_take(void *context, const struct table_line *line);

void filter_end_file(struct line_filter *filter, const struct reporter *reporter);

/* It passes every line on unchanged, so lines may go round it. */
static inline bool filter_is_transparent(const struct line_filter *filter)
{
    return !filter->has_pattern && !filter->comment_marks && !touchstone_is_active(&filter->touchstone);
}

#endif
