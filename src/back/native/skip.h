// skip.h: what the command line needs to know of the passes on SSA.
#ifndef BACK_NATIVE_SKIP_H
#define BACK_NATIVE_SKIP_H

#include "base/vec.h"

// Adds the names that --skip may give.
void ssa_list_skippable(Arena *a, StringVec *names);

#endif
