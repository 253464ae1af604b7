/* Incremental search of the scrollback. Case counts only if the text has a capital, like vim's smartcase. */
#ifndef SCREEN_SEARCH_H
#define SCREEN_SEARCH_H

#include "screen/keys.h"
#include "screen/selection.h"

enum { SEARCH_LIMIT = 64 }; /* characters */

enum search_result { SEARCH_FOUND, SEARCH_NOT_FOUND, SEARCH_NONE_OLDER, SEARCH_NONE_NEWER };

/* Starts zeroed. */
struct text_search {
    bool is_open;
    struct line_source source;
    size_t length;
    uint32_t pattern[SEARCH_LIMIT];
    bool is_recalled;         /* the pattern is that of the last search, and typing replaces it */
    struct text_place origin; /* where a changed pattern is looked for first */
    bool has_match;
    struct text_place match;
    enum search_result result;
};

/* Searches back from the end of `last_line`. */
void search_open(struct text_search *search, struct line_source source, int64_t last_line);

/* To be called before each key, since the host may have changed the text. A match that has gone is
 * forgotten, and if the place to search from has gone, `last_line` takes its place. */
void search_refresh(struct text_search *search, int64_t last_line);

void search_key(struct text_search *search, struct key key);

/* Adds UTF-8 to the pattern, up to its first control character. */
void search_paste(struct text_search *search, const char *text, size_t length);

void search_highlight(const struct text_search *search, struct text_view *view);

/* The prompt, as the status line's notice. Where it is too wide, the hint goes, and then the text's start. */
void search_describe(const struct text_search *search, int32_t columns, char text[STATUS_TEXT_SIZE]);

#endif
