// unbox.h: passes numbers and small blocks in registers, across jumps, calls and returns.
#ifndef OPT_DATA_UNBOX_H
#define OPT_DATA_UNBOX_H

#include "core/core.h"

// Opens one level of nesting. It leaves packing and unpacking for the simplifier to cancel, and
// needs groups_split afterwards.
void unbox(Program *p);

#endif
