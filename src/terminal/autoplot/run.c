#include "terminal/autoplot/run.h"

#include "base/utf8.h"
#include "terminal/devices/devices.h"
#include "terminal/text/charset.h"
#include "terminal/text/cursor.h"
#include "terminal/trust.h"

#include <stdlib.h>

/*
 * One letter from a host can ask for a whole picture. Such work is paid from an allowance that time refills.
 * When that is spent, requests pile up into one, which a later tick carries out.
 */
enum {
    FULL_ALLOWANCE = 200000000, /* effort, which is roughly nanoseconds */
    REFILL_RATE = 100000,       /* each millisecond */
    LINE_EFFORT = 2000,
    PAINT_DELAY = 30, /* milliseconds that a new point waits for others */
};

static void begin_reading(struct autoplot *autoplot, bool is_bounds_pass)
{
    autoplot->reading = (struct autoplot_scan){.lines_to_skip = autoplot->spec.skipped_lines,
                                               .is_bounds_pass = is_bounds_pass};
    scanner_start(&autoplot->reading.scanner, autoplot->spec.column_count);
    autoplot->is_on = true;
}

static void take_number(struct autoplot *autoplot, struct scanned_number number)
{
    const struct autoplot_spec *spec = &autoplot->spec;
    struct autoplot_scan *reading = &autoplot->reading;
    if (number.column == spec->x_column)
        reading->x = number.value;
    if (number.column == spec->y_column)
        reading->y = number.value;
    if (number.column != max_i32(spec->x_column, spec->y_column))
        return;
    reading->point_count++;
    if (spec->x_column == 0)
        reading->x = (double)reading->point_count;
    if (!reading->is_bounds_pass) {
        chart_add_point(&autoplot->chart, reading->x, reading->y);
    } else if (!(reading->x < spec->x.limits.low || reading->x > spec->x.limits.high)) {
        range_include(&autoplot->chart.expected.x, reading->x);
        range_include(&autoplot->chart.expected.y, reading->y);
    }
    autoplot->is_on = reading->point_count != spec->point_limit;
}

/* A host may put these anywhere, even inside a number. */
static bool is_pacing(uint8_t byte)
{
    return byte == ASCII_NUL || byte == ASCII_ENQ || byte == ASCII_DC1 || byte == ASCII_DEL;
}

static void read_text(void *context, const uint8_t *bytes, size_t length)
{
    struct autoplot *autoplot = context;
    struct autoplot_scan *reading = &autoplot->reading;
    for (size_t i = 0; i < length && autoplot->is_on; i++) {
        struct scanned_number number;
        if (reading->lines_to_skip > 0)
            reading->lines_to_skip -= bytes[i] == '\n';
        else if (!is_pacing(bytes[i]) && scanner_put(&reading->scanner, (char)bytes[i], &number))
            take_number(autoplot, number);
    }
}

static void end_reading(struct autoplot *autoplot)
{
    read_text(autoplot, (const uint8_t *)"\n", 1);
    autoplot->is_on = false;
}

/* A full row carries on in the next, as the lines of a wide printer listing do. */
static void read_display(struct terminal *terminal)
{
    struct autoplot *autoplot = terminal->autoplot;
    const int32_t line_count = text_line_count(terminal);
    begin_reading(autoplot, autoplot->reading.is_bounds_pass);
    for (int32_t row = 0; row < line_count && autoplot->is_on; row++) {
        char text[TEXT_LINE_SIZE];
        size_t length = text_of_line(terminal, row, text);
        if (utf8_length(text) < SCREEN_COLUMNS)
            text[length++] = '\n';
        read_text(autoplot, (const uint8_t *)text, length);
    }
    end_reading(autoplot);
    autoplot->must_read_display = false;
    autoplot->allowance -= (int64_t)line_count * LINE_EFFORT;
}

static bool can_afford(struct terminal *terminal)
{
    struct autoplot *autoplot = terminal->autoplot;
    const int64_t elapsed = min_i64(terminal->now - autoplot->refilled_at, INT32_MAX);
    autoplot->allowance = min_i64(autoplot->allowance + elapsed * REFILL_RATE, FULL_ALLOWANCE);
    autoplot->refilled_at = terminal->now;
    return autoplot->allowance > 0;
}

static void catch_up(struct terminal *terminal)
{
    struct autoplot *autoplot = terminal->autoplot;
    if (autoplot->must_read_display)
        read_display(terminal);
    autoplot->allowance -= (int64_t)chart_paint(&autoplot->chart);
    autoplot->deadline = NEVER;
}

