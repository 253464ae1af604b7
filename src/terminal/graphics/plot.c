/* The pen, and ESC * p, which moves it through points in seven formats. */
#include "base/decimal.h"
#include "terminal/dispatch.h"
#include "terminal/graphics/graphics.h"

void plotter_draw_path(struct terminal *terminal, const struct waypoint *path, size_t count)
{
    struct graphics_plotter *plotter = &terminal->graphics->plotter;
    overlay_draw_path(terminal, &plotter->pen,
                      (struct waypoint){plotter->position, plotter->arrival != BY_VECTOR}, path, count);
    plotter->position = path[count - 1].at;
    plotter->arrival = path[count - 1].is_move ? BY_MOVE : BY_VECTOR;
}

void plotter_move(struct graphics_plotter *plotter, struct point to)
{
    plotter->position = to;
    plotter->arrival = BY_MOVE;
    plotter->pen.phase = 0;
}

void plotter_go_to(struct terminal *terminal, struct point to)
{
    struct graphics_plotter *plotter = &terminal->graphics->plotter;
    plotter_draw_path(terminal, &(struct waypoint){to, plotter->is_up}, 1);
    plotter->is_up = false;
}

void plotter_end_run(struct graphics_plotter *plotter)
{
    if (plotter->arrival == BY_VECTOR)
        plotter->arrival = BY_MOVE;
    plotter->pen.phase = 0;
}

void plotter_dot(struct terminal *terminal)
{
    const struct graphics_plotter *plotter = &terminal->graphics->plotter;
    struct pen solid = {.mode = plotter->pen.mode, .style = PEN_SOLID};
    overlay_draw_path(terminal, &solid, (struct waypoint){plotter->position, true},
                      &(struct waypoint){plotter->position, false}, 1);
}

void plotter_set_mode(struct graphics_plotter *plotter, enum drawing_mode mode)
{
    if (mode != plotter->pen.mode)
        plotter_end_run(plotter);
    plotter->pen.mode = mode;
}

void plotter_set_line_type(struct graphics_plotter *plotter, enum line_type line_type)
{
    if (line_type == plotter->line_type)
        return;
    plotter->line_type = line_type;
    plotter->pen.style = line_type == LINE_SOLID    ? PEN_SOLID
                         : line_type == LINE_AREA   ? PEN_AREA
                         : line_type == LINE_POINTS ? PEN_POINTS
                                                    : PEN_DASHED;
    plotter->pen.dashes =
        line_type == LINE_USER ? plotter->user_dashes : vector_built_in_dashes((int32_t)line_type);
    plotter_end_run(plotter);
}

/* ESC * p */

enum {
    BITS_IN_BYTE = 5,
    IN_ASCII = 0,
    SHORT_BYTES = 1,
    ABSOLUTE_BYTES = 2,
    LONG_BYTES = 3,
    TOO_LARGE = 1000000, /* a number stops growing here */
};

/* Takes points as they were given. */
static void plot_batch(struct terminal *terminal, struct waypoint *path, size_t count)
{
    struct graphics_plotter *plotter = &terminal->graphics->plotter;
    const enum point_base base = terminal->graphics->points.format.base;
    if (count == 0)
        return;
    if (base != FROM_ZERO) {
        struct point from = base == FROM_PEN ? plotter->position : plotter->origin;
        for (size_t i = 0; i < count; i++) {
            const struct point to = rectangle_nearest(PEN_RANGE, point_add(from, path[i].at));
            path[i].at = to;
            from = base == FROM_PEN ? to : from;
        }
    }
    path[0].is_move = plotter->is_up;
    plotter->is_up = false;
    if (trace_is_on(terminal))
        for (size_t i = 0; i < count; i++)
            trace_line(terminal, path[i].is_move ? "move" : "draw", "%d,%d", path[i].at.x, path[i].at.y);
    plotter_draw_path(terminal, path, count);
}

static bool is_parameter_byte(uint8_t byte)
{
    return byte >= 0x20 && byte < 0x40;
}

static int32_t twos_complement(uint32_t bits, int32_t width)
{
    const uint32_t sign = UINT32_C(1) << (width - 1);
    return (int32_t)((bits & (2 * sign - 1)) ^ sign) - (int32_t)sign;
}

/* Five bits a byte, high bits first, X before Y. Only the absolute format has no sign. */
static const uint8_t *read_binary(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct point_reader *reader = &terminal->graphics->points;
    struct waypoint path[PLOTTER_BATCH];
    size_t count = 0;
    const int32_t width = reader->format.bytes_each * BITS_IN_BYTE;
    const int32_t signed_width = reader->format.base == FROM_ZERO ? width + 1 : width;
    const int32_t point_length = 2 * reader->format.bytes_each;
    uint32_t bits = reader->bits;
    int32_t length = reader->length;
    for (; at < end && is_parameter_byte(*at) && count < PLOTTER_BATCH; at++) {
        bits = bits << BITS_IN_BYTE | (*at & 0x1FU);
        if (++length < point_length)
            continue;
        const struct point point = {twos_complement(bits >> width, signed_width),
                                    twos_complement(bits & ((UINT32_C(1) << width) - 1), signed_width)};
        path[count++] = (struct waypoint){point, false};
        bits = 0;
        length = 0;
    }
    reader->bits = bits;
    reader->length = length;
    plot_batch(terminal, path, count);
    return at;
}

