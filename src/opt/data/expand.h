// expand.h: replaces generic primitives with basic ones.
#ifndef OPT_DATA_EXPAND_H
#define OPT_DATA_EXPAND_H

#include "core/core.h"

// Replaces the generic primitives that shapes already decide.
void expand_known(Program *p);

// Gives up on better shapes: settles accesses to arrays, and drops the casts that only refine.
void expand_shapes(Program *p);

// Replaces the other generic primitives but casts, and allocations that are too large.
void expand_operations(Program *p);

// Drops all casts. No pass may trust a shape's account of a value after this.
void expand_casts(Program *p);

#endif
