#include "table/text.h"

struct slice slice_take_letters(struct slice *text)
{
    const char *start = text->at;
    while (is_letter(slice_first(*text)))
        text->at++;
    return (struct slice){start, text->at};
}

bool slice_take_any(struct slice *text, const char *const *prefixes)
{
    for (const char first = slice_first(*text); *prefixes; prefixes++) {
        if (**prefixes != first)
            continue;
        const size_t length = strlen(*prefixes);
        if (length <= slice_length(*text) && memcmp(text->at, *prefixes, length) == 0) {
            text->at += length;
            return true;
        }
    }
    return false;
}

bool slice_equals(struct slice a, struct slice b)
{
    return slice_length(a) == slice_length(b) &&
           (slice_is_empty(a) || memcmp(a.at, b.at, slice_length(a)) == 0);
}

static int fold_case(char character)
{
    return is_letter(character) ? character | 0x20 : character;
}

bool slice_resembles(struct slice a, struct slice b)
{
    if (slice_length(a) != slice_length(b))
        return false;
    for (size_t i = 0; i < slice_length(a); i++)
        if (fold_case(a.at[i]) != fold_case(b.at[i]))
            return false;
    return true;
}

bool slice_is_any(struct slice text, const char *const *words)
{
    for (const int first = fold_case(slice_first(text)); *words; words++)
        if (fold_case(**words) == first && slice_resembles(text, slice_of(*words)))
            return true;
    return false;
}

bool slice_contains(struct slice text, const char *part)
{
    const char *const parts[] = {part, NULL};
    for (; !slice_is_empty(text); text.at++)
        if (slice_take_any(&text, parts))
            return true;
    return false;
}

void slice_copy(char *copy, size_t size, struct slice text)
{
    size_t length = min_size(slice_length(text), size - 1);
    while (length > 0 && length < slice_length(text) && (text.at[length] & 0xC0) == 0x80)
        length--;
    if (length > 0)
        memcpy(copy, text.at, length);
    copy[length] = '\0';
}

struct excerpt slice_excerpt(struct slice text)
{
    static const char ellipsis[] = "...";
    struct excerpt excerpt;
    text = slice_trim(text);
    slice_copy(excerpt.text, sizeof excerpt.text - strlen(ellipsis), text);
    const size_t length = strlen(excerpt.text);
    if (length < slice_length(text))
        memcpy(excerpt.text + length, ellipsis, sizeof ellipsis);
    for (char *tab = excerpt.text; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    return excerpt;
}

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        hash = (hash + ((const uint8_t *)bytes)[i] + 1) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 32;
    }
    return hash;
}

uint64_t slice_fingerprint(struct slice text)
{
    uint64_t hash = 0;
    for (; !slice_is_empty(text); text.at++)
        if (!is_blank(*text.at))
            hash = hash_bytes(hash, text.at, 1);
    return hash;
}
