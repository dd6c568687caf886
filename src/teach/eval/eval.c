// eval.c: the rules. Each derives `env |- e => v`, or that e raises v.
//
// The two semantics differ only in `within`: one adds bindings to the environment, and the other
// substitutes them, so that its environment is always empty.
#include "teach/eval/evaluator.h"

#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

#define MOST_STACK_BYTES ((size_t)(SIZE_MAX > UINT32_MAX ? 1024 : 128) << 20)

// What a rule comes to: a value, or its last premise, whose value is the rule's. Leaving that to
// `evaluate` makes a tail call take no stack.
typedef struct {
    Value value;
    const Term *term;
    const Bindings *env;
} Conclusion;

static Value evaluate(Evaluator *ev, const Bindings *env, const Term *term);

static Conclusion gives(Value value) { return (Conclusion){.value = value}; }

static Conclusion as_for(const Bindings *env, const Term *term) {
    return (Conclusion){.term = term, .env = env};
}

static Value conclude(Evaluator *ev, Conclusion c) {
    return c.term ? evaluate(ev, c.env, c.term) : c.value;
}

// ---- Environments and substitution

static const Bindings *bind(Evaluator *ev, const Ident *ident, Value value, const Bindings *rest) {
    Bindings *bindings = eval_heap_allocate(&ev->heap, sizeof *bindings);
    *bindings = (Bindings){ident, value, rest};
    return bindings;
}

static const Bindings *find(const Bindings *bindings, const Ident *ident) {
    while (bindings && bindings->ident != ident) bindings = bindings->rest;
    return bindings;
}

static Term *copy_term(Evaluator *ev, const Term *term) {
    size_t size = sizeof(Term) + term->count * sizeof(Term *);
    return memcpy(eval_heap_allocate(&ev->heap, size), term, size);
}

// Shares the parts that do not change.
static const Term *substitute(Evaluator *ev, const Bindings *bindings, const Term *term) {
    const Bindings *found = term->kind == TERM_VARIABLE ? find(bindings, term->ident) : NULL;
    Term *copy = found ? copy_term(ev, term) : NULL;
    if (found) {
        copy->kind = TERM_VALUE;
        copy->value = found->value;
    }
    for (size_t i = 0; i < term->count; i++) {
        const Term *item = term->items[i] ? substitute(ev, bindings, term->items[i]) : NULL;
        if (item == term->items[i]) continue;
        if (!copy) copy = copy_term(ev, term);
        copy->items[i] = item;
    }
    return copy ? copy : term;
}

// `term` in the scope of `bindings`: the environment, extended.
static Conclusion within(Evaluator *ev, const Bindings *bindings, const Term *term) {
    if (!ev->options.substitutes) return as_for(bindings, term);
    return as_for(NULL, bindings ? substitute(ev, bindings, term) : term);
}

// ---- Patterns

// Adds to `*env` what the pattern binds.
static bool matches(Evaluator *ev, const Term *pattern, Value v, const Bindings **env) {
    switch (pattern->kind) {
    case TERM_VALUE: return compare_values(pattern->value, v, false) == ORDER_EQUAL;
    case TERM_RANGE:
        return pattern->items[0]->value.integer <= v.integer &&
               v.integer <= pattern->items[1]->value.integer;
    case TERM_BINDER:
        *env = bind(ev, pattern->ident, v, *env);
        return pattern->count == 0 || matches(ev, pattern->items[0], v, env);
    case TERM_OR: {
        const Bindings *before = *env;
        if (matches(ev, pattern->items[0], v, env)) return true;
        *env = before;
        return matches(ev, pattern->items[1], v, env);
    }
    case TERM_DATA:
        if (pattern->constructor->tag != v.data->constructor->tag) return false;
        if (pattern->count != v.data->count) return false;
        for (size_t i = 0; i < pattern->count; i++)
            if (!matches(ev, pattern->items[i], v.data->fields[i], env)) return false;
        return true;
    default: return true;
    }
}

