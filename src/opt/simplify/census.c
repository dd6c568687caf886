// census.c: counts the uses of variables and labels, and the sizes of functions.
#include "opt/simplify/simplifier.h"

static void count_jump(Simplifier *s, const Expr *e) {
    LabelFacts *label = label_facts(s, e->target);
    label->expected_uses++;
    if (!label->is_visited) return;
    for (size_t i = 0; i < e->operands.len; i++) {
        Var param = label->join->params.at[i];
        if (!var_eq(e->operands.at[i], param)) facts_of(s, param)->changes = true;
    }
}

static size_t count_joins(Simplifier *s, JoinVec joins) {
    size_t size = 0;
    for (size_t i = 0; i < joins.len; i++) {
        Join *join = joins.at[i];
        for (size_t k = 0; k < join->params.len; k++)
            facts_of(s, join->params.at[k])->is_counted = true;
        label_facts(s, join->label)->join = join;
        label_facts(s, join->label)->is_visited = true;
        size += simplify_count_uses(s, join->body);
        label_facts(s, join->label)->is_visited = false;
    }
    return size;
}

size_t simplify_count_uses(Simplifier *s, const Expr *e) {
    size_t size = 0;
    for (; e; e = e->next) {
        size += node_size(e);
        for (size_t i = 0; i < e->operands.len; i++) facts_of(s, e->operands.at[i])->uses++;
        // A handler's body can never move to a jump.
        if (e->handler.id != 0) label_facts(s, e->handler)->expected_uses += 2;
        if (e->kind == EXPR_JUMP) count_jump(s, e);
        if (e->kind == EXPR_JOINS) size += count_joins(s, e->joins.list);
        for (size_t i = 0; e->kind == EXPR_SWITCH && core_child((Expr *)e, i); i++)
            size += simplify_count_uses(s, *core_child((Expr *)e, i));
        for (size_t i = 0; e->kind == EXPR_FUNS && i < e->funs.list.len; i++) {
            size_t body_size = simplify_count_uses(s, e->funs.list.at[i]->body);
            facts_of(s, e->funs.list.at[i]->var)->size = (uint32_t)body_size;
            size += body_size;
        }
    }
    return size;
}

void simplify_count_exits(Simplifier *s, Expr *e, Label label) {
    for (; e; e = e->next) {
        if (e->kind == EXPR_JUMP && e->target.id == label.id)
            label_facts(s, label)->expected_uses++;
        if (e->kind != EXPR_JOINS && e->kind != EXPR_SWITCH) continue;
        for (size_t i = 0; core_nested(e, i); i++)
            simplify_count_exits(s, *core_nested(e, i), label);
    }
}
