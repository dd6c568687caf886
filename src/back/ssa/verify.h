// verify.h: checks the invariants in ssa.h.
#ifndef BACK_SSA_VERIFY_H
#define BACK_SSA_VERIFY_H

#include "back/ssa/ssa.h"

// Needs cfg_analyse. Ends in diag_bug, naming the pass `after`, if an invariant is broken.
void ssa_verify(const Proc *proc, const char *after);

#endif
