// expr.c: typing expressions: names, control, annotations, and the dispatch to the other forms.
#include "typing/decl/type_expr.h"
#include "typing/env/env.h"
#include "typing/infer/constant.h"
#include "typing/infer/disambiguate.h"
#include "typing/infer/format_literal.h"
#include "typing/infer/infer.h"
#include "typing/report/clash.h"
#include "typing/report/type_print.h"
#include "typing/tree/typed_module.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/weak.h"

TypedExpr *typed_expr_new(Typer *t, const Env *env, TypedExprKind kind, Span span, Type *type) {
    TypedExpr *e = NEW(t->arena, TypedExpr, 1);
    *e = (TypedExpr){.kind = kind, .span = span, .type = type, .env = env};
    return e;
}

void expr_add_arg(Typer *t, TypedExpr *e, TypedExpr *arg) { VEC_PUSH(t->arena, &e->args, arg); }

void expect_type(Typer *t, const Env *env, const AstExpr *ast, Type *actual, Expected expected) {
    Clash clash = {0};
    if (!type_unify(t, env, actual, type_instance(t, expected.type), &clash))
        refuse_clash(t, env, ast, &clash, expected);
}

static TypedExpr *expect(Typer *t, const AstExpr *ast, TypedExpr *e, Expected expected) {
    expect_type(t, e->env, ast, e->type, expected);
    return e;
}

AstExpr *ast_expr_new(Typer *t, AstExpr contents) {
    return arena_copy(t->arena, &contents, 1, sizeof contents);
}

AstExpr *ast_expr_annotated(Typer *t, AstExpr *expr, AstType *type, AstType *coerce) {
    if (!type && !coerce) return expr;
    return ast_expr_new(t, (AstExpr){.kind = coerce ? AST_EXPR_COERCE : AST_EXPR_CONSTRAINT,
                                     .span = expr->span,
                                     .constraint = {expr, type, coerce}});
}

AstExpr *ast_expr_abstracted(Typer *t, AstNameVec names, AstType *type, AstExpr *expr) {
    AstExpr *fun = ast_expr_new(t, (AstExpr){.kind = AST_EXPR_FUN, .span = expr->span});
    for (size_t i = 0; i < names.len; i++)
        VEC_PUSH(t->arena, &fun->fun.params, ((AstParam){fun->span, .newtype = names.at[i]}));
    fun->fun.type = type;
    fun->fun.body = expr;
    return fun;
}

static TypedExpr *infer_predef(Typer *t, const Env *env, const AstExpr *ast, PredefType type,
                               Reason reason) {
    return infer(t, env, ast, (Expected){.type = predef_type(t, type), .reason = reason});
}

// ---- Names and constants

static TypedExpr *infer_ident(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    FoundValue found = env_lookup_value(t, env, ast->path);
    t->types.latest_name = ast->span;
    TypedExpr *member = found.decl->object_name ? t->seam->object(t, env, ast) : NULL;
    if (member) return expect(t, ast, member, expected);
    Type *scheme = type_repr(found.decl->type);
    if (scheme->kind == TYPE_CONSTR && scheme->path->kind == PATH_INLINE &&
        !expected.allows_inline_record)
        refuse_inline_record_escape(t, ast->span);
    Type *type = env_has_local_equations(env)
                     ? type_instance_unshared(t, scheme, t->types.equation_level)
                     : type_instance(t, scheme);
    TypedExpr *e = typed_expr_new(t, env, TEXP_VALUE, ast->span, type);
    e->value.path = found.path;
    e->value.decl = found.decl;
    return expect(t, ast, e, expected);
}

// The module that defines formats, if `type` is one.
static Path *format_module(Typer *t, const Env *env, Type *type) {
    type = type_expand_head(t, env, type);
    if (type->kind != TYPE_CONSTR || type->path->kind != PATH_DOT) return NULL;
    if (!sym_is(type->path->name, "format6")) return NULL;
    Path *module = env_normalize_module(t, env, type->path->parent);
    const Unit *unit = module->kind == PATH_IDENT ? module->root->unit : NULL;
    return unit && unit->is_library && sym_is(unit->name, "CamlinternalFormatBasics") ? module
                                                                                      : NULL;
}

static TypedExpr *infer_format(Typer *t, const Env *env, const AstExpr *ast, Path *module,
                               Expected expected) {
    AstExpr *expansion =
        format_literal_expand(t->arena, t->diag, ast->span, ast->constant.text, NULL);
    if (!expansion) typer_abort(t);
    const Env *inside = env_open(t, env_with_names_of(t, env, t->predef.env), ast->span, module);
    return expect(t, ast, expr_infer(t, inside, expansion), expected);
}

