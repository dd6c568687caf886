// c_target.h: the targets that go through C: the host's C compiler, or any other, and WebAssembly.
#ifndef COMPILE_C_TARGET_H
#define COMPILE_C_TARGET_H

#include "compile/compilation.h"

// As Stage.print, Backend.build and Backend.run.
bool c_target_print(Compilation *c, Text *out);
const char *c_target_build(Compilation *c, Program *p);
const char *c_target_build_wasm(Compilation *c, Program *p);
int c_target_run_wasm(Compilation *c, const char *path);

#endif
