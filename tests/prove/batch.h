// batch.h: compiles a file of functions with the real passes, and checks each pass on each.
//
// Line 1 of the file is a prelude. Then each function has two lines: one defines `f`, with typed
// parameters, and the other gives it to Sys.opaque_identity.
#ifndef PROVE_BATCH_H
#define PROVE_BATCH_H

#include "core/target.h"
#include "tests/prove/refine.h"

// Functions, by their worst proof.
typedef struct {
    size_t of[PROOF_REFUTED + 1];
} Tally;

typedef struct {
    const char *home; // The compiler's lib/fecho.
    const Target *target;
    bool stops_early;      // At the first counterexample.
    bool writes_witnesses; // Of each function on samples, in place of proofs.
    Solver *solver;
    Tally tally;
} Session;

// What fails goes to stdout, as a program.
void batch_check(Session *session, const char *path);

#endif
