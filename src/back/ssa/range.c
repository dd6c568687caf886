// range.c: interval arithmetic. A result that might wrap round can be anything.
#include "back/ssa/range.h"

// Untagging, one operation and tagging again is four deep. Each level can double a question's cost.
enum { LOOK_DEPTH = 5 };

unsigned ssa_word_bits(const Proc *proc) { return proc->whole->isa->target->word_bytes * 8; }

Range range_of_bits(unsigned bits) {
    int64_t high = (int64_t)(((uint64_t)1 << (bits - 1)) - 1);
    return (Range){-high - 1, high};
}

static bool can_add(Range all, Range x, Range y) {
    return (y.high <= 0 || x.high <= all.high - y.high) && (y.low >= 0 || x.low >= all.low - y.low);
}

bool range_can_add(const Proc *proc, Range x, int64_t constant) {
    return can_add(range_of_bits(ssa_word_bits(proc)), x, (Range){constant, constant});
}

static Range sum(Range all, Range x, Range y) {
    return can_add(all, x, y) ? (Range){x.low + y.low, x.high + y.high} : all;
}

// By a factor that is not negative.
static Range product(Range all, Range x, Range y) {
    if (y.low < 0 || (y.high > 0 && (x.high > all.high / y.high || x.low < all.low / y.high)))
        return all;
    return (Range){x.low * (x.low < 0 ? y.high : y.low), x.high * (x.high < 0 ? y.low : y.high)};
}

static Range shifted_right(Range x, int64_t count) {
    return (Range){x.low >> count, x.high >> count};
}

static Range shifted(Range all, Op op, Range x, Range count, unsigned bits) {
    if (count.low != count.high || count.low < 1 || count.low >= bits - 1)
        return op != OP_SHL && x.low >= 0 ? (Range){0, x.high} : all;
    int64_t factor = (int64_t)1 << count.low;
    if (op == OP_SHL) return product(all, x, (Range){factor, factor});
    if (op == OP_SAR || x.low >= 0) return shifted_right(x, count.low);
    return (Range){0, all.high >> (count.low - 1)};
}

static Range conjunction(Range all, Range x, Range y) {
    if (x.low < 0 && y.low < 0) return all;
    return (Range){0, MIN(x.low < 0 ? all.high : x.high, y.low < 0 ? all.high : y.high)};
}

// For `or` and `xor`, which set no bit above those of their operands.
static Range within_same_bits(Range all, Range x, Range y) {
    if (x.low < 0 || y.low < 0) return all;
    int64_t high = x.high | y.high;
    for (int count = 1; count < 64; count *= 2) high |= high >> count;
    return (Range){0, high};
}

static Range remainder_of(Range x, Range y) {
    int64_t most = y.low > 0 ? y.high - 1 : INT64_MAX;
    return (Range){x.low >= 0 ? 0 : MAX(x.low, -most), x.high <= 0 ? 0 : MIN(x.high, most)};
}

static Range loaded(Range all, const Instr *load) {
    unsigned bits = load->access.bytes * 8U;
    if (bits <= 16) return (Range){0, ((int64_t)1 << bits) - 1};
    return bits == 32 ? range_of_bits(32) : all;
}

Range range_of_result(const Proc *proc, const Instr *instr, Range x, Range y) {
    unsigned bits = ssa_word_bits(proc);
    Range all = range_of_bits(bits);
    switch (instr->op) {
    case OP_INT: return (Range){instr->imm, instr->imm};
    case OP_ADD: return sum(all, x, y);
    case OP_SUB: return y.low == all.low ? all : sum(all, x, (Range){-y.high, -y.low});
    case OP_MUL: return product(all, x, y);
    case OP_DIV: return y.low > 0 ? (Range){MIN(x.low / y.low, 0), MAX(x.high / y.low, 0)} : all;
    case OP_MOD: return remainder_of(x, y);
    case OP_AND: return conjunction(all, x, y);
    case OP_OR:
        if (y.low == 1 && y.high == 1) return (Range){x.low | 1, x.high | 1};
        return within_same_bits(all, x, y);
    case OP_XOR: return within_same_bits(all, x, y);
    case OP_SHL:
    case OP_SHR:
    case OP_SAR: return shifted(all, instr->op, x, y, bits);
    case OP_UNTAG: return shifted_right(x, 1);
    case OP_EXTEND32: return range_of_bits(32);
    case OP_ROTATE32: return (Range){0, UINT32_MAX};
    case OP_COMPARE: return (Range){0, 1};
    case OP_LOAD: return loaded(all, instr);
    default: return all;
    }
}

