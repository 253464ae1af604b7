/* A sampled parallel bus, whatever file holds it: finds its signals by name, and turns samples into words. */
#ifndef STROKE_INPUT_BUS_H
#define STROKE_INPUT_BUS_H

#include "stroke/input/numerals.h"

enum { SIGNAL_LIMIT = 128, BUS_WIDTH = 16, NO_SIGNAL = -1 };

/* A text for each signal: its name, or its value in one sample. */
struct signal_row {
    int32_t count;
    struct slice items[SIGNAL_LIMIT];
};

/* Indexes into a row, or NO_SIGNAL. */
struct bus_map {
    int32_t word; /* NO_SIGNAL if `bits` carry it */
    int32_t bits[BUS_WIDTH];
    int32_t strobe, a0;
    bool is_active_low; /* by the strobe's name */
};

/* False unless the names include a word, or D0 to D14 at least, and whatever the settings name. */
bool bus_map_signals(struct bus_map *map, const struct signal_row *names,
                     const struct bus_settings *settings);

/* Set the first three members, and zero the rest. */
struct bus_decoder {
    const struct word_dialect *dialect;
    struct word_batch *batch;
    struct bus_map map;
    bool has_samples, active_level, last_level;
};

/* Emits a word if the strobe latches one. Returns NO_SIGNAL, or the signal whose value cannot be read. */
int32_t bus_take_sample(struct bus_decoder *decoder, const struct signal_row *values);

/* Empty past the end of the row. */
static inline struct slice signal_at(const struct signal_row *row, int32_t signal)
{
    return signal < row->count ? row->items[signal] : slice_of("");
}

#endif
