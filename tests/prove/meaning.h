// meaning.h: what each primitive of Core and each operation of SSA computes.
#ifndef PROVE_MEANING_H
#define PROVE_MEANING_H

#include "tests/prove/run.h"

Result meaning_of_prim(Run *r, const Expr *e, TermVec operands);
Term *meaning_of_arity(Run *r, Term *closure); // Untagged.

// Of arithmetic, a load or a store, which gives NULL.
Term *meaning_of_instr(Run *r, const Instr *instr, Term *const *operands);
Term *meaning_of_cond(Run *r, Cond cond, Term *x, Term *y);

#endif
