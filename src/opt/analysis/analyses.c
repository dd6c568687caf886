#include "opt/analysis/analyses.h"

#include "core/rewrite.h"

ExprVec analyses_nodes(Analyses *a) {
    if (a->nodes.len == 0) a->nodes = core_nodes(&a->arena, a->program->main->body);
    return a->nodes;
}

FunVec analyses_funs(Analyses *a) {
    if (a->funs.len > 0) return a->funs;
    VEC_PUSH(&a->arena, &a->funs, a->program->main);
    ExprVec nodes = analyses_nodes(a);
    for (size_t n = 0; n < nodes.len; n++) {
        const Expr *e = nodes.at[n];
        for (size_t i = 0; e->kind == EXPR_FUNS && i < e->funs.list.len; i++)
            VEC_PUSH(&a->arena, &a->funs, e->funs.list.at[i]);
    }
    return a->funs;
}

const Uses *analyses_uses(Analyses *a) {
    if (a->uses) return a->uses;
    Uses *uses = NEW(&a->arena, Uses, a->program->vars.len);
    ExprVec nodes = analyses_nodes(a);
    for (size_t n = 0; n < nodes.len; n++) {
        const Expr *e = nodes.at[n];
        for (size_t i = 0; i < e->operands.len; i++) {
            uses[e->operands.at[i].id].count++;
            uses[e->operands.at[i].id].escapes |= i > 0 || !direct_callee(a->program, e);
        }
    }
    return a->uses = uses;
}

const CallGraph *analyses_call_graph(Analyses *a) {
    if (!a->call_graph) a->call_graph = call_graph_find(&a->arena, a->program);
    return a->call_graph;
}

void analyses_forget(Analyses *a) {
    arena_free(&a->arena);
    *a = (Analyses){.program = a->program};
}
