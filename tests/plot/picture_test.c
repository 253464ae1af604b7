#include "plot/plotting.h"
#include "raster/image_canvas.h"

#include <stdio.h>
#include <stdlib.h>

static struct image ours, expected;
static struct plot plot;
static struct page_layout placed;
static const struct plot_layout *const layout = placed.panels;

/* A walk with spikes, gaps and, by choice, steps back. */
static struct store random_walk(uint64_t *seed, int32_t count, bool is_rough)
{
    struct store store = roomy_store(2);
    double y = 0;
    for (int32_t row = 0; row < count; row++) {
        y += random_normal(seed);
        const double x =
            is_rough && random_next(seed) % 20000 == 0 ? random_between(seed, 1, count) : row + 1;
        const uint32_t chance = random_next(seed) % 30000;
        add_point(&store, x, chance == 0 ? y + 500 : chance == 1 && is_rough ? NAN : y);
    }
    return store;
}

static void draw_trace_alone(struct image *image, const struct store *store, size_t style)
{
    image_clear(image);
    struct image_canvas bitmap = image_canvas_make(image);
    trace_draw(&bitmap.canvas, layout,
               &(struct trace){store, 0, style_of_trace(&bitmap.canvas, style), layout->style, 1, NULL});
}

static void m4_aggregation_lights_the_dots_of_every_vector(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int32_t count = 2; count < 600000; count *= 3) {
        struct store store = random_walk(&seed, count, false);
        reset_plot(&plot);
        layout_for_store(&placed, &plot, &store, NULL);
        draw_trace_alone(&ours, &store, 0);

        image_clear(&expected);
        const struct scale x = layout_x_scale(layout, 1);
        const struct scale y = layout_y_scale(layout, 1);
        struct point from = {scale_map(&x, store.first->rows[0]), scale_map(&y, store.first->rows[1])};
        for (const struct data_block *block = store.first; block; block = block->next) {
            for (size_t row = 0; row < block->row_count; row++) {
                const struct point to = {scale_map(&x, block->rows[2 * row]),
                                         scale_map(&y, block->rows[2 * row + 1])};
                vector_draw(&expected, &SOLID_PEN, from, to, false);
                from = to;
            }
        }
        assert_memory_equal(ours.bits, expected.bits, sizeof ours.bits);
        store_clear(&store);
    }
}

static void summaries_give_the_same_picture_as_their_points(void **state)
{
    (void)state;
    static const enum plot_style styles[] = {STYLE_LINES, STYLE_STEPS, STYLE_BARS};
    uint64_t seed = 2;
    struct store store = random_walk(&seed, 400000, true);
    for (size_t round = 0; round < 24; round++) {
        reset_plot(&plot);
        plot.style = styles[round % 3];
        plot.x.kind = round % 4 == 1 ? AXIS_LOG : AXIS_LINEAR;
        plot.y.kind = round % 8 == 2 ? AXIS_LOG : AXIS_LINEAR;
        if (round >= 12) {
            plot.x.limits =
                (struct value_range){random_between(&seed, 1, 90000), random_between(&seed, 300000, 500000)};
            plot.y.limits = (struct value_range){round % 8 == 2 ? 1 : -200, random_between(&seed, 20, 400)};
        }
        layout_for_store(&placed, &plot, &store, NULL);
        draw_trace_alone(&ours, &store, round % 5);
        assert_false(image_is_blank(&ours));
        /* A block that claims a gap is read point by point. */
        for (struct data_block *block = store.first; block; block = block->next)
            block->summaries[1].gap_count++;
        draw_trace_alone(&expected, &store, round % 5);
        for (struct data_block *block = store.first; block; block = block->next)
            block->summaries[1].gap_count--;
        assert_memory_equal(ours.bits, expected.bits, sizeof ours.bits);
    }
    store_clear(&store);
}

static void draw_line_within_unit_square(struct image *image, double x0, double y0, double x1, double y1)
{
    struct store store = roomy_store(2);
    add_point(&store, x0, y0);
    add_point(&store, x1, y1);
    reset_plot(&plot);
    plot.x.limits = plot.y.limits = (struct value_range){0, 1};
    layout_for_store(&placed, &plot, &store, NULL);
    draw_trace_alone(image, &store, 0);
    store_clear(&store);
}

