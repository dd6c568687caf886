// primitive_bigarray.c: the %primitives of big arrays. What the type says of the kind and the
// layout is used at once, and the rest is left to generic primitives.
#include "core/bigarray.h"
#include "lower/primitive.h"

enum { MOST_INDICES = 3 };

typedef struct BigarrayBuiltin BigarrayBuiltin;

// One application. The first argument is the array.
typedef struct {
    Lowerer *l;
    Builder *b;
    const BigarrayBuiltin *builtin;
    const External *external;
    VarVec args;
    BigarrayForm form;
} BigarrayUse;

struct BigarrayBuiltin {
    const char *name;
    uint32_t arity;
    Var (*write)(const BigarrayUse *u);
    int detail; // What the writer says.
    bool is_checked;
};

static Var result_shaped(const BigarrayUse *u, Var fresh) {
    return lower_shaped(u->l, fresh, external_shape(u->l, u->external, u->args.len));
}

static Var dim(const BigarrayUse *u, int64_t position) {
    return bigarray_field(u->b, u->args.at[0], BIGARRAY_DIMS + position);
}

static Var layout(const BigarrayUse *u) {
    if (u->form.layout != NOT_KNOWN) return core_int(u->b->p, u->form.layout);
    return build_unary(u->b, PRIM_BIGARRAY_LAYOUT, u->args.at[0]);
}

static bool is_checked(const BigarrayUse *u) {
    return u->builtin->is_checked && !u->l->options->is_unsafe;
}

// Elements

static Var access_at(const BigarrayUse *u, Var offset, bool is_store) {
    Builder *b = u->b;
    Var array = u->args.at[0], last = VEC_LAST(&u->args);
    if (u->form.kind == NOT_KNOWN)
        return is_store ? build_prim(b, PRIM_BIGARRAY_SET, VARS(b->p, array, offset, last))
                        : result_shaped(u, build_binary(b, PRIM_BIGARRAY_GET, array, offset));
    if (!is_store) return bigarray_get(b, (ElementKind)u->form.kind, array, offset);
    bigarray_set(b, (ElementKind)u->form.kind, array, offset, last);
    return core_unit(b->p);
}

static Var access_by_offset(const BigarrayUse *u) {
    return access_at(u, u->args.at[1], u->args.len > 2);
}

// By Horner's rule, from the index that varies slowest.
static Var offset_of(Builder *b, const Var *indices, const Var *dims, int rank, bool is_fortran) {
    Var offset = indices[is_fortran ? rank - 1 : 0];
    for (int step = 1; step < rank; step++) {
        int k = is_fortran ? rank - 1 - step : step;
        offset = build_binary(b, PRIM_ADD, build_binary(b, PRIM_MUL, offset, dims[k]), indices[k]);
    }
    return offset;
}

// `detail` is the number of indices.
static Var access_by_indices(const BigarrayUse *u) {
    Builder *b = u->b;
    int rank = u->builtin->detail;
    Var first = layout(u), indices[MOST_INDICES] = {0}, dims[MOST_INDICES] = {0};
    for (int k = 0; k < rank; k++) {
        indices[k] = u->args.at[1 + k];
        if (u->form.layout != 0) indices[k] = build_binary(b, PRIM_SUB, indices[k], first);
        dims[k] = dim(u, k);
        if (is_checked(u)) build_binary(b, PRIM_CHECK_BOUND, indices[k], dims[k]);
    }
    bool is_store = u->args.len > 1 + (size_t)rank;
    if (rank == 1 || u->form.layout != NOT_KNOWN)
        return access_at(u, offset_of(b, indices, dims, rank, u->form.layout == 1), is_store);

    Var offset = core_var(b->p, sym_of("offset"), shape_of(SHAPE_INT));
    Join *found = build_join(b, VARS(b->p, offset), false);
    Builder fortran = build_if(b, first);
    build_jump(&fortran, found->label, VARS(b->p, offset_of(&fortran, indices, dims, rank, true)));
    build_jump(b, found->label, VARS(b->p, offset_of(b, indices, dims, rank, false)));
    b->hole = &found->body;
    return access_at(u, offset, is_store);
}

