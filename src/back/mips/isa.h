// isa.h: the registers of MIPS32, and what each is for.
#ifndef BACK_MIPS_ISA_H
#define BACK_MIPS_ISA_H

#include "back/ssa/isa.h"

// By their hardware numbers. A double takes an even float register and the next.
// clang-format off
enum {
    ZERO, AT, V0, V1, A0, A1, A2, A3, T0, T1, T2, T3, T4, T5, T6, T7,
    S0, S1, S2, S3, S4, S5, S6, S7, T8, T9, K0, K1, GP, SP, FP, RA,
    F0,
};
// clang-format on

// The allocator sees none of these. $s5 is the stack's limit, $s6 the heap's, $s7 the allocation
// pointer and $fp the latest handler.
enum {
    FIRST_TEMPORARY = T8, // These hold constants and addresses within one step.
    SECOND_TEMPORARY = T9,
    FIRST_FLOAT_TEMPORARY = F0 + 26,
    SECOND_FLOAT_TEMPORARY = F0 + 28,
};

enum { WORD_BYTES = 4 };

extern const Isa mips_isa;

const char *mips_register_name(unsigned reg);

#endif
