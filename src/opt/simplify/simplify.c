// simplify.c: the simplifier's walk, and its rules for primitives and switches.
#include "opt/simplify/simplify.h"

#include "opt/analysis/effects.h"
#include "opt/analysis/generic.h"
#include "opt/functions/groups.h"
#include "opt/simplify/simplifier.h"

// How far copies of functors may grow a program, in one pass. It is meant to stop only functors
// that double at each application: the base alone allows for scores of applications of Map.Make.
enum { FUNCTOR_BUDGET = 200000, FUNCTOR_BUDGET_PER_NODE = 4 };

void simplify_bind(Simplifier *s, VarVec vars) {
    for (size_t i = 0; i < vars.len; i++) {
        VarFacts *facts = facts_of(s, vars.at[i]);
        facts->bound_at = ++s->clock;
        facts->replacement = NO_VAR;
    }
}

// Uses `value` for `v` from here on, unless `v` has a better shape and nothing else is known.
static bool try_replace(Simplifier *s, Var v, Var value) {
    Program *p = s->p;
    if (!core_constant(p, value)) {
        const Shape *shape = shape_meet(&p->shapes, core_shape(p, value), core_shape(p, v));
        // A shape may come from a GADT's equation, which holds only past the test that proves it.
        bool holds_earlier = facts_of(s, value)->bound_at > s->at.run_start;
        bool is_barrier = is_prim(facts_definition(s, value), PRIM_CAST) &&
                          core_shape(p, value)->kind == SHAPE_ANY;
        if (holds_earlier && !is_barrier) {
            core_info(p, value)->shape = shape;
        } else if (shape != core_shape(p, value) && !facts_is_known(s, value)) {
            return false;
        }
        VarInfo *info = core_info(p, value);
        if (info->name.id == 0) info->name = core_info(p, v)->name;
        info->is_module_item |= core_info(p, v)->is_module_item;
    }
    facts_of(s, v)->replacement = value;
    return true;
}

// Adds a cast that binds a copy of `v`, which then stands for it.
static void replace_by_cast(Simplifier *s, Builder *b, Var v, Var value) {
    Program *p = s->p;
    Expr *cast = core_expr(p, EXPR_PRIM, b->span, VARS(p, value));
    cast->prim.op = PRIM_CAST;
    cast->results = VARS(p, core_var_like(p, v));
    build_node(b, cast);
    facts_of(s, v)->replacement = cast->results.at[0];
}

void simplify_enter(Simplifier *s, Expr *e, VarVec params, VarVec values, Expr *body) {
    Builder b = {.p = s->p, .hole = &e->next, .span = e->span};
    rewrite_erase(e);
    for (size_t i = 0; i < params.len; i++)
        if (!try_replace(s, params.at[i], values.at[i]))
            replace_by_cast(s, &b, params.at[i], values.at[i]);
    *b.hole = body;
}

static void resolve_operands(Simplifier *s, Expr *e) {
    for (size_t i = 0; i < e->operands.len; i++) {
        Var v = e->operands.at[i] = facts_resolve(s, e->operands.at[i]);
        // A call decides for itself whether its function needs a body of its own.
        if (core_fun_of(s->p, v) && !(i == 0 && core_is_call(e)))
            simplify_fun(s, core_fun_of(s->p, v));
    }
}

static void keep_prim(Simplifier *s, Expr *e) {
    unsigned effects = core_effects(e);
    if (!(effects & (FX_RAISES | FX_ALLOCATES))) e->handler = NO_LABEL;
    if (!effects_allow_purity(e)) s->at.has_effects = true;
    if (effects & FX_RAISES) s->at.run_start = s->clock;
    simplify_bind(s, e->results);
    if (e->results.len == 1) facts_of(s, e->results.at[0])->definition = e;
}

// A cast to Any is Obj.magic: it stays, so that nothing known of the operand passes through.
static bool visit_cast(Simplifier *s, Expr *e) {
    Var result = e->results.at[0], value = e->operands.at[0];
    const Shape *shape = core_shape(s->p, result);
    if (shape->kind == SHAPE_ANY) return false;
    const Expr *source = facts_definition(s, value);
    if (is_prim(source, PRIM_CAST) && core_shape(s->p, value)->kind == SHAPE_ANY) return false;
    if (try_replace(s, result, value)) return true;
    core_info(s->p, result)->shape = shape_meet(&s->p->shapes, shape, core_shape(s->p, value));
    return false;
}

