// contify.c: a group becomes joins where it stands if every call from outside has one
// continuation. Failing that, each member that stays a function takes in, as joins, its own tail
// calls and the members that only it reaches by tail calls.
#include "opt/functions/contify.h"

#include "core/rewrite.h"
#include "opt/functions/groups.h"

typedef struct {
    Program *p;
    const CallGraph *graph;
    Fun **hosts; // By a member's variable: the member whose frame it will run in.
} Contifier;

static const Callers *callers_of(const Contifier *c, const Fun *fun) {
    return c->graph->callers[fun->var.id];
}

static Fun **host_of(const Contifier *c, const Fun *fun) { return &c->hosts[fun->var.id]; }

static bool is_member(const Contifier *c, const Fun *fun, const Expr *group) {
    return fun != c->p->main && callers_of(c, fun)->group == group;
}

// The join that takes just the results of a call, if there is one.
static Label continuation_of(const Expr *call) {
    if (call->kind != EXPR_CALL) return NO_LABEL;
    const Expr *next = call->next;
    if (next->kind != EXPR_JUMP || next->operands.len != call->results.len) return NO_LABEL;
    for (size_t i = 0; i < call->results.len; i++)
        if (!var_eq(next->operands.at[i], call->results.at[i])) return NO_LABEL;
    return next->target;
}

static bool is_in_scope(const Contifier *c, Label label, FunGroup group) {
    return label.id == 0 ||
           (label.id < c->graph->label_count && c->graph->label_times[label.id] < group.time);
}

static bool returns_alike(const Contifier *c, const Expr *a, const Expr *b, FunGroup group) {
    if (a->kind != b->kind) return false;
    if (a->kind == EXPR_TAIL_CALL) return true;
    Label label = continuation_of(a);
    return label.id != 0 && label.id == continuation_of(b).id && a->handler.id == b->handler.id &&
           is_in_scope(c, label, group) && is_in_scope(c, a->handler, group);
}

// A call from outside the group, if all of them go on in the same way.
static const Expr *common_entry(const Contifier *c, FunGroup group) {
    const Expr *entry = NULL;
    FunVec funs = group.node->funs.list;
    if (group_is_vast(funs)) return NULL;
    for (size_t i = 0; i < funs.len; i++) {
        const Callers *callers = callers_of(c, funs.at[i]);
        if (callers->escapes || funs.at[i]->inline_hint == INLINE_NEVER) return NULL;
        for (size_t k = 0; k < callers->calls.len; k++) {
            DirectCall use = callers->calls.at[k];
            if (is_member(c, use.caller, group.node) && use.node->kind == EXPR_TAIL_CALL) continue;
            if (!entry) entry = use.node;
            if (use.caller != group.owner || !returns_alike(c, entry, use.node, group)) return NULL;
        }
    }
    return entry;
}

static void call_to_jump(Program *p, Expr *call, Label target) {
    VarVec args = vars_copy(p, call_arguments(call));
    *call = (Expr){.kind = EXPR_JUMP, .span = call->span, .operands = args, .target = target};
}

static Join *join_of(Program *p, const Fun *fun) {
    Join *join = core_join(p, fun->params);
    join->body = fun->body;
    return join;
}

static void contify_in_place(Contifier *c, FunGroup group, Expr entry) {
    Program *p = c->p;
    Expr *node = group.node;
    FunVec funs = node->funs.list;
    Label result = continuation_of(&entry);
    JoinVec joins = {0};
    for (size_t i = 0; i < funs.len; i++) {
        Join *join = join_of(p, funs.at[i]);
        VEC_PUSH(p->arena, &joins, join);
        const Callers *callers = callers_of(c, funs.at[i]);
        for (size_t k = 0; k < callers->calls.len; k++)
            call_to_jump(p, callers->calls.at[k].node, join->label);
        core_remark(p, funs.at[i]->span, "made %s a %s", core_name(p, funs.at[i]->var),
                    node->funs.is_recursive ? "loop" : "jump");
    }
    for (size_t i = 0; i < joins.len && entry.kind == EXPR_CALL; i++)
        rewrite_as_local(p, joins.at[i]->body, &entry, result);
    bool is_recursive = node->funs.is_recursive;
    *node = (Expr){.kind = EXPR_JOINS, .span = node->span, .next = node->next};
    node->joins.list = joins;
    node->joins.is_recursive = is_recursive;
}

