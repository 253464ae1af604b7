/* Pages on a canvas, fitted to their ink. */
#include "hpgl/hatch.h"
#include "hpgl/state.h"

#include <stdlib.h>
#include <string.h>

enum { CROWDED_STEPS = 100000 };

static const double crowded_length = 15000;    /* of all lines, in widths of the picture */
static const double page_side = 1000;          /* the longer side of the canvas's page, in its units */
static const double fill_strokes = 1200;       /* across it, if the canvas cannot fill; they overlap on A4 */
static const double most_fill_crossings = 4e6; /* of those strokes and the outlines, on a page */
static const double smallest_ink = 40;         /* plotter units; a lone dot is not magnified for ever */
static const double margin_part = 0.02;        /* of the ink's longer side */
static const double flattest_page = 0.25, tallest_page = 2; /* height over width */

/* From plotter units to the canvas's. */
struct page_painter {
    struct canvas *canvas;
    struct canvas_point x_axis, origin; /* the first also scales */
    uint8_t only_pen;                   /* 0 for the page's own pens */
    double fill_spacing;                /* of strokes, on a canvas that cannot fill */
};

static struct canvas_point on_canvas(const struct page_painter *painter, struct canvas_point at)
{
    return xy_add(painter->origin, xy_turn(at, painter->x_axis));
}

static struct canvas_point place_of(const struct page_painter *painter, const struct page_step *step)
{
    return on_canvas(painter, XY(step->x, step->y));
}

static void use_pen(const struct page_painter *painter, uint8_t pen)
{
    canvas_use_ink(painter->canvas, &SOLID_INK((uint8_t)((painter->only_pen ? painter->only_pen : pen) - 1)));
}

/* Areas. */

static void draw_stroke(void *context, struct canvas_point from, struct canvas_point to)
{
    struct canvas *canvas = context;
    canvas->move(canvas, from.x, from.y);
    canvas->line(canvas, to.x, to.y);
}

static double fill_spacing(const struct page_painter *painter, const struct page *page)
{
    if (painter->canvas->is_bitmap)
        return 1;
    double travel = 0;
    for (size_t i = 1; !painter->canvas->polygon && i < page->step_count; i++)
        if (page->steps[i - 1].kind == STEP_CORNER)
            travel += fabs(place_of(painter, &page->steps[i]).y - place_of(painter, &page->steps[i - 1]).y);
    return fmax(page_side / fill_strokes, travel / most_fill_crossings);
}

/* Returns the step after its corners. */
static size_t draw_area(const struct page_painter *painter, const struct page *page, size_t first)
{
    struct canvas *canvas = painter->canvas;
    const double spacing = painter->fill_spacing;
    size_t end = first;
    while (end < page->step_count && page->steps[end++].kind != STEP_LAST_CORNER)
        ;
    struct canvas_point *corners = malloc((end - first) * sizeof *corners);
    for (size_t i = first; corners && i < end; i++)
        corners[i - first] = place_of(painter, &page->steps[i]);
    if (corners && canvas->polygon)
        canvas->polygon(canvas, corners, end - first);
    else if (corners)
        hatch_polygon(&(struct hatching){{1, 0}, spacing, spacing / 2, draw_stroke, canvas}, corners,
                      end - first);
    free(corners);
    return end;
}

/* Lines and labels. */

static void draw_steps(const struct page_painter *painter, const struct page *page, size_t first, size_t end)
{
    struct canvas *canvas = painter->canvas;
    for (size_t i = first; i < end && !canvas->is_full;) {
        const struct page_step *step = &page->steps[i];
        const struct canvas_point at = place_of(painter, step);
        if (step->kind != STEP_LINE || i == first)
            use_pen(painter, step->pen);
        if (step->kind == STEP_LINE && i == first) {
            draw_stroke(canvas, place_of(painter, step - 1), at);
        } else if (step->kind == STEP_LINE) {
            canvas->line(canvas, at.x, at.y);
        } else if (step->kind == STEP_MOVE) {
            canvas->move(canvas, at.x, at.y);
        } else {
            i = draw_area(painter, page, i);
            continue;
        }
        i++;
    }
}

static struct canvas_label place_of_label(const struct page_painter *painter, const struct page_label *label)
{
    return (struct canvas_label){
        on_canvas(painter, label->place.origin), xy_turn(label->place.width, painter->x_axis),
        xy_turn(label->place.height, painter->x_axis), xy_turn(label->place.advance, painter->x_axis)};
}

/* A window may leave only a scrap of a character that is far larger than the picture. */
static bool is_near(const struct canvas_label *place)
{
    return xy_length(place->origin) + xy_length(place->advance) < 4 * page_side;
}

/* Some instruments place each word or letter by itself. Returns 0 or 1, or -1 if `next` is other text. */
static int32_t spaces_between(const struct page_label *label, const struct page_label *next)
{
    const struct canvas_point gap = xy_subtract(next->place.origin, label->end);
    for (int32_t spaces = 0; spaces <= 1 && page_labels_match(label, next); spaces++)
        if (xy_length(xy_step(gap, label->place.advance, -spaces)) <= xy_length(label->place.advance) / 2)
            return spaces;
    return -1;
}

/* The text of a label and of those before `end` that go on from it. Returns the label after them. */
static const struct page_label *join_text(const struct page_label *label, const struct page_label *end,
                                          char text[PAGE_LABEL_SIZE])
{
    size_t length = 0;
    for (int32_t spaces = 0; spaces >= 0 && length + (size_t)spaces + label->length < PAGE_LABEL_SIZE;) {
        text[length] = ' ';
        memcpy(text + length + spaces, label->text, label->length);
        length += (size_t)spaces + label->length;
        if (++label == end)
            break;
        spaces = spaces_between(label - 1, label);
    }
    while (length > 0 && text[length - 1] == ' ')
        length--;
    text[length] = '\0';
    return label;
}

