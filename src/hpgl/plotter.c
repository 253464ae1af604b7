/* The life of a plotter: switching it on, feeding it, and ending pages and inputs. */
#include "hpgl/hpgl.h"

#include "hpgl/escape.h"
#include "hpgl/paper.h"
#include "hpgl/parser.h"
#include "hpgl/rs232.h"
#include "hpgl/setup.h"
#include "hpgl/state.h"

#include <stdlib.h>

enum { BLOCK_SIZE = 4096 };

static void index_instructions(struct hpgl *plotter)
{
    static const struct instruction_group *const groups[] = {&setup_group, &vector_group,      &polygon_group,
                                                             &label_group, &label_style_group, &output_group,
                                                             &paper_group};
    for (size_t i = 0; i < ARRAY_LENGTH(groups); i++)
        for (const struct instruction *row = groups[i]->rows; row < groups[i]->rows + groups[i]->count; row++)
            plotter->instructions[mnemonic_index(row->mnemonic[0], row->mnemonic[1])] = row;
}

/* What end_page resets is in that state already. */
static void switch_on(struct hpgl *plotter)
{
    plotter->rs232 = (struct rs232_state){0};
    plotter->work = token_bucket_full(WORK_CAPACITY);
    plotter->block_length = 0;
    plotter->evidence.has_scale = plotter->evidence.has_p1_p2 = false;
    plotter->paper = plotter->settings.paper;
    plotter->is_rotated = false;
    plotter->at = XY(0, 0);
    plotter->pen = 0;
    plotter->last_character = ' ';
    plotter->first_replot_page = 0;
    plotter->pages_before_input = plotter->pages.last;
    setup_initialize(plotter);
}

struct hpgl *hpgl_create(const struct hpgl_settings *settings, const struct hpgl_client *client)
{
    struct hpgl *plotter = calloc(1, sizeof *plotter);
    if (!plotter)
        return NULL;
    plotter->settings = *settings;
    plotter->client = *client;
    plotter->page = BLANK_PAGE;
    plotter->evidence.reach = EMPTY_BOX;
    index_instructions(plotter);
    switch_on(plotter);
    return plotter;
}

void hpgl_destroy(struct hpgl *plotter)
{
    page_clear(&plotter->page);
    page_list_release(&plotter->pages);
    free(plotter);
}

/* Work is earned at fixed offsets, so that the result is the same however the input is cut. */
bool hpgl_feed(struct hpgl *plotter, const uint8_t *bytes, size_t length)
{
    for (size_t done = 0, count = 0; done < length; done += count) {
        count = min_size(length - done, BLOCK_SIZE - plotter->block_length);
        escape_feed(plotter, bytes + done, count);
        plotter->block_length = (plotter->block_length + count) % BLOCK_SIZE;
        if (plotter->block_length == 0) {
            token_bucket_refill(&plotter->work, (int64_t)WORK_PER_BYTE * BLOCK_SIZE);
            plotter->page.load.input_bytes += BLOCK_SIZE;
        }
    }
    if (plotter->problems.is_refused)
        page_clear(&plotter->page);
    return !plotter->problems.is_refused;
}

/* False if what came was not HP-GL, which has been reported. */
static bool end_page(struct hpgl *plotter)
{
    const struct problem_list *problems = &plotter->problems;
    parser_finish(plotter, &plotter->parser);
    const bool is_other_format = !problems->is_refused && problems_show_other_format(problems);
    const bool is_hpgl = !problems->is_refused && !is_other_format;
    if (is_other_format)
        report(&plotter->client.reporter, REPORT_ERROR,
               "this is not HP-GL: most of its instructions are unknown");
    if (!is_hpgl)
        page_clear(&plotter->page);
    else if (problems->obeyed > 0)
        problems_report(problems, &plotter->client.reporter);
    rs232_end_exchange(plotter);
    paper_end_page(plotter);
    plotter->escapes = (struct escape_filter){0};
    plotter->parser = (struct hpgl_parser){0};
    plotter->problems = (struct problem_list){0};
    return is_hpgl;
}

void hpgl_end_page(struct hpgl *plotter)
{
    end_page(plotter);
    plotter->work = token_bucket_full(WORK_CAPACITY);
}

void hpgl_end_input(struct hpgl *plotter)
{
    if (end_page(plotter) && plotter->pages.last == plotter->pages_before_input)
        report(&plotter->client.reporter, REPORT_ERROR, "there is no HP-GL in it that draws anything");
    switch_on(plotter);
}

struct hpgl_pages hpgl_pages(const struct hpgl *plotter)
{
    const bool is_open = plotter->page.step_count > 0;
    return (struct hpgl_pages){plotter->pages.dropped + 1, plotter->pages.last + is_open, is_open};
}

size_t hpgl_original_page(const struct hpgl *plotter, size_t number)
{
    const struct page *page = page_list_find(&plotter->pages, number);
    size_t first = page && page->references > 1 ? plotter->pages.dropped + 1 : number;
    while (page_list_find(&plotter->pages, first) != page)
        first++;
    return first;
}
