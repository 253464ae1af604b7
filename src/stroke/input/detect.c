#include "stroke/input/input.h"

#include "stroke/input/score.h"

#include <stdlib.h>
#include <string.h>

enum {
    TITLE_LIMIT = 2,
    DISCONTINUITY_MARGIN = 16,
    DISCONTINUITY_DISTANCE = 128,
    HISTORY_LENGTH = 4,
    LEAST_DOUBTED = 13,  /* words; fewer say nothing of their alignment */
    BINARY_PREFIX = 256, /* bytes: a memory image may hold a small picture, and then noise */
    TEXT_PREFIX = 8,     /* characters, none of which may be a control */
};

/* Of score_shift_gain. Text with the low byte first is rare, so a slight gain is enough to doubt it. */
#define SLIGHT_GAIN 1.0
#define CLEAR_GAIN 4.0
#define CERTAIN_GAIN 8.0

static struct format_score score_raw(const uint8_t *sample, size_t length, bool is_little_endian)
{
    struct format_score score = {0};
    for (size_t i = 0; i + 1 < length; i += 2)
        score_word(&score, word_from_bytes(sample + i, is_little_endian));
    return score;
}

/* The high bytes hold the kinds of the words, so one ROM of a pair is a display list at a byte a word. */
static bool are_high_bytes(const uint8_t *sample, size_t length, const struct format_score *as_words)
{
    enum { LEAST_PAIRS = 6 };
    struct format_score score = {0};
    /* The made-up low bytes differ, or the points of a trace would count as padding. */
    for (size_t i = 0; i < length && sample[i] < WORD_FOR_MEMORY >> 8; i++)
        score_word(&score, (uint16_t)((size_t)sample[i] << 8 | i % 2));
    const size_t unusual = score.pairs - score.usual_pairs;
    return score.pairs >= LEAST_PAIRS && score_value(&score) >= CERTAIN_SCORE &&
           4 * unusual < as_words->pairs - as_words->usual_pairs &&
           score_value(&score) > score_value(as_words);
}

static struct detected_format detect_byte_order(const uint8_t *sample, size_t length)
{
    const struct format_score big = score_raw(sample, length, false);
    const struct format_score little = score_raw(sample, length, true);
    const bool is_little = score_value(&little) > score_value(&big);
    const struct format_score *best = is_little ? &little : &big;
    const double other = score_value(is_little ? &big : &little);
    if (are_high_bytes(sample, length, best))
        return (struct detected_format){FORMAT_AUTO, .is_high_bytes = true};
    if (score_value(best) >= PLAUSIBLE_SCORE && score_value(best) >= other + CLEAR_MARGIN)
        return (struct detected_format){is_little ? FORMAT_LITTLE_ENDIAN : FORMAT_BIG_ENDIAN,
                                        .is_display_list = score_value(best) >= CERTAIN_SCORE,
                                        .is_confident = score_is_confident(best)};
    /* A bus whose unused top line floats high looks like a direct stream in the other order. */
    if (big.words > 2 && (big.memory_words == big.words || little.memory_words == little.words))
        return (struct detected_format){.format = FORMAT_AUTO};
    /* A direct stream never has bit 15 set, and a handful of words can show no more than that. */
    if (big.memory_words == 0 && big.words > 0 && (little.memory_words > 0 || big.words <= 16))
        return (struct detected_format){.format = FORMAT_BIG_ENDIAN};
    if (little.memory_words == 0 && big.memory_words > 0)
        return (struct detected_format){.format = FORMAT_LITTLE_ENDIAN};
    if (length > BINARY_PREFIX)
        return detect_byte_order(sample, BINARY_PREFIX);
    return (struct detected_format){.format = FORMAT_AUTO};
}

/* The bytes up to a closing jump, if the words before it leave no doubt; else all of them. */
static size_t closed_list_size(const uint8_t *sample, size_t length)
{
    struct format_score scores[2] = {{0}};
    for (size_t i = 0; i + 1 < length; i += 2)
        for (size_t low = 0; low < 2; low++) {
            const bool is_first = scores[low].memory_words == 0;
            score_word(&scores[low], word_from_bytes(sample + i, !low));
            if (is_first && word_closes_list(scores[low].last) && score_value(&scores[low]) >= CERTAIN_SCORE)
                return i + 2;
        }
    return length;
}

