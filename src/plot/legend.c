#include "plot/legend.h"

#include "base/utf8.h"

#include <stdio.h>
#include <string.h>

static const double narrowest_for_two_columns = 80; /* the page, in characters */
static const double longest_above = 80;             /* characters of a name */

/* The legend goes in a line or two above the frame where that is enough, else in columns beside it. */
enum {
    LINE_LIMIT = 2,
    LONGEST_BESIDE = 24,
    LONGEST_IN_TWO_COLUMNS = 10,
    VALUE_LENGTH = 8, /* characters */
};

static const double legend_fraction = 0.34; /* of a fine page's width, at most */

static const char *axis_mark(const struct plot *plot, size_t trace)
{
    return traces_have(plot->on_right, trace) ? " (right)" : "";
}

/* Returns the width. */
static int32_t write_name(const struct plot_layout *layout, const struct plot *plot, size_t entry,
                          char text[PLOT_TEXT_SIZE])
{
    const struct legend_layout *legend = &layout->legend;
    const size_t trace = legend->traces[entry];
    const char *mark = axis_mark(plot, trace);
    char rest[PLOT_TEXT_SIZE];
    snprintf(rest, sizeof rest - strlen(mark), "%s%s",
             legend->skipped > 0 ? metrics_ellipsis(&layout->metrics) : "",
             plot->trace_names[trace] + legend->skipped);
    stpcpy(rest + strlen(rest), mark);
    return metrics_shorten(&layout->metrics, TEXT_NAME, rest, legend->name_room, text);
}

/* As it was read, or with the most digits that fit. */
static void write_latest(double value, char text[DECFLOAT_TEXT_SIZE])
{
    const struct decfloat exact = decfloat_shortest(value);
    const int32_t magnitude = decfloat_magnitude(exact);
    for (int32_t digits = VALUE_LENGTH; digits > 0; digits--) {
        const struct decfloat rounded = decfloat_round(value, magnitude + 1 - digits);
        if (magnitude >= -3 && magnitude + (value < 0) < VALUE_LENGTH - 1 && digits > magnitude)
            decfloat_write_positional(rounded, text);
        else
            decfloat_write_prefixed(rounded, text);
        if (utf8_length(text) <= VALUE_LENGTH)
            return;
    }
}

/* All of an entry but its name. */
static int32_t fixed_width(const struct plot_layout *layout)
{
    return layout->metrics.key_length + layout->metrics.key_gap + layout->legend.value_room;
}

static int32_t entry_width(const struct plot_layout *layout, const struct plot *plot, size_t entry)
{
    const size_t trace = layout->legend.traces[entry];
    char name[2 * PLOT_TEXT_SIZE];
    snprintf(name, sizeof name, "%s%s", plot->trace_names[trace], axis_mark(plot, trace));
    const int32_t width = metrics_text_width(&layout->metrics, TEXT_NAME, name);
    return fixed_width(layout) + min_i32(width, layout->legend.name_room);
}

static int32_t name_room_beside(const struct plot_layout *layout, size_t column_count)
{
    if (!layout_is_fine(layout))
        return (column_count > 1 ? LONGEST_IN_TWO_COLUMNS : LONGEST_BESIDE) * graphics_font.width;
    return (int32_t)(legend_fraction * layout->area.right / (double)column_count) -
           layout->metrics.key_length - layout->metrics.key_gap - layout->legend.value_room / 2;
}

/* On a fine page, names that a column would cut short may take a fifth of the height instead. */
static int32_t line_limit(const struct plot_layout *layout, const struct plot *plot, size_t panel_count)
{
    const int32_t lines =
        (layout->area.top - layout->area.bottom) / (int32_t)panel_count / layout->metrics.line_height;
    const int32_t usual = clamp_i32(lines / 4, 1, LINE_LIMIT);
    for (size_t i = 0; i < layout->legend.count && layout_is_fine(layout); i++)
        if (entry_width(layout, plot, i) - fixed_width(layout) > name_room_beside(layout, 1))
            return max_i32(lines / 5, usual);
    return usual;
}

