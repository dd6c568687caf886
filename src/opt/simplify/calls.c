// calls.c: which calls are inlined, and how.
#include "opt/functions/direct.h"
#include "opt/simplify/simplifier.h"

// Sizes, as code_size gives them, of the largest functions that are copied. The first three are on
// top of the size of the call itself, and each bonus is about what such an argument lets fold away.
enum {
    SIZE_RUN_ONCE = 3,   // Nothing is gained but by making the code smaller.
    SIZE_PLAIN = 14,     // What a call costs beyond its arguments: spills, a frame, the return.
    SIZE_IN_LOOP = 45,   // A call there also keeps invariants from being hoisted.
    BONUS_CONSTANT = 4,  // A test and its arm.
    BONUS_BLOCK = 12,    // Its allocation, and the loads from it.
    BONUS_FUNCTION = 70, // Its closure and an unknown call; enough for a whole iterator's loop.
    SIZE_MEASURED = 300, // A loop's allowance and several functions. Measuring stops beyond it.
};

enum {
    MAX_DEPTH = 12,        // Of copies within copies: more layers than abstractions have.
    DEEP = 3,              // From this depth, one call of the source is copied
    MAX_DEEP_COPIES = 8,   // only this often; see unfolds_recursion.
    LARGE_PROGRAM = 50000, // Some ten thousand lines, which are more than one algorithm.
    // Past this, a caller takes only what is no larger than the call: it has outgrown a 32 KB
    // instruction cache.
    CROWDED_CALLER = 3000,
    // Past this, a caller no longer takes in even what only it calls, outside its loops. The back
    // end holds all of a function at once, and this keeps that to some tens of megabytes.
    VAST_CALLER = 20000,
    SMALL_CALLER = 30, // Below this, a caller would rather be inlined than take in a large body.
};

static InlineHint hint_of(const Expr *call, const Fun *callee) {
    return call->call.inline_hint != INLINE_DEFAULT ? call->call.inline_hint : callee->inline_hint;
}

static bool should_move(Simplifier *s, const Expr *call, const Fun *callee) {
    VarFacts facts = *facts_of(s, callee->var);
    if (facts.stage != FUN_UNVISITED || facts.uses != 1) return false;
    if (hint_of(call, callee) == INLINE_NEVER || callee->is_tail_mod_cons) return false;
    // What is cold stays out of line, and leaves its caller small.
    if (callee->never_returns && s->at.fun != s->p->main && facts.size > SIZE_PLAIN) return false;
    if (s->at.size > VAST_CALLER && s->at.loop_depth == 0 && facts.size > SIZE_PLAIN &&
        !callee->is_functor)
        return false;
    const VarFacts *caller = facts_of(s, s->at.fun->var);
    return caller->uses <= 1 || caller->size > SMALL_CALLER || facts.size <= SMALL_CALLER ||
           s->at.fun->is_functor;
}

// A body that is worth copying is first cleaned of what was never visited.
static size_t measure(Simplifier *s, Fun *fun) {
    if (facts_of(s, fun->var)->is_measured) return facts_of(s, fun->var)->size;
    size_t limit = fun->is_functor || fun->inline_hint == INLINE_ALWAYS ? UINT32_MAX / 4
                                                                        : (size_t)SIZE_MEASURED;
    size_t size = UINT32_MAX;
    if (code_size(fun->body, 2 * limit) <= 2 * limit) {
        sweeper_run(s->sweeper, &fun->body);
        size = code_size(fun->body, 2 * limit);
    }
    facts_of(s, fun->var)->is_measured = true;
    facts_of(s, fun->var)->size = (uint32_t)size;
    return size;
}

static size_t argument_bonus(Simplifier *s, Var argument) {
    if (core_fun_of(s->p, argument)) return BONUS_FUNCTION;
    if (core_constant(s->p, argument)) return BONUS_CONSTANT;
    return facts_is_known(s, argument) ? BONUS_BLOCK : 0;
}

static size_t size_allowed(Simplifier *s, const Expr *call, const Fun *callee) {
    size_t allowed = node_size(call);
    bool is_cold = callee->never_returns && call->handler.id == 0;
    if (is_cold || (s->at.size > CROWDED_CALLER && s->at.loop_depth == 0)) return allowed;
    if (s->at.size > 4 * (size_t)CROWDED_CALLER && s->at.fun != s->p->main) return allowed;
    bool is_rare = runs_once(s) || (s->at.fun->is_functor && s->at.loop_depth == 0);
    // Most of a large program is recursive, and little of it is hot.
    bool recurs = facts_of(s, s->at.fun->var)->is_loop_breaker && s->program_size < LARGE_PROGRAM;
    bool is_hot = s->at.loop_depth > 0 || recurs;
    allowed += is_rare ? SIZE_RUN_ONCE : is_hot ? SIZE_IN_LOOP : SIZE_PLAIN;
    for (size_t i = 1; i < call->operands.len; i++) {
        size_t bonus = argument_bonus(s, call->operands.at[i]);
        if (!is_rare || bonus == BONUS_FUNCTION) allowed += bonus;
    }
    return MIN(allowed, SIZE_MEASURED);
}