static TypedExpr *infer_constant(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    Path *module =
        ast->constant.kind == AST_CONST_STRING ? format_module(t, env, expected.type) : NULL;
    if (module) return infer_format(t, env, ast, module, expected);
    Literal literal = literal_of_ast(t, ast->span, &ast->constant);
    TypedExpr *e = typed_expr_new(t, env, TEXP_LITERAL, ast->span, literal_type(t, literal));
    e->literal = literal;
    return expect(t, ast, e, expected);
}

static TypedExpr *infer_extension(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    if (!ast_attr_is(ast->extension, "extension_constructor"))
        typer_refuse_extension(t, ast->extension);
    const AstExpr *name = ast_attr_expr(ast->extension);
    if (!name || name->kind != AST_EXPR_CONSTRUCT || name->construct.arg)
        typer_error(t, ast->span,
                    "Invalid [%%extension_constructor] payload: a constructor is expected");
    TypedExpr *e = typed_expr_new(t, env, TEXP_EXTENSION, ast->span,
                                  predef_type(t, PREDEF_EXTENSION_CONSTRUCTOR));
    e->constructor =
        choose_constructor(t, env, name->construct.path, type_new_var(t), "expression");
    if (e->constructor->repr != CONSTRUCTOR_EXTENSION)
        typer_error(t, name->span, "This constructor is not an extension constructor");
    return expect(t, ast, e, expected);
}

// ---- Statements

static TypedExpr *infer_statement(Typer *t, const Env *env, const AstExpr *ast) {
    type_enter_level(t);
    TypedExpr *e = expr_infer(t, env, ast);
    type_leave_level(t);
    if (e->kind != TEXP_WHILE && type_is_var(e->type) && type_repr(e->type)->level > t->types.level)
        diag_warning(t->diag, e->span, WARNING_NONRETURNING_STATEMENT,
                     "this statement never returns (or has an unsound type.)");
    type_lower_to(t, env, e->type, t->types.level, NULL);
    warn_if_bad_statement(t, e);
    return e;
}

static TypedExpr *infer_while(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    TypedExpr *e = typed_expr_new(t, env, TEXP_WHILE, ast->span, predef_type(t, PREDEF_UNIT));
    TypedExpr *test = infer_predef(t, env, ast->while_loop.test, PREDEF_BOOL, REASON_WHILE_TEST);
    bool is_endless = test->kind == TEXP_CONSTRUCT && sym_is(test->constructor->name, "true");
    if (is_endless && language_follows(typer_language(t), RELEASE_5_2)) e->type = type_new_var(t);
    expr_add_arg(t, e, test);
    expr_add_arg(t, e, infer_statement(t, env, ast->while_loop.body));
    return expect(t, ast, e, expected);
}

static TypedExpr *infer_for(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    TypedExpr *e = typed_expr_new(t, env, TEXP_FOR, ast->span, predef_type(t, PREDEF_UNIT));
    expr_add_arg(t, e, infer_predef(t, env, ast->for_loop.from, PREDEF_INT, REASON_FOR_BOUND));
    expr_add_arg(t, e, infer_predef(t, env, ast->for_loop.limit, PREDEF_INT, REASON_FOR_BOUND));
    const AstPat *var = ast->for_loop.var;
    if (var->kind != AST_PAT_VAR && var->kind != AST_PAT_ANY)
        typer_error(t, var->span, "Invalid for-loop index: only variables and _ are allowed");
    Symbol name = var->kind == AST_PAT_VAR ? var->name.sym : sym_of("_");
    PatternVar index = {.ident = typer_ident(t, name, t->types.level),
                        .type = predef_type(t, PREDEF_INT),
                        .span = var->span};
    e->loop.index = index.ident;
    e->loop.is_downward = ast->for_loop.is_down;
    const Env *inside =
        bind_pattern_vars(t, env, (PatternVarVec){&index, 1, 1}, WARNING_UNUSED_FOR_INDEX);
    expr_add_arg(t, e, infer_statement(t, inside, ast->for_loop.body));
    return expect(t, ast, e, expected);
}

