// primitive.c: OCaml's %primitives, and the few C functions that are one instruction.
#include "lower/primitive.h"

#include <string.h>

typedef struct Builtin Builtin;

// One application of a builtin.
typedef struct {
    Lowerer *l;
    Builder *b;
    Program *p;
    const Builtin *builtin;
    const External *external;
    VarVec args;
} Use;

typedef Var BuiltinWriter(const Use *u);

struct Builtin {
    const char *name;
    uint32_t arity;
    BuiltinWriter *write;
    Prim prim;
    int64_t detail;   // What the writer says.
    BoxKind from, to; // How words are boxed, in the operands and in the result.
};

static const Shape *parameter_shape(const Use *u, size_t index) {
    return external_shape(u->l, u->external, index);
}

static const Shape *result_shape(const Use *u) { return parameter_shape(u, u->args.len); }

// ---- Arithmetic

static bool is_narrow(const Use *u, BoxKind kind) {
    return kind == BOX_INT32 || (kind == BOX_NATIVEINT && u->p->target->word_bytes == 4);
}

static Var unbox_word(const Use *u, Var boxed) {
    return lower_unbox_word(u->b, u->builtin->from, boxed);
}

static Var box_word(const Use *u, Var word) {
    if (is_narrow(u, u->builtin->to)) word = build_unary(u->b, PRIM_WEXTEND32, word);
    return lower_box_word(u->b, u->builtin->to, word);
}

// Applies a Core primitive to values, unboxing and boxing as its signature asks.
static Var apply_boxed(const Use *u, Prim prim, VarVec operands) {
    const char *signature = prim_info[prim].signature;
    for (size_t i = 0; i < operands.len; i++) {
        if (signature[i] == 'f') operands.at[i] = lower_unbox_float(u->b, operands.at[i]);
        if (signature[i] == 'w') operands.at[i] = unbox_word(u, operands.at[i]);
    }
    Var result = build_prim(u->b, prim, operands);
    Rep rep = core_rep(u->p, result);
    if (rep == REP_FLOAT) return build_unary(u->b, PRIM_BOX_FLOAT, result);
    return rep == REP_WORD ? box_word(u, result) : result;
}

static Var operate(const Use *u) { return apply_boxed(u, u->builtin->prim, u->args); }

static Var add_constant(const Use *u) {
    return build_binary(u->b, PRIM_ADD, u->args.at[0], core_int(u->p, u->builtin->detail));
}

static Var negate_int(const Use *u) {
    return build_binary(u->b, PRIM_SUB, core_int(u->p, 0), u->args.at[0]);
}

static Var negate_word(const Use *u) {
    Var word = unbox_word(u, u->args.at[0]);
    return box_word(u, build_binary(u->b, PRIM_WSUB, core_word(u->p, 0), word));
}

static Var convert_word(const Use *u) { return box_word(u, unbox_word(u, u->args.at[0])); }

static Var shift_word_in_zeros(const Use *u) {
    Var word = unbox_word(u, u->args.at[0]);
    if (is_narrow(u, u->builtin->from))
        word = build_binary(u->b, PRIM_WAND, word, core_word(u->p, UINT32_MAX));
    return box_word(u, build_binary(u->b, PRIM_WLSR, word, u->args.at[1]));
}

static Var swap_word_bytes(const Use *u) {
    Var word = build_unary(u->b, PRIM_WBSWAP, unbox_word(u, u->args.at[0]));
    if (is_narrow(u, u->builtin->from))
        word = build_binary(u->b, PRIM_WASR, word, core_int(u->p, 32));
    return box_word(u, word);
}

static Var swap_two_bytes(const Use *u) {
    Var word = build_unary(u->b, PRIM_WORD_OF_INT, u->args.at[0]);
    word = build_binary(u->b, PRIM_WLSR, build_unary(u->b, PRIM_WBSWAP, word), core_int(u->p, 48));
    return build_unary(u->b, PRIM_INT_OF_WORD, word);
}

// ---- Comparison

