// safe_points.h: where signal handlers and finalisers may run.
//
// A safe point is a `poll`, which to every other pass may write anything mutable and raise.
// Lowering puts one in each loop. Only a program that can reach a handler or a finaliser keeps any.
#ifndef OPT_FUNCTIONS_SAFE_POINTS_H
#define OPT_FUNCTIONS_SAFE_POINTS_H

#include "opt/analysis/analyses.h"

// Before the optimiser: removes every poll, or else adds those of recursions and of C stubs.
bool safe_points_place(Program *p, Analyses *analyses);

// During it: adds those of the recursions that it has made, by finding what unknown calls reach.
bool safe_points_cover_cycles(Program *p, Analyses *analyses);

// After it: adds the polls of cycles through unknown calls, and drops those that are not needed.
bool safe_points_settle(Program *p, Analyses *analyses);

// Spells each poll as a test and a call, for code that cannot have it as one instruction.
void safe_points_expand(Program *p);

#endif
