#include "fine/dashes.h"

#include <string.h>

enum {
    BAND_HEIGHT = 64,
    SHORTEST_UPRIGHT = 64, /* rows */
    LEAST_SLOPE = 16,      /* rows for each column */
};

static bool is_dash(uint8_t bits, int32_t step)
{
    return bits << step % 8 & 0x80;
}

struct dash dash_next(const struct mark_ink *ink, int32_t *step)
{
    while (!is_dash(ink->dash_bits, *step))
        ++*step;
    const int32_t first = *step;
    while (*step < first + 8 && is_dash(ink->dash_bits, *step))
        ++*step;
    const float bit = ink->dash_period / 8;
    const float inset = lesser(ink->width, (float)(*step - first) * bit) / 2;
    return (struct dash){(float)first * bit + inset, (float)*step * bit - inset};
}

void upright_table_flush(struct upright_table *table)
{
    const size_t stride = table->stride;
    for (int32_t band = 0; table->run_count > 0 && band < table->size.height; band += BAND_HEIGHT) {
        for (size_t i = 0; i < table->run_count; i++) {
            struct upright_run run = table->runs[i];
            const int32_t end = min_i32(run.end, band + BAND_HEIGHT);
            for (uint8_t *row = table->values + (size_t)run.row * stride; run.row < end;
                 run.row++, row += stride) {
                add_profile(row, run.place, table->profiles[(uint64_t)run.along * UPRIGHT_STEPS >> 32]);
                run.place += run.step;
                run.along += run.along_step;
            }
            table->runs[i] = run;
        }
    }
    table->run_count = 0;
}

static void change_ink(struct upright_table *table, const struct mark_ink *ink)
{
    upright_table_flush(table);
    table->ink = *ink;
    memset(table->profiles, 0, sizeof table->profiles);
    for (int32_t i = 0; i < UPRIGHT_STEPS; i++) {
        const float along = ink->dash_period * (1 + ((float)i + 0.5F) / (float)UPRIGHT_STEPS);
        float beyond = INFINITY;
        for (int32_t step = 0; step < 3 * 8;) {
            const struct dash dash = dash_next(ink, &step);
            beyond = lesser(beyond, greater(greater(dash.from - along, along - dash.to), 0));
        }
        make_profile(table->profiles[i], ink->width / 2, 1, beyond);
    }
}

bool upright_table_add(struct upright_table *table, const struct mark_ink *ink, struct mark_line line,
                       int32_t first_row, int32_t end_row)
{
    const float dx = line.x1 - line.x0, dy = line.y1 - line.y0, length = sqrtf(dx * dx + dy * dy);
    if (fabsf(dy) < greater(fabsf(dx) * (float)LEAST_SLOPE, (float)SHORTEST_UPRIGHT) ||
        ink->width > (float)(COVERAGE_GROUP - 1) || ink->dash_period > (float)UPRIGHT_STEPS / 2 ||
        lesser(line.x0, line.x1) < (float)COVERAGE_GROUP ||
        greater(line.x0, line.x1) + (float)COVERAGE_GROUP > (float)table->size.width)
        return false;
    if (table->ink.width != ink->width || table->ink.dash_period != ink->dash_period ||
        table->ink.dash_bits != ink->dash_bits)
        change_ink(table, ink);
    const float share = ((float)first_row + 0.5F - line.y0) / dy;
    const double turn = 0x1p32 / ink->dash_period; /* so that the period is that of the integer */
    table->runs[table->run_count++] =
        (struct upright_run){first_row,
                             end_row,
                             profile_place(line.x0 + share * dx),
                             (uint32_t)lrintf(dx / dy * (1 << FRACTION_BITS)),
                             (uint32_t)llrint((line.phase + share * length) * turn),
                             (uint32_t)llrint(length / dy * turn)};
    if (table->run_count == UPRIGHT_RUNS)
        upright_table_flush(table);
    return true;
}
