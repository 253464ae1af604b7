#include "plot/plot.h"

#include "plot/annotations.h"
#include "plot/notes.h"
#include "plot/polar.h"
#include "raster/image_canvas.h"

#include <stdlib.h>
#include <string.h>

enum {
    SUBPIXELS = 100,        /* on a canvas that is no bitmap */
    STROKE_LIMIT = 240000,  /* for all traces together, and a quarter of it for one */
    MARKER_LIMIT = 30000,   /* on a fine canvas, for all traces together */
    FRAME_BUDGET = 4000000, /* nanoseconds of counting for the density grids of a frame */
};

struct stroke_counter {
    struct canvas canvas;
    size_t count, limit;
    double x; /* of the pen */
};

static void count_strokes(struct canvas *canvas, size_t count)
{
    struct stroke_counter *counter = (struct stroke_counter *)canvas;
    counter->count += count;
    canvas->is_full = counter->count > counter->limit;
}

static void count_stroke(struct canvas *canvas, double x, double y)
{
    (void)y;
    ((struct stroke_counter *)canvas)->x = x;
    count_strokes(canvas, 1);
}

/* Anti-aliased lines take time by their length, so one across a fine page counts as several. */
static void count_line(struct canvas *canvas, double x, double y)
{
    if (canvas_is_fine(canvas))
        count_strokes(canvas, (size_t)(16 * fabs(x - ((struct stroke_counter *)canvas)->x) / canvas->width));
    count_stroke(canvas, x, y);
}

static void count_polygon(struct canvas *canvas, const struct canvas_point *corners, size_t count)
{
    (void)corners;
    count_strokes(canvas, count);
}

static void count_disc(struct canvas *canvas, struct canvas_point centre, double radius)
{
    (void)radius;
    count_stroke(canvas, centre.x, centre.y);
}

static void count_fill(struct canvas *canvas, struct canvas_box box)
{
    count_stroke(canvas, box.left, box.bottom);
}

static bool has_few_strokes(const struct plot_layout *layout, const struct trace *trace,
                            const struct canvas *canvas, int32_t subpixels)
{
    struct stroke_counter counter = {.canvas = {.ink = canvas_ignore_ink,
                                                .move = count_stroke,
                                                .line = count_line,
                                                .polygon = count_polygon,
                                                .disc = count_disc,
                                                .fill = canvas_is_fine(canvas) ? count_fill : NULL,
                                                .width = canvas->width,
                                                .height = canvas->height}};
    canvas_set_subpixels(&counter.canvas, subpixels);
    const size_t share = STROKE_LIMIT / (trace->count > 4 ? trace->count : 4);
    /* M4 aggregation has bounded a trace that has no more than its four points to a pixel. */
    const size_t aggregated = 5 * (size_t)canvas->width;
    counter.limit = share > aggregated ? share : aggregated;
    trace_draw(&counter.canvas, layout, trace);
    return !counter.canvas.is_full;
}

