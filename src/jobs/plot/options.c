#include "jobs/plot/options.h"

#include "base/utf8.h"

#include <stdio.h>
#include <string.h>

enum { DEFAULT_MEMORY = 200, MEMORY_LIMIT = 1000000, AVERAGE_LIMIT = 65536, DEFAULT_EXCURSION = 10 };

static const char *parse_delimiter(void *value, const char *text)
{
    static const struct {
        const char *name;
        char delimiter;
    } names[] = {{"auto", 0},   {"whitespace", ' '}, {"blank", ' '},     {"space", ' '}, {"tab", '\t'},
                 {"\\t", '\t'}, {"comma", ','},      {"semicolon", ';'}, {"bar", '|'}};
    char *delimiter = value;
    for (size_t i = 0; i < ARRAY_LENGTH(names); i++) {
        if (strcmp(text, names[i].name) == 0) {
            *delimiter = names[i].delimiter;
            return NULL;
        }
    }
    if (strlen(text) != 1 || !strchr(" \t,;|:=/\\!#&*@^_~", text[0]))
        return "whitespace, tab, comma, semicolon, bar or a punctuation character such as :";
    *delimiter = text[0];
    return NULL;
}

static const char *parse_pattern(void *value, const char *text)
{
    *(const char **)value = text;
    return table_is_pattern(text) ? NULL : "an extended regular expression, as grep -E takes";
}

/* Takes the whole of the options, since a second list is joined to the first. */
static const char *parse_y(void *value, const char *text)
{
    struct table_options *options = value;
    char joined[TABLE_LIST_SIZE];
    if (!options->y) {
        options->y = text;
        return NULL;
    }
    if (snprintf(joined, sizeof joined, "%s,%s", options->y, text) >= TABLE_LIST_SIZE)
        return "part of a shorter list; give numbers or ranges in place of names";
    options->y = memcpy(options->y_storage, joined, strlen(joined) + 1);
    return NULL;
}

static const char *const time_units[] = {"auto", "s", "ms", "us", "ns", NULL};
static const char *const decimal_marks[] = {"auto", "point", "comma", NULL};
static const char *const date_orders[] = {"auto", "dmy", "mdy", "ymd", NULL};
static const char *const yes_or_no[] = {"auto", "yes", "no", NULL};

#define OPTION_STRUCT struct table_options

static const struct option_spec table_specs[] = {
    {"x-column", 'x', "COL", "the X column: a number from 1, a header name, or 0 for the row number",
     OPTION_TEXT, AT(x)},
    {"arrival",
     .help = "X is the time at which each row arrives: in seconds, or with --xtime the time of day",
     FLAG(has_arrival)},
    {"y-columns", 'y', "COL[,COL...]",
     "the columns to plot: numbers, ranges such as 2-5, or names; may be repeated", OPTION_CUSTOM,
     .parse = parse_y},
    {"by", 0, "COL|file|block|none",
     "what tells the series apart: each value, file or block gets its own traces", OPTION_TEXT, AT(by)},
    {"columns", .help = "use the 2648A's scanner: ignore text and line ends; N numbers make a row",
     INTEGER(columns, "N", 1, TABLE_COLUMN_LIMIT), .names_format = true},
    {"delimiter", 'd', "DELIM", "the field delimiter: whitespace, tab, comma, semicolon, bar or a character",
     OPTION_CUSTOM, AT(delimiter), .parse = parse_delimiter, .names_format = true},
    {"decimal", .help = "the decimal mark; the other one groups thousands", CHOICE(decimal, decimal_marks)},
    {"date-order", .help = "how to read a date such as 03/04/2025", CHOICE(date_order, date_orders)},
    {"year", .help = "the year of dates that give none", INTEGER(year, "YEAR", 1, 9999)},
    {"header", .help = "whether the first row names the columns", CHOICE(header, yes_or_no)},
    {"skip", .help = "skip the first N lines of each file", INTEGER(skip, "N", 0, INT32_MAX)},
    {"match", 0, "REGEX", "read only the lines that match, and the header above them", OPTION_CUSTOM,
     AT(match), .parse = parse_pattern, .names_format = true},
    {"comment", 0, "CHARS", "the characters that begin a comment; '' for none", OPTION_TEXT, AT(comment)},
};