/* How often a coordinate is far from the last few of its kind. Bars and ticks alternate among a few. */
static size_t count_discontinuities(const uint8_t *sample, size_t length, bool is_little_endian)
{
    int32_t recent[WORD_KIND_COUNT][HISTORY_LENGTH] = {{0}};
    size_t counts[WORD_KIND_COUNT] = {0};
    size_t discontinuities = 0;
    for (size_t i = 0; i + 1 < length; i += 2) {
        const uint16_t word = word_from_bytes(sample + i, is_little_endian);
        const enum word_kind kind = word_kind(word);
        bool is_far = kind < WORD_TEXT;
        for (size_t k = 0; k < HISTORY_LENGTH; k++)
            is_far &= abs(word_value(word) - recent[kind][k]) > DISCONTINUITY_DISTANCE;
        discontinuities += is_far;
        recent[kind][counts[kind]++ % HISTORY_LENGTH] = word_value(word);
    }
    return discontinuities;
}

/* Whether a sniffer's sync words, two bytes of FF and no more, lie at odd offsets. */
static bool has_odd_sync_words(const uint8_t *sample, size_t length)
{
    size_t counts[2] = {0};
    for (size_t i = 0, run = 0; i < length; run = sample[i++] == UINT8_MAX ? run + 1 : 0)
        counts[i % 2] += run == 2 && sample[i] != UINT8_MAX;
    return counts[1] > 2 * counts[0] + 2;
}

/*
 * A stream that is joined in mid-word looks like the other byte order, as the high bytes are still in
 * sequence. But each gets its neighbour's low byte, which makes every curve discontinuous.
 */
static struct detected_format detect_binary(const uint8_t *sample, size_t length, bool is_all)
{
    if (blocks_detect(sample, length))
        return (struct detected_format){FORMAT_HPIB, .is_confident = true};
    const size_t list_size = closed_list_size(sample, length);
    if (list_size == length && has_odd_sync_words(sample, length)) {
        struct detected_format shifted = detect_byte_order(sample + 1, length - 1);
        shifted.starts_mid_word = true;
        if (shifted.is_display_list)
            return shifted;
    }
    struct detected_format detected = detect_byte_order(sample, list_size);
    const bool is_little = detected.format == FORMAT_LITTLE_ENDIAN;
    if (detected.format == FORMAT_AUTO || list_size < length)
        return detected;
    const struct format_score score = score_raw(sample, length, is_little);
    const struct format_score shifted = score_raw(sample + 1, length - 1, !is_little);
    const bool is_discontinuous =
        count_discontinuities(sample, length, is_little) >
        count_discontinuities(sample + 1, length - 1, !is_little) * 3 / 2 + DISCONTINUITY_MARGIN;
    if (is_discontinuous && (!is_all || length % 2 != 0)) {
        detected.format = is_little ? FORMAT_BIG_ENDIAN : FORMAT_LITTLE_ENDIAN;
        detected.starts_mid_word = true;
    } else {
        detected.may_start_mid_word =
            score.words >= LEAST_DOUBTED && score_shift_gain(&score, &shifted) > CLEAR_GAIN;
    }
    return detected;
}

struct character_counts {
    size_t bytes, ascii, controls;
    bool starts_with_control;
};

static void count_characters(void *context, const char *text, size_t length)
{
    struct character_counts *counts = context;
    for (size_t i = 0; i < length; i++, counts->bytes++) {
        const uint8_t byte = (uint8_t)text[i];
        const bool is_control = byte < ' ' && (byte < '\t' || byte > '\r') && byte != 0x1A;
        counts->ascii += byte < 0x80;
        counts->controls += is_control;
        counts->starts_with_control |= is_control && counts->bytes < TEXT_PREFIX;
    }
}

static bool is_text(const uint8_t *sample, size_t length)
{
    struct character_counts counts = {0};
    struct transcoder *transcoder = transcoder_create(count_characters, &counts);
    if (!transcoder)
        return false;
    transcoder_feed(transcoder, sample, length);
    transcoder_finish(transcoder);
    transcoder_destroy(transcoder);
    /* Words that were taken for UTF-16 come out as foreign letters, but so do comments. */
    const bool may_be_words = memchr(sample, 0, length) && counts.ascii * 4 < counts.bytes;
    return !counts.starts_with_control && counts.controls * 64 <= counts.bytes && !may_be_words;
}

/* The best dialect for a text so far. */
struct dialect_search {
    const uint8_t *sample;
    size_t length;
    bool is_all;
    struct text_decoder decoder;
    struct word_dialect dialect;
    struct format_score score;
    double best;        /* its score, less its penalty */
    bool ends_mid_word; /* in that dialect */
    bool may_start_mid_word;
    size_t last_faults;      /* of the last dialect that was tried */
    bool has_certain_header; /* the best is a table whose header cannot be a title or a comment */
    bool may_have_title;     /* or is one whose header, such as "Capture of data", may be a title */
    bool is_bus;             /* and names the lines of a bus */
};

