/* Counts what was skipped or could not be seen, to report it all at once. */
#ifndef HPGL_PROBLEMS_H
#define HPGL_PROBLEMS_H

#include "hpgl/instruction.h"

enum { NAMED_PROBLEM_LIMIT = 8 };

/* It starts zeroed. */
struct problem_list {
    uint64_t obeyed, skipped, unknown;           /* instructions */
    uint64_t stray_numbers, gl2_styles;          /* which do not count as skipped */
    uint64_t drawn, outside_window, without_pen; /* vectors */
    bool has_open_label;
    bool is_gl2;              /* so SC, IW and a label's terminator have their meanings of HP-GL/2 */
    const char *wrong_in_gl2; /* what has been obeyed in a way that HP-GL/2 does not mean, or null */
    bool is_refused;
    size_t count;
    struct named_problem {
        char mnemonic[3];
        enum hpgl_error error;
        uint64_t count;
    } named[NAMED_PROBLEM_LIMIT];
};

void problems_add(struct problem_list *problems, const char mnemonic[3], enum hpgl_error error);

/* Whether so much is unknown that any ink is an accident. */
bool problems_show_other_format(const struct problem_list *problems);

void problems_report(const struct problem_list *problems, const struct reporter *reporter);

#endif
