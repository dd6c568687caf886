// match.c: the expressions that match patterns: match, function, try and let.
#include "lower/match.h"

static void add_arm(Lowerer *l, Match *match, TypedPattern *pattern, const TypedExpr *guard) {
    VEC_PUSH(l->arena, &match->arms, ((MatchArm){.pattern = pattern, .guard = guard}));
}

// Whether this is only a name for the subject, or none.
static bool binds_plainly(Lowerer *l, const Match *match) {
    if (match->arms.len == 0 || match->subject.id == 0 || match->arms.at[0].guard) return false;
    const TypedPattern *pattern = match->arms.at[0].pattern;
    if (pattern->kind == TPAT_VAR) lower_bind_var(l, pattern->ident, match->subject);
    return pattern->kind == TPAT_VAR || pattern->kind == TPAT_ANY;
}

// Ends the block, and gives each arm that can be chosen its hole.
static void run_match(Lowerer *l, Builder *b, Match *match) {
    if (binds_plainly(l, match)) {
        match->arms.at[0].body = *b;
        return;
    }
    Arena scratch = {0};
    DecisionGraph graph = match_decide(&scratch, match, l->options->match_naive);
    const LowerOptions *options = l->options;
    if (options->matches && (!l->place.code || options->matches_of_library))
        match_print(options->matches, l->p, match, &graph,
                    options->matches_as_dot ? &l->matches_drawn : NULL);
    match_emit(l, b, match, &graph, &scratch);
    arena_free(&scratch);
}

// Lowers the body of each case that has a hole in `bodies`, except the last.
static const TypedExpr *lower_bodies(Lowerer *l, Builder *b, TypedCaseVec cases,
                                     const Builder *bodies, Dest dest) {
    const TypedExpr *waiting = NULL;
    for (size_t i = 0; i < cases.len; i++) {
        if (!bodies[i].hole) continue;
        if (waiting) lower_into(l, b, waiting, dest);
        waiting = cases.at[i].body;
        *b = bodies[i];
    }
    return waiting;
}

// Matches the cases' first patterns, or else their exception patterns. Gives a builder a case.
static Builder *match_cases(Lowerer *l, Builder *b, Match match, TypedCaseVec cases,
                            bool of_exceptions) {
    for (size_t i = 0; i < cases.len; i++) {
        TypedPattern *pattern = of_exceptions ? cases.at[i].exception : cases.at[i].pattern;
        if (pattern) add_arm(l, &match, pattern, cases.at[i].guard);
    }
    run_match(l, b, &match);
    Builder *bodies = NEW(l->arena, Builder, cases.len);
    for (size_t i = 0, arm = 0; i < cases.len; i++)
        if (of_exceptions ? cases.at[i].exception : cases.at[i].pattern)
            bodies[i] = match.arms.at[arm++].body;
    return bodies;
}

const TypedExpr *lower_cases(Lowerer *l, Builder *b, const TypedExpr *function, Var subject,
                             Dest dest) {
    TypedCaseVec cases = function->function.cases;
    Match match = {
        .span = function->span, .subject = subject, .is_partial = function->function.is_partial};
    return lower_bodies(l, b, cases, match_cases(l, b, match, cases, false), dest);
}

// ---- Exceptions

// Starts a handler, and gives the match that it makes: if no case fits, it raises again.
static Match build_handler(Lowerer *l, Builder *b, Span span, Builder *handler) {
    Var exception = core_var(l->p, (Symbol){0}, shape_of(SHAPE_BLOCK));
    Join *join = build_join(b, VARS(l->p, exception), false);
    *handler = build_at(b, &join->body);
    b->handler = join->label;
    return (Match){.span = span, .subject = exception, .is_partial = true, .failure = exception};
}

static void note_caught(Lowerer *l, const TypedPattern *pattern) {
    while (pattern && (pattern->kind == TPAT_VAR || pattern->kind == TPAT_ALIAS)) {
        map_slot(l->arena, &l->is_caught, pattern->ident->stamp)->number = true;
        pattern = pattern->kind == TPAT_ALIAS ? pattern->args.at[0] : NULL;
    }
}

const TypedExpr *lower_try(Lowerer *l, Builder *b, const TypedExpr *e, Dest dest) {
    Builder handler;
    Match match = build_handler(l, b, e->span, &handler);
    lower_into(l, b, e->match.subject, dest);
    TypedCaseVec cases = e->match.cases;
    for (size_t i = 0; i < cases.len; i++) note_caught(l, cases.at[i].pattern);
    return lower_bodies(l, b, cases, match_cases(l, &handler, match, cases, false), dest);
}

static TypedPatternVec binders_of(Lowerer *l, TypedPattern *pattern) {
    TypedPatternVec binders = {0};
    typed_pattern_binders(l->arena, pattern, &binders);
    return binders;
}

// `p | exception q -> e` is chosen from two matches, so its body is a join.
static Join *declare_mixed_case(Lowerer *l, Builder *b, const TypedCase *mixed) {
    TypedPatternVec binders = binders_of(l, mixed->pattern);
    VarVec params = lower_var_list(l, binders.len);
    for (size_t i = 0; i < binders.len; i++) {
        const TypedPattern *binder = binders.at[i];
        params.at[i] = core_var(l->p, (Symbol){0}, lower_shape(l, binder->env, binder->type));
    }
    return build_join(b, params, false);
}

