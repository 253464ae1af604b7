#include "hpgl/setup.h"

#include "base/ascii.h"
#include "hpgl/parser.h"
#include "hpgl/state.h"

#include <string.h>

enum { DEFAULT_ERROR_MASK = 223 };

static const double smallest_a_size = 4; /* for PS */

static const struct paper_spec {
    struct canvas_point size, p1, p2;
} papers[][PAPER_B + 1] = {
    [HP_7470A] = {[PAPER_A4] = {{10900, 7650}, {250, 279}, {10250, 7479}},
                  [PAPER_A] = {{10300, 7650}, {250, 279}, {10250, 7479}}},
    [HP_7475A] = {[PAPER_A4] = {{11040, 7721}, {603, 521}, {10603, 7721}},
                  [PAPER_A] = {{10365, 7962}, {250, 596}, {10250, 7796}},
                  [PAPER_A3] = {{16158, 11040}, {170, 602}, {15370, 10602}},
                  [PAPER_B] = {{16640, 10365}, {522, 259}, {15722, 10259}}},
    [HP_7550A] = {[PAPER_A4] = {{10870, 7600}, {430, 200}, {10430, 7400}},
                  [PAPER_A] = {{10170, 7840}, {80, 320}, {10080, 7520}},
                  [PAPER_A3] = {{15970, 10870}, {380, 430}, {15580, 10430}},
                  [PAPER_B] = {{16450, 10170}, {620, 80}, {15820, 10080}}},
};

/* Nothing is clipped at the edge of the paper, since many files were made for a larger one. */
#define NO_WINDOW                                                                                            \
    {                                                                                                        \
        -POSITION_LIMIT, -POSITION_LIMIT, POSITION_LIMIT, POSITION_LIMIT                                     \
    }

static const struct plot_modes default_modes = {
    .window = NO_WINDOW,
    .tick_positive = 0.5,
    .tick_negative = 0.5,
    .error_mask = DEFAULT_ERROR_MASK,
    .line = {.length = 4},
    .fill = {.type = 1},
    .label = {.size = {0.75, 1.5},
              .is_size_relative = true,
              .direction = {1, 0},
              .origin = 1,
              .right = 1,
              .terminator = ASCII_ETX},
};

const char *hpgl_model_name(enum hpgl_model model)
{
    static const char *const names[] = {[HP_7470A] = "7470A", [HP_7475A] = "7475A", [HP_7550A] = "7550A"};
    return names[model];
}

static const struct paper_spec *paper_of(const struct hpgl *plotter)
{
    return &papers[plotter->settings.model][plotter->paper];
}

struct canvas_point setup_paper_size(const struct hpgl *plotter)
{
    const struct canvas_point size = paper_of(plotter)->size;
    return plotter->is_rotated ? XY(size.y, size.x) : size;
}

/* RO 90 turns the axes anticlockwise, which puts the origin at the lower right. */
static struct canvas_point on_rotated_axes(const struct hpgl *plotter, struct canvas_point at)
{
    return XY(at.y, paper_of(plotter)->size.x - at.x);
}

struct canvas_point setup_on_other_axes(const struct hpgl *plotter, struct canvas_point at)
{
    return plotter->is_rotated ? XY(paper_of(plotter)->size.x - at.y, at.x) : on_rotated_axes(plotter, at);
}

static void update_scale(struct hpgl *plotter)
{
    const struct plot_modes *modes = &plotter->modes;
    plotter->scale = XY(1, 1);
    plotter->offset = XY(0, 0);
    if (!modes->is_scaled)
        return;
    const struct canvas_point span = p1_to_p2(plotter);
    const struct canvas_point range = xy_subtract(modes->user_high, modes->user_low);
    plotter->scale = XY(span.x / range.x, span.y / range.y);
    plotter->offset = xy_subtract(plotter->p1, user_step(plotter, modes->user_low.x, modes->user_low.y));
}

/* P2 is kept a unit away from P1, so that every scale has an inverse. */
static void set_p1_p2(struct hpgl *plotter, struct canvas_point p1, struct canvas_point p2)
{
    plotter->p1 = XY(trunc(p1.x), trunc(p1.y));
    plotter->p2 = XY(trunc(p2.x) + (trunc(p2.x) == trunc(p1.x)), trunc(p2.y) + (trunc(p2.y) == trunc(p1.y)));
    update_scale(plotter);
}

