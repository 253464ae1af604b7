/* A local program on a pseudo-terminal. */
#include "link/transport.h"

#include <errno.h>
#include <fcntl.h>
#include <pty.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

enum {
    REST_TIME = 100,          /* between looks at a pty that the program has closed */
    FAREWELL_TIME = 200,      /* for the program to act on the hang-up */
    LEFTOVER_LIMIT = 1 << 20, /* more than a pty holds: beyond it, the writer is some survivor */
    SIGNAL_STATUS = 128,
};

struct program_link {
    struct link link;
    pid_t child; /* 0 once it has ended */
    size_t leftover;
};

/* They describe the terminal that we were started from. */
static const char *const stale_variables[] = {
    "LINES", "COLUMNS", "TERMCAP", "COLORTERM", "TERM_PROGRAM", "TERM_PROGRAM_VERSION", "VTE_VERSION",
};

static void prepare_terminal(uint8_t erase)
{
    struct termios modes;
    if (tcgetattr(STDIN_FILENO, &modes) != 0)
        return;
    modes.c_cc[VERASE] = erase ? erase : '\b';
    modes.c_iflag |= IUTF8;
    /* From 9600 baud up, the hp2648 terminfo has curses pad every cursor move, which we do not need.
     * At 2400 and below, editors begin to economise on what they show. */
    cfsetspeed(&modes, B4800);
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
}

static void reset_signals(void)
{
    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
}

static _Noreturn void become_program(char *const arguments[], const char *term, uint8_t erase, int report)
{
    prepare_terminal(erase);
    reset_signals();
    for (size_t i = 0; i < sizeof stale_variables / sizeof *stale_variables; i++)
        unsetenv(stale_variables[i]);
    setenv("TERM", term, 1);
    execvp(arguments[0], arguments);
    int failure = errno;
    _exit(write(report, &failure, sizeof failure) < 0 ? 126 : 127);
}

/* A pipe that closes on exec brings back the errno of an exec that failed. */
static bool start_program(struct program_link *program, char *const arguments[], const char *term,
                          char error[LINK_MESSAGE_SIZE])
{
    struct link *link = &program->link;
    int report[2];
    if (pipe2(report, O_CLOEXEC) != 0)
        return link_fail(error, "%s: cannot start it: %s", link->name, strerror(errno));

    struct winsize window = {.ws_row = LINK_ROWS, .ws_col = LINK_COLUMNS};
    int master = -1;
    pid_t child = forkpty(&master, NULL, NULL, &window);
    if (child == 0)
        become_program(arguments, term, link->setup.erase, report[1]);
    int failure = child < 0 ? errno : 0;
    close(report[1]);
    while (read(report[0], &failure, sizeof failure) < 0 && errno == EINTR)
        continue;
    close(report[0]);
    if (child < 0)
        return link_fail(error, "%s: cannot start it on a pseudo-terminal: %s", link->name,
                         strerror(failure));

    program->child = child;
    link->descriptor = master;
    fcntl(master, F_SETFD, FD_CLOEXEC);
    fcntl(master, F_SETFL, O_NONBLOCK);
    if (failure == ENOENT)
        return link_fail(error, "%s: command not found; check its name and PATH", link->name);
    if (failure)
        return link_fail(error, "%s: cannot run it: %s; check that it is an executable file", link->name,
                         strerror(failure));
    return true;
}

static void check_program(struct link *link)
{
    struct program_link *program = (struct program_link *)link;
    int status = 0;
    if (program->child == 0 || waitpid(program->child, &status, WNOHANG) == 0)
        return;
    program->child = 0;
    link->exit_status = WIFSIGNALED(status) ? SIGNAL_STATUS + WTERMSIG(status) : WEXITSTATUS(status);
    link->wake_at = LINK_AT_ONCE;
}

/* The last words of a program that has ended are read without waiting for the pty to say so. */
static void wake_program(struct link *link)
{
    if (((struct program_link *)link)->child == 0)
        link->wake_at = link->now + REST_TIME;
}

static size_t read_program(struct link *link, uint8_t *bytes, size_t size)
{
    struct program_link *program = (struct program_link *)link;
    ssize_t result = read(link->descriptor, bytes, size);
    size_t count = result > 0 ? (size_t)result : 0;
    if (program->child == 0) {
        program->leftover += count;
        link->wake_at = LINK_AT_ONCE;
        if (count == 0 || program->leftover > LEFTOVER_LIMIT)
            link->state = LINK_ENDED;
    } else if (result == 0 || (result < 0 && !link_would_block())) {
        /* Nobody has the pty open. The program is ending, or it lives on and may open it again. */
        link->is_resting = true;
        link->wake_at = link->now + REST_TIME;
        check_program(link);
    }
    return count;
}

/* A pty carries no BREAK, so we do what a serial driver does on seeing one. */
static bool interrupt_program(struct link *link)
{
    pid_t group = tcgetpgrp(link->descriptor);
    return group > 1 && kill(-group, SIGINT) == 0;
}

/* Closing the pty has sent SIGHUP. To die of that is no failure of the program's. */
static void release_program(struct link *link)
{
    struct program_link *program = (struct program_link *)link;
    if (program->child == 0)
        return;
    int64_t limit = link_clock() + FAREWELL_TIME;
    for (check_program(link); program->child != 0 && link_clock() < limit; check_program(link))
        poll(NULL, 0, 1);
    link->exit_status = 0;
}

static void hang_up_program(struct link *link)
{
    check_program(link);
    close(link->descriptor);
}

static const struct transport program_transport = {
    .read = read_program,
    .write = link_write_descriptor,
    .wake = wake_program,
    .check_program = check_program,
    .send_break = interrupt_program,
    .hang_up = hang_up_program,
    .release = release_program,
};

struct link *link_open_program(char *const arguments[], const char *term, const struct link_setup *setup,
                               char error[LINK_MESSAGE_SIZE])
{
    struct program_link *program =
        link_create(sizeof *program, &program_transport, arguments[0], setup, error);
    if (!program)
        return NULL;
    if (start_program(program, arguments, term, error))
        return &program->link;
    link_close(&program->link);
    return NULL;
}
