// split.h: cuts huge functions into parts, since C compilers take more than linear time on them.
#ifndef BACK_C_SPLIT_H
#define BACK_C_SPLIT_H

#include "core/core.h"

// A part is a new function whose parameters are the very variables that it uses, so afterwards a
// variable is bound once in each function and no longer once in the program.
void split_huge_functions(Program *p);

#endif
