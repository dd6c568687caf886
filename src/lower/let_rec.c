// let_rec.c: recursive definitions of functions and of data.
// A value whose size is known is allocated first, and filled in once it has been evaluated. The
// type checker has made sure that the others do not need the group, and that nothing is read too
// soon.
#include "lower/primitive.h"

typedef enum {
    REC_UNSIZED,
    REC_FUNCTION, // `fun` itself.
    REC_CLOSURE,  // Something that ends in a function.
    REC_BLOCK,
    REC_FLOATS,
    REC_LAZY,
} RecKind;

typedef struct {
    RecKind kind;
    unsigned tag;
    uint32_t size; // Fields, or parameters.
} RecLayout;

typedef struct {
    RecLayout layout;
    Var block;
} Reservation;

// What the `let`s on the way to a right side's result have bound.
typedef struct {
    Lowerer *l;
    Map values; // By stamp.
} Sizer;

static RecLayout block_of(unsigned tag, size_t size) {
    return (RecLayout){size > 0 ? REC_BLOCK : REC_UNSIZED, tag, (uint32_t)size};
}

static RecLayout record_layout(const TypedExpr *e) {
    const LabelDesc *first = e->record.labels.at[0];
    uint32_t size = e->record.labels.len;
    if (first->repr == RECORD_FLOAT) return (RecLayout){REC_FLOATS, 0, size};
    if (first->repr == RECORD_INLINE) return block_of(first->tag, size);
    return block_of(0, size + (first->repr == RECORD_EXTENSION));
}

static RecLayout constructor_layout(const TypedExpr *e) {
    if (e->constructor->repr != CONSTRUCTOR_EXTENSION)
        return block_of(e->constructor->tag, e->args.len);
    return block_of(0, e->args.len > 0 ? e->args.len + 1 : 0);
}

static RecLayout array_layout(Lowerer *l, const TypedExpr *e) {
    ShapeKind element = shape_element(lower_expr_shape(l, e))->kind;
    if (element == SHAPE_FLOAT && e->args.len > 0) return (RecLayout){REC_FLOATS, 0, e->args.len};
    return block_of(0, element == SHAPE_ANY ? 0 : e->args.len);
}

static RecLayout module_layout(Lowerer *l, const TypedExpr *e) {
    int64_t size = typed_module_size(l->typed, e->env, e->module->type);
    return size < 0 ? (RecLayout){REC_CLOSURE, 0, 1} : block_of(0, (size_t)size);
}

// The expression whose value `e` has, or NULL if that is `e` itself.
static const TypedExpr *step_to_result(Sizer *s, const TypedExpr *e) {
    if (e->kind == TEXP_LET) {
        for (size_t i = 0; i < e->let.bindings.len; i++) {
            const TypedBinding *binding = &e->let.bindings.at[i];
            if (binding->pattern->kind == TPAT_VAR)
                map_slot(s->l->arena, &s->values, binding->pattern->ident->stamp)->pointer =
                    binding->value;
        }
        return e->let.body;
    }
    if (e->kind == TEXP_SEQUENCE) return VEC_LAST(&e->args);
    if (e->kind == TEXP_LET_ITEM) return e->let_item.body;
    if (e->kind == TEXP_VALUE && e->value.path->kind == PATH_IDENT)
        return map_get(&s->values, e->value.path->root->stamp).pointer;
    if (e->kind == TEXP_CONSTRUCT &&
        (e->constructor->repr == CONSTRUCTOR_UNBOXED || e->constructor->inline_record))
        return e->args.at[0];
    if (e->kind == TEXP_RECORD && e->record.labels.at[0]->repr == RECORD_UNBOXED)
        return e->args.at[0];
    return NULL;
}

static bool makes_reference(const TypedExpr *e) {
    External external;
    return e->kind == TEXP_APPLY && e->args.len == 1 && external_of(e->apply.function, &external) &&
           sym_is(external.decl->primitive->name, "%makemutable");
}

// The expression that makes the value of `e`.
static const TypedExpr *find_maker(Lowerer *l, const TypedExpr *e) {
    Sizer sizer = {.l = l};
    for (const TypedExpr *next; (next = step_to_result(&sizer, e));) e = next;
    return e;
}

static RecLayout layout_of(Lowerer *l, const TypedExpr *e) {
    if (e->kind == TEXP_FUNCTION) return (RecLayout){REC_CLOSURE, 0, lower_function_arity(e)};
    if (e->kind == TEXP_APPLY && lower_omits_parameters(e)) return (RecLayout){REC_CLOSURE, 0, 1};
    if (makes_reference(e)) return block_of(0, 1);
    if (e->kind == TEXP_LAZY) return (RecLayout){REC_LAZY, TAG_LAZY, 1};
    if (e->kind == TEXP_CONSTRUCT) return constructor_layout(e);
    if (e->kind == TEXP_RECORD) return record_layout(e);
    if (e->kind == TEXP_ARRAY) return array_layout(l, e);
    if (e->kind == TEXP_PACK) return module_layout(l, e);
    if (e->kind == TEXP_VARIANT) return block_of(0, e->args.len > 0 ? 2 : 0);
    return block_of(0, e->kind == TEXP_TUPLE ? e->args.len : 0);
}

// ---- Placeholders

static Var allocate(Lowerer *l, Builder *b, RecLayout layout) {
    bool is_floats = layout.kind == REC_FLOATS;
    VarVec fields = lower_var_list(l, layout.kind == REC_CLOSURE ? 1 : layout.size);
    for (size_t i = 0; i < fields.len; i++)
        fields.at[i] = is_floats ? core_float(l->p, 0) : core_unit(l->p);
    Prim make = is_floats ? PRIM_MAKE_MUTABLE_FLOATS : PRIM_MAKE_MUTABLE;
    return build_indexed(b, make, layout.tag, fields);
}

