#include "jobs/terminal/plotting.h"

#include "jobs/plot/inset.h"

#include <string.h>

enum { TEXT_ROWS = 6, GAP_ABOVE_TEXT = 4 /* dots */ };

/* Nothing that a host prints may end the session, so the reader's errors are only warnings here. */
static void pass_report(void *context, enum severity severity, const char *message)
{
    const struct terminal_job *job = context;
    report(&job->setup.plain_reporter, severity == REPORT_NOTICE ? REPORT_NOTICE : REPORT_WARNING,
           severity == REPORT_NOTICE ? "%s" : "plot: %s", message);
}

static void begin_plot_input(struct terminal_job *job, bool is_mid_line)
{
    struct job_input input = job->plotting.input;
    input.is_serial = is_mid_line;
    input.is_console = true;
    plot_job.begin_input(job->job.inset, &input);
}

bool plotting_start(struct terminal_job *job)
{
    struct job_setup setup = job->setup;
    setup.options = setup.inset_options;
    setup.reporter = (struct reporter){pass_report, job};
    setup.shows_fine = NULL;
    plot_options_for_inset(setup.options);
    job->job.inset = plot_job.create(&setup);
    if (job->job.inset)
        job->job.inset->type = &plot_job;
    job->plotting.area = (struct rectangle){0};
    return job->job.inset != NULL;
}

void plotting_stop(struct terminal_job *job)
{
    if (job->job.inset)
        plot_job.destroy(job->job.inset);
    job->job.inset = NULL;
}

static void start_midway(struct terminal_job *job)
{
    if (plotting_start(job))
        begin_plot_input(job, job->plotting.is_mid_line);
    else
        report(&job->setup.plain_reporter, REPORT_WARNING, "cannot plot: out of memory");
}

void plotting_begin_input(struct job *job, const struct job_input *input)
{
    struct terminal_job *self = (struct terminal_job *)job;
    self->plotting.input = *input;
    self->plotting.is_mid_line = input->is_serial;
    if (job->inset)
        begin_plot_input(self, input->is_serial);
}

void plotting_resume_input(struct job *job)
{
    struct terminal_job *self = (struct terminal_job *)job;
    if (!job->inset)
        return;
    plot_job.resume_input(job->inset);
    begin_plot_input(self, self->plotting.input.is_serial);
}

/* A reader that has given up, as on rows that lack the names asked for, is replaced: those may yet come. */
void plotting_feed(struct terminal_job *job, const uint8_t *bytes, size_t length, int64_t now)
{
    if (length == 0)
        return;
    if (job->job.inset && job->job.inset->is_done) {
        plotting_stop(job);
        start_midway(job);
    }
    job->plotting.is_mid_line = bytes[length - 1] != '\n' && bytes[length - 1] != '\r';
    if (job->job.inset)
        plot_job.feed(job->job.inset, bytes, length, now);
}

void plotting_finish(struct terminal_job *job)
{
    if (!job->job.inset)
        return;
    plot_job.end_input(job->job.inset);
    plot_job.finish(job->job.inset);
    job->job.exit_status = job->job.inset->exit_status;
}

/* The rows of text over which the plot lies: none while the user reads the scrollback. */
static int32_t plot_rows(const struct terminal_job *job)
{
    const int32_t height = terminal_size(job->terminal).height;
    if (!job->job.inset || job->plotting.shows_match || terminal_is_scrolled_back(job->terminal))
        return 0;
    return min_i32(height - min_i32(TEXT_ROWS, height / 4), SCREEN_ROWS);
}

void plotting_draw(struct job *job)
{
    struct terminal_job *self = (struct terminal_job *)job;
    if (!job->inset)
        return;
    const int32_t rows = plot_rows(self);
    const struct rectangle area = {
        .bottom = min_i32(IMAGE_HEIGHT - rows * CELL_HEIGHT + GAP_ABOVE_TEXT, IMAGE_HEIGHT),
        .right = min_i32(terminal_size(self->terminal).width * CELL_WIDTH, IMAGE_WIDTH) - 1,
        .top = IMAGE_HEIGHT - 1,
    };
    const bool has_moved = memcmp(&area, &self->plotting.area, sizeof area) != 0;
    self->plotting.area = area;
    if (rows == 0) {
        if (has_moved)
            image_clear(self->setup.image);
        return;
    }
    /* A reset clears the image, and the rows that would bring it back may be long in coming. */
    if (has_moved || self->setup.image->age != self->plotting.image_age)
        plot_job_place(job->inset, area);
    plot_job.draw(job->inset);
    self->plotting.image_age = self->setup.image->age;
}

void plotting_make_room(const struct terminal_job *job, struct text_view *view)
{
    const int32_t rows = view->hides_image ? 0 : plot_rows(job);
    const int32_t shift = min_i32(rows, view->size.height - 1 - view->cursor_row);
    for (int32_t row = view->size.height - 1; rows > 0 && row >= 0; row--) {
        const bool is_shown = row >= rows;
        if (is_shown)
            memmove(view->rows[row], view->rows[row - shift], (size_t)view->size.width * sizeof(struct cell));
        else
            cells_fill(view->rows[row], view->size.width, ' ', 0);
        view->row_sizes[row] = is_shown ? view->row_sizes[row - shift] : ROW_NORMAL;
        view->wraps[row] = is_shown && view->wraps[row - shift];
    }
    view->cursor_row += shift;
    view->top_line -= shift;
}

void plotting_switch(void *context)
{
    struct terminal_job *job = context;
    if (job->job.inset) {
        plotting_stop(job);
        image_clear(job->setup.image);
    } else {
        job->setup.viewport->picture_shown = true;
        start_midway(job);
    }
}

void plotting_hold(void *context)
{
    struct terminal_job *job = context;
    if (job->job.inset)
        plot_job_switch_hold(job->job.inset);
    else
        JOB_NOTICE(job, "There is no plot to hold; %s starts one", terminal_job_key_name(job, 'N').text);
}
