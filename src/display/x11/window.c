#include "display/x11/window.h"

#include <X11/Xatom.h>
#include <X11/Xutil.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MARGIN = 4, /* dots around the frame */
    LARGEST_SCALE = 16,
    STANDARD_DPI = 96,
    SCREEN_PERCENT = 80,  /* of a large screen's width and height, for a new window */
    PIXELS_PERCENT = 70,  /* likewise, for the fine view */
    LONGEST_SIDE = 16384, /* pixels; X's coordinates have 16 bits */
};

static void intern_atoms(struct x11_window *window)
{
    static const char *const names[ATOM_COUNT] = {
        [ATOM_WM_PROTOCOLS] = "WM_PROTOCOLS",
        [ATOM_WM_DELETE_WINDOW] = "WM_DELETE_WINDOW",
        [ATOM_NET_SUPPORTED] = "_NET_SUPPORTED",
        [ATOM_NET_WM_NAME] = "_NET_WM_NAME",
        [ATOM_NET_WM_ICON] = "_NET_WM_ICON",
        [ATOM_NET_WM_PID] = "_NET_WM_PID",
        [ATOM_NET_WM_STATE] = "_NET_WM_STATE",
        [ATOM_NET_WM_STATE_FULLSCREEN] = "_NET_WM_STATE_FULLSCREEN",
        [ATOM_CLIPBOARD] = "CLIPBOARD",
        [ATOM_TARGETS] = "TARGETS",
        [ATOM_TIMESTAMP] = "TIMESTAMP",
        [ATOM_TEXT] = "TEXT",
        [ATOM_UTF8_STRING] = "UTF8_STRING",
        [ATOM_INCR] = "INCR",
        [ATOM_MULTIPLE] = "MULTIPLE",
        [ATOM_STRING] = "STRING",
        [ATOM_MIME_UTF8] = "text/plain;charset=utf-8",
        [ATOM_MIME_UTF8_CAPITALS] = "text/plain;charset=UTF-8",
        [ATOM_MIME_TEXT] = "text/plain",
        [ATOM_PASTE] = "_TERM2648_PASTE",
        [ATOM_FENCE] = "_TERM2648_FENCE",
    };
    XInternAtoms(window->server, (char **)names, ATOM_COUNT, False, window->atoms);
}

/* Scales one primary to the bits that the visual gives it. */
static uint32_t channel(uint8_t value, unsigned long mask)
{
    const unsigned long unit = mask & -mask;
    return (uint32_t)((value * (mask / unit) + UINT8_MAX / 2) / UINT8_MAX * unit);
}

static void build_pixels(struct x11_pixels *pixels, const Visual *visual, enum phosphor phosphor)
{
    for (size_t level = 0; level <= UINT8_MAX; level++) {
        const struct colour colour = phosphor_colour(phosphor, (uint8_t)level);
        pixels->red[level] = channel(colour.red, visual->red_mask);
        pixels->green[level] = channel(colour.green, visual->green_mask);
        pixels->blue[level] = channel(colour.blue, visual->blue_mask);
    }
    pixels->is_rgb = pixels->red[UINT8_MAX] == 0xFF0000 && pixels->green[UINT8_MAX] == 0xFF00 &&
                     pixels->blue[UINT8_MAX] == 0xFF;
}

static int32_t largest_scale(const struct x11_window *window, int32_t width, int32_t height)
{
    return clamp_i32(min_i32(width / window->frame.width, height / window->frame.height), 1, LARGEST_SCALE);
}

static struct extent screen_size(const struct x11_window *window)
{
    const Screen *screen = DefaultScreenOfDisplay(window->server);
    return (struct extent){WidthOfScreen(screen), HeightOfScreen(screen)};
}

/* Desktops state their density in Xft.dpi. The millimetres that a server reports are mostly made up. */
static int32_t scale_for_screen(const struct x11_window *window)
{
    const struct extent screen = screen_size(window);
    const char *dpi = XGetDefault(window->server, "Xft", "dpi");
    const int32_t by_density = dpi ? ((uint16_t)strtol(dpi, NULL, 10) + STANDARD_DPI / 2) / STANDARD_DPI : 1;
    const int32_t by_size =
        largest_scale(window, screen.width * SCREEN_PERCENT / 100, screen.height * SCREEN_PERCENT / 100);
    return clamp_i32(by_density, by_size, largest_scale(window, screen.width, screen.height));
}

