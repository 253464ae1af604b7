#include "plot/axes.h"

#include "plot/categories.h"
#include "plot/legend.h"
#include "plot/polar.h"

#include <stdio.h>
#include <string.h>

enum { MINOR_GRID_BRIGHTNESS = 120 };

static const double shortest_name = 4; /* characters */

/* One side of the frame. */
struct axis_side {
    const struct axis *axis;
    struct scale scale;
    bool is_horizontal;
    int32_t edge, depth; /* its position, and the distance to the opposite side */
    int32_t outward;     /* 1 or -1 */
};

static struct axis_side side_of(const struct canvas *canvas, const struct plot_layout *layout,
                                bool is_horizontal)
{
    const struct rectangle frame = layout->frame;
    if (is_horizontal)
        return (struct axis_side){&layout->x,
                                  layout_x_scale(layout, canvas->subpixels),
                                  true,
                                  frame.bottom,
                                  frame.top - frame.bottom,
                                  -1};
    return (struct axis_side){&layout->y,
                              layout_y_scale(layout, canvas->subpixels),
                              false,
                              layout->is_right ? frame.right : frame.left,
                              frame.right - frame.left,
                              layout->is_right ? 1 : -1};
}

/* On a fine canvas, in the middle of a pixel, which keeps thin lines sharp. */
static struct point beside(const struct canvas *canvas, const struct axis_side *side, double value,
                           int32_t dots)
{
    const int32_t step = canvas_is_fine(canvas) ? canvas->subpixels : 1;
    const int32_t along = (scale_map(&side->scale, value) + step / 2) / step * step;
    const int32_t out = (side->edge + side->outward * dots) * canvas->subpixels;
    return side->is_horizontal ? (struct point){along, out} : (struct point){out, along};
}

/* From the side outward; inward for a negative length. */
static void draw_tick(struct canvas *canvas, const struct canvas_ink *ink, const struct axis_side *side,
                      double value, int32_t length)
{
    canvas_line(canvas, ink, beside(canvas, side, value, 0), beside(canvas, side, value, length));
}

void axes_draw_grid(struct canvas *canvas, const struct plot *plot, const struct plot_layout *layout)
{
    if (plot->is_polar)
        polar_draw_grid(canvas, layout);
    if (layout->is_right || plot->is_polar)
        return;
    const bool is_fine = canvas_is_fine(canvas);
    const struct axis_side sides[] = {side_of(canvas, layout, true), side_of(canvas, layout, false)};
    const struct axis_side *const end = sides + ARRAY_LENGTH(sides);
    struct canvas_ink ink = style_thin_ink(canvas, COLOUR_GRID);
    ink.brightness = MINOR_GRID_BRIGHTNESS;
    for (const struct axis_side *side = sides; side < end && is_fine; side++)
        for (size_t i = 0; i < side->axis->tick_count; i++)
            draw_tick(canvas, &ink, side, side->axis->ticks[i], -side->depth);
    ink = style_grid_ink(canvas);
    const bool skips_x = !plot->has_grid && layout->bar_pitch > 0; /* the bars mark X themselves */
    for (const struct axis_side *side = sides + skips_x; side < end && (is_fine || plot->has_grid); side++)
        for (size_t i = 0; i < side->axis->label_count; i++)
            draw_tick(canvas, &ink, side, side->axis->labels[i].value, -side->depth);
}

static void draw_side(struct canvas *canvas, const struct plot_layout *layout, bool is_horizontal)
{
    const struct plot_metrics *metrics = &layout->metrics;
    const struct axis_side side = side_of(canvas, layout, is_horizontal);
    const struct axis *axis = side.axis;
    const struct canvas_ink ink = style_thin_ink(canvas, COLOUR_AXIS);
    const struct plot_text_style style = {TEXT_LABEL, DIRECTION_RIGHT,
                                          is_horizontal      ? ALIGN_MIDDLE
                                          : layout->is_right ? ALIGN_START
                                                             : ALIGN_END,
                                          is_horizontal ? ALIGN_END : ALIGN_MIDDLE, COLOUR_LABEL};
    for (size_t i = 0; i < axis->tick_count; i++)
        draw_tick(canvas, &ink, &side, axis->ticks[i], metrics->minor_tick_length);
    for (size_t i = 0; i < axis->label_count; i++)
        draw_tick(canvas, &ink, &side, axis->labels[i].value, metrics->tick_length);
    for (size_t i = 0; i < axis->label_count && (!is_horizontal || layout->is_bottom); i++)
        metrics_write(canvas, metrics, style,
                      beside(canvas, &side, axis->labels[i].value,
                             is_horizontal ? metrics->label_drop : metrics->label_distance),
                      axis->labels[i].text);
}

/* A fine picture has only the two sides that carry ticks, since its grid shows where the others are. */
static void draw_frame(struct canvas *canvas, struct rectangle frame)
{
    const struct canvas_ink ink = style_thin_ink(canvas, COLOUR_AXIS);
    const struct point origin = in_subpixels(canvas, (struct point){frame.left, frame.bottom});
    const struct point far = in_subpixels(canvas, (struct point){frame.right, frame.top});
    if (canvas_is_fine(canvas)) {
        canvas_line(canvas, &ink, (struct point){origin.x, far.y}, origin);
        canvas_line(canvas, &ink, origin, (struct point){far.x, origin.y});
    } else {
        canvas_outline(canvas, &ink, rectangle_between(origin, far));
    }
}

