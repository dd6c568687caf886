// refine.h: shows that one behaviour does all that another promises.
#ifndef PROVE_REFINE_H
#define PROVE_REFINE_H

#include "tests/prove/solver.h"

// From the best to the worst.
typedef enum {
    PROOF_UNCHANGED, // The two have one normal form.
    PROOF_FULL,
    PROOF_NARROW, // Only for inputs of NARROW_BITS.
    PROOF_UNDECIDED,
    PROOF_REFUTED,
} Proof;

enum { NARROW_BITS = 6 };

// {.terms = t, .solver = s} is ready.
typedef struct {
    Terms *terms;
    Solver *solver;
    Map equals; // By address: a term that has been proved equal.
} Refiner;

// Where `before` is not excluded, `*after` must have the same outcome. `*after` may become an equal
// behaviour that is more like `before`. These fill in `model` if they refute.
Proof refine_behaviour(Refiner *r, Term *before, Term **after, Model *model);

// No input may lead to a fault.
Proof refine_safety(Refiner *r, Term *behaviour, Model *model);

#endif
