#include "stroke/input/analyser.h"

#include "stroke/input/score.h"
#include "stroke/word.h"

enum { ZIP_NAME_OFFSET = 30, LEAST_EDGES = 8, LEAST_CELLS = 3 * BUS_WIDTH };

static bool is_zip_of(const uint8_t *bytes, size_t length, const char *first_name)
{
    return length >= ZIP_NAME_OFFSET + strlen(first_name) && memcmp(bytes, "PK\3\4", 4) == 0 &&
           memcmp(bytes + ZIP_NAME_OFFSET, first_name, strlen(first_name)) == 0;
}

/* Little-endian samples of `size` bytes, in which one line pulses while the words of a list are steady. */
static bool is_strobed(const uint8_t *bytes, size_t length, size_t size, uint32_t strobe)
{
    struct format_score score = {0};
    size_t changes = 0;
    size_t lone_edges = 0;
    uint32_t last = 0;
    for (size_t at = 0; at + size <= length; at += size) {
        uint32_t sample = 0;
        for (size_t i = 0; i < size; i++)
            sample |= (uint32_t)bytes[at + i] << 8 * i;
        changes += sample != last;
        if ((sample ^ last) == strobe) {
            lone_edges++;
            score_word(&score, (uint16_t)(sample % WORD_FOR_MEMORY));
        }
        last = sample;
    }
    return lone_edges >= LEAST_EDGES && 4 * lone_edges >= changes && score_value(&score) >= CERTAIN_SCORE;
}

static bool holds_samples(const uint8_t *bytes, size_t length, size_t size)
{
    for (int32_t line = LINE_D15; line < 8 * (int32_t)size; line++)
        if (is_strobed(bytes, length, size, line_bit(line)))
            return true;
    return false;
}

/* Text that is mostly cells of a single 0 or 1. The zero bytes of UTF-16 are skipped. */
static bool is_table_of_levels(const uint8_t *bytes, size_t length)
{
    size_t cells = 0;
    size_t levels[2] = {0, 0};
    size_t cell_length = 0;
    uint8_t last = 0;
    for (size_t i = 0; i < length; i++) {
        if (bytes[i] == 0)
            continue;
        const bool ends_cell = is_among((char)bytes[i], ",;|\" \t\r\n");
        cells += ends_cell && cell_length > 0;
        if (ends_cell && cell_length == 1 && (last == '0' || last == '1'))
            levels[last - '0']++;
        cell_length = ends_cell ? 0 : cell_length + 1;
        last = bytes[i];
    }
    const size_t count = levels[0] + levels[1];
    return count >= LEAST_CELLS && 3 * count >= 2 * cells && 20 * levels[1] >= count;
}

/* An EPROM programmer's format that starts with STX. A list that starts with 02 soon has a Y word. */
static bool is_ascii_hex(const uint8_t *bytes, size_t length)
{
    enum { STX = 2, CHECKED = 16 };
    for (size_t i = 1; i < min_size(length, CHECKED); i++)
        if (!is_among((char)bytes[i], "0123456789ABCDEFabcdef$,.%' \r\n"))
            return false;
    return length >= CHECKED && bytes[0] == STX;
}

/* sigrok-cli 0.7.2 crashes if it is to write VCD with no sample rate. */
#define RAW_SAMPLES(channels)                                                                                \
    "these seem to be a logic analyser's raw samples (--format le takes them as words); convert them, at "   \
    "your sample rate, with: sigrok-cli -I binary:numchannels=" channels                                     \
    ":samplerate=4000000 -i FILE -O vcd >capture.vcd"

const char *capture_refusal(const uint8_t *bytes, size_t length)
{
    if (is_zip_of(bytes, length, "version"))
        return "this is a sigrok session; convert it with: sigrok-cli -i FILE -O vcd >capture.vcd";
    if (length >= 8 && memcmp(bytes, "<SALEAE>", 8) == 0)
        return "this is Saleae's binary export of one channel; export all channels as CSV instead";
    if (is_ascii_hex(bytes, length))
        return "this is an EPROM programmer's ASCII-hex; convert it with: srec_cat FILE -ascii-hex -o "
               "rom.srec";
    if (holds_samples(bytes, length, 2))
        return RAW_SAMPLES("16");
    if (holds_samples(bytes, length, 3))
        return RAW_SAMPLES("24");
    if (holds_samples(bytes, length, 4))
        return RAW_SAMPLES("32");
    if (is_table_of_levels(bytes, length))
        return "these are levels of 0 and 1, but no header names the data lines D0 to D14; give their "
               "columns with --bits, as in --bits 2-16, and the strobe's with --strobe";
    return NULL;
}