// `prim` is generic, and `detail` is the same for integers.
static Var compare(const Use *u) {
    Prim generic = u->builtin->prim;
    const Shape *shape = parameter_shape(u, 0);
    bool is_equality = generic == PRIM_EQUAL || generic == PRIM_NOT_EQUAL;
    bool has_immediate =
        core_is_int(u->p, u->args.at[0], NULL) || core_is_int(u->p, u->args.at[1], NULL);
    if (shape->kind == SHAPE_INT || (is_equality && has_immediate))
        return build_prim(u->b, (Prim)u->builtin->detail, u->args);

    bool is_scalar = shape->kind >= SHAPE_FLOAT && shape->kind <= SHAPE_STRING;
    ShapeKind written_at = is_scalar ? shape->kind : SHAPE_ANY;
    const Shape *known = core_shape(u->p, u->args.at[0]);
    shape = shape_meet(&u->p->shapes, known, shape);
    if (shape != known) u->args.at[0] = build_cast(u->b, u->args.at[0], shape);
    return build_indexed(u->b, generic, written_at, u->args);
}

// ---- Blocks

static Var get_field(const Use *u) {
    Prim get = parameter_shape(u, 0)->kind == SHAPE_TUPLE ? PRIM_GET_FIELD : PRIM_GET_MUTABLE;
    return lower_shaped(u->l, build_indexed(u->b, get, u->builtin->detail, u->args),
                        result_shape(u));
}

static Var set_field(const Use *u) {
    lower_store(u->b, PRIM_SET_FIELD, u->builtin->detail, u->args, parameter_shape(u, 1));
    return core_unit(u->p);
}

static Var make_block(const Use *u) {
    return lower_shaped(u->l, build_prim(u->b, u->builtin->prim, u->args), shape_of(SHAPE_BLOCK));
}

static Var step_reference(const Use *u) {
    Var old = build_unary(u->b, PRIM_GET_MUTABLE, u->args.at[0]);
    lower_shaped(u->l, old, shape_of(SHAPE_INT));
    Var stepped = build_binary(u->b, PRIM_ADD, old, core_int(u->p, u->builtin->detail));
    return build_binary(u->b, PRIM_SET_FIELD, u->args.at[0], stepped);
}

static Var force(const Use *u) { return lower_force(u->l, u->b, u->args.at[0], result_shape(u)); }

// ---- Arrays and strings. `detail` is how many items must lie within bounds: 0 for no check.

static const Shape *element_shape(const Use *u) {
    if (u->builtin->prim == PRIM_FLOATS_GET) return shape_of(SHAPE_FLOAT);
    return shape_element(parameter_shape(u, 0));
}

static bool is_checked(const Use *u) { return u->builtin->detail > 0 && !u->l->options->is_unsafe; }

static Var array_length(const Use *u) {
    return lower_array_length(u->b, element_shape(u), u->args.at[0]);
}

static Var access_array(const Use *u) {
    Var array = u->args.at[0], index = u->args.at[1];
    if (is_checked(u)) build_binary(u->b, PRIM_CHECK_BOUND, index, array_length(u));
    if (u->args.len == 2) return lower_array_get(u->l, u->b, element_shape(u), array, index);
    lower_array_set(u->b, element_shape(u), array, index, u->args.at[2]);
    return core_unit(u->p);
}

static Var access_string(const Use *u) {
    if (is_checked(u)) {
        Var index = u->args.at[1];
        Var length = build_unary(u->b, PRIM_STRING_LENGTH, u->args.at[0]);
        build_binary(u->b, PRIM_CHECK_BOUND, index, length);
        if (u->builtin->detail > 1) {
            Var last = build_binary(u->b, PRIM_ADD, index, core_int(u->p, u->builtin->detail - 1));
            build_binary(u->b, PRIM_CHECK_BOUND, last, length);
        }
    }
    return operate(u);
}

// ---- The rest

// The library's own coercions never leave a dummy in a typed place. A signature that makes a
// primitive a value mentions it at its declaration, on behalf of any caller.
static bool is_written_in_library(const Use *u) {
    Span span = u->external->span;
    return span.start != 0 && span.start != u->external->decl->span.start &&
           core_is_library_span(u->p, span);
}

