// expr.c: expressions, and the control flow among them.
// Operands are evaluated from right to left.
#include "lower/primitive.h"

void lower_deliver(Builder *b, Var value, Dest dest) {
    switch (dest.kind) {
    case DEST_RETURN: build_return(b, VARS(b->p, value)); break;
    case DEST_JUMP: build_jump(b, dest.label, VARS(b->p, value)); break;
    case DEST_DISCARD: build_jump(b, dest.label, NO_VARS); break;
    }
}

VarVec lower_right_to_left(Lowerer *l, Builder *b, TypedExprVec exprs) {
    VarVec values = lower_var_list(l, exprs.len);
    for (size_t i = exprs.len; i-- > 0;) values.at[i] = lower_value(l, b, exprs.at[i]);
    return values;
}

Var lower_located_error(Lowerer *l, PredefinedException which, Span span) {
    Program *p = l->p;
    Position at = sources_position(p->sources, span.start);
    VarVec where = VARS(p, lower_string(l, at.path), core_int(p, at.line), core_int(p, at.column));
    const Shape *block = shape_of(SHAPE_BLOCK);
    return core_block(p, 0, VARS(p, p->exceptions[which], core_block(p, 0, where, block)), block);
}

// Lowers the `let`s and statements that `e` starts with, and gives what is left.
static const TypedExpr *lower_prefix(Lowerer *l, Builder *b, const TypedExpr *e) {
    for (;;) {
        b->span = e->span;
        if (e->kind == TEXP_LET) {
            (e->let.is_recursive ? lower_let_rec : lower_let)(l, b, e->let.bindings);
            e = e->let.body;
        } else if (e->kind == TEXP_SEQUENCE) {
            for (size_t i = 0; i + 1 < e->args.len; i++) lower_effect(l, b, e->args.at[i]);
            e = VEC_LAST(&e->args);
        } else if (e->kind == TEXP_LET_ITEM) {
            lower_item(l, b, e->let_item.item);
            e = e->let_item.body;
        } else {
            return e;
        }
    }
}

// ---- Conditions

static void swap_builders(Builder *a, Builder *b) {
    Builder saved = *a;
    *a = *b;
    *b = saved;
}

// `a && b && ...` or `a || b || ...`: every operand that settles the answer jumps to one join.
static Builder lower_chain(Lowerer *l, Builder *b, const TypedExpr *e, Control connective) {
    Join *settled = build_join(b, NO_VARS, false);
    for (bool is_last = false; !is_last;) {
        is_last = primitive_control(l, e) != connective;
        Builder other = lower_condition(l, b, is_last ? e : e->args.at[0]);
        if (connective == CONTROL_AND) swap_builders(b, &other);
        build_jump(&other, settled->label, NO_VARS);
        if (!is_last) e = e->args.at[1];
    }
    Builder other = build_at(b, &settled->body);
    if (connective == CONTROL_AND) swap_builders(b, &other);
    return other;
}

Builder lower_condition(Lowerer *l, Builder *b, const TypedExpr *e) {
    Control control = primitive_control(l, e);
    if (control == CONTROL_AND || control == CONTROL_OR) return lower_chain(l, b, e, control);
    if (control != CONTROL_NOT) return build_if(b, lower_value(l, b, e));
    Builder other = lower_condition(l, b, e->args.at[0]);
    swap_builders(b, &other);
    return other;
}

// ---- Loops. Only here is the handler of a poll known; most programs then lose every poll.

static void lower_while(Lowerer *l, Builder *b, const TypedExpr *e, Dest dest) {
    Place outer = l->place;
    l->place.runs_once = false;
    Join *loop = build_join(b, NO_VARS, true);
    build_jump(b, loop->label, NO_VARS);
    *b = build_at(b, &loop->body);
    Builder body = lower_condition(l, b, e->args.at[0]);
    build_indexed(&body, PRIM_POLL, POLL_IMPLICIT, NO_VARS);
    lower_into(l, &body, e->args.at[1], (Dest){DEST_DISCARD, loop->label});
    lower_deliver(b, core_unit(l->p), dest);
    l->place = outer;
}

