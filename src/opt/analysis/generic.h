// generic.h: chooses an implementation of a generic primitive from the shapes of its operands.
#ifndef OPT_ANALYSIS_GENERIC_H
#define OPT_ANALYSIS_GENERIC_H

#include "core/core.h"

// Rewrites `e` in place if shapes decide it, and says whether they did. What it leaves may hold
// simpler generic primitives. With `is_final`, no better shape will come, so accesses to arrays
// test for flat floats at run time; only comparisons that need the runtime are then left.
bool generic_specialise(Program *p, Expr *e, bool is_final);

bool generic_is_comparison(Prim op); // COMPARE to GREATER_EQUAL.

// The comparison of integers that matches one from EQUAL to GREATER_EQUAL.
Prim generic_on_ints(Prim op);

#endif
