/* The X11 display: the connection, and event dispatch. */
#include "base/utf8.h"
#include "display/x11/window.h"

#include <stdio.h>
#include <stdlib.h>

struct x11 {
    struct display display;
    struct display_events events;
    const struct frame *frame;
    struct x11_window window;
    struct x11_keyboard keyboard;
    struct x11_copy copy;
    struct x11_paste paste;
    Time last_input;     /* selections take the timestamp of the key or click */
    const char *notice;  /* these two wait for the next pump */
    const char *failure; /* after which no request is sent */
    bool has_reported_failure;
    bool is_mapped;
    bool server_is_busy; /* with the last frame */
    struct x11_painter painter;
    struct x11_pixel_painter pixel_painter;
};

static struct x11 *x11_of(struct display *display)
{
    return (struct x11 *)display;
}

/* Rounds down, also to the left of the frame and above it. */
static int32_t dots_from_pixels(int32_t pixels, int32_t scale)
{
    return (pixels < 0 ? pixels - scale + 1 : pixels) / scale;
}

static void report_mouse(struct x11 *x11, enum mouse_action action, enum mouse_button button, int x, int y,
                         unsigned state)
{
    const struct x11_window *window = &x11->window;
    const struct mouse_event mouse = {
        .action = action,
        .button = button,
        .x = window->shows_pixels ? x : dots_from_pixels(x - window->left, window->scale),
        .y = window->shows_pixels ? y : dots_from_pixels(y - window->top, window->scale),
        .modifiers = x11_modifiers(state),
    };
    x11->events.mouse(x11->events.context, mouse);
}

static void handle_button(struct x11 *x11, const XButtonEvent *event)
{
    static const enum mouse_button buttons[] = {
        [Button1] = BUTTON_LEFT, [Button2] = BUTTON_MIDDLE, [Button3] = BUTTON_RIGHT};
    const bool is_press = event->type == ButtonPress;
    x11->last_input = event->time;
    if (event->button < ARRAY_LENGTH(buttons))
        report_mouse(x11, is_press ? MOUSE_PRESS : MOUSE_RELEASE, buttons[event->button], event->x, event->y,
                     event->state);
    else if (is_press && event->button <= Button5)
        report_mouse(x11, event->button == Button4 ? MOUSE_WHEEL_UP : MOUSE_WHEEL_DOWN, BUTTON_NONE, event->x,
                     event->y, event->state);
}

static void handle_motion(struct x11 *x11, const XMotionEvent *event)
{
    const enum mouse_button held = event->state & Button1Mask   ? BUTTON_LEFT
                                   : event->state & Button2Mask ? BUTTON_MIDDLE
                                   : event->state & Button3Mask ? BUTTON_RIGHT
                                                                : BUTTON_NONE;
    report_mouse(x11, MOUSE_MOVE, held, event->x, event->y, event->state);
}

static void handle_message(struct x11 *x11, const XClientMessageEvent *message)
{
    const Atom *atoms = x11->window.atoms;
    if (message->message_type == atoms[ATOM_FENCE])
        x11->server_is_busy = false;
    else if (message->message_type == atoms[ATOM_WM_PROTOCOLS] &&
             (Atom)message->data.l[0] == atoms[ATOM_WM_DELETE_WINDOW])
        x11->events.closed(x11->events.context, NULL);
}

static void handle_window_event(struct x11 *x11, const XEvent *event)
{
    switch (event->type) {
    case Expose:
        x11->painter.window_is_stale = x11->pixel_painter.window_is_stale = true;
        break;
    case LeaveNotify:
        if (x11->window.shows_pixels && !(event->xcrossing.state & (Button1Mask | Button2Mask | Button3Mask)))
            report_mouse(x11, MOUSE_MOVE, BUTTON_NONE, -1, -1, 0);
        break;
    case MapNotify:
    case UnmapNotify:
        x11->is_mapped = event->type == MapNotify;
        break;
    case ConfigureNotify:
        if (x11_window_fit(&x11->window, event->xconfigure.width, event->xconfigure.height) &&
            !x11->window.shows_pixels) {
            XClearWindow(x11->window.server, x11->window.id);
            x11->painter.window_is_stale = true;
        }
        x11->events.resized(x11->events.context);
        break;
    case DestroyNotify:
        x11->events.closed(x11->events.context, NULL);
        break;
    default:
        break;
    }
}

