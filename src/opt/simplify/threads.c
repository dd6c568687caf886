// threads.c: case of case.
//
// A join that starts by testing its parameter has the test's arms made into joins. What is left of
// it is so small that each jump that knows the outcome can take a copy, which then folds away.
#include "opt/simplify/simplifier.h"

enum {
    MAX_STEPS = 5, // A test loads a field and its tag, and perhaps compares and negates.
    // These bound the work for each jump that takes a copy, and so keep the pass linear. They are
    // above what a match that is written by hand has.
    MAX_HOISTED = 12,
    MAX_ARMS = 64,
    SEARCH_BUDGET = 400,
};

typedef struct {
    Join *join;
    size_t tested; // Which parameter.
    VarVec bound;  // The parameters, then the results of `steps`.
    ExprVec steps; // Primitives that lead from the parameter to the scrutinee.
    ExprVec joins; // Bound among the steps. They move out.
    Expr *branch;
} Test;

static size_t position_of(VarVec vars, Var v) {
    size_t i = 0;
    while (i < vars.len && !var_eq(vars.at[i], v)) i++;
    return i;
}

// Counts uses of `vars` under `e`, while there is budget.
static size_t count_uses(Expr *e, VarVec vars, int *budget) {
    size_t uses = 0;
    for (; e && --*budget > 0; e = e->next) {
        for (size_t i = 0; i < e->operands.len; i++)
            uses += position_of(vars, e->operands.at[i]) < vars.len;
        for (size_t i = 0; core_nested(e, i); i++)
            uses += count_uses(*core_nested(e, i), vars, budget);
    }
    return uses;
}

// Whether the joins among the steps need nothing that the test binds. Either they are small
// enough to search, or the rest of the test is, and accounts for every use.
static bool can_hoist(Simplifier *s, const Test *t) {
    int budget = SEARCH_BUDGET;
    size_t uses = 0;
    for (size_t i = 0; i < t->joins.len; i++)
        uses += count_uses(t->joins.at[i]->joins.list.at[0]->body, t->bound, &budget);
    if (uses > 0 || budget > 0) return uses == 0;
    budget = SEARCH_BUDGET;
    uses = count_uses(t->branch, t->bound, &budget);
    for (size_t i = 0; i < t->steps.len; i++) {
        Expr step = {.kind = EXPR_RETURN, .operands = t->steps.at[i]->operands};
        uses += count_uses(&step, t->bound, &budget);
    }
    size_t expected = 0;
    for (size_t i = 0; i < t->bound.len; i++) {
        if (facts_of(s, t->bound.at[i])->uses == 0) return false;
        expected += facts_of(s, t->bound.at[i])->uses;
    }
    return budget > 0 && uses == expected;
}

// The parameter that alone decides `v`, or the number of parameters if there is none.
static size_t deciding_param(Simplifier *s, const Test *t, Var v) {
    size_t count = t->join->params.len, position = position_of(t->bound, v);
    if (position < count || position == t->bound.len) return MIN(position, count);
    VarVec operands = t->steps.at[position - count]->operands;
    size_t found = count;
    for (size_t i = 0; i < operands.len; i++) {
        if (core_constant(s->p, facts_resolve(s, operands.at[i]))) continue;
        if (found < count) return count;
        found = deciding_param(s, t, operands.at[i]);
        if (found == count) return count;
    }
    return found;
}

static bool find_test(Simplifier *s, Test *t) {
    for (size_t i = 0; i < t->join->params.len; i++)
        VEC_PUSH(s->arena, &t->bound, t->join->params.at[i]);
    Expr *e = skip_erased(t->join->body);
    for (; e->kind != EXPR_SWITCH; e = skip_erased(e->next)) {
        if (e->kind == EXPR_JOINS && !e->joins.is_recursive && e->joins.list.len == 1) {
            VEC_PUSH(s->arena, &t->joins, e);
        } else if (e->kind == EXPR_PRIM && e->results.len == 1 && !(core_effects(e) & ~FX_LOADS)) {
            VEC_PUSH(s->arena, &t->steps, e);
            VEC_PUSH(s->arena, &t->bound, e->results.at[0]);
        } else {
            return false;
        }
        if (t->steps.len > MAX_STEPS || t->joins.len > MAX_HOISTED) return false;
    }
    t->branch = e;
    t->tested = deciding_param(s, t, e->operands.at[0]);
    return e->branch.cases.len <= MAX_ARMS && t->tested < t->join->params.len;
}

