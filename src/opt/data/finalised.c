// finalised.c: follows values backwards from Gc.finalise, through known calls and jumps.
#include "opt/data/finalised.h"

#include "core/rewrite.h"

static const char finalise_name[] = "fecho_finaliser_add";

// A function's own variable stands for what it returns.
typedef struct {
    const Program *p;
    Arena *arena;
    VarVec *sources;    // By variable: those whose values it takes.
    Expr **definitions; // By variable, if a primitive binds it.
    const Join **joins; // By label.
} Origins;

static void add_sources(Origins *o, VarVec targets, VarVec sources) {
    for (size_t i = 0; i < targets.len && i < sources.len; i++)
        VEC_PUSH(o->arena, &o->sources[targets.at[i].id], sources.at[i]);
}

static void note_origins(Origins *o, Fun *fun, Expr *e) {
    VarVec returned = {&fun->var, 1, 1};
    Fun *callee = direct_callee(o->p, e);
    if (callee) {
        add_sources(o, callee->params, call_arguments(e));
        add_sources(o, e->kind == EXPR_CALL ? e->results : returned, (VarVec){&callee->var, 1, 1});
    }
    if (e->kind == EXPR_RETURN) add_sources(o, returned, e->operands);
    if (is_prim(e, PRIM_CAST)) add_sources(o, e->results, e->operands);
    if (e->kind == EXPR_PRIM && e->results.len == 1) o->definitions[e->results.at[0].id] = e;
    for (size_t i = 0; e->kind == EXPR_JOINS && i < e->joins.list.len; i++)
        o->joins[e->joins.list.at[i]->label.id] = e->joins.list.at[i];
    if (e->kind == EXPR_JUMP) add_sources(o, o->joins[e->target.id]->params, e->operands);
}

static Origins find_origins(Arena *a, const Program *p) {
    Origins o = {.p = p,
                 .arena = a,
                 .sources = NEW(a, VarVec, p->vars.len),
                 .definitions = NEW(a, Expr *, p->vars.len),
                 .joins = NEW(a, const Join *, p->label_count)};
    FunVec funs = core_funs(a, p);
    for (size_t i = 0; i < funs.len; i++) {
        ExprVec nodes = core_own_nodes(a, funs.at[i]->body);
        for (size_t n = 0; n < nodes.len; n++) note_origins(&o, funs.at[i], nodes.at[n]);
    }
    return o;
}

static void pin_origins(Arena *a, const Program *p, VarVec pending) {
    Origins o = find_origins(a, p);
    while (pending.len > 0) {
        Var v = VEC_POP(&pending);
        Expr *e = o.definitions[v.id];
        if (is_prim(e, PRIM_MAKE_BLOCK)) e->prim.op = PRIM_MAKE_MUTABLE;
        if (is_prim(e, PRIM_MAKE_FLOATS)) e->prim.op = PRIM_MAKE_MUTABLE_FLOATS;
        VarVec *sources = &o.sources[v.id];
        while (sources->len > 0) {
            Var source = VEC_POP(sources);
            VEC_PUSH(a, &pending, source);
        }
    }
}

bool finalised_pin_blocks(Program *p, Analyses *analyses) {
    Arena scratch = {0};
    ExprVec nodes = analyses_nodes(analyses);
    VarVec finalised = {0};
    for (size_t n = 0; n < nodes.len; n++) {
        p->has_weak_pointers |= is_extern(nodes.at[n], "fecho_ephemeron_create");
        if (is_extern(nodes.at[n], finalise_name))
            VEC_PUSH(&scratch, &finalised, nodes.at[n]->operands.at[0]);
    }
    p->has_finalisers = finalised.len > 0;
    if (p->has_finalisers) pin_origins(&scratch, p, finalised);
    arena_free(&scratch);
    return p->has_finalisers;
}

bool finalised_pin_loads(Program *p, Analyses *analyses) {
    if (!p->has_finalisers) return false;
    ExprVec nodes = analyses_nodes(analyses);
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        if (is_prim(e, PRIM_GET_FIELD)) e->prim.op = PRIM_GET_MUTABLE;
        if (is_prim(e, PRIM_GET_FLOAT)) e->prim.op = PRIM_GET_MUTABLE_FLOAT;
    }
    return true;
}
