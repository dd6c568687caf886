#include "core/build.h"

#include "core/trace.h"

#include <string.h>

Builder build_at(const Builder *b, Expr **hole) {
    Builder moved = *b;
    moved.hole = hole;
    return moved;
}

Builder build_body(Program *p, Fun *fun) {
    return (Builder){.p = p, .hole = &fun->body, .span = fun->span};
}

void build_node(Builder *b, Expr *e) {
    if (!b->hole) diag_bug("Core built past the end of a block");
    *b->hole = e;
    bool has_next = e->kind == EXPR_PRIM || e->kind == EXPR_CALL || e->kind == EXPR_FUNS ||
                    e->kind == EXPR_JOINS;
    b->hole = has_next ? &e->next : NULL;
}

static Expr *add(Builder *b, ExprKind kind, VarVec operands) {
    Expr *e = core_expr(b->p, kind, b->span, operands);
    build_node(b, e);
    return e;
}

// Gives a primitive its handler and its result.
static Var finish_prim(Builder *b, Expr *e, const char *signature) {
    Program *p = b->p;
    if (core_effects(e) & (FX_RAISES | FX_ALLOCATES)) e->handler = b->handler;
    if (core_effects(e) & FX_RAISES) e->prim.site = b->site;
    char letter = strchr(signature, '>')[1];
    if (letter == '\0') return core_unit(p);
    Prim op = e->prim.op;
    Rep rep = op == PRIM_GET_GLOBAL ? p->globals.at[e->prim.index].rep : core_rep_of_letter(letter);
    Var result = core_temp(p, rep);
    core_info(p, result)->shape = op == PRIM_BOX_WORD ? core_box_shape((BoxKind)e->prim.index)
                                  : letter == 'i'     ? shape_of(SHAPE_INT)
                                                      : shape_of(prim_info[op].result);
    e->results = VARS(p, result);
    return result;
}

Var build_indexed(Builder *b, Prim op, int64_t index, VarVec operands) {
    Expr *e = add(b, EXPR_PRIM, operands);
    e->prim.op = op;
    e->prim.index = index;
    return finish_prim(b, e, prim_info[op].signature);
}

Var build_prim(Builder *b, Prim op, VarVec operands) { return build_indexed(b, op, 0, operands); }

Var build_unary(Builder *b, Prim op, Var x) { return build_prim(b, op, VARS(b->p, x)); }

Var build_binary(Builder *b, Prim op, Var x, Var y) { return build_prim(b, op, VARS(b->p, x, y)); }

Var build_extern(Builder *b, const Extern *callee, VarVec operands) {
    Expr *e = add(b, EXPR_PRIM, operands);
    e->prim.op = PRIM_EXTERN;
    e->prim.callee = callee;
    return finish_prim(b, e, callee->signature);
}

Var build_runtime_call(Builder *b, const char *name, unsigned effects, VarVec operands) {
    Extern *callee = NEW(b->p->arena, Extern, 1);
    *callee = (Extern){
        .name = sym_of(name), .signature = operands.len == 1 ? "v>v" : "vv>v", .effects = effects};
    return build_extern(b, callee, operands);
}

Var build_cast(Builder *b, Var x, const Shape *shape) {
    Var result = build_unary(b, PRIM_CAST, x);
    core_info(b->p, result)->shape = shape;
    return result;
}

static VarVec call_operands(Program *p, Var function, VarVec args) {
    VarVec operands = {NEW(p->arena, Var, args.len + 1), args.len + 1, args.len + 1};
    operands.at[0] = function;
    for (size_t i = 0; i < args.len; i++) operands.at[i + 1] = args.at[i];
    return operands;
}

Expr *build_call(Builder *b, Var function, VarVec args) {
    Expr *e = add(b, EXPR_CALL, call_operands(b->p, function, args));
    e->results = VARS(b->p, core_temp(b->p, REP_VALUE));
    e->handler = b->handler;
    e->call.site = b->site;
    return e;
}

Expr *build_tail_call(Builder *b, Var function, VarVec args) {
    return add(b, EXPR_TAIL_CALL, call_operands(b->p, function, args));
}

void build_funs(Builder *b, FunVec funs, bool is_recursive) {
    Expr *e = add(b, EXPR_FUNS, NO_VARS);
    e->funs.list = funs;
    e->funs.is_recursive = is_recursive;
}

void build_fun(Builder *b, Fun *fun, bool is_recursive) {
    build_funs(b, (FunVec){arena_copy(b->p->arena, &fun, 1, sizeof fun), 1, 1}, is_recursive);
}

Join *build_join(Builder *b, VarVec params, bool is_recursive) {
    Join *join = core_join(b->p, params);
    Expr *e = add(b, EXPR_JOINS, NO_VARS);
    e->joins.list = (JoinVec){arena_copy(b->p->arena, &join, 1, sizeof join), 1, 1};
    e->joins.is_recursive = is_recursive;
    return join;
}

void build_jump(Builder *b, Label target, VarVec args) { add(b, EXPR_JUMP, args)->target = target; }

void build_return(Builder *b, VarVec results) { add(b, EXPR_RETURN, results); }

void build_raise_as(Builder *b, Var exception, Raised how) {
    Expr *e = add(b, b->handler.id != 0 ? EXPR_JUMP : EXPR_RAISE, VARS(b->p, exception));
    e->target = b->handler;
    e->raised = how;
}

void build_raise(Builder *b, Var exception) {
    if (b->p->is_traced) trace_raise(b, exception, true);
    build_raise_as(b, exception, RAISED_ANEW);
}

void build_unreachable(Builder *b) { add(b, EXPR_UNREACHABLE, NO_VARS); }

Expr *build_switch(Builder *b, Var scrutinee, CaseVec cases) {
    Expr *e = add(b, EXPR_SWITCH, VARS(b->p, scrutinee));
    e->branch.cases = cases;
    return e;
}

Builder build_if(Builder *b, Var test) {
    Expr *e = build_switch(b, test, (CaseVec){NEW(b->p->arena, Case, 1), 1, 1});
    b->hole = &e->branch.cases.at[0].body;
    return build_at(b, &e->branch.otherwise);
}
