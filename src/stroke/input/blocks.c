#include "stroke/input/input.h"

#include <inttypes.h>

enum {
    COMMAND_LIMIT = 64, /* bytes before the first block */
    NUMBER_SAMPLE = 32, /* from which a block is known to hold floating-point numbers */
    LONGEST_TAIL = 4,   /* CR LF # I, which ends a block that has no count */
};

static bool is_text_byte(uint8_t byte)
{
    return (byte >= ' ' && byte <= '~') || byte == '\r' || byte == '\n';
}

bool blocks_detect(const uint8_t *sample, size_t length)
{
    for (size_t i = 0; i + 4 <= length && i < COMMAND_LIMIT && is_text_byte(sample[i]); i++) {
        const char *head = (const char *)sample + i;
        if (head[0] == '#' && (is_among(head[1], "AI0") || (is_digit(head[1]) && is_digit(head[2]))))
            return true;
    }
    return false;
}

/* IEEE 754, which HP's manuals call the ANSI format. */
static double float_at(const uint8_t *bytes, size_t width)
{
    union {
        uint64_t bits;
        double value;
    } wide = {0};
    for (size_t i = 0; i < width; i++)
        wide.bits = wide.bits << 8 | bytes[i];
    const union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)wide.bits};
    return width == sizeof(double) ? wide.value : (double)narrow.value;
}

/* Words almost never pass for whole numbers of 16 bits. Zeros, or one number, show nothing either way. */
static void detect_width(struct block_decoder *decoder)
{
    for (size_t width = sizeof(double); width >= sizeof(float); width /= 2) {
        size_t numbers = 0;
        size_t words = 0;
        for (size_t at = 0; at + width <= decoder->length && numbers < NUMBER_SAMPLE; at += width) {
            const double value = float_at(decoder->data + at, width);
            numbers += value != 0;
            words += value != 0 && word_from_real(value, &(uint16_t){0});
        }
        if (words == numbers && numbers < 2 && width == decoder->float_width)
            return;
        if (words >= 2 && 4 * words >= 3 * numbers) {
            decoder->float_width = width;
            decoder->has_width = true;
            return;
        }
        decoder->has_width = numbers >= 4;
    }
    decoder->float_width = 0;
}

/* Decodes the whole values among the data, but for the last `kept` bytes. */
static void drain(struct block_decoder *decoder, size_t kept)
{
    if (!decoder->has_width)
        detect_width(decoder);
    const size_t width = decoder->float_width > 0 ? decoder->float_width : sizeof(uint16_t);
    size_t at = 0;
    for (; at + width + kept <= decoder->length; at += width) {
        const uint8_t *bytes = decoder->data + at;
        uint16_t word = word_from_bytes(bytes, false);
        if (decoder->float_width == 0 || word_from_real(float_at(bytes, width), &word))
            batch_add(&decoder->batch, word);
        else
            faults_add(decoder->batch.sink->faults, FAULT_TOKEN,
                       "offset %" PRIu64 ": the number %g is not a word of 16 bits, and is skipped",
                       decoder->offset - decoder->length + at, float_at(bytes, width));
    }
    batch_flush(&decoder->batch);
    decoder->length -= at;
    memmove(decoder->data, decoder->data + at, decoder->length);
}

static bool ends_with(const struct block_decoder *decoder, size_t skipped, const char *text)
{
    const size_t length = strlen(text) + skipped;
    return decoder->length >= length &&
           memcmp(decoder->data + decoder->length - length, text, strlen(text)) == 0;
}

/* The length of a line ending that lies between two words, before the last `skipped` bytes; or 0. */
static size_t line_ending(const struct block_decoder *decoder, size_t skipped)
{
    const char *ending = decoder->length % 2 == 0 ? "\r\n" : "\n";
    return ends_with(decoder, skipped, ending) ? strlen(ending) : 0;
}

/* The last `tail` bytes are not data. */
static void end_block(struct block_decoder *decoder, size_t tail)
{
    drain(decoder, tail);
    if (decoder->length > tail)
        faults_add(decoder->batch.sink->faults, FAULT_CUT_SHORT,
                   "offset %" PRIu64 ": the block ends with only part of a word, which is left out",
                   decoder->offset - decoder->length);
    decoder->length = 0;
    decoder->state = BLOCK_SEEKING;
}

