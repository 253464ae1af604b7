#include "screen/search.h"

#include "base/ascii.h"
#include "base/utf8.h"

#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

enum { OLDER = -1, NEWER = 1, MATCH_COLOUR = COLOUR_INDEXED | 11 /* bright yellow */ };

/* Matching. */

struct matcher {
    const struct text_search *search;
    bool ignores_case;
    struct text_reader reader;
};

static uint32_t lower_case(uint32_t character)
{
    if (character < 0x80)
        return character >= 'A' && character <= 'Z' ? character + ('a' - 'A') : character;
    return (uint32_t)utf8proc_tolower((utf8proc_int32_t)character);
}

static void matcher_start(struct matcher *matcher, const struct text_search *search)
{
    *matcher = (struct matcher){search, true, {.source = search->source}};
    for (size_t i = 0; i < search->length; i++)
        matcher->ignores_case &= lower_case(search->pattern[i]) == search->pattern[i];
}

/* Takes a cell's characters off the pattern from `*done`. Combining marks that the pattern lacks are skipped.
 */
static bool matches_cell(const struct matcher *matcher, const struct cell *cell, size_t *done)
{
    const struct text_search *search = matcher->search;
    const uint32_t character = (cell->attributes & ATTRIBUTE_HIDDEN) ? ' ' : cell->character;
    if (cell->attributes & ATTRIBUTE_WIDE_TAIL)
        return *done > 0;
    if ((matcher->ignores_case ? lower_case(character) : character) != search->pattern[*done])
        return false;
    ++*done;
    for (size_t i = 0; i < COMBINING_LIMIT && *done < search->length; i++)
        *done += cell->combining[i] == search->pattern[*done];
    return true;
}

/* Whether a match starts at `*place`, which then moves to its last character. */
static bool matches_at(struct matcher *matcher, struct text_place *place)
{
    size_t done = 0;
    do {
        const struct cell cell = text_reader_cell(&matcher->reader, *place);
        if (!matches_cell(matcher, &cell, &done))
            return false;
    } while (done < matcher->search->length && text_reader_step(&matcher->reader, place, 1));
    return done == matcher->search->length;
}

/* Moves to the first match at or beyond `place`, if there is one. */
static bool find(struct text_search *search, struct text_place place, int32_t direction)
{
    struct matcher matcher;
    matcher_start(&matcher, search);
    for (const struct text_line *line; (line = text_reader_line(&matcher.reader, place.line)) != NULL;) {
        const int32_t width = line->width;
        if (direction == OLDER)
            place.column = min_i32(place.column, width - 1);
        for (; place.column >= 0 && place.column < width; place.column += direction) {
            struct text_place end = place;
            if (matches_at(&matcher, &end)) {
                search->match = place;
                return true;
            }
        }
        place = (struct text_place){place.line + direction, direction == OLDER ? COLUMN_LIMIT : 0};
    }
    return false;
}

/* Keys. */

static void find_nearest(struct text_search *search)
{
    search->has_match =
        search->length > 0 && (find(search, search->origin, OLDER) || find(search, search->origin, NEWER));
    search->result = search->has_match || search->length == 0 ? SEARCH_FOUND : SEARCH_NOT_FOUND;
}

static void find_next(struct text_search *search, int32_t direction)
{
    search->is_recalled = false;
    if (!search->has_match) {
        find_nearest(search);
    } else if (find(search, (struct text_place){search->match.line, search->match.column + direction},
                    direction)) {
        search->origin = search->match;
        search->result = SEARCH_FOUND;
    } else {
        search->result = direction == OLDER ? SEARCH_NONE_OLDER : SEARCH_NONE_NEWER;
    }
}

void search_open(struct text_search *search, struct line_source source, int64_t last_line)
{
    search->is_open = search->is_recalled = true;
    search->source = source;
    search->origin = (struct text_place){last_line, COLUMN_LIMIT};
    search->has_match = false;
    search->result = SEARCH_FOUND;
}

void search_refresh(struct text_search *search, int64_t last_line)
{
    struct matcher matcher;
    matcher_start(&matcher, search);
    struct text_place end = search->match;
    search->has_match =
        search->has_match && text_reader_line(&matcher.reader, end.line) && matches_at(&matcher, &end);
    if (!text_reader_line(&matcher.reader, search->origin.line))
        search->origin = (struct text_place){last_line, COLUMN_LIMIT};
}

