#include "plot/data/histogram.h"

#include <float.h>
#include <stdlib.h>

enum {
    FINE_COUNT = 1 << 16,
    FEWEST_ROUND_BINS = 6,
    MOST_ROUND_BINS = 80,
    LEAST_EXPONENT = -290,
};

static const double significant_digits = 12;
static const double most_unit_bins = 30; /* whole numbers within this range get a bin each */
static const double largest = 1e300;     /* so that no difference overflows */

/* Of one trace. Those in use are listed, so that moving them takes no longer than filling them did. */
struct fine_bins {
    uint64_t counts[FINE_COUNT];
    size_t used_count;
    uint16_t used[FINE_COUNT];
};

struct bins {
    double low, width;
    size_t count;
};

/* As it is binned; NaN if it is not counted. */
static double scaled(const struct histogram *self, double value)
{
    if (isnan(value) || value < self->limits.low || value > self->limits.high)
        return NAN;
    if (self->is_log)
        return value > 0 ? log10(value) : NAN;
    return value < -largest ? -largest : value > largest ? largest : value;
}

/* A value on an edge belongs to the bin above, although 0.3 / 0.1 is less than 3. */
static double bin_of(double value, double low, double width)
{
    return floor((value - low + 4 * DBL_EPSILON * (fabs(value) + fabs(low))) / width);
}

static void summarise(struct value_summary *summary, double value)
{
    range_include(&summary->range, value);
    summary->count++;
    summary->has_fractions = summary->has_fractions || value != floor(value);
}

/* Of the narrowest power of ten that is of use between these values. */
static int32_t least_exponent(struct value_range range)
{
    const double size = fmax(fabs(range.low), fabs(range.high));
    return (int32_t)fmax(ceil(log10(fmax(size, DBL_MIN))) - significant_digits, LEAST_EXPONENT);
}

static int64_t divide_down(int64_t number, int64_t divisor)
{
    return number / divisor - (number % divisor < 0);
}

static void add_to_fine_bin(struct fine_bins *bins, int64_t place, uint64_t count)
{
    if (bins->counts[place] == 0)
        bins->used[bins->used_count++] = (uint16_t)place;
    bins->counts[place] += count;
}

/* Widens and moves the fine bins until the range takes up no more than half of them, in the middle. */
static bool refit_fine_bins(struct histogram *self)
{
    const struct value_range range = self->summary.range;
    const int64_t old_first = self->first_fine;
    int64_t divisor = 1;
    for (; self->exponent < least_exponent(range) ||
           range.high - range.low > pow(10, self->exponent) * (double)FINE_COUNT / 2;
         self->exponent++)
        divisor *= divisor < INT64_MAX / 10 ? 10 : 1;
    self->first_fine =
        (int64_t)bin_of((range.low + range.high) / 2, 0, pow(10, self->exponent)) - FINE_COUNT / 2;
    uint64_t *counts = malloc(FINE_COUNT * sizeof *counts);
    if (!counts)
        return false;
    for (size_t trace = 0; trace < TABLE_TRACE_LIMIT; trace++) {
        struct fine_bins *bins = self->fine[trace];
        if (!bins)
            continue;
        const size_t used_count = bins->used_count;
        for (size_t i = 0; i < used_count; i++) {
            counts[i] = bins->counts[bins->used[i]];
            bins->counts[bins->used[i]] = 0;
        }
        bins->used_count = 0;
        for (size_t i = 0; i < used_count; i++)
            add_to_fine_bin(bins, divide_down(old_first + bins->used[i], divisor) - self->first_fine,
                            counts[i]);
    }
    free(counts);
    return true;
}

