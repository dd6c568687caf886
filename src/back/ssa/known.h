// known.h: inequalities that hold at a point of a walk over the dominator tree, and what they
// imply.
#ifndef BACK_SSA_KNOWN_H
#define BACK_SSA_KNOWN_H

#include "back/ssa/range.h"

typedef struct Fact Fact;

typedef enum { SIDE_LOW, SIDE_HIGH } Side;

typedef struct {
    const Proc *proc;
    const Block *block; // The walk sets it. A fact holds in the blocks that its own dominates.
    Fact **bounds[2];   // By side, and then by value.
    const Instr *tagged_zero;
    int fuel; // Keeps each question's cost constant.
} Known;

Known known_new(Proc *proc);

// Here and below, x <= y + slack is meant of the integers, with no wrapping.
void known_add_at_most(Known *k, const Instr *x, const Instr *y, int64_t slack);
void known_add(Known *k, Cond cond, const Instr *x, const Instr *y);

Range known_range(Known *k, const Instr *value);
bool known_at_most(Known *k, const Instr *x, const Instr *y, int64_t slack);
Verdict known_decide(Known *k, Cond cond, const Instr *x, const Instr *y);

#endif
