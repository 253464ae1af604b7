#include "hpgl/hatch.h"

#include "base/sort.h"

#include <stdlib.h>

/* X runs along the lines, and Y across them. */
static struct canvas_point on_hatch_axes(const struct hatching *hatching, struct canvas_point at)
{
    return XY(xy_dot(at, hatching->heading), xy_dot(at, xy_left(hatching->heading)));
}

struct hatch_size hatch_measure(const struct hatching *hatching, const struct canvas_point *corners,
                                size_t count)
{
    if (count == 0)
        return (struct hatch_size){0, 0};
    struct canvas_box bounds = EMPTY_BOX;
    struct canvas_point before = on_hatch_axes(hatching, corners[count - 1]);
    double travel = 0;
    for (size_t i = 0; i < count; i++) {
        const struct canvas_point corner = on_hatch_axes(hatching, corners[i]);
        box_include(&bounds, corner);
        travel += fabs(corner.y - before.y);
        before = corner;
    }
    return (struct hatch_size){(bounds.top - bounds.bottom) / hatching->spacing + 1,
                               travel / hatching->spacing + (double)count};
}

/* In ascending order. An edge gives the very same X in both directions, and two such cancel out. */
static size_t find_crossings(const struct canvas_point *corners, size_t count, double y, double *crossings)
{
    size_t found = 0;
    struct canvas_point before = corners[count - 1];
    for (size_t i = 0; i < count; i++) {
        const struct canvas_point corner = corners[i];
        if ((before.y <= y) != (corner.y <= y)) {
            const struct canvas_point low = before.y < corner.y ? before : corner;
            const struct canvas_point high = before.y < corner.y ? corner : before;
            crossings[found++] = low.x + (y - low.y) / (high.y - low.y) * (high.x - low.x);
        }
        before = corner;
    }
    sort_doubles(crossings, found);
    size_t kept = 0;
    for (size_t i = 0; i < found; i++) {
        if (kept > 0 && crossings[kept - 1] == crossings[i])
            kept--;
        else
            crossings[kept++] = crossings[i];
    }
    return kept;
}

bool hatch_polygon(const struct hatching *hatching, const struct canvas_point *corners, size_t count)
{
    if (count == 0)
        return true;
    struct canvas_point *turned = malloc(count * sizeof *turned);
    double *crossings = malloc(count * sizeof *crossings);
    const bool has_memory = turned && crossings;
    struct canvas_box bounds = EMPTY_BOX;
    for (size_t i = 0; has_memory && i < count; i++)
        box_include(&bounds, turned[i] = on_hatch_axes(hatching, corners[i]));
    const double first = ceil((bounds.bottom - hatching->offset) / hatching->spacing);
    for (int32_t line = 0; has_memory && line < (bounds.top - bounds.bottom) / hatching->spacing + 1;
         line++) {
        const double y = (first + line) * hatching->spacing + hatching->offset;
        const size_t found = find_crossings(turned, count, y, crossings);
        for (size_t i = 0; i + 1 < found; i += 2)
            hatching->draw(hatching->context, xy_turn(XY(crossings[i], y), hatching->heading),
                           xy_turn(XY(crossings[i + 1], y), hatching->heading));
    }
    free(turned);
    free(crossings);
    return has_memory;
}
