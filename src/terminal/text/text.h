/* The text screen. Each file calls only those listed before it. */
#ifndef TERMINAL_TEXT_TEXT_H
#define TERMINAL_TEXT_TEXT_H

#include "screen/selection.h"
#include "terminal/state.h"

/* charset.c: from bytes to cells, and from lines of memory back to bytes. */

enum character_set charset_default_alternate(const struct terminal *terminal);

struct cell charset_cell(enum character_set set, uint16_t character, uint16_t attributes);

/* For a byte with bit 8 set; 0 where Roman8 has no character. */
uint16_t charset_from_roman8(uint8_t byte);

/* Returns the number of bytes, 0 if the encoding lacks the character. */
size_t charset_encode(enum encoding encoding, uint32_t character, uint8_t bytes[UTF8_LONGEST]);

/* Turns bytes from the line into a UTF-8 string, as far as it fits. NULs are dropped. */
void charset_to_utf8(enum encoding encoding, const uint8_t *bytes, size_t length, char *text, size_t size);

enum { TEXT_LINE_SIZE = SCREEN_COLUMNS * 3 + 1 }; /* a line in UTF-8, with its NUL */

/* The characters of a line in UTF-8, without enhancements. Returns their length in bytes. */
size_t text_of_line(const struct terminal *terminal, int32_t row, char text[TEXT_LINE_SIZE]);

/* Up to a marker of each kind and a character in every column. */
enum { TEXT_ENCODED_SIZE = SCREEN_COLUMNS * 24 };

/* A line as ENTER would send it, with the sequences that rebuild its markers. Returns the length. */
size_t text_encode_line(const struct terminal *terminal, int32_t row, uint8_t bytes[TEXT_ENCODED_SIZE]);

/* The columns from `start` up to `end`. Those past the end of the line are spaces. Returns the length. */
size_t encode_span(const struct terminal *terminal, const struct display_line *line, int32_t start,
                   int32_t end, bool with_marks, uint8_t bytes[TEXT_ENCODED_SIZE]);

/* view.c: lines as cells. A line's absolute number counts those that have been dropped, so it stays. */

struct line_range {
    int64_t first, end; /* the oldest line still held, and the one after the last in use */
};

struct line_shape {
    int32_t length; /* the cells after these are blank */
    bool wraps;     /* its text goes on in the next line */
    enum row_size size;
};

struct line_range text_line_range(const struct terminal *terminal);

/* Fills as many cells as the screen is wide. A line out of range is blank. */
struct line_shape text_line_cells(const struct terminal *terminal, int64_t number, struct cell *cells);

/* cursor.c: the screen as a window on display memory, and everything that moves it or the cursor. */

enum { LAST_ROW = SCREEN_ROWS - 1, SMOOTH_SCROLL_TIME = 120 };

/* Power-on: an empty memory and the cursor at home. */
void cursor_reset(struct terminal *terminal);

/* The cursor's line, for writing. */
struct display_line *cursor_line(struct terminal *terminal);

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
    return alpha->column <= alpha->right_margin ? alpha->right_margin : LAST_COLUMN;
}

/* Its memory row: 0 is the oldest line. */
static inline int32_t text_cursor_row(const struct terminal *terminal)
{
    return terminal->alpha.top + terminal->alpha.row;
}

/* The memory row at the top of the view, which is above the screen's during scrollback. */
int32_t view_top(const struct terminal *terminal);
void cursor_scroll_back(struct terminal *terminal, int32_t lines);

/* Tab stops and margins. */

void tabs_reset(struct terminal *terminal);
void tabs_set(struct terminal *terminal);
void tabs_clear(struct terminal *terminal);
void tabs_clear_all(struct terminal *terminal);

void tabs_forward(struct terminal *terminal);
void tabs_back(struct terminal *terminal);

void tabs_set_left_margin(struct terminal *terminal);
void tabs_set_right_margin(struct terminal *terminal);
void tabs_clear_margins(struct terminal *terminal);

extern const struct family address_family;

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

/* write.c: plain text and control codes, on their way to display memory. */

/* The usual ground state. A module's own may hand it a stretch of bytes; it can stop short of `end`. */
const uint8_t *text_read(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

/* The ground state under display functions, where control codes are shown and not obeyed. */
const uint8_t *text_read_literally(struct terminal *terminal, const uint8_t *at, const uint8_t *end);

/* Writes U+FFFD for a UTF-8 character that was cut short. */
void text_end_character(struct terminal *terminal);

extern const struct family control_family;

/* Writes a Unicode character at the cursor. For text with escapes, see dispatch_feed_local. */
void text_put(struct terminal *terminal, uint32_t character);

/* scrollback.c: lines by their absolute numbers, to select and search. */

/* For a struct line_source, whose context is the terminal. */
bool scrollback_read_line(void *context, int64_t number, struct text_line *line);
void scrollback_show_line(struct terminal *terminal, int64_t number);

#endif
