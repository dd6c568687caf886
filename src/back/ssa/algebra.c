// algebra.c: constants move outwards, where they meet and cancel or end up in an address.
//   ((2a + 1) + (2b + 1) - 1) >> 1    =>    a + b          if that cannot overflow
#include "back/ssa/algebra.h"

static int64_t wrapped_sum(int64_t x, int64_t y) { return (int64_t)((uint64_t)x + (uint64_t)y); }
static int64_t wrapped_product(int64_t x, int64_t y) {
    return (int64_t)((uint64_t)x * (uint64_t)y);
}
static int64_t negated(int64_t x) { return wrapped_product(x, -1); }
static int64_t shifted(int64_t x, int64_t count) { return (int64_t)((uint64_t)x << count); }

int exact_log2(int64_t number) {
    if (number <= 0 || (number & (number - 1)) != 0) return -1;
    int log = 0;
    while (number >> log > 1) log++;
    return log;
}

// Making values

static Instr *settle(Algebra *g, Instr *instr) {
    Instr *simpler = algebra_simplify(g, instr);
    return simpler ? simpler : g->intern(g, instr);
}

static Instr *make(Algebra *g, Op op, Instr *x, Instr *y) {
    return settle(g, ssa_instr(g->proc, op, KIND_WORD, ARGS(x, y)));
}

static Instr *make_int(Algebra *g, Op op, Instr *x, int64_t y) {
    return make(g, op, x, ssa_int(g->proc, y));
}

static Instr *make_tagged(Algebra *g, Instr *x) {
    return make_int(g, OP_ADD, make_int(g, OP_SHL, x, 1), 1);
}

// Looking at values

static bool is_doubled(const Instr *value, Instr **half) {
    int64_t count;
    return ssa_match(value, OP_SHL, half, &count) && count == 1;
}

static bool is_tagged(const Instr *value, Instr **untagged) {
    Instr *doubled;
    int64_t one;
    return ssa_match(value, OP_ADD, &doubled, &one) && one == 1 && is_doubled(doubled, untagged);
}

static bool is_even(const Instr *value) {
    Instr *x;
    int64_t c;
    return (ssa_match(value, OP_SHL, &x, &c) && c > 0) ||
           (ssa_match(value, OP_MUL, &x, &c) && c % 2 == 0);
}

// Unlike ssa_parity, this holds of a word that might have been a pointer.
static bool is_odd(const Instr *value) {
    Instr *x;
    int64_t c;
    return (ssa_match(value, OP_OR, &x, &c) || (ssa_match(value, OP_ADD, &x, &c) && is_even(x))) &&
           c & 1;
}

// Whether some bound on the value is known, which shows that computing it did not overflow.
static bool is_bounded(const Algebra *g, const Instr *value) {
    Range range = ssa_range(g->proc, value);
    Range all = range_of_bits(ssa_word_bits(g->proc));
    return range.low > all.low || range.high < all.high;
}

// Of 2h + 1, written as an even value plus an odd constant: h. Otherwise NULL. Its top bit is right
// only if neither step overflowed, which `must_be_exact` asks for.
static Instr *halved(Algebra *g, const Instr *value, bool must_be_exact) {
    Instr *even;
    int64_t odd;
    if (!ssa_match(value, OP_ADD, &even, &odd) || !(odd & 1) || !is_even(even)) return NULL;
    if (must_be_exact && (!is_bounded(g, value) || !is_bounded(g, even))) return NULL;
    int64_t c = even->args.at[1]->imm;
    Instr *half = make_int(g, even->op, even->args.at[0], even->op == OP_SHL ? c - 1 : c / 2);
    return make_int(g, OP_ADD, half, odd >> 1);
}

Instr *algebra_low_bits(Algebra *g, Instr *value) {
    Instr *half = value->op == OP_UNTAG ? halved(g, value->args.at[0], false) : NULL;
    return half ? half : value;
}

// Rules. Each takes the operands, of which at most the second is a constant if they commute. Those
// with no comment are identities of arithmetic modulo the word, and so have no side condition.

