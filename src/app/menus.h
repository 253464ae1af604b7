/* The menus that reach outside the terminal: its settings, the line, and files. */
#ifndef APP_MENUS_H
#define APP_MENUS_H

struct session;

void menus_terminal(struct session *session);
void menus_line(struct session *session);
void menus_mount(struct session *session);
void menus_send_file(struct session *session);

#endif
