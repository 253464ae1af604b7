/* The real ncurses makes random edits through Debian's terminfo entries, and must agree with our screen. */
#include "support/unit.h"
#include "terminal/rig.h"

#include <curses.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SEEDS = 12, ROUNDS = 250 };

static void write_words(uint64_t *seed)
{
    static const attr_t looks[] = {A_NORMAL, A_NORMAL, A_NORMAL, A_REVERSE, A_UNDERLINE, A_STANDOUT};
    attrset(looks[random_next(seed) % ARRAY_LENGTH(looks)]);
    for (int32_t length = random_between(seed, 1, 100); length > 0; length--)
        addch(random_next(seed) % 6 == 0 ? ' ' : (chtype)random_between(seed, '!', '~'));
    attrset(A_NORMAL);
}

static void scroll_part(uint64_t *seed)
{
    const bool is_whole = random_next(seed) % 2 == 0;
    const int32_t top = is_whole ? 0 : random_between(seed, 0, SCREEN_ROWS - 2);
    setscrreg(top, is_whole ? SCREEN_ROWS - 1 : random_between(seed, top + 1, SCREEN_ROWS - 1));
    scrl(random_between(seed, -4, 4));
    setscrreg(0, SCREEN_ROWS - 1);
}

static void edit(uint64_t *seed)
{
    move(random_between(seed, 0, SCREEN_ROWS - 1), random_between(seed, 0, SCREEN_COLUMNS - 1));
    switch (random_next(seed) % 16) {
    case 0:
        insdelln(random_between(seed, -3, 3));
        break;
    case 1:
        insstr("inserted");
        break;
    case 2:
        delch();
        break;
    case 3:
        clrtoeol();
        break;
    case 4:
        scroll_part(seed);
        break;
    case 5:
        if (random_next(seed) % 8 == 0)
            clrtobot();
        break;
    default:
        write_words(seed);
    }
}

static void pass_output(FILE *output, off_t *offset, struct rig *rig)
{
    char bytes[4096];
    for (ssize_t length; (length = pread(fileno(output), bytes, sizeof bytes, *offset)) > 0;
         *offset += length)
        rig_receive(rig, bytes, (size_t)length);
}

static void expect_same_screen(struct rig *rig, int first_seed, int round)
{
    const struct text_view *view = rig_view(rig);
    assert_int_equal(view->cursor_row, getcury(stdscr));
    assert_int_equal(view->cursor_column, getcurx(stdscr));
    for (int row = 0; row < SCREEN_ROWS; row++) {
        for (int column = 0; column < SCREEN_COLUMNS; column++) {
            const chtype wanted = mvinch(row, column);
            const struct cell cell = view->rows[row][column];
            if (cell.character != (wanted & A_CHARTEXT))
                fail_msg("seed %d, round %d: '%c' at %d,%d should be '%c'", first_seed, round, cell.character,
                         row, column, (int)(wanted & A_CHARTEXT));
        }
    }
}

static void run_edits(const char *entry, enum terminal_model model, int first_seed)
{
    uint64_t seed = (uint64_t)first_seed;
    FILE *output = tmpfile(), *input = fopen("/dev/null", "r");
    assert_true(output && input);
    use_env(false);
    SCREEN *screen = newterm(entry, output, input);
    assert_non_null(screen); /* the entries are in Debian's ncurses-term */
    struct rig rig;
    off_t offset = 0;
    rig_start(&rig, &(struct terminal_settings){.model = model}, 0);
    idlok(stdscr, true);
    scrollok(stdscr, true);
    for (int round = 0; round < ROUNDS; round++) {
        for (int32_t edits = random_between(&seed, 1, 4); edits > 0; edits--)
            edit(&seed);
        refresh();
        pass_output(output, &offset, &rig);
        expect_same_screen(&rig, first_seed, round);
    }
    assert_string_equal(bytes_text(&rig.notices), "");
    rig_stop(&rig);
    endwin();
    delscreen(screen);
    fclose(output);
    fclose(input);
}

static void agrees_as_an_hp2648(void **state)
{
    (void)state;
    for (int seed = 1; seed <= SEEDS; seed++)
        run_edits("hp2648", MODEL_2648A, seed);
}

static void agrees_as_an_hp2622(void **state)
{
    (void)state;
    for (int seed = 1; seed <= SEEDS; seed++)
        run_edits("hp2622", MODEL_2392A, seed);
}

static void agrees_as_an_hp2392(void **state)
{
    (void)state;
    for (int seed = 1; seed <= SEEDS; seed++)
        run_edits("hp2392", MODEL_2392A, seed);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_as_an_hp2648),
        cmocka_unit_test(agrees_as_an_hp2622),
        cmocka_unit_test(agrees_as_an_hp2392),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
