#include "display/curses/key_decoder.h"
#include "support/unit.h"

#include <stdlib.h>
#include <string.h>

enum { SHIFT = MODIFIER_SHIFT, CONTROL = MODIFIER_CONTROL, ALT = MODIFIER_ALT, KEYS_KEPT = 8 };

struct fixture {
    struct key_decoder decoder;
    struct display_events events;
    struct key keys[KEYS_KEPT];
    size_t key_count, paste_length, notice_count;
    char paste[32];
};

static void keep_key(void *context, struct key key)
{
    struct fixture *fixture = context;
    fixture->keys[fixture->key_count++ % KEYS_KEPT] = key;
}

static void keep_paste(void *context, const char *text, size_t length)
{
    struct fixture *fixture = context;
    fixture->paste_length = length;
    memcpy(fixture->paste, text, min_size(length, sizeof fixture->paste - 1));
}

static void count_notice(void *context, const char *message)
{
    (void)message;
    ((struct fixture *)context)->notice_count++;
}

static void start(struct fixture *fixture)
{
    *fixture = (struct fixture){
        .events = {.key = keep_key, .paste = keep_paste, .notice = count_notice, .context = fixture},
        .decoder = {.events = &fixture->events, .is_utf8 = true},
    };
}

static void type(struct fixture *fixture, const char *bytes)
{
    key_decoder_feed(&fixture->decoder, (const uint8_t *)bytes, strlen(bytes));
}

static void expect_key(const struct fixture *fixture, size_t index, struct key expected)
{
    assert_true(index < fixture->key_count);
    assert_int_equal(fixture->keys[index].code, expected.code);
    assert_int_equal(fixture->keys[index].character, expected.character);
    assert_int_equal(fixture->keys[index].modifiers, expected.modifiers);
}

static void whole_keys_need_no_wait(void **state)
{
    (void)state;
    static const struct {
        const char *bytes;
        struct key key;
    } cases[] = {
        {"a", {PC_CHARACTER, 'a', 0}},
        {"é", {PC_CHARACTER, 0xE9, 0}},
        {"€", {PC_CHARACTER, 0x20AC, 0}},
        {"\003", {PC_CHARACTER, 3, CONTROL}},
        {"\n", {PC_CHARACTER, '\n', CONTROL}},
        {"\r", {PC_RETURN, 0, 0}},
        {"\177", {PC_BACKSPACE, 0, 0}},
        {"\033Ok", {PC_CHARACTER, '+', MODIFIER_KEYPAD}},
        {"\033Oy", {PC_CHARACTER, '9', MODIFIER_KEYPAD}},
        {"\033[A", {PC_UP, 0, 0}},
        {"\033OD", {PC_LEFT, 0, 0}},
        {"\033[1;3C", {PC_RIGHT, 0, ALT}},
        {"\033[1;6B", {PC_DOWN, 0, SHIFT | CONTROL}},
        {"\033[Z", {PC_TAB, 0, SHIFT}},
        {"\033OM", {PC_KEYPAD_ENTER, 0, MODIFIER_KEYPAD}},
        {"\033OP", {PC_F1, 0, 0}},
        {"\033[19~", {PC_F8, 0, 0}},
        {"\033[24;2~", {PC_F12, 0, SHIFT}},
        {"\033[5;5~", {PC_PAGE_UP, 0, CONTROL}},
        {"\033[[E", {PC_F1 + 4, 0, 0}},
        {"\033[a", {PC_UP, 0, SHIFT}},
        {"\033[3^", {PC_DELETE, 0, CONTROL}},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(cases); i++) {
        struct fixture fixture;
        start(&fixture);
        type(&fixture, cases[i].bytes);
        assert_int_equal(fixture.key_count, 1);
        expect_key(&fixture, 0, cases[i].key);
        assert_false(key_decoder_is_ambiguous(&fixture.decoder));
    }
}

static void time_tells_escape_from_a_sequence(void **state)
{
    (void)state;
    struct fixture fixture;
    start(&fixture);
    type(&fixture, "\033");
    assert_true(key_decoder_is_ambiguous(&fixture.decoder));
    key_decoder_flush(&fixture.decoder);
    type(&fixture, "\033O");
    key_decoder_flush(&fixture.decoder);
    type(&fixture, "\033\033[A");
    expect_key(&fixture, 0, (struct key){PC_ESCAPE, 0, 0});
    expect_key(&fixture, 1, (struct key){PC_ESCAPE, 0, 0});
    expect_key(&fixture, 2, (struct key){PC_CHARACTER, 'O', 0});
    expect_key(&fixture, 3, (struct key){PC_ESCAPE, 0, 0});
    expect_key(&fixture, 4, (struct key){PC_UP, 0, 0});
}

