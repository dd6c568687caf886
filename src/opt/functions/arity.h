// arity.h: arity raising, for functions that return functions which are applied at once.
#ifndef OPT_FUNCTIONS_ARITY_H
#define OPT_FUNCTIONS_ARITY_H

#include "core/core.h"

// Needs groups_split afterwards.
void arity_raise(Program *p);

#endif
