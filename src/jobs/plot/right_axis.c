#include "jobs/plot/right_axis.h"

#include "base/utf8.h"

#include <string.h>

/* "Voltage (V)" is also called Voltage. */
static bool is_called(const char *name, struct slice wanted)
{
    return name[0] &&
           (slice_equals_nocase(slice_of(name), wanted) ||
            slice_equals_nocase(slice_trim((struct slice){name, name + strcspn(name, "([")}), wanted));
}

uint64_t traces_named(const struct plot *plot, struct slice name)
{
    uint64_t named = 0;
    for (size_t i = 0; i < TABLE_TRACE_LIMIT; i++)
        named |= (uint64_t)(is_called(plot->sources[i].name, name) || is_called(plot->trace_names[i], name))
                 << i;
    return named;
}

uint64_t traces_called(const struct plot *plot, struct slice item)
{
    uint64_t numbered = 0;
    for (size_t i = 0; i < TABLE_TRACE_LIMIT; i++)
        numbered |= (uint64_t)table_item_has_column(item, plot->trace_columns[i]) << i;
    return numbered ? numbered : traces_named(plot, item);
}

void right_axis_apply(const struct plot_options *options, struct plot *plot)
{
    if (!options->y2)
        return;
    plot->on_right = traces_called(plot, slice_of(options->y2)); /* one name may hold commas */
    for (struct slice list = slice_of(plot->on_right ? "" : options->y2); !slice_is_empty(list);)
        plot->on_right |= traces_called(plot, table_take_item(&list));
    plot->y2 = (struct axis_request){.kind = options->is_y2_log ? AXIS_LOG : AXIS_LINEAR,
                                     .limits = options->y2_limits};
    utf8_copy_printable(plot->y2_name, sizeof plot->y2_name, options->y2_name ? options->y2_name : "");
}

void right_axis_check(const struct plot_options *options, const struct plot *plot,
                      const struct reporter *reporter)
{
    if (!options->y2 || traces_called(plot, slice_of(options->y2)))
        return;
    for (struct slice list = slice_of(options->y2); !slice_is_empty(list);) {
        const struct slice item = table_take_item(&list);
        if (!traces_called(plot, item))
            report(reporter, REPORT_ERROR, "--y2: \"%s\" is not among the plotted columns or series",
                   slice_excerpt(item).text);
    }
}