static bool count_finely(struct histogram *self, const double *rows, size_t count, size_t width)
{
    double fine_width = pow(10, self->exponent);
    for (const double *row = rows; row < rows + count * width; row += width) {
        for (size_t trace = 0; trace + 1 < width; trace++) {
            const double value = scaled(self, row[trace + 1]);
            if (isnan(value))
                continue;
            summarise(&self->summary, value);
            double place = bin_of(value, 0, fine_width) - (double)self->first_fine;
            if (!(place >= 0 && place < (double)FINE_COUNT)) {
                if (!refit_fine_bins(self))
                    return false;
                fine_width = pow(10, self->exponent);
                place = bin_of(value, 0, fine_width) - (double)self->first_fine;
            }
            if (!self->fine[trace] && !(self->fine[trace] = calloc(1, sizeof *self->fine[trace])))
                return false;
            add_to_fine_bin(self->fine[trace], (int64_t)place, 1);
        }
    }
    return true;
}

static bool change_to_fine_bins(struct histogram *self)
{
    bool is_counted = true;
    self->has_fine_bins = true;
    self->exponent = LEAST_EXPONENT;
    self->summary = (struct value_summary){.range = EMPTY_RANGE};
    for (const struct data_block *block = self->rows.first; block && is_counted; block = block->next)
        is_counted = count_finely(self, block->rows, block->row_count, self->rows.width);
    store_clear(&self->rows);
    return is_counted;
}

/* Rows that are to leave a window again must all be kept. */
bool histogram_add(struct histogram *self, const double *rows, size_t count, size_t width)
{
    if (self->rows.window > 0)
        self->rows.memory_limit = SIZE_MAX;
    if (!self->has_fine_bins && !store_has_room(&self->rows, count, width) && !change_to_fine_bins(self))
        return false;
    if (width > self->rows.width && !store_widen(&self->rows, width))
        return false;
    return self->has_fine_bins ? count_finely(self, rows, count, width)
                               : store_append(&self->rows, rows, count);
}

static struct value_summary summarise_rows(const struct histogram *self)
{
    struct value_summary summary = {.range = EMPTY_RANGE};
    const size_t width = self->rows.width;
    for (const struct data_block *block = self->rows.first; block; block = block->next) {
        for (const double *row = block->rows; row < block->rows + block->row_count * width; row += width) {
            for (size_t trace = 0; trace + 1 < width; trace++) {
                const double value = scaled(self, row[trace + 1]);
                if (!isnan(value))
                    summarise(&summary, value);
            }
        }
    }
    return summary;
}

/* 1, 2 or 5 times a power of ten, and about as many as the Rice rule gives. */
static struct bins round_bins(const struct histogram *self, const struct value_summary *summary)
{
    const struct value_range range = summary->range;
    const bool is_whole = !summary->has_fractions && !self->is_log;
    const double span = range.high - range.low;
    const double wanted =
        fmin(fmax(2.5 * pow((double)summary->count, 1.0 / 3), FEWEST_ROUND_BINS), MOST_ROUND_BINS);
    const double least =
        pow(10, self->has_fine_bins ? max_i32(self->exponent, least_exponent(range)) : least_exponent(range));
    const double rough = fmax(is_whole && span <= most_unit_bins ? 1
                              : span > 0                         ? span / wanted
                                                                 : fabs(range.low) / 10,
                              is_whole ? fmax(least, 1) : least);
    const double power = pow(10, floor(log10(rough)));
    const double digit = rough / power;
    const double width = power * (digit < sqrt(2) ? 1 : digit < sqrt(10) ? 2 : digit < sqrt(50) ? 5 : 10);
    const double first = bin_of(range.low, 0, width);
    const size_t count = (size_t)(bin_of(range.high, 0, width) - first) + 1;
    return (struct bins){first * width - (is_whole && width == 1 ? 0.5 : 0), width, count};
}

