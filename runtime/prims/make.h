// make.h: small values that the runtime's functions return. Each may collect, and ends the program
// if memory runs out.
#ifndef RUNTIME_MAKE_H
#define RUNTIME_MAKE_H

#include "runtime/gc/heap.h"
#include "runtime/os.h"

static inline value or_out_of_memory(value attempt) {
    if (attempt == VALUE_NO_MEMORY) fecho_out_of_memory();
    return attempt;
}

static inline value make_some(value item) {
    value some = or_out_of_memory(heap_allocate(1, 0, KEEP_ONE(item)));
    value_fields(some)[0] = item;
    return some;
}

static inline value make_float(double number) {
    value box = or_out_of_memory(heap_allocate(1, TAG_DOUBLE, KEEP_NOTHING));
    memcpy(value_fields(box), &number, sizeof number);
    return box;
}

// The texts lie outside the heap.
value fecho_make_bytes(const void *bytes, size_t length, Kept kept);
value fecho_make_string(const char *text);
value fecho_make_strings(char *const *texts, size_t count);

// Whether C can take the string as it is: it holds no zero byte.
static inline bool string_is_c_safe(value string) {
    return strlen(value_bytes(string)) == value_string_length(string);
}

#endif
