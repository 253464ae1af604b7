/* The instructions for polygons, rectangles and wedges, which all go through the polygon buffer. */
#include "hpgl/hatch.h"
#include "hpgl/path.h"
#include "hpgl/pen.h"
#include "hpgl/state.h"

enum fill_type { FILL_HATCH = 3, FILL_CROSS_HATCH, FILL_USER, FILL_USER_ONE_WAY };

/* In plotter units. The pen is three times as wide, so a finer hatch is solid. */
static const double finest_hatch = 4;
static const double hatch_line_limit = 8192; /* across one polygon; no picture has the pixels to show more */

/* In units of work. */
static const double scanned_edge_cost = 1.0 / 12, crossing_cost = 6;
static const double hatch_line_cost = 48; /* for a line across the whole picture */
static const double solid_corner_cost = 1;
static const double solid_edge_cost = 128;  /* for an edge across the whole picture */
static const double solid_area_cost = 4096; /* for its whole area */

/* Filling and edging the buffer. */

static void pay_for_length(struct hpgl *plotter, struct canvas_point from, struct canvas_point to)
{
    const double length = xy_length(xy_subtract(to, from));
    const double whole = fmax(fmax(length, box_longer_side(plotter->page.ink)), 1);
    token_bucket_spend(&plotter->work, (int64_t)(hatch_line_cost * length / whole));
}

static void draw_hatch_line(void *context, struct canvas_point from, struct canvas_point to)
{
    struct hpgl *plotter = context;
    plotter->modes.line.phase = 0;
    pen_draw(plotter, from, to);
    pay_for_length(plotter, from, to);
}

static void draw_solid_line(void *plotter, struct canvas_point from, struct canvas_point to)
{
    pen_draw_solid(plotter, from, to);
    pay_for_length(plotter, from, to);
}

static double line_count(const struct hpgl *plotter, const struct hatching *hatching)
{
    return hatch_measure(hatching, plotter->polygon.vertices, plotter->polygon.count).lines;
}

static enum hpgl_error hatch(struct hpgl *plotter, const struct hatching *hatching)
{
    const struct polygon_buffer *polygon = &plotter->polygon;
    const struct hatch_size size = hatch_measure(hatching, polygon->vertices, polygon->count);
    if (!spend_work(plotter,
                    scanned_edge_cost * size.lines * (double)polygon->count + crossing_cost * size.crossings))
        return ERROR_WORK;
    return hatch_polygon(hatching, polygon->vertices, polygon->count) ? ERROR_NONE : ERROR_BUFFER;
}

/* Sizes count against the page's ink, to which the picture is fitted. A scan converter must sort the edges
 * wherever they cross, which they can do often only if the outline travels far along both axes. */
static double solid_cost(const struct hpgl *plotter)
{
    const struct polygon_buffer *polygon = &plotter->polygon;
    struct canvas_box box = box_between(polygon->vertices[0], polygon->vertices[0]);
    struct canvas_point travel = {0, 0};
    for (size_t i = 1; i < polygon->count; i++) {
        const struct canvas_point edge = xy_subtract(polygon->vertices[i], polygon->vertices[i - 1]);
        travel = xy_add(travel, XY(fabs(edge.x), fabs(edge.y)));
        box_include(&box, polygon->vertices[i]);
    }
    const double whole = fmax(fmax(box_longer_side(box), box_longer_side(plotter->page.ink)), 1);
    travel = xy_scale(travel, 1 / whole);
    return solid_corner_cost * (double)polygon->count + solid_edge_cost * xy_length(travel) +
           travel.x * travel.y +
           solid_area_cost * (box.right - box.left) * (box.top - box.bottom) / (whole * whole);
}

