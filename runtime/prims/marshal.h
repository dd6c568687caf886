// marshal.h: OCaml's external data format. Numbers are big-endian.
//   message ::= magic, data length, object count, words on 32 bits, words on 64 bits, item
// An item is a code and what the code says. A block's fields follow it. Every block that has fields
// is numbered as it starts, and a later mention says how many numbers back it was.
#ifndef RUNTIME_MARSHAL_H
#define RUNTIME_MARSHAL_H

#include "runtime/os.h"

#define MARSHAL_MAGIC 0x8495A6BE
enum { MARSHAL_HEADER_BYTES = 20 };

enum {
    CODE_INT8 = 0x00, // The next three are for 16, 32 and 64 bits.
    CODE_INT64 = 0x03,
    CODE_SHARED8 = 0x04, // The next two are for 16 and 32 bits.
    CODE_SHARED32 = 0x06,
    CODE_FLOATS32_LITTLE = 0x07,
    CODE_BLOCK32 = 0x08, // Then a header word.
    CODE_STRING8 = 0x09,
    CODE_STRING32 = 0x0A,
    CODE_FLOAT_BIG = 0x0B,
    CODE_FLOAT_LITTLE = 0x0C,
    CODE_FLOATS8_BIG = 0x0D,
    CODE_FLOATS8_LITTLE = 0x0E,
    CODE_FLOATS32_BIG = 0x0F,
    CODE_OLD_CUSTOM = 0x12,
    CODE_BLOCK64 = 0x13,
    CODE_CUSTOM = 0x19,       // Then the name of its operations, and a NUL.
    CODE_SMALL_STRING = 0x20, // Plus a length below 32.
    CODE_SMALL_INT = 0x40,    // Plus a number below 64.
    CODE_SMALL_BLOCK = 0x80,  // Plus a tag below 16, and 16 times a size below 8.
};

// After the name of a nativeint.
enum { NATIVEINT_OF_4_BYTES = 1, NATIVEINT_OF_8_BYTES = 2 };

// The fields that are yet to be visited, so that depth costs no C stack.
typedef struct {
    value *next, *end;
} FieldRun;

typedef struct {
    FieldRun *runs;
    size_t count, capacity;
} FieldStack;

static inline void field_stack_push(FieldStack *stack, value *first, size_t count) {
    if (stack->count == stack->capacity) {
        stack->capacity = 2 * stack->capacity + 64;
        stack->runs = fecho_os_resize(stack->runs, stack->capacity * sizeof *stack->runs);
    }
    stack->runs[stack->count++] = (FieldRun){first, first + count};
}

static inline value *field_stack_pop(FieldStack *stack) {
    FieldRun *run = &stack->runs[stack->count - 1];
    if (run->next + 1 == run->end) stack->count--;
    return run->next++;
}

#endif
