#include "table/touchstone.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "base/csv.h"

enum { GIGAHERTZ = 3, NOISE_NUMBERS = 5, FRACTION_DIGITS = 14 };

static const char *const frequency_units[] = {"Hz", "kHz", "MHz", "GHz", NULL};

static struct slice take_word(struct slice *text)
{
    return csv_take_field(text, ' ').text;
}

/* -1 if it is none of them. */
static int32_t index_among(struct slice word, const char *const *words)
{
    for (int32_t i = 0; words[i]; i++)
        if (slice_equals_nocase(word, slice_of(words[i])))
            return i;
    return -1;
}

/* NaN if it is not a number. Some analysers write the decimal comma of their locale. */
static double value_of(struct slice word)
{
    struct cell_number number;
    if (!number_read(word, false, &number) || !slice_is_empty(number.unit))
        return NAN;
    return slice_has(word, ',') ? number.with_comma : number.with_point;
}

/* The lines above the data. */

/* "# GHz S MA R 50", whose words are optional and in any order. "# Hz dB" is more likely to name the columns
 * of a table, so so short a line counts only after another sign of Touchstone. */
static bool read_options(struct touchstone_file *file, struct slice text)
{
    static const char *const formats[] = {"MA", "DB", "RI", NULL};
    static const char *const parameters[] = {"S", "Y", "Z", "H", "G", NULL};
    int32_t unit = -1, format = -1, parameter = -1;
    bool has_r = false, has_resistance = false, starts_with_unit = false;
    for (struct slice word; word = take_word(&text), !slice_is_empty(word);) {
        if (unit < 0 && (unit = index_among(word, frequency_units)) >= 0)
            starts_with_unit = format < 0 && parameter < 0;
        else if (slice_equals_nocase(word, slice_of("R")))
            has_r = true;
        else if (has_r && is_digit(*word.at))
            has_resistance = true;
        else if ((format >= 0 || (format = index_among(word, formats)) < 0) &&
                 (parameter >= 0 || (parameter = index_among(word, parameters)) < 0))
            return false;
    }
    const int given = (unit >= 0) + (format >= 0) + (parameter >= 0);
    const bool is_clear = (has_resistance && given > 0) || (starts_with_unit && given == 3);
    if (!is_clear && !file->is_version_2 && !(file->has_comments && (given == 0 || parameter >= 0)))
        return false;
    file->unit = unit < 0 ? GIGAHERTZ : unit;
    file->pairs = format < 0 ? PAIR_MA : (enum pair_format)format;
    file->parameter = parameters[parameter < 0 ? 0 : parameter][0];
    return true;
}

static void read_keyword(struct touchstone_file *file, struct slice text)
{
    static const char *const matrices[] = {"Full", "Lower", "Upper", NULL};
    const struct slice keyword = slice_take_until(&text, ']');
    slice_take(&text, ']');
    const struct slice argument = slice_trim(text);
    if (slice_equals_nocase(keyword, slice_of("Version")) && slice_starts_with_nocase(argument, "2.") &&
        file->part == TOUCHSTONE_UNDECIDED) {
        file->is_version_2 = true;
        file->part = TOUCHSTONE_KEYWORDS;
    }
    if (!file->is_version_2)
        return;
    if (slice_equals_nocase(keyword, slice_of("Network Data")) && file->has_options)
        file->part = TOUCHSTONE_NETWORK;
    else if (slice_equals_nocase(keyword, slice_of("Noise Data")))
        file->part = TOUCHSTONE_NOISE;
    else if (file->part != TOUCHSTONE_KEYWORDS)
        return;
    else if (slice_equals_nocase(keyword, slice_of("Number of Ports")))
        decimal_parse_integer(argument, 1, PORT_LIMIT, &file->ports);
    else if (slice_equals_nocase(keyword, slice_of("Two-Port Data Order")))
        file->is_row_major = slice_equals(argument, slice_of("12_21"));
    else if (slice_equals_nocase(keyword, slice_of("Matrix Format")) && index_among(argument, matrices) > 0)
        file->matrix = (enum matrix_format)index_among(argument, matrices);
    else if (slice_equals_nocase(keyword, slice_of("Mixed-Mode Order")))
        file->is_mixed_mode = true;
}

