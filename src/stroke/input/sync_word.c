#include "stroke/input/input.h"

#include <inttypes.h>
#include <string.h>

enum { WORD_DIGITS = 4, ALL_ONES = 0xF, LEAST_GROUPS = 3 };

static uint16_t word_at(const struct sync_filter *filter, size_t at)
{
    const uint8_t *digits = filter->digits + at;
    const uint16_t word = (uint16_t)(digits[0] << 12 | digits[1] << 8 | digits[2] << 4 | digits[3]);
    return filter->is_swapped ? word_swapped(word) : word;
}

/* Whether FFFF begins here. The word around it may add to the run of Fs, but only on the side of its low
 * byte. */
static bool is_sync_at(const struct sync_filter *filter, size_t at)
{
    if (word_at(filter, at) != UINT16_MAX)
        return false;
    if (filter->is_swapped)
        return at % 2 == 0;
    return at + WORD_DIGITS == filter->count || filter->digits[at + WORD_DIGITS] != ALL_ONES;
}

/* Where the next sync word begins, or `count`. */
static size_t find_sync(const struct sync_filter *filter, size_t at)
{
    for (; at + WORD_DIGITS <= filter->count; at++)
        if (is_sync_at(filter, at))
            return at;
    return filter->count;
}

/* Most groups must be as long as the one before and free of bit 15, which an erased ROM or a log is not. */
static bool has_even_groups(const struct sync_filter *filter)
{
    size_t groups = 0;
    size_t even_groups = 0;
    size_t last_length = 0;
    for (size_t start = find_sync(filter, 0) + WORD_DIGITS, end;
         (end = find_sync(filter, start)) < filter->count; start = end + WORD_DIGITS) {
        bool is_even =
            end > start && (end - start) % WORD_DIGITS == 0 && (groups == 0 || end - start == last_length);
        for (size_t at = start; is_even && at < end; at += WORD_DIGITS)
            is_even = word_at(filter, at) < WORD_FOR_MEMORY;
        last_length = end - start;
        groups++;
        even_groups += is_even;
    }
    return even_groups >= LEAST_GROUPS && 2 * even_groups > groups;
}

/* Returns where the whole words end. */
static size_t pass_on(struct sync_filter *filter, size_t at, size_t end)
{
    for (; at + WORD_DIGITS <= end; at += WORD_DIGITS) {
        const uint16_t word = word_at(filter, at);
        if (filter->sync.rule == SYNC_NONE || word != filter->sync.word) {
            batch_add(&filter->batch, word);
            filter->words++;
        }
    }
    return at;
}

static void end_group(struct sync_filter *filter, size_t start, size_t end)
{
    const size_t odd_digits = (end - start) % WORD_DIGITS;
    if (odd_digits == 0 || !filter->has_synced)
        pass_on(filter, start + odd_digits, end);
    else
        faults_add(filter->batch.sink->faults, FAULT_PACKET,
                   "address %04" PRIX64
                   ": the group before this sync word is not whole words, and is skipped; "
                   "check the line's speed and flow control",
                   filter->words);
    filter->has_synced = true;
}

/* Passes on the whole groups, and with `takes_all` the open one too. */
static void drain(struct sync_filter *filter, bool takes_all)
{
    if (filter->sync.rule == SYNC_AUTO)
        filter->sync = (struct sync_word){has_even_groups(filter) ? SYNC_GIVEN : SYNC_NONE, UINT16_MAX};
    size_t start = 0;
    /* A sync word at the very end is not certain, as the next digit may be an F. */
    const size_t last = takes_all ? filter->count : filter->count - WORD_DIGITS;
    if (filter->sync.rule == SYNC_GIVEN && filter->sync.word == UINT16_MAX)
        for (size_t end; (end = find_sync(filter, start)) < last; start = end + WORD_DIGITS)
            end_group(filter, start, end);
    if (takes_all || filter->sync.rule == SYNC_NONE)
        start = pass_on(filter, start, filter->count);
    else if (start < filter->count / 2)
        start = pass_on(filter, start, last - WORD_DIGITS);
    filter->count -= start;
    memmove(filter->digits, filter->digits + start, filter->count);
    batch_flush(&filter->batch);
}

void sync_filter_add(void *context, const uint16_t *words, size_t count)
{
    struct sync_filter *filter = context;
    size_t taken = 0;
    for (; taken < count && filter->sync.rule != SYNC_NONE; taken++) {
        const uint16_t word = filter->is_swapped ? word_swapped(words[taken]) : words[taken];
        for (int32_t shift = 12; shift >= 0; shift -= 4)
            filter->digits[filter->count++] = word >> shift & ALL_ONES;
        if (filter->count + WORD_DIGITS > sizeof filter->digits)
            drain(filter, false);
    }
    if (taken < count)
        filter->batch.sink->words(filter->batch.sink->context, words + taken, count - taken);
}

void sync_filter_flush(struct sync_filter *filter)
{
    if (filter->count > 0)
        drain(filter, true);
}

void sync_filter_pass_event(void *context, enum bus_event event)
{
    struct sync_filter *filter = context;
    sync_filter_flush(filter);
    filter->batch.sink->event(filter->batch.sink->context, event);
}
