// alike.c: each class has its own copy of what it inherits, and many such copies come out the same.
#include "core/clone.h"
#include "opt/objects/tables.h"

enum { LARGEST_COMPARED = 100 };

// What each variable and label of the first function is in the second.
typedef struct {
    Arena arena;
    Map vars, labels;
} Pairing;

static bool bind_all(Pairing *m, VarVec a, VarVec b) {
    for (size_t i = 0; a.len == b.len && i < a.len; i++)
        map_slot(&m->arena, &m->vars, a.at[i].id)->number = b.at[i].id;
    return a.len == b.len;
}

static bool same_vars(const Pairing *m, VarVec a, VarVec b) {
    for (size_t i = 0; a.len == b.len && i < a.len; i++) {
        uint64_t paired = map_get(&m->vars, a.at[i].id).number;
        if ((paired ? paired : a.at[i].id) != b.at[i].id) return false;
    }
    return a.len == b.len;
}

static bool same_label(const Pairing *m, Label a, Label b) {
    return map_get(&m->labels, a.id).number == b.id;
}

static bool same_joins(Pairing *m, JoinVec a, JoinVec b) {
    for (size_t i = 0; a.len == b.len && i < a.len; i++) {
        map_slot(&m->arena, &m->labels, a.at[i]->label.id)->number = b.at[i]->label.id;
        if (!bind_all(m, a.at[i]->params, b.at[i]->params)) return false;
    }
    return a.len == b.len;
}

static bool same_cases(CaseVec a, CaseVec b) {
    for (size_t i = 0; a.len == b.len && i < a.len; i++)
        if (a.at[i].low != b.at[i].low || a.at[i].high != b.at[i].high) return false;
    return a.len == b.len;
}

static bool same_node(Pairing *m, const Expr *a, const Expr *b) {
    if (a->kind != b->kind || !same_label(m, a->handler, b->handler) ||
        !same_vars(m, a->operands, b->operands) || !bind_all(m, a->results, b->results))
        return false;
    switch (a->kind) {
    case EXPR_PRIM:
        return a->prim.op == b->prim.op && a->prim.index == b->prim.index &&
               (a->prim.op != PRIM_EXTERN || sym_eq(a->prim.callee->name, b->prim.callee->name));
    case EXPR_JOINS: return same_joins(m, a->joins.list, b->joins.list);
    case EXPR_JUMP: return same_label(m, a->target, b->target);
    case EXPR_SWITCH:
        return same_cases(a->branch.cases, b->branch.cases) &&
               !a->branch.otherwise == !b->branch.otherwise;
    case EXPR_FUNS: return false;
    case EXPR_CALL:
    case EXPR_TAIL_CALL:
    case EXPR_RETURN:
    case EXPR_RAISE:
    case EXPR_UNREACHABLE: break;
    }
    return true;
}

// The shapes within one copy come from the source's types, so they hold of the other's objects too,
// as long as the optimiser learnt the same of both.
static bool same_shapes(const Program *p, VarVec a, VarVec b) {
    for (size_t i = 0; i < a.len; i++)
        if (core_shape(p, a.at[i]) != core_shape(p, b.at[i])) return false;
    return true;
}

bool functions_are_alike(Program *p, const Fun *a, const Fun *b) {
    if (a == b) return true;
    if (a->span.start != b->span.start || code_size(a->body, LARGEST_COMPARED) > LARGEST_COMPARED)
        return false;
    Pairing m = {0};
    ExprVec left = core_own_nodes(&m.arena, a->body), right = core_own_nodes(&m.arena, b->body);
    bool are_alike = left.len == right.len && bind_all(&m, a->params, b->params) &&
                     same_shapes(p, a->params, b->params);
    for (size_t i = 0; are_alike && i < left.len; i++)
        are_alike = same_node(&m, left.at[i], right.at[i]) &&
                    same_shapes(p, left.at[i]->results, right.at[i]->results);
    arena_free(&m.arena);
    return are_alike;
}