/* An area that the window cuts is filled as a plotter does it, with strokes. */
static enum hpgl_error fill_solid(struct hpgl *plotter)
{
    const struct polygon_buffer *polygon = &plotter->polygon;
    struct hatching strokes = {{1, 0}, finest_hatch, 0, draw_solid_line, plotter};
    strokes.spacing *= fmax(line_count(plotter, &strokes) / hatch_line_limit, 1);
    for (size_t i = 0; i < polygon->count; i++) {
        if (plotter->pen == 0 || !box_holds(&plotter->modes.window, polygon->vertices[i])) {
            const uint64_t drawn = plotter->problems.drawn;
            const enum hpgl_error error = hatch(plotter, &strokes);
            if (plotter->problems.drawn > drawn)
                plotter->page.solid_spacing = fmax(plotter->page.solid_spacing, strokes.spacing);
            return error;
        }
    }
    const double cost = solid_cost(plotter);
    if (!spend_work(plotter, cost))
        return ERROR_WORK;
    plotter->page.load.fill_cost += cost;
    for (size_t i = 0; i < polygon->count; i++)
        page_add_corner(&plotter->page, plotter->pen, pen_on_page(plotter, polygon->vertices[i]),
                        i + 1 == polygon->count);
    plotter->problems.drawn += polygon->count;
    return ERROR_NONE;
}

static enum hpgl_error fill_polygon(struct hpgl *plotter, const struct parameter_list *given)
{
    (void)given;
    const struct fill_style *fill = &plotter->modes.fill;
    const double spacing = fill->spacing > 0 ? fill->spacing : xy_length(p1_to_p2(plotter)) / 100;
    const size_t passes = fill->type >= FILL_USER ? fill->gap_count : fill->type == FILL_CROSS_HATCH ? 2 : 1;
    struct hatching hatching = {xy_heading(fill->angle), spacing, 0, draw_hatch_line, plotter};
    if (plotter->polygon.has_overflowed)
        return ERROR_BUFFER;
    if (!spend_work(plotter, (double)plotter->polygon.count))
        return ERROR_WORK;
    if (fill->type < FILL_HATCH || passes == 0)
        return fill_solid(plotter);
    if (spacing < finest_hatch || line_count(plotter, &hatching) > hatch_line_limit) {
        if (plotter->pen > 0)
            plotter->page.lost_pattern = fmax(plotter->page.lost_pattern, spacing);
        return fill_solid(plotter);
    }
    enum hpgl_error error = ERROR_NONE;
    for (size_t pass = 0; pass < passes && error == ERROR_NONE; pass++) {
        error = hatch(plotter, &hatching);
        if (fill->type == FILL_CROSS_HATCH)
            hatching.heading = xy_left(hatching.heading);
        else
            hatching.offset += fill->gaps[pass] * spacing;
    }
    return error;
}

static enum hpgl_error edge_polygon(struct hpgl *plotter, const struct parameter_list *given)
{
    (void)given;
    const struct polygon_buffer *polygon = &plotter->polygon;
    if (!spend_work(plotter, 2 * (double)polygon->count))
        return ERROR_WORK;
    for (size_t i = 0; i < polygon->count; i++) {
        if (polygon->has_edge[i])
            pen_draw(plotter, polygon->vertices[i - 1], polygon->vertices[i]);
        else
            plotter->modes.line.phase = 0;
    }
    return polygon->has_overflowed ? ERROR_BUFFER : ERROR_NONE;
}

static enum hpgl_error polygon_mode(struct hpgl *plotter, const struct parameter_list *given)
{
    const double mode = parameter_or(given, 0, 0);
    if (mode != 0 && mode != 1 && mode != 2)
        return ERROR_RANGE;
    if (mode == 0)
        path_begin_polygon(plotter);
    else if (plotter->polygon.is_open)
        path_close_ring(plotter, plotter->is_pen_down);
    plotter->polygon.is_open &= mode != 2;
    return ERROR_NONE;
}

/* Rectangles and wedges, which leave the pen where it was. */

/* The mnemonics that edge a shape begin with E. */
static enum hpgl_error end_shape(struct hpgl *plotter, const struct parameter_list *given,
                                 struct canvas_point start)
{
    path_close_ring(plotter, true);
    plotter->polygon.is_open = false;
    plotter->at = plotter->margin = start;
    return given->mnemonic[0] == 'E' ? edge_polygon(plotter, given) : fill_polygon(plotter, given);
}

