// marshalled.c: a big array in a message of Marshal. Every number is big-endian.
//   rank (4 bytes), kind and layout (4), each dimension (2; or 0xffff and then 8), the elements
// Elements of kind int or nativeint follow a byte: 0 if each takes 4 bytes, and 1 if it takes 8.
#include "runtime/bigarray/bigarray.h"
#include "runtime/os.h"
#include "runtime/prims/marshal.h"

#include <stdlib.h>

enum { LONG_DIMENSION = 0xffff };

static bool is_of_words(ElementKind kind) {
    return kind == ELEMENT_INT || kind == ELEMENT_NATIVEINT;
}

// Integers are narrow if a 32-bit OCaml could hold them all. OCaml never narrows a nativeint.
static void serialize_words(const int64_t *words, size_t count, ElementKind kind) {
    int64_t limit = kind == ELEMENT_INT ? (int64_t)1 << 30 : 0;
    bool is_wide = false;
    for (size_t i = 0; i < count; i++) is_wide |= words[i] < -limit || words[i] >= limit;
    fecho_serialize_number(is_wide, 1);
    for (size_t i = 0; i < count; i++) fecho_serialize_number((uint64_t)words[i], is_wide ? 8 : 4);
}

void fecho_bigarray_serialize(value v, uintptr_t *bytes_32, uintptr_t *bytes_64) {
    const Bigarray *array = bigarray_of(v);
    ElementKind kind = bigarray_kind(array->flags);
    fecho_serialize_number((uint64_t)array->rank, 4);
    fecho_serialize_number(kind | (array->flags & BIGARRAY_FORTRAN), 4);
    for (intptr_t i = 0; i < array->rank; i++) {
        size_t dim = (size_t)array->dims[i];
        fecho_serialize_number(size_min(dim, LONG_DIMENSION), 2);
        if (dim >= LONG_DIMENSION) fecho_serialize_number(dim, 8);
    }
    size_t count = bigarray_length(array) * element_formats[kind].numbers;
    if (is_of_words(kind))
        serialize_words(array->data, count, kind);
    else
        fecho_serialize_items(array->data, count, element_formats[kind].number_bytes);
    *bytes_32 = (uintptr_t)(BIGARRAY_DIMS + array->rank) * 4;
    *bytes_64 = (uintptr_t)(BIGARRAY_DIMS + array->rank) * 8;
}

// Gives what is wrong with the description, or NULL.
static const char *deserialize_plan(BigarrayPlan *plan) {
    plan->rank = (size_t)fecho_deserialize_number(4);
    plan->flags = (intptr_t)fecho_deserialize_number(4) & (BIGARRAY_KIND_MASK | BIGARRAY_FORTRAN);
    plan->flags |= BIGARRAY_ALLOCATED;
    if (plan->rank > BIGARRAY_MOST_DIMS) return "input_value: wrong number of bigarray dimensions";
    if (bigarray_kind(plan->flags) >= ELEMENT_KIND_COUNT) return "input_value: bad bigarray kind";
    for (size_t i = 0; i < plan->rank; i++) {
        uint64_t dim = fecho_deserialize_number(2);
        if (dim == LONG_DIMENSION) dim = fecho_deserialize_number(8);
        plan->dims[i] = dim <= INTPTR_MAX ? (intptr_t)dim : -1;
    }
    // Narrow words take twice the room that they have in the message.
    int64_t bytes = fecho_bigarray_planned_bytes(plan);
    bool fits = bytes >= 0 && (uint64_t)bytes / 2 <= fecho_deserialize_room();
    return fits ? NULL : "input_value: size overflow for bigarray";
}

static void deserialize_elements(const Bigarray *array) {
    ElementKind kind = bigarray_kind(array->flags);
    size_t count = bigarray_length(array) * element_formats[kind].numbers;
    if (is_of_words(kind) && fecho_deserialize_number(1) == 0) {
        int64_t *words = array->data;
        for (size_t i = 0; i < count; i++) words[i] = (int32_t)fecho_deserialize_number(4);
    } else {
        fecho_deserialize_items(array->data, count, element_formats[kind].number_bytes);
    }
}

uintptr_t fecho_bigarray_deserialize(void *data) {
    BigarrayPlan plan;
    const char *problem = deserialize_plan(&plan);
    size_t bytes = problem ? 0 : (size_t)fecho_bigarray_planned_bytes(&plan);
    void *elements = problem ? NULL : malloc(size_max(bytes, 1));
    if (!elements) {
        fecho_deserialize_fail(problem ? problem : "input_value: out of memory for bigarray");
        return 0;
    }
    fecho_bigarray_describe(data, &plan, elements);
    deserialize_elements(data);
    fecho_custom_hold(bytes);
    return sizeof(Bigarray) + plan.rank * sizeof *plan.dims;
}
