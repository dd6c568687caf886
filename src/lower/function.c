// function.c: functions. `fun a -> fun b -> e` takes both parameters at once, unless something that
// can be observed happens between them. See ParameterEnd for what must wait all the same.
#include "core/rewrite.h"
#include "lower/lowerer.h"

bool lower_is_inert(const TypedPattern *pattern) {
    if (pattern->kind == TPAT_LAZY || pattern->kind == TPAT_ARRAY) return false;
    for (size_t i = 0; i < pattern->args.len; i++) {
        const TypedPattern *part = pattern->args.at[i];
        bool reads_mutable = pattern->kind == TPAT_RECORD && pattern->labels.at[i]->is_mutable &&
                             part->kind != TPAT_ANY;
        if (reads_mutable || !lower_is_inert(part)) return false;
    }
    return true;
}

// The function that is the whole body of `e`, or NULL.
static const TypedExpr *inner_function(const TypedExpr *e) {
    if (e->function.cases.len != 1) return NULL;
    const TypedCase *only = &e->function.cases.at[0];
    return !only->guard && only->body->kind == TEXP_FUNCTION ? only->body : NULL;
}

uint32_t lower_function_arity(const TypedExpr *e) {
    uint32_t arity = 1;
    for (bool can_wait = true; inner_function(e); e = inner_function(e), arity++) {
        if (e->function.end == PARAMETER_ALONE && e->function.default_value) continue;
        can_wait &= !e->function.default_value && !e->function.is_partial &&
                    lower_is_inert(e->function.cases.at[0].pattern);
        if (!can_wait && e->function.end != PARAMETER_FOLLOWED) break;
    }
    return arity;
}

VarVec lower_new_params(Lowerer *l, size_t count) {
    VarVec params = lower_var_list(l, count);
    for (size_t i = 0; i < count; i++) params.at[i] = core_temp(l->p, REP_VALUE);
    return params;
}

// What the option holds, or else the default.
Var lower_default(Lowerer *l, Builder *b, Var option, const TypedExpr *otherwise) {
    Program *p = l->p;
    const Shape *shape = lower_expr_shape(l, otherwise);
    Var result = core_var(p, (Symbol){0}, shape);
    Join *after = build_join(b, VARS(p, result), false);
    Builder absent = build_if(b, build_unary(b, PRIM_IS_INT, option));
    lower_into(l, &absent, otherwise, (Dest){DEST_JUMP, after->label});
    Var given = lower_shaped(l, build_indexed(b, PRIM_GET_FIELD, 0, VARS(p, option)), shape);
    build_jump(b, after->label, VARS(p, given));
    b->hole = &after->body;
    return result;
}

static const Shape *parameter_shape(Lowerer *l, const TypedExpr *e) {
    if (e->function.default_value) return shape_of(SHAPE_DATA);
    if (e->function.cases.len == 0) return shape_of(SHAPE_ANY);
    return lower_shape(l, e->env, e->function.cases.at[0].pattern->type);
}

void lower_function_body(Lowerer *l, Builder *b, Fun *fun, const TypedExpr *e) {
    size_t first = fun->params.len;
    fun->params = vars_append(l->p, fun->params, lower_new_params(l, lower_function_arity(e)));
    for (size_t i = first; i < fun->params.len; i++) {
        Var argument = lower_shaped(l, fun->params.at[i], parameter_shape(l, e));
        if (e->function.default_value)
            argument = lower_default(l, b, argument, e->function.default_value);
        if (i + 1 == fun->params.len) {
            const TypedExpr *rest = lower_cases(l, b, e, argument, RETURN_DEST);
            if (rest) lower_into(l, b, rest, RETURN_DEST);
        } else {
            const TypedCase *only = &e->function.cases.at[0];
            lower_pattern(l, b, only->pattern, argument, e->function.is_partial, e->span);
            e = only->body;
        }
    }
}

static void write_function(Lowerer *l, Builder *b, Fun *fun, const void *data) {
    Symbol name = core_info(l->p, fun->var)->name;
    lower_enter_name(l, name.id != 0 ? name : sym_of("(fun)"));
    fun->params = NO_VARS;
    lower_function_body(l, b, fun, data);
}

void lower_define_function(Lowerer *l, Fun *fun, const TypedExpr *e) {
    fun->inline_hint = e->function.inline_request;
    fun->is_tail_mod_cons = e->function.is_tail_mod_cons;
    lower_write_body(l, fun, write_function, e);
}

Var lower_function(Lowerer *l, Builder *b, const TypedExpr *e, Symbol name) {
    Fun *fun = lower_new_fun(l, name, e->span);
    lower_define_function(l, fun, e);
    Span outer = b->span;
    b->span = e->span;
    build_fun(b, fun, false);
    b->span = outer;
    return fun->var;
}
