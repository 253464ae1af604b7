#include "base/utf8.h"

#include <stdio.h>
#include <string.h>

static const uint32_t smallest_of_length[] = {0, 0, 0x80, 0x800, 0x10000};

static bool is_scalar_value(uint32_t character)
{
    return character <= 0x10FFFF && (character < 0xD800 || character > 0xDFFF);
}

size_t utf8_encode(uint32_t character, char bytes[UTF8_LONGEST])
{
    static const uint8_t first_byte_mark[] = {0, 0, 0xC0, 0xE0, 0xF0};
    if (!is_scalar_value(character))
        character = REPLACEMENT_CHARACTER;
    size_t length = 1;
    while (length < UTF8_LONGEST && character >= smallest_of_length[length + 1])
        length++;
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3F));
    bytes[0] = (char)(first_byte_mark[length] | character);
    return length;
}

size_t utf8_sequence_length(uint8_t first)
{
    if (first < 0x80)
        return 1;
    if (first < 0xC2 || first > 0xF4)
        return 0;
    return first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
}

uint32_t utf8_next(const char **text)
{
    const uint8_t *bytes = (const uint8_t *)*text;
    if (bytes[0] == 0)
        return 0;
    ++*text;
    const size_t length = utf8_sequence_length(bytes[0]);
    if (length <= 1)
        return length == 1 ? bytes[0] : REPLACEMENT_CHARACTER;
    uint32_t character = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return REPLACEMENT_CHARACTER;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    if (character < smallest_of_length[length] || !is_scalar_value(character))
        return REPLACEMENT_CHARACTER;
    *text += length - 1;
    return character;
}

size_t utf8_length(const char *text)
{
    size_t length = 0;
    while (utf8_next(&text))
        length++;
    return length;
}

void utf8_copy_printable(char *copy, size_t size, const char *text)
{
    size_t used = 0;
    while (*text) {
        const char *piece = text;
        const uint32_t character = utf8_next(&text);
        size_t length = (size_t)(text - piece);
        char escape[sizeof "\\xNN"];
        if (is_control_character(character) || (character == REPLACEMENT_CHARACTER && length == 1)) {
            length = (size_t)snprintf(escape, sizeof escape, "\\x%02X", (uint8_t)text[-1]);
            piece = escape;
        }
        if (used + length >= size)
            break;
        memcpy(copy + used, piece, length);
        used += length;
    }
    copy[used] = '\0';
}
