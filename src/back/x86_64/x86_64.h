// x86_64.h: the native back end, for x86-64 Linux.
#ifndef BACK_X86_64_X86_64_H
#define BACK_X86_64_X86_64_H

#include "back/emission.h"

extern const Target x86_64_target;

// Writes a closed program as assembly for `cc -no-pie FILE.s libfecho.a -lm`. It cannot fail.
bool x86_64_emit(Program *p, Emission *emission);

#endif
