// walk.h: the parts of a walk over a graph of blocks, of any depth, that does not collect.
#ifndef RUNTIME_WALK_H
#define RUNTIME_WALK_H

#include "runtime/os.h"

#include <stdlib.h>

// The fields that are yet to be visited.
typedef struct {
    value *next, *end;
} FieldRun;

typedef struct {
    FieldRun *runs;
    size_t count, capacity;
} FieldStack;

static inline void field_stack_push(FieldStack *stack, value *first, size_t count) {
    if (count == 0) return;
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

// Numbers addresses from 0, in the order in which they are added. {0} is empty.
typedef struct {
    value address; // 0 if the entry is free.
    size_t number;
} NumberedAddress;

typedef struct {
    NumberedAddress *entries;
    size_t count, capacity; // The capacity is a power of two.
} Numbering;

// The entry of an address, or the free one where it belongs.
static inline NumberedAddress *numbering_find(const Numbering *n, value address) {
    size_t i = (size_t)(address * UINT64_C(0x9E3779B97F4A7C15) >> 29);
    for (;; i++) {
        NumberedAddress *entry = &n->entries[i & (n->capacity - 1)];
        if (entry->address == address || entry->address == 0) return entry;
    }
}

static inline void numbering_grow(Numbering *n) {
    Numbering old = *n;
    n->capacity = old.capacity ? 4 * old.capacity : 64;
    n->entries = fecho_os_resize(NULL, n->capacity * sizeof *n->entries);
    memset(n->entries, 0, n->capacity * sizeof *n->entries);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].address) *numbering_find(n, old.entries[i].address) = old.entries[i];
    free(old.entries);
}

// How many numbers back the address was added, or 0 if this call adds it.
static inline size_t numbering_add(Numbering *n, value address) {
    if (2 * n->count >= n->capacity) numbering_grow(n);
    NumberedAddress *entry = numbering_find(n, address);
    if (entry->address) return n->count - entry->number;
    *entry = (NumberedAddress){address, n->count++};
    return 0;
}

#endif
