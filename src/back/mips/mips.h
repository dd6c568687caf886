// mips.h: the back end for MIPS32, as the SPIM simulator runs it.
#ifndef BACK_MIPS_MIPS_H
#define BACK_MIPS_MIPS_H

#include "back/emission.h"

extern const Target mips_target;

// Writes a closed program and its runtime, which is one file of assembly. False after reporting
// what the target lacks.
bool mips_emit(Program *p, Emission *emission);

#endif
