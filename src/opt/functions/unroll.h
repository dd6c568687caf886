// unroll.h: inlines a small recursive function into itself, once.
#ifndef OPT_FUNCTIONS_UNROLL_H
#define OPT_FUNCTIONS_UNROLL_H

#include "core/core.h"

void unroll_recursion(Program *p);

#endif