// An equal node on the way here has the same result, and would have raised first.
static bool is_repeatable(const Expr *e) {
    unsigned effects = core_effects(e);
    return e->operands.len > 0 && !(effects & (FX_READS | FX_WRITES | FX_ALLOCATES));
}

// To read a field again after a call or a poll is what keeps its block from being finalised there.
static bool must_read_again(Simplifier *s, const Expr *earlier) {
    bool reads_field = is_prim(earlier, PRIM_GET_FIELD) || is_prim(earlier, PRIM_GET_FLOAT);
    return s->p->has_finalisers && reads_field &&
           facts_of(s, earlier->results.at[0])->bound_at <= s->at.run_start;
}

// Says whether `e` has become something else.
static bool visit_prim(Simplifier *s, Expr *e) {
    if (e->prim.op == PRIM_CAST) {
        if (!visit_cast(s, e)) return false;
        rewrite_erase(e);
        return true;
    }
    if (prim_is_generic(e->prim.op) && generic_specialise(s->p, e, false)) return true;
    Var value = fold_numbers(s, e);
    if (value.id == 0) value = fold_data(s, e);
    if (value.id == 0 && is_repeatable(e)) {
        const Expr *earlier = facts_find_or_add(s, e);
        if (earlier && !must_read_again(s, earlier))
            value = e->results.len > 0 ? earlier->results.at[0] : core_unit(s->p);
    }
    if (value.id == 0) return false;
    value = facts_resolve(s, value);
    simplify_enter(s, e, e->results, (VarVec){&value, 1, 1}, e->next);
    return true;
}

// The part of `range` that no case takes, or a range around that part.
static IntRange default_range(CaseVec cases, IntRange range) {
    for (size_t i = 0; i < cases.len && range.low <= range.high; i++)
        if (cases.at[i].low <= range.low && range.low <= cases.at[i].high)
            range.low = cases.at[i].high >= range.high ? range.high + 1 : cases.at[i].high + 1;
    for (size_t i = cases.len; i-- > 0 && range.low <= range.high;)
        if (cases.at[i].low <= range.high && range.high <= cases.at[i].high)
            range.high = cases.at[i].low - 1;
    return range;
}

static void drop_impossible_arms(Expr *e, IntRange range) {
    CaseVec *cases = &e->branch.cases;
    uint32_t kept = 0;
    for (size_t i = 0; i < cases->len; i++)
        if (cases->at[i].low <= range.high && range.low <= cases->at[i].high)
            cases->at[kept++] = cases->at[i];
    cases->len = kept;
    IntRange rest = default_range(*cases, range);
    if (rest.low > rest.high) e->branch.otherwise = NULL;
}

static void look_through_negation(Simplifier *s, Expr *e) {
    const Expr *source = facts_definition(s, e->operands.at[0]);
    CaseVec cases = e->branch.cases;
    if (!is_prim(source, PRIM_NOT) || cases.len != 1 || !e->branch.otherwise) return;
    if (cases.at[0].low != 0 || cases.at[0].high != 0) return;
    Expr *when_false = cases.at[0].body;
    cases.at[0].body = e->branch.otherwise;
    e->branch.otherwise = when_false;
    e->operands.at[0] = facts_resolve(s, source->operands.at[0]);
}

static void visit_arm(Simplifier *s, Var scrutinee, IntRange range, Expr *body) {
    size_t fact_count = s->facts.len;
    s->at.run_start = s->clock;
    facts_assume(s, scrutinee, range);
    simplify_block(s, body);
    facts_forget(s, fact_count);
}

// Says whether `e` has become something else.
static bool visit_switch(Simplifier *s, Expr *e) {
    look_through_negation(s, e);
    Var scrutinee = e->operands.at[0];
    IntRange range = facts_range(s, scrutinee);
    drop_impossible_arms(e, range);
    CaseVec cases = e->branch.cases;
    size_t arms = cases.len + (e->branch.otherwise != NULL);
    if (arms == 0) *e = (Expr){.kind = EXPR_UNREACHABLE, .span = e->span};
    if (arms == 1) simplify_enter(s, e, NO_VARS, NO_VARS, *core_child(e, 0));
    if (arms <= 1) return true;
    for (size_t i = 0; i < cases.len; i++)
        visit_arm(s, scrutinee, (IntRange){cases.at[i].low, cases.at[i].high}, cases.at[i].body);
    if (e->branch.otherwise)
        visit_arm(s, scrutinee, default_range(cases, range), e->branch.otherwise);
    return false;
}

