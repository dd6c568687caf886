// unroll.c: this halves the depth of calls, and half the base cases then need no call at all.
#include "opt/functions/unroll.h"

#include "core/clone.h"
#include "core/rewrite.h"

enum {
    MAX_SIZE = 48,    // In a larger function, the calls themselves are a small part of the time.
    MAX_GROWTH = 110, // Both calls of a binary recursion, or more calls of a smaller function.
};

static void inline_copy(Program *p, Cloner *cloner, Expr *e, const Fun *model) {
    Builder b;
    Expr *call = rewrite_detach(p, e, &b);
    cloner_reset(cloner, 1);
    VarVec params = clone_bind(cloner, model->params);
    Expr *body = clone_block(cloner, model->body);
    rewrite_as_local(p, body, call, rewrite_continuation(&b, call));
    rewrite_bind(&b, params, vars_copy(p, call_arguments(call)), body);
}

static bool unroll(Arena *a, Program *p, Cloner *cloner, Fun *fun) {
    size_t size = code_size(fun->body, MAX_SIZE);
    if (size > MAX_SIZE || fun->inline_hint == INLINE_NEVER) return false;
    ExprVec nodes = core_own_nodes(a, fun->body), calls = {0};
    for (size_t i = 0; i < nodes.len; i++) {
        Expr *e = nodes.at[i];
        if (e->kind == EXPR_FUNS) return false;
        if (e->kind == EXPR_CALL && direct_callee(p, e) == fun) VEC_PUSH(a, &calls, e);
    }
    if (calls.len == 0 || calls.len * size > MAX_GROWTH) return false;
    cloner_reset(cloner, 0);
    const Fun *model = clone_fun(cloner, fun);
    for (size_t i = 0; i < calls.len; i++) inline_copy(p, cloner, calls.at[i], model);
    core_remark(p, fun->span, "unrolled the recursion of %s", core_name(p, fun->var));
    return true;
}

static bool calls_itself(const CallGraph *graph, const Fun *fun) {
    const Callers *callers = graph->callers[fun->var.id];
    for (size_t i = 0; callers && i < callers->calls.len; i++)
        if (callers->calls.at[i].caller == fun) return true;
    return false;
}

bool unroll_recursion(Program *p, Analyses *analyses) {
    Arena scratch = {0};
    Cloner *cloner = cloner_new(&scratch, p);
    const CallGraph *graph = analyses_call_graph(analyses);
    FunVec funs = analyses_funs(analyses);
    bool changed = false;
    for (size_t i = 0; i < funs.len; i++)
        if (calls_itself(graph, funs.at[i])) changed |= unroll(&scratch, p, cloner, funs.at[i]);
    arena_free(&scratch);
    return changed;
}
