// model.c: evaluates terms. Samples show most false claims to be so without a solver.
#include "tests/prove/model.h"

static int64_t sample_of(const Term *free, int64_t offset, unsigned sample) {
    uint64_t name = scramble((uint64_t)free->number, free->op);
    uint64_t dice = scramble(scramble(name, (uint64_t)offset), sample);
    uint64_t nudge = (dice >> 8) % 3;
    uint64_t power = (uint64_t)1 << (dice >> 16) % term_width(free);
    const uint64_t candidates[] = {(dice >> 8) % 8 - 2,
                                   (uint64_t)free->low + nudge,
                                   (uint64_t)free->high - nudge,
                                   power + nudge - 1,
                                   nudge - 1 - power,
                                   scramble(dice, 0) % power,
                                   scramble(dice, 0),
                                   scramble(dice, 1)};
    int64_t value = (int64_t)candidates[sample < SMALL_SAMPLES ? 0 : dice % COUNT_OF(candidates)];
    if (value >= free->low && value <= free->high) return value;
    uint64_t count = (uint64_t)free->high - (uint64_t)free->low + 1;
    uint64_t distance = sample < SMALL_SAMPLES ? nudge : (uint64_t)value;
    return (int64_t)((uint64_t)free->low + distance % count);
}

static int64_t value_of_free(const Model *model, const Term *free, int64_t offset) {
    for (size_t i = 0; i < model->choices.len; i++) {
        const Choice *choice = &model->choices.at[i];
        if (choice->free->op == free->op && choice->free->number == free->number &&
            choice->offset == offset)
            return choice->value;
    }
    return sample_of(free, offset, model->sample);
}

static int64_t apply(const Model *model, const Term *x, const int64_t *args) {
    switch (x->op) {
    case TERM_CONSTANT:
    case TERM_TRUTH: return x->number;
    case TERM_INPUT: return value_of_free(model, x, 0);
    case TERM_ITEM: return value_of_free(model, x, args[0]);
    case TERM_SUM: {
        uint64_t sum = (uint64_t)x->number;
        for (size_t i = 0; i < x->args.len; i++) sum += (uint64_t)x->factors[i] * (uint64_t)args[i];
        return wrap_to_bits(sum, x->bits);
    }
    case TERM_IF: return args[0] ? args[1] : args[2];
    case TERM_NOT: return !args[0];
    default: return term_compute(x->op, args[0], args[1]);
    }
}

int64_t model_evaluate(const Model *model, Term *x) {
    Arena scratch = {0};
    Map positions = {0};
    TermVec parts = term_parts(&scratch, x, &positions);
    int64_t *values = NEW(&scratch, int64_t, parts.len);
    for (size_t p = 0; p < parts.len; p++) {
        TermVec args = parts.at[p]->args;
        int64_t *given = NEW(&scratch, int64_t, args.len);
        for (size_t i = 0; i < args.len; i++)
            given[i] = values[map_get(&positions, map_address(args.at[i])).number - 1];
        values[p] = apply(model, parts.at[p], given);
    }
    int64_t result = values[parts.len - 1];
    arena_free(&scratch);
    return result;
}

Term *model_outcome(const Model *model, Term *behaviour) {
    while (behaviour->op == TERM_BRANCH)
        behaviour = behaviour->args.at[model_evaluate(model, behaviour->args.at[0]) ? 1 : 2];
    return behaviour;
}

const int64_t *model_samples(Terms *t, Term *x) {
    if (x->samples) return x->samples;
    for (size_t i = 0; i < x->args.len; i++) model_samples(t, x->args.at[i]);
    int64_t *args = NEW(t->arena, int64_t, x->args.len);
    x->samples = NEW(t->arena, int64_t, SAMPLE_COUNT);
    for (unsigned s = 0; s < SAMPLE_COUNT; s++) {
        for (size_t i = 0; i < x->args.len; i++) args[i] = x->args.at[i]->samples[s];
        x->samples[s] = apply(&(Model){.sample = s}, x, args);
        // The encodings rely on the bounds.
        if (x->samples[s] < x->low || x->samples[s] > x->high)
            diag_bug("term %d leaves its bounds", (int)x->op);
    }
    return x->samples;
}

bool model_from_samples(Terms *t, Term *condition, Model *model) {
    const int64_t *holds = model_samples(t, condition);
    for (unsigned s = 0; s < SAMPLE_COUNT; s++) {
        if (!holds[s]) continue;
        *model = (Model){.sample = s};
        return true;
    }
    return false;
}
