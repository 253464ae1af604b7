/* The fast path: a line that differs from an earlier one only in its values needs only those parsed. */
#ifndef TABLE_NAMED_TEMPLATE_H
#define TABLE_NAMED_TEMPLATE_H

#include "table/fast_cells.h"
#include "table/named/fields.h"

enum { TEMPLATE_LIMIT = 32, TEMPLATE_TEXT_LIMIT = 8192, HOLE_LIMIT = 256 };

enum hole_kind {
    HOLE_NONE, /* the value is part of the literal text, and is not used */
    HOLE_NUMBER,
    HOLE_GAP, /* the same word as before, such as null */
    HOLE_TIME,
    HOLE_KEY, /* text that is used, and so may have no escapes */
    HOLE_TEXT,
    HOLE_WORDS, /* text that does not begin as a number does */
};

/* What a line gives for one name. */
struct name_reading {
    int32_t name;
    enum hole_kind kind;
    double value; /* NaN for a time that has yet to be read from its text */
    struct slice text;
    struct slice unit; /* of a number that is to be converted */
};

struct line_template {
    size_t hole_count, text_length;
    size_t next; /* the template that matched after this one */
    struct template_hole {
        uint16_t literal_length; /* of the text before it */
        char quote;
        uint8_t unit_length;
        char unit[UNIT_SIZE];
        enum hole_kind kind;
        int32_t name;
    } holes[HOLE_LIMIT];
    char text[TEMPLATE_TEXT_LIMIT]; /* the literal parts, end to end */
};

struct template_cache {
    size_t count, last, oldest;
    struct line_template templates[TEMPLATE_LIMIT];
    struct fast_date date;
    char line[TEMPLATE_TEXT_LIMIT + 1 + FAST_MARGIN];
};

static inline void templates_clear(struct template_cache *cache)
{
    cache->count = cache->last = cache->oldest = 0;
}

/* `readings` has one for each field. A line that its own template would misread is not kept. */
void templates_add(struct template_cache *cache, struct slice line, const struct field_list *list,
                   const struct name_reading *readings);

/* Returns how many readings the line gives: 0 if no template matches. */
size_t templates_match(struct template_cache *cache, struct slice line, struct name_reading *readings);

#endif
