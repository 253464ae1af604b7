#include "table/judge.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

enum { ENOUGH_ROWS = 100 };

void judge_object(struct judge *judge, enum verdict verdict, const char *format, ...)
{
    if (verdict <= judge->verdict)
        return;
    judge->verdict = verdict;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(judge->message, sizeof judge->message, format, arguments);
    va_end(arguments);
}

void judge_remark(struct judge *judge, const char *format, ...)
{
    if (judge->remark_count == REMARK_LIMIT)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(judge->remarks[judge->remark_count++], REPORT_LIMIT, format, arguments);
    va_end(arguments);
}

static bool has_digit(struct slice text)
{
    while (!slice_is_empty(text) && !is_digit(*text.at))
        text.at++;
    return !slice_is_empty(text);
}

/* Shows the line that came closest to being a row. */
static void object_to_no_numbers(struct judge *judge)
{
    const struct line *shown = NULL;
    int best = -1;
    for (size_t i = 0; i < judge->sample->count; i++) {
        const struct held_line *held = &judge->sample->lines[i];
        const int merit = held->kind == LINE_CONTENT ? 1 + has_digit(held->line.text) : 0;
        if (held->kind != LINE_EMPTY && merit > best) {
            best = merit;
            shown = &held->line;
        }
    }
    if (!shown)
        judge_object(judge, VERDICT_NO_NUMBERS, "no numbers to plot: the input is empty");
    else
        judge_object(judge, VERDICT_NO_NUMBERS, "no numbers to plot: line %" PRIu64 " reads \"%s\"; %s",
                     shown->number, slice_excerpt(shown->text).text,
                     best == 2 ? "name the --delimiter, or pick numbers out of text with --columns N"
                               : "a table needs at least one column of numbers");
}

static bool has_numbers(const struct judge *judge)
{
    for (size_t i = 0; i < judge->column_count; i++) {
        const struct column *column = &judge->columns[i];
        if (column->kind == CELL_NUMBER || (judge->options->y && column->kind == CELL_TIME))
            return true;
    }
    return false;
}

/* A column that is empty so far is worth waiting for, unless it is only a delimiter that ends each line. */
static void note_unused_columns(struct judge *judge)
{
    struct plan *plan = &judge->plan;
    plan->is_plain = !plan->has_tail && !plan->dialect.is_bordered;
    for (size_t i = 0; i < plan->width; i++) {
        const struct column *column = &judge->columns[i];
        plan->has_text |= column->kind == CELL_TEXT;
        plan->is_plain &= column->kind == CELL_NUMBER;
        if (column->kind != CELL_GAP || judge->options->y || judge->earlier)
            continue;
        if (plan->empty_count < EMPTY_COLUMN_LIMIT)
            plan->empty_columns[plan->empty_count++] = i;
        if (i + 1 < plan->width || !slice_is_empty(column->name))
            judge_object(judge, VERDICT_THIN, "a column is empty");
    }
    for (size_t i = 0; i < plan->source_count; i++) {
        const struct source *source = &plan->sources[i];
        if (source->column != ROW_NUMBER)
            plan->is_plain &= (size_t)source->column < plan->width && !source->unit[0] && !source->label[0] &&
                              source->mark == plan->sources[1].mark;
    }
}

void judge_sample(struct judge *judge)
{
    judge->verdict = VERDICT_SURE;
    judge->remark_count = judge->first_row = 0;
    memset(judge->columns, 0, judge->column_count * sizeof *judge->columns);
    judge->column_count = 0;
    memset(&judge->plan, 0, sizeof judge->plan);
    if (!judge_dialect(judge)) {
        object_to_no_numbers(judge);
        return;
    }
    judge_survey(judge, false);
    judge_heading(judge);
    judge_survey(judge, true);
    if (!has_numbers(judge)) {
        object_to_no_numbers(judge);
        return;
    }
    judge_choice(judge);
    note_unused_columns(judge);
    if (judge->row_count < ENOUGH_ROWS)
        judge_object(judge, VERDICT_SHORT, "there are few rows");
}
