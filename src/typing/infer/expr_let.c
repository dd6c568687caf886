// expr_let.c: typing `let`, and generalising what it binds.
#include "typing/decl/type_expr.h"
#include "typing/env/env.h"
#include "typing/infer/infer.h"
#include "typing/infer/rec_check.h"
#include "typing/match/exhaust.h"
#include "typing/report/type_print.h"
#include "typing/types/decl_walk.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/weak.h"

// ---- Variables

static const Env *bind_module(Typer *t, const Env *env, const PatternVar *var) {
    ModuleType *type = package_unpack(t, env, var->span, var->type);
    t->types.level = MAX(t->types.level, var->ident->scope);
    return env_add_module(t, env, var->ident, type);
}

const Env *bind_pattern_vars(Typer *t, const Env *env, PatternVarVec vars, int unused_warning) {
    for (size_t i = 0; i < vars.len; i++) {
        const PatternVar *var = &vars.at[i];
        if (var->is_module) {
            env = bind_module(t, env, var);
            continue;
        }
        ValueDecl *decl = NEW(t->arena, ValueDecl, 1);
        *decl = (ValueDecl){.type = var->type, .span = var->span};
        env = env_add_value(t, env, var->ident, decl);
        if (unused_warning)
            warn_if_unused(t, var->is_alias || var->is_whole ? WARNING_UNUSED_VAR : unused_warning,
                           var->ident, decl);
    }
    return env;
}

static void generalize(Typer *t, const Env *env, const TypedExpr *value, Type *type) {
    if (!expr_is_nonexpansive(value)) type_lower_contravariant(t, env, type);
    type_generalize(t, type);
}

void check_polymorphic(Typer *t, const Env *env, const TypedExpr *e, Type *poly, TypeVec vars) {
    generalize(t, env, e, e->type);
    // None may stand for a variable that the annotation leaves free, or for another of them.
    TypeVec taken = type_free_vars(t, poly);
    uint32_t seen = type_new_mark(t);
    for (size_t i = 0; i < taken.len; i++) taken.at[i]->mark = seen;
    for (size_t i = 0; i < vars.len; i++) {
        Type *var = type_expand_head(t, env, vars.at[i]);
        if (var->kind == TYPE_VAR && var->level > t->types.level && var->mark != seen) {
            var->mark = seen;
            continue;
        }
        typer_error(t, e->span, "This definition has type %s\nwhich is less general than %s",
                    type_text(t, env, e->type), type_text(t, env, poly));
    }
}

// ---- What a recursive definition shows of its type before it is typed

static Type *approximate_type(Typer *t, const Env *env, const AstType *ast) {
    if (ast->kind == AST_TYPE_ARROW)
        return type_new_open_arrow(t, ast->arrow.label,
                                   approximate_type(t, env, ast->arrow.result));
    if (ast->kind != AST_TYPE_TUPLE && ast->kind != AST_TYPE_CONSTR) return type_new_var(t);
    AstTypeVec asts = ast->kind == AST_TYPE_TUPLE ? ast->tuple : ast->constr.args;
    Type **args = NEW(t->arena, Type *, asts.len);
    for (size_t i = 0; i < asts.len; i++) args[i] = approximate_type(t, env, asts.at[i]);
    if (ast->kind == AST_TYPE_TUPLE) return type_new_tuple(t, args, asts.len);
    FoundType found = env_lookup_type(t, env, ast->constr.path);
    bool is_plain = found.decl->params.len == asts.len && params_are_free(found.decl->params);
    return is_plain ? type_new_constr(t, found.path, args, asts.len) : type_new_var(t);
}

// Otherwise it may bring a module or a type into scope, for the annotations that follow.
static bool binds_only_values(const AstPat *pat) {
    if (pat->kind == AST_PAT_UNPACK ||
        (pat->kind == AST_PAT_CONSTRUCT && pat->construct.existentials.len > 0))
        return false;
    const AstPat *child;
    for (size_t i = 0; (child = ast_pattern_child(pat, i)); i++)
        if (!binds_only_values(child)) return false;
    return true;
}

