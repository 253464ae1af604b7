#include "stroke/input/reader.h"

#include "stroke/input/binary.h"
#include "stroke/input/text.h"
#include "stroke/packets.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct reader {
    struct reader_settings settings;
    struct word_sink sink;
    uint64_t offset; /* of the next byte in the input */
    struct verdict verdict;
    bool is_refused, is_finished;
    size_t watch;    /* bytes in which raw words may still turn out to be the inside of a packet */
    uint32_t recent; /* the last of those */
    size_t sample_length;
    uint8_t sample[SAMPLE_LIMIT];
    struct binary_reader binary;
    struct text_reader text;
    struct packet_reader packets;
};

static void adopt(struct reader *reader, struct verdict verdict)
{
    reader->verdict = verdict;
    reader->binary =
        (struct binary_reader){.batch = {.sink = &reader->sink},
                               .is_little_endian = verdict.format == FORMAT_LITTLE_ENDIAN,
                               .state = verdict.format == FORMAT_HPIB ? BLOCK_SEEKING : BLOCK_NONE,
                               .offset = reader->settings.offset};
    reader->packets.sink = &reader->sink;
    reader->packets.offset = reader->settings.offset;
    if (verdict.is_text && !text_reader_open(&reader->text, &verdict.dialect, &reader->sink)) {
        complaints_add(reader->sink.complaints, FAULT_FORMAT, "out of memory");
        reader->is_refused = true;
    }
}

struct reader *reader_create(const struct reader_settings *settings, const struct word_sink *sink)
{
    struct reader *reader = calloc(1, sizeof *reader);
    if (!reader)
        return NULL;
    reader->settings = *settings;
    reader->sink = *sink;
    if (!format_is_text(settings->wishes.format))
        adopt(reader, (struct verdict){.format = settings->wishes.format});
    return reader;
}

void reader_destroy(struct reader *reader)
{
    if (reader)
        text_reader_close(&reader->text);
    free(reader);
}

/* A line that is joined inside a packet looks like raw words until the next. Returns the bytes it took. */
static size_t watch_for_packet(struct reader *reader, const uint8_t *bytes, size_t length)
{
    static const uint8_t magic[PACKET_MAGIC_SIZE] = {0xA5, 0x5A, 0xC3, 0x3C};
    for (size_t i = 0; i < length && reader->watch > 0; i++, reader->watch--) {
        reader->recent = reader->recent << 8 | bytes[i];
        if (reader->recent != PACKET_MAGIC)
            continue;
        binary_reader_feed(&reader->binary, bytes, i);
        reader->verdict.format = FORMAT_PACKETS;
        reader->packets.offset = reader->binary.offset + 1 - sizeof magic;
        reader->watch = 0;
        packet_reader_feed(&reader->packets, magic, sizeof magic);
        return i + 1;
    }
    return 0;
}

static void decode(struct reader *reader, const uint8_t *bytes, size_t length)
{
    const size_t taken = watch_for_packet(reader, bytes, length);
    if (reader->verdict.is_text)
        text_reader_feed(&reader->text, bytes, length);
    else if (reader->verdict.format == FORMAT_PACKETS)
        packet_reader_feed(&reader->packets, bytes + taken, length - taken);
    else
        binary_reader_feed(&reader->binary, bytes, length);
}

static void refuse(struct reader *reader, bool is_text)
{
    const struct format_wishes *wishes = &reader->settings.wishes;
    const char *cause = "cannot tell the format of this binary input; name it with --format be, le, hpib or "
                        "packets, and give --offset and --length for a list inside a ROM";
    if (wishes->word_column || wishes->strobe_column)
        cause = "no table with words in the columns that --column and --strobe name; check them and --format";
    else if (wishes->format == FORMAT_CSV)
        cause = "no header names a word column or D0 to D15; choose the column with --column";
    else if (is_text)
        cause = "cannot tell the format of this text; name it with --format hex, octal, decimal, be or le, "
                "or the "
                "word column of a table with --column";
    complaints_add(reader->sink.complaints, FAULT_FORMAT, "%s", cause);
    reader->is_refused = true;
}

