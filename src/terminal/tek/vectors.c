/* Vector, point and incremental modes: decoding addresses, and mapping them to the image. */
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/policy.h"
#include "terminal/tek/tek.h"

/* Scaled, 1024x780 becomes 512x360. The ratio for Y is unconfirmed. */
enum { X_DIVISOR = 2 * TEK_FINE, Y_FACTOR = 59, Y_DIVISOR = 128 * TEK_FINE };

enum { WHOLE_ADDRESS = 4 };

/* The top two bits of a seven-bit byte. */
enum byte_tag { TAG_CONTROL, TAG_HIGH, TAG_LOW_X, TAG_LOW_Y };

/* Positions are never negative, and unsigned division is the quicker. */
static inline struct point map(struct point place, bool unscaled, struct point origin)
{
    const uint32_t x = (uint32_t)place.x;
    const uint32_t y = (uint32_t)place.y;
    if (unscaled)
        return (struct point){(int32_t)(x / TEK_FINE) - origin.x, (int32_t)(y / TEK_FINE) - origin.y};
    return (struct point){(int32_t)(x / X_DIVISOR), (int32_t)(y * Y_FACTOR / Y_DIVISOR)};
}

struct point tek_to_image(const struct terminal *terminal, struct point place)
{
    return map(place, modes_tek(terminal) == TEK_UNSCALED, terminal->graphics->plotter.origin);
}

struct point tek_from_image(const struct terminal *terminal, struct point dot)
{
    struct point coarse = {dot.x * X_DIVISOR / TEK_FINE,
                           (dot.y * Y_DIVISOR / TEK_FINE + Y_FACTOR - 1) / Y_FACTOR};
    if (modes_tek(terminal) == TEK_UNSCALED)
        coarse = point_add(dot, terminal->graphics->plotter.origin);
    return (struct point){clamp_i32(coarse.x * TEK_FINE, 0, TEK_WIDTH - 1),
                          clamp_i32(coarse.y * TEK_FINE, 0, TEK_WIDTH - 1)};
}

void tek_move(struct terminal *terminal, struct point place)
{
    terminal->tek->beam = place;
    plotter_move(&terminal->graphics->plotter, tek_to_image(terminal, place));
}

static inline void start_address(struct tek_address *address)
{
    address->has_low_y = address->after_low_y = address->has_brightness = false;
}

void tek_enter(struct tek *tek, enum tek_state state)
{
    tek->state = state;
    tek->is_dark = true;
    start_address(&tek->address);
}

static inline struct point place_of(const struct tek_address *address, uint8_t low_x)
{
    return (struct point){address->high_x << 7 | low_x << 2 | (address->extra & 3),
                          address->high_y << 7 | address->low_y << 2 | (address->extra >> 2 & 3)};
}

/* High Y, the 4014's extra byte, low Y, high X and low X. True at the last, which is never left out. */
static inline bool decode(struct tek_address *address, uint8_t byte, struct point *place)
{
    const uint8_t bits = byte & 0x1F;
    const enum byte_tag tag = byte >> 5 & 3;
    if (tag == TAG_LOW_X) {
        *place = place_of(address, bits);
        start_address(address);
        return true;
    }
    if (tag == TAG_LOW_Y) {
        address->extra = address->after_low_y ? address->low_y : address->extra;
        address->low_y = bits;
        address->has_low_y = true;
    } else if (address->has_low_y) {
        address->high_x = bits;
    } else {
        address->high_y = bits;
    }
    address->after_low_y = tag == TAG_LOW_Y;
    return false;
}

static bool is_control(uint8_t byte)
{
    return (byte >> 5 & 3) == TAG_CONTROL;
}

/* Whether these are all four bytes of a 4010's address. */
static bool is_whole_address(const uint8_t *at)
{
    const uint32_t bytes = (uint32_t)at[3] << 24 | (uint32_t)at[2] << 16 | (uint32_t)at[1] << 8 | at[0];
    return (bytes & 0xE0E0E0E0) == (TAG_LOW_X << 29 | TAG_HIGH << 21 | TAG_LOW_Y << 13 | TAG_HIGH << 5);
}

