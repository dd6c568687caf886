// meaning.c: arithmetic is defined once, on numbers of any width. An integer primitive applies it
// to untagged numbers of 63 or 31 bits, and an instruction to the machine's words.
#include "tests/prove/meaning.h"
#include "back/ssa/header.h"
#include "tests/prove/heap.h"

// Arithmetic

static Term *unsigned_of(Terms *t, unsigned bits, Term *x) {
    return term_with(t, TERM_AND, x, (int64_t)(UINT64_MAX >> (64 - bits)));
}

// `op` is from PRIM_ADD to PRIM_ASR. A count is from 0 to 63.
static Term *arithmetic(Terms *t, Prim op, unsigned bits, Term *x, Term *y) {
    static const TermOp ops[] = {
        [PRIM_MUL] = TERM_MUL, [PRIM_DIV] = TERM_DIV, [PRIM_MOD] = TERM_MOD,
        [PRIM_AND] = TERM_AND, [PRIM_OR] = TERM_OR,   [PRIM_XOR] = TERM_XOR,
        [PRIM_LSL] = TERM_SHL, [PRIM_LSR] = TERM_SHR, [PRIM_ASR] = TERM_SAR};
    if (op == PRIM_LSR) x = unsigned_of(t, bits, x);
    return term_wrap(t, bits,
                     op == PRIM_ADD   ? term_add(t, x, y)
                     : op == PRIM_SUB ? term_sub(t, x, y)
                                      : term_binary(t, ops[op], x, y));
}

static Term *swapped_bytes(Terms *t, unsigned bits, Term *x) {
    Term *result = term_constant(t, 0);
    for (unsigned bit = 0; bit < bits; bit += 8)
        result = term_add(t, term_with(t, TERM_SHL, result, 8),
                          unsigned_of(t, 8, term_with(t, TERM_SAR, x, bit)));
    return term_wrap(t, bits, result);
}

static Term *rotated(Terms *t, unsigned bits, Term *x, int64_t count) {
    Term *right = arithmetic(t, PRIM_LSR, bits, x, term_constant(t, count));
    return term_binary(t, TERM_OR, right,
                       arithmetic(t, PRIM_LSL, bits, x, term_constant(t, bits - count)));
}

Term *meaning_of_cond(Run *r, Cond cond, Term *x, Term *y) {
    Terms *t = r->terms;
    switch (cond) {
    case COND_EQ: return term_binary(t, TERM_EQUAL, x, y);
    case COND_NE: return term_differs(t, x, y);
    case COND_LT: return term_binary(t, TERM_LESS, x, y);
    case COND_GT: return term_binary(t, TERM_LESS, y, x);
    case COND_GE: return term_not(t, term_binary(t, TERM_LESS, x, y));
    case COND_LE: return term_not(t, term_binary(t, TERM_LESS, y, x));
    case COND_BELOW: return term_binary(t, TERM_BELOW, x, y);
    case COND_ABOVE: return term_binary(t, TERM_BELOW, y, x);
    case COND_NOT_BELOW: return term_not(t, term_binary(t, TERM_BELOW, x, y));
    case COND_NOT_ABOVE: return term_not(t, term_binary(t, TERM_BELOW, y, x));
    case COND_DISJOINT: return term_with(t, TERM_EQUAL, term_binary(t, TERM_AND, x, y), 0);
    case COND_OVERLAP: return term_not(t, meaning_of_cond(r, COND_DISJOINT, x, y));
    default: run_stop(r, ENDING_FAULTS, "compares floats, which have no meaning here");
    }
}

_Noreturn static void lacks_meaning(Run *r, const char *name) {
    run_stop(r, ENDING_FAULTS,
             arena_printf(r->arena, "uses %s, which has no meaning in meaning.c", name));
}

// Core

static Term *tagged(Run *r, int64_t number) { return term_constant(r->terms, tagged_int(number)); }

// Each family of comparisons is in the same order.
static Term *comparison(Run *r, Prim op, Prim first, Term *x, Term *y) {
    static const Cond conds[] = {COND_EQ, COND_NE, COND_LT, COND_LE, COND_GT, COND_GE};
    return tagged(r, run_decide(r, meaning_of_cond(r, conds[op - first], x, y)));
}