/* With `is_last_chance`, an input whose format cannot be told is refused. */
static void decide(struct reader *reader, bool insist, bool is_last_chance)
{
    const struct verdict verdict =
        detect_format(&reader->settings.wishes, reader->sample, reader->sample_length, reader->is_finished);
    if (verdict.format == FORMAT_AUTO && is_last_chance)
        refuse(reader, verdict.is_text);
    if (verdict.format == FORMAT_AUTO || (!insist && !verdict.is_firm))
        return;
    adopt(reader, verdict);
    if (verdict.format == FORMAT_BIG_ENDIAN || verdict.format == FORMAT_LITTLE_ENDIAN)
        reader->watch = PACKET_LIMIT + PACKET_MAGIC_SIZE;
    if (verdict.starts_mid_word)
        complaints_add(reader->sink.complaints, FAULT_SKIPPED,
                       "offset %" PRIu64
                       ": the input seems to start in mid-word, so its first byte is skipped; "
                       "--format be or le takes it as it is",
                       reader->binary.offset++);
    if (!reader->is_refused)
        decode(reader, reader->sample + verdict.starts_mid_word,
               reader->sample_length - verdict.starts_mid_word);
}

bool reader_is_undecided(const struct reader *reader)
{
    return reader->verdict.format == FORMAT_AUTO && !reader->is_refused && reader->sample_length > 0;
}

bool reader_is_done(const struct reader *reader)
{
    const struct reader_settings *settings = &reader->settings;
    return reader->is_refused || reader->is_finished ||
           (settings->length > 0 && reader->offset >= settings->offset + settings->length);
}

/* Narrows the bytes to those within the offset and length that the user gave. */
static void select_window(struct reader *reader, const uint8_t **bytes, size_t *length)
{
    const struct reader_settings *settings = &reader->settings;
    const uint64_t start = reader->offset;
    uint64_t end = reader->offset += *length;
    if (settings->length > 0 && end > settings->offset + settings->length)
        end = settings->offset + settings->length;
    const uint64_t first = start > settings->offset ? start : settings->offset;
    *length = end > first ? (size_t)(end - first) : 0;
    *bytes += *length > 0 ? first - start : 0;
}

void reader_feed(struct reader *reader, const uint8_t *bytes, size_t length)
{
    if (reader_is_done(reader))
        return;
    select_window(reader, &bytes, &length);
    if (reader->verdict.format == FORMAT_AUTO) {
        const size_t taken = min_size(length, SAMPLE_LIMIT - reader->sample_length);
        memcpy(reader->sample + reader->sample_length, bytes, taken);
        reader->sample_length += taken;
        bytes += taken;
        length -= taken;
        if (reader->sample_length == SAMPLE_LIMIT)
            decide(reader, true, true);
    }
    if (length > 0 && !reader->is_refused)
        decode(reader, bytes, length);
}

void reader_flush(struct reader *reader, bool insist)
{
    if (reader_is_undecided(reader))
        decide(reader, insist, false);
    if (insist && reader->verdict.is_text && !reader->is_refused)
        text_reader_flush(&reader->text);
}

void reader_finish(struct reader *reader)
{
    if (reader->is_finished)
        return;
    reader->is_finished = true;
    if (reader->settings.offset > 0 && reader->offset <= reader->settings.offset)
        complaints_add(reader->sink.complaints, FAULT_FORMAT,
                       "--offset %" PRIu64 " is past the end of the input, which has %" PRIu64 " bytes",
                       reader->settings.offset, reader->offset);
    if (reader_is_undecided(reader))
        decide(reader, true, true);
    if (reader->is_refused || reader->offset <= reader->settings.offset)
        return;
    if (reader->verdict.is_text)
        text_reader_finish(&reader->text);
    else if (reader->verdict.format == FORMAT_PACKETS)
        packet_reader_finish(&reader->packets);
    else
        binary_reader_finish(&reader->binary);
}

void reader_name_format(const struct reader *reader, char *text, size_t size)
{
    static const char *const names[] = {[FORMAT_AUTO] = "unknown",
                                        [FORMAT_BIG_ENDIAN] = "raw big-endian",
                                        [FORMAT_LITTLE_ENDIAN] = "raw little-endian",
                                        [FORMAT_HEX] = "hex",
                                        [FORMAT_OCTAL] = "octal",
                                        [FORMAT_DECIMAL] = "decimal",
                                        [FORMAT_HPIB] = "HP-IB blocks",
                                        [FORMAT_PACKETS] = "packets"};
    const struct dialect *dialect = &reader->verdict.dialect;
    const char *name = names[reader->verdict.format];
    if (dialect->is_table)
        snprintf(text, size, "CSV of %s", reader->text.capture.header.word == NO_COLUMN ? "bits" : name);
    else
        snprintf(text, size, "%s%s%s", name, dialect->is_bytes ? " bytes" : "",
                 dialect->is_swapped ? " little-endian" : "");
}
