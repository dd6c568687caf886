// passes.h: the passes on SSA. Each needs cfg_analyse, and is followed by ssa_tidy.
#ifndef SSA_PASSES_H
#define SSA_PASSES_H

#include "ssa/cfg.h"
#include "ssa/machine.h"

// Carries out replacements, removes what is dead or trivial, and runs cfg_analyse.
void ssa_tidy(Proc *proc);

#endif