static int32_t with_margin(int32_t dots, int32_t scale)
{
    return (dots + 2 * MARGIN) * scale;
}

static void set_minimum_size(const struct x11_window *window)
{
    XSizeHints hints = {
        .flags = PMinSize, .min_width = window->frame.width, .min_height = window->frame.height};
    if (window->shows_pixels) {
        hints.min_width = FINE_LEAST_WIDTH;
        hints.min_height = FINE_LEAST_HEIGHT;
    } else if (window->keeps_scale) {
        hints.min_width = with_margin(COLUMN_MINIMUM * CELL_WIDTH, window->scale);
        hints.min_height =
            with_margin((ROW_MINIMUM + LABEL_ROWS + 1) * CELL_HEIGHT + STATUS_MARGIN, window->scale);
    }
    XSetWMNormalHints(window->server, window->id, &hints);
}

static struct extent dots_of(const struct frame *frame)
{
    return (struct extent){frame_width(frame), frame_row_top(frame, frame->row_count)};
}

/* Takes the size that holds the frame at a scale. The server is not told. */
static void enclose_frame(struct x11_window *window, int32_t scale)
{
    window->scale = min_i32(scale, largest_scale(window, LONGEST_SIDE, LONGEST_SIDE));
    x11_window_fit(window, with_margin(window->frame.width, window->scale),
                   with_margin(window->frame.height, window->scale));
}

/* The icon is contrib/term2648.svg, in dots. */
enum { ICON_DOTS = 16, LARGEST_ICON = 3 * ICON_DOTS };

/* clang-format off */
static const char icon_dots[ICON_DOTS][ICON_DOTS + 1] = {
    "                ",
    " ============== ",
    "==............==",
    "=.+..#.........=",
    "=.+.#.#........=",
    "=.+.#.#....##..=",
    "=.+#..#...#..#.=",
    "=.+#...#..#....=",
    "=.+....#.#.....=",
    "=.+.....#......=",
    "=.++++++++++++.=",
    "==............==",
    " ============== ",
    "      ====      ",
    "   ==========   ",
    "                ",
};
/* clang-format on */

static const uint32_t icon_colours[] = {
    ['='] = 0xFFD8D0BC, ['.'] = 0xFF101814, ['+'] = 0xFF5A7A66, ['#'] = 0xFF66FF99};

static void set_icon(const struct x11_window *window)
{
    for (int size = ICON_DOTS; size <= LARGEST_ICON; size += ICON_DOTS) {
        unsigned long icon[2 + LARGEST_ICON * LARGEST_ICON] = {(unsigned long)size, (unsigned long)size};
        int count = 2;
        for (int y = 0; y < size; y++)
            for (int x = 0; x < size; x++)
                icon[count++] = icon_colours[(uint8_t)icon_dots[y * ICON_DOTS / size][x * ICON_DOTS / size]];
        XChangeProperty(window->server, window->id, window->atoms[ATOM_NET_WM_ICON], XA_CARDINAL, 32,
                        PropModeAppend, (const unsigned char *)icon, count);
    }
}

static void set_wm_properties(struct x11_window *window, const char *title)
{
    static char name[] = "term2648", class[] = "Term2648";
    XClassHint class_hint = {name, class};
    XWMHints hints = {.flags = InputHint, .input = True};
    const long process = getpid();

    XSetWMProperties(window->server, window->id, NULL, NULL, NULL, 0, NULL, &hints, &class_hint);
    const Atom title_properties[] = {XA_WM_NAME, window->atoms[ATOM_NET_WM_NAME]};
    for (size_t i = 0; i < ARRAY_LENGTH(title_properties); i++)
        XChangeProperty(window->server, window->id, title_properties[i], window->atoms[ATOM_UTF8_STRING], 8,
                        PropModeReplace, (const unsigned char *)title, (int)strlen(title));
    XChangeProperty(window->server, window->id, window->atoms[ATOM_NET_WM_PID], XA_CARDINAL, 32,
                    PropModeReplace, (const unsigned char *)&process, 1);
    XSetWMProtocols(window->server, window->id, &window->atoms[ATOM_WM_DELETE_WINDOW], 1);
    set_minimum_size(window);
    set_icon(window);
}

