#include "jobs/hpgl/pages.h"

#include <stdio.h>
#include <string.h>

/* 0 while there is no page. */
static size_t shown_page(const struct page_browser *browser)
{
    const struct hpgl_pages pages = hpgl_pages(browser->plotter);
    if (browser->chosen == 0 || browser->chosen > pages.last)
        return pages.last;
    return browser->chosen < pages.first ? pages.first : browser->chosen;
}

void page_browser_step(struct page_browser *browser, bool is_forward)
{
    const struct hpgl_pages pages = hpgl_pages(browser->plotter);
    const size_t shown = shown_page(browser);
    if (shown == 0)
        report(&browser->reporter, REPORT_NOTICE, "There is no page yet");
    else if (is_forward && shown == pages.last)
        report(&browser->reporter, REPORT_NOTICE, "This is the last page");
    else if (!is_forward && shown == pages.first)
        report(&browser->reporter, REPORT_NOTICE,
               shown == 1 ? "This is the first page" : "No earlier page is kept");
    else
        browser->chosen = !is_forward ? shown - 1 : shown + 1 < pages.last ? shown + 1 : 0;
}

void page_browser_toggle_overlay(struct page_browser *browser)
{
    const size_t shown = shown_page(browser);
    size_t kept = 0;
    for (size_t i = 0; i < browser->overlay_count; i++)
        if (browser->overlays[i] != shown)
            browser->overlays[kept++] = browser->overlays[i];
    if (kept < browser->overlay_count)
        browser->overlay_count = kept;
    else if (shown == 0)
        report(&browser->reporter, REPORT_NOTICE, "There is no page yet");
    else if (kept == OVERLAY_LIMIT)
        report(&browser->reporter, REPORT_NOTICE, "At most %d pages can be held", OVERLAY_LIMIT);
    else
        browser->overlays[browser->overlay_count++] = shown;
}

/* From the bottom up; the last is the one that is shown. Returns how many there are. */
static size_t list_pages(const struct page_browser *browser, size_t pages[OVERLAY_LIMIT + 1])
{
    const size_t shown = shown_page(browser);
    size_t count = 0;
    for (size_t i = 0; i < browser->overlay_count; i++)
        if (browser->overlays[i] != shown && browser->overlays[i] >= hpgl_pages(browser->plotter).first)
            pages[count++] = browser->overlays[i];
    pages[count] = shown;
    return count + 1;
}

void page_browser_draw(const struct page_browser *browser, struct canvas *canvas)
{
    size_t pages[OVERLAY_LIMIT + 1];
    const size_t count = list_pages(browser, pages);
    hpgl_draw(browser->plotter, &(struct hpgl_view){pages, count, browser->quarter_turns}, canvas);
}

void page_browser_describe(const struct page_browser *browser, char *text, size_t size)
{
    size_t pages[OVERLAY_LIMIT + 1];
    const size_t count = list_pages(browser, pages);
    bool is_held = false;
    for (size_t i = 0; i < browser->overlay_count; i++)
        is_held |= browser->overlays[i] == pages[count - 1];
    snprintf(text, size, "page %zu/%zu%s", pages[count - 1], hpgl_pages(browser->plotter).last,
             is_held ? " held" : "");
    for (size_t i = 0; i + 1 < count; i++)
        snprintf(text + strlen(text), size - strlen(text), "%s%zu", i == 0 ? " over " : ",", pages[i]);
}
