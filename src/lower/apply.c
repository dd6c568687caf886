// apply.c: applications. The arguments are evaluated from right to left, and the function last.
#include "core/rewrite.h"
#include "lower/primitive.h"

Var lower_call(Builder *b, Var function, VarVec args, InlineHint hint, bool is_tail) {
    Expr *call = (is_tail ? build_tail_call : build_call)(b, function, args);
    call->call.inline_hint = hint;
    return is_tail ? NO_VAR : call->results.at[0];
}

bool lower_omits_parameters(const TypedExpr *e) {
    for (size_t i = 0; i < e->args.len; i++)
        if (!e->args.at[i]) return true;
    return false;
}

static VarVec slice(Lowerer *l, VarVec vars, size_t start, size_t end) {
    return core_vars(l->p, vars.at + start, end - start);
}

// A function that takes the next run of omitted arguments, then passes on all that it can.
static Var await_omitted(Lowerer *l, Builder *b, Var function, VarVec args) {
    Fun *fun = lower_new_fun(l, (Symbol){0}, b->span);
    size_t known = 0;
    while (args.at[known].id != 0) known++;
    for (; known < args.len && args.at[known].id == 0; known++) {
        args.at[known] = core_temp(l->p, REP_VALUE);
        VEC_PUSH(l->p->arena, &fun->params, args.at[known]);
    }
    while (known < args.len && args.at[known].id != 0) known++;

    Builder body = build_body(l->p, fun);
    bool is_last = known == args.len;
    Var result = lower_call(&body, function, slice(l, args, 0, known), INLINE_DEFAULT, is_last);
    if (!is_last) {
        result = await_omitted(l, &body, result, slice(l, args, known, args.len));
        build_return(&body, VARS(l->p, result));
    }
    build_fun(b, fun, false);
    return fun->var;
}

static bool are_optional(Lowerer *l, const TypedExpr *function, size_t count) {
    Type *type = function->type;
    for (size_t i = 0; i < count; i++, type = type->args[1]) {
        type = typed_type_head(l->typed, function->env, type);
        if (type->kind != TYPE_ARROW || type->label.kind != AST_LABEL_OPTIONAL) return false;
    }
    return true;
}

// `f a ~c`, where f takes ~b between them, applies f to a at once, unless a is optional. Then, as
// in OCaml, the later arguments are evaluated from left to right.
static Var apply_with_omissions(Lowerer *l, Builder *b, const TypedExpr *e) {
    TypedExprVec leading = {e->args.at, 0, 0};
    while (e->args.at[leading.len]) leading.len++;
    if (are_optional(l, e->apply.function, leading.len)) leading.len = 0;
    VarVec given = lower_right_to_left(l, b, leading);
    Var function = lower_value(l, b, e->apply.function);
    if (given.len > 0) function = lower_call(b, function, given, INLINE_DEFAULT, false);

    VarVec later = lower_var_list(l, e->args.len - leading.len);
    for (size_t i = 0; i < later.len; i++) {
        const TypedExpr *argument = e->args.at[leading.len + i];
        if (argument) later.at[i] = lower_value(l, b, argument);
    }
    return await_omitted(l, b, function, later);
}

// Sees `(f a) b`, `f a @@ b` and `b |> f a` as `f a b`. Gives f.
static const TypedExpr *flatten(Lowerer *l, const TypedExpr *e, TypedExprVec *args) {
    TypedExprVec reversed = {0};
    while (e->kind == TEXP_APPLY && !lower_omits_parameters(e)) {
        Control control = primitive_control(l, e);
        if (control == CONTROL_APPLY || control == CONTROL_REVERSE_APPLY) {
            size_t function_at = control == CONTROL_APPLY ? 0 : 1;
            VEC_PUSH(l->arena, &reversed, e->args.at[1 - function_at]);
            e = e->args.at[function_at];
        } else {
            for (size_t i = e->args.len; i-- > 0;) VEC_PUSH(l->arena, &reversed, e->args.at[i]);
            e = e->apply.function;
        }
    }
    while (reversed.len > 0) {
        TypedExpr *argument = VEC_POP(&reversed);
        VEC_PUSH(l->arena, args, argument);
    }
    return e;
}

Var lower_apply(Lowerer *l, Builder *b, const TypedExpr *e, bool is_tail) {
    if (lower_omits_parameters(e)) return apply_with_omissions(l, b, e);
    if (e->apply.expects_tail_call && !is_tail)
        diag_warning(l->typed->diag, e->span, WARNING_WRONG_TAILCALL_EXPECTATION,
                     "expected tailcall");

    TypedExprVec arguments = {0};
    const TypedExpr *head = flatten(l, e, &arguments);
    Var function = lower_printf(l, b, head, &arguments);
    VarVec args = lower_right_to_left(l, b, arguments);
    External external;
    if (external_of(head, &external) && external.decl->primitive->arity <= args.len) {
        size_t arity = external.decl->primitive->arity;
        external.span = e->span;
        function = external_apply(l, b, &external, slice(l, args, 0, arity));
        args = slice(l, args, arity, args.len);
    } else if (lower_is_object_call(head)) {
        Var first;
        function = lower_object_callee(l, b, head, &first);
        args = vars_append(l->p, VARS(l->p, first), args);
    } else if (function.id == 0) {
        function = lower_value(l, b, head);
    }
    if (args.len == 0) return function;
    Var result = lower_call(b, function, args, e->apply.inline_request, is_tail);
    return is_tail ? result : lower_shaped(l, result, lower_expr_shape(l, e));
}
