/*
 * The terminal's public interface: bytes, keys and ticks go in; replies and a screen come out.
 *
 * Inside, includes and calls point only to the left in this list, and the way up is struct terminal_module:
 * parser < styles < line < memory < policy < trace < dispatch < text/ < host/ < ansi/ < devices/ < graphics/
 * < tek/ < autoplot/ < keyboard/ < text_module, graphics_module < terminal
 */
#ifndef TERMINAL_TERMINAL_H
#define TERMINAL_TERMINAL_H

#include "screen/menu.h"
#include "screen/selection.h"
#include "terminal/settings.h"

struct terminal;

/* Null when memory runs out. */
struct terminal *terminal_create(const struct terminal_settings *settings, const struct terminal_port *port);
void terminal_destroy(struct terminal *terminal);

/* Applies the settings that differ from the last ones, and keeps the screen. */
void terminal_configure(struct terminal *terminal, const struct terminal_settings *settings);

/* Of the text screen, in cells. It is brought within the limits, and lines are wrapped anew. */
void terminal_resize(struct terminal *terminal, struct extent size);
struct extent terminal_size(const struct terminal *terminal);

/* Returns how much was taken: less than all only while the terminal is busy until a later tick. */
size_t terminal_receive(struct terminal *terminal, const uint8_t *bytes, size_t length);

/* No more will come: an open label or coordinate pair takes effect. */
void terminal_end_input(struct terminal *terminal);

void terminal_key(struct terminal *terminal, struct key key);

enum function_key_use terminal_function_key_use(const struct terminal *terminal);

/* Types UTF-8 text, less the control characters other than tabs and line ends; in brackets if the host asks.
 */
void terminal_paste(struct terminal *terminal, const char *text, size_t length);

/* Scrolls the view back (above 0) or forward, unknown to the host. Typing returns it. */
void terminal_scroll_back(struct terminal *terminal, int32_t lines);
bool terminal_is_scrolled_back(const struct terminal *terminal);

/* Scrolls the view, if it must, so that it has the line with this absolute number. */
void terminal_show_line(struct terminal *terminal, int64_t number);

/* The lines of the scrollback and the screen, to select and search. */
struct line_source terminal_lines(struct terminal *terminal);

/* A tick may come at any time, and is due at the deadline. Ticking straight to it skips a wait. */
void terminal_tick(struct terminal *terminal, int64_t now);
int64_t terminal_deadline(const struct terminal *terminal);

/* Brings every deadline nearer. That time has not really passed, so it earns the host no more requests. */
void terminal_skip_time(struct terminal *terminal, int64_t milliseconds);

/* An estimate, in nanoseconds, of the rate-limited work so far. A caller that skips waits must limit that. */
int64_t terminal_work(const struct terminal *terminal);

/* The terminal has one menu. While it is open it gets the keys, and Escape closes it. */
struct menu *terminal_menu(struct terminal *terminal);

/* Whether the host has asked, with ESC & q, that the configuration menus stay shut. */
bool terminal_configuration_is_locked(const struct terminal *terminal);

void terminal_view_text(const struct terminal *terminal, struct text_view *view);

/* Starts each line with the port's timestamp. The port's text log also begins with the first call. */
void transcript_set_timestamps(struct terminal *terminal, bool is_on);

/* In place of terminal_receive: shows the bytes in hex, and does not obey them. */
size_t transcript_receive_hex(struct terminal *terminal, const uint8_t *bytes, size_t length);
void transcript_end_hex(struct terminal *terminal);

/* Goes to a fresh line, unless the cursor is at the start of one. */
void transcript_break_line(struct terminal *terminal);

/* Logs the line that has not ended. */
void transcript_flush(struct terminal *terminal);

/* Where the rubber band is anchored. */
struct point graphics_pen_position(const struct terminal *terminal);

/* The crosshair's dot, and over autoplot's axes the values there. */
void graphics_describe_cursor(const struct terminal *terminal, char *text, size_t size);

/* Whether a host waits for a key or a click to tell it where the crosshair is. */
bool graphics_awaits_cursor(const struct terminal *terminal);

/* Whether plain keys are going into a label. Escape ends that. */
bool graphics_takes_typing(const struct terminal *terminal);

/* The left button was clicked on a dot: places the crosshair, and answers a host that waits for it. */
void graphics_click(struct terminal *terminal, struct point dot);

enum self_test_result terminal_self_test_result(const struct terminal *terminal);

/* One line on the last completed self-test. It was also reported, as an error if the test failed. */
const char *terminal_self_test_summary(const struct terminal *terminal);

#endif
