// term.h: formulas over 64-bit words. A narrower word is one that is sign-extended.
//
// Terms are interned, and their constructors keep a normal form, so most code that computes the
// same gives the same pointer. The normal form folds constants, flattens sums, and takes a known
// lowest bit out of an operation. It never decides a comparison from bounds: that is for Z3.
// self_test.c checks it.
#ifndef PROVE_TERM_H
#define PROVE_TERM_H

#include "base/map.h"
#include "base/vec.h"

typedef enum {
    TERM_CONSTANT, // `number`
    TERM_INPUT,    // Any word from `low` to `high`; `number` tells inputs apart.
    TERM_ITEM,     // Likewise, but a function of its argument: what an array holds at first.
    TERM_SUM,      // `number` plus each argument times its factor, wrapped to `bits`.
    TERM_MUL,
    TERM_MUL_HIGH,
    TERM_DIV, // These two give 0 if the divisor is 0.
    TERM_MOD,
    TERM_AND,
    TERM_OR,
    TERM_XOR,
    TERM_SHL, // Counts are modulo 64.
    TERM_SHR,
    TERM_SAR,
    TERM_IF,

    // Conditions, which evaluate to 0 or 1.
    TERM_TRUTH, // `number`
    TERM_EQUAL,
    TERM_LESS,
    TERM_BELOW, // Unsigned.
    TERM_NOT,
    TERM_BOTH,

    // Behaviours; see run.h.
    TERM_OUTCOME, // A list of words.
    TERM_BRANCH,  // A condition and two behaviours.
} TermOp;

typedef struct Term Term;
typedef VEC(Term *) TermVec;

struct Term {
    TermOp op;
    unsigned bits;
    bool wraps; // Of a sum: whether it can overflow.
    int64_t number;
    TermVec args;
    int64_t *factors;
    int64_t low, high; // Bounds on its value.
    uint64_t hash;     // Of its structure, so that no order depends on when a term was made.
    Term *next_with_hash;
    int64_t *samples; // See model.h.
};

// {.arena = a} is empty.
typedef struct {
    Arena *arena;
    Map interned;
    bool is_literal; // Constructors only fold constants.
} Terms;

static inline bool term_is_condition(const Term *x) {
    return x->op >= TERM_TRUTH && x->op <= TERM_BOTH;
}
static inline bool term_is_constant(const Term *x) {
    return x->op == TERM_CONSTANT || x->op == TERM_TRUTH;
}
static inline bool term_is(const Term *x, int64_t number) {
    return term_is_constant(x) && x->number == number;
}
static inline bool term_is_free(const Term *x) { return x->op == TERM_INPUT || x->op == TERM_ITEM; }

static inline int64_t greatest_of_bits(unsigned bits) {
    return (int64_t)(((uint64_t)1 << (bits - 1)) - 1);
}
int64_t wrap_to_bits(uint64_t number, unsigned bits);
unsigned term_width(const Term *x); // The fewest bits that its bounds allow.
uint64_t scramble(uint64_t hash, uint64_t word);

// What an operation of two arguments gives.
int64_t term_compute(TermOp op, int64_t x, int64_t y);

Term *term_constant(Terms *t, int64_t number);
Term *term_truth(Terms *t, bool holds);
Term *term_input(Terms *t, int64_t name, int64_t low, int64_t high);
Term *term_item(Terms *t, int64_t name, Term *offset, int64_t low, int64_t high);

Term *term_add(Terms *t, Term *x, Term *y);
Term *term_sub(Terms *t, Term *x, Term *y);
Term *term_affine(Terms *t, int64_t factor, Term *x, int64_t addend);
Term *term_wrap(Terms *t, unsigned bits, Term *x);
Term *term_binary(Terms *t, TermOp op, Term *x, Term *y); // MUL to SAR, and EQUAL to BELOW.
Term *term_with(Terms *t, TermOp op, Term *x, int64_t y);
Term *term_if(Terms *t, Term *condition, Term *yes, Term *no); // Of any sort.

Term *term_not(Terms *t, Term *x);
Term *term_both(Terms *t, Term *x, Term *y);
Term *term_either(Terms *t, Term *x, Term *y);
Term *term_differs(Terms *t, Term *x, Term *y); // Two words or two conditions.
Term *term_outcome(Terms *t, TermVec words);

// `model` with other arguments.
Term *term_remake(Terms *t, Term *model, Term **args);

// The distinct terms under `root`, each after its arguments. `positions` receives, by address, one
// more than the place of each.
TermVec term_parts(Arena *a, Term *root, Map *positions);

#endif
