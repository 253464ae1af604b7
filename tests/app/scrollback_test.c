/* Selecting and searching in a terminal's scrollback. */
#include "base/utf8.h"
#include "screen/search.h"
#include "support/unit.h"
#include "terminal/rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int set_up(void **state)
{
    *state = calloc(1, sizeof(struct rig));
    assert_non_null(*state);
    rig_start(*state, &(struct terminal_settings){0}, 0);
    return 0;
}

static int tear_down(void **state)
{
    rig_stop(*state);
    free(*state);
    return 0;
}

static void host(struct rig *rig, const char *text, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        rig_receive(rig, text, strlen(text));
}

static struct selection select_text(struct rig *rig, enum selection_unit unit, struct text_place anchor,
                                    struct text_place head)
{
    struct selection selection = {.unit = unit, .anchor = anchor};
    selection_extend(&selection, terminal_lines(rig->terminal), head);
    return selection;
}

static void assert_copy(struct rig *rig, struct selection selection, const char *expected)
{
    char text[1024];
    assert_true(selection_text(&selection, terminal_lines(rig->terminal), text, sizeof text));
    assert_string_equal(text, expected);
}

#define AT(line, column) ((struct text_place){(line), (column)})

static void a_selection_grows_to_words_and_lines(void **state)
{
    host(*state, "see (/tmp/é.c) now\r\nnext", 1);
    assert_copy(*state, select_text(*state, SELECT_WORDS, AT(0, 7), AT(0, 7)), "/tmp/é.c");
    assert_copy(*state, select_text(*state, SELECT_CHARACTERS, AT(1, 1), AT(0, 15)), "now\nne");
    assert_copy(*state, select_text(*state, SELECT_LINES, AT(1, 1), AT(1, 1)), "next\n");
}

static void a_selection_stays_with_its_text(void **state)
{
    struct rig *rig = *state;
    host(rig, "one\r\ntwo\r\n", 1);
    const struct selection selection = select_text(rig, SELECT_CHARACTERS, AT(0, 1), AT(1, 1));
    host(rig, "more\r\n", 100);
    assert_copy(rig, selection, "ne\ntw");
    terminal_show_line(rig->terminal, 0);
    rig_view(rig);
    selection_highlight(&selection, &rig->view);
    assert_int_equal(rig->view.rows[0][0].attributes, 0);
    assert_int_equal(rig->view.rows[0][1].attributes, ATTRIBUTE_INVERSE);
    host(rig, "more\r\n", 20000);
    assert_copy(rig, selection, "");
}

static void a_copy_that_is_too_long_ends_on_a_whole_character(void **state)
{
    struct rig *rig = *state;
    host(rig, "éééééééé\r\n", 50);
    const struct selection selection = select_text(rig, SELECT_LINES, AT(0, 0), AT(49, 0));
    char text[200];
    assert_false(selection_text(&selection, terminal_lines(rig->terminal), text, sizeof text));
    assert_in_range(strlen(text), 100, sizeof text - 1);
    for (const char *rest = text; *rest;)
        assert_int_not_equal(utf8_next(&rest), REPLACEMENT_CHARACTER);
}

static struct text_search search_for(struct rig *rig, const char *text)
{
    struct text_search search = {0};
    search_open(&search, terminal_lines(rig->terminal), rig_view(rig)->top_line + SCREEN_ROWS - 1);
    while (*text)
        search_key(&search, (struct key){.character = utf8_next(&text)});
    return search;
}

static void assert_match(struct text_search search, enum search_result result, struct text_place place)
{
    assert_true(search.has_match);
    assert_int_equal(search.result, result);
    assert_int_equal(search.match.line, place.line);
    assert_int_equal(search.match.column, place.column);
}

static void a_search_steps_through_the_matches_from_the_newest(void **state)
{
    struct rig *rig = *state;
    host(rig, "Error: Été\r\nan error, an ERROR\r\n", 1);
    host(rig, "fine\r\n", 500);
    struct text_search search = search_for(rig, "error");
    assert_match(search, SEARCH_FOUND, AT(1, 13));
    search_key(&search, (struct key){.code = PC_UP});
    assert_match(search, SEARCH_FOUND, AT(1, 3));
    search_key(&search, (struct key){.code = PC_RETURN});
    search_key(&search, (struct key){.code = PC_UP});
    assert_match(search, SEARCH_NONE_OLDER, AT(0, 0));
    search_key(&search, (struct key){.code = PC_DOWN});
    assert_match(search, SEARCH_FOUND, AT(1, 3));

    assert_match(search_for(rig, "Error"), SEARCH_FOUND, AT(0, 0));
    assert_match(search_for(rig, "été"), SEARCH_FOUND, AT(0, 7));
    assert_int_equal(search_for(rig, "ÉTÉ").result, SEARCH_NOT_FOUND);
}

