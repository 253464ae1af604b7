/* The text screen. Each file calls only those listed before it. */
#ifndef TERMINAL_TEXT_TEXT_H
#define TERMINAL_TEXT_TEXT_H

#include "terminal/state.h"

/* charset.c: from bytes to cells, and from lines of memory back to bytes. */

enum character_set charset_default_alternate(const struct terminal *terminal);

struct cell charset_cell(enum character_set set, uint32_t character, uint16_t attributes);

/* An ASCII character as the ANSI set that is in use has it. This uses up a single shift. */
uint32_t charset_translate(struct graphic_sets *sets, uint32_t character);

/* Returns the number of bytes, 0 if the encoding lacks the character. */
size_t charset_encode(enum encoding encoding, uint32_t character, uint8_t bytes[UTF8_LONGEST]);

/* Turns bytes from the line into a UTF-8 string, as far as it fits. NULs are dropped. */
void charset_to_utf8(enum encoding encoding, const uint8_t *bytes, size_t length, char *text, size_t size);

enum { TEXT_LINE_SIZE = COLUMN_LIMIT * CELL_TEXT_SIZE + 1 }; /* a line in UTF-8, with its NUL */

/* The characters of a line in UTF-8, without enhancements. Returns their length in bytes. */
size_t text_of_line(const struct terminal *terminal, int32_t row, char text[TEXT_LINE_SIZE]);

/* Up to a marker of each kind and a character in every column. */
enum { TEXT_ENCODED_SIZE = COLUMN_LIMIT * (24 + CELL_TEXT_SIZE) };

/* The columns from `start` up to `end` as ENTER sends them, with spaces past the end of the line, and if
 * asked with the sequences that rebuild its markers. Returns the length. */
size_t encode_span(const struct terminal *terminal, const struct display_line *line, int32_t start,
                   int32_t end, bool with_marks, uint8_t bytes[TEXT_ENCODED_SIZE]);

/* view.c: lines as cells. A line's absolute number counts those that have been dropped, so it stays. */

struct line_shape {
    int32_t length; /* the cells after these are blank */
    bool wraps;     /* its text goes on in the next line */
    enum row_size size;
};

/* Fills as many cells as the screen is wide. A line out of range is blank. */
struct line_shape text_line_cells(const struct terminal *terminal, int64_t number, struct cell *cells);

/* Gives each character the attributes and glyph that the markers give it, and removes them: ANSI has none. */
void text_resolve_marks(struct display_line *line);

/* cursor.c: the screen as a window on display memory, and everything that moves it or the cursor. */

enum { SMOOTH_SCROLL_TIME = 120 };

static inline int32_t last_row(const struct alpha *alpha)
{
    return alpha->size.height - 1;
}

static inline int32_t last_column(const struct alpha *alpha)
{
    return alpha->size.width - 1;
}

/* The cursor's line, for writing. */
static inline struct display_line *cursor_line(struct terminal *terminal)
{
    return memory_use_line(&terminal->memory, terminal->alpha.top + terminal->alpha.row);
}

/* Rolls the text up a line, whether or not there is more below. False if overflow protection forbids it. */
bool cursor_roll_on(struct terminal *terminal);

/* To a memory row, which rolls into view. */
void cursor_go_to(struct terminal *terminal, int32_t row, int32_t column);

/* Drops the oldest line to free one at the end. False if overflow protection forbids it. */
bool cursor_make_room(struct terminal *terminal);

void cursor_up(struct terminal *terminal);
void cursor_down(struct terminal *terminal);
void cursor_right(struct terminal *terminal);
void cursor_left(struct terminal *terminal);
void cursor_backspace(struct terminal *terminal);
void cursor_to_margin(struct terminal *terminal);
void cursor_line_feed(struct terminal *terminal);
void cursor_new_line(struct terminal *terminal);
void cursor_home_up(struct terminal *terminal);
void cursor_home_down(struct terminal *terminal);

void cursor_roll_up(struct terminal *terminal);
void cursor_roll_down(struct terminal *terminal);
void cursor_next_page(struct terminal *terminal);
void cursor_previous_page(struct terminal *terminal);
void cursor_lock_memory(struct terminal *terminal);
void cursor_unlock_memory(struct terminal *terminal);

