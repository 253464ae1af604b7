#include "hpgl/problems.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum { FEWEST_UNKNOWN_OF_OTHER_FORMAT = 20 };

static const char *const causes[] = {
    [ERROR_UNKNOWN] = "unknown",
    [ERROR_COUNT] = "wrong number of parameters",
    [ERROR_RANGE] = "parameter out of range",
    [ERROR_CHARACTER_SET] = "unknown character set",
    [ERROR_POSITION] = "position overflow",
    [ERROR_BUFFER] = "buffer overflow",
    [ERROR_OTHER_MODEL] = "needs a later --model",
    [ERROR_WORK] = "too much drawing for so little input",
};

void problems_add(struct problem_list *problems, const char mnemonic[3], enum hpgl_error error)
{
    if (error == ERROR_GL2) { /* there are so many kinds that they would leave no room to name others */
        problems->gl2_styles++;
        return;
    }
    problems->skipped++;
    problems->unknown += error == ERROR_UNKNOWN;
    for (struct named_problem *named = problems->named; named < problems->named + problems->count; named++) {
        if (named->error == error && strcmp(named->mnemonic, mnemonic) == 0) {
            named->count++;
            return;
        }
    }
    if (problems->count < NAMED_PROBLEM_LIMIT)
        problems->named[problems->count++] = (struct named_problem){{mnemonic[0], mnemonic[1]}, error, 1};
}

bool problems_show_other_format(const struct problem_list *problems)
{
    return problems->unknown >= FEWEST_UNKNOWN_OF_OTHER_FORMAT && problems->unknown > problems->obeyed;
}

static const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static void report_skipped(const struct problem_list *problems, const struct reporter *reporter)
{
    char list[NAMED_PROBLEM_LIMIT * 80] = "";
    size_t length = 0;
    uint64_t others = problems->skipped;
    for (const struct named_problem *named = problems->named; named < problems->named + problems->count;
         named++) {
        char times[32] = "";
        if (named->count > 1)
            snprintf(times, sizeof times, ", %" PRIu64 " times", named->count);
        length += (size_t)snprintf(list + length, sizeof list - length, "%s%s (%s%s)", length > 0 ? ", " : "",
                                   named->mnemonic, causes[named->error], times);
        others -= named->count;
    }
    report(reporter, REPORT_WARNING, "skipped %" PRIu64 " instruction%s: %s%s", problems->skipped,
           plural(problems->skipped), list, others > 0 ? " and others" : "");
}

void problems_report(const struct problem_list *problems, const struct reporter *reporter)
{
    if (problems->skipped > 0)
        report_skipped(problems, reporter);
    if (problems->gl2_styles > 0)
        report(reporter, REPORT_WARNING,
               "skipped %" PRIu64
               " instruction%s of HP-GL/2, so colours, line widths and dashes may differ%s",
               problems->gl2_styles, plural(problems->gl2_styles),
               problems->is_gl2 ? ", and white does not erase" : "");
    if (problems->stray_numbers > 0)
        report(reporter, REPORT_WARNING, "skipped %" PRIu64 " number%s outside any instruction",
               problems->stray_numbers, plural(problems->stray_numbers));
    if (problems->has_open_label)
        report(reporter, REPORT_WARNING,
               "the last label has no terminator, so all that follows it is text; if labels end in a line "
               "feed, give --prefix $'DT\\n'");
    if (problems->outside_window > problems->drawn)
        report(reporter, REPORT_WARNING, "most of the plot lies outside the window that its IW sets");
    if (problems->without_pen > problems->drawn)
        report(reporter, REPORT_WARNING, "most of the plot comes after SP0, which puts the pen away");
}
