/* Exact clipping. After n steps the walk has moved floor((2 * minor * n + major) / (2 * major)) dots along
 * the minor axis, so it can start at any step. */
#include "raster/walk.h"

struct step_range {
    int64_t first, last;
};

/* How far one can travel from `from` towards `to` and be within 0 to `size` - 1. */
static struct step_range visible_distances(int32_t from, int32_t to, int32_t size)
{
    return to < from ? (struct step_range){from - (size - 1), from}
                     : (struct step_range){-from, size - 1 - from};
}

/* The first step that has moved at least `distance` along the minor axis; past the end if none has. */
static int64_t first_step_at(const struct walk *walk, int64_t distance)
{
    if (distance <= 0)
        return 0;
    if (distance > walk->minor)
        return (int64_t)walk->major + 1;
    return ((2 * distance - 1) * walk->major + 2 * walk->minor - 1) / (2 * walk->minor);
}

struct walk walk_clipped(struct point from, struct point to, bool omit_first)
{
    struct walk walk = walk_aim(from, to);
    const bool level = abs(walk.major_step) == 1;
    const struct step_range x = visible_distances(from.x, to.x, IMAGE_WIDTH);
    const struct step_range y = visible_distances(from.y, to.y, IMAGE_HEIGHT);
    const struct step_range along = level ? x : y;
    const struct step_range across = level ? y : x;
    const int32_t first =
        max_i32(omit_first, max_i32((int32_t)along.first, (int32_t)first_step_at(&walk, across.first)));
    const int64_t last = min_i64(along.last, first_step_at(&walk, across.last + 1) - 1);
    if (first > last)
        return walk;

    const int64_t major = walk.major;
    const int64_t minor = walk.minor;
    const int64_t moved = major == 0 ? 0 : (2 * minor * first + major) / (2 * major);
    const int64_t origin = (int64_t)(IMAGE_HEIGHT - 1 - from.y) * IMAGE_WIDTH + from.x;
    walk.address = (int32_t)(origin + (int64_t)first * walk.major_step + moved * walk.minor_step);
    walk.discriminant = (int32_t)(2 * minor * (first + 1) - major * (2 * moved + 1));
    walk.skipped = first;
    walk.count = (int32_t)(last - first + 1);
    return walk;
}