static Term *order(Run *r, Term *x, Term *y) {
    if (run_decide(r, meaning_of_cond(r, COND_GT, x, y))) return tagged(r, 1);
    return tagged(r, run_decide(r, meaning_of_cond(r, COND_LT, x, y)) ? -1 : 0);
}

static Term *field_offset(Run *r, int64_t field) {
    return term_constant(r->terms, field * r->word_bytes);
}

static Term *item_offset(Run *r, Term *index) {
    return term_wrap(r->terms, r->word_bits,
                     term_affine(r->terms, r->word_bytes, heap_untag(r, index), 0));
}

static Term *is_int(Run *r, Term *value) {
    return meaning_of_cond(r, COND_OVERLAP, value, term_constant(r->terms, 1));
}

// What polymorphic comparison looks at, in an integer or a boxed one.
static Term *comparable(Run *r, Term *value) {
    if (run_decide(r, is_int(r, value))) return value;
    if (!term_is(heap_load(r, value, field_offset(r, -1), 1), TAG_CUSTOM))
        lacks_meaning(r, "a comparison of blocks");
    return heap_load(r, value, field_offset(r, 1), r->word_bytes);
}

static Term *count_up_to(Run *r, Term *value, int64_t most) {
    Term *count = heap_untag(r, value);
    if (!run_decide(r, term_with(r->terms, TERM_BELOW, count, most + 1)))
        run_stop(r, ENDING_EXCLUDED, "shifts too far");
    return unsigned_of(r->terms, r->word_bits == 64 ? 6 : 5, count);
}

static Term *on_integers(Run *r, Prim op, Term *x, Term *y) {
    unsigned bits = r->code.program->target->int_bits;
    y = op >= PRIM_LSL ? count_up_to(r, y, bits) : heap_untag(r, y);
    return heap_tag(r, arithmetic(r->terms, op, bits, heap_untag(r, x), y));
}

// A word has 64 bits in Core. A narrower machine is given only those that end up as 32.
static Term *on_words(Run *r, Prim op, Term *x, Term *y) {
    if (op >= PRIM_LSL) y = count_up_to(r, y, r->word_bits - 1);
    return arithmetic(r->terms, op, 64, x, y);
}

Term *meaning_of_arity(Run *r, Term *closure) {
    int64_t bytes = header_arity_bytes(r->code.program->target);
    return heap_load(r, closure, term_constant(r->terms, -bytes), bytes);
}

static Term *access_bytes(Run *r, Prim op, TermVec operands) {
    Term *offset = heap_untag(r, operands.at[1]);
    if (op <= PRIM_LOAD64) {
        Term *loaded = heap_load(r, operands.at[0], offset, 1U << (op - PRIM_LOAD8));
        return op <= PRIM_LOAD16 ? heap_tag(r, loaded) : loaded;
    }
    Term *stored = op <= PRIM_STORE16 ? heap_untag(r, operands.at[2]) : operands.at[2];
    heap_store(r, operands.at[0], offset, 1U << (op - PRIM_STORE8), stored);
    return NULL;
}

static Term *result_of_family(Run *r, Prim op, Term *x, Term *y) {
    if (op <= PRIM_ASR) return on_integers(r, op, x, y);
    if (op >= PRIM_WADD && op <= PRIM_WASR) return on_words(r, (Prim)(op - PRIM_WADD), x, y);
    if (op >= PRIM_EQ && op <= PRIM_GE) return comparison(r, op, PRIM_EQ, x, y);
    if (op >= PRIM_WEQ && op <= PRIM_WGE) return comparison(r, op, PRIM_WEQ, x, y);
    if (op < PRIM_COMPARE || op > PRIM_GREATER_EQUAL) lacks_meaning(r, prim_info[op].name);
    x = comparable(r, x);
    y = comparable(r, y);
    return op == PRIM_COMPARE ? order(r, x, y) : comparison(r, op, PRIM_EQUAL, x, y);
}

