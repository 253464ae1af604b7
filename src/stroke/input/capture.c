#include "stroke/input/input.h"

#include "base/csv.h"

#include <inttypes.h>

/* Whitespace, no-break spaces and the Ctrl-Z that ends a DOS file. */
static struct slice trim_padding(struct slice text)
{
    static const char *const padding[] = {" ", "\t", "\x1A", "\xC2\xA0", NULL};
    while ((int8_t)slice_first(text) <= ' ' && slice_take_any(&text, padding))
        continue;
    while (is_blank(slice_last(text)) || slice_last(text) == '\x1A')
        text.end--;
    if (slice_length(text) >= 2 && memcmp(text.end - 2, "\xC2\xA0", 2) == 0)
        text.end -= 2;
    return text;
}

/* CSV has no place for text after a closing quote, but a capture may have padding or a comment there. */
static struct slice strip_stray_quotes(struct slice text)
{
    for (const char *end = text.end - 1; end > text.at; end--)
        if (*end == '"')
            return (struct slice){text.at + 1, end};
    return text;
}

/* Returns false if the line ends inside quotes. */
static bool split_fields(struct signal_row *fields, struct slice line, char delimiter)
{
    if (delimiter == ' ')
        line = trim_padding(line);
    fields->count = 0;
    do {
        while (slice_take(&line, ' '))
            continue;
        /* ="0012" and '0012 make a spreadsheet keep leading zeros. */
        line.at += slice_first(line) == '=' && slice_starts_with_nocase(line, "=\"");
        struct slice text;
        /* Unlike a table's, this delimiter ' ' excludes tabs, or the title "Bus data" could head TSV rows. */
        if (slice_first(line) != '"') {
            text = slice_take_until(&line, delimiter);
        } else if (csv_take_quoted(&line, delimiter, &text)) {
            slice_take_until(&line, delimiter);
        } else if (csv_scan_quotes(line, false) == CSV_OPEN) {
            fields->items[fields->count++] = trim_padding((struct slice){line.at + 1, line.end});
            return false;
        } else {
            text = strip_stray_quotes(slice_take_until(&line, delimiter));
        }
        slice_take(&text, '\'');
        fields->items[fields->count++] = trim_padding(text);
    } while (fields->count < SIGNAL_LIMIT && slice_take(&line, delimiter));
    return true;
}

static bool are_all_names(const struct signal_row *fields)
{
    uint16_t word;
    for (int32_t i = 0; i < fields->count; i++) {
        const struct slice field = fields->items[i];
        if (slice_is_empty(field) || numeral_to_word(field, 16, &word) || slice_has(field, '='))
            return false;
    }
    return fields->count > 1;
}

static bool parse_header(struct capture_header *header, struct slice line,
                         const struct bus_settings *settings)
{
    const bool is_comment = is_among(slice_first(line), "#;");
    *header = (struct capture_header){0};
    for (const char *delimiter = ",;\t| "; *delimiter; delimiter++) {
        struct signal_row names;
        struct bus_map map;
        /* Spaces also occur inside names and comments, so they are the last resort. */
        if (*delimiter == ' ' && (is_comment || header->count > 0))
            break;
        split_fields(&names, line, *delimiter);
        if (names.count > max_i32(header->count, is_comment) && bus_map_signals(&map, &names, settings))
            *header = (struct capture_header){*delimiter, names.count, map,
                                              *delimiter != ' ' && are_all_names(&names) &&
                                                  !strchr("#;/!%*-", slice_first(line))};
    }
    return header->count > 0;
}

/* A spreadsheet's #N/A or ##### in the first field does not make a row a comment. */
static bool is_comment_row(struct slice line)
{
    static const char *const errors[] = {"#n/a", "#div/", "#value", "#ref", "#name", "#num", "####", NULL};
    if (slice_first(line) != '#')
        return false;
    for (const char *const *error = errors; *error; error++)
        if (slice_starts_with_nocase(line, *error))
            return false;
    return true;
}

/* A blank row, a ruled line, a comment, a row of units or the header again. */
static bool is_non_data_row(const struct capture_decoder *decoder, uint64_t number, struct slice line)
{
    struct capture_header header;
    const char *at = line.at;
    while (at < line.end && strchr(" \t,;|\"-=+:_#\x1A", *at))
        at++;
    const char *digit = at;
    while (digit < line.end && !is_digit(*digit))
        digit++;
    return at == line.end || *line.at == '`' || slice_starts_with_nocase(line, "; ") ||
           slice_starts_with_nocase(line, "//") ||
           (digit == line.end && number == decoder->header_line + 1) ||
           (digit > at && parse_header(&header, line, &decoder->bus.dialect->bus));
}

static void reject_row(struct capture_decoder *decoder, uint64_t number, const struct signal_row *fields,
                       int32_t column)
{
    struct fault_log *faults = decoder->bus.batch->sink->faults;
    const struct slice field = signal_at(fields, column);
    batch_flush(decoder->bus.batch);
    if (column >= decoder->header.count)
        faults_add(faults, FAULT_TOKEN,
                   "line %" PRIu64 ": more fields than the header names; the row is skipped", number);
    else if (column == decoder->header.map.word)
        numeral_report(faults, FAULT_TOKEN, decoder->bus.dialect, number, field,
                       "the row is skipped (correct it, or see --format and --column)");
    else
        faults_add(faults, FAULT_TOKEN,
                   "line %" PRIu64
                   ", column %d: '%.*s' is not 0 or 1; the row is skipped (see --strobe and --column)",
                   number, column + 1, (int)min_size(slice_length(field), 24), field.at);
}

/* Returns NO_SIGNAL, or the column that cannot be read. */
static int32_t take_row(struct capture_decoder *decoder, const struct signal_row *fields)
{
    const struct capture_header *header = &decoder->header;
    /* Fields past the header's would shift the word, unless they are a comment in the last column. */
    for (int32_t column = header->count; column < fields->count; column++)
        if (!slice_is_empty(fields->items[column]) &&
            (header->delimiter != ' ' || header->map.word == header->count - 1))
            return column;
    return bus_take_sample(&decoder->bus, fields);
}

bool capture_take_line(struct capture_decoder *decoder, uint64_t number, struct slice line, bool may_wait)
{
    struct signal_row fields;
    bool is_header = false;
    if (!decoder->has_header) {
        if (!parse_header(&decoder->header, line, &decoder->bus.dialect->bus) ||
            decoder->titles++ < decoder->bus.dialect->titles)
            return true;
        decoder->has_header = is_header = true;
        decoder->header_line = number;
        decoder->bus.map = decoder->header.map;
    }
    const bool is_open = !split_fields(&fields, line, decoder->header.delimiter);
    if (is_open && decoder->open_length == 0) {
        decoder->open_line = number;
        decoder->open_length = slice_length(line);
    }
    if (is_open && may_wait) {
        decoder->has_header = !is_header;
        return false;
    }
    if (is_open && slice_length(trim_padding(line)) > decoder->open_length)
        faults_add(decoder->bus.batch->sink->faults, FAULT_TOKEN,
                   "line %" PRIu64 ": a quote is not closed, so up to 1 KiB of the rows after it are skipped",
                   decoder->open_line);
    decoder->open_length = 0;
    if (is_comment_row(line))
        return true;
    /* A table that has no header has its columns given by number, and its first line is a row. */
    const int32_t bad_column = take_row(decoder, &fields);
    if (bad_column != NO_SIGNAL && !is_header && !is_non_data_row(decoder, number, line))
        reject_row(decoder, number, &fields, bad_column);
    return true;
}
