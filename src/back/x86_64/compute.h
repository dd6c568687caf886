// compute.h: writes the instructions that involve no control flow.
#ifndef BACK_X86_64_COMPUTE_H
#define BACK_X86_64_COMPUTE_H

#include "back/x86_64/assembly.h"

enum { MAX_OPERANDS = 4 };

// An instruction and where its operands are. At most one is in memory, constants apart.
typedef struct {
    const Instr *instr;
    Operand result;
    Operand args[MAX_OPERANDS];
} Operation;

Operand operation_address(const Operation *o); // Of a load, a store or a scaled add.
void asm_compute(Assembly *as, const Operation *o);

// Compares the first two operands. Gives the suffix, as in `jne`, that tests for `cond`, which is
// the instruction's condition or its negation.
const char *asm_test(Assembly *as, const Operation *o, Cond cond);

#endif
