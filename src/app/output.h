/* The files that a run writes: those of -o, and snapshots. */
#ifndef APP_OUTPUT_H
#define APP_OUTPUT_H

#include "app/subcommand.h"
#include "export/output_file.h"
#include "ui/messages.h"

struct output {
    const struct invocation *invocation;
    struct job *job;
    struct image *image;
    const struct viewport *viewport;
    const struct fine_view *fine;
    struct messages *messages;
    struct output_waiter waiter;
};

/* Whether cairo and a font are there, if they are needed. Reports why not. */
bool output_check_renderer(const struct invocation *invocation, struct messages *messages);

/* Whether a file or the window may be made of lines, for which a job must keep more than its dots. */
bool output_wants_vectors(const struct options *options);
bool output_wants_words(const struct options *options);

/* The files of -o, and the picture of --display sixel. Failures are reported. */
void output_write_all(const struct output *output);

/* On a line that may never end, the names without a number get each page as it ends. */
void output_write_live_page(const struct output *output, size_t number);

/* Writes the picture to a file that must not exist yet. Returns an errno or 0, and reports nothing. */
int output_create(const struct output *output, const char *path);

/* Writes the view that is shown as term2648-N.png in the working directory, with the first N that is free. */
void output_save_snapshot(const struct output *output);

#endif
