#include "base/utf8.h"
#include "screen/menu.h"
#include "support/unit.h"

#include <stdio.h>
#include <string.h>

static struct menu menu;
static struct text_view view;

static void type(const char *text)
{
    while (*text)
        menu_key(&menu, (struct key){.character = utf8_next(&text)});
}

static void press(enum key_code code)
{
    menu_key(&menu, (struct key){.code = code});
}

static void typing_replaces_a_number_and_other_keys_edit_it(void **state)
{
    (void)state;
    menu_open(&menu, "", NULL, NULL);
    struct menu_field *number = menu_add(&menu, "", "9600"), *name = menu_add(&menu, "", "a");
    number->is_number = true;
    type("300");
    assert_string_equal(number->value, "300");
    press(PC_DOWN);
    type("b");
    assert_string_equal(name->value, "ab");
    press(PC_UP);
    press(PC_BACKSPACE);
    type("1");
    assert_string_equal(number->value, "301");

    number->usual = (const int32_t[]){300, 1200, 9600, 0};
    press(PC_RIGHT);
    assert_string_equal(number->value, "1200");
    press(PC_LEFT);
    press(PC_LEFT);
    assert_string_equal(number->value, "300");
    type("75");
    assert_string_equal(number->value, "75");
}

static void offer_if_it_fits(const char *typed, const char *name, struct menu_completion *completion)
{
    if (strncmp(name, typed, strlen(typed)) == 0)
        menu_offer(completion, name);
}

static void complete_name(const char *typed, struct menu_completion *completion)
{
    completion->start = 0;
    offer_if_it_fits(typed, "café", completion);
    offer_if_it_fits(typed, "cafè", completion);
    for (int i = 199; i >= 100; i--) {
        char name[32];
        snprintf(name, sizeof name, "log-%d", i);
        offer_if_it_fits(typed, name, completion);
    }
}

static const char *completed(const char *typed)
{
    menu_open(&menu, "Title", NULL, NULL);
    menu_add(&menu, "A label that is longer than some screens", typed)->complete = complete_name;
    press(PC_TAB);
    return menu.fields[0].value;
}

static void tab_adds_what_all_candidates_share(void **state)
{
    (void)state;
    assert_string_equal(completed("c"), "caf");
    assert_string_equal(completed("x"), "x");
    assert_string_equal(menu.message, "No name starts with that.");
    assert_string_equal(completed("l"), "log-1");
    assert_int_equal(menu.completion.count, 100);
    assert_string_equal(menu.completion.first[0], "log-100");
    assert_string_equal(menu.completion.first[MENU_CANDIDATE_LIMIT - 1], "log-147");
}

static void assert_fits(struct extent size)
{
    for (int32_t row = 0; row <= size.height; row++)
        cells_fill(view.rows[row], size.width + 1, '#', 0);
    text_view_begin(&view, size);
    menu_view(&menu, size, &view);
    for (int32_t row = 0; row <= size.height; row++)
        for (int32_t column = 0; column <= size.width; column++)
            assert_int_equal(view.rows[row][column].character == '#',
                             row == size.height || column == size.width);
    assert_true(view.cursor_shown);
    assert_in_range(view.cursor_row, 1, size.height - 3);
    assert_in_range(view.cursor_column, 0, size.width - 1);
}

static void a_menu_fills_any_screen_and_shows_its_current_field(void **state)
{
    (void)state;
    for (struct extent size = {COLUMN_MINIMUM, ROW_MINIMUM}; size.height < 40; size.height++) {
        for (size.width = COLUMN_MINIMUM; size.width < 140; size.width += 17) {
            completed("l");
            assert_fits(size);
            for (size_t i = 1; i < MENU_FIELD_LIMIT; i++)
                menu_add(&menu, "Speed", "9600");
            for (size_t i = 1; i < MENU_FIELD_LIMIT; i++) {
                static const int32_t speeds[] = {300, 9600, 115200, 921600, 3000000, 0};
                menu.fields[i].usual = speeds;
                press(PC_DOWN);
                assert_fits(size);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(typing_replaces_a_number_and_other_keys_edit_it),
        cmocka_unit_test(tab_adds_what_all_candidates_share),
        cmocka_unit_test(a_menu_fills_any_screen_and_shows_its_current_field),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
