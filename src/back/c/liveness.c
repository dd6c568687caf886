// liveness.c: a backward analysis, repeated until the loops settle.
#include "back/c/liveness.h"

#include <stdlib.h>

// Var and Label each start with their id.
static int compare_ids(const void *a, const void *b) {
    uint32_t first = *(const uint32_t *)a;
    uint32_t second = *(const uint32_t *)b;
    return (first > second) - (first < second);
}

bool live_has(Live live, Var v) {
    return live.vars.len && bsearch(&v, live.vars.at, live.vars.len, sizeof v, compare_ids);
}

static bool has_loop(Live live, Label label) {
    for (size_t i = 0; i < live.loops.len; i++)
        if (live.loops.at[i].id == label.id) return true;
    return false;
}

// Sets share their lists, so each of these copies a list before it changes it.

static void add_loop(Arena *a, Live *live, Label label) {
    if (has_loop(*live, label)) return;
    live->loops.cap = live->loops.len;
    VEC_PUSH(a, &live->loops, label);
}

static VarVec merge_vars(Arena *a, VarVec left, VarVec right) {
    if (!left.len || left.at == right.at) return right;
    if (!right.len) return left;
    VarVec merged = {NEW(a, Var, left.len + right.len), 0, left.len + right.len};
    for (size_t i = 0, j = 0; i < left.len || j < right.len;) {
        uint32_t from_left = i < left.len ? left.at[i].id : UINT32_MAX;
        uint32_t from_right = j < right.len ? right.at[j].id : UINT32_MAX;
        merged.at[merged.len++] = (Var){MIN(from_left, from_right)};
        i += from_left <= from_right;
        j += from_right <= from_left;
    }
    return merged;
}

static void add_all(Arena *a, Live *live, Live more) {
    live->vars = merge_vars(a, live->vars, more.vars);
    for (size_t i = 0; i < more.loops.len; i++) add_loop(a, live, more.loops.at[i]);
}

static void add_uses(const RootLiveness *l, Live *live, VarVec uses) {
    VarVec fresh = {0};
    for (size_t i = 0; i < uses.len; i++) {
        const VarInfo *info = core_info(l->program, uses.at[i]);
        if (!info->constant && !info->fun && !live_has(*live, uses.at[i]))
            VEC_PUSH(l->arena, &fresh, uses.at[i]);
    }
    if (!fresh.len) return;
    qsort(fresh.at, fresh.len, sizeof(Var), compare_ids);
    uint32_t distinct = 1;
    for (size_t i = 1; i < fresh.len; i++)
        if (!var_eq(fresh.at[i], fresh.at[distinct - 1])) fresh.at[distinct++] = fresh.at[i];
    fresh.len = distinct;
    live->vars = merge_vars(l->arena, live->vars, fresh);
}

static Live without_vars(Arena *a, Live live, VarVec bound) {
    for (size_t i = 0; i < bound.len; i++) {
        if (!live_has(live, bound.at[i])) continue;
        VarVec rest = {NEW(a, Var, live.vars.len), 0, live.vars.len};
        for (size_t j = 0; j < live.vars.len; j++)
            if (!var_eq(live.vars.at[j], bound.at[i])) rest.at[rest.len++] = live.vars.at[j];
        live.vars = rest;
    }
    return live;
}

static Live without_loops(Arena *a, Live live, JoinVec bound) {
    LabelVec rest = {0};
    for (size_t i = 0; i < live.loops.len; i++) {
        bool is_bound = false;
        for (size_t j = 0; j < bound.len; j++)
            is_bound |= bound.at[j]->label.id == live.loops.at[i].id;
        if (!is_bound) VEC_PUSH(a, &rest, live.loops.at[i]);
    }
    live.loops = rest;
    return live;
}

const Join *liveness_join(const RootLiveness *l, Label label) {
    return map_get(&l->joins, label.id).pointer;
}

