/* The graphics keypad. */
#include "terminal/graphics/graphics.h"
#include "terminal/keyboard/keyboard.h"
#include "terminal/policy.h"
#include "terminal/tek/tek.h"

#include <string.h>

enum { NO_CODE = -1 };

/* The crosshair. */

static void move_cursor(struct graphics *graphics, struct point to)
{
    graphics_place_cursor(graphics, rectangle_nearest(WHOLE_IMAGE, to));
    if (graphics->typed.is_open)
        plotter_move(&graphics->plotter, graphics->viewport->cursor);
}

static void step_by_dots(struct graphics *graphics, struct key key)
{
    viewport_show_cursor(graphics->viewport);
    move_cursor(graphics, key_step(key, graphics->viewport->cursor));
}

/* In the order of the key codes. */
static const enum direction arrows[] = {DIRECTION_UP, DIRECTION_DOWN, DIRECTION_RIGHT, DIRECTION_LEFT};

static void step_by_cells(struct graphics *graphics, enum direction direction)
{
    const struct lettering *style = &graphics->text.style;
    const bool is_along = direction % 2 == style->direction % 2;
    const int32_t distance = (is_along ? style->font->width : style->font->height) * style->size;
    viewport_show_cursor(graphics->viewport);
    move_cursor(graphics, lettering_step(direction, graphics->viewport->cursor, distance, 0));
}

/* Labels typed at the keyboard. They go straight into the image, unknown to the host. */

static void open_label(struct terminal *terminal)
{
    struct graphics *graphics = terminal->graphics;
    viewport_show_cursor(graphics->viewport);
    plotter_move(&graphics->plotter, graphics->viewport->cursor);
    graphics->typed = (struct typed_label){.is_open = true};
    TERMINAL_NOTICE(terminal, "type a label at the crosshair; Escape ends it");
}

static bool label_is_at_pen(const struct graphics *graphics)
{
    return graphics->typed.text[0] != '\0' && point_equals(graphics->typed.end, graphics->plotter.position);
}

static void type_character(struct terminal *terminal, uint32_t character)
{
    struct graphics *graphics = terminal->graphics;
    struct typed_label *label = &graphics->typed;
    if (!label_is_at_pen(graphics) || strlen(label->text) + UTF8_LONGEST >= sizeof label->text) {
        *label = (struct typed_label){true, .start = graphics->plotter.position,
                                      .style = graphics_text_style(graphics)};
        label->style.along = ALIGN_START;
    }
    char *added = label->text + strlen(label->text);
    added[utf8_encode(character, added)] = '\0';
    graphics_text_draw(terminal, &label->style, added);
    label->end = graphics->plotter.position;
}

/* The whole label is taken away and drawn again, which keeps its caption right. */
static void erase_character(struct terminal *terminal)
{
    static const enum drawing_mode undoing[] = {[DRAW_NOTHING] = DRAW_NOTHING,
                                                [DRAW_CLEAR] = DRAW_SET,
                                                [DRAW_SET] = DRAW_CLEAR,
                                                [DRAW_COMPLEMENT] = DRAW_COMPLEMENT,
                                                [DRAW_JAM] = DRAW_CLEAR};
    struct graphics *graphics = terminal->graphics;
    struct typed_label *label = &graphics->typed;
    if (!label_is_at_pen(graphics))
        return;
    struct lettering eraser = label->style;
    eraser.mode = undoing[eraser.mode];
    lettering_draw(drawing_image(terminal), &eraser, label->start, label->text);
    captions_erase(&drawing_image(terminal)->captions, lettering_box(&eraser, label->start, label->text));

    const char *last = label->text;
    for (const char *next = last; utf8_next(&next) != 0 && *next != '\0';)
        last = next;
    label->text[last - label->text] = '\0';
    graphics->plotter.position = label->start;
    graphics_text_draw(terminal, &label->style, label->text);
    label->end = graphics->plotter.position;
}

static bool label_key(struct terminal *terminal, struct key key)
{
    struct graphics *graphics = terminal->graphics;
    switch (key.code) {
    case PC_CHARACTER:
        if (!is_control_character(key.character))
            type_character(terminal, key.character);
        return true;
    case PC_BACKSPACE:
        erase_character(terminal);
        return true;
    case PC_RETURN:
    case PC_KEYPAD_ENTER:
        graphics_text_return(graphics);
        graphics_text_step(graphics, 0, -1);
        return true;
    case PC_TAB:
        graphics_text_step(graphics, 1, 0);
        return true;
    case PC_ESCAPE:
        graphics->typed.is_open = false;
        return true;
    default:
        return false;
    }
}

