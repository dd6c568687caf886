// expr_cases.c: typing functions, matches and handlers.
#include "typing/env/env.h"
#include "typing/infer/infer.h"
#include "typing/infer/parts.h"
#include "typing/match/exhaust.h"
#include "typing/report/type_print.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/weak.h"

// ---- Cases

typedef struct {
    Typer *typer;
    const Env *env;
    AstCaseVec asts;
    bool allows_exceptions;
    Type *subject; // May be a scheme. Afterwards, the scheme that the patterns share.
    Expected result;

    bool is_parameter;   // The one case of a `fun`.
    Type *outer_subject; // Of the match whose cases these may be meant to be.

    // The rest is filled in.
    TypedCaseVec cases;
    PatternTyper *patterns; // One for each case.
    int32_t outer_level;
    bool has_gadt;
} Cases;

static bool has_undecided_tags(Typer *t, Type *type, uint32_t mark) {
    if (type->mark == mark) return false;
    type->mark = mark;
    if (type->kind == TYPE_VARIANT) {
        Row row = row_of(t->arena, type);
        bool is_fixed = row_is_fixed(&row);
        row.is_closed = true;
        if (!is_fixed && !row_is_static(&row)) return true;
    }
    for (TypeIter it = type_iter(t, type); type_next(&it);)
        if (has_undecided_tags(t, it.child, mark)) return true;
    return false;
}

// ---- A match within the last case of another takes all the cases that follow

static void note_open_match(const Cases *c, const AstExpr *body) {
    enum { FARTHEST = 100 }; // Some `let`s are matches themselves, so a full search is quadratic.
    for (size_t i = 0; i < FARTHEST && !body->is_parenthesised; i++) {
        if (body->kind != AST_EXPR_LET && body->kind != AST_EXPR_SEQUENCE) break;
        body = body->kind == AST_EXPR_LET ? body->let.body : VEC_LAST(&body->items);
    }
    if (body->is_parenthesised || (body->kind != AST_EXPR_MATCH && body->kind != AST_EXPR_TRY))
        return;
    c->typer->types.open_match = body;
    c->typer->types.outer_subject = c->subject;
}

static const char *stolen_case_hint(const Cases *c, const AstPat *pat) {
    Typer *t = c->typer;
    if (!c->outer_subject) return NULL;
    if (pat->kind == AST_PAT_OR) pat = pat->items.at[0];
    Type *head = NULL;
    if (pat->kind == AST_PAT_CONSTRUCT &&
        !(type_concrete_decl(t, c->env, c->outer_subject, &head) &&
          env_find_constructor(t, c->env, head->path, pat->construct.path->name)))
        return NULL;
    return "This case belongs to the inner `match` or `try`. If it is meant for the outer one, put "
           "the inner one in parentheses.";
}

// ---- Patterns, then bodies

static Type *subject_instance(const Cases *c, bool forgets_tags) {
    TypeCopy copy = type_copy_begin(c->typer);
    copy.is_partial = forgets_tags;
    Type *type = type_copy(&copy, c->subject);
    type_copy_end(&copy);
    return type;
}

static void check_pattern(Cases *c, size_t i, int32_t scope, Type *type) {
    Typer *t = c->typer;
    const AstPat *ast = c->asts.at[i].pat;
    PatternTyper *p = &c->patterns[i];
    *p = (PatternTyper){.typer = t, .env = c->env, .scope = scope};
    t->types.pending_hint = i > 0 ? stolen_case_hint(c, ast) : NULL;
    c->cases.at[i] = c->allows_exceptions ? pattern_check_case(p, ast, type)
                                          : (TypedCase){.pattern = pattern_check(p, ast, type)};
    t->types.pending_hint = NULL;
    c->has_gadt |= p->has_gadt;
    if (p->has_gadt)
        pattern_check_escape(t, c->env, ast->span, type_instance(t, type), c->outer_level);
}

// Each pattern gets an instance of its own, so that no equation reaches another case.
static Type *check_patterns_apart(Cases *c, int32_t scope, bool forgets_tags) {
    Typer *t = c->typer;
    Type **types = NEW(t->arena, Type *, c->asts.len);
    for (size_t i = 0; i < c->asts.len; i++) {
        type_enter_level(t);
        types[i] = subject_instance(c, forgets_tags);
        type_end_parts(t, true, &types[i], 1);
        check_pattern(c, i, scope, types[i]);
    }
    Type *shared = type_instance(t, types[0]);
    for (size_t i = 1; i < c->asts.len; i++)
        pattern_unify(t, c->env, c->asts.at[i].pat->span, type_instance(t, types[i]), shared);
    return shared;
}

