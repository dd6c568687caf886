// self_test.c: a term is built twice, in normal form and just as it was written.
//   - The two must agree on the samples, and for some terms Z3 looks for inputs where they do not.
//   - Every encoding must allow the value that evaluation gives, and allow no other unless it
//     leaves something opaque.
#include "tests/prove/self_test.h"

#include <string.h>

enum { DEPTH = 3, INPUTS = 3, SOLVER_STRIDE = 100 };

typedef struct {
    Terms *terms;
    uint64_t state;
} Dice;

static uint64_t roll(Dice *d, uint64_t sides) {
    d->state = scramble(d->state, 0);
    return d->state % sides;
}

static int64_t random_number(Dice *d) {
    uint64_t small = roll(d, 7) - 3;
    uint64_t power = (uint64_t)1 << roll(d, 64);
    const uint64_t choices[] = {small, small, roll(d, 64), power + small, small - power, d->state};
    return (int64_t)choices[roll(d, COUNT_OF(choices))];
}

static Term *input_at(Terms *t, size_t name) {
    static const unsigned widths[INPUTS] = {64, 63, 31};
    int64_t greatest = greatest_of_bits(widths[name]);
    return term_input(t, (int64_t)name, -greatest - 1, greatest);
}

static Term *random_word(Dice *d, int depth);

static Term *random_condition(Dice *d, int depth) {
    Term *x = random_word(d, depth);
    Term *y = random_word(d, (int)roll(d, depth + 1));
    Term *test = term_binary(d->terms, (TermOp)(TERM_EQUAL + roll(d, 3)), x, y);
    if (roll(d, 2)) test = term_not(d->terms, test);
    return roll(d, 4) ? test : term_both(d->terms, test, random_condition(d, depth));
}

static Term *random_word(Dice *d, int depth) {
    static const unsigned widths[] = {8, 31, 32, 63};
    Terms *t = d->terms;
    if (depth == 0 && roll(d, 3) == 0) return term_constant(t, random_number(d));
    Term *x = depth == 0 ? input_at(t, roll(d, INPUTS)) : random_word(d, depth - 1);
    if (roll(d, 2)) x = term_affine(t, 2, x, (int64_t)roll(d, 2));
    if (depth == 0) return x;
    Term *y = random_word(d, (int)roll(d, depth));
    TermOp op = (TermOp)(TERM_MUL + roll(d, TERM_SAR - TERM_MUL + 1));
    switch (roll(d, 8)) {
    case 0: return term_add(t, x, y);
    case 1: return term_sub(t, x, y);
    case 2: return term_wrap(t, widths[roll(d, COUNT_OF(widths))], x);
    case 3: return term_if(t, random_condition(d, depth - 1), x, y);
    case 4:
    case 5: return term_with(t, op, x, random_number(d));
    default: return term_binary(t, op, x, y);
    }
}

// The condition that the inputs are as in the sample.
static Term *inputs_as_in(Terms *t, unsigned sample) {
    Term *condition = term_truth(t, true);
    for (size_t name = 0; name < INPUTS; name++) {
        Term *input = input_at(t, name);
        condition = term_both(t, condition,
                              term_with(t, TERM_EQUAL, input, model_samples(t, input)[sample]));
    }
    return condition;
}

static bool is_encoded_rightly(Solver *s, Terms *t, Term *x, unsigned sample, Encoding encoding) {
    TermVec parts = term_parts(t->arena, x, &(Map){0});
    bool is_exact = true;
    for (size_t p = 0; p < parts.len; p++) is_exact &= !encode_is_opaque(encoding, parts.at[p]);
    Term *inputs = inputs_as_in(t, sample);
    Term *is_right = term_with(t, TERM_EQUAL, x, model_samples(t, x)[sample]);
    Model model;
    return solver_ask(s, t, term_both(t, inputs, is_right), encoding, &model) != ANSWER_NEVER &&
           (!is_exact || solver_ask(s, t, term_both(t, inputs, term_not(t, is_right)), encoding,
                                    &model) != ANSWER_SOMETIMES);
}

static const char *fault_in(Solver *s, Terms *t, unsigned seed) {
    Term *normal = random_word(&(Dice){t, seed}, 1 + (int)(seed % DEPTH));
    t->is_literal = true;
    Term *literal = random_word(&(Dice){t, seed}, 1 + (int)(seed % DEPTH));
    if (memcmp(model_samples(t, normal), model_samples(t, literal),
               SAMPLE_COUNT * sizeof(int64_t)) != 0)
        return "its normal form has other samples";
    if (seed % SOLVER_STRIDE != 0) return NULL;

    Model model;
    Term *differs = term_differs(t, normal, literal);
    if (solver_ask(s, t, differs, ENCODING_INTEGERS, &model) == ANSWER_SOMETIMES &&
        model_evaluate(&model, differs))
        return "its normal form differs";
    for (Encoding encoding = ENCODING_INTEGERS; encoding <= ENCODING_VECTORS; encoding++)
        if (!is_encoded_rightly(s, t, normal, seed / SOLVER_STRIDE % SAMPLE_COUNT, encoding))
            return arena_printf(t->arena, "encoding %d is wrong", (int)encoding);
    return NULL;
}

void self_test(Session *session, unsigned count) {
    for (unsigned seed = 0; seed < count; seed++) {
        Arena arena = {0};
        const char *fault = fault_in(session->solver, &(Terms){.arena = &arena}, seed);
        if (fault) printf("WRONG: of term %u, %s\n", seed, fault);
        session->tally.of[fault ? PROOF_REFUTED : PROOF_FULL]++;
        arena_free(&arena);
    }
}
