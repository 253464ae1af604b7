/* Recordings of less, vim, nano and dialog must give the screens that xhpterm, another emulator, shows. */
#include "support/unit.h"
#include "terminal/rig.h"
#include "terminal/text/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { EXIT_SKIPPED = 77 };

static struct bytes read_sample(const char *name, const char *entry, const char *extension)
{
    char path[1024], piece[4096];
    snprintf(path, sizeof path, "%s/text/%s.%s.%s", getenv("TERM2648_SAMPLES"), name, entry, extension);
    FILE *file = fopen(path, "rb");
    assert_non_null(file);
    struct bytes bytes = {0};
    for (size_t length; (length = fread(piece, 1, sizeof piece, file)) > 0;)
        bytes_add(&bytes, piece, length);
    fclose(file);
    return bytes;
}

/* xhpterm shows a line-drawing character as the byte that was sent for it. */
static char as_xhpterm_shows(struct cell cell)
{
    for (int code = '!'; code <= '_'; code++) {
        const struct cell drawn = charset_cell(SET_LINE_DRAWING, (uint16_t)code, 0);
        if (drawn.character == cell.character && drawn.glyph == cell.glyph)
            return (char)code;
    }
    return (char)cell.character;
}

static struct bytes describe(const struct text_view *view)
{
    struct bytes text = {0};
    char line[SCREEN_COLUMNS + 16];
    snprintf(line, sizeof line, "CUR:%d,%d\n", view->cursor_row, view->cursor_column);
    bytes_add_text(&text, line);
    for (int row = 0; row < SCREEN_ROWS; row++) {
        const int start = snprintf(line, sizeof line, "%02d|", row);
        int end = start;
        for (int column = 0; column < SCREEN_COLUMNS; column++) {
            line[start + column] = as_xhpterm_shows(view->rows[row][column]);
            end = line[start + column] == ' ' ? end : start + column + 1;
        }
        line[end] = '\n';
        bytes_add(&text, line, end > start ? (size_t)end + 1 : 0);
    }
    return text;
}

static void compare(const char *name, const char *entry, enum terminal_model model)
{
    struct bytes stream = read_sample(name, entry, "hp"), expected = read_sample(name, entry, "xhpterm.txt");
    struct rig rig;
    rig_start(&rig, &(struct terminal_settings){.model = model}, 0);
    rig_receive(&rig, bytes_text(&stream), stream.length);
    struct bytes actual = describe(rig_view(&rig));
    assert_string_equal(bytes_text(&actual), bytes_text(&expected));
    assert_string_equal(bytes_text(&rig.notices), "");
    rig_stop(&rig);
    bytes_free(&stream);
    bytes_free(&expected);
    bytes_free(&actual);
}

static void shows_what_xhpterm_shows(void **state)
{
    compare(*state, "hp2648", MODEL_2648A);
    compare(*state, "hp2622", MODEL_2392A);
}

int main(void)
{
    const char *directory = getenv("TERM2648_SAMPLES");
    if (!directory || access(directory, R_OK) != 0)
        return EXIT_SKIPPED;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(shows_what_xhpterm_shows, "less-search"),
        cmocka_unit_test_prestate(shows_what_xhpterm_shows, "vim-edit"),
        cmocka_unit_test_prestate(shows_what_xhpterm_shows, "nano-edit"),
        cmocka_unit_test_prestate(shows_what_xhpterm_shows, "dialog-form"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
