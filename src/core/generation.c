// generation.c: a copying collector for an open program. Passes keep tables by variable, so dense
// numbers save as much as the nodes do, and code that is in the order of a walk is faster to walk.
#include "core/generation.h"

#include "core/rewrite.h"

#include <string.h>

typedef struct {
    Program *p;
    const Program *old;
    Arena *scratch;
    Var *vars;     // By the old variable.
    Label *labels; // By the old label.
    Map externs;   // By the old address, since calls of one Extern may share a result.
} Collector;

static void keep_interned(Collector *c, Map *table, const Map *old_table, Var old, Var moved) {
    uint64_t number = (uint64_t)core_constant(c->old, old)->number;
    if (map_get(old_table, number).number == old.id)
        map_slot(c->p->arena, table, number)->number = moved.id;
}

// A constant's Const and a function's Fun follow later.
static Var move_var(Collector *c, Var v) {
    if (v.id == 0 || c->vars[v.id].id != 0) return c->vars[v.id];
    Program *p = c->p;
    VarInfo info = *core_info(c->old, v);
    info.fun = NULL;
    Var moved = c->vars[v.id] = (Var){p->vars.len};
    VEC_PUSH(p->arena, &p->vars, info);
    if (info.constant && info.constant->kind <= CONST_WORD) {
        ConstKind kind = info.constant->kind;
        keep_interned(c, &p->interned[kind], &c->old->interned[kind], v, moved);
        keep_interned(c, &p->interned_data, &c->old->interned_data, v, moved);
    }
    return moved;
}

static VarVec move_vars(Collector *c, VarVec vars) {
    VarVec moved = vars_copy(c->p, vars);
    for (size_t i = 0; i < vars.len; i++) moved.at[i] = move_var(c, vars.at[i]);
    return moved;
}

static Label move_label(Collector *c, Label label) {
    if (label.id != 0 && c->labels[label.id].id == 0) c->labels[label.id] = core_label(c->p);
    return c->labels[label.id];
}

static const Extern *move_extern(Collector *c, const Extern *callee) {
    MapValue *slot = map_slot(c->scratch, &c->externs, (uintptr_t)callee);
    if (slot->pointer) return slot->pointer;
    Extern *moved = slot->pointer = arena_copy(c->p->arena, callee, 1, sizeof *callee);
    moved->signature = arena_string(c->p->arena, callee->signature, strlen(callee->signature));
    return moved;
}

static Expr *move_block(Collector *c, const Expr *e);

static Fun *move_fun(Collector *c, const Fun *fun) {
    Fun *moved = arena_copy(c->p->arena, fun, 1, sizeof *fun);
    moved->var = move_var(c, fun->var);
    core_info(c->p, moved->var)->fun = moved;
    moved->params = move_vars(c, fun->params);
    moved->free = move_vars(c, fun->free);
    moved->results = reps_copy(c->p, fun->results);
    moved->body = move_block(c, fun->body);
    return moved;
}

static Join *move_join(Collector *c, const Join *join) {
    Join *moved = NEW(c->p->arena, Join, 1);
    moved->label = move_label(c, join->label);
    moved->params = move_vars(c, join->params);
    moved->body = move_block(c, join->body);
    return moved;
}

// Gives a vector items of its own, and no spare room.
#define MOVE_ITEMS(arena, v) \
    ((v)->at = arena_copy(arena, (v)->at, (v)->len, sizeof *(v)->at), (v)->cap = (v)->len)

static void move_parts(Collector *c, Expr *e) {
    Arena *a = c->p->arena;
    switch (e->kind) {
    case EXPR_PRIM:
        if (e->prim.callee) e->prim.callee = move_extern(c, e->prim.callee);
        e->prim.site = move_var(c, e->prim.site);
        return;
    case EXPR_FUNS:
        MOVE_ITEMS(a, &e->funs.list);
        for (size_t i = 0; i < e->funs.list.len; i++)
            e->funs.list.at[i] = move_fun(c, e->funs.list.at[i]);
        return;
    case EXPR_JOINS:
        MOVE_ITEMS(a, &e->joins.list);
        for (size_t i = 0; i < e->joins.list.len; i++)
            e->joins.list.at[i] = move_join(c, e->joins.list.at[i]);
        return;
    case EXPR_JUMP: e->target = move_label(c, e->target); return;
    case EXPR_SWITCH:
        MOVE_ITEMS(a, &e->branch.cases);
        for (size_t i = 0; core_child(e, i); i++)
            *core_child(e, i) = move_block(c, *core_child(e, i));
        return;
    case EXPR_CALL:
    case EXPR_TAIL_CALL: e->call.site = move_var(c, e->call.site); return;
    case EXPR_RETURN:
    case EXPR_RAISE:
    case EXPR_UNREACHABLE: return;
    }
}

static Expr *move_block(Collector *c, const Expr *e) {
    Expr *first = NULL;
    for (Expr **hole = &first; e; e = e->next) {
        Expr *moved = *hole = arena_copy(c->p->arena, e, 1, sizeof *e);
        moved->handler = move_label(c, e->handler);
        moved->operands = move_vars(c, e->operands);
        moved->results = move_vars(c, e->results);
        move_parts(c, moved);
        hole = &moved->next;
    }
    return first;
}

// Moving a constant's fields adds variables, so a long list takes no recursion.
static void move_constants(Collector *c) {
    Program *p = c->p;
    for (Var v = {1}; v.id < p->vars.len; v.id++) {
        if (!core_constant(p, v)) continue;
        Const *moved = arena_copy(p->arena, core_constant(p, v), 1, sizeof *moved);
        if (moved->bytes.at)
            moved->bytes.at = arena_string(p->arena, moved->bytes.at, moved->bytes.len);
        moved->fields = move_vars(c, moved->fields);
        core_info(p, v)->constant = moved;
    }
}

// Everything in Program that names a variable or points into its arena.
static void move_roots(Collector *c) {
    Program *p = c->p;
    for (size_t i = 0; i < EXN_COUNT; i++) p->exceptions[i] = move_var(c, p->exceptions[i]);
    p->bounds_error = move_var(c, p->bounds_error);
    p->unread = move_var(c, p->unread);
    MOVE_ITEMS(p->arena, &p->globals);
    MOVE_ITEMS(p->arena, &p->method_names.list);
    p->main = move_fun(c, p->main);
}

void generation_start(Program *p, Arena *arena) {
    p->arena = arena;
    p->owns_arena = true;
}

void generation_collect(Program *p, size_t least_vars) {
    // A program that is going to be shown is small, and has names and remarks in its arena.
    if (!p->owns_arena || p->is_closed || p->keeps_names || p->keeps_remarks) return;
    if (p->vars.len < MAX(least_vars, p->surviving_vars + p->surviving_vars / 2)) return;
    Program old = *p;
    Arena old_arena = *p->arena, scratch = {0};
    Collector c = {.p = p,
                   .old = &old,
                   .scratch = &scratch,
                   .vars = NEW(&scratch, Var, old.vars.len),
                   .labels = NEW(&scratch, Label, old.label_count)};
    *p->arena = (Arena){0};
    memset(&p->vars, 0, sizeof p->vars);
    memset(p->interned, 0, sizeof p->interned);
    p->interned_data = (Map){0};
    p->label_count = 1;
    VEC_RESERVE(p->arena, &p->vars, 2 * (size_t)old.vars.len);
    VEC_PUSH(p->arena, &p->vars, old.vars.at[0]);
    move_roots(&c);
    move_constants(&c);
    p->surviving_vars = p->vars.len;
    arena_free(&scratch);
    arena_free(&old_arena);
}
