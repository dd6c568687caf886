// function.h: writes one procedure whose registers have been allocated.
#ifndef MIPS_FUNCTION_H
#define MIPS_FUNCTION_H

#include "mips/assembly.h"

void mips_function(Mips *m, const Proc *proc, Allocation allocation);

#endif