static void a_clipped_line_keeps_its_slope_however_far_it_goes(void **state)
{
    (void)state;
    draw_line_within_unit_square(&expected, 0.25, 0, 0.75, 1);
    for (int power = 0; power < 308; power += 7) {
        const double far = pow(10, power);
        draw_line_within_unit_square(&ours, 0.25, 0, 0.25 + far / 2, far);
        assert_memory_equal(ours.bits, expected.bits, sizeof ours.bits);
    }
    draw_line_within_unit_square(&ours, -0.25, -1, 1.25, 2);
    assert_memory_equal(ours.bits, expected.bits, sizeof ours.bits);

    draw_line_within_unit_square(&expected, 0, 0.5, 1, 0.5);
    draw_line_within_unit_square(&ours, -DBL_MAX, 0.5, DBL_MAX, 0.5);
    assert_memory_equal(ours.bits, expected.bits, sizeof ours.bits);

    draw_line_within_unit_square(&ours, -1, 0.5, 0.5, 2.5);
    assert_true(image_is_blank(&ours));
}

/* A canvas that notes where text goes, and counts strokes. */
static struct rectangle boxes[AXIS_LABEL_LIMIT * 2 + TABLE_TRACE_LIMIT + 3];
static size_t box_count;

static void note_text(struct canvas *canvas, const struct canvas_text *place, const char *text)
{
    (void)canvas;
    const struct lettering style = {place->cell_width == screen_font.width ? &screen_font : &graphics_font, 1,
                                    place->direction, .along = place->along, .across = place->across};
    boxes[box_count++] = lettering_box(&style, (struct point){(int32_t)place->x, (int32_t)place->y}, text);
}

static size_t stroke_count;
static struct canvas_page page_size;

static void note_stroke(struct canvas *canvas, double x, double y)
{
    (void)canvas;
    assert_true(x >= 0 && x <= page_size.width && y >= 0 && y <= page_size.height);
    stroke_count++;
}

static void note_page(struct canvas *canvas, const struct canvas_page *page)
{
    (void)canvas;
    page_size = *page;
    box_count = stroke_count = 0;
}

static struct canvas recorder = {.begin = note_page,
                                 .ink = canvas_ignore_ink,
                                 .move = note_stroke,
                                 .line = note_stroke,
                                 .text = note_text};

static void no_text_touches_other_text_the_data_or_the_edge(void **state)
{
    (void)state;
    uint64_t seed = 3;
    for (int round = 0; round < 1500; round++) {
        struct store store = random_plot(&plot, &seed);
        struct image_canvas bitmap = image_canvas_make(&ours);
        plot_draw(&plot, &store, &bitmap.canvas, &placed);
        plot_draw(&plot, &store, &recorder, &placed);
        store_clear(&store);
        assert_true(layout->frame.right - layout->frame.left > 300);
        for (size_t i = 0; i < box_count; i++) {
            const struct rectangle inside = rectangle_overlap(boxes[i], WHOLE_IMAGE);
            assert_memory_equal(&inside, &boxes[i], sizeof inside);
            assert_true(rectangle_is_empty(rectangle_overlap(boxes[i], layout->frame)));
            for (size_t other = 0; other < i; other++)
                if (!rectangle_is_empty(rectangle_overlap(boxes[i], boxes[other])))
                    fail_msg("round %d: texts at %d,%d and %d,%d touch", round, boxes[i].left,
                             boxes[i].bottom, boxes[other].left, boxes[other].bottom);
        }
    }
}

static void a_vector_picture_is_bounded_whatever_the_points(void **state)
{
    (void)state;
    uint64_t seed = 4;
    for (int is_sorted = 0; is_sorted <= 1; is_sorted++) {
        struct store store = roomy_store(2);
        for (int row = 0; row < 150000; row++)
            add_point(&store, is_sorted ? row : random_normal(&seed), random_normal(&seed));
        for (plot.style = STYLE_LINES; plot.style <= STYLE_POINTS; plot.style++) {
            const enum plot_style style = plot.style;
            reset_plot(&plot);
            plot.style = style;
            plot_draw(&plot, &store, &recorder, &placed);
            assert_in_range(stroke_count, 600, 100000);
        }
        store_clear(&store);
    }
}

