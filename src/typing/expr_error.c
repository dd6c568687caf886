// expr_error.c: reports ill-typed expressions, with the cause and the likely fix.
#include "typing/infer.h"
#include "typing/type_print.h"
#include "typing/typer.h"

_Noreturn void refuse_clash(Typer *t, const Env *env, const AstExpr *ast, const Clash *clash,
                            Expected expected) {
    (void)expected;
    clash_report(t, env, ast->span, clash, "This expression has type",
                 "but an expression was expected of type");
    typer_abort(t);
}

_Noreturn void refuse_application(Typer *t, const AstExpr *ast, const TypedExpr *function) {
    typer_error(t, ast->span, "This expression has type %s\n       It cannot be applied so",
                type_text(t, function->env, function->type));
}
