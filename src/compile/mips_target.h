// mips_target.h: `emit mips`, and building for SPIM and running it.
#ifndef COMPILE_MIPS_TARGET_H
#define COMPILE_MIPS_TARGET_H

#include "compile/compilation.h"

bool mips_target_print(Compilation *c, Text *out);
const char *mips_target_build(Compilation *c, Program *p);
int mips_target_run(Compilation *c, const char *path);

#endif