static Instr *simplify_sum(Algebra *g, Op op, Instr *x, Instr *y) {
    Instr *a;
    Instr *b;
    int64_t c;
    if (y->op == OP_INT) {
        if (op == OP_SUB) return make_int(g, OP_ADD, x, negated(y->imm));
        if (y->imm == 0) return x;
        if (ssa_match(x, OP_ADD, &a, &c)) return make_int(g, OP_ADD, a, wrapped_sum(c, y->imm));
        if (x->op != OP_SUB || x->args.at[0]->op != OP_INT) return NULL;
        return make(g, OP_SUB, make(g, OP_ADD, x->args.at[0], y), x->args.at[1]);
    }
    if (op == OP_SUB && x == y) return ssa_int(g->proc, 0);
    if (ssa_match(x, OP_ADD, &a, &c)) return make_int(g, OP_ADD, make(g, op, a, y), c);
    if (ssa_match(y, OP_ADD, &b, &c))
        return make_int(g, OP_ADD, make(g, op, x, b), op == OP_SUB ? negated(c) : c);
    if (is_doubled(x, &a) && is_doubled(y, &b)) return make_int(g, OP_SHL, make(g, op, a, b), 1);
    return NULL;
}

static Instr *simplify_product(Algebra *g, Instr *x, Instr *y) {
    if (y->op != OP_INT) return NULL;
    Instr *a;
    int64_t c;
    if (y->imm == 0) return y;
    if (exact_log2(y->imm) >= 0) return make_int(g, OP_SHL, x, exact_log2(y->imm));
    if (ssa_match(x, OP_MUL, &a, &c)) return make_int(g, OP_MUL, a, wrapped_product(c, y->imm));
    if (ssa_match(x, OP_SHL, &a, &c)) return make_int(g, OP_MUL, a, shifted(y->imm, c));
    if (!ssa_match(x, OP_ADD, &a, &c)) return NULL;
    int64_t addend = wrapped_product(c, y->imm);
    if (addend != (int32_t)addend) return NULL;
    return make_int(g, OP_ADD, make(g, OP_MUL, a, y), addend);
}

static Instr *simplify_shift_left(Algebra *g, Instr *x, int64_t count) {
    Instr *a;
    int64_t c;
    // What is untagged is odd, and the count is at least 1.
    if (x->op == OP_UNTAG)
        return make_int(g, OP_SHL, make_int(g, OP_ADD, x->args.at[0], -1), count - 1);
    if (ssa_match(x, OP_ADD, &a, &c) && shifted(c, count) == (int32_t)shifted(c, count))
        return make_int(g, OP_ADD, make_int(g, OP_SHL, a, count), shifted(c, count));
    if (ssa_match(x, OP_MUL, &a, &c)) return make_int(g, OP_MUL, a, shifted(c, count));
    return NULL;
}

static Instr *simplify_shift(Algebra *g, Op op, Instr *x, Instr *y) {
    int64_t bits = ssa_word_bits(g->proc);
    if (y->op != OP_INT) {
        // Only the low bits of a count matter.
        Instr *count = algebra_low_bits(g, y);
        return count == y ? NULL : make(g, op, x, count);
    }
    if (y->imm < 0 || y->imm >= bits) return make_int(g, op, x, y->imm & (bits - 1));
    if (y->imm == 0) return x;
    Instr *a;
    int64_t c;
    if (ssa_match(x, op, &a, &c) && c + y->imm < bits) return make_int(g, op, a, c + y->imm);
    if (op == OP_SHL) return simplify_shift_left(g, x, y->imm);
    // The count is at least 1 here, and so is that of an inner shift: the lowest bit is lost, and
    // the result of a logical shift is not negative.
    if (ssa_match(x, OP_OR, &a, &c) && c == 1) return make(g, op, a, y);
    if (op == OP_SAR && x->op == OP_UNTAG && y->imm + 1 < bits)
        return make_int(g, OP_SAR, x->args.at[0], y->imm + 1);
    if (op == OP_SAR && ssa_match(x, OP_SHR, &a, &c)) return make(g, OP_SHR, x, y);
    return NULL;
}

