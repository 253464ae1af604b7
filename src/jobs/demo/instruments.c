#include "jobs/demo/pictures.h"

#include "stroke/stroke.h"

#include <complex.h>
#include <math.h>
#include <stdarg.h>

/* SET CONDITION words. */
enum {
    FAINT = 0x6800,
    DIM = 0x6810,
    HALF = 0x7010,
    BRIGHT = 0x7818,
    LABEL = 0x7018,
    LONG_DASHES = 0x0100,
};

enum text_size { SMALL, MEDIUM };

/* Codes of the stroke font. */
#define OHM "\x1B"
#define DELTA "\x18"
#define GAMMA "\x1D"

static void put(FILE *host, int32_t word)
{
    fprintf(host, "%d ", word);
}

static void move(FILE *host, double x, double y)
{
    put(host, (int32_t)lround(x));
    put(host, 0x1000 | (int32_t)lround(y));
}

static void draw(FILE *host, double x, double y)
{
    put(host, (int32_t)lround(x));
    put(host, 0x1000 | WORD_LIT | (int32_t)lround(y));
}

static void line(FILE *host, double from_x, double from_y, double to_x, double to_y)
{
    move(host, from_x, from_y);
    draw(host, to_x, to_y);
}

/* `anchor` is 0 for text that starts at x, 0.5 for text centred on it and 1 for text that ends there. */
PRINTF_LIKE(6)
static void label(FILE *host, double x, double y, double anchor, enum text_size size, const char *format, ...)
{
    char text[64];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    const double advance = size == SMALL ? 36 : 54;
    move(host, x - anchor * advance * (length - 1.0 / 3), y);
    for (const char *at = text; *at; at++)
        put(host, 0x4000 | WORD_SETS_SIZE | (int32_t)size << 11 | *at);
}

/* A triangle that stands on its point, with its number above. */
static void marker(FILE *host, double x, double y, int32_t number)
{
    move(host, x, y);
    draw(host, x - 18, y + 44);
    draw(host, x + 18, y + 44);
    draw(host, x, y);
    label(host, x, y + 62, 0.5, SMALL, "%d", number);
}

/* The spectrum of an FM signal with a spur beside it. */

enum { GRID_LEFT = 190, GRID_BOTTOM = 250, DIVISION_WIDTH = 150, DIVISION_HEIGHT = 150, TRACE_STEP = 3 };
enum { GRID_RIGHT = GRID_LEFT + 10 * DIVISION_WIDTH, GRID_TOP = GRID_BOTTOM + 10 * DIVISION_HEIGHT };

static const double grid_width = GRID_RIGHT - GRID_LEFT;
static const double span_khz = 500;
static const double tone_khz = 25;
static const double modulation_index = 1.9;
static const double spur_khz = 195;

/* A resolution filter of four poles. */
static double through_filter(double power, double offset_khz)
{
    return power / pow(1 + pow(offset_khz / 2.6, 2), 4);
}

static double level_dbm(double khz, double noise)
{
    double power = noise * (2e-9 + 2e-7 / (1 + pow(khz / 25, 2))) + through_filter(6e-7, khz - spur_khz);
    for (int sideband = -9; sideband <= 9; sideband++)
        power += through_filter(0.4 * pow(jn(sideband, modulation_index), 2), khz - sideband * tone_khz);
    return 10 * log10(power);
}

static double x_of_khz(double khz)
{
    return (double)GRID_LEFT + (khz / span_khz + 0.5) * grid_width;
}

static double y_of_dbm(double dbm)
{
    return fmax(GRID_BOTTOM, (double)GRID_TOP + dbm / 10 * (double)DIVISION_HEIGHT);
}

static void write_graticule(FILE *host)
{
    for (int32_t i = 0; i <= 10; i++) {
        put(host, i % 10 == 0 ? HALF : FAINT);
        line(host, GRID_LEFT + i * DIVISION_WIDTH, GRID_BOTTOM, GRID_LEFT + i * DIVISION_WIDTH, GRID_TOP);
        line(host, GRID_LEFT, GRID_TOP - i * DIVISION_HEIGHT, GRID_RIGHT, GRID_TOP - i * DIVISION_HEIGHT);
        put(host, LABEL);
        label(host, GRID_LEFT - 26, GRID_TOP - i * DIVISION_HEIGHT - 18, 1, SMALL, "%d", -10 * i);
    }
}

