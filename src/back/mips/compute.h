// compute.h: the instructions that neither jump nor touch the frame.
#ifndef BACK_MIPS_COMPUTE_H
#define BACK_MIPS_COMPUTE_H

#include "back/mips/assembly.h"

// The name of a register that holds the operand: its own, or `spare` once a constant is there.
const char *mips_operand(Mips *m, Location operand, Register spare);
void mips_load_constant(Mips *m, const Instr *constant, Register to);
void mips_move(Mips *m, Register to, Register from);
// `to` = `from` + `amount`, whatever its size. It may use the second temporary.
void mips_add_constant(Mips *m, const char *to, const char *from, int64_t amount);

// Jumps if `cond` holds of the step's first two operands.
void mips_branch(Mips *m, const Step *step, Cond cond, uint32_t label);

void mips_compute(Mips *m, const Step *step);

#endif
