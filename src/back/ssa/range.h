// range.h: what the instructions that compute a word show of its value.
#ifndef BACK_SSA_RANGE_H
#define BACK_SSA_RANGE_H

#include "back/ssa/isa.h"

// Signed and inclusive.
typedef struct {
    int64_t low, high;
} Range;

unsigned ssa_word_bits(const Proc *proc);
Range range_of_bits(unsigned bits); // All that a signed number of this width can be.

// Looks only a few instructions deep.
Range ssa_range(const Proc *proc, const Instr *value);

// The range of the result, given those of the first two operands.
Range range_of_result(const Proc *proc, const Instr *instr, Range x, Range y);

// Whether x + constant cannot overflow.
bool range_can_add(const Proc *proc, Range x, int64_t constant);

typedef enum { PARITY_UNKNOWN, PARITY_EVEN, PARITY_ODD } Parity;

// Of a word that is used as a number, so that one of KIND_VALUE is a tagged integer. The converse
// fails: an odd word may be an Int64, and what it meets may be even.
Parity ssa_parity(const Instr *number);

typedef enum { VERDICT_UNKNOWN, VERDICT_TRUE, VERDICT_FALSE } Verdict;

static inline Verdict verdict_of(bool holds) { return holds ? VERDICT_TRUE : VERDICT_FALSE; }
static inline Verdict verdict_negated(Verdict verdict) {
    return verdict == VERDICT_UNKNOWN ? verdict : verdict_of(verdict == VERDICT_FALSE);
}

Verdict range_compare(Cond cond, Range x, Range y);

#endif
