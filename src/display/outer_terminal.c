#include "display/outer_terminal.h"

#include "base/utf8.h"
#include "display/rescue.h"

#include <curses.h>
#include <fcntl.h>
#include <langinfo.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const char mark_pastes[] = "\033[?2004h", stop_marking_pastes[] = "\033[?2004l";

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

/* The name is believed even if that locale is not installed, as is common at the far end of ssh. */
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

/* Curses needs a UTF-8 locale. The neutral one keeps the user's language out of how files are read. */
static bool choose_locale(void)
{
    if (!locale_is_utf8())
        setlocale(LC_CTYPE, "C");
    else
        setlocale(LC_CTYPE, "C.UTF-8");
    return MB_CUR_MAX > 1;
}

static void send(const struct outer_terminal *terminal, const char *sequence)
{
    if (terminal->is_ansi) {
        fputs(sequence, terminal->file);
        fflush(terminal->file);
    }
}

/* Curses cannot be called in a crash, so its parting words are written down now, without their delays. */
static void prepare_rescue(const struct outer_terminal *terminal, const struct termios *modes)
{
    char farewell[256];
    snprintf(farewell, sizeof farewell, "%s%s%s%s%s", terminal->is_ansi ? stop_marking_pastes : "",
             capability("sgr0"), capability("cnorm"), capability("rmkx"), capability("rmcup"));
    for (char *delay, *end; (delay = strstr(farewell, "$<")) && (end = strchr(delay, '>'));)
        memmove(delay, end + 1, strlen(end));
    rescue_arm(fileno(terminal->file), modes, farewell);
}

static bool refuse(struct outer_terminal *terminal, const char *cause, char error[DISPLAY_ERROR_SIZE])
{
    const char *type = getenv("TERM");
    char name[DISPLAY_ERROR_SIZE / 4];
    utf8_copy_printable(name, sizeof name, type ? type : "");
    snprintf(error, DISPLAY_ERROR_SIZE,
             "cannot draw in this terminal: TERM=%s %s; try TERM=xterm, or -o FILE.png", name, cause);
    outer_terminal_close(terminal);
    return false;
}

bool outer_terminal_open(struct outer_terminal *terminal, char error[DISPLAY_ERROR_SIZE])
{
    struct termios modes;
    *terminal = (struct outer_terminal){.file = open_file()};
    if (!terminal->file || tcgetattr(fileno(terminal->file), &modes) != 0) {
        snprintf(error, DISPLAY_ERROR_SIZE,
                 "there is no terminal for --display curses; use -o FILE.png, or ssh -t");
        outer_terminal_close(terminal);
        return false;
    }
    terminal->is_utf8 = choose_locale();
    terminal->screen = newterm(NULL, terminal->file, terminal->file);
    if (!terminal->screen)
        return refuse(terminal, "is not a known type", error);
    if (!*capability("cup"))
        return refuse(terminal, "cannot move its cursor", error);
    terminal->is_ansi = strncmp(capability("cup"), "\033[", 2) == 0;
    terminal->has_braille = terminal->is_utf8 && strncmp(termname(), "linux", 5) != 0; /* not in its fonts */
    prepare_rescue(terminal, &modes);
    raw();
    noecho();
    nonl();
    keypad(stdscr, TRUE);
    typeahead(-1); /* else a waiting key would cut an update short */
    idlok(stdscr, TRUE);
    def_prog_mode();
    return true;
}

void outer_terminal_close(struct outer_terminal *terminal)
{
    if (terminal->screen) {
        send(terminal, stop_marking_pastes);
        endwin();
        rescue_disarm();
        delscreen(terminal->screen);
    }
    if (terminal->file)
        fclose(terminal->file);
}

struct outer_size outer_terminal_reclaim(const struct outer_terminal *terminal)
{
    struct winsize size = {0};
    ioctl(fileno(terminal->file), TIOCGWINSZ, &size);
    reset_prog_mode();
    if (size.ws_row > 0 && size.ws_col > 0)
        resize_term(size.ws_row, size.ws_col);
    clearok(curscr, TRUE);
    send(terminal, mark_pastes);

    const double shape =
        size.ws_xpixel > 0 ? (double)size.ws_ypixel * COLS / ((double)size.ws_xpixel * LINES) : 0;
    return (struct outer_size){COLS, LINES, shape >= 1 && shape <= 3 ? shape : 2};
}

void outer_terminal_teach_keys(struct key_decoder *decoder)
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
        key_decoder_teach(decoder, capability(keys[i].name), (struct key){.code = keys[i].code});
    for (enum key_code code = PC_F1; code <= PC_F12; code++) {
        char name[16];
        snprintf(name, sizeof name, "kf%d", (int)(code - PC_F1 + 1));
        key_decoder_teach(decoder, capability(name), (struct key){.code = code});
    }
}
