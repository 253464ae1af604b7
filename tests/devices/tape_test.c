#include "support/unit.h"

#include <stdlib.h>

#include "devices/memory_medium.h"
#include "terminal/devices/tape.h"

#define BYTES(literal) literal, sizeof(literal) - 1
#define ABC "\3\0\0\0abc\0\3\0\0\0"
#define XY "\2\0\0\0xy\2\0\0\0"
#define MARK "\0\0\0\0"

static struct memory_medium memory;
static struct tape *tape;
static const char *refusal;

static int unload(void **state)
{
    (void)state;
    free(tape);
    tape = NULL;
    return 0;
}

static void load(const void *contents, size_t size)
{
    unload(NULL);
    const struct tape_medium medium = memory_tape(&memory, contents, size);
    memory.missing_room = 0;
    memory.cannot_truncate = false;
    tape = tape_load(&medium, memory.bytes, size, &refusal);
}

static const char *put(const char *text)
{
    return tape_write(tape, (struct tape_record){TAPE_RECORD, (const uint8_t *)text, strlen(text)});
}

/* Records end with a comma; | is a mark and ? a bad record. */
static void assert_holds(const char *expected)
{
    char found[200] = "";
    size_t length = 0;
    assert_non_null(tape);
    tape_seek(tape, 0);
    for (struct tape_record record; (record = tape_read(tape)).kind != TAPE_END;) {
        memcpy(found + length, record.bytes, record.length);
        length += record.length;
        found[length++] = ",|?"[record.kind];
    }
    assert_string_equal(found, expected);
}

static void assert_stored(const char *image, size_t size)
{
    assert_int_equal(memory.size, size);
    assert_memory_equal(memory.bytes, image, size);
}

static void records_are_framed_and_padded(void **state)
{
    (void)state;
    load(BYTES(""));
    assert_null(put("abc"));
    assert_null(tape_write(tape, FILE_MARK));
    assert_null(put("xy"));
    assert_stored(BYTES(ABC MARK XY));
    assert_holds("abc,|xy,");
}

static void gaps_flags_and_the_end_of_medium_are_understood(void **state)
{
    (void)state;
    load(BYTES("\xFE\xFF\xFF\xFF" ABC "\xFF\xFF\xFE\xFF\xFF\xFF"
               "\2\0\0\x80no\2\0\0\x80" MARK "\xFF\xFF\xFF\xFFjunk"));
    assert_holds("abc,no?|");
    assert_null(put("xy"));
    load(memory.bytes, memory.size);
    assert_holds("abc,no?|xy,");
    assert_null(tape->protection);
}

/* A marker of class 7 or F, or a record of 0 to 3 bytes of another class. */
static size_t make_foreign_object(uint8_t object[12], uint8_t class_number, uint8_t length)
{
    const uint8_t word[] = {length, 0, 0, (uint8_t)(class_number << 4)};
    const size_t size = class_number == 7 || class_number == 15 ? 4 : 8U + length + length % 2;
    memset(object, 'p', size);
    memcpy(object, word, 4);
    memcpy(object + size - 4, word, 4);
    return size;
}

static void private_reserved_and_description_objects_are_skipped_and_kept(void **state)
{
    (void)state;
    for (uint8_t class_number = 1; class_number <= 15; class_number++) {
        for (uint8_t length = 0; length <= 3 && class_number != 8; length++) {
            uint8_t object[12], image[100];
            const size_t size = make_foreign_object(object, class_number, length);
            uint8_t *const first = mempcpy(image, object, size);
            uint8_t *end = mempcpy(mempcpy(first, BYTES(ABC)), object, size);
            end = mempcpy(mempcpy(mempcpy(end, BYTES(MARK)), object, size), object, size);
            end = mempcpy(mempcpy(end, BYTES(XY)), object, size);
            load(image, (size_t)(end - image));
            assert_holds("abc,|xy,");
            assert_true(tape_skip_records(tape, -3));
            assert_memory_equal(tape_read(tape).bytes, "abc", 3);
            assert_true(tape_skip_files(tape, 1) && tape_skip_records(tape, 1) && tape_is_at_end(tape));
            assert_true(tape_skip_records(tape, -1) && tape_is_after_mark(tape));

            tape_seek(tape, tape->count);
            assert_null(put("abc"));
            end = mempcpy(end, BYTES(ABC));
            assert_stored((const char *)image, (size_t)(end - image));
            tape_seek(tape, 0);
            assert_null(put("xy"));
            end = mempcpy(first, BYTES(XY));
            assert_stored((const char *)image, (size_t)(end - image));
        }
    }
}

