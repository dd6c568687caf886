// stages.h: the forms of a program that `emit` prints and `run --stage` runs.
#ifndef COMPILE_STAGES_H
#define COMPILE_STAGES_H

#include "compile/compilation.h"

typedef struct {
    const char *name;
    // Compiles the program as far as the stage and prints it. If this is NULL, the stage is Core
    // as `transform` leaves it.
    bool (*print)(Compilation *c, Text *out);
    // Rewrites the result of compilation_core. A stage that has one can be run.
    void (*transform)(Compilation *c, Program *p);
    bool closes;       // The transformation includes compilation_close.
    bool is_optimised; // Even without -O.
    bool has_only_tail_calls;
    bool has_graph; // Takes --dot.
} Stage;

// NULL after reporting an error.
const Stage *stage_find(Diag *diag, const char *name, bool must_run);

// Adds the names, with spaces between them.
void stage_list(Text *out, bool must_run);

// Prints the stage that the options name.
bool stage_emit(Compilation *c, Text *out);

// The signature of each named unit, after compilation_check.
void stage_print_signatures(Compilation *c, Text *out);

#endif
