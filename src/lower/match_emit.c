// match_emit.c: from a decision graph to Core.
// A shared node becomes a join, whose parameters are the occurrences that it finds it needs. An arm
// is never copied, and neither is a guard: one that is reached in several ways becomes a function.
#include "lower/match.h"

typedef VEC(Occurrence *) OccurrenceVec;

// A join, and what a jump to it must pass.
typedef struct {
    Join *join;
    OccurrenceVec needs;
} Region;

typedef struct {
    uint32_t leaves;
    TypedPatternVec binders; // The rest is set only if there are several leaves.
    Join *join;
    Var guard;
} ArmCode;

typedef struct {
    Var value;            // On the path being written.
    Var parameter;        // Of `region`.
    const Region *region; // The latest to need it.
} OccurrenceState;

typedef struct {
    Occurrence *at;
    Var previous;
} Undo;

typedef struct {
    Lowerer *l;
    Arena *arena;
    Match *match;
    const DecisionGraph *graph;
    OccurrenceState *occurrences;
    VEC(Undo) trail;
    Region *regions; // By node.
    Region *region;  // The one being written; NULL at the root.
    ArmCode *arms;
    Map bound; // By ident's stamp: its variable at the leaf being written.
} Emitter;

static void emit(Emitter *m, Builder *b, const Decision *d);

// ---- Occurrences

static Var remember(Emitter *m, Occurrence *at, Var value) {
    VEC_PUSH(m->arena, &m->trail, ((Undo){at, m->occurrences[at->id].value}));
    m->occurrences[at->id].value = value;
    return value;
}

static void forget_since(Emitter *m, size_t mark) {
    while (m->trail.len > mark) {
        Undo undo = VEC_POP(&m->trail);
        m->occurrences[undo.at->id].value = undo.previous;
    }
}

// NO_VAR unless it is at hand without any code.
static Var known_value(const Emitter *m, const Occurrence *at) {
    const Match *match = m->match;
    if (at->kind == OCCURRENCE_SUBJECT && match->subject.id != 0) return match->subject;
    if (match->components.len > 0 && at->parent == m->graph->subject)
        return match->components.at[at->index];
    return m->occurrences[at->id].value;
}

// An occurrence that was loaded before, perhaps by whatever jumped to this region.
static Var require(Emitter *m, Occurrence *at) {
    Var known = known_value(m, at);
    if (known.id != 0) return known;
    if (!m->region) diag_bug("a match uses a part of its subject that it has not loaded");
    OccurrenceState *state = &m->occurrences[at->id];
    if (state->region != m->region) {
        state->region = m->region;
        state->parameter = core_temp(m->l->p, REP_VALUE);
        VEC_PUSH(m->l->p->arena, &m->region->join->params, state->parameter);
        VEC_PUSH(m->arena, &m->region->needs, at);
    }
    return remember(m, at, state->parameter);
}

static const Shape *pattern_shape(Emitter *m, const TypedPattern *pattern) {
    return lower_shape(m->l, pattern->env, pattern->type);
}

// The shape of something that is read before the tests to its left are made.
static const Shape *early_shape(Emitter *m, const TypedPattern *pattern) {
    return m->graph->has_gadts ? shape_of(SHAPE_ANY) : pattern_shape(m, pattern);
}

static Var read_field(Emitter *m, Builder *b, Occurrence *at, const Shape *shape) {
    VarVec parent = VARS(b->p, require(m, at->parent));
    bool is_mutable = occurrence_is_pinned(at);
    if (at->kind == OCCURRENCE_FLOAT || at->kind == OCCURRENCE_MUTABLE_FLOAT) {
        Prim get = is_mutable ? PRIM_GET_MUTABLE_FLOAT : PRIM_GET_FLOAT;
        return build_unary(b, PRIM_BOX_FLOAT, build_indexed(b, get, at->index, parent));
    }
    Prim get = is_mutable ? PRIM_GET_MUTABLE : PRIM_GET_FIELD;
    return lower_shaped(m->l, build_indexed(b, get, at->index, parent), shape);
}

static Var load(Emitter *m, Builder *b, Occurrence *at, const TypedPattern *pattern) {
    Var known = known_value(m, at);
    if (known.id != 0) return known;
    if (occurrence_is_pinned(at))
        return lower_shaped(m->l, require(m, at), early_shape(m, pattern));
    const Shape *shape = pattern_shape(m, pattern);
    if (at->kind != OCCURRENCE_SUBJECT) return remember(m, at, read_field(m, b, at, shape));
    VarVec components = core_vars(b->p, m->match->components.at, m->match->components.len);
    return remember(m, at, lower_block(m->l, b, 0, components, shape));
}

