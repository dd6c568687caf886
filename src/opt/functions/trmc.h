// trmc.h: tail recursion modulo cons.
#ifndef OPT_FUNCTIONS_TRMC_H
#define OPT_FUNCTIONS_TRMC_H

#include "core/core.h"

void trmc_promised(Program *p); // Only the functions marked [@tail_mod_cons].
void trmc_all(Program *p);

#endif
