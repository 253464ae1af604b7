/* Faults in the input. A few of each kind are reported and the rest only counted. */
#ifndef STROKE_FAULTS_H
#define STROKE_FAULTS_H

#include "base/report.h"

enum { FAULT_REPORT_LIMIT = 5 }; /* of one kind */

enum stream_fault {
    /* Errors: part of the input is missing from the picture. */
    FAULT_FORMAT,
    FAULT_TOKEN,
    FAULT_CUT_SHORT,
    FAULT_PACKET,
    /* Warnings. */
    FAULT_SKIPPED,
    FAULT_FORBIDDEN_BIT,
    FAULT_MEMORY_WORD,
    FAULT_JUMP,
    FAULT_COUNT
};

struct fault_log {
    struct reporter reporter;
    uint64_t counts[FAULT_COUNT];
};

void faults_add(struct fault_log *faults, enum stream_fault fault, const char *format, ...) PRINTF_LIKE(3);

/* Says how many were not reported. */
void faults_finish(struct fault_log *faults);

#endif
