// verify.h: checks the invariants in ssa.h.
#ifndef SSA_VERIFY_H
#define SSA_VERIFY_H

#include "ssa/ssa.h"

// Needs cfg_analyse. Ends in diag_bug, naming the pass `after`, if an invariant is broken.
void ssa_verify(const Proc *proc, const char *after);

#endif