// Of a primitive that gives its operand. Obj.magic can; Obj.repr and Fun.id cannot.
static bool can_make_dummy(const Use *u) {
    const External *external = u->external;
    const Type *type = typed_type_head(u->l->typed, external->env, external->decl->type);
    if (is_written_in_library(u)) return false;
    if (type->kind != TYPE_ARROW) return true;
    const Type *from = typed_type_head(u->l->typed, external->env, type->args[0]);
    const Type *to = typed_type_head(u->l->typed, external->env, type->args[1]);
    return from != to &&
           (to->kind == TYPE_VAR || !core_is_library_span(u->p, external->decl->span));
}

static Var forget_shape(const Use *u, Var value, bool is_unchecked) {
    return build_indexed(u->b, PRIM_CAST, is_unchecked ? CAST_UNCHECKED : CAST_SAFE,
                         VARS(u->p, value));
}

static Var identity(const Use *u) {
    const Shape *shape = result_shape(u);
    bool is_plain =
        shape->kind == SHAPE_INT || shape->kind == SHAPE_FLOAT || shape->kind == SHAPE_STRING;
    if (is_plain && shape == parameter_shape(u, 0)) return u->args.at[0];
    return forget_shape(u, u->args.at[0], can_make_dummy(u));
}

static Var opaque(const Use *u) {
    if (can_make_dummy(u)) u->args.at[0] = forget_shape(u, u->args.at[0], true);
    return lower_shaped(u->l, operate(u), result_shape(u));
}

static Var set_any_field(const Use *u) {
    if (!is_written_in_library(u)) u->args.at[2] = forget_shape(u, u->args.at[2], true);
    return operate(u);
}

static Var poll(const Use *u) { return build_indexed(u->b, PRIM_POLL, POLL_EXPLICIT, NO_VARS); }

static Var has_shape(const Use *u) {
    return build_indexed(u->b, PRIM_HAS_SHAPE, u->builtin->detail, u->args);
}

static Var constant(const Use *u) { return core_int(u->p, u->builtin->detail); }
static Var word_size(const Use *u) { return core_int(u->p, 8 * (int64_t)u->p->target->word_bytes); }
static Var int_size(const Use *u) { return core_int(u->p, u->p->target->int_bits); }

static Var max_block_size(const Use *u) {
    enum { HEADER_FLAG_BITS = 10 };
    return core_int(u->p, ((int64_t)1 << (8 * u->p->target->word_bytes - HEADER_FLAG_BITS)) - 1);
}

static Var argv(const Use *u) { return lower_library_value(u->l, u->b, "Sys", "argv"); }

// `detail` is which argument is the function.
static Var call(const Use *u) {
    size_t function = (size_t)u->builtin->detail;
    VarVec argument = VARS(u->p, u->args.at[1 - function]);
    return lower_call(u->b, u->args.at[function], argument, INLINE_DEFAULT, false);
}

static Var raise_and_go_on(Builder *b, Var exception, Raised how) {
    Var nothing = core_temp(b->p, REP_VALUE);
    Join *never = build_join(b, VARS(b->p, nothing), false);
    build_raise_as(b, exception, how);
    b->hole = &never->body;
    return nothing;
}

Var primitive_raise(Builder *b, Var exception) {
    return raise_and_go_on(b, exception, RAISED_ANEW);
}

// `detail` is how.
static Var raise_exception(const Use *u) {
    if (u->args.len == 2) {
        Var restore = lower_library_value(u->l, u->b, "CamlinternalBacktrace", "restore");
        lower_call(u->b, restore, u->args, INLINE_DEFAULT, false);
    }
    return raise_and_go_on(u->b, u->args.at[0], (Raised)u->builtin->detail);
}

// clang-format off
#define ROW(name, arity, write, prim, detail) {name, arity, write, PRIM_##prim, detail, 0, 0}
#define PLAIN(name, arity, write, detail) ROW(name, arity, write, OPAQUE, detail)
#define OP(name, arity, prim) ROW(name, arity, operate, prim, 0)
#define WORD(name, arity, write, prim, box) {name, arity, write, PRIM_##prim, 0, box, box}
#define CONVERT(name, from, to) {name, 1, convert_word, PRIM_OPAQUE, 0, BOX_##from, BOX_##to}

