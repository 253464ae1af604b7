/* Which of a plotter's pages are shown, and the keys that choose them. */
#ifndef JOBS_HPGL_PAGES_H
#define JOBS_HPGL_PAGES_H

#include "hpgl/hpgl.h"

enum { OVERLAY_LIMIT = 16 };

/* It starts zeroed, but for the first two members. */
struct page_browser {
    struct hpgl *plotter;
    struct reporter reporter;
    int32_t quarter_turns;
    size_t chosen; /* 0 to follow the newest */
    size_t overlay_count;
    size_t overlays[OVERLAY_LIMIT]; /* pages that stay in the picture, under the one that is shown */
};

void page_browser_step(struct page_browser *browser, bool is_forward);
void page_browser_toggle_overlay(struct page_browser *browser);
void page_browser_draw(const struct page_browser *browser, struct canvas *canvas);

/* As "page 3/5 over 1,2". */
void page_browser_describe(const struct page_browser *browser, char *text, size_t size);

#endif