static void begin_block(struct block_decoder *decoder, char letter)
{
    decoder->state = letter == 'A' ? BLOCK_COUNT : is_among(letter, "I0") ? BLOCK_OPEN_DATA : BLOCK_DIGITS;
    decoder->count_length = letter == 'A' ? 2 : (uint32_t)(letter - '0');
    decoder->letter = letter;
    decoder->block_start = decoder->offset - 2;
    decoder->remaining = 0;
    decoder->is_resyncing = decoder->has_width = false;
}

/* Only EOI ends a block that has no count, and a file does not show that. A new line and header must do. */
static void take_data(struct block_decoder *decoder, uint8_t byte)
{
    const bool is_open = decoder->state == BLOCK_OPEN_DATA;
    decoder->data[decoder->length++] = byte;
    if (!is_open && --decoder->remaining == 0) {
        end_block(decoder, 0);
    } else if (is_open && byte == (uint8_t)decoder->letter && ends_with(decoder, 1, "#") &&
               line_ending(decoder, 2) > 0) {
        end_block(decoder, line_ending(decoder, 2) + 2);
        begin_block(decoder, decoder->letter);
    } else if (decoder->length == sizeof decoder->data) {
        drain(decoder, LONGEST_TAIL);
    }
}

/* An instrument keeps to one form, so "#1" between #A blocks is only text. */
static bool is_block_letter(const struct block_decoder *decoder, char letter)
{
    return letter == 'A' || ((letter == 'I' || is_digit(letter)) && decoder->letter != 'A');
}

/* Commands and line ends may lie between blocks. Anything else means that a count was wrong. */
static void take_framing(struct block_decoder *decoder, uint8_t byte)
{
    const char character = (char)byte;
    if (decoder->state == BLOCK_COUNT || (decoder->state == BLOCK_DIGITS && is_digit(character))) {
        decoder->remaining = decoder->state == BLOCK_COUNT ? decoder->remaining << 8 | byte
                                                           : decoder->remaining * 10 + (byte - (size_t)'0');
        if (--decoder->count_length > 0)
            return;
        decoder->state = decoder->remaining > 0 ? BLOCK_DATA : BLOCK_SEEKING;
        decoder->blocks++;
    } else if (decoder->state == BLOCK_HASH && is_block_letter(decoder, character)) {
        begin_block(decoder, character);
        decoder->blocks += decoder->state == BLOCK_OPEN_DATA;
    } else {
        decoder->state = character == '#' ? BLOCK_HASH : BLOCK_SEEKING;
        if (!is_text_byte(byte) && !decoder->is_resyncing)
            faults_add(decoder->batch.sink->faults, FAULT_PACKET,
                       "offset %" PRIu64
                       ": data outside any #%c block is skipped; check the block's byte count",
                       decoder->offset - 1, decoder->letter ? decoder->letter : 'A');
        decoder->is_resyncing |= !is_text_byte(byte);
    }
}

void blocks_feed(struct block_decoder *decoder, const uint8_t *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        /* Of counted data, only the last byte of a block or of the buffer needs checking. */
        if (decoder->state == BLOCK_DATA) {
            const size_t plain = buffer_append(decoder->data, sizeof decoder->data - 1, &decoder->length,
                                               bytes + i, min_size(decoder->remaining, length - i) - 1);
            decoder->offset += plain;
            decoder->remaining -= plain;
            i += plain;
        }
        decoder->offset++;
        if (decoder->state >= BLOCK_DATA)
            take_data(decoder, bytes[i]);
        else
            take_framing(decoder, bytes[i]);
    }
}

void blocks_flush(struct block_decoder *decoder)
{
    if (decoder->state >= BLOCK_DATA)
        drain(decoder, decoder->state == BLOCK_OPEN_DATA ? line_ending(decoder, 0) : 0);
}

void blocks_finish(struct block_decoder *decoder)
{
    struct fault_log *faults = decoder->batch.sink->faults;
    blocks_flush(decoder);
    if (decoder->state == BLOCK_OPEN_DATA)
        end_block(decoder, line_ending(decoder, 0));
    else if (decoder->state > BLOCK_HASH)
        faults_add(faults, FAULT_CUT_SHORT,
                   "offset %" PRIu64 ": the input ends inside this #%c block; the words that came are drawn",
                   decoder->block_start, decoder->letter);
    else if (decoder->blocks == 0 && !decoder->is_resyncing)
        faults_add(faults, FAULT_FORMAT, "no #A or #I block is in the input; try another --format");
}
