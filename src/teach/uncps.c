// uncps.c: no continuation outlives the function that makes it (Danvy 1994), so each is a place in
// that function: what follows a call, or a join.
//   let cont k1(r) = e in f(x, h, k1)   =>   let r = f(x) in e      if that is k1's only use
//   f(x, h, k)                          =>   f(x)                   a tail call
//   k(x)                                =>   return x
//   h(x)                                =>   raise x
#include "teach/uncps.h"

#include "core/rewrite.h"
#include "opt/functions/dead_code.h"

typedef struct {
    uint32_t uses;
    bool is_returned_to; // A call passes it as the continuation for its result.
    Label label;         // Once it has become a join.
} Continuation;

typedef struct {
    Program *p;
    Arena *arena;
    Continuation *continuations; // By variable.
    Var *forwards_to;            // By label: the continuation that a primitive's handler invokes.
    Var k, h;                    // Of the function being converted.
} Converter;

static bool is_continuation(const Program *p, Var v) { return core_info(p, v)->is_continuation; }

static void count_uses(Converter *c, const Expr *e) {
    for (size_t i = 0; i < e->operands.len; i++) c->continuations[e->operands.at[i].id].uses++;
    if (e->kind == EXPR_TAIL_CALL && !is_continuation(c->p, e->operands.at[0]))
        c->continuations[VEC_LAST(&e->operands).id].is_returned_to = true;
}

static void bind_as_joins(Converter *c, Expr *e) {
    JoinVec joins = {0};
    bool is_recursive = e->funs.is_recursive;
    for (size_t i = 0; i < e->funs.list.len; i++) {
        const Fun *fun = e->funs.list.at[i];
        Continuation *state = &c->continuations[fun->var.id];
        if (fun->body->kind == EXPR_RETURN || fun->body->kind == EXPR_RAISE) {
            // What C calls makes its own two continuations, before any other.
            *(fun->body->kind == EXPR_RETURN ? &c->k : &c->h) = fun->var;
            continue;
        }
        if (state->uses == 1 && state->is_returned_to) continue;
        Join *join = core_join(c->p, fun->params);
        join->body = fun->body;
        state->label = join->label;
        VEC_PUSH(c->p->arena, &joins, join);
    }
    e->kind = EXPR_JOINS;
    e->joins.list = joins;
    e->joins.is_recursive = is_recursive;
}

static void leave_to(const Converter *c, Builder *b, Var continuation, VarVec args) {
    if (var_eq(continuation, c->k)) {
        build_return(b, args);
    } else {
        ExprKind kind = var_eq(continuation, c->h) ? EXPR_RAISE : EXPR_JUMP;
        Expr *e = core_expr(c->p, kind, b->span, args);
        e->target = c->continuations[continuation.id].label;
        build_node(b, e);
    }
}

static void convert_call(const Converter *c, Expr *e) {
    Program *p = c->p;
    Builder b;
    Expr *call = rewrite_detach(p, e, &b);
    if (is_continuation(p, call->operands.at[0])) {
        leave_to(c, &b, call->operands.at[0], call_arguments(call));
        return;
    }
    Var k = VEC_POP(&call->operands), h = VEC_POP(&call->operands);
    if (var_eq(k, c->k) && var_eq(h, c->h)) {
        build_node(&b, call);
        return;
    }
    const Fun *rest = c->continuations[k.id].label.id == 0 ? core_fun_of(p, k) : NULL;
    call->kind = EXPR_CALL;
    call->handler = c->continuations[h.id].label;
    call->results = rest ? rest->params : vars_temps(p, 1);
    build_node(&b, call);
    if (rest) {
        *b.hole = rest->body;
    } else {
        leave_to(c, &b, k, vars_copy(p, call->results));
    }
}

static void note_forwarder(Converter *c, const Join *join) {
    Var target = core_forwards_to(c->p, join);
    if (!var_eq(target, c->k)) c->forwards_to[join->label.id] = target;
}

// Converts the function and its continuations, and lists the functions inside them.
static void convert_fun(Converter *c, Fun *fun, FunVec *queue) {
    bool is_entry = core_is_entry(c->p, fun);
    c->k = is_entry ? NO_VAR : VEC_POP(&fun->params);
    c->h = is_entry ? NO_VAR : VEC_POP(&fun->params);
    ExprVec pending = {0};
    VEC_PUSH(c->arena, &pending, fun->body);
    while (pending.len > 0) {
        Expr *e = VEC_POP(&pending);
        if (e->kind == EXPR_FUNS && !is_continuation(c->p, e->funs.list.at[0]->var)) {
            for (size_t i = 0; i < e->funs.list.len; i++)
                VEC_PUSH(c->arena, queue, e->funs.list.at[i]);
            VEC_PUSH(c->arena, &pending, e->next);
            continue;
        }
        for (size_t i = 0; core_child(e, i); i++) VEC_PUSH(c->arena, &pending, *core_child(e, i));
        Var handler = c->forwards_to[e->handler.id];
        if (handler.id != 0) e->handler = c->continuations[handler.id].label;
        if (e->kind == EXPR_JOINS && e->joins.list.len == 1) note_forwarder(c, e->joins.list.at[0]);
        if (e->kind == EXPR_FUNS) bind_as_joins(c, e);
        if (e->kind == EXPR_TAIL_CALL) convert_call(c, e);
    }
}

void uncps_convert(Program *p) {
    Arena scratch = {0};
    Converter c = {.p = p, .arena = &scratch};
    c.continuations = NEW(&scratch, Continuation, p->vars.len);
    c.forwards_to = NEW(&scratch, Var, p->label_count);
    ExprVec nodes = core_nodes(&scratch, p->main->body);
    for (size_t n = 0; n < nodes.len; n++) count_uses(&c, nodes.at[n]);
    FunVec queue = {0};
    convert_fun(&c, p->main, &queue);
    for (size_t i = 0; i < queue.len; i++) convert_fun(&c, queue.at[i], &queue);
    dead_code_remove(p);
    arena_free(&scratch);
}
