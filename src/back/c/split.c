// split.c: replaces subtrees with tail calls. A join that another part reaches becomes a part too.
//   f(x) = join k(r) = A in           f(x) = join k(r) = f1(r, x) in f2(x)
//          let y = g(x) raises k  =>  f1(r, x) = A
//          in B                       f2(x) = join k'(s) = f1(s, x) in let y = g(x) raises k' in B
#include "back/c/split.h"
#include "back/c/liveness.h"

// Sizes are in nodes.
enum { HUGE_SIZE = 2500, PART_SIZE = 800, LEAST_PART_SIZE = 30, MOST_PARAMETERS = 100 };

typedef struct {
    Program *program;
    Arena *scratch;
    Fun *whole;
    RootLiveness liveness;
    Map is_cut;    // By node: it starts a part.
    Map part_of;   // By node.
    Map owner;     // By label: the part that binds it.
    Map forwarder; // By part and label: the part's own join that stands for it.
    FunVec parts;
} Splitter;

static bool is_cut(const Splitter *s, const Expr *e) {
    return map_get(&s->is_cut, map_address(e)).number;
}

static void cut(Splitter *s, const Expr *e) {
    map_slot(s->scratch, &s->is_cut, map_address(e))->number = true;
}

static Fun *part_of(const Splitter *s, const Expr *e) {
    return map_get(&s->part_of, map_address(e)).pointer;
}

// The head of a loop is met before the jumps back to it, so it must be cut ahead of them.
static void cut_with_loops(Splitter *s, const Expr *e) {
    cut(s, e);
    LabelVec loops = liveness_before(&s->liveness, e).loops;
    for (size_t i = 0; i < loops.len; i++) cut(s, liveness_join(&s->liveness, loops.at[i])->body);
}

static void choose_cuts(Splitter *s) {
    Map sizes = {0};
    for (size_t n = s->liveness.nodes.len; n-- > 0;) {
        Expr *e = s->liveness.nodes.at[n];
        Expr **child;
        uint64_t size = 1;
        for (size_t i = 0; (child = core_child(e, i)); i++)
            size += map_get(&sizes, map_address(*child)).number;
        for (size_t i = 0; size > PART_SIZE && (child = core_child(e, i)); i++) {
            uint64_t child_size = map_get(&sizes, map_address(*child)).number;
            if (child_size < LEAST_PART_SIZE) continue;
            if (liveness_before(&s->liveness, *child).vars.len > MOST_PARAMETERS) continue;
            cut_with_loops(s, *child);
            size -= child_size - 1;
        }
        map_slot(s->scratch, &sizes, map_address(e))->number = size;
    }
}

static Fun *new_part(Splitter *s, Expr *body) {
    Program *p = s->program;
    VarVec live = liveness_before(&s->liveness, body).vars;
    Var name = core_var(p, core_info(p, s->whole->var)->name, shape_of(SHAPE_ANY));
    Fun *part = core_fun(p, name, body->span, core_vars(p, live.at, live.len));
    part->module = s->whole->module;
    part->results = s->whole->results;
    part->body = body;
    VEC_PUSH(s->scratch, &s->parts, part);
    return part;
}

static Label *edge_of(Expr *e) {
    if (e->kind == EXPR_JUMP) return &e->target;
    return e->handler.id ? &e->handler : NULL;
}

static bool leaves_part(const Splitter *s, const Expr *e, Label label) {
    return map_get(&s->owner, label.id).pointer != part_of(s, e);
}

// A node is listed before its children, and every edge before the forward join that it reaches.
static void assign_parts(Splitter *s) {
    map_slot(s->scratch, &s->part_of, map_address(s->whole->body))->pointer = s->whole;
    for (size_t n = 0; n < s->liveness.nodes.len; n++) {
        Expr *e = s->liveness.nodes.at[n];
        Fun *part = is_cut(s, e) ? new_part(s, e) : part_of(s, e);
        map_slot(s->scratch, &s->part_of, map_address(e))->pointer = part;
        Expr **child;
        for (size_t i = 0; (child = core_child(e, i)); i++)
            map_slot(s->scratch, &s->part_of, map_address(*child))->pointer = part;
        for (size_t i = 0; e->kind == EXPR_JOINS && i < e->joins.list.len; i++)
            map_slot(s->scratch, &s->owner, e->joins.list.at[i]->label.id)->pointer = part;
        const Label *edge = edge_of(e);
        if (edge && leaves_part(s, e, *edge)) cut(s, liveness_join(&s->liveness, *edge)->body);
    }
}

static Expr *call_part(Program *p, const Fun *part) {
    VarVec operands = VARS(p, core_unit(p));
    for (size_t i = 0; i < part->params.len; i++) VEC_PUSH(p->arena, &operands, part->params.at[i]);
    Expr *call = core_expr(p, EXPR_TAIL_CALL, part->span, operands);
    call->call.is_direct = true;
    call->call.code = part->var;
    return call;
}

static Label forwarder(Splitter *s, Fun *part, Label label) {
    MapValue *known = map_slot(s->scratch, &s->forwarder, map_pair(part->var.id, label.id));
    if (known->number) return (Label){(uint32_t)known->number};

    Program *p = s->program;
    const Join *far = liveness_join(&s->liveness, label);
    Join *near = core_join(p, NO_VARS);
    near->body = call_part(p, part_of(s, far->body));
    for (size_t i = 0; i < far->params.len; i++) {
        Var param = core_var_like(p, far->params.at[i]);
        VEC_PUSH(p->arena, &near->params, param);
        VarVec operands = near->body->operands;
        for (size_t j = 0; j < operands.len; j++)
            if (var_eq(operands.at[j], far->params.at[i])) operands.at[j] = param;
    }
    Expr *binding = core_expr(p, EXPR_JOINS, part->span, NO_VARS);
    VEC_PUSH(p->arena, &binding->joins.list, near);
    binding->next = part->body;
    part->body = binding;
    known->number = near->label.id;
    return near->label;
}

static void link_parts(Splitter *s) {
    ExprVec nodes = s->liveness.nodes;
    for (size_t n = 0; n < nodes.len; n++) {
        Label *edge = edge_of(nodes.at[n]);
        if (edge && leaves_part(s, nodes.at[n], *edge))
            *edge = forwarder(s, part_of(s, nodes.at[n]), *edge);
    }
    for (size_t n = 0; n < nodes.len; n++) {
        Expr **child;
        for (size_t i = 0; (child = core_child(nodes.at[n], i)); i++)
            if (is_cut(s, *child)) *child = call_part(s->program, part_of(s, *child));
    }
}

void split_huge_functions(Program *p) {
    FunVec funs = {0};
    for (size_t i = 0; i < p->funs.len; i++) {
        Arena scratch = {0};
        Splitter s = {.program = p, .scratch = &scratch, .whole = p->funs.at[i]};
        if (core_own_nodes(&scratch, s.whole->body).len > HUGE_SIZE) {
            s.liveness = cgen_liveness_analyse(&scratch, p, s.whole);
            choose_cuts(&s);
            assign_parts(&s);
            link_parts(&s);
        }
        for (size_t j = 0; j < s.parts.len; j++) VEC_PUSH(p->arena, &funs, s.parts.at[j]);
        VEC_PUSH(p->arena, &funs, s.whole);
        arena_free(&scratch);
    }
    p->funs = funs;
}
