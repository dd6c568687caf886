// joins.c: moves joins to their only jump, and removes parameters that never vary.
#include "opt/simplify/simplifier.h"

bool is_plain_exit(const Expr *e) { return !e->next && e->kind != EXPR_SWITCH && !core_is_call(e); }

// Other passes bind a join for a few primitives, and no census has seen it.
static bool has_one_jump(const Expr *scope, Label label) {
    enum { MAX_STEPS = 8 }; // More than any primitive expands to in a straight line.
    for (int steps = 0; steps < MAX_STEPS && scope->kind == EXPR_PRIM; steps++) {
        if (scope->handler.id == label.id) return false;
        scope = scope->next;
    }
    return scope->kind == EXPR_JUMP;
}

static void nest_joins(Program *p, Expr *e) {
    while (e->joins.list.len > 1) {
        Builder b = {.p = p, .hole = &e->next, .span = e->span};
        Expr *scope = e->next;
        *build_join(&b, NO_VARS, false) = *VEC_POP(&e->joins.list);
        *b.hole = scope;
    }
}

static void copy_exit(Simplifier *s, Expr *jump, const Join *join) {
    cloner_reset(s->cloner, 0);
    for (size_t i = 0; i < join->params.len; i++)
        clone_rename(s->cloner, join->params.at[i], jump->operands.at[i]);
    *jump = *clone_block(s->cloner, join->body);
}

// Shortens chains of joins that only jump on, so that no jump has to follow a long one.
static void forward_exit(Simplifier *s, Expr *jump) {
    LabelFacts *target = label_facts(s, jump->target);
    // Copies of this jump will be uses that the census did not count.
    target->expected_uses = 0;
    if (!target->is_loop && is_plain_exit(target->join->body)) copy_exit(s, jump, target->join);
}

void joins_open(Simplifier *s, Expr *e) {
    if (e->joins.list.len == 0) return;
    if (!e->joins.is_recursive) nest_joins(s->p, e);
    for (size_t i = 0; i < e->joins.list.len; i++) {
        Join *join = e->joins.list.at[i];
        join->body = skip_erased(join->body);
        if (join->body->kind == EXPR_JUMP && !e->joins.is_recursive) forward_exit(s, join->body);
        LabelFacts *label = label_facts(s, join->label);
        bool is_used_once = label->expected_uses == 1 || has_one_jump(e->next, join->label);
        *label = (LabelFacts){.join = join,
                              .expected_uses = is_used_once,
                              .loop_depth = s->at.loop_depth,
                              .is_loop = e->joins.is_recursive};
    }
    PendingJoins pending = {e, s->facts.len, s->clock, s->at.loop_depth};
    VEC_PUSH(s->arena, &s->pending, pending);
}

static void move_to_jump(Simplifier *s, Expr *jump, Join *join) {
    label_facts(s, join->label)->is_visited = true;
    simplify_enter(s, jump, join->params, jump->operands, join->body);
}

bool joins_visit_jump(Simplifier *s, Expr *e) {
    LabelFacts *label = label_facts(s, e->target);
    Join *join = label->join;
    // What follows a loop stays outside it, where it is known to run less often.
    if (!label->is_loop && label->expected_uses == 1 && label->loop_depth == s->at.loop_depth) {
        move_to_jump(s, e, join);
        return true;
    }
    if (!label->is_loop && is_plain_exit(join->body)) {
        copy_exit(s, e, join);
        return true;
    }
    VEC_PUSH(s->arena, &label->sites, ((JumpSite){e, s->at.loop_depth}));
    return false;
}

// What every jump so far passes for parameter `i`, if that is in scope at the join.
static Var common_argument(Simplifier *s, const Join *join, size_t i, uint32_t bound_at) {
    LabelFacts label = *label_facts(s, join->label);
    Var first = label.sites.at[0].jump->operands.at[i];
    for (size_t k = 1; k < label.sites.len; k++)
        if (!var_eq(label.sites.at[k].jump->operands.at[i], first)) return NO_VAR;
    return core_constant(s->p, first) || facts_of(s, first)->bound_at <= bound_at ? first : NO_VAR;
}

static void learn_shape(Simplifier *s, const Join *join, size_t i) {
    LabelFacts label = *label_facts(s, join->label);
    const Shape *shape = core_shape(s->p, label.sites.at[0].jump->operands.at[i]);
    for (size_t k = 1; k < label.sites.len; k++)
        if (core_shape(s->p, label.sites.at[k].jump->operands.at[i]) != shape) return;
    VarInfo *param = core_info(s->p, join->params.at[i]);
    param->shape = shape_meet(&s->p->shapes, param->shape, shape);
}

static void enter_join(Simplifier *s, const Join *join, PendingJoins pending, bool knows_entries) {
    s->at.run_start = s->clock;
    simplify_bind(s, join->params);
    LabelFacts label = *label_facts(s, join->label);
    if (label.is_handler || !knows_entries) return;
    for (size_t i = 0; i < join->params.len; i++) {
        const VarFacts *facts = facts_of(s, join->params.at[i]);
        if (label.is_loop && (!facts->is_counted || facts->changes)) continue;
        learn_shape(s, join, i);
        Var param = join->params.at[i], value = common_argument(s, join, i, pending.bound_at);
        if (value.id == 0) continue;
        if (core_shape(s->p, value) == core_shape(s->p, param) || facts_is_known(s, value))
            facts_of(s, param)->replacement = value;
    }
}

static bool is_reached(const LabelFacts *label) {
    return label->sites.len > 0 || label->is_handler;
}

static void finish_loop(Simplifier *s, PendingJoins pending) {
    JoinVec *joins = &pending.node->joins.list;
    const LabelFacts *first = label_facts(s, joins->at[0]->label);
    size_t entries = first->sites.len;
    s->at.loop_depth++;
    for (bool progressed = true; progressed;) {
        progressed = false;
        for (size_t i = 0; i < joins->len; i++) {
            LabelFacts *label = label_facts(s, joins->at[i]->label);
            if (label->is_visited || !is_reached(label)) continue;
            label->is_visited = progressed = true;
            enter_join(s, joins->at[i], pending, joins->len == 1);
            simplify_block(s, joins->at[i]->body);
            facts_forget(s, pending.fact_count);
        }
    }
    first = label_facts(s, joins->at[0]->label);
    if (joins->len == 1 && first->sites.len == entries && !first->is_handler) {
        pending.node->joins.is_recursive = false;
    } else {
        s->at.has_effects = true; // It may not end.
    }
}

void joins_finish(Simplifier *s, PendingJoins pending) {
    facts_forget(s, pending.fact_count);
    s->at.loop_depth = pending.loop_depth;
    Expr *node = pending.node;
    if (node->joins.is_recursive) {
        finish_loop(s, pending);
        return;
    }
    Join *join = node->joins.list.at[0];
    LabelFacts label = *label_facts(s, join->label);
    if (label.is_visited || !is_reached(&label)) {
        rewrite_erase(node);
    } else if (!label.is_handler && label.sites.len == 1 &&
               label.sites.at[0].loop_depth == pending.loop_depth) {
        rewrite_erase(node);
        s->at.run_start = s->clock;
        move_to_jump(s, label.sites.at[0].jump, join);
        simplify_line(s, label.sites.at[0].jump);
    } else if (label.is_threaded || !threads_try(s, pending)) {
        enter_join(s, join, pending, true);
        simplify_line(s, join->body);
    }
}