// A number of `detail` bytes, at any byte of an array of characters.
static Var access_unaligned(const BigarrayUse *u) {
    Builder *b = u->b;
    int bytes = u->builtin->detail;
    Var array = u->args.at[0], index = u->args.at[1];
    if (is_checked(u)) {
        Var length = dim(u, 0);
        build_binary(b, PRIM_CHECK_BOUND, index, length);
        Var last = build_binary(b, PRIM_ADD, index, core_int(b->p, bytes - 1));
        build_binary(b, PRIM_CHECK_BOUND, last, length);
    }
    BoxKind box = bytes == 4 ? BOX_INT32 : BOX_INT64;
    int64_t width = bytes | ACCESS_UNALIGNED;
    if (u->args.len == 2) {
        Var word = build_indexed(b, PRIM_BIGARRAY_LOAD, width, VARS(b->p, array, index));
        return bytes == 2 ? build_unary(b, PRIM_INT_OF_WORD, word) : lower_box_word(b, box, word);
    }
    Var word = bytes == 2 ? build_unary(b, PRIM_WORD_OF_INT, u->args.at[2])
                          : lower_unbox_word(b, box, u->args.at[2]);
    return build_indexed(b, PRIM_BIGARRAY_STORE, width, VARS(b->p, array, index, word));
}

// The description

static Var fixed_field(const BigarrayUse *u) {
    return bigarray_field(u->b, u->args.at[0], u->builtin->detail);
}

static Var nth_dim(const BigarrayUse *u) {
    Var position = build_binary(u->b, PRIM_ADD, u->args.at[1], core_int(u->b->p, BIGARRAY_DIMS));
    return build_binary(u->b, PRIM_BIGARRAY_FIELD, u->args.at[0], position);
}

static Var kind(const BigarrayUse *u) { return bigarray_load_kind(u->b, u->args.at[0]); }

static Var witness(const BigarrayUse *u) {
    Var result = build_prim(u->b, (Prim)u->builtin->detail, u->args);
    return lower_shaped(u->l, result, shape_bigarray(&u->b->p->shapes, UNKNOWN_FORM));
}

// clang-format off
#define INDEXED_ROWS(rank)                                                           \
    {"%caml_ba_dim_" #rank,        1,          fixed_field, BIGARRAY_DIMS - 1 + (rank), false}, \
    {"%caml_ba_ref_" #rank,        1 + (rank), access_by_indices, rank, true},       \
    {"%caml_ba_set_" #rank,        2 + (rank), access_by_indices, rank, true},       \
    {"%caml_ba_unsafe_ref_" #rank, 1 + (rank), access_by_indices, rank, false},      \
    {"%caml_ba_unsafe_set_" #rank, 2 + (rank), access_by_indices, rank, false}

#define UNALIGNED_ROWS(bits)                                                  \
    {"%caml_bigstring_get" #bits,     2, access_unaligned, (bits) / 8, true},  \
    {"%caml_bigstring_set" #bits,     3, access_unaligned, (bits) / 8, true},  \
    {"%caml_bigstring_get" #bits "u", 2, access_unaligned, (bits) / 8, false}, \
    {"%caml_bigstring_set" #bits "u", 3, access_unaligned, (bits) / 8, false}

static const BigarrayBuiltin builtins[] = {
    INDEXED_ROWS(1), INDEXED_ROWS(2), INDEXED_ROWS(3),
    UNALIGNED_ROWS(16), UNALIGNED_ROWS(32), UNALIGNED_ROWS(64),
    {"%fecho_bigarray_get",    2, access_by_offset, 0,                  false},
    {"%fecho_bigarray_set",    3, access_by_offset, 0,                  false},
    {"%fecho_bigarray_rank",   1, fixed_field,      BIGARRAY_RANK,      false},
    {"%fecho_bigarray_dim",    2, nth_dim,          0,                  false},
    {"%fecho_bigarray_kind",   1, kind,             0,                  false},
    {"%fecho_bigarray_layout", 1, layout,           0,                  false},
    {"%fecho_bigarray_like",   2, witness,          PRIM_BIGARRAY_LIKE, false},
    {"%fecho_bigarray_of",     3, witness,          PRIM_BIGARRAY_OF,   false},
};
// clang-format on

// A call that the target cannot link, so that it is reported if the program can reach it.
static Var lack(Lowerer *l, Builder *b, Var array) {
    Extern *callee = NEW(l->p->arena, Extern, 1);
    *callee = (Extern){.name = sym_of("fecho_bigarray_access"),
                       .signature = "v>v",
                       .effects = FX_READS | FX_WRITES,
                       .wanted_at = external_wanted_at(l, b)};
    return build_extern(b, callee, VARS(l->p, array));
}

Var primitive_bigarray(Lowerer *l, Builder *b, const External *external, VarVec args) {
    const Primitive *primitive = external->decl->primitive;
    for (size_t i = 0; i < COUNT_OF(builtins); i++) {
        if (builtins[i].arity != args.len || !sym_is(primitive->name, builtins[i].name)) continue;
        if (!target_has_int64(l->p->target)) return lack(l, b, args.at[0]);
        BigarrayForm form = shape_form(external_shape(l, external, 0));
        return builtins[i].write(&(BigarrayUse){l, b, &builtins[i], external, args, form});
    }
    return NO_VAR;
}
