/* Vector, point and incremental modes: decoding addresses, and mapping them to the image. */
#include "terminal/dispatch.h"
#include "terminal/host/host.h"
#include "terminal/tek/tek.h"

/* Scaled, 1024x780 becomes 512x360. The ratio for Y is unconfirmed. */
enum { X_DIVISOR = 2 * TEK_FINE, Y_FACTOR = 59, Y_DIVISOR = 128 * TEK_FINE };

enum { WHOLE_ADDRESS = 4 }; /* bytes, on a 4010 */

#define EXTRA_BITS UINT32_C(0x30003) /* of a `place` in struct tek_address */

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

void tek_enter(struct tek *tek, enum tek_state state)
{
    tek->state = state;
    tek->is_dark = true;
    tek->address = (struct tek_address){.place = tek->address.place};
}

static inline struct point unpack(uint32_t place)
{
    return (struct point){(int32_t)(place >> 16), (int32_t)(place & UINT16_MAX)};
}

/* High Y, the 4014's extra byte, low Y, high X and low X. True at the last, which is never left out. Which of
 * the others are sent cannot be predicted, so a table takes the place of branches. */
static inline bool decode(struct tek_address *address, uint8_t byte)
{
    static const uint8_t shifts[2][4] = {{[TAG_HIGH] = 7, [TAG_LOW_X] = 18, [TAG_LOW_Y] = 2},
                                         {[TAG_HIGH] = 23, [TAG_LOW_X] = 18, [TAG_LOW_Y] = 2}};
    const unsigned tag = byte >> 5 & 3U, shift = shifts[address->has_low_y][tag];
    if (tag + address->after_low_y > TAG_LOW_Y) /* two in a row, so the first was the extra byte */
        address->place =
            (address->place & ~EXTRA_BITS) | (address->place & 0xC) << 14 | (address->place >> 4 & 3);
    address->place = (address->place & ~(0x1FU << shift)) | (byte & 0x1FU) << shift;
    address->after_low_y = tag == TAG_LOW_Y;
    address->has_low_y = (address->has_low_y | address->after_low_y) & (tag != TAG_LOW_X);
    return tag == TAG_LOW_X;
}

static bool is_control(uint8_t byte)
{
    return (byte >> 5 & 3) == TAG_CONTROL;
}

/* Most programs send all four bytes of every address, and those can be decoded together. False if these are
 * not such an address. */
static inline bool decode_whole(struct tek_address *address, const uint8_t *at)
{
    const uint32_t bytes = (uint32_t)at[3] << 24 | (uint32_t)at[2] << 16 | (uint32_t)at[1] << 8 | at[0];
    if ((bytes & 0xE0E0E0E0) != (TAG_LOW_X << 29 | TAG_HIGH << 21 | TAG_LOW_Y << 13 | TAG_HIGH << 5))
        return false;
    address->place = (bytes & 0x1F001F) << 7 | (bytes >> 6 & 0x7C007C) | (address->place & EXTRA_BITS);
    return true;
}

/* Reads addresses up to a control code, and returns how many. Each becomes a dot of `path`, which has `room`.
 */
static ALWAYS_INLINE size_t read_addresses(struct terminal *terminal, bool unscaled, const uint8_t **next,
                                           const uint8_t *end, struct waypoint *path, size_t room)
{
    const struct point origin = terminal->graphics->plotter.origin;
    struct tek_address address = terminal->tek->address;
    const uint8_t *at = *next;
    size_t count = 0;
    const size_t limit = address.has_low_y ? 0 : min_size((size_t)(end - at) / WHOLE_ADDRESS, room);
    for (; count < limit && decode_whole(&address, at); at += WHOLE_ADDRESS)
        path[count++] = (struct waypoint){map(unpack(address.place), unscaled, origin), false};

    const size_t wholes = count;
    uint32_t places[PLOTTER_BATCH], beam = address.place;
    for (; at < end && count < room && !is_control(*at); at++) {
        const bool is_last = decode(&address, *at);
        places[count] = address.place;
        count += is_last;
    }
    for (size_t i = wholes; i < count; i++)
        path[i] = (struct waypoint){map(unpack(beam = places[i]), unscaled, origin), false};
    if (count > 0)
        terminal->tek->beam = unpack(beam);
    terminal->tek->address = address;
    *next = at;
    return count;
}

/* What nearly every plot is made of, so it goes a batch at a time and deals with GS itself. */
static const uint8_t *read_vectors(struct terminal *terminal, const uint8_t *at, const uint8_t *end)
{
    struct tek *tek = terminal->tek;
    const bool unscaled = modes_tek(terminal) == TEK_UNSCALED;
    struct waypoint path[PLOTTER_BATCH];
    size_t count = 0;
    while (at < end && count < PLOTTER_BATCH && (!is_control(*at) || *at == ASCII_GS)) {
        if (*at == ASCII_GS) {
            tek_enter(tek, TEK_VECTORS);
            at++;
        }
        const size_t room = PLOTTER_BATCH - count;
        const size_t found = unscaled ? read_addresses(terminal, true, &at, end, &path[count], room)
                                      : read_addresses(terminal, false, &at, end, &path[count], room);
        if (found > 0) {
            path[count].is_move = tek->is_dark;
            tek->is_dark = false;
            count += found;
        }
    }
    if (count > 0)
        plotter_draw_path(terminal, path, count);
    return at;
}

static void plot_address(struct terminal *terminal, struct point place)
{
    struct tek *tek = terminal->tek;
    const bool dots = tek->state == TEK_POINTS || tek->state == TEK_SHADED_POINTS;
    const bool draws = !dots && !tek->is_dark;
    if (trace_is_on(terminal))
        trace_line(terminal,
                   draws  ? "Tektronix draw"
                   : dots ? "Tektronix point"
                          : "Tektronix move",
                   "%d,%d", place.x / TEK_FINE, place.y / TEK_FINE);
    plotter_draw_path(terminal, &(struct waypoint){tek_to_image(terminal, place), !draws}, 1);
    if (dots)
        plotter_dot(terminal);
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
    for (; at < end && !is_control(*at); at++) {
        if (tek->state == TEK_INCREMENTS) {
            increment(terminal, *at & 0x7F);
        } else if (tek->state == TEK_SHADED_POINTS && !tek->address.has_brightness) {
            tek->address.has_brightness = true;
        } else if (decode(&tek->address, *at)) {
            plot_address(terminal, unpack(tek->address.place));
            tek->address.has_brightness = false;
            tek->is_dark = false;
        }
    }
    return at;
}