/* The last column that text reaches from the cursor before it wraps. */
static inline int32_t cursor_last_column(const struct alpha *alpha)
{
    return alpha->column <= alpha->right_margin ? alpha->right_margin : last_column(alpha);
}

/* The same, on a line that may be of double width. */
static inline int32_t cursor_last_column_of(const struct alpha *alpha, const struct display_line *line)
{
    const int32_t last = cursor_last_column(alpha);
    return line->size == ROW_NORMAL ? last : min_i32(last, alpha->size.width / 2 - 1);
}

/* Its memory row: 0 is the oldest line. */
static inline int32_t text_cursor_row(const struct terminal *terminal)
{
    return terminal->alpha.top + terminal->alpha.row;
}

/* The columns that a timestamp takes at the start of the cursor's row. The host does not know of them. */
static inline int32_t text_indent(const struct terminal *terminal)
{
    const struct transcript *transcript = &terminal->transcript;
    const bool is_on_row = terminal->memory.dropped + text_cursor_row(terminal) == transcript->first_line;
    return is_on_row && !terminal->ansi.alternate_screen ? transcript->indent : 0;
}

/* The memory row at the top of the view, which is above the screen's during scrollback. */
int32_t view_top(const struct terminal *terminal);
void cursor_scroll_back(struct terminal *terminal, int32_t lines);

extern const struct family address_family;

/* tabs.c: tab stops and margins. */

void tabs_reset(struct terminal *terminal);
void tabs_set(struct terminal *terminal);
void tabs_clear(struct terminal *terminal);
void tabs_clear_all(struct terminal *terminal);

void tabs_forward(struct terminal *terminal);
void tabs_back(struct terminal *terminal);

/* ANSI's tabs, which stay on the row. `direction` is 1 or -1. */
void tabs_step(struct terminal *terminal, int32_t count, int32_t direction);

void tabs_set_left_margin(struct terminal *terminal);
void tabs_set_right_margin(struct terminal *terminal);
void tabs_clear_margins(struct terminal *terminal);

/* region.c: the screen as ANSI terminals have it. Rows count from the top of the screen. */

/* For writing, with its markers resolved. */
struct display_line *region_line(struct terminal *terminal, int32_t row);

/* The columns, or the rows, up to `end`. Clearing a row also gives it the normal size. */
void region_erase(struct terminal *terminal, int32_t row, int32_t start, int32_t end);
void region_clear_rows(struct terminal *terminal, int32_t first, int32_t end);

void region_copy(struct terminal *terminal, int32_t from_row, int32_t from, int32_t count, int32_t to_row,
                 int32_t to);

/* The scroll region and the margins become the whole screen. */
void region_reset(struct terminal *terminal);

/* Pays for filling so many rows, which may hold the host's input. */
void region_throttle(struct terminal *terminal, int32_t rows);

/* Moves the part of the region from `top` down: up for a count above 0. What leaves it is lost. */
void region_shift_rows(struct terminal *terminal, int32_t top, int32_t count);
void region_scroll_up(struct terminal *terminal, int32_t count);

void region_save_cursor(struct terminal *terminal);
bool region_is_within_margins(const struct alpha *alpha);
void region_index(struct terminal *terminal);
void region_return(struct terminal *terminal);

/* page.c: clearing that keeps the text, resizing, and the alternate screen. */

bool page_keeps_cleared_text(const struct terminal *terminal);

/* The memory row after the last that is not blank, from the top of the screen on. */
int32_t page_end_of_text(const struct terminal *terminal);

/* Rolls the screen's text into the scrollback, before it is cleared. */
void page_save(struct terminal *terminal);

/* The same, and leaves the host an empty memory. */
void page_archive(struct terminal *terminal);

/* The size must be within the limits. */
void text_resize(struct terminal *terminal, struct extent size);

void page_enter_alternate(struct terminal *terminal);
void page_leave_alternate(struct terminal *terminal, bool restores_cursor);

/* form.c: format mode, with its fields, and the protected text around them. */

/* The values of MARK_FIELD and MARK_CHECK. */
enum { FIELD_UNPROTECTED = '[', FIELD_TRANSMIT_ONLY = '{', FIELD_END = ']' };
enum { CHECK_ALPHABETIC = '6', CHECK_NUMERIC = '7', CHECK_NONE = '8' };

