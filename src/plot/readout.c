#include "plot/readout.h"

#include "base/utf8.h"
#include "plot/categories.h"
#include "plot/data/statistics.h"

#include <stdio.h>

enum { WRITTEN_DIGITS = 13, COMPUTED_DIGITS = 6 };

/* As it was read, unless it has more digits than anyone wrote, as an average has. A time is given to the
 * millisecond at most. */
static void write_value(const struct axis *axis, double value, char text[DECFLOAT_TEXT_SIZE])
{
    static const int64_t longest = 1000000000000000;
    const struct decfloat exact = decfloat_shortest(value);
    if (axis->kind == AXIS_TIME)
        axis_write_value(axis, value, pow(10, clamp_i32(exact.exponent, -3, 0)), text);
    else if (exact.digits > -longest && exact.digits < longest)
        decfloat_write(exact, text);
    else
        axis_write_value(axis, value, fmin(fabs(value), axis->limits.high - axis->limits.low) * 1e-6, text);
}

static struct decfloat to_digits(double value, int32_t digits)
{
    return decfloat_trim(decfloat_round(value, decfloat_magnitude(decfloat_shortest(value)) + 1 - digits));
}

/* Many zeros give way to an SI prefix. */
static void write_digits(double value, int32_t digits, char text[DECFLOAT_TEXT_SIZE])
{
    const struct decfloat number = to_digits(fmin(fmax(value, -DBL_MAX), DBL_MAX), digits);
    if (number.digits != 0 && (number.exponent >= 4 || decfloat_magnitude(number) < -4))
        decfloat_write_prefixed(number, text);
    else
        decfloat_write(number, text);
}

void readout_write_number(double value, char text[DECFLOAT_TEXT_SIZE])
{
    const bool is_short = isfinite(value) && decfloat_value(to_digits(value, WRITTEN_DIGITS)) == value;
    write_digits(value, is_short ? WRITTEN_DIGITS : COMPUTED_DIGITS, text);
}

void readout_write_x(const struct plot *plot, double x, char text[PLOT_TEXT_SIZE])
{
    const char *category = category_at(plot, x);
    const double resolution = fmod(x, seconds_in_a_day) == 0 && x > 0 ? seconds_in_a_day
                              : x == floor(x)                         ? 1
                                                                      : 1e-3;
    if (category)
        utf8_copy_printable(text, PLOT_TEXT_SIZE, category);
    else if (plot->x.kind == AXIS_TIME)
        axis_write_value(&(struct axis){.kind = AXIS_TIME, .limits = {x, x}}, x, resolution, text);
    else
        write_digits(x, WRITTEN_DIGITS, text);
}

void readout_write_y(const struct plot *plot, struct plot_point point, char text[3 * DECFLOAT_TEXT_SIZE])
{
    char magnitude[DECFLOAT_TEXT_SIZE], phase[DECFLOAT_TEXT_SIZE];
    if (!plot->is_polar) {
        readout_write_number(point.y, text);
        return;
    }
    write_digits(point.y, COMPUTED_DIGITS - 1, magnitude);
    decfloat_write(decfloat_trim(decfloat_round(point_phase(point), -2)), phase);
    snprintf(text, 3 * DECFLOAT_TEXT_SIZE, "%.40s%s, %.8s°", magnitude,
             plot->sources[point.trace].unit[0] ? " dB" : "", phase);
}

void readout_write(struct drawn_plot drawn, struct plot_point point, struct readout_text *text)
{
    const char *name = drawn.plot->trace_names[point.trace];
    if (name[0] || plot_trace_count(drawn.plot, drawn.store) == 1)
        snprintf(text->name, sizeof text->name, "%s", name);
    else
        snprintf(text->name, sizeof text->name, "trace %zu", point.trace + 1);
    if (drawn.plot->is_polar) {
        readout_write_x(drawn.plot, point.x, text->x);
        readout_write_y(drawn.plot, point, text->y);
        return;
    }
    const struct plot_layout *layout = layout_of_trace(drawn.page, point.trace);
    const char *category = category_at(drawn.plot, point.x);
    if (category)
        utf8_copy_printable(text->x, sizeof text->x, category);
    else if (layout->has_dates && fmod(point.x, seconds_in_a_day) == 0)
        axis_write_value(&layout->x, point.x, seconds_in_a_day, text->x);
    else
        write_value(&layout->x, point.x, text->x);
    write_value(&layout->y, point.y, text->y);
    strncat(text->y, &layout->y_request.suffix, 1);
    if (text->name[0] == layout->y_request.suffix && strlen(text->name) == 1)
        text->name[0] = '\0';
}