static void a_key_hard_on_the_heels_of_escape_is_a_key_of_its_own(void **state)
{
    (void)state;
    struct fixture fixture;
    start(&fixture);
    type(&fixture, "\033q\033é\033\r");
    assert_int_equal(fixture.key_count, 6);
    for (size_t i = 0; i < fixture.key_count; i += 2)
        expect_key(&fixture, i, (struct key){PC_ESCAPE, 0, 0});
    expect_key(&fixture, 1, (struct key){PC_CHARACTER, 'q', 0});
    expect_key(&fixture, 3, (struct key){PC_CHARACTER, 0xE9, 0});
    expect_key(&fixture, 5, (struct key){PC_RETURN, 0, 0});
}

static void unknown_sequences_and_broken_characters_type_nothing(void **state)
{
    (void)state;
    struct fixture fixture;
    start(&fixture);
    type(&fixture, "\033[I\033[<0;10;20M\033[?62;4c\033[99~\033[201~\377\303x");
    assert_int_equal(fixture.key_count, 1);
    expect_key(&fixture, 0, (struct key){PC_CHARACTER, 'x', 0});
}

static void the_terminals_own_description_comes_first(void **state)
{
    (void)state;
    struct fixture fixture;
    start(&fixture);
    key_decoder_add_key(&fixture.decoder, "\033A", (struct key){.code = PC_UP});
    key_decoder_add_key(&fixture.decoder, "\033[M", (struct key){.code = PC_F1});
    type(&fixture, "\033A\033[M\033B");
    expect_key(&fixture, 0, (struct key){PC_UP, 0, 0});
    expect_key(&fixture, 1, (struct key){PC_F1, 0, 0});
    expect_key(&fixture, 2, (struct key){PC_ESCAPE, 0, 0});
    expect_key(&fixture, 3, (struct key){PC_CHARACTER, 'B', 0});
}

static void bytes_are_latin1_outside_utf8(void **state)
{
    (void)state;
    struct fixture fixture;
    start(&fixture);
    fixture.decoder.is_utf8 = false;
    type(&fixture, "\351\033[200~\351\033[201~");
    expect_key(&fixture, 0, (struct key){PC_CHARACTER, 0xE9, 0});
    assert_string_equal(fixture.paste, "é");
}

static void a_paste_holds_no_keys(void **state)
{
    (void)state;
    struct fixture fixture;
    start(&fixture);
    type(&fixture, "\033[200~a\035q\033[20\033");
    assert_false(key_decoder_is_ambiguous(&fixture.decoder));
    type(&fixture, "\033[201~z");
    assert_string_equal(fixture.paste, "a\035q\033[20\033");
    assert_int_equal(fixture.key_count, 1);
}

static void a_paste_past_the_limit_is_refused_whole(void **state)
{
    (void)state;
    for (size_t excess = 0; excess <= 1; excess++) {
        struct fixture fixture;
        start(&fixture);
        type(&fixture, "\033[200~");
        for (size_t i = 0; i < PASTE_LIMIT + excess; i++)
            type(&fixture, "x");
        type(&fixture, "\033[201~");
        assert_int_equal(fixture.paste_length, excess ? 0 : PASTE_LIMIT);
        assert_int_equal(fixture.notice_count, excess);
    }
}

static void after_any_noise_keys_work_again(void **state)
{
    (void)state;
    static const char alphabet[] = "\033\033[[O0012;;~$^AZad\303\251\377";
    uint64_t seed = 1;
    struct fixture fixture;
    start(&fixture);
    for (int round = 0; round < 5000; round++) {
        for (int32_t left = random_between(&seed, 1, 80); left > 0; left--)
            key_decoder_feed(&fixture.decoder,
                             (const uint8_t *)&alphabet[random_next(&seed) % sizeof alphabet], 1);
        key_decoder_flush(&fixture.decoder);
        fixture.key_count = 0;
        type(&fixture, "\033[B");
        expect_key(&fixture, 0, (struct key){PC_DOWN, 0, 0});
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whole_keys_need_no_wait),
        cmocka_unit_test(time_tells_escape_from_a_sequence),
        cmocka_unit_test(a_key_hard_on_the_heels_of_escape_is_a_key_of_its_own),
        cmocka_unit_test(unknown_sequences_and_broken_characters_type_nothing),
        cmocka_unit_test(the_terminals_own_description_comes_first),
        cmocka_unit_test(bytes_are_latin1_outside_utf8),
        cmocka_unit_test(a_paste_holds_no_keys),
        cmocka_unit_test(a_paste_past_the_limit_is_refused_whole),
        cmocka_unit_test(after_any_noise_keys_work_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
