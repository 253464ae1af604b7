/* The sniffer: works out from a sample of a file how to read all of it. */
#ifndef TABLE_DETECT_DETECT_H
#define TABLE_DETECT_DETECT_H

#include "table/detect/passes.h"

struct detection {
    struct diagnosis diagnosis;
    size_t row_count; /* in the sample */
    struct table_plan plan;
};

/* Working memory that is too large for the stack. Zero it before its first use. */
struct sniffer {
    struct table_row row;
    struct table_profile profile;
    struct table_header header;
};

/* `earlier` is the plan of the first file, whose columns this one must supply; or null. */
void detect_table(struct sniffer *sniffer, const struct table_options *options,
                  const struct table_sample *sample, const struct table_plan *earlier,
                  struct detection *result);

#endif
