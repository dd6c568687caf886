#include "core/rewrite.h"

#include "core/trace.h"

void rewrite_erase(Expr *e) { *e = (Expr){.kind = EXPR_JOINS, .span = e->span, .next = e->next}; }

Expr *rewrite_detach(Program *p, Expr *e, Builder *b) {
    Expr *moved = arena_copy(p->arena, e, 1, sizeof *e);
    *b = (Builder){.p = p, .hole = &e->next, .span = e->span, .handler = e->handler};
    b->site = trace_site(e);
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

static void end_with_jump(Program *p, Expr *tail_call, const Expr *site, Label result) {
    tail_call->kind = EXPR_CALL;
    tail_call->results = vars_like(p, site->results);
    tail_call->next = core_expr(p, EXPR_JUMP, tail_call->span, vars_copy(p, tail_call->results));
    tail_call->next->target = result;
}

void rewrite_as_local(Program *p, Expr *body, const Expr *call, Label result) {
    for (Expr *e = body; e; e = e->next) {
        if (e->kind == EXPR_TAIL_CALL) end_with_jump(p, e, call, result);
        if (e->kind == EXPR_CALL || e->kind == EXPR_PRIM) {
            bool can_raise = core_effects(e) & (FX_RAISES | FX_ALLOCATES);
            trace_through(p, e, call);
            if (can_raise && e->handler.id == 0) e->handler = call->handler;
        } else if (e->kind == EXPR_RETURN || (e->kind == EXPR_RAISE && call->handler.id != 0)) {
            e->target = e->kind == EXPR_RETURN ? result : call->handler;
            e->kind = EXPR_JUMP;
        } else if (e->kind == EXPR_JOINS || e->kind == EXPR_SWITCH) {
            for (size_t i = 0; core_nested(e, i); i++)
                rewrite_as_local(p, *core_nested(e, i), call, result);
        }
    }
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
