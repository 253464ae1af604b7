#include "jobs/plot/live.h"

#include "jobs/plot/options.h"

#include <time.h>

enum { ECHO_WAIT = 100 };

void live_begin(struct live_source *source, const struct job_setup *setup, const struct job_input *input)
{
    const struct plot_options *options = setup->options;
    source->reporter = setup->reporter;
    source->input = *input;
    source->holds_lines = input->is_live && options->table.columns == 0;
    source->is_unix_time = options->is_x_time;
    if (input->is_console)
        table_expect_console(source->table);
    if (options->table.has_arrival && !input->is_live)
        report(
            &source->reporter, REPORT_WARNING,
            "a file arrives all at once, so --arrival means nothing; it is for a pipe, a device or --follow");
}

static void set_clock(struct live_source *source, int64_t now)
{
    if (!source->has_begun) {
        struct timespec day = {0};
        if (source->is_unix_time)
            clock_gettime(CLOCK_REALTIME, &day);
        source->clock_offset = (int64_t)day.tv_sec * 1000 + day.tv_nsec / 1000000 - now;
        source->has_begun = true;
    }
    table_set_clock(source->table, (double)(now + source->clock_offset) / 1000);
}

static void pass_on(const struct live_source *source, struct slice text)
{
    if (!slice_is_empty(text))
        table_feed(source->table, (const uint8_t *)text.at, slice_length(text));
}

static struct slice take_held(struct live_source *source)
{
    const struct slice held = {source->held, source->held + source->held_length};
    source->held_length = 0;
    return held;
}

/* A line that is too long to hold is passed on as it comes. */
static void hold(struct live_source *source, struct slice text)
{
    source->is_overlong |= source->held_length + slice_length(text) > HELD_LINE_LIMIT;
    if (source->is_overlong) {
        pass_on(source, take_held(source));
        pass_on(source, text);
    } else {
        memcpy(source->held + source->held_length, text.at, slice_length(text));
        source->held_length += slice_length(text);
    }
}

/* The digits of a name such as ch1 are none. */
static bool has_number(struct slice text)
{
    bool is_in_name = false;
    for (const char *at = text.at; at < text.end; at++) {
        if (is_digit(*at) && !is_in_name)
            return true;
        is_in_name = is_letter(*at) || is_digit(*at) || *at == '_';
    }
    return false;
}

/* What is left of "1023,512" may look like a whole row. A line with no number does no harm, and is the
 * header if the board has just been reset. */
static bool keeps_first_line(struct live_source *source, struct slice line)
{
    const bool may_be_cut = has_number(line) || slice_length(line) == HELD_LINE_LIMIT;
    source->is_past_first_line = true;
    if (may_be_cut)
        report(&source->reporter, REPORT_NOTICE, "Left out the first line, which may be cut: \"%s\"",
               slice_excerpt(line).text);
    return !may_be_cut && !slice_is_empty(line);
}

void live_note_typing(struct live_source *source, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        const char byte = (char)bytes[i];
        if (byte == '\r' || byte == '\n') {
            source->echo_wait = source->typed_length > 0 ? ECHO_WAIT : 0;
            continue;
        }
        if (source->echo_wait > 0)
            source->typed_length = 0;
        source->echo_wait = 0;
        if (source->typed_length < TYPED_LINE_LIMIT)
            source->typed[source->typed_length++] = byte;
    }
}

/* What was typed, alone or after a prompt. */
static bool is_echo(const struct live_source *source, struct slice line)
{
    if (slice_length(line) < source->typed_length)
        return false;
    const struct slice prompt = {line.at, line.end - source->typed_length};
    return memcmp(prompt.end, source->typed, source->typed_length) == 0 &&
           (slice_is_empty(prompt) || (is_among(prompt.end[-1], " >$#") && !has_number(prompt)));
}

/* A command such as "gain 2" or "2" must not become a row when it comes back. */
static bool keeps_line(struct live_source *source, struct slice line)
{
    if (source->echo_wait == 0)
        return true;
    const bool is_kept = !is_echo(source, line);
    source->echo_wait = is_kept ? source->echo_wait - 1 : 0;
    if (source->echo_wait == 0)
        source->typed_length = 0;
    return is_kept;
}

static bool is_in_first_line(const struct live_source *source)
{
    return source->input.is_serial && !source->is_past_first_line;
}

/* Takes one line, or the start of one, which may be left out. */
static void take_line(struct live_source *source, struct slice *text)
{
    struct line_piece piece = line_splitter_take(&source->splitter, text);
    if (is_in_first_line(source))
        piece.text.end =
            piece.text.at + min_size(slice_length(piece.text), HELD_LINE_LIMIT - source->held_length);
    hold(source, piece.text);
    if (!piece.ends_line)
        return;
    const struct slice line = take_held(source);
    source->is_overlong = false;
    if (is_in_first_line(source) ? keeps_first_line(source, line) : keeps_line(source, line)) {
        pass_on(source, line);
        pass_on(source, slice_of("\n"));
    }
}

/* Passes on all whole lines at once, which is far quicker. */
static void take_lines(struct live_source *source, struct slice text)
{
    struct slice rest = {text.end, text.end};
    while (rest.at > text.at && !is_among(rest.at[-1], "\r\n"))
        rest.at--;
    if (rest.at > text.at) {
        pass_on(source, take_held(source));
        pass_on(source, (struct slice){text.at, rest.at});
        source->is_overlong = false;
    }
    hold(source, rest);
}

void live_feed(struct live_source *source, const uint8_t *bytes, size_t length, int64_t now)
{
    struct slice text = {(const char *)bytes, (const char *)bytes + length};
    set_clock(source, now);
    if (!source->holds_lines) {
        pass_on(source, text);
        return;
    }
    while (!slice_is_empty(text) &&
           (is_in_first_line(source) || source->echo_wait > 0 || source->splitter.follows_return))
        take_line(source, &text);
    take_lines(source, text);
}

static void drop_cut_line(struct live_source *source)
{
    const struct slice line = take_held(source);
    if (has_number(line))
        report(&source->reporter, REPORT_WARNING, "left out a line that did not end: \"%s\"",
               slice_excerpt(line).text);
    if (source->is_overlong || !source->holds_lines)
        pass_on(source, slice_of("\n"));
    source->is_past_first_line = source->is_overlong = source->splitter.follows_return = false;
}

/* After rotation, the new file has an encoding and a header of its own. */
void live_break(struct live_source *source)
{
    drop_cut_line(source);
    if (!source->input.is_console)
        table_end_file(source->table);
}

void live_end(struct live_source *source)
{
    if (source->input.is_endless)
        drop_cut_line(source);
    else
        pass_on(source, take_held(source));
}