/* True if that completes a point. */
static inline bool close_number(struct terminal *terminal, struct point_reader *reader,
                                struct waypoint *point)
{
    const int32_t value = reader->is_negative ? -reader->magnitude : reader->magnitude;
    const bool has_digits = reader->part != BETWEEN_NUMBERS;
    reader->magnitude = 0;
    reader->is_negative = false;
    reader->part = BETWEEN_NUMBERS;
    if (!has_digits)
        return false;
    reader->length ^= 1;
    if (reader->length == 1) {
        reader->x = value;
        return false;
    }
    *point = (struct waypoint){{reader->x, value}, false};
    return graphics_coordinate_within(terminal, reader->x) && graphics_coordinate_within(terminal, value);
}

/* Whatever is not part of a number separates two of them. */
static const uint8_t *read_ascii(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct point_reader reader = terminal->graphics->points; /* a copy can live in registers */
    struct waypoint path[PLOTTER_BATCH];
    size_t count = 0;
    for (; at < end && is_parameter_byte(*at) && count < PLOTTER_BATCH; at++) {
        const uint8_t digit = (uint8_t)(*at - '0');
        if (digit <= 9) {
            if (reader.part != IN_FRACTION) {
                reader.magnitude = decimal_push_digit(reader.magnitude, digit, TOO_LARGE);
                reader.part = IN_WHOLE_PART;
            }
        } else if (*at == '.') {
            reader.part = IN_FRACTION;
        } else {
            count += close_number(terminal, &reader, &path[count]);
            reader.is_negative = *at == '-';
        }
    }
    terminal->graphics->points = reader;
    plot_batch(terminal, path, count);
    return at;
}

/* A whole ASCII pair is plotted; half a pair, or part of a binary point, is dropped. */
static void close_point(struct terminal *terminal)
{
    struct point_reader *reader = &terminal->graphics->points;
    struct waypoint point;
    if (reader->part != BETWEEN_NUMBERS && close_number(terminal, reader, &point))
        plot_batch(terminal, &point, 1);
    *reader = (struct point_reader){.format = reader->format};
}

/* It goes on past small letters, none of which can end the sequence or hold up the host. */
static const uint8_t *read_body(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    const struct point_reader *reader = &terminal->graphics->points;
    while (at < end) {
        const uint8_t byte = *at;
        if (is_parameter_byte(byte)) {
            at = (reader->format.bytes_each == IN_ASCII ? read_ascii : read_binary)(terminal, at, end);
            continue;
        }
        at++;
        if (byte < ' ') {
            dispatch_control(terminal, byte);
        } else if (byte < ASCII_DEL) {
            close_point(terminal);
            parser_put_letter(dispatch_parser(terminal), byte, NULL);
        }
        if (byte < '`')
            break;
    }
    return at;
}

static void begin(struct terminal *terminal)
{
    terminal->graphics->points = (struct point_reader){.format = {FROM_ZERO, IN_ASCII}};
}

static void finish(struct terminal *terminal, bool complete)
{
    (void)complete;
    close_point(terminal);
}

static void lift_pen(struct terminal *terminal)
{
    terminal->graphics->plotter.is_up = true;
}

static void lower_pen(struct terminal *terminal)
{
    terminal->graphics->plotter.is_up = false;
}

static void go_to_cursor(struct terminal *terminal)
{
    plotter_go_to(terminal, terminal->graphics->viewport->cursor);
}

static void draw_dot(struct terminal *terminal)
{
    plotter_dot(terminal);
    lift_pen(terminal);
}

static void choose_format(struct terminal *terminal, const struct parameters *parameters)
{
    static const struct point_format formats[] = {
        {FROM_ZERO, IN_ASCII},       {FROM_PEN, IN_ASCII},    {FROM_ORIGIN, IN_ASCII},
        {FROM_ZERO, ABSOLUTE_BYTES}, {FROM_PEN, SHORT_BYTES}, {FROM_PEN, LONG_BYTES},
        {FROM_ORIGIN, LONG_BYTES},
    };
    terminal->graphics->points.format = formats[parameters->letter - 'f'];
}

void graphics_origin_at_pen(struct terminal *terminal)
{
    terminal->graphics->plotter.origin = terminal->graphics->plotter.position;
}

/* ESC * p: points may come before, between and after these. Each sequence starts in ASCII absolute. */
static const struct bare_command plot_actions[] = {
    {'a', lift_pen, "lift the pen for one point", 0},
    {'b', lower_pen, "lower the pen", 0},
    {'c', go_to_cursor, "take the graphics cursor as the next point", 0},
    {'d', draw_dot, "draw a dot and lift the pen", 0},
    {'e', graphics_origin_at_pen, "relocatable origin at the pen", UNCONFIRMED},
};

static const struct family_command plot_commands[] = {
    {'f', 0, choose_format, "points are ASCII, absolute", 0},
    {'g', 0, choose_format, "points are ASCII, incremental", 0},
    {'h', 0, choose_format, "points are ASCII, relocatable", 0},
    {'i', 0, choose_format, "points are binary, absolute (4 bytes)", 0},
    {'j', 0, choose_format, "points are binary, short incremental (2 bytes)", 0},
    {'k', 0, choose_format, "points are binary, incremental (6 bytes)", UNCONFIRMED},
    {'l', 0, choose_format, "points are binary, relocatable (6 bytes)", UNCONFIRMED},
};

const struct family graphics_plot_family = {
    '*',
    'p',
    "Plotting",
    ACTIONS(plot_actions),
    COMMANDS(plot_commands),
    .begin = begin,
    .finish = finish,
    .body = read_body,
};
