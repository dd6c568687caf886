// eval.h: the big-step semantics of OCaml's functional core, as a program.
#ifndef TEACH_EVAL_EVAL_H
#define TEACH_EVAL_EVAL_H

#include "typing/tree/program.h"

typedef struct {
    bool substitutes; // Instead of keeping environments and closures.
    bool traces;      // The derivation goes to stderr.
} EvalOptions;

// Runs a unit that has been typed, and gives its exit status. If it uses anything outside the core,
// reports that and gives 2 without running any of it.
int eval_unit(Typer *t, const Unit *unit, EvalOptions options);

#endif
