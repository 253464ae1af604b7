#include "display/curses/grid.h"

#include <stdlib.h>
#include <string.h>

bool grid_resize(struct grid *grid, int32_t width, int32_t height, double cell_shape)
{
    width = clamp_i32(width, 1, GRID_WIDTH_LIMIT);
    height = clamp_i32(height, 1, GRID_HEIGHT_LIMIT);
    struct grid_cell *cells = calloc((size_t)width * (size_t)height, sizeof *cells);
    if (!cells)
        return false;
    grid_release(grid);
    *grid = (struct grid){.width = width, .height = height, .cell_shape = cell_shape, .cells = cells};
    return true;
}

void grid_release(struct grid *grid)
{
    free(grid->cells);
    *grid = (struct grid){0};
}

static const struct ascii_fallback {
    uint32_t first, last;
    const char *characters; /* one for each, or one for all */
} fallbacks[] = {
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

struct braille_outline {
    int32_t top, bottom;
    int32_t counts[BRAILLE_WIDTH], row_sums[BRAILLE_WIDTH];
};

static struct braille_outline outline_of(uint32_t dots)
{
    struct braille_outline outline = {.top = BRAILLE_HEIGHT};
    for (int32_t y = 0; y < BRAILLE_HEIGHT; y++) {
        for (int32_t x = 0; x < BRAILLE_WIDTH; x++) {
            if (!(dots & braille_bit(x, y)))
                continue;
            outline.top = min_i32(outline.top, y);
            outline.bottom = y;
            outline.counts[x]++;
            outline.row_sums[x] += y;
        }
    }
    return outline;
}

static char from_braille(uint32_t dots)
{
    /* For dots in one or two rows, by the sum of the top and bottom row. */
    static const char points[] = "'''....", dashes[] = "-\"---__";
    const struct braille_outline outline = outline_of(dots);
    const int32_t left = outline.counts[0], right = outline.counts[1];
    const bool is_wide = left > 0 && right > 0;
    if (outline.bottom - outline.top < 2)
        return (is_wide ? dashes : points)[outline.top + outline.bottom];
    if (!is_wide)
        return '|';
    if (left + right >= 7)
        return '#';
    const int32_t rise = outline.row_sums[0] * right - outline.row_sums[1] * left;
    if (rise == 0 || left == BRAILLE_HEIGHT || right == BRAILLE_HEIGHT)
        return '+';
    return rise > 0 ? '/' : '\\';
}

char grid_to_ascii(uint32_t character)
{
    if (character >= ' ' && character <= '~')
        return (char)character;
    if (is_braille(character))
        return from_braille(character - BRAILLE_BLANK);
    for (size_t i = 0; i < ARRAY_LENGTH(fallbacks); i++) {
        const struct ascii_fallback *range = &fallbacks[i];
        if (character >= range->first && character <= range->last)
            return range->characters[strlen(range->characters) > 1 ? character - range->first : 0];
    }
    return '?';
}
