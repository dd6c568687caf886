// skip.h: what the command line needs to know of the passes on SSA.
#ifndef BACK_NATIVE_SKIP_H
#define BACK_NATIVE_SKIP_H

#include "base/base.h"

// Whether --skip may name this.
bool ssa_can_skip(const char *name);

#endif
