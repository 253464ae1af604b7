/* Real programs on a pty, worked by keys as a user would. */
#include "support/unit.h"
#include "terminal/rig.h"

#include <ftw.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

enum { HANG_LIMIT = 60000, NOT_FOUND = 127 };

struct terminal_kind {
    const char *name, *term;
    enum emulation emulation;
};

struct session {
    const struct terminal_kind *kind;
    struct rig rig;
    char directory[32];
    pid_t child;
    int line;
};

static void become(const struct session *session, const char *command)
{
    struct termios modes;
    tcgetattr(STDIN_FILENO, &modes);
    modes.c_cc[VERASE] = '\b';
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    char home[sizeof session->directory + sizeof "HOME="];
    snprintf(home, sizeof home, "HOME=%s", session->directory);
    char term[sizeof "TERM=xterm-256color"], temporary[sizeof session->directory + sizeof "TMPDIR="];
    snprintf(term, sizeof term, "TERM=%s", session->kind->term);
    snprintf(temporary, sizeof temporary, "TMPDIR=%s", session->directory);
    char *const environment[] = {term,
                                 temporary,
                                 "SHELL=/bin/sh",
                                 "LC_ALL=C.UTF-8",
                                 "PATH=/usr/local/bin:/usr/bin:/bin",
                                 "LESSHISTFILE=-",
                                 home,
                                 NULL};
    if (chdir(session->directory) == 0)
        execle("/bin/sh", "sh", "-c", command, NULL, environment);
    _exit(EXIT_FAILURE);
}

static struct session *start(void **state, const char *command)
{
    struct session *session = *state;
    struct winsize size = {.ws_row = SCREEN_ROWS, .ws_col = SCREEN_COLUMNS};
    session->child = forkpty(&session->line, NULL, NULL, &size);
    assert_true(session->child >= 0);
    if (session->child == 0)
        become(session, command);
    return session;
}

static int set_up(void **state)
{
    struct session *session = calloc(1, sizeof *session);
    if (!session)
        return -1;
    session->kind = *state;
    *state = session;
    rig_start(&session->rig,
              &(struct terminal_settings){.emulation = session->kind->emulation,
                                          .term_is_hp = strcmp(session->kind->term, "hp2648") == 0,
                                          .backspace = BACKSPACE_BS},
              0);
    snprintf(session->directory, sizeof session->directory, "/tmp/term2648-XXXXXX");
    return mkdtemp(session->directory) ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    (void)status, (void)type, (void)place;
    return remove(path);
}

