// arity.c: `(f a) s` becomes a call of a copy of `f` that takes `s` too and applies its own result.
// The original stays for callers that keep the result, so no work is ever repeated.
#include "opt/functions/arity.h"

#include "core/clone.h"
#include "core/rewrite.h"

enum {
    MAX_SIZE = 1500, // An evaluator in a monad is one large match, and has the most to gain.
    BUDGET = 20000,  // A dozen such in one pass.
    MAX_PARAMS = 8,  // Of ten registers for arguments, leaving some for unboxing and lifting.
    MAX_STEPS = 8,   // Between the two calls there is only the making of the second's arguments.
    TAIL_CALLS_FOLLOWED = 2, // Through an operator such as >>= to the `bind` that it names.
};

typedef struct {
    Expr *group; // That binds it.
    uint32_t uses;
} VarState;

typedef struct {
    Program *p;
    Arena *arena;
    Cloner *cloner;
    VEC(VarState) vars;
    Map raised; // By function and number of extra arguments.
    ExprVec calls;
    size_t budget;
    bool changed;
} Raiser;

static VarState *state_of(Raiser *r, Var v) {
    VEC_GROW(r->arena, &r->vars, v.id + 1);
    return &r->vars.at[v.id];
}

// The shared analyses would not know of the copies, which are raised in their turn.
static void survey(Raiser *r, ExprVec nodes) {
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        for (size_t i = 0; i < e->operands.len; i++) state_of(r, e->operands.at[i])->uses++;
        for (size_t i = 0; e->kind == EXPR_FUNS && i < e->funs.list.len; i++)
            state_of(r, e->funs.list.at[i]->var)->group = e;
        if (e->kind == EXPR_CALL && e->call.is_direct && e->results.len == 1)
            VEC_PUSH(r->arena, &r->calls, e);
    }
}

static bool returns_known_function(Raiser *r, const Fun *fun, int tail_calls_left) {
    if (code_size(fun->body, MAX_SIZE) > MAX_SIZE) return false;
    ExprVec nodes = core_own_nodes(r->arena, fun->body);
    for (size_t i = 0; i < nodes.len; i++) {
        const Expr *e = nodes.at[i];
        if (e->kind == EXPR_RETURN && core_fun_of(r->p, e->operands.at[0])) return true;
        const Fun *callee = e->kind == EXPR_TAIL_CALL ? direct_callee(r->p, e) : NULL;
        if (callee && tail_calls_left > 0 && returns_known_function(r, callee, tail_calls_left - 1))
            return true;
    }
    return false;
}

static void apply_results(Raiser *r, Fun *fun, VarVec extra) {
    Program *p = r->p;
    ExprVec nodes = core_own_nodes(r->arena, fun->body);
    for (size_t i = 0; i < nodes.len; i++) {
        Expr *e = nodes.at[i];
        if (e->kind == EXPR_RETURN || (e->kind == EXPR_TAIL_CALL && !e->call.is_direct)) {
            Span span = e->span.start != 0 ? e->span : fun->span;
            *e = *core_expr(p, EXPR_TAIL_CALL, span, vars_append(p, e->operands, extra));
        } else if (e->kind == EXPR_TAIL_CALL) {
            e->kind = EXPR_CALL;
            e->results = vars_temps(p, 1);
            e->next = core_expr(p, EXPR_TAIL_CALL, e->span, vars_append(p, e->results, extra));
        }
    }
}

// Gives `fun` itself if raising it would gain nothing.
static Fun *raise_fun(Raiser *r, Fun *fun, size_t extra_count) {
    Program *p = r->p;
    size_t size = code_size(fun->body, MAX_SIZE);
    if (fun->params.len + extra_count > MAX_PARAMS || size > r->budget) return fun;
    if (!returns_known_function(r, fun, TAIL_CALLS_FOLLOWED)) return fun;
    r->budget -= size;
    cloner_reset(r->cloner, 0);
    Fun *copy = clone_fun(r->cloner, fun);
    VarVec extra = vars_temps(p, extra_count);
    copy->params = vars_append(p, copy->params, extra);
    apply_results(r, copy, extra);
    Expr *group = state_of(r, fun->var)->group;
    VEC_PUSH(p->arena, &group->funs.list, copy);
    group->funs.is_recursive = true;
    state_of(r, copy->var)->group = group;
    survey(r, core_nodes(r->arena, copy->body));
    core_remark(p, fun->span, "raised the arity of %s", core_name(p, fun->var));
    return copy;
}

// The call that applies the result of `first`, if that is its one use, under the same handler, and
// nothing with an effect comes between.
static Expr *find_application(Raiser *r, const Expr *first) {
    Var result = first->results.at[0];
    if (state_of(r, result)->uses != 1) return NULL;
    Expr *e = skip_erased(first->next);
    for (int steps = 0; steps < MAX_STEPS && !core_is_call(e); steps++, e = skip_erased(e->next)) {
        bool is_pure = e->kind == EXPR_PRIM && !(core_effects(e) & ~(FX_LOADS | FX_ALLOCATES));
        // A load may be safe only because the first call returned.
        bool is_load = is_pure && (core_effects(e) & FX_LOADS);
        if ((!is_pure || is_load) && e->kind != EXPR_FUNS) return NULL;
    }
    bool applies = core_is_call(e) && var_eq(e->operands.at[0], result);
    return applies && e->handler.id == first->handler.id ? e : NULL;
}

static void merge_calls(Raiser *r, Expr *first) {
    Fun *callee = direct_callee(r->p, first);
    Expr *second = first->kind == EXPR_CALL && callee ? find_application(r, first) : NULL;
    if (!second || !is_single_value(callee->results)) return;
    uint64_t key = map_pair(callee->var.id, second->operands.len);
    Fun *raised = map_get(&r->raised, key).pointer;
    if (!raised) {
        raised = raise_fun(r, callee, second->operands.len - 1);
        map_slot(r->arena, &r->raised, key)->pointer = raised;
    }
    if (raised == callee) return;
    second->operands = vars_append(r->p, first->operands, call_arguments(second));
    second->operands.at[0] = raised->var;
    second->call = first->call;
    rewrite_erase(first);
    r->changed = true;
    if (second->kind == EXPR_CALL) VEC_PUSH(r->arena, &r->calls, second);
}

bool arity_raise(Program *p, Analyses *analyses) {
    Arena scratch = {0};
    Raiser r = {.p = p, .arena = &scratch, .cloner = cloner_new(&scratch, p), .budget = BUDGET};
    VEC_GROW(&scratch, &r.vars, p->vars.len);
    survey(&r, analyses_nodes(analyses));
    for (size_t i = 0; i < r.calls.len; i++) merge_calls(&r, r.calls.at[i]);
    arena_free(&scratch);
    return r.changed;
}
