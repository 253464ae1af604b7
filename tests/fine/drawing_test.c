/* The parts of the fine view that need no cairo: placing a page, the display list, and lines by coverage. */
#include "export/lines.h"
#include "fine/coverage.h"
#include "raster/vector.h"
#include "support/unit.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 203, HEIGHT = 131 }; /* neither is a whole number of groups or bands */

static uint32_t pixels[HEIGHT][WIDTH];

/* Black on white, to which no gamma applies. */
static void draw_lines(const struct mark_ink *ink, const struct mark_line *lines, size_t count)
{
    static struct coverage coverage;
    assert_true(coverage_open(&coverage, (struct extent){WIDTH, HEIGHT}));
    memset(pixels, 0xFF, sizeof pixels);
    for (size_t i = 0; i < count; i++)
        coverage_add_line(&coverage, ink, lines[i]);
    coverage_apply(&coverage, ink, &pixels[0][0]);
    size_t left = 0;
    for (size_t i = 0; i < coverage.stride * HEIGHT; i++)
        left += coverage.values[i];
    assert_int_equal(left, 0);
    coverage_release(&coverage);
}

static int32_t darkness(int32_t x, int32_t y)
{
    return 255 - (int32_t)(pixels[y][x] & 0xFF);
}

static double distance_to(struct mark_line line, double x, double y)
{
    const double dx = line.x1 - line.x0;
    const double dy = line.y1 - line.y0;
    const double part =
        fmin(fmax(((x - line.x0) * dx + (y - line.y0) * dy) / (dx * dx + dy * dy + 1e-12), 0), 1);
    return hypot(x - line.x0 - part * dx, y - line.y0 - part * dy);
}

static float random_place(uint64_t *seed, int32_t size)
{
    return (float)random_between(seed, -40, size * 8 + 40) / 8;
}

static void each_pixel_follows_its_distance_from_a_line(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int32_t round = 0; round < 400; round++) {
        const struct mark_ink ink = {.opacity = 255, .width = (float)random_between(&seed, 4, 20) / 4};
        struct mark_line line = {random_place(&seed, WIDTH), random_place(&seed, HEIGHT),
                                 random_place(&seed, WIDTH), random_place(&seed, HEIGHT), 0};
        line.x1 = round % 5 < 2 ? line.x0 + (float)(round % 3) : line.x1;
        line.y1 = round % 7 == 0 ? line.y0 : line.y1;
        draw_lines(&ink, &line, 1);
        double worst = 0;
        for (int32_t y = 0; y < HEIGHT; y++) {
            for (int32_t x = 0; x < WIDTH; x++) {
                const double part = ink.width / 2 + 0.5 - distance_to(line, x + 0.5, y + 0.5);
                worst = fmax(worst, fabs(darkness(x, y) - 255 * fmin(fmax(part, 0), 1)));
            }
        }
        assert_in_range((uint32_t)worst, 0, 16); /* the table of steep lines is that coarse */
    }
}

/* Long steep lines have a loop of their own, so each is compared with its mirror image in the diagonal. */
static void a_thin_steep_line_is_a_level_one_transposed(void **state)
{
    (void)state;
    static uint32_t level[HEIGHT][WIDTH];
    const struct mark_ink ink = {.opacity = 255, .width = 1, .is_crowded = true};
    uint64_t seed = 3;
    for (int32_t round = 0; round < 100; round++) {
        const float across = (float)random_between(&seed, 16, 8 * (HEIGHT - 43)) / 8;
        const float end = across + (float)random_between(&seed, 0, 320) / 8;
        draw_lines(&ink, &(struct mark_line){2, across, HEIGHT - 2.5F, end, 0}, 1);
        memcpy(level, pixels, sizeof level);
        draw_lines(&ink, &(struct mark_line){across, 2, end, HEIGHT - 2.5F, 0}, 1);
        for (int32_t y = 2; y < HEIGHT - 2; y++) {
            int32_t sum = 0;
            for (int32_t x = 0; x < HEIGHT; x++) {
                assert_int_equal(pixels[y][x], level[x][y]);
                sum += darkness(x, y);
            }
            assert_in_range(sum, 254, 256);
        }
    }
}

