// generation.h: frees the memory of the Core that passes have left behind.
#ifndef CORE_GENERATION_H
#define CORE_GENERATION_H

#include "core/core.h"

// From now on the program's code goes in `arena`, which must hold nothing else.
void generation_start(Program *p, Arena *arena);

// Copies what the program still uses, renumbers its variables and labels densely, and frees the
// rest, so every Var, Label and pointer that is held outside the program is void. It does so only
// after generation_start, and if the program has grown by half and to `least_vars` variables.
void generation_collect(Program *p, size_t least_vars);

#endif
