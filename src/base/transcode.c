#include "base/transcode.h"

#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <string.h>

#include "base/simd.h"
#include "base/utf8.h"

enum {
    PREFIX_LIMIT = 32, /* bytes that are examined to tell UTF-16 from the rest */
    PIECE_SIZE = 4096,
    BYTE_ORDER_MARK = 0xFEFF,
};

/* UTF-8 and Windows-1252 are one case: a byte is Windows-1252 wherever it is not part of valid UTF-8. */
enum encoding { UNDECIDED, UTF16_LITTLE, UTF16_BIG, EIGHT_BIT, ENCODING_COUNT };

static const char *const iconv_names[ENCODING_COUNT] = {
    [UTF16_LITTLE] = "UTF-16LE", [UTF16_BIG] = "UTF-16BE", [EIGHT_BIT] = "WINDOWS-1252"};

struct transcoder {
    transcode_sink *sink;
    void *context;
    enum encoding encoding;
    uint8_t prefix[PREFIX_LIMIT];
    size_t prefix_length;
    char sequence[UTF8_LONGEST + 1]; /* a UTF-8 character that is not yet whole */
    size_t sequence_length;
    char units[PIECE_SIZE]; /* UTF-16 that is not yet converted */
    size_t units_length;
    iconv_t converters[ENCODING_COUNT]; /* opened when first needed, since that loads a library */
};

struct transcoder *transcoder_create(transcode_sink *sink, void *context)
{
    struct transcoder *transcoder = calloc(1, sizeof *transcoder);
    if (transcoder) {
        transcoder->sink = sink;
        transcoder->context = context;
    }
    return transcoder;
}

void transcoder_destroy(struct transcoder *transcoder)
{
    if (!transcoder)
        return;
    for (size_t i = 0; i < ENCODING_COUNT; i++)
        if (transcoder->converters[i])
            iconv_close(transcoder->converters[i]);
    free(transcoder);
}

/* Converts as far as it can, and returns 0 or iconv's reason for stopping. */
static int convert(struct transcoder *transcoder, char **in, size_t *in_left, char **out, size_t *out_left)
{
    iconv_t *converter = &transcoder->converters[transcoder->encoding];
    if (!*converter) {
        iconv_t opened = iconv_open("UTF-8", iconv_names[transcoder->encoding]);
        if ((intptr_t)opened == -1)
            return EILSEQ;
        *converter = opened;
    }
    return iconv(*converter, in, in_left, out, out_left) == (size_t)-1 ? errno : 0;
}

static void pass_replacement(struct transcoder *transcoder)
{
    char bytes[UTF8_LONGEST];
    transcoder->sink(transcoder->context, bytes, utf8_encode(REPLACEMENT_CHARACTER, bytes));
}

static void pass_as_windows_1252(struct transcoder *transcoder, char *bytes, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        char text[UTF8_LONGEST], *in = bytes + i, *out = text;
        size_t in_left = 1, out_left = sizeof text;
        if (convert(transcoder, &in, &in_left, &out, &out_left) == 0)
            transcoder->sink(transcoder->context, text, sizeof text - out_left);
        else
            pass_replacement(transcoder);
    }
}

/* A BOM is dropped wherever it is, since `cat` of two files leaves one in the middle. */
static void pass_sequence(struct transcoder *transcoder)
{
    const size_t length = transcoder->sequence_length;
    transcoder->sequence[length] = '\0';
    transcoder->sequence_length = 0;
    const char *end = transcoder->sequence;
    const uint32_t character = utf8_next(&end);
    if (length == 1 || end != transcoder->sequence + length)
        pass_as_windows_1252(transcoder, transcoder->sequence, length);
    else if (character != BYTE_ORDER_MARK)
        transcoder->sink(transcoder->context, transcoder->sequence, length);
}

static size_t count_ascii(const uint8_t *bytes, size_t length)
{
    size_t count = 0;
    while (count + SIMD_SIZE <= length && !simd_mask((simd_signed)simd_load(bytes + count)))
        count += SIMD_SIZE;
    while (count < length && bytes[count] < 0x80)
        count++;
    return count;
}

