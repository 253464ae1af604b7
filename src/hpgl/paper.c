#include "hpgl/paper.h"

#include "hpgl/guess.h"
#include "hpgl/state.h"

enum {
    COPY_LIMIT = 99,
    COPY_COST = 1 << 14, /* in units of work */
};

static const double thinnest_line = 1.0 / 1600; /* of the picture's longer side; it covers any finer gap */

static void announce_page(struct hpgl *plotter)
{
    if (plotter->client.page_ended)
        plotter->client.page_ended(plotter->client.context, plotter->pages.last);
}

static void report_limits(const struct page *page, size_t number, const struct reporter *reporter)
{
    const double line_width = thinnest_line * box_longer_side(page->ink);
    if (page->has_lost_ink)
        report(reporter, REPORT_WARNING, "page %zu is full after %zu points%s; the rest of it is not drawn",
               number, page->step_count,
               page->is_too_costly ? " (too much drawing for so little input)" : "");
    if (page->step_count > 0 && page->lost_pattern > line_width)
        report(
            reporter, REPORT_WARNING,
            "page %zu has dashes or hatching that are drawn solid: they are too many, or under 0.1 mm apart",
            number);
    if (page->step_count > 0 && page->solid_spacing > line_width)
        report(reporter, REPORT_WARNING,
               "page %zu has a solid fill that IW cuts, which is drawn as strokes up to %.2g mm apart",
               number, page->solid_spacing * 10 / (double)UNITS_PER_CM);
}

void paper_end_page(struct hpgl *plotter)
{
    const struct reporter *reporter = &plotter->client.reporter;
    if (plotter->keeps_page || plotter->is_in_prefix)
        return;
    guess_missing_scale(plotter);
    plotter->evidence.reach = EMPTY_BOX;
    plotter->evidence.arc_count = plotter->evidence.length = 0;
    report_limits(&plotter->page, plotter->pages.last + 1, reporter);
    if (plotter->page.step_count == 0)
        page_clear(&plotter->page);
    else if (page_list_take(&plotter->pages, &plotter->page))
        announce_page(plotter);
    else
        report(reporter, REPORT_ERROR, "out of memory");
}

static enum hpgl_error advance_page(struct hpgl *plotter, const struct parameter_list *given)
{
    (void)given;
    paper_end_page(plotter);
    plotter->is_pen_down = false;
    return ERROR_NONE;
}

static enum hpgl_error buffer_plot(struct hpgl *plotter, const struct parameter_list *given)
{
    (void)given;
    plotter->first_replot_page = plotter->pages.last + 1;
    plotter->last_replot_page = 0;
    return ERROR_NONE;
}

/* The stored plot is the pages from that of BF to that of the first RP. */
static enum hpgl_error replot(struct hpgl *plotter, const struct parameter_list *given)
{
    const int32_t copies = (int32_t)parameter_or(given, 0, 1);
    if (copies < 1 || copies > COPY_LIMIT)
        return ERROR_RANGE;
    if (plotter->first_replot_page == 0 || plotter->keeps_page)
        return ERROR_NONE;
    advance_page(plotter, given);
    if (plotter->last_replot_page == 0)
        plotter->last_replot_page = plotter->pages.last;
    for (int32_t copy = 0; copy < copies; copy++) {
        for (size_t number = plotter->first_replot_page; number <= plotter->last_replot_page; number++) {
            struct page *page = page_list_find(&plotter->pages, number);
            if (!page)
                return ERROR_BUFFER;
            if (!spend_work(plotter, COPY_COST))
                return ERROR_WORK;
            page_list_repeat(&plotter->pages, page);
            announce_page(plotter);
        }
    }
    return ERROR_NONE;
}

/* The earlier models have no paper feed, but a file that asks for a new page should get one. */
static const struct instruction rows[] = {
    {"PG", "Page feed", HP_7470A, TAKES_NUMBERS, FROM(0), advance_page},
    {"AF", "Advance full page", HP_7550A, TAKES_NUMBERS, FROM(0), advance_page},
    {"AH", "Advance half page", HP_7550A, TAKES_NUMBERS, FROM(0), advance_page},
    {"NR", "Not ready", HP_7550A, TAKES_NUMBERS, FROM(0), advance_page},
    {"BF", "Buffer plot", HP_7550A, TAKES_NOTHING, 0, buffer_plot},
    {"RP", "Replot", HP_7550A, TAKES_NUMBERS, FROM(0), replot},
};

const struct instruction_group paper_group = {rows, ARRAY_LENGTH(rows)};