static Term *result_of_prim(Run *r, const Expr *e, TermVec operands, Term *x, Term *y) {
    Terms *t = r->terms;
    Prim op = e->prim.op;
    unsigned word = r->word_bytes;
    Place place = e->prim.on_stack ? PLACE_FRAME : PLACE_HEAP;
    if (op >= PRIM_LOAD8 && op <= PRIM_STORE64) return access_bytes(r, op, operands);
    switch (op) {
    case PRIM_CAST:
    case PRIM_OPAQUE: return x;
    case PRIM_NOT: return heap_tag(r, term_affine(t, -1, heap_untag(r, x), 1));
    case PRIM_IS_INT: return tagged(r, run_decide(r, is_int(r, x)));
    case PRIM_COMPARE_INTS:
    case PRIM_COMPARE_WORDS: return order(r, x, y);
    case PRIM_WEXTEND32: return term_wrap(t, 32, x);
    case PRIM_WBSWAP: return swapped_bytes(t, 64, x);
    case PRIM_WORD_OF_INT: return heap_untag(r, x);
    case PRIM_INT_OF_WORD: return heap_tag(r, x);
    case PRIM_BOX_WORD: return heap_box(r, place, (BoxKind)e->prim.index, x);
    case PRIM_UNBOX_WORD: return heap_load(r, x, field_offset(r, 1), word);

    case PRIM_MAKE_BLOCK:
    case PRIM_MAKE_MUTABLE:
        return heap_block(r, place, header_of(operands.len, e->prim.index), operands);
    case PRIM_MAKE_ARRAY: return heap_block(r, place, header_of(operands.len, 0), operands);
    case PRIM_MAKE_CLOSURE:
        return heap_block(r, place, header_of_closure_fields(r->code.program, e->operands),
                          operands);
    case PRIM_CLOSURE_ARITY: return heap_tag(r, meaning_of_arity(r, x));
    case PRIM_GET_FIELD:
    case PRIM_GET_MUTABLE: return heap_load(r, x, field_offset(r, e->prim.index), word);
    case PRIM_SET_FIELD: heap_store(r, x, field_offset(r, e->prim.index), word, y); return NULL;
    case PRIM_GET_TAG: return heap_tag(r, heap_load(r, x, field_offset(r, -1), 1));

    case PRIM_CHECK_BOUND: return NULL;
    case PRIM_ARRAY_LENGTH:
    case PRIM_VALUES_LENGTH: return heap_tag(r, heap_words(r, x));
    case PRIM_STRING_LENGTH: return heap_tag(r, heap_string_length(r, x));
    case PRIM_ARRAY_GET:
    case PRIM_VALUES_GET: return heap_load(r, x, item_offset(r, y), word);
    case PRIM_ARRAY_SET:
    case PRIM_VALUES_SET: heap_store(r, x, item_offset(r, y), word, operands.at[2]); return NULL;
    default: return result_of_family(r, op, x, y);
    }
}

// Decides whether it raises. If not, gives NO_VAR.
static Var exception_of(Run *r, Prim op, Term *x, Term *y) {
    const Program *p = r->code.program;
    if (op == PRIM_CHECK_BOUND)
        return run_decide(r, meaning_of_cond(r, COND_BELOW, x, y)) ? NO_VAR : p->bounds_error;
    if (op == PRIM_DIV || op == PRIM_MOD)
        y = heap_untag(r, y);
    else if (op != PRIM_WDIV && op != PRIM_WMOD)
        return NO_VAR;
    bool is_zero = run_decide(r, term_with(r->terms, TERM_EQUAL, y, 0));
    return is_zero ? p->exceptions[EXN_DIVISION_BY_ZERO] : NO_VAR;
}

Result meaning_of_prim(Run *r, const Expr *e, TermVec operands) {
    if (e->prim.op == PRIM_POLL) return (Result){0}; // No signal comes.
    if (e->prim.op == PRIM_GET_GLOBAL) return run_returning(r, heap_top_level(r));
    if (operands.len == 0) lacks_meaning(r, prim_info[e->prim.op].name);
    Term *x = operands.at[0], *y = operands.at[operands.len > 1];
    Var exception = exception_of(r, e->prim.op, x, y);
    if (exception.id) return run_raising(r, heap_constant(r, exception));
    Term *value = result_of_prim(r, e, operands, x, y);
    return value ? run_returning(r, value) : (Result){0};
}

// SSA

