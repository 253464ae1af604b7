#include "raster/font.h"

#include "base/utf8.h"

#include <stdlib.h>

static int compare_characters(const void *wanted, const void *character)
{
    return (int)*(const uint32_t *)wanted - *(const uint16_t *)character;
}

const uint16_t *font_find(const struct font *font, uint32_t character)
{
    /* A font begins with an unbroken run, so most text needs no search. */
    const size_t guess = character - font->characters[0];
    const uint16_t *found = guess < font->count && font->characters[guess] == character
                                ? &font->characters[guess]
                                : bsearch(&character, font->characters, font->count, sizeof *font->characters,
                                          compare_characters);
    return found ? font->rows + (found - font->characters) * font->height : NULL;
}

const uint16_t *font_glyph(const struct font *font, uint32_t character)
{
    const uint16_t *rows = font_find(font, character);
    return rows ? rows : font_find(font, REPLACEMENT_CHARACTER);
}
