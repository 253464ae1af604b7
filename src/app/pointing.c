#include "app/pointing.h"

#include "app/session.h"
#include "terminal/graphics.h"

#include <stdlib.h>

enum {
    DRAG_THRESHOLD = 3,      /* dots that a hand may slip in a click */
    DOUBLE_CLICK_TIME = 400, /* milliseconds */
    WHEEL_LINES = 3,
};

static bool is_near(struct pointer a, struct pointer b)
{
    return abs(a.x - b.x) < DRAG_THRESHOLD && abs(a.y - b.y) < DRAG_THRESHOLD;
}

static struct point dot_under(struct session *session, struct pointer pointer)
{
    return viewport_dot_at(terminal_viewport(session->terminal), clamp_i32(pointer.x, 0, IMAGE_WIDTH - 1),
                           clamp_i32(pointer.y, 0, IMAGE_HEIGHT - 1));
}

/* The wheel zooms if there is anything to zoom, and otherwise scrolls; Ctrl and Shift insist. */
static void turn_wheel(struct session *session, struct pointer pointer)
{
    struct pointing *pointing = &session->controls.pointing;
    struct viewport *viewport = terminal_viewport(session->terminal);
    const int32_t steps = pointer.action == POINTER_WHEEL_UP ? 1 : -1;
    const bool must_zoom = session->job || (pointer.modifiers & MODIFIER_CONTROL);
    const bool can_zoom =
        viewport_magnification(viewport) > 1 || (steps > 0 && !session->screen.frame.picture_is_blank);
    if (!must_zoom && (!can_zoom || (pointer.modifiers & MODIFIER_SHIFT))) {
        terminal_scroll_back(session->terminal, steps * WHEEL_LINES);
        pointing->selection.unit = SELECT_NOTHING;
        return;
    }
    viewport_zoom_at(viewport, steps, clamp_i32(pointer.x, 0, IMAGE_WIDTH - 1),
                     clamp_i32(pointer.y, 0, IMAGE_HEIGHT - 1));
    if (!must_zoom && session_has_host(session) && !pointing->has_explained_wheel) {
        messages_post(&session->messages, REPORT_NOTICE,
                      "The wheel zooms a picture; hold Shift to scroll the text");
        pointing->has_explained_wheel = true;
    }
}

static bool clicks_place_crosshair(struct session *session, struct pointer pointer)
{
    return session->job ||
           (terminal_viewport(session->terminal)->cursor_shown && !(pointer.modifiers & MODIFIER_SHIFT));
}

static void press(struct session *session, struct pointer pointer)
{
    struct pointing *pointing = &session->controls.pointing;
    const bool is_again =
        session->now - pointing->pressed_at < DOUBLE_CLICK_TIME && is_near(pointer, pointing->press);
    pointing->click_count = is_again ? pointing->click_count % 3 + 1 : 1;
    pointing->press = pointer;
    pointing->pressed_at = session->now;
    pointing->grabbed = dot_under(session, pointer);
    pointing->drag = DRAG_UNDECIDED;
    const int32_t place = selection_place(pointer.x, pointer.y);
    pointing->selection = (struct selection){SELECT_NOTHING, place, place};
    if (pointing->click_count > 1 && !clicks_place_crosshair(session, pointer)) {
        pointing->selection.unit = pointing->click_count == 2 ? SELECT_WORDS : SELECT_LINES;
        pointing->drag = DRAG_SELECTING;
    }
}

static void drag(struct session *session, struct pointer pointer)
{
    struct pointing *pointing = &session->controls.pointing;
    struct viewport *viewport = terminal_viewport(session->terminal);
    if (pointing->drag == DRAG_UNDECIDED && !is_near(pointer, pointing->press)) {
        const bool pans =
            session->job || (viewport_magnification(viewport) > 1 && !(pointer.modifiers & MODIFIER_SHIFT));
        pointing->drag = pans ? DRAG_PANNING : DRAG_SELECTING;
        pointing->selection.unit = pans ? SELECT_NOTHING : SELECT_CHARACTERS;
    }
    if (pointing->drag == DRAG_PANNING)
        viewport_drag(viewport, pointing->grabbed, pointer.x, pointer.y);
    else if (pointing->drag == DRAG_SELECTING)
        pointing->selection.head = selection_place(pointer.x, pointer.y);
}

static void offer(struct session *session, enum selection_kind kind)
{
    struct display *display = session->viewer.display;
    if (display->copy && session->controls.pointing.selected_text[0])
        display->copy(display, kind, session->controls.pointing.selected_text);
}

static void release(struct session *session, struct pointer pointer)
{
    struct pointing *pointing = &session->controls.pointing;
    drag(session, pointer);
    if (pointing->drag == DRAG_UNDECIDED && clicks_place_crosshair(session, pointer)) {
        terminal_viewport(session->terminal)->cursor_shown = true;
        graphics_click(session->terminal, dot_under(session, pointer));
    } else if (pointing->drag == DRAG_SELECTING) {
        selection_text(&pointing->selection, (const struct cell *)session->screen.frame.cells,
                       pointing->selected_text);
        offer(session, SELECTION_PRIMARY);
    }
    pointing->drag = DRAG_NONE;
}

/* Returns whether the crosshair follows the pointer, as it does while someone is aiming it. */
static bool hover(struct session *session, struct pointer pointer)
{
    struct viewport *viewport = terminal_viewport(session->terminal);
    if (!viewport->cursor_shown ||
        !(session->job || viewport->rubber_band || graphics_awaits_cursor(session->terminal)))
        return false;
    viewport->cursor = dot_under(session, pointer);
    return true;
}

void pointing_event(struct session *session, struct pointer pointer)
{
    const bool is_left = pointer.button == BUTTON_LEFT;
    if (pointer.action == POINTER_WHEEL_UP || pointer.action == POINTER_WHEEL_DOWN)
        turn_wheel(session, pointer);
    else if (pointer.action == POINTER_PRESS && pointer.button == BUTTON_MIDDLE)
        pointing_paste(session, SELECTION_PRIMARY);
    else if (pointer.action == POINTER_PRESS && is_left)
        press(session, pointer);
    else if (pointer.action == POINTER_MOVE && is_left)
        drag(session, pointer);
    else if (pointer.action == POINTER_RELEASE && is_left)
        release(session, pointer);
    else if (pointer.action != POINTER_MOVE || !hover(session, pointer))
        return;
    session->viewer.keyed_at = session->now;
    viewer_touch(session);
}

void pointing_notice_input(struct pointing *pointing)
{
    if (pointing->drag == DRAG_NONE)
        pointing->selection.unit = SELECT_NOTHING;
}

void pointing_copy(struct session *session)
{
    offer(session, SELECTION_CLIPBOARD);
}

void pointing_paste(struct session *session, enum selection_kind kind)
{
    struct display *display = session->viewer.display;
    if (display->request_paste && !session->job)
        display->request_paste(display, kind);
}
