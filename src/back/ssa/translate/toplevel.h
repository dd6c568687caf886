// toplevel.h: takes the handler of uncaught exceptions out of the program's top-level code.
#ifndef BACK_SSA_TRANSLATE_TOPLEVEL_H
#define BACK_SSA_TRANSLATE_TOPLEVEL_H

#include "core/core.h"

// Takes a closed program, and may give it a new `main` that calls the old one.
void ssa_isolate_toplevel(Program *p);

#endif
