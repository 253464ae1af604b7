#include "table/lines.h"

#include "base/ascii.h"
#include "base/csv.h"
#include "base/utf8.h"

enum { FIRST_BOX_CHARACTER = 0x2500, LAST_BOX_CHARACTER = 0x257F, FULL_WIDTH_SHIFT = 0xFEE0 };
enum { PLAIN_RUN = 4 }; /* such lines show that earlier control characters were only noise on the line */

void lines_start(struct line_reader *lines, uint64_t skip)
{
    lines->skip = skip;
    lines->count = lines->control_count = lines->controls_before = lines->plain_run = 0;
    lines->splitter.follows_return = lines->is_too_long = false;
    lines->partial_length = lines->quoted_length = lines->quoted_count = 0;
}

static bool is_spreadsheet_error(struct slice text)
{
    static const char *const errors[] = {"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
                                         "#NAME?", "#NUM!",   "#NULL!",  NULL};
    return slice_take_any(&text, errors);
}

/* After the @. Any other word may be a user's name. */
static bool is_grace_command(struct slice text)
{
    static const char *const commands[] = {"", "g", "type", "target", "with", "version", NULL};
    const struct slice word = slice_take_letters(&text);
    slice_take_digits(&text);
    return slice_first(text) == ' ' && slice_is_any_nocase(word, commands);
}

static bool is_comment(struct slice text)
{
    static const char *const marks[] = {"#", "//", "% ", "%%", "!", NULL};
    static const char *const marks_before_words[] = {"; ", "-- ", NULL};
    if (slice_take(&text, '@'))
        return is_grace_command(text);
    if (slice_take_any(&text, marks_before_words))
        return is_letter(slice_first(text)) && !slice_has(text, ';');
    return !is_spreadsheet_error(text) && slice_take_any(&text, marks);
}

struct slice line_uncomment(struct slice text)
{
    slice_take_whitespace(&text);
    for (const char mark = slice_first(text); slice_take(&text, mark);)
        continue;
    return slice_trim(text);
}

/* As the kernel prints its uptime. The [1] that R prints is an index. */
static bool take_uptime(struct slice *text, struct slice *seconds)
{
    struct slice rest = *text;
    if (!slice_take(&rest, '['))
        return false;
    slice_take_whitespace(&rest);
    seconds->at = rest.at;
    if (slice_is_empty(slice_take_digits(&rest)) || !slice_take(&rest, '.') ||
        slice_is_empty(slice_take_digits(&rest)))
        return false;
    seconds->end = rest.at;
    if (!slice_take(&rest, ']'))
        return false;
    *text = rest;
    return true;
}

static bool ends_log_prefix(struct slice word)
{
    static const char *const levels[] = {"INFO", "DEBUG", "TRACE", "NOTICE", "WARN", "WARNING", "-", NULL};
    return is_among(slice_last(word), ":]") || slice_is_any_nocase(word, levels);
}

/* A logger's level and source, as in "INFO [main] " or "host app[12]: ", if delimited cells follow. */
static void take_log_prefix(struct slice *text)
{
    if (is_digit(slice_first(*text)))
        return;
    const char *delimited_end = text->end;
    while (delimited_end != text->at && !is_among(delimited_end[-1], ",;"))
        delimited_end--;
    for (struct slice rest = *text; !is_digit(slice_first(rest));) {
        const struct slice word = csv_take_field(&rest, ' ').text;
        if (!slice_take_whitespace(&rest) || slice_has(word, ',') || slice_has(word, ';') ||
            rest.at >= delimited_end)
            return;
        if (ends_log_prefix(word))
            *text = rest;
    }
}