#undef OPTION_STRUCT

static const char *parse_limit(void *value, const char *text)
{
    return table_parse_value(text, value) ? NULL : "a number, or a date such as 2025-03-04";
}

static const char *const styles[] = {"auto",  "lines", "points",    "linespoints",
                                     "steps", "bars",  "histogram", NULL};

#define OPTION_STRUCT struct plot_options
#define LIMIT(member) .argument = "VALUE", .kind = OPTION_CUSTOM, AT(member), .parse = parse_limit

static const struct option_spec picture_specs[] = {
    {"title", 0, "TEXT", "the title", OPTION_TEXT, AT(title)},
    {"xlabel", 0, "TEXT", "the name of the X axis", OPTION_TEXT, AT(x_name)},
    {"ylabel", 0, "TEXT", "the name of the Y axis", OPTION_TEXT, AT(y_name)},
    {"legend", 0, "NAME[,NAME...]", "the names of the traces (series)", OPTION_TEXT, AT(legend)},
    {"no-legend", .help = "leave the legend out", FLAG(hides_legend)},
    {"style", .help = "auto draws lines, points if X is unsorted, or bars for categories",
     CHOICE(style, styles)},
    {"bins", .help = "a histogram of N equal bins, instead of round ones", INTEGER(bins, "N", 1, BIN_LIMIT)},
    {"join-gaps", .help = "draw lines on over missing values", FLAG(joins_gaps)},
    {"grid", .help = "draw a grid", FLAG(has_grid)},
    {"xmin", .help = "fix the left end of the X axis", LIMIT(limits.x.low)},
    {"xmax", .help = "fix its right end", LIMIT(limits.x.high)},
    {"ymin", .help = "fix the bottom of the Y axis", LIMIT(limits.y.low)},
    {"ymax", .help = "fix its top", LIMIT(limits.y.high)},
    {"logx", .help = "a logarithmic X axis", FLAG(is_x_log)},
    {"logy", .help = "a logarithmic Y axis", FLAG(is_y_log)},
    {"xtime", .help = "X is Unix time, in s, ms, us or ns: label it with dates and times", FLAG(is_x_time)},
    {"xtime-unit", .help = "the unit of that time; auto goes by its size", CHOICE(table.x_unit, time_units)},
    {"panels", .help = "stack the traces in panels; auto does so if their ranges would flatten each other",
     CHOICE(panels, yes_or_no)},
    {"y2", 0, "COL[,COL...]", "plot these columns against a second Y axis, on the right", OPTION_TEXT,
     AT(y2)},
    {"y2label", 0, "TEXT", "the name of that axis", OPTION_TEXT, AT(y2_name)},
    {"y2min", .help = "fix its bottom", LIMIT(y2_limits.low)},
    {"y2max", .help = "fix its top", LIMIT(y2_limits.high)},
    {"logy2", .help = "make it logarithmic", FLAG(is_y2_log)},
};

static const struct option_spec point_specs[] = {
    {"window", .help = "show only the last N rows, and scroll", INTEGER(window, "N", 1, INT32_MAX)},
    {"memory", .help = "past this much memory (200), decimate the points, keeping extremes",
     INTEGER(memory, "MB", 1, MEMORY_LIMIT)},
    {"dump", .help = "print the points as they are read", FLAG(dumps)},
    {"dump-shown", .help = "at the end, print the points kept, after --window or the sweep options",
     FLAG(dumps_shown)},
};

static const char *const directions[] = {"auto", "up", "down", NULL};

