#include "opt/analysis/generic.h"

#include "core/rewrite.h"
#include "opt/analysis/generic_bigarray.h"

bool generic_is_comparison(Prim op) { return op >= PRIM_COMPARE && op <= PRIM_GREATER_EQUAL; }

// The families of comparisons are all listed in the same order.
static Prim in_family(Prim op, Prim first) { return (Prim)(first + (op - PRIM_EQUAL)); }

Prim generic_on_ints(Prim op) { return in_family(op, PRIM_EQ); }

static bool is_equality(Prim op) { return op == PRIM_EQUAL || op == PRIM_NOT_EQUAL; }

static bool is_word(const Shape *shape) {
    return shape->kind >= SHAPE_INT32 && shape->kind <= SHAPE_NATIVEINT;
}

static bool is_ordered_scalar(const Shape *shape) {
    return shape->kind == SHAPE_INT || shape->kind == SHAPE_STRING || is_word(shape);
}

static bool decides_comparison(Prim op, const Shape *shape) {
    if (is_ordered_scalar(shape) || shape->kind == SHAPE_FLOAT) return true;
    if (shape->kind != SHAPE_TUPLE) return false;
    bool is_worthwhile = false;
    for (size_t i = 0; i < shape->count; i++) {
        // An ordering must tell `unordered` from `equal`, which `compare` on the items cannot.
        bool is_ordering = op != PRIM_COMPARE && !is_equality(op);
        if (is_ordering && !is_ordered_scalar(shape->items[i])) return false;
        is_worthwhile |= decides_comparison(op, shape->items[i]);
    }
    return is_worthwhile;
}

static Var compare_scalars(Builder *b, Prim op, const Shape *shape, Var x, Var y) {
    Program *p = b->p;
    bool is_compare = op == PRIM_COMPARE;
    if (shape->kind == SHAPE_INT)
        return build_binary(b, is_compare ? PRIM_COMPARE_INTS : generic_on_ints(op), x, y);
    if (shape->kind == SHAPE_FLOAT) {
        x = build_unary(b, PRIM_UNBOX_FLOAT, x);
        y = build_unary(b, PRIM_UNBOX_FLOAT, y);
        return build_binary(b, is_compare ? PRIM_COMPARE_FLOATS : in_family(op, PRIM_FEQ), x, y);
    }
    if (is_word(shape)) {
        int64_t kind = shape->kind - SHAPE_INT32;
        x = build_indexed(b, PRIM_UNBOX_WORD, kind, VARS(p, x));
        y = build_indexed(b, PRIM_UNBOX_WORD, kind, VARS(p, y));
        return build_binary(b, is_compare ? PRIM_COMPARE_WORDS : in_family(op, PRIM_WEQ), x, y);
    }
    if (is_equality(op)) {
        Var equal = build_binary(b, PRIM_EQUAL_STRINGS, x, y);
        return op == PRIM_EQUAL ? equal : build_unary(b, PRIM_NOT, equal);
    }
    Var order = build_binary(b, PRIM_COMPARE_STRINGS, x, y);
    return is_compare ? order : build_binary(b, generic_on_ints(op), order, core_int(p, 0));
}

static Var tuple_item(Builder *b, Var tuple, const Shape *shape, size_t i) {
    Var item = build_indexed(b, PRIM_GET_FIELD, (int64_t)i, VARS(b->p, tuple));
    core_info(b->p, item)->shape = shape->items[i];
    return item;
}

static void compare_tuples(Builder *b, Prim op, const Shape *shape, VarVec tuples, Label done) {
    Program *p = b->p;
    for (size_t i = 0; i < shape->count; i++) {
        Var x = tuple_item(b, tuples.at[0], shape, i);
        Var y = tuple_item(b, tuples.at[1], shape, i);
        if (i + 1 == shape->count) {
            build_jump(b, done, VARS(p, build_binary(b, op, x, y)));
            return;
        }
        Builder differs = build_if(b, build_binary(b, PRIM_NOT_EQUAL, x, y));
        Var verdict =
            is_equality(op) ? core_int(p, op == PRIM_NOT_EQUAL) : build_binary(&differs, op, x, y);
        build_jump(&differs, done, VARS(p, verdict));
    }
}

