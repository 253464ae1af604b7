#include "plot/plot.h"

#include "base/utf8.h"
#include "raster/image_canvas.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    GRID_BRIGHTNESS = 110,
    SUBPIXELS = 100,       /* on a canvas that is no bitmap */
    STROKE_LIMIT = 240000, /* for all traces together, and a quarter of it for one */
};

/* What surrounds the data: the grid, frame, ticks, labels, axis names, title and legend. */

static const char *skip_characters(const char *text, size_t count)
{
    while (count > 0 && utf8_next(&text) != 0)
        count--;
    return text;
}

/* Copies at most `limit` characters, leaving out the middle, since names often differ only at the end. */
static void shorten(char copy[PLOT_TEXT_SIZE], const char *text, size_t limit)
{
    static const char dots[] = "..";
    const size_t length = utf8_length(text);
    if (length <= limit) {
        snprintf(copy, PLOT_TEXT_SIZE, "%s", text);
        return;
    }
    const size_t kept = limit - min_size(strlen(dots), limit);
    const size_t tail = kept * 2 / 5;
    snprintf(copy, PLOT_TEXT_SIZE, "%.*s%s%s", (int)(skip_characters(text, kept - tail) - text), text, dots,
             skip_characters(text, length - tail));
}

static struct rectangle in_subpixels(struct rectangle area, int32_t unit)
{
    return (struct rectangle){area.left * unit, area.bottom * unit, area.right * unit, area.top * unit};
}

void axes_draw_grid(struct canvas *canvas, const struct plot_layout *layout)
{
    static const struct canvas_ink grid_ink = {0, GRID_BRIGHTNESS, 0x88, 8, NULL, 0};
    const struct rectangle frame = in_subpixels(layout->frame, canvas->subpixels);
    const struct scale across = layout_x_scale(layout, canvas->subpixels);
    const struct scale up = layout_y_scale(layout, canvas->subpixels);
    for (size_t i = 0; i < layout->x.label_count; i++) {
        const int32_t x = scale_map(&across, layout->x.labels[i].value);
        canvas_line(canvas, &grid_ink, (struct point){x, frame.bottom}, (struct point){x, frame.top});
    }
    for (size_t i = 0; i < layout->y.label_count; i++) {
        const int32_t y = scale_map(&up, layout->y.labels[i].value);
        canvas_line(canvas, &grid_ink, (struct point){frame.left, y}, (struct point){frame.right, y});
    }
}

/* One side of the frame. */
struct axis_side {
    const struct axis *axis;
    struct scale scale;
    bool is_horizontal;
    int32_t edge;
    struct lettering labels;
};

static struct point beside(const struct canvas *canvas, const struct axis_side *side, double value,
                           int32_t dots)
{
    const int32_t along = scale_map(&side->scale, value);
    const int32_t out = (side->edge - dots) * canvas->subpixels;
    return side->is_horizontal ? (struct point){along, out} : (struct point){out, along};
}

static void draw_side(struct canvas *canvas, const struct axis_side *side)
{
    const struct axis *axis = side->axis;
    for (size_t i = 0; i < axis->tick_count; i++)
        canvas_line(canvas, &SOLID_INK(0), beside(canvas, side, axis->ticks[i], 0),
                    beside(canvas, side, axis->ticks[i], MINOR_TICK_LENGTH));
    for (size_t i = 0; i < axis->label_count; i++)
        canvas_line(canvas, &SOLID_INK(0), beside(canvas, side, axis->labels[i].value, 0),
                    beside(canvas, side, axis->labels[i].value, TICK_LENGTH));
    for (size_t i = 0; i < axis->label_count; i++)
        canvas_text(canvas, &side->labels, beside(canvas, side, axis->labels[i].value, LABEL_DISTANCE),
                    axis->labels[i].text);
}

/* The name is shortened before the note, without which the labels would be misread. Returns the width. */
static int32_t name_with_note(char text[PLOT_TEXT_SIZE], const char *name, const char *note, int32_t room)
{
    const size_t note_length = note[0] ? strlen(note) + strlen(" ()") : 0;
    const size_t limit = (size_t)(room / graphics_font.width);
    enum { SHORTEST_NAME = 4 };
    shorten(text, limit >= note_length + SHORTEST_NAME ? name : "", limit - min_size(note_length, limit));
    const size_t length = strlen(text);
    if (note[0])
        snprintf(text + length, PLOT_TEXT_SIZE - length, length > 0 ? " (%s)" : "%s", note);
    return (int32_t)utf8_length(text) * graphics_font.width;
}

