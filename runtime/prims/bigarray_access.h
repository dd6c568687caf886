// bigarray_access.h: Core's primitives on big arrays, for the abstract machine and for programs in
// C.
#ifndef RUNTIME_BIGARRAY_ACCESS_H
#define RUNTIME_BIGARRAY_ACCESS_H

#include "runtime/bigarray_layout.h"
#include "runtime/value.h"

static inline value bigarray_word(value array, value position) {
    return value_of_int(((const intptr_t *)value_custom_data(array))[value_to_size(position)]);
}

static inline void *bigarray_address(value array, value index, size_t access) {
    char *data = *(void **)value_custom_data(array);
    return data + value_to_size(index) * (access & ACCESS_UNALIGNED ? 1 : access);
}

// Typed pointers tell a C compiler that a store leaves the array's description alone.
static inline uint64_t bigarray_load(value array, value index, size_t access) {
    const void *at = bigarray_address(array, index, access);
    uint64_t word = 0;
    switch (access) {
    case 1: return *(const uint8_t *)at;
    case 2: return *(const uint16_t *)at;
    case 4: return (uint64_t) * (const int32_t *)at;
    case 8: return *(const uint64_t *)at;
    case ACCESS_UNALIGNED + 2: memcpy(&word, at, 2); return word;
    case ACCESS_UNALIGNED + 4: memcpy(&word, at, 4); return (uint64_t)(int32_t)word;
    default: memcpy(&word, at, 8); return word;
    }
}

static inline void bigarray_store(value array, value index, uint64_t word, size_t access) {
    void *at = bigarray_address(array, index, access);
    switch (access) {
    case 1: *(uint8_t *)at = (uint8_t)word; break;
    case 2: *(uint16_t *)at = (uint16_t)word; break;
    case 4: *(uint32_t *)at = (uint32_t)word; break;
    case 8: *(uint64_t *)at = word; break;
    case ACCESS_UNALIGNED + 2: memcpy(at, &word, 2); break;
    case ACCESS_UNALIGNED + 4: memcpy(at, &word, 4); break;
    default: memcpy(at, &word, 8); break;
    }
}

static inline double bigarray_load_float(value array, value index, size_t bytes) {
    const void *at = bigarray_address(array, index, bytes);
    return bytes == sizeof(float) ? *(const float *)at : *(const double *)at;
}

static inline void bigarray_store_float(value array, value index, double number, size_t bytes) {
    void *at = bigarray_address(array, index, bytes);
    if (bytes == sizeof(float))
        *(float *)at = (float)number;
    else
        *(double *)at = number;
}

#endif