// The index is tested before it steps, so that a loop up to max_int ends.
static void lower_for(Lowerer *l, Builder *b, const TypedExpr *e, Dest dest) {
    Program *p = l->p;
    Var first = lower_value(l, b, e->args.at[0]);
    Var last = lower_value(l, b, e->args.at[1]);
    bool is_downward = e->loop.is_downward;
    Builder empty = build_if(b, build_binary(b, is_downward ? PRIM_LT : PRIM_GT, first, last));
    lower_deliver(&empty, core_unit(p), dest);

    Var index = core_var(p, (Symbol){0}, shape_of(SHAPE_INT));
    if (e->loop.index) lower_bind_var(l, e->loop.index, index);
    Join *loop = build_join(b, VARS(p, index), true);
    build_jump(b, loop->label, VARS(p, first));
    *b = build_at(b, &loop->body);

    Place outer = l->place;
    l->place.runs_once = false;
    build_indexed(b, PRIM_POLL, POLL_IMPLICIT, NO_VARS);
    lower_effect(l, b, e->args.at[2]);
    l->place = outer;
    Builder done = build_if(b, build_binary(b, PRIM_EQ, index, last));
    lower_deliver(&done, core_unit(p), dest);
    Var next = build_binary(b, is_downward ? PRIM_SUB : PRIM_ADD, index, core_int(p, 1));
    build_jump(b, loop->label, VARS(p, next));
}

// ---- Expressions that branch or end a block. Each gives what is left to lower at `b`, if
// anything.

static const TypedExpr *lower_if(Lowerer *l, Builder *b, const TypedExpr *e, Dest dest) {
    Builder yes = lower_condition(l, b, e->args.at[0]);
    lower_into(l, &yes, e->args.at[1], dest);
    if (e->args.len == 3) return e->args.at[2];
    lower_deliver(b, core_unit(l->p), dest);
    return NULL;
}

static void lower_assert(Lowerer *l, Builder *b, const TypedExpr *e, Dest dest) {
    const TypedExpr *test = e->args.at[0];
    bool is_false = test->kind == TEXP_CONSTRUCT &&
                    test->constructor->repr == CONSTRUCTOR_CONSTANT && test->constructor->tag == 0;
    if (!is_false) {
        Builder holds = lower_condition(l, b, test);
        lower_deliver(&holds, core_unit(l->p), dest);
    }
    build_raise(b, lower_located_error(l, EXN_ASSERT_FAILURE, e->span));
}

static const TypedExpr *lower_control(Lowerer *l, Builder *b, const TypedExpr *e, Dest dest) {
    Control control = primitive_control(l, e);
    if (control == CONTROL_RAISE) {
        build_raise_as(b, lower_value(l, b, e->args.at[0]), primitive_raised(l, e));
        return NULL;
    }
    Builder settled = lower_condition(l, b, e->args.at[0]);
    if (control == CONTROL_AND) swap_builders(b, &settled);
    lower_deliver(&settled, core_int(l->p, control == CONTROL_OR), dest);
    return e->args.at[1];
}

static bool is_branching(Lowerer *l, const TypedExpr *e) {
    Control control = primitive_control(l, e);
    return control == CONTROL_AND || control == CONTROL_OR || control == CONTROL_RAISE ||
           e->kind == TEXP_IF || e->kind == TEXP_MATCH || e->kind == TEXP_TRY ||
           e->kind == TEXP_WHILE || e->kind == TEXP_FOR || e->kind == TEXP_ASSERT ||
           e->kind == TEXP_UNREACHABLE;
}

static const TypedExpr *lower_branching(Lowerer *l, Builder *b, const TypedExpr *e, Dest dest) {
    if (e->kind == TEXP_APPLY) return lower_control(l, b, e, dest);
    if (e->kind == TEXP_IF) return lower_if(l, b, e, dest);
    if (e->kind == TEXP_MATCH) return lower_match(l, b, e, dest);
    if (e->kind == TEXP_TRY) return lower_try(l, b, e, dest);
    if (e->kind == TEXP_WHILE) lower_while(l, b, e, dest);
    if (e->kind == TEXP_FOR) lower_for(l, b, e, dest);
    if (e->kind == TEXP_ASSERT) lower_assert(l, b, e, dest);
    if (e->kind == TEXP_UNREACHABLE) build_unreachable(b);
    return NULL;
}

// ---- The others

