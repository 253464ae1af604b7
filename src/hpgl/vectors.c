/* The instructions for the pen, vectors, arcs, line types and ticks. */
#include "hpgl/glyph.h"
#include "hpgl/path.h"
#include "hpgl/pen.h"
#include "hpgl/state.h"

enum { LAST_LINE_TYPE = 6 };

static enum hpgl_error select_pen(struct hpgl *plotter, const struct parameter_list *given)
{
    const int32_t number = (int32_t)parameter_or(given, 0, 0);
    if (number < 0)
        return ERROR_RANGE;
    plotter->pen = (uint8_t)(number == 0 ? 0 : 1 + (number - 1) % PEN_COUNT);
    return ERROR_NONE;
}

/* Vectors. */

static enum hpgl_error plot(struct hpgl *plotter, const struct parameter_list *given)
{
    if (given->count == 0)
        return ERROR_NONE;
    const struct canvas_point to = user_point(plotter, given->numbers, plotter->modes.is_relative);
    if (fabs(to.x) > (double)POSITION_LIMIT || fabs(to.y) > (double)POSITION_LIMIT)
        return ERROR_POSITION;
    path_move(plotter, to, plotter->is_pen_down);
    box_include(&plotter->evidence.reach, to);
    const bool has_symbol = plotter->modes.label.symbol != 0 && !plotter->polygon.is_open;
    return !has_symbol || glyph_draw_symbol(plotter) ? ERROR_NONE : ERROR_WORK;
}

static enum hpgl_error pen_up(struct hpgl *plotter, const struct parameter_list *given)
{
    plotter->is_pen_down = false;
    return plot(plotter, given);
}

static enum hpgl_error pen_down(struct hpgl *plotter, const struct parameter_list *given)
{
    if (!plotter->is_pen_down && !plotter->polygon.is_open)
        pen_draw_solid(plotter, plotter->at, plotter->at);
    plotter->is_pen_down = true;
    return plot(plotter, given);
}

static enum hpgl_error set_plot_mode(struct hpgl *plotter, const struct parameter_list *given)
{
    plotter->modes.is_relative = is_relative(given);
    return plot(plotter, given);
}

/* Arcs. */

static enum hpgl_error draw_arc(struct hpgl *plotter, const struct parameter_list *given)
{
    const struct canvas_point centre = user_point(plotter, given->numbers, is_relative(given));
    const struct canvas_point radius = xy_subtract(plotter->at, centre);
    struct arc arc = {
        centre, {radius.x / plotter->scale.x, radius.y / plotter->scale.y}, given->numbers[2], 0};
    if (!(xy_length(radius) <= (double)POSITION_LIMIT))
        return ERROR_POSITION;
    if (!path_plan_arc(plotter, &arc, given, 3))
        return ERROR_WORK;
    path_follow_arc(plotter, &arc, plotter->is_pen_down);
    return ERROR_NONE;
}

/* In polygon mode, a circle is a subpolygon of its own. */
static enum hpgl_error circle(struct hpgl *plotter, const struct parameter_list *given)
{
    struct arc arc = {plotter->at, {given->numbers[0], 0}, 360, 0};
    if (!path_plan_arc(plotter, &arc, given, 1))
        return ERROR_WORK;
    if (plotter->polygon.is_open)
        path_close_ring(plotter, plotter->is_pen_down);
    path_move(plotter, path_arc_point(plotter, &arc, 0), false);
    path_follow_arc(plotter, &arc, true);
    if (plotter->polygon.is_open)
        path_close_ring(plotter, false);
    path_move(plotter, arc.centre, false);
    return ERROR_NONE;
}

static enum hpgl_error chord_tolerance(struct hpgl *plotter, const struct parameter_list *given)
{
    const double mode = parameter_or(given, 0, 0);
    if (mode != 0 && mode != 1)
        return ERROR_RANGE;
    plotter->modes.is_chord_deviation = mode == 1;
    return ERROR_NONE;
}

/* Line types, ticks and symbols. */

static enum hpgl_error line_type(struct hpgl *plotter, const struct parameter_list *given)
{
    struct line_style *line = &plotter->modes.line;
    const int32_t type = (int32_t)parameter_or(given, 0, 0);
    const double length = parameter_or(given, 1, line->length);
    /* Before the 7550A, a negative type is solid. */
    const bool is_patterned = given->count > 0 && (type >= 0 || plotter->settings.model == HP_7550A);
    if (length < 0 || (is_patterned && (type < -LAST_LINE_TYPE || type > LAST_LINE_TYPE)))
        return ERROR_RANGE;
    *line = (struct line_style){is_patterned, type, length, 0};
    return ERROR_NONE;
}

static enum hpgl_error tick_length(struct hpgl *plotter, const struct parameter_list *given)
{
    plotter->modes.tick_positive = parameter_or(given, 0, 0.5);
    plotter->modes.tick_negative = parameter_or(given, 1, given->count == 0 ? 0.5 : 0);
    return ERROR_NONE;
}

static enum hpgl_error draw_tick(struct hpgl *plotter, const struct parameter_list *given)
{
    const struct canvas_point span =
        given->mnemonic[0] == 'X' ? XY(0, p1_to_p2(plotter).y) : XY(p1_to_p2(plotter).x, 0);
    pen_draw_solid(plotter, xy_step(plotter->at, span, plotter->modes.tick_positive / 100),
                   xy_step(plotter->at, span, -plotter->modes.tick_negative / 100));
    return ERROR_NONE;
}

static enum hpgl_error symbol_mode(struct hpgl *plotter, const struct parameter_list *given)
{
    const uint8_t code = (uint8_t)parameter_or(given, 0, 0);
    plotter->modes.label.symbol = code > ' ' && code <= '~' ? code : 0;
    return ERROR_NONE;
}

static const struct instruction rows[] = {
    {"SP", "Select pen", HP_7470A, TAKES_NUMBERS, FROM(0), select_pen},
    {"PU", "Pen up", HP_7470A, TAKES_POINTS, 0, pen_up},
    {"PD", "Pen down", HP_7470A, TAKES_POINTS, 0, pen_down},
    {"PA", "Plot absolute", HP_7470A, TAKES_POINTS, 0, set_plot_mode},
    {"PR", "Plot relative", HP_7470A, TAKES_POINTS, 0, set_plot_mode},
    {"AA", "Arc absolute", HP_7470A, TAKES_NUMBERS, FROM(3), draw_arc},
    {"AR", "Arc relative", HP_7470A, TAKES_NUMBERS, FROM(3), draw_arc},
    {"CI", "Circle", HP_7470A, TAKES_NUMBERS, FROM(1), circle},
    {"CT", "Chord tolerance", HP_7550A, TAKES_NUMBERS, FROM(0), chord_tolerance},
    {"LT", "Line type", HP_7470A, TAKES_NUMBERS, FROM(0), line_type},
    {"TL", "Tick length", HP_7470A, TAKES_NUMBERS, FROM(0), tick_length},
    {"XT", "X tick", HP_7470A, TAKES_NOTHING, 0, draw_tick},
    {"YT", "Y tick", HP_7470A, TAKES_NOTHING, 0, draw_tick},
    {"SM", "Symbol mode", HP_7470A, TAKES_CHARACTER, FROM(0), symbol_mode},
};

const struct instruction_group vector_group = {rows, ARRAY_LENGTH(rows)};
