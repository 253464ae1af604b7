#include "base/width.h"

#include <utf8proc.h>

enum { FIRST_JAMO_VOWEL = 0x1160, LAST_JAMO_FINAL = 0x11FF };

/* Programs lay out text by wcwidth, so two kinds follow it and not the library's own width. */
int32_t character_width(uint32_t character)
{
    const utf8proc_property_t *property = utf8proc_get_property((utf8proc_int32_t)character);
    if (character >= FIRST_JAMO_VOWEL && character <= LAST_JAMO_FINAL)
        return 0;
    if (property->category == UTF8PROC_CATEGORY_MC)
        return 1;
    return property->charwidth;
}
