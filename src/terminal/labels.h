/* The 2392A's two rows below the text: key labels, mode keys and messages. */
#ifndef TERMINAL_LABELS_H
#define TERMINAL_LABELS_H

#include "terminal/parser.h"
#include "terminal/terminal.h"

/* A function key, from 0: a mode key while those are shown, else a softkey. */
void labels_press(struct terminal *terminal, size_t index);

/* Between the user's keys and the mode keys. */
void labels_swap(struct terminal *terminal);

void labels_view(const struct terminal *terminal, struct text_view *view);

extern const struct family label_family;

#endif
