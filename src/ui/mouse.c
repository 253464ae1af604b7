#include "ui/mouse.h"

#include <stdlib.h>
#include <string.h>

enum {
    DRAG_THRESHOLD = 3, /* dots that the mouse may move during a click */
    WHEEL_LINES = 3,
    AUTOSCROLL_TIME = 50, /* milliseconds for each step */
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

/* Selecting text. */

static bool read_shown_line(void *context, int64_t number, struct text_line *line)
{
    const struct text_view *view = ((const struct mouse *)context)->frame->text;
    const int64_t row = number - view->top_line;
    if (row < 0 || row >= view->size.height)
        return false;
    line->width = view->size.width;
    line->wraps = false;
    memcpy(line->cells, view->rows[row], (size_t)line->width * sizeof line->cells[0]);
    return true;
}

/* A menu or the help covers the job's lines. */
static struct line_source selectable_lines(struct mouse *mouse)
{
    return mouse->frame->has_panel ? (struct line_source){read_shown_line, mouse}
                                   : console_of(mouse)->lines(mouse->job);
}

/* Once a frame and not at each move, since one word or line may wrap through the whole scrollback. */
static void select_to_pointer(struct mouse *mouse, const struct text_view *view)
{
    selection_extend(&mouse->selection, selectable_lines(mouse),
                     text_place_at(view, mouse->pointer.x, mouse->pointer.y));
}

static void copy_selection(struct mouse *mouse)
{
    if (!mouse->selected_text)
        mouse->selected_text = malloc(COPY_LIMIT); /* pages cost nothing until they are written */
    if (!mouse->selected_text)
        report(&mouse->reporter, REPORT_NOTICE, "Nothing was copied: out of memory");
    else if (!selection_text(&mouse->selection, selectable_lines(mouse), mouse->selected_text, COPY_LIMIT))
        report(&mouse->reporter, REPORT_NOTICE,
               "Only the first 1 MiB was copied; --log-text FILE keeps it all");
    mouse_copy(mouse, SELECTION_PRIMARY);
}

int64_t mouse_follow(struct mouse *mouse, const struct text_view *view, int64_t now)
{
    if (mouse->drag != DRAG_SELECTING)
        return NEVER;
    select_to_pointer(mouse, mouse->frame->has_panel ? mouse->frame->text : view);
    const int32_t y = mouse->pointer.y, below = y - view->size.height * CELL_HEIGHT;
    if ((y >= 0 && below < 0) || mouse->frame->has_panel)
        return NEVER;
    if (now >= mouse->next_scroll) {
        /* The further past the edge, the faster. */
        console_of(mouse)->scroll_back(mouse->job, y < 0 ? 1 - y / CELL_HEIGHT : -1 - below / CELL_HEIGHT);
        mouse->next_scroll = now + AUTOSCROLL_TIME;
    }
    return mouse->next_scroll;
}

/* Events. */

/* The wheel zooms if there is anything to zoom, and otherwise scrolls; Ctrl forces zoom, Shift scrolling. */
static void turn_wheel(struct mouse *mouse, struct mouse_event event)
{
    if (mouse->drag == DRAG_UNDECIDED && console_of(mouse) && viewport_magnification(mouse->viewport) == 1) {
        mouse->drag = DRAG_SELECTING;
        mouse->selection.unit = SELECT_CHARACTERS;
    }
    const int32_t steps = event.action == MOUSE_WHEEL_UP ? 1 : -1;
    const bool must_zoom = !console_of(mouse) || (event.modifiers & MODIFIER_CONTROL);
    const bool can_zoom =
        viewport_magnification(mouse->viewport) > 1 || (steps > 0 && !mouse->frame->picture_is_blank);
    if (mouse->drag == DRAG_SELECTING || (!must_zoom && (!can_zoom || (event.modifiers & MODIFIER_SHIFT)))) {
        console_of(mouse)->scroll_back(mouse->job, steps * WHEEL_LINES);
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
    mouse->press = mouse->pointer = event;
    mouse->pressed_at = now;
    mouse->grabbed = dot_under(mouse, event);
    mouse->drag = DRAG_UNDECIDED;
    const struct text_place place = text_place_at(mouse->frame->text, event.x, event.y);
    mouse->selection = (struct selection){SELECT_NOTHING, place, place, place};
    if (mouse->click_count > 1 && !clicks_place_crosshair(mouse, event)) {
        mouse->selection.unit = mouse->click_count == 2 ? SELECT_WORDS : SELECT_LINES;
        mouse->drag = DRAG_SELECTING;
    }
}

/* From the press to this event. Returns whether the job took it. */
static bool offer_gesture(struct mouse *mouse, enum gesture_kind kind, struct mouse_event event)
{
    const struct point at = dot_under(mouse, event);
    const struct gesture gesture = {kind, {at.x, at.y}, {mouse->grabbed.x, mouse->grabbed.y}, 0};
    return mouse->job->type->gesture && mouse->job->type->gesture(mouse->job, &gesture);
}

static void drag(struct mouse *mouse, struct mouse_event event)
{
    const bool may_begin_box = mouse->drag == DRAG_UNDECIDED && !is_near(event, mouse->press) &&
                               viewport_magnification(mouse->viewport) == 1;
    if ((may_begin_box || mouse->drag == DRAG_BOX) && offer_gesture(mouse, GESTURE_DRAG, event))
        mouse->drag = DRAG_BOX;
    if (mouse->drag == DRAG_UNDECIDED && !is_near(event, mouse->press)) {
        const bool pans = !console_of(mouse) || (viewport_magnification(mouse->viewport) > 1 &&
                                                 !(event.modifiers & MODIFIER_SHIFT));
        mouse->drag = pans ? DRAG_PANNING : DRAG_SELECTING;
        mouse->selection.unit = pans ? SELECT_NOTHING : SELECT_CHARACTERS;
    }
    mouse->pointer = event;
    if (mouse->drag == DRAG_PANNING)
        viewport_drag(mouse->viewport, mouse->grabbed, event.x, event.y);
}

static void release(struct mouse *mouse, struct mouse_event event)
{
    drag(mouse, event);
    if (mouse->drag == DRAG_BOX) {
        offer_gesture(mouse, GESTURE_BOX, event);
    } else if (mouse->drag == DRAG_UNDECIDED && !offer_gesture(mouse, GESTURE_CLICK, event) &&
               clicks_place_crosshair(mouse, event)) {
        mouse->viewport->cursor_shown = true;
        if (console_of(mouse))
            console_of(mouse)->click(mouse->job, dot_under(mouse, event));
        else
            viewport_move_cursor(mouse->viewport, dot_under(mouse, event));
    } else if (mouse->drag == DRAG_SELECTING) {
        select_to_pointer(mouse, mouse->frame->text);
        copy_selection(mouse);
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

void mouse_close(struct mouse *mouse)
{
    free(mouse->selected_text);
}

void mouse_deselect(struct mouse *mouse)
{
    if (mouse->drag == DRAG_NONE)
        mouse->selection.unit = SELECT_NOTHING;
}

void mouse_copy(struct mouse *mouse, enum selection_kind kind)
{
    if (mouse->display->copy && mouse->selected_text && mouse->selected_text[0])
        mouse->display->copy(mouse->display, kind, mouse->selected_text);
}

void mouse_paste(struct mouse *mouse, enum selection_kind kind)
{
    if (mouse->display->request_paste && console_of(mouse))
        mouse->display->request_paste(mouse->display, kind);
}
