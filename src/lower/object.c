// object.c: the expressions that make and use objects.
#include "lower/class.h"

static Activation *activation_of(Lowerer *l, const ObjectOp *op) {
    return map_get(&l->objects.activations, map_address(op->owner)).pointer;
}

bool lower_is_object_call(const TypedExpr *e) {
    if (e->kind != TEXP_OBJECT) return false;
    ObjectOpKind kind = e->object->kind;
    return kind == OBJECT_NEW || kind == OBJECT_SEND || kind == OBJECT_SEND_SELF ||
           kind == OBJECT_SEND_SUPER;
}

Var lower_object_callee(Lowerer *l, Builder *b, const TypedExpr *e, Var *first_argument) {
    const ObjectOp *op = e->object;
    if (op->kind == OBJECT_NEW) {
        *first_argument = core_unit(l->p);
        return lower_bound_value(
            l, b, lower_module_field(b, lower_resolve(l, b, op->address), CLASS_NEW_FIELD));
    }
    if (op->kind == OBJECT_SEND) {
        *first_argument = lower_value(l, b, e->args.at[0]);
        Var method = build_indexed(b, PRIM_GET_METHOD, lower_method_number(l, op->name),
                                   VARS(l->p, *first_argument));
        core_info(l->p, method)->name = op->name;
        return method;
    }
    Activation *a = activation_of(l, op);
    MemberScope *scope =
        op->ancestor ? map_get(&a->ancestors, map_address(op->ancestor)).pointer : a->scope;
    Var method = scope_method(a->construction, scope, op->name);
    *first_argument = a->self;
    return a->construction->is_linked ? build_unary(b, PRIM_GET_MUTABLE, method) : method;
}

static bool are_atoms(TypedExprVec exprs) {
    for (size_t i = 0; i < exprs.len; i++)
        if (exprs.at[i]->kind != TEXP_VALUE && exprs.at[i]->kind != TEXP_LITERAL) return false;
    return true;
}

// Self is copied first, and then the new values are computed, from left to right.
static Var lower_copy(Lowerer *l, Builder *b, const TypedExpr *e) {
    Activation *a = activation_of(l, e->object);
    Construction *k = a->construction;
    Var copy = a->self;
    Var id = k->is_linked ? NO_VAR : lower_new_object_id(l, b);
    if (k->is_linked)
        copy = lower_call(b, lower_library_value(l, b, "CamlinternalOO", "copy"), VARS(l->p, copy),
                          INLINE_DEFAULT, false);
    else if (!are_atoms(e->args)) // They may assign to self. The optimiser removes this block.
        copy = object_copy(k->code, b, copy, id, NO_VARS, NO_VARS);
    VarVec slots = lower_var_list(l, e->args.len);
    VarVec values = lower_var_list(l, e->args.len);
    for (size_t i = 0; i < e->args.len; i++) {
        slots.at[i] = scope_slot(k, a->scope, e->object->names.at[i]);
        values.at[i] = lower_value(l, b, e->args.at[i]);
        if (k->is_linked) object_store(k->code, b, copy, slots.at[i], values.at[i]);
    }
    return k->is_linked ? copy : object_copy(k->code, b, copy, id, slots, values);
}

static Var lower_variable_access(Lowerer *l, Builder *b, const TypedExpr *e) {
    Activation *a = activation_of(l, e->object);
    ObjectCode *code = a->construction->code;
    Var slot = scope_slot(a->construction, a->scope, e->object->name);
    if (e->object->kind == OBJECT_SET) {
        Var value = lower_value(l, b, e->args.at[0]);
        object_store(code, b, a->self, slot, value);
        return core_unit(l->p);
    }
    Var value = object_load(code, b, a->self, slot);
    core_info(l->p, value)->name = e->object->name;
    return lower_shaped(l, value, lower_expr_shape(l, e));
}

Var lower_object(Lowerer *l, Builder *b, const TypedExpr *e, bool is_tail) {
    if (e->object->kind == OBJECT_IMMEDIATE) return lower_immediate_object(l, b, e->object->body);
    if (e->object->kind == OBJECT_COPY) return lower_copy(l, b, e);
    if (!lower_is_object_call(e)) return lower_variable_access(l, b, e);
    Var argument;
    Var function = lower_object_callee(l, b, e, &argument);
    Var result = lower_call(b, function, VARS(l->p, argument), INLINE_DEFAULT, is_tail);
    return is_tail ? result : lower_shaped(l, result, lower_expr_shape(l, e));
}
