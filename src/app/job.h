/* A job is what the loop feeds in place of the terminal: the plotter or the stroke display. */
#ifndef APP_JOB_H
#define APP_JOB_H

#include "app/option.h"
#include "base/report.h"
#include "raster/canvas.h"
#include "terminal/viewport.h"

struct job;

/* A key of a job's own, shown in the help. Free to use: a, b, f, h, i, n, r, s, u, v, space, full stop. */
struct job_key {
    char character;
    const char *help;
    void (*run)(struct job *job);
};

struct job_setup {
    const void *options; /* the struct that the type's option parts filled; it outlives the job */
    struct image *image;
    struct viewport *viewport;
    struct reporter reporter;
    bool has_display;
    bool is_coarse;     /* the display is another terminal's cells */
    bool wants_picture; /* on a display or in a file */
    bool wants_sketch;  /* an SVG or HP-GL file will be asked for */
};

struct job_type {
    const struct option_part *option_parts;
    size_t option_part_count;
    size_t options_size;
    const void *default_options;
    /* Null if the options agree with each other; else what is wrong, which is a usage error. */
    const char *(*check_options)(const void *options);
    /* Whether they ask for text on standard output, so that no display opens by default. */
    bool (*prints)(const void *options);
    const struct job_key *keys;
    size_t key_count;

    struct job *(*create)(const struct job_setup *setup); /* null when memory runs out */
    void (*destroy)(struct job *job);

    /* `is_live` for a pipe or a device, whose timing means something. */
    void (*begin_input)(struct job *job, bool is_live);
    void (*feed)(struct job *job, const uint8_t *bytes, size_t length, int64_t now);
    void (*end_input)(struct job *job);
    /* After the last input, or when the user quits: the last output and messages. */
    void (*finish)(struct job *job);

    /* Brings the image up to date. It comes before each frame and before files are written. */
    void (*draw)(struct job *job);
    /* The picture at full resolution. */
    void (*sketch)(struct job *job, struct canvas *canvas);
    /* For the status line: the format, the modes, and the crosshair's reading if it is shown. */
    void (*describe)(const struct job *job, char *text, size_t size);
    /* Comes at `deadline`. May be null. */
    void (*tick)(struct job *job, int64_t now);
};

/* Each job embeds this as its first member. */
struct job {
    int64_t deadline; /* NEVER unless it wants a tick */
    bool is_done;     /* reading more input is of no use */
};

extern const struct job_type plot_job;
extern const struct job_type stroke_job;

#endif