static Var lower_variable(Lowerer *l, Builder *b, const TypedExpr *e) {
    External external;
    if (external_of(e, &external)) return external_value(l, b, &external);
    Expr **before = b->hole;
    Var value = lower_address(l, b, e->value.decl->address);
    if (b->hole != before && !core_constant(l->p, value))
        return lower_shaped(l, value, lower_expr_shape(l, e)); // Just loaded from a module.
    if (!typed_has_equations(e->env) || core_constant(l->p, value)) return value;

    // A GADT's equation may say more than was known where the variable was bound.
    const Shape *known = core_shape(l->p, value);
    const Shape *shape = shape_meet(&l->p->shapes, known, lower_expr_shape(l, e));
    return shape == known ? value : build_cast(b, value, shape);
}

static Var lower_straight(Lowerer *l, Builder *b, const TypedExpr *e, bool is_tail) {
    switch (e->kind) {
    case TEXP_VALUE: return lower_variable(l, b, e);
    case TEXP_LITERAL: return lower_literal(l, &e->literal);
    case TEXP_FUNCTION: return lower_function(l, b, e, (Symbol){0});
    case TEXP_APPLY: return lower_apply(l, b, e, is_tail);
    case TEXP_TUPLE:
        return lower_block(l, b, 0, lower_right_to_left(l, b, e->args), lower_expr_shape(l, e));
    case TEXP_CONSTRUCT: return lower_construct(l, b, e);
    case TEXP_VARIANT: return lower_variant(l, b, e);
    case TEXP_RECORD: return lower_record(l, b, e);
    case TEXP_FIELD: {
        Var record = lower_value(l, b, e->args.at[0]);
        return lower_get_field(l, b, e->label, record, lower_expr_shape(l, e));
    }
    case TEXP_SET_FIELD: {
        VarVec operands = lower_right_to_left(l, b, e->args);
        lower_set_field(b, e->label, operands.at[0], operands.at[1],
                        lower_expr_shape(l, e->args.at[1]));
        return core_unit(l->p);
    }
    case TEXP_ARRAY: {
        VarVec items = lower_right_to_left(l, b, e->args);
        return lower_array(l, b, shape_element(lower_expr_shape(l, e)), items);
    }
    case TEXP_LAZY: return lower_lazy(l, b, e);
    case TEXP_PACK: return lower_bound_value(l, b, lower_module(l, b, e->module));
    case TEXP_EXTENSION: return lower_address(l, b, e->constructor->address);
    case TEXP_OBJECT: return lower_object(l, b, e, is_tail);
    case TEXP_LET:
    case TEXP_MATCH:
    case TEXP_TRY:
    case TEXP_IF:
    case TEXP_SEQUENCE:
    case TEXP_WHILE:
    case TEXP_FOR:
    case TEXP_ASSERT:
    case TEXP_LET_ITEM:
    case TEXP_UNREACHABLE: break;
    }
    diag_bug("expression of kind %d is not straight-line code", (int)e->kind);
}

void lower_into(Lowerer *l, Builder *b, const TypedExpr *e, Dest dest) {
    while (e) {
        e = lower_prefix(l, b, e);
        if (!is_branching(l, e)) break;
        e = lower_branching(l, b, e, dest);
    }
    if (!e) return;
    Var value = lower_straight(l, b, e, dest.kind == DEST_RETURN && b->handler.id == 0);
    if (b->hole) lower_deliver(b, value, dest);
}

static Var lower_and_go_on(Lowerer *l, Builder *b, const TypedExpr *e, DestKind use) {
    Span outer = b->span;
    e = lower_prefix(l, b, e);
    Var value = NO_VAR;
    if (is_branching(l, e)) {
        if (use == DEST_JUMP) value = core_var(l->p, (Symbol){0}, lower_expr_shape(l, e));
        Join *after = build_join(b, use == DEST_JUMP ? VARS(l->p, value) : NO_VARS, false);
        Builder branches = *b;
        lower_into(l, &branches, e, (Dest){use, after->label});
        b->hole = &after->body;
    } else {
        value = lower_settle_recursive(l, b, e, lower_straight(l, b, e, false));
    }
    b->span = outer;
    return value;
}

Var lower_value(Lowerer *l, Builder *b, const TypedExpr *e) {
    return lower_and_go_on(l, b, e, DEST_JUMP);
}

void lower_effect(Lowerer *l, Builder *b, const TypedExpr *e) {
    if (primitive_control(l, e) == CONTROL_IGNORE) e = e->args.at[0];
    lower_and_go_on(l, b, e, DEST_DISCARD);
}
