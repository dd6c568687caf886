// fold_numbers.c: constant folding and identities of integers, floats and words.
#include "opt/simplify/simplifier.h"

#include <math.h>
#include <string.h>

// The outcome of a comparison, by its place in a family that starts with equality.
static bool holds(int place, bool less, bool equal, bool greater) {
    const bool outcomes[] = {equal, !equal, less, less || equal, greater, greater || equal};
    return outcomes[place];
}

static int64_t shift_right(int64_t x, int64_t count) {
    return x < 0 ? ~(int64_t)(~(uint64_t)x >> count) : x >> count;
}

// The operations from ADD to ASR, on numbers of `bits` bits. The caller wraps the result.
static bool compute(Prim op, int64_t x, int64_t y, unsigned bits, uint64_t *result) {
    uint64_t a = (uint64_t)x, b = (uint64_t)y;
    if ((op == PRIM_DIV || op == PRIM_MOD) && y == 0) return false;
    if (op >= PRIM_LSL && b >= bits) return false;
    switch (op) {
    case PRIM_ADD: *result = a + b; break;
    case PRIM_SUB: *result = a - b; break;
    case PRIM_MUL: *result = a * b; break;
    case PRIM_DIV: *result = y == -1 ? 0 - a : (uint64_t)(x / y); break;
    case PRIM_MOD: *result = y == -1 ? 0 : (uint64_t)(x % y); break;
    case PRIM_AND: *result = a & b; break;
    case PRIM_OR: *result = a | b; break;
    case PRIM_XOR: *result = a ^ b; break;
    case PRIM_LSL: *result = a << b; break;
    case PRIM_LSR: *result = (a & (UINT64_MAX >> (64 - bits))) >> b; break;
    default: *result = (uint64_t)shift_right(x, y); break;
    }
    return true;
}

static bool is_number(const Program *p, Var v, int64_t *number) {
    const Const *c = core_constant(p, v);
    if (!c || c->kind > CONST_WORD) return false;
    *number = c->number;
    return true;
}

static void swap_operands(Expr *e) {
    Var first = e->operands.at[0];
    e->operands.at[0] = e->operands.at[1];
    e->operands.at[1] = first;
}

// (x + a) + b is x + (a + b), as both wrap alike.
static void merge_offsets(Simplifier *s, Expr *e, int64_t offset) {
    const Expr *inner = facts_definition(s, e->operands.at[0]);
    int64_t first;
    if (!is_prim(inner, PRIM_ADD) || !core_is_int(s->p, inner->operands.at[1], &first)) return;
    e->operands.at[0] = inner->operands.at[0];
    e->operands.at[1] =
        core_int(s->p, target_wrap(s->p->target, (uint64_t)first + (uint64_t)offset));
}

// `op` is the integer operation that `e` is, or that matches it on words.
static Var fold_arithmetic(Simplifier *s, Expr *e, Prim op) {
    Program *p = s->p;
    bool is_word = op != e->prim.op;
    int64_t x, y;
    bool commutes = op == PRIM_ADD || op == PRIM_MUL || (op >= PRIM_AND && op <= PRIM_XOR);
    if (commutes && is_number(p, e->operands.at[0], &x)) swap_operands(e);
    if (!is_number(p, e->operands.at[1], &y)) return NO_VAR;
    uint64_t result;
    if (is_number(p, e->operands.at[0], &x)) {
        if (!compute(op, x, y, is_word ? 64 : p->target->int_bits, &result)) return NO_VAR;
        return is_word ? core_word(p, (int64_t)result)
                       : core_int(p, target_wrap(p->target, result));
    }
    if (op == PRIM_MUL || op == PRIM_AND) {
        if (y == 0) return e->operands.at[1];
        return y == (op == PRIM_MUL ? 1 : -1) ? e->operands.at[0] : NO_VAR;
    }
    if (op == PRIM_DIV) return y == 1 ? e->operands.at[0] : NO_VAR;
    if (op == PRIM_MOD) return NO_VAR;
    // Code that plays with representations adds 0 to a pointer; that is no integer to replace it.
    if (y == 0 && (is_word || core_shape(p, e->operands.at[0])->kind == SHAPE_INT))
        return e->operands.at[0];
    if (e->prim.op == PRIM_ADD) merge_offsets(s, e, y);
    return NO_VAR;
}

