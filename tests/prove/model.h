// model.h: what terms evaluate to, given values for their inputs.
#ifndef PROVE_MODEL_H
#define PROVE_MODEL_H

#include "tests/prove/term.h"

// The first SMALL_SAMPLES have only small inputs. The others favour the edges.
enum { SAMPLE_COUNT = 64, SMALL_SAMPLES = 24 };

typedef struct {
    const Term *free; // An input or an item.
    int64_t offset;   // Of an item.
    int64_t value;
} Choice;

// An input that has no choice is as in the sample.
typedef struct {
    unsigned sample;
    VEC(Choice) choices;
} Model;

int64_t model_evaluate(const Model *model, Term *x);

// The outcome that a behaviour leads to.
Term *model_outcome(const Model *model, Term *behaviour);

// The values of a word or a condition in every sample.
const int64_t *model_samples(Terms *t, Term *x);

// Whether a sample makes the condition hold. If so, `model` becomes the first that does.
bool model_from_samples(Terms *t, Term *condition, Model *model);

#endif