static void step_text_size(struct terminal *terminal)
{
    struct lettering *style = &terminal->graphics->text.style;
    style->size = style->size % TEXT_SIZE_LIMIT + 1;
    terminal->graphics->typed.text[0] = '\0';
    TERMINAL_NOTICE(terminal, "text size %d of %d", style->size, TEXT_SIZE_LIMIT);
}

/* Four angles upright, then four slanted. */
static void step_text_angle(struct terminal *terminal)
{
    struct lettering *style = &terminal->graphics->text.style;
    style->direction = (style->direction + 1) % 4;
    style->slanted ^= style->direction == DIRECTION_RIGHT;
    terminal->graphics->typed.text[0] = '\0';
    TERMINAL_NOTICE(terminal, "text angle %d degrees, %s", 90 * (int)style->direction,
                    style->slanted ? "slanted" : "upright");
}

/* The keypad. */

static void toggle_picture(struct terminal *terminal, bool *shown, const char *name)
{
    *shown = !*shown;
    TERMINAL_NOTICE(terminal, "%s picture %s", name, *shown ? "on" : "off; the same key brings it back");
}

static void take_pen_to_cursor(struct terminal *terminal, bool is_up)
{
    struct graphics *graphics = terminal->graphics;
    viewport_show_cursor(graphics->viewport);
    graphics->plotter.is_up = is_up;
    plotter_go_to(terminal, graphics->viewport->cursor);
}

static bool view_key(struct terminal *terminal, struct key key)
{
    struct graphics *graphics = terminal->graphics;
    struct viewport *viewport = graphics->viewport;
    if (key.code == HP_ZOOM_IN || key.code == HP_ZOOM_OUT ||
        (key.code == HP_ZOOM && viewport_magnification(viewport) == 1)) {
        key_adjust_viewport(key, viewport);
        graphics->zoom_centre = viewport->cursor;
        return true;
    }
    if (key.code >= HP_GRAPHICS_UP && key.code <= HP_GRAPHICS_LEFT)
        step_by_dots(graphics, key);
    else if (key.code == HP_GRAPHICS_PICTURE)
        toggle_picture(terminal, &viewport->picture_shown, "graphics");
    else if (key.code == HP_TEXT_PICTURE)
        toggle_picture(terminal, &terminal->text_shown, "text");
    else
        return key_adjust_viewport(key, viewport);
    return true;
}

static bool drawing_key(struct terminal *terminal, struct key key)
{
    struct graphics *graphics = terminal->graphics;
    switch (key.code) {
    case HP_CLEAR_IMAGE:
        graphics_clear_view(terminal);
        tek_home(terminal);
        return true;
    case HP_RUBBER_BAND:
        viewport_show_cursor(graphics->viewport);
        graphics->viewport->rubber_band = !graphics->viewport->rubber_band;
        return true;
    case HP_MOVE:
    case HP_DRAW:
        take_pen_to_cursor(terminal, key.code == HP_MOVE);
        return true;
    case HP_GRAPHICS_TEXT:
        if (graphics->typed.is_open)
            graphics->typed.is_open = false;
        else
            open_label(terminal);
        return true;
    case HP_TEXT_SIZE:
        step_text_size(terminal);
        return true;
    case HP_TEXT_ANGLE:
        step_text_angle(terminal);
        return true;
    default:
        return false;
    }
}

static int32_t ascii_code(struct key key)
{
    static const uint8_t codes[] = {[PC_RETURN] = '\r',
                                    [PC_KEYPAD_ENTER] = '\r',
                                    [PC_BACKSPACE] = '\b',
                                    [PC_TAB] = '\t',
                                    [PC_ESCAPE] = ASCII_ESC};
    if (key.code == PC_CHARACTER)
        return key.character <= ASCII_DEL ? (int32_t)key.character : NO_CODE;
    return key.code < ARRAY_LENGTH(codes) ? codes[key.code] : NO_CODE;
}

void graphics_answer_cursor(struct terminal *terminal, uint8_t key)
{
    (terminal->graphics->wait == WAIT_TEK ? tek_answer_cursor : graphics_send_cursor_and_key)(terminal, key);
}

bool graphics_key(struct terminal *terminal, struct key key)
{
    struct graphics *graphics = terminal->graphics;
    const bool is_arrow = key.code >= PC_UP && key.code <= PC_LEFT;
    if (graphics->wait != WAIT_NONE && ascii_code(key) != NO_CODE)
        graphics_answer_cursor(terminal, (uint8_t)ascii_code(key));
    else if (graphics->wait != WAIT_NONE && is_arrow)
        step_by_dots(graphics, key);
    else if ((graphics->typed.is_open || graphics->text.is_on) && is_arrow)
        step_by_cells(graphics, arrows[key.code - PC_UP]);
    else
        return (graphics->typed.is_open && label_key(terminal, key)) || view_key(terminal, key) ||
               drawing_key(terminal, key);
    return true;
}