static void reset_p1_p2(struct hpgl *plotter)
{
    const struct paper_spec *paper = paper_of(plotter);
    const struct canvas_box box = plotter->is_rotated ? box_between(on_rotated_axes(plotter, paper->p1),
                                                                    on_rotated_axes(plotter, paper->p2))
                                                      : box_between(paper->p1, paper->p2);
    set_p1_p2(plotter, XY(box.left, box.bottom), XY(box.right, box.top));
}

static void set_rotation(struct hpgl *plotter, bool is_rotated)
{
    if (is_rotated != plotter->is_rotated)
        plotter->at = setup_on_other_axes(plotter, plotter->at);
    plotter->is_rotated = is_rotated;
    plotter->margin = plotter->at;
}

/* The instructions. */

static enum hpgl_error set_defaults(struct hpgl *plotter, const struct parameter_list *given)
{
    (void)given;
    const char *prefix = plotter->settings.prefix;
    plotter->modes = default_modes;
    plotter->margin = plotter->at;
    plotter->polygon.is_open = false;
    plotter->polygon.count = plotter->polygon.ring_start = 0;
    update_scale(plotter);
    if (prefix && !plotter->is_in_prefix) {
        plotter->is_in_prefix = true;
        parser_run(plotter, (const uint8_t *)prefix, strlen(prefix));
        plotter->is_in_prefix = false;
    }
    return ERROR_NONE;
}

/* A real plotter draws nothing until it is told to take a pen, but many files count on one in the holder. */
void setup_initialize(struct hpgl *plotter)
{
    plotter->pen = plotter->pen > 0 ? plotter->pen : 1;
    plotter->is_pen_down = false;
    plotter->status = STATUS_INITIALIZED;
    plotter->error = ERROR_NONE;
    for (size_t i = 0; i < ARRAY_LENGTH(plotter->downloaded); i++)
        plotter->downloaded[i].count = 0;
    set_rotation(plotter, false);
    reset_p1_p2(plotter);
    set_defaults(plotter, NULL);
}

static enum hpgl_error initialize(struct hpgl *plotter, const struct parameter_list *given)
{
    (void)given;
    plotter->evidence.has_p1_p2 = true;
    setup_initialize(plotter);
    return ERROR_NONE;
}

static enum hpgl_error input_p1_p2(struct hpgl *plotter, const struct parameter_list *given)
{
    const double *n = given->numbers;
    if (given->count == 0)
        reset_p1_p2(plotter);
    else if (given->count == 2)
        set_p1_p2(plotter, XY(n[0], n[1]), xy_add(XY(n[0], n[1]), p1_to_p2(plotter)));
    else
        set_p1_p2(plotter, XY(n[0], n[1]), XY(n[2], n[3]));
    plotter->evidence.has_p1_p2 = true;
    plotter->status |= STATUS_NEW_P1_P2;
    return ERROR_NONE;
}

static enum hpgl_error scale(struct hpgl *plotter, const struct parameter_list *given)
{
    const double *n = given->numbers;
    if (parameter_or(given, 4, 0) != 0) {
        plotter->problems.wrong_in_gl2 = "SC with a type";
        if (plotter->problems.is_gl2)
            parser_refuse(plotter, "HP-GL/2", plotter->problems.wrong_in_gl2);
    }
    if (given->count > 0) {
        if (n[0] == n[1] || n[2] == n[3])
            return ERROR_RANGE;
        plotter->modes.user_low = XY(n[0], n[2]);
        plotter->modes.user_high = XY(n[1], n[3]);
    }
    plotter->modes.is_scaled = given->count > 0;
    plotter->evidence.has_scale = true;
    update_scale(plotter);
    return ERROR_NONE;
}

