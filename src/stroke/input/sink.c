#include "stroke/input/sink.h"

#include <inttypes.h>

static const char *const plural_names[FAULT_COUNT] = {
    [FAULT_FORMAT] = "inputs of no known format",
    [FAULT_TOKEN] = "bad tokens",
    [FAULT_CUT_SHORT] = "places where the data is cut short",
    [FAULT_PACKET] = "bad packets",
    [FAULT_SKIPPED] = "stretches that hold no words",
    [FAULT_FORBIDDEN_BIT] = "words with the forbidden bit",
    [FAULT_MEMORY_WORD] = "misplaced jump or pointer words",
    [FAULT_JUMP] = "suspect jumps",
};

static enum severity severity_of(enum stream_fault fault)
{
    return fault < FAULT_SKIPPED ? REPORT_ERROR : REPORT_WARNING;
}

void faults_add(struct fault_log *faults, enum stream_fault fault, const char *format, ...)
{
    if (faults->counts[fault]++ >= FAULT_REPORT_LIMIT)
        return;
    va_list arguments;
    va_start(arguments, format);
    report_list(&faults->reporter, severity_of(fault), format, arguments);
    va_end(arguments);
}

void faults_finish(struct fault_log *faults)
{
    for (enum stream_fault fault = 0; fault < FAULT_COUNT; fault++) {
        if (faults->counts[fault] > FAULT_REPORT_LIMIT)
            report(&faults->reporter, severity_of(fault), "%" PRIu64 " %s in all; the first %d are above",
                   faults->counts[fault], plural_names[fault], FAULT_REPORT_LIMIT);
        faults->counts[fault] = 0;
    }
}
