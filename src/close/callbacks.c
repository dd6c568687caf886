// callbacks.c: starts `main` with
//   let apply request = try request.(0) request.(1) with e -> fecho_callback_failed (); e in
//   fecho_stubs_init(predefined exceptions, apply)
// so that C calls one closure, of a known arity, which never raises.
#include "close/callbacks.h"
#include "core/build.h"

static const char init_name[] = "fecho_stubs_init";

// Whether C may call back and the callback is not yet installed (a teaching stage does that
// early).
static bool needs_callback(const Program *p) {
    Arena scratch = {0};
    ExprVec nodes = core_nodes(&scratch, p->main->body);
    bool is_found = false, is_installed = false;
    for (size_t n = 0; n < nodes.len && !is_installed; n++) {
        const Expr *e = nodes.at[n];
        if (e->kind != EXPR_PRIM || e->prim.op != PRIM_EXTERN) continue;
        is_installed = sym_is(e->prim.callee->name, init_name);
        is_found |=
            core_effects(e) & FX_RAISES || sym_is(e->prim.callee->name, "fecho_stubs_defer_exit");
    }
    arena_free(&scratch);
    return is_found && !is_installed;
}

static Fun *make_apply(Program *p) {
    Var request = core_var(p, sym_of("request"), shape_of(SHAPE_BLOCK));
    Var name = core_var(p, sym_of("apply_for_c"), shape_of(SHAPE_BLOCK));
    Fun *apply = core_fun(p, name, (Span){0}, VARS(p, request));
    apply->is_library = apply->is_called_from_c = true;
    Builder b = build_body(p, apply);
    Var exception = core_temp(p, REP_VALUE);
    Join *handler = build_join(&b, VARS(p, exception), false);

    Builder on_raise = build_at(&b, &handler->body);
    build_runtime_call(&on_raise, "fecho_callback_failed", FX_WRITES, VARS(p, core_unit(p)));
    build_return(&on_raise, VARS(p, exception));

    b.handler = handler->label;
    Var function = build_indexed(&b, PRIM_GET_MUTABLE, 0, VARS(p, request));
    Var argument = build_indexed(&b, PRIM_GET_MUTABLE, 1, VARS(p, request));
    Var result = build_call(&b, function, VARS(p, argument))->results.at[0];
    build_return(&b, VARS(p, result));
    return apply;
}

void callbacks_install(Program *p) {
    if (!needs_callback(p)) return;
    Var exceptions =
        core_block(p, 0, core_vars(p, p->exceptions, EXN_COUNT), shape_of(SHAPE_BLOCK));

    Expr *rest = p->main->body;
    Builder b = build_body(p, p->main);
    Fun *apply = make_apply(p);
    build_fun(&b, apply, false);
    build_runtime_call(&b, init_name, FX_WRITES, VARS(p, exceptions, apply->var));
    *b.hole = rest;
}