static void a_match_stays_in_view_while_the_host_goes_on(void **state)
{
    struct rig *rig = *state;
    host(rig, "fine\r\n", 100);
    host(rig, "panic\r\n", 1);
    const int64_t top = rig_view(rig)->top_line;
    terminal_show_line(rig->terminal, search_for(rig, "panic").match.line);
    host(rig, "fine\r\n", 100);
    assert_int_equal(rig_view(rig)->top_line, top);
    terminal_key(rig->terminal, (struct key){.character = 'a'});
    assert_int_equal(rig_view(rig)->top_line, top + 100);
}

static void a_search_outlasts_the_lines_where_it_began(void **state)
{
    struct rig *rig = *state;
    host(rig, "panic\r\n", 1);
    struct text_search search = search_for(rig, "panic");
    host(rig, "fine\r\n", 20000);
    host(rig, "panic\r\n", 1);
    search_refresh(&search, rig_view(rig)->top_line + SCREEN_ROWS - 1);
    search_key(&search, (struct key){.code = PC_DOWN});
    assert_match(search, SEARCH_FOUND, AT(20001, 0));
}

static void every_match_in_view_is_highlighted(void **state)
{
    struct rig *rig = *state;
    host(rig, "ab-ab", 1);
    const struct text_search search = search_for(rig, "ab");
    search_highlight(&search, &rig->view);
    assert_int_equal(rig->view.rows[0][1].attributes, ATTRIBUTE_INVERSE | ATTRIBUTE_HALF_BRIGHT);
    assert_int_equal(rig->view.rows[0][2].attributes, 0);
    assert_int_equal(rig->view.rows[0][4].attributes, ATTRIBUTE_INVERSE | ATTRIBUTE_UNDERLINE);
}

/* The plain way, in the view, which holds all the text. Returns the number of cells in the match, or 0. */
static int32_t match_length(const struct text_search *search, const struct cell *cells, int32_t count)
{
    size_t done = 0;
    int32_t length = 0;
    for (; done < search->length; length += cells[length].attributes & ATTRIBUTE_WIDE ? 2 : 1) {
        if (length >= count || cells[length].character != search->pattern[done++])
            return 0;
        for (size_t i = 0; i < COMBINING_LIMIT && done < search->length; i++)
            done += cells[length].combining[i] == search->pattern[done];
    }
    return length;
}

static void random_text_is_matched_as_by_trying_each_place(void **state)
{
    enum { ROWS = 4, COUNT = ROWS * SCREEN_COLUMNS };
    static const char *const pieces[] = {"a", "a", "a", "a\u0301", "a\u0301\u0302", "b", "漢"};
    struct rig *rig = *state;
    uint64_t seed = 1;
    for (int32_t round = 0; round < 300; round++) {
        const int32_t kinds = random_between(&seed, 3, ARRAY_LENGTH(pieces));
        char pattern[SEARCH_LIMIT * 8] = "";
        host(rig, "\033[H\033[2J\033[3J", 1);
        for (int32_t used = 0, taken = random_between(&seed, 1, round % 2 ? 4 : SEARCH_LIMIT);
             used < COUNT;) {
            const char *piece = pieces[random_between(&seed, 0, kinds - 1)];
            if (cells_needed(piece) == 2 && used % 2 == 1)
                continue; /* it might leave the last column blank */
            host(rig, piece, 1);
            used += cells_needed(piece);
            if (used > 70 && taken-- > 0) /* with or without its marks */
                strncat(pattern, piece, piece[0] == 'a' && random_next(&seed) % 2 ? 1 : 5);
        }
        const struct text_search search = search_for(rig, pattern);
        struct cell cells[COUNT];
        for (int32_t i = 0; i < COUNT; i++)
            cells[i] = rig->view.rows[i / SCREEN_COLUMNS][i % SCREEN_COLUMNS];
        search_highlight(&search, &rig->view);
        int32_t last = -1, end = 0;
        for (int32_t i = 0; i < COUNT; i++) {
            const int32_t length = match_length(&search, cells + i, COUNT - i);
            last = length > 0 ? i : last;
            end = max_i32(end, i + length);
            const uint16_t shown = rig->view.rows[i / SCREEN_COLUMNS][i % SCREEN_COLUMNS].attributes;
            assert_int_equal((shown & ATTRIBUTE_INVERSE) != 0, i < end);
        }
        assert_match(search, SEARCH_FOUND,
                     AT(rig->view.top_line + last / SCREEN_COLUMNS, last % SCREEN_COLUMNS));
    }
}

