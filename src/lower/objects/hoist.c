// hoist.c: gives an immediate object one table, however often it is made.
//   let make x =                              let t = method_table() in
//     let t = method_table() in               let rec make x = block(t, id, x)
//     let get self = x in               =>    and get self = self.(2) in
//     set_method[get](t, get);                set_method[get](t, get)
//     block(t, id)
// The methods join the outermost function around them, short of a functor, which would hide its
// argument from the optimiser.
#include "core/rewrite.h"
#include "lower/objects/object_code.h"

// What stands directly in `main` or in a functor, and may run many times: functions or a loop.
typedef struct {
    Fun *container;
    Expr *node; // Once it has objects, an EXPR_FUNS.
    Map bound_within;
} Anchor;

typedef struct {
    Program *p;
    Arena *arena;
    Map is_immediate; // By the node that makes the table,
    Map anchors;      // and likewise. One that runs once has an anchor with no node.
    Map stays_shared; // The methods and tables, which need no capture since they all move.
} Hoister;

static void search_container(Hoister *h, Fun *container);

static bool search_within(Hoister *h, Anchor *anchor, Expr *body) {
    bool has_objects = false;
    ExprVec nodes = core_nodes(h->arena, body);
    for (size_t i = 0; i < nodes.len; i++) {
        if (!map_get(&h->is_immediate, map_address(nodes.at[i])).number) continue;
        map_slot(h->arena, &h->anchors, map_address(nodes.at[i]))->pointer = anchor;
        has_objects = true;
    }
    for (size_t i = 0; has_objects && i < nodes.len; i++)
        object_note_bound_by(h->arena, &anchor->bound_within, nodes.at[i]);
    return has_objects;
}

static void note_params(Hoister *h, Anchor *anchor, VarVec params) {
    for (size_t i = 0; i < params.len; i++)
        map_slot(h->arena, &anchor->bound_within, params.at[i].id)->number = true;
}

static void search_functions(Hoister *h, Anchor *anchor, FunVec funs) {
    for (size_t i = 0; i < funs.len; i++) {
        if (funs.at[i]->is_functor)
            search_container(h, funs.at[i]);
        else if (search_within(h, anchor, funs.at[i]->body))
            note_params(h, anchor, funs.at[i]->params);
    }
}

static void search_loop(Hoister *h, Anchor *anchor, Expr **place) {
    JoinVec joins = (*place)->joins.list;
    bool has_objects = false;
    for (size_t i = 0; i < joins.len; i++) {
        has_objects |= search_within(h, anchor, joins.at[i]->body);
        note_params(h, anchor, joins.at[i]->params);
    }
    if (!has_objects) return;
    anchor->node = core_expr(h->p, EXPR_FUNS, (*place)->span, NO_VARS);
    anchor->node->next = *place;
    *place = anchor->node;
}

static void search_container(Hoister *h, Fun *container) {
    VEC(Expr **) places = {0};
    VEC_PUSH(h->arena, &places, &container->body);
    while (places.len > 0) {
        Expr **place = VEC_POP(&places);
        Expr *e = *place;
        bool is_loop = e->kind == EXPR_JOINS && e->joins.is_recursive;
        bool is_table = map_get(&h->is_immediate, map_address(e)).number;
        if (e->kind != EXPR_FUNS && !is_loop && !is_table) {
            for (size_t i = 0; core_child(e, i); i++) VEC_PUSH(h->arena, &places, core_child(e, i));
            continue;
        }
        Anchor *anchor = NEW(h->arena, Anchor, 1);
        *anchor = (Anchor){.container = container, .node = e->kind == EXPR_FUNS ? e : NULL};
        if (is_table) map_slot(h->arena, &h->anchors, map_address(e))->pointer = anchor;
        if (is_loop) search_loop(h, anchor, place);
        if (e->kind == EXPR_FUNS) search_functions(h, anchor, e->funs.list);
        VEC_PUSH(h->arena, &places, &e->next);
    }
}

// A table of the main program lasts for the whole run, so it may hold only what does too.
static bool must_capture(const Hoister *h, const Anchor *anchor, Var v) {
    if (map_get(&h->stays_shared, v.id).number) return false;
    if (map_get(&anchor->bound_within, v.id).number) return true;
    return anchor->container == h->p->main && !core_info(h->p, v)->is_module_item &&
           !core_fun_of(h->p, v);
}

static void move_node(Program *p, Expr *node, Expr **place) {
    Expr *moved = arena_copy(p->arena, node, 1, sizeof *node);
    rewrite_erase(node);
    moved->handler = NO_LABEL;
    moved->next = *place;
    *place = moved;
}

static void hoist(Hoister *h, ObjectCode *code, Anchor *anchor) {
    VarVec free = object_free_vars(code);
    VarVec captured = {0};
    for (size_t i = 0; i < free.len; i++)
        if (must_capture(h, anchor, free.at[i])) VEC_PUSH(h->arena, &captured, free.at[i]);
    object_capture(code, captured);
    if (!anchor->node) return;

    for (size_t i = 0; i < code->methods.len; i++)
        VEC_PUSH(h->p->arena, &anchor->node->funs.list, code->methods.at[i]);
    anchor->node->funs.is_recursive = true;
    for (Expr *e = code->definitions->next; is_prim(e, PRIM_SET_METHOD); e = e->next)
        move_node(h->p, e, &anchor->node->next);
    rewrite_erase(code->definitions);
    move_node(h->p, code->table, &anchor->container->body);
}

void objects_hoist(Program *p, Arena *a, ObjectCodeVec immediates) {
    if (immediates.len == 0) return;
    Hoister h = {.p = p, .arena = a};
    for (size_t i = 0; i < immediates.len; i++) {
        const ObjectCode *code = immediates.at[i];
        map_slot(a, &h.is_immediate, map_address(code->table))->number = true;
        map_slot(a, &h.stays_shared, code->table->results.at[0].id)->number = true;
        for (size_t k = 0; k < code->methods.len; k++)
            map_slot(a, &h.stays_shared, code->methods.at[k]->var.id)->number = true;
    }
    search_container(&h, p->main);
    for (size_t i = 0; i < immediates.len; i++)
        hoist(&h, immediates.at[i],
              map_get(&h.anchors, map_address(immediates.at[i]->table)).pointer);
}