static Term *is_word(Run *r, Term *x, int64_t word) {
    return meaning_of_cond(r, COND_EQ, x, term_constant(r->terms, word));
}

static Term *divide(Run *r, Prim op, Term *x, Term *y) {
    Terms *t = r->terms;
    int64_t least = -greatest_of_bits(r->word_bits) - 1;
    run_require(r, term_not(t, is_word(r, y, 0)));
    run_require(r, term_not(t, term_both(t, is_word(r, x, least), is_word(r, y, -1))));
    return arithmetic(t, op, r->word_bits, x, y);
}

// The part of the address that is added to the base.
static Term *displacement(Run *r, const Instr *instr, Term *const *operands) {
    Terms *t = r->terms;
    if (!ssa_index(instr)) return term_constant(t, instr->imm);
    Term *index = operands[ssa_base_position(instr) + 1];
    return term_wrap(t, r->word_bits,
                     term_affine(t, (int64_t)1 << instr->access.shift, index, instr->imm));
}

static Term *load(Run *r, const Instr *instr, Term *const *operands) {
    if (instr->access.memory == MEMORY_GLOBAL) return heap_top_level(r);
    Term *offset = displacement(r, instr, operands);
    if (instr->access.memory == MEMORY_FIXED && instr->access.bytes == 1 && ssa_index(instr))
        return heap_load_padding(r, operands[0], offset);
    return heap_load(r, operands[0], offset, instr->access.bytes);
}

Term *meaning_of_instr(Run *r, const Instr *instr, Term *const *operands) {
    Terms *t = r->terms;
    unsigned bits = r->word_bits;
    Term *x = operands[0], *y = operands[instr->args.len > 1];
    if (instr->op >= OP_SHL && instr->op <= OP_SAR) y = term_with(t, TERM_AND, y, bits - 1);
    switch (instr->op) {
    case OP_COPY: return x;
    case OP_ADD: return arithmetic(t, PRIM_ADD, bits, x, y);
    case OP_SUB: return arithmetic(t, PRIM_SUB, bits, x, y);
    case OP_MUL: return arithmetic(t, PRIM_MUL, bits, x, y);
    case OP_MUL_HIGH:
        if (bits == 64) return term_binary(t, TERM_MUL_HIGH, x, y);
        return term_with(t, TERM_SAR, term_binary(t, TERM_MUL, x, y), bits);
    case OP_DIV: return divide(r, PRIM_DIV, x, y);
    case OP_MOD: return divide(r, PRIM_MOD, x, y);
    case OP_AND: return arithmetic(t, PRIM_AND, bits, x, y);
    case OP_OR: return arithmetic(t, PRIM_OR, bits, x, y);
    case OP_XOR: return arithmetic(t, PRIM_XOR, bits, x, y);
    case OP_SHL: return arithmetic(t, PRIM_LSL, bits, x, y);
    case OP_SHR: return arithmetic(t, PRIM_LSR, bits, x, y);
    case OP_SAR: return arithmetic(t, PRIM_ASR, bits, x, y);
    case OP_UNTAG: return heap_untag(r, x);
    case OP_EXTEND32: return term_wrap(t, 32, x);
    case OP_ROTATE: return rotated(t, bits, x, y->number);
    case OP_ROTATE32: return unsigned_of(t, 32, rotated(t, 32, x, y->number));
    case OP_BSWAP: return swapped_bytes(t, bits, x);
    case OP_SCALED_ADD: return arithmetic(t, PRIM_ADD, bits, x, displacement(r, instr, operands));
    case OP_COMPARE: return term_constant(t, run_decide(r, meaning_of_cond(r, instr->cond, x, y)));
    case OP_SELECT: return operands[run_decide(r, meaning_of_cond(r, instr->cond, x, y)) ? 2 : 3];
    case OP_LOAD: return load(r, instr, operands);
    case OP_STORE:
        if (heap_is_movable(r, x) && !instr->access.has_barrier && !instr->access.is_initial)
            run_stop(r, ENDING_FAULTS, "stores a pointer without the write barrier");
        heap_store(r, y, displacement(r, instr, operands), instr->access.bytes, x);
        return NULL;
    default: lacks_meaning(r, ssa_op_info[instr->op].name);
    }
}