// Functions that reach each other through a record or a closure are in no recursive group, and
// would unfold without end. That shows as one call of the source, met deep inside copies again and
// again.
static bool unfolds_recursion(Simplifier *s, const Expr *call, const Fun *callee, size_t size) {
    if (call->call.inline_depth < DEEP || size <= node_size(call)) return false;
    uint64_t site = map_pair(call->span.start, callee->span.start);
    return map_slot(s->arena, &s->deep_copies, site)->number++ >= MAX_DEEP_COPIES;
}

static bool should_copy(Simplifier *s, const Expr *call, Fun *callee) {
    const VarFacts *facts = facts_of(s, callee->var);
    if (!s->copies_functions || facts->stage != FUN_DONE || facts->is_loop_breaker) return false;
    InlineHint hint = hint_of(call, callee);
    if (hint == INLINE_NEVER || call->call.inline_depth >= MAX_DEPTH) return false;
    size_t size = measure(s, callee);
    if (size <= size_allowed(s, call, callee)) return !unfolds_recursion(s, call, callee, size);
    if (!(callee->is_functor || hint == INLINE_ALWAYS) || size > s->functor_budget) return false;
    s->functor_budget -= size;
    return true;
}

static void inline_body(Simplifier *s, Expr *e, VarVec params, Expr *body, bool is_copy) {
    Builder b;
    Expr *call = rewrite_detach(s->p, e, &b);
    if (call->kind == EXPR_CALL) rewrite_as_local(s->p, body, call, rewrite_continuation(&b, call));
    if (is_copy) {
        simplify_count_uses(s, body);
    } else if (call->kind == EXPR_CALL) {
        simplify_count_exits(s, body, e->next->joins.list.at[0]->label);
    }
    if (call->handler.id != 0) label_facts(s, call->handler)->expected_uses = 0;
    Expr *entry = core_expr(s->p, EXPR_JOINS, call->span, NO_VARS);
    *b.hole = entry;
    simplify_enter(s, entry, params, call_arguments(call), body);
}

static void remark_inlined(Simplifier *s, const Expr *call, const Fun *callee) {
    if (s->p->keeps_remarks && !callee->is_generated && core_info(s->p, callee->var)->name.id != 0)
        core_remark(s->p, call->span, "inlined %s", core_name(s->p, callee->var));
}

static bool try_inline(Simplifier *s, Expr *e, Fun *callee) {
    if (should_move(s, e, callee)) {
        Expr *body = callee->body;
        facts_of(s, callee->var)->stage = FUN_MOVED;
        callee->body = core_expr(s->p, EXPR_UNREACHABLE, callee->span, NO_VARS);
        remark_inlined(s, e, callee);
        inline_body(s, e, callee->params, body, false);
        return true;
    }
    simplify_fun(s, callee);
    if (!should_copy(s, e, callee)) return false;
    cloner_reset(s->cloner, e->call.inline_depth + 1U);
    VarVec params = clone_bind(s->cloner, callee->params);
    remark_inlined(s, e, callee);
    inline_body(s, e, params, clone_block(s->cloner, callee->body), true);
    return true;
}

bool calls_visit(Simplifier *s, Expr *e) {
    Fun *callee = core_fun_of(s->p, e->operands.at[0]);
    if (callee && !e->call.is_direct) {
        direct_resolve(s->p, e, callee);
        return true;
    }
    if (callee && try_inline(s, e, callee)) return true;
    bool is_done = callee && facts_of(s, callee->var)->stage == FUN_DONE;
    bool never_returns = is_done && callee->never_returns;
    if (!is_done || !callee->is_pure) s->at.has_effects = true;
    if (e->kind == EXPR_TAIL_CALL && !never_returns && callee != s->at.fun) s->at.may_return = true;
    if (e->kind == EXPR_CALL && never_returns)
        e->next = core_expr(s->p, EXPR_UNREACHABLE, e->span, NO_VARS);
    s->at.run_start = s->clock;
    simplify_bind(s, e->results);
    return false;
}
