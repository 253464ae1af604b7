#include "stroke/input/bus.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { NAME_SIZE = 32 };

/* The likeliest first. */
static const char *const word_names[] = {"word",    "words",   "wordhex", "dataword", "data",  "datahex",
                                         "databus", "hex",     "bus",     "parallel", "value", "dbus",
                                         "d",       "db",      "code",    "command",  "oct",   "octal",
                                         "dec",     "decimal", NULL};
static const char *const bit_names[] = {"d",  "db",      "data", "bit",     "b",
                                        "ch", "channel", "dio",  "digital", NULL};
static const char *const strobe_names[] = {"strobe", "stb", "strb", "dav",   "clk",   "clock", "wr",
                                           "write",  "we",  "ds",   "valid", "latch", NULL};

static size_t blank_length(struct span text)
{
    if (span_starts_with(text, "\xC2\xA0"))
        return 2;
    return text.at < text.end && (*text.at == ' ' || *text.at == '\t' || *text.at == '\x1A');
}

static struct span trim(struct span text)
{
    for (size_t length; (length = blank_length(text)) > 0;)
        text.at += length;
    while (text.end > text.at && blank_length((struct span){text.end - 1, text.end}) == 1)
        text.end--;
    if (span_length(text) >= 2 && blank_length((struct span){text.end - 2, text.end}) == 2)
        text.end -= 2;
    return text;
}

/* Takes one cell off the line, up to its delimiter. */
static struct span take_cell(struct span *line, char delimiter, bool *is_open)
{
    while (line->at < line->end && *line->at == ' ')
        line->at++;
    line->at += span_starts_with(*line, "=\""); /* how a spreadsheet is made to keep leading zeros */
    const bool is_quoted = span_starts_with(*line, "\"");
    struct span cell = {line->at + is_quoted, NULL};
    for (*is_open = false; line->at < line->end && (*is_open || *line->at != delimiter); line->at++)
        if (is_quoted && *line->at == '"') {
            *is_open = !*is_open;
            cell.end = *is_open ? NULL : line->at;
        }
    if (!cell.end)
        cell.end = line->at;
    cell.at += span_starts_with(cell, "'");
    return trim(cell);
}

void cells_split(struct cells *cells, struct span line, char delimiter)
{
    if (delimiter == ' ')
        line = trim(line);
    for (cells->count = 0; cells->count < CAPTURE_COLUMN_LIMIT; line.at++) {
        cells->items[cells->count++] = take_cell(&line, delimiter, &cells->is_open);
        if (line.at == line.end)
            break;
    }
}

/* Letters and digits only, less any unit in brackets. */
static struct span plain_name(struct span cell, char name[NAME_SIZE])
{
    size_t length = 0;
    for (const char *at = cell.at; at < cell.end && length < NAME_SIZE - 1; at++) {
        const bool is_bit_index = cell.end - at <= 4 && at + 1 < cell.end && numeral_digit(at[1]) < 10;
        if ((*at == '(' || *at == '[') && length > 0 && !is_bit_index)
            break;
        if (numeral_digit(*at) < 10 || ((*at | 0x20) >= 'a' && (*at | 0x20) <= 'z'))
            name[length++] = *at;
    }
    name[length] = '\0';
    return (struct span){name, name + length};
}

/* 7 for "D7" or "Channel 7"; NO_COLUMN for other names. */
static int32_t bit_number(struct span name)
{
    const char *digits = name.end;
    while (digits > name.at && name.end - digits < 2 && numeral_digit(digits[-1]) < 10)
        digits--;
    if (digits == name.end || !span_is_one_of((struct span){name.at, digits}, bit_names))
        return NO_COLUMN;
    return (int32_t)strtol(digits, NULL, 10);
}

/* Takes STROBE, and as active low nSTROBE, LDAV, STROBE_N, /STROBE and their like. */
static bool names_strobe(struct span cell, struct span name, bool *is_active_low)
{
    if (span_is_one_of(name, strobe_names)) {
        *is_active_low = strchr("/!~", *cell.at) || strchr("#*", cell.end[-1]);
        return true;
    }
    *is_active_low =
        span_length(name) > 2 &&
        ((strchr("nNlL", *name.at) && span_is_one_of((struct span){name.at + 1, name.end}, strobe_names)) ||
         (strchr("nNlL", name.end[-1]) &&
          span_is_one_of((struct span){name.at, name.end - 1}, strobe_names)));
    return *is_active_low;
}

