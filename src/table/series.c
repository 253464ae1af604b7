#include "table/series.h"

static void add_note(struct block_notes *notes, struct slice text)
{
    text = slice_trim(text);
    if (slice_first(text) == '"' && slice_last(text) == '"' && slice_length(text) > 1)
        text = (struct slice){text.at + 1, text.end - 1};
    const char *word = text.at;
    while (word != text.end && !is_letter(*word) && !is_digit(*word) && (uint8_t)*word < 0x80)
        word++;
    if (word == text.end) /* a rule */
        return;
    if (notes->count == NOTE_LIMIT)
        memmove(notes->texts[0], notes->texts[1], --notes->count * sizeof notes->texts[0]);
    slice_copy(notes->texts[notes->count++], NAME_SIZE, text);
}

/* As LTspice exports it: "Step Information: R=1K  (Step: 1/3)". */
bool series_take_step(struct label_reader *labels, const struct table_line *line)
{
    static const char *const prefixes[] = {"Step Information:", NULL};
    struct slice text = line->text;
    if (slice_first(text) != 'S' || !slice_take_any(&text, prefixes))
        return false;
    struct slice name = text;
    while (!slice_is_empty(name) && slice_last(name) != '(')
        name.end--;
    add_note(&labels->notes, slice_is_empty(name) ? text : (struct slice){name.at, name.end - 1});
    labels->has_step = true;
    labels->has_other = true;
    return true;
}

void series_take_other(struct label_reader *labels, const struct table_line *line)
{
    labels->has_other = true;
    if (line->kind == LINE_EMPTY) {
        /* Text before the first empty line belongs to the block above. */
        if (labels->has_rows && labels->longest_empty_run == 0 && labels->spacing == 0 && !labels->has_step)
            labels->notes.count = 0;
        if (++labels->empty_run > labels->longest_empty_run)
            labels->longest_empty_run = labels->empty_run;
        return;
    }
    labels->empty_run = 0;
    labels->has_step |= line->kind == LINE_DECORATION && line_ends_set(line->text);
    if ((line->kind != LINE_COMMENT && line->kind != LINE_CONTENT) || slice_first(line->text) == '@')
        return;
    labels->has_text = true;
    const struct slice text = line->kind == LINE_COMMENT ? line_uncomment(line->text) : line->text;
    row_split(labels->row, &labels->plan->dialect, text);
    if (plan_is_named_by(labels->plan, labels->row))
        return;
    add_note(&labels->notes, text);
    labels->has_comment = line->kind == LINE_COMMENT;
}

/* A block's name is the last line above it that is not also above the first block, in the same place. */
static void find_names(const struct label_reader *labels, const char **first_name, const char **name)
{
    const struct block_notes *first = &labels->first_notes;
    const struct block_notes *own = &labels->notes;
    *first_name = *name = "";
    for (size_t back = 1; back <= own->count; back++) {
        const char *counterpart = back <= first->count ? first->texts[first->count - back] : "";
        if (strcmp(counterpart, own->texts[own->count - back]) != 0) {
            *first_name = counterpart;
            *name = own->texts[own->count - back];
            return;
        }
    }
}

/* Not counting those that follow every line. */
static size_t count_empty_lines(struct label_reader *labels, uint64_t row_count)
{
    const size_t run = row_count > labels->last_row ? 0 : labels->longest_empty_run;
    labels->spacing = labels->knows_spacing ? min_size(labels->spacing, run) : run;
    labels->knows_spacing = true;
    return (labels->longest_empty_run + 1) / (labels->spacing + 1) - 1;
}

static void send_boundary(struct label_reader *labels, enum table_label kind, const char *first_name,
                          const char *name)
{
    if (!labels->has_boundary)
        batch_label(labels->batch, LABEL_FIRST_BLOCK, slice_of(first_name));
    batch_label(labels->batch, kind, slice_of(name));
    labels->has_boundary = true;
}

