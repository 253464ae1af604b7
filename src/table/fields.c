/* Finds the columns of an aligned table from the gutters that run down between them. */
#include "table/judge.h"

enum { POSITION_LIMIT = 1024, BLOCK_LIMIT = 1000 };

/* What has been seen at each position in the line. */
enum { INK_OF_ROW = 1, INK_OF_HEADER = 2 };

struct block {
    size_t first, count;
    size_t values; /* that cutting at every blank finds */
};

/* The longest run of lines with values in them. Titles and footers would cross the gutters. */
static struct block find_block(struct judge *judge)
{
    const struct sample *sample = judge->sample;
    struct block best = {0}, block = {0};
    for (size_t i = 0; i < min_size(sample->count, BLOCK_LIMIT); i++) {
        const size_t values = sample_read(sample, i, &judge->plan.dialect, &judge->row);
        if (values == 0)
            block = (struct block){.first = i + 1};
        block.count += values > 0;
        block.values += values;
        if (block.count > best.count)
            best = block;
    }
    return best;
}

/* Whatever lies past the limit is taken to be one long last cell. */
static void add_ink(uint8_t *ink, struct slice text, uint8_t kind)
{
    for (size_t position = 0; !slice_is_empty(text) && position < POSITION_LIMIT; text.at++) {
        if ((*text.at & 0xC0) == 0x80)
            continue;
        if (*text.at != ' ')
            ink[position] |= kind;
        position++;
    }
}

/* Takes the next run of ink, and returns the kinds in it; 0 at the end. */
static unsigned take_run(const uint8_t *ink, struct field *run)
{
    run->left = run->right;
    while (run->left < POSITION_LIMIT && !ink[run->left])
        run->left++;
    unsigned kinds = 0;
    for (run->right = run->left; run->right < POSITION_LIMIT && ink[run->right]; run->right++)
        kinds |= ink[run->right];
    return kinds;
}

/* Under a header, runs one blank apart are words of one field, unless each has both a name and cells. */
static void make_fields(struct dialect *dialect, const uint8_t *ink, bool has_header)
{
    dialect->field_count = 0;
    struct field run = {0, 0};
    for (unsigned kinds, earlier_kinds = 0; (kinds = take_run(ink, &run));) {
        const size_t count = dialect->field_count;
        const bool is_close = count > 0 && run.left == dialect->fields[count - 1].right + 1;
        const bool follows_row_names = count == 1 && earlier_kinds == INK_OF_ROW && kinds != INK_OF_ROW;
        if (has_header && is_close && !follows_row_names &&
            (kinds & earlier_kinds) != (INK_OF_ROW | INK_OF_HEADER)) {
            dialect->fields[count - 1].right = run.right;
            earlier_kinds |= kinds;
        } else if (count < FIELD_LIMIT) {
            dialect->fields[dialect->field_count++] = run;
            earlier_kinds = kinds;
        } else {
            dialect->field_count = 0;
            return;
        }
    }
}

/* The fields must hold every row. Without a good reason, they must not swallow numbers into text. */
static bool fields_hold(struct judge *judge, struct block block, bool may_swallow)
{
    size_t values = 0;
    for (size_t i = block.first; i < block.first + block.count; i++) {
        values += sample_read(judge->sample, i, &judge->plan.dialect, &judge->row);
        if (!judge->row.is_placed)
            return false;
        for (const struct cell *cell = judge->row.cells; cell < judge->row.cells + judge->row.count; cell++)
            values -= cell->kind == CELL_NUMBER && !slice_is_empty(cell->number.label) &&
                      slice_has(cell->text, ' ');
    }
    return judge->plan.dialect.field_count > 1 && values > 0 &&
           (may_swallow || values * 10 >= block.values * 9);
}

void judge_fields(struct judge *judge, bool is_ragged)
{
    const struct held_line *lines = judge->sample->lines;
    struct dialect *dialect = &judge->plan.dialect;
    const struct block block = find_block(judge);
    uint8_t ink[POSITION_LIMIT] = {0}, with_header[POSITION_LIMIT];
    bool is_padded = false; /* without padding, rows line up only by chance */
    for (size_t i = block.first; i < block.first + block.count; i++) {
        add_ink(ink, lines[i].line.text, INK_OF_ROW);
        is_padded = is_padded || slice_contains(lines[i].line.text, "  ");
    }
    if (!is_padded)
        return;
    const struct held_line *above = block.first > 0 ? &lines[block.first - 1] : NULL;
    if (above && (above->kind == LINE_CONTENT || above->kind == LINE_ORNAMENT)) {
        memcpy(with_header, ink, sizeof ink);
        add_ink(with_header, above->line.text, INK_OF_HEADER);
        make_fields(dialect, with_header, true);
        row_split_simply(&judge->row, ' ', above->line.text);
        const bool names_fields = judge->row.count + 1 >= dialect->field_count;
        if (fields_hold(judge, block, above->kind == LINE_ORNAMENT || (is_ragged && names_fields)))
            return;
    }
    make_fields(dialect, ink, false);
    if (!fields_hold(judge, block, false))
        dialect->field_count = 0;
}
