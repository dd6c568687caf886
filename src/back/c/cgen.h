// cgen.h: the back end that writes C.
#ifndef BACK_C_CGEN_H
#define BACK_C_CGEN_H

#include "back/emission.h"

// Words are 64 bits wide on every host, so results never depend on it.
extern const Target cgen_target;

// Writes a closed program and the parts of the runtime that it needs as one C11 file. The program
// is of no use afterwards. It cannot fail.
bool cgen_emit(Program *p, Emission *emission);

#endif
