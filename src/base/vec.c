#include "base/vec.h"

#include <string.h>

enum { FIRST_CAPACITY = 4 };

void *vec_reserve(Arena *a, void *items, size_t len, uint32_t *cap, size_t size) {
    if (len < *cap) return items;
    if (len >= UINT32_MAX / 2) diag_bug("a vector of %zu items", len);
    size_t larger = MAX(MAX(2 * (size_t)*cap, len + 1), FIRST_CAPACITY);
    void *moved = arena_alloc(a, larger, size);
    if (items) memcpy(moved, items, *cap * size);
    *cap = (uint32_t)larger;
    return moved;
}