// A function that calls whichever is in `cell`.
static Var forward_calls(Lowerer *l, Builder *b, Var cell, uint32_t arity) {
    Fun *fun = lower_new_fun(l, (Symbol){0}, b->span);
    fun->params = lower_new_params(l, arity);
    Builder body = build_body(l->p, fun);
    Var target = build_indexed(&body, PRIM_GET_MUTABLE, 0, VARS(l->p, cell));
    build_tail_call(&body, target, fun->params);
    build_fun(b, fun, false);
    return fun->var;
}

static void fill(Builder *b, RecLayout layout, Var block, Var value) {
    Program *p = b->p;
    if (layout.kind == REC_CLOSURE) {
        build_indexed(b, PRIM_SET_FIELD, 0, VARS(p, block, value));
        return;
    }
    bool is_floats = layout.kind == REC_FLOATS;
    for (uint32_t i = 0; i < layout.size; i++) {
        Var field = build_indexed(b, is_floats ? PRIM_GET_MUTABLE_FLOAT : PRIM_GET_MUTABLE, i,
                                  VARS(p, value));
        build_indexed(b, is_floats ? PRIM_SET_FLOAT : PRIM_SET_FIELD, i, VARS(p, block, field));
    }
    if (layout.kind == REC_LAZY)
        build_binary(b, PRIM_SET_TAG, block, build_unary(b, PRIM_GET_MUTABLE_TAG, value));
}

bool lower_is_reserved(const Lowerer *l, const TypedExpr *maker) {
    return map_get(&l->reservations, map_address(maker)).pointer != NULL;
}

// The block is filled where its value is made, and stands for it from there on. So it is the only
// one that any variable names, even that of a `let` within the right side.
Var lower_settle_recursive(Lowerer *l, Builder *b, const TypedExpr *maker, Var value) {
    const Reservation *reserved = map_get(&l->reservations, map_address(maker)).pointer;
    if (!reserved) return value;
    map_slot(l->arena, &l->reservations, map_address(maker))->pointer = NULL;
    fill(b, reserved->layout, reserved->block, value);
    return reserved->block;
}

static Var reserve(Lowerer *l, Builder *b, const TypedExpr *maker, RecLayout layout) {
    const Reservation *outer = map_get(&l->reservations, map_address(maker)).pointer;
    if (outer) return outer->block;
    Reservation reserved = {layout,
                            lower_shaped(l, allocate(l, b, layout), lower_expr_shape(l, maker))};
    map_slot(l->arena, &l->reservations, map_address(maker))->pointer =
        arena_copy(l->arena, &reserved, 1, sizeof reserved);
    return reserved.block;
}

// ---- Groups

static void lower_functions(Lowerer *l, Builder *b, TypedBindingVec bindings,
                            const RecLayout *layouts) {
    FunVec funs = {0};
    for (size_t i = 0; i < bindings.len; i++) {
        if (layouts[i].kind != REC_FUNCTION) continue;
        const Ident *ident = bindings.at[i].pattern->ident;
        Fun *fun = lower_new_fun(l, ident->name, bindings.at[i].value->span);
        lower_bind_var(l, ident, fun->var);
        VEC_PUSH(l->p->arena, &funs, fun);
    }
    for (size_t i = 0, f = 0; i < bindings.len; i++)
        if (layouts[i].kind == REC_FUNCTION)
            lower_define_function(l, funs.at[f++], bindings.at[i].value);
    if (funs.len > 0) build_funs(b, funs, true);
}

void lower_let_rec(Lowerer *l, Builder *b, TypedBindingVec bindings) {
    RecLayout *layouts = NEW(l->arena, RecLayout, bindings.len);
    const TypedExpr **makers = NEW(l->arena, const TypedExpr *, bindings.len);
    Var *cells = NEW(l->arena, Var, bindings.len);
    for (size_t i = 0; i < bindings.len; i++) {
        const TypedExpr *value = bindings.at[i].value;
        makers[i] = find_maker(l, value);
        RecLayout layout = layouts[i] = value->kind == TEXP_FUNCTION
                                            ? (RecLayout){.kind = REC_FUNCTION}
                                            : layout_of(l, makers[i]);
        // An unsized value may mention the others, though only to ignore them.
        Var placeholder = core_unit(l->p);
        if (layout.kind == REC_CLOSURE) {
            cells[i] = allocate(l, b, layout);
            placeholder = forward_calls(l, b, cells[i], layout.size);
        } else if (layout.kind != REC_UNSIZED && layout.kind != REC_FUNCTION) {
            placeholder = reserve(l, b, makers[i], layout);
        }
        lower_bind_var(l, bindings.at[i].pattern->ident, placeholder);
    }
    for (size_t i = 0; i < bindings.len; i++)
        if (layouts[i].kind == REC_UNSIZED)
            lower_bind_var(l, bindings.at[i].pattern->ident,
                           lower_value(l, b, bindings.at[i].value));
    lower_functions(l, b, bindings, layouts);
    for (size_t i = 0; i < bindings.len; i++) {
        if (layouts[i].kind == REC_UNSIZED || layouts[i].kind == REC_FUNCTION) continue;
        Var value = lower_value(l, b, bindings.at[i].value);
        if (cells[i].id != 0) fill(b, layouts[i], cells[i], value);
        if (lower_is_reserved(l, makers[i])) diag_bug("a recursive value was never filled in");
    }
}
