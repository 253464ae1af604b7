/* Stand-ins for a terminal that has only ASCII. */
#include "display/grid.h"

#include <string.h>

static const struct stand_in {
    uint32_t first, last;
    const char *characters; /* one for each, or one for all */
} stand_ins[] = {
    {0x00A0, 0x00BF, " !cL*Y|S\"Ca<--R-o+23'uP.,1o>????"},
    {0x00C0, 0x00DF, "AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPs"},
    {0x00E0, 0x00FF, "aaaaaaaceeeeiiiidnooooo/ouuuuypy"},
    {0x03BC, 0x03BC, "u"},
    {0x2010, 0x2015, "-"},
    {0x2018, 0x201F, "''''\"\"\"\""},
    {0x2022, 0x2026, "*>..~"},
    {0x2190, 0x2193, "<^>v"},
    {0x2212, 0x2212, "-"},
    {0x2500, 0x250B, "--||--||--||"},
    {0x2550, 0x2551, "=|"},
    {0x250C, 0x257F, "+"},
    {0x2580, 0x25A0, "#"},
};

static bool lie_within(uint32_t dots, uint32_t part)
{
    return (dots & ~part) == 0;
}

/* Goes by which halves and quarters of the cell have dots. */
static char from_braille(uint32_t dots)
{
    enum { TOP = 0x09, UPPER = 0x1B, MIDDLE = 0x36, LOWER = 0xE4, BOTTOM = 0xC0, LEFT = 0x47, RIGHT = 0xB8 };
    enum { RISING = 0x5C, FALLING = 0xA3 };
    const bool is_wide = (dots & LEFT) && (dots & RIGHT);
    const bool is_tall = (dots & LEFT) == LEFT || (dots & RIGHT) == RIGHT;
    if (dots == (LEFT | RIGHT))
        return '#';
    if (is_tall)
        return is_wide ? '+' : '|';
    if (lie_within(dots, BOTTOM))
        return is_wide ? '_' : '.';
    if (lie_within(dots, MIDDLE) || dots == TOP)
        return is_wide ? '-' : '.';
    if (lie_within(dots, UPPER))
        return is_wide ? '"' : '\'';
    if (lie_within(dots, LOWER))
        return is_wide ? '_' : ',';
    if (!is_wide)
        return ':';
    if (lie_within(dots, RISING))
        return '/';
    return lie_within(dots, FALLING) ? '\\' : '*';
}

char grid_to_ascii(uint32_t character)
{
    if (character >= ' ' && character <= '~')
        return (char)character;
    if (character > BRAILLE_BLANK && character <= BRAILLE_BLANK + UINT8_MAX)
        return from_braille(character - BRAILLE_BLANK);
    for (size_t i = 0; i < ARRAY_LENGTH(stand_ins); i++) {
        const struct stand_in *range = &stand_ins[i];
        if (character >= range->first && character <= range->last)
            return range->characters[strlen(range->characters) > 1 ? character - range->first : 0];
    }
    return '?';
}
