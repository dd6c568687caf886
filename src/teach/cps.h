// cps.h: continuation-passing style.
#ifndef TEACH_CPS_H
#define TEACH_CPS_H

#include "core/core.h"

// Afterwards every call is a tail call. A function takes two more parameters, the continuations
// for an exception and for its result. Continuations are functions whose variables are marked.
// `main` and what C calls keep their parameters, and make the continuations that return to C.
void cps_convert(Program *p);

#endif