#define WORD_ROWS(type, box)                                          \
    WORD("%" type "_neg",          1, negate_word,         WSUB, box), \
    WORD("%" type "_add",          2, operate,             WADD, box), \
    WORD("%" type "_sub",          2, operate,             WSUB, box), \
    WORD("%" type "_mul",          2, operate,             WMUL, box), \
    WORD("%" type "_div",          2, operate,             WDIV, box), \
    WORD("%" type "_mod",          2, operate,             WMOD, box), \
    WORD("%" type "_and",          2, operate,             WAND, box), \
    WORD("%" type "_or",           2, operate,             WOR,  box), \
    WORD("%" type "_xor",          2, operate,             WXOR, box), \
    WORD("%" type "_lsl",          2, operate,             WLSL, box), \
    WORD("%" type "_asr",          2, operate,             WASR, box), \
    WORD("%" type "_lsr",          2, shift_word_in_zeros, WLSR, box), \
    WORD("%" type "_of_int",       1, operate,    WORD_OF_INT,   box), \
    WORD("%" type "_to_int",       1, operate,    INT_OF_WORD,   box), \
    WORD("caml_" type "_of_float", 1, operate,    WORD_OF_FLOAT, box), \
    WORD("caml_" type "_to_float", 1, operate,    FLOAT_OF_WORD, box), \
    WORD("caml_" type "_compare",  2, operate,    COMPARE_WORDS, box)

#define ARRAY_ROWS(type, prim)                             \
    ROW("%" type "_length",     1, array_length, prim, 0), \
    ROW("%" type "_safe_get",   2, access_array, prim, 1), \
    ROW("%" type "_safe_set",   3, access_array, prim, 1), \
    ROW("%" type "_unsafe_get", 2, access_array, prim, 0), \
    ROW("%" type "_unsafe_set", 3, access_array, prim, 0)

