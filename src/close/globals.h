// globals.h: moves top-level values out of closures and into globals and static data.
#ifndef CLOSE_GLOBALS_H
#define CLOSE_GLOBALS_H

#include "core/core.h"

// Afterwards the functions that structures bind have only other such functions as free variables.
void globals_assign(Program *p);

#endif
