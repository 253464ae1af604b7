/* Bytes into words: a decoder for each format, format detection, and the reader that joins them. */
#ifndef STROKE_INPUT_INPUT_H
#define STROKE_INPUT_INPUT_H

#include "base/lines.h"
#include "base/transcode.h"
#include "stroke/input/analyser.h"
#include "stroke/input/memory_file.h"
#include "stroke/input/sink.h"
#include "stroke/settings.h"
#include "stroke/word.h"

/* binary.c: raw words. */
struct binary_decoder {
    struct word_batch batch;
    bool is_little_endian;
    uint64_t offset; /* of the next byte in the input */
    bool has_half;
    uint8_t half;
};

void binary_decoder_feed(struct binary_decoder *decoder, const uint8_t *bytes, size_t length);
void binary_decoder_finish(struct binary_decoder *decoder);

/*
 * blocks.c: HP-IB (GPIB) blocks of big-endian words, or of floating-point numbers that are words. "#A" has a
 * 16-bit count of bytes, and "#3512" a decimal one, as in IEEE 488.2. "#I" and "#0" have none.
 */
enum block_state { BLOCK_SEEKING, BLOCK_HASH, BLOCK_COUNT, BLOCK_DIGITS, BLOCK_DATA, BLOCK_OPEN_DATA };

/* Set the batch's sink and `offset`, and zero the rest. */
struct block_decoder {
    struct word_batch batch;
    uint64_t offset; /* of the next byte in the input */
    enum block_state state;
    char letter; /* after the # */
    uint64_t block_start, blocks;
    uint32_t count_length; /* bytes of the count that are still to come */
    size_t remaining;      /* of the block's bytes */
    bool is_resyncing;     /* skipping binary data between blocks, which has been reported */
    bool has_width;        /* this block has shown what it holds */
    size_t float_width;    /* in bytes; 0 for plain words */
    size_t length;
    uint8_t data[4096];
};

/* Whether the bytes begin with a block, perhaps after a command. */
bool blocks_detect(const uint8_t *sample, size_t length);

void blocks_feed(struct block_decoder *decoder, const uint8_t *bytes, size_t length);

/* The sender has paused: passes on the words that have come. */
void blocks_flush(struct block_decoder *decoder);
void blocks_finish(struct block_decoder *decoder);

/*
 * packets.c: a packet is A5 5A C3 3C, a command, flags, a count of words, the words, and with flag bit 0 a
 * CRC-16/CCITT of all from the command on. Numbers are little-endian.
 */
#define PACKET_MAGIC UINT32_C(0xA55AC33C)
#define PACKET_MAGIC_BYTES ((const uint8_t[]){0xA5, 0x5A, 0xC3, 0x3C})

enum { PACKET_MAGIC_SIZE = 4, PACKET_HEAD_SIZE = 4, PACKET_LIMIT = PACKET_HEAD_SIZE + 2 * UINT16_MAX + 2 };

struct packet_decoder {
    const struct word_sink *sink;
    uint64_t offset;  /* of the next byte in the input */
    uint32_t recent;  /* the last bytes, while it looks for the magic */
    uint64_t skipped; /* bytes since the last packet */
    uint64_t packets; /* that were good */
    bool is_in_packet, has_lost_sync;
    uint64_t start;     /* the offset of the open packet */
    uint64_t rescanned; /* bytes before this offset have been rescanned once already */
    size_t length;
    uint8_t body[PACKET_LIMIT]; /* what follows the magic */
    uint8_t retry[PACKET_LIMIT];
    uint16_t payload[UINT16_MAX];
};

/* The decoder must be zeroed, but for `sink` and `offset`. */
void packet_decoder_feed(struct packet_decoder *decoder, const uint8_t *bytes, size_t length);
void packet_decoder_finish(struct packet_decoder *decoder);

uint16_t packet_crc(const uint8_t *bytes, size_t length);

/* numerals.c: words written as text, by people, assemblers and hex dumps. */
struct word_dialect {
    uint32_t radix;      /* of numerals that do not show their own */
    bool is_bytes;       /* two numerals make a word */
    bool is_swapped;     /* the low byte comes first */
    bool has_address;    /* each line starts with an address, a row number or a time */
    uint32_t stray_bits; /* of a word that began before the input did */
    bool is_table;       /* a header names the columns */
    bool is_vcd;
    int32_t titles; /* lines before the header that only look like one */
    struct bus_settings bus;
};

/* Takes 0x7818, $7818, 7818h, 0o74030, 74030q, 16 binary digits, -1, 512.0 and so on. */
bool numeral_to_word(struct slice text, uint32_t radix, uint16_t *word);

/* Reports a token that is not a word. */
void numeral_report(struct fault_log *faults, enum stream_fault fault, const struct word_dialect *dialect,
                    uint64_t line, struct slice token, const char *outcome);

/* Zeroed but for the first two members, it is at the start of a text. */
struct numeral_decoder {
    const struct word_dialect *dialect;
    struct word_batch *batch;
    bool is_in_block_comment, is_in_line_comment;
    bool is_mid_line; /* a long line comes in pieces */
    bool has_words;
    uint32_t part, part_bits; /* of a word that comes as bytes or as single digits */
    uint64_t part_line;
    uint32_t skipped_bits; /* of the dialect's stray ones */
    struct memory_file file;

    /* The first numeral of each line, from which the detector tells whether they are addresses. */
    uint64_t lines_with_words, address_lines;
    uint16_t last_start, last_rise;
};

bool numerals_is_separator(char character);

