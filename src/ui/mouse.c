#include "ui/mouse.h"

#include <stdlib.h>

enum {
    DRAG_THRESHOLD = 3,      /* dots that the mouse may move during a click */
    DOUBLE_CLICK_TIME = 400, /* milliseconds */
    WHEEL_LINES = 3,
};

/* Null where there is only a picture, so that every gesture applies to the picture. */
static const struct job_console *console_of(const struct mouse *mouse)
{
    return mouse->job->type->console;
}

static bool is_near(struct mouse_event a, struct mouse_event b)
{
    return abs(a.x - b.x) < DRAG_THRESHOLD && abs(a.y - b.y) < DRAG_THRESHOLD;
}

static struct point dot_under(const struct mouse *mouse, struct mouse_event event)
{
    return viewport_dot_at(mouse->viewport, event.x, event.y);
}

/* The wheel zooms if there is anything to zoom, and otherwise scrolls; Ctrl forces zoom, Shift scrolling. */
static void turn_wheel(struct mouse *mouse, struct mouse_event event)
{
    const int32_t steps = event.action == MOUSE_WHEEL_UP ? 1 : -1;
    const bool must_zoom = !console_of(mouse) || (event.modifiers & MODIFIER_CONTROL);
    const bool can_zoom =
        viewport_magnification(mouse->viewport) > 1 || (steps > 0 && !mouse->frame->picture_is_blank);
    if (!must_zoom && (!can_zoom || (event.modifiers & MODIFIER_SHIFT))) {
        console_of(mouse)->scroll_back(mouse->job, steps * WHEEL_LINES);
        mouse->selection.unit = SELECT_NOTHING;
        return;
    }
    viewport_zoom_at(mouse->viewport, steps, event.x, event.y);
    if (!must_zoom && mouse->explains_wheel) {
        report(&mouse->reporter, REPORT_NOTICE, "The wheel zooms a picture; hold Shift to scroll the text");
        mouse->explains_wheel = false;
    }
}

static bool clicks_place_crosshair(const struct mouse *mouse, struct mouse_event event)
{
    return !console_of(mouse) || (mouse->viewport->cursor_shown && !(event.modifiers & MODIFIER_SHIFT));
}

static void press(struct mouse *mouse, struct mouse_event event, int64_t now)
{
    const bool is_again = now - mouse->pressed_at < DOUBLE_CLICK_TIME && is_near(event, mouse->press);
    mouse->click_count = is_again ? mouse->click_count % 3 + 1 : 1;
    mouse->press = event;
    mouse->pressed_at = now;
    mouse->grabbed = dot_under(mouse, event);
    mouse->drag = DRAG_UNDECIDED;
    const int32_t place = selection_place(event.x, event.y);
    mouse->selection = (struct selection){SELECT_NOTHING, place, place};
    if (mouse->click_count > 1 && !clicks_place_crosshair(mouse, event)) {
        mouse->selection.unit = mouse->click_count == 2 ? SELECT_WORDS : SELECT_LINES;
        mouse->drag = DRAG_SELECTING;
    }
}

static void drag(struct mouse *mouse, struct mouse_event event)
{
    if (mouse->drag == DRAG_UNDECIDED && !is_near(event, mouse->press)) {
        const bool pans = !console_of(mouse) || (viewport_magnification(mouse->viewport) > 1 &&
                                                 !(event.modifiers & MODIFIER_SHIFT));
        mouse->drag = pans ? DRAG_PANNING : DRAG_SELECTING;
        mouse->selection.unit = pans ? SELECT_NOTHING : SELECT_CHARACTERS;
    }
    if (mouse->drag == DRAG_PANNING)
        viewport_drag(mouse->viewport, mouse->grabbed, event.x, event.y);
    else if (mouse->drag == DRAG_SELECTING)
        mouse->selection.head = selection_place(event.x, event.y);
}

static void release(struct mouse *mouse, struct mouse_event event)
{
    drag(mouse, event);
    if (mouse->drag == DRAG_UNDECIDED && clicks_place_crosshair(mouse, event)) {
        mouse->viewport->cursor_shown = true;
        if (console_of(mouse))
            console_of(mouse)->click(mouse->job, dot_under(mouse, event));
        else
            viewport_move_cursor(mouse->viewport, dot_under(mouse, event));
    } else if (mouse->drag == DRAG_SELECTING) {
        selection_text(&mouse->selection, mouse->frame->text, mouse->selected_text);
        mouse_copy(mouse, SELECTION_PRIMARY);
    }
    mouse->drag = DRAG_NONE;
}

/* Returns whether the crosshair follows the mouse, as it does while someone is aiming it. */
static bool hover(struct mouse *mouse, struct mouse_event event)
{
    struct viewport *viewport = mouse->viewport;
    const bool is_aiming =
        !console_of(mouse) || viewport->rubber_band || console_of(mouse)->awaits_click(mouse->job);
    if (viewport->cursor_shown && is_aiming)
        viewport->cursor = dot_under(mouse, event);
    return viewport->cursor_shown && is_aiming;
}

bool mouse_handle(struct mouse *mouse, struct mouse_event event, int64_t now)
{
    const bool is_left = event.button == BUTTON_LEFT;
    if (event.action == MOUSE_WHEEL_UP || event.action == MOUSE_WHEEL_DOWN)
        turn_wheel(mouse, event);
    else if (event.action == MOUSE_PRESS && event.button == BUTTON_MIDDLE)
        mouse_paste(mouse, SELECTION_PRIMARY);
    else if (event.action == MOUSE_PRESS && is_left)
        press(mouse, event, now);
    else if (event.action == MOUSE_MOVE && is_left)
        drag(mouse, event);
    else if (event.action == MOUSE_RELEASE && is_left)
        release(mouse, event);
    else
        return event.action == MOUSE_MOVE && hover(mouse, event);
    return true;
}

void mouse_deselect(struct mouse *mouse)
{
    if (mouse->drag == DRAG_NONE)
        mouse->selection.unit = SELECT_NOTHING;
}

void mouse_copy(struct mouse *mouse, enum selection_kind kind)
{
    if (mouse->display->copy && mouse->selected_text[0])
        mouse->display->copy(mouse->display, kind, mouse->selected_text);
}

void mouse_paste(struct mouse *mouse, enum selection_kind kind)
{
    if (mouse->display->request_paste && console_of(mouse))
        mouse->display->request_paste(mouse->display, kind);
}
