// function.h: writes one procedure whose registers have been allocated.
#ifndef BACK_MIPS_FUNCTION_H
#define BACK_MIPS_FUNCTION_H

#include "back/mips/assembly.h"

void mips_function(Mips *m, const Proc *proc, Allocation allocation);

#endif
