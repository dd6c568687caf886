// compute.c: arithmetic, tests, loads and stores. The result may share an operand's register, so
// it is written only once every operand has been read.
#include "back/mips/compute.h"

#include <inttypes.h>

// Operands

static bool is_constant(Location operand, Op op) {
    return operand.kind == AT_CONSTANT && operand.constant->op == op;
}

static bool is_int_within(Location operand, int64_t low, int64_t high) {
    return is_constant(operand, OP_INT) && operand.constant->imm >= low &&
           operand.constant->imm <= high;
}

void mips_load_constant(Mips *m, const Instr *constant, Register to) {
    const char *name = mips_register_name(to);
    if (constant->op == OP_INT)
        mips_line(m, "li %s, %" PRId64, name, constant->imm);
    else
        mips_line(m, "%s %s, %s", constant->op == OP_FLOAT ? "ldc1" : "la", name,
                  mips_constant_label(m, constant));
}

const char *mips_operand(Mips *m, Location operand, Register spare) {
    if (operand.kind == AT_REGISTER) return mips_register_name(operand.index);
    if (is_int_within(operand, 0, 0)) return mips_register_name(ZERO);
    mips_load_constant(m, operand.constant, spare);
    return mips_register_name(spare);
}

static const char *first(Mips *m, Location operand) {
    bool is_float = is_constant(operand, OP_FLOAT);
    return mips_operand(m, operand, is_float ? FIRST_FLOAT_TEMPORARY : FIRST_TEMPORARY);
}

static const char *second(Mips *m, Location operand) {
    bool is_float = is_constant(operand, OP_FLOAT);
    return mips_operand(m, operand, is_float ? SECOND_FLOAT_TEMPORARY : SECOND_TEMPORARY);
}

static const char *result(const Step *step) { return mips_register_name(step->result.index); }

void mips_move(Mips *m, Register to, Register from) {
    if (to == from) return;
    mips_line(m, "%s %s, %s", to >= F0 ? "mov.d" : "move", mips_register_name(to),
              mips_register_name(from));
}

void mips_add_constant(Mips *m, const char *to, const char *from, int64_t amount) {
    if (mips_fits_immediate(amount)) {
        mips_line(m, "addiu %s, %s, %" PRId64, to, from, amount);
        return;
    }
    mips_line(m, "li $t9, %" PRId32, (int32_t)amount);
    mips_line(m, "addu %s, %s, $t9", to, from);
}

// Arithmetic

// An operation on two registers, and its form with an immediate, if it has one.
typedef struct {
    const char *mnemonic, *with_immediate;
    int64_t low, high;
} Form;

static const Form forms[] = {
    [OP_ADD] = {"addu", "addiu", INT16_MIN, INT16_MAX},
    [OP_SUB] = {.mnemonic = "subu"},
    [OP_MUL] = {.mnemonic = "mul"},
    [OP_AND] = {"and", "andi", 0, UINT16_MAX},
    [OP_OR] = {"or", "ori", 0, UINT16_MAX},
    [OP_XOR] = {"xor", "xori", 0, UINT16_MAX},
    [OP_SHL] = {"sllv", "sll", 0, 31},
    [OP_SHR] = {"srlv", "srl", 0, 31},
    [OP_SAR] = {"srav", "sra", 0, 31},
    [OP_FADD] = {.mnemonic = "add.d"},
    [OP_FSUB] = {.mnemonic = "sub.d"},
    [OP_FMUL] = {.mnemonic = "mul.d"},
    [OP_FDIV] = {.mnemonic = "div.d"},
};
static const Form less = {"slt", "slti", INT16_MIN, INT16_MAX};
static const Form below = {"sltu", "sltiu", 0, INT16_MAX};

static void binary(Mips *m, const Form *form, const char *to, Location x, Location y) {
    const char *left = first(m, x);
    if (form->with_immediate && is_int_within(y, form->low, form->high))
        mips_line(m, "%s %s, %s, %" PRId64, form->with_immediate, to, left, y.constant->imm);
    else
        mips_line(m, "%s %s, %s, %s", form->mnemonic, to, left, second(m, y));
}

static void unary(Mips *m, const char *mnemonic, const Step *step) {
    mips_line(m, "%s %s, %s", mnemonic, result(step), first(m, step->args[0]));
}

static void through_hi_and_lo(Mips *m, const char *mnemonic, const char *fetch, const Step *step) {
    const char *left = first(m, step->args[0]);
    mips_line(m, "%s %s, %s", mnemonic, left, second(m, step->args[1]));
    mips_line(m, "%s %s", fetch, result(step));
}

