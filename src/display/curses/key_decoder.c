#include "display/curses/key_decoder.h"

#include "base/decimal.h"
#include "base/utf8.h"

#include <string.h>

static const char paste_start[] = "\033[200~", paste_end[] = "\033[201~";

enum key_match { MATCH_PARTIAL, MATCH_KEY, MATCH_NONE };

/* ESC [ A and ESC O A, by the last byte. */
static const enum key_code by_letter['Z' + 1] = {
    ['A'] = PC_UP,     ['B'] = PC_DOWN,   ['C'] = PC_RIGHT,        ['D'] = PC_LEFT,
    ['F'] = PC_END,    ['H'] = PC_HOME,   ['M'] = PC_KEYPAD_ENTER, ['P'] = PC_F1,
    ['Q'] = PC_F1 + 1, ['R'] = PC_F1 + 2, ['S'] = PC_F1 + 3,       ['Z'] = PC_TAB,
};

/* ESC [ 5 ~, by the number. */
static const enum key_code by_number[] = {
    [1] = PC_HOME,      [2] = PC_INSERT,  [3] = PC_DELETE,  [4] = PC_END,     [5] = PC_PAGE_UP,
    [6] = PC_PAGE_DOWN, [7] = PC_HOME,    [8] = PC_END,     [11] = PC_F1,     [12] = PC_F1 + 1,
    [13] = PC_F1 + 2,   [14] = PC_F1 + 3, [15] = PC_F1 + 4, [17] = PC_F1 + 5, [18] = PC_F1 + 6,
    [19] = PC_F8,       [20] = PC_F9,     [21] = PC_F10,    [23] = PC_F11,    [24] = PC_F12,
};

void key_decoder_add_key(struct key_decoder *decoder, const char *sequence, struct key key)
{
    if (sequence[0] == ASCII_ESC && sequence[1] != '\0' && decoder->key_count < TERMINFO_KEY_LIMIT)
        decoder->keys[decoder->key_count++] = (struct terminfo_key){sequence, key};
}

static struct key key_for_character(uint32_t character)
{
    switch (character) {
    case '\r':
        return (struct key){.code = PC_RETURN};
    case '\t':
        return (struct key){.code = PC_TAB};
    case ASCII_ESC:
        return (struct key){.code = PC_ESCAPE};
    case ASCII_DEL:
        return (struct key){.code = PC_BACKSPACE};
    default:
        return (struct key){PC_CHARACTER, character, character < ' ' ? MODIFIER_CONTROL : 0};
    }
}

static enum key_match read_character(const struct key_decoder *decoder, const char *bytes, size_t length,
                                     struct key *key)
{
    const size_t needed = decoder->is_utf8 ? utf8_sequence_length((uint8_t)bytes[0]) : 1;
    if (length < needed)
        return MATCH_PARTIAL;
    *key = key_for_character(needed == 1 ? (uint8_t)bytes[0] : utf8_next(&bytes));
    return key->character == REPLACEMENT_CHARACTER ? MATCH_NONE : MATCH_KEY;
}

/* xterm's parameter is one more than the sum of Shift 1, Alt 2 and Control 4. */
static uint8_t modifiers_from(int32_t parameter)
{
    const int32_t bits = parameter > 0 ? parameter - 1 : 0;
    return (uint8_t)((bits & 1 ? MODIFIER_SHIFT : 0) | (bits & 2 ? MODIFIER_ALT : 0) |
                     (bits & 4 ? MODIFIER_CONTROL : 0));
}

/* `bytes` starts with ESC [ or ESC O. */
static enum key_match read_ansi(const char *bytes, size_t length, struct key *key)
{
    const char last = bytes[length - 1];
    if (length == 2 || (last >= '0' && last <= '?') || (length == 3 && last == '['))
        return MATCH_PARTIAL;
    struct slice rest = {bytes + 2, bytes + length};
    const size_t number = (size_t)decimal_digits_value(slice_take_digits(&rest));
    if (is_among(slice_first(rest), "<=>?")) /* a report, which some other program asked for */
        return MATCH_NONE;
    const int32_t parameter = slice_take(&rest, ';') ? decimal_digits_value(slice_take_digits(&rest)) : 0;
    *key = (struct key){.modifiers = modifiers_from(parameter)};
    if (bytes[1] == 'O' && (last == 'M' || last == 'X' || (last >= 'j' && last <= 'y'))) {
        /* The numeric keypad; from j on, in the order of ASCII. */
        key->code = last == 'M' ? PC_KEYPAD_ENTER : PC_CHARACTER;
        key->character = last == 'M' ? 0 : last == 'X' ? '=' : (uint32_t)(last - 'j' + '*');
        key->modifiers |= MODIFIER_KEYPAD;
        return MATCH_KEY;
    }
    if (bytes[2] == '[' && last >= 'A' && last <= 'E') { /* the Linux console */
        key->code = (enum key_code)(PC_F1 + (last - 'A'));
    } else if (last >= 'A' && last <= 'Z') {
        key->code = by_letter[(uint8_t)last];
        key->modifiers |= last == 'Z' ? MODIFIER_SHIFT : 0;
    } else if (last >= 'a' && last <= 'd' && length == 3) { /* rxvt, as are $ and ^ */
        *key =
            (struct key){by_letter[last - 'a' + 'A'], 0, bytes[1] == '[' ? MODIFIER_SHIFT : MODIFIER_CONTROL};
    } else if ((last == '~' || last == '$' || last == '^') && number < ARRAY_LENGTH(by_number)) {
        key->code = by_number[number];
        key->modifiers |= last == '$' ? MODIFIER_SHIFT : last == '^' ? MODIFIER_CONTROL : 0;
    }
    return key->code == PC_CHARACTER ? MATCH_NONE : MATCH_KEY;
}

