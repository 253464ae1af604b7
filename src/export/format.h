/* The output formats, by file name extension. */
#ifndef EXPORT_FORMAT_H
#define EXPORT_FORMAT_H

#include "export/lines.h"
#include "screen/screen.h"

/* What is on the screen, in each of the forms that some format needs. */
struct export_source {
    const struct scene *scene;
    struct drawable drawable;
    int32_t scale; /* pixels for each dot */
    enum phosphor phosphor;
};

struct export_format {
    const char *extension;
    bool (*write)(FILE *file, const struct export_source *source); /* false, with errno set, if it fails */
    bool is_vector; /* made of lines, for which a job must keep more than its dots */
};

/* Null if the extension is of no format. */
const struct export_format *export_format_of(const char *path);

#endif
