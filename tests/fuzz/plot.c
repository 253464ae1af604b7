/*
 * Any table is plotted under any options and keys without a fault, within the page, and with labels that
 * do not repeat. The first line chooses: capitals are options, each `#` is the next style, `l`, `r`, `d` and
 * `u` fix a limit at the number that follows, keys come after `!`, and names after `"`.
 */
#include "jobs/job.h"
#include "jobs/plot/view.h"

#include <stdlib.h>
#include <string.h>

enum { SCRIPT_SIZE = 128 };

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
    options.title = options.x_name = options.y_name = options.legend = strchr(script, '"');
    for (const char *at = script; *at; at++) {
        choose_limit(&options.limits, at);
        if (*at == '#')
            options.style = (options.style + 1) % (STYLE_BARS + 1);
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

static void show(struct job *job)
{
    char status[256];
    plot_job.draw(job);
    plot_job.describe(job, status, sizeof status);
    const struct plot_job *self = as_plot_job(job);
    if (self->dots.is_drawn) {
        check_axis(&self->dots.layout.x);
        check_axis(&self->dots.layout.y);
    }
}

/* Each finds the picture zoomed, so that a region can be plotted again. */
static void press_keys(struct job *job, struct viewport *viewport, const char *keys)
{
    for (; keys && *keys; keys++) {
        const struct key_binding *binding =
            key_binding_find(plot_job.keys, (struct key){PC_CHARACTER, (uint8_t)*keys, 0});
        if (!binding)
            continue;
        show(job);
        viewport->zoomed = true;
        binding->run(job);
    }
}

static void check_place(struct canvas *canvas, double x, double y)
{
    (void)canvas;
    if (!(x >= 0 && x <= IMAGE_WIDTH && y >= 0 && y <= IMAGE_HEIGHT))
        abort();
}

static void ignore_page(struct canvas *canvas, const struct canvas_page *page)
{
    (void)canvas, (void)page;
}

static void ignore_ink(struct canvas *canvas, const struct canvas_ink *ink)
{
    (void)canvas, (void)ink;
}

static void check_text(struct canvas *canvas, const struct canvas_text *place, const char *text)
{
    (void)text;
    check_place(canvas, place->x, place->y);
}

static void plot_table(struct plot_options *options, const char *keys, const uint8_t *table, size_t size)
{
    static struct image image;
    struct viewport viewport = DEFAULT_VIEWPORT;
    viewport.zoom_size = ZOOM_LIMIT;
    viewport.cursor_shown = true;
    viewport_centre_on(&viewport, rectangle_centre(WHOLE_IMAGE));
    struct job *job = plot_job.create(&(struct job_setup){.options = options,
                                                          .image = &image,
                                                          .viewport = &viewport,
                                                          .reporter = {ignore_message, NULL},
                                                          .has_display = true,
                                                          .wants_picture = true});
    plot_job.begin_input(job, true);
    plot_job.feed(job, table, size / 2, 0);
    press_keys(job, &viewport, keys);
    if (!job->is_done)
        plot_job.feed(job, table + size / 2, size - size / 2, INT32_MAX);
    plot_job.end_input(job);
    plot_job.finish(job);
    show(job);
    plot_job.draw_vectors(job, &(struct canvas){.begin = ignore_page,
                                                .ink = ignore_ink,
                                                .move = check_place,
                                                .line = check_place,
                                                .text = check_text});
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
        plot_table(&options, strchr(script, '!'), line_end + 1, size - length - 1);
    return 0;
}
