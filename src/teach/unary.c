// unary.c: a function that is both called and passed keeps its arity and gains a curried twin.
//   let add(x, y) = x + y in          let add(x, y) = x + y in
//   fold(add, add(1, 2))         =>   let add_curried(x) = (fun (y) -> add(x, y)) in
//                                     fold(add_curried, add(1, 2))
//   f(a, b)                      =>   let g = f(a) in g(b)
#include "teach/unary.h"

#include "core/free_vars.h"
#include "core/rewrite.h"

static void curry(Program *p, Fun *fun) {
    VarVec params = fun->params;
    Expr *body = fun->body;
    for (size_t i = 0; i + 1 < params.len; i++) {
        Fun *inner = fun_like(p, fun, NO_VARS);
        core_info(p, inner->var)->name = (Symbol){0};
        core_info(p, inner->var)->is_module_item = false;
        fun->params = VARS(p, params.at[i]);
        Builder b = build_body(p, fun);
        build_fun(&b, inner, false);
        build_return(&b, VARS(p, inner->var));
        fun = inner;
    }
    fun->params = VARS(p, VEC_LAST(&params));
    fun->body = body;
}

static Fun *make_twin(Program *p, const Fun *fun) {
    Fun *twin = fun_like(p, fun, vars_like(p, fun->params));
    const char *name = arena_printf(p->arena, "%s_curried", core_word_name(p, fun->var));
    core_info(p, twin->var)->name = sym_of(name);
    Builder b = build_body(p, twin);
    build_direct_tail_call(&b, fun, twin->params);
    curry(p, twin);
    return twin;
}

static void curry_group(Program *p, Expr *e, const bool *escapes, const bool *is_called,
                        Var *twins) {
    for (size_t i = 0, count = e->funs.list.len; i < count; i++) {
        Fun *fun = e->funs.list.at[i];
        if (!escapes[fun->var.id] || fun->params.len == 1) continue;
        if (!is_called[fun->var.id]) {
            curry(p, fun);
            continue;
        }
        Fun *twin = make_twin(p, fun);
        twins[fun->var.id] = twin->var;
        VEC_PUSH(p->arena, &e->funs.list, twin);
        e->funs.is_recursive = true;
    }
}

static void split_call(Program *p, Expr *e) {
    Builder b;
    Expr *call = rewrite_detach(p, e, &b);
    Var function = call->operands.at[0];
    for (size_t i = 1; i + 1 < call->operands.len; i++)
        function = build_call(&b, function, VARS(p, call->operands.at[i]))->results.at[0];
    call->operands = VARS(p, function, VEC_LAST(&call->operands));
    build_node(&b, call);
}

void unary_convert(Program *p) {
    Arena scratch = {0};
    const bool *escapes = free_vars_find(&scratch, p).escapes;
    bool *is_called = NEW(&scratch, bool, p->vars.len);
    Var *twins = NEW(&scratch, Var, p->vars.len);
    ExprVec nodes = core_nodes(&scratch, p->main->body);
    for (size_t n = 0; n < nodes.len; n++)
        if (direct_callee(p, nodes.at[n])) is_called[nodes.at[n]->operands.at[0].id] = true;
    for (size_t n = 0; n < nodes.len; n++) {
        Expr *e = nodes.at[n];
        if (e->kind == EXPR_FUNS) curry_group(p, e, escapes, is_called, twins);
        bool is_direct = direct_callee(p, e) != NULL;
        for (size_t i = is_direct; i < e->operands.len; i++)
            if (twins[e->operands.at[i].id].id != 0)
                e->operands.at[i] = twins[e->operands.at[i].id];
        if (core_is_call(e) && !is_direct && e->operands.len > 2) split_call(p, e);
    }
    arena_free(&scratch);
}
