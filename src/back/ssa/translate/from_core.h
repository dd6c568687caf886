// from_core.h: translates a function of a closed program into SSA.
#ifndef BACK_SSA_TRANSLATE_FROM_CORE_H
#define BACK_SSA_TRANSLATE_FROM_CORE_H

#include "back/ssa/isa.h"

Proc *ssa_from_core(Arena *a, const SsaProgram *whole, const Fun *fun);

#endif