static Prim mirrored(Prim op) {
    if (op == PRIM_LT || op == PRIM_LE) return (Prim)(op + 2);
    return op == PRIM_GT || op == PRIM_GE ? (Prim)(op - 2) : op;
}

static void become(Program *p, Expr *e, Prim op, VarVec operands) {
    e->prim.op = op;
    e->operands = vars_copy(p, operands);
}

// Numbers may be boxed again, so nothing is known of their identity.
static bool has_identity(Simplifier *s, Var v) {
    const Const *c = core_constant(s->p, v);
    if (c) return c->kind == CONST_BLOCK && c->fields.len > 0;
    return is_prim(facts_definition(s, v), PRIM_MAKE_BLOCK) ||
           is_prim(facts_definition(s, v), PRIM_MAKE_MUTABLE);
}

static Var fold_by_ranges(Simplifier *s, const Expr *e) {
    Var x = e->operands.at[0], y = e->operands.at[1];
    int place = (int)(e->prim.op - PRIM_EQ);
    if (var_eq(x, y)) return core_int(s->p, holds(place, false, true, false));
    if (e->prim.op <= PRIM_NE) {
        bool is_pointer = facts_is_known(s, x) && !core_is_int(s->p, x, NULL);
        if ((is_pointer && core_is_int(s->p, y, NULL)) ||
            (has_identity(s, x) && has_identity(s, y)))
            return core_int(s->p, e->prim.op == PRIM_NE);
    }
    IntRange a = facts_range(s, x), b = facts_range(s, y);
    bool possible[] = {a.low < b.high, a.low <= b.high && b.low <= a.high, a.high > b.low};
    bool can_hold = false, can_fail = false;
    for (int i = 0; i < 3; i++) {
        if (!possible[i]) continue;
        bool outcome = holds(place, i == 0, i == 1, i == 2);
        can_hold |= outcome;
        can_fail |= !outcome;
    }
    return can_hold && can_fail ? NO_VAR : core_int(s->p, can_hold);
}

static Var fold_comparison(Simplifier *s, Expr *e) {
    Program *p = s->p;
    if (core_is_int(p, e->operands.at[0], NULL)) {
        swap_operands(e);
        e->prim.op = mirrored(e->prim.op);
    }
    Var folded = fold_by_ranges(s, e);
    int64_t y;
    if (folded.id != 0 || !core_is_int(p, e->operands.at[1], &y)) return folded;
    Var x = e->operands.at[0];
    const Expr *source = facts_definition(s, x);
    if (y == 0 && is_prim(source, PRIM_COMPARE_INTS)) {
        become(p, e, e->prim.op, source->operands);
    } else if (y == 0 && is_prim(source, PRIM_COMPARE_WORDS)) {
        become(p, e, (Prim)(PRIM_WEQ + (e->prim.op - PRIM_EQ)), source->operands);
    } else if (e->prim.op <= PRIM_NE && facts_range(s, x).low == 0 && facts_range(s, x).high == 1) {
        if ((y == 1) == (e->prim.op == PRIM_EQ)) return x;
        become(p, e, PRIM_NOT, (VarVec){&x, 1, 1});
    }
    return NO_VAR;
}

static Var fold_not(Simplifier *s, Expr *e) {
    int64_t x;
    if (core_is_int(s->p, e->operands.at[0], &x)) return core_int(s->p, 1 - x);
    const Expr *source = facts_definition(s, e->operands.at[0]);
    return is_prim(source, PRIM_NOT) ? source->operands.at[0] : NO_VAR;
}

