/* What a user can choose about a stroke display. Zeroed, each struct holds the defaults. */
#ifndef STROKE_SETTINGS_H
#define STROKE_SETTINGS_H

#include "base/basics.h"

enum tube_model { TUBE_1345A, TUBE_1349 };
enum tube_fit { FIT_ASPECT, FIT_FILL };

struct tube {
    enum tube_model model;
    enum tube_fit fit;
    bool clips; /* at the edges, where the real beam wraps around */
};

enum word_format {
    FORMAT_AUTO,
    FORMAT_BIG_ENDIAN,
    FORMAT_LITTLE_ENDIAN,
    FORMAT_HEX,
    FORMAT_OCTAL,
    FORMAT_DECIMAL,
    FORMAT_HPIB,
    FORMAT_PACKETS,
    FORMAT_CSV,
    FORMAT_VCD,
    FORMAT_INTEL_HEX,
    FORMAT_S_RECORDS,
};

static inline bool format_is_raw(enum word_format format)
{
    return format == FORMAT_BIG_ENDIAN || format == FORMAT_LITTLE_ENDIAN;
}

static inline bool format_is_records(enum word_format format)
{
    return format == FORMAT_INTEL_HEX || format == FORMAT_S_RECORDS;
}

static inline bool format_is_text(enum word_format format)
{
    return format == FORMAT_HEX || format == FORMAT_OCTAL || format == FORMAT_DECIMAL ||
           format == FORMAT_CSV || format == FORMAT_VCD;
}

/* The edge of a strobe that latches a word. */
enum strobe_rule { STROBE_AUTO, STROBE_RISING, STROBE_FALLING };

struct bus_settings {
    enum strobe_rule strobe_rule;
    const char *word_column, *strobe_column; /* a name, a number from 1, or null */
    const char *select_column;               /* the same */
    const char *bit_columns;                 /* "D0-D14", or null */
    bool is_inverted;
    int32_t gap_ms; /* the shortest gap in a capture's time that may end a frame; 0 to detect it */
};

static inline bool bus_has_named_signals(const struct bus_settings *bus)
{
    return bus->word_column || bus->strobe_column || bus->select_column || bus->bit_columns;
}

enum { ROM_LIMIT = 16 * 1024 * 1024 }; /* bytes in an image that is made of records, or in a ROM of a pair */

struct byte_span {
    const uint8_t *bytes;
    size_t length;
};

/* A word that a sniffer puts between groups of words. */
struct sync_word {
    enum { SYNC_AUTO, SYNC_NONE, SYNC_GIVEN } rule;
    uint16_t word;
};

struct word_reader_settings {
    enum word_format format;
    struct bus_settings bus;
    uint64_t offset; /* bytes to skip */
    uint64_t length; /* bytes to read after them; 0 for all */
    struct sync_word sync;
    struct byte_span low_bytes; /* a second ROM, if the input has only the high bytes */
};

enum stream_kind { KIND_AUTO, KIND_DIRECT, KIND_IMAGE, KIND_LOG, KIND_PACKETS };
enum frame_rule { FRAMES_AUTO, FRAMES_REPEAT, FRAMES_PAUSE, FRAMES_NONE };

enum { PATTERN_LIMIT = 16 };

/* The words with which a frame begins or ends. */
struct sync_pattern {
    size_t length;
    uint16_t words[PATTERN_LIMIT];
    uint16_t ignored[PATTERN_LIMIT]; /* don't-care bits */
};

struct framer_settings {
    enum frame_rule rule;
    struct sync_pattern start, end; /* either overrides the rule */
};

struct stroke_settings {
    struct tube tube;
    struct word_reader_settings input;
    enum stream_kind kind;
    bool scans; /* each display list in the input is a frame */
    struct framer_settings frames;
    int32_t frame_gap_ms; /* the shortest pause that may end a frame; 0 for the default */
};

#endif
