// keep_results.c: OCaml code returns a value in order to keep it alive, and the caller ignores it.
// Once the function is inlined that use is gone, and a weak pointer or a finaliser would show it.
//   let x = f(y) in e      =>      let x = f(y) in let _ = opaque(x) in e       if x is unused
#include "opt/data/keep_results.h"

#include "core/rewrite.h"

bool keep_results(Program *p, Analyses *analyses) {
    if (!p->has_weak_pointers && !p->has_finalisers) return false;
    ExprVec nodes = analyses_nodes(analyses);
    const Uses *uses = analyses_uses(analyses);
    for (size_t i = 0; i < nodes.len; i++) {
        Expr *e = nodes.at[i];
        if (e->kind != EXPR_CALL || core_is_library_span(p, e->span)) continue;
        Var result = e->results.at[0];
        if (uses[result.id].count > 0 || core_shape(p, result)->kind == SHAPE_INT) continue;
        Expr *rest;
        Builder b = rewrite_insert(p, &e->next, e->span, &rest);
        build_unary(&b, PRIM_OPAQUE, result);
        *b.hole = rest;
    }
    return true;
}