/* Above and to the right of the point, or on the other side where the frame ends. */
static struct rectangle box_beside(const struct plot_layout *layout, struct point at, struct point size)
{
    const int32_t gap = layout->metrics.text_height * 3 / 4;
    const int32_t left = at.x + gap + size.x <= layout->frame.right ? at.x + gap : at.x - gap - size.x;
    const int32_t bottom = at.y + gap + size.y <= layout->stack.top ? at.y + gap : at.y - gap - size.y;
    const struct point corner = {max_i32(left, layout->area.left), max_i32(bottom, layout->area.bottom)};
    return rectangle_between(corner, point_add(corner, size));
}

static void draw_box(struct canvas *canvas, struct drawn_plot drawn, struct plot_point point, uint8_t colour)
{
    const struct plot_layout *layout = layout_of_trace(drawn.page, point.trace);
    const struct plot_metrics *metrics = &layout->metrics;
    const int32_t unit = canvas->subpixels;
    const int32_t padding = metrics->clearance;
    struct readout_text text;
    readout_write(drawn, point, &text);
    char x[PLOT_TEXT_SIZE], lines[3][sizeof "x  " + PLOT_TEXT_SIZE];
    metrics_shorten(metrics, TEXT_LABEL, text.x, layout->area.right * 2 / 3, x);
    metrics_shorten(metrics, TEXT_LABEL, text.name, layout->area.right / 3, lines[0]);
    snprintf(lines[1], sizeof lines[1], "x  %s", x);
    snprintf(lines[2], sizeof lines[2], "y  %s", text.y);
    const size_t first = lines[0][0] ? 0 : 1;
    struct point size = {0, padding};
    for (size_t i = first; i < ARRAY_LENGTH(lines); i++)
        size =
            (struct point){max_i32(size.x, metrics_text_width(metrics, TEXT_LABEL, lines[i]) + 2 * padding),
                           size.y + metrics->text_height};
    const struct rectangle box = box_beside(layout, readout_place(drawn, point, 1), size);
    canvas_fill_units(canvas, &SOLID_INK(colour), box);
    canvas_fill_units(canvas, &SOLID_INK(COLOUR_BACKGROUND),
                      (struct rectangle){box.left + padding / 3, box.bottom + 1, box.right - 1, box.top - 1});
    for (size_t i = first; i < ARRAY_LENGTH(lines); i++) {
        const int32_t top = box.top - padding / 2 - (int32_t)(i - first) * metrics->text_height;
        metrics_write(canvas, metrics, (struct plot_text_style){TEXT_LABEL, .across = ALIGN_END},
                      (struct point){(box.left + padding + padding / 6) * unit, top * unit}, lines[i]);
    }
}

void readout_draw(struct canvas *canvas, struct drawn_plot drawn, struct plot_point point)
{
    const struct point at = readout_place(drawn, point, canvas->subpixels);
    const uint8_t colour = style_of_trace(canvas, point.trace).ink.colour;
    if (!canvas_is_fine(canvas)) {
        style_draw_line_marker(canvas, &(struct trace_style){.ink = SOLID_INK(0)}, at);
        canvas_line(canvas, &SOLID_INK(colour), at, at);
        return;
    }
    const double scale = metrics_scale(canvas);
    draw_box(canvas, drawn, point, colour);
    canvas_disc(canvas, &SOLID_INK(COLOUR_TEXT), at, 6 * scale);
    canvas_disc(canvas, &SOLID_INK(COLOUR_BACKGROUND), at, 4.7 * scale);
    canvas_disc(canvas, &SOLID_INK(colour), at, 3.3 * scale);
}