static void handle_event(struct x11 *x11, XEvent *event)
{
    switch (event->type) {
    case KeyPress:
        x11->last_input = event->xkey.time;
        x11_keyboard_press(&x11->keyboard, &event->xkey, &x11->events);
        break;
    case ButtonPress:
    case ButtonRelease:
        handle_button(x11, &event->xbutton);
        break;
    case MotionNotify:
        handle_motion(x11, &event->xmotion);
        break;
    case ClientMessage:
        handle_message(x11, &event->xclient);
        break;
    case SelectionRequest:
        x11_copy_answer(&x11->copy, &x11->window, &event->xselectionrequest);
        break;
    case SelectionClear:
        x11_copy_lose(&x11->copy, &x11->window, &event->xselectionclear, &x11->events);
        break;
    case SelectionNotify:
        x11_paste_begin(&x11->paste, &x11->window, &event->xselection, &x11->events);
        break;
    case PropertyNotify:
        if (event->xproperty.atom == x11->window.atoms[ATOM_NET_WM_STATE]) {
            x11_window_read_state(&x11->window);
            x11->events.resized(x11->events.context);
        }
        x11_copy_continue(&x11->copy, &x11->window, &event->xproperty);
        x11_paste_continue(&x11->paste, &x11->window, &event->xproperty, &x11->events);
        break;
    default:
        if (event->xany.window == x11->window.id)
            handle_window_event(x11, event);
    }
}

/* It comes back when the server has drawn all that was sent. */
static void send_fence(const struct x11_window *window)
{
    XEvent fence = {.xclient = {.type = ClientMessage,
                                .window = window->id,
                                .message_type = window->atoms[ATOM_FENCE],
                                .format = 32}};
    XSendEvent(window->server, window->id, False, NoEventMask, &fence);
    XFlush(window->server);
}

/* Only one frame is in flight at a time, so a slow server gets fewer, and the host and keys do not wait. */
static void show(struct display *display)
{
    struct x11 *x11 = x11_of(display);
    struct x11_window *window = &x11->window;
    if (x11->failure)
        return;
    if (!window->shows_pixels)
        x11->painter.window_is_stale |= x11_window_set_frame(window, x11->frame, display->is_followed);
    if (!x11->is_mapped || x11->server_is_busy)
        return;
    if (window->shows_pixels && !x11_pixel_painter_update(&x11->pixel_painter, window, &x11->server_is_busy))
        x11->failure = "there is no memory to draw the window: try a smaller --size";
    else if (!window->shows_pixels &&
             !x11_painter_update(&x11->painter, window, x11->frame, &x11->server_is_busy))
        x11->failure = "there is no memory to draw the window: try a smaller --scale";
    else if (x11->server_is_busy)
        send_fence(window);
}

static void show_pixels(struct display *display, const struct pixel_buffer *buffer, bool hides_pointer)
{
    struct x11 *x11 = x11_of(display);
    x11->pixel_painter.wanted = buffer;
    x11->pixel_painter.is_new = x11->painter.window_is_stale = true;
    if (x11->failure)
        return;
    x11_window_set_mode(&x11->window, buffer != NULL, hides_pointer);
    if (buffer)
        show(display);
    else
        x11_pixel_painter_release(&x11->pixel_painter, &x11->window);
}

static struct pixel_room pixel_room(struct display *display)
{
    return x11_window_pixel_room(&x11_of(display)->window);
}

static void pump(struct display *display)
{
    struct x11 *x11 = x11_of(display);
    while (!x11->failure && XPending(x11->window.server) > 0) {
        XEvent event;
        XNextEvent(x11->window.server, &event);
        if (!x11_keyboard_filter(&x11->keyboard, &x11->window, &event))
            handle_event(x11, &event);
    }
    show(display); /* what was exposed, or was put off while the server was busy */
    if (x11->notice)
        x11->events.notice(x11->events.context, x11->notice);
    x11->notice = NULL;
    if (x11->failure && !x11->has_reported_failure) {
        x11->has_reported_failure = true;
        x11->events.closed(x11->events.context, x11->failure);
    }
}

