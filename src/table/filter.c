#include "table/filter.h"

#include "table/number.h"

enum { SHORT_LINE = 80 };

/* At [: where that bracket expression closes. */
static const char *bracket_end(const char *at)
{
    at += 1 + (at[1] == '^');
    for (at += *at == ']'; *at && *at != ']'; at++)
        if (*at == '[' && is_among(at[1], ":.=") && strchr(at, ']'))
            at = strchr(at, ']');
    return at;
}

/* Puts the prefix before each of the outermost alternatives. */
static bool compile(regex_t *pattern, const char *text, const char *prefix)
{
    char posix[PATTERN_LIMIT * sizeof "[0-9]"], *out = stpcpy(posix, prefix);
    if (strlen(text) > PATTERN_LIMIT)
        return false;
    size_t depth = 0;
    for (const char *brackets_end = text; *text; text++) {
        const bool is_in_brackets = text < brackets_end;
        if (text[0] == '\\' && text[1] == 'd') {
            out = stpcpy(out, is_in_brackets ? "0-9" : "[0-9]");
            text++;
            continue;
        }
        *out++ = *text;
        if (is_in_brackets)
            continue;
        if (text[0] == '\\' && text[1])
            *out++ = *++text;
        else if (*text == '[')
            brackets_end = bracket_end(text);
        else if (*text == '(')
            depth++;
        else if (*text == ')' && depth > 0)
            depth--;
        else if (*text == '|' && depth == 0)
            out = stpcpy(out, prefix);
    }
    *out = '\0';
    return regcomp(pattern, posix, REG_EXTENDED | REG_NOSUB) == 0;
}

bool pattern_compile(struct line_pattern *pattern, const char *text)
{
    if (!compile(&pattern->plain, text, ""))
        return false;
    if (compile(&pattern->anchored, text, "^.*"))
        return true;
    regfree(&pattern->plain);
    return false;
}

void pattern_free(struct line_pattern *pattern)
{
    regfree(&pattern->plain);
    regfree(&pattern->anchored);
}

static bool matches(struct line_filter *filter, struct slice text)
{
    slice_copy(filter->terminated, sizeof filter->terminated, text);
    const regex_t *pattern =
        slice_length(text) > SHORT_LINE ? &filter->pattern.anchored : &filter->pattern.plain;
    return regexec(pattern, filter->terminated, 0, NULL, 0) == 0;
}

/* Two words or more, and no number. */
static bool has_only_names(struct slice text)
{
    size_t words = 0;
    for (; !slice_is_empty(text); text.at += !slice_is_empty(text)) {
        const char *start = text.at;
        while (!slice_is_empty(text) && !is_among(*text.at, " \t,;|"))
            text.at++;
        struct cell_number number;
        if (number_read((struct slice){start, text.at}, false, &number) && slice_is_empty(number.unit))
            return false;
        words += text.at != start;
    }
    return words >= 2;
}

/* A pattern for the rows seldom matches their header, so the names above the first match are kept. */
static void hold_if_header(struct line_filter *filter, const struct table_line *line)
{
    if (filter->has_matched || (line->kind != LINE_CONTENT && line->kind != LINE_COMMENT) ||
        slice_length(line->text) > sizeof filter->header_text || !has_only_names(line->text))
        return;
    memcpy(filter->header_text, line->text.at, slice_length(line->text));
    filter->header = *line;
    filter->header.text = (struct slice){filter->header_text, filter->header_text + slice_length(line->text)};
    if (line->kind == LINE_CONTENT)
        filter->header.kind = LINE_UNMATCHED;
}

static void pass_if_matched(void *context, const struct table_line *line)
{
    struct line_filter *filter = context;
    if (filter->has_pattern && !matches(filter, line->text)) {
        hold_if_header(filter, line);
        return;
    }
    if (filter->header.number > 0)
        filter->sink.deliver(filter->sink.context, &filter->header);
    filter->header.number = 0;
    filter->has_matched = true;
    filter->sink.deliver(filter->sink.context, line);
}

/* A mark begins a comment at the start of a line, or after whitespace and outside quotes. */
static struct table_line with_comment_marks(struct table_line line, const char *marks)
{
    if (is_among(slice_first(slice_trim(line.text)), marks)) {
        line.kind = LINE_COMMENT;
        return line;
    }
    bool is_quoted = false;
    for (const char *at = line.text.at; at + 1 < line.text.end; at++) {
        is_quoted ^= *at == '"';
        if (!is_quoted && is_blank(*at) && is_among(at[1], marks))
            line.text.end = at;
    }
    if (line.kind == LINE_COMMENT)
        line.kind = LINE_CONTENT;
    return line;
}

void filter_take(void *context, const struct table_line *line)
{
    struct line_filter *filter = context;
    if (filter->comment_marks) {
        const struct table_line marked = with_comment_marks(*line, filter->comment_marks);
        pass_if_matched(filter, &marked);
    } else if (!filter->detects_touchstone || !touchstone_take(&filter->touchstone, line)) {
        pass_if_matched(filter, line);
    }
}

bool filter_open(struct line_filter *filter, const struct table_options *options, struct line_sink sink)
{
    filter->sink = filter->touchstone.sink = sink;
    filter->comment_marks = options->comment;
    filter->detects_touchstone = !options->delimiter && !options->match;
    filter->has_pattern = options->match && pattern_compile(&filter->pattern, options->match);
    return filter->has_pattern || !options->match;
}

void filter_close(struct line_filter *filter)
{
    if (filter->has_pattern)
        pattern_free(&filter->pattern);
}

void filter_end_file(struct line_filter *filter, const struct reporter *reporter)
{
    touchstone_end_file(&filter->touchstone, reporter);
    filter->has_matched = false;
    filter->header.number = 0;
}