bool line_take_stamp(struct slice *text, struct line_stamp *stamp)
{
    static const char *const arrows[] = {"->", "=>", "> ", NULL};
    struct slice rest = *text;
    stamp->is_marked = slice_first(rest) == '[';
    stamp->is_number = take_uptime(&rest, &stamp->text);
    if (!stamp->is_number) {
        if (!timestamp_take(&rest, true, &stamp->time) || !stamp->time.has_clock)
            return false;
        stamp->text = (struct slice){text->at, rest.at};
    }
    slice_take(&rest, ':');
    const bool is_apart = slice_take_whitespace(&rest) || stamp->is_marked;
    const bool has_arrow = slice_take_any(&rest, arrows);
    if (!is_apart && !has_arrow)
        return false;
    stamp->is_marked |= has_arrow;
    slice_take_whitespace(&rest);
    take_log_prefix(&rest);
    *text = rest;
    return true;
}

static bool is_in_capitals(struct slice word)
{
    for (const char *at = word.at; at < word.end; at++)
        if (*at >= 'a' && *at <= 'z')
            return false;
    return slice_length(word) > 2;
}

bool line_take_tag(struct slice *text, struct line_stamp *tag)
{
    struct slice rest = *text;
    *tag = (struct line_stamp){.text = csv_take_field(&rest, ' ').text};
    if (!(is_letter(slice_first(*text)) || slice_first(*text) == '[') || slice_has(tag->text, ',') ||
        slice_has(tag->text, ';') || !slice_take(&rest, ' '))
        return false;
    slice_take_whitespace(&rest);
    struct slice number = rest;
    const bool has_sign = slice_take(&number, '-');
    if (slice_is_empty(slice_take_digits(&number)))
        return false;
    const bool has_fraction = slice_take(&number, '.') && !slice_is_empty(slice_take_digits(&number));
    const char delimiter = slice_first(number);
    if (!is_among(delimiter, ",;"))
        return false;
    number.at++;
    tag->is_marked = has_sign || has_fraction || (is_in_capitals(tag->text) && slice_has(number, delimiter));
    *text = rest;
    return true;
}

static bool is_row_count(struct slice text)
{
    static const char *const nouns[] = {" rows", " row", NULL};
    static const char *const endings[] = {")", " in set", " selected", " affected", " returned", " x ", NULL};
    if (!slice_take(&text, '('))
        slice_take(&text, '[');
    return !slice_is_empty(slice_take_digits(&text)) && slice_take_any(&text, nouns) &&
           slice_take_any(&text, endings);
}

static bool has_only(struct slice text, const char *set)
{
    while (is_among(slice_first(text), set))
        text.at++;
    return slice_is_empty(text);
}

static bool is_rule(struct slice text)
{
    return has_only(text, "-=_~+|: \t") &&
           (slice_contains(text, "--") || slice_contains(text, "==") || slice_contains(text, "__") ||
            slice_contains(text, "~~") || slice_contains(text, "|-") || slice_contains(text, ":-"));
}

enum table_line_kind line_kind(struct slice text)
{
    static const char *const decorations[] = {"```", "sep=", "\"sep=", NULL};
    slice_take_whitespace(&text);
    if (slice_first(text) == '{' || slice_first(text) == '>') /* a short cut for JSON and Teleplot */
        return LINE_CONTENT;
    if (is_digit(slice_first(text)))
        return is_row_count(text) ? LINE_DECORATION : LINE_CONTENT;
    if (is_letter(slice_first(text)))
        return slice_take_any(&text, decorations) ? LINE_DECORATION : LINE_CONTENT;
    if (has_only(text, " \t,;|"))
        return LINE_EMPTY;
    if (is_comment(text))
        return LINE_COMMENT;
    return is_rule(text) || is_row_count(text) || line_ends_set(text) || slice_take_any(&text, decorations)
               ? LINE_DECORATION
               : LINE_CONTENT;
}

static bool is_version(struct slice word)
{
    return (slice_take(&word, 'v') || slice_take(&word, 'V')) && !slice_is_empty(slice_take_digits(&word)) &&
           slice_take(&word, '.') && is_digit(slice_first(word));
}