static const struct option_spec sweep_specs[] = {
    {"sweep", .help = "when X starts again, a new sweep replaces the last", FLAG(sweeps)},
    {"sweep-direction", .help = "whether X rises or falls within a sweep", CHOICE(direction, directions)},
    {"average", .help = "average sweeps exponentially: each counts for 1/F",
     INTEGER(average, "F", 1, AVERAGE_LIMIT)},
    {"hold", .help = "hold the picture after sweep N", INTEGER(hold, "N", 1, INT32_MAX)},
    {"reference", .help = "store sweep N as the reference", INTEGER(reference, "N", 1, INT32_MAX)},
    {"minus-reference", .help = "show input minus reference (sweep 1, without --reference)", FLAG(subtracts)},
    {"show-difference", .help = "show input, reference and their difference together",
     FLAG(shows_difference)},
};

size_t marker_list_next_rank(const struct marker_list *list)
{
    const struct marker *newest = list->count > 0 ? &list->requests[list->count - 1].marker : NULL;
    return newest && newest->search == SEARCH_PEAK ? newest->rank + 1 : 0;
}

/* `next` is on the trace of the marker before it, unless it names another. */
static const char *parse_marker(void *value, const char *text)
{
    struct marker_list *list = value;
    if (list->count == PLOT_MARKER_LIMIT)
        return "one of at most 6 markers";
    struct marker_request request = {{.search = SEARCH_PEAK}, slice_of(text)};
    char place[OPTION_TEXT_SIZE];
    slice_copy(place, sizeof place, slice_take_until(&request.trace, '@'));
    const bool has_name = slice_take(&request.trace, '@');
    if (strcmp(place, "next") == 0) {
        request.marker.rank = marker_list_next_rank(list) + (marker_list_next_rank(list) == 0);
        request.trace = has_name || list->count == 0 ? request.trace : list->requests[list->count - 1].trace;
    } else if (strcmp(place, "min") == 0) {
        request.marker.search = SEARCH_LOWEST;
    } else if (table_parse_value(place, &request.marker.x)) {
        request.marker.search = SEARCH_AT_X;
    } else if (strcmp(place, "max") != 0) {
        return "max, next, min or an X, and then perhaps @ and a column";
    }
    list->requests[list->count++] = request;
    return NULL;
}

static const char *const polar_forms[] = {"auto", "ri", "ma", "db", NULL};
static const char *const magnifiers[] = {"1", "2", "5", "10", NULL};

#define LIMIT_LINE(member)                                                                                   \
    .argument = "VALUE|FILE", .kind = OPTION_TEXT, AT(member), .file_use = "a limit file"

static const struct option_spec analysis_specs[] = {
    {"polar", .help = "a polar display of pairs of columns: real and imaginary, or magnitude and phase",
     FLAG(is_polar)},
    {"polar-form", .help = "the pairs are real and imaginary, magnitude and angle, or dB and angle",
     CHOICE(polar_form, polar_forms)},
    {"radians", .help = "their angles are in radians", FLAG(is_radians)},
    {"magnify", .help = "magnify Y, about the last marker or the median", CHOICE(magnifier, magnifiers)},
    {"marker", 0, "max|next|min|X[@COL]", "mark a peak or the point nearest to X; may be repeated",
     OPTION_CUSTOM, AT(markers), .parse = parse_marker},
    {"delta", .help = "read the other markers relative to the first", FLAG(markers.shows_delta)},
    {"excursion", .help = "a peak rises and falls by this much of its trace's range (10)",
     INTEGER(excursion, "PERCENT", 0, 100)},
    {"dump-markers", .help = "at the end, print each marker's number, X and Y", FLAG(dumps_markers)},
    {"upper-limit", .help = "fail, with status 3, if a point is above this value or table of X and Y",
     LIMIT_LINE(upper_limit)},
    {"lower-limit", .help = "the same if one is below", LIMIT_LINE(lower_limit)},
};

const struct option_group table_option_group = {"Reading the table", SPECS(table_specs)};
static const struct option_group picture_group = {"The picture", SPECS(picture_specs)};
static const struct option_group point_group = {"The points", SPECS(point_specs)};
static const struct option_group sweep_group = {"Sweeps", SPECS(sweep_specs)};
static const struct option_group analysis_group = {"Polar plots, markers and limits", SPECS(analysis_specs)};

