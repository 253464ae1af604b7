/* The output instructions, which answer on their second letter, and digitizing. */
#include "hpgl/labels.h"
#include "hpgl/rs232.h"
#include "hpgl/setup.h"
#include "hpgl/state.h"

#include <stdio.h>

static double in_range(double value)
{
    return fmax(-POSITION_LIMIT, fmin(value, POSITION_LIMIT - 1));
}

static long whole(double value)
{
    return lround(in_range(value));
}

/* With up to four decimals, and a point whatever the locale. */
static const char *decimal(double value, char text[OUTPUT_TEXT_SIZE])
{
    const long long parts = llround(fabs(in_range(value)) * 10000);
    int length = snprintf(text, OUTPUT_TEXT_SIZE, "%s%lld.%04lld", value < 0 && parts > 0 ? "-" : "",
                          parts / 10000, parts % 10000);
    while (text[length - 1] == '0')
        length--;
    text[length - (text[length - 1] == '.')] = '\0';
    return text;
}

static enum hpgl_error reply_corners(struct hpgl *plotter, struct canvas_point a, struct canvas_point b)
{
    return rs232_answer(plotter, "%ld,%ld,%ld,%ld", whole(a.x), whole(a.y), whole(b.x), whole(b.y));
}

static struct canvas_point on_paper(const struct hpgl *plotter, struct canvas_point at)
{
    const struct canvas_point size = setup_paper_size(plotter);
    return XY(fmax(0, fmin(at.x, size.x)), fmax(0, fmin(at.y, size.y)));
}

/* No output instruction has parameters. */
#define OUTPUT(function)                                                                                     \
    static enum hpgl_error function(struct hpgl *plotter,                                                    \
                                    __attribute__((unused)) const struct parameter_list *given)

OUTPUT(identification)
{
    return rs232_answer(plotter, "%s", hpgl_model_name(plotter->settings.model));
}

OUTPUT(status)
{
    const int32_t bits = plotter->status | STATUS_READY | (plotter->is_pen_down ? STATUS_PEN_DOWN : 0);
    plotter->status &= (uint8_t)~STATUS_INITIALIZED;
    return rs232_answer(plotter, "%d", bits);
}

OUTPUT(error)
{
    const enum hpgl_error number = plotter->error;
    plotter->error = ERROR_NONE;
    plotter->status &= (uint8_t)~STATUS_ERROR;
    return rs232_answer(plotter, "%d", number);
}

OUTPUT(p1_and_p2)
{
    plotter->status &= (uint8_t)~STATUS_NEW_P1_P2;
    return reply_corners(plotter, plotter->p1, plotter->p2);
}

OUTPUT(hard_clip_limits)
{
    return reply_corners(plotter, XY(0, 0), setup_paper_size(plotter));
}

OUTPUT(window)
{
    const struct canvas_box *box = &plotter->modes.window;
    return reply_corners(plotter, on_paper(plotter, XY(box->left, box->bottom)),
                         on_paper(plotter, XY(box->right, box->top)));
}

OUTPUT(actual_position)
{
    const struct canvas_point at = on_paper(plotter, plotter->at);
    return rs232_answer(plotter, "%ld,%ld,%d", whole(at.x), whole(at.y), plotter->is_pen_down);
}

OUTPUT(commanded_position)
{
    const struct canvas_point at = xy_subtract(plotter->at, plotter->offset);
    char x[OUTPUT_TEXT_SIZE];
    char y[OUTPUT_TEXT_SIZE];
    if (!plotter->modes.is_scaled)
        return rs232_answer(plotter, "%ld,%ld,%d", whole(at.x), whole(at.y), plotter->is_pen_down);
    return rs232_answer(plotter, "%s,%s,%d", decimal(at.x / plotter->scale.x, x),
                        decimal(at.y / plotter->scale.y, y), plotter->is_pen_down);
}

