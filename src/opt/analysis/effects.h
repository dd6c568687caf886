// effects.h: keeps Fun.is_pure and Fun.never_returns true.
//
// The simplifier proves both as it goes, because it needs each callee's before it goes on with the
// caller. Most passes cannot make either false; after one that can, the pass manager calls this.
#ifndef OPT_ANALYSIS_EFFECTS_H
#define OPT_ANALYSIS_EFFECTS_H

#include "opt/analysis/analyses.h"

// Whether a function that has this primitive can still be pure.
static inline bool effects_allow_purity(const Expr *prim) {
    return !(core_effects(prim) & (FX_RAISES | FX_WRITES | FX_READS));
}

// Withdraws each claim that a function's body, or its callees' claims, no longer bear out.
void effects_review(const Program *p, Analyses *analyses);

#endif
