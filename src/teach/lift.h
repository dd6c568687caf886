// lift.h: lambda lifting.
#ifndef TEACH_LIFT_H
#define TEACH_LIFT_H

#include "core/core.h"

// Afterwards `main` starts by binding every function. A function's free variables have become its
// first parameters, and where it was a value, it is partially applied to them by an unknown call.
void lift_functions(Program *p);

#endif
