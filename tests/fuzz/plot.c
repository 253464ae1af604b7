/*
 * Any table is plotted under any options and keys without a fault, within the page, and with labels that
 * do not repeat. The first line chooses: capitals are options, each `#` is the next style, `l`, `r`, `d` and
 * `u` fix a limit at the number that follows, keys come after `!`, and names after `"`. Among the keys, `v`
 * changes the view, and each byte from 0x80 is a gesture at a place that the next two give. `F` starts in the
 * fine view, whose size follows from that of the table.
 */
#include "base/utf8.h"
#include "jobs/job.h"
#include "jobs/plot/view.h"

#include <stdlib.h>
#include <string.h>

enum { SCRIPT_SIZE = 128, FIRST_GESTURE = 0x80 };

struct fuzzed_window {
    struct viewport viewport;
    bool shows_fine;
    struct extent size;
    struct canvas_point pointer;
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void choose_limit(struct bounds *limits, const char *at)
{
    static const char letters[] = "lrdu";
    double *const ends[] = {&limits->x.low, &limits->x.high, &limits->y.low, &limits->y.high};
    const char *letter = strchr(letters, *at);
    const double value = strtod(at + 1, NULL);
    if (letter && isfinite(value))
        *ends[letter - letters] = value;
}

static struct plot_options choose_options(const char *script)
{
    struct plot_options options = plot_default_options;
    options.is_x_log = strchr(script, 'X');
    options.is_y_log = strchr(script, 'Y');
    options.is_x_time = strchr(script, 'T');
    options.has_grid = strchr(script, 'G');
    options.sweeps = strchr(script, 'S');
    options.subtracts = strchr(script, 'N');
    options.average = strchr(script, 'A') ? 4 : 0;
    options.reference = strchr(script, 'R') ? 2 : 0;
    options.hold = strchr(script, 'H') ? 3 : 0;
    options.window = strchr(script, 'W') ? 5 : 0;
    options.table.x = strchr(script, 'O') ? "0" : NULL;
    options.table.by = strchr(script, 'K') ? "1" : strchr(script, 'B') ? "block" : NULL;
    options.joins_gaps = strchr(script, 'J');
    options.bins = strchr(script, 'I') ? 7 : 0;
    options.is_polar = strchr(script, 'P');
    options.polar_form = strchr(script, 'Q') ? COMPLEX_DB : COMPLEX_AUTO;
    options.shows_difference = strchr(script, 'D');
    options.magnifier = strchr(script, 'Z') ? MAGNIFY_10 : MAGNIFY_1;
    options.upper_limit = strchr(script, 'U') ? "2" : NULL;
    options.lower_limit = strchr(script, 'L') ? "-1e300" : NULL;
    options.memory = strchr(script, 'M') ? 0 : options.memory;
    options.title = options.x_name = options.y_name = options.legend = strchr(script, '"');
    for (const char *at = script; *at; at++) {
        choose_limit(&options.limits, at);
        if (*at == '#')
            options.style = (options.style + 1) % (STYLE_HISTOGRAM + 1);
    }
    return options;
}

static void ignore_message(void *context, enum severity severity, const char *message)
{
    (void)context, (void)severity, (void)message;
}

static void check_axis(const struct axis *axis)
{
    if (!isfinite(axis->limits.low) || !isfinite(axis->limits.high) || axis->limits.low >= axis->limits.high)
        abort();
    for (size_t i = 1; i < axis->label_count; i++)
        if (strcmp(axis->labels[i - 1].text, axis->labels[i].text) == 0)
            abort();
}

static void check_place(struct canvas *canvas, double x, double y)
{
    const double width = canvas_is_fine(canvas) ? canvas->width : IMAGE_WIDTH;
    const double height = canvas_is_fine(canvas) ? canvas->height : IMAGE_HEIGHT;
    if (!(x >= 0 && x <= width && y >= 0 && y <= height))
        abort();
}

static void ignore_page(struct canvas *canvas, const struct canvas_page *page)
{
    (void)canvas, (void)page;
}

static void check_text(struct canvas *canvas, const struct canvas_text *place, const char *text)
{
    (void)text;
    check_place(canvas, place->x, place->y);
}

static void check_box(struct canvas *canvas, struct canvas_box box)
{
    check_place(canvas, box.left, box.bottom);
    check_place(canvas, box.right, box.top);
}

static void check_polygon(struct canvas *canvas, const struct canvas_point *corners, size_t count)
{
    for (size_t i = 0; i < count; i++)
        check_place(canvas, corners[i].x, corners[i].y);
}

static void check_disc(struct canvas *canvas, struct canvas_point centre, double radius)
{
    check_box(canvas, (struct canvas_box){centre.x - radius, centre.y - radius, centre.x + radius,
                                          centre.y + radius});
}

static double measure(struct canvas *canvas, const char *text, double font_size, bool is_bold)
{
    (void)canvas;
    return (double)utf8_length(text) * font_size * (is_bold ? 0.7 : 0.6);
}

static const struct canvas plotter = {.begin = ignore_page,
                                      .ink = canvas_ignore_ink,
                                      .move = check_place,
                                      .line = check_place,
                                      .text = check_text};

static void show(struct job *job, const struct fuzzed_window *window)
{
    struct canvas canvas = plotter;
    canvas.fill = check_box;
    canvas.polygon = check_polygon;
    canvas.disc = check_disc;
    canvas.measure = measure;
    canvas.width = window->size.width;
    canvas.height = window->size.height;
    canvas.is_window = true;
    canvas.is_monochrome = !as_plot_job(job)->setup.has_colour;
    if (window->shows_fine)
        plot_job.draw_vectors(job, &canvas);
    else
        plot_job.draw(job);
    char status[256];
    plot_job.describe(job, status, sizeof status);
    const struct plot_picture *picture =
        window->shows_fine ? &as_plot_job(job)->fine : &as_plot_job(job)->dots;
    if (picture->is_drawn) {
        check_axis(&picture->page.panels[0].x);
        for (size_t i = 0; i < picture->page.count; i++)
            check_axis(&picture->page.panels[i].y);
    }
}

/* It starts where the last one ended. */
static void make_gesture(struct job *job, struct fuzzed_window *window, const uint8_t bytes[3])
{
    const struct extent size = window->shows_fine ? window->size : (struct extent){IMAGE_WIDTH, IMAGE_HEIGHT};
    struct gesture gesture = {.kind = (enum gesture_kind)(bytes[0] % (GESTURE_RESET + 1)),
                              .at = {bytes[1] / 256.0 * size.width, bytes[2] / 256.0 * size.height},
                              .from = window->pointer,
                              .steps = (bytes[0] - FIRST_GESTURE - 64) * 3};
    window->pointer = gesture.at;
    if (gesture.kind == GESTURE_STEP)
        gesture.at = (struct canvas_point){bytes[1] % 3 - 1, bytes[2] % 3 - 1};
    plot_job.gesture(job, &gesture);
}

/* Each key finds the picture zoomed, so that a region can be plotted again. */
static void press_keys(struct job *job, struct fuzzed_window *window, const char *keys)
{
    for (const uint8_t *key = (const uint8_t *)keys; key && *key; key++) {
        const struct key_binding *binding =
            key_binding_find(plot_job.keys, (struct key){PC_CHARACTER, *key, 0});
        const bool is_gesture = *key >= FIRST_GESTURE && key[1] && key[2];
        window->shows_fine ^= *key == 'v';
        if (binding || is_gesture)
            show(job, window);
        window->viewport.zoomed = binding != NULL;
        if (binding)
            binding->run(job);
        else if (is_gesture)
            make_gesture(job, window, key);
        key += is_gesture ? 2 : 0;
    }
}

/* In place of a file. */
static void make_mask(struct job *job)
{
    static const double rows[][2] = {{-1e308, 1e308}, {1, 1}, {2, 3}, {2, -1}, {3, NAN}, {4, 0}, {1e9, 5}};
    struct limit_line *line = &as_plot_job(job)->limits.lines[LIMIT_UPPER];
    *line = (struct limit_line){.width = 2};
    for (size_t i = 0; i < ARRAY_LENGTH(rows); i++)
        limit_line_append(line, rows[i]);
}

static void plot_table(struct plot_options *options, const char *script, const uint8_t *table, size_t size)
{
    static const struct extent sizes[] = {{320, 220}, {960, 540}, {320, 2000}, {3000, 220}, {4096, 2160}};
    static struct image image;
    struct fuzzed_window window = {
        DEFAULT_VIEWPORT, strchr(script, 'F'), sizes[size % ARRAY_LENGTH(sizes)], {0, 0}};
    window.viewport.zoom_size = ZOOM_LIMIT;
    window.viewport.cursor_shown = true;
    viewport_centre_on(&window.viewport, rectangle_centre(WHOLE_IMAGE));
    struct job *job = plot_job.create(&(struct job_setup){.options = options,
                                                          .image = &image,
                                                          .viewport = &window.viewport,
                                                          .reporter = {ignore_message, NULL},
                                                          .has_display = true,
                                                          .has_colour = strchr(script, 'C'),
                                                          .shows_fine = &window.shows_fine,
                                                          .wants_picture = true});
    if (strchr(script, 'V'))
        make_mask(job);
    plot_job.begin_input(job, &(struct job_input){.name = "", .is_live = true});
    plot_job.feed(job, table, size / 2, 0);
    press_keys(job, &window, strchr(script, '!'));
    if (!job->is_done)
        plot_job.feed(job, table + size / 2, size - size / 2, INT32_MAX);
    plot_job.end_input(job);
    plot_job.finish(job);
    show(job, &window);
    window.shows_fine = !window.shows_fine;
    show(job, &window);
    struct canvas canvas = plotter;
    plot_job.draw_vectors(job, &canvas);
    plot_job.destroy(job);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const uint8_t *line_end = memchr(data, '\n', min_size(size, SCRIPT_SIZE));
    if (!line_end)
        return 0;
    char script[SCRIPT_SIZE] = "";
    const size_t length = (size_t)(line_end - data);
    memcpy(script, data, length);
    struct plot_options options = choose_options(script);
    if (!plot_options_check(&options))
        plot_table(&options, script, line_end + 1, size - length - 1);
    return 0;
}
