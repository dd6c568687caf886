// reduce.c: cheaper instructions for what the other passes are better off seeing whole.
//   q = div x, 10       =>      q = (mul_high x, 0x6666666666666667) >> 2 - (x >> 63)
// Division by a constant follows Granlund and Montgomery. Bounds checks stop tagging their lengths.
#include "back/ssa/algebra.h"
#include "back/ssa/header.h"
#include "back/ssa/passes/passes.h"

typedef struct {
    Proc *proc;
    Block *block;
    uint32_t position;
    const bool *is_compared; // By value.
} Reducer;

static Instr *add(Reducer *r, Op op, Args args) {
    Instr *instr = ssa_append(r->proc, r->block, ssa_instr(r->proc, op, KIND_WORD, args));
    instr->position = r->position;
    return instr;
}

static Instr *add_int(Reducer *r, Op op, Instr *x, int64_t y) {
    return add(r, op, ARGS(x, ssa_int(r->proc, y)));
}

// Division

// The least integer above 2^power / divisor, modulo 2^64.
static uint64_t reciprocal(uint64_t divisor, unsigned power, uint64_t *excess) {
    uint64_t quotient = 0;
    uint64_t remainder = 1;
    for (unsigned i = 0; i < power; i++) {
        remainder *= 2;
        quotient = quotient * 2 + (remainder >= divisor);
        if (remainder >= divisor) remainder -= divisor;
    }
    *excess = divisor - remainder;
    return quotient + 1;
}

// Rounds down. The factor is exact enough once excess * |x| < 2^power.
static Instr *multiply_by_reciprocal(Reducer *r, Instr *x, int64_t divisor) {
    unsigned bits = ssa_word_bits(r->proc);
    unsigned spare_bits = x->op == OP_UNTAG ? 2 : 1;
    unsigned shift = 0;
    uint64_t excess;
    uint64_t factor = reciprocal((uint64_t)divisor, bits, &excess);
    while (shift + spare_bits < 64 && excess >> (shift + spare_bits) != 0)
        factor = reciprocal((uint64_t)divisor, bits + ++shift, &excess);

    Instr *product = add_int(r, OP_MUL_HIGH, x, (int64_t)factor);
    // NOLINTNEXTLINE(*.UndefinedBinaryOperatorResult): a word has bits.
    if (factor >> (bits - 1) & 1) product = add(r, OP_ADD, ARGS(product, x));
    return add_int(r, OP_SAR, product, shift);
}

static Instr *quotient_of(Reducer *r, Instr *x, int64_t divisor, bool is_natural) {
    unsigned bits = ssa_word_bits(r->proc);
    int log = exact_log2(divisor);
    Instr *sign = is_natural ? ssa_int(r->proc, 0) : add_int(r, OP_SAR, x, bits - 1);
    if (log < 0) return add(r, OP_SUB, ARGS(multiply_by_reciprocal(r, x, divisor), sign));
    Instr *bias = log == 1 && !is_natural ? add_int(r, OP_SHR, x, bits - 1)
                                          : add_int(r, OP_SHR, sign, bits - log);
    return add_int(r, OP_SAR, add(r, OP_ADD, ARGS(x, bias)), log);
}

static Instr *reduce_division(Reducer *r, const Instr *division) {
    Instr *x = ssa_resolve(division->args.at[0]);
    int64_t divisor = division->args.at[1]->imm;
    bool is_natural = division->imm == DIVIDEND_IS_NATURAL;
    if (division->op == OP_MOD && is_natural && exact_log2(divisor) > 0) {
        if (x->op != OP_UNTAG || divisor > INT32_MAX) return add_int(r, OP_AND, x, divisor - 1);
        return add(r, OP_UNTAG, ARGS(add_int(r, OP_AND, x->args.at[0], tagged_int(divisor - 1))));
    }
    Instr *quotient = quotient_of(r, x, divisor, is_natural);
    if (division->op == OP_DIV) return quotient;
    return add(r, OP_SUB, ARGS(x, add_int(r, OP_MUL, quotient, divisor)));
}

// Bounds

// An odd index is below an odd length exactly if it is below the length less its tag bit. A string
// is indexed untagged, so it is checked so too.
static void reduce_bounds_check(Reducer *r, Instr *test, size_t index_side) {
    Instr **index = &test->args.at[index_side];
    Instr **length = &test->args.at[1 - index_side];
    Instr *even;
    Instr *half;
    int64_t odd;
    int64_t count;
    if (ssa_match(*length, OP_OR, &even, &odd) && odd == 1) {
        *length = even;
        return;
    }
    if (!ssa_match(*length, OP_ADD, &even, &odd) || !ssa_match(even, OP_SHL, &half, &count)) return;
    bool is_exact = ssa_range(r->proc, *length).low > range_of_bits(ssa_word_bits(r->proc)).low;
    if (count != 1 || half->op != OP_SUB || !is_exact || r->is_compared[(*length)->id]) return;
    *index = add(r, OP_UNTAG, ARGS(*index));
    *length = add_int(r, OP_ADD, half, odd >> 1);
}

// A length that the program compares itself stays tagged, so as not to be kept in both forms.
static const bool *find_compared(const Proc *proc) {
    bool *is_compared = NEW(proc->arena, bool, proc->instr_count);
    for (size_t b = 0; b < proc->blocks.len; b++) {
        const Instr *exit = ssa_exit(proc->blocks.at[b]);
        for (size_t i = 0; exit->op == OP_BRANCH && exit->cond <= COND_LE && i < 2; i++)
            is_compared[exit->args.at[i]->id] = true;
    }
    return is_compared;
}

bool ssa_reduce_strength(Proc *proc) {
    const bool *is_compared = find_compared(proc);
    bool changed = false;
    for (size_t b = 0; b < proc->blocks.len; b++) {
        Reducer r = {proc, proc->blocks.at[b], 0, is_compared};
        InstrVec instrs = r.block->instrs;
        r.block->instrs = (InstrVec){0};
        for (size_t i = 0; i < instrs.len; i++) {
            Instr *instr = instrs.at[i];
            r.position = instr->position;
            bool divides = instr->op == OP_DIV || instr->op == OP_MOD;
            if (divides && instr->args.at[1]->op == OP_INT && instr->args.at[1]->imm > 1)
                ssa_replace(instr, reduce_division(&r, instr));
            if (ssa_is(instr, HAS_COND) && instr->cond == COND_BELOW)
                reduce_bounds_check(&r, instr, 0);
            if (instr->op == OP_CHECK && instr->cond == COND_ABOVE)
                reduce_bounds_check(&r, instr, 1);
            ssa_append(proc, r.block, instr);
        }
        changed |= r.block->instrs.len > instrs.len;
    }
    return changed;
}