static void approximate_param(Typer *t, const Env *env, const AstParam *param, Type *type) {
    if (param->pat->kind != AST_PAT_CONSTRAINT) return;
    if (param->default_value) type = type_option_argument(t, env, type);
    type_try_unify(t, env, approximate_type(t, env, param->pat->constraint.type), type);
}

static Type *approximate_fun(Typer *t, const Env *env, const AstExpr *ast, bool reads_params) {
    AstParamVec params = ast->fun.params;
    Type *whole = NULL;
    Type **rest = &whole;
    size_t count = 0; // What follows (type a) may mention it.
    for (; count < params.len && params.at[count].pat; count++) {
        *rest = type_new_open_arrow(t, params.at[count].label, NULL);
        if (reads_params) approximate_param(t, env, &params.at[count], (*rest)->args[0]);
        reads_params = reads_params && binds_only_values(params.at[count].pat);
        rest = &(*rest)->args[1];
    }
    const AstType *result = ast->fun.coerce ? ast->fun.coerce : ast->fun.type;
    *rest = count < params.len ? type_new_var(t)
            : result           ? approximate_type(t, env, result)
                               : expr_approximate(t, env, ast->fun.body, reads_params);
    return whole;
}

static const AstExpr *first_result(const AstExpr *ast) {
    if (ast->kind == AST_EXPR_LET) return ast->let.body;
    if (ast->kind == AST_EXPR_MATCH) return ast->match.cases.at[0].body;
    if (ast->kind == AST_EXPR_TRY) return ast->match.subject;
    if (ast->kind == AST_EXPR_IF) return ast->branch.yes;
    return ast->kind == AST_EXPR_SEQUENCE ? VEC_LAST(&ast->items) : NULL;
}

Type *expr_approximate(Typer *t, const Env *env, const AstExpr *ast, bool reads_params) {
    for (const AstExpr *next; (next = first_result(ast)); reads_params = false) ast = next;
    if (ast->kind == AST_EXPR_FUN) return approximate_fun(t, env, ast, reads_params);
    if (ast->kind == AST_EXPR_FUNCTION)
        return type_new_open_arrow(t, (AstLabel){0},
                                   expr_approximate(t, env, ast->match.cases.at[0].body, false));
    if (ast->kind == AST_EXPR_COERCE) return approximate_type(t, env, ast->constraint.coerce);
    if (ast->kind == AST_EXPR_CONSTRAINT) {
        Type *type = approximate_type(t, env, ast->constraint.type);
        type_try_unify(t, env, expr_approximate(t, env, ast->constraint.expr, reads_params), type);
        return type;
    }
    if (ast->kind != AST_EXPR_TUPLE) return type_new_var(t);
    Type *tuple = type_new(t, TYPE_TUPLE, t->types.level, ast->items.len);
    for (size_t i = 0; i < tuple->arity; i++)
        tuple->args[i] = expr_approximate(t, env, ast->items.at[i], reads_params);
    return tuple;
}

// ---- Bindings

typedef struct {
    const AstBinding *ast;
    uint32_t first_var, var_count; // Among those of all the patterns.
    const AstExpr *value;          // With its annotations.
    Type *type;
    Type *poly;   // The annotation, if it is polymorphic,
    TypeVec vars; // and what its variables stand for in the value.
} Definition;

// let x : type a b. t = e   =>   let x : 'a 'b. t = fun (type a) (type b) : t -> e
static TypedPattern *check_polymorphic_name(PatternTyper *p, Definition *d) {
    Typer *t = p->typer;
    const AstBinding *ast = d->ast;
    if (ast->pat->kind != AST_PAT_VAR)
        typer_error(t, ast->pat->span, "Only a variable may have a polymorphic annotation");
    d->poly = ast->newtypes.len > 0 ? type_of_locally_abstract(t, p->env, ast->newtypes, ast->type)
                                    : type_of_ast(t, p->env, ast->type, VARS_OPEN);
    if (ast->newtypes.len > 0)
        d->value = ast_expr_abstracted(t, ast->newtypes, ast->type, ast->expr);
    type_enter_level(t);
    d->type = type_instance_poly(t, d->poly, false, &(TypeVec){0});
    type_leave_level(t);
    type_generalize(t, d->type);
    return pattern_bind_name(p, ast->pat->name, d->type);
}

