/* Signals, turned into something that the loop can poll. */
#ifndef APP_SIGNALS_H
#define APP_SIGNALS_H

#include "base/report.h"

enum signal_event {
    SIGNALS_QUIT = 1,    /* SIGINT, SIGTERM, SIGHUP or SIGQUIT */
    SIGNALS_CHILD = 2,   /* SIGCHLD */
    SIGNALS_RESIZED = 4, /* SIGWINCH or SIGCONT */
};

bool signals_catch(void);
int signals_descriptor(void);

/* What has come since the last call, as a set of enum signal_event. */
unsigned signals_take(void);

/* A signal leaves the exit status at 0, so a wait that it has ended (ECANCELED) is only a warning. */
enum severity signals_severity_of(int error);

/* If SIGQUIT has come, lets it end the program, now that the line and the terminal are as they were. */
void signals_raise_deferred(void);

#endif
