#include "jobs/plot/options.h"

#include "base/utf8.h"
#include "jobs/plot/table_options.h"

#include <stdio.h>
#include <string.h>

enum { DEFAULT_MEMORY = 200, MEMORY_LIMIT = 1000000, AVERAGE_LIMIT = 65536 };

static const char *parse_limit(void *value, const char *text)
{
    return table_parse_value(text, value) ? NULL : "a number, or a date such as 2025-03-04";
}

static const char *const styles[] = {"auto", "lines", "points", "linespoints", "steps", "bars", NULL};

#define OPTION_STRUCT struct plot_options

static const struct option_spec picture_specs[] = {
    {"title", 0, "TEXT", "the title", OPTION_TEXT, AT(title)},
    {"xlabel", 0, "TEXT", "the name of the X axis", OPTION_TEXT, AT(x_name)},
    {"ylabel", 0, "TEXT", "the name of the Y axis", OPTION_TEXT, AT(y_name)},
    {"legend", 0, "NAME[,NAME...]", "the names of the traces", OPTION_TEXT, AT(legend)},
    {"no-legend", 0, NULL, "leave the legend out", OPTION_FLAG, AT(hides_legend)},
    {"style", 0, NULL, "auto draws lines, or points if X is in no order", OPTION_CHOICE, AT(style),
     .choices = styles},
    {"grid", 0, NULL, "draw a grid", OPTION_FLAG, AT(has_grid)},
    {"xmin", 0, "VALUE", "fix the left end of the X axis", OPTION_CUSTOM, AT(limits.x.low),
     .parse = parse_limit},
    {"xmax", 0, "VALUE", "fix its right end", OPTION_CUSTOM, AT(limits.x.high), .parse = parse_limit},
    {"ymin", 0, "VALUE", "fix the bottom of the Y axis", OPTION_CUSTOM, AT(limits.y.low),
     .parse = parse_limit},
    {"ymax", 0, "VALUE", "fix its top", OPTION_CUSTOM, AT(limits.y.high), .parse = parse_limit},
    {"logx", 0, NULL, "a logarithmic X axis", OPTION_FLAG, AT(is_x_log)},
    {"logy", 0, NULL, "a logarithmic Y axis", OPTION_FLAG, AT(is_y_log)},
    {"xtime", 0, NULL, "X is in Unix seconds: label it with dates and times", OPTION_FLAG, AT(is_x_time)},
};

static const struct option_spec point_specs[] = {
    {"window", 0, "N", "show only the last N rows, and scroll", OPTION_INTEGER, AT(window), .low = 1,
     .high = INT32_MAX},
    {"memory", 0, "MB", "past this much memory (200), thin the points, keeping extremes", OPTION_INTEGER,
     AT(memory), .low = 1, .high = MEMORY_LIMIT},
    {"dump", 0, NULL, "print the points as they are read", OPTION_FLAG, AT(dumps)},
    {"dump-shown", 0, NULL, "at the end, print the points kept, after --window or the sweep options",
     OPTION_FLAG, AT(dumps_shown)},
};

static const struct option_spec sweep_specs[] = {
    {"sweep", 0, NULL, "when X falls back, a new trace replaces the last", OPTION_FLAG, AT(sweeps)},
    {"average", 0, "F", "average sweeps exponentially: each counts for 1/F", OPTION_INTEGER, AT(average),
     .low = 1, .high = AVERAGE_LIMIT},
    {"hold", 0, "N", "hold the picture after sweep N", OPTION_INTEGER, AT(hold), .low = 1, .high = INT32_MAX},
    {"reference", 0, "N", "store sweep N as the reference", OPTION_INTEGER, AT(reference), .low = 1,
     .high = INT32_MAX},
    {"minus-reference", 0, NULL, "show input minus reference (sweep 1, without --reference)", OPTION_FLAG,
     AT(subtracts)},
};

