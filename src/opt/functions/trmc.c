// trmc.c: a function that puts its own result in a block makes the block first, with a hole, and
// loops to fill the hole. The first hole is in a block of its own, the root.
//
// The loop counts its turns, so that a recursion that has run away still ends in Stack_overflow.
#include "opt/functions/trmc.h"

#include "core/clone.h"
#include "core/rewrite.h"

// A recursive call, then steps that could as well come first, one of them `cell`, then a return.
typedef struct {
    Expr *call, *cell, *end;
    size_t field;
} Site;

typedef struct {
    VEC(Site) sites;
    ExprVec exits; // The other returns and tail calls.
    size_t other_self_calls;
    bool has_other_tail_calls;
} Plan;

static size_t count_of(VarVec vars, Var v, size_t *position) {
    size_t count = 0;
    for (size_t i = 0; i < vars.len; i++) {
        if (!var_eq(vars.at[i], v)) continue;
        *position = i;
        count++;
    }
    return count;
}

// A step that goes before the recursive call runs even if that call raises. So it must have no
// effect, and must not open what might be a dummy, unless the function has asked for this order.
static bool can_go_first(const Program *p, const Fun *self, const Expr *e) {
    if (e->handler.id != 0) return false;
    bool may_load = p->shapes.dummies == DUMMIES_NONE || self->is_tail_mod_cons;
    const Fun *callee = direct_callee(p, e);
    if (e->kind == EXPR_CALL) return may_load && callee && callee->is_pure;
    unsigned allowed = FX_ALLOCATES | (may_load ? FX_LOADS : FX_NONE);
    return e->kind == EXPR_PRIM && !(core_effects(e) & ~allowed);
}

static bool find_site(const Program *p, const Fun *self, Expr *call, Site *site) {
    *site = (Site){.call = call};
    if (call->handler.id != 0) return false;
    Var unfinished = call->results.at[0]; // The outermost value so far that holds the hole.
    Var inner = unfinished;
    Expr *e = skip_erased(call->next);
    for (; e->kind != EXPR_RETURN; e = skip_erased(e->next)) {
        if (!can_go_first(p, self, e)) return false;
        size_t position = 0;
        if (site->cell && count_of(e->operands, call->results.at[0], &position) > 0) return false;
        if (site->cell && count_of(e->operands, inner, &position) > 0) return false;
        size_t uses = count_of(e->operands, unfinished, &position);
        if (uses == 0) continue;
        // One cell around another is the most, so that these three name all that is unfinished.
        bool is_third = site->cell && !var_eq(unfinished, site->cell->results.at[0]);
        if (uses > 1 || !is_prim(e, PRIM_MAKE_BLOCK) || is_third) return false;
        if (!site->cell) *site = (Site){call, e, NULL, position};
        inner = unfinished;
        unfinished = e->results.at[0];
    }
    site->end = e;
    return site->cell && var_eq(e->operands.at[0], unfinished);
}

static Plan make_plan(Arena *a, const Program *p, const Fun *fun, const Fun *self) {
    Plan plan = {0};
    const Expr *site_end = NULL;
    ExprVec nodes = core_own_nodes(a, fun->body);
    for (size_t i = 0; i < nodes.len; i++) {
        Expr *e = nodes.at[i];
        const Fun *callee = direct_callee(p, e);
        Site site;
        if (e->kind == EXPR_CALL && callee == self) {
            bool fits = find_site(p, self, e, &site) &&
                        (plan.sites.len == 0 || plan.sites.at[0].field == site.field);
            if (fits) VEC_PUSH(a, &plan.sites, site);
            if (fits) site_end = site.end;
            plan.other_self_calls += !fits;
        } else if (e->kind == EXPR_TAIL_CALL || (e->kind == EXPR_RETURN && e != site_end)) {
            VEC_PUSH(a, &plan.exits, e);
            bool returns = !callee || (callee != self && !callee->never_returns);
            plan.has_other_tail_calls |= e->kind == EXPR_TAIL_CALL && returns;
        }
    }
    return plan;
}

typedef struct {
    Label loop, done;
    Var holder; // The block with the hole.
    size_t field;
    VarVec fuel; // How much deeper the recursion may go; empty if it has no limit.
} Destination;

static VarVec spend_fuel(Builder *b, VarVec fuel) {
    if (fuel.len == 0) return fuel;
    Program *p = b->p;
    Var left = build_binary(b, PRIM_SUB, fuel.at[0], core_int(p, 1));
    Builder overflow = build_if(b, build_binary(b, PRIM_LT, left, core_int(p, 0)));
    build_raise(&overflow, p->exceptions[EXN_STACK_OVERFLOW]);
    return VARS(p, left);
}

static void rewrite_site(Program *p, Site site, Destination t) {
    VarVec args = vars_copy(p, call_arguments(site.call));
    VEC_PUSH(p->arena, &args, site.cell->results.at[0]);
    rewrite_erase(site.call);
    site.cell->prim.op = PRIM_MAKE_MUTABLE;
    site.cell->operands.at[site.field] = core_data_int(p, 0);
    Builder b;
    Var outermost = rewrite_detach(p, site.end, &b)->operands.at[0];
    build_indexed(&b, PRIM_SET_FIELD, (int64_t)t.field, VARS(p, t.holder, outermost));
    args = vars_append(p, args, spend_fuel(&b, t.fuel));
    build_jump(&b, t.loop, args);
}

