/* Reads the settings that an oscilloscope writes above or beside its samples, for the time axis and the names
 * and units of the channels. The makers differ in their words and in where they put them, not in much else.
 */
#include <math.h>
#include <stdlib.h>

#include "table/detect/passes.h"

enum {
    SETTINGS_LINE_LIMIT = 100,
    KEY_SIZE = 24,
    SIDE_TIME = 3,  /* columns from a key beside the samples to their times */
    STEP_ROWS = 16, /* that show what the first column counts */
};

enum setting {
    SETTING_INTERVAL,
    SETTING_RATE,
    SETTING_START,
    SETTING_ZERO_INDEX, /* of the sample at the trigger */
    SETTING_LENGTH,
    SETTING_SOURCE,
    SETTING_X_UNIT,
    SETTING_Y_UNIT,
    SETTING_COUNT,
};

/* In small letters, with no spaces or punctuation. */
static const struct {
    const char *key;
    enum setting setting;
} keys[] = {
    {"sampleinterval", SETTING_INTERVAL},
    {"samplinginterval", SETTING_INTERVAL},
    {"samplingperiod", SETTING_INTERVAL},
    {"increment", SETTING_INTERVAL},
    {"xincrement", SETTING_INTERVAL},
    {"xinc", SETTING_INTERVAL},
    {"tinc", SETTING_INTERVAL},
    {"samplerate", SETTING_RATE},
    {"samplingrate", SETTING_RATE},
    {"start", SETTING_START},
    {"t0", SETTING_START},
    {"xorg", SETTING_START},
    {"xorigin", SETTING_START},
    {"zeroindex", SETTING_ZERO_INDEX},
    {"triggerpoint", SETTING_ZERO_INDEX},
    {"recordlength", SETTING_LENGTH},
    {"source", SETTING_SOURCE},
    {"horizontalunits", SETTING_X_UNIT},
    {"xunits", SETTING_X_UNIT},
    {"verticalunits", SETTING_Y_UNIT},
    {"yunits", SETTING_Y_UNIT},
    {"verticalunit", SETTING_Y_UNIT},
};

struct settings {
    const struct sniff_input *input;
    const struct table_shape *shape;
    struct table_profile *profile;
    struct slice values[SETTING_COUNT]; /* of the first channel */
    bool is_in_header;                  /* the interval is, so no column gives the time */
    bool is_beside;
};

/* SETTING_COUNT if it is no key. */
static enum setting setting_of(struct slice text)
{
    char key[KEY_SIZE];
    size_t length = 0;
    for (; !slice_is_empty(text) && length + 1 < sizeof key && *text.at != '('; text.at++)
        if (is_letter(*text.at) || is_digit(*text.at))
            key[length++] = (char)(*text.at | 0x20);
    key[length] = '\0';
    for (size_t i = 0; i < ARRAY_LENGTH(keys); i++)
        if (key[0] == keys[i].key[0] && strcmp(key, keys[i].key) == 0)
            return keys[i].setting;
    return SETTING_COUNT;
}

/* "CH1:0.5" is 0.5. */
static struct slice without_channel(struct slice value)
{
    struct slice rest = value;
    slice_take_until(&rest, ':');
    return slice_trim(slice_take(&rest, ':') ? rest : value);
}

/* The first value of each setting is kept. "Start" alone counts samples, unless it is in the header. */
static void keep(struct slice values[SETTING_COUNT], struct slice key, struct slice value, bool is_in_header)
{
    const enum setting setting = setting_of(key);
    if (setting != SETTING_COUNT && slice_is_empty(values[setting]) &&
        (is_in_header || !slice_starts_with_nocase(key, "start")))
        values[setting] = without_channel(value);
}

/* "tInc = 2e-9" or "XInc: 2e-9" in one cell. Empty if it has no value. */
static struct slice take_key(struct slice *text)
{
    struct slice rest = *text;
    while (!slice_is_empty(rest) && !is_among(*rest.at, "=:"))
        rest.at++;
    if (slice_length(rest) < 2)
        return (struct slice){0};
    const struct slice key = {text->at, rest.at};
    *text = slice_trim((struct slice){rest.at + 1, rest.end});
    return key;
}

