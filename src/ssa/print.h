// print.h: SSA as text, one instruction a line.
#ifndef SSA_PRINT_H
#define SSA_PRINT_H

#include "ssa/ssa.h"

void ssa_print(Text *out, const Proc *proc);

#endif
