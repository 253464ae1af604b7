/* Text that is selected with the mouse. It is anchored to lines by their absolute numbers, so it stays with
 * its text while the screen scrolls. */
#ifndef SCREEN_SELECTION_H
#define SCREEN_SELECTION_H

#include "screen/frame.h"

struct text_place {
    int64_t line;
    int32_t column;
};

/* The cell nearest to a dot of the frame. */
struct text_place text_place_at(const struct text_view *view, int32_t x, int32_t y);

/* Reading lines. */

struct text_line {
    int32_t width;
    bool wraps; /* its text goes on in the next line */
    struct cell cells[COLUMN_LIMIT];
};

struct line_source {
    bool (*read)(void *context, int64_t number, struct text_line *line); /* false if there is none */
    void *context;
};

/* Keeps the last line that was read. Set `source` and zero the rest; it lasts until the text changes. */
struct text_reader {
    struct line_source source;
    bool is_loaded;
    int64_t number;
    struct text_line line;
};

/* Null if there is no such line. Valid until the reader is next used. */
const struct text_line *text_reader_line(struct text_reader *reader, int64_t number);

/* Moves by one cell, back for -1 or on for 1, also over a wrap. False at the end of the wrapped line. */
bool text_reader_step(struct text_reader *reader, struct text_place *place, int32_t direction);

/* Selecting. */

enum { COPY_LIMIT = 1 << 20 }; /* bytes; as many as can be pasted */

enum selection_unit { SELECT_NOTHING, SELECT_CHARACTERS, SELECT_WORDS, SELECT_LINES };

struct selection {
    enum selection_unit unit;
    struct text_place anchor;
    struct text_place first, last; /* both inside */
};

/* Selects from the anchor to `head`, in whole units. */
void selection_extend(struct selection *selection, struct line_source source, struct text_place head);

void selection_highlight(const struct selection *selection, struct text_view *view);

/* As UTF-8, with a wrapped line as one and trailing spaces cut. Hidden text stays hidden. False if the text
 * was cut short to fit. */
bool selection_text(const struct selection *selection, struct line_source source, char *text, size_t size);

#endif