static Type *check_patterns_together(Cases *c, bool forgets_tags) {
    Type *shared = subject_instance(c, forgets_tags);
    for (size_t i = 0; i < c->asts.len; i++) check_pattern(c, i, 0, shared);
    return shared;
}

static void settle_variants(Cases *c) {
    Typer *t = c->typer;
    TypedPatternVec values = {0};
    TypedPatternVec exceptions = {0};
    for (size_t i = 0; i < c->cases.len; i++) {
        if (c->cases.at[i].pattern) VEC_PUSH(t->arena, &values, c->cases.at[i].pattern);
        if (c->cases.at[i].exception) VEC_PUSH(t->arena, &exceptions, c->cases.at[i].exception);
    }
    if (values.len > 0) exhaust_close_variants(t, c->env, values);
    if (exceptions.len > 0) exhaust_close_variants(t, c->env, exceptions);
    for (size_t i = 0; i < c->cases.len; i++) {
        pattern_settle_variants(t, c->patterns[i].variants);
        require_possible_tags(t, c->patterns[i].variants);
    }
}

// What a polymorphic value hides may differ from one instance to the next, but the case has a
// single name for it. So whatever mentions that name belongs to one instance, and is not
// generalised.
static void keep_one_instance(const Cases *c, TypeVec packed) {
    Typer *t = c->typer;
    for (size_t i = 0; i < packed.len; i++) {
        TypeVec vars = type_free_vars(t, packed.at[i]);
        for (size_t k = 0; k < vars.len; k++)
            if (vars.at[k]->level > c->outer_level) type_set_level(t, vars.at[k], c->outer_level);
    }
}

static void check_patterns(Cases *c) {
    Typer *t = c->typer;
    uint32_t count = c->asts.len;
    c->cases = (TypedCaseVec){NEW(t->arena, TypedCase, count), count, count};
    c->patterns = NEW(t->arena, PatternTyper, count);
    c->outer_level = t->types.level;
    PatternFeatures features = {0};
    for (size_t i = 0; i < count; i++) pattern_find_features(t, c->asts.at[i].pat, &features);
    bool forgets_tags =
        features.has_variant && has_undecided_tags(t, type_repr(c->subject), type_new_mark(t));
    bool may_refine = features.has_constructor && features.may_have_gadt;
    if (may_refine || forgets_tags) c->subject = type_thaw(t, c->subject);
    int32_t scope = may_refine ? type_new_scope(t) : 0;

    type_enter_level(t);
    Type *shared = may_refine || env_has_local_equations(c->env)
                       ? check_patterns_apart(c, scope, forgets_tags)
                       : check_patterns_together(c, forgets_tags);
    if (features.has_variant) settle_variants(c);
    if (forgets_tags)
        pattern_unify(t, c->env, c->asts.at[0].pat->span, shared, type_instance(t, c->subject));
    type_leave_level(t);

    for (size_t i = 0; i < count; i++) keep_one_instance(c, c->patterns[i].packed);
    c->subject = shared;
    type_generalize(t, c->subject);
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < c->patterns[i].vars.len; k++)
            type_generalize(t, c->patterns[i].vars.at[k].type);
}

static void check_body(Cases *c, size_t i) {
    Typer *t = c->typer;
    const AstCase *ast = &c->asts.at[i];
    const PatternTyper *p = &c->patterns[i];
    int32_t level = t->types.level;
    int32_t equation_level = t->types.equation_level;
    Expected expected = c->result;
    if (c->has_gadt) expected.type = type_thaw(t, expected.type);
    if (p->has_gadt) t->types.equation_level = level;
    const Env *env = bind_pattern_vars(t, p->env, p->vars, WARNING_UNUSED_VAR_STRICT);
    TypedCase *typed = &c->cases.at[i];
    if (ast->guard)
        typed->guard = infer(t, env, ast->guard,
                             (Expected){predef_type(t, PREDEF_BOOL), .reason = REASON_GUARD});
    if (!c->is_parameter && i + 1 == c->asts.len) note_open_match(c, ast->body);
    typed->body = infer(t, env, ast->body, expected);
    t->types.level = level;
    t->types.equation_level = equation_level;
}

