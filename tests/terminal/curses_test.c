/* The real ncurses makes random edits through Debian's terminfo entries, and must agree with our screen. */
#include "support/unit.h"
#include "terminal/rig.h"

#include <curses.h>
#include <unistd.h>

enum { SEEDS = 10, ROUNDS = 300, CYCLE = 12 };
enum agreement { SAME_BUT_FOR_BLANKS, SAME_TEXT, SAME_LOOKS };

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

static void move_anywhere(uint64_t *seed)
{
    const int32_t row = random_between(seed, 0, SCREEN_ROWS - 1);
    move(row, random_between(seed, 0, SCREEN_COLUMNS - 1));
}

static void edit_text(uint64_t *seed)
{
    const uint32_t choice = random_next(seed) % 64;
    move_anywhere(seed);
    if (choice == 0)
        clrtobot();
    else if (choice < 6)
        clrtoeol();
    else if (choice < 12)
        delch();
    else if (choice < 18)
        insstr("inserted");
    else
        write_words(seed);
}

static void move_lines(uint64_t *seed)
{
    move_anywhere(seed);
    scrollok(stdscr, true);
    if (random_next(seed) % 2)
        scroll_part(seed);
    else
        insdelln(random_between(seed, -4, 4));
    scrollok(stdscr, false);
}

/*
 * Each stage of the cycle says how much can be compared after it. When a terminal has memory above and below,
 * ncurses blanks the wrong rows of its own copy as it scrolls, and may then leave old text where it wants
 * spaces. And as on the real terminal, an enhancement stops at a wrap, or where curses writes into the middle
 * of it.
 */
static enum agreement edit(uint64_t *seed, int round)
{
    const int stage = round % CYCLE;
    idlok(stdscr, stage >= CYCLE - 3);
    if (stage == 0) {
        mvvline(0, SCREEN_COLUMNS - 1, '|', SCREEN_ROWS);
        clearok(stdscr, true);
        return SAME_LOOKS;
    }
    if (stage >= CYCLE - 3) {
        move_lines(seed);
        return SAME_BUT_FOR_BLANKS;
    }
    for (int32_t edits = random_between(seed, 1, 6); edits > 0; edits--)
        edit_text(seed);
    return SAME_TEXT;
}

static void pass_output(FILE *output, off_t *offset, struct rig *rig)
{
    char bytes[4096];
    for (ssize_t length; (length = pread(fileno(output), bytes, sizeof bytes, *offset)) > 0;
         *offset += length)
        rig_receive(rig, bytes, (size_t)length);
}

static bool agrees(struct cell cell, chtype wanted, enum agreement agreement)
{
    const bool has_same_look =
        !(cell.attributes & ATTRIBUTE_INVERSE) == !(wanted & (A_REVERSE | A_STANDOUT)) &&
        !(cell.attributes & ATTRIBUTE_UNDERLINE) == !(wanted & A_UNDERLINE);
    if (cell.character != (wanted & A_CHARTEXT))
        return agreement == SAME_BUT_FOR_BLANKS && (wanted & A_CHARTEXT) == ' ';
    return agreement != SAME_LOOKS || has_same_look;
}

static void expect_same_screen(struct rig *rig, enum agreement agreement, int first_seed, int round)
{
    const struct text_view *view = rig_view(rig);
    assert_int_equal(view->cursor_row, getcury(stdscr));
    assert_int_equal(view->cursor_column, getcurx(stdscr));
    for (int row = 0; row < SCREEN_ROWS; row++) {
        for (int column = 0; column < SCREEN_COLUMNS; column++) {
            const chtype wanted = mvinch(row, column);
            const struct cell cell = view->rows[row][column];
            if (!agrees(cell, wanted, agreement))
                fail_msg("seed %d, round %d: '%c' at %d,%d should be '%c', in curses' look", first_seed,
                         round, cell.character, row, column, (int)(wanted & A_CHARTEXT));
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
    for (int round = 0; round < ROUNDS; round++) {
        const enum agreement agreement = edit(&seed, round);
        refresh();
        pass_output(output, &offset, &rig);
        expect_same_screen(&rig, agreement, first_seed, round);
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

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(agrees_as_an_hp2648),
        cmocka_unit_test(agrees_as_an_hp2622),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
