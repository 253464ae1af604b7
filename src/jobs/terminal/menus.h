/* The menus for the terminal's settings, the line's, and the tapes and printer. */
#ifndef JOBS_TERMINAL_MENUS_H
#define JOBS_TERMINAL_MENUS_H

/* For key bindings: the context is the job. */
void menus_open_terminal(void *context);
void menus_open_line(void *context);
void menus_open_mounts(void *context);

#endif
