// cgen.h: the back end that writes C.
#ifndef BACK_C_CGEN_H
#define BACK_C_CGEN_H

#include "core/core.h"

// Words are 64 bits wide on every host, so results never depend on it.
extern const Target cgen_target;

// The files of the runtime, each named by its path from the library's folder: "runtime/gc/heap.c".
typedef struct {
    const char *path;
    const char *text;
} RuntimeFile;
typedef VEC(RuntimeFile) RuntimeFiles;

// Writes a closed program and the parts of the runtime that it needs as one C11 file. The program
// is of no use afterwards.
void cgen_emit(Text *out, Program *p, RuntimeFiles runtime);

#endif
