// solver.h: asks one Z3 process whether conditions can hold, and remembers what it said.
#ifndef PROVE_SOLVER_H
#define PROVE_SOLVER_H

#include "tests/prove/encode.h"
#include "tests/prove/model.h"

#include <stdio.h>

typedef enum { ANSWER_NEVER, ANSWER_UNKNOWN, ANSWER_SOMETIMES } Answer;

typedef struct {
    FILE *to, *from;
    int process;
    Arena arena;
    Map answers;   // See solver.c.
    FILE *journal; // May be NULL.
    size_t query_count;
} Solver;

void solver_start(Solver *s);
void solver_stop(Solver *s);

// Takes in the answers that the file has. With `adds`, it appends those that are found from now on.
void solver_use_journal(Solver *s, const char *path, bool adds);

// One query, in which ANSWER_SOMETIMES is only the encoding's word. Effort is limited by a count of
// Z3's steps, so the answer does not depend on the machine's speed.
Answer solver_ask(Solver *s, Terms *t, Term *condition, Encoding encoding, Model *model);

// Tries samples, the answers so far up to renaming, and then the encodings in turn. If the
// condition holds in some model, and `model` is not NULL, that receives it.
Answer solver_decide(Solver *s, Terms *t, Term *condition, Model *model);

#endif
