// encode_vectors.c: a word as 64 bits. A circuit is only as wide as the bounds require.
#include "tests/prove/encode.h"

#include <inttypes.h>

static void write_number(Encoder *e, uint64_t number, unsigned bits) {
    text_printf(e->out, " (_ bv%" PRIu64 " %u)", number & UINT64_MAX >> (64 - bits), bits);
}

static void write_low_bits(Encoder *e, const Term *x, unsigned bits) {
    text_printf(e->out, " ((_ extract %u 0)", bits - 1);
    encode_name(e, x);
    text_putc(e->out, ')');
}

// Leaves two parentheses open.
static void start_extended(Encoder *e, const Term *x, unsigned bits) {
    encode_text(e, x, "(define-const $t (_ BitVec 64)");
    text_printf(e->out, " ((_ sign_extend %u)", 64 - bits);
}

static void write_unknown(Encoder *e, const Term *x) {
    unsigned bits = term_width(x);
    encode_text(e, x, "(declare-const v$n");
    text_printf(e->out, " (_ BitVec %u))", bits);
    start_extended(e, x, bits);
    encode_text(e, x, " v$n))(assert (bvsle");
    write_number(e, (uint64_t)x->low, bits);
    encode_text(e, x, " v$n))(assert (bvsle v$n");
    write_number(e, (uint64_t)x->high, bits);
    text_puts(e->out, "))");
}

static void write_sum(Encoder *e, const Term *x) {
    unsigned bits = term_width(x);
    start_extended(e, x, bits);
    text_puts(e->out, " (bvadd");
    write_number(e, (uint64_t)x->number, bits);
    for (size_t i = 0; i < x->args.len; i++) {
        text_puts(e->out, " (bvmul");
        write_number(e, (uint64_t)x->factors[i], bits);
        write_low_bits(e, x->args.at[i], bits);
        text_putc(e->out, ')');
    }
    text_puts(e->out, ")))");
}

bool encode_divides_by_shifting(const Term *x) {
    const Term *divisor = x->op == TERM_DIV || x->op == TERM_MOD ? x->args.at[1] : NULL;
    return divisor && divisor->op == TERM_CONSTANT && divisor->number > 0 &&
           (divisor->number & (divisor->number - 1)) == 0;
}

static void write_division_by_shifting(Encoder *e, const Term *x) {
    encode_text(e, x, "(define-const count$n (_ BitVec 64)");
    write_number(e, __builtin_ctzll((uint64_t)x->args.at[1]->number), 64);
    encode_text(e, x,
                ")(define-const q$n (_ BitVec 64) (ite (bvslt $0 (_ bv0 64))"
                " (bvneg (bvlshr (bvneg $0) count$n)) (bvlshr $0 count$n)))"
                "(define-const $t (_ BitVec 64)");
    encode_text(e, x, x->op == TERM_DIV ? " q$n)" : " (bvsub $0 (bvshl q$n count$n)))");
}

static void write_product_or_division(Encoder *e, const Term *x) {
    const Term *left = x->args.at[0], *right = x->args.at[1];
    unsigned widest = MAX(term_width(left), term_width(right));
    unsigned bits = x->op == TERM_MUL ? term_width(x) : MIN(widest + 1, 64);
    start_extended(e, x, bits);
    if (x->op != TERM_MUL) {
        encode_text(e, x, " (ite (= $1 (_ bv0 64))");
        write_number(e, 0, bits);
    }
    text_puts(e->out, x->op == TERM_MUL ? " (bvmul" : x->op == TERM_DIV ? " (bvsdiv" : " (bvsrem");
    write_low_bits(e, left, bits);
    write_low_bits(e, right, bits);
    text_puts(e->out, x->op == TERM_MUL ? ")))" : "))))");
}

static const char *expression_of(TermOp op) {
    switch (op) {
    case TERM_MUL_HIGH:
        return "((_ extract 127 64) (bvmul ((_ sign_extend 64) $0) ((_ sign_extend 64) $1)))";
    case TERM_AND: return "(bvand $0 $1)";
    case TERM_OR: return "(bvor $0 $1)";
    case TERM_XOR: return "(bvxor $0 $1)";
    case TERM_SHL: return "(bvshl $0 (bvand $1 (_ bv63 64)))";
    case TERM_SHR: return "(bvlshr $0 (bvand $1 (_ bv63 64)))";
    case TERM_SAR: return "(bvashr $0 (bvand $1 (_ bv63 64)))";
    case TERM_IF: return "(ite $0 $1 $2)";
    case TERM_LESS: return "(bvslt $0 $1)";
    case TERM_BELOW: return "(bvult $0 $1)";
    default: diag_bug("term %d has no encoding", (int)op);
    }
}

void encode_as_vector(Encoder *e, const Term *x) {
    if (term_is_free(x) || encode_is_opaque(e->encoding, x)) {
        write_unknown(e, x);
    } else if (x->op == TERM_SUM) {
        write_sum(e, x);
    } else if (encode_divides_by_shifting(x)) {
        write_division_by_shifting(e, x);
    } else if (x->op == TERM_MUL || x->op == TERM_DIV || x->op == TERM_MOD) {
        write_product_or_division(e, x);
    } else {
        encode_text(e, x, "(define-const $t ");
        text_puts(e->out, term_is_condition(x) ? "Bool " : "(_ BitVec 64) ");
        if (x->op == TERM_CONSTANT)
            write_number(e, (uint64_t)x->number, 64);
        else
            encode_text(e, x, expression_of(x->op));
        text_putc(e->out, ')');
    }
}
