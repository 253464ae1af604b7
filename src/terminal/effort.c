#include "terminal/effort.h"

#include "terminal/state.h"

enum {
    EFFORT_LIMIT = 20000000,
    FREE_WITH_REQUEST = 500, /* so that going from field to field never adds up, however fast */
    FREE_EACH_MILLISECOND = 2000,
    NOTICE_INTERVAL = 1000,
};

static void forgive(struct terminal *terminal, int64_t effort)
{
    terminal->effort -= min_i64(effort, terminal->effort);
}

bool effort_allows(struct terminal *terminal, const char *request)
{
    if (terminal->effort < EFFORT_LIMIT || !terminal->host_acts) {
        forgive(terminal, FREE_WITH_REQUEST);
        return true;
    }
    if (terminal->now >= terminal->next_effort_notice) {
        terminal->next_effort_notice = terminal->now + NOTICE_INTERVAL;
        report(&terminal->port.reporter, REPORT_WARNING,
               "skipped %s: the host asks for too many; it must pause", request);
    }
    return false;
}

void effort_rest(struct terminal *terminal, int64_t milliseconds)
{
    forgive(terminal, min_i64(milliseconds, INT32_MAX) * FREE_EACH_MILLISECOND);
}
