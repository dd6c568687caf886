// function.h: writes the code of one procedure.
#ifndef BACK_X86_64_FUNCTION_H
#define BACK_X86_64_FUNCTION_H

#include "back/x86_64/assembly.h"

void asm_function(Assembly *as, const Proc *proc, Allocation allocation);

#endif
