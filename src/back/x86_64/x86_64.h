// x86_64.h: the native back end, for x86-64 Linux. Each function takes a closed program.
#ifndef BACK_X86_64_X86_64_H
#define BACK_X86_64_X86_64_H

#include "opt/pipeline.h"

extern const Target x86_64_target;

// Writes assembly for `cc -no-pie FILE.s libfecho.a -lm`. Without `with_library` it shows only the
// user's functions, and is for reading.
void x86_64_emit(Text *out, Program *p, const PassOptions *options, bool with_library);

// Writes the SSA that instruction selection starts from.
void x86_64_print_ssa(Text *out, Program *p, const PassOptions *options, bool with_library,
                      bool as_dot);

#endif
