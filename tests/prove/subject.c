// subject.c: the chain of proofs from the source to registers, and the report of a broken link.
#include "tests/prove/subject.h"
#include "tests/prove/witness.h"

enum { WITNESS_STRIDE = 7 };

static ParameterKind kind_of(const Shape *shape) {
    switch (shape->kind) {
    case SHAPE_INT: return PARAMETER_INT;
    case SHAPE_INT32: return PARAMETER_INT32;
    case SHAPE_INT64: return PARAMETER_INT64;
    case SHAPE_ARRAY: return PARAMETER_ARRAY;
    case SHAPE_STRING: return PARAMETER_BYTES;
    case SHAPE_BLOCK: return PARAMETER_CELL;
    default: diag_bug("a parameter is of a type that has no inputs");
    }
}

// Gives whether any parameter is an alias.
static bool list_parameters(Arena *a, const Program *p, const Fun *entry, bool has_aliases,
                            ParameterVec *parameters) {
    bool found = false;
    for (size_t i = 0; i < entry->params.len; i++) {
        const VarInfo *info = core_info(p, entry->params.at[i]);
        Parameter parameter = {info->name, kind_of(info->shape), i};
        for (size_t k = i; has_aliases && parameter.kind >= PARAMETER_ARRAY && k-- > 0;)
            if (parameters->at[k].kind == parameter.kind) parameter.alias = k;
        found |= parameter.alias < i;
        VEC_PUSH(a, parameters, parameter);
    }
    return found;
}

static void print_line(Str line) { printf("%.*s\n", (int)line.len, line.at); }

static void print_call(const Witness *w) {
    Text call = {.arena = w->terms->arena};
    witness_write_call(w, &call);
    fputs(text_string(&call), stdout);
}

// `w` has the right behaviour.
static void conclude(Subject *s, Proof proof, const Witness *w, Term *after, const char *pass) {
    s->worst = MAX(s->worst, proof);
    if (proof < PROOF_UNDECIDED) return;
    if (proof == PROOF_UNDECIDED) {
        printf("(* UNDECIDED: `%s` for %s *)\n", pass, w->target->name);
        print_line(s->text);
        return;
    }
    printf("(* WRONG: `%s` for %s.\n   Before it, this prints %s\n   After it, this prints %s *)\n",
           pass, w->target->name, witness_describe(w, w->behaviour), witness_describe(w, after));
    print_line(s->prelude);
    print_line(s->text);
    print_call(w);
}

void subject_start(Subject *s, Refiner *r, Code code) {
    Arena *a = r->terms->arena;
    for (int has_aliases = 0; has_aliases <= s->writes; has_aliases++) {
        Scenario scenario = {0};
        if (list_parameters(a, code.program, s->entry, has_aliases, &scenario.parameters) <
            has_aliases)
            break;
        scenario.raw = scenario.swept =
            run_behaviour(r->terms, code, s->entry, scenario.parameters);
        if (term_is(scenario.raw->args.at[0], ENDING_EXCLUDED))
            diag_bug("there is nothing to prove of %.*s", (int)s->text.len, s->text.at);
        VEC_PUSH(a, &s->scenarios, scenario);
        Model model;
        Witness w = {r->terms, code.program->target, scenario.parameters, &model, scenario.raw};
        conclude(s, refine_safety(r, scenario.raw, &model), &w, scenario.raw, "lower");
    }
}

void subject_check(Subject *s, Refiner *r, Code code, const char *pass) {
    for (size_t i = 0; i < s->scenarios.len && s->worst < PROOF_UNDECIDED; i++) {
        Scenario *scenario = &s->scenarios.at[i];
        Term *after = run_behaviour(r->terms, code, s->entry, scenario->parameters);
        if (after == scenario->raw) continue;
        Model model;
        Witness w = {r->terms, code.program->target, scenario->parameters, &model, scenario->swept};
        scenario->raw = scenario->swept = after;
        Proof proof = refine_behaviour(r, w.behaviour, &scenario->swept, &model);
        conclude(s, MAX(proof, PROOF_FULL), &w, after, pass);
    }
}

void subject_keep_core(Subject *s) {
    for (size_t i = 0; i < s->scenarios.len; i++)
        s->scenarios.at[i].as_core = s->scenarios.at[i].swept;
}

void subject_return_to_core(Subject *s) {
    for (size_t i = 0; i < s->scenarios.len; i++)
        s->scenarios.at[i].raw = s->scenarios.at[i].swept = s->scenarios.at[i].as_core;
}

void subject_write_witnesses(const Subject *s, Terms *t, const Target *target) {
    print_line(s->text);
    for (unsigned sample = (unsigned)s->text.len % WITNESS_STRIDE; sample < SAMPLE_COUNT;
         sample += WITNESS_STRIDE) {
        const Scenario *scenario = &s->scenarios.at[sample % s->scenarios.len];
        Witness w = {t, target, scenario->parameters, &(Model){.sample = sample}, scenario->raw};
        if (!witness_is_printable(&w)) continue;
        print_call(&w);
        printf("(* prints: %s *)\n", witness_describe(&w, scenario->raw));
        if (scenario->parameters.len == 0) return;
    }
}
