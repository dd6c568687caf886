// safe_points.c: every cycle of the program gets a poll, so that none runs for long without one.
//
// An allocation is no safe point. That leaves the optimiser free in straight-line code, at the cost
// of one comparison for each turn of a loop that allocates.
#include "opt/functions/safe_points.h"

#include "core/rewrite.h"

// The runtime's function by which the library says what a poll runs.
static const char enable_name[] = "fecho_poll_enable";

static bool enables_polls(ExprVec nodes) {
    for (size_t n = 0; n < nodes.len; n++)
        if (is_extern(nodes.at[n], enable_name)) return true;
    return false;
}

static bool is_implicit_poll(const Expr *e) {
    return is_prim(e, PRIM_POLL) && e->prim.index == POLL_IMPLICIT;
}

// Says whether there were any.
static bool erase_polls(ExprVec nodes, bool only_implicit) {
    bool has_erased = false;
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        if (only_implicit ? !is_implicit_poll(e) : !is_prim(e, PRIM_POLL)) continue;
        rewrite_erase(e);
        has_erased = true;
    }
    return has_erased;
}

static void insert_poll(Program *p, Expr **slot, Span span, Label handler, PollKind kind) {
    Expr *rest;
    Builder b = rewrite_insert(p, slot, span, &rest);
    b.handler = handler;
    build_indexed(&b, PRIM_POLL, kind, NO_VARS);
    *b.hole = rest;
}

// A handler may print, so the operations on channels poll only where they say. And it may raise,
// which the report of an uncaught exception must not.
static bool is_uninterruptible(const Fun *fun) {
    return fun->is_library &&
           (sym_is(fun->module, "Stdlib") || sym_is(fun->module, "CamlinternalUncaught"));
}

// Placing

static const Join *join_named(JoinVec joins, Label label) {
    for (size_t i = 0; i < joins.len; i++)
        if (joins.at[i]->label.id == label.id) return joins.at[i];
    return NULL;
}

// The poll may have become the first step of a loop.
static bool starts_with_poll(const Fun *fun) {
    JoinVec loop = {0};
    for (const Expr *e = fun->body; e && !core_is_call(e);) {
        if (is_prim(e, PRIM_POLL)) return true;
        if (e->kind == EXPR_JOINS && e->joins.is_recursive) loop = e->joins.list;
        const Join *entered = e->kind == EXPR_JUMP ? join_named(loop, e->target) : NULL;
        if (entered) loop.len = 0;
        e = entered ? entered->body : e->next;
    }
    return false;
}

// Any cycle of known functions has a step from within one to itself or to an earlier one of its
// group. `is_entered` marks those functions. Says whether it added a poll.
static bool poll_cycles_in(Program *p, Fun *fun, bool *is_entered) {
    Arena scratch = {0};
    ExprVec nodes = core_own_nodes(&scratch, fun->body);
    bool closes_cycle = false, has_added = false;
    for (size_t n = 0; n < nodes.len; n++) {
        const Expr *e = nodes.at[n];
        for (size_t i = 0; i < e->operands.len; i++)
            closes_cycle |= is_entered[e->operands.at[i].id];
        if (e->kind != EXPR_FUNS) continue;
        FunVec group = e->funs.list;
        for (size_t i = 0; i < group.len; i++) {
            is_entered[group.at[i]->var.id] = true;
            has_added |= poll_cycles_in(p, group.at[i], is_entered);
        }
        for (size_t i = 0; i < group.len; i++) is_entered[group.at[i]->var.id] = false;
    }
    arena_free(&scratch);
    if (!closes_cycle || is_uninterruptible(fun) || starts_with_poll(fun)) return has_added;
    insert_poll(p, &fun->body, fun->span, NO_LABEL, POLL_IMPLICIT);
    return true;
}

bool safe_points_cover_cycles(Program *p, Analyses *analyses) {
    (void)analyses;
    if (!p->has_safe_points) return false;
    Arena scratch = {0};
    bool has_added = poll_cycles_in(p, p->main, NEW(&scratch, bool, p->vars.len));
    arena_free(&scratch);
    return has_added;
}

