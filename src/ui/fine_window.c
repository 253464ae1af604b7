#include "ui/fine_window.h"

#include "fine/overlay.h"

#include <math.h>
#include <stdlib.h>

enum {
    DRAG_THRESHOLD = 5,   /* pixels that the mouse may move during a click */
    OVERLAY_MARKS = 4096, /* kept free, so that the fullest picture has its status line */
};

static const double pan_step = 0.1; /* of the view */

/* Frames. */

static bool start_thread(struct fine_window *window)
{
    const char *lack =
        window->display->show_pixels
            ? render_lack(true)
            : "a terminal's cells are too coarse for the fine view; use --display x11, --display "
              "sixel or -o FILE.png";
    if (!lack) {
        window->thread = render_thread_create();
        lack = window->thread ? NULL : "there is no memory for the fine view";
    }
    if (lack)
        report(&window->reporter, REPORT_NOTICE, "Only dots: %s", lack);
    return !lack;
}

void fine_window_show(struct fine_window *window, bool is_shown)
{
    static const struct pixel_buffer nothing_yet = {0};
    window->view->is_shown = is_shown && (window->thread || start_thread(window));
    window->drag = FINE_DRAG_NONE;
    if (window->display->show_pixels)
        window->display->show_pixels(window->display, window->view->is_shown ? &nothing_yet : NULL, false);
}

void fine_window_close(struct fine_window *window)
{
    render_thread_destroy(window->thread);
}

static bool shows_crosshair(const struct fine_window *window)
{
    return window->viewport->cursor_shown && window->has_pointer && !window->job_marks_pointer;
}

void fine_window_draw_picture(struct fine_window *window)
{
    const struct pixel_room room = window->display->pixel_room(window->display);
    struct fine_picture picture = job_fine_picture(window->job, window->options);
    picture.is_window = true;
    /* Without a window manager, nothing keeps a window within the limits. */
    picture.size = (struct extent){clamp_i32(room.size.width, FINE_LEAST_WIDTH, FINE_SIDE_LIMIT),
                                   clamp_i32(room.size.height, FINE_LEAST_HEIGHT, FINE_SIDE_LIMIT)};
    window->whole = picture;
    window->is_bare = room.is_full_screen && picture.style.is_crt;
    picture.size.height -= window->is_bare ? 0 : overlay_status_height(picture.size);
    picture.magnifier = window->view->magnifier;
    window->view->size = picture.size;

    struct recording *recording = window->recording = render_thread_recording(window->thread);
    recording->limit = MARK_LIMIT - OVERLAY_MARKS;
    recording_add(recording, &picture);
    recording->limit = MARK_LIMIT;
    window->placement = recording->placement;
    if (recording->has_lost_marks && !window->has_warned_of_loss)
        report(&window->reporter, REPORT_NOTICE,
               "The window shows only the first million lines; -o draws all");
    window->has_warned_of_loss = recording->has_lost_marks;
}

void fine_window_draw_overlay(struct fine_window *window, const struct status *status,
                              const struct help *help)
{
    struct status full = *status;
    status_add_zoom(&full, magnifier_factor(window->view->magnifier));
    const struct canvas_point at = placement_pixel(&window->placement, window->pointer.x, window->pointer.y);
    const struct point crosshair = {(int32_t)floor(at.x), (int32_t)floor(at.y)};
    struct overlay overlay = {
        .status = !window->is_bare || help || shows_crosshair(window) ? &full : NULL,
        .help = help,
        .crosshair = shows_crosshair(window) ? &crosshair : NULL,
        .box = window->drag == FINE_DRAG_BOX ? window->pixels : NULL,
    };
    struct fine_picture picture = window->whole;
    picture.drawable = (struct drawable){overlay_draw, &overlay};
    recording_add(window->recording, &picture);
    render_thread_start(window->thread, picture.size, fine_rgb(picture.style, COLOUR_BACKGROUND));
    window->is_painting = true;
}

