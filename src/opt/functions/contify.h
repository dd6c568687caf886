// contify.h: turns functions that always return to the same place into joins.
#ifndef OPT_FUNCTIONS_CONTIFY_H
#define OPT_FUNCTIONS_CONTIFY_H

#include "opt/analysis/analyses.h"

bool contify(Program *p, Analyses *analyses);

#endif