static int32_t word_rank(struct span name)
{
    for (int32_t rank = 0; word_names[rank]; rank++)
        if (span_is_one_of(name, (const char *const[]){word_names[rank], NULL}))
            return rank;
    return INT32_MAX;
}

/* The column that the user gave by its name or by its number from 1. */
static int32_t find_column(const struct cells *cells, const char *wanted)
{
    for (int32_t i = 0; i < cells->count; i++)
        if (span_length(cells->items[i]) == strlen(wanted) &&
            strncasecmp(cells->items[i].at, wanted, strlen(wanted)) == 0)
            return i;
    char *end;
    const long number = strtol(wanted, &end, 10);
    return *end == '\0' && number >= 1 && number <= cells->count ? (int32_t)number - 1 : NO_COLUMN;
}

static void read_names(struct header *header, const struct cells *cells)
{
    int32_t best_rank = INT32_MAX;
    int32_t next_channel = NO_COLUMN;
    for (int32_t i = 0; i < cells->count; i++) {
        char buffer[NAME_SIZE];
        const struct span name = plain_name(cells->items[i], buffer);
        const int32_t bit = bit_number(name);
        if (bit == BUS_WIDTH)
            next_channel = i;
        else if (bit >= 0 && bit < BUS_WIDTH)
            header->bits[bit] = i;
        else if (span_is_one_of(name, (const char *const[]){"a0", NULL}))
            header->a0 = i;
        else if (header->strobe == NO_COLUMN && names_strobe(cells->items[i], name, &header->is_active_low))
            header->strobe = i;
        else if (word_rank(name) < best_rank) {
            best_rank = word_rank(name);
            header->word = i;
        }
    }
    if (header->strobe == NO_COLUMN && header->bits[0] != NO_COLUMN)
        header->strobe = next_channel;
}

static bool are_all_names(const struct cells *cells)
{
    uint16_t word;
    for (int32_t i = 0; i < cells->count; i++) {
        const struct span cell = cells->items[i];
        if (span_length(cell) == 0 || numeral_to_word(cell, 16, &word) ||
            memchr(cell.at, '=', span_length(cell)))
            return false;
    }
    return cells->count > 1;
}

static bool parse_with(struct header *header, struct span line, char delimiter,
                       const struct word_dialect *dialect)
{
    struct cells cells;
    cells_split(&cells, line, delimiter);
    *header =
        (struct header){delimiter, cells.count, NO_COLUMN, NO_COLUMN, NO_COLUMN, .is_active_low = false};
    for (size_t bit = 0; bit < BUS_WIDTH; bit++)
        header->bits[bit] = NO_COLUMN;
    read_names(header, &cells);
    header->is_plain = delimiter != ' ' && are_all_names(&cells);

    bool has_bits = true;
    for (size_t bit = 0; bit < BUS_WIDTH - 1; bit++)
        has_bits &= header->bits[bit] != NO_COLUMN;
    if (has_bits)
        header->word = NO_COLUMN;
    if (dialect->bus.word_column)
        header->word = find_column(&cells, dialect->bus.word_column);
    if (dialect->bus.strobe_column) {
        const int32_t named = header->strobe;
        header->strobe = find_column(&cells, dialect->bus.strobe_column);
        header->is_active_low &= header->strobe == named;
        if (header->strobe == NO_COLUMN && strcmp(dialect->bus.strobe_column, "none") != 0)
            return false;
    }
    return header->word != NO_COLUMN || (has_bits && !dialect->bus.word_column);
}

bool header_parse(struct header *header, struct span line, const struct word_dialect *dialect)
{
    const bool is_comment = span_starts_with(line, "#") || span_starts_with(line, ";");
    struct header best = {0};
    for (const char *delimiter = ",;\t| "; *delimiter; delimiter++) {
        struct header trial;
        /* Blanks also part the words of a name or of a remark, so they are the last resort. */
        if (*delimiter == ' ' && (is_comment || best.count > 0))
            break;
        if (parse_with(&trial, line, *delimiter, dialect) && trial.count > best.count &&
            (trial.count > 1 || !is_comment))
            best = trial;
    }
    *header = best;
    header->is_plain = best.is_plain && !strchr("#;/!%*-", *line.at);
    return best.count > 0;
}