static void write_at(struct canvas *canvas, struct lettering style, struct point dot, const char *text)
{
    style.along = ALIGN_MIDDLE;
    if (text[0])
        canvas_text(canvas, &style, (struct point){dot.x * canvas->subpixels, dot.y * canvas->subpixels},
                    text);
}

static void draw_names(struct canvas *canvas, const struct plot *plot, const struct plot_layout *layout)
{
    const struct rectangle area = plot->area;
    const struct rectangle frame = layout->frame;
    char text[PLOT_TEXT_SIZE];

    const int32_t x_end = layout->legend.is_beside ? frame.right : area.right;
    const struct rectangle below = {area.left, 0, x_end, 0};
    int32_t width = name_with_note(text, plot->x_name, layout->x.note, x_end - area.left);
    write_at(canvas, (struct lettering){.font = &graphics_font},
             (struct point){layout_centred(frame, width, below), area.bottom + PLOT_MARGIN}, text);

    name_with_note(text, plot->y_name, layout->y.note, frame.top - frame.bottom);

    write_at(canvas,
             (struct lettering){.font = &graphics_font, .direction = DIRECTION_UP, .across = ALIGN_END},
             (struct point){area.left + PLOT_MARGIN, rectangle_centre(frame).y}, text);

    const int32_t room = area.right - area.left;
    const struct font *font =
        utf8_length(plot->title) > (size_t)(room / screen_font.width) ? &graphics_font : &screen_font;
    shorten(text, plot->title, (size_t)(room / font->width));
    width = (int32_t)utf8_length(text) * font->width;
    write_at(canvas, (struct lettering){.font = font, .across = ALIGN_END},
             (struct point){layout_centred(frame, width, area), area.top - PLOT_MARGIN}, text);
}

static void draw_legend_key(struct canvas *canvas, size_t trace, enum plot_style kind, struct point left)
{
    const int32_t unit = canvas->subpixels;
    const struct trace_style style = style_of_trace(canvas, trace);
    const struct point right = {left.x + (LEGEND_KEY_LENGTH - 1) * unit, left.y};
    if (kind == STYLE_BARS) {
        style_draw_bar(
            canvas, &style,
            (struct rectangle){right.x - 20 * unit, left.y - 4 * unit, right.x, left.y + 4 * unit});
    } else if (kind == STYLE_POINTS) {
        style_draw_marker(canvas, &style, (struct point){right.x - MARKER_LARGE * unit, left.y},
                          MARKER_LARGE);
    } else {
        canvas_line(canvas, &style.ink, left, right);
        style_draw_line_marker(canvas, &style, (struct point){right.x - MARKER_LARGE * unit, left.y});
    }
}

static void draw_legend(struct canvas *canvas, const struct plot *plot, const struct plot_layout *layout)
{
    static const struct lettering style = {&graphics_font, .across = ALIGN_MIDDLE};
    const struct legend_layout *legend = &layout->legend;
    const int32_t unit = canvas->subpixels;
    for (size_t i = 0; i < min_size(legend->shown + 1, plot->legend_count); i++) {
        const struct point left = {legend->places[i].x * unit, legend->places[i].y * unit};
        char text[PLOT_TEXT_SIZE];
        if (i == legend->shown) {
            snprintf(text, sizeof text, "%zu more", plot->legend_count - legend->shown);
            canvas_text(canvas, &style, left, text);
            return;
        }
        draw_legend_key(canvas, i, layout->style, left);
        shorten(text, plot->trace_names[i], legend->name_limit);
        canvas_text(canvas, &style,
                    (struct point){left.x + (LEGEND_KEY_LENGTH + LEGEND_KEY_GAP) * unit, left.y}, text);
    }
}

void axes_draw(struct canvas *canvas, const struct plot *plot, const struct plot_layout *layout)
{
    const int32_t unit = canvas->subpixels;
    const struct axis_side sides[] = {
        {&layout->x,
         layout_x_scale(layout, unit),
         true,
         layout->frame.bottom,
         {&graphics_font, .along = ALIGN_MIDDLE, .across = ALIGN_END}},
        {&layout->y,
         layout_y_scale(layout, unit),
         false,
         layout->frame.left,
         {&graphics_font, .along = ALIGN_END, .across = ALIGN_MIDDLE}},
    };
    canvas_outline(canvas, &SOLID_INK(0), in_subpixels(layout->frame, unit));
    for (size_t i = 0; i < ARRAY_LENGTH(sides); i++)
        draw_side(canvas, &sides[i]);
    draw_names(canvas, plot, layout);
    draw_legend(canvas, plot, layout);
}

