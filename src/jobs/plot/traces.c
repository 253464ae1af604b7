#include "jobs/plot/traces.h"

#include "base/utf8.h"
#include "jobs/plot/limits.h"

#include <stdio.h>

enum histogram_shape traces_histogram_shape(const struct plot_job *self)
{
    return self->series.trace_count > 1 || self->options->is_x_log ? HISTOGRAM_OUTLINE : HISTOGRAM_CENTRES;
}

static void name_trace(struct plot_job *self, size_t index)
{
    const struct series_set *series = &self->series;
    const struct series_trace trace = series->traces[index << self->options->is_polar];
    const char *column = self->table_plot.trace_names[trace.column];
    char name[2 * PLOT_TEXT_SIZE] = "";
    if (series->series_count > 1 && !series->is_folded)
        series_write_name(series, trace.slot, name, PLOT_TEXT_SIZE - 1);
    const size_t length = strlen(name);
    if (length == 0 || series->column_count >> self->options->is_polar > 1)
        snprintf(name + length, sizeof name - length, "%s%s", length > 0 ? " " : "", column);
    utf8_copy_printable(self->plot.trace_names[index], PLOT_TEXT_SIZE, name);
    self->plot.trace_columns[index] = self->table_plot.trace_columns[trace.column];
    self->plot.sources[index] = self->table_plot.sources[trace.column];
    if (series->slot_count > 1)
        self->plot.sources[index].column = 1 + trace.column;
}

/* What was Y is now X, and all counts share an axis unless panels are asked for. */
static void make_histogram(struct plot_job *self)
{
    const struct plot_options *options = self->options;
    struct plot *plot = &self->plot;
    const bool has_one_name = self->series.column_count == 1;
    if (!options->x_name)
        memcpy(plot->x_name, has_one_name ? plot->sources[0].name : (char[PLOT_TEXT_SIZE]){""},
               PLOT_TEXT_SIZE);
    if (!options->y_name)
        snprintf(plot->y_name, sizeof plot->y_name, "count");
    plot->x.kind = options->is_x_log ? AXIS_LOG : options->is_x_time ? AXIS_TIME : AXIS_LINEAR;
    plot->x.is_tight = false;
    plot->y.suffix = '\0';
    plot->y.min_step = options->is_y_log ? 0 : 1;
    plot->style = traces_histogram_shape(self) == HISTOGRAM_OUTLINE ? STYLE_STEPS : STYLE_BARS;
    plot->has_touching_bars = true;
    plot->panels = options->panels == PANELS_AUTO ? PANELS_NO : options->panels;
    for (size_t i = 0; i < self->series.trace_count; i++)
        plot->sources[i] = (struct trace_source){.column = 0};
}

static void make_plot(struct plot_job *self)
{
    const struct series_set *series = &self->series;
    struct plot *plot = &self->plot;
    const uint64_t hidden = plot->hidden;
    *plot = self->table_plot;
    plot->hidden = hidden;
    const size_t count = series->trace_count >> plot->is_polar;
    for (size_t i = 0; i < count; i++)
        name_trace(self, i);
    for (size_t i = count; i < series->trace_count; i++) { /* the second halves of pairs have no names */
        plot->trace_names[i][0] = plot->sources[i].name[0] = '\0';
        plot->trace_columns[i] = 0;
    }
    /* The comment above the first block is no title for the others. */
    if (series->slot_count > 1 && !self->options->title &&
        strcmp(plot->title, series->slots[0].part.block) == 0)
        plot->title[0] = '\0';
    plot_options_name_traces(self->options, count, plot);
    right_axis_apply(self->options, plot);
    if (plot_options_histogram(self->options))
        make_histogram(self);
    limits_assign(self);
}

/* Bars of one series would hide each other where a category comes again. */
static void label_categories(struct plot_job *self)
{
    struct plot *plot = &self->plot;
    const struct intern_table *names = &self->categories;
    plot->category_count = self->shown.category_count = names->count;
    plot->category_names = self->shown.category_names = (const char *const *)names->names;
    if (self->has_categories && self->options->style == STYLE_AUTO && !plot->is_polar)
        plot->style = self->row_count > (names->count + self->unnamed_count) * self->series.series_count
                          ? STYLE_POINTS
                          : STYLE_BARS;
}

void traces_update(struct plot_job *self)
{
    if (self->traces_version != self->series.version)
        make_plot(self);
    self->traces_version = self->series.version;
    label_categories(self);
}