static Range range_at_depth(const Proc *proc, const Instr *value, int depth) {
    Range operands[2] = {range_of_bits(ssa_word_bits(proc)), range_of_bits(ssa_word_bits(proc))};
    bool is_select = value->op == OP_SELECT;
    bool is_arithmetic = value->op >= OP_ADD && value->op <= OP_UNTAG;
    for (size_t i = 0; i < MIN(value->args.len, 2) && (is_arithmetic || is_select); i++) {
        const Instr *arg = value->args.at[is_select ? i + 2 : i];
        if (depth > 0 || arg->op == OP_INT) operands[i] = range_at_depth(proc, arg, depth - 1);
    }
    if (!is_select) return range_of_result(proc, value, operands[0], operands[1]);
    return (Range){MIN(operands[0].low, operands[1].low), MAX(operands[0].high, operands[1].high)};
}

Range ssa_range(const Proc *proc, const Instr *value) {
    return range_at_depth(proc, value, LOOK_DEPTH);
}

static Parity parity_of(bool is_odd) { return is_odd ? PARITY_ODD : PARITY_EVEN; }

// For an operation whose result has the parity `absorbing` if either operand has.
static Parity absorbed(Parity absorbing, Parity x, Parity y) {
    if (x == absorbing || y == absorbing) return absorbing;
    return x == y ? x : PARITY_UNKNOWN;
}

static Parity parity_at_depth(const Instr *number, int depth) {
    if (number->op == OP_INT) return parity_of(number->imm & 1);
    if (number->kind == KIND_VALUE) return PARITY_ODD;
    if (depth == 0 || !ssa_is(number, IS_PURE) || number->args.len < 2) return PARITY_UNKNOWN;
    const Instr *last = VEC_LAST(&number->args);
    Parity x = parity_at_depth(number->args.at[number->args.len - 2], depth - 1);
    Parity y = parity_at_depth(last, depth - 1);
    switch (number->op) {
    case OP_ADD:
    case OP_SUB:
    case OP_XOR:
        return x == PARITY_UNKNOWN || y == PARITY_UNKNOWN ? PARITY_UNKNOWN : parity_of(x != y);
    case OP_MUL:
    case OP_AND: return absorbed(PARITY_EVEN, x, y);
    case OP_OR: return absorbed(PARITY_ODD, x, y);
    case OP_SELECT: return x == y ? x : PARITY_UNKNOWN;
    case OP_SHL: {
        // A count is taken modulo the width, which is at least 32.
        bool moves = y == PARITY_ODD || (last->op == OP_INT && last->imm % 32 != 0);
        return moves || x == PARITY_EVEN ? PARITY_EVEN : PARITY_UNKNOWN;
    }
    default: return PARITY_UNKNOWN;
    }
}

Parity ssa_parity(const Instr *number) { return parity_at_depth(number, LOOK_DEPTH); }

Verdict range_compare(Cond cond, Range x, Range y) {
    bool are_single = x.low == x.high && y.low == y.high;
    switch (cond) {
    case COND_EQ:
        if (x.high < y.low || y.high < x.low) return VERDICT_FALSE;
        return are_single ? VERDICT_TRUE : VERDICT_UNKNOWN;
    case COND_LT:
        if (x.high < y.low) return VERDICT_TRUE;
        return x.low >= y.high ? VERDICT_FALSE : VERDICT_UNKNOWN;
    case COND_BELOW:
        if (are_single) return verdict_of((uint64_t)x.low < (uint64_t)y.low);
        return x.low >= 0 && y.low >= 0 ? range_compare(COND_LT, x, y) : VERDICT_UNKNOWN;
    case COND_DISJOINT: return are_single ? verdict_of(!(x.low & y.low)) : VERDICT_UNKNOWN;
    case COND_GT:
    case COND_ABOVE: return range_compare(cond_swapped(cond), y, x);
    default:
        if (cond_is_float(cond)) return VERDICT_UNKNOWN;
        return verdict_negated(range_compare(cond_negated(cond), x, y));
    }
}
