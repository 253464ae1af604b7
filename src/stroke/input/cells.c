#include "stroke/input/cells.h"

#include "base/csv.h"
#include "base/decimal.h"
#include "stroke/input/input.h"
#include "stroke/input/names.h"

#include <math.h>

struct slice cell_trim(struct slice text)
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

/* ="0012" and '0012 make a spreadsheet keep leading zeros, and padding or a comment may follow a quote. */
static struct slice clean_cell(struct slice text)
{
    text = cell_trim(text);
    text.at += slice_starts_with_nocase(text, "=\"");
    if (slice_take(&text, '"'))
        text = slice_take_until(&text, '"');
    slice_take(&text, '\'');
    return cell_trim(text);
}

/* Whether clean_cell would certainly leave it alone. */
static bool is_bare(struct slice text)
{
    return text.at != text.end && (int8_t)*text.at > '\'' && *text.at != '=' && (int8_t)text.end[-1] > ' ';
}

bool cells_split(struct capture_row *row, struct slice line, char delimiter)
{
    int32_t count = 0;
    bool is_open = false;
    if (delimiter == ' ')
        line = cell_trim(line);
    do {
        const struct csv_field field = csv_take_field(&line, delimiter);
        struct slice text = field.text;
        if (!is_bare(text)) {
            is_open = !field.is_quoted && slice_first(text) == '"' &&
                      csv_scan_quotes((struct slice){text.at, line.end}, false) == CSV_OPEN;
            text = clean_cell(text);
        }
        row->cells[count++] = text;
    } while (!is_open && count < CAPTURE_COLUMN_LIMIT && csv_take_delimiter(&line, delimiter));
    row->count = count;
    return !is_open;
}

bool cell_parse_word(struct slice value, uint32_t radix, uint16_t *word)
{
    char digits[12];
    size_t count = 0;
    const size_t length = slice_length(value);
    uint64_t bits;
    const bool is_prefixed = length > 2 && value.at[0] == '0' && value.at[1] == 'x';
    if (is_prefixed ? digits_parse((struct slice){value.at + 2, value.end}, 16, UINT16_MAX, &bits)
                    : length >= BUS_WIDTH - 1 && digits_parse(value, 2, UINT16_MAX, &bits)) {
        *word = (uint16_t)bits;
        return true;
    }
    if (radix == 16 || length < 5 || length > sizeof digits || is_digit(value.end[-4]))
        return numeral_to_word(value, radix, word);
    for (const char *at = value.at; at < value.end; at++)
        if (!strchr(",.' \xC2\xA0\xE2\x80\xAF", *at))
            digits[count++] = *at;
    return numeral_to_word((struct slice){digits, digits + count}, radix, word);
}

/* A date and time of day gives the seconds of its day. */
static double parse_any_time(struct slice cell, double unit)
{
    static const char *const zones[] = {"Z", "+", "-", NULL};
    char copy[40];
    const size_t length = min_size(slice_length(cell), sizeof copy);
    size_t start = 0;
    for (size_t i = 0; i < length; i++) {
        copy[i] = (char)(cell.at[i] == ',' ? '.' : cell.at[i]);
        start = copy[i] == 'T' ? i + 1 : start;
    }
    struct slice rest = {copy + start, copy + length};
    double time = 0;
    do {
        struct decimal magnitude;
        bool is_negative;
        if (!decimal_take(&rest, &magnitude, &is_negative))
            return NAN;
        time = time * 60 + (is_negative ? -1 : 1) * decimal_value(&magnitude);
    } while (slice_take(&rest, ':'));
    if (slice_is_empty(rest) || (start > 0 && slice_take_any(&rest, zones)))
        return time;
    const double own_unit = name_time_unit(slice_trim(rest));
    return own_unit > 0 ? time * own_unit / (unit > 0 ? unit : 1) : NAN;
}

static inline const char *append_digits(const char *at, const char *end, uint64_t *digits)
{
    for (; at < end && is_digit(*at); at++)
        *digits = *digits * 10 + (uint64_t)(*at - '0');
    return at;
}

/* Nearly all are plain digits, which need no copy. */
double cell_parse_time(struct slice cell, double unit)
{
    uint64_t digits = 0;
    if (slice_is_empty(cell) || slice_length(cell) > DECIMAL_WORD_DIGITS)
        return parse_any_time(cell, unit);
    const char *at = append_digits(cell.at, cell.end, &digits);
    const char *fraction = at < cell.end && *at == '.' ? at + 1 : at;
    if (append_digits(fraction, cell.end, &digits) != cell.end)
        return parse_any_time(cell, unit);
    return decimal_scale(digits, (int32_t)(fraction - cell.end));
}

enum cell_level cell_parse_level(struct slice cell)
{
    static const char *const high[] = {"h", "high", "true", "0x1", NULL};
    static const char *const low[] = {"l", "low", "false", "0x0", NULL};
    static const char *const unknown[] = {"x", "z", "u", NULL};
    if (slice_is_empty(cell))
        return LEVEL_BAD;
    /* 1,00 and 1e0 are levels, but 0001 is a word. */
    const bool is_number =
        slice_length(cell) == 1 || (slice_length(cell) > 2 && is_among(cell.at[1], ".,eE"));
    const double value = is_number ? cell_parse_time(cell, 1) : NAN;
    return value == 1 || slice_is_any_nocase(cell, high)  ? LEVEL_HIGH
           : value == 0 || slice_is_any_nocase(cell, low) ? LEVEL_LOW
           : slice_is_any_nocase(cell, unknown)           ? LEVEL_UNKNOWN
                                                          : LEVEL_BAD;
}
