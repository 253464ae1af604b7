#include "plot/plot.h"

#include "raster/image_canvas.h"

#include <stdlib.h>

enum {
    SUBPIXELS = 100,       /* on a canvas that is no bitmap */
    STROKE_LIMIT = 240000, /* for all traces together, and a quarter of it for one */
};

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

/* The most at which the trace stays within its share of the strokes; 0 if it never does. */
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
