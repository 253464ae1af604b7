#include "stroke/container.h"

#include <stdio.h>
#include <string.h>

struct test_file file;
uint16_t picture[PICTURE_ROOM];
const size_t rooms[3] = {40, 300, PICTURE_ROOM};

void put(const void *bytes, size_t length)
{
    memcpy(file.bytes + file.length, bytes, length);
    file.length += length;
}

void print(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    file.length += (size_t)vsprintf(file.bytes + file.length, format, arguments);
    va_end(arguments);
}

void put_words(const uint16_t *words, size_t count, bool is_little_endian)
{
    for (size_t i = 0; i < count; i++) {
        const uint16_t word = is_little_endian ? word_swapped(words[i]) : words[i];
        put((uint8_t[]){word >> 8, word & 0xFF}, 2);
    }
}

void put_packet(enum packet_command command, bool has_crc, const uint16_t *words, size_t count)
{
    put((uint8_t[]){0xA5, 0x5A, 0xC3, 0x3C, command, has_crc}, 6);
    const size_t start = file.length - 2;
    put_words(WORDS((uint16_t)count), true);
    put_words(words, count, true);
    if (has_crc)
        put_words(WORDS(packet_crc((uint8_t *)file.bytes + start, file.length - start)), true);
}

struct bench *read_file(const struct bench_settings *settings, size_t piece)
{
    struct bench *bench = bench_read(settings, file.bytes, file.length, piece);
    file.length = 0;
    return bench;
}

struct bench *read_text(const struct bench_settings *settings, const char *text)
{
    return bench_read(settings, text, strlen(text), 3);
}

void expect_words(const struct bench *bench, const uint16_t *words, size_t count)
{
    assert_int_equal(bench->count, count);
    assert_memory_equal(bench->words, words, count * sizeof words[0]);
}

void expect_format(const struct bench *bench, const char *expected)
{
    char name[64];
    reader_name_format(bench->reader, name, sizeof name);
    assert_string_equal(name, expected);
    assert_string_equal(bench->messages, "");
}

void expect_round_trip(const char *format, const uint16_t *words, size_t count)
{
    static const size_t pieces[] = {SIZE_MAX, 1, 4099};
    for (size_t i = 0; i < ARRAY_LENGTH(pieces); i++) {
        const struct bench *bench = bench_read(NULL, file.bytes, file.length, pieces[i]);
        expect_format(bench, format);
        expect_words(bench, words, count);
    }
    file.length = 0;
}

void expect_fault(const struct bench *bench, const char *message, const uint16_t *words, size_t count)
{
    bench_expect_message(bench, message);
    assert_int_equal(bench->message_count, 1);
    assert_int_equal(bench->error_count, 1);
    expect_words(bench, words, count);
}
