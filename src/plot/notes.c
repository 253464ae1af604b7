#include "plot/notes.h"

static const double width_step = 8; /* digits; columns grow by this, so that they seldom move */

struct note_grid {
    int32_t room, pitch;
    int32_t columns, lines; /* a verdict has the first line to itself */
};

static struct note_grid grid_for(const struct plot *plot, const struct plot_metrics *metrics,
                                 struct rectangle area)
{
    const int32_t step = max_i32((int32_t)(width_step * metrics_digit_width(metrics)), 1);
    struct note_grid grid = {.room = area.right - area.left - 2 * metrics->margin, .pitch = step};
    for (size_t i = 0; i < plot->marker_count; i++) {
        const int32_t width = metrics_text_width(metrics, TEXT_NAME, plot->markers[i].text);
        grid.pitch = max_i32(grid.pitch, (width + metrics->entry_gap + step) / step * step);
    }
    grid.columns = max_i32(grid.room / grid.pitch, 1);
    const int32_t lines =
        (plot->limits != NULL) + ((int32_t)plot->marker_count + grid.columns - 1) / grid.columns;
    grid.lines = min_i32(lines, (area.top - area.bottom) * 2 / 5 / metrics->line_height);
    return grid;
}

int32_t notes_height(const struct plot *plot, const struct plot_metrics *metrics, struct rectangle area)
{
    const int32_t lines = grid_for(plot, metrics, area).lines;
    return lines > 0 ? lines * metrics->line_height + metrics->legend_gap : 0;
}

/* Returns the width. */
static int32_t write_note(struct canvas *canvas, const struct plot_metrics *metrics,
                          struct plot_text_style style, struct point at, int32_t room, const char *note)
{
    char text[PLOT_TEXT_SIZE];
    const int32_t width = metrics_shorten(metrics, style.role, note, room, text);
    metrics_write(canvas, metrics, style, in_subpixels(canvas, at), text);
    return width;
}

void notes_draw(struct canvas *canvas, const struct plot *plot, const struct plot_layout *layout)
{
    const struct plot_metrics *metrics = &layout->metrics;
    struct rectangle area = layout->area;
    area.bottom -= layout->notes_height;
    const struct note_grid grid = grid_for(plot, metrics, area);
    const struct point first = {area.left + metrics->margin, area.bottom + metrics->margin +
                                                                 (grid.lines - 1) * metrics->line_height +
                                                                 metrics->text_height / 2};
    struct plot_text_style style = {TEXT_NAME, .across = ALIGN_MIDDLE};
    if (plot->limits && grid.lines > 0) {
        const struct limit_result *result = &plot->limits->result;
        const struct plot_text_style bold = {TEXT_LONG_TITLE, .across = ALIGN_MIDDLE,
                                             .colour = result->failed   ? COLOUR_FAIL
                                                       : result->tested ? COLOUR_PASS
                                                                        : COLOUR_TEXT};
        const int32_t taken = write_note(canvas, metrics, bold, first, grid.room, limit_verdict(result)) +
                              (int32_t)(2 * metrics_digit_width(metrics));
        write_note(canvas, metrics, style, (struct point){first.x + taken, first.y}, grid.room - taken,
                   plot->limit_note);
    }
    for (int32_t i = 0; i < (int32_t)plot->marker_count; i++) {
        const int32_t line = (plot->limits != NULL) + i / grid.columns;
        const struct point at = {first.x + i % grid.columns * grid.pitch,
                                 first.y - line * metrics->line_height};
        if (line < grid.lines)
            write_note(canvas, metrics, style, at, grid.room, plot->markers[i].text);
    }
}
