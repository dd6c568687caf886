// passes.h: the passes on SSA. Each needs cfg_analyse, and is followed by ssa_tidy.
#ifndef BACK_SSA_PASSES_PASSES_H
#define BACK_SSA_PASSES_PASSES_H

#include "back/ssa/cfg.h"
#include "back/ssa/isa.h"

// Carries out replacements, removes what is dead or trivial, and runs cfg_analyse.
void ssa_tidy(Proc *proc);

// Each gives whether it may have changed anything.
bool ssa_number_values(Proc *proc);
bool ssa_convert_ifs(Proc *proc);
bool ssa_rotate_loops(Proc *proc);
bool ssa_hoist_invariants(Proc *proc);
bool ssa_prove_tests(Proc *proc);
bool ssa_reduce_strength(Proc *proc);
bool ssa_step_counters(Proc *proc);
bool ssa_narrow_words(Proc *proc);
bool ssa_sink_values(Proc *proc);
bool ssa_merge_reserves(Proc *proc);
bool ssa_copy_tails(Proc *proc);

#endif
