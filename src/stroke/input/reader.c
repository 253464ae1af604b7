#include "stroke/input/input.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct word_reader {
    struct word_reader_settings settings;
    struct word_sink sink;      /* of the decoders, which leads to the sync filter */
    struct word_sink last_sink; /* of the reader */
    struct byte_sink diversion;
    struct rom_stage rom;
    struct sync_filter sync;
    uint64_t offset; /* of the next byte in the input */
    struct detected_format detected;
    bool is_refused, is_finished;
    size_t watch;    /* bytes in which raw words may still turn out to be the inside of a packet */
    uint32_t recent; /* the last of those */
    size_t sample_length;
    uint8_t sample[SAMPLE_LIMIT];
    struct binary_decoder binary;
    struct block_decoder blocks;
    struct text_decoder text;
    struct packet_decoder packets;
};

static void adopt(struct word_reader *reader, struct detected_format detected)
{
    reader->detected = detected;
    reader->sync = (struct sync_filter){.batch.sink = &reader->last_sink,
                                        .sync = reader->settings.sync,
                                        .is_swapped = detected.format == FORMAT_LITTLE_ENDIAN ||
                                                      detected.dialect.is_swapped};
    reader->binary = (struct binary_decoder){
        .batch = {&reader->sink, .inverted = reader->settings.bus.is_inverted ? UINT16_MAX : 0},
        .is_little_endian = detected.format == FORMAT_LITTLE_ENDIAN,
        .offset = reader->settings.offset};
    reader->blocks = (struct block_decoder){.batch = reader->binary.batch, .offset = reader->settings.offset};
    reader->packets.sink = &reader->last_sink;
    reader->packets.offset = reader->settings.offset;
    if (detected.is_text && !text_decoder_open(&reader->text, &detected.dialect, &reader->sink)) {
        faults_add(reader->sink.faults, FAULT_FORMAT, "out of memory");
        reader->is_refused = true;
    }
}

/* A stream joined in mid-packet looks like raw words until the next packet. Returns the bytes it took. */
static size_t watch_for_packet(struct word_reader *reader, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length && reader->watch > 0; i++, reader->watch--) {
        reader->recent = reader->recent << 8 | bytes[i];
        if (reader->recent != PACKET_MAGIC)
            continue;
        binary_decoder_feed(&reader->binary, bytes, i);
        sync_filter_flush(&reader->sync);
        reader->detected.format = FORMAT_PACKETS;
        reader->packets.offset = reader->binary.offset + 1 - PACKET_MAGIC_SIZE;
        reader->watch = 0;
        packet_decoder_feed(&reader->packets, PACKET_MAGIC_BYTES, PACKET_MAGIC_SIZE);
        return i + 1;
    }
    return 0;
}

static void decode(struct word_reader *reader, const uint8_t *bytes, size_t length)
{
    const size_t taken = watch_for_packet(reader, bytes, length);
    if (reader->detected.is_text)
        text_decoder_feed(&reader->text, bytes, length);
    else if (reader->detected.format == FORMAT_PACKETS)
        packet_decoder_feed(&reader->packets, bytes + taken, length - taken);
    else if (reader->detected.format == FORMAT_HPIB)
        blocks_feed(&reader->blocks, bytes, length);
    else
        binary_decoder_feed(&reader->binary, bytes, length);
}

static void refuse(struct word_reader *reader, const struct detected_format *detected)
{
    const struct word_reader_settings *settings = &reader->settings;
    const char *cause = "cannot tell the format of this binary input; name it with --format be, le, hpib or "
                        "packets; for a ROM, see --scan and --low-bytes; convert an analyser's raw samples "
                        "with sigrok-cli -I binary";
    if (bus_has_named_signals(&settings->bus))
        cause =
            "no table with words in the columns that were named; check --column, --bits (15 or 16 lines), "
            "--strobe, --select and --format";
    else if (settings->format == FORMAT_CSV)
        cause = "no header names a word column or D0 to D15; choose with --column or --bits";
    else if (detected->is_high_bytes)
        cause = "these seem to be only the high bytes of the words; give the other ROM of the pair with "
                "--low-bytes (--format be or le takes them as words)";
    else if (detected->is_text)
        cause = "cannot tell the format of this text; name it with --format hex, octal, decimal, be or le, "
                "or the word column of a table with --column";
    faults_add(reader->sink.faults, FAULT_FORMAT, "%s", cause);
    reader->is_refused = true;
}

