#include "screen/search.h"

#include "base/ascii.h"
#include "base/utf8.h"

#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

enum { OLDER = -1, NEWER = 1, MATCH_COLOUR = COLOUR_INDEXED | 11 /* bright yellow */ };

/*
 * Matching is bit-parallel (Shift-And), so its time does not depend on the pattern. Bit N of a state stands
 * for the pattern's last N+1 characters. Combining marks that the pattern lacks are skipped.
 */

enum { LOOKAHEAD = 2 * SEARCH_LIMIT /* cells in the longest match */, CHARACTER_BYTES = 3 };

_Static_assert(SEARCH_LIMIT <= 64, "a state has a bit for each character");

struct matcher {
    bool ignores_case;
    uint64_t whole_pattern;                         /* its bit */
    uint64_t masks[CHARACTER_BYTES][UINT8_MAX + 1]; /* by each byte of a character */
    struct text_reader reader;

    /* The last line that was scanned, and then as much of those that it wraps into as a match can reach. */
    int32_t width, count;
    struct cell cells[COLUMN_LIMIT + LOOKAHEAD];
    bool starts_match[COLUMN_LIMIT + LOOKAHEAD];
};

static uint32_t lower_case(uint32_t character)
{
    if (character < 0x80)
        return character >= 'A' && character <= 'Z' ? character + ('a' - 'A') : character;
    return (uint32_t)utf8proc_tolower((utf8proc_int32_t)character);
}

static void matcher_start(struct matcher *matcher, const struct text_search *search)
{
    *matcher = (struct matcher){.ignores_case = true, .reader.source = search->source};
    for (size_t i = 0; i < search->length; i++) {
        const uint32_t character = search->pattern[search->length - 1 - i];
        matcher->ignores_case &= lower_case(character) == character;
        matcher->whole_pattern = UINT64_C(1) << i;
        for (size_t byte = 0; byte < CHARACTER_BYTES; byte++)
            matcher->masks[byte][character >> 8 * byte & UINT8_MAX] |= UINT64_C(1) << i;
    }
}

/* Where the pattern has this character. */
static uint64_t mask_of(const struct matcher *matcher, uint32_t character)
{
    return matcher->masks[0][character & UINT8_MAX] & matcher->masks[1][character >> 8 & UINT8_MAX] &
           matcher->masks[2][character >> 16 & UINT8_MAX];
}

/* From the endings of the pattern that match after a cell, to those that match from it. */
static uint64_t step_back(const struct matcher *matcher, const struct cell *cell, uint64_t state)
{
    for (size_t i = cell->combining[0] ? COMBINING_LIMIT : 0; i > 0; i--) {
        const uint64_t mask = mask_of(matcher, cell->combining[i - 1]);
        state = ((state << 1 | 1) & mask) | (state & ~mask);
    }
    const uint32_t character = cell->attributes & ATTRIBUTE_HIDDEN ? ' ' : cell->character;
    return (state << 1 | 1) & mask_of(matcher, matcher->ignores_case ? lower_case(character) : character);
}

/* For matches that are known to be there: from what is left of them before a cell, to what is left after. */
static uint64_t step_on(const struct matcher *matcher, const struct cell *cell, uint64_t state)
{
    state >>= 1;
    for (size_t i = 0; i < COMBINING_LIMIT; i++) {
        const uint64_t mask = mask_of(matcher, cell->combining[i]);
        state = (state & mask) >> 1 | (state & ~mask);
    }
    return state;
}

/* Finds the matches that start in a line. False if there is no such line. */
static bool scan_line(struct matcher *matcher, int64_t number)
{
    const struct text_line *line = text_reader_line(&matcher->reader, number);
    matcher->width = line ? line->width : 0;
    matcher->count = 0;
    for (int32_t room = matcher->width + LOOKAHEAD; line;) {
        const int32_t count = min_i32(line->width, room);
        memcpy(&matcher->cells[matcher->count], line->cells, (size_t)count * sizeof(struct cell));
        matcher->count += count;
        room -= count;
        line = line->wraps && room > 0 ? text_reader_line(&matcher->reader, ++number) : NULL;
    }
    uint64_t state = 0;
    for (int32_t i = matcher->count - 1; i >= 0; i--) {
        const bool is_tail = matcher->cells[i].attributes & ATTRIBUTE_WIDE_TAIL;
        if (!is_tail)
            state = step_back(matcher, &matcher->cells[i], state);
        matcher->starts_match[i] = !is_tail && i < matcher->width && (state & matcher->whole_pattern);
    }
    return matcher->count > 0;
}

