/* What -x and -y ask for: columns by number, range or name. */
#ifndef TABLE_PICKS_H
#define TABLE_PICKS_H

#include "table/plan.h"

/* Takes the next item of a list that is parted by commas. */
struct slice picks_take_item(struct slice *list);

/* "3" or "2-5". The columns are counted from 0, so that "0" gives ROW_NUMBER. */
bool picks_read_range(struct slice item, int32_t *first, int32_t *last);

#endif
