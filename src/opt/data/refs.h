// refs.h: mutable blocks that are only ever read and written.
#ifndef OPT_DATA_REFS_H
#define OPT_DATA_REFS_H

#include "opt/analysis/analyses.h"

// The fields of one that stays within a function become variables and parameters of joins. A
// reference to a float that closures share holds the float unboxed.
bool refs_eliminate(Program *p, Analyses *analyses);

#endif