static void order_tuples(Builder *b, const Shape *shape, VarVec tuples, Label done) {
    Program *p = b->p;
    for (size_t i = 0; i < shape->count; i++) {
        Var x = tuple_item(b, tuples.at[0], shape, i);
        Var y = tuple_item(b, tuples.at[1], shape, i);
        Var order = build_binary(b, PRIM_COMPARE, x, y);
        Builder decided = i + 1 == shape->count ? *b : build_if(b, order);
        build_jump(&decided, done, VARS(p, order));
    }
}

// `compare` finds a value equal to itself without looking inside, where it might meet a function.
static bool has_only_scalars(const Shape *shape) {
    for (size_t i = 0; i < shape->count; i++)
        if (!is_ordered_scalar(shape->items[i]) && shape->items[i]->kind != SHAPE_FLOAT)
            return false;
    return true;
}

// What `v` shows of the other values in places of its type.
static const Shape *type_shape(Program *p, Var v) {
    return shape_of_type(&p->shapes, core_shape(p, v));
}

// A shape that both operands have. As in OCaml, a comparison that is written at a scalar type
// trusts it. Otherwise each operand has its own shape, and what the other shows of their type.
static const Shape *compared_shape(Program *p, const Expr *e) {
    if (e->prim.index != SHAPE_ANY) return shape_of((ShapeKind)e->prim.index);
    Var x = e->operands.at[0], y = e->operands.at[1];
    const Shape *of_x = shape_meet(&p->shapes, core_shape(p, x), type_shape(p, y));
    const Shape *of_y = shape_meet(&p->shapes, core_shape(p, y), type_shape(p, x));
    return of_x == of_y ? of_x : shape_of(SHAPE_ANY);
}

static bool is_immediate(const Program *p, Var v) {
    return core_is_int(p, v, NULL) || core_shape(p, v)->kind == SHAPE_INT;
}

static bool specialise_comparison(Program *p, Expr *e) {
    Prim op = e->prim.op;
    Var x = e->operands.at[0], y = e->operands.at[1];
    const Shape *shape = compared_shape(p, e);
    // An immediate equals nothing but itself.
    bool has_immediate = is_immediate(p, x) || is_immediate(p, y);
    if (shape->kind == SHAPE_INT || (is_equality(op) && has_immediate)) {
        e->prim.op = op == PRIM_COMPARE ? PRIM_COMPARE_INTS : generic_on_ints(op);
        e->prim.index = 0;
        e->handler = NO_LABEL;
        return true;
    }
    if (!decides_comparison(op, shape)) return false;
    Builder b;
    Expr *old = rewrite_detach(p, e, &b);
    Label done = rewrite_continuation(&b, old);
    if (shape->kind != SHAPE_TUPLE) {
        build_jump(&b, done, VARS(p, compare_scalars(&b, op, shape, x, y)));
    } else if (op != PRIM_COMPARE) {
        compare_tuples(&b, op, shape, old->operands, done);
    } else {
        if (!has_only_scalars(shape)) {
            Builder same = build_if(&b, build_binary(&b, PRIM_EQ, x, y));
            build_jump(&same, done, VARS(p, core_int(p, 0)));
        }
        order_tuples(&b, shape, old->operands, done);
    }
    return true;
}

// One item speaks for the others, and for whether the array is flat, only through their type.
static const Shape *element_shape(Program *p, const Expr *e) {
    if (e->prim.op == PRIM_MAKE_ARRAY) {
        const Shape *shape = shape_element(core_shape(p, e->results.at[0]));
        for (size_t i = 0; i < e->operands.len; i++)
            shape = shape_meet(&p->shapes, shape, type_shape(p, e->operands.at[i]));
        return shape;
    }
    const Shape *shape = shape_element(core_shape(p, e->operands.at[0]));
    if (e->prim.op == PRIM_ARRAY_LENGTH) return shape;
    Var item = e->prim.op == PRIM_ARRAY_GET ? e->results.at[0] : e->operands.at[2];
    return shape_meet(&p->shapes, shape, type_shape(p, item));
}

static Prim on_values(Prim op) {
    if (op == PRIM_MAKE_ARRAY) return PRIM_MAKE_MUTABLE;
    if (op == PRIM_ARRAY_LENGTH) return PRIM_VALUES_LENGTH;
    return op == PRIM_ARRAY_GET ? PRIM_VALUES_GET : PRIM_VALUES_SET;
}

