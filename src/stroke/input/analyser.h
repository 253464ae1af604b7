/*
 * A sampled bus, as a logic analyser or a simulator records it.
 *
 *   CSV (capture.c) or VCD (vcd.c) -> names -> signals.c -> a map of the bus's lines
 *                                  -> samples of those lines -> bus.c -> words
 */
#ifndef STROKE_INPUT_ANALYSER_H
#define STROKE_INPUT_ANALYSER_H

#include "base/slice.h"
#include "stroke/input/sink.h"
#include "stroke/settings.h"

enum { BUS_WIDTH = 16, STROBE_LIMIT = 4, SPARE_LIMIT = 8, SIGNAL_NAME_SIZE = 48 };

/* The number of each line's bit in a sample. D0 to D15 come first. */
enum bus_line {
    LINE_D15 = BUS_WIDTH - 1,
    LINE_A0,
    LINE_SELECT,
    LINE_READ,
    LINE_CLOCK,
    LINE_STROBE,                             /* and the next few, the likeliest first */
    LINE_SPARE = LINE_STROBE + STROBE_LIMIT, /* lines whose names say nothing */
    LINE_COUNT = LINE_SPARE + SPARE_LIMIT
};

#define DATA_LINES UINT32_C(0xFFFF)

static inline uint32_t line_bit(int32_t line)
{
    return UINT32_C(1) << line;
}

/* signals.c: finds the lines of the bus among the signals of a file, by their names. */
enum signal_polarity {
    POLARITY_UNKNOWN,
    POLARITY_USUALLY_LOW, /* HP's DAV and WR */
    POLARITY_LOW,         /* marked, as nWR is */
};

struct bus_signal {
    bool is_found;
    uint64_t key;  /* what the file calls it: a column, or a VCD identifier */
    int32_t width; /* 0 if the file does not say */
    int32_t rank;  /* of its name: the lower, the likelier */
    enum signal_polarity polarity;
    char name[SIGNAL_NAME_SIZE];
};

struct bus_map {
    struct bus_signal word; /* all the data lines as one number, if they do not come singly */
    struct bus_signal lines[LINE_COUNT];
    bool has_rival_word; /* another signal had as good a name */
    bool is_strobe_a_clock;
    bool may_find_strobe; /* none is named, so the samples may show one */
};

/* Signals whose names differ only in a number, such as D0 and D1. Numbering may start at 1. */
struct signal_family {
    uint64_t stem_hash;
    int32_t rank, size;
    uint32_t numbers; /* a bit for each that was seen */
    uint64_t keys[BUS_WIDTH + 2];
};

/* What the ends of --bits may be, in order of preference: D0 and D14, any two names, or columns' numbers. */
enum { SPAN_OF_FAMILY, SPAN_OF_NAMES, SPAN_OF_NUMBERS };

/* The signals from one end of --bits to the other. */
struct signal_span {
    int32_t count, ends_seen;
    bool is_reversed;
    uint32_t placed; /* a bit for each key, in a family */
    uint64_t keys[BUS_WIDTH];
};

/* Takes names one at a time, as there may be any number. Zero all but the first two members. */
struct signal_finder {
    const struct bus_settings *settings;
    bool is_strict; /* no prefixes or hierarchy, for a line that may not be a header at all */
    int32_t count;
    struct bus_map map;
    struct bus_signal chosen_word, chosen_strobe, chosen_select;
    struct signal_span spans[SPAN_OF_NUMBERS + 1];
    struct signal_family families[16];
};

void finder_add(struct signal_finder *finder, uint64_t key, struct slice label, int32_t width);

/* False unless there is a word, or D0 to D14 at least, and whatever the settings name. */
bool finder_finish(const struct signal_finder *finder, struct bus_map *map);

/* The lines that a signal drives, not counting those of the word. */
uint32_t bus_lines_of(const struct bus_map *map, uint64_t key);

/* bus.c: latches words. It holds the first samples until they show how the strobe works. */
enum { HELD_SAMPLE_LIMIT = 2048 };

struct bus_sample {
    uint32_t levels, unknown; /* a bit for each line. An unknown one is 0 in `levels` */
    uint64_t repeats;         /* further samples just like it */
    uint64_t line_number;
    double time; /* NaN if unknown */
};

enum latch_rule {
    LATCH_LEADING,  /* the first sample of a pulse */
    LATCH_TRAILING, /* its last */
    LATCH_RELEASE,  /* the first after it */
    LATCH_CLOCKED,  /* each rising edge of the clock during it */
    LATCH_LEVEL,    /* each sample of it */
};

