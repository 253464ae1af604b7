#include "display/rescue.h"

#include "base/basics.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Those that end the program and that the main loop does not turn into an orderly exit. */
static const int fatal_signals[] = {SIGSEGV, SIGBUS,  SIGFPE,  SIGILL,  SIGABRT, SIGTRAP,
                                    SIGSYS,  SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ};

/* A signal handler has no other way to find them. */
static struct {
    volatile sig_atomic_t is_armed;
    pid_t process; /* a forked child must leave the terminal alone */
    int descriptor;
    struct termios modes;
    char farewell[256];
    struct sigaction former_actions[ARRAY_LENGTH(fatal_signals)];
} rescue;

static void restore_terminal(void)
{
    if (!rescue.is_armed || getpid() != rescue.process)
        return;
    tcsetattr(rescue.descriptor, TCSANOW, &rescue.modes);
    const ssize_t ignored = write(rescue.descriptor, rescue.farewell, strlen(rescue.farewell));
    (void)ignored;
}

static void restore_and_die(int number)
{
    restore_terminal();
    rescue_disarm();
    raise(number);
}

void rescue_arm(int descriptor, const struct termios *modes, const char *farewell)
{
    if (rescue.process == 0)
        atexit(restore_terminal);
    rescue.process = getpid();
    rescue.descriptor = descriptor;
    rescue.modes = *modes;
    snprintf(rescue.farewell, sizeof rescue.farewell, "%s", farewell);
    rescue.is_armed = true;
    const struct sigaction action = {.sa_handler = restore_and_die, .sa_flags = SA_ONSTACK};
    for (size_t i = 0; i < ARRAY_LENGTH(fatal_signals); i++) {
        sigaction(fatal_signals[i], NULL, &rescue.former_actions[i]);
        if (rescue.former_actions[i].sa_handler != SIG_IGN)
            sigaction(fatal_signals[i], &action, NULL);
    }
}

void rescue_disarm(void)
{
    if (!rescue.is_armed)
        return;
    rescue.is_armed = false;
    for (size_t i = 0; i < ARRAY_LENGTH(fatal_signals); i++)
        sigaction(fatal_signals[i], &rescue.former_actions[i], NULL);
}
