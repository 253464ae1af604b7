/* The options of `term2648 stroke`. */
#ifndef JOBS_STROKE_OPTIONS_H
#define JOBS_STROKE_OPTIONS_H

#include "cli/option.h"
#include "stroke/frames/sequencer.h"
#include "stroke/input/reader.h"

enum strobe_edge { EDGE_AUTO, EDGE_RISING, EDGE_FALLING };

struct stroke_options {
    struct tube tube;
    struct reader_settings input;
    enum strobe_edge edge;
    enum stream_kind kind;
    struct framer_settings frames;
    int32_t frame_gap_ms;
    bool lists, prints_statistics;
};

enum { STROKE_OPTION_PART_COUNT = 3 };

extern const struct option_part stroke_option_parts[STROKE_OPTION_PART_COUNT];
extern const struct stroke_options stroke_default_options;

/* As struct job_type has them. */
const char *stroke_options_check(const void *options);
bool stroke_options_print(const void *options);

#endif