static TypedExpr *infer_assert(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    TypedExpr *test = infer_predef(t, env, ast->inner, PREDEF_BOOL, REASON_ASSERTION);
    bool is_false = test->kind == TEXP_CONSTRUCT && sym_is(test->constructor->name, "false");
    Type *type = is_false ? type_new_var(t) : predef_type(t, PREDEF_UNIT);
    Span span = language_follows(typer_language(t), RELEASE_5_1) ? ast->bare_span : ast->span;
    TypedExpr *e = typed_expr_new(t, env, TEXP_ASSERT, span, type);
    if (!is_false && typer_language(t)->skips_assertions) {
        test = typed_expr_new(t, env, TEXP_CONSTRUCT, test->span, test->type);
        test->constructor = t->predef.bools[true];
    }
    expr_add_arg(t, e, test);
    return expect(t, ast, e, expected);
}

// ---- Annotations

static TypedExpr *infer_annotated(Typer *t, const Env *env, const AstExpr *ast) {
    const AstType *written = ast->constraint.type;
    Type *type = type_of_annotation(t, env, written);
    Expected annotated = {.type = type, .reason = REASON_ANNOTATION, .cause = written->span};
    TypedExpr *e = infer_argument(t, env, ast->constraint.expr, annotated);
    e->type = type_instance(t, type);
    return e;
}

static TypedExpr *infer_coerce(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    bool has_source = ast->constraint.type;
    TypedExpr *e =
        has_source ? infer_annotated(t, env, ast) : expr_infer(t, env, ast->constraint.expr);
    Type *target = type_of_ast(t, env, ast->constraint.coerce, VARS_OPEN);
    bool is_ground = !type_has_weak_vars(t, env, e->type) && !type_has_weak_vars(t, env, target);
    Clash clash = {0};
    if (!has_source && t->seam->coerces_self(e, target)) {
        // The class checks it, once its type is known.
    } else if (has_source || is_ground) {
        if (!type_subtype(t, env, e->type, target, &clash)) {
            clash_report(t, env, ast->span, &clash, "Type", "is not a subtype of");
            typer_abort(t);
        }
    } else if (!type_unify(t, env, e->type, type_enlarge(t, env, target), &clash)) {
        clash_report(t, env, ast->constraint.expr->span, &clash,
                     "This expression cannot be coerced: it has type",
                     "but is here used with type");
        diag_hint(t->diag, "A coercion that gives both types, (e : t1 :> t2), may succeed.");
        typer_abort(t);
    }
    e->type = target;
    return expect(t, ast, e, expected);
}

static TypedExpr *infer_pack(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    Type *type = type_instance(t, expected.type);
    Type *package = type_expand_head(t, env, type);
    if (package->kind == TYPE_VAR)
        typer_error(t, ast->span, "The signature for this packaged module couldn't be inferred");
    if (package->kind != TYPE_PACKAGE)
        typer_error(t, ast->span, "This expression is a packed module, but the expected type is %s",
                    type_text(t, env, type));
    TypedExpr *e = typed_expr_new(t, env, TEXP_PACK, ast->span, package);
    e->module = t->seam->pack(t, env, ast->pack, package);
    return expect(t, ast, e, expected);
}

// ---- Chains: the forms whose last part has their type, and which programs make very long

typedef struct {
    Typer *typer;
    const Env *env;
    Expected expected;
    TypedExprVec links; // Each still lacks its last part, and its type.
} Chain;

static TypedExpr *add_link(Chain *chain, const Env *env, TypedExprKind kind, Span span) {
    TypedExpr *e = typed_expr_new(chain->typer, env, kind, span, NULL);
    VEC_PUSH(chain->typer->arena, &chain->links, e);
    return e;
}

// A pattern that may have existential types is typed as the one case of a match.
static bool is_match_in_disguise(const Typer *t, const AstExpr *ast) {
    const AstBinding *binding = &ast->let.bindings.at[0];
    if (ast->let.is_rec || ast->let.bindings.len > 1 || binding->attrs.len > 0) return false;
    const AstPat *pat = binding->pat;
    if (pat->kind == AST_PAT_CONSTRUCT && sym_is(pat->construct.path->name, "()")) return false;
    PatternFeatures features = {0};
    pattern_find_features(t, pat, &features);
    return features.has_constructor;
}

static TypedExpr *infer_let_as_match(Typer *t, const Env *env, const AstExpr *ast,
                                     Expected expected) {
    const AstBinding *binding = &ast->let.bindings.at[0];
    AstCase only = {binding->pat, NULL, ast->let.body};
    AstExpr match = {.kind = AST_EXPR_MATCH, .span = ast->span, .match.cases = {&only, 1, 1}};
    match.match.subject = ast_expr_annotated(t, binding->expr, binding->type, binding->coerce);
    return infer_match(t, env, &match, expected);
}

