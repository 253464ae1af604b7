#include "display/curses/tty.h"

#include "base/utf8.h"

#include <curses.h>
#include <fcntl.h>
#include <langinfo.h>
#include <locale.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <term.h>
#include <termios.h>
#include <unistd.h>

static const char bracketed_paste_on[] = "\033[?2004h", bracketed_paste_off[] = "\033[?2004l";

/* Empty if the terminal lacks it. */
static const char *capability(const char *name)
{
    const char *value = tigetstr(name);
    return value && (intptr_t)value != -1 ? value : "";
}

static FILE *open_file(void)
{
    int descriptor = open("/dev/tty", O_RDWR | O_CLOEXEC);
    for (int standard = STDIN_FILENO; descriptor < 0 && standard <= STDERR_FILENO; standard++)
        if (isatty(standard) && (fcntl(standard, F_GETFL) & O_ACCMODE) == O_RDWR)
            descriptor = fcntl(standard, F_DUPFD_CLOEXEC, 0);
    return descriptor < 0 ? NULL : fdopen(descriptor, "r+");
}

/* The name is trusted even if that locale is not installed, as is common at the far end of ssh. */
static bool locale_is_utf8(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    if (setlocale(LC_CTYPE, ""))
        return strcmp(nl_langinfo(CODESET), "UTF-8") == 0;
    for (size_t i = 0; i < ARRAY_LENGTH(variables); i++) {
        const char *name = getenv(variables[i]);
        if (name && *name)
            return strcasestr(name, "utf-8") || strcasestr(name, "utf8");
    }
    return false;
}

/* Curses needs a UTF-8 locale. C.UTF-8 keeps the user's language from affecting how files are read. */
static bool choose_locale(void)
{
    setlocale(LC_CTYPE, locale_is_utf8() ? "C.UTF-8" : "C");
    return MB_CUR_MAX > 1;
}

static void send(const struct tty *tty, const char *sequence)
{
    if (tty->is_ansi) {
        fputs(sequence, tty->file);
        fflush(tty->file);
    }
}

/* Fatal signals that the main loop does not handle. */
static const int fatal_signals[] = {SIGSEGV, SIGBUS,  SIGFPE,  SIGILL,  SIGABRT, SIGTRAP,
                                    SIGSYS,  SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ};

/* Global, for the signal handler. */
static struct {
    volatile sig_atomic_t is_armed;
    pid_t process; /* a forked child must leave the terminal alone */
    int descriptor;
    struct termios modes;
    char exit_sequence[256];
    struct sigaction former_actions[ARRAY_LENGTH(fatal_signals)];
} restore;

static void restore_tty(void)
{
    if (!restore.is_armed || getpid() != restore.process)
        return;
    tcsetattr(restore.descriptor, TCSANOW, &restore.modes);
    const ssize_t ignored = write(restore.descriptor, restore.exit_sequence, strlen(restore.exit_sequence));
    (void)ignored;
}

static void disarm_restore(void)
{
    if (!restore.is_armed)
        return;
    restore.is_armed = false;
    for (size_t i = 0; i < ARRAY_LENGTH(fatal_signals); i++)
        sigaction(fatal_signals[i], &restore.former_actions[i], NULL);
}

static void restore_and_die(int number)
{
    restore_tty();
    disarm_restore();
    raise(number);
}

/* Curses is not async-signal-safe, so its exit sequence is built now, without terminfo's padding. */
static void arm_restore(const struct tty *tty, const struct termios *modes)
{
    if (restore.process == 0)
        atexit(restore_tty);
    restore.process = getpid();
    restore.descriptor = fileno(tty->file);
    restore.modes = *modes;
    snprintf(restore.exit_sequence, sizeof restore.exit_sequence, "%s%s%s%s%s",
             tty->is_ansi ? bracketed_paste_off : "", capability("sgr0"), capability("cnorm"),
             capability("rmkx"), capability("rmcup"));
    for (char *delay, *end; (delay = strstr(restore.exit_sequence, "$<")) && (end = strchr(delay, '>'));)
        memmove(delay, end + 1, strlen(end + 1) + 1);
    restore.is_armed = true;
    const struct sigaction action = {.sa_handler = restore_and_die, .sa_flags = SA_ONSTACK};
    for (size_t i = 0; i < ARRAY_LENGTH(fatal_signals); i++) {
        sigaction(fatal_signals[i], NULL, &restore.former_actions[i]);
        if (restore.former_actions[i].sa_handler != SIG_IGN)
            sigaction(fatal_signals[i], &action, NULL);
    }
}

