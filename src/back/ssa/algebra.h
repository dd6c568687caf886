// algebra.h: identities of arithmetic on words, which mostly cancel tagging.
#ifndef BACK_SSA_ALGEBRA_H
#define BACK_SSA_ALGEBRA_H

#include "back/ssa/range.h"

// `intern` gives an equal value if there is one, and otherwise adds the instruction to the code.
typedef struct Algebra Algebra;
struct Algebra {
    Proc *proc;
    Instr *(*intern)(Algebra *algebra, Instr *instr);
};

// A simpler way to get the result, or NULL. The operands may be put in a better order.
Instr *algebra_simplify(Algebra *g, Instr *instr);

// Rewrites the condition and the operands that it compares, or decides it.
Verdict algebra_simplify_test(Algebra *g, Instr *test);

// A value that is cheaper than `value`, or itself, and agrees with it in all but the top bit.
Instr *algebra_low_bits(Algebra *g, Instr *value);

// Whether `value` is `op` of something and a constant.
static inline bool ssa_match(const Instr *value, Op op, Instr **operand, int64_t *constant) {
    if (value->op != op || value->args.at[1]->op != OP_INT) return false;
    *operand = value->args.at[0];
    *constant = value->args.at[1]->imm;
    return true;
}

// Gives k if `number` is 2^k, and otherwise -1.
int exact_log2(int64_t number);

#endif
