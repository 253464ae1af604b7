/*
 * A bare window that prints what the display reports, a line each. If a file is named on its command line,
 * the key c offers it as CLIPBOARD, and v pastes. The real program never copies enough to need INCR.
 */
#include "display/display.h"

#include <poll.h>
#include <stdio.h>

struct probe {
    struct display *display;
    const char *offer;
    bool is_closed;
};

static void print_key(void *context, struct key key)
{
    struct probe *probe = context;
    if (probe->offer && key.character == 'c')
        probe->display->copy(probe->display, SELECTION_CLIPBOARD, probe->offer);
    if (probe->offer && key.character == 'v')
        probe->display->request_paste(probe->display, SELECTION_CLIPBOARD);
    if (probe->offer)
        return;
    printf("%s%s%s", key.modifiers & MODIFIER_CONTROL ? "Ctrl+" : "",
           key.modifiers & MODIFIER_ALT ? "Alt+" : "", key.modifiers & MODIFIER_SHIFT ? "Shift+" : "");
    if (key.code == PC_CHARACTER)
        printf("U+%04X\n", (unsigned)key.character);
    else
        puts(key.code == PC_TAB ? "Tab" : key.code == PC_UP ? "Up" : key.code == PC_F12 ? "F12" : "other");
    fflush(stdout);
}

static void print_paste(void *context, const char *text, size_t length)
{
    (void)context;
    printf("paste: %.*s\n", (int)length, text);
    fflush(stdout);
}

static void print_notice(void *context, const char *message)
{
    (void)context;
    printf("notice: %s\n", message);
    fflush(stdout);
}

static void ignore_mouse(void *context, struct mouse_event mouse)
{
    (void)context, (void)mouse;
}

static void ignore_resizing(void *context)
{
    (void)context;
}

static void note_closed(void *context, const char *failure)
{
    (void)failure;
    ((struct probe *)context)->is_closed = true;
}

int main(int count, char **arguments)
{
    static struct frame frame = {.row_count = SCREEN_ROWS + 1, .size = {SCREEN_COLUMNS, SCREEN_ROWS}};
    static char text[PASTE_LIMIT];
    struct probe probe = {0};
    FILE *file = count > 1 ? fopen(arguments[1], "r") : NULL;
    if (file) {
        probe.offer = fread(text, 1, sizeof text - 1, file) > 0 ? text : NULL;
        fclose(file);
    }
    const struct display_settings settings = {
        .title = "probe",
        .frame = &frame,
        .events = {.key = print_key,
                   .mouse = ignore_mouse,
                   .paste = print_paste,
                   .notice = print_notice,
                   .closed = note_closed,
                   .resized = ignore_resizing,
                   .context = &probe},
    };
    char error[DISPLAY_ERROR_SIZE];
    struct display *display = probe.display = x11_open(&settings, error);
    if (!display) {
        fprintf(stderr, "%s\n", error);
        return 1;
    }
    while (!probe.is_closed) {
        if (!display->is_pending(display))
            poll(&(struct pollfd){.fd = display->descriptor, .events = POLLIN}, 1, -1);
        display->pump(display);
    }
    display->close(display);
    return 0;
}