/* The preamble of a single column may have any delimiter. */
static void split_settings(const struct settings *settings, struct slice text)
{
    char delimiter = settings->shape->dialect.delimiter;
    if (delimiter == ' ')
        delimiter = (char)(slice_has(text, '\t') ? '\t' : slice_has(text, ';') ? ';' : ',');
    row_split_simply(settings->input->row, delimiter, text);
}

static void give_unit(struct column_profile *column, struct slice unit)
{
    if (slice_is_empty(column->unit_name))
        column->unit_name = is_among(slice_last(column->name), ")]") ? (struct slice){0} : unit;
}

/* Each channel's value is in that channel's column, unless the line is too wide for that. */
static void read_above(struct settings *settings, struct slice text)
{
    const struct table_row *row = settings->input->row;
    split_settings(settings, text);
    enum setting setting = SETTING_COUNT;
    for (size_t i = 0, column = 0; i < row->count; i++) {
        struct slice value = row->cells[i].text;
        const struct slice key = take_key(&value);
        const bool starts_pair = i == 0 || slice_is_empty(row->cells[i - 1].text);
        if (setting_of(key) != SETTING_COUNT) {
            keep(settings->values, key, value, false);
        } else if (starts_pair && i + 1 < row->count) {
            setting = setting_of(row->cells[i].text);
            keep(settings->values, row->cells[i].text, row->cells[i + 1].text, false);
        } else if (setting == SETTING_Y_UNIT && !slice_is_empty(row->cells[i].text)) {
            column = row->count > settings->profile->width + 1 ? column + 1 : i;
            if (column < settings->profile->column_count)
                give_unit(&settings->profile->columns[column], without_channel(row->cells[i].text));
        }
    }
}

/* Names at the end of the header with no cells under them: "Start" over a number, or "t0 = 0". */
static void read_in_header(struct settings *settings)
{
    struct table_profile *profile = settings->profile;
    size_t width = profile->width;
    for (size_t i = width; i-- > 1 && profile->columns[i].kind == CELL_GAP;) {
        struct slice value = profile->columns[i].name;
        const struct slice key = take_key(&value);
        if (slice_is_empty(key))
            keep(settings->values, value, profile->columns[i].unit_name, true);
        else
            keep(settings->values, key, value, true);
        width = i;
    }
    settings->is_in_header = !slice_is_empty(settings->values[SETTING_INTERVAL]);
    if (!settings->is_in_header)
        return;
    for (size_t i = width; i < profile->width; i++)
        profile->columns[i].name = profile->columns[i].unit_name = (struct slice){0};
    profile->width = width > settings->shape->usual_width ? width : settings->shape->usual_width;
}

static void take_channel(struct settings *settings, struct column_profile *columns,
                         const struct slice values[SETTING_COUNT])
{
    size_t count = 0;
    for (enum setting setting = 0; setting < SETTING_COUNT; setting++)
        count += !slice_is_empty(values[setting]);
    if (count < 2 || columns[SIDE_TIME].kind != CELL_NUMBER || columns[SIDE_TIME - 1].kind == CELL_NUMBER)
        return;
    for (size_t i = 0; i < SIDE_TIME; i++)
        columns[i] = (struct column_profile){.kind = CELL_TEXT, .is_auxiliary = true};
    if (!slice_is_empty(values[SETTING_SOURCE]))
        columns[SIDE_TIME + 1].name = values[SETTING_SOURCE];
    give_unit(&columns[SIDE_TIME + 1], values[SETTING_Y_UNIT]);
    if (!settings->is_beside)
        memcpy(settings->values, values, sizeof settings->values);
    settings->is_beside = true;
}

/* The samples begin on the first line, with a key and its value to their left. A file of several channels
 * repeats that for each. */