static void check_bodies(Cases *c) {
    Typer *t = c->typer;
    for (size_t i = 0; i < c->cases.len; i++) {
        bool was_unknown = type_is_var(c->result.type);
        check_body(c, i);
        if (was_unknown && c->cases.len > 1) {
            c->result.reason = REASON_EARLIER_BRANCH;
            c->result.cause = c->asts.at[i].body->span;
        }
    }
    t->types.level = c->outer_level;
}

// ---- match and try

static Type *outer_subject(const Typer *t, const AstExpr *ast) {
    return t->types.open_match == ast ? t->types.outer_subject : NULL;
}

// `effect p, k` is typed as the pair p, k, for a type of answer that is abstract.
static void check_effect_case(Typer *t, const Env *env, AstCase handler, Expected result) {
    const AstPat *continuation = handler.pat->items.at[1];
    if (continuation->kind != AST_PAT_VAR && continuation->kind != AST_PAT_ANY)
        typer_error(t, continuation->span, "The pattern of a continuation must be a variable or _");
    AstPat pair = *handler.pat;
    pair.kind = AST_PAT_TUPLE;
    handler.pat = &pair;

    int32_t level = t->types.level;
    Type *ends[] = {type_new_existential(t, &env, sym_of("$answer"), type_new_scope(t)),
                    result.type};
    Type *parts[] = {type_new_constr(t, t->predef.eff, ends, 1),
                     type_new_constr(t, t->predef.continuation, ends, COUNT_OF(ends))};
    Cases c = {t,
               env,
               {&handler, 1, 1},
               false,
               type_new_tuple(t, parts, COUNT_OF(parts)),
               .result = result};
    check_patterns(&c);
    check_bodies(&c);
    t->types.level = level;
}

// Their mistakes are reported, but there is nothing to run them with.
static void refuse_effect_cases(Typer *t, const Env *env, AstCaseVec cases, Expected result) {
    const AstPat *first = NULL;
    for (size_t i = 0; i < cases.len; i++) {
        if (cases.at[i].pat->kind != AST_PAT_EFFECT) continue;
        if (!first) first = cases.at[i].pat;
        check_effect_case(t, env, cases.at[i], result);
    }
    if (first) typer_error(t, first->span, "Effect handlers are not supported yet");
}

TypedExpr *infer_match(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    Type *outer = outer_subject(t, ast);
    type_enter_level(t);
    TypedExpr *subject = expr_infer(t, env, ast->match.subject);
    type_leave_level(t);
    if (!expr_is_nonexpansive(subject)) type_lower_contravariant(t, env, subject->type);
    type_generalize(t, subject->type);

    expected.allows_inline_record = false;
    refuse_effect_cases(t, env, ast->match.cases, expected);
    Cases c = {t, env, ast->match.cases, true, subject->type, expected, .outer_subject = outer};
    check_patterns(&c);
    bool has_value_case = false;
    for (size_t i = 0; i < c.cases.len; i++) {
        const TypedCase *typed = &c.cases.at[i];
        has_value_case |= typed->pattern != NULL;
        if (typed->pattern && typed->exception && c.asts.at[i].guard)
            typer_error(t, c.asts.at[i].pat->span,
                        "Mixing value and exception patterns under when-guards is not allowed");
    }
    if (!has_value_case)
        typer_error(t, ast->span, "None of the patterns in this 'match' expression match values");
    check_bodies(&c);

    TypedExpr *e = typed_expr_new(t, env, TEXP_MATCH, ast->span, type_instance(t, expected.type));
    e->match.subject = subject;
    e->match.cases = c.cases;
    e->match.is_partial = exhaust_check_match(t, env, ast->span, c.subject, c.cases);
    return e;
}

TypedExpr *infer_try(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    expected.allows_inline_record = false;
    Type *outer = outer_subject(t, ast);
    bool was_unknown = type_is_var(expected.type);
    TypedExpr *body = infer(t, env, ast->match.subject, expected);
    if (was_unknown)
        expected = (Expected){expected.type, NULL, body->span, .reason = REASON_EARLIER_BRANCH};
    refuse_effect_cases(t, env, ast->match.cases, expected);
    Cases c = {t,
               env,
               ast->match.cases,
               false,
               predef_type(t, PREDEF_EXN),
               expected,
               .outer_subject = outer};
    check_patterns(&c);
    check_bodies(&c);
    exhaust_check_handlers(t, env, c.cases);
    TypedExpr *e = typed_expr_new(t, env, TEXP_TRY, ast->span, body->type);
    e->match.subject = body;
    e->match.cases = c.cases;
    return e;
}

