/* The menus that reach outside the terminal: its settings, the line, and files. */
#ifndef JOBS_TERMINAL_MENUS_H
#define JOBS_TERMINAL_MENUS_H

/* Each takes a struct terminal_job, as a key binding does. */
void menus_terminal(void *context);
void menus_line(void *context);
void menus_mount(void *context);
void menus_send_file(void *context);

#endif