static void feed_eight_bit(struct transcoder *transcoder, const uint8_t *bytes, size_t length)
{
    for (size_t at = 0; at < length;) {
        const bool continues = (bytes[at] & 0xC0) == 0x80;
        if (transcoder->sequence_length > 0 && !continues)
            pass_sequence(transcoder);
        const size_t plain = count_ascii(bytes + at, length - at);
        if (plain > 0) {
            transcoder->sink(transcoder->context, (const char *)bytes + at, plain);
            at += plain;
            continue;
        }
        transcoder->sequence[transcoder->sequence_length++] = (char)bytes[at++];
        if (transcoder->sequence_length >= utf8_sequence_length((uint8_t)transcoder->sequence[0]))
            pass_sequence(transcoder);
    }
}

/* Leaves half a unit, or half a surrogate pair, for next time. */
static void convert_units(struct transcoder *transcoder)
{
    char *in = transcoder->units;
    for (int stop = 0; transcoder->units_length >= 2 && stop != EINVAL;) {
        char text[PIECE_SIZE], *out = text;
        size_t out_left = sizeof text;
        stop = convert(transcoder, &in, &transcoder->units_length, &out, &out_left);
        feed_eight_bit(transcoder, (const uint8_t *)text, sizeof text - out_left);
        if (stop == EILSEQ) {
            pass_replacement(transcoder);
            in += 2;
            transcoder->units_length -= 2;
        }
    }
    memmove(transcoder->units, in, transcoder->units_length);
}

static void feed_utf16(struct transcoder *transcoder, const uint8_t *bytes, size_t length)
{
    for (size_t at = 0; at < length;) {
        const size_t count = min_size(length - at, sizeof transcoder->units - transcoder->units_length);
        memcpy(transcoder->units + transcoder->units_length, bytes + at, count);
        transcoder->units_length += count;
        at += count;
        convert_units(transcoder);
    }
}

static void feed_decided(struct transcoder *transcoder, const uint8_t *bytes, size_t length)
{
    if (transcoder->encoding == EIGHT_BIT)
        feed_eight_bit(transcoder, bytes, length);
    else
        feed_utf16(transcoder, bytes, length);
}

/* Without a BOM, UTF-16 shows by its zero bytes, all on one side. A first line with none is not delayed. */
static enum encoding detect_encoding(const uint8_t *bytes, size_t length, bool is_all)
{
    if (length < 2)
        return is_all ? EIGHT_BIT : UNDECIDED;
    if ((bytes[0] | bytes[1] << 8) == BYTE_ORDER_MARK)
        return UTF16_LITTLE;
    if ((bytes[0] << 8 | bytes[1]) == BYTE_ORDER_MARK)
        return UTF16_BIG;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < length; i++)
        zeros[i % 2] += bytes[i] == 0;
    const bool ends_line = bytes[length - 1] == '\n' || bytes[length - 1] == '\r';
    if (!is_all && !(ends_line && zeros[0] + zeros[1] == 0))
        return UNDECIDED;
    const size_t enough = length > 2 ? 2 : 1;
    if (zeros[1] >= enough + 2 * zeros[0])
        return UTF16_LITTLE;
    return zeros[0] >= enough + 2 * zeros[1] ? UTF16_BIG : EIGHT_BIT;
}

static void decide(struct transcoder *transcoder, bool is_all)
{
    transcoder->encoding = detect_encoding(transcoder->prefix, transcoder->prefix_length, is_all);
    if (transcoder->encoding != UNDECIDED)
        feed_decided(transcoder, transcoder->prefix, transcoder->prefix_length);
}

void transcoder_rule_out_utf16(struct transcoder *transcoder)
{
    if (transcoder->prefix_length == 0)
        transcoder->encoding = EIGHT_BIT;
}

void transcoder_feed(struct transcoder *transcoder, const uint8_t *bytes, size_t length)
{
    for (; length > 0 && transcoder->encoding == UNDECIDED; bytes++, length--) {
        transcoder->prefix[transcoder->prefix_length++] = *bytes;
        decide(transcoder, transcoder->prefix_length == PREFIX_LIMIT);
    }
    if (length > 0)
        feed_decided(transcoder, bytes, length);
}

void transcoder_finish(struct transcoder *transcoder)
{
    if (transcoder->encoding == UNDECIDED)
        decide(transcoder, true);
    if (transcoder->sequence_length > 0)
        pass_sequence(transcoder);
    if (transcoder->units_length > 0)
        pass_replacement(transcoder);
    transcoder->encoding = UNDECIDED;
    transcoder->prefix_length = transcoder->units_length = 0;
}
