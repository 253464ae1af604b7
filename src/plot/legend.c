#include "plot/legend.h"

#include "base/utf8.h"
#include "plot/axes.h"
#include "plot/layout.h"
#include "plot/look.h"

#include <stdio.h>

enum {
    SAMPLE_LENGTH = 37,
    SAMPLE_GAP = 5,
    ENTRY_GAP = 16,
    LINE_HEIGHT = 12,
    LINE_LIMIT = 2,
    FRAME_GAP = 8,
    LONGEST_ABOVE = 80, /* characters of a name */
    LONGEST_BESIDE = 24,
    LONGEST_IN_TWO_COLUMNS = 10,
};

static int32_t entry_width(const struct legend_layout *legend, const char *name)
{
    return SAMPLE_LENGTH + SAMPLE_GAP +
           (int32_t)min_size(utf8_length(name), legend->name_limit) * graphics_font.width;
}

/* Returns the number of lines. Places are from the left of the first. */
static int32_t flow(struct legend_layout *legend, const struct plot *plot, int32_t width)
{
    struct point at = {0, 0};
    for (size_t i = 0; i < plot->legend_count; i++) {
        const int32_t needed = entry_width(legend, plot->trace_names[i]);
        if (i > 0 && at.x + needed > width)
            at = (struct point){0, at.y - LINE_HEIGHT};
        legend->places[i] = at;
        at.x += needed + ENTRY_GAP;
    }
    return 1 - at.y / LINE_HEIGHT;
}

static void arrange_beside(struct legend_layout *legend, const struct plot *plot, struct rectangle *frame)
{
    const size_t per_column = (size_t)((frame->top - plot->area.bottom - PLOT_MARGIN) / LINE_HEIGHT);
    const size_t column_count = plot->legend_count > per_column ? 2 : 1;
    const size_t place_count = min_size(plot->legend_count, per_column * column_count);
    legend->is_beside = true;
    legend->shown = place_count < plot->legend_count ? place_count - 1 : place_count;
    legend->name_limit = column_count > 1 ? LONGEST_IN_TWO_COLUMNS : LONGEST_BESIDE;
    int32_t width = legend->shown < place_count ? entry_width(legend, "..") : 0;
    for (size_t i = 0; i < legend->shown; i++)
        width = max_i32(width, entry_width(legend, plot->trace_names[i]));
    const int32_t pitch = width + FRAME_GAP;
    const int32_t left = plot->area.right + 1 - PLOT_MARGIN + FRAME_GAP - pitch * (int32_t)column_count;
    const size_t height = (place_count + column_count - 1) / column_count;
    for (size_t i = 0; i < place_count; i++)
        legend->places[i] =
            (struct point){left + (int32_t)(i / height) * pitch,
                           frame->top - LINE_HEIGHT / 2 - (int32_t)(i % height) * LINE_HEIGHT};
    frame->right = left - 3 * FRAME_GAP;
}

void legend_arrange(struct legend_layout *legend, const struct plot *plot, struct rectangle *frame)
{
    *legend = (struct legend_layout){.shown = plot->legend_count, .name_limit = LONGEST_ABOVE};
    if (plot->legend_count == 0)
        return;
    const int32_t line_count = flow(legend, plot, plot->area.right - plot->area.left - 2 * FRAME_GAP);
    if (line_count > LINE_LIMIT) {
        arrange_beside(legend, plot, frame);
        return;
    }
    for (size_t i = 0; i < legend->shown; i++)
        legend->places[i].y += frame->top - LINE_HEIGHT / 2 + 2;
    frame->top -= line_count * LINE_HEIGHT + 2;
}

void legend_align(struct legend_layout *legend, const struct plot *plot, struct rectangle frame)
{
    if (legend->is_beside)
        return;
    int32_t width = 0;
    for (size_t i = 0; i < legend->shown; i++)
        width = max_i32(width, legend->places[i].x + entry_width(legend, plot->trace_names[i]));
    const int32_t left = axes_centred(frame, width, plot->area) - width / 2;
    for (size_t i = 0; i < legend->shown; i++)
        legend->places[i].x += left;
}

static void draw_sample(struct surface *surface, size_t trace, enum plot_style style, struct point left)
{
    const int32_t unit = surface->fineness;
    const struct trace_look look = look_of_trace(trace);
    const struct point right = {left.x + (SAMPLE_LENGTH - 1) * unit, left.y};
    if (style == STYLE_BARS) {
        look_draw_bar(surface, &look,
                      (struct rectangle){right.x - 20 * unit, left.y - 4 * unit, right.x, left.y + 4 * unit});
    } else if (style == STYLE_POINTS) {
        look_draw_marker(surface, &look, (struct point){right.x - MARKER_LARGE * unit, left.y}, MARKER_LARGE);
    } else {
        surface->line(surface, &look.ink, left, right);
        look_draw_badge(surface, &look, (struct point){right.x - MARKER_LARGE * unit, left.y});
    }
}

void legend_draw(struct surface *surface, const struct plot *plot, const struct layout *layout)
{
    static const struct lettering style = {&graphics_font, 1, .mode = DRAW_SET, .across = ALIGN_MIDDLE};
    const struct legend_layout *legend = &layout->legend;
    const int32_t unit = surface->fineness;
    for (size_t i = 0; i < min_size(legend->shown + 1, plot->legend_count); i++) {
        const struct point left = {legend->places[i].x * unit, legend->places[i].y * unit};
        char text[PLOT_TEXT_SIZE];
        if (i == legend->shown) {
            snprintf(text, sizeof text, "%zu more", plot->legend_count - legend->shown);
            surface->text(surface, &style, left, text);
            return;
        }
        draw_sample(surface, i, layout->style, left);
        axes_shorten(text, plot->trace_names[i], legend->name_limit);
        surface->text(surface, &style, (struct point){left.x + (SAMPLE_LENGTH + SAMPLE_GAP) * unit, left.y},
                      text);
    }
}
