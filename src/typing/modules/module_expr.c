// module_expr.c: types module expressions.

#include "typing/decl/type_expr.h"
#include "typing/env/env.h"
#include "typing/env/module_type.h"
#include "typing/infer/expr.h"
#include "typing/modules/inclusion.h"
#include "typing/modules/module_nondep.h"
#include "typing/modules/modules.h"
#include "typing/report/signature_print.h"
#include "typing/report/type_print.h"
#include "typing/types/subst.h"
#include "typing/types/typer.h"
#include "typing/unify/weak.h"

static TypedModule *module_new(Typer *t, TypedModuleKind kind, Span span, ModuleType *type) {
    TypedModule *module = NEW(t->arena, TypedModule, 1);
    *module = (TypedModule){.kind = kind, .span = span, .type = type};
    return module;
}

ModuleSite module_site_within(Typer *t, ModuleSite site, const Ident *ident) {
    site.name = site.name && ident ? arena_printf(t->arena, "%s%s%s", site.name,
                                                  *site.name ? "." : "", sym_text(ident->name))
                                   : NULL;
    site.anchor = site.anchor && ident ? path_dot(t->arena, site.anchor, ident->name) : NULL;
    return site;
}

// ---- Paths and constraints

static TypedModule *module_address(Typer *t, const Env *env, Span span, Path *path,
                                   ModuleType *type) {
    TypedModule *module = module_new(t, TMOD_ADDRESS, span, type);
    module->path = path;
    module->address = env_module_address(t, env, path);
    if (!type || !module->address)
        typer_error(t, span, "The module %s does not exist at run time", path_text(t->arena, path));
    return module;
}

TypedModule *module_at(Typer *t, const Env *env, Span span, Path *path) {
    return module_address(t, env, span, path, module_type_at(t, env, path, true));
}

TypedModule *module_coerce(Typer *t, TypedModule *module, const Coercion *coercion,
                           ModuleType *type) {
    TypedModule *coerced = module_new(t, TMOD_COERCE, module->span, type);
    coerced->body = module;
    coerced->coercion = coercion;
    coerced->path = module->path;
    return coerced;
}

TypedModule *module_constrain(Typer *t, const Env *env, TypedModule *module, ModuleType *type) {
    const Coercion *coercion =
        include_check(t, env, module->span, "Signature mismatch:", module->type, type);
    return module_coerce(t, module, coercion, type);
}

// ---- Functors

static TypedModule *infer_functor(Typer *t, const Env *env, const AstModule *ast, ModuleSite site) {
    ModuleType *type = functor_type_begin(t, &env, ast->functor.param);
    const char *param = type->param ? sym_text(type->param->name) : "_";
    if (!type->param_type) site.name = NULL;
    if (site.name) site.name = arena_printf(t->arena, "%s(%s)", site.name, param);
    site.anchor = NULL;
    site.is_applicative = type->param_type != NULL;

    TypedModule *functor = module_new(t, TMOD_FUNCTOR, ast->span, type);
    functor->param = type->param;
    functor->inline_request = inline_request_of(ast->attrs, "inline");
    functor->body = module_infer(t, env, ast->functor.body, site);
    type->result = functor->body->type;
    return functor;
}

static void check_creates_no_type(Typer *t, const Env *env, const TypedModule *module,
                                  ModuleSite site) {
    if (site.is_applicative && module_type_creates_types(t, env, module->type))
        typer_error(t, module->span,
                    "This expression creates fresh types.\n"
                    "It is not allowed inside applicative functors.");
}

// With no path for the argument, the result can keep only what the argument's type says of it.
static ModuleType *result_for_anonymous(Typer *t, const Env *env, Span span,
                                        const ModuleType *functor, ModuleType *argument) {
    if (!functor->param) return functor->result;
    Ident *param = typer_ident(t, functor->param->name, type_new_scope(t));
    Eliminator eliminator = {.typer = t, .idents = {&param, 1, 1}};
    ModuleType *result =
        eliminate_in_module_type(&eliminator, env_add_parameter(t, env, param, argument),
                                 functor_result(t, functor, path_ident(param)));
    if (result && !eliminator.changed_layout) return result;
    diag_error(t->diag, span,
               "The parameter %s cannot be eliminated in the result type of this functor",
               sym_text(param->name));
    diag_hint(t->diag, "Bind the argument to a module name first");
    typer_abort(t);
}

static TypedModule *infer(Typer *t, const Env *env, const AstModule *ast, ModuleSite site,
                          bool strengthens);

static bool is_empty_structure(const AstModule *ast) {
    return !ast || (ast->kind == AST_MODULE_STRUCTURE && ast->items.len == 0);
}

