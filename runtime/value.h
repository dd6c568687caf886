// value.h: the layout of values, which is OCaml's. A word is 64 bits on every host.
//   integer   n << 1 | 1
//   block     the address of its first field, after the header of layout.h
#ifndef RUNTIME_VALUE_H
#define RUNTIME_VALUE_H

#include "runtime/abi.h"
#include "runtime/layout.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if defined(__GNUC__)
#define LIKELY(test) __builtin_expect(!!(test), 1)
#define UNLIKELY(test) __builtin_expect(!!(test), 0)
#define PREFETCH(address) __builtin_prefetch(address)
#define NOINLINE __attribute__((noinline))
#define COLD __attribute__((cold))
#define MAYBE_UNUSED __attribute__((unused))
#define ALWAYS_INLINE inline __attribute__((always_inline))
#else
#define LIKELY(test) (test)
#define UNLIKELY(test) (test)
#define PREFETCH(address) ((void)(address))
#define NOINLINE
#define COLD
#define MAYBE_UNUSED
#define ALWAYS_INLINE inline
#endif

typedef uint64_t value; // NOLINT(readability-identifier-naming): the name that C stubs know.

#define WORD_BYTES sizeof(value)
#define VALUE_UNIT ((value)1)
#define VALUE_NONE ((value)1)
#define VALUE_NO_MEMORY ((value)1) // What a function that makes a block returns when it cannot.

// The size of a custom block's marshalled data, if that is always the same, on each kind of host.
typedef struct {
    intptr_t bytes_32, bytes_64;
} CustomFixedLength;

// Field 0 of a custom block points to one of these, which is OCaml's `struct custom_operations`.
// A function that is NULL is not supported. None may allocate.
typedef struct {
    const char *name;
    void (*finalize)(value v);
    int (*compare)(value a, value b);
    intptr_t (*hash)(value v);
    void (*serialize)(value v, uintptr_t *bytes_32, uintptr_t *bytes_64);
    uintptr_t (*deserialize)(void *data);
    int (*compare_ext)(value a, value b); // When one of the two is an integer.
    const CustomFixedLength *fixed_length;
} CustomOps;

// A boxed integer's field 1 is its number, sign-extended to 64 bits.
extern const CustomOps fecho_int32_ops;
extern const CustomOps fecho_int64_ops;
extern const CustomOps fecho_nativeint_ops;

static inline bool value_is_int(value v) { return v & 1; }
static inline value value_of_int(int64_t n) { return (value)n << 1 | 1; }
static inline value value_of_size(size_t n) { return (value)n << 1 | 1; }
static inline value value_of_bool(bool b) { return b ? 3 : 1; }
static inline int64_t value_to_int(value v) { return (int64_t)v >> 1; }
static inline size_t value_to_size(value v) { return (size_t)(v >> 1); }
static inline value value_of_address(const void *address) { return (uintptr_t)address; }

static inline value *value_fields(value v) { return (value *)(uintptr_t)v; }
static inline char *value_bytes(value v) { return (char *)(uintptr_t)v; }
static inline value value_header(value v) { return value_fields(v)[-1]; }

static inline value header_make(size_t size, unsigned tag) { return HEADER(size, tag); }
static inline unsigned header_tag(value header) { return header & HEADER_TAG_MASK; }

// Not for a closure.
static inline size_t header_plain_size(value header) {
    return (size_t)(header >> HEADER_SIZE_SHIFT);
}

static inline size_t header_size(value header) {
    return header_plain_size(header_tag(header) == TAG_CLOSURE ? (uint32_t)header : header);
}

// The index of the first field that holds a value. All the later ones do too.
static inline size_t header_first_value(value header) {
    if (header_tag(header) == TAG_CLOSURE)
        return 1 + (size_t)(header >> HEADER_RAW_SHIFT & HEADER_RAW_MASK);
    return header_tag(header) >= TAG_ABSTRACT ? header_plain_size(header) : 0;
}

static inline unsigned value_tag(value v) { return header_tag(value_header(v)); }
static inline size_t value_size(value v) { return header_size(value_header(v)); }

static inline double value_double_at(value v, size_t index) {
    double d;
    memcpy(&d, value_fields(v) + index, sizeof d);
    return d;
}

// The last byte of a string's block counts the zeros between the text and itself.
static inline size_t value_string_length(value v) {
    size_t last = header_plain_size(value_header(v)) * WORD_BYTES - 1;
    return last - (unsigned char)value_bytes(v)[last];
}

static inline void *value_custom_data(value v) { return value_fields(v) + 1; }

static inline const CustomOps *value_custom_ops(value v) {
    return (const CustomOps *)(uintptr_t)value_fields(v)[0];
}

#endif
