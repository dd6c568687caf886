// groups.h: splits groups of functions into strongly connected components.
#ifndef OPT_FUNCTIONS_GROUPS_H
#define OPT_FUNCTIONS_GROUPS_H

#include "core/core.h"

// Afterwards each EXPR_FUNS binds one function that is not recursive, or one cycle. Says whether
// that took any change.
bool groups_split(Program *p);

// Such a cycle is generated code, like the states of a parser, and its members stay as they are.
// Merged, they would cost the back end more than linear time; copied into one another, they would
// double the code. A tail call between them is nearly a jump already.
static inline bool group_is_vast(FunVec members) {
    enum { MOST_WRITTEN_BY_HAND = 1000 };
    return members.len > MOST_WRITTEN_BY_HAND;
}

#endif