static const AstExpr *link_let(Chain *chain, const AstExpr *ast) {
    TypedExpr *e = add_link(chain, chain->env, TEXP_LET, ast->span);
    e->let.is_recursive = ast->let.is_rec;
    e->let.bindings = infer_bindings(chain->typer, &chain->env, ast->let.is_rec, ast->let.bindings);
    return ast->let.body;
}

static const AstExpr *link_item(Chain *chain, const AstExpr *ast) {
    Typer *t = chain->typer;
    const Env *outer = chain->env;
    const AstExpr *body;
    TypedItem *item;
    if (ast->kind == AST_EXPR_LET_MODULE) {
        item = t->seam->let_module(t, &chain->env, ast->let_module.name, ast->let_module.module);
        body = ast->let_module.body;
    } else if (ast->kind == AST_EXPR_LET_EXCEPTION) {
        item = t->seam->let_exception(t, &chain->env, ast->let_exception.ctor);
        body = ast->let_exception.body;
    } else {
        item = t->seam->let_open(t, &chain->env, ast->open.module);
        body = ast->open.body;
    }
    if (item) add_link(chain, outer, TEXP_LET_ITEM, ast->span)->let_item.item = item;
    return body;
}

static const AstExpr *link_sequence(Chain *chain, const AstExpr *ast) {
    TypedExpr *e = add_link(chain, chain->env, TEXP_SEQUENCE, ast->span);
    for (size_t i = 0; i + 1 < ast->items.len; i++)
        expr_add_arg(chain->typer, e, infer_statement(chain->typer, chain->env, ast->items.at[i]));
    return VEC_LAST(&ast->items);
}

static const AstExpr *link_if(Chain *chain, const AstExpr *ast) {
    Typer *t = chain->typer;
    TypedExpr *e = add_link(chain, chain->env, TEXP_IF, ast->span);
    expr_add_arg(t, e, infer_predef(t, chain->env, ast->branch.test, PREDEF_BOOL, REASON_IF_TEST));
    bool was_unknown = type_is_var(chain->expected.type);
    expr_add_arg(t, e, infer(t, chain->env, ast->branch.yes, chain->expected));
    if (was_unknown) {
        chain->expected.reason = REASON_EARLIER_BRANCH;
        chain->expected.cause = ast->branch.yes->span;
    }
    return ast->branch.no;
}

// Types all but the last part of `ast` and returns that, or NULL if `ast` ends the chain.
static const AstExpr *extend_chain(Chain *chain, const AstExpr *ast) {
    if (ast->kind == AST_EXPR_LET)
        return is_match_in_disguise(chain->typer, ast) ? NULL : link_let(chain, ast);
    if (ast->kind == AST_EXPR_SEQUENCE) return link_sequence(chain, ast);
    if (ast->kind == AST_EXPR_IF) return ast->branch.no ? link_if(chain, ast) : NULL;
    if (ast->kind == AST_EXPR_LET_MODULE || ast->kind == AST_EXPR_LET_EXCEPTION ||
        ast->kind == AST_EXPR_OPEN)
        return link_item(chain, ast);
    return NULL;
}

static TypedExpr *finish_chain(Chain *chain, TypedExpr *last) {
    Typer *t = chain->typer;
    while (chain->links.len > 0) {
        TypedExpr *e = VEC_POP(&chain->links);
        e->type = last->type;
        if (e->kind == TEXP_LET)
            e->let.body = last;
        else if (e->kind == TEXP_LET_ITEM)
            e->let_item.body = last;
        else
            expr_add_arg(t, e, last);
        // Each branch has its own instance of the expected type, and may have made it ambiguous.
        if (e->kind == TEXP_IF && env_has_local_equations(e->env))
            type_unify_or_abort(t, chain->env, last->span,
                                (TypePair){last->type, e->args.at[1]->type}, "This branch has type",
                                "but the one before has type");
        last = e;
    }
    return last;
}

static TypedExpr *infer_lone_branch(Typer *t, const Env *env, const AstExpr *ast,
                                    Expected expected) {
    TypedExpr *e = typed_expr_new(t, env, TEXP_IF, ast->span, predef_type(t, PREDEF_UNIT));
    expr_add_arg(t, e, infer_predef(t, env, ast->branch.test, PREDEF_BOOL, REASON_IF_TEST));
    expr_add_arg(t, e, infer_predef(t, env, ast->branch.yes, PREDEF_UNIT, REASON_NO_ELSE));
    return expect(t, ast, e, expected);
}

