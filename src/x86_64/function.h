// function.h: writes the code of one procedure.
#ifndef X86_64_FUNCTION_H
#define X86_64_FUNCTION_H

#include "x86_64/assembly.h"

void asm_function(Assembly *as, const Proc *proc, Allocation allocation);

#endif
