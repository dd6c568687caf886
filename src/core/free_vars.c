#include "core/free_vars.h"

typedef struct {
    const Program *p;
    Arena *arena;
    FreeVars found;
    const Fun **seen_in; // By variable: the last function that bound it or found it free.
} Finder;

static void bind_all(Finder *f, const Fun *fun, VarVec vars) {
    for (size_t i = 0; i < vars.len; i++) f->seen_in[vars.at[i].id] = fun;
}

static void use_all(Finder *f, const Fun *fun, VarVec vars) {
    for (size_t i = 0; i < vars.len; i++) {
        Var v = vars.at[i];
        if (f->seen_in[v.id] == fun || core_constant(f->p, v)) continue;
        f->seen_in[v.id] = fun;
        VEC_PUSH(f->arena, &f->found.of_fun[fun->var.id], v);
    }
}

static void visit_node(Finder *f, const Fun *fun, const Expr *e) {
    use_all(f, fun, e->operands);
    bool is_direct = core_is_call(e) && e->call.is_direct;
    for (size_t i = is_direct; i < e->operands.len; i++)
        f->found.escapes[e->operands.at[i].id] = true;
    bind_all(f, fun, e->results);
    if (e->kind == EXPR_JOINS) {
        for (size_t i = 0; i < e->joins.list.len; i++)
            bind_all(f, fun, e->joins.list.at[i]->params);
    } else if (e->kind == EXPR_FUNS) {
        FunVec funs = e->funs.list;
        for (size_t i = 0; i < funs.len; i++) f->seen_in[funs.at[i]->var.id] = fun;
        for (size_t i = 0; i < funs.len; i++) use_all(f, fun, f->found.of_fun[funs.at[i]->var.id]);
    }
}

FreeVars free_vars_find(Arena *a, const Program *p) {
    Arena scratch = {0};
    Finder f = {.p = p, .arena = a, .seen_in = NEW(&scratch, const Fun *, p->vars.len)};
    f.found = (FreeVars){NEW(a, VarVec, p->vars.len), NEW(a, bool, p->vars.len),
                         NEW(a, bool, p->vars.len)};
    FunVec funs = core_funs(&scratch, p);
    for (size_t i = funs.len; i-- > 0;) {
        const Fun *fun = funs.at[i];
        ExprVec nodes = core_own_nodes(&scratch, fun->body);
        bind_all(&f, fun, fun->params);
        for (size_t n = 0; n < nodes.len; n++) visit_node(&f, fun, nodes.at[n]);
    }
    for (size_t i = 0; i < funs.len; i++) {
        Var var = funs.at[i]->var;
        VarVec free = f.found.escapes[var.id] ? f.found.of_fun[var.id] : NO_VARS;
        for (size_t k = 0; k < free.len; k++)
            if (!var_eq(free.at[k], var)) f.found.is_in_closure[free.at[k].id] = true;
    }
    arena_free(&scratch);
    return f.found;
}
