#include "stroke/input/capture.h"

#include <inttypes.h>
#include <string.h>

static struct span cell_at(const struct cells *cells, int32_t column)
{
    return column < cells->count ? cells->items[column]
                                 : (struct span){cells->items[0].at, cells->items[0].at};
}

static bool parse_level(struct span cell, bool *level)
{
    static const char *const high[] = {"1", "h", "high", "true", "1.0", "1,0", "1.00", NULL};
    static const char *const low[] = {"0", "l", "low", "false", "0.0", "0,0", "0.00", NULL};
    *level = span_is_one_of(cell, high);
    return *level || span_is_one_of(cell, low);
}

/* A spreadsheet may have grouped the thousands, as in 30,744. */
static bool parse_word(struct span cell, uint32_t radix, uint16_t *word)
{
    char digits[12];
    size_t count = 0;
    const size_t length = span_length(cell);
    if (radix == 16 || length < 5 || length > sizeof digits || numeral_digit(cell.end[-4]) < 10)
        return numeral_to_word(cell, radix, word);
    for (const char *at = cell.at; at < cell.end; at++)
        if (!strchr(",.' \xC2\xA0\xE2\x80\xAF", *at))
            digits[count++] = *at;
    return numeral_to_word((struct span){digits, digits + count}, radix, word);
}

/* Reads the bus from a row. Returns NO_COLUMN, or the column that cannot be read. */
static int32_t read_bus(const struct capture_decoder *decoder, const struct cells *cells, uint16_t *word)
{
    const struct header *header = &decoder->header;
    bool level;
    *word = 0;
    if (header->word != NO_COLUMN && !parse_word(cell_at(cells, header->word), decoder->dialect->radix, word))
        return header->word;
    for (int32_t bit = 0; bit < BUS_WIDTH && header->word == NO_COLUMN; bit++) {
        if (header->bits[bit] == NO_COLUMN)
            continue;
        if (!parse_level(cell_at(cells, header->bits[bit]), &level))
            return header->bits[bit];
        *word |= (uint16_t)(level << bit);
    }
    /* The 1345A's memory takes a word as a pointer when its A0 line is low. */
    if (header->a0 != NO_COLUMN && parse_level(cell_at(cells, header->a0), &level) && !level)
        *word = (*word & 0x1FFF) | WORD_SET_POINTER;
    return NO_COLUMN;
}

/* Unless its name or the user says otherwise, a strobe is idle in the first row. */
static void find_active_level(struct capture_decoder *decoder, bool first_level)
{
    const enum strobe_rule rule = decoder->dialect->bus.strobe_rule;
    const bool is_edge_guessed = rule == STROBE_AUTO || rule == STROBE_OTHER_EDGE;
    if (is_edge_guessed)
        decoder->active_level =
            (!decoder->header.is_active_low && !first_level) != (rule == STROBE_OTHER_EDGE);
    else
        decoder->active_level = rule == STROBE_HIGH || rule == STROBE_RISING;
    const bool counts_first = decoder->header.is_active_low || rule == STROBE_OTHER_EDGE;
    decoder->last_level = counts_first ? !decoder->active_level : first_level;
}

static bool is_strobed(struct capture_decoder *decoder, bool level)
{
    const enum strobe_rule rule = decoder->dialect->bus.strobe_rule;
    if (!decoder->has_rows)
        find_active_level(decoder, level);
    const bool has_changed = level != decoder->last_level;
    decoder->has_rows = true;
    decoder->last_level = level;
    return level == decoder->active_level && (has_changed || rule == STROBE_HIGH || rule == STROBE_LOW);
}

/* A spreadsheet's #N/A or ##### in the first cell does not make a row a remark. */
static bool is_comment_row(struct span line)
{
    static const char *const errors[] = {"#n/a", "#div/", "#value", "#ref", "#name", "#num", "####", NULL};
    for (const char *const *error = errors; *error; error++)
        if (span_starts_with(line, *error))
            return false;
    return span_starts_with(line, "#");
}

/* A blank row, a rule, a remark, a row of units or the header again. */
static bool is_non_data_row(const struct capture_decoder *decoder, uint64_t number, struct span line)
{
    struct header header;
    const char *at = line.at;
    while (at < line.end && strchr(" \t,;|\"-=+:_#\x1A", *at))
        at++;
    const char *digit = at;
    while (digit < line.end && numeral_digit(*digit) >= 10)
        digit++;
    return at == line.end || *line.at == '`' || span_starts_with(line, "; ") ||
           span_starts_with(line, "//") || (digit == line.end && number == decoder->header_line + 1) ||
           (digit > at && header_parse(&header, line, decoder->dialect));
}

static void refuse(struct capture_decoder *decoder, uint64_t number, const struct cells *cells,
                   int32_t column)
{
    struct fault_log *faults = decoder->batch->sink->faults;
    const struct span cell = cell_at(cells, column);
    batch_flush(decoder->batch);
    if (column >= decoder->header.count)
        faults_add(faults, FAULT_TOKEN,
                   "line %" PRIu64 ": more cells than the header names; the row is skipped", number);
    else if (column == decoder->header.word)
        numeral_report(faults, FAULT_TOKEN, decoder->dialect, number, cell,
                       "the row is skipped (mend it, or see --format and --column)");
    else
        faults_add(faults, FAULT_TOKEN,
                   "line %" PRIu64
                   ", column %d: '%.*s' is not 0 or 1; the row is skipped (see --strobe and --column)",
                   number, column + 1, (int)min_size(span_length(cell), 24), cell.at);
}

/* Returns NO_COLUMN, or the column that cannot be read. */
static int32_t take_row(struct capture_decoder *decoder, const struct cells *cells)
{
    const struct header *header = &decoder->header;
    /* Cells past the header's would shift the word, unless they are a remark in the last column. */
    for (int32_t column = header->count; column < cells->count; column++)
        if (span_length(cells->items[column]) > 0 &&
            (header->delimiter != ' ' || header->word == header->count - 1))
            return column;
    bool level;
    if (header->strobe != NO_COLUMN) {
        if (!parse_level(cell_at(cells, header->strobe), &level))
            return header->strobe;
        if (!is_strobed(decoder, level))
            return NO_COLUMN;
    }
    uint16_t word;
    const int32_t bad_column = read_bus(decoder, cells, &word);
    if (bad_column == NO_COLUMN)
        batch_add(decoder->batch, word);
    return bad_column;
}

bool capture_take_line(struct capture_decoder *decoder, uint64_t number, struct span line, bool may_wait)
{
    struct cells cells;
    bool is_header = false;
    if (!decoder->has_header) {
        if (!header_parse(&decoder->header, line, decoder->dialect) ||
            decoder->titles++ < decoder->dialect->titles)
            return true;
        decoder->has_header = is_header = true;
        decoder->header_line = number;
    }
    cells_split(&cells, line, decoder->header.delimiter);
    if (cells.is_open && may_wait) {
        decoder->has_header = !is_header;
        return false;
    }
    if (is_comment_row(line))
        return true;
    /* A table that has no header has its columns given by number, and its first line is a row. */
    const int32_t bad_column = take_row(decoder, &cells);
    if (bad_column != NO_COLUMN && !is_header && !is_non_data_row(decoder, number, line))
        refuse(decoder, number, &cells, bad_column);
    return true;
}
