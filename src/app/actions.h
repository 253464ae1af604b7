/* The small commands of the key map. */
#ifndef APP_ACTIONS_H
#define APP_ACTIONS_H

struct session;

void action_quit(struct session *session);
void action_full_screen(struct session *session);
void action_scroll_back(struct session *session);
void action_scroll_forward(struct session *session);
void action_hard_reset(struct session *session);
void action_break(struct session *session);
void action_switch_dtr(struct session *session);
void action_switch_rts(struct session *session);
void action_cancel_sending(struct session *session);

#endif