static void an_empty_bad_record_is_not_damage(void **state)
{
    (void)state;
#define EMPTY_BAD "\0\0\0\x80\0\0\0\x80"
    load(BYTES(EMPTY_BAD ABC EMPTY_BAD));
    assert_holds("?abc,?");
    assert_null(put("xy"));
    assert_stored(BYTES(EMPTY_BAD ABC EMPTY_BAD XY));
    assert_true(tape_skip_records(tape, -3));
    assert_int_equal(tape_read(tape).length, 3);
}

static void a_broken_foreign_object_is_damage(void **state)
{
    (void)state;
    load(BYTES(ABC "\2\0\0\xE0hi\2\0\0\x10" XY));
    assert_non_null(strstr(tape->damage, "offset 12, where a record's two lengths differ"));
    load(BYTES(ABC "\x40\0\0\x10hi"));
    assert_non_null(strstr(tape->damage, "offset 12, where a record is truncated"));
    load(BYTES(ABC "\0\0\xFE\xFF" XY)); /* an illegal marker */
    assert_non_null(strstr(tape->damage, "offset 12, where a length is invalid"));
}

static void text_that_looks_like_markers_is_text(void **state)
{
    (void)state;
    load(BYTES("stopstop"));
    assert_holds("stopstop\r\n,|");
    load(BYTES("first line\n"));
    assert_holds("first line\r\n,|");
    load(BYTES("\xFE\xFF\0p\0a\0s\0s"));
    assert_holds("pass\r\n,|");
}

static void a_write_erases_what_follows_even_if_we_die_before_truncating(void **state)
{
    (void)state;
    load(BYTES(ABC ABC ABC));
    tape_skip_records(tape, 1);
    assert_null(put("xy"));
    assert_stored(BYTES(ABC XY));

    load(BYTES(ABC ABC ABC));
    memory.cannot_truncate = true;
    assert_non_null(put("xy"));
    load(memory.bytes, memory.size);
    assert_holds("xy,");
    assert_null(tape->protection);
}

static void a_failed_write_loses_nothing(void **state)
{
    (void)state;
    load(BYTES(ABC XY));
    memory.missing_room = sizeof memory.bytes - memory.size;
    assert_string_equal(put("longer than all there is"), "no space");
    assert_stored(BYTES(ABC XY));
    assert_holds("abc,xy,");
}

static void an_image_cut_anywhere_keeps_its_whole_records_and_is_not_written(void **state)
{
    (void)state;
    static const char image[] = ABC XY MARK;
    for (size_t size = 4; size < sizeof image - 1; size++) {
        load(image, size);
        assert_holds(size < 12 ? "" : size < 22 ? "abc," : "abc,xy,");
        if (size == 12 || size == 22)
            continue;
        tape_seek(tape, 0);
        assert_non_null(strstr(put("new"), "damaged at offset"));
        assert_non_null(tape_write_end(tape));
        assert_stored(image, size);
    }
    load(BYTES(ABC "\2\0\0\0xy\3\0\0\0" ABC));
    assert_holds("abc,");
    assert_non_null(strstr(tape->damage, "offset 12, where a record's two lengths differ"));
}

static void text_is_the_same_however_it_was_saved(void **state)
{
    (void)state;
    static const struct {
        const char *bytes;
        size_t size;
    } files[] = {
        {BYTES("\xC3\xA9\n\nz\n")},
        {BYTES("\xC3\xA9\r\rz")},
        {BYTES("\xEF\xBB\xBF\xC3\xA9\r\n\r\nz\r\n")},
        {BYTES("\xE9\r\n\r\nz\r\n\x1A")},
        {BYTES("\xFF\xFE\xE9\0\r\0\n\0\r\0\n\0z\0")},
        {BYTES("\0\xE9\0\n\0\n\0z\0\n")},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(files); i++) {
        load(files[i].bytes, files[i].size);
        assert_holds("é\r\n,\r\n,z\r\n,|");
        assert_non_null(strstr(put("new"), "read-only"));
        assert_stored(files[i].bytes, files[i].size);
    }
}

