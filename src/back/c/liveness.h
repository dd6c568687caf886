// liveness.h: what each node of a closed function still needs.
//
// A variable is live only if something observable depends on it, so the operands of an unused pure
// primitive are not, nor is what is passed to an unused parameter of a join.
#ifndef BACK_C_LIVENESS_H
#define BACK_C_LIVENESS_H

#include "core/core.h"

typedef VEC(Label) LabelVec;

typedef struct {
    VarVec vars;    // In order of id. No constants.
    LabelVec loops; // The recursive joins in scope that can still be reached.
} Live;

typedef struct {
    Arena *arena;
    const Program *program;
    ExprVec nodes; // As core_own_nodes lists them.
    Map live;      // By node.
    Map joins;     // By label.
    Map is_loop;   // By label.
} RootLiveness;

RootLiveness cgen_liveness_analyse(Arena *a, const Program *p, const Fun *fun);

Live liveness_before(const RootLiveness *l, const Expr *e);

// What outlives a primitive or a call, whether it returns or raises. Its results are left out.
Live liveness_across(const RootLiveness *l, const Expr *e);

// What a join needs besides its parameters.
Live liveness_into(const RootLiveness *l, Label label);

bool liveness_is_dead(const RootLiveness *l, const Expr *e); // A primitive that need not run.
const Join *liveness_join(const RootLiveness *l, Label label);
bool live_has(Live live, Var v);

#endif