static Instr *simplify_untag(Algebra *g, Instr *x) {
    Instr *a;
    int64_t c;
    if (x->op == OP_INT) return ssa_int(g->proc, x->imm >> 1);
    if (ssa_match(x, OP_OR, &a, &c) && c == 1) return make_int(g, OP_SAR, a, 1);
    return halved(g, x, true);
}

static Instr *simplify_mask(Algebra *g, Op op, Instr *x, int64_t mask) {
    Instr *a;
    int64_t c;
    if (mask == (op == OP_AND ? -1 : 0)) return x;
    if (ssa_match(x, op, &a, &c)) return make(g, op, a, make_int(g, op, ssa_int(g->proc, c), mask));
    if (op == OP_OR && mask == 1 && is_odd(x)) return x;
    if (op == OP_XOR && mask == 1 && x->op == OP_COMPARE) {
        Instr *opposite = ssa_clone(g->proc, x);
        opposite->cond = cond_negated(x->cond);
        return g->intern(g, opposite);
    }
    if (op == OP_AND && mask >= 0) {
        // A mask of low bits leaves alone what lies within it, and this mask drops the top bit.
        Range range = ssa_range(g->proc, x);
        if ((mask & wrapped_sum(mask, 1)) == 0 && range.low >= 0 && range.high <= mask) return x;
        if (algebra_low_bits(g, x) != x) return make_int(g, OP_AND, algebra_low_bits(g, x), mask);
    }
    // An operation on 2a + 1 is one on a, provided that its result is odd too.
    bool keeps_tag = op == OP_OR || (mask & 1) == (op == OP_AND);
    if (keeps_tag && is_tagged(x, &a)) return make_tagged(g, make_int(g, op, a, mask >> 1));
    return NULL;
}

// Of `right | left`, if they are the two ends of one word or half word. Otherwise NULL.
static Instr *rotation(Algebra *g, Instr *right, Instr *left) {
    Instr *a;
    Instr *b;
    int64_t count;
    int64_t rest;
    if (!g->proc->whole->isa->has_rotations || !ssa_match(right, OP_SHR, &a, &count)) return NULL;
    if (ssa_match(left, OP_SHL, &b, &rest) && a == b && count + rest == ssa_word_bits(g->proc))
        return make_int(g, OP_ROTATE, a, count);
    if (left->op != OP_EXTEND32 || !ssa_match(left->args.at[0], OP_SHL, &b, &rest)) return NULL;
    if (count + rest != 32 || a->op != OP_AND || a->args.at[0] != b ||
        !ssa_is_int(a->args.at[1], UINT32_MAX))
        return NULL;
    Instr *rotated = make_int(g, OP_ROTATE32, b, count);
    return settle(g, ssa_instr(g->proc, OP_EXTEND32, KIND_WORD, ARGS(rotated)));
}

static Instr *simplify_bitwise(Algebra *g, Op op, Instr *x, Instr *y) {
    if (y->op == OP_INT) return simplify_mask(g, op, x, y->imm);
    if (x == y) return op == OP_XOR ? ssa_int(g->proc, 0) : x;
    Instr *a;
    Instr *b;
    if (is_tagged(x, &a) && (op == OP_XOR ? is_doubled(y, &b) : is_tagged(y, &b)))
        return make_tagged(g, make(g, op, a, b));
    if (op == OP_AND) return NULL;
    int64_t c;
    int64_t d;
    if (ssa_match(x, op, &a, &c)) return make_int(g, op, make(g, op, a, y), c);
    if (ssa_match(y, op, &b, &d)) return make_int(g, op, make(g, op, x, b), d);
    if (ssa_match(x, OP_SHR, &a, &c) && ssa_match(y, OP_SHR, &b, &d) && c == d)
        return make_int(g, OP_SHR, make(g, op, a, b), c);
    Instr *rotated = rotation(g, x, y);
    return rotated ? rotated : rotation(g, y, x);
}

