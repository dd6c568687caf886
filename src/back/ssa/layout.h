// layout.h: the order in which a procedure's blocks are written.
#ifndef BACK_SSA_LAYOUT_H
#define BACK_SSA_LAYOUT_H

#include "back/ssa/ssa.h"

// Needs cfg_analyse. The entry comes first.
BlockVec ssa_layout(const Proc *proc);

#endif
