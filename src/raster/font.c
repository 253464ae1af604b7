#include "raster/font.h"

#include "base/utf8.h"

/* The number of the glyph, or the font's count where there is none. */
static size_t find_glyph(const struct font *font, uint32_t character)
{
    /* A font begins with an unbroken run, so most text needs no search. */
    size_t guess = character - font->characters[0];
    if (guess < font->count && font->characters[guess] == character)
        return guess;

    size_t low = 0, high = font->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (font->characters[middle] == character)
            return middle;
        if (font->characters[middle] < character)
            low = middle + 1;
        else
            high = middle;
    }
    return font->count;
}

const uint16_t *font_find(const struct font *font, uint32_t character)
{
    const size_t glyph = find_glyph(font, character);
    return glyph < font->count ? font->rows + glyph * (size_t)font->height : NULL;
}

const uint16_t *font_glyph(const struct font *font, uint32_t character)
{
    const uint16_t *rows = font_find(font, character);
    return rows ? rows : font_find(font, REPLACEMENT_CHARACTER);
}
