// needs.c: needs flow backwards, from a use to everything that can supply it.
#include "opt/analysis/needs.h"

#include "core/rewrite.h"
#include "opt/analysis/generic.h"

typedef enum { FLOW_SAME, FLOW_SHAPE, FLOW_FIELD } FlowKind;

typedef struct {
    Var source;
    FlowKind kind;
} Flow;
typedef VEC(Flow) FlowVec;

typedef struct {
    const Program *p;
    Arena *arena;
    uint8_t *needs;
    FlowVec *flows;     // By variable: where it comes from.
    const Join **joins; // By label.
    VarVec changed;
} Finder;

static void add_need(Finder *f, Var v, unsigned need) {
    if ((f->needs[v.id] | need) == f->needs[v.id] || core_constant(f->p, v)) return;
    f->needs[v.id] |= (uint8_t)need;
    VEC_PUSH(f->arena, &f->changed, v);
}

static void add_flow(Finder *f, Var source, Var target, FlowKind kind) {
    if (core_constant(f->p, source)) return;
    VEC_PUSH(f->arena, &f->flows[target.id], ((Flow){source, kind}));
}

static bool is_unknown(const Program *p, Var v) { return core_shape(p, v)->kind == SHAPE_ANY; }

static void visit_prim(Finder *f, const Expr *e) {
    Prim op = e->prim.op;
    if (op == PRIM_CAST && !is_unknown(f->p, e->results.at[0]))
        add_flow(f, e->operands.at[0], e->results.at[0], FLOW_SAME);
    if (op == PRIM_GET_FIELD) add_flow(f, e->operands.at[0], e->results.at[0], FLOW_FIELD);
    if (op == PRIM_ARRAY_GET) add_flow(f, e->operands.at[0], e->results.at[0], FLOW_SHAPE);
    if (op == PRIM_BIGARRAY_LIKE) add_flow(f, e->operands.at[1], e->results.at[0], FLOW_SHAPE);
    if (op >= PRIM_BIGARRAY_LAYOUT && op <= PRIM_BIGARRAY_SET)
        add_need(f, e->operands.at[0], NEED_FORM);
    for (size_t i = 0; i < e->operands.len; i++) {
        Var v = e->operands.at[i];
        if (generic_is_comparison(op) || op == PRIM_HAS_SHAPE) add_need(f, v, NEED_COMPARE);
        if (op == PRIM_ARRAY_GET || op == PRIM_ARRAY_SET) add_need(f, v, NEED_ARRAY);
    }
}

static void visit_node(Finder *f, const Expr *e) {
    const Fun *callee = direct_callee(f->p, e);
    if (e->kind == EXPR_PRIM) visit_prim(f, e);
    if (core_is_call(e) && !callee) add_need(f, e->operands.at[0], NEED_FUNCTION);
    for (size_t i = 0; callee && i < callee->params.len; i++)
        add_flow(f, e->operands.at[i + 1], callee->params.at[i], FLOW_SAME);
    for (size_t i = 0; e->kind == EXPR_JOINS && i < e->joins.list.len; i++)
        f->joins[e->joins.list.at[i]->label.id] = e->joins.list.at[i];
    for (size_t i = 0; e->kind == EXPR_JUMP && i < e->operands.len; i++)
        add_flow(f, e->operands.at[i], f->joins[e->target.id]->params.at[i], FLOW_SHAPE);
}

static unsigned passed_back(unsigned need, FlowKind kind) {
    if (kind == FLOW_SHAPE) return need & NEED_SHAPE;
    if (kind == FLOW_FIELD) return need & (NEED_FUNCTION | NEED_FIELDS) ? NEED_FIELDS : 0;
    return need;
}

uint8_t *needs_find(Arena *a, const Program *p, ExprVec nodes) {
    Arena scratch = {0};
    Finder f = {.p = p, .arena = &scratch, .needs = NEW(a, uint8_t, p->vars.len)};
    f.flows = NEW(&scratch, FlowVec, p->vars.len);
    f.joins = NEW(&scratch, const Join *, p->label_count);
    for (size_t i = 0; i < nodes.len; i++) visit_node(&f, nodes.at[i]);
    while (f.changed.len > 0) {
        Var v = VEC_POP(&f.changed);
        FlowVec flows = f.flows[v.id];
        for (size_t i = 0; i < flows.len; i++)
            add_need(&f, flows.at[i].source, passed_back(f.needs[v.id], flows.at[i].kind));
    }
    arena_free(&scratch);
    return f.needs;
}