// Takes the first of the term's cases that accepts `outcome`, which may have been raised.
static Conclusion select_case(Evaluator *ev, const Bindings *env, const Term *term, Value outcome) {
    TermKind wanted = outcome.is_raised ? TERM_HANDLER : TERM_CASE;
    Value subject = outcome;
    subject.is_raised = false;
    for (size_t i = term->kind != TERM_FUNCTION; i < term->count; i++) {
        const Term *const *parts = term->items[i]->items;
        const Bindings *inner = env;
        if (term->items[i]->kind != wanted || !matches(ev, parts[CASE_PATTERN], subject, &inner))
            continue;
        Value test = parts[CASE_GUARD] ? conclude(ev, within(ev, inner, parts[CASE_GUARD]))
                                       : make_bool(true);
        if (test.is_raised) return gives(test);
        if (is_true(test)) return within(ev, inner, parts[CASE_BODY]);
    }
    if (outcome.is_raised || term->kind == TERM_TRY) return gives(outcome);
    return gives(raise_located(ev, PREDEF_MATCH_FAILURE, term));
}

// ---- Functions

static Value make_closure(Evaluator *ev, const Bindings *env, const Term *function) {
    Closure *closure = eval_heap_allocate(&ev->heap, sizeof *closure);
    *closure = (Closure){function, env};
    return (Value){VALUE_CLOSURE, .closure = closure};
}

static Conclusion apply(Evaluator *ev, Value function, Value argument) {
    if (function.kind == VALUE_BUILTIN) return gives(builtin_apply(ev, function.partial, argument));
    return select_case(ev, function.closure->env, function.closure->function, argument);
}

// Gives what one of them raises, or else unit.
static Value evaluate_items(Evaluator *ev, const Bindings *env, const Term *term, Value *values) {
    for (size_t n = 0; n < term->count; n++) {
        size_t i = term->is_left_to_right ? n : term->count - 1 - n;
        values[i] = evaluate(ev, env, term->items[i]);
        if (values[i].is_raised) return values[i];
    }
    return make_unit();
}

static Conclusion rule_apply(Evaluator *ev, const Bindings *env, const Term *term) {
    enum { FEW = 3 };
    Value few[FEW] = {{0}};
    Value *values =
        term->count <= FEW ? few : eval_heap_allocate(&ev->heap, term->count * sizeof(Value));
    Value function = evaluate_items(ev, env, term, values);
    if (function.is_raised) return gives(function);
    function = values[0];
    size_t next = 1;
    if (function.kind == VALUE_BUILTIN && builtin_takes(function.partial, term->count - 1))
        return gives(builtin_call(ev, function.partial->builtin, values + 1));
    for (; next + 1 < term->count; next++) {
        function = conclude(ev, apply(ev, function, values[next]));
        if (function.is_raised) return gives(function);
    }
    return apply(ev, function, values[next]);
}

// ---- Definitions. Each adds to `*inner`, and gives what is raised or else unit.

static Value define(Evaluator *ev, const Bindings *env, const Term *let, const Bindings **inner) {
    for (size_t i = 0; i + 1 < let->count; i += 2) {
        Value value = evaluate(ev, env, let->items[i + 1]);
        if (value.is_raised) return value;
        if (!matches(ev, let->items[i], value, inner))
            return raise_located(ev, PREDEF_MATCH_FAILURE, let);
    }
    return make_unit();
}

// Each function is made first, and then put in the scope of them all.
static Value define_recursively(Evaluator *ev, const Term *let, const Bindings **inner) {
    const Bindings *outer = *inner;
    for (size_t i = 0; i + 1 < let->count; i += 2)
        *inner = bind(ev, let->items[i]->ident, make_closure(ev, NULL, let->items[i + 1]), *inner);
    for (const Bindings *each = *inner; each != outer; each = each->rest) {
        Conclusion scoped = within(ev, *inner, each->value.closure->function);
        *each->value.closure = (Closure){scoped.term, scoped.env};
    }
    return make_unit();
}

static Value define_any(Evaluator *ev, const Bindings *env, const Term *let,
                        const Bindings **inner) {
    return let->kind == TERM_LET ? define(ev, env, let, inner) : define_recursively(ev, let, inner);
}

// ---- The other rules

static Conclusion rule_let(Evaluator *ev, const Bindings *env, const Term *term) {
    const Bindings *inner = env;
    Value outcome = define_any(ev, env, term, &inner);
    return outcome.is_raised ? gives(outcome) : within(ev, inner, term->items[term->count - 1]);
}

static Conclusion rule_data(Evaluator *ev, const Bindings *env, const Term *term) {
    Data *data = make_data(ev, term->constructor, term->count);
    Value outcome = evaluate_items(ev, env, term, data->fields);
    return gives(outcome.is_raised ? outcome : data_value(data));
}

