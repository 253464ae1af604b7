/* Format mode: fields, and the protected text around them. */
#ifndef TERMINAL_TEXT_FORM_H
#define TERMINAL_TEXT_FORM_H

#include "terminal/state.h"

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

#endif