static enum key_match read_key(const struct key_decoder *decoder, const char *bytes, size_t length,
                               struct key *key)
{
    if (bytes[0] != ASCII_ESC)
        return read_character(decoder, bytes, length, key);
    if (length == 1)
        return MATCH_PARTIAL;
    for (size_t i = 0; i < decoder->key_count && bytes[length - 1] != '\0'; i++) {
        if (strncmp(decoder->keys[i].sequence, bytes, length) == 0) {
            *key = decoder->keys[i].key;
            return decoder->keys[i].sequence[length] == '\0' ? MATCH_KEY : MATCH_PARTIAL;
        }
    }
    return bytes[1] == '[' || bytes[1] == 'O' ? read_ansi(bytes, length, key) : MATCH_NONE;
}

static void emit(const struct key_decoder *decoder, struct key key)
{
    decoder->events->key(decoder->events->context, key);
}

static void hold(struct key_decoder *decoder, uint8_t byte)
{
    decoder->held[decoder->held_length++] = (char)byte;
    decoder->held[decoder->held_length] = '\0';
}

static void take_pasted_byte(struct key_decoder *decoder, uint8_t byte)
{
    if (byte != (uint8_t)paste_end[decoder->held_length]) {
        paste_buffer_add(&decoder->paste, paste_end, decoder->held_length);
        decoder->held_length = 0;
    }
    if (byte == (uint8_t)paste_end[decoder->held_length]) {
        if (++decoder->held_length == strlen(paste_end))
            key_decoder_flush(decoder);
        return;
    }
    char bytes[UTF8_LONGEST] = {(char)byte};
    paste_buffer_add(&decoder->paste, bytes, decoder->is_utf8 ? 1 : utf8_encode(byte, bytes));
}

static bool can_follow_escape(const struct key_decoder *decoder, uint8_t byte)
{
    for (size_t i = 0; i < decoder->key_count; i++)
        if ((uint8_t)decoder->keys[i].sequence[1] == byte)
            return true;
    return byte == '[' || byte == 'O';
}

/* Escape and a letter are never taken for Alt: tmux and ssh join the two when they are typed quickly. */
static bool starts_new_key(const struct key_decoder *decoder, uint8_t byte)
{
    if (decoder->held_length == 1 && decoder->held[0] == ASCII_ESC)
        return !can_follow_escape(decoder, byte);
    const bool within_character =
        decoder->held_length > 0 && (uint8_t)decoder->held[decoder->held_length - 1] > ASCII_DEL;
    return byte == ASCII_ESC || decoder->held_length == KEY_SEQUENCE_LIMIT ||
           (within_character && (byte & 0xC0) != 0x80);
}

static void take_typed_byte(struct key_decoder *decoder, uint8_t byte)
{
    if (starts_new_key(decoder, byte))
        key_decoder_flush(decoder);
    hold(decoder, byte);
    struct key key = {0};
    const enum key_match match = read_key(decoder, decoder->held, decoder->held_length, &key);
    if (match == MATCH_PARTIAL)
        return;
    decoder->is_pasting = strcmp(decoder->held, paste_start) == 0;
    decoder->held_length = 0;
    if (match == MATCH_KEY)
        emit(decoder, key);
}

void key_decoder_feed(struct key_decoder *decoder, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (decoder->is_pasting)
            take_pasted_byte(decoder, bytes[i]);
        else
            take_typed_byte(decoder, bytes[i]);
    }
}

bool key_decoder_is_ambiguous(const struct key_decoder *decoder)
{
    return !decoder->is_pasting && decoder->held_length > 0;
}

void key_decoder_flush(struct key_decoder *decoder)
{
    const size_t length = decoder->held_length;
    decoder->held_length = 0;
    if (decoder->is_pasting) {
        decoder->is_pasting = false;
        paste_buffer_deliver(&decoder->paste, decoder->events);
    } else if (length > 0 && length <= 2 && decoder->held[0] == ASCII_ESC) {
        for (size_t i = 0; i < length; i++)
            emit(decoder, key_for_character((uint8_t)decoder->held[i]));
    }
}
