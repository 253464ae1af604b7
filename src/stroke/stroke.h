/*
 * The HP 1345A and 1349 vector displays. Code outside stroke/ includes only this header.
 *
 *   bytes -> input/ (detect, decode) -> words -> frames/ (cut, store) -> render/ -> image, canvas or text
 */
#ifndef STROKE_STROKE_H
#define STROKE_STROKE_H

#include "base/report.h"
#include "raster/canvas.h"
#include "raster/image.h"
#include "stroke/settings.h"
#include "stroke/word.h"

enum { STROKE_STATISTICS_SIZE = 1024 };

/* What the caller wants back. */
struct stroke_client {
    struct reporter reporter;
    int (*print_line)(const char *line); /* as puts: for a listing, and the lists that a scan finds */
    bool has_display;                    /* so the user sees live frames as they come */
    bool wants_listing, wants_vectors, wants_statistics, wants_words;
};

/* A display that is fed a capture, a memory image or a live stream, in any format. */
struct stroke_display;

/* Null when memory runs out. */
struct stroke_display *stroke_create(const struct stroke_settings *settings,
                                     const struct stroke_client *client);
void stroke_destroy(struct stroke_display *display);

/* `is_live` for a pipe or device, whose pauses may end frames. False if no more input is of use. */
bool stroke_begin_input(struct stroke_display *display, bool is_live);
bool stroke_feed(struct stroke_display *display, const uint8_t *bytes, size_t length, int64_t now);
void stroke_end_input(struct stroke_display *display);

/* A tick is due at the deadline, which may be NEVER. */
void stroke_tick(struct stroke_display *display, int64_t now);
int64_t stroke_deadline(const struct stroke_display *display);

/* The frame to be shown, as dots or at full resolution. An image that is up to date is left alone. */
void stroke_paint(struct stroke_display *display, struct image *image);
void stroke_draw_vectors(struct stroke_display *display, struct canvas *canvas);

/* "name: value" lines about the input and that frame; none if the input was refused. */
void stroke_format_statistics(struct stroke_display *display, char text[STROKE_STATISTICS_SIZE]);

/* Every word that was decoded, if the client wants them. Reports it if there were too many to keep. */
const uint16_t *stroke_words(struct stroke_display *display, size_t *count);

/* The address on the tube that a dot of the image stands for. False in the margins. */
bool stroke_place_of(const struct stroke_display *display, struct point dot, struct point *place);

/* For a status line: the coordinates of `place` unless it is null, the model, the format and the frame. */
void stroke_describe(const struct stroke_display *display, const struct point *place, char *text,
                     size_t size);

/* Input is still read while a frame is held. A step holds its frame, and is false if there is none. */
void stroke_toggle_pause(struct stroke_display *display);
bool stroke_step(struct stroke_display *display, bool forward);

/* From a 1345A's text, speeds and memory to a 1349's, or back. */
void stroke_switch_model(struct stroke_display *display);

/* Parses 1 to PATTERN_LIMIT hex words, separated by commas or spaces. */
bool stroke_parse_pattern(const char *text, struct sync_pattern *pattern);

/* The display's bus port alone, for a caller that has words and shares its image with other drawing. */
struct stroke_port;

/* The tube and the image must outlive it. Null when memory runs out; release it with free(). */
struct stroke_port *stroke_port_create(const struct tube *tube, struct image *image);

/* Resets the beam and clears vector memory, but not the image. It must follow a change of model. */
void stroke_port_reset(struct stroke_port *port);

/* Renews the allowance of characters that also become captions. */
void stroke_port_begin_text(struct stroke_port *port);

enum port_outcome {
    PORT_DRAWN,
    PORT_BUFFERED, /* the image needs stroke_port_flush */
    PORT_STORED,   /* it needs a refresh, as for every word since one had bit 15 set */
};

enum port_outcome stroke_port_write(struct stroke_port *port, uint16_t word);
void stroke_port_flush(struct stroke_port *port);

/* Runs vector memory, and returns the addresses visited. A preview leaves the beam as it was. */
int64_t stroke_port_refresh(struct stroke_port *port, bool is_preview);

/* Replaces the image with the picture of the last refresh, and returns its cost in nanoseconds. Flush first.
 */
int64_t stroke_port_paint(struct stroke_port *port);

#endif