/* With `force` a doubtful format is taken; with `must_decide` an input that shows none is refused. */
static void decide(struct word_reader *reader, bool force, bool must_decide)
{
    const struct detected_format detected =
        detect_format(&reader->settings, reader->sample, reader->sample_length, reader->is_finished);
    const bool is_guessed = reader->settings.format == FORMAT_AUTO && !detected.dialect.is_table &&
                            !detected.dialect.is_vcd && !bus_has_named_signals(&reader->settings.bus);
    const char *refusal = is_guessed ? capture_refusal(reader->sample, reader->sample_length) : NULL;
    if (refusal) {
        faults_add(reader->sink.faults, FAULT_FORMAT, "%s", refusal);
        reader->is_refused = true;
        return;
    }
    if (detected.format == FORMAT_AUTO && must_decide)
        refuse(reader, &detected);
    if (detected.format == FORMAT_AUTO || (!force && !detected.is_confident))
        return;
    adopt(reader, detected);
    if (format_is_raw(detected.format))
        reader->watch = PACKET_LIMIT + PACKET_MAGIC_SIZE;
    if (detected.starts_mid_word)
        faults_add(reader->sink.faults, FAULT_SKIPPED,
                   "offset %" PRIu64 ": the input seems to start in mid-word, so its first byte is skipped; "
                   "--format be or le takes it as it is",
                   reader->binary.offset++);
    if (detected.dialect.stray_bits > 0)
        faults_add(reader->sink.faults, FAULT_SKIPPED,
                   "the input seems to start in mid-word, so it is read from hex digit %" PRIu32
                   "; --sync none takes it as it is",
                   detected.dialect.stray_bits / 4 + 1);
    if (detected.may_start_mid_word)
        report(
            &reader->sink.faults->reporter, REPORT_WARNING,
            "the words are more regular from the second byte on; if the input starts in mid-word, skip the "
            "first with --offset");
    if (!reader->is_refused)
        decode(reader, reader->sample + detected.starts_mid_word,
               reader->sample_length - detected.starts_mid_word);
}

static bool holds_sample(const struct word_reader *reader)
{
    return reader->detected.format == FORMAT_AUTO && !reader->is_refused && reader->sample_length > 0;
}

static bool wants_no_more(const struct word_reader *reader)
{
    const struct word_reader_settings *settings = &reader->settings;
    return reader->is_refused || reader->text.vcd.is_refused ||
           (settings->length > 0 && reader->offset >= settings->offset + settings->length);
}

bool reader_is_done(const struct word_reader *reader)
{
    return reader->is_finished || wants_no_more(reader);
}

/* Narrows the bytes to those within the offset and length that the user gave. */
static void select_window(struct word_reader *reader, const uint8_t **bytes, size_t *length)
{
    const struct word_reader_settings *settings = &reader->settings;
    const uint64_t start = reader->offset;
    uint64_t end = reader->offset += *length;
    if (settings->length > 0 && end > settings->offset + settings->length)
        end = settings->offset + settings->length;
    const uint64_t first = start > settings->offset ? start : settings->offset;
    *length = end > first ? (size_t)(end - first) : 0;
    *bytes += *length > 0 ? first - start : 0;
}

static void take_image(void *context, const uint8_t *bytes, size_t length)
{
    struct word_reader *reader = context;
    if (wants_no_more(reader))
        return;
    select_window(reader, &bytes, &length);
    if (reader->diversion.take) {
        reader->diversion.take(reader->diversion.context, bytes, length);
        return;
    }
    if (reader->detected.format == FORMAT_AUTO) {
        const size_t taken =
            buffer_append(reader->sample, SAMPLE_LIMIT, &reader->sample_length, bytes, length);
        bytes += taken;
        length -= taken;
        if (reader->sample_length == SAMPLE_LIMIT)
            decide(reader, true, true);
    }
    if (length > 0 && !reader->is_refused)
        decode(reader, bytes, length);
}

struct word_reader *reader_create(const struct word_reader_settings *settings, struct word_sink sink)
{
    struct word_reader *reader = calloc(1, sizeof *reader);
    if (!reader)
        return NULL;
    reader->settings = *settings;
    reader->last_sink = sink;
    reader->sink =
        (struct word_sink){sync_filter_add, .context = &reader->sync, sink.faults, sync_filter_pass_event};
    rom_open(&reader->rom, settings, (struct byte_sink){take_image, reader}, sink.faults);
    if (format_is_records(settings->format))
        reader->settings.format = FORMAT_AUTO; /* of the image in them */
    if (!format_is_text(settings->format))
        adopt(reader, (struct detected_format){.format = reader->settings.format});
    return reader;
}

