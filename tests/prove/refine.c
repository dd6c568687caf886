// refine.c: cuts a proof into small queries, which are quick and which recur.
//
// First comes sweeping, as in the equivalence checking of circuits: a new term that agrees with an
// old one on every sample is proved equal to it, and replaced. What then still differs between the
// two behaviours is one query, with the conditions that lead there.
#include "tests/prove/refine.h"
#include "tests/prove/run.h"

#include <string.h>

enum { MOST_CANDIDATES = 2, FIRST_CUT_NAME = 1 << 20, SMALL_INPUT = 1000 };

typedef struct {
    Refiner *refiner;
    Terms *terms;
    Arena *arena;
} Job;

// Rewriting

typedef struct Rewriter Rewriter;
struct Rewriter {
    const Job *job;
    Term *(*on_the_way_down)(Rewriter *w, Term *x); // NULL to go into it.
    Term *(*on_the_way_up)(Rewriter *w, Term *x);
    Map done;
};

static bool is_among(const Map *positions, const Term *x) {
    return map_get(positions, map_address(x)).number != 0;
}

static Term *rewrite(Rewriter *w, Term *x) {
    Term *result = map_get(&w->done, map_address(x)).pointer;
    if (result) return result;
    if (w->on_the_way_down) result = w->on_the_way_down(w, x);
    if (!result) {
        Term **args = NEW(w->job->arena, Term *, x->args.len);
        for (size_t i = 0; i < x->args.len; i++) args[i] = rewrite(w, x->args.at[i]);
        result = term_remake(w->job->terms, x, args);
        if (w->on_the_way_up) result = w->on_the_way_up(w, result);
    }
    return map_slot(w->job->arena, &w->done, map_address(x))->pointer = result;
}

static bool never_holds(const Job *job, Term *condition) {
    return solver_decide(job->refiner->solver, job->terms, condition, NULL) == ANSWER_NEVER;
}

// Lemmas

typedef struct {
    Rewriter rewriter; // First, so that a pointer to it points to this.
    Map left, right;
    bool keeps_lowest_bits;
    int64_t cut_count;
} Generaliser;

static Term *cut_if_shared(Rewriter *w, Term *x) {
    Generaliser *g = (Generaliser *)w;
    if (x->args.len == 0 || term_is_condition(x)) return NULL;
    if (g->keeps_lowest_bits && x->op == TERM_SUM && !(x->factors[0] & 1)) return NULL;
    if (!is_among(&g->left, x) || !is_among(&g->right, x)) return NULL;
    return term_input(w->job->terms, FIRST_CUT_NAME + g->cut_count++, x->low, x->high);
}

static bool agree_on_samples(Terms *t, Term *x, Term *y) {
    return term_is_condition(x) == term_is_condition(y) &&
           memcmp(model_samples(t, x), model_samples(t, y), SAMPLE_COUNT * sizeof(int64_t)) == 0;
}

// It is first tried with what the two share made into inputs.
static bool are_always_equal(const Job *job, Term *x, Term *y) {
    if (x == y || !agree_on_samples(job->terms, x, y)) return x == y;
    Generaliser g = {.rewriter = {.job = job, .on_the_way_down = cut_if_shared}};
    term_parts(job->arena, x, &g.left);
    term_parts(job->arena, y, &g.right);
    for (int attempt = 0; attempt < 2; attempt++) {
        g.keeps_lowest_bits = attempt > 0;
        g.rewriter.done = (Map){0};
        Term *general_x = rewrite(&g.rewriter, x);
        Term *general_y = rewrite(&g.rewriter, y);
        if (never_holds(job, term_differs(job->terms, general_x, general_y))) return true;
    }
    return never_holds(job, term_differs(job->terms, x, y));
}

// Sweeping

typedef struct {
    Rewriter rewriter; // First.
    Map old;
    TermVec candidates; // None on the first walk, which only uses what has been proved.
} Sweeper;

static Term *keep_if_old(Rewriter *w, Term *x) {
    return is_among(&((Sweeper *)w)->old, x) ? x : NULL;
}

