// data.c: building data and taking it apart, in OCaml's layout.
#include "lower/lowerer.h"

#include "base/literal_print.h"

#include <string.h>

VarVec lower_var_list(Lowerer *l, size_t count) {
    return (VarVec){NEW(l->p->arena, Var, count), (uint32_t)count, (uint32_t)count};
}

// ---- Numbers and strings

static Var character(Lowerer *l, int64_t code) {
    Var number = core_int(l->p, code);
    if (!l->p->keeps_names) return number;
    Text name = {.arena = l->arena};
    literal_print_char(&name, (unsigned char)code);
    return core_named_int(l->p, number, text_string(&name));
}

Var lower_string(Lowerer *l, const char *text) {
    return core_string(l->p, (Str){text, strlen(text)});
}

static Var int64_literal(Program *p, int64_t number) {
    if (target_has_int64(p->target)) return core_boxed_word(p, BOX_INT64, number);
    Var high = core_boxed_word(p, BOX_INT32, (int32_t)((uint64_t)number >> 32));
    Var low = core_boxed_word(p, BOX_INT32, (int32_t)number ^ INT32_MIN);
    return core_block(p, 0, VARS(p, high, low), shape_of(SHAPE_BLOCK));
}

Var lower_literal(Lowerer *l, const Literal *literal) {
    Program *p = l->p;
    switch (literal->kind) {
    case LITERAL_INT: return core_int(p, target_wrap(p->target, (uint64_t)literal->integer));
    case LITERAL_CHAR: return character(l, literal->integer);
    case LITERAL_INT32: return core_boxed_word(p, BOX_INT32, literal->integer);
    case LITERAL_INT64: return int64_literal(p, literal->integer);
    case LITERAL_NATIVEINT: return core_boxed_word(p, BOX_NATIVEINT, literal->integer);
    case LITERAL_FLOAT: return core_boxed_float(p, literal->real);
    case LITERAL_STRING: return core_string(p, literal->string);
    }
    diag_bug("corrupt Literal kind %d", (int)literal->kind);
}

Var lower_unbox_float(Builder *b, Var boxed) {
    const Const *known = core_constant(b->p, boxed);
    if (known && known->kind == CONST_BOXED_FLOAT) return core_float(b->p, core_float_of(known));
    return build_unary(b, PRIM_UNBOX_FLOAT, boxed);
}

Var lower_unbox_word(Builder *b, BoxKind kind, Var boxed) {
    const Const *known = core_constant(b->p, boxed);
    if (known && known->kind == CONST_BOXED_WORD) return core_word(b->p, known->number);
    return build_indexed(b, PRIM_UNBOX_WORD, kind, VARS(b->p, boxed));
}

Var lower_box_word(Builder *b, BoxKind kind, Var word) {
    return build_indexed(b, PRIM_BOX_WORD, kind, VARS(b->p, word));
}

// ---- Blocks

static bool are_constants(const Program *p, VarVec vars) {
    for (size_t i = 0; i < vars.len; i++)
        if (!core_constant(p, vars.at[i])) return false;
    return true;
}

Var lower_block(Lowerer *l, Builder *b, unsigned tag, VarVec fields, const Shape *shape) {
    if (fields.len == 0) return l->empty_block;
    if (are_constants(l->p, fields)) return core_block(l->p, tag, fields, shape);
    return lower_shaped(l, build_indexed(b, PRIM_MAKE_BLOCK, tag, fields), shape);
}

static Var mutable_block(Lowerer *l, Builder *b, unsigned tag, VarVec fields, const Shape *shape) {
    return lower_shaped(l, build_indexed(b, PRIM_MAKE_MUTABLE, tag, fields), shape);
}

static Var float_block(Lowerer *l, Builder *b, VarVec boxed, bool is_mutable, const Shape *shape) {
    VarVec fields = lower_var_list(l, boxed.len);
    for (size_t i = 0; i < boxed.len; i++) fields.at[i] = lower_unbox_float(b, boxed.at[i]);
    if (!is_mutable && are_constants(l->p, fields)) return core_floats(l->p, fields, shape);
    Prim make = is_mutable ? PRIM_MAKE_MUTABLE_FLOATS : PRIM_MAKE_FLOATS;
    return lower_shaped(l, build_prim(b, make, fields), shape);
}

void lower_store(Builder *b, Prim store, int64_t index, VarVec operands, const Shape *shape) {
    Expr **node = b->hole;
    build_indexed(b, store, index, operands);
    (*node)->prim.stores_immediate = shape->kind == SHAPE_INT;
}

static VarVec with_slot(Lowerer *l, Builder *b, const Address *slot, VarVec args) {
    VarVec fields = lower_var_list(l, args.len + 1);
    // NOLINTNEXTLINE(*.NullDereference): the list is not empty.
    fields.at[0] = lower_address(l, b, slot);
    for (size_t i = 0; i < args.len; i++) fields.at[i + 1] = args.at[i];
    return fields;
}

// ---- Constructors

static Var constant_constructor(Lowerer *l, const ConstructorDesc *constructor) {
    Var number = (constructor->block_count == 0 ? core_int : core_data_int)(l->p, constructor->tag);
    return core_named_int(l->p, number, sym_text(constructor->name));
}

