#include "hpgl/pen.h"

#include "hpgl/setup.h"
#include "hpgl/state.h"
#include "raster/clip.h"

#include <stdlib.h>

/* In plotter units. The pen is three times as wide, so a shorter pattern is solid. */
static const double shortest_pattern = 4;
static const double pattern_limit = 8192; /* on one vector; no picture has the pixels to show more */
static const double dash_cost = 3;        /* in units of work */

/* Where each dash begins and ends, in per cent of the pattern. */
static const struct dash_pattern {
    size_t count;
    uint8_t dashes[3][2];
} patterns[] = {
    [1] = {1, {{0, 0}}},
    [2] = {1, {{0, 50}}},
    [3] = {1, {{0, 70}}},
    [4] = {2, {{0, 80}, {90, 90}}},
    [5] = {2, {{0, 70}, {80, 90}}},
    [6] = {3, {{0, 50}, {60, 70}, {80, 90}}},
};

struct canvas_point pen_on_page(struct hpgl *plotter, struct canvas_point at)
{
    if (plotter->page.step_count == 0)
        plotter->page.is_rotated = plotter->is_rotated;
    return plotter->page.is_rotated == plotter->is_rotated ? at : setup_on_other_axes(plotter, at);
}

/* False if nothing is left. */
static bool clip(const struct canvas_box *window, struct canvas_point *from, struct canvas_point *to)
{
    const struct canvas_point step = xy_subtract(*to, *from);
    double part[2] = {0, 1};
    if (!clip_line(window, *from, step, part))
        return false;
    *to = xy_step(*from, step, part[1]);
    *from = xy_step(*from, step, part[0]);
    return true;
}

bool pen_draw_solid(struct hpgl *plotter, struct canvas_point from, struct canvas_point to)
{
    const struct canvas_box *window = &plotter->modes.window;
    const bool is_whole = box_holds(window, from) && box_holds(window, to);
    if (plotter->pen == 0) {
        plotter->problems.without_pen++;
        return false;
    }
    if (!is_whole && !clip(window, &from, &to)) {
        plotter->problems.outside_window += plotter->modes.has_window;
        return false;
    }
    plotter->problems.drawn++;
    page_add_line(&plotter->page, plotter->pen, pen_on_page(plotter, from), pen_on_page(plotter, to));
    return is_whole;
}

/* The vector runs from `start` to `start + repeats`, counted in patterns. */
static void draw_dashes(struct hpgl *plotter, struct canvas_point from, struct canvas_point to, double start,
                        double repeats)
{
    const struct dash_pattern *pattern = &patterns[abs(plotter->modes.line.type)];
    const struct canvas_point step = xy_subtract(to, from);
    for (int32_t repeat = 0; repeat <= start + repeats; repeat++) {
        for (size_t i = 0; i < pattern->count; i++) {
            const double first = fmax(repeat + pattern->dashes[i][0] / 100.0 - start, 0);
            const double last = fmin(repeat + pattern->dashes[i][1] / 100.0 - start, repeats);
            if (first < last || (first == last && pattern->dashes[i][0] == pattern->dashes[i][1]))
                pen_draw_solid(plotter, xy_step(from, step, first / repeats),
                               xy_step(from, step, last / repeats));
        }
    }
}

void pen_draw(struct hpgl *plotter, struct canvas_point from, struct canvas_point to)
{
    struct line_style *line = &plotter->modes.line;
    if (!line->is_patterned || line->type == 0) {
        pen_draw_solid(plotter, line->is_patterned ? to : from, to);
        return;
    }
    const double period = xy_length(p1_to_p2(plotter)) * line->length / 100;
    const double repeats = xy_length(xy_subtract(to, from)) / period;
    const double dash_count = repeats * (double)patterns[abs(line->type)].count;
    if (period < shortest_pattern || repeats > pattern_limit ||
        !spend_work(plotter, dash_cost * dash_count)) {
        if (plotter->pen > 0)
            plotter->page.lost_pattern = fmax(plotter->page.lost_pattern, period);
        pen_draw_solid(plotter, from, to);
    } else if (repeats == 0) {
        if (line->phase == 0)
            pen_draw_solid(plotter, from, to);
    } else if (line->type < 0) {
        /* Whole patterns, from the middle of the first dash, so that both ends of the vector are inked. */
        draw_dashes(plotter, from, to, patterns[-line->type].dashes[0][1] / 200.0, fmax(round(repeats), 1));
    } else {
        draw_dashes(plotter, from, to, line->phase, repeats);
        line->phase = fmod(line->phase + repeats, 1);
    }
}
