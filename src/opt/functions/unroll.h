// unroll.h: inlines a small recursive function into itself, once.
#ifndef OPT_FUNCTIONS_UNROLL_H
#define OPT_FUNCTIONS_UNROLL_H

#include "opt/analysis/analyses.h"

bool unroll_recursion(Program *p, Analyses *analyses);

#endif