static bool fail_to_open(struct tty *tty, const char *cause, char error[DISPLAY_ERROR_SIZE])
{
    const char *type = getenv("TERM");
    char name[DISPLAY_ERROR_SIZE / 4];
    utf8_copy_printable(name, sizeof name, type ? type : "");
    snprintf(error, DISPLAY_ERROR_SIZE,
             "cannot draw in this terminal: TERM=%s %s; try TERM=xterm, or -o FILE.png", name, cause);
    tty_close(tty);
    return false;
}

/* Of a terminal type, or of TERM for null. Only before curses starts. */
static int count_colours(const char *type)
{
    int failure = 0;
    if (setupterm(type, STDOUT_FILENO, &failure) != OK)
        return 0;
    const int count = tigetnum("colors");
    del_curterm(cur_term);
    return count;
}

bool curses_has_colour(void)
{
    return count_colours(NULL) >= BASIC_COLOURS;
}

/* Terminals with direct colour mostly call themselves NAME-256color, and tell the rest by COLORTERM. Curses
 * needs the terminfo entry that says so. Null if there is none. */
static SCREEN *start_in_direct_colour(FILE *file)
{
    static const char *const suffixes[] = {"-direct256", "-direct"};
    const char *type = getenv("TERM"), *colours = getenv("COLORTERM");
    const char *suffix = type ? strrchr(type, '-') : NULL;
    if (!suffix || strcmp(suffix, "-256color") != 0 || !colours ||
        (strcmp(colours, "truecolor") != 0 && strcmp(colours, "24bit") != 0))
        return NULL;
    for (size_t i = 0; i < ARRAY_LENGTH(suffixes); i++) {
        char name[64];
        snprintf(name, sizeof name, "%.*s%s", (int)(suffix - type), type, suffixes[i]);
        if (count_colours(name) > COLOUR_VALUE)
            return newterm(name, file, file);
    }
    return NULL;
}

bool tty_open(struct tty *tty, char error[DISPLAY_ERROR_SIZE])
{
    struct termios modes;
    *tty = (struct tty){.file = open_file()};
    if (!tty->file || tcgetattr(fileno(tty->file), &modes) != 0) {
        snprintf(error, DISPLAY_ERROR_SIZE,
                 "there is no terminal for --display curses; use -o FILE.png, or ssh -t");
        tty_close(tty);
        return false;
    }
    tty->is_utf8 = choose_locale();
    tty->screen = start_in_direct_colour(tty->file);
    if (!tty->screen)
        tty->screen = newterm(NULL, tty->file, tty->file);
    if (!tty->screen)
        return fail_to_open(tty, "is not a known type", error);
    if (!*capability("cup"))
        return fail_to_open(tty, "cannot move its cursor", error);
    tty->is_ansi = strncmp(capability("cup"), "\033[", 2) == 0;
    tty->has_braille = tty->is_utf8 && strncmp(termname(), "linux", 5) != 0; /* not in its fonts */
    arm_restore(tty, &modes);
    raw();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    typeahead(-1); /* else a waiting key would cut an update short */
    idlok(stdscr, TRUE);
    def_prog_mode();
    return true;
}

void tty_close(struct tty *tty)
{
    if (tty->screen) {
        send(tty, bracketed_paste_off);
        endwin();
        disarm_restore();
        delscreen(tty->screen);
    }
    if (tty->file)
        fclose(tty->file);
}

struct tty_size tty_resume(const struct tty *tty)
{
    struct winsize size = {0};
    ioctl(fileno(tty->file), TIOCGWINSZ, &size);
    reset_prog_mode();
    if (size.ws_row > 0 && size.ws_col > 0)
        resize_term(size.ws_row, size.ws_col);
    clearok(curscr, TRUE);
    send(tty, bracketed_paste_on);

    const double shape =
        size.ws_xpixel > 0 ? (double)size.ws_ypixel * COLS / ((double)size.ws_xpixel * LINES) : 0;
    return (struct tty_size){COLS, LINES, shape >= 1 && shape <= 3 ? shape : 2};
}

void tty_add_keys(struct key_decoder *decoder)
{
    static const struct {
        const char *name;
        enum key_code code;
    } keys[] = {
        {"kcuu1", PC_UP},     {"kcud1", PC_DOWN},   {"kcuf1", PC_RIGHT}, {"kcub1", PC_LEFT},
        {"khome", PC_HOME},   {"kend", PC_END},     {"kpp", PC_PAGE_UP}, {"knp", PC_PAGE_DOWN},
        {"kich1", PC_INSERT}, {"kdch1", PC_DELETE},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(keys); i++)
        key_decoder_add_key(decoder, capability(keys[i].name), (struct key){.code = keys[i].code});
    for (enum key_code code = PC_F1; code <= PC_F12; code++) {
        char name[16];
        snprintf(name, sizeof name, "kf%d", (int)(code - PC_F1 + 1));
        key_decoder_add_key(decoder, capability(name), (struct key){.code = code});
    }
}