static Var read_pinned(Emitter *m, Builder *b, const Decision *open, const Part *part) {
    Occurrence *at = part->at;
    const Shape *shape = early_shape(m, part->pattern);
    if (at->kind == OCCURRENCE_FORCED) return lower_force(m->l, b, require(m, at->parent), shape);
    if (at->kind != OCCURRENCE_ELEMENT) return read_field(m, b, at, shape);
    const Shape *element = shape_element(pattern_shape(m, open->pattern));
    return lower_array_get(m->l, b, element, require(m, at->parent), core_int(b->p, at->index));
}

static void emit_open(Emitter *m, Builder *b, const Decision *d) {
    if (d->at != m->graph->subject) load(m, b, d->at, d->pattern);
    for (const Part *part = d->parts; part; part = part->next)
        if (known_value(m, part->at).id == 0) remember(m, part->at, read_pinned(m, b, d, part));
}

static void emit_names(Emitter *m, Builder *b, const Decision *d) {
    for (const Part *part = d->parts; part; part = part->next) {
        Occurrence *named = map_get(&m->graph->named, part->pattern->ident->stamp).pointer;
        remember(m, named, load(m, b, part->at, part->pattern));
    }
}

// ---- Arms

// A parameter for each variable of the arm, bound to it.
static VarVec binder_params(Emitter *m, const ArmCode *code) {
    VarVec params = lower_var_list(m->l, code->binders.len);
    for (size_t i = 0; i < params.len; i++) {
        const TypedPattern *binder = code->binders.at[i];
        params.at[i] = core_var(m->l->p, (Symbol){0}, pattern_shape(m, binder));
        lower_bind_var(m->l, binder->ident, params.at[i]);
    }
    return params;
}

static VarVec binder_values(Emitter *m, const ArmCode *code) {
    VarVec values = lower_var_list(m->l, code->binders.len);
    for (size_t i = 0; i < values.len; i++)
        values.at[i].id = (uint32_t)map_get(&m->bound, code->binders.at[i]->ident->stamp).number;
    return values;
}

static Var define_guard(Emitter *m, Builder *b, const ArmCode *code, const TypedExpr *guard) {
    Lowerer *l = m->l;
    Fun *fun = lower_new_fun(l, sym_of("guard"), guard->span);
    fun->params = code->binders.len > 0 ? binder_params(m, code) : lower_new_params(l, 1);
    Builder body = build_body(l->p, fun);
    lower_into(l, &body, guard, RETURN_DEST);
    build_fun(b, fun, false);
    return fun->var;
}

static void declare_shared_arm(Emitter *m, Builder *b, MatchArm *arm, ArmCode *code) {
    typed_pattern_binders(m->arena, arm->pattern, &code->binders);
    if (arm->guard) code->guard = define_guard(m, b, code, arm->guard);
    code->join = build_join(b, binder_params(m, code), false);
    arm->body = build_at(b, &code->join->body);
}

// Each of these two leaves `b` where the guard has failed, if there is one.
static void emit_shared_leaf(Emitter *m, Builder *b, const Decision *d) {
    const ArmCode *code = &m->arms[d->arm];
    for (const Part *part = d->parts; part; part = part->next) {
        Var value = load(m, b, part->at, part->pattern);
        map_slot(m->arena, &m->bound, part->pattern->ident->stamp)->number = value.id;
    }
    Builder chosen = *b;
    if (code->guard.id != 0) {
        VarVec args = code->binders.len > 0 ? binder_values(m, code) : VARS(b->p, core_unit(b->p));
        chosen = build_if(b, lower_call(b, code->guard, args, INLINE_DEFAULT, false));
    }
    build_jump(&chosen, code->join->label, binder_values(m, code));
}

static void emit_only_leaf(Emitter *m, Builder *b, const Decision *d) {
    MatchArm *arm = &m->match->arms.at[d->arm];
    for (const Part *part = d->parts; part; part = part->next)
        lower_bind_var(m->l, part->pattern->ident, load(m, b, part->at, part->pattern));
    arm->body = arm->guard ? lower_condition(m->l, b, arm->guard) : *b;
}

// ---- Nodes

static void emit_jump(Emitter *m, Builder *b, const Region *target) {
    VarVec args = lower_var_list(m->l, target->needs.len);
    for (size_t i = 0; i < args.len; i++) args.at[i] = require(m, target->needs.at[i]);
    build_jump(b, target->join->label, args);
}

