// dummies.h: finds whether the program can break the promise of a type, and if so believes less.
#ifndef OPT_DATA_DUMMIES_H
#define OPT_DATA_DUMMIES_H

#include "opt/analysis/analyses.h"

// Sets Shapes.dummies, and weakens each shape that only a type vouches for. Afterwards a variable's
// shape is true of its value, whatever Obj.magic has done. It runs before any pass reads a shape.
bool dummies_allow_for(Program *p, Analyses *analyses);

#endif