static bool decides(Simplifier *s, const Test *t, JumpSite site) {
    return facts_is_known(s, site.jump->operands.at[t->tested]);
}

static void open_joins(Simplifier *s, Expr *node, PendingJoins like) {
    joins_open(s, node);
    VEC_LAST(&s->pending).bound_at = like.bound_at;
}

// The arm still uses the test's own variables. Visiting it replaces them all with its parameters.
static void outline_arm(Simplifier *s, Builder *b, const Test *t, Expr **arm, ExprVec *opened) {
    Program *p = s->p;
    *arm = skip_erased(*arm);
    if (is_plain_exit(*arm)) {
        if ((*arm)->kind == EXPR_JUMP) label_facts(s, (*arm)->target)->expected_uses = 0;
        return;
    }
    Expr **slot = b->hole;
    Join *join = build_join(b, vars_like(p, t->bound), false);
    VEC_PUSH(s->arena, opened, *slot);
    Builder body = build_at(b, &join->body);
    rewrite_bind(&body, vars_copy(p, t->bound), vars_copy(p, join->params), *arm);
    Builder jump = build_at(b, arm);
    build_jump(&jump, join->label, vars_copy(p, t->bound));
}

// Gives the node that now binds the join.
static Expr *split_join(Simplifier *s, const Test *t, PendingJoins pending) {
    Builder b;
    Expr *node = rewrite_detach(s->p, pending.node, &b);
    ExprVec opened = {0};
    for (size_t i = 0; i < t->joins.len; i++) {
        VEC_PUSH(s->arena, &opened, t->joins.at[i]);
        build_node(&b, t->joins.at[i]);
    }
    for (size_t i = 0; core_child(t->branch, i); i++)
        outline_arm(s, &b, t, core_child(t->branch, i), &opened);
    *b.hole = node;
    for (size_t i = 0; i < opened.len; i++) open_joins(s, opened.at[i], pending);
    b.hole = &t->join->body;
    for (size_t i = 0; i < t->steps.len; i++) build_node(&b, t->steps.at[i]);
    build_node(&b, t->branch);
    cloner_reset(s->cloner, 0);
    t->join->params = clone_bind(s->cloner, t->join->params);
    t->join->body = clone_block(s->cloner, t->join->body);
    return node;
}

static void copy_test(Simplifier *s, const Join *join, JumpSite site) {
    cloner_reset(s->cloner, 0);
    for (size_t i = 0; i < join->params.len; i++)
        clone_rename(s->cloner, join->params.at[i], site.jump->operands.at[i]);
    *site.jump = *clone_block(s->cloner, join->body);
    size_t fact_count = s->facts.len;
    s->at.loop_depth = site.loop_depth;
    s->at.run_start = s->clock;
    simplify_block(s, site.jump);
    facts_forget(s, fact_count);
}

bool threads_try(Simplifier *s, PendingJoins pending) {
    Test t = {.join = pending.node->joins.list.at[0]};
    LabelFacts label = *label_facts(s, t.join->label);
    if (t.join->params.len == 0 || !find_test(s, &t)) return false;
    size_t deciding = 0;
    for (size_t i = 0; i < label.sites.len; i++) deciding += decides(s, &t, label.sites.at[i]);
    if (deciding == 0 || !can_hoist(s, &t)) return false;
    pending.node = split_join(s, &t, pending);
    uint32_t kept = 0;
    for (size_t i = 0; i < label.sites.len; i++) {
        if (decides(s, &t, label.sites.at[i])) {
            copy_test(s, t.join, label.sites.at[i]);
        } else {
            label.sites.at[kept++] = label.sites.at[i];
        }
    }
    label_facts(s, t.join->label)->sites.len = kept;
    label_facts(s, t.join->label)->is_threaded = true;
    VEC_PUSH(s->arena, &s->pending, pending);
    return true;
}
