// check_shapes.h: makes a program assert, as it runs, each shape that the optimiser relied on.
#ifndef OPT_DATA_CHECK_SHAPES_H
#define OPT_DATA_CHECK_SHAPES_H

#include "opt/analysis/analyses.h"

// For a program whose generic primitives are settled, but not yet expanded.
bool check_shapes(Program *p, Analyses *analyses);

#endif