static void a_join_is_no_darker_than_its_lines(void **state)
{
    (void)state;
    const struct mark_line lines[] = {{10.5F, 10.5F, 50.5F, 10.5F, 0}, {50.5F, 10.5F, 50.5F, 40.5F, 0}};
    draw_lines(&(struct mark_ink){.opacity = 102, .width = 1}, lines, 2);
    assert_int_equal(darkness(30, 10), 102);
    assert_int_equal(darkness(50, 10), 102);
    assert_int_equal(darkness(50, 30), 102);
    assert_int_equal(darkness(30, 11) + darkness(49, 30) + darkness(51, 30), 0);
}

static void upright_dashes_follow_the_distance_from_each(void **state)
{
    (void)state;
    static const float dashes[][2] = {{0, 3}, {5, 6}}; /* the bits of 0xE4 */
    uint64_t seed = 2;
    for (int32_t round = 0; round < 60; round++) {
        const float width = (float)random_between(&seed, 4, 16) / 4, bit = (float)random_between(&seed, 4, 8);
        const float x = random_place(&seed, WIDTH), top = (float)random_between(&seed, -80, 160) / 8;
        const struct mark_line line = {x, round % 2 ? top : 120, x + (float)(round % 7 - 3),
                                       round % 2 ? 120 : top, (float)random_between(&seed, 0, 31)};
        draw_lines(
            &(struct mark_ink){.opacity = 255, .dash_bits = 0xE4, .width = width, .dash_period = 8 * bit},
            &line, 1);
        const float dx = line.x1 - line.x0, dy = line.y1 - line.y0, length = hypotf(dx, dy);
        for (int32_t place = 0; place < WIDTH * HEIGHT; place++) {
            const int32_t column = place % WIDTH, row = place / WIDTH;
            double distance = INFINITY;
            for (int32_t i = 0; i < 12 && fabsf((float)column - x) < 10; i++) {
                const float start = (float)(i - i % 2) * 4 * bit - line.phase;
                const float from = fmaxf(start + dashes[i % 2][0] * bit + width / 2, 0) / length;
                const float to = fminf(start + dashes[i % 2][1] * bit - width / 2 + 1e-3F, length) / length;
                const struct mark_line dash = {line.x0 + from * dx, line.y0 + from * dy, line.x0 + to * dx,
                                               line.y0 + to * dy, 0};
                distance = from <= to ? fmin(distance, distance_to(dash, column + 0.5, row + 0.5)) : distance;
            }
            const double part = fmin(fmax(width / 2 + 0.5 - distance, 0), 1);
            assert_in_range((uint32_t)fabs(darkness(column, row) - 255 * part), 0,
                            40); /* the table is that coarse */
        }
    }
}

static void dashes_follow_their_bits_and_phase(void **state)
{
    (void)state;
    const struct mark_ink ink = {.opacity = 255, .dash_bits = 0xE4, .width = 1, .dash_period = 16};
    char row[25] = "";
    draw_lines(&ink, &(struct mark_line){10, 5.5F, 100, 5.5F, 2}, 1);
    for (int32_t x = 0; x < 24; x++)
        row[x] = darkness(10 + x, 5) > 127 ? '#' : '.';
    assert_string_equal(row, "####....##....######....");

    uint8_t runs[DASH_RUN_LIMIT];
    assert_int_equal(dash_runs(0xE4, runs), 4);
    assert_memory_equal(runs, ((uint8_t[]){3, 2, 1, 2}), 4);
    assert_int_equal(dash_runs(0x55, runs), 10);
    assert_memory_equal(runs, ((uint8_t[]){0, 1, 1, 1, 1, 1, 1, 1, 1, 0}), 10);
}

static const struct canvas_page square = {1000, 1000, 1, .title = NULL};

static void expect_pixel(const struct fine_picture *picture, double x, double y, double pixel_x,
                         double pixel_y)
{
    const struct placement placement = placement_of(picture, &square);
    const struct canvas_point pixel = placement_pixel(&placement, x, y);
    assert_true(fabs(pixel.x - pixel_x) < 1e-6 && fabs(pixel.y - pixel_y) < 1e-6);
}

