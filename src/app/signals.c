#include "app/signals.h"

#include "base/basics.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

enum {
    READER_TIMEOUT_MS = 500,
    SECONDS_TO_QUIT = 20, /* then SIGALRM ends a program that is stuck in some other way */
};

static int event_pipe[2] = {-1, -1};
static volatile sig_atomic_t has_sigquit, is_quitting;
static timer_t reader_watch; /* sends SIGRTMIN each second, once we are asked to quit */

/* The loop may be held up in a write to a reader that has stopped, with the files of -o still to write. */
static void abandon_stuck_reader(int number)
{
    (void)number;
    const int saved_errno = errno;
    struct pollfd output = {.fd = STDOUT_FILENO, .events = POLLOUT};
    const int nowhere = poll(&output, 1, READER_TIMEOUT_MS) == 0 ? open("/dev/null", O_WRONLY) : -1;
    if (nowhere >= 0) {
        dup2(nowhere, STDOUT_FILENO);
        close(nowhere);
    }
    errno = saved_errno;
}

static void begin_to_quit(void)
{
    is_quitting = 1;
    const unsigned seconds_left = alarm(SECONDS_TO_QUIT);
    if (seconds_left > 0) /* asking again must not put the end off */
        alarm(seconds_left);
    else
        timer_settime(reader_watch, 0, &(struct itimerspec){.it_value.tv_sec = 1, .it_interval.tv_sec = 1},
                      NULL);
}

static void forward_signal(int number)
{
    const int saved_errno = errno;
    const uint8_t event = number == SIGCHLD                         ? SIGNALS_CHILD
                          : number == SIGWINCH || number == SIGCONT ? SIGNALS_RESIZED
                                                                    : SIGNALS_QUIT;
    if (number == SIGQUIT)
        has_sigquit = 1;
    if (event == SIGNALS_QUIT)
        begin_to_quit();
    const ssize_t written = write(event_pipe[1], &event, 1);
    (void)written; /* a full pipe wakes the loop just as well */
    errno = saved_errno;
}

bool signals_catch(void)
{
    struct sigevent tick = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGRTMIN};
    if (pipe2(event_pipe, O_CLOEXEC | O_NONBLOCK) != 0 ||
        timer_create(CLOCK_MONOTONIC, &tick, &reader_watch) != 0)
        return false;
    sigaction(SIGRTMIN, &(struct sigaction){.sa_handler = abandon_stuck_reader, .sa_flags = SA_RESTART},
              NULL);
    static const int caught[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGCHLD, SIGWINCH, SIGCONT};
    for (size_t i = 0; i < ARRAY_LENGTH(caught); i++) {
        struct sigaction old;
        sigaction(caught[i], NULL, &old);
        if ((caught[i] == SIGHUP || caught[i] == SIGQUIT) && old.sa_handler == SIG_IGN)
            continue; /* under nohup, or in the background of a script */
        const struct sigaction action = {.sa_handler = forward_signal, .sa_flags = SA_RESTART};
        sigaction(caught[i], &action, NULL);
    }
    /* A closed pipe or a file-size limit is then an error like any other. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    return true;
}

int signals_descriptor(void)
{
    return event_pipe[0];
}

unsigned signals_take(void)
{
    unsigned all = 0;
    for (uint8_t event = 0; read(event_pipe[0], &event, 1) == 1;)
        all |= event;
    return all;
}

void signals_raise_deferred(void)
{
    if (!has_sigquit)
        return;
    signal(SIGQUIT, SIG_DFL);
    raise(SIGQUIT);
}

enum severity signals_severity_of(int error)
{
    return error == ECANCELED && is_quitting ? REPORT_WARNING : REPORT_ERROR;
}
