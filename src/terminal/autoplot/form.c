/* The autoplot menu. */
#include "terminal/autoplot/parts.h"

#include "base/slice.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { DATA_COLUMN_LIMIT = 4096 };

enum field_kind { FIELD_WHOLE, FIELD_LIMIT, FIELD_SPACING };

static const char *const no_yes[] = {"NO", "YES", NULL};
static const char *const sources[] = {"LINE", "DISPLAY", "TAPE", NULL};

/* The HP Journal confirms that most of these exist; their wording is unconfirmed. */
static const struct autoplot_field_rule {
    const char *label;
    const char *when_empty;
    enum field_kind kind;
    int32_t low, high;
    const char *heading;
    const char *const *choices;
} fields[AUTOPLOT_FIELD_COUNT] = {
    {"NO. OF COLS.", "as many as needed", FIELD_WHOLE, 1, DATA_COLUMN_LIMIT,
     .heading = "A. PLOT SPECIFICATION"},
    {"X IS COL.", "1; 0 counts the points", FIELD_WHOLE, 0, .high = DATA_COLUMN_LIMIT},
    {"Y IS COL.", "2", FIELD_WHOLE, 1, .high = DATA_COLUMN_LIMIT},
    {"LINE TYPE (1-9)", "1 solid; 2-8 dashes; 9 points", FIELD_WHOLE, 1, .high = AUTOPLOT_POINT_TYPE},
    {"MIN X", "automatic", .kind = FIELD_LIMIT},
    {"MAX X", "automatic", .kind = FIELD_LIMIT},
    {"MIN Y", "automatic", .kind = FIELD_LIMIT},
    {"MAX Y", "automatic", .kind = FIELD_LIMIT},
    {"UNITS BETWEEN X LABELS", "automatic", FIELD_SPACING, .heading = "B. AXES SPECIFICATION"},
    {"UNITS BETWEEN X TICS", "automatic", .kind = FIELD_SPACING},
    {"UNITS BETWEEN Y LABELS", "automatic", .kind = FIELD_SPACING},
    {"UNITS BETWEEN Y TICS", "automatic", .kind = FIELD_SPACING},
    {"SKIP FIRST LINES OF TEXT", "none", FIELD_WHOLE, 0, INT32_MAX, .heading = "C. PLOT OPTIONS"},
    {"STOP AFTER POINTS", "never", FIELD_WHOLE, 0, .high = INT32_MAX},
    {"DRAW GRID?", NULL, FIELD_WHOLE, 0, 1, .choices = no_yes},
    {"PLOT FROM", NULL, FIELD_WHOLE, 0, AUTOPLOT_FROM_TAPE, .choices = sources},
};

PRINTF_LIKE(3)
static bool reject(struct autoplot_fault *fault, enum autoplot_field field, const char *format, ...)
{
    fault->field = field;
    const int length = snprintf(fault->message, sizeof fault->message, "%s ", fields[field].label);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault->message + length, sizeof fault->message - (size_t)length, format, arguments);
    va_end(arguments);
    return false;
}

void autoplot_form_set(struct autoplot_form *form, enum autoplot_field field, const char *text)
{
    struct autoplot_entry *entry = &form->entries[field];
    *entry = (struct autoplot_entry){.value = NAN};
    memcpy(entry->text, text, strnlen(text, NUMBER_TEXT_SIZE - 1));
    if (decfloat_parse(entry->text, &entry->decfloat))
        entry->value = decfloat_value(entry->decfloat);
}

static bool check_entry(const struct autoplot_entry *entry, enum autoplot_field index,
                        struct autoplot_fault *fault)
{
    const struct autoplot_field_rule *field = &fields[index];
    const double value = entry->value;
    if (entry->text[0] == '\0')
        return true;
    if (isnan(value))
        return reject(fault, index, "must be a number of up to 17 digits, or empty");
    if (field->kind == FIELD_WHOLE && (value < field->low || value > field->high || value != floor(value)))
        return reject(fault, index, "must be a whole number from %d to %d", (int)field->low,
                      (int)field->high);
    if (field->kind == FIELD_SPACING && (value < 0 || (value < DBL_MIN && entry->decfloat.digits != 0)))
        return reject(fault, index, "must be above 0, or empty");
    return true;
}

