// lift.c: lambda lifting (Johnsson 1985), one strongly connected group at a time, outermost first.
//   let power(x, n) =                        let rec go(x, i) = ... go(x, i - 1) in
//     let rec go(i) = ... go(i - 1) in  =>   let power(x, n) = go(x, n)
//     go(n)
// A function's value is made once, where the function was bound, so that `==` still knows it. One
// that needs its own value reads it from a cell.
#include "teach/lift.h"

#include "core/free_vars.h"
#include "core/rewrite.h"
#include "opt/functions/dead_code.h"
#include "teach/boxing.h"
#include "teach/toplevel.h"

typedef struct {
    VarVec env;     // The free variables of its members, and of the functions that they call.
    bool has_value; // Then `env` is passed boxed.
} Group;

typedef struct {
    Group *group;   // Of a function.
    Var value;      // Of a function that is used as one.
    Var cell;       // Of a function that its own group uses as a value.
    Symbol surname; // Of a function: the name of the nearest one around it that has its own.
    const Group *listed_in;
    Var local; // Of a free variable, in the function being rewritten.
} VarState;

typedef struct {
    Program *p;
    Arena *arena;
    VEC(VarState) vars;
} Lifter;

static VarState *state_of(Lifter *l, Var v) {
    VEC_GROW(l->arena, &l->vars, l->p->vars.len);
    return &l->vars.at[v.id];
}

static Symbol compound_name(Arena *a, const char *first, const char *second) {
    return sym_of(arena_printf(a, "%s_%s", first, second));
}

// Values

static size_t first_value_operand(const Program *p, const Expr *e) {
    return direct_callee(p, e) ? 1 : 0;
}

static void read_cells(Lifter *l, const Group *group, Expr *e) {
    Program *p = l->p;
    Builder b = {0};
    for (size_t i = first_value_operand(p, e); i < e->operands.len; i++) {
        Var v = e->operands.at[i];
        if (state_of(l, v)->group != group) continue;
        if (state_of(l, v)->cell.id == 0) {
            Symbol name = compound_name(l->arena, core_word_name(p, v), "cell");
            Var cell = core_var(p, name, shape_of(SHAPE_BLOCK));
            state_of(l, v)->cell = cell;
        }
        if (!b.p) e = rewrite_detach(p, e, &b);
        e->operands.at[i] = build_unary(&b, PRIM_GET_MUTABLE, state_of(l, v)->cell);
    }
    if (b.p) build_node(&b, e);
}

static void make_cell(Builder *b, Var cell) {
    Expr **node = b->hole;
    build_unary(b, PRIM_MAKE_MUTABLE, core_unit(b->p));
    (*node)->results.at[0] = cell;
}

// Follows the group with a call for each value, which as yet has no arguments.
static void make_values(Lifter *l, Group *group, Expr *e, const bool *escapes) {
    Program *p = l->p;
    FunVec funs = e->funs.list;
    for (size_t i = 0; i < funs.len && e->funs.is_recursive; i++) {
        ExprVec nodes = core_nodes(l->arena, funs.at[i]->body);
        for (size_t n = 0; n < nodes.len; n++) read_cells(l, group, nodes.at[n]);
    }
    Builder b;
    Expr *binding = rewrite_detach(p, e, &b);
    Expr *rest = binding->next;
    for (size_t i = 0; i < funs.len; i++) {
        Var cell = state_of(l, funs.at[i]->var)->cell;
        if (cell.id != 0) make_cell(&b, cell);
    }
    build_node(&b, binding);
    for (size_t i = 0; i < funs.len; i++) {
        Var code = funs.at[i]->var, cell = state_of(l, code)->cell;
        if (!escapes[code.id]) continue;
        Var value = core_var_like(p, code);
        build_call(&b, code, NO_VARS)->results.at[0] = value;
        if (cell.id != 0) build_binary(&b, PRIM_SET_FIELD, cell, value);
        state_of(l, code)->value = value;
    }
    *b.hole = rest;
}

static void separate_values(Lifter *l) {
    Program *p = l->p;
    const bool *is_closed = toplevel_closed_funs(l->arena, p);
    const bool *escapes = free_vars_find(l->arena, p).escapes;
    ExprVec nodes = core_nodes(l->arena, p->main->body);
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        if (e->kind != EXPR_FUNS) continue;
        Group *group = NEW(l->arena, Group, 1);
        for (size_t i = 0; i < e->funs.list.len; i++) {
            Var code = e->funs.list.at[i]->var;
            state_of(l, code)->group = group;
            group->has_value |= escapes[code.id] && !is_closed[code.id];
        }
        if (group->has_value) make_values(l, group, e, escapes);
    }
    nodes = core_nodes(l->arena, p->main->body);
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        if (e->kind == EXPR_CALL && e->operands.len == 1) continue;
        for (size_t i = first_value_operand(p, e); i < e->operands.len; i++) {
            Var value = state_of(l, e->operands.at[i])->value;
            if (value.id != 0) e->operands.at[i] = value;
        }
    }
}