static void a_page_is_fitted_and_magnified_about_a_point(void **state)
{
    (void)state;
    struct fine_picture picture = {.size = {804, 504}};
    const struct placement whole = placement_of(&picture, &square);
    expect_pixel(&picture, 0, 0, 152, 502);
    expect_pixel(&picture, 1000, 1000, 652, 2);

    magnifier_zoom(&picture.magnifier, &whole, 4, (struct canvas_point){200, 700});
    expect_pixel(&picture, 200, 700, 252, 152);
    expect_pixel(&picture, 210, 700, 272, 152);
    magnifier_pan(&picture.magnifier, &whole, (struct canvas_point){0, 0}, (struct canvas_point){5000, 5000});
    expect_pixel(&picture, 0, 0, 152, 502);
    magnifier_frame(&picture.magnifier, &whole, (struct canvas_point){900, 100},
                    (struct canvas_point){400, 300});
    expect_pixel(&picture, 650, 250, 402, 252);
    expect_pixel(&picture, 900, 250, 652, 252);
    magnifier_zoom(&picture.magnifier, &whole, -99, (struct canvas_point){1, 1});
    expect_pixel(&picture, 0, 0, 152, 502);

    picture.follows_page = true;
    assert_int_equal(placement_of(&picture, &square).size.height, 804);

    /* A tube has its margin even where it has as many addresses as there are pixels. */
    picture = (struct fine_picture){.size = {1000, 1000}};
    const struct placement tube =
        placement_of(&picture, &(struct canvas_page){1000, 1000, 1, .has_own_units = true});
    assert_true(placement_pixel(&tube, 0, 0).x >= 2);
}

static void a_fitted_page_keeps_its_shape(void **state)
{
    (void)state;
    const struct canvas_page wide = {720, 360, 0.5, .title = NULL};
    for (int32_t height = 240; height < 2000; height += 37) {
        const struct fine_picture picture = {.size = {960, height}, .follows_page = height == 240};
        const struct placement placement = placement_of(&picture, &wide);
        assert_true(fabs(placement.scale.x - placement.scale.y) < 1e-9);
    }
}

static void draw_rule_and_spot(void *context, struct canvas *canvas)
{
    (void)context;
    canvas->begin(canvas, &square);
    canvas->move(canvas, 400, 500.5);
    canvas->line(canvas, 600, 500.5);
    canvas->disc(canvas, (struct canvas_point){500, 500}, 0);
}

static void only_pixels_snap_lines_and_a_spot_is_not_magnified(void **state)
{
    (void)state;
    struct fine_picture picture = {.drawable = {draw_rule_and_spot, NULL}, .size = {504, 504}};
    struct recording recording = {.limit = 100};
    recording_add(&recording, &picture);
    assert_true(recording.marks[1].line.y0 == 251.5F && recording.marks[2].disc.radius == 2);

    recording_release(&recording);
    recording.is_scalable = true;
    picture.magnifier.steps = MAGNIFIER_STEP_LIMIT;
    recording_add(&recording, &picture);
    assert_true(recording.marks[1].line.y0 == 236 && recording.marks[2].disc.radius == 2);
    recording_release(&recording);
}

static void draw_far_lines(void *count, struct canvas *canvas)
{
    canvas->begin(canvas, &(struct canvas_page){400, 300, 0.75, .title = NULL});
    canvas->move(canvas, -50, -50);
    canvas->line(canvas, -50, 1e9);
    canvas->line(canvas, NAN, INFINITY);
    for (size_t i = 0; i < *(size_t *)count; i++) {
        canvas->move(canvas, -1e6, 100);
        canvas->line(canvas, 1e6, 100);
    }
}

static void count_marks(void *total, const struct recording *recording)
{
    *(size_t *)total += recording->count;
}

static void a_recording_clips_and_is_bounded(void **state)
{
    (void)state;
    size_t count = 100000;
    size_t drained = 0;
    const struct fine_picture picture = {.drawable = {draw_far_lines, &count}, .size = {400, 300}};
    struct recording recording = {.limit = 1000};
    recording_add(&recording, &picture);
    assert_true(recording.has_lost_marks);
    assert_int_equal(recording.count, 1000);
    assert_int_equal(recording.marks[0].kind, MARK_INK);
    assert_memory_equal(&recording.marks[1].line, (&(struct mark_line){-2, 200, 402, 200, 0}),
                        sizeof(struct mark_line));
    recording_release(&recording);

    recording = (struct recording){.drain = count_marks, .context = &drained, .limit = 1000};
    recording_add(&recording, &picture);
    assert_false(recording.has_lost_marks);
    assert_int_equal(drained + recording.count, 1 + count);
    recording_release(&recording);
}

