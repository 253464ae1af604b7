/* The files of -o, in the format that each name asks for. */
#ifndef APP_OUTPUT_H
#define APP_OUTPUT_H

#include <stdbool.h>

struct session;

bool output_knows_format(const char *path);

/* Whether the format is made of lines, for which a job must keep more than its dots. */
bool output_is_sketch(const char *path);

/* These report their own failures. */
bool output_write(struct session *session, const char *path);
void output_print_sixel(struct session *session);

/* Writes term2648-N.png in the working folder, with the first N that is free. */
void output_save_picture(struct session *session);

#endif