enum { STOP_TERMINATOR = '_' }; /* the value of MARK_STOP */

/* As much of a field as lies on one memory row. */
struct form_field {
    int32_t row, start, end; /* `end` is the column after it */
    bool is_transmit_only;
    bool is_continued; /* it carries on a field of the row above */
};

void form_enter(struct terminal *terminal);
void form_leave(struct terminal *terminal);

bool form_field_at_cursor(const struct terminal *terminal, struct form_field *field);

/* What the field at the cursor has left, or else the next field. */
bool form_field_from_cursor(struct terminal *terminal, struct form_field *field);

/* Steps to the next one, of either kind. */
bool form_field_after(struct terminal *terminal, struct form_field *field);

/* Puts the cursor just after a field. */
void form_go_past(struct terminal *terminal, const struct form_field *field);

/* Home up, and on to the first field if format mode is on. */
void form_home(struct terminal *terminal);
void form_home_unprotected(struct terminal *terminal);

/* From field to field in format mode, and otherwise from tab stop to tab stop. */
void form_next_field(struct terminal *terminal);
void form_previous_field(struct terminal *terminal);

/* Before a character is written: leaves protected text. False if there is no field to go to. */
bool form_seek_field(struct terminal *terminal);

/* After it is written. */
void form_advance(struct terminal *terminal);

/* Whether the field's check lets a character be typed at the cursor. */
bool form_accepts(struct terminal *terminal, uint32_t character);

void form_clear_field(struct terminal *terminal);
void form_clear_fields(struct terminal *terminal);

/* ESC ] from a Unix host, once it is known not to be an xterm title. */
void form_end_field(struct terminal *terminal);

extern const struct family form_family;

/* edit.c: clearing, inserting and deleting, which in format mode keep within fields. */

void edit_clear_line(struct terminal *terminal);
void edit_clear_display(struct terminal *terminal);
void edit_insert_line(struct terminal *terminal);
void edit_delete_line(struct terminal *terminal);
void edit_delete_character(struct terminal *terminal);
void edit_delete_wrapping(struct terminal *terminal);

/* Makes way at the cursor for a character that is being inserted. */
void edit_open_gap(struct terminal *terminal);

/* Enhancements and alternate character sets belong to positions in a line, not to the characters written. */

void enhancement_shift_out(struct terminal *terminal);
void enhancement_shift_in(struct terminal *terminal);

extern const struct family enhancement_family, character_set_family;

/* unicode.c */

/* Appends some of the characters, before the column `limit`, to a line that uses `high`. Returns the bytes
 * taken: none if the first character needs text_put. */
size_t unicode_append(struct cached_character cache[CHARACTER_CACHE_SIZE], struct display_line *line,
                      const uint8_t *bytes, size_t available, size_t limit);

/* The bytes before the next control code, if they surely take fewer than `room` cells; otherwise 0. */
size_t unicode_fitting_line(const uint8_t *bytes, size_t available, size_t room);

/* write.c, character.c and control.c: plain text and control codes, on their way to display memory. */

/* The usual ground state. A module's own may hand it a stretch of bytes; it can stop short of `end`. */
const uint8_t *text_read(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

/* The ground state under display functions, where control codes are shown and not obeyed. */
const uint8_t *text_read_literally(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

/* Writes U+FFFD for a UTF-8 character that was cut short. */
void text_end_character(struct terminal *terminal);

/* text_read, but the modules that watch text do not see it, and it stops in front of ESC and DC1.
 * `take_styles`, if not null, may take sequences that change only the pen; it returns where it stopped. */
const uint8_t *text_write(struct terminal *terminal, const uint8_t *at, const uint8_t *end,
                          byte_reader *take_styles);

/* Obeys a control code as the current dialect has it. */
void text_control(struct terminal *terminal, uint8_t code);

/* Starts the next line, because this one is full. */
void text_wrap(struct terminal *terminal);

/* Writes the character in front of the cursor again. */
void text_repeat(struct terminal *terminal, int32_t count);

extern const struct family control_family, ansi_control_family;

/* Writes a Unicode character at the cursor. For text with escapes, see dispatch_feed_local. */
void text_put(struct terminal *terminal, uint32_t character);

#endif