static bool matches_at(struct matcher *matcher, struct text_place place)
{
    return scan_line(matcher, place.line) && place.column < matcher->width &&
           matcher->starts_match[place.column];
}

/* Moves to the first match at or beyond `place`, if there is one. */
static bool find(struct text_search *search, struct text_place place, int32_t direction)
{
    struct matcher matcher;
    matcher_start(&matcher, search);
    while (scan_line(&matcher, place.line)) {
        if (direction == OLDER)
            place.column = min_i32(place.column, matcher.width - 1);
        for (; place.column >= 0 && place.column < matcher.width; place.column += direction) {
            if (matcher.starts_match[place.column]) {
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
    search->has_match = search->has_match && matches_at(&matcher, search->match);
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

/* Marks the matches that start in the line that was last scanned. */
static void mark_matches(struct matcher *matcher, int64_t line, bool is_current, struct text_view *view)
{
    struct text_place place = {line, 0};
    uint64_t state = 0;
    bool is_in_match = false;
    for (int32_t i = 0; i < matcher->count; i++) {
        if (!(matcher->cells[i].attributes & ATTRIBUTE_WIDE_TAIL)) {
            state |= matcher->starts_match[i] ? matcher->whole_pattern : 0;
            is_in_match = state != 0;
            state = step_on(matcher, &matcher->cells[i], state);
        }
        const int64_t row = place.line - view->top_line;
        if (is_in_match && row >= 0 && row < view->size.height && place.column < view->size.width)
            mark_cell(&view->rows[row][place.column], is_current);
        text_reader_step(&matcher->reader, &place, 1);
    }
}

void search_highlight(const struct text_search *search, struct text_view *view)
{
    if (!search->is_open || search->length == 0 || view->hides_image)
        return;
    struct matcher matcher;
    matcher_start(&matcher, search);
    /* A match may start above the screen, in rows of double width. */
    const int32_t above = LOOKAHEAD / (view->size.width / 2) + 1;
    for (int64_t line = view->top_line - above; line < view->top_line + view->size.height; line++)
        if (scan_line(&matcher, line))
            mark_matches(&matcher, line, false, view);
    if (search->has_match && matches_at(&matcher, search->match)) {
        memset(matcher.starts_match, false, sizeof matcher.starts_match);
        matcher.starts_match[search->match.column] = true;
        mark_matches(&matcher, search->match.line, true, view);
    }
}

void search_describe(const struct text_search *search, int32_t columns, char text[STATUS_TEXT_SIZE])
{
    static const char hint[] = "    (↑ older, ↓ newer, Esc closes)";
    static const char *const prompts[] = {
        [SEARCH_FOUND] = "Search",
        [SEARCH_NOT_FOUND] = "Not found",
        [SEARCH_NONE_OLDER] = "No older match",
        [SEARCH_NONE_NEWER] = "No newer match",
    };
    char pattern[SEARCH_LIMIT * UTF8_LONGEST + 1] = "";
    size_t length = 0;
    for (size_t i = 0; i < search->length; i++)
        length += utf8_encode(search->pattern[i], pattern + length);
    const char *prompt = prompts[search->result], *shown = pattern;
    const int32_t room = columns - cells_needed(prompt) - cells_needed(": _");
    while (*shown && cells_needed(shown) + (shown > pattern) > room)
        utf8_next(&shown);
    snprintf(text, STATUS_TEXT_SIZE, "%s: %s%s_%s", prompt, shown > pattern ? "…" : "", shown,
             cells_needed(pattern) + cells_needed(hint) <= room ? hint : "");
}
