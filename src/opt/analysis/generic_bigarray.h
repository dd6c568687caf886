// generic_bigarray.h: the generic primitives of big arrays, which wait for a kind or a layout.
#ifndef OPT_ANALYSIS_GENERIC_BIGARRAY_H
#define OPT_ANALYSIS_GENERIC_BIGARRAY_H

#include "core/core.h"

static inline bool generic_is_of_bigarray(Prim op) {
    return op >= PRIM_BIGARRAY_LAYOUT && op <= PRIM_BIGARRAY_OF;
}

// As generic_specialise. Even when `is_final`, an access to an unknown kind stays.
bool generic_specialise_bigarray(Program *p, Expr *e, bool is_final);

// The function that stands for such a BIGARRAY_GET or BIGARRAY_SET: it tests the array's kind.
Fun *generic_bigarray_accessor(Program *p, Prim op);

#endif
