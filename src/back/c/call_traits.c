// call_traits.c: settles functions from the leaves of the call graph up. What is left is recursive.
#include "back/c/call_traits.h"

enum { MOST_UNCHECKED_DEPTH = 24 };

typedef struct {
    Reach reach;
    uint32_t unsettled_calls;
    uint32_t depth;
    VarVec callers; // One for each call.
} CallNode;

bool is_self_tail_call(const Fun *fun, const Expr *e) {
    return e->kind == EXPR_TAIL_CALL && e->call.is_direct && var_eq(e->call.code, fun->var);
}

static Reach reach_of_prim(const Expr *e) {
    unsigned effects = core_effects(e);
    if (effects & FX_ALLOCATES) return REACH_COLLECTS;
    if (!(effects & FX_RAISES)) return REACH_RETURNS;
    return e->prim.op == PRIM_EXTERN ? REACH_COLLECTS : REACH_RAISES;
}

Reach call_traits_reach(const CallTraits *traits, const Expr *e) {
    if (core_is_call(e)) return e->call.is_direct ? traits[e->call.code.id].reach : REACH_PAUSES;
    if (e->kind == EXPR_PRIM) return reach_of_prim(e);
    return e->kind == EXPR_RAISE ? REACH_RAISES : REACH_RETURNS;
}

static void scan_function(Arena *a, const Fun *fun, CallTraits *traits, CallNode *graph) {
    Arena scratch = {0};
    CallNode *node = &graph[fun->var.id];
    ExprVec nodes = core_own_nodes(&scratch, fun->body);
    for (size_t n = 0; n < nodes.len; n++) {
        const Expr *e = nodes.at[n];
        if (is_self_tail_call(fun, e)) continue;
        if (core_is_call(e) && e->call.is_direct) {
            node->unsettled_calls++;
            VEC_PUSH(a, &graph[e->call.code.id].callers, fun->var);
            continue;
        }
        node->reach = MAX(node->reach, call_traits_reach(traits, e));
        if (core_is_call(e)) traits[e->call.code.id].is_closure_code = true;
        if (e->kind == EXPR_PRIM && e->prim.op == PRIM_MAKE_CLOSURE)
            traits[e->operands.at[0].id].is_closure_code = true;
    }
    arena_free(&scratch);
}

static void settle(Arena *a, const Program *p, CallTraits *traits, CallNode *graph) {
    VarVec ready = {0};
    for (size_t i = 0; i < p->funs.len; i++) {
        Var fun = p->funs.at[i]->var;
        traits[fun.id].reach = REACH_PAUSES;
        if (!graph[fun.id].unsettled_calls) VEC_PUSH(a, &ready, fun);
    }
    while (ready.len) {
        Var fun = VEC_POP(&ready);
        const CallNode *node = &graph[fun.id];
        if (node->depth > MOST_UNCHECKED_DEPTH) continue;
        traits[fun.id].reach = node->reach;
        for (size_t i = 0; i < node->callers.len; i++) {
            CallNode *caller = &graph[node->callers.at[i].id];
            caller->reach = MAX(caller->reach, node->reach);
            caller->depth = MAX(caller->depth, node->depth + 1);
            if (--caller->unsettled_calls == 0) VEC_PUSH(a, &ready, node->callers.at[i]);
        }
    }
}

static void drop_idle_handlers(const Fun *fun, const CallTraits *traits) {
    Arena scratch = {0};
    ExprVec nodes = core_own_nodes(&scratch, fun->body);
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        // The runtime's own functions return a status instead.
        bool is_runtime_call =
            e->kind == EXPR_PRIM && e->prim.op == PRIM_EXTERN && !(core_effects(e) & FX_RAISES);
        if (is_runtime_call || call_traits_reach(traits, e) == REACH_RETURNS) e->handler = NO_LABEL;
    }
    arena_free(&scratch);
}

CallTraits *call_traits_find(Arena *a, Program *p) {
    Arena scratch = {0};
    CallTraits *traits = NEW(a, CallTraits, p->vars.len);
    CallNode *graph = NEW(&scratch, CallNode, p->vars.len);
    for (size_t i = 0; i < p->vars.len; i++) {
        const Const *constant = p->vars.at[i].constant;
        if (constant && constant->kind == CONST_CLOSURE && constant->fields.len)
            traits[constant->fields.at[0].id].is_closure_code = true;
    }
    for (size_t i = 0; i < p->funs.len; i++) scan_function(&scratch, p->funs.at[i], traits, graph);
    settle(&scratch, p, traits, graph);
    for (size_t i = 0; i < p->funs.len; i++) drop_idle_handlers(p->funs.at[i], traits);
    arena_free(&scratch);
    return traits;
}