static double value_or(const struct autoplot_entry *entry, double otherwise)
{
    return entry->text[0] ? entry->value : otherwise;
}

static int32_t whole_or(const struct autoplot_entry *entry, int32_t otherwise)
{
    return (int32_t)value_or(entry, otherwise);
}

static struct axis_request axis_from(const struct autoplot_entry limits[2],
                                     const struct autoplot_entry spacings[2])
{
    return (struct axis_request){
        .limits = {value_or(&limits[0], NAN), value_or(&limits[1], NAN)},
        .label_step = spacings[0].decfloat,
        .tick_step = spacings[1].decfloat,
    };
}

bool autoplot_form_read(const struct autoplot_form *form, struct autoplot_spec *spec,
                        struct autoplot_fault *fault)
{
    const struct autoplot_entry *entries = form->entries;
    for (enum autoplot_field field = 0; field < AUTOPLOT_FIELD_COUNT; field++)
        if (!check_entry(&entries[field], field, fault))
            return false;
    const bool is_single = entries[AUTOPLOT_COLUMNS].value == 1;
    *spec = (struct autoplot_spec){
        .x_column = whole_or(&entries[AUTOPLOT_X_COLUMN], is_single ? 0 : 1),
        .y_column = whole_or(&entries[AUTOPLOT_Y_COLUMN], is_single ? 1 : 2),
        .line_type = whole_or(&entries[AUTOPLOT_LINE_TYPE], 1),
        .x = axis_from(&entries[AUTOPLOT_MIN_X], &entries[AUTOPLOT_X_LABELS]),
        .y = axis_from(&entries[AUTOPLOT_MIN_Y], &entries[AUTOPLOT_Y_LABELS]),
        .skipped_lines = whole_or(&entries[AUTOPLOT_SKIP], 0),
        .point_limit = whole_or(&entries[AUTOPLOT_STOP_AFTER], 0),
        .has_grid = whole_or(&entries[AUTOPLOT_GRID], 0) != 0,
        .source = (enum autoplot_source)whole_or(&entries[AUTOPLOT_SOURCE], AUTOPLOT_FROM_LINE),
    };
    const int32_t last_column = max_i32(spec->x_column, spec->y_column);
    spec->column_count = whole_or(&entries[AUTOPLOT_COLUMNS], last_column);
    if (last_column > spec->column_count)
        return reject(fault, spec->x_column == last_column ? AUTOPLOT_X_COLUMN : AUTOPLOT_Y_COLUMN,
                      "must be no more than NO. OF COLS., which is %d", (int)spec->column_count);
    if (spec->x.limits.low >= spec->x.limits.high)
        return reject(fault, AUTOPLOT_MAX_X, "must be more than MIN X");
    if (spec->y.limits.low >= spec->y.limits.high)
        return reject(fault, AUTOPLOT_MAX_Y, "must be more than MIN Y");
    return true;
}

void autoplot_form_show(const struct autoplot_form *form, struct menu *menu)
{
    for (enum autoplot_field index = 0; index < AUTOPLOT_FIELD_COUNT; index++) {
        const struct autoplot_field_rule *field = &fields[index];
        const struct autoplot_entry *entry = &form->entries[index];
        const char *text = entry->text;
        struct autoplot_fault fault;
        if (field->choices)
            text = field->choices[check_entry(entry, index, &fault) ? whole_or(entry, 0) : 0];
        struct menu_field *shown = menu_add(menu, field->label, text);
        shown->heading = field->heading;
        shown->choices = field->choices;
        shown->is_number = !field->choices;
        shown->when_empty = field->when_empty;
    }
}

bool autoplot_form_take(struct autoplot_form *form, const struct menu *menu, struct autoplot_fault *fault)
{
    for (enum autoplot_field index = 0; index < AUTOPLOT_FIELD_COUNT; index++) {
        const struct slice text = slice_trim(slice_of(menu->fields[index].value));
        if (slice_length(text) >= NUMBER_TEXT_SIZE)
            return reject(fault, index, "must be a number of up to %d characters", NUMBER_TEXT_SIZE - 1);
        char typed[NUMBER_TEXT_SIZE];
        slice_copy(typed, sizeof typed, text);
        if (fields[index].choices)
            snprintf(typed, sizeof typed, "%zu", menu_chosen(&menu->fields[index]));
        autoplot_form_set(form, index, typed);
    }
    return true;
}
