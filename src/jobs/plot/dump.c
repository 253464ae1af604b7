#include "jobs/plot/dump.h"

#include "jobs/plot/markers.h"
#include "jobs/plot/view.h"

#include <errno.h>
#include <stdio.h>

enum { DUMP_BUFFER_SIZE = 16384 };

/* A reader that closes the pipe, as head does, is no failure. */
static void stop_dumping(struct plot_job *self)
{
    if (errno != EPIPE)
        plot_job_fail(self, "write the points to standard output", errno);
    self->job.is_done = true;
    clearerr(stdout);
}

static char *write_value(char *at, double value)
{
    if (!isfinite(value))
        return stpcpy(at, "nan");
    if (value == 0)
        return stpcpy(at, signbit(value) ? "-0" : "0");
    return at + decfloat_write(decfloat_shortest(value), at);
}

void dump_rows(struct plot_job *self, const double *rows, size_t count, size_t width)
{
    char buffer[DUMP_BUFFER_SIZE + DECFLOAT_TEXT_SIZE];
    const size_t total = count * width;
    size_t column = 0;
    for (size_t done = 0; done < total;) {
        char *at = buffer;
        for (; done < total && at < buffer + DUMP_BUFFER_SIZE; done++) {
            at = write_value(at, rows[done]);
            column = column + 1 < width ? column + 1 : 0;
            *at++ = column > 0 ? '\t' : '\n';
        }
        if (fwrite(buffer, (size_t)(at - buffer), 1, stdout) != 1) {
            stop_dumping(self);
            return;
        }
    }
}

void dump_flush(struct plot_job *self)
{
    if (plot_options_print(self->options) && fflush(stdout) != 0)
        stop_dumping(self);
}

static void dump_store(struct plot_job *self, const struct store *store)
{
    for (const struct data_block *block = store->first; block; block = block->next)
        dump_rows(self, block->rows, block->row_count, store->width);
}

void dump_shown(struct plot_job *self)
{
    struct store bins = {.memory_limit = SIZE_MAX};
    if (!plot_options_histogram(self->options))
        dump_store(self, &self->store);
    else if (histogram_show(&self->histogram, HISTOGRAM_CENTRES, &bins))
        dump_store(self, &bins);
    else
        plot_job_fail(self, "count the values", ENOMEM);
    store_clear(&bins);
}

void dump_markers(struct plot_job *self, const struct plot *plot)
{
    for (size_t i = 0; i < plot->marker_count; i++) {
        const struct plot_point reading = plot->markers[i].is_found
                                              ? markers_reading(self, plot, i)
                                              : (struct plot_point){0, NAN, NAN, NAN, NAN};
        /* Adding 0 turns -0 into 0. */
        const double row[] = {(double)(i + 1), reading.x + 0.0, reading.y + 0.0, point_phase(reading) + 0.0};
        dump_rows(self, row, 1, 3 + plot->is_polar);
    }
}
