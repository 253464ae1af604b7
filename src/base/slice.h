/* String slices: parts of a text, examined in place and without regard to the locale. */
#ifndef BASE_SLICE_H
#define BASE_SLICE_H

#include <string.h>

#include "base/basics.h"

enum { EXCERPT_SIZE = 64 };

/* The functions named `take` advance `at` past what they match, and leave it alone if nothing matches. */
struct slice {
    const char *at, *end;
};

/* The start of some text, for a message. */
struct excerpt {
    char text[EXCERPT_SIZE];
};

static inline bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

static inline bool is_blank(char character)
{
    return character == ' ' || character == '\t';
}

static inline bool is_letter(char character)
{
    return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

static inline bool is_among(char character, const char *set)
{
    while (*set && *set != character)
        set++;
    return *set != '\0';
}

static inline struct slice slice_of(const char *string)
{
    return (struct slice){string, string + strlen(string)};
}

static inline size_t slice_length(struct slice text)
{
    return text.at == text.end ? 0 : (size_t)(text.end - text.at);
}

static inline bool slice_is_empty(struct slice text)
{
    return text.at == text.end;
}

/* NUL if it is empty. */
static inline char slice_first(struct slice text)
{
    return (char)(slice_is_empty(text) ? '\0' : text.at[0]);
}

static inline char slice_last(struct slice text)
{
    return (char)(slice_is_empty(text) ? '\0' : text.end[-1]);
}

static inline bool slice_has(struct slice text, char character)
{
    return !slice_is_empty(text) && memchr(text.at, character, slice_length(text));
}

static inline bool slice_has_digit(struct slice text)
{
    while (!slice_is_empty(text) && !is_digit(*text.at))
        text.at++;
    return !slice_is_empty(text);
}

/* Its first bytes, which may end within a character. */
static inline struct slice slice_head(struct slice text, size_t length)
{
    return slice_length(text) > length ? (struct slice){text.at, text.at + length} : text;
}

static inline bool slice_take(struct slice *text, char character)
{
    if (slice_is_empty(*text) || *text->at != character)
        return false;
    text->at++;
    return true;
}

static inline bool slice_take_whitespace(struct slice *text)
{
    const char *start = text->at;
    while (is_blank(slice_first(*text)))
        text->at++;
    return text->at != start;
}

static inline struct slice slice_take_digits(struct slice *text)
{
    struct slice digits = {text->at, text->at};
    while (digits.end != text->end && is_digit(*digits.end))
        digits.end++;
    text->at = digits.end;
    return digits;
}

/* Takes what comes before the character, or all of it. */
static inline struct slice slice_take_until(struct slice *text, char character)
{
    const char *found = slice_is_empty(*text) ? NULL : memchr(text->at, character, slice_length(*text));
    const struct slice taken = {text->at, found ? found : text->end};
    text->at = taken.end;
    return taken;
}

static inline struct slice slice_trim(struct slice text)
{
    slice_take_whitespace(&text);
    while (is_blank(slice_last(text)))
        text.end--;
    return text;
}

struct slice slice_take_letters(struct slice *text);

/* Takes the first of the prefixes that matches. Lists of strings end in null. */
bool slice_take_any(struct slice *text, const char *const *prefixes);

bool slice_equals(struct slice a, struct slice b);

/* These ignore the case of ASCII letters. */
bool slice_starts_with_nocase(struct slice text, const char *prefix);
bool slice_equals_nocase(struct slice a, struct slice b);
bool slice_is_any_nocase(struct slice text, const char *const *words);

bool slice_contains(struct slice text, const char *part);

/* Copies as many whole UTF-8 characters as fit, and a NUL. */
void slice_copy(char *copy, size_t size, struct slice text);

struct excerpt slice_excerpt(struct slice text);

#endif
