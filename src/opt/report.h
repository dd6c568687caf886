// report.h: --report, the optimiser's account of each of the user's functions.
#ifndef OPT_REPORT_H
#define OPT_REPORT_H

#include "core/core.h"

// Notes where the user's functions are, before any is inlined.
void report_start(Program *p);

// Adds the allocations and indirect calls that are left to the remarks, and prints them all.
void report_print(Text *out, Program *p);

#endif
