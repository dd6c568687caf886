// globals.h: moves top-level values out of closures and into globals and static data.
#ifndef CONVERT_GLOBALS_H
#define CONVERT_GLOBALS_H

#include "core/core.h"

// Afterwards the functions that structures bind have only other such functions as free variables.
void globals_assign(Program *p);

#endif
