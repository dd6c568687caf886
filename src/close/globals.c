// globals.c: a variable may be global if it is bound just once in a run. A global is never freed,
// so it must also be a number, or be reachable from a structure, which lives as long.
#include "close/globals.h"

#include "close/code_table.h"
#include "core/free_vars.h"
#include "core/rewrite.h"

enum {
    MAX_STATIC_FIELDS = 32, // Each is a root at every full collection, and a store at the start.
    MAX_LOCAL_ITEMS = 500,  // More than a module that is written by hand has; see place_if_many.
};

typedef struct {
    Expr **after; // Where code goes that runs once it is bound; NULL unless that is once in a run.
    Expr *node;   // The primitive or call that binds it, if any.
    bool is_kept; // For the whole run.
    uint32_t global; // Its index plus 1.
    Var constant;
} Binding;

typedef struct {
    Program *p;
    Arena *arena;
    FreeVars free;
    Binding *bindings;
    size_t binding_count;
    VarVec bound_once;
} Assigner;

static void note_bindings(Assigner *a, VarVec vars, Expr *node, Expr **after) {
    for (size_t i = 0; i < vars.len; i++) {
        a->bindings[vars.at[i].id] = (Binding){.after = after, .node = node};
        VEC_PUSH(a->arena, &a->bound_once, vars.at[i]);
    }
}

static void find_bindings(Assigner *a) {
    VEC(Expr *) pending = {0};
    VEC_PUSH(a->arena, &pending, a->p->main->body);
    while (pending.len > 0) {
        Expr *e = VEC_POP(&pending);
        note_bindings(a, e->results, e, &e->next);
        if (e->next) VEC_PUSH(a->arena, &pending, e->next);
        if (e->kind == EXPR_FUNS) {
            for (size_t i = 0; i < e->funs.list.len; i++)
                note_bindings(a, (VarVec){&e->funs.list.at[i]->var, 1, 1}, NULL, &e->next);
        } else if (e->kind == EXPR_JOINS && !e->joins.is_recursive) {
            for (size_t i = 0; i < e->joins.list.len; i++) {
                Join *join = e->joins.list.at[i];
                note_bindings(a, join->params, NULL, &join->body);
                VEC_PUSH(a->arena, &pending, join->body);
            }
        } else if (e->kind == EXPR_SWITCH) {
            for (size_t i = 0; core_child(e, i); i++)
                VEC_PUSH(a->arena, &pending, *core_child(e, i));
        }
    }
}

static bool is_number(const Program *p, Var v) {
    return core_rep(p, v) != REP_VALUE || core_shape(p, v)->kind == SHAPE_INT;
}

static void keep(Assigner *a, Var v, VarVec *pending) {
    Binding *binding = &a->bindings[v.id];
    if (!binding->after || binding->is_kept) return;
    binding->is_kept = true;
    if (core_fun_of(a->p, v)) VEC_PUSH(a->arena, pending, v);
}

static void find_kept(Assigner *a) {
    // A function that is marshalled must take its numbers along: its reader may not have bound
    // them.
    bool keeps_numbers = !code_table_is_needed(a->p);
    VarVec pending = {0};
    for (size_t i = 0; i < a->bound_once.len; i++) {
        Var v = a->bound_once.at[i];
        if (core_info(a->p, v)->is_module_item || (keeps_numbers && is_number(a->p, v)))
            keep(a, v, &pending);
    }
    while (pending.len > 0) {
        VarVec free = a->free.of_fun[VEC_POP(&pending).id];
        for (size_t i = 0; i < free.len; i++) keep(a, free.at[i], &pending);
    }
}

// A mutable block that is made once needs no allocation, and its address is a constant.
static bool make_static(Assigner *a, Var v) {
    Program *p = a->p;
    Expr *e = a->bindings[v.id].node;
    bool holds_floats = is_prim(e, PRIM_MAKE_MUTABLE_FLOATS);
    if (!holds_floats && !is_prim(e, PRIM_MAKE_MUTABLE)) return false;
    bool is_plain = e->prim.index < TAG_LAZY || e->prim.index == TAG_OBJECT;
    if (e->operands.len > MAX_STATIC_FIELDS || !is_plain) return false;
    Builder b;
    Expr *old = rewrite_detach(p, e, &b);
    VarVec fields = vars_copy(p, old->operands);
    Var block = holds_floats ? core_floats(p, fields, core_shape(p, v))
                             : core_block(p, (unsigned)old->prim.index, fields, core_shape(p, v));
    core_constant(p, block)->is_mutable = true;
    core_info(p, block)->naming = core_info(p, v)->naming;
    core_info(p, block)->span = old->span;
    core_info(p, block)->name = core_info(p, v)->name;
    for (size_t i = 0; i < fields.len; i++) {
        if (core_constant(p, fields.at[i])) continue;
        build_indexed(&b, holds_floats ? PRIM_SET_FLOAT : PRIM_SET_FIELD, (int64_t)i,
                      VARS(p, block, fields.at[i]));
        fields.at[i] = holds_floats ? core_float(p, 0) : core_unit(p);
    }
    *b.hole = old->next;
    a->bindings[v.id].constant = block;
    return true;
}