static double as_float(int64_t bits) {
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

// Which nan an operation gives depends on the machine.
static Var float_unless_nan(Program *p, double x) { return isnan(x) ? NO_VAR : core_float(p, x); }

static Var fold_unary_constant(Program *p, Prim op, int64_t n) {
    double x = as_float(n);
    switch (op) {
    case PRIM_FNEG: return float_unless_nan(p, -x);
    case PRIM_FABS: return float_unless_nan(p, fabs(x));
    case PRIM_FSQRT: return float_unless_nan(p, sqrt(x));
    case PRIM_FLOAT_OF_INT:
    case PRIM_FLOAT_OF_WORD: return core_float(p, (double)n);
    // Out of range, machines disagree. These bounds are within 31 and 64 bits.
    case PRIM_INT_OF_FLOAT: return fabs(x) < 1e9 ? core_int(p, (int64_t)x) : NO_VAR;
    case PRIM_WORD_OF_FLOAT: return fabs(x) < 1e18 ? core_word(p, (int64_t)x) : NO_VAR;
    case PRIM_WEXTEND32: return core_word(p, (n & INT32_MAX) - (n & ((int64_t)INT32_MAX + 1)));
    case PRIM_WORD_OF_INT:
    case PRIM_BITS_OF_FLOAT: return core_word(p, n);
    case PRIM_INT_OF_WORD: return core_int(p, target_wrap(p->target, (uint64_t)n));
    case PRIM_FLOAT_OF_BITS: return core_float(p, x);
    default: return NO_VAR;
    }
}

static Var fold_binary_constants(Program *p, Prim op, int64_t a, int64_t b) {
    double x = as_float(a), y = as_float(b);
    if (op >= PRIM_FEQ && op <= PRIM_FGE)
        return core_int(p, holds((int)(op - PRIM_FEQ), (x < y), x == y, (x > y)));
    if (op >= PRIM_WEQ && op <= PRIM_WGE)
        return core_int(p, holds((int)(op - PRIM_WEQ), (a < b), a == b, (a > b)));
    switch (op) {
    case PRIM_FADD: return float_unless_nan(p, x + y);
    case PRIM_FSUB: return float_unless_nan(p, x - y);
    case PRIM_FMUL: return float_unless_nan(p, x * y);
    case PRIM_FDIV: return y == 0 ? NO_VAR : float_unless_nan(p, x / y);
    case PRIM_COMPARE_INTS:
    case PRIM_COMPARE_WORDS: return core_int(p, (a > b) - (a < b));
    default: return NO_VAR;
    }
}

// Each pair is exact for every operand. The other way round, WORD_OF_INT would lose a bit.
static Var fold_round_trip(Simplifier *s, const Expr *e) {
    const Expr *source = facts_definition(s, e->operands.at[0]);
    Prim op = e->prim.op;
    if (op == PRIM_WEXTEND32 && (is_prim(source, op) || is_prim(source, PRIM_LOAD32)))
        return e->operands.at[0];
    bool undoes = (op == PRIM_INT_OF_WORD && is_prim(source, PRIM_WORD_OF_INT)) ||
                  (op == PRIM_BITS_OF_FLOAT && is_prim(source, PRIM_FLOAT_OF_BITS)) ||
                  (op == PRIM_FLOAT_OF_BITS && is_prim(source, PRIM_BITS_OF_FLOAT));
    return undoes ? source->operands.at[0] : NO_VAR;
}

Var fold_numbers(Simplifier *s, Expr *e) {
    Prim op = e->prim.op;
    if (op <= PRIM_ASR) return fold_arithmetic(s, e, op);
    if (op >= PRIM_WADD && op <= PRIM_WASR) return fold_arithmetic(s, e, (Prim)(op - PRIM_WADD));
    if (op >= PRIM_EQ && op <= PRIM_GE) return fold_comparison(s, e);
    if (op == PRIM_NOT) return fold_not(s, e);
    int64_t x, y;
    if (e->operands.len == 1 && is_number(s->p, e->operands.at[0], &x))
        return fold_unary_constant(s->p, op, x);
    if (e->operands.len == 1) return fold_round_trip(s, e);
    if (e->operands.len == 2 && is_number(s->p, e->operands.at[0], &x) &&
        is_number(s->p, e->operands.at[1], &y))
        return fold_binary_constants(s->p, op, x, y);
    return NO_VAR;
}