static void other_files_are_refused(void **state)
{
    (void)state;
    load(BYTES("\x89PNG\r\n\x1A\n\0\0\0\rIHDR"));
    assert_non_null(strstr(refusal, "neither"));

    static char line[TAPE_RECORD_LIMIT];
    memset(line, 'a', sizeof line);
    load(line, sizeof line - 2);
    assert_int_equal(tape_read(tape).length, TAPE_RECORD_LIMIT);
    load(line, sizeof line - 1);
    assert_non_null(strstr(refusal, "a line is longer"));
}

static const char *discard(void *context, size_t offset, const uint8_t *bytes, size_t length)
{
    (void)context, (void)bytes;
    assert_true(offset + length <= TAPE_SIZE_LIMIT);
    return NULL;
}

static void a_tape_fills_at_its_limit(void **state)
{
    static uint8_t marks[TAPE_SIZE_LIMIT + 1];
    const struct tape_medium medium = {.write = discard};
    assert_null(tape_load(&medium, marks, sizeof marks, &refusal));

    unload(state);
    tape = tape_load(&medium, marks, TAPE_SIZE_LIMIT - 14, &refusal);
    assert_non_null(tape->protection); /* half a word is left over */
    unload(state);
    tape = tape_load(&medium, marks, TAPE_SIZE_LIMIT - 12, &refusal);
    tape_seek(tape, tape->count);
    assert_non_null(strstr(put("abcde"), "full"));
    assert_null(put("abcd"));
    assert_non_null(strstr(tape_write(tape, FILE_MARK), "full"));
    assert_true(tape->is_full);
    tape_seek(tape, 0);
    assert_false(tape->is_full);

    memset(marks, '\n', sizeof marks);
    assert_null(tape_load(&medium, marks, TAPE_SIZE_LIMIT, &refusal));
    assert_non_null(strstr(refusal, "2 MiB"));
}

static void random_work_agrees_with_a_list_of_strings(void **state)
{
    (void)state;
    enum { MOST = 20 };
    char list[MOST][8], expected[MOST * 8 + 1];
    int32_t count = 0;
    uint64_t seed = 2648;
    load(BYTES(""));
    for (int round = 0; round < 300; round++) {
        const int32_t place = random_between(&seed, max_i32(count - 2, 0), count) % MOST;
        const size_t length = random_between(&seed, 0, 6);
        tape_seek(tape, (size_t)place);
        memset(list[place], 0, sizeof list[place]);
        memset(list[place], 'a' + round % 26, length);
        assert_null(length ? put(list[place]) : tape_write(tape, FILE_MARK));
        list[place][length] = length ? ',' : '|';
        count = place + 1;

        char *end = expected;
        for (int32_t i = 0; i < count; i++)
            end = stpcpy(end, list[i]);
        if (round % 3 == 0)
            load(memory.bytes, memory.size);
        assert_holds(expected);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(records_are_framed_and_padded),
        cmocka_unit_test(gaps_flags_and_the_end_of_medium_are_understood),
        cmocka_unit_test(private_reserved_and_description_objects_are_skipped_and_kept),
        cmocka_unit_test(an_empty_bad_record_is_not_damage),
        cmocka_unit_test(a_broken_foreign_object_is_damage),
        cmocka_unit_test(text_that_looks_like_markers_is_text),
        cmocka_unit_test(a_write_erases_what_follows_even_if_we_die_before_truncating),
        cmocka_unit_test(a_failed_write_loses_nothing),
        cmocka_unit_test(an_image_cut_anywhere_keeps_its_whole_records_and_is_not_written),
        cmocka_unit_test(text_is_the_same_however_it_was_saved),
        cmocka_unit_test(other_files_are_refused),
        cmocka_unit_test(a_tape_fills_at_its_limit),
        cmocka_unit_test(random_work_agrees_with_a_list_of_strings),
    };
    return cmocka_run_group_tests(tests, NULL, unload);
}
