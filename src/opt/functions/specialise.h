// specialise.h: copies of functions for the functions, modules and shapes that they are given.
#ifndef OPT_FUNCTIONS_SPECIALISE_H
#define OPT_FUNCTIONS_SPECIALISE_H

#include "opt/analysis/analyses.h"

bool specialise(Program *p, Analyses *analyses);

#endif