/* Most programs send nothing else, and these need no state from one to the next. Returns their number. */
static size_t decode_whole_addresses(struct tek_address *address, const uint8_t *at, size_t limit,
                                     struct waypoint *path)
{
    struct tek_address last = {.extra = address->extra};
    size_t count = 0;
    for (; count < limit && is_whole_address(at); count++, at += WHOLE_ADDRESS) {
        last.high_y = at[0] & 0x1F;
        last.low_y = at[1] & 0x1F;
        last.high_x = at[2] & 0x1F;
        path[count] = (struct waypoint){place_of(&last, at[3] & 0x1F), false};
    }
    if (count > 0)
        *address = last;
    return count;
}

static void draw_batch(struct terminal *terminal, struct waypoint *path, size_t count)
{
    struct graphics_plotter *plotter = &terminal->graphics->plotter;
    const struct point origin = plotter->origin;
    terminal->tek->beam = path[count - 1].at;
    if (modes_tek(terminal) == TEK_UNSCALED)
        for (size_t i = 0; i < count; i++)
            path[i].at = map(path[i].at, true, origin);
    else
        for (size_t i = 0; i < count; i++)
            path[i].at = map(path[i].at, false, origin);
    plotter_draw_path(plotter, drawing_image(terminal), path, count);
}

/* What nearly every plot is made of, so it goes a batch at a time and deals with GS itself. */
static const uint8_t *read_vectors(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct tek *tek = terminal->tek;
    struct tek_address address = tek->address;
    struct waypoint path[PLOTTER_BATCH];
    size_t count = 0;
    while (at < end && count < PLOTTER_BATCH && (!is_control(*at) || *at == ASCII_GS)) {
        if (*at == ASCII_GS) {
            tek->is_dark = true;
            start_address(&address);
            at++;
        }
        const size_t limit = min_size((size_t)(end - at) / WHOLE_ADDRESS, PLOTTER_BATCH - count);
        size_t found = address.has_low_y ? 0 : decode_whole_addresses(&address, at, limit, &path[count]);
        at += found * WHOLE_ADDRESS;
        while (found == 0 && at < end && !is_control(*at))
            found = decode(&address, *at++, &path[count].at);
        if (found > 0) {
            path[count].is_move = tek->is_dark;
            tek->is_dark = false;
            count += found;
        }
    }
    tek->address = address;
    if (count > 0)
        draw_batch(terminal, path, count);
    return at;
}

static void plot_address(struct terminal *terminal, struct point place)
{
    struct tek *tek = terminal->tek;
    struct graphics_plotter *plotter = &terminal->graphics->plotter;
    const bool dots = tek->state == TEK_POINTS || tek->state == TEK_SHADED_POINTS;
    const bool draws = !dots && !tek->is_dark;
    if (trace_is_on(terminal))
        trace_line(terminal,
                   draws  ? "Tektronix draw"
                   : dots ? "Tektronix point"
                          : "Tektronix move",
                   "%d,%d", place.x / TEK_FINE, place.y / TEK_FINE);
    plotter_draw_path(plotter, drawing_image(terminal),
                      &(struct waypoint){tek_to_image(terminal, place), !draws}, 1);
    if (dots)
        plotter_dot(plotter, drawing_image(terminal));
    tek->beam = place;
}

/* A space lifts the pen and P lowers it. A to J step by their low bits: east, west, north and south. */
static void increment(struct terminal *terminal, uint8_t byte)
{
    struct tek *tek = terminal->tek;
    const struct point step = {(byte & 1) - (byte >> 1 & 1), (byte >> 2 & 1) - (byte >> 3 & 1)};
    if (byte == ' ' || byte == 'P')
        tek->is_dark = byte == ' ';
    else if (byte >= 'A' && byte <= 'J')
        plot_address(terminal, (struct point){(tek->beam.x + step.x) & (TEK_WIDTH - 1),
                                              (tek->beam.y + step.y) & (TEK_WIDTH - 1)});
}

const uint8_t *tek_read_graphics(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct tek *tek = terminal->tek;
    if (tek->state == TEK_VECTORS && !trace_is_on(terminal))
        return read_vectors(terminal, at, end);
    for (struct point place; at < end && !is_control(*at); at++) {
        if (tek->state == TEK_INCREMENTS) {
            increment(terminal, *at & 0x7F);
        } else if (tek->state == TEK_SHADED_POINTS && !tek->address.has_brightness) {
            tek->address.has_brightness = true;
        } else if (decode(&tek->address, *at, &place)) {
            plot_address(terminal, place);
            tek->is_dark = false;
        }
    }
    return at;
}
