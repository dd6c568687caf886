// top_scope.h: which functions of the main program a piece of code can name.
// A method may be called by code that comes before its class. If the method needs nothing that is
// computed in between, it can be moved up, into the group of its caller.
#ifndef OPT_OBJECTS_TOP_SCOPE_H
#define OPT_OBJECTS_TOP_SCOPE_H

#include "core/core.h"

typedef struct TopScope TopScope;
TopScope *top_scope_new(Arena *a, Program *p);

// Code is at a node of `main`, or anywhere within a function that such a node binds.
typedef struct {
    const Expr *node;
    Fun *function; // If set, `node` does not count.
} TopPlace;

// Whether `v` names a function that is bound once in a run.
bool top_scope_is_function(const TopScope *s, Var v);

// Brings such functions into scope at `place`: all of them, or else none, which gives false.
// Afterwards the groups of functions are not exact.
bool top_scope_reach(TopScope *s, TopPlace place, VarVec functions);

#endif
