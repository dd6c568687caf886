// encode.c: what the encodings share: names, logic, and that equal arguments give equal results.
#include "tests/prove/encode.h"

static int64_t position_of(const Encoder *e, const Term *x) {
    return (int64_t)map_get(&e->positions, map_address(x)).number;
}

void encode_name(Encoder *e, const Term *x) {
    text_puts(e->out, " t");
    text_int(e->out, position_of(e, x));
}

void encode_text(Encoder *e, const Term *x, const char *format) {
    for (const char *at = format; *at; at++) {
        if (*at != '$')
            text_putc(e->out, *at);
        else if (*++at == 'n')
            text_int(e->out, position_of(e, x));
        else
            encode_name(e, *at == 't' ? x : x->args.at[*at - '0']);
    }
}

bool encode_is_opaque(Encoding encoding, const Term *x) {
    if (encoding == ENCODING_INTEGERS) return !encode_is_linear(x);
    return encoding == ENCODING_CHEAP_VECTORS && x->op >= TERM_MUL && x->op <= TERM_MOD &&
           !encode_divides_by_shifting(x);
}

static void write_equal(Encoder *e, const Term *x, const Term *y) {
    text_puts(e->out, "(=");
    encode_name(e, x);
    encode_name(e, y);
    text_putc(e->out, ')');
}

static void write_congruence(Encoder *e, const Term *x, const Term *y, bool is_crossed) {
    text_puts(e->out, "(assert (=> (and true ");
    for (size_t i = 0; i < x->args.len; i++)
        write_equal(e, x->args.at[i], y->args.at[is_crossed ? 1 - i : i]);
    text_putc(e->out, ')');
    write_equal(e, x, y);
    text_puts(e->out, "))\n");
}

// Ackermann's reduction.
static void relate(Encoder *e, const Term *x, const Term *y) {
    if (e->encoding == ENCODING_INTEGERS) encode_share_quotient(e, x, y);
    if (x->op != y->op || x->number != y->number) return;
    if (x->op != TERM_ITEM && !encode_is_opaque(e->encoding, x) &&
        !encode_is_opaque(e->encoding, y))
        return;
    write_congruence(e, x, y, false);
    if (x->op == TERM_MUL || (x->op >= TERM_AND && x->op <= TERM_XOR))
        write_congruence(e, x, y, true);
}

static const char *logic_of(const Term *x) {
    switch (x->op) {
    case TERM_TRUTH: return x->number ? "true" : "false";
    case TERM_EQUAL: return "(= $0 $1)";
    case TERM_NOT: return "(not $0)";
    case TERM_BOTH: return "(and $0 $1)";
    default: return NULL;
    }
}

void encode_condition(Encoder *e) {
    for (size_t p = 0; p < e->parts.len; p++) {
        const Term *x = e->parts.at[p];
        if (logic_of(x)) {
            encode_text(e, x, "(define-const $t Bool ");
            encode_text(e, x, logic_of(x));
            text_puts(e->out, ")\n");
            continue;
        }
        (e->encoding == ENCODING_INTEGERS ? encode_as_integer : encode_as_vector)(e, x);
        text_putc(e->out, '\n');
        for (size_t earlier = 0; earlier < p; earlier++) relate(e, e->parts.at[earlier], x);
    }
    encode_text(e, VEC_LAST(&e->parts), "(assert $t)\n");
}
