/* One run of a job: it owns the image and the viewport, and joins the input, the display and the files. */
#ifndef APP_SESSION_H
#define APP_SESSION_H

#include "app/subcommand.h"

/* Returns the exit status. */
int session_run(struct invocation *invocation);

#endif
