// marshalled.c: what a top-level function takes from around it becomes global, and so would be
// shared with a marshalled copy. That is right only of a structure's items. So an item that may
// hold other variables in a closure is hidden, and it alone becomes global, as in OCaml.
//   let next = counter() in e      =>      let made = counter() in let next = opaque(made) in e
#include "opt/data/marshalled.h"

#include <ctype.h>
#include <string.h>

#include "core/free_vars.h"
#include "core/rewrite.h"

// Whether the program may ask for it

enum { FLAG_CLOSURES = 1 }; // In Marshal.extern_flags.

static bool is_of_marshal(const Fun *fun) {
    return fun && fun->is_library && sym_is(fun->module, "Marshal");
}

static bool may_list_closures(const Program *p, Var flags) {
    const Const *cell = core_constant(p, flags);
    for (; cell && cell->kind == CONST_BLOCK; cell = core_constant(p, cell->fields.at[1]))
        if (core_constant(p, cell->fields.at[0])->number == FLAG_CLOSURES) return true;
    return !cell;
}

// Each function of Marshal that writes takes its flags last.
static bool may_ask_for_closures(const Program *p, const Expr *e) {
    for (size_t i = 0; i < e->operands.len; i++) {
        const Fun *used = core_fun_of(p, e->operands.at[i]);
        if (!is_of_marshal(used) || strncmp(core_name(p, used->var), "to_", 3) != 0) continue;
        bool is_applied = i == 0 && core_is_call(e) && e->operands.len == used->params.len + 1;
        if (!is_applied || may_list_closures(p, VEC_LAST(&e->operands))) return true;
    }
    return false;
}

static bool may_marshal_closures(Arena *a, const Program *p, FunVec funs) {
    bool has_writers = false;
    for (size_t i = 0; i < funs.len; i++) has_writers |= is_of_marshal(funs.at[i]);
    for (size_t i = 0; has_writers && i < funs.len; i++) {
        if (is_of_marshal(funs.at[i])) continue;
        ExprVec nodes = core_own_nodes(a, funs.at[i]->body);
        for (size_t n = 0; n < nodes.len; n++)
            if (may_ask_for_closures(p, nodes.at[n])) return true;
    }
    return false;
}

// Hiding

// Gives a local variable to bind in place of `item`, which is then bound at `after`.
static Var hide(Program *p, Var item, Expr **after, Span span) {
    Var local = core_var_like(p, item);
    core_info(p, local)->is_module_item = false;
    Expr *opaque = core_expr(p, EXPR_PRIM, span, VARS(p, local));
    opaque->prim.op = PRIM_OPAQUE;
    opaque->results = VARS(p, item);
    opaque->next = *after;
    *after = opaque;
    return local;
}

// Modules stay in sight: their own items are hidden where they are bound.
static bool may_hold_closure(const Program *p, Var v) {
    const VarInfo *info = core_info(p, v);
    ShapeKind kind = info->shape->kind;
    bool can_point =
        kind == SHAPE_ANY || kind == SHAPE_DATA || kind == SHAPE_BLOCK || kind == SHAPE_TUPLE;
    return can_point && info->is_module_item && info->name.id != 0 &&
           !isupper((unsigned char)sym_text(info->name)[0]);
}

static void hide_values(Program *p, VarVec vars, Expr **after, Span span) {
    for (size_t i = 0; i < vars.len; i++)
        if (may_hold_closure(p, vars.at[i])) vars.at[i] = hide(p, vars.at[i], after, span);
}

// `holds_locals` says that of each function that is bound earlier.
static bool group_holds_locals(const Program *p, FreeVars free, const bool *holds_locals,
                               FunVec group) {
    for (size_t i = 0; i < group.len; i++) {
        VarVec taken = free.of_fun[group.at[i]->var.id];
        for (size_t k = 0; k < taken.len; k++) {
            Var v = taken.at[k];
            if (core_info(p, v)->is_module_item) continue;
            if (!core_fun_of(p, v) || holds_locals[v.id]) return true;
        }
    }
    return false;
}

static void rename_within(Arena *a, FunVec group, Var from, Var to) {
    for (size_t i = 0; i < group.len; i++) {
        ExprVec nodes = core_nodes(a, group.at[i]->body);
        for (size_t n = 0; n < nodes.len; n++)
            for (size_t k = 0; k < nodes.at[n]->operands.len; k++)
                if (var_eq(nodes.at[n]->operands.at[k], from)) nodes.at[n]->operands.at[k] = to;
    }
}

static void hide_functions(Arena *a, Program *p, Expr *e, bool *holds_locals) {
    FunVec group = e->funs.list;
    for (size_t i = 0; i < group.len; i++) {
        Fun *fun = group.at[i];
        Var item = fun->var;
        holds_locals[item.id] = true;
        if (!core_info(p, item)->is_module_item || fun->is_functor || fun->is_method) continue;
        fun->var = hide(p, item, &e->next, fun->span);
        core_info(p, item)->fun = NULL;
        core_info(p, fun->var)->fun = fun;
        rename_within(a, group, item, fun->var);
    }
}

static void hide_items(Arena *a, Program *p, ExprVec nodes) {
    FreeVars free = free_vars_find(a, p);
    bool *holds_locals = NEW(a, bool, p->vars.len);
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        if (core_is_library_span(p, e->span) || is_prim(e, PRIM_MAKE_TABLE)) continue;
        hide_values(p, e->results, &e->next, e->span);
        for (size_t i = 0; e->kind == EXPR_JOINS && i < e->joins.list.len; i++)
            hide_values(p, e->joins.list.at[i]->params, &e->joins.list.at[i]->body, e->span);
        if (e->kind == EXPR_FUNS && group_holds_locals(p, free, holds_locals, e->funs.list))
            hide_functions(a, p, e, holds_locals);
    }
}

bool marshalled_keep_closures(Program *p, Analyses *analyses) {
    Arena scratch = {0};
    bool is_needed = may_marshal_closures(&scratch, p, analyses_funs(analyses));
    if (is_needed) hide_items(&scratch, p, analyses_nodes(analyses));
    arena_free(&scratch);
    return is_needed;
}