static void write_spectrum_trace(FILE *host)
{
    uint32_t seed = 2648;
    put(host, BRIGHT);
    move(host, GRID_LEFT, GRID_BOTTOM);
    put(host, 0x2000 | TRACE_STEP);
    for (int32_t x = 0; x <= GRID_RIGHT - GRID_LEFT; x += TRACE_STEP) {
        seed = seed * 1664525 + 1013904223;
        const double noise = pow(10, 0.7 * ((seed >> 16) / 65536.0 - 0.5));
        const double khz = span_khz * (x / grid_width - 0.5);
        put(host, 0x3000 | (x > 0 ? WORD_LIT : 0) | (int32_t)y_of_dbm(level_dbm(khz, noise)));
    }
}

/* Down the right edge, where the keys beside the screen would be. */
static void write_softkeys(FILE *host, const char *const names[][2], int32_t count)
{
    enum { LEFT = 1750, RIGHT = 2040, TOP = GRID_TOP };
    const int32_t height = (TOP - GRID_BOTTOM) / count;
    for (int32_t i = 0; i <= count; i++) {
        put(host, DIM);
        line(host, LEFT, TOP - i * height, RIGHT, TOP - i * height);
        put(host, i == 0 ? BRIGHT : LABEL);
        for (int32_t row = 0; row < 2 && i < count; row++)
            label(host, RIGHT, TOP + 14 - 64 * row - (i + 0.5) * height, 1, SMALL, "%s", names[i][row]);
    }
}

void demo_write_spectrum(FILE *host)
{
    static const char *const softkeys[][2] = {{"MARKER", "DELTA"},  {"PEAK", "SEARCH"}, {"NEXT", "PEAK"},
                                              {"MKR TO", "CENTRE"}, {"MAX", "HOLD"},    {"DISPLAY", "LINE"}};
    const double peak = level_dbm(tone_khz, 1);
    const double spur = level_dbm(spur_khz, 1);
    fputs("\033*vc", host);
    write_graticule(host);
    put(host, HALF | LONG_DASHES);
    line(host, GRID_LEFT, y_of_dbm(-45), GRID_RIGHT, y_of_dbm(-45));
    write_spectrum_trace(host);
    marker(host, x_of_khz(tone_khz), y_of_dbm(peak), 1);
    marker(host, x_of_khz(spur_khz), y_of_dbm(spur), 2);
    label(host, GRID_LEFT, 1930, 0, MEDIUM, "FM SPECTRUM");
    label(host, GRID_RIGHT, 1930, 1, MEDIUM, DELTA " %.2f dB", spur - peak);
    put(host, LABEL);
    label(host, GRID_LEFT, 1820, 0, SMALL, "REF 0 dBm  10 dB/");
    label(host, GRID_RIGHT, 1820, 1, SMALL, "MKR 2-1  %.1f kHz", spur_khz - tone_khz);
    label(host, GRID_LEFT, 150, 0, SMALL, "CENTRE 134.500 MHz");
    label(host, GRID_RIGHT, 150, 1, SMALL, "SPAN %.0f kHz", span_khz);
    label(host, GRID_LEFT, 70, 0, SMALL, "RES BW 3 kHz  VBW 1 kHz");
    label(host, GRID_RIGHT, 70, 1, SMALL, "SWP 420 ms");
    write_softkeys(host, softkeys, ARRAY_LENGTH(softkeys));
    fputc('Z', host);
}

/* The match of an antenna: two coupled resonators behind a short line. */

static const double centre_x = 730;
static const double centre_y = 980;
static const double chart_radius = 670;
static const double system_ohms = 50;

/* The screen's units are not square. */
static double chart_y(double complex reflection)
{
    return centre_y + cimag(reflection) * chart_radius * TUBE_WIDTH_CM / TUBE_HEIGHT_CM;
}

static double chart_x(double complex reflection)
{
    return centre_x + creal(reflection) * chart_radius;
}

static double complex reflection_of(double complex impedance)
{
    return (impedance - 1) / (impedance + 1);
}

