#include "hpgl/guess.h"

#include "hpgl/parser.h"
#include "hpgl/setup.h"
#include "hpgl/state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    FEWEST_OVERPRINTS = 2,
    FEWEST_ARCS = 8,
    PREFIX_SIZE = 64,
};

static const double unscaled_part = 0.2; /* of P1 to P2, within which a plot in an instrument's units lies */
static const double redraw_cost = 4096;  /* in units of work, for copying the plotter */
static const double roundest_ellipse = 1.05; /* of one axis to the other */

/* No SC, as from the HP 3588A. */

static struct canvas_box box_of(const struct page_label *label)
{
    return box_between(label->place.origin, xy_add(label->end, label->place.height));
}

static bool overprints(const struct page_label *a, const struct page_label *b)
{
    const struct canvas_box one = box_of(a);
    const struct canvas_box other = box_of(b);
    return !xy_equals(a->place.origin, b->place.origin) && a->length > 1 && b->length > 1 &&
           one.left + 1 < other.right && other.left + 1 < one.right && one.bottom + 1 < other.top &&
           other.bottom + 1 < one.top;
}

/* The pen keeps to a corner of the paper, and most labels are written over the one before. */
static bool lacks_scale(const struct hpgl *plotter)
{
    const struct canvas_box *reach = &plotter->evidence.reach;
    const struct canvas_box corner = box_between(XY(0, 0), xy_scale(p1_to_p2(plotter), unscaled_part));
    if (plotter->evidence.has_scale || !box_holds(&corner, XY(reach->left, reach->bottom)) ||
        !box_holds(&corner, XY(reach->right, reach->top)))
        return false;
    size_t count = 0;
    for (size_t i = 1; i < plotter->page.label_count; i++)
        count += overprints(&plotter->page.labels[i - 1], &plotter->page.labels[i]);
    return count >= FEWEST_OVERPRINTS && 2 * count >= plotter->page.label_count;
}

/* The next multiple of 20 that leaves a little room. */
static int32_t round_up(double reach)
{
    return 20 * ((int32_t)(reach * 1.02 / 20) + 1);
}

/* No IP, as from the HP 4195A. */

/* Nothing says where P1 and P2 are, not even an IN, and where they are now many arcs are not round. */
static bool lacks_p1_p2(const struct hpgl *plotter)
{
    const struct page_evidence *evidence = &plotter->evidence;
    return evidence->has_scale && !evidence->has_p1_p2 && evidence->arc_count >= FEWEST_ARCS &&
           fmax(evidence->arc_aspect, 1 / evidence->arc_aspect) > roundest_ellipse;
}

/* On another plotter, so that nothing but the page changes. */
static void redraw(struct hpgl *plotter, const char *prefix)
{
    struct hpgl *copy = malloc(sizeof *copy);
    if (!copy)
        return;
    *copy = *plotter;
    copy->client = (struct hpgl_client){0};
    copy->settings.prefix = prefix;
    copy->page = BLANK_PAGE;
    copy->keeps_page = true;
    copy->at = XY(0, 0);
    copy->is_rotated = false;
    copy->pen = 1;
    setup_initialize(copy);
    parser_run(copy, plotter->evidence.source, plotter->evidence.length);
    page_clear(&plotter->page);
    plotter->page = copy->page;
    plotter->work = copy->work;
    free(copy);
}

void guess_missing_scale(struct hpgl *plotter)
{
    const struct page_evidence *evidence = &plotter->evidence;
    const struct canvas_point span = p1_to_p2(plotter);
    const char *reason = NULL;
    char prefix[PREFIX_SIZE];
    const char *own_prefix = plotter->settings.prefix;
    if (own_prefix && strcmp(own_prefix, ";") == 0)
        return;
    if (lacks_scale(plotter)) {
        reason = "no scale, and its labels overlap in one corner of the paper";
        snprintf(prefix, sizeof prefix, "SC0,%d,0,%d;", round_up(evidence->reach.right),
                 round_up(evidence->reach.top));
    } else if (lacks_p1_p2(plotter)) {
        reason = "no P1 and P2, and with the defaults its circles are not round";
        snprintf(prefix, sizeof prefix, "IP0,0,%.0f,%.0f;", span.x * fmin(evidence->arc_aspect, 1),
                 span.y / fmax(evidence->arc_aspect, 1));
    } else {
        return;
    }
    if (own_prefix || evidence->length == SOURCE_LIMIT ||
        !spend_work(plotter, redraw_cost + 2.0 * (double)plotter->page.step_count)) {
        report(&plotter->client.reporter, REPORT_WARNING, "the plot sets %s; try %s--prefix '%s'", reason,
               own_prefix ? "adding to the " : "", prefix);
        return;
    }
    report(&plotter->client.reporter, REPORT_WARNING,
           "the plot sets %s; drew it as with --prefix '%s' (--prefix ';' draws it as it is)", reason,
           prefix);
    redraw(plotter, prefix);
}
