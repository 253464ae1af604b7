/* Clearing, inserting, deleting and enhancing in display memory. In format mode edits keep within fields. */
#ifndef TERMINAL_TEXT_EDIT_H
#define TERMINAL_TEXT_EDIT_H

#include "terminal/state.h"

void edit_clear_line(struct terminal *terminal);
void edit_clear_display(struct terminal *terminal);
void edit_insert_line(struct terminal *terminal);
void edit_delete_line(struct terminal *terminal);
void edit_delete_character(struct terminal *terminal);
void edit_delete_wrapping(struct terminal *terminal);

void edit_start_inserting(struct terminal *terminal);
void edit_start_inserting_wrapped(struct terminal *terminal);
void edit_stop_inserting(struct terminal *terminal);

/* Makes way at the cursor for a character that is being inserted. */
void edit_open_gap(struct terminal *terminal);

/* Enhancements and alternate character sets belong to positions in a line, not to the characters written. */

void enhancement_shift_out(struct terminal *terminal);
void enhancement_shift_in(struct terminal *terminal);

extern const struct family enhancement_family, character_set_family;

#endif
