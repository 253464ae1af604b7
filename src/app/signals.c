#include "app/signals.h"

#include "base/basics.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

/* Then SIGALRM ends a program that is stuck, as in writing to a pipe that nobody reads. */
enum { SECONDS_TO_QUIT = 20 };

static int news_pipe[2] = {-1, -1};

static void pass_on(int number)
{
    const int saved_errno = errno;
    const uint8_t news = number == SIGCHLD                         ? NEWS_CHILD
                         : number == SIGWINCH || number == SIGCONT ? NEWS_RESIZED
                                                                   : NEWS_QUIT;
    if (news == NEWS_QUIT)
        alarm(SECONDS_TO_QUIT);
    const ssize_t written = write(news_pipe[1], &news, 1);
    (void)written; /* a full pipe wakes the loop just as well */
    errno = saved_errno;
}

bool signals_catch(void)
{
    if (pipe2(news_pipe, O_CLOEXEC | O_NONBLOCK) != 0)
        return false;
    static const int caught[] = {SIGINT, SIGTERM, SIGHUP, SIGCHLD, SIGWINCH, SIGCONT};
    for (size_t i = 0; i < ARRAY_LENGTH(caught); i++) {
        struct sigaction old;
        sigaction(caught[i], NULL, &old);
        if (caught[i] == SIGHUP && old.sa_handler == SIG_IGN)
            continue; /* under nohup */
        const struct sigaction action = {.sa_handler = pass_on, .sa_flags = SA_RESTART};
        sigaction(caught[i], &action, NULL);
    }
    /* A closed pipe or a file-size limit is then an error like any other. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return true;
}

int signals_descriptor(void)
{
    return news_pipe[0];
}

unsigned signals_take(void)
{
    unsigned all = 0;
    for (uint8_t news = 0; read(news_pipe[0], &news, 1) == 1;)
        all |= news;
    return all;
}
