// apply.h: the functions behind unknown calls with too few or too many arguments.
#ifndef CLOSE_APPLY_H
#define CLOSE_APPLY_H

#include "core/core.h"

// Adds them to Program.funs, and sets `call.code` in each of `calls` that may need one. `values`
// lists the functions that a closure can hold. Only the cases that those allow are generated.
void apply_generate(Program *p, FunVec values, ExprVec calls);

#endif