/* "Waiting for" and "Generated by" begin messages, but "Waiting times" and "Generated power" are titles. */
static bool begins_message(struct slice text)
{
    static const char *const always[] = {"booting", "initializing", "initialising", NULL};
    static const char *const openings[] = {"starting",  "connecting", "waiting", "welcome",
                                           "copyright", "generated",  "created", "setup",
                                           "init",      "hello",      NULL};
    static const char *const sequels[] = {"by",  "on", "at", "with", "from",     "using", "to",
                                          "for", "up", "ok", "done", "complete", "world", NULL};
    while (!slice_is_empty(text) && !is_letter(*text.at))
        text.at++;
    const struct slice first = slice_take_letters(&text);
    slice_take_whitespace(&text);
    const struct slice second = slice_take_letters(&text);
    return slice_is_any_nocase(first, always) ||
           (slice_is_any_nocase(first, openings) &&
            (slice_is_empty(second) || slice_is_any_nocase(second, sequels)));
}

bool line_is_banner(struct slice text)
{
    static const char *const formats[] = {"#!", "%%", "%!", "# -*-", NULL};
    static const char *const links[] = {"of", "for", "in", "and", "vs", NULL}; /* "Latency of v1.2" */
    static const char *const exclaimed[] = {"test",        "found", "started", "connected",
                                            "initialized", "ok",    "done",    NULL};
    text = slice_trim(text);
    const bool has_ellipsis =
        slice_contains(text, "...") && !is_digit(slice_last(text)); /* not 1990...2020 */
    if (slice_take_any(&text, formats) || has_ellipsis || begins_message(text))
        return true;
    const bool is_exclamation = slice_last(text) == '!';
    bool has_version = false;
    struct slice last = {0};
    while (!slice_is_empty(text)) {
        struct slice word = csv_take_field(&text, ' ').text;
        has_version |= is_version(word);
        const struct slice letters = slice_take_letters(&word);
        if (slice_is_any_nocase(letters, links))
            return false;
        last = slice_is_empty(letters) ? last : letters;
    }
    return has_version || slice_equals_nocase(last, slice_of("ready")) ||
           (is_exclamation && slice_is_any_nocase(last, exclaimed));
}

/* The ASCII equivalent of a box-drawing, minus or full-width character, or 0. */
static char plain_equivalent(uint32_t character)
{
    if (character == 0x2502 || character == 0x2503 || character == 0x2551 || character == 0x2506)
        return '|';
    if (character == 0x2212 || (character >= FIRST_BOX_CHARACTER && character <= LAST_BOX_CHARACTER))
        return '-';
    const uint32_t narrow = character - FULL_WIDTH_SHIFT;
    return (char)(narrow < 0x80 && is_among((char)narrow, "0123456789+-.") ? narrow : 0);
}

static bool take_csi_sequence(struct slice *text)
{
    struct slice rest = *text;
    if (!slice_take(&rest, ASCII_ESC) || !slice_take(&rest, '['))
        return false;
    while (is_digit(slice_first(rest)) || is_among(slice_first(rest), ";?"))
        rest.at++;
    if (!is_letter(slice_first(rest)))
        return false;
    text->at = rest.at + 1;
    return true;
}

/* Cleans the partial line in place. It never grows. */
static struct slice clean(struct line_reader *lines, size_t length)
{
    char *out = lines->partial;
    for (struct slice text = {out, out + length}; !slice_is_empty(text);) {
        if ((int8_t)*text.at >= ' ') {
            *out++ = *text.at++;
            continue;
        }
        if (take_csi_sequence(&text))
            continue;
        const uint8_t byte = (uint8_t)*text.at;
        if (utf8_sequence_length(byte) == 3 && slice_length(text) >= 3) {
            const char *next = text.at;
            *out = plain_equivalent(utf8_next(&next));
            if (*out) {
                out++;
                text.at = next;
                continue;
            }
            *out = (char)byte;
        }
        const bool is_control = byte < ' ' && byte != '\t';
        lines->control_count += is_control && byte != '\0' && byte != '\f';
        *out++ = (char)(is_control ? ' ' : byte);
        text.at++;
    }
    return (struct slice){lines->partial, out};
}

static void deliver(struct line_reader *lines, struct slice text, uint64_t number)
{
    lines->sink.deliver(lines->sink.context, &(struct table_line){text, number, lines->now, line_kind(text)});
}

