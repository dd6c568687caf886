// encode_integers.c: a word as the integer that it stands for. What wraps round loses a multiple of
// a power of two, and a shift or a mask is a division by one.
#include "tests/prove/encode.h"

#include <inttypes.h>

enum { MOST_MASK_EDGES = 4 };

// The bits that differ from the one below.
static uint64_t edges_of(int64_t mask) { return (uint64_t)mask ^ (uint64_t)mask << 1; }

bool encode_is_linear(const Term *x) {
    if (x->op < TERM_MUL || x->op > TERM_SAR) return true;
    const Term *second = x->args.at[1];
    if (second->op != TERM_CONSTANT) return false;
    if (x->op >= TERM_AND && x->op <= TERM_XOR)
        return __builtin_popcountll(edges_of(second->number)) <= MOST_MASK_EDGES;
    if (x->op == TERM_DIV || x->op == TERM_MOD) return second->number < -1 || second->number > 0;
    return x->op == TERM_MUL_HIGH || x->op == TERM_SAR;
}

static void write_number(Encoder *e, int64_t number) {
    if (number < 0)
        text_printf(e->out, " (- %" PRIu64 ")", 0 - (uint64_t)number);
    else
        text_printf(e->out, " %" PRId64, number);
}

static const char *power_of_two(const Encoder *e, unsigned exponent) {
    if (exponent == 64) return "18446744073709551616";
    return arena_printf(e->out->arena, "%" PRIu64, (uint64_t)1 << exponent);
}

static void declare(Encoder *e, const Term *x) {
    encode_text(e, x, "(declare-const $t Int)(assert (<=");
    write_number(e, x->low);
    encode_name(e, x);
    write_number(e, x->high);
    text_puts(e->out, "))");
}

static void write_sum(Encoder *e, const Term *x) {
    if (x->wraps) declare(e, x);
    encode_text(e, x, x->wraps ? "(declare-const k$n Int)(assert (= $t" : "(define-const $t Int");
    text_puts(e->out, " (+");
    write_number(e, x->number);
    for (size_t i = 0; i < x->args.len; i++) {
        text_puts(e->out, " (*");
        write_number(e, x->factors[i]);
        encode_name(e, x->args.at[i]);
        text_putc(e->out, ')');
    }
    if (x->wraps) {
        text_printf(e->out, " (* %s", power_of_two(e, x->bits));
        encode_text(e, x, " k$n))");
    }
    text_puts(e->out, "))");
}

// Says that `quotient` is `dividend` over 2^exponent, rounded down.
static void write_floor(Encoder *e, const Term *x, const char *quotient, const char *dividend,
                        unsigned exponent) {
    const char *power = power_of_two(e, exponent);
    encode_text(e, x,
                arena_printf(e->out->arena, "(assert (<= 0 (- %s (* %s %s)) (- %s 1)))", dividend,
                             power, quotient, power));
}

// A run of ones from bit i up to bit j keeps what clearing the bits below i keeps, less what
// clearing those below j does.
static void write_masked(Encoder *e, const Term *x) {
    Arena *a = e->out->arena;
    int64_t mask = x->args.at[1]->number;
    Text sum = {.arena = a};
    for (unsigned bit = 0; bit < 64; bit++) {
        if (!(edges_of(mask) >> bit & 1)) continue;
        const char *quotient = bit == 0 ? "$0" : arena_printf(a, "q$n_%u", bit);
        if (bit > 0) encode_text(e, x, arena_printf(a, "(declare-const %s Int)", quotient));
        if (bit > 0) write_floor(e, x, quotient, "$0", bit);
        text_printf(&sum, " (* %s %s %s)", mask >> bit & 1 ? "1" : "(- 1)", power_of_two(e, bit),
                    quotient);
    }
    encode_text(e, x, arena_printf(a, "(define-const and$n Int (+ 0%s))", text_string(&sum)));
}

static void write_bitwise(Encoder *e, const Term *x) {
    if (encode_is_linear(x)) {
        write_masked(e, x);
    } else {
        encode_text(e, x,
                    "(declare-const and$n Int)(assert (= (< and$n 0) (and (< $0 0) (< $1 0))))"
                    "(assert (=> (or (>= $0 0) (< $1 0)) (<= and$n $0)))"
                    "(assert (=> (or (>= $1 0) (< $0 0)) (<= and$n $1)))");
    }
    encode_text(e, x,
                x->op == TERM_AND  ? "(assert (= $t and$n))"
                : x->op == TERM_OR ? "(assert (= $t (- (+ $0 $1) and$n)))"
                                   : "(assert (= $t (- (+ $0 $1) (* 2 and$n))))");
}

static void write_division(Encoder *e, const Term *x) {
    encode_text(e, x,
                x->op == TERM_DIV ? "(define-const q$n Int $t)(declare-const r$n Int)"
                                  : "(define-const r$n Int $t)(declare-const q$n Int)");
    encode_text(e, x,
                "(define-const size$n Int (ite (< $1 0) (- $1) $1))"
                "(assert (or (= $1 0) (< (- size$n) r$n size$n)))"
                "(assert (ite (< $0 0) (<= $0 r$n 0) (<= 0 r$n $0)))");
    if (encode_is_linear(x)) {
        encode_text(e, x, "(assert (= $0 (+ r$n (* $1 q$n))))");
        return;
    }
    encode_text(
        e, x,
        "(assert (=> (> $1 0) (ite (< $0 0) (<= $0 q$n 0) (<= 0 q$n $0))))"
        "(assert (=> (= $1 1) (= q$n $0)))"
        "(assert (=> (= $1 (- 1)) (= q$n (ite (= $0 (- 9223372036854775808)) $0 (- $0)))))");
}

void encode_share_quotient(Encoder *e, const Term *x, const Term *y) {
    if (MIN(x->op, y->op) != TERM_DIV || MAX(x->op, y->op) != TERM_MOD) return;
    if (x->args.at[0] != y->args.at[0] || x->args.at[1] != y->args.at[1]) return;
    encode_text(e, x, "(assert (= q$n");
    encode_text(e, y, " q$n))");
}

static void write_operation(Encoder *e, const Term *x) {
    declare(e, x);
    if (x->op == TERM_DIV || x->op == TERM_MOD) write_division(e, x);
    if (x->op >= TERM_AND && x->op <= TERM_XOR) write_bitwise(e, x);
    if (!encode_is_linear(x)) return;
    if (x->op == TERM_MUL_HIGH) write_floor(e, x, "$t", "(* $0 $1)", 64);
    if (x->op == TERM_SAR) write_floor(e, x, "$t", "$0", x->args.at[1]->number & 63);
}

void encode_as_integer(Encoder *e, const Term *x) {
    switch (x->op) {
    case TERM_CONSTANT:
        encode_text(e, x, "(define-const $t Int");
        write_number(e, x->number);
        text_putc(e->out, ')');
        break;
    case TERM_SUM: write_sum(e, x); break;
    case TERM_IF: encode_text(e, x, "(define-const $t Int (ite $0 $1 $2))"); break;
    case TERM_LESS: encode_text(e, x, "(define-const $t Bool (< $0 $1))"); break;
    case TERM_BELOW:
        encode_text(e, x, "(define-const $t Bool (ite (= (< $0 0) (< $1 0)) (< $0 $1) (< $1 0)))");
        break;
    default: write_operation(e, x); break;
    }
}
