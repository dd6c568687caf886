// compute.c: arithmetic, comparisons, loads and stores. The result may be in any operand's
// register.
#include "back/x86_64/compute.h"

#include <stdio.h>

static Operand scratch_for(Operand result) {
    return operand_register(register_is_float(result.reg) ? XMM15 : RCX);
}

// `operand` if it is a register, and otherwise `scratch`, to which it is moved.
static Operand in_register(Assembly *as, Operand operand, Register scratch) {
    if (operand.kind == OPERAND_REGISTER) return operand;
    asm_move(as, operand, operand_register(scratch));
    return operand_register(scratch);
}

static bool is_number(Operand operand) {
    return operand.kind == OPERAND_IMMEDIATE && !operand.symbol;
}

// Arithmetic

static void two_address(Assembly *as, const char *mnemonic, bool commutes, const Operation *o) {
    Operand x = o->args[0];
    Operand y = o->args[1];
    Operand result = o->result;
    if (!operand_is(x, result.reg) && operand_reads(y, result.reg)) {
        bool can_swap = commutes && !operand_reads(x, result.reg) &&
                        (x.kind != OPERAND_IMMEDIATE || fits_int32(x.number));
        if (can_swap) {
            y = o->args[0];
            x = o->args[1];
        } else {
            asm_move(as, y, scratch_for(result));
            y = scratch_for(result);
        }
    }
    asm_move(as, x, result);
    asm_binary(as, mnemonic, y, result);
}

static void add(Assembly *as, const Operation *o) {
    Operand x = o->args[0];
    Operand y = o->args[1];
    bool needs_move = !operand_is(x, o->result.reg) && !operand_is(y, o->result.reg);
    if (!needs_move || x.kind != OPERAND_REGISTER ||
        (y.kind != OPERAND_REGISTER && !is_number(y))) {
        two_address(as, "addq", true, o);
        return;
    }
    Operand sum = operand_memory(x.reg, y.number);
    sum.index = y.reg;
    asm_binary(as, "leaq", sum, o->result);
}

static void multiply(Assembly *as, const Operation *o) {
    Operand x = o->args[0];
    int64_t factor = o->args[1].number;
    if (!is_number(o->args[1]) || x.kind == OPERAND_IMMEDIATE) {
        two_address(as, "imulq", true, o);
    } else if (x.kind == OPERAND_REGISTER && (factor == 3 || factor == 5 || factor == 9)) {
        Operand product = operand_memory(x.reg, 0);
        product.index = x.reg;
        product.shift = factor == 9 ? 3 : (uint8_t)(factor / 2);
        asm_binary(as, "leaq", product, o->result);
    } else {
        char mnemonic[32];
        snprintf(mnemonic, sizeof mnemonic, "imulq $%d,", (int)factor);
        asm_binary(as, mnemonic, x, o->result);
    }
}

static void conjunction(Assembly *as, const Operation *o) {
    if (is_number(o->args[1]) && o->args[1].number == UINT32_MAX)
        asm_binary(as, "movl", operand_narrowed(o->args[0], 4), operand_narrowed(o->result, 4));
    else
        two_address(as, "andq", true, o);
}

// These take one operand in rax, and leave their results in rax and rdx.
static void through_rax(Assembly *as, const Operation *o) {
    Op op = o->instr->op;
    bool swaps = op == OP_MUL_HIGH && o->args[1].kind == OPERAND_IMMEDIATE;
    Operand x = o->args[swaps];
    Operand y = o->args[!swaps];
    if (y.kind != OPERAND_REGISTER || y.reg == RAX || (y.reg == RDX && op != OP_MUL_HIGH)) {
        asm_move(as, y, operand_register(RCX));
        y = operand_register(RCX);
    }
    asm_move(as, x, operand_register(RAX));
    if (op != OP_MUL_HIGH) asm_line(as, "cqto");
    asm_unary(as, op == OP_MUL_HIGH ? "imulq" : "idivq", y);
    asm_move(as, operand_register(op == OP_DIV ? RAX : RDX), o->result);
}

static void shift(Assembly *as, const char *mnemonic, const Operation *o, Operand count) {
    if (is_number(count)) {
        count.number &= 63;
    } else {
        asm_move(as, count, operand_register(RCX));
        count = operand_narrowed(operand_register(RCX), 1);
    }
    asm_move(as, o->args[0], o->result);
    asm_binary(as, mnemonic, count, o->result);
}

static void shift_left(Assembly *as, const Operation *o) {
    Operand x = o->args[0];
    bool doubles = is_number(o->args[1]) && o->args[1].number == 1 && x.kind == OPERAND_REGISTER;
    if (doubles)
        add(as, &(Operation){o->instr, o->result, {x, x}});
    else
        shift(as, "shlq", o, o->args[1]);
}

