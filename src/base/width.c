#include "base/width.h"

#include <utf8proc.h>

/* Hangul's vowels and final consonants, which join the syllable before them. */
static bool is_conjoining_jamo(uint32_t character)
{
    return (character >= 0x1160 && character <= 0x11FF) || (character >= 0xD7B0 && character <= 0xD7FF);
}

/* Programs lay out text by wcwidth, so two kinds follow it and not the library's own width. */
int32_t character_width(uint32_t character)
{
    const utf8proc_property_t *property = utf8proc_get_property((utf8proc_int32_t)character);
    if (is_conjoining_jamo(character))
        return 0;
    if (property->category == UTF8PROC_CATEGORY_MC)
        return 1;
    return (int32_t)property->charwidth;
}
