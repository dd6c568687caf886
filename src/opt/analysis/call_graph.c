#include "opt/analysis/call_graph.h"

#include "core/rewrite.h"

typedef struct {
    const Program *p;
    Arena *arena;
    CallGraph *graph;
    uint32_t clock;
} Finder;

static void visit_block(Finder *f, Fun *fun, Expr *e);

static void visit_group(Finder *f, Fun *owner, Expr *e) {
    FunVec funs = e->funs.list;
    VEC_PUSH(f->arena, &f->graph->groups, ((FunGroup){e, owner, ++f->clock}));
    Callers *callers = NEW(f->arena, Callers, funs.len);
    for (size_t i = 0; i < funs.len; i++) {
        callers[i].group = e;
        f->graph->callers[funs.at[i]->var.id] = &callers[i];
    }
    for (size_t i = 0; i < funs.len; i++) visit_block(f, funs.at[i], funs.at[i]->body);
}

static void visit_operands(Finder *f, Fun *fun, Expr *e) {
    for (size_t i = 0; i < e->operands.len; i++) {
        Callers *used = f->graph->callers[e->operands.at[i].id];
        if (!used) continue;
        if (i == 0 && direct_callee(f->p, e)) {
            VEC_PUSH(f->arena, &used->calls, ((DirectCall){e, fun}));
        } else {
            used->escapes = true;
        }
    }
}

static void visit_block(Finder *f, Fun *fun, Expr *e) {
    for (; e; e = e->next) {
        if (e->kind == EXPR_FUNS) {
            visit_group(f, fun, e);
            continue;
        }
        visit_operands(f, fun, e);
        for (size_t i = 0; e->kind == EXPR_JOINS && i < e->joins.list.len; i++)
            f->graph->label_times[e->joins.list.at[i]->label.id] = ++f->clock;
        for (size_t i = 0; core_nested(e, i); i++) visit_block(f, fun, *core_nested(e, i));
    }
}

const CallGraph *call_graph_find(Arena *a, const Program *p) {
    Finder f = {.p = p, .arena = a, .graph = NEW(a, CallGraph, 1)};
    *f.graph = (CallGraph){.callers = NEW(a, Callers *, p->vars.len),
                           .label_times = NEW(a, uint32_t, p->label_count),
                           .label_count = p->label_count};
    visit_block(&f, p->main, p->main->body);
    return f.graph;
}
