// isa.c: describes MIPS32 to the register allocator.
#include "back/mips/isa.h"
#include "back/mips/mips.h"

static const char *const stand_ins[] = {"CamlinternalMips",           "CamlinternalMipsCompare",
                                        "CamlinternalMipsHash",       "CamlinternalMipsInt64",
                                        "CamlinternalMipsMath",       "CamlinternalMipsDecimal",
                                        "CamlinternalMipsElementary", NULL};

const Target mips_target = {.name = "mips",
                            .word_bytes = WORD_BYTES,
                            .int_bits = 31,
                            .is_little_endian = true,
                            .stand_ins = stand_ins};

static const Register word_registers[] = {A0, A1, A2, A3, T0, T1, T2, T3, T4,
                                          T5, T6, T7, V0, S0, S1, S2, S3, S4};
static const Register float_registers[] = {F0 + 12, F0 + 14, F0 + 16, F0 + 18, F0,
                                           F0 + 2,  F0 + 4,  F0 + 6,  F0 + 8,  F0 + 10,
                                           F0 + 20, F0 + 22, F0 + 24};

enum { WORD_ARGUMENTS = 8, FLOAT_ARGUMENTS = 4 };

// Every instruction has three addresses and reads only registers, so there is little to say.

static RegisterSet clobbers(const Instr *instr) {
    (void)instr;
    return 0;
}

static Register natural_result(const Instr *instr) {
    (void)instr;
    return NO_REGISTER;
}

static int tied_operand(const Instr *instr) { return instr->op == OP_COPY ? 0 : -1; }

static bool reads_slot(const Instr *instr, size_t operand) {
    (void)instr;
    (void)operand;
    return false;
}

const Isa mips_isa = {
    .target = &mips_target,
    .files = {[BANK_WORD] = {{word_registers, COUNT_OF(word_registers)},
                             {word_registers, WORD_ARGUMENTS},
                             {word_registers, WORD_ARGUMENTS},
                             V1},
              [BANK_FLOAT] = {{float_registers, COUNT_OF(float_registers)},
                              {float_registers, FLOAT_ARGUMENTS},
                              {float_registers, FLOAT_ARGUMENTS},
                              F0 + 30}},
    .code_register = V0,
    .c_clobbers = ~(RegisterSet)(1 << S0 | 1 << S1 | 1 << S2 | 1 << S3 | 1 << S4),
    .clobbers = clobbers,
    .natural_result = natural_result,
    .tied_operand = tied_operand,
    .reads_slot = reads_slot,
};

const char *mips_register_name(unsigned reg) {
    static const char *const names[MAX_REGISTERS] = {
        "$zero", "$at",  "$v0",  "$v1",  "$a0",  "$a1",  "$a2",  "$a3",  "$t0",  "$t1",  "$t2",
        "$t3",   "$t4",  "$t5",  "$t6",  "$t7",  "$s0",  "$s1",  "$s2",  "$s3",  "$s4",  "$s5",
        "$s6",   "$s7",  "$t8",  "$t9",  "$k0",  "$k1",  "$gp",  "$sp",  "$fp",  "$ra",  "$f0",
        "$f1",   "$f2",  "$f3",  "$f4",  "$f5",  "$f6",  "$f7",  "$f8",  "$f9",  "$f10", "$f11",
        "$f12",  "$f13", "$f14", "$f15", "$f16", "$f17", "$f18", "$f19", "$f20", "$f21", "$f22",
        "$f23",  "$f24", "$f25", "$f26", "$f27", "$f28", "$f29", "$f30", "$f31"};
    return names[reg];
}
