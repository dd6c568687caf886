// needs.h: what a function would gain from knowing more about each of its parameters.
#ifndef OPT_ANALYSIS_NEEDS_H
#define OPT_ANALYSIS_NEEDS_H

#include "core/core.h"

enum {
    NEED_FUNCTION = 1, // It is called.
    NEED_FIELDS = 2,   // It is a module or a record, and something in it is called.
    NEED_COMPARE = 4,  // Its shape would decide a comparison or a hash.
    NEED_ARRAY = 8,    // Its shape would tell an array of floats from the others.
    NEED_FORM = 16,    // Its shape would give the kind or the layout of a big array.
    NEED_SHAPE = NEED_COMPARE | NEED_ARRAY | NEED_FORM,
};

// By variable. `nodes` are those of the whole program.
uint8_t *needs_find(Arena *a, const Program *p, ExprVec nodes);

#endif