// Writes `d` at `b`, or a jump to it if it has a join.
static void emit_branch(Emitter *m, Builder *b, const Decision *d) {
    size_t mark = m->trail.len;
    emit(m, b, d);
    forget_since(m, mark);
}

// One switch can reach a node by several of its own tests. They meet in a join, which needs no
// parameters since those tests load no occurrence.
static void emit_switch(Emitter *m, Builder *b, const Decision *d) {
    Var value = load(m, b, d->at, d->pattern);
    Expr *tests = NULL;
    Builder detached = build_at(b, &tests);
    SwitchExitVec exits = match_emit_switch(m->l, &detached, d, value, m->arena);
    Map ways = {0}, joins = {0};
    for (size_t i = 0; i < exits.len; i++)
        if (exits.at[i].then) map_slot(m->arena, &ways, exits.at[i].then->id)->number++;

    for (size_t i = 0; i < exits.len; i++) {
        SwitchExit *exit = &exits.at[i];
        const Decision *then = exit->then;
        if (!then || m->regions[then->id].join || map_get(&ways, then->id).number == 1) {
            if (exit->at.hole == &tests) {
                emit_branch(m, b, then); // Nothing was tested.
                return;
            }
            emit_branch(m, &exit->at, then);
            continue;
        }
        Join *join = map_get(&joins, then->id).pointer;
        if (!join) {
            join = build_join(b, NO_VARS, false);
            map_slot(m->arena, &joins, then->id)->pointer = join;
            Builder body = build_at(b, &join->body);
            emit_branch(m, &body, then);
        }
        build_jump(&exit->at, join->label, NO_VARS);
    }
    *b->hole = tests;
}

// Writes one node. False if that ends the block; otherwise `d->next` follows.
static bool emit_node(Emitter *m, Builder *b, const Decision *d) {
    const Match *match = m->match;
    switch (d->kind) {
    case DECIDE_OPEN: emit_open(m, b, d); return true;
    case DECIDE_NAME: emit_names(m, b, d); return true;
    case DECIDE_SWITCH: emit_switch(m, b, d); return false;
    case DECIDE_ARM:
        (m->arms[d->arm].join ? emit_shared_leaf : emit_only_leaf)(m, b, d);
        return match->arms.at[d->arm].guard != NULL;
    case DECIDE_FAIL:
        // The user wrote no `raise`, and back ends can tell by the empty span.
        if (match->failure.id != 0) b->span.end = b->span.start;
        if (match->failure.id != 0)
            build_raise_as(b, match->failure, RAISED_ONWARD);
        else
            build_raise(b, lower_located_error(m->l, EXN_MATCH_FAILURE, match->span));
        return false;
    }
    diag_bug("corrupt Decision kind %d", (int)d->kind);
}

static void emit(Emitter *m, Builder *b, const Decision *d) {
    for (; d && !m->regions[d->id].join; d = d->next)
        if (!emit_node(m, b, d)) return;
    if (d) {
        emit_jump(m, b, &m->regions[d->id]);
    } else {
        build_unreachable(b);
    }
}

static void emit_region(Emitter *m, Builder *b, const Decision *d) {
    Region *region = m->region = &m->regions[d->id];
    region->join = build_join(b, NO_VARS, false);
    Builder body = build_at(b, &region->join->body);
    if (emit_node(m, &body, d)) emit(m, &body, d->next);
    forget_since(m, 0);
    m->region = NULL;
}

void match_emit(Lowerer *l, Builder *b, Match *match, const DecisionGraph *graph, Arena *scratch) {
    Emitter m = {.l = l, .arena = scratch, .match = match, .graph = graph};
    m.occurrences = NEW(scratch, OccurrenceState, graph->occurrence_count);
    m.regions = NEW(scratch, Region, graph->nodes.len);
    m.arms = NEW(scratch, ArmCode, match->arms.len);
    for (size_t n = 0; n < graph->nodes.len; n++) {
        const Decision *d = graph->nodes.at[n];
        if (d->kind == DECIDE_ARM && d->uses > 0) m.arms[d->arm].leaves++;
    }
    for (size_t i = match->arms.len; i-- > 0;)
        if (m.arms[i].leaves > 1) declare_shared_arm(&m, b, &match->arms.at[i], &m.arms[i]);
    // Children come first, so each join is in scope in those that jump to it.
    for (size_t n = 0; n < graph->nodes.len; n++)
        if (decision_is_shared(graph->nodes.at[n])) emit_region(&m, b, graph->nodes.at[n]);
    emit(&m, b, graph->root);
}
