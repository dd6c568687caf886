// contents.c: compares and hashes big arrays, with the results that OCaml gives.
#include "runtime/bigarray/bigarray.h"
#include "runtime/os.h"
#include "runtime/prims/mix.h"

static int64_t integer_element(const Bigarray *array, size_t i) {
    switch (bigarray_kind(array->flags)) {
    case ELEMENT_INT8: return ((const int8_t *)array->data)[i];
    case ELEMENT_CHAR:
    case ELEMENT_UINT8: return ((const uint8_t *)array->data)[i];
    case ELEMENT_INT16: return ((const int16_t *)array->data)[i];
    case ELEMENT_UINT16: return ((const uint16_t *)array->data)[i];
    case ELEMENT_INT32: return ((const int32_t *)array->data)[i];
    default: return ((const int64_t *)array->data)[i];
    }
}

// The two parts of a complex number count as two.
static double floating_element(const Bigarray *array, size_t i) {
    switch (element_formats[bigarray_kind(array->flags)].number_bytes) {
    case sizeof(float): return ((const float *)array->data)[i];
    case sizeof(double): return ((const double *)array->data)[i];
    default: return fecho_bigarray_float_of_half(((const uint16_t *)array->data)[i]);
    }
}

static int sign_of_difference(int64_t a, int64_t b) { return (a > b) - (a < b); }

// A nan equals itself, and is below every other number.
static int compare_floating(double a, double b) {
    if (a != a || b != b) fecho_custom_unordered = true;
    return (a > b) - (a < b) + (a == a) - (b == b);
}

int fecho_bigarray_compare(value a, value b) {
    const Bigarray *x = bigarray_of(a), *y = bigarray_of(b);
    const intptr_t type = BIGARRAY_KIND_MASK | BIGARRAY_FORTRAN;
    int order = sign_of_difference(y->flags & type, x->flags & type);
    if (!order) order = sign_of_difference(y->rank, x->rank);
    for (intptr_t i = 0; !order && i < x->rank; i++)
        order = sign_of_difference(x->dims[i], y->dims[i]);
    ElementFormat format = element_formats[bigarray_kind(x->flags)];
    size_t count = bigarray_length(x) * format.numbers;
    if (!order && count && !format.is_floating && !memcmp(x->data, y->data, bigarray_bytes(x)))
        return 0;
    for (size_t i = 0; !order && i < count; i++)
        order = format.is_floating
                    ? compare_floating(floating_element(x, i), floating_element(y, i))
                    : sign_of_difference(integer_element(x, i), integer_element(y, i));
    return order;
}

// Narrow integers are mixed four bytes at a time, with zeros after the last.
static uint32_t mix_packed(const unsigned char *bytes, size_t count) {
    uint32_t hash = 0;
    for (size_t i = 0; i < count; i += sizeof hash) {
        uint32_t group = 0;
        memcpy(&group, bytes + i, size_min(count - i, sizeof group));
        hash = hash_mix(hash, group);
    }
    return hash;
}

// All nans hash alike, and so do both zeros.
static uint32_t mix_half(uint32_t hash, uint16_t bits) {
    double number = fecho_bigarray_float_of_half(bits);
    return hash_mix(hash, number != number ? 0x7c01 : number == 0 ? 0 : bits);
}

static uint32_t mix_element(uint32_t hash, const Bigarray *array, size_t i) {
    switch (bigarray_kind(array->flags)) {
    case ELEMENT_FLOAT16: return mix_half(hash, ((const uint16_t *)array->data)[i]);
    case ELEMENT_FLOAT32:
    case ELEMENT_COMPLEX32: return hash_mix_single(hash, ((const float *)array->data)[i]);
    case ELEMENT_FLOAT64:
    case ELEMENT_COMPLEX64: return hash_mix_float(hash, floating_element(array, i));
    case ELEMENT_INT64: {
        uint64_t bits = (uint64_t)integer_element(array, i);
        return hash_mix(hash_mix(hash, (uint32_t)bits), (uint32_t)(bits >> 32));
    }
    default: return hash_mix(hash, hash_fold_word(integer_element(array, i)));
    }
}

// Only the first 256 bytes count, and a word of either size counts as four.
intptr_t fecho_bigarray_hash(value v) {
    enum { HASHED_BYTES = 256 };
    const Bigarray *array = bigarray_of(v);
    ElementKind kind = bigarray_kind(array->flags);
    ElementFormat format = element_formats[kind];
    if (!format.is_floating && format.number_bytes < sizeof(uint32_t))
        return (intptr_t)mix_packed(array->data, size_min(bigarray_bytes(array), HASHED_BYTES));
    size_t weight = kind == ELEMENT_INT || kind == ELEMENT_NATIVEINT ? 4 : format.number_bytes;
    size_t count = size_min(bigarray_length(array) * format.numbers, HASHED_BYTES / weight);
    uint32_t hash = 0;
    for (size_t i = 0; i < count; i++) hash = mix_element(hash, array, i);
    return (intptr_t)hash;
}