static Term *old_equal(Rewriter *w, Term *x) {
    const Sweeper *s = (Sweeper *)w;
    const Job *job = w->job;
    if (x->args.len == 0 || x->op >= TERM_NOT || is_among(&s->old, x)) return x;
    Term *known = map_get(&job->refiner->equals, map_address(x)).pointer;
    if (known) return known;
    for (size_t i = 0, tries = 0; i < s->candidates.len && tries < MOST_CANDIDATES; i++) {
        Term *candidate = s->candidates.at[i];
        if (term_is_condition(candidate) && !agree_on_samples(job->terms, candidate, x))
            candidate = term_not(job->terms, candidate);
        if (!agree_on_samples(job->terms, candidate, x)) continue;
        if (candidate == x) return x;
        tries++;
        if (!are_always_equal(job, candidate, x)) continue;
        map_slot(job->terms->arena, &job->refiner->equals, map_address(x))->pointer = candidate;
        return candidate;
    }
    return x;
}

// A quotient is often not in the new code by itself, but within a sum. These are what may be.
static void add_quotients(Sweeper *s, const Term *division) {
    const Job *job = s->rewriter.job;
    Term *dividend = division->args.at[0];
    Term *quotient = term_binary(job->terms, TERM_DIV, dividend, division->args.at[1]);
    Term *sign = term_with(job->terms, TERM_SAR, dividend, 63);
    VEC_PUSH(job->arena, &s->candidates, quotient);
    VEC_PUSH(job->arena, &s->candidates, term_add(job->terms, quotient, sign));
}

static Term *sweep(const Job *job, Term *before, Term *after) {
    Sweeper s = {.rewriter = {job, keep_if_old, old_equal, {0}}};
    TermVec old = term_parts(job->arena, before, &s.old);
    after = rewrite(&s.rewriter, after);
    Map present = {0};
    term_parts(job->arena, after, &present);
    for (size_t i = 0; i < old.len; i++) {
        Term *x = old.at[i];
        bool is_lost = !is_among(&present, x);
        if (x->op >= TERM_NOT || term_is_constant(x) || (term_is_condition(x) && !is_lost))
            continue;
        VEC_PUSH(job->arena, &s.candidates, x);
        if (is_lost && (x->op == TERM_DIV || x->op == TERM_MOD)) add_quotients(&s, x);
    }
    s.rewriter.done = (Map){0};
    return rewrite(&s.rewriter, after);
}

// What is left

// Word `position` of whichever outcome the behaviour has, or 0 if that is shorter.
static Term *word_of(Terms *t, Term *behaviour, size_t position) {
    TermVec args = behaviour->args;
    if (behaviour->op == TERM_OUTCOME)
        return position < args.len ? args.at[position] : term_constant(t, 0);
    return term_if(t, args.at[0], word_of(t, args.at[1], position),
                   word_of(t, args.at[2], position));
}

static size_t longest_outcome(const Term *behaviour) {
    if (behaviour->op == TERM_OUTCOME) return behaviour->args.len;
    return MAX(longest_outcome(behaviour->args.at[1]), longest_outcome(behaviour->args.at[2]));
}

// The condition on which the behaviour comes to this outcome, or with NULL to any that is excluded.
static Term *way_to(Terms *t, Term *behaviour, const Term *outcome) {
    TermVec args = behaviour->args;
    if (behaviour->op == TERM_BRANCH)
        return term_if(t, args.at[0], way_to(t, args.at[1], outcome),
                       way_to(t, args.at[2], outcome));
    return term_truth(t, outcome ? behaviour == outcome : term_is(args.at[0], ENDING_EXCLUDED));
}

// The condition on which they come to different terms, whatever the values of those.
static Term *ways_part(Terms *t, Term *before, Term *after) {
    TermVec args = before->args;
    if (before->op == TERM_BRANCH)
        return term_if(t, args.at[0], ways_part(t, args.at[1], after),
                       ways_part(t, args.at[2], after));
    if (term_is(args.at[0], ENDING_EXCLUDED)) return term_truth(t, false);
    return term_not(t, way_to(t, after, before));
}