static Instr *fold_constants(const Algebra *g, Op op, int64_t x, int64_t y) {
    unsigned bits = ssa_word_bits(g->proc);
    int64_t count = y & (bits - 1);
    uint64_t unsigned_x = (uint64_t)x & UINT64_MAX >> (64 - bits);
    switch (op) {
    case OP_ADD: return ssa_int(g->proc, wrapped_sum(x, y));
    case OP_SUB: return ssa_int(g->proc, wrapped_sum(x, negated(y)));
    case OP_MUL: return ssa_int(g->proc, wrapped_product(x, y));
    case OP_DIV: return y > 0 ? ssa_int(g->proc, x / y) : NULL;
    case OP_MOD: return y > 0 ? ssa_int(g->proc, x % y) : NULL;
    case OP_AND: return ssa_int(g->proc, x & y);
    case OP_OR: return ssa_int(g->proc, x | y);
    case OP_XOR: return ssa_int(g->proc, x ^ y);
    case OP_SHL: return ssa_int(g->proc, shifted(x, count));
    case OP_SHR: return ssa_int(g->proc, (int64_t)(unsigned_x >> count));
    case OP_SAR: return ssa_int(g->proc, x >> count);
    default: return NULL;
    }
}

static Instr *simplify_extension(Algebra *g, Instr *x) {
    if (x->op == OP_INT) return ssa_int(g->proc, (int32_t)x->imm);
    Range range = ssa_range(g->proc, x);
    if (range.low >= INT32_MIN && range.high <= INT32_MAX) return x;
    Instr *low = algebra_low_bits(g, x);
    return low == x ? NULL : settle(g, ssa_instr(g->proc, OP_EXTEND32, KIND_WORD, ARGS(low)));
}

// Dividing by a power of two is exactly multiplying by its inverse, if both are normal numbers.
static Instr *simplify_float_division(Algebra *g, Instr *x, const Instr *y) {
    enum { MANTISSA_BITS = 52, EXPONENT_BIAS = 1023 };
    int64_t exponent = y->imm >> MANTISSA_BITS;
    if (y->op != OP_FLOAT || exponent < 1 || exponent >= (int64_t)2 * EXPONENT_BIAS) return NULL;
    if (exponent << MANTISSA_BITS != y->imm) return NULL;
    int64_t inverse = ((int64_t)2 * EXPONENT_BIAS - exponent) << MANTISSA_BITS;
    Instr *factor = ssa_constant(g->proc, OP_FLOAT, inverse);
    return g->intern(g, ssa_instr(g->proc, OP_FMUL, KIND_FLOAT, ARGS(x, factor)));
}

static void swap_operands(Instr *instr) {
    Instr *first = instr->args.at[0];
    instr->args.at[0] = instr->args.at[1];
    instr->args.at[1] = first;
}

Instr *algebra_simplify(Algebra *g, Instr *instr) {
    Op op = instr->op;
    if (ssa_is(instr, IS_COMMUTATIVE) && instr->args.at[0]->op == OP_INT) swap_operands(instr);
    Instr *x = instr->args.at[0];
    Instr *y = VEC_LAST(&instr->args);
    if (instr->args.len == 2 && x->op == OP_INT && y->op == OP_INT && op != OP_COMPARE)
        return fold_constants(g, op, x->imm, y->imm);

    switch (op) {
    case OP_ADD:
    case OP_SUB: return simplify_sum(g, op, x, y);
    case OP_MUL: return simplify_product(g, x, y);
    case OP_AND:
    case OP_OR:
    case OP_XOR: return simplify_bitwise(g, op, x, y);
    case OP_SHL:
    case OP_SHR:
    case OP_SAR: return simplify_shift(g, op, x, y);
    case OP_UNTAG: return simplify_untag(g, x);
    case OP_EXTEND32: return simplify_extension(g, x);
    case OP_FDIV: return simplify_float_division(g, x, y);
    case OP_SELECT: return instr->args.at[2] == y ? y : NULL;
    default: return NULL;
    }
}

// Tests. Each rule gives whether it changed the test.

static bool set_test(Instr *test, Cond cond, Instr *x, Instr *y) {
    test->cond = cond;
    test->args.at[0] = x;
    test->args.at[1] = y;
    return true;
}

