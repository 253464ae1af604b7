#include "plot/data/pairs.h"

#include <math.h>
#include <stdio.h>

/* What a name says. Where it says several things, the later one here counts. */
enum part_role {
    ROLE_NONE,
    ROLE_MAGNITUDE,
    ROLE_REAL,
    ROLE_IMAGINARY,
    ROLE_DECIBELS,
    ROLE_ANGLE,
    ROLE_RADIANS
};

static const char *const *const role_words[] = {
    [ROLE_MAGNITUDE] = (const char *const[]){"mag", "magnitude", "abs", "amplitude", "radius", NULL},
    [ROLE_REAL] = (const char *const[]){"re", "real", NULL},
    [ROLE_IMAGINARY] = (const char *const[]){"im", "imag", "imaginary", NULL},
    [ROLE_DECIBELS] = (const char *const[]){"db", "dbm", "dbv", "dbi", "dbc", "dbfs", "vdb", "logmag", NULL},
    [ROLE_ANGLE] = (const char *const[]){"phase", "ph", "ang", "angle", "arg", "theta", "phi", "azimuth",
                                         "deg", "degree", "degrees", NULL},
    [ROLE_RADIANS] = (const char *const[]){"rad", "radian", "radians", NULL},
};

/* A word also ends before a capital, as in magS11, unless it is a known one as a whole, as dB is. */
static bool has_word(struct slice text, const char *const *words)
{
    while (!slice_is_empty(text)) {
        const struct slice word = slice_take_letters(&text);
        struct slice head = {word.at, word.at + !slice_is_empty(word)};
        while (head.end < word.end && *head.end >= 'a')
            head.end++;
        if (slice_is_any_nocase(word, words) || slice_is_any_nocase(head, words))
            return true;
        text.at += slice_is_empty(word);
    }
    return false;
}

static enum part_role role_of(const char *name)
{
    enum part_role role = ROLE_RADIANS;
    while (role > ROLE_NONE && !has_word(slice_of(name), role_words[role]))
        role--;
    const char *degree = strstr(name, "°");
    if (degree && !is_letter(degree[strlen("°")])) /* not °C */
        return ROLE_ANGLE;
    return role == ROLE_RADIANS && strstr(name, "rad/s") ? ROLE_NONE : role;
}

static const char *name_at(const struct table_layout *table, size_t place)
{
    return place == 0 ? table->x_name : table->trace_names[place - 1];
}

static bool is_separator(char character)
{
    return is_among(character, " _-.:");
}

/* The words that both names start with, or else those that they end with, or else both names. */
static void name_pair(char name[PAIR_NAME_SIZE], const char *first, const char *second)
{
    struct slice start = {first, first};
    for (size_t i = 0; first[i] && first[i] == second[i]; i++)
        start.end = !first[i + 1] || is_separator(first[i + 1]) ? first + i + 1 : start.end;
    struct slice end = slice_of(first + strlen(first));
    for (const char *a = end.end, *b = second + strlen(second); a > first && b > second && *--a == *--b;)
        end.at = is_separator(*a) ? a + 1 : *a == '(' ? a : end.at;
    if (slice_last(end) == ')' && slice_take(&end, '('))
        end.end--;
    if (!slice_is_empty(start) || !slice_is_empty(end))
        slice_copy(name, PAIR_NAME_SIZE, slice_is_empty(start) ? end : start);
    else
        snprintf(name, PAIR_NAME_SIZE, "%s%s%s", first, first[0] && second[0] ? ", " : "", second);
}