static enum hpgl_error input_window(struct hpgl *plotter, const struct parameter_list *given)
{
    const double *n = given->numbers;
    const struct canvas_box *all = &default_modes.window;
    struct canvas_box box = *all;
    if (given->count > 0)
        box = plotter->problems.is_gl2
                  ? box_between(user_point(plotter, n, false), user_point(plotter, n + 2, false))
                  : box_between(XY(n[0], n[1]), XY(n[2], n[3]));
    if (!box_holds(all, XY(box.left, box.bottom)) || !box_holds(all, XY(box.right, box.top)))
        return ERROR_POSITION;
    if (given->count > 0 && plotter->modes.is_scaled && !plotter->problems.is_gl2)
        plotter->problems.wrong_in_gl2 = "IW in user units";
    plotter->modes.has_window = given->count > 0;
    plotter->modes.window = box;
    return ERROR_NONE;
}

static enum hpgl_error rotate(struct hpgl *plotter, const struct parameter_list *given)
{
    const double angle = parameter_or(given, 0, 0);
    if (angle != 0 && angle != 90)
        return ERROR_RANGE;
    set_rotation(plotter, angle == 90);
    return ERROR_NONE;
}

/* The 7550A senses its paper. The 7475A keeps to the metric or English sizes that its switch chooses. */
static enum hpgl_error paper_size(struct hpgl *plotter, const struct parameter_list *given)
{
    const bool is_metric = plotter->paper == PAPER_A4 || plotter->paper == PAPER_A3;
    const enum hpgl_paper paper = given->numbers[0] >= smallest_a_size ? (is_metric ? PAPER_A4 : PAPER_A)
                                                                       : (is_metric ? PAPER_A3 : PAPER_B);
    if (plotter->settings.model == HP_7475A && paper != plotter->paper) {
        plotter->paper = paper;
        reset_p1_p2(plotter);
    }
    return ERROR_NONE;
}

static enum hpgl_error input_mask(struct hpgl *plotter, const struct parameter_list *given)
{
    const double mask = parameter_or(given, 0, DEFAULT_ERROR_MASK);
    if (mask < 0 || mask > UINT8_MAX)
        return ERROR_RANGE;
    plotter->modes.error_mask = (uint8_t)mask;
    return ERROR_NONE;
}

static const struct instruction rows[] = {
    {"IN", "Initialize", HP_7470A, TAKES_NUMBERS, FROM(0), initialize},
    {"DF", "Default values", HP_7470A, TAKES_NUMBERS, FROM(0), set_defaults},
    {"IP", "Input P1 and P2", HP_7470A, TAKES_NUMBERS, COUNT(0) | COUNT(2) | FROM(4), input_p1_p2},
    {"SC", "Scale", HP_7470A, TAKES_NUMBERS, COUNT(0) | FROM(4), scale},
    {"IW", "Input window", HP_7470A, TAKES_NUMBERS, COUNT(0) | FROM(4), input_window},
    {"RO", "Rotate", HP_7475A, TAKES_NUMBERS, FROM(0), rotate},
    {"PS", "Paper size", HP_7475A, TAKES_NUMBERS, FROM(1), paper_size},
    {"IM", "Input mask", HP_7470A, TAKES_NUMBERS, FROM(0), input_mask},

    /* These concern only the mechanism and the front panel. */
    {"VS", "Velocity select", HP_7470A, TAKES_NUMBERS, FROM(0), NULL},
    {"AS", "Acceleration select", HP_7550A, TAKES_NUMBERS, FROM(0), NULL},
    {"FS", "Force select", HP_7550A, TAKES_NUMBERS, FROM(0), NULL},
    {"AP", "Automatic pen operations", HP_7550A, TAKES_NUMBERS, FROM(0), NULL},
    {"CV", "Curved line generator", HP_7550A, TAKES_NUMBERS, FROM(0), NULL},
    {"GM", "Graphics memory", HP_7550A, TAKES_NUMBERS, FROM(0), NULL},
    {"KY", "Define key", HP_7550A, TAKES_NUMBERS, FROM(0), NULL},
    {"WD", "Write to display", HP_7550A, TAKES_TEXT, 0, NULL},
    {"EC", "Enable cutter", HP_7470A, TAKES_NUMBERS, FROM(0), NULL},
};

const struct instruction_group setup_group = {rows, ARRAY_LENGTH(rows)};