void fine_window_collect(struct fine_window *window)
{
    const struct pixel_buffer *frame = window->is_painting ? render_thread_collect(window->thread) : NULL;
    if (!frame)
        return;
    window->is_painting = false;
    if (!window->view->is_shown)
        return;
    if (frame->pixels) {
        window->display->show_pixels(window->display, frame, window->is_bare && !shows_crosshair(window));
        return;
    }
    report(&window->reporter, REPORT_NOTICE, "Only dots: there is no memory for a fine view of this size");
    fine_window_show(window, false);
}

int fine_window_descriptor(const struct fine_window *window)
{
    return window->is_painting ? render_thread_descriptor(window->thread) : -1;
}

/* Gestures. */

static bool has_page(const struct fine_window *window)
{
    return window->placement.size.width > 0;
}

static struct canvas_point on_page(const struct fine_window *window, struct point pixel)
{
    return placement_unit(&window->placement, pixel.x + 0.5, pixel.y + 0.5);
}

static struct canvas_point middle_of_view(const struct fine_window *window)
{
    const struct extent size = window->placement.size;
    return placement_unit(&window->placement, size.width / 2.0, size.height / 2.0);
}

/* Returns whether the job took it. A page that was laid out for the window is never magnified. */
static bool make_gesture(struct fine_window *window, struct gesture gesture)
{
    struct magnifier *magnifier = &window->view->magnifier;
    const struct job_type *type = window->job->type;
    if (type->gesture && type->gesture(window->job, &gesture))
        return true;
    if (gesture.kind == GESTURE_RESET || window->placement.is_exact)
        *magnifier = (struct magnifier){0};
    else if (gesture.kind == GESTURE_ZOOM)
        magnifier_zoom(magnifier, &window->placement, gesture.steps, gesture.at);
    else if (gesture.kind == GESTURE_PAN)
        magnifier_pan(magnifier, &window->placement, gesture.from, gesture.at);
    else if (gesture.kind == GESTURE_BOX)
        magnifier_frame(magnifier, &window->placement, gesture.from, gesture.at);
    return window->placement.is_exact;
}

static void point_at(struct fine_window *window, enum gesture_kind kind, struct canvas_point place)
{
    window->has_pointer = kind != GESTURE_LEAVE;
    window->pointer = place;
    window->job_marks_pointer = make_gesture(window, (struct gesture){.kind = kind, .at = place});
}

void fine_window_reset(struct fine_window *window)
{
    make_gesture(window, (struct gesture){.kind = GESTURE_RESET});
}

/* The mouse. */

static bool is_near(struct point a, struct point b)
{
    return abs(a.x - b.x) < DRAG_THRESHOLD && abs(a.y - b.y) < DRAG_THRESHOLD;
}

static bool is_on_picture(const struct fine_window *window, struct point pixel)
{
    const struct extent size = window->placement.size;
    return rectangle_holds((struct rectangle){0, 0, size.width - 1, size.height - 1}, pixel);
}

static void move_mouse(struct fine_window *window, struct point pixel)
{
    if (window->drag == FINE_DRAG_UNDECIDED && !is_near(pixel, window->pixels[0]))
        window->drag = FINE_DRAG_BOX;
    if (window->drag == FINE_DRAG_PAN)
        make_gesture(window, (struct gesture){GESTURE_PAN, on_page(window, pixel),
                                              on_page(window, window->pixels[1]), 0});
    else if (is_on_picture(window, pixel))
        point_at(window, GESTURE_HOVER, on_page(window, pixel));
    else if (!shows_crosshair(window))
        point_at(window, GESTURE_LEAVE, window->pointer);
}

static void click(struct fine_window *window, struct point pixel, int64_t now)
{
    const bool is_second = window->clicked_at != 0 && now - window->clicked_at < DOUBLE_CLICK_TIME;
    window->clicked_at = is_second ? 0 : now;
    point_at(window, GESTURE_CLICK, on_page(window, pixel));
    if (!window->job_marks_pointer)
        window->viewport->cursor_shown = !is_second;
    if (is_second)
        make_gesture(window, (struct gesture){.kind = GESTURE_RESET, .at = on_page(window, pixel)});
}

