// top_scope.c: the nodes of `main` are numbered in preorder, so a scope is an interval.
#include "opt/objects/top_scope.h"

#include "core/free_vars.h"
#include "opt/objects/tables.h"

enum { MOST_MOVED = 500 }; // For one call, which keeps failures cheap.

typedef struct {
    uint32_t from, to;
} Interval;

typedef struct {
    Interval scope;
    Expr *group; // The node that binds it, if it is a function that is bound once.
    uint32_t attempt;
} Binding;

struct TopScope {
    Program *p;
    Arena *arena;
    Map numbers;    // By node.
    uint32_t *ends; // By number: the first that is not under that node.
    Binding *bindings;
    FreeVars free;
    uint32_t attempt;
};

static uint32_t number_of(const TopScope *s, const Expr *e) {
    return (uint32_t)map_get(&s->numbers, map_address(e)).number;
}

static Interval under(const TopScope *s, const Expr *e) {
    return (Interval){number_of(s, e), s->ends[number_of(s, e)]};
}

static bool holds(Interval scope, uint32_t number) {
    return scope.from <= number && number < scope.to;
}

static void bind_all(TopScope *s, VarVec vars, const Expr *scope) {
    for (size_t i = 0; i < vars.len; i++) s->bindings[vars.at[i].id].scope = under(s, scope);
}

static void measure_node(TopScope *s, Expr *e, uint32_t number) {
    uint32_t end = e->next ? under(s, e->next).to : number + 1;
    for (size_t i = 0; e->kind != EXPR_FUNS && core_nested(e, i); i++)
        end = MAX(end, under(s, *core_nested(e, i)).to);
    s->ends[number] = end;
    bind_all(s, e->results, e->next);
    for (size_t i = 0; e->kind == EXPR_JOINS && i < e->joins.list.len; i++)
        bind_all(s, e->joins.list.at[i]->params, e->joins.list.at[i]->body);
    for (size_t i = 0; e->kind == EXPR_FUNS && i < e->funs.list.len; i++)
        s->bindings[e->funs.list.at[i]->var.id].scope = (Interval){number, end};
}

TopScope *top_scope_new(Arena *a, Program *p) {
    ExprVec nodes = core_own_nodes(a, p->main->body);
    TopScope *s = NEW(a, TopScope, 1);
    *s = (TopScope){.p = p,
                    .arena = a,
                    .ends = NEW(a, uint32_t, nodes.len),
                    .bindings = NEW(a, Binding, p->vars.len),
                    .free = free_vars_find(a, p)};
    for (uint32_t n = nodes.len; n-- > 0;) {
        map_slot(a, &s->numbers, map_address(nodes.at[n]))->number = n;
        measure_node(s, nodes.at[n], n);
    }
    ExprVec once = nodes_run_once(a, p);
    for (size_t n = 0; n < once.len; n++)
        for (size_t i = 0; once.at[n]->kind == EXPR_FUNS && i < once.at[n]->funs.list.len; i++)
            s->bindings[once.at[n]->funs.list.at[i]->var.id].group = once.at[n];
    return s;
}

bool top_scope_is_function(const TopScope *s, Var v) { return s->bindings[v.id].group != NULL; }

// Adds to `moved` what must join `group` for `v` to be in scope there. False if it cannot.
static bool plan(TopScope *s, Var v, uint32_t number, const Expr *group, VarVec *moved) {
    Binding *binding = &s->bindings[v.id];
    if (holds(binding->scope, number) || binding->attempt == s->attempt) return true;
    // Its old uses must stay in its scope.
    if (!group || !binding->group || !holds(under(s, group), binding->scope.from)) return false;
    binding->attempt = s->attempt;
    VEC_PUSH(s->arena, moved, v);
    return moved->len <= MOST_MOVED;
}

static void move(TopScope *s, Var v, Expr *group) {
    Binding *binding = &s->bindings[v.id];
    FunVec *old = &binding->group->funs.list;
    uint32_t kept = 0;
    for (size_t i = 0; i < old->len; i++)
        if (!var_eq(old->at[i]->var, v)) old->at[kept++] = old->at[i];
    old->len = kept;
    VEC_PUSH(s->p->arena, &group->funs.list, core_fun_of(s->p, v));
    binding->group = group;
    binding->scope = under(s, group);
}

bool top_scope_reach(TopScope *s, TopPlace place, VarVec functions) {
    Binding caller = place.function ? s->bindings[place.function->var.id]
                                    : (Binding){.scope = under(s, place.node)};
    Expr *group = caller.group;
    uint32_t number = caller.scope.from;
    VarVec moved = {0};
    s->attempt++;
    for (size_t i = 0; i < functions.len; i++)
        if (!plan(s, functions.at[i], number, group, &moved)) return false;
    for (size_t i = 0; i < moved.len; i++) {
        VarVec free = s->free.of_fun[moved.at[i].id];
        for (size_t k = 0; k < free.len; k++)
            if (!plan(s, free.at[k], number, group, &moved)) return false;
    }
    for (size_t i = 0; i < moved.len; i++) move(s, moved.at[i], group);
    for (size_t i = 0; group && i < functions.len; i++) {
        group->funs.is_recursive |= s->bindings[functions.at[i].id].group == group;
        VEC_PUSH(s->arena, &s->free.of_fun[place.function->var.id], functions.at[i]);
    }
    return true;
}