static bool builds_plain_block(const TypedExpr *e) {
    return e->kind == TEXP_CONSTRUCT && e->constructor->repr == CONSTRUCTOR_BLOCK &&
           !e->constructor->inline_record;
}

// A list nests in its last argument, without limit, so this loops along last arguments.
static Var construct_blocks(Lowerer *l, Builder *b, const TypedExpr *e) {
    VEC(const TypedExpr *) spine = {0};
    for (; builds_plain_block(e); e = VEC_LAST(&e->args)) VEC_PUSH(l->arena, &spine, e);
    Var value = lower_value(l, b, e);
    while (spine.len > 0) {
        e = VEC_POP(&spine);
        VarVec fields = lower_var_list(l, e->args.len);
        // NOLINTNEXTLINE(*.NullDereference): a block has a field.
        VEC_LAST(&fields) = value;
        for (size_t i = fields.len - 1; i-- > 0;) fields.at[i] = lower_value(l, b, e->args.at[i]);
        value = lower_block(l, b, e->constructor->tag, fields, shape_of(SHAPE_DATA));
        lower_name_constructors(l, value, e->constructor);
    }
    return value;
}

Var lower_construct(Lowerer *l, Builder *b, const TypedExpr *e) {
    const ConstructorDesc *constructor = e->constructor;
    // Two values of an unboxed existential type need not have one shape.
    if (constructor->repr == CONSTRUCTOR_UNBOXED && constructor->is_gadt)
        return build_cast(b, lower_value(l, b, e->args.at[0]), shape_of(SHAPE_ANY));
    if (constructor->inline_record) return lower_value(l, b, e->args.at[0]);
    switch (constructor->repr) {
    case CONSTRUCTOR_CONSTANT: return constant_constructor(l, constructor);
    case CONSTRUCTOR_BLOCK: return construct_blocks(l, b, e);
    case CONSTRUCTOR_UNBOXED: return lower_value(l, b, e->args.at[0]);
    case CONSTRUCTOR_EXTENSION: break;
    }
    if (e->args.len == 0) return lower_address(l, b, constructor->address);
    VarVec fields = with_slot(l, b, constructor->address, lower_right_to_left(l, b, e->args));
    return lower_block(l, b, 0, fields, shape_of(SHAPE_BLOCK));
}

static Var variant_tag(Lowerer *l, Var hash, Symbol tag) {
    if (!l->p->keeps_names) return hash;
    return core_named_int(l->p, hash, arena_printf(l->arena, "`%s", sym_text(tag)));
}

Var lower_variant(Lowerer *l, Builder *b, const TypedExpr *e) {
    int32_t hash = variant_hash(e->tag);
    if (e->args.len == 0) return variant_tag(l, core_data_int(l->p, hash), e->tag);
    Var argument = lower_value(l, b, e->args.at[0]);
    return lower_block(l, b, 0, VARS(l->p, variant_tag(l, core_int(l->p, hash), e->tag), argument),
                       shape_of(SHAPE_DATA));
}

// ---- Records

static uint32_t field_position(const LabelDesc *label) {
    return label->index + (label->repr == RECORD_EXTENSION);
}

Var lower_get_field(Lowerer *l, Builder *b, const LabelDesc *label, Var record,
                    const Shape *shape) {
    if (label->repr == RECORD_UNBOXED) return record;
    lower_name_fields(l->p, record, label);
    VarVec operands = VARS(l->p, record);
    if (label->repr == RECORD_FLOAT) {
        Prim get = label->is_mutable ? PRIM_GET_MUTABLE_FLOAT : PRIM_GET_FLOAT;
        return build_unary(b, PRIM_BOX_FLOAT, build_indexed(b, get, label->index, operands));
    }
    Prim get = label->is_mutable ? PRIM_GET_MUTABLE : PRIM_GET_FIELD;
    return lower_shaped(l, build_indexed(b, get, field_position(label), operands), shape);
}

void lower_set_field(Builder *b, const LabelDesc *label, Var record, Var value,
                     const Shape *shape) {
    lower_name_fields(b->p, record, label);
    bool is_float = label->repr == RECORD_FLOAT;
    if (is_float) value = lower_unbox_float(b, value);
    lower_store(b, is_float ? PRIM_SET_FLOAT : PRIM_SET_FIELD, field_position(label),
                VARS(b->p, record, value), shape);
}

