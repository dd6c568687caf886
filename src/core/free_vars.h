// free_vars.h: what each function of an open program takes from around it.
#ifndef CORE_FREE_VARS_H
#define CORE_FREE_VARS_H

#include "core/core.h"

// Tables by variable, for the variables that existed when they were made.
typedef struct {
    VarVec
        *of_fun;   // Without constants; with the function itself and its siblings, if it uses them.
    bool *escapes; // It is used other than as the function of a direct call.
    bool *is_in_closure; // It is free in a function, other than itself, that escapes.
} FreeVars;

FreeVars free_vars_find(Arena *a, const Program *p);

#endif
