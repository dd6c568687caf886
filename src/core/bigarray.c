#include "core/bigarray.h"

#define AS_NUMBER_BYTES(id, name, bytes, ...) bytes,
static const int number_bytes[] = {BIGARRAY_KINDS(AS_NUMBER_BYTES)};

Var bigarray_field(Builder *b, Var array, int64_t position) {
    return build_binary(b, PRIM_BIGARRAY_FIELD, array, core_int(b->p, position));
}

Var bigarray_load_kind(Builder *b, Var array) {
    Var flags = bigarray_field(b, array, BIGARRAY_FLAGS);
    return build_binary(b, PRIM_AND, flags, core_int(b->p, BIGARRAY_KIND_MASK));
}

Var bigarray_load_layout(Builder *b, Var array) {
    Var flags = bigarray_field(b, array, BIGARRAY_FLAGS);
    flags = build_binary(b, PRIM_LSR, flags, core_int(b->p, BIGARRAY_LAYOUT_SHIFT));
    return build_binary(b, PRIM_AND, flags, core_int(b->p, 1));
}

// Where the numbers of an element are.
typedef struct {
    Builder *b;
    ElementKind kind;
    Var array, offset;
} Place;

static Var load(Place at, Prim op) {
    return build_indexed(at.b, op, number_bytes[at.kind], VARS(at.b->p, at.array, at.offset));
}

static void store(Place at, Prim op, Var number) {
    build_indexed(at.b, op, number_bytes[at.kind], VARS(at.b->p, at.array, at.offset, number));
}

static Place part_of_complex(Place at, int64_t part) {
    Var doubled = build_binary(at.b, PRIM_LSL, at.offset, core_int(at.b->p, 1));
    at.offset = build_binary(at.b, PRIM_ADD, doubled, core_int(at.b->p, part));
    return at;
}

static Var convert(Builder *b, const char *name, const char *signature, Var number) {
    Extern *callee = NEW(b->p->arena, Extern, 1);
    *callee = (Extern){.name = sym_of(name), .signature = signature, .effects = FX_NONE};
    return build_extern(b, callee, VARS(b->p, number));
}

static BoxKind box_kind_of(ElementKind kind) {
    if (kind == ELEMENT_INT32) return BOX_INT32;
    return kind == ELEMENT_INT64 ? BOX_INT64 : BOX_NATIVEINT;
}

static Var shaped(Program *p, Var fresh, const Shape *shape) {
    core_info(p, fresh)->shape = shape;
    return fresh;
}

Var bigarray_get(Builder *b, ElementKind kind, Var array, Var offset) {
    Program *p = b->p;
    Place at = {b, kind, array, offset};
    switch (kind) {
    case ELEMENT_FLOAT16: {
        Var half = load(at, PRIM_BIGARRAY_LOAD);
        Var number = convert(b, "fecho_bigarray_float_of_half", "w>f", half);
        return build_unary(b, PRIM_BOX_FLOAT, number);
    }
    case ELEMENT_FLOAT32:
    case ELEMENT_FLOAT64: return build_unary(b, PRIM_BOX_FLOAT, load(at, PRIM_BIGARRAY_LOAD_FLOAT));
    case ELEMENT_COMPLEX32:
    case ELEMENT_COMPLEX64: {
        Var re = load(part_of_complex(at, 0), PRIM_BIGARRAY_LOAD_FLOAT);
        Var im = load(part_of_complex(at, 1), PRIM_BIGARRAY_LOAD_FLOAT);
        return shaped(p, build_binary(b, PRIM_MAKE_FLOATS, re, im), shape_floats(&p->shapes, 2));
    }
    case ELEMENT_INT8:
    case ELEMENT_INT16: {
        Var spare_bits = core_int(p, 64 - 8 * number_bytes[kind]);
        Var word = build_binary(b, PRIM_WLSL, load(at, PRIM_BIGARRAY_LOAD), spare_bits);
        return build_unary(b, PRIM_INT_OF_WORD, build_binary(b, PRIM_WASR, word, spare_bits));
    }
    case ELEMENT_CHAR:
    case ELEMENT_UINT8:
    case ELEMENT_UINT16:
    case ELEMENT_INT: return build_unary(b, PRIM_INT_OF_WORD, load(at, PRIM_BIGARRAY_LOAD));
    case ELEMENT_INT32:
    case ELEMENT_INT64:
    case ELEMENT_NATIVEINT: {
        VarVec word = VARS(p, load(at, PRIM_BIGARRAY_LOAD));
        BoxKind box = box_kind_of(kind);
        return shaped(p, build_indexed(b, PRIM_BOX_WORD, box, word), core_box_shape(box));
    }
    case ELEMENT_KIND_COUNT: break;
    }
    diag_bug("corrupt kind of element %d", (int)kind);
}

void bigarray_set(Builder *b, ElementKind kind, Var array, Var offset, Var element) {
    Place at = {b, kind, array, offset};
    switch (kind) {
    case ELEMENT_FLOAT16: {
        Var number = build_unary(b, PRIM_UNBOX_FLOAT, element);
        store(at, PRIM_BIGARRAY_STORE, convert(b, "fecho_bigarray_half_of_float", "f>w", number));
        return;
    }
    case ELEMENT_FLOAT32:
    case ELEMENT_FLOAT64:
        store(at, PRIM_BIGARRAY_STORE_FLOAT, build_unary(b, PRIM_UNBOX_FLOAT, element));
        return;
    case ELEMENT_COMPLEX32:
    case ELEMENT_COMPLEX64:
        for (int64_t part = 0; part < 2; part++) {
            Var number = build_indexed(b, PRIM_GET_FLOAT, part, VARS(b->p, element));
            store(part_of_complex(at, part), PRIM_BIGARRAY_STORE_FLOAT, number);
        }
        return;
    case ELEMENT_INT8:
    case ELEMENT_INT16:
    case ELEMENT_CHAR:
    case ELEMENT_UINT8:
    case ELEMENT_UINT16:
    case ELEMENT_INT:
        store(at, PRIM_BIGARRAY_STORE, build_unary(b, PRIM_WORD_OF_INT, element));
        return;
    case ELEMENT_INT32:
    case ELEMENT_INT64:
    case ELEMENT_NATIVEINT:
        store(at, PRIM_BIGARRAY_STORE,
              build_indexed(b, PRIM_UNBOX_WORD, box_kind_of(kind), VARS(b->p, element)));
        return;
    case ELEMENT_KIND_COUNT: break;
    }
    diag_bug("corrupt kind of element %d", (int)kind);
}