static bool is_entry(const Contifier *c, const Fun *fun) {
    const Callers *callers = callers_of(c, fun);
    for (size_t i = 0; i < callers->calls.len; i++) {
        DirectCall use = callers->calls.at[i];
        if (use.node->kind != EXPR_TAIL_CALL || !is_member(c, use.caller, callers->group))
            return true;
    }
    return callers->escapes;
}

// Says whether it found a member that two hosts reach, which is then a host itself.
static bool spread_hosts(const Contifier *c, FunVec funs) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < funs.len; i++) {
            const Callers *callers = callers_of(c, funs.at[i]);
            Fun **own = host_of(c, funs.at[i]);
            for (size_t k = 0; k < callers->calls.len && *own != funs.at[i]; k++) {
                Fun *host = *host_of(c, callers->calls.at[k].caller);
                if (!host || host == *own) continue;
                bool is_shared = *own != NULL;
                *own = is_shared ? funs.at[i] : host;
                if (is_shared) return true;
                changed = true;
            }
        }
    }
    return false;
}

static void choose_hosts(const Contifier *c, FunVec funs) {
    // Each round finds one more host. Past this, the members that are left stay functions.
    enum { MAX_ROUNDS = 16 };
    for (size_t i = 0; i < funs.len; i++)
        if (is_entry(c, funs.at[i])) *host_of(c, funs.at[i]) = funs.at[i];
    bool is_settled = group_is_vast(funs);
    for (int round = 0; round < MAX_ROUNDS && !is_settled; round++) {
        is_settled = !spread_hosts(c, funs);
        for (size_t i = 0; i < funs.len && !is_settled; i++)
            if (*host_of(c, funs.at[i]) != funs.at[i]) *host_of(c, funs.at[i]) = NULL;
    }
    for (size_t i = 0; i < funs.len; i++)
        if (!*host_of(c, funs.at[i])) *host_of(c, funs.at[i]) = funs.at[i];
}

// Gives the join for `fun`, or NULL if nothing in its host's frame tail-calls it.
static Join *redirect_tail_calls(Contifier *c, const Fun *fun) {
    const Callers *callers = callers_of(c, fun);
    Join *join = NULL;
    for (size_t i = 0; i < callers->calls.len; i++) {
        DirectCall use = callers->calls.at[i];
        if (use.node->kind != EXPR_TAIL_CALL || !is_member(c, use.caller, callers->group)) continue;
        if (*host_of(c, use.caller) != *host_of(c, fun)) continue;
        if (!join) join = join_of(c->p, fun);
        call_to_jump(c->p, use.node, join->label);
    }
    if (join) core_remark(c->p, fun->span, "made %s a loop", core_name(c->p, fun->var));
    return join;
}

static void contify_members(Contifier *c, Expr *node) {
    Program *p = c->p;
    FunVec funs = node->funs.list, hosts = {0};
    choose_hosts(c, funs);
    for (size_t i = 0; i < funs.len; i++) {
        Fun *fun = funs.at[i];
        if (*host_of(c, fun) != fun) continue;
        VEC_PUSH(p->arena, &hosts, fun);
        Join *loop = redirect_tail_calls(c, fun);
        Expr *joins = core_expr(p, EXPR_JOINS, fun->span, NO_VARS);
        joins->joins.is_recursive = true;
        joins->next = fun->body;
        fun->body = joins;
        if (!loop) continue;
        VEC_PUSH(p->arena, &joins->joins.list, loop);
        fun->params = vars_like(p, fun->params);
        joins->next = core_expr(p, EXPR_JUMP, fun->span, vars_copy(p, fun->params));
        joins->next->target = loop->label;
    }
    for (size_t i = 0; i < funs.len; i++) {
        const Fun *host = *host_of(c, funs.at[i]);
        if (host == funs.at[i]) continue;
        Join *join = redirect_tail_calls(c, funs.at[i]);
        VEC_PUSH(p->arena, &host->body->joins.list, join);
    }
    node->funs.list = hosts;
}

bool contify(Program *p, Analyses *analyses) {
    Arena scratch = {0};
    Contifier c = {p, analyses_call_graph(analyses), NEW(&scratch, Fun *, p->vars.len)};
    bool changed = false;
    for (size_t i = c.graph->groups.len; i-- > 0;) {
        FunGroup group = c.graph->groups.at[i];
        const Expr *entry = common_entry(&c, group);
        changed |= entry || group.node->funs.is_recursive;
        if (entry) {
            contify_in_place(&c, group, *entry);
        } else if (group.node->funs.is_recursive) {
            contify_members(&c, group.node);
        }
    }
    arena_free(&scratch);
    return changed;
}
