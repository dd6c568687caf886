// bigarray.h: Core for reading and writing the elements of big arrays.
//
// An offset counts elements from the first, and is not checked. Elements are passed boxed.
#ifndef CORE_BIGARRAY_H
#define CORE_BIGARRAY_H

#include "core/build.h"
#include "runtime/bigarray_layout.h"

// A word of the array's description, such as BIGARRAY_RANK.
Var bigarray_field(Builder *b, Var array, int64_t position);

// These two read the flags. The layout is 0 for C's and 1 for Fortran's, which is the first index.
Var bigarray_load_kind(Builder *b, Var array);
Var bigarray_load_layout(Builder *b, Var array);

Var bigarray_get(Builder *b, ElementKind kind, Var array, Var offset);
void bigarray_set(Builder *b, ElementKind kind, Var array, Var offset, Var element);

#endif
