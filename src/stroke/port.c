#include "stroke/stroke.h"

#include "stroke/frames/frames.h"

#include <stdlib.h>

enum { DOTS_BEFORE_BUFFERING = 1000000 }; /* which take longer to draw than the buffer does to resolve */

struct stroke_port {
    struct stroke_painter painter;
    struct vector_memory memory; /* also gets direct words, in case a later one turns out to be for memory */
    struct refresh_list refresh;
    struct beam refresh_beam; /* at its start */
    bool uses_memory;
    struct intensity_buffer buffer;
};

struct stroke_port *stroke_port_create(const struct tube *tube, struct image *image)
{
    struct stroke_port *port = calloc(1, sizeof *port);
    if (!port)
        return NULL;
    port->painter = (struct stroke_painter){.image = image, .tube = tube};
    stroke_port_reset(port);
    return port;
}

void stroke_port_reset(struct stroke_port *port)
{
    stroke_port_flush(port);
    port->painter.beam = BEAM_AT_POWER_ON;
    port->uses_memory = false;
    memory_clear(&port->memory, tube_specs[port->painter.tube->model].memory_size, false);
}

void stroke_port_begin_text(struct stroke_port *port)
{
    port->painter.captioned = 0;
}

enum port_outcome stroke_port_write(struct stroke_port *port, uint16_t word)
{
    memory_write(&port->memory, word);
    port->uses_memory |= word >= WORD_FOR_MEMORY;
    if (port->uses_memory)
        return PORT_STORED;
    if (port->painter.dots > DOTS_BEFORE_BUFFERING)
        port->painter.buffer = &port->buffer;
    painter_paint(&port->painter, &word, 1);
    return port->painter.buffer ? PORT_BUFFERED : PORT_DRAWN;
}

void stroke_port_flush(struct stroke_port *port)
{
    if (port->painter.buffer) {
        intensity_resolve(&port->buffer, port->painter.image);
        intensity_clear(&port->buffer);
    }
    port->painter.buffer = NULL;
    port->painter.dots = 0;
}

int64_t stroke_port_refresh(struct stroke_port *port, bool is_preview)
{
    struct beam beam = port->painter.beam;
    memory_refresh(&port->memory, &port->refresh, NULL);
    /* The display loops, so a refresh starts with the beam state that it ends with. */
    beam_run(&beam, port->painter.tube, port->refresh.words, port->refresh.count);
    port->refresh_beam = beam;
    if (!is_preview) {
        beam_run(&beam, port->painter.tube, port->refresh.words, port->refresh.count);
        port->painter.beam = beam;
    }
    return (int64_t)port->refresh.visits;
}

int64_t stroke_port_paint(struct stroke_port *port)
{
    enum { CLEAR_NS = 5000, LINE_NS = 60, DOT_NS = 3 };
    struct stroke_painter painter = {port->painter.image, port->painter.tube, .beam = port->refresh_beam};
    const uint64_t age = painter.image->age; /* which each line advances */
    image_clear(painter.image);
    painter_paint(&painter, port->refresh.words, port->refresh.count);
    return (int64_t)(painter.image->age - age) * LINE_NS + painter.dots * DOT_NS + CLEAR_NS;
}
