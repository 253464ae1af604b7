/* Watches a window's pixels. It prints the milliseconds from each key press to their first change, or with
 * `frames` how often they change in each of five seconds. */
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <X11/keysym.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { TRIES = 41, PAUSE = 100, PATIENCE = 2000, STRIP_WIDTH = 400, STRIP_HEIGHT = 12, SECONDS = 5 };

static double milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

/* The top of the first row, which an underline cursor's blinking does not reach. */
static XImage *look(Display *display, Window window)
{
    return XGetImage(display, window, 0, 0, STRIP_WIDTH, STRIP_HEIGHT, AllPlanes, ZPixmap);
}

static double time_key(Display *display, Window window)
{
    XImage *before = look(display, window);
    XEvent press = {.xkey = {.type = KeyPress,
                             .window = window,
                             .root = DefaultRootWindow(display),
                             .keycode = XKeysymToKeycode(display, XK_l),
                             .same_screen = True}};
    const double start = milliseconds();
    XSendEvent(display, window, False, KeyPressMask, &press);
    for (bool is_same = true; is_same && milliseconds() - start < PATIENCE;) {
        nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL);
        XImage *now = look(display, window);
        is_same = memcmp(before->data, now->data, (size_t)now->bytes_per_line * STRIP_HEIGHT) == 0;
        XDestroyImage(now);
    }
    XDestroyImage(before);
    return milliseconds() - start;
}

/* A column in the middle, which each frame of a moving picture changes. */
static int frame_rate(Display *display, Window window)
{
    XWindowAttributes size;
    XGetWindowAttributes(display, window, &size);
    XImage *last = NULL;
    int changes = 0;
    for (const double start = milliseconds(); milliseconds() - start < 1000; poll(NULL, 0, 2)) {
        XImage *now =
            XGetImage(display, window, size.width / 2, 0, 1, (unsigned)size.height, AllPlanes, ZPixmap);
        if (last) {
            changes += memcmp(last->data, now->data, (size_t)now->bytes_per_line * (size_t)size.height) != 0;
            XDestroyImage(last);
        }
        last = now;
    }
    if (last)
        XDestroyImage(last);
    return changes;
}

int main(int argc, char **argv)
{
    Display *display = argc == 2 || argc == 3 ? XOpenDisplay(NULL) : NULL;
    if (!display) {
        fputs("Usage: bench-key WINDOW-ID [frames], on an X display; for keys, run cat in that window\n",
              stderr);
        return 2;
    }
    const Window window = strtoul(argv[1], NULL, 0);
    if (argc == 3) {
        for (int i = 0; i < SECONDS; i++)
            printf("%d\n", frame_rate(display, window));
    } else {
        for (int i = 0; i < TRIES; i++) {
            poll(NULL, 0, PAUSE);
            printf("%.2f\n", time_key(display, window));
        }
    }
    XCloseDisplay(display);
    return 0;
}