/* A header that names a strobe or every data line leaves no doubt, even while the bus is idle. */
static bool names_bus(const struct text_decoder *decoder)
{
    const struct bus_signal *lines = decoder->bus.map.lines;
    return decoder->bus.held_count > 0 && decoder->capture.header.is_certain &&
           (lines[0].is_found || lines[LINE_STROBE].is_found);
}

/* A less common dialect needs evidence of its own. */
static bool is_credible(const struct dialect_search *search, const struct word_dialect *dialect,
                        const struct format_score *score)
{
    if (score->words == 0)
        return names_bus(&search->decoder) || (search->is_all && search->decoder.capture.header.count > 1);
    /* Short addresses show by their even steps, which misses the first two lines and maybe the last. */
    const uint64_t addressed = search->decoder.numerals.address_lines;
    const uint64_t others = search->decoder.numerals.lines_with_words - addressed;
    if (dialect->has_address && (addressed == 0 || others > (addressed > 2 ? 3 : 2)))
        return false;
    if (dialect->is_swapped && (score->bits_seen & 0xFF) == 0)
        return false;
    return (!dialect->is_bytes && !dialect->is_swapped) || score_value(score) >= PLAUSIBLE_SCORE;
}

static void try_dialect(struct dialect_search *search, const struct word_dialect *dialect, double penalty)
{
    struct format_score score = {0};
    struct fault_log faults = {0};
    const struct word_sink sink = {.words = score_words, .context = &score, .faults = &faults};
    if (!text_decoder_open(&search->decoder, dialect, &sink))
        return;
    text_decoder_feed(&search->decoder, search->sample, search->length);
    if (search->is_all)
        text_decoder_finish(&search->decoder);
    else
        text_decoder_flush(&search->decoder);
    text_decoder_close(&search->decoder);

    score.faults = (size_t)(faults.counts[FAULT_TOKEN] + faults.counts[FAULT_SKIPPED]);
    search->last_faults = score.faults;
    /* Against a header that may be a title, a list loses nothing by skipping that line. */
    const bool may_have_title = dialect->is_table && search->decoder.capture.header.delimiter == ' ' &&
                                !search->decoder.capture.header.is_certain;
    if (!dialect->is_table && search->may_have_title && faults.counts[FAULT_SKIPPED] > 0) {
        score.faults--;
        penalty -= CLEAR_MARGIN - SLIGHT_MARGIN;
    }
    if (!is_credible(search, dialect, &score) || score_value(&score) - penalty <= search->best)
        return;
    search->is_bus = names_bus(&search->decoder) && score.words >= score.faults;
    search->has_certain_header =
        search->is_bus || (search->decoder.capture.header.is_certain && score.words > score.faults);
    search->may_have_title = dialect->is_table ? may_have_title : search->may_have_title;
    search->ends_mid_word = faults.counts[FAULT_CUT_SHORT] > 0;
    search->dialect = *dialect;
    search->score = score;
    search->best = score_value(&score) - penalty;
}

static void try_tables(struct dialect_search *search, struct word_dialect dialect)
{
    dialect.is_table = true;
    for (dialect.titles = 0; dialect.titles <= TITLE_LIMIT; dialect.titles++) {
        try_dialect(search, &dialect, dialect.titles * SLIGHT_MARGIN - CLEAR_MARGIN);
        const struct capture_decoder *capture = &search->decoder.capture;
        if (!capture->has_header || (search->last_faults == 0 && capture->header.delimiter != ' '))
            break;
    }
}

static void try_lists(struct dialect_search *search, struct word_dialect dialect)
{
    for (unsigned variant = 0; variant < 8 && search->best < 1 - (variant < 2 ? SLIGHT_MARGIN : CLEAR_MARGIN);
         variant++) {
        dialect.has_address = variant & 1;
        dialect.is_bytes = variant & 2;
        dialect.is_swapped = variant & 4;
        try_dialect(search, &dialect, dialect.is_swapped * CLEAR_MARGIN);
    }
}

/*
 * Hex digits or bytes that start in mid-word. Two digits out, they also look like words with the low byte
 * first. Then each word has its neighbour's low byte, which shows as roughness.
 */
