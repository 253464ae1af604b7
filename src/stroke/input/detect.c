#include "stroke/input/detect.h"

#include "stroke/input/text.h"
#include "stroke/packets.h"
#include "stroke/sense.h"

#include <stdlib.h>
#include <string.h>

enum {
    TITLE_LIMIT = 2,
    TORN_LEAPS = 16,
    LEAP_DISTANCE = 128,
    LEAP_MEMORY = 4,
    BINARY_OPENING = 256, /* bytes: a memory image may hold a small picture, and then noise */
    TEXT_OPENING = 8,     /* characters, none of which may be a control */
    BLOCK_LEAD_LIMIT = 64 /* bytes of commands before the first HP-IB block */
};

/* How much better a less usual reading must be. */
#define SLIGHT_MARGIN 0.02
#define CLEAR_MARGIN 0.15
/* The score below which a reading does not look like a display list. */
#define PASS_MARK 0.3
/* The score from which it can hardly be anything else. */
#define HIGH_MARK 0.6

static struct verdict detect_byte_order(const uint8_t *sample, size_t length)
{
    struct sense big = {0};
    struct sense little = {0};
    for (size_t i = 0; i + 1 < length; i += 2) {
        sense_word(&big, (uint16_t)(sample[i] << 8 | sample[i + 1]));
        sense_word(&little, word_swapped(big.last));
    }
    const bool is_little = sense_score(&little) > sense_score(&big);
    const struct sense *best = is_little ? &little : &big;
    const double other = sense_score(is_little ? &big : &little);
    if (sense_score(best) >= PASS_MARK && sense_score(best) >= other + CLEAR_MARGIN)
        return (struct verdict){is_little ? FORMAT_LITTLE_ENDIAN : FORMAT_BIG_ENDIAN,
                                .is_sensible = sense_score(best) >= HIGH_MARK,
                                .is_firm = sense_is_firm(best)};
    /* A bus whose unused top line floats high looks like a direct stream in the other order. */
    if (big.words > 2 && (big.memory_words == big.words || little.memory_words == little.words))
        return (struct verdict){.format = FORMAT_AUTO};
    /* A direct stream never has bit 15 set, and a handful of words can show no more than that. */
    if (big.memory_words == 0 && big.words > 0 && (little.memory_words > 0 || big.words <= 16))
        return (struct verdict){.format = FORMAT_BIG_ENDIAN};
    if (little.memory_words == 0 && big.memory_words > 0)
        return (struct verdict){.format = FORMAT_LITTLE_ENDIAN};
    if (length > BINARY_OPENING)
        return detect_byte_order(sample, BINARY_OPENING);
    return (struct verdict){.format = FORMAT_AUTO};
}

/* How often a coordinate is far from the last few of its kind. Bars and ticks go to and fro between a few. */
static size_t count_leaps(const uint8_t *sample, size_t length, bool is_little_endian)
{
    int32_t recent[WORD_KIND_COUNT][LEAP_MEMORY] = {{0}};
    size_t counts[WORD_KIND_COUNT] = {0};
    size_t leaps = 0;
    for (size_t i = 0; i + 1 < length; i += 2) {
        const uint16_t word = (uint16_t)(sample[i + is_little_endian] << 8 | sample[i + !is_little_endian]);
        const enum word_kind kind = word_kind(word);
        bool is_leap = kind < WORD_TEXT;
        for (size_t k = 0; k < LEAP_MEMORY; k++)
            is_leap &= abs(word_value(word) - recent[kind][k]) > LEAP_DISTANCE;
        leaps += is_leap;
        recent[kind][counts[kind]++ % LEAP_MEMORY] = word_value(word);
    }
    return leaps;
}

/*
 * A line that is joined in mid-word looks like the other byte order, as the high bytes are still in
 * sequence. But each gets its neighbour's low byte, which tears every curve.
 */
static struct verdict detect_raw(const uint8_t *sample, size_t length, bool is_all)
{
    struct verdict verdict = detect_byte_order(sample, length);
    const bool is_little = verdict.format == FORMAT_LITTLE_ENDIAN;
    const bool is_whole_words = is_all && length % 2 == 0;
    if (verdict.format != FORMAT_AUTO && !is_whole_words &&
        count_leaps(sample, length, is_little) >
            count_leaps(sample + 1, length - 1, !is_little) * 3 / 2 + TORN_LEAPS) {
        verdict.format = is_little ? FORMAT_BIG_ENDIAN : FORMAT_LITTLE_ENDIAN;
        verdict.starts_mid_word = true;
    }
    return verdict;
}

