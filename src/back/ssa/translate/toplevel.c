// toplevel.c: top-level code runs under a handler, which would burden each of its calls and checks.
//   main() = join k(exn) = report(exn) in e      =>      toplevel() = e, raising where it named k
//                                                        main() = join k(exn) = ... in toplevel()
#include "back/ssa/translate/toplevel.h"
#include "core/build.h"

// It can move only while it is one call, which needs nothing but the exception.
static bool is_uncaught_handler(const Program *p, const Expr *e) {
    if (e->kind != EXPR_JOINS || e->joins.list.len != 1) return false;
    const Join *join = e->joins.list.at[0];
    const Expr *call = join->body;
    if (!core_is_uncaught(p, join->params) || call->kind != EXPR_CALL || call->handler.id)
        return false;
    return call->next->kind == EXPR_UNREACHABLE && call->operands.len == 2 &&
           core_constant(p, call->operands.at[0]) &&
           var_eq(call->operands.at[1], join->params.at[0]);
}

static void call_under_handler(Program *p, const Expr *handler) {
    Fun *toplevel = p->main;
    p->main = core_fun(p, core_var(p, sym_of("start"), shape_of(SHAPE_BLOCK)), (Span){0}, NO_VARS);
    p->main->is_library = true;
    VEC_PUSH(p->arena, &p->funs, p->main);

    Builder b = build_body(p, p->main);
    Expr *joins = core_expr(p, EXPR_JOINS, (Span){0}, NO_VARS);
    joins->joins = handler->joins;
    build_node(&b, joins);
    b.handler = joins->joins.list.at[0]->label;
    Expr *call = build_call(&b, core_unit(p), NO_VARS);
    call->call.is_direct = true;
    call->call.code = toplevel->var;
    build_return(&b, VARS(p, core_unit(p)));
}

void ssa_isolate_toplevel(Program *p) {
    Arena scratch = {0};
    ExprVec nodes = core_own_nodes(&scratch, p->main->body);
    size_t first = 0;
    while (first < nodes.len && !is_uncaught_handler(p, nodes.at[first])) first++;
    if (first < nodes.len) {
        Expr *handler = nodes.at[first];
        Label label = handler->joins.list.at[0]->label;
        for (size_t n = first; n < nodes.len; n++) {
            Expr *e = nodes.at[n];
            if (e->handler.id == label.id) e->handler = NO_LABEL;
            if (e->kind == EXPR_JUMP && e->target.id == label.id) e->kind = EXPR_RAISE;
        }
        call_under_handler(p, handler);
        *handler = *handler->next;
    }
    arena_free(&scratch);
}