static void place_in(Program *p, const Fun *fun) {
    Arena scratch = {0};
    ExprVec nodes = core_own_nodes(&scratch, fun->body);
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        bool calls_stub = is_prim(e, PRIM_EXTERN) && core_effects(e) & FX_RAISES;
        if (calls_stub) insert_poll(p, &e->next, e->span, e->handler, POLL_EXPLICIT);
    }
    if (is_uninterruptible(fun)) erase_polls(nodes, true);
    arena_free(&scratch);
}

bool safe_points_place(Program *p, Analyses *analyses) {
    ExprVec nodes = analyses_nodes(analyses);
    p->has_safe_points |= enables_polls(nodes);
    if (!p->has_safe_points) return erase_polls(nodes, p->is_piece);
    FunVec funs = analyses_funs(analyses);
    for (size_t i = 0; i < funs.len; i++) place_in(p, funs.at[i]);
    safe_points_cover_cycles(p, analyses);
    return true;
}

// Settling

// No pass has assumed anything of an unknown call, so this poll can wait until those are few.
static void poll_before_unknown_calls(Program *p, Fun *fun, ExprVec nodes) {
    bool calls_unknown = false;
    for (size_t n = 0; n < nodes.len; n++)
        calls_unknown |= core_is_call(nodes.at[n]) && !nodes.at[n]->call.is_direct;
    if (calls_unknown && fun != p->main && !is_uninterruptible(fun))
        insert_poll(p, &fun->body, fun->span, NO_LABEL, POLL_IMPLICIT);
}

typedef struct {
    Expr *first;
    bool has_polled; // On every path from the start of the function or of the innermost loop.
} PolledBlock;

static void drop_repeated_polls(Arena *a, const Fun *fun) {
    VEC(PolledBlock) pending = {0};
    VEC_PUSH(a, &pending, ((PolledBlock){fun->body, false}));
    while (pending.len > 0) {
        PolledBlock block = VEC_POP(&pending);
        for (Expr *e = block.first; e; e = e->next) {
            if (block.has_polled && is_implicit_poll(e)) rewrite_erase(e);
            block.has_polled |= is_prim(e, PRIM_POLL);
            if (e->kind == EXPR_FUNS) continue;
            bool is_loop = e->kind == EXPR_JOINS && e->joins.is_recursive;
            for (size_t i = 0; core_nested(e, i); i++)
                VEC_PUSH(a, &pending,
                         ((PolledBlock){*core_nested(e, i), block.has_polled && !is_loop}));
        }
    }
}

static void settle_function(Program *p, Fun *fun) {
    Arena scratch = {0};
    poll_before_unknown_calls(p, fun, core_own_nodes(&scratch, fun->body));
    drop_repeated_polls(&scratch, fun);
    arena_free(&scratch);
}

bool safe_points_settle(Program *p, Analyses *analyses) {
    if (!p->has_safe_points && !p->is_piece) return false;
    // The optimiser may have found that the program only ignores signals.
    if (!p->is_piece && !enables_polls(analyses_nodes(analyses))) {
        p->has_safe_points = false;
        return erase_polls(analyses_nodes(analyses), false);
    }
    FunVec funs = analyses_funs(analyses);
    for (size_t i = 0; i < funs.len && p->has_safe_points; i++) settle_function(p, funs.at[i]);
    if (!p->target->has_poll_instruction) safe_points_expand(p);
    return true;
}

// Expanding

static Var ask_runtime(Builder *b, const char *name) {
    return build_runtime_call(b, name, FX_READS | FX_WRITES, VARS(b->p, core_unit(b->p)));
}

static void expand_poll(Program *p, Expr *e) {
    Builder b;
    Expr *poll = rewrite_detach(p, e, &b);
    Label resume = rewrite_continuation(&b, poll);
    Var is_due = ask_runtime(&b, "fecho_poll_is_due");
    core_info(p, is_due)->shape = shape_of(SHAPE_INT);
    Builder due = build_if(&b, is_due);
    build_call(&due, ask_runtime(&due, "fecho_poll_accept"), VARS(p, core_unit(p)));
    build_jump(&due, resume, NO_VARS);
    build_jump(&b, resume, NO_VARS);
}

void safe_points_expand(Program *p) {
    if (!p->has_safe_points && !p->is_piece) return;
    Arena scratch = {0};
    ExprVec nodes = core_nodes(&scratch, p->main->body);
    for (size_t n = 0; n < nodes.len; n++)
        if (is_prim(nodes.at[n], PRIM_POLL)) expand_poll(p, nodes.at[n]);
    arena_free(&scratch);
}