Live liveness_before(const RootLiveness *l, const Expr *e) {
    const Live *live = map_get(&l->live, map_address(e)).pointer;
    return live ? *live : (Live){0};
}

Live liveness_into(const RootLiveness *l, Label label) {
    const Join *join = liveness_join(l, label);
    Live live = without_vars(l->arena, liveness_before(l, join->body), join->params);
    if (map_get(&l->is_loop, label.id).number) add_loop(l->arena, &live, label);
    return live;
}

Live liveness_across(const RootLiveness *l, const Expr *e) {
    Live live = without_vars(l->arena, liveness_before(l, e->next), e->results);
    if (e->handler.id) add_all(l->arena, &live, liveness_into(l, e->handler));
    return live;
}

bool liveness_is_dead(const RootLiveness *l, const Expr *e) {
    if (e->kind != EXPR_PRIM || core_effects(e) & (FX_WRITES | FX_RAISES)) return false;
    return !e->results.len || !live_has(liveness_before(l, e->next), e->results.at[0]);
}

static Live live_at_jump(const RootLiveness *l, const Expr *e) {
    const Join *join = liveness_join(l, e->target);
    Live in_body = liveness_before(l, join->body);
    VarVec needed = {0};
    for (size_t i = 0; i < e->operands.len; i++)
        if (live_has(in_body, join->params.at[i])) VEC_PUSH(l->arena, &needed, e->operands.at[i]);
    Live live = liveness_into(l, e->target);
    add_uses(l, &live, needed);
    return live;
}

static Live live_at(const RootLiveness *l, Expr *e) {
    Live live = {0};
    Expr **child;
    switch (e->kind) {
    case EXPR_PRIM:
    case EXPR_CALL:
        if (liveness_is_dead(l, e)) return liveness_before(l, e->next);
        live = liveness_across(l, e);
        break;
    case EXPR_JOINS:
        live = liveness_before(l, e->next);
        return e->joins.is_recursive ? without_loops(l->arena, live, e->joins.list) : live;
    case EXPR_JUMP: return live_at_jump(l, e);
    case EXPR_SWITCH:
        for (size_t i = 0; (child = core_child(e, i)); i++)
            add_all(l->arena, &live, liveness_before(l, *child));
        break;
    case EXPR_FUNS: diag_bug("a nested function in closed Core");
    case EXPR_TAIL_CALL:
    case EXPR_RETURN:
    case EXPR_RAISE:
    case EXPR_UNREACHABLE: break;
    }
    add_uses(l, &live, e->operands);
    return live;
}

// Sets only grow, so their sizes tell whether they have changed.
static bool update(RootLiveness *l, Expr *e) {
    Live live = live_at(l, e);
    MapValue *slot = map_slot(l->arena, &l->live, map_address(e));
    if (!slot->pointer) slot->pointer = NEW(l->arena, Live, 1);
    Live *known = slot->pointer;
    bool has_grown = live.vars.len > known->vars.len || live.loops.len > known->loops.len;
    *known = live;
    return has_grown;
}

RootLiveness cgen_liveness_analyse(Arena *a, const Program *p, const Fun *fun) {
    RootLiveness l = {.arena = a, .program = p, .nodes = core_own_nodes(a, fun->body)};
    for (size_t n = 0; n < l.nodes.len; n++) {
        const Expr *e = l.nodes.at[n];
        for (size_t i = 0; e->kind == EXPR_JOINS && i < e->joins.list.len; i++) {
            Join *join = e->joins.list.at[i];
            map_slot(a, &l.joins, join->label.id)->pointer = join;
            if (e->joins.is_recursive) map_slot(a, &l.is_loop, join->label.id)->number = true;
        }
    }
    bool has_grown;
    do {
        has_grown = false;
        for (size_t n = l.nodes.len; n-- > 0;) has_grown |= update(&l, l.nodes.at[n]);
    } while (has_grown && l.is_loop.len);
    return l;
}
