// groups.h: splits groups of functions into strongly connected components.
#ifndef OPT_FUNCTIONS_GROUPS_H
#define OPT_FUNCTIONS_GROUPS_H

#include "core/core.h"

// Afterwards each EXPR_FUNS binds one function that is not recursive, or one cycle. Says whether
// that took any change.
bool groups_split(Program *p);

#endif