/* A line's sample must be long enough to show its dashes, and other samples need less room than a line. */
static int32_t key_length_for(const struct plot_layout *layout, const struct plot *plot)
{
    const struct plot_metrics *metrics = &layout->metrics;
    if (!layout_is_fine(layout))
        return metrics->key_length;
    if (layout->style == STYLE_BARS || layout->style == STYLE_POINTS)
        return metrics->key_length / 2;
    const bool has_dashes = style_of_trace(metrics->canvas, plot->legend_count - 1).has_line_markers;
    return has_dashes ? metrics->key_length * 8 / 5 : metrics->key_length;
}

/* Until legend_place, positions are relative to the first entry. */
bool legend_flow(struct plot_layout *layout, const struct plot *plot, uint64_t traces, size_t panel_count)
{
    const struct plot_metrics *metrics = &layout->metrics;
    struct legend_layout *legend = &layout->legend;
    *legend = (struct legend_layout){.count = 0};
    for (size_t trace = 0; trace < plot->legend_count; trace++)
        if (traces_have(traces, trace))
            legend->traces[legend->count++] = (uint8_t)trace;
    if (legend->count == 0)
        return true;
    layout->metrics.key_length = key_length_for(layout, plot);
    legend->shown = legend->count;
    /* The room is the same for any value, so that nothing moves as they change. */
    if (plot->shows_latest)
        legend->value_room = metrics_text_width(metrics, TEXT_NAME, " 00000000");
    const int32_t width =
        layout->area.right - layout->area.left - 2 * max_i32(metrics->margin, metrics->column_gap);
    legend->name_room =
        min_i32((int32_t)(longest_above * metrics_digit_width(metrics)), width - fixed_width(layout));
    struct point at = {0, 0};
    for (size_t i = 0; i < legend->count; i++) {
        legend->widths[i] = entry_width(layout, plot, i);
        if (i > 0 && at.x + legend->widths[i] > width)
            at = (struct point){0, at.y - metrics->line_height};
        legend->places[i] = at;
        at.x += legend->widths[i] + metrics->entry_gap;
    }
    return 1 - at.y / metrics->line_height <= line_limit(layout, plot, panel_count);
}

int32_t legend_height(const struct plot_layout *layout)
{
    const struct legend_layout *legend = &layout->legend;
    if (legend->count == 0 || legend->is_beside)
        return 0;
    return layout->metrics.line_height - legend->places[legend->count - 1].y + layout->metrics.legend_gap;
}

int32_t legend_stack(struct plot_layout *layout, const struct plot *plot, int32_t bottom)
{
    const struct plot_metrics *metrics = &layout->metrics;
    struct legend_layout *legend = &layout->legend;
    const size_t per_column = (size_t)max_i32((layout->frame.top - bottom) / metrics->line_height, 1);
    const bool is_wide = layout->area.right - layout->area.left - 4 * legend->value_room >=
                         narrowest_for_two_columns * metrics_digit_width(metrics);
    const size_t column_count = legend->count > per_column && is_wide ? 2 : 1;
    const size_t place_count = min_size(legend->count, per_column * column_count);
    legend->shown = place_count < legend->count ? place_count - 1 : place_count;
    legend->name_room = name_room_beside(layout, column_count);
    int32_t width = legend->shown < place_count ? metrics_text_width(metrics, TEXT_NAME, "00 more ") : 0;
    for (size_t i = 0; i < legend->shown; i++) {
        legend->widths[i] = entry_width(layout, plot, i);
        width = max_i32(width, legend->widths[i]);
    }
    const int32_t pitch = width + (layout_is_fine(layout) ? metrics->entry_gap : metrics->column_gap);
    const size_t height = (place_count + column_count - 1) / column_count;
    for (size_t i = 0; i < place_count; i++)
        legend->places[i] =
            (struct point){(int32_t)(i / height) * pitch, -(int32_t)(i % height) * metrics->line_height};
    return width + pitch * (int32_t)(column_count - 1);
}