static void hidden_text_is_neither_found_nor_copied(void **state)
{
    terminal_configure(((struct rig *)*state)->terminal, &(struct terminal_settings){.model = MODEL_2392A});
    host(*state, "a\033&dSsecret\033&d@z", 1);
    assert_int_equal(search_for(*state, "secret").result, SEARCH_NOT_FOUND);
    assert_copy(*state, select_text(*state, SELECT_LINES, AT(0, 0), AT(0, 0)), "a      z\n");
}

/* In both dialects, which wrap at different moments. The wide character leaves the last column blank. */
static void a_wrapped_line_is_one_line(void **state)
{
    struct rig *rig = *state;
    static const char *const dialects[] = {"\033&d@", "\033[K"};
    char line[256];
    snprintf(line, sizeof line, "%078d  e\u0301 %077d漢🙂 end\n", 1, 2);
    for (int64_t i = 0, top = 0; i < 2; i++, top += 3) {
        host(rig, dialects[i], 1);
        host(rig, line, 1);
        host(rig, "\r", 1);
        assert_copy(rig, select_text(rig, SELECT_LINES, AT(top + 1, 3), AT(top + 1, 3)), line);
        assert_copy(rig, select_text(rig, SELECT_CHARACTERS, AT(top + 2, 1), AT(top + 1, 78)), "2漢");
        assert_match(search_for(rig, "1  e\u0301 0"), SEARCH_FOUND, AT(top, 77));
        assert_match(search_for(rig, "2漢🙂 e"), SEARCH_FOUND, AT(top + 1, 78));
    }
}

static void what_a_clear_or_the_alternate_screen_covers_can_be_found(void **state)
{
    struct rig *rig = *state;
    static const char *const covers[] = {"\033[H\033[2J", "\033&a0y0C\033H\033J", "\033[?1049h"};
    for (size_t i = 0; i < ARRAY_LENGTH(covers); i++) {
        const char word[] = {'l', 'o', 'g', (char)('0' + i), '\0'};
        host(rig, word, 1);
        host(rig, "\r\n", 30);
        host(rig, covers[i], 1);
        const struct text_search search = search_for(rig, word);
        assert_true(search.has_match);
        terminal_show_line(rig->terminal, search.match.line);
        const struct text_view *view = rig_view(rig);
        assert_in_range(search.match.line - view->top_line, 0, SCREEN_ROWS - 1);
        assert_int_equal(view->rows[search.match.line - view->top_line][3].character, word[3]);
        terminal_scroll_back(rig->terminal, -1000);
    }
}

static void the_prompt_shows_the_end_of_what_is_typed(void **state)
{
    static const struct {
        const char *typed;
        int32_t columns;
        const char *prompt;
    } cases[] = {
        {"", 80, "Search: _    (↑ older, ↓ newer, Esc closes)"},
        {"boot", 47, "Search: boot_    (↑ older, ↓ newer, Esc closes)"},
        {"boot", 46, "Search: boot_"},
        {"boot failed", 20, "Search: boot failed_"},
        {"boot failed!", 20, "Not found: …failed!_"},
        {"起動に失敗しました", 20, "Not found: …ました_"},
    };
    host(*state, "boot failed", 1);
    for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
        const struct text_search search = search_for(*state, cases[i].typed);
        char prompt[STATUS_TEXT_SIZE];
        search_describe(&search, cases[i].columns, prompt);
        assert_string_equal(prompt, cases[i].prompt);
    }
}

int main(void)
{
#define WITH_RIG(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)
    const struct CMUnitTest tests[] = {
        WITH_RIG(a_selection_grows_to_words_and_lines),
        WITH_RIG(a_selection_stays_with_its_text),
        WITH_RIG(a_copy_that_is_too_long_ends_on_a_whole_character),
        WITH_RIG(a_search_steps_through_the_matches_from_the_newest),
        WITH_RIG(a_match_stays_in_view_while_the_host_goes_on),
        WITH_RIG(a_search_outlasts_the_lines_where_it_began),
        WITH_RIG(every_match_in_view_is_highlighted),
        WITH_RIG(random_text_is_matched_as_by_trying_each_place),
        WITH_RIG(a_wrapped_line_is_one_line),
        WITH_RIG(what_a_clear_or_the_alternate_screen_covers_can_be_found),
        WITH_RIG(hidden_text_is_neither_found_nor_copied),
        WITH_RIG(the_prompt_shows_the_end_of_what_is_typed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
