/* The numbered files of -o, one for each page as it ends. */
#ifndef APP_SAVED_PAGES_H
#define APP_SAVED_PAGES_H

#include "app/output.h"

enum { SAVED_PAGE_LIMIT = 1024 };

/* The numbers in the names of their files. It starts zeroed. */
struct saved_pages {
    uint32_t last_number;
    uint32_t file_numbers[SAVED_PAGE_LIMIT]; /* a ring, by page; 0 where a file is missing */
};

/* Under each name that holds a number, with the next number that is free; and on a live line under the other
 * names too. Failures are reported. */
void saved_pages_add(struct saved_pages *pages, const struct output *shown, const struct job_page *page);

#endif
