/* Drives the plot job as the loop does with a display. */
#ifndef TESTS_PLOT_JOB_BENCH_H
#define TESTS_PLOT_JOB_BENCH_H

#include "jobs/plot/state.h"
#include "plot/fine_canvas.h"

#include <stdio.h>
#include <stdlib.h>

struct bench {
    struct plot_options options;
    struct image image;
    struct viewport viewport;
    char message[REPORT_LIMIT];
    struct job *job;
    int64_t now;
    bool shows_fine;
};

static struct bench live, fresh;

static inline void keep_message(void *context, enum severity severity, const char *message)
{
    (void)severity;
    snprintf(((struct bench *)context)->message, REPORT_LIMIT, "%s", message);
}

static inline void start(struct bench *bench, struct plot_options options)
{
    *bench = (struct bench){.options = options, .viewport = DEFAULT_VIEWPORT};
    bench->job = plot_job.create(&(struct job_setup){.options = &bench->options,
                                                     .image = &bench->image,
                                                     .viewport = &bench->viewport,
                                                     .reporter = {keep_message, bench},
                                                     .has_display = bench == &live,
                                                     .shows_fine = &bench->shows_fine});
    plot_job.begin_input(bench->job, &(struct job_input){.name = "", .is_live = bench == &live});
    plot_job.draw(bench->job);
}

static inline void feed(struct bench *bench, const char *text)
{
    plot_job.feed(bench->job, (const uint8_t *)text, strlen(text), bench->now);
}

/* As the loop does: a frame now, and one at each deadline, of the pause and of the rate limit. */
static inline void show(struct bench *bench)
{
    plot_job.draw(bench->job);
    for (int frames = 0; plot_job.deadline(bench->job) != NEVER; frames++) {
        assert_in_range(frames, 0, 1);
        plot_job.tick(bench->job, bench->now = plot_job.deadline(bench->job));
        plot_job.draw(bench->job);
    }
}

static inline void finish(struct bench *bench)
{
    plot_job.end_input(bench->job);
    plot_job.finish(bench->job);
    plot_job.draw(bench->job);
}

static inline void press(struct bench *bench, char character)
{
    key_binding_find(plot_job.keys, (struct key){PC_CHARACTER, (uint8_t)character, 0})->run(bench->job);
    show(bench);
}

static inline const char *status(const struct bench *bench)
{
    static char text[256];
    plot_job.describe(bench->job, text, sizeof text);
    return text;
}

static inline const struct caption *find_caption(const struct bench *bench, const char *text)
{
    for (size_t i = 0; i < bench->image.captions.count; i++)
        if (strcmp(bench->image.captions.items[i].text, text) == 0)
            return &bench->image.captions.items[i];
    return NULL;
}

static inline void expect_picture_of(const char *text, struct plot_options options)
{
    start(&fresh, options);
    feed(&fresh, text);
    finish(&fresh);
    /* The legend of a stream has the latest values. */
    as_plot_job(fresh.job)->is_live = as_plot_job(fresh.job)->must_redraw = true;
    as_plot_job(fresh.job)->is_finished = as_plot_job(live.job)->is_finished;
    plot_job.draw(fresh.job);
    plot_job.destroy(fresh.job);
    assert_memory_equal(live.image.bits, fresh.image.bits, sizeof live.image.bits);
}

static inline int stop(void **state)
{
    (void)state;
    plot_job.destroy(live.job);
    return 0;
}

static const char two_traces[] = "t,up,down\n0,0,100\n25,20.5,70\n50,60,45\n100,100,0\n";
static struct fine_canvas window;

/* In the view that is shown. */
static inline void draw_frame(void)
{
    reset_fine_canvas(&window, 1000, 600);
    window.canvas.is_window = true;
    if (live.shows_fine)
        plot_job.draw_vectors(live.job, &window.canvas);
    else
        show(&live);
}

static inline void start_two_traces(bool is_fine)
{
    start(&live, plot_default_options);
    live.shows_fine = is_fine;
    feed(&live, two_traces);
    draw_frame();
}

static inline struct canvas_point place_of(double x, double y)
{
    const struct plot_layout *layout = plot_job_drawn(as_plot_job(live.job)).page->panels;
    const struct scale across = layout_x_scale(layout, 1);
    const struct scale up = layout_y_scale(layout, 1);
    return (struct canvas_point){scale_map(&across, x), scale_map(&up, y)};
}

static inline void expect_limits(struct bounds expected)
{
    const struct plot_layout *layout = plot_job_drawn(as_plot_job(live.job)).page->panels;
    assert_float_equal(layout->x.limits.low, expected.x.low, 0.4);
    assert_float_equal(layout->x.limits.high, expected.x.high, 0.4);
    assert_float_equal(layout->y.limits.low, expected.y.low, 0.4);
    assert_float_equal(layout->y.limits.high, expected.y.high, 0.4);
}

static inline const struct page_layout *shown_page(void)
{
    return plot_job_drawn(as_plot_job(live.job)).page;
}

#endif
