#include "raster/palette.h"

/*
 * Any two traces are at least 20 apart in CIELAB, also under Machado's simulation of protanopia, deuteranopia
 * and tritanopia. tests/raster/palette_test.c checks that, and the contrast with the background.
 */
static const struct {
    uint32_t text, roles[COLOUR_BACKGROUND - COLOUR_LABEL + 1], traces[TRACE_COLOUR_COUNT];
} themes[] = {
    [THEME_DARK] = {0xE8ECF1,
                    {0xAAB3BF, 0x66707D, 0x262C34, 0x101418},
                    {0x4D8DFF, 0xEF9735, 0x42DA99, 0xF45F5A, 0xC9B1FF, 0xF9F54E, 0xADE4EC, 0xAB8598}},
    [THEME_LIGHT] = {0x1A1E24,
                     {0x474F5A, 0x8A929C, 0xE6E9ED, 0xFFFFFF},
                     {0x1D4AD7, 0xDA7A00, 0x0E7C65, 0xA80E3C, 0x9F76E5, 0x7E5203, 0x2BABCA, 0x4D2358}},
};

uint32_t palette_rgb(enum theme theme, uint8_t colour)
{
    if (colour_is_trace(colour))
        return themes[theme].traces[(colour - 1) % TRACE_COLOUR_COUNT];
    return colour == COLOUR_TEXT ? themes[theme].text : themes[theme].roles[colour - COLOUR_LABEL];
}
