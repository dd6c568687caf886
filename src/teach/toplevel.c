#include "teach/toplevel.h"

#include "close/globals.h"
#include "core/free_vars.h"
#include "core/rewrite.h"
#include "opt/functions/dead_code.h"
#include "opt/functions/groups.h"

#include <stdlib.h>

static void mark_all(bool *is_closed, FunVec funs, bool value) {
    for (size_t i = 0; i < funs.len; i++) is_closed[funs.at[i]->var.id] = value;
}

static bool uses_only(const bool *is_closed, const FreeVars *free, FunVec funs) {
    for (size_t i = 0; i < funs.len; i++) {
        VarVec used = free->of_fun[funs.at[i]->var.id];
        for (size_t k = 0; k < used.len; k++)
            if (!is_closed[used.at[k].id]) return false;
    }
    return true;
}

bool *toplevel_closed_funs(Arena *a, const Program *p) {
    Arena scratch = {0};
    bool *is_closed = NEW(a, bool, p->vars.len);
    FreeVars free = free_vars_find(&scratch, p);
    ExprVec nodes = core_nodes(&scratch, p->main->body);
    for (size_t n = 0; n < nodes.len; n++) {
        if (nodes.at[n]->kind != EXPR_FUNS) continue;
        FunVec group = nodes.at[n]->funs.list;
        mark_all(is_closed, group, true);
        if (!uses_only(is_closed, &free, group)) mark_all(is_closed, group, false);
    }
    arena_free(&scratch);
    return is_closed;
}

static int compare_vars(const void *a, const void *b) {
    const Var *first = a, *second = b;
    return (first->id > second->id) - (first->id < second->id);
}

void toplevel_sort_vars(VarVec vars) {
    if (vars.len > 0) qsort(vars.at, vars.len, sizeof(Var), compare_vars);
}

static int compare_funs(const void *a, const void *b) {
    const Fun *first = *(Fun *const *)a, *second = *(Fun *const *)b;
    return compare_vars(&first->var, &second->var);
}

void toplevel_bind(Program *p, FunVec funs) {
    Expr *rest;
    Builder b = rewrite_insert(p, &p->main->body, (Span){0}, &rest);
    if (funs.len > 0) build_funs(&b, funs, true);
    *b.hole = rest;
    groups_split(p);
    for (const Expr *e = p->main->body; e->kind == EXPR_FUNS; e = e->next)
        qsort(e->funs.list.at, e->funs.list.len, sizeof(Fun *), compare_funs);
}

void toplevel_separate(Program *p) {
    groups_split(p);
    globals_assign(p);
    Arena scratch = {0};
    const bool *is_closed = toplevel_closed_funs(&scratch, p);
    ExprVec nodes = core_own_nodes(&scratch, p->main->body);
    FunVec moved = {0};
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        if (e->kind != EXPR_FUNS || !is_closed[e->funs.list.at[0]->var.id]) continue;
        for (size_t i = 0; i < e->funs.list.len; i++)
            VEC_PUSH(p->arena, &moved, e->funs.list.at[i]);
        rewrite_erase(e);
    }
    toplevel_bind(p, moved);
    dead_code_remove(p);
    arena_free(&scratch);
}
