// dummies.c: OCaml trusts a type only at an operation that is written at that type. Polymorphic
// code looks at its values, so containers fill their spare slots with `Obj.magic 0`, and a `float
// array` that began so is not flat. Shapes carry types into such code, and a dummy can travel
// anywhere through the heap. So one unchecked cast that dead-code removal leaves weakens them all.
#include "opt/data/dummies.h"

#include "core/rewrite.h"

static Dummies find_dummies(Arena *a, const Program *p, ExprVec nodes) {
    bool *is_cast_immediate = NEW(a, bool, p->vars.len);
    Dummies found = DUMMIES_NONE;
    for (size_t i = 0; i < nodes.len; i++) {
        const Expr *e = nodes.at[i];
        if (!is_prim(e, PRIM_CAST)) continue;
        Var x = e->operands.at[0];
        // While every dummy is an immediate, the shape Int stays true.
        bool is_immediate = core_is_int(p, x, NULL) || core_shape(p, x)->kind == SHAPE_INT ||
                            is_cast_immediate[x.id];
        is_cast_immediate[e->results.at[0].id] = is_immediate;
        if (e->prim.index != CAST_UNCHECKED) continue;
        if (!is_immediate) return DUMMIES_ANY;
        found = DUMMIES_IMMEDIATE;
    }
    return found;
}

static bool makes_its_shape(const Expr *e) {
    return e->kind == EXPR_PRIM &&
           (prim_info[e->prim.op].result != SHAPE_ANY || e->prim.op == PRIM_BOX_WORD);
}

static void weaken(Program *p, Var v) {
    core_info(p, v)->shape = shape_of_type(&p->shapes, core_shape(p, v));
}

static void weaken_all(Program *p, VarVec vars) {
    for (size_t i = 0; i < vars.len; i++) weaken(p, vars.at[i]);
}

static void weaken_node(Program *p, Expr *e) {
    for (size_t i = 0; e->kind == EXPR_FUNS && i < e->funs.list.len; i++)
        weaken_all(p, e->funs.list.at[i]->params);
    for (size_t i = 0; e->kind == EXPR_JOINS && i < e->joins.list.len; i++)
        weaken_all(p, e->joins.list.at[i]->params);
    if (makes_its_shape(e)) return;
    bool refines = is_prim(e, PRIM_CAST) && core_shape(p, e->results.at[0])->kind != SHAPE_ANY;
    weaken_all(p, e->results);
    if (!refines || core_shape(p, e->results.at[0])->kind != SHAPE_ANY) return;
    // As a cast to Any it would hide its operand from the optimiser.
    Builder b;
    Expr *cast = rewrite_detach(p, e, &b);
    rewrite_bind(&b, cast->results, cast->operands, cast->next);
}

bool dummies_allow_for(Program *p, Analyses *analyses) {
    Arena scratch = {0};
    ExprVec nodes = analyses_nodes(analyses);
    p->shapes.dummies = find_dummies(&scratch, p, nodes);
    if (p->shapes.dummies != DUMMIES_NONE) {
        for (size_t i = 0; i < nodes.len; i++) weaken_node(p, nodes.at[i]);
        // A constant's items may be empty arrays, whose shapes come from types too.
        for (Var v = {1}; v.id < p->vars.len; v.id++)
            if (core_constant(p, v) && core_shape(p, v)->count > 0) weaken(p, v);
    }
    arena_free(&scratch);
    return p->shapes.dummies != DUMMIES_NONE;
}
