// run.h: runs a function on unknown inputs, along every path, to find its behaviour.
//
//   behaviour ::= branch condition behaviour behaviour  |  outcome
//   outcome   ::= ending, an item of each input that can change, the result or the exception
//               | ending, why it stopped
//
// The interpreters are those of ordinary values but for run_decide. A path is run again from the
// start for each way that a decision can go.
#ifndef PROVE_RUN_H
#define PROVE_RUN_H

#include "back/regalloc/regalloc.h"
#include "tests/prove/term.h"

#include <setjmp.h>

// An excluded path promises nothing: its result is unspecified, or it goes round too often.
typedef enum { ENDING_RETURNS, ENDING_RAISES, ENDING_FAULTS, ENDING_EXCLUDED } Ending;

// How often a path may jump back or recur, so a `for` loop's body runs one time more.
enum { MOST_TURNS = 2 };

typedef enum {
    PARAMETER_INT,
    PARAMETER_INT32,
    PARAMETER_INT64,
    PARAMETER_ARRAY, // Of integers.
    PARAMETER_BYTES,
    PARAMETER_CELL, // Two mutable integers.
} ParameterKind;

typedef struct {
    Symbol name;
    ParameterKind kind;
    size_t alias; // The position of the first parameter that is the same block; else its own.
} Parameter;
typedef VEC(Parameter) ParameterVec;

// Every function runs as Core but that of `proc`, and that runs in registers if it has them.
typedef struct {
    const Program *program;
    const Proc *proc;
    const Allocation *allocation;
} Code;

typedef struct Object Object;
typedef struct Closure Closure;
typedef struct Binding Binding;

typedef struct {
    Term *condition;
    bool holds;
} Decision;

typedef struct {
    Terms *terms;
    Arena *arena; // For as long as the path.
    Code code;
    int64_t word_bytes;
    unsigned word_bits;

    VEC(Decision) decisions;
    VEC(const Fun *) active;
    VEC(Object *) objects;
    VEC(Closure *) closures; // Of Core that is not yet closed.
    unsigned turns;
    Term *is_safe;
    Term *outcome;
    jmp_buf stop;
} Run;

// What a call gives. An exception is one value.
typedef struct {
    bool has_raised;
    TermVec values;
} Result;

Term *run_behaviour(Terms *t, Code code, const Fun *entry, ParameterVec parameters);

// For the interpreters.

bool run_decide(Run *r, Term *condition);
void run_require(Run *r, Term *condition); // Or the path ends in a fault.
void run_turn(Run *r);
_Noreturn void run_stop(Run *r, Ending ending, const char *why);
Result run_returning(Run *r, Term *value);
Result run_raising(Run *r, Term *exception);

// Once Core is closed there is no `scope`, and the arguments end with the closure if it is needed.
Result run_call(Run *r, const Fun *fun, const Binding *scope, TermVec arguments);
Result run_core(Run *r, const Fun *fun, const Binding *scope, TermVec arguments);
Result run_ssa(Run *r, TermVec arguments);

#endif
