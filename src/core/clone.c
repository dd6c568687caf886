#include "core/clone.h"

#include "core/rewrite.h"

typedef struct {
    uint32_t generation, id;
} Renaming;

struct Cloner {
    Program *p;
    Arena *arena;
    uint32_t generation;
    unsigned extra_depth;
    VEC(Renaming) vars, labels;
};

Cloner *cloner_new(Arena *a, Program *p) {
    Cloner *c = NEW(a, Cloner, 1);
    *c = (Cloner){.p = p, .arena = a, .generation = 1};
    return c;
}

void cloner_reset(Cloner *c, unsigned extra_depth) {
    c->generation++;
    c->extra_depth = extra_depth;
}

void clone_rename(Cloner *c, Var from, Var to) {
    VEC_GROW(c->arena, &c->vars, from.id + 1);
    c->vars.at[from.id] = (Renaming){c->generation, to.id};
}

static Var renamed(const Cloner *c, Var v) {
    bool is_renamed = v.id < c->vars.len && c->vars.at[v.id].generation == c->generation;
    return is_renamed ? (Var){c->vars.at[v.id].id} : v;
}

static Label relabelled(const Cloner *c, Label k) {
    bool is_renamed = k.id < c->labels.len && c->labels.at[k.id].generation == c->generation;
    return is_renamed ? (Label){c->labels.at[k.id].id} : k;
}

VarVec clone_bind(Cloner *c, VarVec vars) {
    VarVec fresh = vars_like(c->p, vars);
    for (size_t i = 0; i < vars.len; i++) clone_rename(c, vars.at[i], fresh.at[i]);
    return fresh;
}

Fun *clone_fun(Cloner *c, const Fun *fun) {
    Fun *copy = fun_like(c->p, fun, clone_bind(c, fun->params));
    copy->body = clone_block(c, fun->body);
    return copy;
}

static FunVec clone_funs(Cloner *c, FunVec funs) {
    FunVec copies = {NEW(c->p->arena, Fun *, funs.len), funs.len, funs.len};
    for (size_t i = 0; i < funs.len; i++) {
        copies.at[i] = fun_like(c->p, funs.at[i], clone_bind(c, funs.at[i]->params));
        clone_rename(c, funs.at[i]->var, copies.at[i]->var);
    }
    for (size_t i = 0; i < funs.len; i++) copies.at[i]->body = clone_block(c, funs.at[i]->body);
    return copies;
}

static JoinVec clone_joins(Cloner *c, JoinVec joins) {
    JoinVec copies = {NEW(c->p->arena, Join *, joins.len), joins.len, joins.len};
    for (size_t i = 0; i < joins.len; i++) {
        Label old = joins.at[i]->label;
        copies.at[i] = core_join(c->p, clone_bind(c, joins.at[i]->params));
        VEC_GROW(c->arena, &c->labels, old.id + 1);
        c->labels.at[old.id] = (Renaming){c->generation, copies.at[i]->label.id};
    }
    for (size_t i = 0; i < joins.len; i++) copies.at[i]->body = clone_block(c, joins.at[i]->body);
    return copies;
}

static void clone_arms(Cloner *c, Expr *copy) {
    CaseVec arms = copy->branch.cases;
    copy->branch.cases = (CaseVec){NEW(c->p->arena, Case, arms.len), arms.len, arms.len};
    for (size_t i = 0; i < arms.len; i++) {
        Case arm = arms.at[i];
        copy->branch.cases.at[i] = (Case){arm.low, arm.high, clone_block(c, arm.body)};
    }
    copy->branch.otherwise = clone_block(c, copy->branch.otherwise);
}

Expr *clone_block(Cloner *c, const Expr *e) {
    Expr *first = NULL;
    for (Expr **hole = &first; e; e = e->next) {
        Expr *copy = arena_copy(c->p->arena, e, 1, sizeof *e);
        copy->operands = vars_copy(c->p, e->operands);
        for (size_t i = 0; i < e->operands.len; i++)
            copy->operands.at[i] = renamed(c, e->operands.at[i]);
        copy->results = clone_bind(c, e->results);
        copy->handler = relabelled(c, e->handler);
        if (e->kind == EXPR_FUNS) copy->funs.list = clone_funs(c, e->funs.list);
        if (e->kind == EXPR_JOINS) copy->joins.list = clone_joins(c, e->joins.list);
        if (e->kind == EXPR_JUMP) copy->target = relabelled(c, e->target);
        if (e->kind == EXPR_SWITCH) clone_arms(c, copy);
        if (core_is_call(e))
            copy->call.inline_depth =
                (uint8_t)MIN(e->call.inline_depth + c->extra_depth, UINT8_MAX);
        *hole = copy;
        hole = &copy->next;
    }
    return first;
}

size_t node_size(const Expr *e) {
    switch (e->kind) {
    case EXPR_PRIM:
        if (e->prim.op == PRIM_CAST || e->prim.op == PRIM_HAS_SHAPE) return 0;
        if (e->prim.op == PRIM_BOX_FLOAT || e->prim.op == PRIM_BOX_WORD) return 1;
        if (e->prim.op == PRIM_EXTERN || core_effects(e) & FX_ALLOCATES) return 2 + e->operands.len;
        return 1;
    case EXPR_CALL:
    case EXPR_TAIL_CALL: return 2 + e->operands.len;
    case EXPR_FUNS: return 3 * (size_t)e->funs.list.len;
    case EXPR_SWITCH: return e->branch.cases.len;
    case EXPR_RAISE: return 2;
    case EXPR_JUMP: return 1;
    default: return 0;
    }
}

size_t code_size(const Expr *e, size_t limit) {
    size_t size = 0;
    for (; e && size <= limit; e = e->next) {
        size += node_size(e);
        for (size_t i = 0; size <= limit; i++) {
            Expr *const *child = core_nested((Expr *)e, i);
            if (!child) break;
            size += code_size(*child, limit - size);
        }
    }
    return size;
}
