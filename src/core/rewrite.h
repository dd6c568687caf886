// rewrite.h: edits of Core in place, shared by the passes.
//
// A node that is edited keeps its address, so a list from core_nodes stays usable. Edits leave
// behind EXPR_JOINS nodes that bind nothing, which do nothing and which dead-code removal drops.
#ifndef CORE_REWRITE_H
#define CORE_REWRITE_H

#include "core/build.h"

void rewrite_erase(Expr *e); // Control passes straight to e->next.

// Moves the contents of `e` to a new node, and gives that. What `b` builds stands where `e` stood,
// with its span and handler; end it with build_node to put the old node back.
Expr *rewrite_detach(Program *p, Expr *e, Builder *b);

// A builder at `slot`, and what was there. End it with `*b.hole = rest`.
Builder rewrite_insert(Program *p, Expr **slot, Span span, Expr **rest);

// Ends the block by binding `vars` to `values` and going on with `rest`.
void rewrite_bind(Builder *b, VarVec vars, VarVec values, Expr *rest);

// Binds a join that takes the results of `e` and goes on as `e` does. Gives its label.
Label rewrite_continuation(Builder *b, const Expr *e);

Expr *build_direct_call(Builder *b, const Fun *callee, VarVec args); // With fresh results.
Expr *build_direct_tail_call(Builder *b, const Fun *callee, VarVec args);

// A function with the name and attributes of `model`, and no body.
Fun *fun_like(Program *p, const Fun *model, VarVec params);

VarVec vars_slice(Program *p, VarVec vars, size_t from, size_t to); // A copy.
VarVec vars_copy(Program *p, VarVec vars);
VarVec vars_append(Program *p, VarVec first, VarVec second);
VarVec vars_like(Program *p, VarVec models); // Fresh variables.
VarVec vars_temps(Program *p, size_t count); // Fresh values.
RepVec reps_copy(Program *p, RepVec reps);

// The first node from `e` on that does something.
static inline Expr *skip_erased(Expr *e) {
    while (e->kind == EXPR_JOINS && e->joins.list.len == 0) e = e->next;
    return e;
}

// Makes a function's body fit where `call` stands: what it returns goes to `result`, and what it
// raises to the call's handler.
void rewrite_as_local(Program *p, Expr *body, const Expr *call, Label result);

static inline VarVec call_arguments(const Expr *call) {
    return (VarVec){call->operands.at + 1, call->operands.len - 1, call->operands.len - 1};
}

static inline bool is_prim(const Expr *e, Prim op) {
    return e && e->kind == EXPR_PRIM && e->prim.op == op;
}

static inline bool is_extern(const Expr *e, const char *name) {
    return is_prim(e, PRIM_EXTERN) && sym_is(e->prim.callee->name, name);
}

// The function that `e` calls, if it is a direct call.
static inline Fun *direct_callee(const Program *p, const Expr *e) {
    return core_is_call(e) && e->call.is_direct ? core_fun_of(p, e->operands.at[0]) : NULL;
}

static inline bool is_single_value(RepVec reps) { return reps.len == 1 && reps.at[0] == REP_VALUE; }

#endif