static bool is_pending(struct display *display)
{
    struct x11 *x11 = x11_of(display);
    if (!x11->failure)
        XFlush(x11->window.server);
    if (x11->failure)
        return !x11->has_reported_failure;
    return x11->notice || XEventsQueued(x11->window.server, QueuedAlready) > 0;
}

static struct extent room(struct display *display)
{
    return x11_window_room(&x11_of(display)->window);
}

static void bell(struct display *display)
{
    XBell(x11_of(display)->window.server, 0);
}

static void copy(struct display *display, enum selection_kind kind, const char *text)
{
    struct x11 *x11 = x11_of(display);
    x11_copy_offer(&x11->copy, &x11->window, kind, text, x11->last_input);
}

static void request_paste(struct display *display, enum selection_kind kind)
{
    struct x11 *x11 = x11_of(display);
    x11_paste_request(&x11->window, kind, x11->last_input);
}

static void toggle_full_screen(struct display *display)
{
    struct x11 *x11 = x11_of(display);
    if (!x11_window_toggle_full_screen(&x11->window))
        x11->notice = "Full screen needs a window manager";
}

static void close_display(struct display *display)
{
    struct x11 *x11 = x11_of(display);
    x11_painter_release(&x11->painter, &x11->window);
    x11_pixel_painter_release(&x11->pixel_painter, &x11->window);
    x11_keyboard_release(&x11->keyboard);
    x11_copy_release(&x11->copy);
    paste_buffer_clear(&x11->paste.buffer);
    XCloseDisplay(x11->window.server);
    free(x11);
}

/* An X error is never fatal: the other party to a paste may vanish, or memory not be shareable. */
static int ignore_error(Display *server, XErrorEvent *error)
{
    (void)server, (void)error;
    return 0;
}

/* Xlib's own pair of handlers would print and exit, before the picture and the log are saved. */
static int ignore_io_error(Display *server)
{
    (void)server;
    return 0;
}

static void note_lost_server(Display *server, void *context)
{
    (void)server;
    struct x11 *x11 = context;
    x11->failure = "the connection to the X server was lost";
}

static struct display *fail_to_open(char error[DISPLAY_ERROR_SIZE], const char *cause)
{
    char name[DISPLAY_ERROR_SIZE / 4];
    utf8_copy_printable(name, sizeof name, XDisplayName(NULL));
    if (name[0] == '\0')
        snprintf(error, DISPLAY_ERROR_SIZE,
                 "cannot open a window: DISPLAY is not set; set it, or use --display curses");
    else
        snprintf(error, DISPLAY_ERROR_SIZE,
                 "cannot open a window on %s: %s; check DISPLAY, or use --display curses", name, cause);
    return NULL;
}

struct display *x11_open(const struct display_settings *settings, char error[DISPLAY_ERROR_SIZE])
{
    Display *server = XOpenDisplay(NULL);
    if (!server)
        return fail_to_open(error, "no X server there accepts the connection");
    struct x11 *x11 = calloc(1, sizeof *x11);
    if (!x11) {
        XCloseDisplay(server);
        return fail_to_open(error, "out of memory");
    }
    XSetErrorHandler(ignore_error);
    XSetIOErrorHandler(ignore_io_error);
    XSetIOErrorExitHandler(server, note_lost_server, x11);
    x11->events = settings->events;
    x11->frame = settings->frame;
    x11->display = (struct display){
        .descriptor = ConnectionNumber(server),
        .pump = pump,
        .is_pending = is_pending,
        .show = show,
        .room = room,
        .bell = bell,
        .close = close_display,
        .copy = copy,
        .request_paste = request_paste,
        .toggle_full_screen = toggle_full_screen,
        .show_pixels = show_pixels,
        .pixel_room = pixel_room,
    };
    if (!x11_window_create(&x11->window, server, settings)) {
        close_display(&x11->display);
        return fail_to_open(error, "its screen is not TrueColor");
    }
    return &x11->display;
}
