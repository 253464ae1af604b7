#include "hpgl/page.h"

#include "base/utf8.h"

#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 64 /* also how often the cost is checked */ };

/* Lengths and areas are counted in widths of the picture. */
static const double line_length_cost = 30, run_cost = 30, run_height_cost = 30, run_area_cost = 1000;

void page_clear(struct page *page)
{
    free(page->steps);
    free(page->labels);
    *page = BLANK_PAGE;
}

/* The cost of painting. */

static void count_steps(struct page *page)
{
    struct page_load load = page->load;
    for (size_t i = load.step_count > 0 ? load.step_count : 1; page->steps && i < page->step_count; i++) {
        const struct page_step *step = &page->steps[i];
        const float width = fabsf(step->x - step[-1].x);
        const float height = fabsf(step->y - step[-1].y);
        load.line_length += step->kind != STEP_LINE ? 0 : width > height ? width : height;
        if (step->kind == STEP_LAST_CORNER || step->pen != step[-1].pen) {
            const double run_height = fmax(load.run.top - load.run.bottom, 0);
            load.run_count++;
            load.run_heights += run_height;
            load.run_areas += run_height * fmax(load.run.right - load.run.left, 0);
            load.run = EMPTY_BOX;
        }
        if (step->kind <= STEP_LINE)
            box_include(&load.run, XY(step->x, step->y));
    }
    load.step_count = page->step_count;
    page->load = load;
}

/* The picture is fitted to the ink, and may be twice as high as it is wide. */
static double picture_width(const struct page *page)
{
    return fmax(fmax(page->ink.right - page->ink.left, box_longer_side(page->ink) / 2), 1);
}

double page_line_length(const struct page *page)
{
    return page->load.line_length / picture_width(page);
}

static double cost_of(const struct page *page)
{
    const struct page_load *load = &page->load;
    const double width = picture_width(page);
    return (double)load->step_count + load->fill_cost + run_cost * load->run_count +
           (line_length_cost * load->line_length + run_height_cost * load->run_heights) / width +
           run_area_cost * load->run_areas / (width * width);
}

/* Steps. */

/* Doubles an array. Null, and no change, at the limit or when memory runs out. */
static void *grow(void *items, size_t *capacity, size_t item_size, size_t limit)
{
    const size_t wanted = *capacity > 0 ? 2 * *capacity : FIRST_CAPACITY;
    void *grown = wanted <= limit ? realloc(items, wanted * item_size) : NULL;
    if (grown)
        *capacity = wanted;
    return grown;
}

/* False from the time that the page is full. */
static bool make_room(struct page *page)
{
    if (page->has_lost_ink)
        return false;
    count_steps(page);
    page->is_too_costly =
        cost_of(page) > (double)(PAGE_COST_LIMIT + PAGE_COST_PER_BYTE * page->load.input_bytes);
    struct page_step *steps = page->is_too_costly ? NULL : page->steps;
    if (!page->is_too_costly && page->step_count == page->step_capacity)
        steps = grow(page->steps, &page->step_capacity, sizeof *steps, PAGE_STEP_LIMIT);
    page->has_lost_ink = !steps;
    if (steps)
        page->steps = steps;
    return steps != NULL;
}

static inline void add_step(struct page *page, enum step_kind kind, uint8_t pen, struct canvas_point at)
{
    if ((!page->steps || page->step_count % FIRST_CAPACITY == 0) && !make_room(page))
        return;
    page->steps[page->step_count++] = (struct page_step){(float)at.x, (float)at.y, (uint8_t)kind, pen};
    box_include(&page->ink, at);
}

static bool is_at(const struct page_step *step, struct canvas_point at)
{
    return step->x == (float)at.x && step->y == (float)at.y;
}

void page_add_line(struct page *page, uint8_t pen, struct canvas_point from, struct canvas_point to)
{
    if (page->has_lost_ink)
        return;
    const struct page_step *last = page->step_count > 0 ? &page->steps[page->step_count - 1] : NULL;
    if (!last || last->kind != STEP_LINE || last->pen != pen || !is_at(last, from))
        add_step(page, STEP_MOVE, pen, from);
    else if (is_at(last, to))
        return;
    else if (is_at(last - 1, from)) /* the dot that the pen made as it came down is part of this line */
        page->step_count--;
    add_step(page, STEP_LINE, pen, to);
}

void page_add_corner(struct page *page, uint8_t pen, struct canvas_point at, bool is_last)
{
    add_step(page, is_last ? STEP_LAST_CORNER : STEP_CORNER, pen, at);
}

/* Labels. */

bool page_labels_match(const struct page_label *one, const struct page_label *other)
{
    return one->pen == other->pen && xy_equals(one->place.width, other->place.width) &&
           xy_equals(one->place.height, other->place.height) &&
           xy_equals(one->place.advance, other->place.advance);
}

static bool carries_on(const struct page_label *label, const struct page_label *next)
{
    return label->end_step == next->first_step && page_labels_match(label, next) &&
           xy_length(xy_subtract(next->place.origin, label->end)) < 1e-3 &&
           label->length + UTF8_LONGEST < PAGE_LABEL_SIZE;
}

static struct page_label *add_label(struct page *page, const struct page_label *label)
{
    if (!page->labels || page->label_count == page->label_capacity) {
        struct page_label *labels =
            grow(page->labels, &page->label_capacity, sizeof *labels, PAGE_LABEL_LIMIT);
        if (!labels)
            return NULL;
        page->labels = labels;
    }
    page->labels[page->label_count] = *label;
    return &page->labels[page->label_count++];
}

void page_add_character(struct page *page, const struct page_label *label, uint32_t character)
{
    struct page_label *last = page->label_count > 0 ? &page->labels[page->label_count - 1] : NULL;
    if (last && carries_on(last, label)) {
        last->is_regular &= label->is_regular;
        last->end = label->end;
        last->end_step = label->end_step;
    } else {
        last = character == ' ' ? NULL : add_label(page, label);
    }
    if (last)
        last->length += utf8_encode(character, last->text + last->length);
}

/* The list. */

static size_t bytes_of(const struct page *page)
{
    return page->step_capacity * sizeof *page->steps + page->label_capacity * sizeof *page->labels;
}

struct page *page_list_find(const struct page_list *list, size_t number)
{
    return number > list->dropped && number <= list->last ? list->ring[number % PAGE_LIMIT] : NULL;
}

static void drop_oldest(struct page_list *list)
{
    struct page *page = list->ring[++list->dropped % PAGE_LIMIT];
    if (--page->references > 0)
        return;
    list->bytes -= bytes_of(page);
    page_clear(page);
    free(page);
}

void page_list_repeat(struct page_list *list, struct page *page)
{
    page->references++;
    if (list->last - list->dropped == PAGE_LIMIT)
        drop_oldest(list);
    list->ring[++list->last % PAGE_LIMIT] = page;
}

bool page_list_take(struct page_list *list, struct page *page)
{
    struct page *kept = malloc(sizeof *kept);
    if (!kept)
        return false;
    *kept = *page;
    *page = BLANK_PAGE;
    while (list->bytes > PAGE_LIST_BYTE_LIMIT)
        drop_oldest(list);
    list->bytes += bytes_of(kept);
    page_list_repeat(list, kept);
    return true;
}

void page_list_release(struct page_list *list)
{
    while (list->dropped < list->last)
        drop_oldest(list);
}
