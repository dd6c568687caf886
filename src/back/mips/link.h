// link.h: settles what a closed program's external calls refer to, as there is no linker.
#ifndef BACK_MIPS_LINK_H
#define BACK_MIPS_LINK_H

#include "base/diag.h"
#include "core/core.h"

// Calls the stand-ins that the program offers, and drops the functions that are then unused. False
// after reporting each primitive that is still needed and is not in `runtime`.
bool mips_link(Program *p, Diag *diag, const char *runtime);

#endif
