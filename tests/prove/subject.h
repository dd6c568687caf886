// subject.h: one function, as it goes through the passes.
#ifndef PROVE_SUBJECT_H
#define PROVE_SUBJECT_H

#include "tests/prove/refine.h"
#include "tests/prove/run.h"

// A way to call it: with distinct blocks, or with one block for all parameters of a kind.
typedef struct {
    ParameterVec parameters;
    Term *raw;     // Its behaviour after the latest pass.
    Term *swept;   // The same, in the terms of earlier passes where it can be.
    Term *as_core; // Its behaviour when each procedure's translation starts.
} Scenario;

typedef struct {
    Str prelude, text;
    const Fun *entry;
    bool writes;
    VEC(Scenario) scenarios;
    Proof worst;
} Subject;

// Finds the behaviour of the code as it was lowered, and shows that it has no fault.
void subject_start(Subject *s, Refiner *r, Code code);

// Shows that the code after `pass` does what it did before. If not, it prints why.
void subject_check(Subject *s, Refiner *r, Code code, const char *pass);

// Once Core is closed; and then before each procedure, as the others run as Core.
void subject_keep_core(Subject *s);
void subject_return_to_core(Subject *s);

// Prints calls of it on samples, each followed by (* prints: LINE *).
void subject_write_witnesses(const Subject *s, Terms *t, const Target *target);

#endif