static int tear_down(void **state)
{
    struct session *session = *state;
    if (session->child > 0) {
        kill(-session->child, SIGKILL);
        waitpid(session->child, NULL, 0);
    }
    close(session->line);
    nftw(session->directory, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
    rig_stop(&session->rig);
    free(session);
    return 0;
}

static void print_screen(struct session *session)
{
    char text[ROW_TEXT_SIZE];
    for (int row = 0; row < SCREEN_ROWS; row++)
        print_error("%2d|%s\n", row, row_text(rig_view(&session->rig)->rows[row], text));
    print_error("cursor %d,%d\n", session->rig.view.cursor_row, session->rig.view.cursor_column);
}

static void exchange(struct session *session)
{
    struct bytes *sent = &session->rig.sent;
    char bytes[4096];
    assert_int_equal(write(session->line, bytes_text(sent), sent->length), sent->length);
    bytes_free(sent);
    const bool is_ready = poll(&(struct pollfd){.fd = session->line, .events = POLLIN}, 1, HANG_LIMIT) == 1;
    const ssize_t length = is_ready ? read(session->line, bytes, sizeof bytes) : 0;
    if (length > 0) {
        rig_receive(&session->rig, bytes, (size_t)length);
        return;
    }
    int status = 0;
    print_screen(session);
    if (is_ready && waitpid(session->child, &status, 0) > 0)
        session->child = 0;
    if (WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND)
        skip();
    fail_msg("the program never showed what was awaited");
}

static void await_row(struct session *session, int row, const char *wanted)
{
    char text[ROW_TEXT_SIZE];
    while (strcmp(row_text(rig_view(&session->rig)->rows[row], text), wanted) != 0)
        exchange(session);
}

static void await_text(struct session *session, const char *wanted)
{
    for (char text[ROW_TEXT_SIZE];; exchange(session))
        for (int row = 0; row < SCREEN_ROWS; row++)
            if (strstr(row_text(rig_view(&session->rig)->rows[row], text), wanted))
                return;
}

static void await_inverse(struct session *session, int row, int first, int last)
{
    for (int column = 0; column < SCREEN_COLUMNS; column++)
        while (((rig_view(&session->rig)->rows[row][column].attributes & ATTRIBUTE_INVERSE) != 0) !=
               (column >= first && column <= last))
            exchange(session);
}

static void press(struct session *session, enum key_code code, int times)
{
    while (times-- > 0)
        terminal_key(session->rig.terminal, (struct key){.code = code});
}

static void type(struct session *session, const char *text)
{
    for (; *text; text++)
        terminal_key(session->rig.terminal, (struct key){PC_CHARACTER, (uint8_t)*text, 0});
}

static void less_pages_searches_and_goes_back(void **state)
{
    struct session *session = start(state, "seq -f 'line %g\tend' 100 >file && exec less file");
    await_row(session, 23, "file");
    press(session, PC_PAGE_DOWN, 1);
    await_row(session, 22, "line 46 end");
    press(session, PC_UP, 3);
    await_row(session, 0, "line 21 end");
    await_row(session, 22, "line 43 end");
    type(session, "/77\r");
    await_row(session, 0, "line 77 end");
    await_inverse(session, 0, 5, 6);
    assert_string_equal(bytes_text(&session->rig.notices), "");
}

static void vim_edits_and_saves(void **state)
{
    struct session *session = start(
        state,
        "seq -f 'line %g' 100 >file && vim -N -u NONE -i NONE -n file && echo saved $(sed -n 3,4p file)");
    await_row(session, 22, "line 23");
    press(session, PC_DOWN, 2);
    press(session, PC_RIGHT, 4);
    type(session, "is\033jdd");
    await_row(session, 2, "lines 3");
    await_row(session, 22, "line 24");
    type(session, "G");
    await_row(session, 22, "line 100");
    type(session, "\x19\x19");
    await_row(session, 22, "line 98");
    await_row(session, 0, "line 76");
    type(session, ":wq\r");
    await_text(session, "saved lines 3 line 5");
    assert_string_equal(bytes_text(&session->rig.notices), "");
}

static void nano_edits_and_saves(void **state)
{
    struct session *session =
        start(state, "seq -f 'line %g' 100 >file && nano -I file && echo saved $(sed -n 2p file)");
    await_text(session, "Exit");
    press(session, PC_DOWN, 1);
    press(session, PC_RIGHT, 2);
    press(session, PC_BACKSPACE, 1);
    press(session, PC_DELETE, 1);
    type(session, "at");
    await_row(session, 2, "late 2");
    type(session, "\x18y\r");
    await_text(session, "saved late 2");
    assert_string_equal(bytes_text(&session->rig.notices), "");
}

static void dialog_takes_a_choice(void **state)
{
    struct session *session =
        start(state, "dialog --menu Fruit 12 40 3 a Apple b Pear c Plum 2>file && echo chose $(cat file)");
    await_text(session, "Cancel");
    press(session, PC_DOWN, 2);
    press(session, PC_RETURN, 1);
    await_text(session, "chose c");
    assert_string_equal(bytes_text(&session->rig.notices), "");
}

static void bash_recalls_and_edits_a_line(void **state)
{
    struct session *session = start(state, "PS1='$ ' HISTFILE= INPUTRC=/dev/null exec bash --norc");
    await_row(session, 0, "$");
    type(session, "echo wrld\r");
    await_row(session, 2, "$");
    press(session, PC_UP, 1);
    press(session, PC_LEFT, 3);
    type(session, "o");
    press(session, PC_HOME, 1);
    press(session, PC_DELETE, 4);
    type(session, "printf '%s!\\n'");
    await_row(session, 2, "$ printf '%s!\\n' world");
    press(session, PC_RETURN, 1);
    await_row(session, 3, "world!");
    assert_string_equal(bytes_text(&session->rig.notices), "");
}

/* These need an ANSI terminal. */

static void await_colour(struct session *session, int row, int column, uint32_t background)
{
    while (rig_view(&session->rig)->rows[row][column].background != background)
        exchange(session);
}

static void htop_opens_its_setup_and_quits_by_f10(void **state)
{
    struct session *session = start(state, "echo boot log && htop --readonly -p $$ && echo && echo ended");
    await_text(session, "F10Quit");
    await_colour(session, 23, 2, COLOUR_INDEXED | 6);
    press(session, PC_F1 + 1, 1);
    await_text(session, "Display options");
    press(session, PC_F9 + 1, 1);
    await_text(session, "F10Quit");
    press(session, PC_F9 + 1, 1);
    await_text(session, "ended");
    terminal_scroll_back(session->rig.terminal, INT32_MAX);
    await_row(session, 0, "boot log");
}

static void mc_draws_its_panels_and_views_a_file(void **state)
{
    struct session *session =
        start(state, "mkdir d && cd d && echo inside >file && mc -u && echo && echo ended");
    await_text(session, "10Quit");
    await_text(session, "┘└");
    await_colour(session, 10, 10, COLOUR_INDEXED | 4);
    press(session, PC_DOWN, 1);
    press(session, PC_F1 + 2, 1);
    await_row(session, 1, "inside");
    press(session, PC_F9 + 1, 1);
    await_text(session, "┘└");
    press(session, PC_F9 + 1, 1);
    await_text(session, "ended");
}

static void tmux_scrolls_one_of_two_panes(void **state)
{
    struct session *session = start(
        state, "exec tmux -u -S socket -f /dev/null new 'echo 日本語; cat' ';' set exit-unattached on ';' "
               "split -h 'read x; seq 100; cat'");
    await_row(session, 0, "日本語                                  │");
    press(session, PC_RETURN, 1);
    await_row(session, 21, "                                        │100");
    await_row(session, 0, "日本語                                  │79");
    await_colour(session, 23, 40, COLOUR_INDEXED | 2);
    type(session, "\x04");
    await_row(session, 0, "日本語");
}

static void ash_recalls_a_line_and_reset_frees_the_keys(void **state)
{
    struct session *session = start(state, "PS1='$ ' HISTFILE=/dev/null exec busybox ash");
    await_text(session, "$");
    type(session, "\f");
    await_row(session, 0, "$");
    type(session, "echo wrld\r");
    await_row(session, 2, "$");
    press(session, PC_UP, 1);
    press(session, PC_LEFT, 3);
    type(session, "o");
    press(session, PC_END, 1);
    type(session, "!\r");
    await_row(session, 3, "world!");
    await_row(session, 4, "$");
    type(session, "busybox reset; echo re''set done\r");
    await_text(session, "reset done");
    type(session, "echo ty''ped\r");
    await_text(session, "typed");
}

static void busybox_vi_edits_and_saves(void **state)
{
    struct session *session =
        start(state, "seq -f 'line %g' 100 >file && busybox vi file && echo saved $(sed -n 3p file)");
    await_row(session, 22, "line 23");
    press(session, PC_DOWN, 2);
    press(session, PC_RIGHT, 4);
    type(session, "rs");
    await_row(session, 2, "lines3");
    type(session, "G");
    await_text(session, "line 100");
    type(session, ":wq\r");
    await_text(session, "saved lines3");
}

#define WITH(test) cmocka_unit_test_prestate_setup_teardown(test, set_up, tear_down, kind)

int main(void)
{
    static struct terminal_kind kinds[] = {
        {"hp", "hp2648", EMULATION_HP},
        {"auto, with hp2648", "hp2648", EMULATION_AUTO},
        {"auto, with xterm", "xterm-256color", EMULATION_AUTO},
        {"ansi", "xterm-256color", EMULATION_ANSI},
    };
    int failures = 0;
    for (struct terminal_kind *kind = kinds; kind < kinds + ARRAY_LENGTH(kinds); kind++) {
        const struct CMUnitTest tests[] = {
            WITH(less_pages_searches_and_goes_back),
            WITH(vim_edits_and_saves),
            WITH(nano_edits_and_saves),
            WITH(dialog_takes_a_choice),
            WITH(bash_recalls_and_edits_a_line),
        };
        const struct CMUnitTest ansi_tests[] = {
            WITH(htop_opens_its_setup_and_quits_by_f10),
            WITH(mc_draws_its_panels_and_views_a_file),
            WITH(tmux_scrolls_one_of_two_panes),
            WITH(ash_recalls_a_line_and_reset_frees_the_keys),
            WITH(busybox_vi_edits_and_saves),
        };
        print_message("Under %s:\n", kind->name);
        failures += cmocka_run_group_tests(tests, NULL, NULL);
        if (strcmp(kind->term, "hp2648") != 0)
            failures += cmocka_run_group_tests(ansi_tests, NULL, NULL);
    }
    return failures > 0;
}
