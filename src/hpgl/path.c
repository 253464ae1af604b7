#include "hpgl/path.h"

#include "hpgl/pen.h"
#include "hpgl/state.h"

enum { EXACT_CHORD_STEPS = 100000 };

static const double default_chord = 5, smallest_chord = 0.5, largest_chord = 180; /* degrees */
static const double unseen_part = 1.0 / 32768; /* of the picture: a quarter of a pixel in the largest */

/* The polygon buffer. After each subpolygon it returns to its very first vertex with the pen up, so that it
 * is a single outline, whose bridges cancel out under the even-odd rule. */

static void add_vertex(struct polygon_buffer *polygon, struct canvas_point at, bool has_edge)
{
    polygon->has_overflowed |= polygon->count == POLYGON_LIMIT;
    if (polygon->has_overflowed)
        return;
    polygon->vertices[polygon->count] = at;
    polygon->has_edge[polygon->count++] = has_edge;
}

void path_begin_polygon(struct hpgl *plotter)
{
    struct polygon_buffer *polygon = &plotter->polygon;
    polygon->is_open = true;
    polygon->has_overflowed = false;
    polygon->count = polygon->ring_start = 0;
    add_vertex(polygon, plotter->at, false);
}

void path_close_ring(struct hpgl *plotter, bool is_pen_down)
{
    struct polygon_buffer *polygon = &plotter->polygon;
    if (polygon->count > polygon->ring_start + 1) {
        add_vertex(polygon, polygon->vertices[polygon->ring_start], is_pen_down);
        if (polygon->ring_start > 0)
            add_vertex(polygon, polygon->vertices[0], false);
        polygon->ring_start = polygon->count;
    }
    polygon->count = polygon->ring_start;
}

void path_move(struct hpgl *plotter, struct canvas_point to, bool is_pen_down)
{
    struct polygon_buffer *polygon = &plotter->polygon;
    if (polygon->is_open) {
        /* Until the pen is down, a move only chooses where the subpolygon starts. */
        if (!is_pen_down && polygon->count == polygon->ring_start + 1)
            polygon->count--;
        add_vertex(polygon, to, is_pen_down && polygon->count > polygon->ring_start);
    } else if (is_pen_down) {
        pen_draw(plotter, plotter->at, to);
    } else {
        plotter->modes.line.phase = 0;
    }
    plotter->at = plotter->margin = to;
}

/* Arcs. */

/* The angle of a chord that strays so far from its arc. */
static double chord_of_deviation(double deviation, double radius)
{
    return deviation < radius ? 2 * acos(1 - deviation / radius) * 180 / M_PI : largest_chord;
}

/* On a page of many points, chords are finer than the default only as far as that can be seen in a picture
 * that is fitted to the ink. Line types up to 0 show every chord. */
static double chord_angle(const struct hpgl *plotter, const struct arc *arc, double tolerance)
{
    const double radius = xy_length(arc->radius);
    const double asked = plotter->modes.is_chord_deviation ? chord_of_deviation(fabs(tolerance), radius)
                                                           : fabs(remainder(tolerance, 360));
    if (plotter->page.step_count < EXACT_CHORD_STEPS ||
        (plotter->modes.line.is_patterned && plotter->modes.line.type <= 0))
        return asked;
    const double unseen = unseen_part * fmax(box_longer_side(plotter->page.ink), 0);
    const double scale = fmax(fabs(plotter->scale.x), fabs(plotter->scale.y));
    return fmax(asked, fmin(chord_of_deviation(unseen, radius * scale), default_chord));
}

bool path_plan_arc(struct hpgl *plotter, struct arc *arc, const struct parameter_list *given, size_t index)
{
    const double chord =
        index < given->count ? chord_angle(plotter, arc, given->numbers[index]) : default_chord;
    /* Further turns would only go over the first. */
    if (fabs(arc->sweep) > 720)
        arc->sweep = copysign(360, arc->sweep) + fmod(arc->sweep, 360);
    arc->chord_count =
        (int32_t)ceil(fabs(arc->sweep) / fmin(fmax(chord, smallest_chord), largest_chord) - 1e-9);
    plotter->evidence.arc_count++;
    plotter->evidence.arc_aspect = fabs(plotter->scale.y / plotter->scale.x);
    return spend_work(plotter, 2.0 * arc->chord_count);
}

struct canvas_point path_arc_point(const struct hpgl *plotter, const struct arc *arc, int32_t chord)
{
    const struct canvas_point radius =
        chord == 0 ? arc->radius : xy_turn(arc->radius, xy_heading(arc->sweep * chord / arc->chord_count));
    return xy_add(arc->centre, user_step(plotter, radius.x, radius.y));
}

void path_follow_arc(struct hpgl *plotter, const struct arc *arc, bool is_pen_down)
{
    for (int32_t chord = 1; chord <= arc->chord_count; chord++)
        path_move(plotter, path_arc_point(plotter, arc, chord), is_pen_down);
}