static void draw_page(const struct page_painter *painter, const struct page *page)
{
    struct canvas *canvas = painter->canvas;
    char text[PAGE_LABEL_SIZE];
    size_t done = 0;
    for (size_t i = 0; canvas->label && i < page->label_count; i++) {
        const struct page_label *label = &page->labels[i];
        const struct canvas_label place = place_of_label(painter, label);
        draw_steps(painter, page, done, label->first_step);
        use_pen(painter, label->pen);
        join_text(label, label + 1, text);
        done = label->is_regular && is_near(&place) && canvas->label(canvas, &place, text)
                   ? label->end_step
                   : label->first_step;
    }
    draw_steps(painter, page, done, page->step_count);
    for (size_t i = 0; canvas->caption && i < page->label_count;) {
        const struct canvas_label place = place_of_label(painter, &page->labels[i]);
        use_pen(painter, page->labels[i].pen);
        i = (size_t)(join_text(&page->labels[i], page->labels + page->label_count, text) - page->labels);
        if (is_near(&place))
            canvas->caption(canvas,
                            &(struct canvas_text){.x = place.origin.x,
                                                  .y = place.origin.y,
                                                  .cell_width = xy_length(place.advance),
                                                  .direction = canvas_label_direction(&place)},
                            text);
    }
}

/* Fitting. */

/* Null if it is not kept, is blank, or is a copy of one that comes earlier in the view. */
static const struct page *page_in_view(const struct hpgl *plotter, const struct hpgl_view *view, size_t index)
{
    const size_t number = view->pages[index];
    const struct page *page =
        number == plotter->pages.last + 1 ? &plotter->page : page_list_find(&plotter->pages, number);
    for (size_t i = 0; page && page->references > 1 && i < index; i++)
        if (page_list_find(&plotter->pages, view->pages[i]) == page)
            return NULL;
    return page && page->step_count > 0 ? page : NULL;
}

/* As it is seen, after the view's turn. With no ink, it is the paper. */
static struct canvas_box ink_of(const struct hpgl *plotter, const struct hpgl_view *view,
                                struct canvas_point turn)
{
    struct canvas_box ink = EMPTY_BOX;
    for (size_t i = 0; i < view->count; i++) {
        const struct page *page = page_in_view(plotter, view, i);
        if (page) {
            box_include(&ink, xy_turn(XY(page->ink.left, page->ink.bottom), turn));
            box_include(&ink, xy_turn(XY(page->ink.right, page->ink.top), turn));
        }
    }
    return ink.left <= ink.right ? ink : box_between(plotter->p1, plotter->p2);
}

static bool is_crowded(const struct hpgl *plotter, const struct hpgl_view *view)
{
    size_t step_count = 0;
    double length = 0;
    for (size_t i = 0; i < view->count; i++) {
        const struct page *page = page_in_view(plotter, view, i);
        step_count += page ? page->step_count : 0;
        length += page ? page_line_length(page) : 0;
    }
    return step_count > CROWDED_STEPS || length > crowded_length;
}

static void warn_once(const struct hpgl *plotter, bool *has_told, const char *message)
{
    if (!*has_told)
        report(&plotter->client.reporter, REPORT_WARNING, "%s", message);
    *has_told = true;
}

void hpgl_draw(struct hpgl *plotter, const struct hpgl_view *view, struct canvas *canvas)
{
    const struct canvas_point turn = xy_heading(90 * view->quarter_turns);
    const struct canvas_box ink = ink_of(plotter, view, turn);
    const double side = fmax(box_longer_side(ink), smallest_ink);
    const double margins = 2 * side * (canvas->is_bitmap ? margin_part / 4 : margin_part);
    const struct canvas_point size = {ink.right - ink.left + margins, ink.top - ink.bottom + margins};
    const double aspect = fmax(flattest_page, fmin(size.y / size.x, tallest_page));
    const struct canvas_point page = canvas->is_bitmap ? XY(IMAGE_WIDTH, IMAGE_HEIGHT)
                                                       : xy_scale(XY(1, aspect), page_side / fmax(aspect, 1));
    const double scale = fmin(fmin(page.x / size.x, page.y / size.y), page_side / side);
    const struct canvas_point centre = {(ink.left + ink.right) / 2, (ink.bottom + ink.top) / 2};
    struct page_painter painter = {canvas, xy_scale(turn, scale),
                                   xy_step(xy_scale(page, 0.5), centre, -scale), 0, 0};
    canvas->is_crowded = is_crowded(plotter, view);
    canvas_set_subpixels(canvas, 1);
    canvas->begin(canvas, &(struct canvas_page){page.x, page.y, page.y / page.x, .has_own_units = true});
    for (size_t i = 0; i < view->count; i++) {
        /* From the last pen down, since instruments use the first few. */
        painter.only_pen = (uint8_t)(i + 1 < view->count ? PEN_COUNT - i % (PEN_COUNT - 1) : 0);
        const struct page *shown = page_in_view(plotter, view, i);
        if (!shown)
            continue;
        painter.fill_spacing = fill_spacing(&painter, shown);
        draw_page(&painter, shown);
        if (!canvas->is_bitmap && painter.fill_spacing > page_side / fill_strokes)
            warn_once(
                plotter, &plotter->has_told_of_fills,
                "the solid fills need over 2 million strokes in HP-GL, so those are spaced more widely");
    }
    if (canvas->has_thinned_lines)
        warn_once(plotter, &plotter->has_told_of_lines,
                  "there are so many lines that they are drawn one pixel wide; SVG and PDF keep their width");
}