static TypedPattern *check_left_side(PatternTyper *p, Definition *d) {
    const AstBinding *ast = d->ast;
    d->value = ast->expr;
    if (ast->newtypes.len > 0 || (ast->type && ast->type->kind == AST_TYPE_POLY))
        return check_polymorphic_name(p, d);
    d->value = ast_expr_annotated(p->typer, ast->expr, ast->type, ast->coerce);
    d->type = type_new_var(p->typer);
    AstType *written = ast->coerce ? ast->coerce : ast->type;
    AstPat annotated = {
        .kind = AST_PAT_CONSTRAINT, .span = ast->pat->span, .constraint = {ast->pat, written}};
    return pattern_check(p, written ? &annotated : ast->pat, d->type);
}

static void prepare_recursion(Typer *t, const Env *env, const Definition *d,
                              TypedPattern *pattern) {
    if (pattern->kind == TPAT_ALIAS && pattern->args.at[0]->kind == TPAT_ANY) {
        pattern->kind = TPAT_VAR;
        pattern->args.len = 0;
    }
    if (pattern->kind != TPAT_VAR)
        typer_error(t, pattern->span, "Only variables are allowed as left-hand side of `let rec'");
    // An annotated name needs no help, and its type may be polymorphic.
    bool reads_params = !d->ast->type && language_allows(typer_language(t), RELEASE_5_2);
    pattern_unify(t, env, pattern->span, type_instance(t, d->type),
                  expr_approximate(t, env, d->value, reads_params));
}

static TypedExpr *check_right_side(Typer *t, const Env *env, Definition *d) {
    WarningState warnings = typer_enter_attributes(t, d->ast->attrs);

    Type *type = d->poly ? type_instance_poly(t, d->poly, true, &d->vars) : d->type;
    TypedExpr *value = expr_check(t, env, d->value, type);

    typed_apply_function_attributes(value, d->ast->attrs);
    if (d->ast->pat->kind == AST_PAT_ANY) warn_if_partial_application(t, d->value, value);
    diag_set_warning_state(t->diag, warnings);
    return value;
}

static void finish_bindings(Typer *t, const Env *env, const Definition *definitions,
                            TypedBindingVec bindings) {
    // Recursive definitions share variables, so all the restrictions come before any generalising.
    for (size_t i = 0; i < bindings.len; i++)
        if (!expr_is_nonexpansive(bindings.at[i].value))
            type_lower_contravariant(
                t, env, definitions[i].poly ? bindings.at[i].value->type : definitions[i].type);
    for (size_t i = 0; i < bindings.len; i++) {
        const Definition *d = &definitions[i];
        TypedBinding *binding = &bindings.at[i];
        if (d->poly) check_polymorphic(t, env, binding->value, d->poly, d->vars);
        if (d->poly) type_generalize(t, d->poly);
        type_generalize(t, d->type);
        if (binding->pattern->kind == TPAT_VAR) continue;
        WarningState warnings = typer_enter_attributes(t, d->ast->attrs);
        binding->is_partial =
            exhaust_check_binding(t, env, binding->pattern->span, binding->pattern);
        diag_set_warning_state(t->diag, warnings);
    }
}

