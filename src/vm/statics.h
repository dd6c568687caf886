// statics.h: values that live outside the heap, for as long as their arena. They are plain words
// here, so that the compiler can make them without knowing the runtime.
#ifndef VM_STATICS_H
#define VM_STATICS_H

#include "vm/code.h"

static inline uint64_t static_int(int64_t number) { return (uint64_t)number << 1 | 1; }
static inline uint64_t *static_fields(uint64_t block) { return (uint64_t *)(uintptr_t)block; }

uint64_t static_block(Arena *a, unsigned tag, size_t size); // Its fields are unit.
uint64_t static_string(Arena *a, Str bytes);
uint64_t static_boxed_word(Arena *a, unsigned box_kind, int64_t number);
uint64_t static_closure(Arena *a, uint32_t arity); // The caller sets field 0 to its code.

// Gives Marshal the table of these routines' code.
void static_code_table(Arena *a, Str digest, RoutineVec routines);

// Finds a function of the runtime or of the C library.
Foreign *foreign_find(Arena *a, const char *name, const char *signature);

#endif