// A test of a choice between constants is a test of what chose.
static bool test_the_choice(const Algebra *g, Instr *test, const Instr *choice, Range limit) {
    Range if_so = {1, 1};
    Range if_not = {0, 0};
    if (choice->op == OP_SELECT) {
        if_so = ssa_range(g->proc, choice->args.at[2]);
        if_not = ssa_range(g->proc, choice->args.at[3]);
    }
    Verdict verdict = range_compare(test->cond, if_so, limit);
    if (verdict == VERDICT_UNKNOWN ||
        range_compare(test->cond, if_not, limit) != verdict_negated(verdict))
        return false;
    Cond cond = verdict == VERDICT_TRUE ? choice->cond : cond_negated(choice->cond);
    return set_test(test, cond, choice->args.at[0], choice->args.at[1]);
}

static bool test_against_constant(Algebra *g, Instr *test, Instr *x, int64_t limit) {
    Cond cond = test->cond;
    bool is_equality = cond == COND_EQ || cond == COND_NE;
    Instr *a;
    int64_t c;
    if (x->op == OP_COMPARE || x->op == OP_SELECT)
        return test_the_choice(g, test, x, (Range){limit, limit});
    // A remainder by 2^k is 0 exactly if the low k bits are, whatever the sign.
    Cond masked = cond == COND_EQ ? COND_DISJOINT : COND_OVERLAP;
    if (is_equality && limit == 0 && ssa_match(x, OP_MOD, &a, &c) && exact_log2(c) >= 0) {
        if (a->op == OP_UNTAG && c < INT32_MAX)
            return set_test(test, masked, a->args.at[0], ssa_int(g->proc, (c - 1) * 2));
        return set_test(test, masked, a, ssa_int(g->proc, c - 1));
    }
    // If both operands are odd, then so is a & c, and only its other bits are in question.
    if (is_equality && limit == 1 && ssa_match(x, OP_AND, &a, &c) && c & 1 &&
        ssa_parity(a) == PARITY_ODD)
        return set_test(test, masked, a, ssa_int(g->proc, c - 1));
    // 2h + 1 and 2l + 1 compare as h and l do. Both must be odd, and the test signed.
    if (cond > COND_LE || !(limit & 1)) return false;
    Instr *half = halved(g, x, true);
    return half && set_test(test, cond, half, ssa_int(g->proc, limit >> 1));
}

// Unsigned tests are left as they are: those of indices stay tagged until `reduce`.
static bool rewrite_test(Algebra *g, Instr *test) {
    Instr *x = test->args.at[0];
    Instr *y = test->args.at[1];
    if (ssa_is(x, IS_CONSTANT) && !ssa_is(y, IS_CONSTANT))
        return set_test(test, cond_swapped(test->cond), y, x);
    if (y->op == OP_INT) return test_against_constant(g, test, x, y->imm);
    Instr *a;
    Instr *b;
    // 2a + 1 and 2b + 1 compare as a and b do, if neither overflowed.
    if (test->cond <= COND_LE && is_tagged(x, &a) && is_tagged(y, &b) && halved(g, x, true) &&
        halved(g, y, true))
        return set_test(test, test->cond, a, b);
    return false;
}

Verdict algebra_simplify_test(Algebra *g, Instr *test) {
    while (rewrite_test(g, test)) continue;
    const Instr *x = test->args.at[0];
    const Instr *y = test->args.at[1];
    if (cond_is_float(test->cond)) return VERDICT_UNKNOWN;
    if (test->cond < COND_DISJOINT && x == y)
        return range_compare(test->cond, (Range){0, 0}, (Range){0, 0});
    if (test->cond >= COND_DISJOINT && ssa_is_int(y, 1)) {
        if (is_odd(x)) return verdict_of(test->cond == COND_OVERLAP);
        if (x->op == OP_NEW || x->op == OP_STATIC) return verdict_of(test->cond == COND_DISJOINT);
    }
    return range_compare(test->cond, ssa_range(g->proc, x), ssa_range(g->proc, y));
}
