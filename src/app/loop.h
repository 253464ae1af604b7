/* The one poll loop. */
#ifndef APP_LOOP_H
#define APP_LOOP_H

#include "app/input.h"
#include "app/output.h"
#include "ui/ui.h"

struct loop {
    /* Set by the owner. The rest starts zeroed. */
    struct input *input;
    struct job *job;
    struct ui *ui; /* or null */
    struct output *output;
    struct messages *messages;
    bool keeps_picture; /* it goes on after the input has ended, until the user quits */
    bool only_prints;   /* it has nothing to show or save beside standard output */

    int64_t now;
    bool has_written; /* the input is over, and the files are written */
    bool must_quit, is_signalled;
    int64_t give_up_at, next_wait_notice; /* of a wait for a reader */
    char link_status[STATUS_TEXT_SIZE];   /* as last drawn, or as about to be */
};

/* Runs until the session is over. Its files have then been written. */
void loop_run(struct loop *loop);

/* The `wait` of a struct output_waiter, with the loop as its context. Keys, signals and output to the host
 * work meanwhile, so it must not be reached from a key, the job or the link. */
bool loop_wait_for_reader(void *context, const char *path, int descriptor);

#endif
