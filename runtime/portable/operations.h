// operations.h: Core's primitives in C, with no undefined behaviour. A raw word is a uint64_t.
#ifndef RUNTIME_PORTABLE_OPERATIONS_H
#define RUNTIME_PORTABLE_OPERATIONS_H

#include "runtime/gc/heap.h"

#include <math.h>

#define INT(n) ((value)(n) << 1 | 1)
#define FIELD(block, index) (value_fields(block)[index])
#define ITEM(array, index) (*item_at(array, index))
#define ADDRESS(pointer) ((value)(uintptr_t)(pointer))
#define STATIC(data) (ADDRESS(&(data)) + WORD_BYTES)

// The code to call a closure with n arguments. `other` serves a closure that takes more or fewer.
#define CODE(n, closure) ((Code##n *)closure_code(closure))
#define CODE_OR(n, closure, other) \
    (LIKELY(closure_arity(closure) == (n)) ? CODE(n, closure) : (other))

#if defined(__GNUC__)
#define UNREACHABLE() __builtin_unreachable()
#else
#define UNREACHABLE() fecho_fatal("unreachable code was reached")
#endif

// Static data. C has no constant that widens an address, so on a 32-bit host one fills the low half
// of a cell, and the rest is zero.
typedef union {
    value word;
    double number;
    const void *address;
    void (*code)(void);
} Cell;

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
#error "programs from fecho need a little-endian host"
#endif

#define STATIC_ADDRESS(data) ((const char *)&(data) + WORD_BYTES)

// Declares a C function under a name of ours, so that a system header's view of it cannot clash.
#define QUOTED(text) #text
#define EXPANDED_AND_QUOTED(text) QUOTED(text)
#define LINKED_AS(name) __asm__(EXPANDED_AND_QUOTED(__USER_LABEL_PREFIX__) name)

// Integers

static inline value int_add(value a, value b) { return a + b - 1; }
static inline value int_sub(value a, value b) { return a - b + 1; }
static inline value int_mul(value a, value b) { return (a - 1) * (value)value_to_int(b) + 1; }
static inline value int_div(value a, value b) { return INT(value_to_int(a) / value_to_int(b)); }
static inline value int_mod(value a, value b) { return INT(value_to_int(a) % value_to_int(b)); }
static inline value int_and(value a, value b) { return a & b; }
static inline value int_or(value a, value b) { return a | b; }
static inline value int_xor(value a, value b) { return (a ^ b) | 1; }
static inline value int_not(value a) { return a ^ 2; }

static inline unsigned shift_count(value n) { return n >> 1 & 63; }
static inline value int_lsl(value a, value n) { return ((a - 1) << shift_count(n)) + 1; }
static inline value int_lsr(value a, value n) { return a >> shift_count(n) | 1; }
static inline value int_asr(value a, value n) { return (value)((int64_t)a >> shift_count(n)) | 1; }

// These compare tagged integers and raw words alike.
static inline bool is_equal(uint64_t a, uint64_t b) { return a == b; }
static inline bool is_unequal(uint64_t a, uint64_t b) { return a != b; }
static inline bool is_less(uint64_t a, uint64_t b) { return (int64_t)a < (int64_t)b; }
static inline bool is_at_most(uint64_t a, uint64_t b) { return (int64_t)a <= (int64_t)b; }
static inline bool is_greater(uint64_t a, uint64_t b) { return (int64_t)a > (int64_t)b; }
static inline bool is_at_least(uint64_t a, uint64_t b) { return (int64_t)a >= (int64_t)b; }
static inline bool is_within(value n, value low, value high) { return n - low <= high - low; }
static inline bool is_out_of_bounds(value index, value length) { return index >= length; }

// Words

static inline uint64_t word_add(uint64_t a, uint64_t b) { return a + b; }
static inline uint64_t word_sub(uint64_t a, uint64_t b) { return a - b; }
static inline uint64_t word_mul(uint64_t a, uint64_t b) { return a * b; }
static inline uint64_t word_lsl(uint64_t a, value n) { return a << shift_count(n); }
static inline uint64_t word_lsr(uint64_t a, value n) { return a >> shift_count(n); }
static inline uint64_t word_extend32(uint64_t a) { return (uint64_t)(int64_t)(int32_t)a; }

