// outside_memory.c: what <caml/memory.h> offers for memory outside the heap.
#include "runtime/gc/custom.h"
#include "runtime/stubs/stubs.h"

static void *obtained_or_raise(void *memory) {
    if (!memory) caml_raise_out_of_memory();
    return memory;
}

void *caml_stat_resize_noexc(void *memory, size_t bytes) {
    return realloc(memory, size_max(bytes, 1));
}
void *caml_stat_alloc_noexc(size_t bytes) { return malloc(size_max(bytes, 1)); }
void *caml_stat_calloc_noexc(size_t count, size_t bytes) {
    return calloc(size_max(count, 1), size_max(bytes, 1));
}

char *caml_stat_strdup_noexc(const char *text) {
    size_t bytes = strlen(text) + 1;
    char *copy = malloc(bytes);
    return copy ? memcpy(copy, text, bytes) : NULL;
}

void *caml_stat_alloc_aligned_noexc(size_t bytes, int offset, caml_stat_block *block) {
    char *memory = *block = bytes < SIZE_MAX - Page_size ? malloc(bytes + Page_size) : NULL;
    if (!memory) return NULL;
    return memory + Page_size - ((uintptr_t)memory + (uintptr_t)offset) % Page_size;
}

void *caml_stat_resize(void *memory, size_t bytes) {
    return obtained_or_raise(caml_stat_resize_noexc(memory, bytes));
}
void *caml_stat_alloc(size_t bytes) { return obtained_or_raise(caml_stat_alloc_noexc(bytes)); }
char *caml_stat_strdup(const char *text) { return obtained_or_raise(caml_stat_strdup_noexc(text)); }
void caml_stat_free(void *memory) { free(memory); }

void *caml_stat_alloc_aligned(size_t bytes, int offset, caml_stat_block *block) {
    return obtained_or_raise(caml_stat_alloc_aligned_noexc(bytes, offset, block));
}

char *caml_stat_strconcat(int count, ...) {
    va_list parts;
    size_t length = 0;
    va_start(parts, count);
    for (int i = 0; i < count; i++) length += strlen(va_arg(parts, const char *));
    va_end(parts);

    char *whole = caml_stat_alloc(length + 1);
    char *end = whole;
    *end = '\0';
    va_start(parts, count);
    for (int i = 0; i < count; i++) end = stpcpy(end, va_arg(parts, const char *));
    va_end(parts);
    return whole;
}

void caml_adjust_gc_speed(mlsize_t used, mlsize_t most) {
    fecho_custom_hold_scarce((double)used / (double)size_max(most, 1));
}

void caml_alloc_dependent_memory(mlsize_t bytes) { fecho_custom_hold(bytes); }

// Collections are paced by what was gained since the last, so what is given up does not count.
void caml_free_dependent_memory(mlsize_t bytes) { (void)bytes; }