/* In gnuplot's files one empty line breaks a curve, and two separate data sets. In CSV they mean less. */
static void begin_block(struct label_reader *labels)
{
    const size_t empty_count = count_empty_lines(labels, labels->batch->row_count);
    const char *first_name, *name;
    find_names(labels, &first_name, &name);
    const bool has_key = plan_has_labels(&labels->plan->labels);
    const bool is_gnuplot = labels->plan->dialect.delimiter == ' ' && !has_key;
    const bool is_titled = labels->has_comment && first_name[0] && !has_key;
    const enum table_label kind = labels->has_step                               ? LABEL_DATA_SET
                                  : empty_count == 0                             ? LABEL_NOTE
                                  : is_titled || (is_gnuplot && empty_count > 1) ? LABEL_DATA_SET
                                  : is_gnuplot                                   ? LABEL_BREAK
                                                                                 : LABEL_BLOCK;
    if (kind != LABEL_NOTE || labels->has_text)
        send_boundary(labels, kind, first_name, name);
}

static struct slice cell_text(const struct table_row *row, size_t index)
{
    return index < row->count && row->cells[index].text.at ? row->cells[index].text : slice_of("");
}

/* Returns whether it has changed. */
static bool remember(char name[NAME_SIZE], struct slice text)
{
    text = slice_head(text, NAME_SIZE - 1);
    if (slice_equals(text, slice_of(name)))
        return false;
    memcpy(name, text.at, slice_length(text));
    name[slice_length(text)] = '\0';
    return true;
}

static void take_key(struct label_reader *labels, bool is_first)
{
    const struct plan_labels *columns = &labels->plan->labels;
    char key[KEY_LIMIT * NAME_SIZE];
    char *end = key;
    for (size_t i = 0; i < columns->key_count; i++) {
        slice_copy(end, NAME_SIZE, cell_text(labels->row, columns->keys[i].index));
        end += strlen(end);
        *end++ = ' ';
    }
    const struct slice name = slice_trim((struct slice){key, end});
    if (remember(labels->key, name) || is_first)
        batch_label(labels->batch, LABEL_SERIES, name);
}

static void take_category(struct label_reader *labels)
{
    const struct plan_labels *columns = &labels->plan->labels;
    const struct table_row *row = labels->row;
    const size_t index = columns->category.index;
    struct slice name = cell_text(row, index);
    const struct table_cell *last = &row->cells[row->count - 1];
    if (columns->takes_rest && index == row->count && !last->is_quoted &&
        last->text.end) /* it begins with # */
        name = slice_trim((struct slice){last->text.end, row->end});
    else if (columns->takes_rest && !slice_is_empty(name) && !(index + 1 == row->count && last->is_quoted))
        name = slice_trim((struct slice){name.at - row->cells[index].is_quoted, row->end});
    batch_label(labels->batch, LABEL_CATEGORY, name);
}

/* The first series of a key column may be longer than the sample. */
static void watch_constant(struct label_reader *labels, bool is_first)
{
    const double x = batch_next(labels->batch)[0];
    const bool falls = !is_first && x < labels->last_x;
    labels->last_x = x;
    if (!is_first && !falls)
        return;
    char before[NAME_SIZE];
    memcpy(before, labels->constant, sizeof before);
    if (remember(labels->constant, cell_text(labels->row, labels->plan->labels.constant)) && falls)
        send_boundary(labels, LABEL_NOTE, before, labels->constant);
}

void series_take_row(struct label_reader *labels)
{
    const struct plan_labels *columns = &labels->plan->labels;
    const bool is_first = !labels->has_rows;
    if (is_first || labels->has_other) {
        if (is_first)
            labels->first_notes = labels->notes;
        else
            begin_block(labels);
        labels->last_row = labels->batch->row_count + 1;
        labels->has_rows = true;
        labels->empty_run = labels->longest_empty_run = labels->notes.count = 0;
        labels->has_other = labels->has_text = labels->has_comment = labels->has_step = false;
    }
    if (columns->key_count > 0)
        take_key(labels, is_first);
    if (columns->has_categories)
        take_category(labels);
    if (columns->has_constant)
        watch_constant(labels, is_first);
}
