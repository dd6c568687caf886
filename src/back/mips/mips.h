// mips.h: the back end for MIPS32, as the SPIM simulator runs it.
#ifndef BACK_MIPS_MIPS_H
#define BACK_MIPS_MIPS_H

#include "base/diag.h"
#include "opt/pipeline.h"

extern const Target mips_target;

// What SPIM allows unless it is told otherwise. The heap is what `data` leaves of `memory`.
enum {
    SPIM_CODE_BYTES = 64 << 10,
    SPIM_DATA_BYTES = 128 << 10,
    SPIM_MEMORY_BYTES = 1 << 20,
    SPIM_STACK_BYTES = 256 << 10,
};

typedef struct {
    const char *runtime; // The text of runtime/mips/runtime.s.
    size_t heap_bytes, stack_bytes;
    int output_descriptor; // Where the program's standard output goes.

    // Set by mips_emit: the options that SPIM needs for this program, usually none.
    VEC(const char *) spim_options;
} MipsJob;

// Writes a closed program and its runtime. False after reporting what the target lacks.
bool mips_emit(Text *out, Diag *diag, Program *p, const PassOptions *options, MipsJob *job);

#endif
