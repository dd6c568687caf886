// pipeline.h: takes the functions of a closed program to optimised SSA, one at a time.
#ifndef BACK_NATIVE_PIPELINE_H
#define BACK_NATIVE_PIPELINE_H

#include "back/ssa/isa.h"

// The procedure has been analysed and summarised. It is freed when this returns.
typedef void ProcConsumer(void *context, Proc *proc);

// Callees come before their callers, cycles apart.
void ssa_compile(const Program *p, const Isa *isa, const PassOptions *options,
                 ProcConsumer *consume, void *context);

// Tidies after a pass, and verifies if the options say so.
void ssa_finish_pass(Proc *proc, const char *name);

#endif
