// expr.h: what structures need of the core language. Each function aborts on an error.
#ifndef TYPING_INFER_EXPR_H
#define TYPING_INFER_EXPR_H

#include "typing/tree/typed.h"

// The `let` of a structure. Extends `*env` with the values, whose idents go to `bound` in order.
TypedBindingVec expr_type_bindings(Typer *t, const Env **env, bool is_recursive,
                                   AstBindingVec bindings, IdentVec *bound);

// After an error in such a `let`: binds its names to 'a, so that their uses raise no more errors.
void expr_bind_failed(Typer *t, const Env **env, AstBindingVec bindings, IdentVec *bound);

// An expression that is a structure item. Its type is generalised.
TypedExpr *expr_type_toplevel(Typer *t, const Env *env, const AstExpr *ast);

// Any other, such as the e of (val e). Its type is not generalised.
TypedExpr *expr_infer(Typer *t, const Env *env, const AstExpr *ast);
TypedExpr *expr_check(Typer *t, const Env *env, const AstExpr *ast, Type *expected);

// Gives the warnings that need final types and use counts. Call it at the end of a unit.
void expr_run_delayed_checks(Typer *t);

#endif