static void place(Assigner *a, Var v) {
    Program *p = a->p;
    Binding *binding = &a->bindings[v.id];
    if (!binding->is_kept || binding->global || binding->constant.id || core_fun_of(p, v)) return;
    if (make_static(a, v)) return;
    VEC_PUSH(p->arena, &p->globals, ((Global){core_info(p, v)->name, core_rep(p, v)}));
    binding->global = p->globals.len;
}

static void place_captured(Assigner *a) {
    ExprVec nodes = core_own_nodes(a->arena, a->p->main->body);
    for (size_t n = 0; n < nodes.len; n++) {
        if (nodes.at[n]->kind != EXPR_FUNS) continue;
        FunVec funs = nodes.at[n]->funs.list;
        for (size_t i = 0; i < funs.len; i++) {
            VarVec free = a->free.of_fun[funs.at[i]->var.id];
            for (size_t k = 0; k < free.len; k++) place(a, free.at[k]);
        }
    }
}

// A back end's work at each call grows with what is live, so a vast structure lives in globals.
static void place_if_many(Assigner *a) {
    VarVec items = {0};
    for (size_t i = 0; i < a->bound_once.len; i++) {
        Var v = a->bound_once.at[i];
        if (core_info(a->p, v)->is_module_item && !a->bindings[v.id].global)
            VEC_PUSH(a->arena, &items, v);
    }
    for (size_t i = 0; items.len > MAX_LOCAL_ITEMS && i < items.len; i++) place(a, items.at[i]);
}

static void read_globals(Assigner *a, Expr *e) {
    Program *p = a->p;
    Builder b = {0};
    for (size_t i = 0; i < e->operands.len; i++) {
        Var v = e->operands.at[i];
        if (v.id >= a->binding_count) continue;
        const Binding *binding = &a->bindings[v.id];
        if (binding->constant.id != 0) e->operands.at[i] = binding->constant;
        if (binding->global == 0) continue;
        if (!b.p) e = rewrite_detach(p, e, &b);
        Var loaded = build_indexed(&b, PRIM_GET_GLOBAL, binding->global - 1, NO_VARS);
        core_info(p, loaded)->shape = core_shape(p, v);
        core_info(p, loaded)->naming = core_info(p, v)->naming;
        core_info(p, loaded)->name = core_info(p, v)->name;
        e->operands.at[i] = loaded;
    }
    if (b.p) build_node(&b, e);
}

static void write_global(Assigner *a, Var v) {
    const Binding *binding = &a->bindings[v.id];
    if (binding->global == 0) return;
    Expr *rest;
    Span span = binding->node ? binding->node->span : (*binding->after)->span;
    Builder b = rewrite_insert(a->p, binding->after, span, &rest);
    build_indexed(&b, PRIM_SET_GLOBAL, binding->global - 1, VARS(a->p, v));
    *b.hole = rest;
}

// A teaching stage may have assigned globals already: its writes are uses like any other.
static bool is_own_write(const Assigner *a, const Expr *e) {
    if (!is_prim(e, PRIM_SET_GLOBAL)) return false;
    Var v = e->operands.at[0];
    return v.id < a->binding_count && a->bindings[v.id].global == e->prim.index + 1;
}

static void read_all_globals(Assigner *a) {
    ExprVec nodes = core_nodes(a->arena, a->p->main->body);
    for (size_t i = 0; i < nodes.len; i++)
        if (!is_own_write(a, nodes.at[i])) read_globals(a, nodes.at[i]);
}

void globals_assign(Program *p) {
    Arena scratch = {0};
    Assigner a = {.p = p, .arena = &scratch, .binding_count = p->vars.len};
    a.free = free_vars_find(&scratch, p);
    a.bindings = NEW(&scratch, Binding, p->vars.len);
    find_bindings(&a);
    find_kept(&a);
    place_captured(&a);
    place_if_many(&a);
    for (size_t i = 0; i < a.bound_once.len; i++) write_global(&a, a.bound_once.at[i]);
    read_all_globals(&a);
    arena_free(&scratch);
}
