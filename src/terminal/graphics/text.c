/* Text that a host writes into the image: labels (ESC * l) and graphics text mode. */
#include "terminal/dispatch.h"
#include "terminal/graphics/graphics.h"

#include <string.h>

const char *glyph_reader_put(struct glyph_reader *reader, uint8_t byte)
{
    const bool continues = (byte & 0xC0) == 0x80;
    if (!continues)
        reader->length = 0;
    reader->bytes[reader->length++] = (char)byte;
    if (reader->length < utf8_sequence_length((uint8_t)reader->bytes[0]))
        return NULL;
    reader->bytes[reader->length] = '\0';
    reader->length = 0;
    return reader->bytes;
}

struct lettering graphics_text_style(const struct graphics *graphics)
{
    struct lettering style = graphics->text.style;
    style.mode = graphics->plotter.pen.mode;
    return style;
}

/* The margin is where the pen was last put by anything but text. */
static struct point margin(const struct graphics *graphics)
{
    return graphics->plotter.arrival == BY_TEXT ? graphics->text.margin : graphics->plotter.position;
}

static void advance_to(struct graphics *graphics, struct point to)
{
    graphics->text.margin = margin(graphics);
    plotter_move(&graphics->plotter, rectangle_nearest(PEN_RANGE, to));
    graphics->plotter.arrival = BY_TEXT;
    if ((graphics->text.is_on || graphics->typed.is_open) && graphics->viewport->cursor_shown)
        viewport_move_cursor(graphics->viewport, to);
}

void graphics_text_step(struct graphics *graphics, int32_t columns, int32_t rows)
{
    const struct lettering *style = &graphics->text.style;
    advance_to(graphics, lettering_step(style->direction, graphics->plotter.position,
                                        columns * style->font->width * style->size,
                                        rows * style->font->height * style->size));
}

void graphics_text_return(struct graphics *graphics)
{
    const enum direction direction = graphics->text.style.direction;
    struct point to = graphics->plotter.position;
    if (direction == DIRECTION_RIGHT || direction == DIRECTION_LEFT)
        to.x = margin(graphics).x;
    else
        to.y = margin(graphics).y;
    advance_to(graphics, to);
}

void graphics_text_draw(struct terminal *terminal, const struct lettering *style, const char *text)
{
    const struct point start = terminal->graphics->plotter.position;
    const struct point end = overlay_draw_label(terminal, *style, start, text);
    advance_to(terminal->graphics, style->along == ALIGN_START ? end : start);
}

static void hold(struct terminal *terminal, const char *character)
{
    struct graphics_text *text = &terminal->graphics->text;
    if (text->held_count < LABEL_LIMIT)
        memcpy(text->held + strlen(text->held), character, strlen(character) + 1);
    else if (text->held_count == LABEL_LIMIT)
        TERMINAL_NOTICE(terminal, "a label was cut at %d characters; send it in parts", LABEL_LIMIT);
    text->held_count++;
}

void graphics_text_flush(struct terminal *terminal)
{
    struct graphics_text *text = &terminal->graphics->text;
    text->glyph.length = 0;
    if (text->held_count == 0)
        return;
    const struct lettering style = graphics_text_style(terminal->graphics);
    if (trace_is_on(terminal))
        trace_line(terminal, "graphics text", "\"%s\"", text->held);
    graphics_text_draw(terminal, &style, text->held);
    text->held[0] = '\0';
    text->held_count = 0;
}

/* Graphics text mode. */

static void obey_control(struct terminal *terminal, uint8_t code)
{
    static const struct point steps[] = {
        ['\b'] = {-1, 0}, ['\t'] = {1, 0}, ['\n'] = {0, -1}, ['\v'] = {0, 1}};
    const bool is_step = code >= '\b' && code <= '\v';
    if (is_step || code == '\r' || code == ASCII_ESC)
        graphics_text_flush(terminal);
    if (is_step)
        graphics_text_step(terminal->graphics, steps[code].x, steps[code].y);
    else if (code == '\r')
        graphics_text_return(terminal->graphics);
    else if (code == '\a')
        terminal_signal(terminal, SIGNAL_BELL);
    else
        dispatch_control(terminal, code);
}

const uint8_t *graphics_text_read(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    const struct lettering style = graphics_text_style(terminal->graphics);
    for (; at < end; at++) {
        if (*at < ' ' || *at == ASCII_DEL) {
            obey_control(terminal, *at);
            return at + 1;
        }
        const char *character = glyph_reader_put(&terminal->graphics->text.glyph, *at);
        if (character && style.along == ALIGN_START)
            graphics_text_draw(terminal, &style, character);
        else if (character)
            hold(terminal, character);
    }
    return at;
}

/* ESC * l: all is text up to CR, LF or ESC. */

/* A CR and an LF both belong to the label, in either order. A tty may have doubled the CR. */
static const uint8_t *read_line_ending(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    (void)end;
    struct graphics_text *text = &terminal->graphics->text;
    if (*at == '\r') {
        graphics_text_return(terminal->graphics);
        text->has_returned = true;
    } else if (*at == '\n' && !text->has_fed) {
        graphics_text_step(terminal->graphics, 0, -1);
        text->has_fed = true;
    } else if (*at == ASCII_NUL || *at == ASCII_DEL || *at == ASCII_ENQ) {
        dispatch_control(terminal, *at);
    } else {
        parser_end_sequence(dispatch_parser(terminal), true);
        return at;
    }
    if (text->has_returned && text->has_fed)
        parser_end_sequence(dispatch_parser(terminal), true);
    return at + 1;
}

static const uint8_t *read_label(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    for (; at < end; at++) {
        if (*at == '\r' || *at == '\n') {
            graphics_text_flush(terminal);
            dispatch_enter(terminal, read_line_ending);
            return at;
        }
        if (*at < ' ' || *at == ASCII_DEL) {
            dispatch_control(terminal, *at);
            return at + 1;
        }
        const char *character = glyph_reader_put(&terminal->graphics->text.glyph, *at);
        if (character)
            hold(terminal, character);
    }
    return at;
}

static void begin_label(struct terminal *terminal)
{
    struct graphics *graphics = terminal->graphics;
    plotter_move(&graphics->plotter, graphics->plotter.position);
    graphics->text.has_returned = false;
    graphics->text.has_fed = false;
}

static void finish_label(struct terminal *terminal, bool complete)
{
    (void)complete;
    graphics_text_flush(terminal);
}

/* The body obeys these itself. */
static const struct bare_command label_endings[] = {
    {'\r', NULL, "draw the text between l and CR at the pen, and return the pen to its start", 0},
    {'\n', NULL, "draw the text between l and LF at the pen, and move the pen down a line", 0},
};

const struct family graphics_label_family = {
    '*',
    'l',
    "Label",
    ACTIONS(label_endings),
    .begin = begin_label,
    .finish = finish_label,
    .body = read_label,
};
