// direct.h: calls of known functions.
#ifndef OPT_FUNCTIONS_DIRECT_H
#define OPT_FUNCTIONS_DIRECT_H

#include "opt/analysis/analyses.h"

// Rewrites an unknown call of `callee`. With just its arguments, the call becomes direct. With
// more, it is split in two; with fewer, it becomes a function that waits for the rest.
void direct_resolve(Program *p, Expr *call, const Fun *callee);

// Resolves every call whose operand is bound to a function.
bool direct_calls(Program *p, Analyses *analyses);
bool direct_exact_calls(Program *p,
                        Analyses *analyses); // Only those that give it just its arguments.

#endif
