#include "jobs/demo/pictures.h"

#include "raster/geometry.h"

#include <math.h>

/* The text origins of ESC * m q. */
enum origin { BOTTOM_LEFT = 1, MIDDLE_LEFT = 2, BOTTOM_CENTRE = 4, TOP_CENTRE = 6, MIDDLE_RIGHT = 8 };

enum line_type { SOLID = 1, AREA = 3, DASHED = 6, DOTTED = 7 };

static void set_line_type(FILE *host, enum line_type type)
{
    fprintf(host, "\033*m%dB", type);
}

static void plot_point(FILE *host, bool is_drawn, double x, double y)
{
    fprintf(host, "\033*p%s%ld,%ldZ", is_drawn ? "" : "a", lround(x), lround(y));
}

static void draw_line(FILE *host, int32_t x1, int32_t y1, int32_t x2, int32_t y2)
{
    fprintf(host, "\033*pa%d,%d %d,%dZ", x1, y1, x2, y2);
}

static void draw_box(FILE *host, struct rectangle box)
{
    fprintf(host, "\033*pa%d,%d %d,%d %d,%d %d,%d %d,%dZ", box.left, box.bottom, box.right, box.bottom,
            box.right, box.top, box.left, box.top, box.left, box.bottom);
}

static void label(FILE *host, int32_t x, int32_t y, enum origin origin, const char *text)
{
    fprintf(host, "\033*m%dQ\033*pa%d,%dZ\033*l%s\r", origin, x, y, text);
}

static void number_label(FILE *host, int32_t x, int32_t y, enum origin origin, int32_t number)
{
    char text[12];
    snprintf(text, sizeof text, "%d", number);
    label(host, x, y, origin, text);
}

static void draw_title(FILE *host)
{
    fputs("\033*m4M", host);
    label(host, 8, 312, BOTTOM_LEFT, "term2648");
    fputs("\033*m1M\033&a1y28Ca graphics terminal", host);
    fputs("\033&a2y28C\033&dHafter the HP 2648A\033&d@", host);
    /* Clearing every fourth line gives the letters the look of a raster. */
    fputs("\033*m1A", host);
    for (int32_t y = 312; y < 352; y += 4)
        draw_line(host, 8, y, 236, y);
    fputs("\033*m2A", host);
}

/* A ripple, drawn front to back. Only what rises above everything before it can be seen. */
static void draw_ripple(FILE *host)
{
    enum { CENTRE_X = 226, CENTRE_Y = 138, RADIUS = 212, RIDGES = 24 };
    double horizon[2 * RADIUS + 1] = {0};
    for (int32_t ridge = -RIDGES + 1; ridge < RIDGES; ridge++) {
        const double depth = ridge / (double)RIDGES;
        const int32_t reach = (int32_t)((double)RADIUS * sqrt(1 - depth * depth));
        bool was_seen = false;
        for (int32_t x = -reach; x <= reach; x++) {
            const double distance = 15.7 * hypot(x / (double)RADIUS, depth);
            const double height = distance > 0 ? sin(distance) / distance : 1;
            const double y = (double)CENTRE_Y + 96 * depth + 156 * height;
            const bool is_seen = y > horizon[RADIUS + x];
            if (is_seen) {
                plot_point(host, was_seen, CENTRE_X + x, y);
                horizon[RADIUS + x] = y;
            }
            was_seen = is_seen;
        }
    }
    label(host, 372, 262, BOTTOM_CENTRE, "z = sin(r) / r");
}

static void draw_step_responses(FILE *host)
{
    static const struct {
        double damping;
        enum line_type type;
        const char *name;
    } curves[] = {{0.15, SOLID, "0.15"}, {0.4, DASHED, "0.40"}, {0.9, DOTTED, "0.90"}};
    const struct rectangle frame = {492, 210, 708, 336};
    draw_box(host, frame);
    label(host, 600, 341, BOTTOM_CENTRE, "Step response, by damping");
    for (int32_t level = 0; level <= 2; level++) {
        draw_line(host, frame.left - 3, frame.bottom + 63 * level, frame.left, frame.bottom + 63 * level);
        number_label(host, frame.left - 6, frame.bottom + 63 * level, MIDDLE_RIGHT, level);
    }
    for (int32_t time = 0; time <= 18; time += 6) {
        draw_line(host, frame.left + 12 * time, frame.bottom - 3, frame.left + 12 * time, frame.bottom);
        number_label(host, frame.left + 12 * time, frame.bottom - 6, TOP_CENTRE, time);
    }
    for (int32_t i = 0; i < (int32_t)ARRAY_LENGTH(curves); i++) {
        const double damping = curves[i].damping;
        const double ringing = sqrt(1 - damping * damping);
        set_line_type(host, curves[i].type);
        for (int32_t x = 0; x <= frame.right - frame.left; x += 2) {
            const double time = x / 12.0;
            const double response = 1 - exp(-damping * time) * sin(ringing * time + acos(damping)) / ringing;
            plot_point(host, x > 0, frame.left + x, frame.bottom + 63 * response);
        }
        draw_line(host, 640, 246 - 12 * i, 667, 246 - 12 * i);
        label(host, 673, 246 - 12 * i, MIDDLE_LEFT, curves[i].name);
    }
    set_line_type(host, SOLID);
}

static void draw_harmonics(FILE *host)
{
    static const char *const shadings[] = {
        "170,85,170,85,170,85,170,85",     "17,34,68,136,17,34,68,136", "136,0,34,0,136,0,34,0",
        "255,136,136,136,255,136,136,136", "136,68,34,17,136,68,34,17", "170,170,170,170,170,170,170,170",
    };
    enum { LEFT = 492, BASE = 56, HEIGHT = 108 };
    label(host, 600, 171, BOTTOM_CENTRE, "Harmonics of a sawtooth, %");
    fprintf(host, "\033*pa%d,%d %d,%d 708,%dZ", LEFT, BASE + HEIGHT, LEFT, BASE, BASE);
    for (int32_t percent = 0; percent <= 100; percent += 50) {
        const int32_t y = BASE + HEIGHT * percent / 100;
        draw_line(host, LEFT - 3, y, LEFT, y);
        number_label(host, LEFT - 6, y, MIDDLE_RIGHT, percent);
    }
    for (int32_t i = 0; i < (int32_t)ARRAY_LENGTH(shadings); i++) {
        const struct rectangle bar = {LEFT + 8 + 35 * i, BASE, LEFT + 32 + 35 * i, BASE + HEIGHT / (i + 1)};
        fprintf(host, "\033*m%sd%db%d,%d,%d,%de%dB", shadings[i], AREA, bar.left, bar.bottom, bar.right,
                bar.top, SOLID);
        draw_box(host, bar);
        number_label(host, bar.left + 13, BASE - 4, TOP_CENTRE, i + 1);
    }
}

static void write_text_row(FILE *host)
{
    fputs("\033&a22y1C\033&dB inverse \033&d@  \033&dDunderline\033&d@  \033&dHhalf bright\033&d@"
          "  \033)A\016ABQWLP?!<%\017   \033)B\0165,,\017 720 x 360 dots \016,,6\017",
          host);
}

void demo_write_tour(FILE *host)
{
    draw_title(host);
    draw_ripple(host);
    draw_step_responses(host);
    draw_harmonics(host);
    write_text_row(host);
}
