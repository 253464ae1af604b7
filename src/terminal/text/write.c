/* The ground states of the parser, with the fast path that writes many characters at a time. */
#include "base/simd.h"
#include "terminal/text/writing.h"

#include <string.h>

/* The fast path, for characters with which text_put would do nothing special. */

static bool is_printable(uint8_t byte)
{
    return byte >= ' ' && byte < ASCII_DEL;
}

/* It copies up to TEXT_SLACK bytes more than it returns. */
static inline size_t copy_printable(uint8_t *copy, const uint8_t *bytes, size_t available, size_t limit)
{
    const size_t vectors_end = available < SIMD_SIZE ? 0 : min_size(limit, available - SIMD_SIZE + 1);
    size_t length = 0;
    for (; length < vectors_end; length += SIMD_SIZE) {
        const simd_bytes vector = simd_load(bytes + length);
        const uint64_t others = simd_unprintable(vector);
        memcpy(copy + length, &vector, sizeof vector);
        if (others)
            return min_size(length + (uint32_t)__builtin_ctzll(others), limit);
    }
    for (; length < limit && length < available && is_printable(bytes[length]); length++)
        copy[length] = bytes[length];
    return min_size(length, limit);
}

/* Whether CR LF is next, and is no more than a new line. */
static inline bool is_at_line_end(const struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    return end - at >= 2 && memcmp(at, "\r\n", 2) == 0 && terminal->settings.newline_on != REPAIR_CR &&
           !terminal_is_busy(terminal);
}

/* Where the rest of the line fits and CR LF follows, nothing needs its cells yet, nor the cursor's column.
 * After a wrap, though, its first character might combine with the line above. */
static size_t defer_unicode(struct terminal *terminal, struct display_line *line, const uint8_t *at,
                            const uint8_t *end, size_t limit)
{
    const size_t length = unicode_fitting_line(at, (size_t)(end - at), limit - line->length);
    const bool may_defer =
        length > 0 && is_at_line_end(terminal, at + length, end) &&
        (line->length > 0 || !memory_wraps_into(&terminal->memory, text_cursor_row(terminal)));
    return may_defer && line_defer(line, at, length, terminal->ansi.pen) ? length : 0;
}

static inline const uint8_t *append(struct terminal *terminal, struct display_line *line, const uint8_t *at,
                                    const uint8_t *end, size_t limit)
{
    for (;;) {
        size_t taken =
            copy_printable(line->text + line->length, at, (size_t)(end - at), limit - line->length);
        line->length = (uint16_t)(line->length + taken);
        at += taken;
        if (at == end || *at <= ASCII_DEL || !terminal_has_unix_host(terminal) ||
            !terminal_obeys_ansi(terminal))
            return at;
        taken = line->has_high ? 0 : defer_unicode(terminal, line, at, end, limit);
        if (taken == 0 && (line->has_high || line_use_high(line)))
            taken = unicode_append(terminal->characters, line, at, (size_t)(end - at), limit);
        at += taken;
        if (taken == 0 || at == end || *at < ' ')
            return at;
    }
}

/* The cursor is left in front of the last piece. */
static inline const uint8_t *append_styled(struct terminal *terminal, struct display_line *line,
                                           const uint8_t *at, const uint8_t *end, size_t limit,
                                           byte_reader *take_styles)
{
    for (;;) {
        const int32_t start = line->length;
        const uint8_t *const text_end = append(terminal, line, at, end, limit);
        if (terminal->ansi.pen != 0 && line->length > start)
            styles_paint(&line->styles, start, line->length, terminal->ansi.pen);
        if (text_end == end || *text_end != ASCII_ESC || line->length == limit || !take_styles)
            return text_end;
        terminal->alpha.column = line->length;
        at = take_styles(terminal, text_end, end);
        if (at == text_end || at == end || *at == '\r')
            return at;
    }
}