static TypedModule *infer_application(Typer *t, const Env *env, const AstModule *ast,
                                      ModuleSite site, bool strengthens) {
    site.name = NULL;
    site.anchor = NULL;
    AstModule empty = {.kind = AST_MODULE_STRUCTURE, .span = ast->span};
    TypedModule *argument = module_infer(t, env, ast->apply.arg ? ast->apply.arg : &empty, site);
    TypedModule *apply = module_new(t, TMOD_APPLY, ast->span, NULL);
    apply->inline_request = inline_request_of(ast->apply.functor->attrs, "inlined");
    apply->body = infer(t, env, ast->apply.functor, site, strengthens && argument->path);

    ModuleType *functor = module_type_scrape(t, env, apply->body->type);
    if (functor->kind != MTY_FUNCTOR)
        typer_error(t, apply->body->span, "This module is not a functor; it has type\n  %s",
                    module_type_text(t, env, apply->body->type, 2));
    if (!functor->param_type) {
        if (!is_empty_structure(ast->apply.arg))
            typer_error(t, ast->span, "This is a generative functor. It can only be applied to ()");
        apply->type = functor->result;
        check_creates_no_type(t, env, apply, site);
        return apply;
    }

    if (!ast->apply.arg && language_follows(typer_language(t), RELEASE_5_1))
        typer_error(t, ast->span,
                    "This functor is not generative, so it needs a module in place of ()");
    const Coercion *coercion = include_check(
        t, env, argument->span,
        "This module does not match the functor's parameter:", argument->type, functor->param_type);
    apply->argument = module_coerce(t, argument, coercion, functor->param_type);
    apply->type = argument->path ? functor_result(t, functor, argument->path)
                                 : result_for_anonymous(t, env, ast->span, functor, argument->type);
    rec_module_check_instance(t, env, ast->span, apply->type);
    if (argument->path && apply->body->path)
        apply->path = path_apply(t->arena, apply->body->path, argument->path);
    return apply;
}

// ---- Any module expression

static TypedModule *infer_unpack(Typer *t, const Env *env, const AstModule *ast, ModuleSite site) {
    TypeVars *outer = type_vars_nest(t);
    TypedExpr *expr = expr_infer(t, env, ast->unpack);
    type_vars_leave(t, outer);
    TypedModule *module =
        module_new(t, TMOD_UNPACK, ast->span, package_unpack(t, env, ast->span, expr->type));
    module->expr = expr;
    check_creates_no_type(t, env, module, site);
    return module;
}

// Unless it `strengthens`, the types of a path are not known to be those of that path.
static TypedModule *infer_unattributed(Typer *t, const Env *env, const AstModule *ast,
                                       ModuleSite site, bool strengthens) {
    switch (ast->kind) {
    case AST_MODULE_PATH: {
        Path *path = env_lookup_module(t, env, ast->path);
        if (strengthens) return module_at(t, env, ast->span, path);
        ModuleType *type = env_find_module(t, env, env_normalize_module(t, env, path));
        return module_address(t, env, ast->span, path, type);
    }
    case AST_MODULE_STRUCTURE: {
        TypedStructure *structure = structure_infer(t, &env, ast->items, site);
        TypedModule *module = module_new(t, TMOD_STRUCTURE, ast->span,
                                         module_type_of_signature(t, structure->signature));
        module->structure = structure;
        return module;
    }
    case AST_MODULE_FUNCTOR: return infer_functor(t, env, ast, site);
    case AST_MODULE_APPLY: return infer_application(t, env, ast, site, strengthens);
    case AST_MODULE_CONSTRAINT: {
        TypedModule *module = module_infer(t, env, ast->constraint.module, site);
        return module_constrain(t, env, module, module_type_of_ast(t, env, ast->constraint.type));
    }
    case AST_MODULE_UNPACK: return infer_unpack(t, env, ast, site);
    case AST_MODULE_EXTENSION: typer_refuse_extension(t, ast->extension);
    }
    diag_bug("corrupt AstModule kind %d", (int)ast->kind);
}

static TypedModule *infer(Typer *t, const Env *env, const AstModule *ast, ModuleSite site,
                          bool strengthens) {
    WarningState warnings = typer_enter_attributes(t, ast->attrs);
    TypedModule *module = infer_unattributed(t, env, ast, site, strengthens);
    diag_set_warning_state(t->diag, warnings);
    return module;
}

TypedModule *module_infer(Typer *t, const Env *env, const AstModule *ast, ModuleSite site) {
    return infer(t, env, ast, site, true);
}

void module_check_generalised(Typer *t, const Env *env, ModuleType *type) {
    const SigItem *weak = t->weak_types.len > 0 ? module_type_weak_value(t, env, type) : NULL;
    if (!weak) return;
    TypePrinter *printer = type_printer_new(t, env);
    type_printer_show_weak(printer);
    Text text = {.arena = t->arena};
    type_print(printer, &text, weak->value->type, PRECEDENCE_ANY);
    diag_error(t->diag, weak->span,
               "The type of %s, %s, contains type variables that cannot be generalized",
               sym_text(weak->ident->name), text_string(&text));
    diag_hint(t->diag, "%s",
              type_repr(weak->value->type)->kind == TYPE_ARROW
                  ? "Write out its parameter, as in `let f x = g a x`, or annotate its type"
                  : "Annotate it with the type that it should have");
    typer_abort(t);
}

static bool passes_alias(Typer *t, const Env *env, const AstPath *name) {
    for (; name; name = name->prefix)
        if (env_find_module(t, env, env_lookup_module(t, env, name))->kind == MTY_ALIAS)
            return true;
    return false;
}

ModuleType *module_type_of_module(Typer *t, const Env *env, const AstModule *ast) {
    ModuleType *type;
    if (ast->kind == AST_MODULE_PATH) {
        Path *path = env_lookup_module(t, env, ast->path);
        type = env_find_module(t, env, path);
        module_type_refuse_unknown(t, ast->span, type);
        if (passes_alias(t, env, ast->path)) type = module_type_at(t, env, path, false);
    } else {
        type = module_infer(t, env, ast, (ModuleSite){0})->type;
    }
    module_check_generalised(t, env, type);
    return module_type_as_specification(t, type);
}