static void in_place(Assembly *as, const char *mnemonic, const Operation *o) {
    asm_move(as, o->args[0], o->result);
    asm_unary(as, mnemonic, o->result);
}

// Comparisons

static void compare_words(Assembly *as, Cond cond, Operand x, Operand y) {
    if (x.kind == OPERAND_MEMORY && x.bytes == 1) {
        asm_binary(as, "cmpb", y, x);
    } else if (cond != COND_DISJOINT && cond != COND_OVERLAP) {
        bool is_zero = is_number(y) && y.number == 0 && x.kind == OPERAND_REGISTER;
        asm_binary(as, is_zero ? "testq" : "cmpq", is_zero ? x : y, x);
    } else if (is_number(y) && y.number >= 0 && y.number <= INT8_MAX) {
        asm_binary(as, "testb", y, operand_narrowed(x, 1));
    } else {
        asm_binary(as, "testq", y, x);
    }
}

// A nan makes ucomisd say "below", so "less" is asked as "greater" with the operands swapped.
static void compare_floats(Assembly *as, Cond cond, Operand x, Operand y) {
    if (cond == COND_FEQ || cond == COND_FNE) {
        asm_move(as, x, operand_register(XMM15));
        asm_binary(as, "cmpeqsd", y, operand_register(XMM15));
        asm_line(as, "movd %xmm15, %ecx");
        asm_line(as, "testl %ecx, %ecx");
        return;
    }
    bool swaps =
        cond == COND_FLT || cond == COND_NOT_FLT || cond == COND_FLE || cond == COND_NOT_FLE;
    Operand greater = in_register(as, swaps ? y : x, XMM15);
    asm_binary(as, "ucomisd", swaps ? x : y, greater);
}

static const char *suffix_of(Cond cond) {
    static const char *const suffixes[] = {
        [COND_EQ] = "e",    [COND_NE] = "ne",        [COND_LT] = "l",       [COND_GE] = "ge",
        [COND_GT] = "g",    [COND_LE] = "le",        [COND_BELOW] = "b",    [COND_NOT_BELOW] = "ae",
        [COND_ABOVE] = "a", [COND_NOT_ABOVE] = "be", [COND_DISJOINT] = "z", [COND_OVERLAP] = "nz",
        [COND_FEQ] = "nz",  [COND_FNE] = "z",        [COND_FLT] = "a",      [COND_NOT_FLT] = "be",
        [COND_FGT] = "a",   [COND_NOT_FGT] = "be",   [COND_FLE] = "ae",     [COND_NOT_FLE] = "b",
        [COND_FGE] = "ae",  [COND_NOT_FGE] = "b"};
    return suffixes[cond];
}

const char *asm_test(Assembly *as, const Operation *o, Cond cond) {
    (cond_is_float(cond) ? compare_floats : compare_words)(as, cond, o->args[0], o->args[1]);
    return suffix_of(cond);
}

static void materialise_test(Assembly *as, const Operation *o) {
    const char *suffix = asm_test(as, o, o->instr->cond);
    text_printf(as->out, "\tset%s %%cl\n", suffix);
    asm_binary(as, "movzbl", operand_narrowed(operand_register(RCX), 1),
               operand_narrowed(o->result, 4));
}

// One choice is moved to the result, and the other replaces it if need be.
static void select_word(Assembly *as, const Operation *o) {
    Register result = o->result.reg;
    bool starts_with_first =
        operand_reads(o->args[2], result) ||
        (o->args[2].kind == OPERAND_IMMEDIATE && !operand_reads(o->args[3], result));
    Operand initial = o->args[starts_with_first ? 2 : 3];
    Operand other = o->args[starts_with_first ? 3 : 2];
    Cond cond = starts_with_first ? cond_negated(o->instr->cond) : o->instr->cond;

    char mnemonic[16];
    snprintf(mnemonic, sizeof mnemonic, "cmov%s", asm_test(as, o, cond));
    if (other.kind == OPERAND_IMMEDIATE || operand_reads(other, result)) {
        asm_move(as, other, operand_register(RCX));
        other = operand_register(RCX);
    }
    asm_move(as, initial, o->result);
    asm_binary(as, mnemonic, other, o->result);
}

// Memory

Operand operation_address(const Operation *o) {
    size_t position = ssa_base_position(o->instr);
    Operand address = operand_memory(o->args[position].reg, o->instr->imm);
    address.symbol = o->args[position].symbol;
    if (ssa_index(o->instr)) {
        address.index = o->args[position + 1].reg;
        address.shift = o->instr->access.shift;
    }
    return address;
}

