// cps.c: one pass. Core is in A-normal form, so what follows a call is already its continuation,
// and no administrative redex arises (Flanagan et al. 1993; Kennedy 2007).
//   let r = f(x) in e     =>   let cont k1(r) = e in f(x, h, k1)
//   return x              =>   k(x)
//   raise x               =>   h(x)
//   join j(x) = e in e'   =>   let cont j(x) = e in e'      if e' makes a call; else it stays
#include "teach/cps.h"

#include "core/rewrite.h"
#include "teach/boxing.h"
#include "teach/toplevel.h"
#include "teach/unary.h"

#include <string.h>

typedef struct {
    Var continuation; // NO_VAR if it stays a join.
    bool is_handler, is_loop;
} LabelState;

typedef struct {
    Program *p;
    Arena *arena;
    LabelState *labels;
    Map calls_under; // By node: whether a call that returns can follow it in its function.
    const Fun *fun;
    Var k, h;
} Converter;

static Var continuation_var(Program *p, const char *name) {
    Var v = core_var(p, sym_of(name), shape_of(SHAPE_BLOCK));
    core_info(p, v)->is_continuation = true;
    return v;
}

static Fun *new_continuation(Converter *c, const char *name, Span span, VarVec params) {
    Fun *fun = core_fun(c->p, continuation_var(c->p, name), span, params);
    fun->module = c->fun->module;
    fun->is_library = c->fun == c->p->main ? core_is_library_span(c->p, span) : c->fun->is_library;
    return fun;
}

static void invoke(Builder *b, Var continuation, VarVec args) {
    build_tail_call(b, continuation, args)->call.is_direct = core_fun_of(b->p, continuation);
}

// A continuation takes one value, but the optimiser gives functions raw and multiple results.

static bool is_one_value(const Program *p, VarVec results) {
    return results.len == 1 && core_rep(p, results.at[0]) == REP_VALUE;
}

static Var pack(Builder *b, VarVec results) {
    VarVec boxed = vars_copy(b->p, results);
    for (size_t i = 0; i < boxed.len; i++) boxed.at[i] = boxing_box(b, results.at[i]);
    if (boxed.len == 0) return core_unit(b->p);
    return boxed.len == 1 ? boxed.at[0] : build_prim(b, PRIM_MAKE_BLOCK, boxed);
}

static void unpack(Builder *b, Var packed, VarVec results) {
    for (size_t i = 0; i < results.len; i++) {
        if (core_rep(b->p, results.at[i]) == REP_VALUE) {
            boxing_load(b, packed, i, results.at[i]);
            continue;
        }
        Var boxed = packed;
        if (results.len > 1)
            boxed = build_indexed(b, PRIM_GET_FIELD, (int64_t)i, VARS(b->p, packed));
        boxing_unbox(b, boxed, results.at[i]);
    }
}

static bool has_calls(const Converter *c, const Expr *e) {
    return map_get(&c->calls_under, map_address(e)).number;
}

static void survey(Converter *c, ExprVec nodes) {
    for (size_t n = nodes.len; n-- > 0;) {
        Expr *e = nodes.at[n];
        bool found = e->kind == EXPR_CALL || (e->next && has_calls(c, e->next));
        for (size_t i = 0; e->kind != EXPR_FUNS && core_child(e, i); i++)
            found |= has_calls(c, *core_child(e, i));
        if (found) map_slot(c->arena, &c->calls_under, map_address(e))->number = true;
        if (core_effects(e) & FX_RAISES) c->labels[e->handler.id].is_handler = true;
    }
}

// A join that is reached from inside a continuation has to be one itself.
static void convert_joins(Converter *c, Expr *e) {
    Program *p = c->p;
    bool is_loop = e->joins.is_recursive;
    if (!has_calls(c, is_loop ? e : e->next) || e->joins.list.len == 0) return;
    FunVec funs = {0};
    for (size_t i = 0; i < e->joins.list.len; i++) {
        const Join *join = e->joins.list.at[i];
        LabelState *label = &c->labels[join->label.id];
        const char *name = is_loop ? "loop" : label->is_handler ? "h" : "j";
        if (core_is_uncaught(p, join->params)) name = "uncaught";
        Fun *fun = new_continuation(c, name, e->span, join->params);
        if (label->is_handler && core_info(p, join->params.at[0])->name.id == 0)
            core_info(p, join->params.at[0])->name = sym_of("e");
        fun->body = join->body;
        label->continuation = fun->var;
        label->is_loop = is_loop;
        VEC_PUSH(p->arena, &funs, fun);
    }
    e->kind = EXPR_FUNS;
    e->funs.list = funs;
    e->funs.is_recursive = is_loop;
}

// NO_VAR if the handler is still a join.
static Var handler_of(const Converter *c, const Expr *e) {
    return e->handler.id != 0 ? c->labels[e->handler.id].continuation : c->h;
}

static bool are_same(VarVec a, VarVec b) {
    return a.len == b.len && (a.len == 0 || memcmp(a.at, b.at, a.len * sizeof(Var)) == 0);
}