// The word goes through the free space below the frame.
static void swap_bytes(Mips *m, const Step *step) {
    mips_line(m, "sw %s, -4($sp)", first(m, step->args[0]));
    for (int i = 0; i < WORD_BYTES; i++) {
        mips_line(m, "lbu $t9, %d($sp)", i - WORD_BYTES);
        mips_line(m, "sb $t9, %d($sp)", -WORD_BYTES - 1 - i);
    }
    mips_line(m, "lw %s, -8($sp)", result(step));
}

// Tests

// Sets the float unit's flag, and gives whether that means that `cond` holds.
static bool test_floats(Mips *m, const Step *step, Cond cond) {
    bool is_negated = (cond - COND_FEQ) % 2 != 0;
    if (is_negated) cond = cond_negated(cond);
    bool swaps = cond == COND_FGT || cond == COND_FGE;
    bool is_strict = cond == COND_FLT || cond == COND_FGT;
    const char *left = first(m, step->args[swaps]);
    const char *right = second(m, step->args[!swaps]);
    // Unlike c.lt and c.le, these do not trap on a nan.
    mips_line(m, "c.%s.d %s, %s", cond == COND_FEQ ? "eq" : is_strict ? "olt" : "ole", left, right);
    return !is_negated;
}

// Sets $t8, and gives whether it is when $t8 is not zero that `cond` holds.
static bool test_words(Mips *m, const Step *step, Cond cond) {
    Location x = step->args[0], y = step->args[1];
    if (cond <= COND_NE || cond >= COND_DISJOINT) {
        binary(m, &forms[cond <= COND_NE ? OP_XOR : OP_AND], "$t8", x, y);
        return cond == COND_NE || cond == COND_OVERLAP;
    }
    const Form *form = cond >= COND_BELOW ? &below : &less;
    bool is_strict = (cond - COND_LT) % 2 == 0;
    if (cond == COND_LT || cond == COND_GE || cond == COND_BELOW || cond == COND_NOT_BELOW) {
        binary(m, form, "$t8", x, y);
        return is_strict;
    }
    if (is_int_within(y, form->low, form->high - 1)) {
        mips_line(m, "%s $t8, %s, %" PRId64, form->with_immediate, first(m, x),
                  y.constant->imm + 1);
        return !is_strict;
    }
    binary(m, form, "$t8", y, x);
    return is_strict;
}

static bool test(Mips *m, const Step *step) {
    Cond cond = step->instr->cond;
    if (!cond_is_float(cond)) return test_words(m, step, cond);
    bool holds_if_set = test_floats(m, step, cond);
    mips_line(m, "li $t8, 1");
    mips_line(m, "movf $t8, $zero, 0");
    return holds_if_set;
}

void mips_branch(Mips *m, const Step *step, Cond cond, uint32_t label) {
    if (cond_is_float(cond)) {
        mips_line(m, "%s L%u", test_floats(m, step, cond) ? "bc1t" : "bc1f", label);
    } else if (cond <= COND_NE) {
        const char *left = first(m, step->args[0]);
        const char *right = second(m, step->args[1]);
        mips_line(m, "%s %s, %s, L%u", cond == COND_EQ ? "beq" : "bne", left, right, label);
    } else {
        mips_line(m, "%s $t8, L%u", test_words(m, step, cond) ? "bnez" : "beqz", label);
    }
}

static void compare(Mips *m, const Step *step) {
    if (test(m, step))
        mips_line(m, "sltu %s, $zero, $t8", result(step));
    else
        mips_line(m, "sltiu %s, $t8, 1", result(step));
}

static void copy(Mips *m, Register to, Location from) {
    if (from.kind == AT_CONSTANT)
        mips_load_constant(m, from.constant, to);
    else
        mips_move(m, to, from.index);
}

static void select_operand(Mips *m, const Step *step) {
    bool holds_if_set = test(m, step);
    Location if_set = step->args[holds_if_set ? 2 : 3];
    Location if_clear = step->args[holds_if_set ? 3 : 2];
    if (location_eq(step->result, if_set)) {
        mips_line(m, "movz %s, %s, $t8", result(step), second(m, if_clear));
        return;
    }
    copy(m, step->result.index, if_clear);
    mips_line(m, "movn %s, %s, $t8", result(step), second(m, if_set));
}

// Memory

typedef struct {
    const char *base;
    int64_t offset;
} Address;