const struct option_part plot_option_parts[PLOT_OPTION_PART_COUNT] = {
    {&table_option_group, offsetof(struct plot_options, table)},
    {&picture_group, 0},
    {&point_group, 0},
    {&sweep_group, 0},
    {&analysis_group, 0},
};

const struct plot_options plot_default_options = {.limits = {{NAN, NAN}, {NAN, NAN}},
                                                  .y2_limits = {NAN, NAN},
                                                  .memory = DEFAULT_MEMORY,
                                                  .excursion = DEFAULT_EXCURSION};

bool plot_options_sweep(const struct plot_options *options)
{
    return options->sweeps || options->subtracts || options->average > 0 || options->reference > 0 ||
           options->hold > 0 || options->shows_difference || options->direction != SWEEP_AUTO;
}

bool plot_options_limit(const struct plot_options *options)
{
    return options->upper_limit || options->lower_limit;
}

bool plot_options_histogram(const struct plot_options *options)
{
    return options->style == STYLE_HISTOGRAM || options->bins > 0;
}

static const char *check_analysis(const struct plot_options *given)
{
    const bool is_rectangular = given->y2 || given->is_y_log || !isnan(given->limits.y.low) ||
                                given->style >= STYLE_STEPS || given->bins > 0;
    if (!given->is_polar && (given->polar_form != COMPLEX_AUTO || given->is_radians))
        return "--polar-form and --radians need --polar";
    if (given->is_polar && is_rectangular)
        return "a polar plot has no --y2, --logy, --ymin, steps, bars or histogram: leave one out";
    if (given->is_polar && given->limits.y.high <= 0)
        return "with --polar, --ymax is the radius and must be above 0";
    if (plot_options_histogram(given) && plot_options_limit(given))
        return "a histogram has no limit lines: leave one out";
    if (given->dumps_markers && given->markers.count == 0)
        return "--dump-markers needs --marker";
    if (given->dumps_markers && (given->dumps || given->dumps_shown))
        return "--dump-markers would share standard output with the points: leave one out";
    return NULL;
}

const char *plot_options_check(const void *options)
{
    const struct plot_options *given = options;
    const struct bounds limits = given->limits;
    if (limits.x.low >= limits.x.high)
        return "--xmin must be less than --xmax";
    if (limits.y.low >= limits.y.high)
        return "--ymin must be less than --ymax";
    if (given->is_x_log && (limits.x.low <= 0 || limits.x.high <= 0))
        return "with --logx, --xmin and --xmax must be above 0";
    if (given->is_y_log && (limits.y.low <= 0 || limits.y.high <= 0))
        return "with --logy, --ymin and --ymax must be above 0";
    const struct value_range y2 = given->y2_limits;
    if (!given->y2 && (given->y2_name || given->is_y2_log || !isnan(y2.low) || !isnan(y2.high)))
        return "there is no right axis: choose its columns with --y2";
    if (y2.low >= y2.high)
        return "--y2min must be less than --y2max";
    if (given->is_y2_log && (y2.low <= 0 || y2.high <= 0))
        return "with --logy2, --y2min and --y2max must be above 0";
    if (given->table.x_unit != TIME_UNIT_AUTO && !given->is_x_time)
        return "--xtime-unit needs --xtime";
    if (given->is_x_log && given->is_x_time)
        return "a time axis cannot be logarithmic: leave out --logx or --xtime";
    if (given->window > 0 && plot_options_sweep(given))
        return "sweeps do not scroll: leave out --window or the sweep options";
    if (given->table.has_arrival && given->table.x)
        return "--arrival and -x both choose X: leave one out";
    if (given->table.columns > 0 && given->table.by && strcmp(given->table.by, "file") != 0 &&
        strcmp(given->table.by, "none") != 0)
        return "--columns ignores text and line ends, so --by can only be file or none";
    if (given->bins > 0 && given->style != STYLE_AUTO && given->style != STYLE_HISTOGRAM)
        return "--bins is for a histogram: leave it out, or give --style histogram";
    if (plot_options_histogram(given) && (plot_options_sweep(given) || given->y2))
        return "a histogram has neither sweeps nor a right axis: leave one out";
    if (given->dumps && given->dumps_shown)
        return "--dump and --dump-shown would share standard output: leave one out";
    return check_analysis(given);
}

