#include "plot/plot.h"

#include "plot/axes.h"
#include "plot/layout.h"
#include "plot/legend.h"
#include "plot/trace.h"

#include <stdlib.h>

enum {
    FINEST = 100,          /* places to a dot on a canvas */
    STROKE_LIMIT = 240000, /* for all traces together, and a quarter of it for one */
};

static struct trace trace_of(const struct store *store, const struct layout *layout, size_t index)
{
    return (struct trace){store, index, look_of_trace(index), layout->style};
}

static void draw_badges(struct surface *surface, const struct trace *trace, const struct badges *badges)
{
    for (size_t i = 0; i < badges->count; i++)
        look_draw_badge(surface, &trace->look, badges->places[i]);
}

uint64_t plot_draw(const struct plot *plot, const struct store *store, struct image *image,
                   struct layout *layout)
{
    struct image_surface on_image = surface_on_image(image);
    struct surface *surface = &on_image.surface;
    layout_for_store(layout, plot, store);
    image_clear(image);
    if (plot->has_grid)
        axes_draw_grid(surface, layout);
    struct badges badges[TABLE_TRACE_LIMIT];
    for (size_t i = 0; i + 1 < store->width; i++) {
        const struct trace trace = trace_of(store, layout, i);
        badges[i] = trace_draw(surface, layout, &trace);
    }
    for (size_t i = 0; i + 1 < store->width; i++) {
        const struct trace trace = trace_of(store, layout, i);
        draw_badges(surface, &trace, &badges[i]);
    }
    axes_draw(surface, plot, layout);
    legend_draw(surface, plot, layout);
    return surface->effort;
}

static void sketch_row(struct surface *surface, const struct ink *ink, const struct image *image, int32_t y)
{
    for (int32_t x = 0; x < IMAGE_WIDTH; x++) {
        const struct point start = {x, y};
        while (x < IMAGE_WIDTH && image_is_lit(image, (struct point){x, y}))
            x++;
        if (x > start.x)
            surface->line(surface, ink, start, (struct point){x - 1, y});
    }
}

/* The last resort for a tangle: the runs of dots that it covers. False when memory runs out. */
static bool sketch_dots(struct canvas *canvas, const struct layout *layout, struct trace trace)
{
    struct image *image = calloc(1, sizeof *image);
    if (!image)
        return false;
    trace.look.ink = (struct ink){.colour = trace.look.ink.colour, .dashes = SOLID_DASHES};
    struct image_surface on_image = surface_on_image(image);
    trace_draw(&on_image.surface, layout, &trace);
    struct canvas_surface on_canvas = surface_on_canvas(canvas, 1);
    for (int32_t y = 0; y < IMAGE_HEIGHT; y++)
        sketch_row(&on_canvas.surface, &trace.look.ink, image, y);
    free(image);
    return true;
}

/* The finest at which the trace takes few enough strokes; 0 if there is none. */
static int32_t affordable_fineness(const struct layout *layout, const struct trace *trace)
{
    static const int32_t choices[] = {FINEST, 5, 1};
    const size_t limit = min_size(STROKE_LIMIT / 4, STROKE_LIMIT / (trace->store->width - 1));
    for (size_t i = 0; i < ARRAY_LENGTH(choices); i++) {
        struct canvas_surface counter = surface_on_canvas(NULL, choices[i]);
        trace_draw(&counter.surface, layout, trace);
        if (counter.stroke_count <= limit)
            return choices[i];
    }
    return 0;
}

static void sketch_trace(struct canvas *canvas, const struct layout *layout, const struct trace *trace)
{
    const int32_t fineness = affordable_fineness(layout, trace);
    if (fineness == 0 && sketch_dots(canvas, layout, *trace))
        return;
    struct canvas_surface on_canvas = surface_on_canvas(canvas, max_i32(fineness, 1));
    const struct badges badges = trace_draw(&on_canvas.surface, layout, trace);
    draw_badges(&on_canvas.surface, trace, &badges);
}

void plot_sketch(const struct plot *plot, const struct store *store, struct canvas *canvas)
{
    struct layout layout;
    layout_for_store(&layout, plot, store);
    canvas->begin(canvas, &(struct canvas_page){IMAGE_WIDTH, IMAGE_HEIGHT, (double)IMAGE_HEIGHT / IMAGE_WIDTH,
                                                plot->title});
    struct canvas_surface under = surface_on_canvas(canvas, FINEST);
    if (plot->has_grid)
        axes_draw_grid(&under.surface, &layout);
    for (size_t i = 0; i + 1 < store->width; i++) {
        const struct trace trace = trace_of(store, &layout, i);
        sketch_trace(canvas, &layout, &trace);
    }
    struct canvas_surface over = surface_on_canvas(canvas, FINEST);
    axes_draw(&over.surface, plot, &layout);
    legend_draw(&over.surface, plot, &layout);
}