// It may use both temporaries, and leaves the second free.
static Address address_of(Mips *m, const Step *step) {
    const Instr *access = step->instr;
    const Location *operands = step->args + ssa_base_position(access);
    const Instr *index = ssa_index(access);
    Address address = {first(m, operands[0]), access->imm};
    if (index && index->op == OP_INT) {
        address.offset += index->imm * (1 << access->access.shift);
    } else if (index) {
        const char *scaled = second(m, operands[1]);
        if (access->access.shift > 0) {
            mips_line(m, "sll $t9, %s, %d", scaled, access->access.shift);
            scaled = "$t9";
        }
        mips_line(m, "addu $t8, %s, %s", address.base, scaled);
        address.base = "$t8";
    }
    if (mips_fits_immediate(address.offset) && mips_fits_immediate(address.offset + WORD_BYTES))
        return address;
    mips_add_constant(m, "$t8", address.base, address.offset);
    return (Address){"$t8", 0};
}

static void transfer(Mips *m, const char *mnemonic, const char *reg, Address address, int extra) {
    mips_line(m, "%s %s, %" PRId64 "(%s)", mnemonic, reg, address.offset + extra, address.base);
}

// Two or four bytes of a string need not be aligned.
static void load_unaligned(Mips *m, const Step *step, Address address) {
    transfer(m, "lwr", "$t9", address, 0);
    transfer(m, "lwl", "$t9", address, WORD_BYTES - 1);
    if (step->instr->access.bytes == 2)
        mips_line(m, "andi %s, $t9, 0xffff", result(step));
    else
        mips_move(m, step->result.index, T9);
}

static void store_unaligned(Mips *m, const char *value, int bytes, Address address) {
    for (int i = 0; i < bytes; i++) {
        if (i > 0) mips_line(m, "srl $t9, %s, 8", value);
        if (i > 0) value = "$t9";
        transfer(m, "sb", value, address, i);
    }
}

static void access_memory(Mips *m, const Step *step) {
    const Instr *instr = step->instr;
    bool is_store = instr->op == OP_STORE;
    int bytes = instr->access.bytes;
    const char *mnemonic = bytes == 1            ? (is_store ? "sb" : "lbu")
                           : bytes <= WORD_BYTES ? (is_store ? "sw" : "lw")
                                                 : (is_store ? "sdc1" : "ldc1");
    const Instr *base = ssa_base(instr);
    if (base->op == OP_OVERFLOW)
        m->overflow_bytes = MAX(m->overflow_bytes, instr->imm + OVERFLOW_SLOT_BYTES);
    if (base->op == OP_GLOBAL) {
        const char *reg = is_store ? second(m, step->args[0]) : result(step);
        mips_line(m, "%s %s, %s", mnemonic, reg, mips_constant_label(m, base));
        return;
    }
    Address address = address_of(m, step);
    const char *reg = is_store ? second(m, step->args[0]) : result(step);
    if (bytes == 1 || instr->access.memory != MEMORY_BYTES)
        transfer(m, mnemonic, reg, address, 0);
    else if (is_store)
        store_unaligned(m, reg, bytes, address);
    else
        load_unaligned(m, step, address);
}

void mips_compute(Mips *m, const Step *step) {
    const Instr *instr = step->instr;
    const Location *args = step->args;
    if (instr->op < COUNT_OF(forms) && forms[instr->op].mnemonic) {
        bool swaps = ssa_is(instr, IS_COMMUTATIVE) && args[0].kind == AT_CONSTANT;
        binary(m, &forms[instr->op], result(step), args[swaps], args[!swaps]);
        return;
    }
    switch (instr->op) {
    case OP_COPY:
    case OP_EXTEND32: copy(m, step->result.index, args[0]); break;
    case OP_MUL_HIGH: through_hi_and_lo(m, "mult", "mfhi", step); break;
    case OP_DIV: through_hi_and_lo(m, "div", "mflo", step); break;
    case OP_MOD: through_hi_and_lo(m, "div", "mfhi", step); break;
    case OP_UNTAG: mips_line(m, "sra %s, %s, 1", result(step), first(m, args[0])); break;
    case OP_BSWAP: swap_bytes(m, step); break;
    case OP_FNEG: unary(m, "neg.d", step); break;
    case OP_FABS: unary(m, "abs.d", step); break;
    case OP_FSQRT: unary(m, "sqrt.d", step); break;
    case OP_TO_FLOAT:
        mips_line(m, "mtc1 %s, %s", first(m, args[0]), result(step));
        mips_line(m, "cvt.d.w %s, %s", result(step), result(step));
        break;
    case OP_TRUNCATE:
        mips_line(m, "trunc.w.d $f26, %s", first(m, args[0]));
        mips_line(m, "mfc1 %s, $f26", result(step));
        break;
    case OP_COMPARE: compare(m, step); break;
    case OP_SELECT: select_operand(m, step); break;
    case OP_LOAD:
    case OP_STORE: access_memory(m, step); break;
    case OP_NEW: mips_add_constant(m, result(step), "$s7", instr->imm); break;
    default: diag_bug("MIPS has no instruction for %s", ssa_op_info[instr->op].name);
    }
}
