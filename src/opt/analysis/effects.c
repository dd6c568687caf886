// effects.c: a claim that is withdrawn from a function is reviewed in its callers.
#include "opt/analysis/effects.h"

#include "core/rewrite.h"

static void review_node(const Program *p, Fun *fun, const Expr *e) {
    const Fun *callee = direct_callee(p, e);
    switch (e->kind) {
    case EXPR_PRIM: fun->is_pure &= effects_allow_purity(e); return;
    case EXPR_CALL:
    case EXPR_TAIL_CALL:
        fun->is_pure &= callee && callee != fun && callee->is_pure;
        fun->never_returns &= e->kind == EXPR_CALL || (callee && callee->never_returns);
        return;
    case EXPR_JOINS: fun->is_pure &= !e->joins.is_recursive; return; // It may not end.
    case EXPR_RETURN: fun->never_returns = false; return;
    case EXPR_RAISE:
    case EXPR_UNREACHABLE: fun->is_pure = false; return;
    case EXPR_FUNS:
    case EXPR_JUMP:
    case EXPR_SWITCH: return;
    }
}

static int claims_of(const Fun *fun) { return fun->is_pure + fun->never_returns; }

// Says whether the function lost a claim.
static bool review_body(const Program *p, Fun *fun) {
    int claims = claims_of(fun);
    if (claims == 0) return false;
    Arena scratch = {0};
    ExprVec nodes = core_own_nodes(&scratch, fun->body);
    for (size_t i = 0; i < nodes.len; i++) review_node(p, fun, nodes.at[i]);
    arena_free(&scratch);
    return claims_of(fun) < claims;
}

void effects_review(const Program *p, Analyses *analyses) {
    Arena scratch = {0};
    const CallGraph *graph = analyses_call_graph(analyses);
    FunVec weakened = {0};
    for (size_t g = 0; g < graph->groups.len; g++) {
        FunVec funs = graph->groups.at[g].node->funs.list;
        for (size_t i = 0; i < funs.len; i++)
            if (review_body(p, funs.at[i])) VEC_PUSH(&scratch, &weakened, funs.at[i]);
    }
    while (weakened.len > 0) {
        const Callers *callers = graph->callers[VEC_POP(&weakened)->var.id];
        for (size_t i = 0; callers && i < callers->calls.len; i++) {
            DirectCall call = callers->calls.at[i];
            int claims = claims_of(call.caller);
            review_node(p, call.caller, call.node);
            if (claims_of(call.caller) < claims) VEC_PUSH(&scratch, &weakened, call.caller);
        }
    }
    arena_free(&scratch);
}