/* Takes a line, which it may overwrite, or with `is_whole` false a piece of one. */
void numerals_take_line(struct numeral_decoder *decoder, uint64_t number, char *text, size_t length,
                        bool is_whole);

/* Reports a word that is not complete. */
void numerals_finish(struct numeral_decoder *decoder);

/* text.c: splits text, in any encoding, into lines for numerals.c or capture.c, or passes it to vcd.c. */
enum { TEXT_LINE_LIMIT = 16384 }; /* a longer line of numerals is taken in pieces; a longer CSV row is cut */

struct text_decoder {
    struct word_dialect dialect;
    struct transcoder *transcoder;
    struct word_batch batch;
    struct numeral_decoder numerals;
    struct bus_decoder bus;
    struct capture_decoder capture;
    struct vcd_decoder vcd;
    uint64_t line_number;
    struct line_splitter splitter;
    bool has_text;
    size_t length;
    char line[TEXT_LINE_LIMIT];
};

/* False when memory runs out. The sink must outlive the decoder. */
bool text_decoder_open(struct text_decoder *decoder, const struct word_dialect *dialect,
                       const struct word_sink *sink);
void text_decoder_close(struct text_decoder *decoder);

void text_decoder_feed(struct text_decoder *decoder, const uint8_t *bytes, size_t length);

/* The sender has paused: takes the numerals of an unfinished line that are surely whole, or held samples. */
void text_decoder_flush(struct text_decoder *decoder);
void text_decoder_finish(struct text_decoder *decoder);

/* records.c: loads Intel HEX or Motorola S-records, the files of EPROM programmers, into an image. */
struct record_loader;

/* The format of the first line that is a record with the right checksum; else FORMAT_AUTO. */
enum word_format records_detect(const uint8_t *sample, size_t length);

/* Messages begin with `prefix`. Null when memory runs out. */
struct record_loader *records_create(enum word_format format, struct fault_log *faults, const char *prefix);
void records_destroy(struct record_loader *loader);

void records_feed(struct record_loader *loader, const uint8_t *bytes, size_t length);
void records_finish(struct record_loader *loader);

/* Whether the last record was one that ends a file. */
bool records_are_complete(const struct record_loader *loader);

/* The bytes from the lowest address to the highest, with FF in the gaps. Later records start a new image. */
struct byte_span records_take_image(struct record_loader *loader);

/* rom.c: makes the bytes of an image from records, or from a pair of byte-wide ROMs. Others pass through. */
enum { RECORD_SAMPLE_LIMIT = 4096 }; /* bytes in which the first record must be */

struct rom_stage {
    struct byte_sink sink;
    struct fault_log *faults;
    enum word_format format; /* of the records; FORMAT_AUTO if there are none */
    bool is_undecided, has_failed;
    struct record_loader *records, *low_records;
    struct byte_span low; /* its `bytes` are null if there is no second ROM */
    uint64_t high_length;
    size_t sample_length;
    uint8_t sample[RECORD_SAMPLE_LIMIT];
};

void rom_open(struct rom_stage *rom, const struct word_reader_settings *settings, struct byte_sink sink,
              struct fault_log *faults);
void rom_close(struct rom_stage *rom);

void rom_feed(struct rom_stage *rom, const uint8_t *bytes, size_t length);

/* The sender has paused; `is_long` if it has probably finished. */
void rom_flush(struct rom_stage *rom, bool is_long);

/* `is_cut_off` if the rest of the input was not wanted. */
void rom_finish(struct rom_stage *rom, bool is_cut_off);

/*
 * sync_word.c: takes out the word that a sniffer puts between groups of words. FFFF cannot occur even across
 * two words of 15 bits, so it also shows where words begin, after a start in mid-word or a lost digit.
 */
enum { SYNC_GROUP_LIMIT = 1024 }; /* words from which a sync word is detected, and in a checked group */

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

/* detect.c: finds the format, by decoding a sample in every format and scoring the words. */
struct detected_format {
    enum word_format format;     /* FORMAT_AUTO if it is unknown; a table has the format of its numerals */
    struct word_dialect dialect; /* of a text format */
    bool is_text;
    bool is_display_list; /* raw words with a score that leaves no doubt */
    bool is_confident;    /* more input is unlikely to change it */
    bool starts_mid_word;
    bool may_start_mid_word; /* but the evidence is too weak to act on */
    bool is_high_bytes;      /* of a pair of ROMs */
};

/* With `is_all`, the sample is the whole input. */
struct detected_format detect_format(const struct word_reader_settings *settings, const uint8_t *sample,
                                     size_t length, bool is_all);

/* reader.c: detects the format of an input, and runs its decoder. */
enum { SAMPLE_LIMIT = 64 * 1024 }; /* bytes from which the format is detected */

struct word_reader;

/* Null when memory runs out. */
struct word_reader *reader_create(const struct word_reader_settings *settings, struct word_sink sink);
void reader_destroy(struct word_reader *reader);

/* From now on the bytes of the image go to this sink, and are not decoded. */
void reader_divert(struct word_reader *reader, struct byte_sink sink);

void reader_feed(struct word_reader *reader, const uint8_t *bytes, size_t length);

/* For a live source: detects the format from what has come, if confident or with `force`. */
void reader_flush(struct word_reader *reader, bool force);

void reader_finish(struct word_reader *reader);

/* Whether it would ignore more input. */
bool reader_is_done(const struct word_reader *reader);

/* As in "hex" or "raw big-endian". */
void reader_name_format(const struct word_reader *reader, char *text, size_t size);

#endif
