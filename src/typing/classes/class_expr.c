// class_expr.c: typing class expressions.
#include "typing/classes/class_checker.h"
#include "typing/infer/infer.h"
#include "typing/match/exhaust.h"
#include "typing/unify/expand.h"
#include "typing/unify/weak.h"

typedef struct {
    Typer *typer;
    const Env *env;
    ClassInProgress *definition;
    bool is_per_object; // What is evaluated here is evaluated again for each object.
} ClassSite;

static TypedClass *infer_class(ClassSite site, const AstClass *ast);

static TypedClass *wrap(Typer *t, TypedClassKind kind, Span span, TypedClass *body) {
    TypedClass *c = NEW(t->arena, TypedClass, 1);
    *c = (TypedClass){.kind = kind, .span = span, .body = body};
    if (body) c->type = body->type;
    return c;
}

static TypedClass *infer_path(ClassSite site, const AstClass *ast) {
    Typer *t = site.typer;
    FoundClass found = env_lookup_class(t, site.env, NAMESPACE_CLASS, ast->path);
    TypedClass *c = wrap(t, TCLASS_ADDRESS, ast->span, NULL);
    c->type = class_type_apply(t, site.env, ast->span, ast->path, found.decl, ast->type_args,
                               language_follows(typer_language(t), RELEASE_4_14));
    c->address = found.address;
    return c;
}

static TypedClass *infer_fun(ClassSite site, const AstClass *ast, size_t first) {
    if (first == ast->params.len) return infer_class(site, ast->body);
    Typer *t = site.typer;
    const AstParam *param = &ast->params.at[first];
    if (!param->pat) typer_error(t, param->span, "A class cannot take a type as a parameter");
    Type *arrow = type_new_open_arrow(t, param->label, NULL);
    Type *matched = arrow->args[0];
    if (param->default_value) matched = type_option_argument(t, site.env, matched);

    TypedClass *c = wrap(t, TCLASS_FUN, param->span, NULL);
    PatternTyper p = {.typer = t, .env = site.env};
    c->fun.pattern = pattern_check(&p, param->pat, matched);
    if (p.variants.len > 0)
        exhaust_close_variants(t, site.env, (TypedPatternVec){&c->fun.pattern, 1, 1});
    pattern_settle_variants(t, p.variants);
    for (size_t i = 0; i < p.vars.len; i++)
        if (p.vars.at[i].is_module)
            typer_error(t, p.vars.at[i].span, "Modules are not allowed in this pattern");
    if (param->default_value)
        c->fun.default_value = expr_check(t, site.env, param->default_value, matched);
    c->fun.is_partial = exhaust_check_binding(t, site.env, param->pat->span, c->fun.pattern);

    site.env = bind_pattern_vars(t, site.env, p.vars, WARNING_UNUSED_VAR_STRICT);
    site.is_per_object = true;
    c->body = infer_fun(site, ast, first + 1);
    c->type = c->body->type;
    arrow->args[1] = c->type.type;
    c->type.type = arrow;
    if (param->label.kind == AST_LABEL_OPTIONAL)
        warn_if_unerasable(t, site.env, param->pat->span, arrow->args[1]);
    return c;
}

static TypedClass *infer_application(ClassSite site, const AstClass *ast) {
    Typer *t = site.typer;
    TypedClass *c = wrap(t, TCLASS_APPLY, ast->span, infer_class(site, ast->body));
    size_t arity = class_type_arity(&c->type);
    if (ast->args.len > arity)
        typer_error(t, ast->span, "This class takes %zu argument(s), but is here applied to %u",
                    arity, ast->args.len);
    // The arguments are matched with the parameters just as those of a function are.
    AstExpr *callee = ast_expr_new(t, (AstExpr){.kind = AST_EXPR_NEW, .span = ast->body->span});
    AstExpr *call = ast_expr_new(t, (AstExpr){.kind = AST_EXPR_APPLY, .span = ast->span});
    call->apply.fn = callee;
    call->apply.args = ast->args;
    TypedExpr *function = typed_expr_new(t, site.env, TEXP_UNREACHABLE, callee->span, c->type.type);
    TypedExpr *applied = infer_call(t, site.env, call, function, ast->args);
    c->args = applied->args;
    c->type.type = applied->type;
    return c;
}

static TypedClass *infer_let(ClassSite site, const AstClass *ast) {
    Typer *t = site.typer;
    int32_t level = t->types.level;
    TypedBindingVec bindings = infer_bindings(t, &site.env, ast->is_rec, ast->bindings);
    if (t->types.level != level)
        typer_error(t, ast->span, "Modules are not allowed in this pattern");
    // All the objects share these values, whatever the arguments of the class's type.
    for (size_t i = 0; !site.is_per_object && i < bindings.len; i++) {
        if (expr_is_nonexpansive(bindings.at[i].value)) continue;
        t->types.level = site.definition->outer_level;
        type_lower_contravariant(t, site.env, bindings.at[i].value->type);
        t->types.level = level;
    }
    TypedClass *c = wrap(t, TCLASS_LET, ast->span, infer_class(site, ast->body));
    c->let.is_recursive = ast->is_rec;
    c->let.bindings = bindings;
    return c;
}

static TypedClass *infer_constrained(ClassSite site, const AstClass *ast) {
    TypedClass *c = wrap(site.typer, TCLASS_CONSTRAINT, ast->span, infer_class(site, ast->body));
    ClassType type = class_type_of_ast(site.typer, site.env, ast->type);
    class_constrain(site.typer, site.env, ast->body->span, c->type, type);
    c->type = type;
    return c;
}

static TypedClass *infer_form(ClassSite site, const AstClass *ast) {
    Typer *t = site.typer;
    switch (ast->kind) {
    case AST_CLASS_PATH: return infer_path(site, ast);
    case AST_CLASS_STRUCTURE:
        return object_body_infer(t, site.env, ast->object, ast->span, site.definition, false);
    case AST_CLASS_FUN: return infer_fun(site, ast, 0);
    case AST_CLASS_APPLY: return infer_application(site, ast);
    case AST_CLASS_LET: return infer_let(site, ast);
    case AST_CLASS_CONSTRAINT: return infer_constrained(site, ast);
    case AST_CLASS_OPEN:
        site.env =
            env_open(t, site.env, ast->path->span, env_lookup_module(t, site.env, ast->path));
        if (language_follows(typer_language(t), RELEASE_5_3)) return infer_class(site, ast->body);
        return wrap(t, TCLASS_CONSTRAINT, ast->span, infer_class(site, ast->body));
    case AST_CLASS_EXTENSION: typer_refuse_extension(t, ast->extension);
    }
    diag_bug("corrupt AstClass kind %d", (int)ast->kind);
}

static TypedClass *infer_class(ClassSite site, const AstClass *ast) {
    WarningState warnings = typer_enter_attributes(site.typer, ast->attrs);
    TypedClass *c = infer_form(site, ast);
    diag_set_warning_state(site.typer->diag, warnings);
    return c;
}

TypedClass *class_infer(Typer *t, const Env *env, const AstClass *ast, ClassInProgress *definition,
                        bool is_per_object) {
    return infer_class((ClassSite){t, env, definition, is_per_object}, ast);
}
