// from_core.h: translates a function of a closed program into SSA.
#ifndef SSA_FROM_CORE_H
#define SSA_FROM_CORE_H

#include "ssa/machine.h"

Proc *ssa_from_core(Arena *a, const Backend *backend, const Fun *fun);

#endif
