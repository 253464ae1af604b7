#include "base/slice.h"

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

bool slice_equals_nocase(struct slice a, struct slice b)
{
    if (slice_length(a) != slice_length(b))
        return false;
    for (size_t i = 0; i < slice_length(a); i++)
        if (fold_case(a.at[i]) != fold_case(b.at[i]))
            return false;
    return true;
}

bool slice_starts_with_nocase(struct slice text, const char *prefix)
{
    for (; *prefix; prefix++, text.at++)
        if (fold_case(slice_first(text)) != fold_case(*prefix))
            return false;
    return true;
}

bool slice_is_any_nocase(struct slice text, const char *const *words)
{
    for (const int first = slice_first(text) | 0x20; *words; words++)
        if ((**words | 0x20) == first && slice_equals_nocase(text, slice_of(*words)))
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