/* The finest resolution at which the trace stays within its share of the strokes; 0 if there is none. */
static int32_t subpixels_for(const struct plot_layout *layout, const struct trace *trace,
                             const struct canvas *canvas)
{
    static const int32_t choices[] = {SUBPIXELS, 5, 1};
    for (size_t i = 0; i < ARRAY_LENGTH(choices); i++)
        if (has_few_strokes(layout, trace, canvas, choices[i]))
            return choices[i];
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

/* False if memory runs out. */
static bool draw_density(struct canvas *canvas, const struct plot_layout *layout, const struct trace *trace,
                         struct plot_cache *cache)
{
    struct density own = {.counts = NULL};
    struct density *density = cache ? &cache->densities[trace->index] : &own;
    const uint64_t budget = cache ? FRAME_BUDGET / trace->count : 0;
    const bool is_drawn = density_update(density, layout, trace, budget) &&
                          density_draw(density, canvas, trace->style.ink.colour);
    if (cache)
        cache->is_partial |= is_drawn && density->passes_left > 0;
    density_release(&own);
    return is_drawn;
}

static struct line_markers draw_fine_trace(struct canvas *canvas, const struct plot_layout *layout,
                                           struct trace trace, struct plot_cache *cache)
{
    const bool is_crowded = layout->row_count * trace.count > MARKER_LIMIT;
    if (is_crowded && trace.kind == STYLE_LINES_AND_POINTS)
        trace.kind = STYLE_LINES;
    trace.style.ink.width = fmax(layout->line_weight * trace.style.ink.width, 1);
    const bool is_bounded =
        !is_crowded || (trace.kind != STYLE_POINTS && has_few_strokes(layout, &trace, canvas, SUBPIXELS));
    if (!is_bounded && draw_density(canvas, layout, &trace, cache))
        return (struct line_markers){.count = 0};
    return trace_draw(canvas, layout, &trace);
}

static struct line_markers draw_trace(struct canvas *canvas, const struct plot_layout *layout,
                                      const struct trace *trace, struct plot_cache *cache)
{
    if (canvas_is_fine(canvas))
        return draw_fine_trace(canvas, layout, *trace, cache);
    const int32_t subpixels = canvas->is_bitmap ? 1 : subpixels_for(layout, trace, canvas);
    if (subpixels == 0 && draw_rasterized(canvas, layout, *trace))
        return (struct line_markers){.count = 0};
    canvas_set_subpixels(canvas, max_i32(subpixels, 1));
    return trace_draw(canvas, layout, trace);
}

static struct line_markers draw_polar_trace(struct canvas *canvas, const struct plot *plot,
                                            const struct plot_layout *layout, struct trace trace)
{
    enum { ROW_COST = 60 };
    struct store curve = {.width = 2, .memory_limit = SIZE_MAX};
    if (polar_curve(plot, layout, &trace, &curve))
        draw_trace(canvas, layout,
                   &(struct trace){&curve, 0, trace.style, trace.kind, trace.count, trace.is_sampled}, NULL);
    store_clear(&curve);
    canvas->cost += ROW_COST * layout->row_count;
    return (struct line_markers){.count = 0};
}

static void draw_line_markers(struct canvas *canvas, size_t trace, const struct line_markers *markers)
{
    const struct trace_style style = style_of_trace(canvas, trace);
    for (size_t i = 0; i < markers->count; i++)
        style_draw_line_marker(canvas, &style, markers->places[i]);
}

static void draw_axes(struct canvas *canvas, const struct plot *plot, const struct page_layout *page)
{
    for (size_t i = 0; i < page->count; i++)
        axes_draw(canvas, plot, &page->panels[i]);
}

/* A bitmap would stretch a smaller page to its own size. */
static struct point page_size(const struct plot *plot, const struct canvas *canvas)
{
    if (canvas_is_fine(canvas))
        return (struct point){canvas->width, canvas->height};
    const struct point least =
        canvas->is_bitmap ? (struct point){IMAGE_WIDTH, IMAGE_HEIGHT} : (struct point){0, 0};
    return (struct point){max_i32(plot->area.right + 1, least.x), max_i32(plot->area.top + 1, least.y)};
}

/* The cache may be null. */
static void draw_page(const struct plot *plot, const struct store *store, struct canvas *canvas,
                      struct page_layout *page, struct plot_cache *cache)
{
    page->is_sampled = false;
    const bool is_fine = canvas_is_fine(canvas);
    const int32_t subpixels = canvas->is_bitmap && !is_fine ? 1 : SUBPIXELS;
    const struct point size = page_size(plot, canvas);
    canvas->begin(canvas,
                  &(struct canvas_page){size.x, size.y, (double)size.y / size.x, .title = plot->title});
    canvas_set_subpixels(canvas, subpixels);
    for (size_t i = 0; i < page->count; i++)
        axes_draw_grid(canvas, plot, &page->panels[i]);
    /* Fine axes go under the data. In dots they go over it, as hatching would break them. */
    if (is_fine)
        draw_axes(canvas, plot, page);
    /* Later traces would cover line markers, so those come last, unless that costs a plotter pen changes. */
    const bool marks_last = canvas->is_bitmap || is_fine;
    struct line_markers markers[TABLE_TRACE_LIMIT];
    const size_t trace_count = plot_trace_count(plot, store);
    for (size_t i = 0; i < trace_count; i++) {
        const struct plot_layout *layout = layout_of_trace(page, i);
        const struct trace trace = {
            store, i, style_of_trace(canvas, i), layout_style_of(layout, i), trace_count, &page->is_sampled};
        markers[i] = !plot_shows(plot, i) ? (struct line_markers){.count = 0}
                     : plot->is_polar     ? draw_polar_trace(canvas, plot, layout, trace)
                                          : draw_trace(canvas, layout, &trace, cache);
        if (!marks_last)
            draw_line_markers(canvas, i, &markers[i]);
    }
    for (size_t i = 0; marks_last && i < trace_count; i++)
        draw_line_markers(canvas, i, &markers[i]);
    canvas_set_subpixels(canvas, subpixels);
    if (!is_fine)
        draw_axes(canvas, plot, page);
    annotations_draw(canvas, (struct drawn_plot){plot, store, page});
    notes_draw(canvas, plot, page->panels);
}

void plot_draw(const struct plot *plot, const struct store *store, struct canvas *canvas,
               struct page_layout *page)
{
    layout_for_store(page, plot, store, canvas);
    draw_page(plot, store, canvas, page, NULL);
}

static bool has_layout(const struct plot_cache *cache, const struct plot *plot, struct store_version version,
                       const struct canvas *canvas)
{
    /* Byte for byte, since a free limit is NaN. Padding that differs would only cost a new layout. */
    return store_version_extends(version, cache->version) && version.row_count == cache->version.row_count &&
           cache->size.x == canvas->width && cache->size.y == canvas->height &&
           memcmp((const uint8_t *)plot, (const uint8_t *)&cache->plot, sizeof *plot) == 0;
}

void plot_draw_cached(const struct plot *plot, const struct store *store, struct canvas *canvas,
                      struct page_layout *page, struct plot_cache *cache)
{
    const struct store_version version = store_version_of(store);
    if (!has_layout(cache, plot, version, canvas)) {
        layout_for_store(&cache->page, plot, store, canvas);
        memcpy(&cache->plot, plot, sizeof *plot);
        cache->version = version;
        cache->size = (struct point){canvas->width, canvas->height};
    }
    *page = cache->page;
    for (size_t i = 0; i < page->count; i++)
        page->panels[i].metrics.canvas = canvas;
    cache->is_partial = false;
    draw_page(plot, store, canvas, page, cache);
}

void plot_cache_release(struct plot_cache *cache)
{
    for (size_t i = 0; i < ARRAY_LENGTH(cache->densities); i++)
        density_release(&cache->densities[i]);
}