// ---- Functions

// What `fun p rest -> e` does once it has p.
static AstExpr *after_first_param(Typer *t, const AstExpr *ast) {
    AstParamVec params = ast->fun.params;
    if (params.len == 1)
        return ast_expr_annotated(t, ast->fun.body, ast->fun.type, ast->fun.coerce);
    AstExpr *rest = ast_expr_new(t, *ast);
    rest->attrs = (AstAttrVec){0};
    rest->fun.is_rest = true;
    rest->span.start = params.at[1].span.start;
    rest->fun.params = (AstParamVec){params.at + 1, params.len - 1, params.len - 1};
    return rest;
}

typedef struct {
    Path *path;
    Type *var;
} Abstraction;

static Type *forget_abstraction(TypeMap *map, Path *path, Type **args, size_t count) {
    (void)args;
    const Abstraction *abstraction = map->context;
    return path == abstraction->path && count == 0 ? abstraction->var : NULL;
}

// fun (type a) -> e, where `a` is abstract within e and a variable outside.
static TypedExpr *infer_locally_abstract(Typer *t, const Env *env, const AstExpr *ast,
                                         Expected expected) {
    Symbol name = ast->fun.params.at[0].newtype.sym;
    Type *var = type_new_named_var(t, name);
    int32_t level = t->types.level;
    Ident *ident = typer_ident(t, name, type_new_scope(t));
    const Env *inside = env_add_type(t, env, ident, type_decl_local(t));
    TypedExpr *e = expr_infer(t, inside, after_first_param(t, ast));
    t->types.level = level;
    Abstraction abstraction = {path_ident(ident), var};
    TypeMap map = {.typer = t, .context = &abstraction, .map_constr = forget_abstraction};
    e->type = type_map(&map, e->type);
    expect_type(t, inside, ast, e->type, expected);
    return e;
}

static const char *label_text(Typer *t, AstLabel label) {
    if (label.kind == AST_LABEL_NONE) return "no label";
    return arena_printf(t->arena, "the label %c%s", label.kind == AST_LABEL_NAMED ? '~' : '?',
                        sym_text(label.name));
}

static _Noreturn void refuse_function(Typer *t, const Env *env, const AstExpr *ast, AstLabel label,
                                      Expected expected) {
    const Type *head = type_expand_head(t, env, expected.type);
    const char *type = type_text(t, env, expected.type);
    if (head->kind == TYPE_ARROW)
        typer_error(t, ast->span,
                    "This function should have type %s\n"
                    "but its first argument has %s instead of %s",
                    type, label_text(t, label), label_text(t, head->label));
    if (expected.reason == REASON_FUNCTION_BODY)
        typer_error(t, expected.cause,
                    "This function expects too many arguments: it should return %s", type);
    typer_error(t, ast->span, "This expression should not be a function, the expected type is %s",
                type);
}

// The expected type as an arrow, whose two sides may have generic structure.
static Type *expected_arrow(Typer *t, const Env *env, const AstExpr *ast, AstLabel label,
                            Expected expected) {
    bool has_begun = type_begin_parts(t, env);
    Type *arrow = type_expand_head(t, env, type_instance(t, expected.type));
    if (arrow->kind == TYPE_VAR) {
        Type *var = arrow;
        arrow = type_new_open_arrow(t, label, type_new_var(t));
        expect_type(t, env, ast, arrow, expecting(var));
    }
    if (arrow->kind != TYPE_ARROW || !labels_agree(t, arrow->label, label))
        refuse_function(t, env, ast, label, expected);
    type_end_parts(t, has_begun, arrow->args, 2);
    return arrow;
}

// Merely to look through a local equation would make the type ambiguous, so that is undone.
static bool may_take_positional(Typer *t, const Env *env, Type *type) {
    Snapshot snapshot = type_snapshot(t);
    Arrows arrows = type_arrows(t, env, type);
    bool may_take = arrows.result->kind == TYPE_VAR;
    for (size_t i = 0; i < arrows.arrows.len; i++)
        may_take |= arrows.arrows.at[i]->label.kind == AST_LABEL_NONE;
    type_backtrack(t, snapshot);
    return may_take;
}