static void try_realigning(struct dialect_search *search, bool is_bytes)
{
    for (uint32_t bits = 4; bits < 16; bits += 4) {
        const struct word_dialect dialect = {
            .radix = 16, .is_bytes = is_bytes, .stray_bits = bits, .bus = search->dialect.bus};
        struct dialect_search other = {search->sample, search->length, search->is_all,
                                       .best = PLAUSIBLE_SCORE};
        if (!is_bytes || bits == 8)
            try_dialect(&other, &dialect, 0);
        if (other.dialect.stray_bits == 0 || other.decoder.numerals.skipped_bits == 0 ||
            other.score.faults > search->score.faults)
            continue;
        const bool is_rival = search->dialect.is_swapped && bits == 8;
        const double gain = score_shift_gain(&search->score, &other.score);
        const double least_gain = search->ends_mid_word && !other.ends_mid_word ? -SLIGHT_GAIN : CERTAIN_GAIN;
        search->may_start_mid_word |= is_rival && search->score.words >= LEAST_DOUBTED && gain > SLIGHT_GAIN;
        if (is_rival ? gain > least_gain : other.best > search->best + 2 * CLEAR_MARGIN) {
            search->dialect = dialect;
            search->score = other.score;
            search->best = other.best;
        }
    }
}

static struct detected_format detect_text(const struct word_reader_settings *settings, const uint8_t *sample,
                                          size_t length, bool is_all)
{
    static const uint32_t radixes[] = {[FORMAT_HEX] = 16, [FORMAT_OCTAL] = 8, [FORMAT_DECIMAL] = 10};
    struct dialect_search search = {sample, length, is_all, .best = -2};
    const bool is_radix_open = settings->format == FORMAT_AUTO || settings->format == FORMAT_CSV;
    const bool must_be_table = settings->format == FORMAT_CSV || bus_has_named_signals(&settings->bus);
    struct detected_format detected = {.is_text = true};
    for (enum word_format format = FORMAT_HEX; format <= FORMAT_DECIMAL; format++) {
        const struct word_dialect dialect = {.radix = radixes[format], .bus = settings->bus};
        const double before = search.best;
        if (!is_radix_open && settings->format != format)
            continue;
        if (!is_radix_open && !must_be_table)
            detected = (struct detected_format){settings->format, dialect, .is_text = true};
        try_tables(&search, dialect);
        /* Read as a list, row numbers would pass for X words. */
        if (!must_be_table && !search.has_certain_header)
            try_lists(&search, dialect);
        if (format == FORMAT_HEX && search.best > before && !search.dialect.is_table &&
            !search.dialect.has_address && settings->sync.rule != SYNC_NONE) {
            try_realigning(&search, false);
            try_realigning(&search, true);
        }
        if (search.best > before)
            detected = (struct detected_format){format, search.dialect, .is_text = true};
    }
    const struct format_score *score = &search.score;
    const bool is_noise =
        score->faults > score->words || (score->pairs >= 4 && score->usual_pairs * 20 <= score->pairs);
    if (is_noise && settings->format == FORMAT_AUTO && !must_be_table && !search.is_bus &&
        (score->words > 0 || !detected.dialect.is_table))
        detected.format = FORMAT_AUTO;
    detected.is_confident = score_is_confident(score);
    detected.may_start_mid_word = search.may_start_mid_word && detected.dialect.is_swapped;
    return detected;
}

struct detected_format detect_format(const struct word_reader_settings *settings, const uint8_t *sample,
                                     size_t length, bool is_all)
{
    if (settings->format == FORMAT_VCD || (settings->format == FORMAT_AUTO && vcd_is_start(sample, length)))
        return (struct detected_format){
            FORMAT_VCD, {.is_vcd = true, .bus = settings->bus}, .is_text = true, .is_confident = true};
    if (settings->format != FORMAT_AUTO)
        return detect_text(settings, sample, length, is_all);
    if (memmem(sample, length, PACKET_MAGIC_BYTES, PACKET_MAGIC_SIZE))
        return (struct detected_format){FORMAT_PACKETS, .is_confident = true};
    if (!is_text(sample, length) || closed_list_size(sample, length) < length)
        return detect_binary(sample, length, is_all);
    const struct detected_format text = detect_text(settings, sample, length, is_all);
    if (text.format != FORMAT_AUTO || !memchr(sample, 0, length))
        return text;
    /* Round coordinates have the zero bytes of UTF-16. */
    const struct detected_format binary = detect_binary(sample, length, is_all);
    return binary.format == FORMAT_HPIB || binary.is_display_list ? binary : text;
}