static void a_plot_fills_a_page_of_any_size(void **state)
{
    (void)state;
    uint64_t seed = 6;
    struct store store = random_walk(&seed, 3000, false);
    reset_plot(&plot);
    plot.style = STYLE_LINES_AND_POINTS;
    static const struct rectangle areas[] = {{0, 0, 319, 239}, {0, 0, 1599, 899}};
    for (size_t i = 0; i < ARRAY_LENGTH(areas); i++) {
        plot.area = areas[i];
        plot_draw(&plot, &store, &recorder, &placed);
        assert_true(page_size.width == plot.area.right + 1 && page_size.height == plot.area.top + 1);
        assert_in_range(layout->frame.right, plot.area.right - 30, plot.area.right);
        assert_in_range(layout->frame.top, plot.area.top - 30, plot.area.top);
        assert_true(stroke_count > 3000);
    }
    store_clear(&store);
}

static void the_image_fits_a_page_and_keeps_its_brightness(void **state)
{
    (void)state;
    struct image_canvas bitmap = image_canvas_make(&ours);
    struct canvas *canvas = &bitmap.canvas;
    canvas->begin(canvas, &(struct canvas_page){2048, 2048, 1, .title = NULL});
    canvas_line(canvas, &(struct canvas_ink){.brightness = 100, .dash_bits = 0xFF}, (struct point){0, 0},
                (struct point){2047, 2047});
    image_clear(&expected);
    vector_draw_shaded(&expected, (struct point){0, 0}, (struct point){359, 359}, 100);
    assert_memory_equal(ours.bits, expected.bits, sizeof ours.bits);
    assert_int_equal(image_brightness(&ours, (struct point){180, 180}), 100);
}

static void in_colour_each_trace_is_solid_and_has_its_pen(void **state)
{
    (void)state;
    enum { TRACES = TRACE_COLOUR_COUNT + 2 };
    struct store store = roomy_store(1 + TRACES);
    for (int row = 0; row < 2; row++)
        assert_true(store_append(&store, (const double[]){row, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10}, 1));
    reset_plot(&plot);
    struct image_canvas bitmap = image_canvas_make_coloured(&ours);
    plot_draw(&plot, &store, &bitmap.canvas, &placed);
    const struct scale up = layout_y_scale(layout, 1);
    for (int32_t trace = 0; trace < TRACES; trace++) {
        int32_t gaps = 0;
        for (struct point dot = {layout->limits.left, scale_map(&up, trace + 1)};
             dot.x <= layout->limits.right; dot.x++) {
            gaps += !image_is_lit(&ours, dot);
            assert_true(!image_is_lit(&ours, dot) || image_pen(&ours, dot) == 1 + trace % TRACE_COLOUR_COUNT);
        }
        assert_int_equal(gaps > 0, trace >= TRACE_COLOUR_COUNT);
    }
    assert_int_equal(image_pen(&ours, (struct point){layout->frame.left, layout->frame.top}), 0);
    bitmap = image_canvas_make(&ours);
    plot_draw(&plot, &store, &bitmap.canvas, &placed);
    assert_false(ours.has_pens);
    store_clear(&store);
}

static void rows_in_no_order_are_points_but_a_loop_is_a_line(void **state)
{
    (void)state;
    uint64_t seed = 5;
    struct store scatter = roomy_store(2);
    struct store loop = roomy_store(2);
    for (int row = 0; row < 200; row++) {
        add_point(&scatter, random_share(&seed), row);
        add_point(&loop, sin(row / 5.0), cos(row / 7.0));
    }
    reset_plot(&plot);
    layout_for_store(&placed, &plot, &scatter, NULL);
    assert_int_equal(layout->style, STYLE_POINTS);
    layout_for_store(&placed, &plot, &loop, NULL);
    assert_int_equal(layout->style, STYLE_LINES);
    store_clear(&scatter);
    store_clear(&loop);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(m4_aggregation_lights_the_dots_of_every_vector),
        cmocka_unit_test(summaries_give_the_same_picture_as_their_points),
        cmocka_unit_test(a_clipped_line_keeps_its_slope_however_far_it_goes),
        cmocka_unit_test(no_text_touches_other_text_the_data_or_the_edge),
        cmocka_unit_test(a_vector_picture_is_bounded_whatever_the_points),
        cmocka_unit_test(a_plot_fills_a_page_of_any_size),
        cmocka_unit_test(the_image_fits_a_page_and_keeps_its_brightness),
        cmocka_unit_test(in_colour_each_trace_is_solid_and_has_its_pen),
        cmocka_unit_test(rows_in_no_order_are_points_but_a_loop_is_a_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
