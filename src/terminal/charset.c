#include "terminal/charset.h"

#include "raster/font.h"
#include "terminal/state.h"

#include <string.h>

enum { FIRST_ROMAN8 = 0xA0 };

/* The alternate sets have 64 glyphs, from the space to the underscore. */
static const uint16_t math_set[] = u" √⎮§∇±∝⌠÷≃ΠΓΨ≡ΦΞ⁰¹²³⁴⁵⁶⁷⁸⁹ΩΛ∞⌡†Σ"
                                   u"¶αβψϕε∂ληιΘκωμνρπγθστξΔδχυζ↑→ϒ←↓";

static const uint16_t line_drawing_set[] = u" ┠┨┯┷╟╢╤╧║╂┿─⌊│┼╋┣┫┳┻├┤┬┴═┃━╫⌈╪╬"
                                           u"╞┗╉█▋▎└┘┐╡┬╥╥╇╈╡⌋┏┌┛┐┤╊┓▅⌉▃╡╌╨╴╥";

/* For these Unicode has only a likeness, and the font has the true shape. */
static const char own_line_shapes[] = "-=?DEHIJKLOPUXYZ[\\^";

static const uint16_t roman8[] = u"\u00A0ÀÂÈÊËÎÏ´ˋˆ¨˜ÙÛ₤¯Ýý°ÇçÑñ¡¿¤£¥§ƒ¢"
                                 u"âêôûáéóúàèòùäëöüÅîØÆåíøæÄìÖÜÉïßÔ"
                                 u"ÁÃãÐðÍÌÓÒÕõŠšÚŸÿÞþ·µ¶¾—¼½ªº«■»±";

enum encoding charset_encoding(const struct terminal *terminal)
{
    if (terminal_has_unix_host(terminal))
        return ENCODING_UTF8;
    return terminal_is_2392a(terminal) && mode_is_on(terminal, MODE_EIGHT_BIT) ? ENCODING_ROMAN8
                                                                               : ENCODING_ASCII;
}

enum character_set charset_default_alternate(const struct terminal *terminal)
{
    return terminal_is_2392a(terminal) ? SET_LINE_DRAWING : SET_MATH;
}

struct cell charset_cell(enum character_set set, uint16_t character, uint16_t look)
{
    if ((set != SET_MATH && set != SET_LINE_DRAWING) || character < ' ' || character >= ASCII_DEL)
        return (struct cell){character, character, look};
    const int code = character >= '`' ? character - ('a' - 'A') : character;
    const uint16_t shown = set == SET_MATH ? math_set[code - ' '] : line_drawing_set[code - ' '];
    const bool is_own = set == SET_LINE_DRAWING && strchr(own_line_shapes, code);
    return (struct cell){shown, is_own ? (uint16_t)(PRIVATE_LINE_DRAWING + code) : shown, look};
}

uint16_t charset_from_roman8(uint8_t byte)
{
    return byte < FIRST_ROMAN8 ? 0 : roman8[byte - FIRST_ROMAN8];
}

size_t charset_encode(enum encoding encoding, uint32_t character, uint8_t bytes[UTF8_LONGEST])
{
    if (encoding == ENCODING_UTF8 || character <= ASCII_DEL)
        return utf8_encode(character, (char *)bytes);
    for (size_t i = 0; encoding == ENCODING_ROMAN8 && i < ARRAY_LENGTH(roman8); i++) {
        if (roman8[i] == character) {
            bytes[0] = (uint8_t)(FIRST_ROMAN8 + i);
            return 1;
        }
    }
    return 0;
}

void charset_to_utf8(enum encoding encoding, const uint8_t *bytes, size_t length, char *text, size_t size)
{
    size_t used = 0;
    for (size_t i = 0; i < length && used + UTF8_LONGEST < size; i++) {
        const uint16_t character = bytes[i] > ASCII_DEL ? charset_from_roman8(bytes[i]) : bytes[i];
        if (encoding == ENCODING_UTF8 && bytes[i] != 0)
            text[used++] = (char)bytes[i];
        else if (character != 0)
            used += utf8_encode(character, text + used);
    }
    text[used] = '\0';
}

uint16_t charset_sendable(uint16_t character)
{
    if (character >= CONTROL_PICTURES && character < CONTROL_PICTURES + ' ')
        return (uint16_t)(character - CONTROL_PICTURES);
    return character == DELETE_PICTURE ? ASCII_DEL : character;
}