/* Draws what it is given back into an image. */
struct retracer {
    struct canvas canvas;
    struct image image;
    struct point at;
    int32_t lines, dots;
};

static void retrace_ink(struct canvas *canvas, const struct canvas_ink *ink)
{
    (void)canvas;
    assert_int_equal(ink->brightness, FULL_BRIGHTNESS);
}

static void retrace_move(struct canvas *canvas, double x, double y)
{
    ((struct retracer *)canvas)->at = (struct point){(int32_t)x, (int32_t)y};
}

static void retrace_line(struct canvas *canvas, double x, double y)
{
    struct retracer *self = (struct retracer *)canvas;
    const struct point from = self->at;
    struct pen pen = SOLID_PEN;
    retrace_move(canvas, x, y);
    vector_draw(&self->image, &pen, from, self->at, false);
    self->lines++;
    self->dots += point_equals(from, self->at);
}

static const struct retracer *retrace(const struct image *image)
{
    static struct retracer retracer;
    retracer = (struct retracer){.canvas = {.ink = retrace_ink, .move = retrace_move, .line = retrace_line}};
    canvas_image(&retracer.canvas, image, 0);
    assert_memory_equal(retracer.image.bits, image->bits, sizeof image->bits);
    return &retracer;
}

static void an_image_is_traced_as_strokes(void **state)
{
    (void)state;
    static struct image image;
    static const struct point ends[][2] = {{{5, 5}, {5, 300}},      {{6, 5}, {6, 300}},
                                           {{20, 9}, {700, 9}},     {{20, 20}, {120, 120}},
                                           {{300, 20}, {200, 120}}, {{719, 359}, {719, 359}}};
    struct pen pen = SOLID_PEN;
    for (size_t i = 0; i < ARRAY_LENGTH(ends); i++)
        vector_draw(&image, &pen, ends[i][0], ends[i][1], false);
    assert_int_equal(retrace(&image)->lines, ARRAY_LENGTH(ends));

    uint64_t seed = 2;
    for (int32_t round = 0; round < 12; round++) {
        image_clear(&image);
        vector_draw(&image, &pen, (struct point){360, 0}, (struct point){round * 61, 359}, false);
        assert_int_equal(retrace(&image)->dots, 0);
        for (size_t i = 0; i < sizeof image.bits / 8; i++)
            image.bits[i] = (uint8_t)(random_next(&seed) & (round % 2 ? 0xFF : random_next(&seed)));
        retrace(&image);
    }
}

static void draw_one_line(void *x, struct canvas *canvas)
{
    canvas->begin(canvas,
                  &(struct canvas_page){WIDTH, HEIGHT, (double)HEIGHT / (double)WIDTH, .title = NULL});
    canvas->move(canvas, 0, HEIGHT);
    canvas->line(canvas, *(const double *)x, HEIGHT);
}

static void svg_coordinates_are_as_printf_writes_them(void **state)
{
    (void)state;
    for (int32_t count = -200; count < 1100000; count += count < 2000 ? 1 : 997) {
        double x = count / 100.0;
        char text[1024] = "";
        char expected[64];
        FILE *file = fmemopen(text, sizeof text, "w");
        assert_non_null(file);
        assert_true(export_svg(file, &(struct fine_picture){{draw_one_line, &x}, .size = {WIDTH, HEIGHT}}));
        fclose(file);
        snprintf(expected, sizeof expected, "d=\"M0 0L%g 0\"", x);
        assert_non_null(strstr(text, expected));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_pixel_follows_its_distance_from_a_line),
        cmocka_unit_test(a_thin_steep_line_is_a_level_one_transposed),
        cmocka_unit_test(a_join_is_no_darker_than_its_lines),
        cmocka_unit_test(upright_dashes_follow_the_distance_from_each),
        cmocka_unit_test(dashes_follow_their_bits_and_phase),
        cmocka_unit_test(a_page_is_fitted_and_magnified_about_a_point),
        cmocka_unit_test(a_fitted_page_keeps_its_shape),
        cmocka_unit_test(only_pixels_snap_lines_and_a_spot_is_not_magnified),
        cmocka_unit_test(a_recording_clips_and_is_bounded),
        cmocka_unit_test(an_image_is_traced_as_strokes),
        cmocka_unit_test(svg_coordinates_are_as_printf_writes_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
