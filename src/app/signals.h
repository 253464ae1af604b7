/* Signals, turned into something that the loop can poll. */
#ifndef APP_SIGNALS_H
#define APP_SIGNALS_H

#include <stdbool.h>

enum signal_news {
    NEWS_QUIT = 1,    /* SIGINT, SIGTERM or SIGHUP */
    NEWS_CHILD = 2,   /* SIGCHLD */
    NEWS_RESIZED = 4, /* SIGWINCH or SIGCONT */
};

bool signals_catch(void);
int signals_descriptor(void);

/* What has come since the last call, as a set of enum signal_news. */
unsigned signals_take(void);

#endif