// Says whether `e` has become something else.
static bool visit_node(Simplifier *s, Expr *e) {
    resolve_operands(s, e);
    switch (e->kind) {
    case EXPR_PRIM:
        if (visit_prim(s, e)) return true;
        keep_prim(s, e);
        return false;
    case EXPR_CALL:
    case EXPR_TAIL_CALL: return calls_visit(s, e);
    case EXPR_FUNS:
        for (size_t i = 0; i < e->funs.list.len; i++) {
            simplify_bind(s, (VarVec){&e->funs.list.at[i]->var, 1, 1});
            facts_of(s, e->funs.list.at[i]->var)->is_loop_breaker |= group_is_vast(e->funs.list);
        }
        return false;
    case EXPR_JOINS: joins_open(s, e); return false;
    case EXPR_JUMP: return joins_visit_jump(s, e);
    case EXPR_SWITCH: return visit_switch(s, e);
    case EXPR_RETURN: s->at.may_return = true; return false;
    case EXPR_RAISE:
    case EXPR_UNREACHABLE: s->at.has_effects = true; return false;
    }
    diag_bug("corrupt Expr kind %d", (int)e->kind);
}

static void note_escapes(Simplifier *s, const Expr *e) {
    if (!core_is_call(e) && !(e->kind == EXPR_PRIM && core_effects(e) & FX_WRITES)) return;
    VEC(const Expr *) holders = {0};
    for (; e; e = holders.len > 0 ? VEC_POP(&holders) : NULL) {
        for (size_t i = 0; i < e->operands.len; i++) {
            VarFacts *facts = facts_of(s, e->operands.at[i]);
            if (facts->has_escaped || !facts->definition) continue;
            facts->has_escaped = true;
            Prim op = facts->definition->prim.op;
            if (prim_makes_block(op) || op == PRIM_CAST)
                VEC_PUSH(s->arena, &holders, facts->definition);
        }
    }
}

void simplify_line(Simplifier *s, Expr *e) {
    while (e) {
        if (visit_node(s, e)) continue;
        if (s->p->has_finalisers) note_escapes(s, e);
        if (e->handler.id != 0) label_facts(s, e->handler)->is_handler = true;
        s->at.size += node_size(e);
        e = e->next;
    }
}

void simplify_block(Simplifier *s, Expr *e) {
    size_t pending = s->pending.len;
    uint32_t loop_depth = s->at.loop_depth;
    simplify_line(s, e);
    while (s->pending.len > pending) joins_finish(s, VEC_POP(&s->pending));
    s->at.loop_depth = loop_depth;
}

void simplify_fun(Simplifier *s, Fun *fun) {
    VarFacts *facts = facts_of(s, fun->var);
    if (facts->stage == FUN_VISITING) facts->is_loop_breaker = true;
    if (facts->stage != FUN_UNVISITED) return;
    facts->stage = FUN_VISITING;
    Context outer = s->at;
    s->at = (Context){.fun = fun, .first_fact = s->facts.len};
    simplify_bind(s, fun->params);
    // A parameter's shape binds its callers too, so nothing refines it.
    s->at.run_start = s->clock;
    fun->is_pure = false;
    simplify_block(s, fun->body);
    fun->is_pure = !s->at.has_effects;
    fun->never_returns = !s->at.may_return;
    facts_forget(s, s->at.first_fact);
    facts_of(s, fun->var)->stage = FUN_DONE;
    s->at = outer;
}

static void simplify(Program *p, bool copies_functions) {
    Arena scratch = {0};
    Simplifier s = {.p = p, .arena = &scratch, .copies_functions = copies_functions};
    s.cloner = cloner_new(&scratch, p);
    s.sweeper = sweeper_new(&scratch, p);
    s.buckets = NEW(&scratch, uint32_t, FACT_BUCKETS);
    VEC_RESERVE(&scratch, &s.vars, 2 * (size_t)p->vars.len);
    VEC_GROW(&scratch, &s.vars, p->vars.len);
    s.program_size = simplify_count_uses(&s, p->main->body);
    s.functor_budget = FUNCTOR_BUDGET + FUNCTOR_BUDGET_PER_NODE * s.program_size;
    simplify_fun(&s, p->main);
    sweeper_run(s.sweeper, &p->main->body);
    arena_free(&scratch);
}

void simplify_shrink(Program *p) { simplify(p, false); }

void simplify_inline(Program *p) { simplify(p, true); }