static inline uint64_t word_asr(uint64_t a, value n) {
    return (uint64_t)((int64_t)a >> shift_count(n));
}

static inline uint64_t word_div(uint64_t a, uint64_t b) {
    return b == UINT64_MAX ? 0 - a : (uint64_t)((int64_t)a / (int64_t)b);
}

static inline uint64_t word_mod(uint64_t a, uint64_t b) {
    return b == UINT64_MAX ? 0 : (uint64_t)((int64_t)a % (int64_t)b);
}

static inline uint64_t word_swap_bytes(uint64_t a) {
    a = (a & 0x00ff00ff00ff00ff) << 8 | (a >> 8 & 0x00ff00ff00ff00ff);
    a = (a & 0x0000ffff0000ffff) << 16 | (a >> 16 & 0x0000ffff0000ffff);
    return a << 32 | a >> 32;
}

// Floats

static inline bool float_equal(double x, double y) { return x == y; }

// What is out of range gives what it does on x86-64.
static inline uint64_t word_of_float(double x) {
    return LIKELY(fabs(x) < 0x1p63) ? (uint64_t)(int64_t)x : (uint64_t)1 << 63;
}

static inline uint64_t bits_of_float(double x) { return (Cell){.number = x}.word; }
static inline double float_of_bits(uint64_t bits) { return (Cell){.word = bits}.number; }

static inline void set_float(value block, size_t index, double x) {
    memcpy(&FIELD(block, index), &x, sizeof x);
}

// Blocks

static inline bool nursery_lacks(size_t words) {
    return UNLIKELY(fecho_state.young_next - words * WORD_BYTES < fecho_state.young_limit);
}

static inline value *nursery_take(size_t words) {
    return value_fields(fecho_state.young_next -= words * WORD_BYTES);
}

static inline value new_block(value *at, value header) {
    *at = header;
    return ADDRESS(at + 1);
}

static inline void remember_unless_known(value *slot) {
    if (!heap_is_young(*slot)) heap_remember(slot);
}

// The write barrier, with only its common cases inline.
static ALWAYS_INLINE void store(value *slot, value v) {
    if (heap_is_young(v) && !heap_is_young(ADDRESS(slot))) remember_unless_known(slot);
    *slot = v;
}

static inline void set_tag(value block, value tag) {
    FIELD(block, -1) = (value_header(block) & ~(value)0xff) | tag >> 1;
}

static inline value block_length(value block) { return value_header(block) >> 9 | 1; }
static inline value closure_arity(value closure) {
    return value_header(closure) >> HEADER_ARITY_SHIFT;
}
static inline uintptr_t closure_code(value closure) { return (uintptr_t)FIELD(closure, 0); }

// Arrays and strings

// Scaling the tagged index saves untagging it.
static inline value *item_at(value array, value index) {
    return value_fields(array + (index - 1) * (WORD_BYTES / 2));
}

static inline double float_item(value array, value index) {
    return value_double_at(ADDRESS(item_at(array, index)), 0);
}

static inline void set_float_item(value array, value index, double x) {
    set_float(ADDRESS(item_at(array, index)), 0, x);
}

static inline uint64_t load_bytes(value string, value index, size_t count) {
    const char *at = value_bytes(string) + value_to_int(index);
    uint16_t two;
    uint32_t four;
    uint64_t eight;
    switch (count) {
    case 1: return (unsigned char)*at;
    case 2: return *(uint16_t *)memcpy(&two, at, sizeof two);
    case 4: return *(uint32_t *)memcpy(&four, at, sizeof four);
    default: return *(uint64_t *)memcpy(&eight, at, sizeof eight);
    }
}

static inline void store_bytes(value bytes, value index, uint64_t number, size_t count) {
    memcpy(value_bytes(bytes) + value_to_int(index), &number, count);
}

static inline value opaque(value v) {
    volatile value hidden = v;
    return hidden;
}

#endif