// The continuation that the call's results go straight to, if there is one.
static Var existing_continuation(const Converter *c, const Expr *call) {
    const Expr *next = skip_erased(call->next);
    if (!are_same(next->operands, call->results)) return NO_VAR;
    if (next->kind == EXPR_RETURN) return c->k;
    if (next->kind != EXPR_JUMP || !is_one_value(c->p, call->results)) return NO_VAR;
    const LabelState *label = &c->labels[next->target.id];
    return label->is_loop ? NO_VAR : label->continuation;
}

static Var bind_continuation(Converter *c, Builder *b, const Expr *call) {
    Program *p = c->p;
    bool is_packed = !is_one_value(p, call->results);
    Fun *fun = new_continuation(c, "k", call->span, is_packed ? vars_temps(p, 1) : call->results);
    Builder body = build_body(p, fun);
    if (is_packed) unpack(&body, fun->params.at[0], call->results);
    *body.hole = call->next;
    build_fun(b, fun, false);
    return fun->var;
}

static void convert_call(Converter *c, Expr *e) {
    Builder b;
    const Expr *call = rewrite_detach(c->p, e, &b);
    Var k = call->kind == EXPR_TAIL_CALL ? c->k : existing_continuation(c, call);
    if (k.id == 0) k = bind_continuation(c, &b, call);
    VarVec args = vars_append(c->p, call_arguments(call), VARS(c->p, handler_of(c, call), k));
    build_tail_call(&b, call->operands.at[0], args)->call = call->call;
}

// A primitive stays direct. If it can raise, a join hands the exception to the continuation.
static void convert_prim(Converter *c, Expr *e) {
    Program *p = c->p;
    Var handler = handler_of(c, e);
    if (handler.id == 0) return;
    e->handler = NO_LABEL;
    if (!(core_effects(e) & FX_RAISES)) return;
    Builder b;
    Expr *prim = rewrite_detach(p, e, &b);
    Join *join = build_join(&b, vars_temps(p, 1), false);
    Builder raised = build_at(&b, &join->body);
    invoke(&raised, handler, vars_copy(p, join->params));
    prim->handler = join->label;
    build_node(&b, prim);
}

static void convert_exit(Converter *c, Expr *e, Var continuation) {
    if (continuation.id == 0) return;
    Builder b;
    const Expr *old = rewrite_detach(c->p, e, &b);
    VarVec args = old->kind == EXPR_RETURN ? VARS(c->p, pack(&b, old->operands)) : old->operands;
    invoke(&b, continuation, args);
}

static void convert_node(Converter *c, Expr *e) {
    switch (e->kind) {
    case EXPR_PRIM: convert_prim(c, e); break;
    case EXPR_CALL:
    case EXPR_TAIL_CALL: convert_call(c, e); break;
    case EXPR_JOINS: convert_joins(c, e); break;
    case EXPR_JUMP: convert_exit(c, e, c->labels[e->target.id].continuation); break;
    case EXPR_RETURN: convert_exit(c, e, c->k); break;
    case EXPR_RAISE: convert_exit(c, e, c->h); break;
    case EXPR_FUNS:
    case EXPR_SWITCH:
    case EXPR_UNREACHABLE: break;
    }
}

// Binds a continuation that leaves the program the way that C expects.
static Var bind_exit(Converter *c, Builder *b, const char *name, ExprKind kind) {
    Fun *fun = new_continuation(c, name, (Span){0}, vars_temps(c->p, 1));
    fun->body = core_expr(c->p, kind, (Span){0}, vars_copy(c->p, fun->params));
    build_fun(b, fun, false);
    return fun->var;
}

static void convert_fun(Converter *c, Fun *fun) {
    Program *p = c->p;
    ExprVec nodes = core_own_nodes(c->arena, fun->body);
    c->fun = fun;
    if (core_is_entry(p, fun)) {
        Expr *rest;
        Builder b = rewrite_insert(p, &fun->body, (Span){0}, &rest);
        c->k = bind_exit(c, &b, "halt", EXPR_RETURN);
        c->h = bind_exit(c, &b, "abort", EXPR_RAISE);
        *b.hole = rest;
    } else {
        c->h = continuation_var(p, "h");
        c->k = continuation_var(p, "k");
        fun->params = vars_append(p, fun->params, VARS(p, c->h, c->k));
        fun->results = (RepVec){0};
        VEC_PUSH(p->arena, &fun->results, REP_VALUE);
    }
    fun->is_pure = fun->never_returns = false;
    survey(c, nodes);
    for (size_t n = 0; n < nodes.len; n++) convert_node(c, nodes.at[n]);
}

void cps_convert(Program *p) {
    unary_convert(p);
    toplevel_separate(p);
    Arena scratch = {0};
    Converter c = {.p = p, .arena = &scratch, .labels = NEW(&scratch, LabelState, p->label_count)};
    FunVec funs = core_funs(&scratch, p);
    for (size_t i = 1; i < funs.len; i++) convert_fun(&c, funs.at[i]);
    convert_fun(&c, p->main);
    arena_free(&scratch);
}
