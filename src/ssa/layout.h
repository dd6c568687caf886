// layout.h: the order in which a procedure's blocks are written.
#ifndef SSA_LAYOUT_H
#define SSA_LAYOUT_H

#include "ssa/ssa.h"

// Needs cfg_analyse. The entry comes first.
BlockVec ssa_layout(const Proc *proc);

#endif
