#include "fine/paint.h"

#include <math.h>
#include <string.h>

enum { PATH_LENGTH_LIMIT = 2000 /* viewers slow down on a long path that crosses itself */ };

static void set_source(cairo_t *cairo, uint32_t rgb, uint8_t opacity)
{
    cairo_set_source_rgba(cairo, (rgb >> 16 & 0xFF) / 255.0, (rgb >> 8 & 0xFF) / 255.0, (rgb & 0xFF) / 255.0,
                          opacity / 255.0);
}

/* Paints the lines that have gathered. */
static void flush(struct mark_painter *painter)
{
    if (painter->coverage) {
        cairo_surface_t *surface = cairo_get_target(painter->cairo);
        cairo_surface_flush(surface);
        coverage_apply(painter->coverage, &painter->ink, (uint32_t *)cairo_image_surface_get_data(surface));
        cairo_surface_mark_dirty(surface);
    } else if (painter->path_length > 0) {
        cairo_stroke(painter->cairo);
        painter->path_length = 0;
    }
}

static void use_ink(struct mark_painter *painter, const struct mark_ink *ink)
{
    flush(painter);
    painter->ink = *ink;
    set_source(painter->cairo, ink->rgb, ink->opacity);
    cairo_set_line_width(painter->cairo, ink->width);
    cairo_set_line_join(painter->cairo, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(painter->cairo, ink->dash_period > 0 ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
}

static void set_dashes(cairo_t *cairo, const struct mark_ink *ink, double phase)
{
    uint8_t runs[DASH_RUN_LIMIT];
    double lengths[DASH_RUN_LIMIT];
    const size_t count = ink->dash_period > 0 ? dash_runs(ink->dash_bits, runs) : 0;
    for (size_t i = 0; i < count; i++)
        lengths[i] = runs[i] * (double)ink->dash_period / 8;
    cairo_set_dash(cairo, lengths, (int)count, phase);
}

static void add_to_path(struct mark_painter *painter, struct mark_line line)
{
    const bool is_joined = line.x0 == painter->path_x && line.y0 == painter->path_y;
    if (painter->path_length >= PATH_LENGTH_LIMIT || (!is_joined && painter->ink.dash_period > 0))
        flush(painter);
    if (painter->path_length == 0)
        set_dashes(painter->cairo, &painter->ink, line.phase);
    if (painter->path_length++ == 0 || !is_joined)
        cairo_move_to(painter->cairo, line.x0, line.y0);
    cairo_line_to(painter->cairo, line.x1, line.y1);
    painter->path_x = line.x1;
    painter->path_y = line.y1;
}

static void trace_polygon(cairo_t *cairo, const struct mark *mark)
{
    cairo_set_fill_rule(cairo, CAIRO_FILL_RULE_EVEN_ODD);
    for (size_t i = 0; i < mark->corner_count; i++) {
        float pair[2];
        memcpy(pair, (const char *)(mark + 1) + i * sizeof pair, sizeof pair);
        cairo_line_to(cairo, pair[0], pair[1]);
    }
}

static void fill_shape(struct mark_painter *painter, const struct mark *mark)
{
    flush(painter);
    if (mark->kind == MARK_POLYGON)
        trace_polygon(painter->cairo, mark);
    else if (mark->kind == MARK_DISC)
        cairo_arc(painter->cairo, mark->disc.x, mark->disc.y, mark->disc.radius, 0, 2 * M_PI);
    else
        cairo_rectangle(painter->cairo, mark->box.left, mark->box.top, mark->box.right - mark->box.left,
                        mark->box.bottom - mark->box.top);
    cairo_fill(painter->cairo);
}

static void show_text(struct mark_painter *painter, const struct mark *mark)
{
    flush(painter);
    /* cairo leaves out text that is wholly transparent. */
    if (mark->text.is_hidden)
        set_source(painter->cairo, painter->background, 1);
    else
        set_source(painter->cairo, painter->ink.rgb, painter->ink.opacity);
    fonts_show(painter->fonts, painter->cairo, &mark->text, (const char *)(mark + 1));
    set_source(painter->cairo, painter->ink.rgb, painter->ink.opacity);
}

void paint_background(struct mark_painter *painter, uint32_t rgb)
{
    painter->background = rgb;
    set_source(painter->cairo, rgb, FULL_BRIGHTNESS);
    cairo_paint(painter->cairo);
}

const struct mark *paint_mark(struct mark_painter *painter, const struct mark *mark)
{
    struct coverage *coverage = painter->coverage;
    if (mark->kind == MARK_LINE && coverage) {
        coverage_add_line(coverage, &painter->ink, mark->line);
    } else if (mark->kind == MARK_LINE) {
        add_to_path(painter, mark->line);
    } else if (mark->kind == MARK_SPAN && coverage) {
        coverage_add_span(coverage, mark->box);
    } else if (mark->kind == MARK_SPAN && painter->ink.dash_period == 0) {
        /* Boxes side by side would show seams in a viewer, where lines overlap. */
        const float x = (mark->box.left + mark->box.right) / 2;
        const float inset = fminf(painter->ink.width, mark->box.bottom - mark->box.top) / 2;
        add_to_path(painter, (struct mark_line){x, mark->box.top + inset, x, mark->box.bottom - inset, 0});
    } else if (mark->kind == MARK_DISC && coverage) {
        coverage_add_disc(coverage, mark->disc);
        if (painter->ink.opacity < FULL_BRIGHTNESS) /* so that a crowd of markers is denser */
            flush(painter);
    } else if (mark->kind == MARK_INK) {
        use_ink(painter, &mark->ink);
    } else if (mark->kind == MARK_TEXT) {
        show_text(painter, mark);
    } else {
        fill_shape(painter, mark);
    }
    return mark + 1 + mark->followers;
}

bool paint_finish(struct mark_painter *painter)
{
    flush(painter);
    cairo_surface_flush(cairo_get_target(painter->cairo));
    return cairo_status(painter->cairo) == CAIRO_STATUS_SUCCESS;
}