static bool has_window_manager(const struct x11_window *window)
{
    int count = 0;
    bool found = false;
    Atom *properties = XListProperties(window->server, DefaultRootWindow(window->server), &count);
    for (int i = 0; i < count; i++)
        found |= properties[i] == window->atoms[ATOM_NET_SUPPORTED];
    XFree(properties);
    return found;
}

/* A screen that is too small for the dots is filled. Several monitors side by side count as one of 16:9. */
static struct extent size_for_pixels(const struct x11_window *window)
{
    const struct extent screen = screen_size(window);
    if (window->width > screen.width || window->height > screen.height)
        return screen;
    const int32_t height = max_i32(window->height, screen.height * PIXELS_PERCENT / 100);
    return (struct extent){
        max_i32(window->width, min_i32(screen.width * PIXELS_PERCENT / 100, height * 16 / 9)), height};
}

static void choose_size(struct x11_window *window, const struct display_settings *settings)
{
    enclose_frame(window, settings->scale > 0 ? settings->scale : scale_for_screen(window));
    struct extent size = {window->width, window->height};
    if (settings->is_full_screen && !has_window_manager(window))
        size = screen_size(window);
    else if (settings->starts_with_pixels && settings->size.width > 0)
        size = settings->size;
    else if (settings->starts_with_pixels && settings->scale == 0)
        size = size_for_pixels(window);
    x11_window_fit(window, size.width, size.height);
}

bool x11_window_create(struct x11_window *window, Display *server, const struct display_settings *settings)
{
    window->server = server;
    const Visual *visual = DefaultVisual(server, DefaultScreen(server));
    if (visual->class != TrueColor)
        return false;
    intern_atoms(window);
    build_pixels(&window->pixels, visual, settings->phosphor);
    build_pixels(&window->true_pixels, visual, PHOSPHOR_WHITE);
    window->frame = dots_of(settings->frame);
    window->shows_pixels = settings->starts_with_pixels;
    choose_size(window, settings);

    XSetWindowAttributes attributes = {.background_pixel = x11_pixel(&window->pixels, RGB_BLACK),
                                       .event_mask = KeyPressMask | KeyReleaseMask | ButtonPressMask |
                                                     ButtonReleaseMask | PointerMotionMask | LeaveWindowMask |
                                                     ExposureMask | StructureNotifyMask | FocusChangeMask |
                                                     PropertyChangeMask};
    window->id = XCreateWindow(server, DefaultRootWindow(server), 0, 0, (unsigned)window->width,
                               (unsigned)window->height, 0, CopyFromParent, InputOutput, CopyFromParent,
                               CWBackPixel | CWEventMask, &attributes);
    set_wm_properties(window, settings->title);
    if (settings->is_full_screen)
        XChangeProperty(server, window->id, window->atoms[ATOM_NET_WM_STATE], XA_ATOM, 32, PropModeReplace,
                        (const unsigned char *)&window->atoms[ATOM_NET_WM_STATE_FULLSCREEN], 1);
    XMapWindow(server, window->id);
    XFlush(server);
    return true;
}

bool x11_window_fit(struct x11_window *window, int32_t width, int32_t height)
{
    const bool follows = window->keeps_scale;
    const int32_t scale = follows ? window->scale : largest_scale(window, width, height);
    const int32_t left = follows ? MARGIN * scale : max_i32(0, (width - window->frame.width * scale) / 2);
    const int32_t top = follows ? MARGIN * scale : max_i32(0, (height - window->frame.height * scale) / 2);
    const bool has_moved = scale != window->scale || left != window->left || top != window->top;
    window->width = width;
    window->height = height;
    window->scale = scale;
    window->left = left;
    window->top = top;
    return has_moved;
}