// A condition that holds just where `after` breaks a promise of `before`.
static Term *violation(const Job *job, Term *before, Term *after) {
    Terms *t = job->terms;
    Term *found = term_truth(t, false);
    if (before == after || term_is(before->args.at[0], ENDING_EXCLUDED)) return found;
    if (before->op == TERM_BRANCH && before->args.at[0] == after->args.at[0])
        return term_if(t, before->args.at[0], violation(job, before->args.at[1], after->args.at[1]),
                       violation(job, before->args.at[2], after->args.at[2]));
    bool are_outcomes = before->op == TERM_OUTCOME && after->op == TERM_OUTCOME;
    if (!are_outcomes && never_holds(job, ways_part(t, before, after))) return found;

    for (size_t i = MAX(longest_outcome(before), longest_outcome(after)); i-- > 0;) {
        Term *promised = word_of(t, before, i), *given = word_of(t, after, i);
        if (!are_outcomes || i == 0 || !are_always_equal(job, promised, given))
            found = term_either(t, term_differs(t, promised, given), found);
    }
    return term_both(t, term_not(t, way_to(t, before, NULL)), found);
}

typedef struct {
    Rewriter rewriter; // First.
    int64_t greatest;
} Narrower;

static Term *narrowed(Rewriter *w, Term *x) {
    if (!term_is_free(x)) return x;
    int64_t greatest = ((Narrower *)w)->greatest;
    int64_t low = MAX(x->low, -greatest - 1), high = MIN(x->high, greatest);
    if (x->op == TERM_INPUT) return term_input(w->job->terms, x->number, low, high);
    return term_item(w->job->terms, x->number, x->args.at[0], low, high);
}

static Answer decide_up_to(const Job *job, Term *condition, int64_t greatest, Model *model) {
    Narrower n = {{.job = job, .on_the_way_up = narrowed}, greatest};
    Term *narrow = rewrite(&n.rewriter, condition);
    Answer answer = solver_decide(job->refiner->solver, job->terms, narrow, model);
    // A sample is another model for the wider inputs, unless its values are written down.
    TermVec parts = term_parts(job->arena, narrow, &(Map){0});
    for (size_t p = 0; answer == ANSWER_SOMETIMES && p < parts.len; p++) {
        Term *free = parts.at[p];
        if (!term_is_free(free)) continue;
        Choice choice = {free, free->op == TERM_ITEM ? model_evaluate(model, free->args.at[0]) : 0,
                         model_evaluate(model, free)};
        VEC_PUSH(job->terms->arena, &model->choices, choice);
    }
    return answer;
}

static Proof rule_out(const Job *job, Term *condition, Model *model) {
    Answer answer = solver_decide(job->refiner->solver, job->terms, condition, model);
    if (answer == ANSWER_NEVER) return PROOF_FULL;
    if (answer == ANSWER_SOMETIMES) {
        Model smaller; // Its arrays fit in memory.
        if (decide_up_to(job, condition, SMALL_INPUT, &smaller) == answer) *model = smaller;
        return PROOF_REFUTED;
    }
    answer = decide_up_to(job, condition, greatest_of_bits(NARROW_BITS), model);
    if (answer == ANSWER_NEVER) return PROOF_NARROW;
    return answer == ANSWER_UNKNOWN ? PROOF_UNDECIDED : PROOF_REFUTED;
}

Proof refine_behaviour(Refiner *r, Term *before, Term **after, Model *model) {
    if (before == *after) return PROOF_UNCHANGED;
    Arena scratch = {0};
    Job job = {r, r->terms, &scratch};
    *after = sweep(&job, before, *after);
    Proof proof = rule_out(&job, violation(&job, before, *after), model);
    arena_free(&scratch);
    return proof;
}

Proof refine_safety(Refiner *r, Term *behaviour, Model *model) {
    Term *faults = term_with(r->terms, TERM_EQUAL, word_of(r->terms, behaviour, 0), ENDING_FAULTS);
    if (term_is(faults, false)) return PROOF_UNCHANGED;
    Arena scratch = {0};
    Proof proof = rule_out(&(Job){r, r->terms, &scratch}, faults, model);
    arena_free(&scratch);
    return proof;
}
