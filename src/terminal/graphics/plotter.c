/* The pen: its position, line type and drawing mode. */
#include "terminal/graphics/graphics.h"

#include <string.h>

void plotter_draw_path(struct graphics_plotter *plotter, struct image *image, const struct waypoint *path,
                       size_t count)
{
    if (count == 0)
        return;
    vector_draw_path(image, &plotter->pen,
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

void plotter_go_to(struct graphics_plotter *plotter, struct image *image, struct point to)
{
    plotter_draw_path(plotter, image, &(struct waypoint){to, plotter->is_up}, 1);
    plotter->is_up = false;
}

void plotter_end_run(struct graphics_plotter *plotter)
{
    if (plotter->arrival == BY_VECTOR)
        plotter->arrival = BY_MOVE;
    plotter->pen.phase = 0;
}

void plotter_dot(struct graphics_plotter *plotter, struct image *image)
{
    struct pen solid = {.mode = plotter->pen.mode, .style = PEN_SOLID};
    vector_draw(image, &solid, plotter->position, plotter->position, false);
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

void plotter_set_user_dashes(struct graphics_plotter *plotter, struct dashes dashes)
{
    plotter->user_dashes = dashes;
    if (plotter->line_type == LINE_USER) {
        plotter->pen.dashes = dashes;
        plotter_end_run(plotter);
    }
}

void plotter_restore_defaults(struct graphics_plotter *plotter)
{
    *plotter = (struct graphics_plotter){
        .position = plotter->position, .pen = SOLID_PEN, .line_type = LINE_SOLID, .user_dashes = {0xFF, 1}};
    memset(plotter->pen.area, 0xFF, sizeof plotter->pen.area);
}