void reader_destroy(struct word_reader *reader)
{
    if (!reader)
        return;
    rom_close(&reader->rom);
    text_decoder_close(&reader->text);
    free(reader);
}

void reader_divert(struct word_reader *reader, struct byte_sink sink)
{
    reader->diversion = sink;
}

void reader_feed(struct word_reader *reader, const uint8_t *bytes, size_t length)
{
    if (!reader_is_done(reader))
        rom_feed(&reader->rom, bytes, length);
}

void reader_flush(struct word_reader *reader, bool force)
{
    rom_flush(&reader->rom, force);
    if (holds_sample(reader))
        decide(reader, force, false);
    if ((force || reader->detected.dialect.is_table) && reader->detected.is_text && !reader->is_refused)
        text_decoder_flush(&reader->text);
    blocks_flush(&reader->blocks);
    sync_filter_flush(&reader->sync);
}

void reader_finish(struct word_reader *reader)
{
    const struct word_sink *sink = &reader->last_sink;
    if (reader->is_finished)
        return;
    rom_finish(&reader->rom, wants_no_more(reader));
    reader->is_finished = true;
    if (reader->settings.offset > 0 && reader->offset <= reader->settings.offset)
        faults_add(reader->sink.faults, FAULT_FORMAT,
                   "--offset %" PRIu64 " is past the end of the input, which has %" PRIu64 " bytes",
                   reader->settings.offset, reader->offset);
    if (holds_sample(reader))
        decide(reader, true, true);
    if (reader->is_refused || reader->diversion.take || reader->offset <= reader->settings.offset)
        return;
    if (reader->detected.is_text)
        text_decoder_finish(&reader->text);
    else if (reader->detected.format == FORMAT_PACKETS)
        packet_decoder_finish(&reader->packets);
    else if (reader->detected.format == FORMAT_HPIB)
        blocks_finish(&reader->blocks);
    sync_filter_flush(&reader->sync);
    if (format_is_raw(reader->detected.format) && !sink->end(sink->context))
        binary_decoder_finish(&reader->binary);
}

static void name_decoder(const struct word_reader *reader, char *text, size_t size)
{
    static const char *const names[] = {[FORMAT_AUTO] = "unknown",
                                        [FORMAT_BIG_ENDIAN] = "raw big-endian",
                                        [FORMAT_LITTLE_ENDIAN] = "raw little-endian",
                                        [FORMAT_HEX] = "hex",
                                        [FORMAT_OCTAL] = "octal",
                                        [FORMAT_DECIMAL] = "decimal",
                                        [FORMAT_HPIB] = "HP-IB blocks",
                                        [FORMAT_PACKETS] = "packets",
                                        [FORMAT_VCD] = "VCD"};
    const struct word_dialect *dialect = &reader->detected.dialect;
    const char *name = names[reader->detected.format];
    if (reader->diversion.take)
        snprintf(text, size, "scan");
    else if (reader->blocks.float_width > 0)
        snprintf(text, size, "%s of %zu-bit floats", name, 8 * reader->blocks.float_width);
    else if (reader->text.numerals.file.radix > 0)
        snprintf(text, size, "%s", reader->text.numerals.file.is_mif ? "MIF" : "COE");
    else if (dialect->is_table)
        snprintf(text, size, "CSV of %s", reader->text.bus.map.word.is_found ? name : "bits");
    else
        snprintf(text, size, "%s%s%s", name, dialect->is_bytes ? " bytes" : "",
                 dialect->is_swapped ? " little-endian" : "");
}

void reader_name_format(const struct word_reader *reader, char *text, size_t size)
{
    const struct rom_stage *rom = &reader->rom;
    char decoder[32];
    char sync[16] = "";
    name_decoder(reader, decoder, sizeof decoder);
    if (reader->sync.sync.rule == SYNC_GIVEN)
        snprintf(sync, sizeof sync, ", sync %04X", reader->sync.sync.word);
    snprintf(text, size, "%s%s%s%s",
             rom->format == FORMAT_AUTO        ? ""
             : rom->format == FORMAT_INTEL_HEX ? "Intel HEX, "
                                               : "S-records, ",
             rom->low.bytes ? "ROM pair, " : "", decoder, sync);
}