void warn_if_unerasable(Typer *t, const Env *env, Span span, Type *result) {
    if (may_take_positional(t, env, result)) return;
    diag_warning(t->diag, span, WARNING_UNERASABLE_OPTIONAL_ARGUMENT,
                 "this optional argument cannot be erased");
    diag_hint(t->diag, "Put a parameter with no label after it, such as ().");
}

// Since 5.2 a function's parameters are those of one `fun`, and that of a `function` which ends it.
static bool ends_in_cases(const AstExpr *ast) {
    return ast->fun.body->kind == AST_EXPR_FUNCTION && !ast->fun.body->is_parenthesised;
}

static ParameterEnd parameter_end(const Typer *t, const AstExpr *ast) {
    if (!language_follows(typer_language(t), RELEASE_5_2)) return PARAMETER_ALONE;
    if (ast->kind != AST_EXPR_FUN) return PARAMETER_LAST;
    for (size_t i = 1; i < ast->fun.params.len; i++)
        if (ast->fun.params.at[i].pat) return PARAMETER_FOLLOWED;
    return ends_in_cases(ast) ? PARAMETER_FOLLOWED : PARAMETER_LAST;
}

// No parameter is matched until all are there, so none may be there only by what another teaches.
static void check_arity(Typer *t, const Env *env, const AstExpr *ast, Type *type) {
    Type *arrows = type_new_var(t);
    size_t arity = ends_in_cases(ast);
    if (arity > 0) arrows = type_new_open_arrow(t, (AstLabel){0}, arrows);
    for (size_t i = ast->fun.params.len; i-- > 0;) {
        if (!ast->fun.params.at[i].pat) continue;
        arrows = type_new_open_arrow(t, ast->fun.params.at[i].label, arrows);
        arity++;
    }
    if (type_try_unify(t, env, type, arrows)) return;
    diag_error(t->diag, ast->span, "This function has %zu parameters, but its type is %s", arity,
               type_text(t, env, type));
    diag_hint(t->diag,
              "Start a new `fun` after the pattern that shows the result to be a function.");
    typer_abort(t);
}

static TypedExpr *infer_abstraction(Typer *t, const Env *env, const AstExpr *ast,
                                    Expected expected) {
    const AstParam *param = ast->kind == AST_EXPR_FUN ? &ast->fun.params.at[0] : NULL;
    AstLabel label = param ? param->label : (AstLabel){0};
    AstCase only = {param ? param->pat : NULL, NULL, param ? after_first_param(t, ast) : NULL};
    const Type *arrow = expected_arrow(t, env, ast, label, expected);
    Type *const *sides = arrow->args;

    Expected result = {sides[1], .cause = ast->span, .reason = REASON_FUNCTION_BODY};
    if (expected.reason == REASON_FUNCTION_BODY) result.cause = expected.cause;
    Cases c = {t,     env,      param ? (AstCaseVec){&only, 1, 1} : ast->match.cases,
               false, sides[0], .result = result};
    c.is_parameter = param != NULL;
    const AstExpr *fallback = param ? param->default_value : NULL;
    if (fallback) c.subject = type_option_argument(t, env, sides[0]);
    Type *contents = c.subject;
    check_patterns(&c);
    TypedExpr *e = typed_expr_new(t, env, TEXP_FUNCTION, ast->span, NULL);
    if (fallback) e->function.default_value = expr_check(t, env, fallback, contents);
    check_bodies(&c);
    if (label.kind == AST_LABEL_OPTIONAL) warn_if_unerasable(t, env, param->pat->span, sides[1]);

    e->type = type_new_arrow(t, label, type_instance(t, sides[0]), type_instance(t, sides[1]));
    if (env_has_local_equations(env)) expect_type(t, env, ast, e->type, expected);
    e->function.label = label;
    e->function.end = parameter_end(t, ast);
    e->function.cases = c.cases;
    e->function.is_partial = exhaust_check_match(t, env, ast->span, c.subject, c.cases);
    return e;
}

TypedExpr *infer_function(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    bool abstracts_type = ast->kind == AST_EXPR_FUN && !ast->fun.params.at[0].pat;
    TypedExpr *e = abstracts_type ? infer_locally_abstract(t, env, ast, expected)
                                  : infer_abstraction(t, env, ast, expected);
    if (ast->kind == AST_EXPR_FUN && !ast->fun.is_rest &&
        language_follows(typer_language(t), RELEASE_5_2))
        check_arity(t, env, ast, e->type);
    typed_apply_function_attributes(e, ast->attrs);
    return e;
}