static void read_beside(struct settings *settings, size_t first_row)
{
    const struct sniff_input *input = settings->input;
    const struct table_row *row = input->row;
    struct table_profile *profile = settings->profile;
    if (profile->width <= SIDE_TIME + 1 || settings->shape->dialect.delimiter == ' ')
        return;
    const size_t count = profile->width - (SIDE_TIME + 1); /* of columns that may hold keys */
    struct slice(*values)[SETTING_COUNT] = calloc(count, sizeof *values);
    if (!values) {
        diagnose(input->diagnosis, CONFIDENCE_ERROR, "out of memory");
        return;
    }
    for (size_t line = 0; line < min_size(input->sample->count, first_row + SETTINGS_LINE_LIMIT); line++) {
        sniff_line(input, line, &settings->shape->dialect);
        for (size_t i = 0; i < count && i + 1 < row->count; i++)
            if (profile->columns[i].kind == CELL_TEXT)
                keep(values[i], row->cells[i].text, row->cells[i + 1].text, false);
    }
    for (size_t i = 0; i < count; i++)
        take_channel(settings, &profile->columns[i], values[i]);
    free(values);
}

/* The time axis. */

static bool is_time_name(struct slice name)
{
    static const char *const names[] = {"X", "x-axis", "t", "s", "Second", "Seconds", NULL};
    return slice_starts_with_nocase(name, "time") || slice_starts_with_nocase(name, "X(") ||
           slice_is_any_nocase(name, names);
}

/* Where each channel has its own column of times, those that are the same as the first are no traces. */
static void hide_repeated_times(const struct settings *settings, size_t time, size_t first_row)
{
    const struct sniff_input *input = settings->input;
    struct column_profile *columns = settings->profile->columns;
    const struct table_row *row = input->row;
    uint16_t others[TABLE_COLUMN_LIMIT]; /* that have been the same so far */
    size_t count = 0;
    for (size_t i = time + 2; i < settings->profile->width; i++)
        if (columns[i].kind == CELL_NUMBER &&
            (settings->is_beside ? columns[i - 1].is_auxiliary
                                 : is_time_name(columns[time].name) && is_time_name(columns[i].name)))
            others[count++] = (uint16_t)i;
    for (size_t line = first_row; count > 0 && line < input->sample->count;
         line = sample_skim(input->sample, line)) {
        if (sniff_line(input, line, &settings->shape->dialect) == 0)
            continue;
        for (size_t i = count; i-- > 0;)
            if (others[i] < row->count && !slice_equals(row->cells[time].text, row->cells[others[i]].text))
                others[i] = others[--count];
    }
    for (size_t i = 0; i < count; i++)
        columns[others[i]].is_auxiliary = true;
}

/* In the base unit, whatever prefix it has; NaN if it is not a number. */
static double value_in(struct slice text, const char *const *bases)
{
    struct cell_number number;
    if (!number_read(text, false, &number))
        return NAN;
    const double value =
        isnan(number.with_point) || slice_has(text, ',') ? number.with_comma : number.with_point;
    double scaled = slice_is_empty(number.unit) ? value : NAN;
    for (; *bases && isnan(scaled); bases++)
        scaled = unit_to_base(value, number.unit, slice_of(*bases));
    return scaled;
}

enum first_column { FIRST_IS_SAMPLES, FIRST_IS_COUNTER, FIRST_IS_OTHER };

static enum first_column classify_first_column(const struct settings *settings, size_t first_row)
{
    const struct sniff_input *input = settings->input;
    const struct table_profile *profile = settings->profile;
    const struct column_profile *first = &profile->columns[0];
    size_t numeric = 0, steps = 0, ones = 0;
    for (size_t i = 0; i < profile->width; i++)
        numeric += profile->columns[i].kind == CELL_NUMBER;
    if (first->kind != CELL_NUMBER || settings->is_beside)
        return FIRST_IS_OTHER;
    if (numeric == 1 || slice_starts_with_nocase(first->name, "CH"))
        return FIRST_IS_SAMPLES;
    double previous = NAN;
    for (size_t i = first_row; i < min_size(input->sample->count, first_row + STEP_ROWS); i++) {
        if (sniff_line(input, i, &settings->shape->dialect) == 0 || input->row->cells[0].kind != CELL_NUMBER)
            continue;
        const struct cell_number *number = &input->row->cells[0].number;
        steps += isnan(previous) ? 0 : 1;
        ones += number->is_bare && number->with_point == previous + 1;
        previous = number->with_point;
    }
    if (ones == steps && (settings->is_in_header || (steps > 0 && !is_time_name(first->name))))
        return FIRST_IS_COUNTER;
    return settings->is_in_header && !is_time_name(first->name) ? FIRST_IS_SAMPLES : FIRST_IS_OTHER;
}