static bool needs_text_put(const struct terminal *terminal)
{
    const struct alpha *alpha = &terminal->alpha;
    const struct graphic_sets *sets = &terminal->ansi.sets;
    return terminal->modes.format | (alpha->insertion != INSERT_OFF) | alpha->skips_spaces | alpha->is_full |
           alpha->wrap_is_pending | trace_is_on(terminal) | (sets->single_shift != 0) |
           (sets->designated[sets->shift] != GRAPHIC_ASCII) | (terminal->dispatcher->partial[0] != '\0');
}

/* Takes as much as fits on the line, or nothing. */
static ALWAYS_INLINE const uint8_t *put_many(struct terminal *terminal, const uint8_t *at, const uint8_t *end,
                                             byte_reader *take_styles)
{
    struct display_line *line = line_for_text(terminal);
    const int32_t column = terminal->alpha.column, last = cursor_last_column_of(&terminal->alpha, line);
    int32_t count;
    if (column > last)
        return at;
    /* What is written past the end is at least one cell, so the gap may be filled first. */
    if (column > line->length && is_printable(*at) && line_reserve(line, column))
        line_pad(line, column);
    if (column == line->length && (last < line->capacity || line_reserve(line, last + 1))) {
        at = append_styled(terminal, line, at, end, (size_t)last + 1, take_styles);
        count = line->length - terminal->alpha.column;
    } else {
        uint8_t text[COLUMN_LIMIT + TEXT_SLACK];
        count = (int32_t)copy_printable(text, at, (size_t)(end - at), (size_t)(last + 1 - column));
        line_put_ascii(line, column, text, count, terminal->ansi.pen);
        at += count;
    }
    advance(terminal, count, last);
    return at;
}

/* The ground states. */

const uint8_t *text_write(struct terminal *terminal, const uint8_t *at, const uint8_t *end,
                          byte_reader *take_styles)
{
    while (at < end) {
        if (*at >= ' ' && *at != ASCII_DEL) {
            const uint8_t *const start = at;
            if (!needs_text_put(terminal) && (*at < ASCII_DEL || terminal_obeys_ansi(terminal)))
                at = put_many(terminal, at, end, take_styles);
            if (at == start) {
                text_put_byte(terminal, *at++);
            } else if (is_at_line_end(terminal, at, end)) {
                new_line(terminal);
                at += 2;
            }
        } else {
            if (terminal->dispatcher->partial[0] != '\0')
                text_end_character(terminal);
            const uint8_t *const start = at;
            /* Both may change the state: DC1 by releasing a reply whose echo is hidden. */
            if (*at != ASCII_ESC && *at != ASCII_DC1)
                text_control(terminal, *at++);
            else if (take_styles && !dispatch_must_pause(terminal))
                at = take_styles(terminal, at, end);
            if (at == start)
                break;
        }
        if (dispatch_must_pause(terminal))
            break;
    }
    return at;
}

const uint8_t *text_read(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    if (terminal->filter_text)
        return terminal->filter_text(terminal, at, end);
    const uint8_t *const start = at;
    at = text_write(terminal, at, end, NULL);
    if (at < end && !dispatch_must_pause(terminal))
        dispatch_control(terminal, *at++);
    MODULES_CALL(watch_text, terminal, start, (size_t)(at - start));
    return at;
}

const uint8_t *text_read_literally(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct terminal_modes *modes = &terminal->modes;
    const bool is_monitored = modes->functions == FUNCTIONS_MONITORED;
    const bool ends_mode = !is_monitored && modes->has_shown_escape && *at == 'Z';
    (void)end;
    modes->has_shown_escape = *at == ASCII_ESC || (modes->has_shown_escape && *at == ASCII_ENQ);
    text_put_byte(terminal, *at);
    if (*at > ASCII_DEL)
        return at + 1;
    if (*at == '\r' && !modes->format)
        cursor_new_line(terminal);
    if (!is_monitored && *at != ASCII_ESC)
        dispatch_control(terminal, *at);
    if (ends_mode) {
        modes->functions = FUNCTIONS_OBEYED;
        dispatch_choose_ground(terminal);
    }
    return at + 1;
}
