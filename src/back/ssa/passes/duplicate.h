// duplicate.h: gives jumps their own copies of their targets, and keeps the procedure in SSA form.
#ifndef BACK_SSA_PASSES_DUPLICATE_H
#define BACK_SSA_PASSES_DUPLICATE_H

#include "back/ssa/cfg.h"

// Whether a copy of the block would cost at most this many instructions.
bool ssa_can_duplicate(const Block *block, size_t most_instrs);

// Each of `sources` ends in a jump to a block that can be duplicated. A target is left alone if its
// immediate dominator is also one. Gives whether anything changed.
bool ssa_duplicate_targets(Proc *proc, BlockVec sources);

#endif