/* Whole numbers over a power of ten, where they fit, so that each time is correctly rounded. */
static struct time_base exact_time_base(double start, double interval)
{
    for (int32_t power = 0; power <= DECIMAL_EXACT_POWER; power++) {
        const struct time_base base = {.start = decimal_shift(start, power),
                                       .interval = decimal_shift(interval, power),
                                       .divisor = decimal_powers[power]};
        if (base.start == floor(base.start) && base.interval == floor(base.interval))
            return base;
    }
    return (struct time_base){.start = start, .interval = interval, .divisor = 1};
}

static struct time_base read_time_base(const struct settings *settings)
{
    static const char *const seconds[] = {"s", "S", "sec", NULL}, *const rates[] = {"Sa/s", "S/s", "Hz",
                                                                                    NULL};
    const double interval = value_in(settings->values[SETTING_INTERVAL], seconds);
    const double rate = value_in(settings->values[SETTING_RATE], rates);
    const double start = value_in(settings->values[SETTING_START], seconds);
    const double zero = value_in(settings->values[SETTING_ZERO_INDEX], seconds);
    struct time_base base = {0};
    if (interval > 0)
        base = exact_time_base(isnan(start) ? 0 : start, interval);
    else if (rate > 0)
        base = (struct time_base){.start = isnan(start) ? 0 : start * rate, .interval = 1, .divisor = rate};
    if (isnan(start) && !isnan(zero))
        base.start = -zero * base.interval;
    return isfinite(base.start) ? base : (struct time_base){0};
}

struct instrument detect_instrument(const struct sniff_input *input, const struct table_shape *shape,
                                    size_t first_row, struct table_profile *profile)
{
    struct settings settings = {input, shape, profile, .is_beside = false};
    read_in_header(&settings);
    read_beside(&settings, first_row);
    for (size_t i = 0; i < min_size(first_row, SETTINGS_LINE_LIMIT) && !settings.is_beside; i++)
        if (input->sample->lines[i].line.kind == LINE_CONTENT)
            read_above(&settings, input->sample->lines[i].line.text);
    const size_t time = settings.is_beside && profile->columns[0].is_auxiliary ? SIDE_TIME : 0;
    hide_repeated_times(&settings, time, first_row);

    struct instrument instrument = {.time_column = (int32_t)time, .time_base = read_time_base(&settings)};
    const enum first_column first = classify_first_column(&settings, first_row);
    const struct column_profile *x = &profile->columns[time];
    const bool is_in_seconds = slice_equals_nocase(x->unit_name, slice_of("Second"));
    if (first == FIRST_IS_OTHER)
        instrument.time_base.divisor = 0;
    else if (first == FIRST_IS_SAMPLES && instrument.time_base.divisor > 0)
        instrument.time_column = ROW_NUMBER;
    if (instrument.time_column == ROW_NUMBER && slice_last(x->name) == ':')
        profile->columns[0].name.end--;
    if (first == FIRST_IS_SAMPLES)
        give_unit(&profile->columns[0], settings.values[SETTING_Y_UNIT]);
    /* Siglent's setting is the unit of its display; the samples are in seconds all the same. */
    const struct slice x_unit = is_in_seconds ? x->unit_name : settings.values[SETTING_X_UNIT];
    const bool is_stated = settings.is_beside || (!slice_is_empty(x_unit) && first != FIRST_IS_SAMPLES &&
                                                  (slice_is_empty(x->name) || is_time_name(x->name)));
    if (instrument.time_base.divisor == 0 && !is_in_seconds && !is_stated)
        return instrument;
    const bool is_frequency =
        slice_equals_nocase(x_unit, slice_of("Hz")) || slice_equals_nocase(x_unit, slice_of("Hertz"));
    if (is_frequency || slice_is_empty(x_unit) || is_time_name(x_unit))
        instrument.caption = is_frequency ? "Frequency (Hz)" : "Time (s)";
    return instrument;
}
