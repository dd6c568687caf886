// simplify.h: the shrinking and inlining pass.
#ifndef OPT_SIMPLIFY_SIMPLIFY_H
#define OPT_SIMPLIFY_SIMPLIFY_H

#include "core/core.h"

// Folds constants and known constructors, shares repeated work, threads jumps, and moves
// functions that are called once to their call. It copies no function.
void simplify_shrink(Program *p);

// The same, and also copies functors and small functions into their callers.
void simplify_inline(Program *p);

#endif
