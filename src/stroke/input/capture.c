#include "stroke/input/input.h"

#include "base/csv.h"
#include "base/decimal.h"
#include "stroke/input/cells.h"
#include "stroke/input/names.h"

#include <inttypes.h>
#include <math.h>

enum { NO_COLUMN = -1 };

/* The header. */

static bool are_all_names(const struct capture_row *row)
{
    uint16_t word;
    for (int32_t i = 0; i < row->count; i++) {
        const struct slice cell = row->cells[i];
        if (slice_is_empty(cell) || numeral_to_word(cell, 16, &word) || slice_has(cell, '='))
            return false;
    }
    return row->count > 1;
}

static bool holds_levels(const struct capture_row *row)
{
    int32_t count = 0;
    for (int32_t i = 0; i < row->count; i++)
        count += cell_parse_level(row->cells[i]) <= LEVEL_HIGH;
    return count >= BUS_WIDTH / 2;
}

/* "; Channels (16/16): D0, D1, ..." and "; Samplerate: 4 MHz". Returns whether the line is such a comment. */
static bool take_sigrok_comment(struct capture_decoder *decoder, struct slice line)
{
    struct slice rest = line;
    while (!slice_is_empty(rest) && !is_letter(*rest.at) && !is_digit(*rest.at))
        rest.at++;
    const bool is_comment = rest.at > line.at;
    const struct slice key = slice_take_until(&rest, ':');
    if (!is_comment || !slice_take(&rest, ':'))
        return false;
    rest = slice_trim(rest);
    if (slice_starts_with_nocase(key, "channels (")) {
        slice_copy(decoder->channels, sizeof decoder->channels, rest);
        /* A spreadsheet may have saved the comment as cells. */
        for (char *at = decoder->channels; (at = strpbrk(at, ";\t"));)
            *at = ',';
        return true;
    }
    if (!slice_equals_nocase(key, slice_of("samplerate")))
        return false;
    const double rate = cell_parse_time(slice_take_until(&rest, ' '), 1);
    const char prefix = slice_first(slice_trim(rest));
    decoder->sample_rate = rate * (prefix == 'G' ? 1e9 : prefix == 'M' ? 1e6 : prefix == 'k' ? 1e3 : 1);
    return true;
}

/*
 * By default sigrok labels every channel "logic", and it can leave the labels out. The names are then those
 * of its comment, or failing that the channels' numbers. A time may come before them, and a trigger after.
 */
static void name_channels(const struct capture_decoder *decoder, struct capture_row *row)
{
    static const char numbers[] = "0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23";
    const bool has_names = decoder->channels[0] != '\0';
    struct capture_row names;
    int32_t first = 0;
    while (first < min_i32(row->count, 2) && !slice_equals(row->cells[first], slice_of("logic")))
        first++;
    const bool has_labels = first < min_i32(row->count, 2);
    if (!has_labels && !holds_levels(row))
        return;
    if (has_labels && holds_levels(row)) /* the rows are on the same line */
        row->count = 0;
    cells_split(&names, slice_of(has_names ? decoder->channels : numbers), ',');
    if (!has_labels) {
        const int32_t extra = row->count - names.count;
        const bool may_end_in_trigger = cell_parse_level(row->cells[row->count - 1]) == LEVEL_LOW;
        first = extra > 1 ||
                (extra == 1 && (cell_parse_level(row->cells[0]) > LEVEL_HIGH || !may_end_in_trigger));
        for (int32_t i = 0; i < row->count; i++)
            row->cells[i] = slice_of("");
        if (!has_names || extra < 0)
            return;
        row->cells[0] = slice_of("time");
    }
    for (int32_t i = 0; i < names.count && first + i < row->count; i++)
        if (has_names || slice_equals(row->cells[first + i], slice_of("logic")))
            row->cells[first + i] = names.cells[i];
}

static bool map_columns(struct capture_header *header, const struct capture_row *names, struct slice line,
                        const struct bus_settings *settings)
{
    /* In a program's source or a title, "vector_data" names no column. */
    struct signal_finder finder = {settings, .is_strict = names->count == 1 || header->delimiter == ' ' ||
                                                          slice_has(line, '=')};
    for (int32_t column = 0; column < names->count; column++) {
        finder_add(&finder, (uint64_t)column, names->cells[column], 0);
        if (header->time_column == NO_COLUMN && name_is_time(names->cells[column], &header->time_unit))
            header->time_column = column;
    }
    return finder_finish(&finder, &header->map);
}