static const struct option_group picture_group = {"The picture", SPECS(picture_specs)};
static const struct option_group point_group = {"The points", SPECS(point_specs)};
static const struct option_group sweep_group = {"Sweeps", SPECS(sweep_specs)};

const struct option_part plot_option_parts[PLOT_OPTION_PART_COUNT] = {
    {&table_option_group, offsetof(struct plot_options, table)},
    {&picture_group, 0},
    {&point_group, 0},
    {&sweep_group, 0},
};

const struct plot_options plot_default_options = {.limits = {{NAN, NAN}, {NAN, NAN}},
                                                  .memory = DEFAULT_MEMORY};

bool plot_options_sweep(const struct plot_options *options)
{
    return options->sweeps || options->subtracts || options->average > 0 || options->reference > 0 ||
           options->hold > 0;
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
    if (given->is_x_log && given->is_x_time)
        return "a time axis cannot be logarithmic: leave out --logx or --xtime";
    if (given->window > 0 && plot_options_sweep(given))
        return "sweeps do not scroll: leave out --window or the sweep options";
    if (given->dumps && given->dumps_shown)
        return "--dump and --dump-shown would share standard output: leave one out";
    return NULL;
}

bool plot_options_print(const void *options)
{
    const struct plot_options *given = options;
    return given->dumps || given->dumps_shown;
}

static void choose_text(char text[PLOT_TEXT_SIZE], const char *given, const char *found)
{
    utf8_copy_printable(text, PLOT_TEXT_SIZE, given ? given : found);
}

/* The last trace takes the rest of the list, so that a single name may hold commas. */
static void name_traces(const char *list, const struct table_layout *table, struct plot *plot)
{
    for (size_t i = 0; i < table->trace_count; i++) {
        const size_t length = i + 1 < table->trace_count ? strcspn(list, ",") : strlen(list);
        const size_t blanks = strspn(list, " ");
        char name[PLOT_TEXT_SIZE];
        if (length > blanks)
            snprintf(name, sizeof name, "%.*s", (int)min_size(length - blanks, sizeof name), list + blanks);
        else if (table->trace_names[i][0])
            snprintf(name, sizeof name, "%s", table->trace_names[i]);
        else if (table->trace_columns[i] > 0)
            snprintf(name, sizeof name, "column %d", (int)table->trace_columns[i]);
        else
            snprintf(name, sizeof name, "row");
        choose_text(plot->trace_names[i], NULL, name);
        list += length + (list[length] == ',');
    }
}

void plot_options_apply(const struct plot_options *options, const struct table_layout *table,
                        struct plot *plot)
{
    const bool wants_legend = table->trace_count > 1 || options->legend;
    choose_text(plot->title, options->title, table->title);
    const bool is_utc = options->is_x_time || table->x_has_zone;
    char x_name[PLOT_TEXT_SIZE];
    snprintf(x_name, sizeof x_name, "%s%s", table->x_name, !is_utc ? "" : table->x_name[0] ? ", UTC" : "UTC");
    choose_text(plot->x_name, options->x_name, x_name);
    choose_text(plot->y_name, options->y_name, table->trace_count == 1 ? table->trace_names[0] : "");
    name_traces(options->legend ? options->legend : "", table, plot);
    plot->legend_count = wants_legend && !options->hides_legend ? table->trace_count : 0;
    const bool is_time = options->is_x_time || table->x_is_time;
    plot->x = (struct axis_request){
        .kind = options->is_x_log ? AXIS_LOG
                : is_time         ? AXIS_TIME
                                  : AXIS_LINEAR,
        .limits = options->limits.x,
        .is_tight = options->window > 0,
    };
    plot->y = (struct axis_request){.kind = options->is_y_log ? AXIS_LOG : AXIS_LINEAR,
                                    .limits = options->limits.y};
    plot->style = options->style;
    plot->has_grid = options->has_grid;
    plot->area = WHOLE_IMAGE;
}