// Free variables

static void add_to_env(Lifter *l, Group *group, Var v) {
    if (state_of(l, v)->listed_in == group) return;
    state_of(l, v)->listed_in = group;
    VEC_PUSH(l->arena, &group->env, v);
}

static void extend_env(Lifter *l, Group *group, VarVec free) {
    for (size_t i = 0; i < free.len; i++) {
        const Group *other = state_of(l, free.at[i])->group;
        if (!other) add_to_env(l, group, free.at[i]);
        for (size_t k = 0; other && other != group && k < other->env.len; k++)
            add_to_env(l, group, other->env.at[k]);
    }
}

static void find_envs(Lifter *l) {
    FreeVars free = free_vars_find(l->arena, l->p);
    ExprVec nodes = core_nodes(l->arena, l->p->main->body);
    for (size_t n = 0; n < nodes.len; n++) {
        if (nodes.at[n]->kind != EXPR_FUNS) continue;
        FunVec funs = nodes.at[n]->funs.list;
        Group *group = state_of(l, funs.at[0]->var)->group;
        for (size_t i = 0; i < funs.len; i++) extend_env(l, group, free.of_fun[funs.at[i]->var.id]);
        toplevel_sort_vars(group->env);
    }
}

// Rewriting

static Var local_name(Lifter *l, Var v) {
    Var local = state_of(l, v)->local;
    return local.id != 0 ? local : v;
}

static void pass_env(Lifter *l, Expr *e, const Group *callee) {
    Program *p = l->p;
    Builder b;
    Expr *call = rewrite_detach(p, e, &b);
    VarVec operands = VARS(p, call->operands.at[0]);
    for (size_t i = 0; i < callee->env.len; i++) {
        Var item = local_name(l, callee->env.at[i]);
        if (callee->has_value) item = boxing_box(&b, item);
        VEC_PUSH(p->arena, &operands, item);
    }
    call->operands = vars_append(p, operands, call_arguments(call));
    build_node(&b, call);
}

static void take_env(Lifter *l, Fun *fun, const Group *group) {
    Program *p = l->p;
    VarVec params = vars_like(p, group->env);
    Expr *rest;
    Builder b = rewrite_insert(p, &fun->body, fun->span, &rest);
    for (size_t i = 0; i < params.len; i++) {
        Var local = params.at[i];
        state_of(l, group->env.at[i])->local = local;
        if (!group->has_value || core_rep(p, local) == REP_VALUE) continue;
        params.at[i] = core_temp(p, REP_VALUE);
        boxing_unbox(&b, params.at[i], local);
    }
    *b.hole = rest;
    fun->params = vars_append(p, params, fun->params);
}

// At top level `k` or `fun` would say nothing, so they become `height_k` and `map_fun`.
static void name_inner(Lifter *l, const Fun *outer, const Fun *inner) {
    Program *p = l->p;
    Symbol surname = state_of(l, outer->var)->surname;
    VarInfo *info = core_info(p, inner->var);
    if (info->name.id != 0 && !info->is_continuation) {
        surname = sym_of(core_word_name(p, inner->var));
    } else if (!info->is_continuation || inner->span.start != 0) {
        info->name = compound_name(l->arena, sym_text(surname), core_name(p, inner->var));
    }
    state_of(l, inner->var)->surname = surname;
}

static void rewrite_fun(Lifter *l, Fun *fun) {
    ExprVec nodes = core_own_nodes(l->arena, fun->body);
    const Group *group = state_of(l, fun->var)->group;
    if (group) take_env(l, fun, group);
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        for (size_t i = 0; i < e->operands.len; i++)
            e->operands.at[i] = local_name(l, e->operands.at[i]);
        const Group *callee = core_is_call(e) ? state_of(l, e->operands.at[0])->group : NULL;
        if (callee && callee->env.len > 0) pass_env(l, e, callee);
        if (e->kind != EXPR_FUNS) continue;
        for (size_t i = 0; i < e->funs.list.len; i++) name_inner(l, fun, e->funs.list.at[i]);
        rewrite_erase(e);
    }
    for (size_t i = 0; group && i < group->env.len; i++)
        state_of(l, group->env.at[i])->local = NO_VAR;
}

void lift_functions(Program *p) {
    toplevel_separate(p);
    Arena scratch = {0};
    Lifter l = {.p = p, .arena = &scratch};
    separate_values(&l);
    find_envs(&l);
    FunVec funs = core_funs(&scratch, p), lifted = {0};
    state_of(&l, p->main->var)->surname = sym_of("main");
    for (size_t i = 0; i < funs.len; i++) rewrite_fun(&l, funs.at[i]);
    for (size_t i = 1; i < funs.len; i++) VEC_PUSH(p->arena, &lifted, funs.at[i]);
    toplevel_bind(p, lifted);
    dead_code_remove(p);
    arena_free(&scratch);
}
