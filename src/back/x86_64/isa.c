// isa.c: describes x86-64 to the register allocator.
#include "back/x86_64/isa.h"
#include "back/x86_64/x86_64.h"

const Target x86_64_target = {.name = "x86-64",
                              .word_bytes = 8,
                              .int_bits = 63,
                              .is_little_endian = true,
                              .has_poll_instruction = true,
                              .notes_raise_sites = true};

// Every function starts from the same end, which leaves the other for its callers.
static const Register word_registers[] = {RAX, RDI, RSI, RDX, R8,  R9, R10,
                                          R11, RBP, RBX, R12, R13, R14};
static const Register word_arguments[] = {RAX, RDI, RSI, RDX, R8, R9, R10, R11, RBX, R12};
static const Register c_word_arguments[] = {RDI, RSI, RDX, C_FOURTH_ARGUMENT, R8, R9};
static const Register float_registers[] = {XMM0,      XMM0 + 1,  XMM0 + 2,  XMM0 + 3,  XMM0 + 4,
                                           XMM0 + 5,  XMM0 + 6,  XMM0 + 7,  XMM0 + 8,  XMM0 + 9,
                                           XMM0 + 10, XMM0 + 11, XMM0 + 12, XMM0 + 13, XMM0 + 14};

enum { FLOAT_ARGUMENTS = 12, C_FLOAT_ARGUMENTS = 8 };

static Register natural_result(const Instr *instr) {
    if (instr->op == OP_DIV) return RAX;
    return instr->op == OP_MOD || instr->op == OP_MUL_HIGH ? RDX : NO_REGISTER;
}

static RegisterSet clobbers(const Instr *instr) {
    return natural_result(instr) == NO_REGISTER ? 0 : register_bit(RAX) | register_bit(RDX);
}

static bool is_two_address(Op op) {
    return (op >= OP_ADD && op <= OP_MUL) || (op >= OP_AND && op <= OP_XOR) ||
           (op >= OP_FADD && op <= OP_FDIV);
}

static int tied_operand(const Instr *instr) {
    Op op = instr->op;
    if (op == OP_SELECT) return ssa_is(instr->args.at[3], IS_CONSTANT) ? 2 : 3;
    bool is_shift = op >= OP_SHL && op <= OP_UNTAG;
    bool is_unary =
        op == OP_COPY || (op >= OP_EXTEND32 && op <= OP_BSWAP) || (op >= OP_FNEG && op <= OP_FSQRT);
    return is_two_address(op) || is_shift || is_unary || op == OP_SCALED_ADD ? 0 : -1;
}

static bool reads_slot(const Instr *instr, size_t operand) {
    (void)operand;
    return is_two_address(instr->op) || ssa_is(instr, HAS_COND);
}

#define LIST(registers) \
    { (registers), COUNT_OF(registers) }

const Isa x86_64_isa = {
    .target = &x86_64_target,
    .files = {[BANK_WORD] = {LIST(word_registers), LIST(word_arguments), LIST(c_word_arguments),
                             RCX},
              [BANK_FLOAT] = {LIST(float_registers),
                              {float_registers, FLOAT_ARGUMENTS},
                              {float_registers, C_FLOAT_ARGUMENTS},
                              XMM15}},
    .code_register = RBP,
    .handler_slots = 2,
    .has_rotations = true,
    .has_locals = true,
    // C preserves rbp too, but that is where the stack pointer waits.
    .notes_raises = true,
    .c_clobbers = ~(RegisterSet)(1 << RBX | 1 << R12 | 1 << R13 | 1 << R14),
    .clobbers = clobbers,
    .natural_result = natural_result,
    .tied_operand = tied_operand,
    .reads_slot = reads_slot,
};