/* Writing the table. */

static void deliver(struct touchstone *touchstone, const char *end, uint64_t number)
{
    struct table_line line = touchstone->file.opener;
    line.text = (struct slice){touchstone->text, end};
    line.number = number;
    touchstone->sink.deliver(touchstone->sink.context, &line);
}

static void write_header(struct touchstone *touchstone)
{
    const struct touchstone_file *file = &touchstone->file;
    const bool is_transposed = file->ports == 2 && !file->is_row_major && file->matrix == MATRIX_FULL;
    char *out = touchstone->text;
    out += snprintf(out, RECORD_CELL_SIZE, "Frequency (%s)", frequency_units[touchstone->first_unit]);
    for (int32_t row = 1; row <= file->ports; row++) {
        const int32_t last = file->matrix == MATRIX_LOWER ? row : file->ports;
        for (int32_t column = file->matrix == MATRIX_UPPER ? row : 1; column <= last; column++) {
            char name[RECORD_CELL_SIZE];
            snprintf(name, sizeof name, "%c%d%s%d", file->parameter, is_transposed ? column : row,
                     file->ports > 9 ? "_" : "", is_transposed ? row : column);
            out += snprintf(out, 3 * sizeof name, ",%s (dB),%s phase (deg)", name, name);
        }
    }
    deliver(touchstone, out, file->option_line);
}

/* As digits and an exponent, so that neither the locale nor --decimal comes into it. */
static char *write_number(char *out, double value, int32_t shift)
{
    if (!isfinite(value))
        return stpcpy(out, "NaN,");
    char printed[2 * RECORD_CELL_SIZE];
    snprintf(printed, sizeof printed, "%.*e", FRACTION_DIGITS, value);
    const char *at = printed;
    for (; *at != 'e'; at++)
        if (is_digit(*at) || *at == '-')
            *out++ = *at;
    int32_t exponent = 0;
    decimal_parse_integer(slice_of(at + 1), INT16_MIN, INT16_MAX, &exponent);
    return out + snprintf(out, sizeof "e-32768,", "e%d,", (int16_t)(exponent - FRACTION_DIGITS + shift));
}

/* A magnitude of 0, which analysers write for what they did not measure, has neither dB nor phase. */
static char *write_pair(char *out, enum pair_format format, const double *pair)
{
    double level = pair[0], phase = pair[1];
    if (format == PAIR_RI)
        phase = atan2(pair[1], pair[0]) * 180 / M_PI;
    else if (format == PAIR_MA && pair[0] < 0)
        phase += phase > 0 ? -180 : 180;
    if (format != PAIR_DB)
        level = 20 * log10(format == PAIR_RI ? hypot(pair[0], pair[1]) : fabs(pair[0]));
    return write_number(write_number(out, level, 0), isfinite(level) ? phase : NAN, 0);
}

static size_t record_length(int32_t ports, enum matrix_format matrix)
{
    const size_t count = (size_t)ports;
    return 1 + count * (matrix == MATRIX_FULL ? 2 * count : count + 1);
}

/* Version 1 states the number of ports only in the name of the file, but the first record shows it too. */
static void end_record(struct touchstone *touchstone)
{
    struct touchstone_file *file = &touchstone->file;
    const size_t count = file->count;
    file->count = 0;
    for (int32_t ports = 1; file->ports == 0 && ports <= PORT_LIMIT; ports++)
        if (record_length(ports, file->matrix) == count)
            file->ports = ports;
    if (file->ports == 0 || count != record_length(file->ports, file->matrix)) {
        if (count > 0)
            tally_add(&file->problems[PROBLEM_BAD_RECORD], file->opener.number,
                      slice_of(file->opener_text.text), NULL);
        return;
    }
    if (!touchstone->has_first_unit)
        touchstone->first_unit = file->unit;
    if (!file->has_header)
        write_header(touchstone);
    touchstone->has_first_unit = file->has_header = true;
    char *out =
        write_number(touchstone->text, touchstone->record[0], 3 * (file->unit - touchstone->first_unit));
    for (size_t i = 1; i < count; i += 2)
        out = write_pair(out, file->pairs, &touchstone->record[i]);
    deliver(touchstone, out - 1, file->opener.number);
}