static bool holds_packet(const uint8_t *sample, size_t length)
{
    uint32_t recent = 0;
    for (size_t i = 0; i < length && recent != PACKET_MAGIC; i++)
        recent = recent << 8 | sample[i];
    return recent == PACKET_MAGIC;
}

static bool starts_with_block(const uint8_t *sample, size_t length)
{
    for (size_t i = 0; i + 4 <= length && i < BLOCK_LEAD_LIMIT; i++) {
        if (sample[i] == '#' && sample[i + 1] == 'A')
            return true;
        if ((sample[i] < ' ' && sample[i] != '\r' && sample[i] != '\n') || sample[i] > '~')
            break;
    }
    return false;
}

struct census {
    size_t bytes, ascii, controls;
    bool starts_with_control;
};

static void count_characters(void *context, const char *text, size_t length)
{
    struct census *census = context;
    for (size_t i = 0; i < length; i++, census->bytes++) {
        const uint8_t byte = (uint8_t)text[i];
        const bool is_control = byte < ' ' && (byte < '\t' || byte > '\r') && byte != 0x1A;
        census->ascii += byte < 0x80;
        census->controls += is_control;
        census->starts_with_control |= is_control && census->bytes < TEXT_OPENING;
    }
}

static bool is_text(const uint8_t *sample, size_t length)
{
    struct census census = {0};
    struct transcoder *transcoder = transcoder_create(count_characters, &census);
    if (!transcoder)
        return false;
    transcoder_feed(transcoder, sample, length);
    transcoder_finish(transcoder);
    transcoder_destroy(transcoder);
    /* Words that were taken for UTF-16 come out as foreign letters, but so do comments. */
    const bool may_be_words = memchr(sample, 0, length) && census.ascii * 4 < census.bytes;
    return !census.starts_with_control && census.controls * 64 <= census.bytes && !may_be_words;
}

/* The best reading of a text so far. */
struct contest {
    const uint8_t *sample;
    size_t length;
    bool is_all;
    struct text_reader *reader;
    struct dialect dialect;
    struct sense sense;
    double score;
    size_t last_faults;    /* of the last reading that was tried */
    bool has_plain_header; /* the best is a table whose header cannot be a title or a remark */
};

static void sense_words(void *context, const uint16_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        sense_word(context, words[i]);
}

/* A short address shows itself by rising evenly, which takes two lines to start and may miss the last. */
static bool has_addresses(const struct token_reader *tokens)
{
    const uint64_t others = tokens->lines_with_words - tokens->address_lines;
    return tokens->address_lines > 0 && others <= (tokens->address_lines > 2 ? 3 : 2);
}

/* A less usual reading needs evidence of its own. */
static bool is_credible(const struct contest *contest, const struct dialect *dialect,
                        const struct sense *sense)
{
    if (sense->words == 0)
        return contest->is_all && contest->reader->capture.header.count > 1;
    if (dialect->has_address && !has_addresses(&contest->reader->tokens))
        return false;
    if (dialect->is_swapped && (sense->bits_seen & 0xFF) == 0)
        return false;
    return (!dialect->is_bytes && !dialect->is_swapped) || sense_score(sense) >= PASS_MARK;
}

static void enter(struct contest *contest, const struct dialect *dialect, double handicap)
{
    struct sense sense = {0};
    struct complaints complaints = {0};
    const struct word_sink sink = {.words = sense_words, .context = &sense, .complaints = &complaints};
    if (!text_reader_open(contest->reader, dialect, &sink))
        return;
    text_reader_feed(contest->reader, contest->sample, contest->length);
    if (contest->is_all)
        text_reader_finish(contest->reader);
    else
        text_reader_flush(contest->reader);
    text_reader_close(contest->reader);

    sense.faults = (size_t)(complaints.counts[FAULT_TOKEN] + complaints.counts[FAULT_SKIPPED]);
    contest->last_faults = sense.faults;
    if (!is_credible(contest, dialect, &sense) || sense_score(&sense) - handicap <= contest->score)
        return;
    contest->has_plain_header = contest->reader->capture.header.is_plain && sense.words > sense.faults;
    contest->dialect = *dialect;
    contest->sense = sense;
    contest->score = sense_score(&sense) - handicap;
}