struct extent x11_window_room(const struct x11_window *window)
{
    return (struct extent){(window->width / window->scale - 2 * MARGIN) / CELL_WIDTH,
                           (window->height / window->scale - 2 * MARGIN - STATUS_MARGIN) / CELL_HEIGHT - 1};
}

bool x11_window_set_frame(struct x11_window *window, const struct frame *frame, bool keeps_scale)
{
    const struct extent dots = dots_of(frame);
    if (dots.width == window->frame.width && dots.height == window->frame.height &&
        keeps_scale == window->keeps_scale)
        return false;
    const int32_t width = window->width, height = window->height;
    window->frame = dots;
    window->keeps_scale = keeps_scale;
    set_minimum_size(window);
    /* The window grows to keep the scale. The old size holds until the window manager agrees. */
    if (!keeps_scale) {
        enclose_frame(window, window->scale);
        if (window->width > width || window->height > height)
            XResizeWindow(window->server, window->id, (unsigned)max_i32(window->width, width),
                          (unsigned)max_i32(window->height, height));
    }
    x11_window_fit(window, width, height);
    XClearWindow(window->server, window->id);
    return true;
}

static void hide_pointer(const struct x11_window *window)
{
    XColor black = {0};
    const Pixmap blank = XCreateBitmapFromData(window->server, window->id, "", 1, 1);
    const Cursor cursor = XCreatePixmapCursor(window->server, blank, blank, &black, &black, 0, 0);
    XDefineCursor(window->server, window->id, cursor);
    XFreeCursor(window->server, cursor);
    XFreePixmap(window->server, blank);
}

void x11_window_set_mode(struct x11_window *window, bool shows_pixels, bool hides_pointer)
{
    if (hides_pointer && !window->hides_pointer)
        hide_pointer(window);
    else if (!hides_pointer && window->hides_pointer)
        XUndefineCursor(window->server, window->id);
    window->hides_pointer = hides_pointer;
    if (shows_pixels == window->shows_pixels)
        return;
    window->shows_pixels = shows_pixels;
    set_minimum_size(window);
    if (shows_pixels)
        return;
    XClearWindow(window->server, window->id);
    if (window->width < window->frame.width || window->height < window->frame.height)
        XResizeWindow(window->server, window->id,
                      (unsigned)max_i32(window->width, with_margin(window->frame.width, 1)),
                      (unsigned)max_i32(window->height, with_margin(window->frame.height, 1)));
}

struct x11_property x11_get_property(const struct x11_window *window, Window holder, Atom name)
{
    struct x11_property property = {0};
    unsigned long unread;
    XGetWindowProperty(window->server, holder, name, 0, PASTE_LIMIT / 4 + 1, False, AnyPropertyType,
                       &property.type, &property.format, &property.count, &unread, &property.items);
    return property;
}

void x11_window_read_state(struct x11_window *window)
{
    const struct x11_property state = x11_get_property(window, window->id, window->atoms[ATOM_NET_WM_STATE]);
    window->is_full_screen = false;
    for (size_t i = 0; state.format == 32 && i < state.count; i++)
        window->is_full_screen |=
            ((const Atom *)state.items)[i] == window->atoms[ATOM_NET_WM_STATE_FULLSCREEN];
    XFree(state.items);
}

struct pixel_room x11_window_pixel_room(const struct x11_window *window)
{
    const struct extent screen = screen_size(window);
    return (struct pixel_room){{window->width, window->height},
                               window->is_full_screen ||
                                   (window->width == screen.width && window->height == screen.height)};
}

bool x11_window_toggle_full_screen(const struct x11_window *window)
{
    enum { TOGGLE = 2, FROM_APPLICATION = 1 };
    XEvent request = {
        .xclient = {
            .type = ClientMessage,
            .window = window->id,
            .message_type = window->atoms[ATOM_NET_WM_STATE],
            .format = 32,
            .data.l = {TOGGLE, (long)window->atoms[ATOM_NET_WM_STATE_FULLSCREEN], 0, FROM_APPLICATION},
        }};
    XSendEvent(window->server, DefaultRootWindow(window->server), False,
               SubstructureNotifyMask | SubstructureRedirectMask, &request);
    return has_window_manager(window);
}
