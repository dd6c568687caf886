// unbox.h: passes numbers and small blocks in registers, across jumps, calls and returns.
#ifndef OPT_DATA_UNBOX_H
#define OPT_DATA_UNBOX_H

#include "opt/analysis/analyses.h"

// Opens one level of nesting. It leaves packing and unpacking for the simplifier to cancel.
bool unbox(Program *p, Analyses *analyses);

#endif
