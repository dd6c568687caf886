// run.c: explores the paths of a function.
#include "tests/prove/run.h"
#include "tests/prove/heap.h"

bool run_decide(Run *r, Term *condition) {
    if (term_is_constant(condition)) return condition->number;
    if (condition->op == TERM_NOT) return !run_decide(r, condition->args.at[0]);
    for (size_t i = 0; i < r->decisions.len; i++)
        if (r->decisions.at[i].condition == condition) return r->decisions.at[i].holds;
    VEC_PUSH(r->arena, &r->decisions, ((Decision){condition, true}));
    return true;
}

void run_require(Run *r, Term *condition) {
    r->is_safe = term_both(r->terms, r->is_safe, condition);
}

void run_turn(Run *r) {
    if (++r->turns > MOST_TURNS) run_stop(r, ENDING_EXCLUDED, "goes round too often");
}

void run_stop(Run *r, Ending ending, const char *why) {
    Term *words[] = {term_constant(r->terms, ending), term_constant(r->terms, sym_of(why).id)};
    r->outcome = term_outcome(r->terms, (TermVec){words, COUNT_OF(words), 0});
    longjmp(r->stop, 1);
}

Result run_returning(Run *r, Term *value) {
    Result result = {0};
    VEC_PUSH(r->arena, &result.values, value);
    return result;
}

Result run_raising(Run *r, Term *exception) {
    return (Result){true, run_returning(r, exception).values};
}

Result run_call(Run *r, const Fun *fun, const Binding *scope, TermVec arguments) {
    if (arguments.len < fun->params.len + (fun->self.id != 0))
        run_stop(r, ENDING_FAULTS, "makes a call with too few arguments");
    bool recurs = false;
    for (size_t i = 0; i < r->active.len; i++) recurs |= r->active.at[i] == fun;
    if (recurs) run_turn(r);
    VEC_PUSH(r->arena, &r->active, fun);
    bool is_ssa = r->code.proc && r->code.proc->fun == fun;
    Result result = is_ssa ? run_ssa(r, arguments) : run_core(r, fun, scope, arguments);
    heap_end_frame(r);
    r->active.len--;
    return result;
}

static void run_path(Run *r, const Fun *entry, ParameterVec parameters) {
    if (setjmp(r->stop)) return;
    Terms *t = r->terms;
    TermVec arguments = heap_make_arguments(r, parameters);
    Result result = run_call(r, entry, NULL, arguments);
    if (result.values.len != 1) run_stop(r, ENDING_FAULTS, "does not give one value");

    TermVec words = {0};
    Term *ending = term_constant(t, result.has_raised ? ENDING_RAISES : ENDING_RETURNS);
    VEC_PUSH(r->arena, &words, term_if(t, r->is_safe, ending, term_constant(t, ENDING_FAULTS)));
    for (size_t i = 0; i < parameters.len; i++)
        if (parameters.at[i].kind >= PARAMETER_ARRAY) heap_probe(r, arguments.at[i], &words);
    heap_flatten(r, result.values.at[0], &words);
    r->outcome = term_outcome(t, words);
}

// The behaviour once the first `count` of `decisions` have been made.
static Term *explore(const Run *blank, const Fun *entry, ParameterVec parameters,
                     const Decision *decisions, size_t count) {
    Arena arena = {0};
    Run r = *blank;
    r.arena = &arena;
    for (size_t i = 0; i < count; i++) VEC_PUSH(&arena, &r.decisions, decisions[i]);
    run_path(&r, entry, parameters);

    Term *behaviour = r.outcome;
    for (size_t i = r.decisions.len; i-- > count;) {
        r.decisions.at[i].holds = false;
        Term *otherwise = explore(blank, entry, parameters, r.decisions.at, i + 1);
        behaviour = term_if(r.terms, r.decisions.at[i].condition, behaviour, otherwise);
    }
    arena_free(&arena);
    return behaviour;
}

Term *run_behaviour(Terms *t, Code code, const Fun *entry, ParameterVec parameters) {
    unsigned word_bytes = code.program->target->word_bytes;
    Run blank = {.terms = t,
                 .code = code,
                 .word_bytes = word_bytes,
                 .word_bits = word_bytes * 8,
                 .is_safe = term_truth(t, true)};
    return explore(&blank, entry, parameters, NULL, 0);
}
