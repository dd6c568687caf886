#include "opt/functions/direct.h"

#include "core/rewrite.h"

static void split_call(Program *p, Expr *e, const Fun *callee) {
    Builder b;
    Expr *call = rewrite_detach(p, e, &b);
    size_t arity = callee->params.len;
    Expr *first = build_direct_call(&b, callee, vars_slice(p, call->operands, 1, 1 + arity));
    first->call.inline_hint = call->call.inline_hint;
    first->call.inline_depth = call->call.inline_depth;
    call->operands = vars_slice(p, call->operands, arity, call->operands.len);
    call->operands.at[0] = first->results.at[0];
    build_node(&b, call);
}

static void make_partial(Program *p, Expr *e, const Fun *callee) {
    Builder b;
    Expr *call = rewrite_detach(p, e, &b);
    VarVec given = call_arguments(call);
    VarVec awaited = vars_like(p, vars_slice(p, callee->params, given.len, callee->params.len));
    Fun *partial = core_fun(p, core_var_like(p, callee->var), call->span, awaited);
    core_info(p, partial->var)->is_module_item = false;
    partial->module = callee->module;
    partial->is_library = core_is_library_span(p, call->span);
    Builder body = build_body(p, partial);
    Expr *completion = build_direct_tail_call(&body, callee, vars_append(p, given, awaited));
    completion->call.inline_depth = call->call.inline_depth;
    build_fun(&b, partial, false);
    if (call->kind == EXPR_TAIL_CALL) {
        build_return(&b, VARS(p, partial->var));
        return;
    }
    // The result now names the function, so that later calls of it are known too.
    partial->var = call->results.at[0];
    core_info(p, partial->var)->fun = partial;
    if (core_info(p, partial->var)->name.id == 0)
        core_info(p, partial->var)->name = core_info(p, callee->var)->name;
    *b.hole = call->next;
}

void direct_resolve(Program *p, Expr *call, const Fun *callee) {
    size_t given = call->operands.len - 1;
    if (given == callee->params.len) {
        call->call.is_direct = true;
    } else if (given > callee->params.len) {
        split_call(p, call, callee);
    } else {
        make_partial(p, call, callee);
    }
}

static bool resolve_calls(Program *p, ExprVec nodes, bool only_exact) {
    bool changed = false;
    for (size_t i = 0; i < nodes.len; i++) {
        Expr *e = nodes.at[i];
        if (!core_is_call(e) || e->call.is_direct) continue;
        const Fun *callee = core_fun_of(p, e->operands.at[0]);
        if (!callee || (only_exact && callee->params.len + 1 != e->operands.len)) continue;
        direct_resolve(p, e, callee);
        changed = true;
    }
    return changed;
}

bool direct_calls(Program *p, Analyses *analyses) {
    return resolve_calls(p, analyses_nodes(analyses), false);
}

bool direct_exact_calls(Program *p, Analyses *analyses) {
    return resolve_calls(p, analyses_nodes(analyses), true);
}