#define WIDE_ROWS(type, bits, box)                                                         \
    {"%caml_" type "_get" #bits,     2, access_string, PRIM_LOAD##bits,  (bits) / 8, box, box}, \
    {"%caml_" type "_set" #bits,     3, access_string, PRIM_STORE##bits, (bits) / 8, box, box}, \
    {"%caml_" type "_get" #bits "u", 2, access_string, PRIM_LOAD##bits,  0,          box, box}, \
    {"%caml_" type "_set" #bits "u", 3, access_string, PRIM_STORE##bits, 0,          box, box}

#define STRING_ROWS(type)                                     \
    OP("%" type "_length",      1, STRING_LENGTH),            \
    ROW("%" type "_safe_get",   2, access_string, LOAD8,  1), \
    ROW("%" type "_safe_set",   3, access_string, STORE8, 1), \
    ROW("%" type "_unsafe_get", 2, access_string, LOAD8,  0), \
    ROW("%" type "_unsafe_set", 3, access_string, STORE8, 0), \
    WIDE_ROWS(type, 16, BOX_INT32), WIDE_ROWS(type, 32, BOX_INT32), WIDE_ROWS(type, 64, BOX_INT64)

// The first rows are in the order of Control, from CONTROL_AND.
static const Builtin builtins[] = {
    OP("%sequand", 2, AND),
    OP("%sequor",  2, OR),
    OP("%boolnot", 1, NOT),
    PLAIN("%raise",    1, raise_exception, RAISED_ANEW),
    PLAIN("%ignore",   1, constant, 0),
    PLAIN("%apply",    2, call, 0),
    PLAIN("%revapply", 2, call, 1),

    PLAIN("%reraise",              1, raise_exception, RAISED_AGAIN),
    PLAIN("%raise_notrace",        1, raise_exception, RAISED_UNTRACED),
    PLAIN("%raise_with_backtrace", 2, raise_exception, RAISED_AGAIN),
    PLAIN("%identity",        1, identity, 0),
    PLAIN("%bytes_to_string", 1, identity, 0),
    PLAIN("%bytes_of_string", 1, identity, 0),
    PLAIN("%opaque",          1, opaque, 0),
    PLAIN("%lazy_force",      1, force, 0),
    PLAIN("%poll",            1, poll, 0),

    OP("%addint", 2, ADD), OP("%subint", 2, SUB), OP("%mulint", 2, MUL),
    OP("%divint", 2, DIV), OP("%modint", 2, MOD),
    OP("%andint", 2, AND), OP("%orint",  2, OR),  OP("%xorint", 2, XOR),
    OP("%lslint", 2, LSL), OP("%lsrint", 2, LSR), OP("%asrint", 2, ASR),
    OP("%ltint",  2, LT),  OP("%leint",  2, LE),  OP("%gtint",  2, GT),  OP("%geint", 2, GE),
    OP("%eq",     2, EQ),  OP("%noteq",  2, NE),
    PLAIN("%negint",  1, negate_int, 0),
    PLAIN("%succint", 1, add_constant, 1),
    PLAIN("%predint", 1, add_constant, -1),
    PLAIN("%bswap16", 1, swap_two_bytes, 0),

    OP("%addfloat", 2, FADD), OP("%subfloat",   2, FSUB),
    OP("%mulfloat", 2, FMUL), OP("%divfloat",   2, FDIV),
    OP("%negfloat", 1, FNEG), OP("%absfloat",   1, FABS),
    OP("%eqfloat",  2, FEQ),  OP("%noteqfloat", 2, FNE),
    OP("%ltfloat",  2, FLT),  OP("%lefloat",    2, FLE),
    OP("%gtfloat",  2, FGT),  OP("%gefloat",    2, FGE),
    OP("%floatofint", 1, FLOAT_OF_INT),
    OP("%intoffloat", 1, INT_OF_FLOAT),
    OP("caml_sqrt_float", 1, FSQRT),

    WORD_ROWS("int32", BOX_INT32),
    WORD_ROWS("int64", BOX_INT64),
    WORD_ROWS("nativeint", BOX_NATIVEINT),
    CONVERT("%int64_of_int32",     INT32,     INT64),
    CONVERT("%int64_to_int32",     INT64,     INT32),
    CONVERT("%int64_of_nativeint", NATIVEINT, INT64),
    CONVERT("%int64_to_nativeint", INT64,     NATIVEINT),
    CONVERT("%nativeint_of_int32", INT32,     NATIVEINT),
    CONVERT("%nativeint_to_int32", NATIVEINT, INT32),
    WORD("%bswap_int32",  1, swap_word_bytes, WBSWAP, BOX_INT32),
    WORD("%bswap_int64",  1, swap_word_bytes, WBSWAP, BOX_INT64),
    WORD("%bswap_native", 1, swap_word_bytes, WBSWAP, BOX_NATIVEINT),
    WORD("caml_int64_bits_of_float", 1, operate, BITS_OF_FLOAT, BOX_INT64),
    WORD("caml_int64_float_of_bits", 1, operate, FLOAT_OF_BITS, BOX_INT64),

    ROW("%compare",      2, compare, COMPARE,       PRIM_COMPARE_INTS),
    ROW("%equal",        2, compare, EQUAL,         PRIM_EQ),
    ROW("%notequal",     2, compare, NOT_EQUAL,     PRIM_NE),
    ROW("%lessthan",     2, compare, LESS,          PRIM_LT),
    ROW("%lessequal",    2, compare, LESS_EQUAL,    PRIM_LE),
    ROW("%greaterthan",  2, compare, GREATER,       PRIM_GT),
    ROW("%greaterequal", 2, compare, GREATER_EQUAL, PRIM_GE),

    PLAIN("%field0", 1, get_field, 0),
    PLAIN("%field1", 1, get_field, 1),
    PLAIN("%incr",   1, step_reference, 1),
    PLAIN("%decr",   1, step_reference, -1),
    PLAIN("%setfield0", 2, set_field, 0),
    ROW("%makeblock",   1, make_block, MAKE_BLOCK, 0),
    ROW("%makemutable", 1, make_block, MAKE_MUTABLE, 0),

    ARRAY_ROWS("array", ARRAY_GET),
    ARRAY_ROWS("floatarray", FLOATS_GET),
    STRING_ROWS("string"),
    STRING_ROWS("bytes"),

    OP("%obj_is_int",        1, IS_INT),
    OP("%obj_size",          1, VALUES_LENGTH),
    OP("%obj_field",         2, ARRAY_GET),
    ROW("%obj_set_field",    3, set_any_field, ARRAY_SET, 0),
    OP("caml_obj_set_tag",   2, SET_TAG),
    OP("%fecho_set_tag",     2, SET_TAG),
    OP("%fecho_block_tag",   1, GET_TAG),
    OP("%fecho_mutable_tag", 1, GET_MUTABLE_TAG),
    PLAIN("%fecho_is_int_shape",    1, has_shape, SHAPE_INT),
    PLAIN("%fecho_is_float_shape",  1, has_shape, SHAPE_FLOAT),
    PLAIN("%fecho_is_string_shape", 1, has_shape, SHAPE_STRING),

    PLAIN("%word_size",     1, word_size, 0),
    PLAIN("%int_size",      1, int_size, 0),
    PLAIN("%max_wosize",    1, max_block_size, 0),
    PLAIN("%big_endian",    1, constant, 0),
    PLAIN("%backend_type",  1, constant, 0),
    PLAIN("%ostype_unix",   1, constant, 1),
    PLAIN("%ostype_win32",  1, constant, 0),
    PLAIN("%ostype_cygwin", 1, constant, 0),
    PLAIN("%sys_argv",      0, argv, 0),
};
// clang-format on

static const Builtin *find_builtin(Lowerer *l, const Primitive *primitive) {
    if (l->primitives.len == 0)
        for (size_t i = 0; i < COUNT_OF(builtins); i++)
            map_slot(l->arena, &l->primitives, sym_of(builtins[i].name).id)->number = i + 1;
    uint64_t row = map_get(&l->primitives, primitive->name.id).number;
    return row > 0 && builtins[row - 1].arity == primitive->arity ? &builtins[row - 1] : NULL;
}

bool lower_accepts_arity(Symbol primitive, uint32_t arity) {
    for (size_t i = 0; sym_text(primitive)[0] == '%' && i < COUNT_OF(builtins); i++)
        if (sym_is(primitive, builtins[i].name)) return builtins[i].arity == arity;
    return true;
}

Control primitive_control(Lowerer *l, const TypedExpr *e) {
    External external;
    if (e->kind != TEXP_APPLY || !external_of(e->apply.function, &external)) return CONTROL_NONE;
    const Builtin *builtin = find_builtin(l, external.decl->primitive);
    if (!builtin || builtin->arity != e->args.len || lower_omits_parameters(e)) return CONTROL_NONE;
    if (builtin->write == raise_exception && builtin->arity == 1) return CONTROL_RAISE;
    ptrdiff_t control = CONTROL_AND + (builtin - builtins);
    return control <= CONTROL_REVERSE_APPLY ? (Control)control : CONTROL_NONE;
}

Raised primitive_raised(Lowerer *l, const TypedExpr *e) {
    Raised how = (Raised)find_builtin(l, e->apply.function->value.decl->primitive)->detail;
    const TypedExpr *exception = e->args.at[0];
    bool is_caught = exception->kind == TEXP_VALUE && exception->value.path->kind == PATH_IDENT &&
                     map_get(&l->is_caught, exception->value.path->root->stamp).number;
    return how == RAISED_ANEW && is_caught ? RAISED_AGAIN : how;
}

Var primitive_apply(Lowerer *l, Builder *b, const External *external, VarVec args) {
    static const char location_prefix[] = "%loc_";
    const char *name = sym_text(external->decl->primitive->name);
    if (strncmp(name, location_prefix, strlen(location_prefix)) == 0 && args.len <= 1) {
        Var where = primitive_location(l, name + strlen(location_prefix), external->span);
        if (where.id == 0 || args.len == 0) return where;
        return lower_block(l, b, 0, VARS(l->p, where, args.at[0]), shape_of(SHAPE_BLOCK));
    }
    const Builtin *builtin = find_builtin(l, external->decl->primitive);
    return builtin ? builtin->write(&(Use){l, b, l->p, builtin, external, args}) : NO_VAR;
}