/* The traces. */

static void ignore_ink(struct canvas *canvas, const struct canvas_ink *ink)
{
    (void)canvas;
    (void)ink;
}

struct stroke_counter {
    struct canvas canvas;
    size_t count;
};

static void count_stroke(struct canvas *canvas, double x, double y)
{
    (void)x;
    (void)y;
    ((struct stroke_counter *)canvas)->count++;
}

/* The finest resolution at which the trace stays within its share of the strokes; 0 if there is none. */
static int32_t subpixels_for(const struct plot_layout *layout, const struct trace *trace)
{
    static const int32_t choices[] = {SUBPIXELS, 5, 1};
    const size_t limit = min_size(STROKE_LIMIT / 4, STROKE_LIMIT / (trace->store->width - 1));
    for (size_t i = 0; i < ARRAY_LENGTH(choices); i++) {
        struct stroke_counter counter = {
            .canvas = {.ink = ignore_ink, .move = count_stroke, .line = count_stroke}};
        canvas_set_subpixels(&counter.canvas, choices[i]);
        trace_draw(&counter.canvas, layout, trace);
        if (counter.count <= limit)
            return choices[i];
    }
    return 0;
}

/* Draws the runs of dots that the trace covers. False if it is larger than an image, or memory runs out. */
static bool draw_rasterized(struct canvas *canvas, const struct plot_layout *layout, struct trace trace)
{
    if (!rectangle_holds(WHOLE_IMAGE, (struct point){layout->frame.right, layout->frame.top}))
        return false;
    struct image *image = calloc(1, sizeof *image);
    if (!image)
        return false;
    trace.style.ink = SOLID_INK(trace.style.ink.colour);
    struct image_canvas bitmap = image_canvas_make(image);
    trace_draw(&bitmap.canvas, layout, &trace);
    canvas_image(canvas, image, trace.style.ink.colour);
    free(image);
    return true;
}

static struct line_markers draw_trace(struct canvas *canvas, const struct plot_layout *layout,
                                      const struct trace *trace)
{
    const int32_t subpixels = canvas->is_bitmap ? 1 : subpixels_for(layout, trace);
    if (subpixels == 0 && draw_rasterized(canvas, layout, *trace))
        return (struct line_markers){.count = 0};
    canvas_set_subpixels(canvas, max_i32(subpixels, 1));
    return trace_draw(canvas, layout, trace);
}

static void draw_line_markers(struct canvas *canvas, size_t trace, const struct line_markers *markers)
{
    const struct trace_style style = style_of_trace(canvas, trace);
    for (size_t i = 0; i < markers->count; i++)
        style_draw_line_marker(canvas, &style, markers->places[i]);
}

void plot_draw(const struct plot *plot, const struct store *store, struct canvas *canvas,
               struct plot_layout *layout)
{
    const double width = plot->area.right + 1;
    const double height = plot->area.top + 1;
    const int32_t subpixels = canvas->is_bitmap ? 1 : SUBPIXELS;
    layout_for_store(layout, plot, store);
    canvas->begin(canvas, &(struct canvas_page){width, height, height / width, plot->title});
    canvas_set_subpixels(canvas, subpixels);
    if (plot->has_grid)
        axes_draw_grid(canvas, layout);
    /* In a bitmap, later traces would overwrite line markers, so those are drawn last. */
    struct line_markers markers[TABLE_TRACE_LIMIT];
    for (size_t i = 0; i + 1 < store->width; i++) {
        markers[i] =
            draw_trace(canvas, layout, &(struct trace){store, i, style_of_trace(canvas, i), layout->style});
        if (!canvas->is_bitmap)
            draw_line_markers(canvas, i, &markers[i]);
    }
    for (size_t i = 0; canvas->is_bitmap && i + 1 < store->width; i++)
        draw_line_markers(canvas, i, &markers[i]);
    canvas_set_subpixels(canvas, subpixels);
    axes_draw(canvas, plot, layout);
}
