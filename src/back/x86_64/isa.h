// isa.h: the registers of x86-64, and the conventions that runtime/x86_64 shares.
//
// r15 is the allocation pointer. rcx and xmm15 are scratch; with rcx free, shifts need no care.
// Arguments and results go in rax, rdi, rsi, rdx, r8-r11, rbx and r12, and in xmm0-xmm11.
#ifndef BACK_X86_64_ISA_H
#define BACK_X86_64_ISA_H

#include "back/ssa/isa.h"

// In the order of their encodings.
// clang-format off
enum {
    RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R8, R9, R10, R11, R12, R13, R14, R15,
    XMM0, XMM15 = XMM0 + 15,
};
// clang-format on

// C's fourth argument waits here until the scratch register is free to take it.
enum { C_FOURTH_ARGUMENT = R11 };

extern const Isa x86_64_isa;

static inline bool fits_int32(int64_t number) { return INT32_MIN <= number && number <= INT32_MAX; }

// Programs are linked at low addresses, so every address is an immediate too.
static inline bool is_immediate(const Instr *value) {
    if (value->op == OP_INT) return fits_int32(value->imm);
    return ssa_is(value, IS_CONSTANT) && value->op != OP_FLOAT;
}

// Folds arithmetic into addresses, and puts in registers the constants that cannot be operands.
void x86_64_select(Proc *proc);

#endif
