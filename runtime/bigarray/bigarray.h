// bigarray.h: arrays of numbers whose elements lie outside the heap, and never move.
//
// An array that has had no view frees its elements when it dies. Otherwise it and its views count
// themselves in one Owner, and the last to die frees them.
#ifndef RUNTIME_BIGARRAY_BIGARRAY_H
#define RUNTIME_BIGARRAY_BIGARRAY_H

#include "runtime/bigarray/primitives.h"
#include "runtime/bigarray_layout.h"
#include "runtime/gc/custom.h"

typedef struct {
    intptr_t sharers;
    void *start;
    uintptr_t mapped_bytes;
} BigarrayOwner;

typedef struct {
    void *data;
    intptr_t rank;
    intptr_t flags;
    BigarrayOwner *owner;
    intptr_t dims[];
} Bigarray;

_Static_assert(offsetof(Bigarray, dims) == BIGARRAY_DIMS * sizeof(intptr_t), "as code expects");

typedef struct {
    uint8_t number_bytes, numbers;
    bool is_floating;
} ElementFormat;

#define AS_ELEMENT_FORMAT(id, name, ...) {__VA_ARGS__},
static const ElementFormat element_formats[] = {BIGARRAY_KINDS(AS_ELEMENT_FORMAT)};

// All that describes an array, but for where its elements are.
typedef struct {
    intptr_t flags;
    size_t rank;
    intptr_t dims[BIGARRAY_MOST_DIMS];
} BigarrayPlan;

extern const CustomOps fecho_bigarray_ops;

static inline Bigarray *bigarray_of(value v) { return value_custom_data(v); }
static inline ElementKind bigarray_kind(intptr_t flags) { return flags & BIGARRAY_KIND_MASK; }

static inline size_t bigarray_element_bytes(intptr_t flags) {
    ElementFormat format = element_formats[bigarray_kind(flags)];
    return (size_t)format.number_bytes * format.numbers;
}

static inline size_t bigarray_length(const Bigarray *array) {
    size_t length = 1;
    for (intptr_t i = 0; i < array->rank; i++) length *= (size_t)array->dims[i];
    return length;
}

static inline size_t bigarray_bytes(const Bigarray *array) {
    return bigarray_length(array) * bigarray_element_bytes(array->flags);
}

// From Bigarray.kind, Bigarray.layout and an array of dimensions.
BigarrayPlan fecho_bigarray_plan(value kind, value layout, value dims);

// The size of the elements, or -1 if it is past what the host can address.
int64_t fecho_bigarray_planned_bytes(const BigarrayPlan *plan);

void fecho_bigarray_describe(Bigarray *array, const BigarrayPlan *plan, void *data);

// Each gives VALUE_NO_MEMORY if it cannot. The first allocates the elements too.
value fecho_bigarray_allocate(BigarrayPlan plan);
value fecho_bigarray_wrap(const BigarrayPlan *plan, void *data, size_t owned_bytes);

// contents.c and marshalled.c
int fecho_bigarray_compare(value a, value b);
intptr_t fecho_bigarray_hash(value v);
void fecho_bigarray_serialize(value v, uintptr_t *bytes_32, uintptr_t *bytes_64);
uintptr_t fecho_bigarray_deserialize(void *data);

#endif
