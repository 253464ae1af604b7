/* Clearing, inserting and deleting in display memory. In format mode these keep within fields. */
#ifndef TERMINAL_EDIT_H
#define TERMINAL_EDIT_H

struct terminal;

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

#endif