static void keep_start(struct text_search *search, size_t length)
{
    search->length = length;
    search->is_recalled = false;
}

static void append(struct text_search *search, uint32_t character)
{
    keep_start(search, search->is_recalled ? 0 : search->length);
    if (search->length < SEARCH_LIMIT)
        search->pattern[search->length++] = character;
}

void search_key(struct text_search *search, struct key key)
{
    const uint32_t character = key.code == PC_CHARACTER ? key.character : 0;
    const bool is_return = key.code == PC_RETURN || key.code == PC_KEYPAD_ENTER;
    if (key.code == PC_ESCAPE || character == CONTROL('C') || character == CONTROL('G')) {
        search->is_open = false;
    } else if (key.code == PC_DOWN || character == CONTROL('S') ||
               (is_return && (key.modifiers & MODIFIER_SHIFT))) {
        find_next(search, NEWER);
    } else if (key.code == PC_UP || character == CONTROL('R') || is_return) {
        find_next(search, OLDER);
    } else if (key.code == PC_BACKSPACE || character == '\b' || character == CONTROL('U')) {
        keep_start(search, character == CONTROL('U') || search->length == 0 ? 0 : search->length - 1);
        find_nearest(search);
    } else if (!is_control_character(character)) {
        append(search, character);
        find_nearest(search);
    }
}

void search_paste(struct text_search *search, const char *text, size_t length)
{
    char start[SEARCH_LIMIT * UTF8_LONGEST + 1] = "";
    const char *next = memcpy(start, text, min_size(length, sizeof start - 1));
    for (uint32_t character; !is_control_character(character = utf8_next(&next));)
        append(search, character);
    find_nearest(search);
}

/* Showing it. */

/* The current match differs by more than its colour, since the screen may be monochrome. */
static void mark_cell(struct cell *cell, bool is_current)
{
    cell->attributes &= (uint16_t) ~(ATTRIBUTE_HALF_BRIGHT | ATTRIBUTE_BLINK);
    cell->attributes |= ATTRIBUTE_INVERSE | (is_current ? ATTRIBUTE_UNDERLINE : ATTRIBUTE_HALF_BRIGHT);
    cell->foreground = is_current ? MATCH_COLOUR : COLOUR_DEFAULT;
    cell->background = COLOUR_DEFAULT;
}

static void mark_match(struct matcher *matcher, struct text_place place, bool is_current,
                       struct text_view *view)
{
    struct text_place end = place;
    if (!matches_at(matcher, &end))
        return;
    end.column += (text_reader_cell(&matcher->reader, end).attributes & ATTRIBUTE_WIDE) ? 1 : 0;
    do {
        const int64_t row = place.line - view->top_line;
        if (row >= 0 && row < view->size.height && place.column < view->size.width)
            mark_cell(&view->rows[row][place.column], is_current);
    } while (text_place_is_before(place, end) && text_reader_step(&matcher->reader, &place, 1));
}

void search_highlight(const struct text_search *search, struct text_view *view)
{
    if (!search->is_open || search->length == 0 || view->hides_image)
        return;
    struct matcher matcher;
    matcher_start(&matcher, search);
    /* A match may start in the line above the screen. */
    for (int64_t line = view->top_line - 1; line < view->top_line + view->size.height; line++)
        for (int32_t column = 0; column < view->size.width; column++)
            mark_match(&matcher, (struct text_place){line, column}, false, view);
    if (search->has_match)
        mark_match(&matcher, search->match, true, view);
}

void search_describe(const struct text_search *search, char *text, size_t size)
{
    static const char *const prompts[] = {
        [SEARCH_FOUND] = "Search",
        [SEARCH_NOT_FOUND] = "Not found",
        [SEARCH_NONE_OLDER] = "No older match",
        [SEARCH_NONE_NEWER] = "No newer match",
    };
    char pattern[SEARCH_LIMIT * UTF8_LONGEST + 1];
    size_t length = 0;
    for (size_t i = 0; i < search->length; i++)
        length += utf8_encode(search->pattern[i], pattern + length);
    snprintf(text, size, "%s: %.*s_    (↑ older, ↓ newer, Esc closes)", prompts[search->result], (int)length,
             pattern);
}