static void rewrite_exit(Program *p, Expr *e, const Fun *self, Destination t) {
    Builder b;
    Expr *old = rewrite_detach(p, e, &b);
    if (direct_callee(p, old) == self) {
        VarVec args = vars_append(p, call_arguments(old), VARS(p, t.holder));
        build_jump(&b, t.loop, vars_append(p, args, t.fuel));
        return;
    }
    Var result = old->operands.at[0];
    if (old->kind == EXPR_TAIL_CALL) {
        old->kind = EXPR_CALL;
        old->results = vars_temps(p, 1);
        result = old->results.at[0];
        build_node(&b, old);
    }
    build_indexed(&b, PRIM_SET_FIELD, (int64_t)t.field, VARS(p, t.holder, result));
    build_jump(&b, t.done, NO_VARS);
}

static void make_loop(Program *p, Fun *fun, const Fun *self, Plan plan, VarVec limit) {
    Destination t = {.holder = core_var(p, sym_of("last"), shape_of(SHAPE_BLOCK))};
    if (limit.len > 0) t.fuel = VARS(p, core_var(p, sym_of("fuel"), shape_of(SHAPE_INT)));
    // NOLINTNEXTLINE(*.NullDereference): a plan has a site.
    t.field = plan.sites.at[0].field;
    Expr *body = fun->body;
    Builder b = build_body(p, fun);
    VarVec blanks = {0};
    for (size_t i = 0; i <= t.field; i++) VEC_PUSH(p->arena, &blanks, core_data_int(p, 0));
    Var root = build_prim(&b, PRIM_MAKE_MUTABLE, blanks);
    Join *done = build_join(&b, NO_VARS, false);
    Builder finish = build_at(&b, &done->body);
    Var result = build_indexed(&finish, PRIM_GET_MUTABLE, (int64_t)t.field, VARS(p, root));
    build_return(&finish, VARS(p, result));
    VarVec params = vars_append(p, fun->params, VARS(p, t.holder));
    Join *loop = build_join(&b, vars_append(p, params, t.fuel), true);
    loop->body = body;
    fun->params = vars_like(p, fun->params);
    build_jump(&b, loop->label, vars_append(p, vars_append(p, fun->params, VARS(p, root)), limit));
    t.loop = loop->label;
    t.done = done->label;
    for (size_t i = 0; i < plan.sites.len; i++) rewrite_site(p, plan.sites.at[i], t);
    for (size_t i = 0; i < plan.exits.len; i++) rewrite_exit(p, plan.exits.at[i], self, t);
    fun->is_tail_mod_cons = false;
}

// The variable that holds the greatest depth, which is bound when it is first wanted. The library's
// loops need none, and a small target has too little heap for one to matter.
static VarVec depth_limit(Program *p, const Fun *fun, Var *limit) {
    if (fun->is_library || !target_has_int64(p->target)) return NO_VARS;
    if (limit->id != 0) return VARS(p, *limit);
    Expr *rest;
    Builder b = rewrite_insert(p, &p->main->body, (Span){0}, &rest);
    *limit = build_runtime_call(&b, "fecho_recursion_limit", FX_NONE, VARS(p, core_unit(p)));
    core_info(p, *limit)->name = sym_of("recursion_limit");
    core_info(p, *limit)->shape = shape_of(SHAPE_INT);
    *b.hole = rest;
    return VARS(p, *limit);
}

static bool transform(Arena *a, Cloner *cloner, Program *p, Expr *group, Fun *fun, Var *limit) {
    Plan plan = make_plan(a, p, fun, fun);
    // Where recursion branches, it is shallow, and the stack is cheaper than stores.
    if (plan.sites.len == 0 || (plan.other_self_calls > 0 && !fun->is_tail_mod_cons)) return false;
    core_remark(p, fun->span, "made %s a loop, modulo cons", core_name(p, fun->var));
    if (!plan.has_other_tail_calls) {
        make_loop(p, fun, fun, plan, depth_limit(p, fun, limit));
        return true;
    }
    // Until there is a block to fill, those must stay tail calls. So the loop is a copy.
    cloner_reset(cloner, 0);
    Fun *copy = clone_fun(cloner, fun);
    make_loop(p, copy, fun, make_plan(a, p, copy, fun), depth_limit(p, fun, limit));
    VEC_PUSH(p->arena, &group->funs.list, copy);
    for (size_t i = 0; i < plan.sites.len; i++) plan.sites.at[i].call->operands.at[0] = copy->var;
    fun->is_tail_mod_cons = false;
    return true;
}

static bool trmc(Program *p, ExprVec nodes, bool only_promised) {
    Arena scratch = {0};
    Cloner *cloner = cloner_new(&scratch, p);
    bool changed = false;
    Var limit = NO_VAR;
    for (size_t n = nodes.len; n-- > 0;) {
        Expr *e = nodes.at[n];
        if (e->kind != EXPR_FUNS || !e->funs.is_recursive) continue;
        for (size_t i = e->funs.list.len; i-- > 0;) {
            Fun *fun = e->funs.list.at[i];
            if (is_single_value(fun->results) && (fun->is_tail_mod_cons || !only_promised))
                changed |= transform(&scratch, cloner, p, e, fun, &limit);
        }
    }
    arena_free(&scratch);
    return changed;
}

bool trmc_promised(Program *p, Analyses *analyses) {
    return trmc(p, analyses_nodes(analyses), true);
}

bool trmc_all(Program *p, Analyses *analyses) { return trmc(p, analyses_nodes(analyses), false); }
