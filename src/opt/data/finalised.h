// finalised.h: keeps a block that has a finaliser alive until the program last reads it.
//
// To reuse a field that is already known would let the block die early. So where a program can
// reach Gc.finalise, no field is known across a call or a poll unless its block cannot have
// escaped.
#ifndef OPT_DATA_FINALISED_H
#define OPT_DATA_FINALISED_H

#include "opt/analysis/analyses.h"

// Before the optimiser: sets `has_finalisers` and `has_weak_pointers`, and makes mutable the blocks
// that plainly get one, so that each is really allocated, and is passed whole.
bool finalised_pin_blocks(Program *p, Analyses *analyses);

// After it: makes every field mutable, which tells the back ends.
bool finalised_pin_loads(Program *p, Analyses *analyses);

#endif