/* From the least value to the greatest, or between the limits. With fine bins the edges must be theirs. */
static struct bins counted_bins(const struct histogram *self, struct value_range range)
{
    const size_t count = (size_t)self->bin_count;
    range_include(&range, scaled(self, self->limits.low));
    range_include(&range, scaled(self, self->limits.high));
    if (range.low == range.high)
        range = (struct value_range){range.low - 0.5, range.high + 0.5};
    const double least = pow(10, least_exponent(range));
    if (!self->has_fine_bins)
        return (struct bins){range.low, fmax((range.high - range.low) / (double)count, least), count};
    const double fine = fmax(pow(10, self->exponent), least);
    const double first = bin_of(range.low, 0, fine);
    const double span = fmax(-bin_of(-range.high, 0, fine) - first, 1);
    return (struct bins){first * fine, ceil(span / (double)count) * fine, count};
}

/* The last bin includes its upper edge. */
static void add_count(double *rows, size_t width, struct bins bins, size_t trace, double value, double count)
{
    const double bin = bin_of(value, bins.low, bins.width);
    rows[(bin > 0 ? min_size((size_t)bin, bins.count - 1) : 0) * width + trace + 1] += count;
}

static void count_values(const struct histogram *self, struct bins bins, double *counts)
{
    const size_t width = self->rows.width;
    const double fine_width = pow(10, self->exponent);
    for (size_t trace = 0; trace + 1 < width; trace++) {
        const struct fine_bins *fine = self->fine[trace];
        for (size_t i = 0; fine && i < fine->used_count; i++)
            add_count(counts, width, bins, trace, (double)(self->first_fine + fine->used[i]) * fine_width,
                      (double)fine->counts[fine->used[i]]);
    }
    for (const struct data_block *block = self->rows.first; block; block = block->next) {
        for (const double *row = block->rows; row < block->rows + block->row_count * width; row += width) {
            for (size_t trace = 0; trace + 1 < width; trace++) {
                const double value = scaled(self, row[trace + 1]);
                if (!isnan(value))
                    add_count(counts, width, bins, trace, value, 1);
            }
        }
    }
}

/* Rounded, so that a read-out gives 0.3 and not 0.30000000000000004. */
static double x_at(const struct histogram *self, struct bins bins, double place)
{
    const double x = bins.low + place * bins.width;
    const double exponent = fmax(floor(log10(bins.width)) - 6, LEAST_EXPONENT);
    const double power = pow(10, fabs(exponent));
    if (self->is_log)
        return fmin(fmax(pow(10, x), DBL_MIN), DBL_MAX);
    if (fabs(x) > bins.width * 1e8)
        return x;
    return (exponent < 0 ? round(x * power) / power : round(x / power) * power) + 0.0;
}

bool histogram_show(const struct histogram *self, enum histogram_shape shape, struct store *store)
{
    const struct value_summary summary = self->has_fine_bins ? self->summary : summarise_rows(self);
    const size_t width = self->rows.width;
    store_clear(store);
    store->width = width;
    if (summary.range.low > summary.range.high)
        return true;
    const struct bins bins =
        self->bin_count > 0 ? counted_bins(self, summary.range) : round_bins(self, &summary);
    double *rows = calloc((bins.count + 2) * width, sizeof *rows);
    if (!rows)
        return false;
    count_values(self, bins, rows + width);
    const bool is_outline = shape == HISTOGRAM_OUTLINE;
    rows[0] = x_at(self, bins, 0);
    for (size_t i = 0; i <= bins.count; i++)
        rows[(i + 1) * width] = x_at(self, bins, (double)i + (is_outline ? 0 : 0.5));
    const bool is_shown = is_outline ? store_append(store, rows, bins.count + 2)
                                     : store_append(store, rows + width, bins.count);
    free(rows);
    return is_shown;
}

void histogram_clear(struct histogram *self, size_t width)
{
    store_clear(&self->rows);
    self->rows.width = width;
    self->has_fine_bins = false;
    self->first_fine = 0;
    for (size_t trace = 0; trace < TABLE_TRACE_LIMIT; trace++) {
        free(self->fine[trace]);
        self->fine[trace] = NULL;
    }
}
