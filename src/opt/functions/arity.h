// arity.h: arity raising, for functions that return functions which are applied at once.
#ifndef OPT_FUNCTIONS_ARITY_H
#define OPT_FUNCTIONS_ARITY_H

#include "opt/analysis/analyses.h"

bool arity_raise(Program *p, Analyses *analyses);

#endif