// Leaves the variables in `p`, generalised.
static TypedBindingVec check_bindings(PatternTyper *p, bool is_recursive, AstBindingVec asts,
                                      int unused_warning) {
    Typer *t = p->typer;
    const Env *env = p->env;
    Definition *definitions = NEW(t->arena, Definition, asts.len);
    TypedBindingVec bindings = {NEW(t->arena, TypedBinding, asts.len), asts.len, asts.len};
    int32_t level = t->types.level;
    type_enter_level(t);
    for (size_t i = 0; i < asts.len; i++) {
        definitions[i].ast = &asts.at[i];
        p->variants.len = 0;
        definitions[i].first_var = p->vars.len;
        TypedPattern *pattern = check_left_side(p, &definitions[i]);
        definitions[i].var_count = p->vars.len - definitions[i].first_var;
        bindings.at[i] = (TypedBinding){.span = asts.at[i].span, .pattern = pattern};
        if (pattern->kind == TPAT_VAR) VEC_LAST(&p->vars).is_whole = true;
        if (is_recursive) prepare_recursion(t, env, &definitions[i], pattern);
        if (p->variants.len > 0) exhaust_close_variants(t, env, (TypedPatternVec){&pattern, 1, 1});
        pattern_settle_variants(t, p->variants);
    }
    for (size_t i = 0; i < p->vars.len; i++)
        if (p->vars.at[i].is_module && !unused_warning)
            typer_error(t, p->vars.at[i].span, "Modules are not allowed in this pattern");

    const Env *inside = is_recursive ? bind_pattern_vars(t, env, p->vars, 0) : env;
    if (!is_recursive) VEC_PUSH(t->arena, &t->types.defining, asts);
    for (size_t i = 0; i < asts.len; i++)
        bindings.at[i].value = check_right_side(t, inside, &definitions[i]);
    if (!is_recursive) t->types.defining.len--;
    t->types.level = level;
    finish_bindings(t, env, definitions, bindings);
    for (size_t i = 0; i < p->vars.len; i++) type_generalize(t, p->vars.at[i].type);
    if (is_recursive) rec_check_bindings(t, bindings);
    if (is_recursive) tail_mod_cons_order(t, bindings);

    // One of a recursive group may well be used only by the others.
    if (is_recursive && asts.len > 1) unused_warning = 0;
    for (size_t i = 0; i < asts.len; i++) {
        const Definition *d = &definitions[i];
        if (d->var_count == 0) continue;
        PatternVarVec vars = {p->vars.at + d->first_var, d->var_count, d->var_count};
        WarningState warnings = typer_enter_attributes(t, d->ast->attrs);
        p->env = bind_pattern_vars(t, p->env, vars, unused_warning);
        diag_set_warning_state(t->diag, warnings);
    }
    return bindings;
}

TypedBindingVec infer_bindings(Typer *t, const Env **env, bool is_recursive,
                               AstBindingVec bindings) {
    PatternTyper p = {.typer = t, .env = *env};
    TypedBindingVec typed = check_bindings(&p, is_recursive, bindings, WARNING_UNUSED_VAR_STRICT);
    *env = p.env;
    return typed;
}

// ---- Structure items

TypedBindingVec expr_type_bindings(Typer *t, const Env **env, bool is_recursive,
                                   AstBindingVec bindings, IdentVec *bound) {
    TypeVars *outer = type_vars_enter(t);
    PatternTyper p = {.typer = t, .env = *env};
    TypedBindingVec typed = check_bindings(&p, is_recursive, bindings, 0);
    type_vars_leave(t, outer);
    for (size_t i = 0; i < p.vars.len; i++) VEC_PUSH(t->arena, bound, p.vars.at[i].ident);
    *env = p.env;
    return typed;
}

void expr_bind_failed(Typer *t, const Env **env, AstBindingVec bindings, IdentVec *bound) {
    AstNameVec names = {0};
    for (size_t i = 0; i < bindings.len; i++)
        ast_pattern_names(t->arena, bindings.at[i].pat, &names);
    for (size_t i = 0; i < names.len; i++) {
        PatternVar var = {.ident = typer_ident(t, names.at[i].sym, t->types.level),
                          .type = type_generic(type_new_var(t)),
                          .span = names.at[i].span};
        *env = bind_pattern_vars(t, *env, (PatternVarVec){&var, 1, 1}, 0);
        VEC_PUSH(t->arena, bound, var.ident);
    }
}

TypedExpr *expr_type_toplevel(Typer *t, const Env *env, const AstExpr *ast) {
    TypeVars *outer = type_vars_enter(t);
    type_enter_level(t);
    TypedExpr *e = expr_infer(t, env, ast);
    type_leave_level(t);
    type_vars_leave(t, outer);
    generalize(t, env, e, e->type);
    return e;
}
