/* A local program on a pseudo-terminal. */
#include "link/pty.h"
#include "link/transport.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

enum {
    POLL_TIME = 100,          /* between polls of a pty that the program has closed */
    GRACE_TIME = 200,         /* for the program to act on SIGHUP */
    LEFTOVER_LIMIT = 1 << 20, /* more than a pty holds: beyond it, the writer is a background process */
    SIGNAL_STATUS = 128,
};

struct program_link {
    struct link link;
    pid_t child; /* 0 once it has ended */
    size_t leftover;
};

/* They describe the terminal or multiplexer that we were started from. */
static const char *const stale_variables[] = {
    "LINES",
    "COLUMNS",
    "TERMCAP",
    "COLORTERM",
    "TERM_PROGRAM",
    "TERM_PROGRAM_VERSION",
    "VTE_VERSION",
    "COLORFGBG",
    "WINDOWID",
    "XTERM_VERSION",
    "XTERM_LOCALE",
    "XTERM_SHELL",
    "LC_TERMINAL",
    "LC_TERMINAL_VERSION",
    "TERM_SESSION_ID",
    "WT_SESSION",
    "GNOME_TERMINAL_SCREEN",
    "GNOME_TERMINAL_SERVICE",
    "KONSOLE_VERSION",
    "KONSOLE_DBUS_SERVICE",
    "KONSOLE_DBUS_SESSION",
    "KONSOLE_DBUS_WINDOW",
    "KITTY_WINDOW_ID",
    "KITTY_PID",
    "ALACRITTY_WINDOW_ID",
    "WEZTERM_PANE",
    "TMUX",
    "TMUX_PANE",
    "STY",
    "WINDOW",
    "ZELLIJ",
    "ZELLIJ_PANE_ID",
    "ZELLIJ_SESSION_NAME",
};

static void prepare_terminal(uint8_t erase)
{
    struct termios modes;
    if (tcgetattr(STDIN_FILENO, &modes) != 0)
        return;
    modes.c_cc[VERASE] = erase ? erase : '\b';
    modes.c_iflag |= IUTF8;
    /* From 9600 baud up, the hp2648 terminfo has curses pad every cursor move, which we do not need.
     * At 2400 and below, editors switch to their slow-terminal modes. */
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

static _Noreturn void exec_program(char *const arguments[], const struct link_setup *setup, int report)
{
    prepare_terminal(setup->erase);
    reset_signals();
    for (size_t i = 0; i < ARRAY_LENGTH(stale_variables); i++)
        unsetenv(stale_variables[i]);
    setenv("TERM", setup->terminal_type, 1);
    /* HP's entries have no End key (termcap's @7). Editors know xterm's code, but less must be told. */
    if (strncmp(setup->terminal_type, "hp", 2) == 0)
        setenv("LESS_TERMCAP_@7", "\033[F", 0);
    execvp(arguments[0], arguments);
    int failure = errno;
    _exit(write(report, &failure, sizeof failure) < 0 ? 126 : 127);
}

/* A pipe that closes on exec brings back the errno of an exec that failed. */
static bool start_program(struct program_link *program, char *const arguments[],
                          char error[LINK_MESSAGE_SIZE])
{
    struct link *link = &program->link;
    int report[2];
    if (pipe2(report, O_CLOEXEC) != 0)
        return link_fail(error, "%s: cannot start it: %s", link->name, strerror(errno));

    struct winsize window = {.ws_row = link->setup.rows, .ws_col = link->setup.columns};
    int master = -1;
    pid_t child = forkpty(&master, NULL, NULL, &window);
    if (child == 0)
        exec_program(arguments, &link->setup, report[1]);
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
    link->program_status = WIFSIGNALED(status) ? SIGNAL_STATUS + WTERMSIG(status) : WEXITSTATUS(status);
    link->wake_at = LINK_AT_ONCE;
}

/* After the program has ended, its remaining output is read without waiting for poll. */
static void wake_program(struct link *link)
{
    if (((struct program_link *)link)->child == 0)
        link->wake_at = link->now + POLL_TIME;
}

static size_t read_program(struct link *link, uint8_t *bytes, size_t size)
{
    struct program_link *program = (struct program_link *)link;
    ssize_t result = link_read_tty(link, bytes, size);
    size_t count = result > 0 ? (size_t)result : 0;
    if (program->child == 0) {
        program->leftover += count;
        link->wake_at = LINK_AT_ONCE;
        if (count == 0 || program->leftover > LEFTOVER_LIMIT)
            link->state = LINK_ENDED;
    } else if (result == 0 || (result < 0 && !link_would_block())) {
        /* Nobody has the pty open. The program is ending, or it lives on and may open it again. */
        link->is_sleeping = true;
        link->wake_at = link->now + POLL_TIME;
        check_program(link);
    }
    return count;
}

/* TIOCOUTQ is always 0 on a pty; what the program has not read is in the slave's input queue. */
static int32_t count_unread_input(const struct link *link)
{
    int count = 0, slave = pty_open_slave(link->descriptor, O_RDONLY | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (slave < 0)
        return 0;
    /* The kernel moves written bytes there asynchronously, and poll waits for that. */
    if (link_wait_for(slave, POLLIN, 0) & POLLIN)
        ioctl(slave, FIONREAD, &count);
    close(slave);
    return count;
}

/* A pty carries no BREAK, so this does what BRKINT does. Unlike kill, TIOCSIG reaches another user's job. */
static enum link_result interrupt_program(struct link *link, const char **cause)
{
    bool has_job = tcgetpgrp(link->descriptor) > 0;
    if (!has_job || ioctl(link->descriptor, TIOCSIG, SIGINT) != 0) {
        *cause = has_job ? strerror(errno) : "there is no foreground job";
        return LINK_REFUSED;
    }
    sender_discard_for_break(link);
    return LINK_DONE;
}

static void resize_program(struct link *link)
{
    ioctl(link->descriptor, TIOCSWINSZ,
          &(struct winsize){.ws_row = link->setup.rows, .ws_col = link->setup.columns});
}

/* Closing the pty has sent SIGHUP, so the status that follows is not passed on. */
static void release_program(struct link *link)
{
    struct program_link *program = (struct program_link *)link;
    if (program->child == 0)
        return;
    int64_t limit = link_clock() + GRACE_TIME;
    for (check_program(link); program->child != 0 && link_clock() < limit; check_program(link))
        poll(NULL, 0, 1);
    link->program_status = 0;
}

static void hang_up_program(struct link *link)
{
    check_program(link);
    close(link->descriptor);
}

static const struct link_transport program_transport = {
    .read = read_program,
    .write = link_write_descriptor,
    .backlog = count_unread_input,
    .wake = wake_program,
    .check_program = check_program,
    .send_break = interrupt_program,
    .resize = resize_program,
    .hang_up = hang_up_program,
    .release = release_program,
};

struct link *link_open_program(char *const arguments[], const struct link_setup *setup,
                               char error[LINK_MESSAGE_SIZE])
{
    struct program_link *program =
        link_create(sizeof *program, &program_transport, arguments[0], setup, error);
    if (!program)
        return NULL;
    if (start_program(program, arguments, error))
        return &program->link;
    link_close(&program->link);
    return NULL;
}
