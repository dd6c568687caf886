// call_traits.h: what a call to each function can do, which decides the code around it.
#ifndef BACK_C_CALL_TRAITS_H
#define BACK_C_CALL_TRAITS_H

#include "core/core.h"

// Each implies those before it.
typedef enum {
    REACH_RETURNS,
    REACH_RAISES,
    REACH_COLLECTS,
    REACH_PAUSES, // Its depth of calls has no small bound, so the C stack may be unwound under it.
} Reach;

typedef struct {
    Reach reach;
    bool is_closure_code; // It is called through a pointer, so it has the uniform signature.
} CallTraits;

// Indexed by the id of a function's variable. Also drops each handler that cannot be reached.
CallTraits *call_traits_find(Arena *a, Program *p);

// Of one node, apart from what follows it.
Reach call_traits_reach(const CallTraits *traits, const Expr *e);

bool is_self_tail_call(const Fun *fun, const Expr *e);

#endif