bool plot_options_print(const void *options)
{
    const struct plot_options *given = options;
    return given->dumps || given->dumps_shown || given->dumps_markers;
}

static void choose_text(char text[PLOT_TEXT_SIZE], const char *given, const char *found)
{
    utf8_copy_printable(text, PLOT_TEXT_SIZE, given ? given : found);
}

/* The last trace takes the rest of the list, so that a single name may hold commas. */
void plot_options_name_traces(const struct plot_options *options, size_t count, struct plot *plot)
{
    const char *list = options->legend ? options->legend : "";
    for (size_t i = 0; i < count; i++) {
        const size_t length = i + 1 < count ? strcspn(list, ",") : strlen(list);
        char name[PLOT_TEXT_SIZE];
        slice_copy(name, sizeof name, (struct slice){list + strspn(list, " "), list + length});
        if (name[0])
            choose_text(plot->trace_names[i], NULL, name);
        list += length + (list[length] == ',');
    }
    plot->legend_count = (count > 1 || options->legend) && !options->hides_legend ? count : 0;
}

/* A unit is what a name has in brackets at its end. */
static void describe_source(struct trace_source *source, const char *name)
{
    *source = (struct trace_source){.column = 0};
    choose_text(source->name, NULL, name);
    const char *bracket = source->name + strcspn(source->name, "([");
    const size_t length = strcspn(bracket, ")]");
    if (bracket[length] && !bracket[length + 1])
        slice_copy(source->unit, sizeof source->unit, (struct slice){bracket + 1, bracket + length});
}

struct value_range plot_options_x_limits(const struct plot_options *options)
{
    const struct value_range x = options->limits.x;
    return options->is_x_time ? (struct value_range){table_unix_seconds(x.low), table_unix_seconds(x.high)}
                              : x;
}

void plot_options_apply(const struct plot_options *options, const struct table_layout *table,
                        struct plot *plot)
{
    choose_text(plot->title, options->title, table->title);
    const bool is_utc = options->is_x_time || table->x_has_zone;
    char x_name[PLOT_TEXT_SIZE];
    const char *found = !options->table.has_arrival ? table->x_name : is_utc ? "arrival" : "arrival (s)";
    snprintf(x_name, sizeof x_name, "%s%s", found, !is_utc ? "" : found[0] ? ", UTC" : "UTC");
    choose_text(plot->x_name, options->x_name, x_name);
    choose_text(plot->y_name, options->y_name, table->trace_count == 1 ? table->trace_names[0] : "");
    const bool is_time = options->is_x_time || table->x_is_time;
    plot->x = (struct axis_request){
        .kind = options->is_x_log ? AXIS_LOG
                : is_time         ? AXIS_TIME
                                  : AXIS_LINEAR,
        .limits = plot_options_x_limits(options),
        .is_tight = options->window > 0,
    };
    plot->y = (struct axis_request){.kind = options->is_y_log ? AXIS_LOG : AXIS_LINEAR,
                                    .limits = options->limits.y};
    /* A prefix alone, as from du -h, makes no name. It follows each label as it did each value, which is
     * right too where K is kelvins. */
    if (table->is_named_by_unit && !options->y_name && strlen(plot->y_name) == 1 &&
        is_among(plot->y_name[0], "kKMGTP")) {
        plot->y.suffix = plot->y_name[0];
        plot->y_name[0] = '\0';
    }
    for (size_t i = 0; i < table->trace_count; i++) {
        char number[PLOT_TEXT_SIZE];
        snprintf(number, sizeof number, table->trace_columns[i] > 0 ? "column %d" : "row",
                 (int)table->trace_columns[i]);
        choose_text(plot->trace_names[i], NULL, table->trace_names[i][0] ? table->trace_names[i] : number);
        plot->trace_columns[i] = table->trace_columns[i];
        describe_source(&plot->sources[i], table->trace_names[i]);
    }
    plot->panels = options->panels;
    plot->style = options->style;
    plot->has_grid = options->has_grid;
}
