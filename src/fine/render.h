/* All that needs cairo: a picture as pixels or a PDF, and the thread that paints a window's frames. */
#ifndef FINE_RENDER_H
#define FINE_RENDER_H

#include "fine/recording.h"

#include <stdio.h>

/* Null, or what is missing for the rest of this header to work, and how to get it. */
const char *render_lack(bool needs_font);

/* These return false, with errno set, if they fail. The pixels are to be freed. */
bool render_pixels(const struct fine_picture *picture, struct pixel_buffer *buffer);
bool render_pdf(FILE *file, const struct fine_picture *picture);

/* Paints one frame at a time while its owner goes on reading input. */
struct render_thread;

/* Null when memory or threads run out. */
struct render_thread *render_thread_create(void);
void render_thread_destroy(struct render_thread *thread);

/* An empty recording for the next frame. The last one must have been collected. */
struct recording *render_thread_recording(struct render_thread *thread);

/* Paints that recording. The descriptor becomes readable when it is done. */
void render_thread_start(struct render_thread *thread, struct extent size, uint32_t background);
int render_thread_descriptor(const struct render_thread *thread);

/* The frame, if it is done; else null. It stays as it is until the next frame is collected. It has no pixels
 * if memory ran out. */
const struct pixel_buffer *render_thread_collect(struct render_thread *thread);

#endif