static Var access_floats(Builder *b, const Expr *e) {
    VarVec operands = vars_copy(b->p, e->operands);
    switch (e->prim.op) {
    case PRIM_ARRAY_LENGTH: return build_prim(b, PRIM_FLOATS_LENGTH, operands);
    case PRIM_ARRAY_GET:
        return build_unary(b, PRIM_BOX_FLOAT, build_prim(b, PRIM_FLOATS_GET, operands));
    case PRIM_ARRAY_SET:
        operands.at[2] = build_unary(b, PRIM_UNBOX_FLOAT, operands.at[2]);
        return build_prim(b, PRIM_FLOATS_SET, operands);
    default:
        for (size_t i = 0; i < operands.len; i++)
            operands.at[i] = build_unary(b, PRIM_UNBOX_FLOAT, operands.at[i]);
        return build_prim(b, PRIM_MAKE_MUTABLE_FLOATS, operands);
    }
}

static Builder build_if_floats(Builder *b, const Expr *e) {
    Program *p = b->p;
    Var first = e->operands.at[0];
    if (e->prim.op != PRIM_MAKE_ARRAY) {
        Var tag = build_unary(b, PRIM_GET_TAG, first);
        return build_if(b, build_binary(b, PRIM_EQ, tag, core_int(p, TAG_DOUBLE_ARRAY)));
    }
    Join *values = build_join(b, NO_VARS, false);
    Builder immediate = build_if(b, build_unary(b, PRIM_IS_INT, first));
    build_jump(&immediate, values->label, NO_VARS);
    Var tag = build_unary(b, PRIM_GET_TAG, first);
    Builder floats = build_if(b, build_binary(b, PRIM_EQ, tag, core_int(p, TAG_DOUBLE)));
    build_jump(b, values->label, NO_VARS);
    b->hole = &values->body;
    return floats;
}

static bool specialise_array(Program *p, Expr *e, bool is_final) {
    Prim op = e->prim.op;
    const Shape *element = element_shape(p, e);
    bool has_one_length = op == PRIM_ARRAY_LENGTH && p->target->word_bytes == sizeof(double);
    if (op == PRIM_ARRAY_GET) {
        VarInfo *item = core_info(p, e->results.at[0]);
        item->shape = shape_meet(&p->shapes, item->shape, element);
    }
    if (op == PRIM_MAKE_ARRAY)
        core_info(p, e->results.at[0])->shape = shape_array(&p->shapes, element);
    if (shape_is_never_float(element) || has_one_length) {
        e->prim.op = on_values(op);
        e->prim.index = 0;
        if (op != PRIM_MAKE_ARRAY) e->handler = NO_LABEL;
        return true;
    }
    if (element->kind != SHAPE_FLOAT && !is_final) return false;
    Builder b;
    Expr *old = rewrite_detach(p, e, &b);
    Label done = rewrite_continuation(&b, old);
    Builder floats = element->kind == SHAPE_FLOAT ? b : build_if_floats(&b, old);
    Var result = access_floats(&floats, old);
    build_jump(&floats, done, op == PRIM_ARRAY_SET ? NO_VARS : VARS(p, result));
    if (element->kind == SHAPE_FLOAT) return true;
    result = build_prim(&b, on_values(op), old->operands);
    build_jump(&b, done, op == PRIM_ARRAY_SET ? NO_VARS : VARS(p, result));
    return true;
}

static bool specialise_shape_test(Program *p, Expr *e, bool is_final) {
    ShapeKind kind = type_shape(p, e->operands.at[0])->kind;
    bool may_improve = kind == SHAPE_ANY || kind == SHAPE_DATA;
    if (may_improve && !is_final) return false;
    Builder b;
    Expr *old = rewrite_detach(p, e, &b);
    rewrite_bind(&b, old->results, VARS(p, core_int(p, kind == old->prim.index)), old->next);
    return true;
}

bool generic_specialise(Program *p, Expr *e, bool is_final) {
    Prim op = e->prim.op;
    if (generic_is_comparison(op)) return specialise_comparison(p, e);
    if (generic_is_of_bigarray(op)) return generic_specialise_bigarray(p, e, is_final);
    if (op == PRIM_HAS_SHAPE) return specialise_shape_test(p, e, is_final);
    if (op >= PRIM_MAKE_ARRAY && op <= PRIM_ARRAY_SET) return specialise_array(p, e, is_final);
    return false;
}
