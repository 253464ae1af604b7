/* The curses display: copies the grid to the outer terminal, and reads its keys. */
#define NCURSES_WIDECHAR 1

#include "display/curses/colours.h"
#include "display/curses/tty.h"

#include <curses.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum {
    ESCAPE_WAIT_MS = 25, /* for the rest of a key's sequence */
    PASTE_WAIT_S = 5,    /* after which the end of a paste is taken to be lost */
    READ_SIZE = 4096,
};

struct curses {
    struct display display;
    struct display_events events;
    const struct frame *frame;
    struct tty tty;
    struct key_decoder decoder;
    struct grid grid;
    struct tty_colours colours;
    time_t last_input;
    bool has_hung_up;
};

static struct curses *curses_of(struct display *display)
{
    return (struct curses *)display;
}

static attr_t attributes_of(uint16_t attributes)
{
    return (attributes & ATTRIBUTE_BLINK ? A_BLINK : 0) | (attributes & ATTRIBUTE_INVERSE ? A_REVERSE : 0) |
           (attributes & ATTRIBUTE_UNDERLINE ? A_UNDERLINE : 0) |
           (attributes & ATTRIBUTE_HALF_BRIGHT ? A_DIM : 0) | (attributes & ATTRIBUTE_BOLD ? A_BOLD : 0) |
           (attributes & ATTRIBUTE_ITALIC ? A_ITALIC : 0);
}

static uint32_t displayable(const struct tty *tty, uint32_t character)
{
    const bool has_it = is_braille(character) ? tty->has_braille : tty->is_utf8;
    return has_it ? character : (uint32_t)grid_to_ascii(character);
}

/* As `erase` leaves a cell. */
static bool is_plain(const struct curses *curses, const struct grid_cell *cell)
{
    return cell->attributes == 0 && cell->background == COLOUR_DEFAULT && cell->combining[0] == 0 &&
           curses->colours.plain_pair == 0;
}

static void draw_row(const struct curses *curses, int32_t row)
{
    const struct grid *grid = &curses->grid;
    for (int32_t column = 0; column < grid->width; column++) {
        const struct grid_cell *cell = grid_at(grid, row, column);
        if (cell->character == RIGHT_HALF || (cell->character == ' ' && is_plain(curses, cell)))
            continue;
        wchar_t text[COMBINING_LIMIT + 2] = {(wchar_t)displayable(&curses->tty, cell->character)};
        for (size_t i = 0; i < COMBINING_LIMIT; i++)
            text[i + 1] = (wchar_t)cell->combining[i];
        uint16_t attributes = cell->attributes;
        int pair = tty_colours_pair(&curses->colours, cell, &attributes);
        cchar_t styled;
        setcchar(&styled, text, attributes_of(attributes), 0, &pair);
        mvadd_wch(row, column, &styled);
    }
}

/* Curses finds what changed, so the whole grid is drawn each time. */
static void show(struct display *display)
{
    struct curses *curses = curses_of(display);
    struct grid *grid = &curses->grid;
    if (curses->has_hung_up || !grid->cells)
        return;
    grid_compose(grid, curses->frame);
    erase();
    for (int32_t row = 0; row < grid->height; row++)
        draw_row(curses, row);
    curs_set(grid->cursor_shown ? 1 : 0);
    move(grid->cursor_shown ? grid->cursor_row : 0, grid->cursor_shown ? grid->cursor_column : 0);
    refresh();
}

static void resized(struct display *display)
{
    struct curses *curses = curses_of(display);
    const struct tty_size size = tty_resume(&curses->tty);
    grid_resize(&curses->grid, size.width, size.height, size.cell_shape);
    show(display);
}

static bool has_input(const struct curses *curses, int wait_ms)
{
    struct pollfd input = {.fd = curses->display.descriptor, .events = POLLIN};
    return !curses->has_hung_up && poll(&input, 1, wait_ms) > 0;
}

static void read_input(struct curses *curses)
{
    uint8_t bytes[READ_SIZE];
    const ssize_t length = read(curses->display.descriptor, bytes, sizeof bytes);
    if (length > 0) {
        const time_t now = time(NULL);
        if (curses->decoder.is_pasting && now - curses->last_input > PASTE_WAIT_S)
            key_decoder_flush(&curses->decoder);
        curses->last_input = now;
        key_decoder_feed(&curses->decoder, bytes, (size_t)length);
    } else if (length == 0 || (errno != EINTR && errno != EAGAIN)) {
        curses->has_hung_up = true;
        curses->events.closed(curses->events.context, "the terminal hung up");
    }
}

static void pump(struct display *display)
{
    struct curses *curses = curses_of(display);
    if (has_input(curses, 0))
        read_input(curses);
    /* Only a timeout tells Escape from the start of a sequence. The next pump reads what arrives. */
    if (key_decoder_is_ambiguous(&curses->decoder) && !has_input(curses, ESCAPE_WAIT_MS))
        key_decoder_flush(&curses->decoder);
}

static bool is_pending(struct display *display)
{
    (void)display;
    return false;
}

static struct extent room(struct display *display)
{
    const struct grid *grid = &curses_of(display)->grid;
    return (struct extent){grid->width, grid->height - 1};
}

static void bell(struct display *display)
{
    (void)display;
    beep();
}

static void close_display(struct display *display)
{
    struct curses *curses = curses_of(display);
    tty_close(&curses->tty);
    paste_buffer_clear(&curses->decoder.paste);
    grid_release(&curses->grid);
    free(curses);
}

struct display *curses_open(const struct display_settings *settings, char error[DISPLAY_ERROR_SIZE])
{
    struct curses *curses = calloc(1, sizeof *curses);
    snprintf(error, DISPLAY_ERROR_SIZE, "out of memory");
    if (!curses || !tty_open(&curses->tty, error)) {
        free(curses);
        return NULL;
    }
    curses->events = settings->events;
    curses->frame = settings->frame;
    curses->colours = tty_colours_start(settings->phosphor, settings->is_monochrome);
    curses->decoder = (struct key_decoder){.events = &curses->events, .is_utf8 = curses->tty.is_utf8};
    tty_add_keys(&curses->decoder);
    curses->display = (struct display){
        .descriptor = fileno(curses->tty.file),
        .blinks_itself = true,
        .pump = pump,
        .is_pending = is_pending,
        .show = show,
        .room = room,
        .bell = bell,
        .close = close_display,
        .resized = resized,
    };
    resized(&curses->display);
    return &curses->display;
}