/* If shortening would make neighbours alike, leaves out the words with which all names start. */
static void keep_names_apart(struct plot_layout *layout, const struct plot *plot)
{
    const char *first = plot->trace_names[layout->legend.traces[0]];
    char texts[2][PLOT_TEXT_SIZE];
    size_t common = strlen(first);
    bool are_alike = false;
    for (size_t i = 0; i < layout->legend.shown; i++) {
        const char *name = plot->trace_names[layout->legend.traces[i]];
        write_name(layout, plot, i, texts[i % 2]);
        are_alike |= i > 0 && strcmp(texts[0], texts[1]) == 0 &&
                     strcmp(name, plot->trace_names[layout->legend.traces[i - 1]]) != 0;
        while (strncmp(name, first, common) != 0)
            common--;
    }
    while (common > 0 && !strchr(" /_.-:", first[common - 1]))
        common--;
    layout->legend.skipped = are_alike && common > strlen("...") ? common : 0;
}

void legend_place(struct plot_layout *layout, const struct plot *plot, int32_t left)
{
    const struct plot_metrics *metrics = &layout->metrics;
    struct legend_layout *legend = &layout->legend;
    struct point first = {left, layout->frame.top - metrics->line_height / 2};
    if (!legend->is_beside) {
        int32_t width = 0;
        for (size_t i = 0; i < legend->shown; i++)
            width = max_i32(width, legend->places[i].x + legend->widths[i]);
        first.x = layout_heading_centre(layout, width) - width / 2;
        first.y += legend_height(layout) + metrics->top_margin - metrics->margin;
    }
    for (size_t i = 0; i < min_size(legend->shown + 1, legend->count); i++)
        legend->places[i] = point_add(legend->places[i], first);
    keep_names_apart(layout, plot);
}

static void draw_entry(struct canvas *canvas, const struct plot *plot, const struct plot_layout *layout,
                       size_t entry)
{
    const struct plot_metrics *metrics = &layout->metrics;
    const size_t trace = layout->legend.traces[entry];
    const bool is_shown = plot_shows(plot, trace);
    const struct plot_text_style style = {TEXT_NAME, .across = ALIGN_MIDDLE,
                                          .colour = is_shown ? COLOUR_TEXT : COLOUR_AXIS};
    struct point left = in_subpixels(canvas, layout->legend.places[entry]);
    const struct trace_style sample = style_of_trace(canvas, trace);
    if (is_shown)
        style_draw_key(canvas, &sample, layout_style_of(layout, trace), left, metrics->key_length);
    char name[PLOT_TEXT_SIZE], value[DECFLOAT_TEXT_SIZE] = "";
    write_name(layout, plot, entry, name);
    if (plot->shows_latest && isfinite(plot->latest[trace]))
        write_latest(plot->latest[trace], value);
    /* As one text, which a terminal's cells keep together. */
    char text[sizeof name + sizeof value];
    snprintf(text, sizeof text, "%s%s%s", name, value[0] ? " " : "", value);
    left.x += (metrics->key_length + metrics->key_gap) * canvas->subpixels;
    metrics_write(canvas, metrics, style, left, text);
}

void legend_draw(struct canvas *canvas, const struct plot *plot, const struct plot_layout *layout)
{
    const struct legend_layout *legend = &layout->legend;
    for (size_t i = 0; i < legend->shown; i++)
        draw_entry(canvas, plot, layout, i);
    if (legend->shown == legend->count)
        return;
    char text[DECFLOAT_TEXT_SIZE];
    snprintf(text, sizeof text, "%zu more", legend->count - legend->shown);
    metrics_write(canvas, &layout->metrics,
                  (struct plot_text_style){TEXT_NAME, .across = ALIGN_MIDDLE, .colour = COLOUR_LABEL},
                  in_subpixels(canvas, legend->places[legend->shown]), text);
}

bool legend_entry_at(const struct page_layout *page, struct point place, size_t *trace)
{
    for (const struct plot_layout *panel = page->panels; panel < page->panels + page->count; panel++) {
        const int32_t reach = panel->metrics.line_height / 2;
        for (size_t i = 0; i < panel->legend.shown; i++) {
            const struct point left = panel->legend.places[i];
            const int32_t right = left.x + panel->legend.widths[i];
            *trace = panel->legend.traces[i];
            if (rectangle_holds((struct rectangle){left.x, left.y - reach, right, left.y + reach}, place))
                return true;
        }
    }
    return false;
}
