// witness.h: a function and its inputs, as an OCaml program that prints what comes of them.
#ifndef PROVE_WITNESS_H
#define PROVE_WITNESS_H

#include "tests/prove/model.h"
#include "tests/prove/run.h"

typedef struct {
    Terms *terms;
    const Target *target;
    ParameterVec parameters;
    const Model *model;
    Term *behaviour; // The right one.
} Witness;

// What the program prints if the function has that behaviour, or else what goes wrong.
const char *witness_describe(const Witness *w, Term *behaviour);

// Whether the program can print all of the outcome, and in little memory.
bool witness_is_printable(const Witness *w);

// A phrase that calls `f`, and prints one line.
void witness_write_call(const Witness *w, Text *out);

#endif