static void catch_up_later(struct terminal *terminal)
{
    struct autoplot *autoplot = terminal->autoplot;
    if (autoplot->deadline == NEVER && (autoplot->chart.is_stale || autoplot->must_read_display))
        autoplot->deadline = terminal->now + PAINT_DELAY - min_i64(autoplot->allowance, 0) / REFILL_RATE;
}

static void catch_up_soon(struct terminal *terminal)
{
    if (can_afford(terminal))
        catch_up(terminal);
    else
        catch_up_later(terminal);
}

void autoplot_stop(struct terminal *terminal)
{
    end_reading(terminal->autoplot);
    catch_up_soon(terminal);
}

/* Ends what was going on, and takes up the menu. */
static bool prepare(struct terminal *terminal, struct autoplot_fault *fault)
{
    struct autoplot *autoplot = terminal->autoplot;
    struct autoplot_spec spec;
    if (!autoplot_form_read(&autoplot->form, &spec, fault))
        return false;
    autoplot_stop(terminal);
    autoplot->spec = spec;
    autoplot->must_read_display = false;
    chart_prepare(&autoplot->chart, &spec);
    return true;
}

bool autoplot_draw_axes(struct terminal *terminal, struct autoplot_fault *fault)
{
    struct autoplot *autoplot = terminal->autoplot;
    /* While the line is being plotted, the axes are those of that plot, which goes on. */
    if (!autoplot->is_on) {
        if (!prepare(terminal, fault))
            return false;
        autoplot->reading.is_bounds_pass = true;
        autoplot->must_read_display =
            autoplot->spec.source == AUTOPLOT_FROM_DISPLAY && !chart_has_fixed_limits(&autoplot->chart);
    }
    autoplot->chart.is_stale = autoplot->chart.wants_axes = true;
    catch_up_soon(terminal);
    return true;
}

bool autoplot_start(struct terminal *terminal, struct autoplot_fault *fault)
{
    struct autoplot *autoplot = terminal->autoplot;
    if (!prepare(terminal, fault))
        return false;
    if (chart_has_fixed_limits(&autoplot->chart) && can_afford(terminal))
        autoplot->allowance -= (int64_t)chart_go_direct(&autoplot->chart);
    begin_reading(autoplot, false);
    if (autoplot->spec.source == AUTOPLOT_FROM_LINE)
        return true;
    autoplot->must_read_display = autoplot->spec.source == AUTOPLOT_FROM_DISPLAY;
    if (autoplot->spec.source == AUTOPLOT_FROM_TAPE && trust_allows(terminal, "plot from tape"))
        devices_read_source_file(terminal, read_text, autoplot);
    autoplot_stop(terminal);
    return true;
}

bool autoplot_create(struct terminal *terminal)
{
    terminal->autoplot = calloc(1, sizeof *terminal->autoplot);
    if (!terminal->autoplot)
        return false;
    terminal->autoplot->chart.image = terminal->port.image;
    terminal->autoplot->allowance = FULL_ALLOWANCE;
    terminal->autoplot->deadline = NEVER;
    return true;
}

void autoplot_destroy(struct terminal *terminal)
{
    if (terminal->autoplot)
        chart_forget(&terminal->autoplot->chart);
    free(terminal->autoplot);
}

void autoplot_reset(struct terminal *terminal, enum reset_kind kind)
{
    struct autoplot *autoplot = terminal->autoplot;
    if (kind == RESET_SOFT) {
        autoplot_stop(terminal);
        return;
    }
    chart_forget(&autoplot->chart);
    autoplot->form = (struct autoplot_form){0};
    autoplot->is_on = autoplot->must_read_display = false;
    autoplot->deadline = NEVER;
}

void autoplot_watch_text(struct terminal *terminal, const uint8_t *bytes, size_t length)
{
    if (!terminal->autoplot->is_on)
        return;
    read_text(terminal->autoplot, bytes, length);
    if (terminal->autoplot->is_on)
        catch_up_later(terminal);
    else
        catch_up_soon(terminal);
}

void autoplot_end_input(struct terminal *terminal)
{
    read_text(terminal->autoplot, (const uint8_t *)" ", 1);
    catch_up(terminal);
}

void autoplot_tick(struct terminal *terminal)
{
    if (terminal->now < terminal->autoplot->deadline)
        return;
    terminal->autoplot->deadline = NEVER;
    catch_up_soon(terminal);
}
