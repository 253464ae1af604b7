/*
 * Takes out the sync word that a sniffer puts between groups of words. FFFF cannot occur even across two
 * words of 15 bits, so it also shows where words begin, after a start in mid-word or a lost digit.
 */
#ifndef STROKE_INPUT_SYNC_WORD_H
#define STROKE_INPUT_SYNC_WORD_H

#include "stroke/input/sink.h"
#include "stroke/settings.h"

/* Words from which a sync word is detected, and in a group that is checked. */
enum { SYNC_GROUP_LIMIT = 1024 };

/* Set the batch's sink, `sync` and `is_swapped`, and zero the rest. */
struct sync_filter {
    struct word_batch batch;
    struct sync_word sync; /* SYNC_AUTO until it is known */
    bool is_swapped;       /* the words came low byte first */
    bool has_synced;
    uint64_t words; /* passed on so far */
    size_t count;
    uint8_t digits[4 * SYNC_GROUP_LIMIT]; /* in hex, since the last sync word, in order of arrival */
};

/* For a word_sink whose context is a filter. */
void sync_filter_add(void *context, const uint16_t *words, size_t count);
void sync_filter_pass_event(void *context, enum bus_event event);

/* At a pause or the end: passes on the whole words that it holds. */
void sync_filter_flush(struct sync_filter *filter);

#endif