static Conclusion rule_sequence(Evaluator *ev, const Bindings *env, const Term *term) {
    for (size_t i = 0; i + 1 < term->count; i++) {
        Value outcome = evaluate(ev, env, term->items[i]);
        if (outcome.is_raised) return gives(outcome);
    }
    return as_for(env, term->items[term->count - 1]);
}

// The rules whose first premise is the evaluation of their first item.
static Conclusion rule_on_value(Evaluator *ev, const Bindings *env, const Term *term) {
    Value v = evaluate(ev, env, term->items[0]);
    if (term->kind == TERM_MATCH || term->kind == TERM_TRY) return select_case(ev, env, term, v);
    if (v.is_raised) return gives(v);
    if (term->kind == TERM_IF) return as_for(env, term->items[is_true(v) ? 1 : 2]);
    if (term->kind == TERM_FIELD) return gives(v.data->fields[term->field]);
    return gives(is_true(v) ? make_unit() : raise_located(ev, PREDEF_ASSERT_FAILURE, term));
}

static Conclusion apply_rule(Evaluator *ev, const Bindings *env, const Term *term) {
    switch (term->kind) {
    case TERM_VALUE: return gives(term->value);
    case TERM_VARIABLE: return gives(find(env, term->ident)->value);
    case TERM_LIBRARY: return as_for(NULL, term->definition);
    case TERM_FUNCTION: return gives(make_closure(ev, env, term));
    case TERM_APPLY: return rule_apply(ev, env, term);
    case TERM_LET:
    case TERM_LET_REC: return rule_let(ev, env, term);
    case TERM_DATA: return rule_data(ev, env, term);
    case TERM_SEQUENCE: return rule_sequence(ev, env, term);
    case TERM_FIELD:
    case TERM_MATCH:
    case TERM_TRY:
    case TERM_IF:
    case TERM_ASSERT: return rule_on_value(ev, env, term);
    default: diag_bug("a pattern or a case was evaluated");
    }
}

// A value, or a name from the library, needs no derivation.
static bool is_shown(const Evaluator *ev, const Term *term) {
    return ev->options.traces && !term->is_library && term->kind != TERM_VALUE &&
           term->kind != TERM_LIBRARY;
}

static Value evaluate(Evaluator *ev, const Bindings *env, const Term *term) {
    if (eval_heap_stack_used(&ev->heap) > ev->stack_limit)
        return raise_predefined(ev, PREDEF_STACK_OVERFLOW, NULL);
    while (!is_shown(ev, term)) {
        Conclusion c = apply_rule(ev, env, term);
        if (!c.term) return c.value;
        term = c.term;
        env = c.env;
    }
    ev->depth++;
    Value value = conclude(ev, apply_rule(ev, env, term));
    ev->depth--;
    show_judgement(ev, env, term, value);
    return value;
}

// ---- Programs

// Under substitution, an item takes the earlier definitions when its turn comes.
static int run_items(Evaluator *ev, TermVec items) {
    const Bindings *defined = NULL;
    for (size_t i = 0; i < items.len; i++) {
        Conclusion item = within(ev, defined, items.at[i]);
        const Bindings *before = defined;
        Value outcome = define_any(ev, item.env, item.term, &defined);
        if (outcome.is_raised) {
            show_uncaught(outcome);
            return 2;
        }
        if (ev->options.traces) show_definitions(defined, before);
    }
    return 0;
}

// The driver's stack is at least an eighth of the address space that the process may use.
static size_t choose_stack_limit(void) {
    struct rlimit limit;
    bool is_capped = getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return is_capped ? MIN(MOST_STACK_BYTES, (size_t)(limit.rlim_cur / 16)) : MOST_STACK_BYTES;
}

int eval_unit(Typer *t, const Unit *unit, EvalOptions options) {
    TermVec items = {0};
    TypedProgram typed = typed_program_of(t);
    if (!translate_unit(&typed, unit, &items)) return 2;
    Evaluator ev = {.options = options, .sources = diag_sources(typed.diag)};
    ev.stack_limit = choose_stack_limit();
    for (size_t i = 0; i < PREDEF_EXCEPTION_COUNT; i++) {
        const Ident *ident = typed.predef->exceptions[i];
        ev.exceptions[i] =
            (TermConstructor){FORM_EXCEPTION, sym_text(ident->name), .tag = ident->stamp};
    }
    eval_heap_start(&ev.heap);
    // Called through a pointer so that it has a frame of its own, which the collector scans.
    int (*volatile run)(Evaluator *, TermVec) = run_items;
    int status = run(&ev, items);
    eval_heap_free(&ev.heap);
    return status;
}
