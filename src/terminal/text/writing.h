/* What write.c, character.c and control.c share. It is inline because the fast path runs it for each line. */
#ifndef TERMINAL_TEXT_WRITING_H
#define TERMINAL_TEXT_WRITING_H

#include "terminal/dispatch.h"
#include "terminal/text/text.h"

/* character.c: any byte that is not obeyed, be it a part of a UTF-8 character. */
void text_put_byte(struct terminal *terminal, uint8_t byte);

static inline void new_line(struct terminal *terminal)
{
    if (terminal_speaks_ansi(terminal)) {
        region_return(terminal);
        region_index(terminal);
    } else {
        cursor_new_line(terminal);
    }
}

static inline bool may_wrap(const struct terminal *terminal)
{
    return terminal_speaks_ansi(terminal) ? !terminal->ansi.no_wrap : !strap_is_open(terminal, STRAP_NO_WRAP);
}

/* After the last column HP starts the next line at once, and ANSI only for the next character. */
static inline void advance(struct terminal *terminal, int32_t count, int32_t last)
{
    struct alpha *alpha = &terminal->alpha;
    if (alpha->column + count <= last) {
        alpha->column += count;
        return;
    }
    alpha->column = last;
    if (terminal_speaks_ansi(terminal))
        alpha->wrap_is_pending = true;
    else if (may_wrap(terminal))
        text_wrap(terminal);
}

static inline struct display_line *line_for_text(struct terminal *terminal)
{
    struct display_line *line = cursor_line(terminal);
    if (line->has_marks && terminal_speaks_ansi(terminal))
        text_resolve_marks(line);
    return line;
}

#endif
