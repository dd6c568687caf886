// trmc.h: tail recursion modulo cons.
#ifndef OPT_FUNCTIONS_TRMC_H
#define OPT_FUNCTIONS_TRMC_H

#include "opt/analysis/analyses.h"

bool trmc_promised(Program *p, Analyses *analyses); // Only the functions marked [@tail_mod_cons].
bool trmc_all(Program *p, Analyses *analyses);

#endif