static void jump_to_mixed_cases(Lowerer *l, TypedCaseVec cases, Builder *bodies,
                                Join *const *mixed) {
    for (size_t c = 0; c < cases.len; c++) {
        if (!mixed[c] || !bodies[c].hole) continue;
        TypedPatternVec binders = binders_of(l, cases.at[c].pattern);
        VarVec args = lower_var_list(l, binders.len);
        for (size_t i = 0; i < binders.len; i++)
            args.at[i] = lower_ident(l, binders.at[i]->span, binders.at[i]->ident).var;
        build_jump(&bodies[c], mixed[c]->label, args);
    }
}

// A tuple that is only taken apart is never built.
static void lower_subject(Lowerer *l, Builder *b, Match *match, const TypedExpr *subject) {
    if (subject->kind == TEXP_TUPLE && !lower_is_reserved(l, subject)) {
        match->components = lower_right_to_left(l, b, subject->args);
    } else {
        match->subject = lower_value(l, b, subject);
    }
}

static const TypedExpr *lower_match_with_handler(Lowerer *l, Builder *b, const TypedExpr *e,
                                                 Match values, Dest dest) {
    TypedCaseVec cases = e->match.cases;
    Join **mixed = NEW(l->arena, Join *, cases.len);
    for (size_t i = 0; i < cases.len; i++)
        if (cases.at[i].pattern && cases.at[i].exception)
            mixed[i] = declare_mixed_case(l, b, &cases.at[i]);

    Builder handler;
    Match exceptions = build_handler(l, b, e->span, &handler);
    lower_subject(l, b, &values, e->match.subject);
    b->handler = handler.handler;
    Builder *bodies = match_cases(l, b, values, cases, false);
    jump_to_mixed_cases(l, cases, bodies, mixed);
    for (size_t i = 0; i < cases.len; i++) note_caught(l, cases.at[i].exception);
    Builder *handlers = match_cases(l, &handler, exceptions, cases, true);
    jump_to_mixed_cases(l, cases, handlers, mixed);

    for (size_t c = 0; c < cases.len; c++) {
        if (!cases.at[c].pattern) bodies[c] = handlers[c];
        if (!mixed[c]) continue;
        TypedPatternVec binders = binders_of(l, cases.at[c].pattern);
        for (size_t i = 0; i < binders.len; i++)
            lower_bind_var(l, binders.at[i]->ident, mixed[c]->params.at[i]);
        bodies[c] = build_at(b, &mixed[c]->body);
    }
    return lower_bodies(l, b, cases, bodies, dest);
}

const TypedExpr *lower_match(Lowerer *l, Builder *b, const TypedExpr *e, Dest dest) {
    TypedCaseVec cases = e->match.cases;
    Match match = {.span = e->span, .is_partial = e->match.is_partial};
    for (size_t i = 0; i < cases.len; i++)
        if (cases.at[i].exception) return lower_match_with_handler(l, b, e, match, dest);

    const TypedExpr *subject = e->match.subject;
    if (subject->kind == TEXP_TUPLE) {
        // As in OCaml, this one tuple is evaluated from left to right.
        match.components = lower_var_list(l, subject->args.len);
        for (size_t i = 0; i < subject->args.len; i++)
            match.components.at[i] = lower_value(l, b, subject->args.at[i]);
    } else {
        match.subject = lower_value(l, b, subject);
    }
    return lower_bodies(l, b, cases, match_cases(l, b, match, cases, false), dest);
}

// ---- Let

static void match_and_go_on(Lowerer *l, Builder *b, Match match, TypedPattern *pattern) {
    add_arm(l, &match, pattern, NULL);
    run_match(l, b, &match);
    b->hole = match.arms.at[0].body.hole;
    if (!b->hole) diag_bug("a lone pattern matches nothing");
}

void lower_pattern(Lowerer *l, Builder *b, TypedPattern *pattern, Var value, bool is_partial,
                   Span span) {
    match_and_go_on(l, b, (Match){.span = span, .subject = value, .is_partial = is_partial},
                    pattern);
}

static bool needs_no_value(const TypedPattern *pattern) {
    return pattern->kind == TPAT_ANY ||
           (pattern->kind == TPAT_CONSTRUCT && pattern->constructor->constant_count == 1 &&
            pattern->constructor->block_count == 0);
}

void lower_let(Lowerer *l, Builder *b, TypedBindingVec bindings) {
    for (size_t i = 0; i < bindings.len; i++) {
        const TypedBinding *binding = &bindings.at[i];
        TypedPattern *pattern = binding->pattern;
        Match match = {.span = pattern->span, .is_partial = binding->is_partial};
        if (needs_no_value(pattern)) {
            lower_effect(l, b, binding->value);
            continue;
        }
        if (pattern->kind == TPAT_VAR && binding->value->kind == TEXP_FUNCTION) {
            match.subject = lower_function(l, b, binding->value, pattern->ident->name);
        } else {
            lower_subject(l, b, &match, binding->value);
        }
        match_and_go_on(l, b, match, pattern);
    }
}