static void load(Assembly *as, const Operation *o) {
    uint8_t bytes = o->instr->access.bytes;
    Operand address = operation_address(o);
    if (bytes == 4 && o->instr->kind == KIND_FLOAT) {
        asm_binary(as, "movss", address, o->result);
        asm_binary(as, "cvtss2sd", o->result, o->result);
        return;
    }
    if (bytes == 8)
        asm_move(as, address, o->result);
    else if (bytes == 4)
        asm_binary(as, "movslq", address, o->result);
    else
        asm_binary(as, bytes == 2 ? "movzwl" : "movzbl", address, operand_narrowed(o->result, 4));
}

static void store(Assembly *as, const Operation *o) {
    static const char *const mnemonics[] = {[1] = "movb", [2] = "movw", [4] = "movl"};
    uint8_t bytes = o->instr->access.bytes;
    Operand value = o->args[0];
    if (bytes == 8) {
        asm_move(as, value, operation_address(o));
        return;
    }
    if (o->instr->args.at[0]->kind == KIND_FLOAT) {
        Operand single = operand_register(XMM15);
        asm_move(as, value, single);
        asm_binary(as, "cvtsd2ss", single, single);
        asm_binary(as, "movss", single, operation_address(o));
        return;
    }
    if (is_number(value))
        value.number &= ((int64_t)1 << bytes * 8) - 1;
    else
        value = operand_narrowed(in_register(as, value, RCX), bytes);
    asm_binary(as, mnemonics[bytes], value, operation_address(o));
}

void asm_compute(Assembly *as, const Operation *o) {
    Operand x = o->args[0];
    switch (o->instr->op) {
    case OP_COPY: asm_move(as, x, o->result); return;
    case OP_ADD: add(as, o); return;
    case OP_SUB: two_address(as, "subq", false, o); return;
    case OP_MUL: multiply(as, o); return;
    case OP_MUL_HIGH:
    case OP_DIV:
    case OP_MOD: through_rax(as, o); return;
    case OP_AND: conjunction(as, o); return;
    case OP_OR: two_address(as, "orq", true, o); return;
    case OP_XOR: two_address(as, "xorq", true, o); return;
    case OP_SHL: shift_left(as, o); return;
    case OP_SHR: shift(as, "shrq", o, o->args[1]); return;
    case OP_SAR: shift(as, "sarq", o, o->args[1]); return;
    case OP_UNTAG: shift(as, "sarq", o, operand_int(1)); return;
    case OP_EXTEND32: asm_binary(as, "movslq", operand_narrowed(x, 4), o->result); return;
    case OP_ROTATE: shift(as, "rorq", o, o->args[1]); return;
    case OP_ROTATE32:
        asm_move(as, x, o->result);
        asm_binary(as, "rorl", o->args[1], operand_narrowed(o->result, 4));
        return;
    case OP_BSWAP: in_place(as, "bswapq", o); return;
    case OP_SCALED_ADD: asm_binary(as, "leaq", operation_address(o), o->result); return;

    case OP_FADD: two_address(as, "addsd", true, o); return;
    case OP_FSUB: two_address(as, "subsd", false, o); return;
    case OP_FMUL: two_address(as, "mulsd", true, o); return;
    case OP_FDIV: two_address(as, "divsd", false, o); return;
    case OP_FNEG: in_place(as, "xorpd .Lsign(%rip),", o); return;
    case OP_FABS: in_place(as, "andpd .Lmagnitude(%rip),", o); return;
    // These write half of a register, and so would wait for whatever was last in it.
    case OP_FSQRT:
        asm_move(as, x, o->result);
        asm_binary(as, "sqrtsd", o->result, o->result);
        return;
    case OP_TO_FLOAT:
        asm_binary(as, "xorps", o->result, o->result);
        asm_binary(as, "cvtsi2sdq", x, o->result);
        return;
    case OP_TRUNCATE: asm_binary(as, "cvttsd2si", x, o->result); return;
    case OP_TO_BITS:
    case OP_OF_BITS: asm_binary(as, "movq", x, o->result); return;

    case OP_COMPARE: materialise_test(as, o); return;
    case OP_SELECT: select_word(as, o); return;
    case OP_LOAD: load(as, o); return;
    case OP_STORE: store(as, o); return;
    case OP_NEW: asm_binary(as, "leaq", operand_memory(R15, o->instr->imm), o->result); return;
    default: diag_bug("%s is not a computation", ssa_op_info[o->instr->op].name);
    }
}