/* False if their names rule it out. */
static bool add_pair(struct column_pairs *pairs, const struct table_layout *table, struct column_pair pair)
{
    const enum part_role roles[] = {role_of(name_at(table, pair.first)),
                                    role_of(name_at(table, pair.second))};
    const bool is_reversed = roles[0] >= ROLE_ANGLE || roles[0] == ROLE_IMAGINARY;
    const enum part_role first = roles[is_reversed], second = roles[!is_reversed];
    if (is_reversed && roles[0] != roles[1])
        pair = (struct column_pair){pair.second, pair.first, pair.form, pair.is_radians, ""};
    if (pair.form == COMPLEX_AUTO && second >= ROLE_ANGLE &&
        (first <= ROLE_MAGNITUDE || first == ROLE_DECIBELS))
        pair.form = first == ROLE_DECIBELS ? COMPLEX_DB : COMPLEX_MA;
    if (pair.form == COMPLEX_AUTO && (second == ROLE_IMAGINARY || second == ROLE_NONE) &&
        (first == ROLE_REAL || first == ROLE_NONE))
        pair.form = COMPLEX_RI;
    if (pair.form == COMPLEX_AUTO || pairs->count == PAIR_LIMIT)
        return false;
    pair.is_radians |= second == ROLE_RADIANS;
    const char *name = name_at(table, pair.first);
    name_pair(pair.name, name, pair.second == 0 ? name : name_at(table, pair.second));
    pairs->items[pairs->count++] = pair;
    return true;
}

/* Columns that have a form of their own keep it, even against an angle. */
static bool is_against_angle(const struct table_layout *table, enum complex_form form)
{
    for (size_t i = 0; i < table->trace_count; i++)
        if (role_of(table->trace_names[i]) >= ROLE_ANGLE || role_of(table->trace_names[i]) == ROLE_IMAGINARY)
            return false;
    return form != COMPLEX_RI && role_of(table->x_name) >= ROLE_ANGLE;
}

void pairs_find(struct column_pairs *pairs, const struct table_layout *table, enum complex_form form,
                bool is_radians)
{
    const bool has_angle = is_against_angle(table, form);
    const bool has_x = !table->x_is_row_number && !table->x_is_category && !table->x_is_time;
    *pairs = (struct column_pairs){.takes_x = !has_angle && has_x && table->trace_count == 1};
    for (size_t place = 1; place <= table->trace_count; place++) {
        const bool is_with_x = has_angle || pairs->takes_x;
        const struct column_pair pair = {is_with_x ? 0 : place, place + !is_with_x, form, is_radians, ""};
        if (pair.second <= table->trace_count && add_pair(pairs, table, pair))
            place = pair.second;
        else if (!pairs->unpaired[0] && name_at(table, place)[0])
            slice_copy(pairs->unpaired, PAIR_NAME_SIZE, slice_of(name_at(table, place)));
        else if (!pairs->unpaired[0])
            snprintf(pairs->unpaired, PAIR_NAME_SIZE, "column %d", (int)table->trace_columns[place - 1]);
    }
}

static double missing_value(const struct column_pair *pair, double first, double second)
{
    if (is_absent(first) || is_absent(second))
        return absent_value();
    if (pair->form == COMPLEX_DB && unreadable_sides(first))
        return first;
    return unreadable_sides(first) || unreadable_sides(second) ? unreadable_value(MAY_BE_ANY) : NAN;
}

void pairs_convert(const struct column_pairs *pairs, const double *row, double *parts)
{
    for (const struct column_pair *pair = pairs->items; pair < pairs->items + pairs->count; pair++) {
        const double first = row[pair->first], second = row[pair->second];
        double real = first, imaginary = second;
        if (pair->form != COMPLEX_RI) {
            const double magnitude = pair->form == COMPLEX_DB ? pow(10, first / 20) : first;
            const double angle = pair->is_radians ? second : fmod(second, 360) * (M_PI / 180);
            real = magnitude * cos(angle);
            imaginary = magnitude * sin(angle);
        }
        if (!isfinite(hypot(real, imaginary)))
            real = imaginary = missing_value(pair, first, second);
        *parts++ = real;
        *parts++ = imaginary;
    }
}

const char *pair_describe(const struct column_pair *pair)
{
    if (pair->form == COMPLEX_RI)
        return "real and imaginary";
    if (pair->form == COMPLEX_DB)
        return pair->is_radians ? "dB and radians" : "dB and degrees";
    return pair->is_radians ? "magnitude and radians" : "magnitude and degrees";
}