/* Detection offers every line of a list as a header, and most need not be taken apart. */
static bool is_numerals(struct slice line)
{
    line = slice_trim(line);
    for (const char *at = line.at; at < line.end; at++)
        if (is_letter(*at) && digit_value(*at) >= 16 && *at != 'x')
            return false;
    return slice_length(line) > 2 && is_digit(line.at[0]) && digit_value(line.at[1]) < UINT8_MAX;
}

static bool parse_header(const struct capture_decoder *decoder, struct capture_header *header,
                         struct slice line)
{
    const bool is_comment = is_among(slice_first(line), "#;");
    header->count = 0;
    if (!decoder->channels[0] && !bus_has_named_signals(&decoder->dialect->bus) && is_numerals(line))
        return false;
    bool has_tried_whole = false;
    for (const char *delimiter = ",;\t| "; *delimiter; delimiter++) {
        struct capture_row names;
        /* Spaces also occur inside names and comments, so they are the last resort. */
        if (*delimiter == ' ' && (is_comment || header->count > 0))
            break;
        cells_split(&names, line, *delimiter);
        if (names.count <= max_i32(header->count, is_comment || has_tried_whole))
            continue;
        has_tried_whole |= !slice_has(line, *delimiter);
        struct capture_header trial = {*delimiter, names.count, slice_has(line, '\t'),
                                       .time_column = NO_COLUMN};
        name_channels(decoder, &names);
        if (!map_columns(&trial, &names, line, &decoder->dialect->bus))
            continue;
        trial.is_certain =
            (trial.map.lines[0].is_found && !is_comment) ||
            (*delimiter != ' ' && are_all_names(&names) && !is_among(slice_first(line), "#;/!%*-"));
        *header = trial;
    }
    return header->count > 0;
}

static void adopt_header(struct capture_decoder *decoder, uint64_t number)
{
    const struct capture_header *header = &decoder->header;
    const struct bus_signal *strobe = &header->map.lines[LINE_STROBE];
    decoder->has_header = true;
    decoder->header_line = number;
    decoder->radix = decoder->dialect->radix;
    decoder->bus->map = header->map;
    decoder->bus->time_unit = header->time_column != NO_COLUMN ? header->time_unit
                              : decoder->sample_rate > 0       ? 1 / decoder->sample_rate
                                                               : 0;
    for (int32_t column = 0; column < header->count; column++)
        decoder->column_lines[column] = bus_lines_of(&header->map, (uint64_t)column);
    /* Between strobes, the data may be anything. */
    decoder->vital_lines = strobe->is_found ? line_bit(LINE_STROBE) : DATA_LINES;
}

/* Vivado gives the radix of each column under its name. */
static void take_radix(struct capture_decoder *decoder, struct slice cell)
{
    static const char *const decimal[] = {"unsigned", "signed", NULL};
    if (slice_equals(cell, slice_of("HEX")))
        decoder->radix = 16;
    else if (slice_equals(cell, slice_of("OCTAL")))
        decoder->radix = 8;
    else if (slice_is_any_nocase(cell, decimal))
        decoder->radix = 10;
}

/* Rows. */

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
static bool is_non_data_row(const struct capture_decoder *decoder, uint64_t number, struct slice line,
                            const struct capture_row *row)
{
    enum { HOPELESS_FAULTS = 1000 }; /* after which bad rows are no longer parsed as headers, which is slow */
    const bool may_be_header = decoder->bus->batch->sink->faults->counts[FAULT_TOKEN] < HOPELESS_FAULTS;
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
           (digit > at && may_be_header && parse_header(decoder, &header, line) && !holds_levels(row));
}

static bool is_word_column(const struct capture_header *header, int32_t column)
{
    return header->map.word.is_found && header->map.word.key == (uint64_t)column;
}

static void reject_row(struct capture_decoder *decoder, uint64_t number, const struct capture_row *row,
                       int32_t column)
{
    struct fault_log *faults = decoder->bus->batch->sink->faults;
    const struct slice field = row->cells[column];
    batch_flush(decoder->bus->batch);
    if (column >= decoder->header.count)
        faults_add(faults, FAULT_TOKEN,
                   "line %" PRIu64 ": more fields than the header names; the row is skipped", number);
    else if (is_word_column(&decoder->header, column))
        numeral_report(faults, FAULT_TOKEN, decoder->dialect, number, field,
                       "the row is skipped (correct it, or see --format and --column)");
    else
        faults_add(faults, FAULT_TOKEN,
                   "line %" PRIu64
                   ", column %d: '%.*s' is not 0 or 1; the row is skipped (see --strobe and --bits)",
                   number, column + 1, (int)min_size(slice_length(field), 24), field.at);
}

