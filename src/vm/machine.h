// machine.h: compiles Core for the abstract machine (see code.h), and runs it in this process.
#ifndef VM_MACHINE_H
#define VM_MACHINE_H

#include "core/core.h"
#include "opt/pipeline.h"
#include "vm/engine.h"

extern const Target machine_target;

typedef struct {
    bool trace; // Each step of the user's code goes to stderr.

    // For programs that are loaded one after another, and share what is here.
    VEC(Cell *) imports;            // The first of Program.globals.
    uint64_t exceptions[EXN_COUNT]; // Zero until the first program is loaded.
} MachineOptions;

// These take a program that has been through pipeline_expand, and is not closed.

// Gives the closure of `main`, for engine_apply. It lasts as long as `a`, and `p` need not.
uint64_t machine_load(Arena *a, Program *p, MachineOptions *options);

// Runs the program with `argv` as Sys.argv. It may exit the process itself. Gives the exit status.
int machine_run(Program *p, bool trace, int argc, char **argv);

// Lists the code. Leaves out the library's unless `with_library`.
void machine_print(Text *out, Program *p, bool with_library);

#endif