void fine_window_mouse(struct fine_window *window, struct mouse_event event, int64_t now)
{
    const struct point pixel = {event.x, event.y};
    if (!has_page(window))
        return;
    if (event.action == MOUSE_MOVE) {
        move_mouse(window, pixel);
    } else if (event.action == MOUSE_PRESS && is_on_picture(window, pixel)) {
        const bool pans = event.button != BUTTON_LEFT || (event.modifiers & MODIFIER_SHIFT);
        window->drag = pans ? FINE_DRAG_PAN : FINE_DRAG_UNDECIDED;
        if (!is_near(pixel, window->pixels[0]))
            window->clicked_at = 0;
        window->pixels[0] = pixel;
    } else if (event.action == MOUSE_RELEASE) {
        if (window->drag == FINE_DRAG_UNDECIDED)
            click(window, pixel, now);
        else if (window->drag == FINE_DRAG_BOX && !is_near(pixel, window->pixels[0]))
            make_gesture(window, (struct gesture){GESTURE_BOX, on_page(window, pixel),
                                                  on_page(window, window->pixels[0]), 0});
        window->drag = FINE_DRAG_NONE;
    } else if (event.action != MOUSE_PRESS) {
        make_gesture(window, (struct gesture){.kind = GESTURE_ZOOM,
                                              .at = on_page(window, pixel),
                                              .steps = event.action == MOUSE_WHEEL_UP ? 1 : -1});
    }
    window->pixels[1] = pixel;
}

/* Keys. */

static void pan(struct fine_window *window, struct point direction)
{
    const struct placement *placement = &window->placement;
    const struct canvas_point from = middle_of_view(window);
    const struct canvas_point to = {
        from.x - direction.x * pan_step * placement->size.width / placement->scale.x,
        from.y - direction.y * pan_step * placement->size.height / placement->scale.y};
    make_gesture(window, (struct gesture){GESTURE_PAN, to, from, 0});
}

/* By pixels, but no less than a unit of the page. The view follows it. */
static void move_crosshair(struct fine_window *window, struct point pixels)
{
    const struct placement *placement = &window->placement;
    struct canvas_point place = window->has_pointer ? window->pointer : middle_of_view(window);
    place.x = fmax(0, fmin(place.x + pixels.x / fmin(placement->scale.x, 1), placement->page.x - 1));
    place.y = fmax(0, fmin(place.y + pixels.y / fmin(placement->scale.y, 1), placement->page.y - 1));
    window->viewport->cursor_shown = true;
    point_at(window, GESTURE_HOVER, place);
    const struct canvas_point pixel = placement_pixel(placement, place.x, place.y);
    if (!is_on_picture(window, (struct point){(int32_t)floor(pixel.x), (int32_t)floor(pixel.y)}))
        make_gesture(window, (struct gesture){GESTURE_PAN, middle_of_view(window), place, 0});
}

static void press_arrow(struct fine_window *window, struct key key)
{
    const struct point direction = key_step((struct key){.code = key.code}, (struct point){0, 0});
    const int32_t pixels = key.modifiers & MODIFIER_CONTROL ? FAST_STEP : 1;
    if (key.modifiers & MODIFIER_SHIFT)
        pan(window, direction);
    else if (!make_gesture(
                 window,
                 (struct gesture){.kind = GESTURE_STEP, .at = {direction.x, direction.y}, .steps = pixels}))
        move_crosshair(window, (struct point){direction.x * pixels, direction.y * pixels});
}

static void toggle_crosshair(struct fine_window *window)
{
    if (window->viewport->cursor_shown && window->has_pointer) {
        window->viewport->cursor_shown = false;
        point_at(window, GESTURE_LEAVE, window->pointer);
    } else {
        move_crosshair(window, (struct point){0, 0});
    }
}

void fine_window_key(struct fine_window *window, struct key key)
{
    if (!has_page(window))
        return;
    if (key.code == HP_GRAPHICS_CURSOR)
        toggle_crosshair(window);
    else if (key.code == HP_ZOOM_IN || key.code == HP_ZOOM_OUT)
        make_gesture(window,
                     (struct gesture){.kind = GESTURE_ZOOM,
                                      .at = window->has_pointer ? window->pointer : middle_of_view(window),
                                      .steps = key.code == HP_ZOOM_IN ? 1 : -1});
    else
        press_arrow(window, key);
}