OUTPUT(factors)
{
    return rs232_answer(plotter, "%d,%d", UNITS_PER_CM / 10, UNITS_PER_CM / 10);
}

/* Pen select, and arcs; the 7550A adds polygons and configurable memory. */
OUTPUT(options)
{
    return rs232_answer(plotter, "0,1,0,0,1,%s", plotter->settings.model == HP_7550A ? "1,0,1" : "0,0,0");
}

OUTPUT(label_length)
{
    if (!spend_work(plotter, 8 * (double)plotter->modes.label.buffered_length))
        return ERROR_WORK;
    const struct label_extent extent = labels_measure_buffered(plotter);
    char width[OUTPUT_TEXT_SIZE];
    return rs232_answer(plotter, "%s,%d,%d", decimal(extent.width, width), extent.characters,
                        extent.line_feeds);
}

/* A carousel for paper, with all eight stalls full. */
OUTPUT(carousel_type)
{
    return rs232_answer(plotter, "1,255");
}

OUTPUT(key)
{
    return rs232_answer(plotter, "0");
}

OUTPUT(group_count)
{
    return rs232_answer(plotter, "%d,0", plotter->group_count);
}

OUTPUT(digitized_point)
{
    plotter->status &= (uint8_t)~STATUS_DIGITIZED;
    return rs232_answer(plotter, "%ld,%ld,%d", whole(plotter->digitized.x), whole(plotter->digitized.y),
                        plotter->was_digitized_down);
}

/* There is no ENTER key to wait for, so the point is where the pen is. */
static enum hpgl_error digitize_point(struct hpgl *plotter, const struct parameter_list *given)
{
    (void)given;
    plotter->digitized = on_paper(plotter, plotter->at);
    plotter->was_digitized_down = plotter->is_pen_down;
    plotter->status |= STATUS_DIGITIZED;
    return ERROR_NONE;
}

static enum hpgl_error set_group_count(struct hpgl *plotter, const struct parameter_list *given)
{
    plotter->group_count = (int32_t)parameter_or(given, 0, 0);
    return ERROR_NONE;
}

static const struct instruction rows[] = {
    {"OI", "Output identification", HP_7470A, TAKES_NOTHING, 0, identification},
    {"OS", "Output status", HP_7470A, TAKES_NOTHING, 0, status},
    {"OE", "Output error", HP_7470A, TAKES_NOTHING, 0, error},
    {"OP", "Output P1 and P2", HP_7470A, TAKES_NOTHING, 0, p1_and_p2},
    {"OH", "Output hard-clip limits", HP_7470A, TAKES_NOTHING, 0, hard_clip_limits},
    {"OW", "Output window", HP_7470A, TAKES_NOTHING, 0, window},
    {"OA", "Output actual position", HP_7470A, TAKES_NOTHING, 0, actual_position},
    {"OC", "Output commanded position", HP_7470A, TAKES_NOTHING, 0, commanded_position},
    {"OF", "Output factors", HP_7470A, TAKES_NOTHING, 0, factors},
    {"OO", "Output options", HP_7470A, TAKES_NOTHING, 0, options},
    {"OL", "Output label length", HP_7550A, TAKES_NOTHING, 0, label_length},
    {"OT", "Output carousel type", HP_7550A, TAKES_NOTHING, 0, carousel_type},
    {"OK", "Output key", HP_7550A, TAKES_NOTHING, 0, key},
    {"OG", "Output group count", HP_7550A, TAKES_NOTHING, 0, group_count},
    {"GC", "Group count", HP_7550A, TAKES_NUMBERS, FROM(0), set_group_count},
    {"OD", "Output digitized point", HP_7470A, TAKES_NOTHING, 0, digitized_point},
    {"DP", "Digitize point", HP_7470A, TAKES_NOTHING, 0, digitize_point},
    {"DC", "Digitize clear", HP_7470A, TAKES_NOTHING, 0, NULL},
};

const struct instruction_group output_group = {rows, ARRAY_LENGTH(rows)};