/* Delivers the buffered lines as one if their quote was closed, and otherwise one by one. */
static void release_quoted(struct line_reader *lines, bool as_one)
{
    const char *start = lines->quoted;
    uint64_t number = lines->count - lines->quoted_count + 1;
    for (size_t i = 0; i < lines->quoted_length; i++) {
        if (lines->quoted[i] != '\n')
            continue;
        lines->quoted[i] = ' ';
        if (as_one && i + 1 < lines->quoted_length)
            continue;
        deliver(lines, (struct slice){start, lines->quoted + i}, number++);
        start = lines->quoted + i + 1;
    }
    lines->quoted_length = lines->quoted_count = 0;
}

/* A board that starts at another baud rate sends what looks like binary data before its rows. */
static void forget_noise(struct line_reader *lines, struct slice text)
{
    bool has_digit = false, is_plain = true;
    for (; !slice_is_empty(text); text.at++) {
        has_digit |= is_digit(*text.at);
        is_plain &= (int8_t)*text.at >= ' ' || *text.at == '\t';
    }
    const bool is_clean = is_plain && lines->control_count == lines->controls_before;
    lines->plain_run = is_clean ? lines->plain_run + has_digit : 0;
    if (lines->plain_run == PLAIN_RUN) {
        lines->control_count = 0;
        lines->has_had_plain_run = true;
    }
    lines->controls_before = lines->control_count;
}

static void end_line(struct line_reader *lines, struct slice text, bool may_quote)
{
    if (lines->control_count > 0 || (lines->is_console && !lines->has_had_plain_run))
        forget_noise(lines, text);
    if (++lines->count <= lines->skip)
        return;
    const bool was_open = lines->quoted_count > 0;
    const enum csv_quoting quoting = was_open || may_quote ? csv_scan_quotes(text, was_open) : CSV_CLOSED;
    if (!was_open && (quoting != CSV_OPEN || line_kind(text) == LINE_COMMENT)) {
        deliver(lines, text, lines->count);
        return;
    }
    memcpy(lines->quoted + lines->quoted_length, text.at, slice_length(text));
    lines->quoted_length += slice_length(text);
    lines->quoted[lines->quoted_length++] = '\n';
    lines->quoted_count++;
    if (quoting != CSV_OPEN || lines->quoted_count == QUOTED_LINE_LIMIT || lines->quoted_length > LINE_LIMIT)
        release_quoted(lines, quoting == CSV_CLOSED);
}

static void end_partial_line(struct line_reader *lines)
{
    const size_t length = lines->partial_length;
    lines->partial_length = 0;
    const struct slice text = clean(lines, length);
    end_line(lines, text, slice_first(text) != '{' && !lines->is_console); /* JSON's quotes are not CSV's */
}

void lines_take(struct line_reader *lines, struct slice *text)
{
    const struct line_piece piece = line_splitter_take(&lines->splitter, text);
    const size_t length = slice_length(piece.text);
    if (lines->is_too_long || length > LINE_LIMIT - lines->partial_length) {
        lines->is_too_long = true;
        text->at = text->end;
    } else if (piece.ends_line && piece.is_plain && lines->partial_length == 0) {
        end_line(lines, piece.text, false);
    } else {
        memcpy(lines->partial + lines->partial_length, piece.text.at, length);
        lines->partial_length += length;
        if (piece.ends_line)
            end_partial_line(lines);
    }
}

void lines_finish(struct line_reader *lines)
{
    if (lines->partial_length > 0 && !lines->is_too_long)
        end_partial_line(lines);
    release_quoted(lines, false);
}

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        hash = (hash + ((const uint8_t *)bytes)[i] + 1) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 32;
    }
    return hash;
}

uint64_t line_fingerprint(struct slice text)
{
    uint64_t hash = 0;
    for (; !slice_is_empty(text); text.at++)
        if (!is_blank(*text.at))
            hash = hash_bytes(hash, text.at, 1);
    return hash;
}
