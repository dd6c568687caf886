#include "opt/rewrite.h"

void rewrite_erase(Expr *e) { *e = (Expr){.kind = EXPR_JOINS, .span = e->span, .next = e->next}; }

Expr *rewrite_detach(Program *p, Expr *e, Builder *b) {
    Expr *moved = arena_copy(p->arena, e, 1, sizeof *e);
    *b = (Builder){.p = p, .hole = &e->next, .span = e->span, .handler = e->handler};
    rewrite_erase(e);
    return moved;
}

Builder rewrite_insert(Program *p, Expr **slot, Span span, Expr **rest) {
    *rest = *slot;
    return (Builder){.p = p, .hole = slot, .span = span};
}

void rewrite_bind(Builder *b, VarVec vars, VarVec values, Expr *rest) {
    Join *join = build_join(b, vars, false);
    join->body = rest;
    build_jump(b, join->label, values);
}

Label rewrite_continuation(Builder *b, const Expr *e) {
    Join *join = build_join(b, e->results, false);
    join->body = e->next;
    return join->label;
}

Expr *build_direct_call(Builder *b, const Fun *callee, VarVec args) {
    Expr *e = build_call(b, callee->var, args);
    e->call.is_direct = true;
    if (is_single_value(callee->results)) return e;
    e->results = NO_VARS;
    for (size_t i = 0; i < callee->results.len; i++)
        VEC_PUSH(b->p->arena, &e->results, core_temp(b->p, callee->results.at[i]));
    return e;
}

Expr *build_direct_tail_call(Builder *b, const Fun *callee, VarVec args) {
    Expr *e = build_tail_call(b, callee->var, args);
    e->call.is_direct = true;
    return e;
}

Fun *fun_like(Program *p, const Fun *model, VarVec params) {
    Fun *fun = arena_copy(p->arena, model, 1, sizeof *model);
    fun->var = core_var_like(p, model->var);
    fun->params = params;
    fun->results = reps_copy(p, model->results);
    fun->body = NULL;
    core_info(p, fun->var)->fun = fun;
    return fun;
}

VarVec vars_slice(Program *p, VarVec vars, size_t from, size_t to) {
    return from == to ? NO_VARS : core_vars(p, vars.at + from, to - from);
}

VarVec vars_copy(Program *p, VarVec vars) { return core_vars(p, vars.at, vars.len); }

VarVec vars_append(Program *p, VarVec first, VarVec second) {
    VarVec both = vars_copy(p, first);
    for (size_t i = 0; i < second.len; i++) VEC_PUSH(p->arena, &both, second.at[i]);
    return both;
}

VarVec vars_like(Program *p, VarVec models) {
    VarVec fresh = vars_copy(p, models);
    for (size_t i = 0; i < fresh.len; i++) fresh.at[i] = core_var_like(p, models.at[i]);
    return fresh;
}

VarVec vars_temps(Program *p, size_t count) {
    VarVec fresh = {0};
    for (size_t i = 0; i < count; i++) VEC_PUSH(p->arena, &fresh, core_temp(p, REP_VALUE));
    return fresh;
}

RepVec reps_copy(Program *p, RepVec reps) {
    if (reps.len == 0) return (RepVec){0};
    return (RepVec){arena_copy(p->arena, reps.at, reps.len, sizeof(Rep)), reps.len, reps.len};
}
