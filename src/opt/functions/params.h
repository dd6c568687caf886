// params.h: removes parameters from functions whose calls are all known.
#ifndef OPT_FUNCTIONS_PARAMS_H
#define OPT_FUNCTIONS_PARAMS_H

#include "opt/analysis/analyses.h"

// A parameter goes if it is unused, or is always given one constant.
bool params_trim(Program *p, Analyses *analyses);

#endif
