/* Tab stops and margins. */
#ifndef TERMINAL_TABS_H
#define TERMINAL_TABS_H

struct terminal;

void tabs_reset(struct terminal *terminal);
void tabs_set(struct terminal *terminal);
void tabs_clear(struct terminal *terminal);
void tabs_clear_all(struct terminal *terminal);

/* In format mode these go from field to field. */
void tabs_forward(struct terminal *terminal);
void tabs_back(struct terminal *terminal);

void tabs_set_left_margin(struct terminal *terminal);
void tabs_set_right_margin(struct terminal *terminal);
void tabs_clear_margins(struct terminal *terminal);

#endif