/* Reading the data. */

/* 0 unless every word is a number, or stands for one. */
static size_t count_numbers(struct slice text)
{
    size_t count = 0;
    for (struct table_cell word; word.text = take_word(&text), !slice_is_empty(word.text); count++) {
        word.is_quoted = false;
        if (cell_read(&word, ' ') == CELL_TEXT)
            return 0;
    }
    return count;
}

/* In version 1, lines hold whole pairs, so one that begins with a frequency has an odd count of numbers. */
static void read_numbers(struct touchstone *touchstone, const struct table_line *line, struct slice text)
{
    struct touchstone_file *file = &touchstone->file;
    const size_t count = count_numbers(text);
    if (!file->is_version_2 && count % 2 == 1)
        end_record(touchstone);
    const bool is_noise = !file->is_version_2 && file->ports == 2 && count == NOISE_NUMBERS &&
                          value_of(take_word(&(struct slice){text.at, text.end})) <= touchstone->record[0];
    if (is_noise)
        file->part = TOUCHSTONE_NOISE;
    if (count == 0 || file->part == TOUCHSTONE_NOISE) {
        tally_add(&file->problems[count == 0 ? PROBLEM_BAD_RECORD : PROBLEM_NOISE_RECORD], line->number, text,
                  NULL);
        return;
    }
    if (file->count == 0) {
        file->opener = (struct table_line){.number = line->number, .arrival = line->arrival};
        file->opener_text = slice_excerpt(text);
    }
    for (size_t i = 0; i < count; i++, file->count++)
        if (file->count < RECORD_LIMIT)
            touchstone->record[file->count] = value_of(take_word(&text));
    if (file->ports > 0 && file->count >= record_length(file->ports, file->matrix))
        end_record(touchstone);
}

bool touchstone_take(struct touchstone *touchstone, const struct table_line *line)
{
    struct touchstone_file *file = &touchstone->file;
    if (file->part == TOUCHSTONE_OTHER)
        return false;
    struct slice rest = line->text, text = slice_trim(slice_take_until(&rest, '!'));
    if (slice_is_empty(text)) {
        file->has_comments |= !slice_is_empty(rest);
    } else if (slice_take(&text, '#')) {
        if (!file->has_options && read_options(file, text)) {
            file->has_options = true;
            file->option_line = line->number;
            file->part = file->is_version_2 ? TOUCHSTONE_KEYWORDS : TOUCHSTONE_NETWORK;
        }
    } else if (file->part >= TOUCHSTONE_NETWORK && slice_first(text) != '[') {
        read_numbers(touchstone, line, text);
    } else {
        if (slice_take(&text, '['))
            read_keyword(file, text);
        if (file->part == TOUCHSTONE_UNDECIDED)
            file->part = TOUCHSTONE_OTHER;
    }
    return touchstone_is_active(touchstone);
}

void touchstone_end_file(struct touchstone *touchstone, const struct reporter *reporter)
{
    struct touchstone_file *file = &touchstone->file;
    end_record(touchstone);
    tallies_report(file->problems, reporter);
    if (file->part == TOUCHSTONE_KEYWORDS)
        report(reporter, REPORT_WARNING, "this Touchstone file lacks its option line or [Network Data]");
    if (file->is_mixed_mode)
        report(reporter, REPORT_WARNING, "the indices are places in the [Mixed-Mode Order], not ports");
    *file = (struct touchstone_file){0};
}
