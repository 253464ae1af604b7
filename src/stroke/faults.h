/* Faults in the input. A few of each kind are reported and the rest counted, so noise cannot flood. */
#ifndef STROKE_FAULTS_H
#define STROKE_FAULTS_H

#include "base/report.h"

enum { COMPLAINT_LIMIT = 5 }; /* of one kind */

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

struct complaints {
    struct reporter reporter;
    uint64_t counts[FAULT_COUNT];
};

void complaints_add(struct complaints *complaints, enum stream_fault fault, const char *format, ...)
    PRINTF_LIKE(3);

/* Says how many were not reported. */
void complaints_finish(struct complaints *complaints);

#endif