/* The name is shortened before the note, without which the labels would be misread. Returns the width. */
static int32_t name_with_note(const struct plot_metrics *metrics, const char *name, const char *note,
                              int32_t room, char text[PLOT_TEXT_SIZE])
{
    char suffix[AXIS_NOTE_SIZE + sizeof " ()"] = "";
    if (note[0])
        snprintf(suffix, sizeof suffix, " (%s)", note);
    const int32_t name_room = room - metrics_text_width(metrics, TEXT_NAME, suffix);
    if (!name[0] || name_room < shortest_name * metrics_digit_width(metrics))
        return metrics_shorten(metrics, TEXT_NAME, note, room, text);
    metrics_shorten(metrics, TEXT_NAME, name, name_room, text);
    const size_t length = strlen(text);
    snprintf(text + length, PLOT_TEXT_SIZE - length, "%s", suffix);
    return metrics_text_width(metrics, TEXT_NAME, text);
}

static void draw_x_name(struct canvas *canvas, const struct plot *plot, const struct plot_layout *layout)
{
    const struct plot_metrics *metrics = &layout->metrics;
    const struct rectangle area = layout->area;
    const struct rectangle below = {area.left, 0, layout->legend.is_beside ? layout->frame.right : area.right,
                                    0};
    char text[PLOT_TEXT_SIZE];
    const int32_t width = name_with_note(metrics, layout->has_x_name ? plot->x_name : "", layout->x.note,
                                         below.right - area.left, text);
    const struct point at = {layout_centred(layout->frame, width, below), area.bottom + metrics->margin};
    metrics_write(canvas, metrics, (struct plot_text_style){TEXT_NAME, .along = ALIGN_MIDDLE},
                  in_subpixels(canvas, at), text);
}

/* Along the frame, with its outer edge at `x`. */
static void draw_y_name(struct canvas *canvas, const struct plot_layout *layout, const char *name,
                        const char *note, struct rectangle frame, int32_t x)
{
    char text[PLOT_TEXT_SIZE];
    name_with_note(&layout->metrics, name, note, frame.top - frame.bottom, text);
    metrics_write(canvas, &layout->metrics,
                  (struct plot_text_style){TEXT_NAME, DIRECTION_UP, ALIGN_MIDDLE,
                                           layout->is_right ? ALIGN_START : ALIGN_END, COLOUR_TEXT},
                  in_subpixels(canvas, (struct point){x, rectangle_centre(frame).y}), text);
}

static void draw_title(struct canvas *canvas, const struct plot *plot, const struct plot_layout *layout)
{
    const struct plot_metrics *metrics = &layout->metrics;
    const struct rectangle area = layout->area;
    const int32_t room = area.right - area.left - (metrics->em > 0 ? 2 * metrics->margin : 0);
    const enum text_role role =
        metrics_text_width(metrics, TEXT_TITLE, plot->title) > room ? TEXT_LONG_TITLE : TEXT_TITLE;
    char text[PLOT_TEXT_SIZE];
    const int32_t width = metrics_shorten(metrics, role, plot->title, room, text);
    const struct point at = {layout_heading_centre(layout, width), area.top - metrics->margin};
    metrics_write(canvas, metrics, (struct plot_text_style){role, .along = ALIGN_MIDDLE, .across = ALIGN_END},
                  in_subpixels(canvas, at), text);
}

static void draw_rectangular(struct canvas *canvas, const struct plot *plot, const struct plot_layout *layout)
{
    const struct rectangle frame = layout->frame;
    const struct canvas_ink ink = style_thin_ink(canvas, COLOUR_AXIS);
    if (!layout->is_right) {
        draw_frame(canvas, frame);
        if (layout->is_bottom || !plot->is_cell_display) /* the ticks would run into the next legend */
            draw_side(canvas, layout, true);
    } else if (canvas_is_fine(canvas)) {
        canvas_line(canvas, &ink, in_subpixels(canvas, (struct point){frame.right, frame.bottom}),
                    in_subpixels(canvas, (struct point){frame.right, frame.top}));
    }
    draw_side(canvas, layout, false);
    if (layout->is_bottom) {
        categories_draw(canvas, &ink, plot, layout);
        draw_x_name(canvas, plot, layout);
    }
    draw_y_name(canvas, layout, layout->y_name, layout->y.note, frame, layout->y_name_at);
    if (layout->is_top && !layout->is_bottom)
        draw_y_name(canvas, layout, plot->y_name, "", layout->stack,
                    layout->area.left + layout->metrics.margin);
}

void axes_draw(struct canvas *canvas, const struct plot *plot, const struct plot_layout *layout)
{
    if (plot->is_polar) {
        polar_draw_labels(canvas, layout);
        draw_x_name(canvas, plot, layout);
    } else {
        draw_rectangular(canvas, plot, layout);
    }
    if (layout->has_title)
        draw_title(canvas, plot, layout);
    legend_draw(canvas, plot, layout);
}