Var lower_record(Lowerer *l, Builder *b, const TypedExpr *e) {
    LabelDescVec labels = e->record.labels;
    Var base = e->record.base ? lower_value(l, b, e->record.base) : NO_VAR;
    VarVec fields = lower_var_list(l, labels.len);
    bool is_mutable = false;
    for (size_t i = labels.len; i-- > 0;) {
        const LabelDesc *label = labels.at[i];
        is_mutable |= label->is_mutable;
        fields.at[i] =
            e->args.at[i] ? lower_value(l, b, e->args.at[i])
                          : lower_get_field(l, b, label, base, lower_shape(l, e->env, label->type));
    }
    const LabelDesc *first = labels.at[0];
    const Shape *shape = shape_of(first->repr == RECORD_INLINE ? SHAPE_DATA : SHAPE_BLOCK);
    // NOLINTNEXTLINE(*.NullDereference): a record has a field.
    if (first->repr == RECORD_UNBOXED) return fields.at[0];
    if (first->repr == RECORD_FLOAT) {
        shape = shape_floats(&l->p->shapes, fields.len);
        return lower_name_fields(l->p, float_block(l, b, fields, is_mutable, shape), first);
    }
    if (first->repr == RECORD_EXTENSION) fields = with_slot(l, b, first->address, fields);
    unsigned tag = first->repr == RECORD_EXTENSION ? 0 : first->tag;
    Var record = (is_mutable ? mutable_block : lower_block)(l, b, tag, fields, shape);
    return lower_name_fields(l->p, record, first);
}

// ---- Arrays

static Prim by_element(const Shape *element, Prim generic, Prim floats, Prim values) {
    if (element->kind == SHAPE_ANY) return generic;
    return element->kind == SHAPE_FLOAT ? floats : values;
}

Var lower_array(Lowerer *l, Builder *b, const Shape *element, VarVec items) {
    const Shape *shape = shape_array(&l->p->shapes, element);
    if (items.len == 0) return l->empty_block;
    if (element->kind == SHAPE_FLOAT) return float_block(l, b, items, true, shape);
    if (element->kind != SHAPE_ANY) return mutable_block(l, b, 0, items, shape);
    return lower_shaped(l, build_prim(b, PRIM_MAKE_ARRAY, items), shape);
}

Var lower_array_length(Builder *b, const Shape *element, Var array) {
    Prim length = by_element(element, PRIM_ARRAY_LENGTH, PRIM_FLOATS_LENGTH, PRIM_VALUES_LENGTH);
    return build_unary(b, length, array);
}

Var lower_array_get(Lowerer *l, Builder *b, const Shape *element, Var array, Var index) {
    Prim get = by_element(element, PRIM_ARRAY_GET, PRIM_FLOATS_GET, PRIM_VALUES_GET);
    Var item = build_binary(b, get, array, index);
    if (get == PRIM_FLOATS_GET) return build_unary(b, PRIM_BOX_FLOAT, item);
    return lower_shaped(l, item, element);
}

void lower_array_set(Builder *b, const Shape *element, Var array, Var index, Var value) {
    Prim set = by_element(element, PRIM_ARRAY_SET, PRIM_FLOATS_SET, PRIM_VALUES_SET);
    if (set == PRIM_FLOATS_SET) value = lower_unbox_float(b, value);
    lower_store(b, set, 0, VARS(b->p, array, index, value), element);
}

// ---- Lazy values

static void write_thunk(Lowerer *l, Builder *b, Fun *thunk, const void *body) {
    thunk->params = lower_new_params(l, 1);
    lower_into(l, b, body, RETURN_DEST);
}

Var lower_lazy(Lowerer *l, Builder *b, const TypedExpr *e) {
    const TypedExpr *body = e->args.at[0];
    const Shape *shape = shape_of(SHAPE_DATA);
    bool is_ready = body->kind == TEXP_VALUE || body->kind == TEXP_LITERAL ||
                    body->kind == TEXP_FUNCTION ||
                    (body->kind == TEXP_CONSTRUCT && body->args.len == 0);
    if (is_ready) {
        Var value = lower_value(l, b, body);
        return mutable_block(l, b, TAG_FORWARD, VARS(l->p, value), shape);
    }
    Fun *thunk = lower_new_fun(l, sym_of("thunk"), e->span);
    lower_write_body(l, thunk, write_thunk, body);
    build_fun(b, thunk, false);
    return mutable_block(l, b, TAG_LAZY, VARS(l->p, thunk->var), shape);
}

// An unmarshalled lazy value may be its own result, which the library's function sees to.
Var lower_force(Lowerer *l, Builder *b, Var lazy, const Shape *shape) {
    Program *p = l->p;
    Var result = core_var(p, (Symbol){0}, shape);
    Join *after = build_join(b, VARS(p, result), false);
    Join *slow = build_join(b, NO_VARS, false);
    Builder immediate = build_if(b, build_unary(b, PRIM_IS_INT, lazy));
    build_jump(&immediate, slow->label, NO_VARS);
    Var tag = build_unary(b, PRIM_GET_MUTABLE_TAG, lazy);
    Builder forced = build_if(b, build_binary(b, PRIM_EQ, tag, core_int(p, TAG_FORWARD)));
    Var value = build_indexed(&forced, PRIM_GET_MUTABLE, 0, VARS(p, lazy));
    build_jump(&forced, after->label, VARS(p, value));
    build_jump(b, slow->label, NO_VARS);

    b->hole = &slow->body;
    Var force = lower_library_value(l, b, "CamlinternalLazy", "force_lazy_block");
    value = lower_call(b, force, VARS(p, lazy), INLINE_DEFAULT, false);
    build_jump(b, after->label, VARS(p, value));
    b->hole = &after->body;
    return result;
}
