// expr_letop.c: typing binding operators, which become applications.
//   let* p = a and* q = b in e   =>   ( let* ) (let x = a in ( and* ) x b) (function p, q -> e)
#include "typing/infer/infer.h"
#include "typing/report/clash.h"
#include "typing/types/typer.h"

// The application of `op` to two arguments yet to come, of types `left` and `right`.
static TypedExpr *begin_operator(Typer *t, const Env *env, Span span, AstName op, Type *left,
                                 Type *right) {
    AstPath path = {.name = op.sym, .span = op.span};
    TypedExpr *e = typed_expr_new(t, env, TEXP_APPLY, span, type_new_var(t));
    e->apply.function =
        expr_infer(t, env, &(AstExpr){.kind = AST_EXPR_IDENT, .span = op.span, .path = &path});
    Type *type =
        type_new_arrow(t, (AstLabel){0}, left, type_new_arrow(t, (AstLabel){0}, right, e->type));
    type_unify_or_abort(t, env, op.span, (TypePair){e->apply.function->type, type},
                        "This binding operator has type", "but it was expected to have type");
    return e;
}

// The operands up to bindings[last], which run from left to right.
static TypedExpr *infer_operands(Typer *t, const Env *env, const AstBindingOp *bindings,
                                 size_t last, Type *expected) {
    const AstBindingOp *binding = &bindings[last];
    if (last == 0) return expr_check(t, env, binding->expr, expected);
    Type *left = type_new_var(t);
    Type *right = type_new_var(t);
    Span span = span_join(bindings[0].span, binding->span);
    TypedExpr *call = begin_operator(t, env, span, binding->op, left, right);
    TypedExpr *variable = NULL;
    TypedExpr *let =
        typed_let_new(t, infer_operands(t, env, bindings, last - 1, left), call, &variable);
    expr_add_arg(t, call, variable);
    expr_add_arg(t, call, expr_check(t, env, binding->expr, right));
    type_unify_or_abort(t, env, span, (TypePair){call->type, expected}, "These bindings have type",
                        "but bindings were expected of type");
    return let;
}

TypedExpr *infer_binding_operators(Typer *t, const Env *env, const AstExpr *ast,
                                   Expected expected) {
    const AstBindingOp *bindings = ast->let_op.bindings.at;
    size_t count = ast->let_op.bindings.len;
    AstPat *pattern = bindings[0].pat;
    Type *param = type_new_var(t);
    for (size_t i = 1; i < count; i++) {
        AstPat pair = {.kind = AST_PAT_TUPLE,
                       .span = span_join(pattern->span, bindings[i].pat->span)};
        VEC_PUSH(t->arena, &pair.items, pattern);
        VEC_PUSH(t->arena, &pair.items, bindings[i].pat);
        pattern = arena_copy(t->arena, &pair, 1, sizeof pair);
        param = type_new_tuple(t, (Type *[]){param, type_new_var(t)}, 2);
    }
    Type *operand = type_new_var(t);
    Type *continuation = type_new_arrow(t, (AstLabel){0}, param, type_new_var(t));
    TypedExpr *e = begin_operator(t, env, ast->span, bindings[0].op, operand, continuation);
    expr_add_arg(t, e, infer_operands(t, env, bindings, count - 1, operand));
    AstCase only = {pattern, NULL, ast->let_op.body};
    AstExpr function = {.kind = AST_EXPR_FUNCTION, .span = ast->span, .match.cases = {&only, 1, 1}};
    expr_add_arg(t, e, expr_check(t, env, &function, continuation));
    expect_type(t, env, ast, e->type, expected);
    return e;
}
