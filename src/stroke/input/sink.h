/* Where a container's words go. */
#ifndef STROKE_INPUT_SINK_H
#define STROKE_INPUT_SINK_H

#include "stroke/faults.h"

enum packet_command {
    PACKET_APPEND = 1,
    PACKET_REPLACE,
    PACKET_CLEAR,
    PACKET_SHOW_ONCE,
    PACKET_LOOP, /* its payload is a rate */
    PACKET_STOP,
};

struct word_sink {
    void (*words)(void *context, const uint16_t *words, size_t count);
    void (*packet)(void *context, enum packet_command command, const uint16_t *payload, size_t count);
    void *context;
    struct complaints *complaints;
};

#endif
