// skip.h: what the command line needs to know of the passes on SSA.
#ifndef SSA_SKIP_H
#define SSA_SKIP_H

#include "base/base.h"

// Whether --skip may name this.
bool ssa_can_skip(const char *name);

#endif