static enum hpgl_error rectangle(struct hpgl *plotter, const struct parameter_list *given)
{
    const struct canvas_point start = plotter->at;
    const struct canvas_point corner = user_point(plotter, given->numbers, is_relative(given));
    path_begin_polygon(plotter);
    path_move(plotter, XY(corner.x, start.y), true);
    path_move(plotter, corner, true);
    path_move(plotter, XY(start.x, corner.y), true);
    return end_shape(plotter, given, start);
}

/* A whole circle has no radii. */
static enum hpgl_error wedge(struct hpgl *plotter, const struct parameter_list *given)
{
    struct arc arc = {plotter->at, xy_scale(xy_heading(given->numbers[1]), given->numbers[0]),
                      fmax(fmin(given->numbers[2], 360), -360), 0};
    if (!path_plan_arc(plotter, &arc, given, 3))
        return ERROR_WORK;
    path_begin_polygon(plotter);
    path_move(plotter, path_arc_point(plotter, &arc, 0), fabs(arc.sweep) < 360);
    path_follow_arc(plotter, &arc, true);
    return end_shape(plotter, given, arc.centre);
}

/* Fill types. */

/* The spacing is in the units of the X axis as they are now. What is not given stays as it was. */
static enum hpgl_error fill_type(struct hpgl *plotter, const struct parameter_list *given)
{
    struct fill_style *fill = &plotter->modes.fill;
    const int32_t type = (int32_t)parameter_or(given, 0, 1);
    if (type < 1 || type > FILL_USER_ONE_WAY || parameter_or(given, 1, 0) < 0)
        return ERROR_RANGE;
    fill->type = type;
    if (given->count != 1)
        fill->spacing = parameter_or(given, 1, 0) * fabs(plotter->scale.x);
    fill->angle = parameter_or(given, 2, given->count == 0 ? 0 : fill->angle);
    return ERROR_NONE;
}

static enum hpgl_error user_fill(struct hpgl *plotter, const struct parameter_list *given)
{
    struct fill_style *fill = &plotter->modes.fill;
    const size_t count = min_size(given->count, FILL_GAP_LIMIT);
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += given->numbers[i] < 0 ? NAN : given->numbers[i];
    if (count > 0 && !(sum > 0))
        return ERROR_RANGE;
    fill->gap_count = count;
    for (size_t i = 0; i < count; i++)
        fill->gaps[i] = given->numbers[i] / sum;
    return ERROR_NONE;
}

static const struct instruction rows[] = {
    {"PM", "Polygon mode", HP_7550A, TAKES_NUMBERS, FROM(0), polygon_mode},
    {"EP", "Edge polygon", HP_7550A, TAKES_NUMBERS, FROM(0), edge_polygon},
    {"FP", "Fill polygon", HP_7550A, TAKES_NUMBERS, FROM(0), fill_polygon},
    {"EA", "Edge rectangle absolute", HP_7475A, TAKES_NUMBERS, FROM(2), rectangle},
    {"ER", "Edge rectangle relative", HP_7475A, TAKES_NUMBERS, FROM(2), rectangle},
    {"RA", "Fill rectangle absolute", HP_7475A, TAKES_NUMBERS, FROM(2), rectangle},
    {"RR", "Fill rectangle relative", HP_7475A, TAKES_NUMBERS, FROM(2), rectangle},
    {"EW", "Edge wedge", HP_7475A, TAKES_NUMBERS, FROM(3), wedge},
    {"WG", "Fill wedge", HP_7475A, TAKES_NUMBERS, FROM(3), wedge},
    {"FT", "Fill type", HP_7475A, TAKES_NUMBERS, FROM(0), fill_type},
    {"UF", "User-defined fill", HP_7550A, TAKES_NUMBERS, FROM(0), user_fill},
    {"PT", "Pen thickness", HP_7475A, TAKES_NUMBERS, FROM(0), NULL}, /* a solid fill is solid with any pen */
};

const struct instruction_group polygon_group = {rows, ARRAY_LENGTH(rows)};