/* One way to read the bus, and its state. */
struct bus_latch {
    enum latch_rule rule;
    uint32_t strobe;        /* its line; 0 if every sample is a word */
    uint32_t gates, read;   /* the lines of the device select and of RD, if any */
    uint32_t active;        /* the active levels of all those */
    uint32_t data, pointer; /* the data lines, and A0 if any */
    bool was_active, was_reading;
    struct bus_sample last;
};

/* Set `settings` and `batch`, zero the rest, and fill in `map` before the first sample. */
struct bus_decoder {
    const struct bus_settings *settings;
    struct word_batch *batch;
    struct bus_map map;
    double time_unit;    /* in seconds; 0 if unknown */
    bool starts_unknown; /* as a simulation does, in which that is no fault */
    bool is_settled;
    struct bus_latch latch;
    uint64_t word_count;
    double time;                     /* of the last sample */
    double word_time, word_interval; /* of the last word; the usual time between two */
    size_t held_count;
    struct bus_sample held[HELD_SAMPLE_LIMIT];
};

void bus_take_sample(struct bus_decoder *bus, const struct bus_sample *sample);

/* Decides from the samples so far, if they hold a word, and passes their words on. */
void bus_flush(struct bus_decoder *bus);
void bus_finish(struct bus_decoder *bus);

/* capture.c: CSV, with a header that names the signals and a row for each sample. */
enum { CAPTURE_COLUMN_LIMIT = 256, CHANNEL_LIST_SIZE = 2048 };

struct word_dialect;

struct capture_header {
    char delimiter; /* ' ' stands for a run of spaces */
    int32_t count;  /* of columns */
    bool has_tab;
    bool is_certain;     /* the line cannot be a title, a comment or part of a list */
    int32_t time_column; /* or -1 */
    double time_unit;
    struct bus_map map;
};

/* Set `dialect` and `bus`, and zero the rest. */
struct capture_decoder {
    const struct word_dialect *dialect;
    struct bus_decoder *bus;
    bool has_header;
    int32_t titles; /* skipped so far */
    uint64_t header_line;
    uint64_t open_line;    /* where a quoted field began that goes on in later lines */
    size_t open_length;    /* of that line; 0 if no field is open */
    size_t scanned_length; /* of the lines of that row so far */
    struct capture_header header;
    uint32_t radix;
    uint32_t column_lines[CAPTURE_COLUMN_LIMIT];
    uint32_t vital_lines; /* a row in which one of these cannot be read is at fault */

    /* From sigrok's comments. */
    char channels[CHANNEL_LIST_SIZE];
    double sample_rate;
};

/* False if the line ends inside a quoted field and `may_wait`: offer it again with the next line added. */
bool capture_take_line(struct capture_decoder *decoder, uint64_t number, struct slice line, bool may_wait);

/* vcd.c: a value change dump (IEEE 1364, section 18). */
enum { VCD_TOKEN_LIMIT = 512, VCD_LABEL_LIMIT = 2048, VCD_DEPTH_LIMIT = 64, VCD_SLOT_COUNT = 256 };

enum vcd_command { VCD_NONE, VCD_IGNORED, VCD_SCOPE, VCD_VAR, VCD_TIMESCALE };

/* In a hash table with linear probing, of the signals that are lines of the bus. */
struct vcd_slot {
    uint64_t key; /* 0 if it is free */
    uint32_t lines;
    bool is_word;
};

struct vcd_value {
    uint32_t levels, unknown; /* of its low 16 bits */
};

/* Set `bus` and `finder.settings`, and zero the rest. */
struct vcd_decoder {
    struct bus_decoder *bus;
    struct signal_finder finder;
    uint64_t line_ends;
    char last_space;
    bool has_definitions, is_refused;

    enum vcd_command command; /* that the next $end closes */
    int32_t argument_count;
    uint64_t key;
    int32_t width;
    size_t depth, scope_lengths[VCD_DEPTH_LIMIT], scope_length, label_length;
    char label[VCD_LABEL_LIMIT]; /* the scope, and then what is being declared */

    struct vcd_slot slots[VCD_SLOT_COUNT];
    bool has_vector, has_changed;
    struct vcd_value vector; /* whose identifier comes next */
    struct bus_sample sample;

    size_t carried; /* bytes of a token that the last text ended in */
    char token[VCD_TOKEN_LIMIT];
};

/* Whether a file, in any encoding, starts with VCD's declarations. */
bool vcd_is_start(const uint8_t *bytes, size_t length);

void vcd_take_text(struct vcd_decoder *decoder, struct slice text);
void vcd_finish(struct vcd_decoder *decoder);

/* unlabelled.c: files that would pass for words. Returns what to tell the user, or null for other input. */
const char *capture_refusal(const uint8_t *bytes, size_t length);

#endif