/* Returns NO_COLUMN, or the column that cannot be read. */
static int32_t take_row(struct capture_decoder *decoder, uint64_t number, const struct capture_row *row)
{
    const struct capture_header *header = &decoder->header;
    /* Cells past the header's would shift the word, unless they are a comment in the last column. */
    for (int32_t column = header->count; column < row->count; column++)
        if (!slice_is_empty(row->cells[column]) &&
            (header->delimiter != ' ' || is_word_column(header, header->count - 1)))
            return column;

    uint32_t high = 0;
    uint32_t unknown = 0;
    for (int32_t column = 0; column < header->count; column++) {
        const uint32_t lines = decoder->column_lines[column];
        const struct slice cell = row->cells[column];
        if (lines == 0)
            continue;
        if (cell_is_bit(cell)) {
            high |= lines * (*cell.at & 1U); /* a branch here could not be predicted */
            continue;
        }
        const enum cell_level level = cell_parse_level(cell);
        if (level == LEVEL_BAD && lines & decoder->vital_lines)
            return column;
        high |= level == LEVEL_HIGH ? lines : 0;
        unknown |= level >= LEVEL_UNKNOWN ? lines : 0;
    }
    struct bus_sample sample = {high, unknown, .line_number = number, .time = NAN};
    if (header->map.word.is_found) {
        const int32_t column = (int32_t)header->map.word.key;
        uint16_t word;
        if (cell_parse_word(row->cells[column], decoder->radix, &word))
            sample.levels |= word;
        else if (decoder->vital_lines & DATA_LINES)
            return column;
        else
            sample.unknown |= DATA_LINES;
    }
    if (header->time_column != NO_COLUMN)
        sample.time = cell_parse_time(row->cells[header->time_column], header->time_unit);
    else if (decoder->sample_rate > 0)
        sample.time = (double)number;
    bus_take_sample(decoder->bus, &sample);
    return NO_COLUMN;
}

/* Whether a quoted field from an earlier line goes on past this one too. Only the new text is scanned. */
static bool is_still_open(struct capture_decoder *decoder, struct slice line)
{
    const struct slice added = {line.at + decoder->scanned_length, line.end};
    decoder->scanned_length = slice_length(line);
    return csv_scan_quotes(added, true) == CSV_OPEN;
}

bool capture_take_line(struct capture_decoder *decoder, uint64_t number, struct slice line, bool may_wait)
{
    const struct capture_header *header = &decoder->header;
    const bool is_header = !decoder->has_header;
    struct capture_row row;
    if (slice_is_empty(line))
        return true;
    if (decoder->scanned_length > 0 && may_wait && is_still_open(decoder, line))
        return false;
    decoder->scanned_length = 0;
    if (is_header) {
        if (take_sigrok_comment(decoder, line) || !parse_header(decoder, &decoder->header, line) ||
            decoder->titles++ < decoder->dialect->titles)
            return true;
        adopt_header(decoder, number);
    }
    /* Unless the header has tabs they delimit nothing, or the title "Bus data" could head rows of TSV. */
    const bool is_one_cell =
        header->delimiter == ' ' && !header->has_tab && slice_has(slice_trim(line), '\t');
    const bool is_open = !cells_split(&row, line, (char)(is_one_cell ? '\n' : header->delimiter));
    if (is_open && decoder->open_length == 0) {
        decoder->open_line = number;
        decoder->open_length = slice_length(line);
    }
    if (is_open && may_wait) {
        decoder->has_header = !is_header;
        decoder->scanned_length = slice_length(line);
        return false;
    }
    if (is_open && slice_length(cell_trim(line)) > decoder->open_length)
        faults_add(decoder->bus->batch->sink->faults, FAULT_TOKEN,
                   "line %" PRIu64 ": a quote is not closed, so up to 1 KiB of the rows after it are skipped",
                   decoder->open_line);
    decoder->open_length = 0;
    if (is_comment_row(line))
        return true;
    for (int32_t column = row.count; column < header->count; column++)
        row.cells[column] = slice_of("");
    /* A table that has no header has its columns given by number, and its first line is a row. */
    const int32_t bad_column = take_row(decoder, number, &row);
    if (bad_column == NO_COLUMN || is_header)
        return true;
    if (!is_non_data_row(decoder, number, line, &row))
        reject_row(decoder, number, &row, bad_column);
    else if (header->map.word.is_found)
        take_radix(decoder, row.cells[(int32_t)header->map.word.key]);
    return true;
}