// ---- All the forms

static TypedExpr *infer_chain_end(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    switch (ast->kind) {
    case AST_EXPR_IDENT: return infer_ident(t, env, ast, expected);
    case AST_EXPR_CONST: return infer_constant(t, env, ast, expected);
    case AST_EXPR_LET: return infer_let_as_match(t, env, ast, expected);
    case AST_EXPR_FUN:
    case AST_EXPR_FUNCTION: return infer_function(t, env, ast, expected);
    case AST_EXPR_APPLY: return infer_apply(t, env, ast, expected);
    case AST_EXPR_MATCH: return infer_match(t, env, ast, expected);
    case AST_EXPR_TRY: return infer_try(t, env, ast, expected);
    case AST_EXPR_TUPLE: return infer_tuple(t, env, ast, expected);
    case AST_EXPR_LIST: return infer_list(t, env, ast, expected);
    case AST_EXPR_ARRAY:
    case AST_EXPR_LAZY: return infer_container(t, env, ast, expected);
    case AST_EXPR_CONSTRUCT: return infer_construct(t, env, ast, expected);
    case AST_EXPR_VARIANT: return infer_variant(t, env, ast, expected);
    case AST_EXPR_RECORD: return infer_record(t, env, ast, expected);
    case AST_EXPR_FIELD: return infer_field(t, env, ast, expected);
    case AST_EXPR_SET_FIELD: return infer_set_field(t, env, ast, expected);
    case AST_EXPR_IF: return infer_lone_branch(t, env, ast, expected);
    case AST_EXPR_WHILE: return infer_while(t, env, ast, expected);
    case AST_EXPR_FOR: return infer_for(t, env, ast, expected);
    case AST_EXPR_CONSTRAINT: return expect(t, ast, infer_annotated(t, env, ast), expected);
    case AST_EXPR_COERCE: return infer_coerce(t, env, ast, expected);
    case AST_EXPR_LET_OP: return infer_binding_operators(t, env, ast, expected);
    case AST_EXPR_ASSERT: return infer_assert(t, env, ast, expected);
    case AST_EXPR_PACK: return infer_pack(t, env, ast, expected);
    case AST_EXPR_UNREACHABLE:
        return typed_expr_new(t, env, TEXP_UNREACHABLE, ast->span, type_instance(t, expected.type));
    case AST_EXPR_EXTENSION: return infer_extension(t, env, ast, expected);
    case AST_EXPR_SET_VARIABLE:
    case AST_EXPR_SEND:
    case AST_EXPR_NEW:
    case AST_EXPR_OVERRIDE:
    case AST_EXPR_OBJECT: return expect(t, ast, t->seam->object(t, env, ast), expected);
    case AST_EXPR_SEQUENCE:
    case AST_EXPR_LET_MODULE:
    case AST_EXPR_LET_EXCEPTION:
    case AST_EXPR_OPEN: break;
    }
    diag_bug("an expression of kind %d cannot end a chain", (int)ast->kind);
}

TypedExpr *infer(Typer *t, const Env *env, const AstExpr *ast, Expected expected) {
    Chain chain = {t, env, expected, {0}};
    int32_t level = t->types.level;
    bool has_attributes = false;
    WarningState warnings = {0};
    for (;;) {
        if (ast->attrs.len > 0) {
            WarningState outer = typer_enter_attributes(t, ast->attrs);
            if (!has_attributes) warnings = outer;
            has_attributes = true;
        }
        const AstExpr *next = extend_chain(&chain, ast);
        if (!next) break;
        ast = next;
        chain.expected.allows_inline_record = false;
    }
    TypedExpr *e = finish_chain(&chain, infer_chain_end(t, chain.env, ast, chain.expected));
    if (has_attributes) diag_set_warning_state(t->diag, warnings);

    // Local modules have ended, and the type may not mention them.
    Clash clash = {0};
    if (t->types.level != level && !type_lower_to(t, chain.env, e->type, level, &clash)) {
        clash_report(t, chain.env, ast->span, &clash, "This expression has type", NULL);
        typer_abort(t);
    }
    t->types.level = level;
    return e;
}

TypedExpr *expr_check(Typer *t, const Env *env, const AstExpr *ast, Type *expected) {
    return infer(t, env, ast, expecting(expected));
}

TypedExpr *expr_infer(Typer *t, const Env *env, const AstExpr *ast) {
    return infer(t, env, ast, expecting(type_new_var(t)));
}