static void enter_tables(struct contest *contest, struct dialect dialect)
{
    const struct capture_reader *capture = &contest->reader->capture;
    const enum strobe_rule rule = dialect.strobe_rule;
    dialect.is_table = true;
    for (dialect.titles = 0; dialect.titles <= TITLE_LIMIT; dialect.titles++) {
        dialect.strobe_rule = rule;
        enter(contest, &dialect, dialect.titles * SLIGHT_MARGIN - CLEAR_MARGIN);
        const bool has_other_header = capture->has_header && contest->last_faults > 0;
        if (capture->has_header && capture->header.strobe != NO_COLUMN && rule == STROBE_EDGE)
            while (dialect.strobe_rule++ < STROBE_LOW)
                enter(contest, &dialect, 0);
        if (!has_other_header)
            break;
    }
}

static void enter_lists(struct contest *contest, struct dialect dialect)
{
    for (unsigned variant = 0;
         variant < 8 && contest->score < 1 - (variant < 2 ? SLIGHT_MARGIN : CLEAR_MARGIN); variant++) {
        dialect.has_address = variant & 1;
        dialect.is_bytes = variant & 2;
        dialect.is_swapped = variant & 4;
        enter(contest, &dialect, dialect.is_swapped * CLEAR_MARGIN);
    }
}

static struct verdict detect_dialect(const struct format_wishes *wishes, struct contest *contest)
{
    static const struct {
        enum word_format format;
        uint32_t radix;
    } radixes[] = {{FORMAT_HEX, 16}, {FORMAT_OCTAL, 8}, {FORMAT_DECIMAL, 10}};
    const bool is_radix_open = wishes->format == FORMAT_AUTO || wishes->format == FORMAT_CSV;
    const bool must_be_table = wishes->format == FORMAT_CSV || wishes->word_column || wishes->strobe_column;
    struct verdict verdict = {.is_text = true};
    for (size_t i = 0; i < ARRAY_LENGTH(radixes); i++) {
        const struct dialect dialect = {.radix = radixes[i].radix,
                                        .strobe_rule = wishes->strobe_rule,
                                        .word_column = wishes->word_column,
                                        .strobe_column = wishes->strobe_column};
        const double before = contest->score;
        if (!is_radix_open && wishes->format != radixes[i].format)
            continue;
        if (!is_radix_open && !must_be_table)
            verdict = (struct verdict){wishes->format, dialect, .is_text = true};
        enter_tables(contest, dialect);
        /* Read as a list, row numbers would pass for X words. */
        if (!must_be_table && !contest->has_plain_header)
            enter_lists(contest, dialect);
        if (contest->score > before)
            verdict = (struct verdict){radixes[i].format, contest->dialect, .is_text = true};
    }
    const struct sense *sense = &contest->sense;
    const bool is_senseless =
        sense->faults > sense->words || (sense->pairs >= 4 && sense->usual_pairs * 20 <= sense->pairs);
    if (is_senseless && wishes->format == FORMAT_AUTO && !must_be_table &&
        (sense->words > 0 || !verdict.dialect.is_table))
        verdict.format = FORMAT_AUTO;
    verdict.is_firm = sense_is_firm(sense);
    return verdict;
}

static struct verdict detect_text(const struct format_wishes *wishes, const uint8_t *sample, size_t length,
                                  bool is_all)
{
    struct contest contest = {sample, length, is_all, malloc(sizeof(struct text_reader)), .score = -2};
    const struct verdict verdict = contest.reader ? detect_dialect(wishes, &contest) : (struct verdict){0};
    free(contest.reader);
    return verdict;
}

static struct verdict detect_binary(const uint8_t *sample, size_t length, bool is_all)
{
    if (starts_with_block(sample, length))
        return (struct verdict){FORMAT_HPIB, .is_firm = true};
    return detect_raw(sample, length, is_all);
}

struct verdict detect_format(const struct format_wishes *wishes, const uint8_t *sample, size_t length,
                             bool is_all)
{
    if (wishes->format != FORMAT_AUTO)
        return detect_text(wishes, sample, length, is_all);
    if (holds_packet(sample, length))
        return (struct verdict){FORMAT_PACKETS, .is_firm = true};
    if (!is_text(sample, length))
        return detect_binary(sample, length, is_all);
    const struct verdict text = detect_text(wishes, sample, length, is_all);
    if (text.format != FORMAT_AUTO || !memchr(sample, 0, length))
        return text;
    /* Round coordinates have the zero bytes of UTF-16. */
    const struct verdict binary = detect_binary(sample, length, is_all);
    return binary.format == FORMAT_HPIB || binary.is_sensible ? binary : text;
}