static void visit(FILE *host, double complex reflection, bool is_first)
{
    (is_first ? move : draw)(host, chart_x(reflection), chart_y(reflection));
}

static void write_circle(FILE *host, double complex centre, double radius, double from, double to)
{
    const int32_t pieces = 72;
    for (int32_t i = 0; i <= pieces; i++)
        visit(host, centre + radius * cexp(I * (from + (to - from) * i / pieces)), i == 0);
}

static void write_chart_grid(FILE *host)
{
    static const double values[] = {0.2, 0.5, 1, 2, 5};
    for (size_t i = 0; i < ARRAY_LENGTH(values); i++) {
        const double value = values[i];
        put(host, value == 1 ? DIM : FAINT);
        write_circle(host, value / (1 + value), 1 / (1 + value), 0, 2 * M_PI);
        for (int32_t sign = -1; sign <= 1; sign += 2) {
            write_circle(host, 1 + sign / value * I, 1 / value, -sign * M_PI / 2,
                         -sign * (M_PI / 2 + 2 * atan(value)));
        }
    }
    put(host, DIM);
    line(host, chart_x(-1), centre_y, chart_x(1), centre_y);
    put(host, HALF);
    write_circle(host, 0, 1, 0, M_PI);
    write_circle(host, 0, 1, M_PI, 2 * M_PI);
    put(host, LABEL);
    for (size_t i = 1; i < ARRAY_LENGTH(values) - 1; i++)
        for (int32_t sign = -1; sign <= 1; sign += 2) {
            const double complex rim = reflection_of(sign * values[i] * I);
            label(host, chart_x(1.04 * rim), chart_y(1.05 * rim) - 18, 0.5 - creal(rim) / 1.2, SMALL,
                  "%cj%.0f", sign < 0 ? '-' : '+', values[i] * system_ohms);
        }
}

static double complex antenna_reflection(double mhz)
{
    const double detuning = mhz / 435 - 435 / mhz;
    const double complex admittance = 1 / (0.66 + I * 13 * detuning) + I * 16 * detuning;
    return reflection_of(1 / admittance) * cexp(-I * (mhz - 400) / 60);
}

static void write_reading(FILE *host, int32_t number, double mhz)
{
    enum { LEFT = 1530, RIGHT = 2040 };
    const double complex reflection = antenna_reflection(mhz);
    const double complex ohms = system_ohms * (1 + reflection) / (1 - reflection);
    const double top = 2190 - 470 * number;
    put(host, DIM);
    line(host, LEFT, top, RIGHT, top);
    put(host, BRIGHT);
    marker(host, chart_x(reflection), chart_y(reflection), number);
    label(host, LEFT, top - 90, 0, SMALL, "%d %8.1f MHz", number, mhz);
    put(host, LABEL);
    label(host, LEFT, top - 180, 0, SMALL, "R %9.1f " OHM, creal(ohms));
    label(host, LEFT, top - 250, 0, SMALL, "X %9.1f " OHM, cimag(ohms));
    label(host, LEFT, top - 320, 0, SMALL, GAMMA " %9.2f", cabs(reflection));
    label(host, LEFT, top - 390, 0, SMALL, "SWR %7.2f", (1 + cabs(reflection)) / (1 - cabs(reflection)));
}

void demo_write_smith_chart(FILE *host)
{
    const int32_t start_mhz = 400;
    const int32_t stop_mhz = 470;
    const int32_t points = 140;
    fputs("\033*vc", host);
    write_chart_grid(host);
    put(host, BRIGHT);
    for (int32_t i = 0; i <= points; i++)
        visit(host, antenna_reflection(start_mhz + (double)(stop_mhz - start_mhz) * i / points), i == 0);
    label(host, 20, 1950, 0, MEDIUM, "S11");
    label(host, 2040, 1950, 1, MEDIUM, "70 cm ANTENNA");
    write_reading(host, 1, 415);
    write_reading(host, 2, 435);
    write_reading(host, 3, 455);
    put(host, LABEL);
    label(host, 20, 60, 0, SMALL, "Z0 %.0f " OHM, system_ohms);
    label(host, 1530, 190, 0, SMALL, "START %d MHz", start_mhz);
    label(host, 1530, 120, 0, SMALL, "STOP  %d MHz", stop_mhz);
    fputc('Z', host);
}
