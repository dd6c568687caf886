// specialise.h: copies of functions for the functions, modules and shapes that they are given.
#ifndef OPT_FUNCTIONS_SPECIALISE_H
#define OPT_FUNCTIONS_SPECIALISE_H

#include "core/core.h"

// Needs groups_split before and after.
void specialise(Program *p);

#endif
