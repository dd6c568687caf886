// params.h: removes parameters from functions whose calls are all known.
#ifndef OPT_FUNCTIONS_PARAMS_H
#define OPT_FUNCTIONS_PARAMS_H

#include "core/core.h"

// A parameter goes if it is unused, or is always given one constant.
void params_trim(Program *p);

#endif
