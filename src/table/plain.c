/* The short cut for rows such as "123456 0.841471", which converts eight digits at a time. */
#include <math.h>

#include "table/reader.h"

enum { WORD = 8, WIDTH_LIMIT = 256 };

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

/* The first byte is the lowest on any processor. Compilers make one load of this. */
static inline uint64_t load_word(const char *text)
{
    const uint8_t *bytes = (const uint8_t *)text;
    return (uint64_t)bytes[0] | (uint64_t)bytes[1] << 8 | (uint64_t)bytes[2] << 16 |
           (uint64_t)bytes[3] << 24 | (uint64_t)bytes[4] << 32 | (uint64_t)bytes[5] << 40 |
           (uint64_t)bytes[6] << 48 | (uint64_t)bytes[7] << 56;
}

/* `marks` has the top bit of some bytes set, and is not zero. */
static inline unsigned count_unmarked_bytes(uint64_t marks)
{
#ifdef __GNUC__
    return (unsigned)__builtin_ctzll(marks) / 8;
#else
    unsigned count = 0;
    for (; !(marks & 0x80); marks >>= 8)
        count++;
    return count;
#endif
}

/* Each byte is a digit's value. Neighbours are combined into pairs, fours and then all eight. */
static inline uint64_t value_of_word(uint64_t word)
{
    word = (word * (10 << 8 | 1)) >> 8 & UINT64_C(0x00FF00FF00FF00FF);
    word = (word * (100 << 16 | 1)) >> 16 & UINT64_C(0x0000FFFF0000FFFF);
    return (word * (UINT64_C(10000) << 32 | 1)) >> 32;
}

/* Appends up to eight digits to the value, which wraps if they are too many, and returns how many. */
static inline unsigned append_word(const char *at, uint64_t *value)
{
    static const uint32_t powers[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
    const uint64_t word = load_word(at) ^ EACH_BYTE('0');
    const uint64_t others = (word | (word + EACH_BYTE(0x80 - 10))) & EACH_BYTE(0x80);
    if (!others) {
        *value = *value * powers[WORD] + value_of_word(word);
        return WORD;
    }
    const unsigned count = count_unmarked_bytes(others);
    *value = *value * powers[count] + value_of_word(word << 8 << (56 - 8 * count));
    return count;
}

/* Returns where the run of digits ends. */
static const char *append_digits(const char *at, uint64_t *value)
{
    for (unsigned count = WORD; count == WORD; at += count)
        count = append_word(at, value);
    return at;
}

/* Finishes a number at its E. Returns where it ends, or null unless the exponent has one to three digits. */
static const char *read_exponent(const char *at, uint64_t digits, int32_t exponent, double sign,
                                 double *value)
{
    const bool is_negative = *++at == '-';
    at += is_negative || *at == '+';
    uint64_t size = 0;
    const char *end = append_digits(at, &size);
    if (end == at || end - at > 3)
        return NULL;
    *value = sign * decimal_scale(digits, exponent + (is_negative ? -(int32_t)size : (int32_t)size));
    return isnan(*value) ? NULL : end;
}

/* These two start after the sign. They return where the number ends, or null if it is not a plain one. */
static const char *read_any_number(const char *start, char mark, double sign, double *value)
{
    uint64_t digits = 0;
    const char *at = append_digits(start, &digits);
    ptrdiff_t count = at - start, exponent = 0;
    if (*at == mark) {
        start = at + 1;
        at = append_digits(start, &digits);
        exponent = start - at;
        count -= exponent;
        if (exponent == 0)
            return NULL;
    }
    if (count == 0 || count > DECIMAL_WORD_DIGITS)
        return NULL;
    if ((*at | 0x20) == 'e')
        return read_exponent(at, digits, (int32_t)exponent, sign, value);
    *value = sign * decimal_scale(digits, (int32_t)exponent);
    return at;
}

/* For one to seven digits on each side of the mark, which is most numbers, there is no loop. */
static inline const char *read_short_number(const char *start, char mark, double sign, double *value)
{
    uint64_t digits = 0;
    unsigned count = 1, decimals = 0;
    if (start[1] == mark && is_digit(start[0]))
        digits = (uint64_t)(start[0] - '0');
    else if ((count = append_word(start, &digits)) % WORD == 0)
        return NULL;
    const char *at = start + count;
    if (*at == mark && (decimals = append_word(++at, &digits)) % WORD == 0)
        return NULL;
    at += decimals;
    *value = (double)(int64_t)digits / (sign * decimal_powers[decimals]);
    return (*at | 0x20) == 'e' || FLT_EVAL_METHOD != 0 ? NULL : at;
}

/* Signs come at random, so none is a branch. */
static inline const char *read_number(const char *at, char mark, double *value)
{
    static const double signs[] = {1, -1};
    const size_t sign_length = *at == '-';
    const char *end = read_short_number(at + sign_length, mark, signs[sign_length], value);
    return end ? end : read_any_number(at + sign_length, mark, signs[sign_length], value);
}

static inline const char *skip_padding(const char *at, char delimiter)
{
    while (*at == ' ' || (*at == '\t' && delimiter == ' '))
        at++;
    return at;
}

/* Returns the start of the next line, or null if this one is not plain. */
static inline const char *read_line(const char *at, size_t width, char delimiter, char mark, double *cells)
{
    const char *start = at;
    for (size_t i = 0;;) {
        at = read_number(skip_padding(at, delimiter), mark, &cells[i]);
        if (!at)
            return NULL;
        if (++i == width)
            break;
        if (*at != delimiter && !(*at == '\t' && delimiter == ' '))
            return NULL;
        at++;
    }
    if (*at != '\n') {
        at = skip_padding(at, delimiter);
        at += *at == '\r';
    }
    return *at == '\n' && at - start < LINE_LIMIT ? at + 1 : NULL;
}

/* X and the traces are the columns as they stand, so the cells can go straight into the batch. */
static bool is_in_order(const struct plan *plan)
{
    for (size_t i = 0; i < plan->source_count; i++)
        if (plan->sources[i].column != (int32_t)i)
            return false;
    return plan->source_count == plan->width;
}

uint64_t reader_take_plain(struct reader *reader, struct slice *text)
{
    const struct plan *plan = &reader->plan;
    const char delimiter = plan->dialect.delimiter, mark = plan->sources[1].mark == DECIMAL_COMMA ? ',' : '.';
    if (!plan->is_plain || !reader->has_rows || plan->width > WIDTH_LIMIT || mark == delimiter ||
        slice_length(*text) <= WORD)
        return 0;
    /* Every scan stops at a newline, so with one a word short of the end no load can pass the end. */
    const char *end = text->end - WORD;
    while (end > text->at && end[-1] != '\n')
        end--;
    double with_row_number[1 + WIDTH_LIMIT], *cells = with_row_number + 1;
    struct batch *batch = reader->batch;
    const uint64_t rows_before = batch->row_count;
    const char *at = text->at;
    const size_t width = plan->width;
    for (const bool is_direct = is_in_order(plan); at < end; batch_keep(batch)) {
        double *values = batch_next(batch);
        const char *next = read_line(at, width, delimiter, mark, is_direct ? values : cells);
        if (!next)
            break;
        at = next;
        if (is_direct)
            continue;
        cells[ROW_NUMBER] = batch_row_number(batch);
        for (size_t i = 0; i < plan->source_count; i++)
            values[i] = cells[plan->sources[i].column];
    }
    text->at = at;
    return batch->row_count - rows_before;
}
