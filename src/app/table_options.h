/* The options that say how a table is read. */
#ifndef APP_TABLE_OPTIONS_H
#define APP_TABLE_OPTIONS_H

#include "app/option.h"

/* Fills a struct table_options, all but its `now`. */
extern const struct option_group table_option_group;

#endif
